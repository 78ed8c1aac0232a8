//! One question for each chapter, on numbers that a seed varies. Where the solver has a function for the answer,
//! the answer is that function's.

use super::answer::Answer;
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::examples::{Kind, Parameters};
use pinlay_core::paper::{Chosen, clusters, shift, subclusters};
use pinlay_core::problem::{Block, Board, Cell, Edge, Graph, Norm, Opposites, Pin, Problem, cube_side};
use pinlay_core::random::{Random, Stream};
use pinlay_core::relax::lattice_norms;
use pinlay_core::words::{joined, listed, number_text};

pub struct Question {
    pub prompt: String,
    /// Empty if the answer is typed.
    pub choices: Vec<String>,
    pub answer: Answer,
    /// The working.
    pub reason: String,
}

impl Question {
    fn typed(prompt: String, answer: Answer, reason: String) -> Result<Self> {
        Ok(Self { prompt, choices: Vec::new(), answer, reason })
    }

    /// Whether `typed` is right, and why. What cannot be read as an answer does not give the right one away.
    pub fn check(&self, typed: &str) -> (bool, &str) {
        match self.answer.matches(typed) {
            Some(is_right) => (is_right, &self.reason),
            None => (false, self.answer.how_to_write()),
        }
    }
}

type Setter = fn(&mut Random) -> Result<Question>;

/// By the id of the chapter that each ends.
pub const QUESTIONS: [(&str, Setter); 10] = [
    ("problem", cost_of_a_placement),
    ("lp", least_sum_of_distances),
    ("order", cost_of_an_order),
    ("clusters", which_pin),
    ("unbounded", spread),
    ("regions", subcluster_sizes),
    ("quadtree", chance_of_the_seam),
    ("analysis", product_of_factors),
    ("hardness", bounded_gap),
    ("practice", what_a_bound_proves),
];

pub fn question(id: &str, seed: u32) -> Result<Question> {
    let Some((_, set)) = QUESTIONS.iter().find(|(known, _)| *known == id) else {
        refuse!("unknown question {}: use one of {}", quoted(id), joined(QUESTIONS.map(|(id, _)| id), ", "));
    };
    set(&mut Random::new(seed, Stream::Example))
}

fn between(random: &mut Random, least: usize, most: usize) -> usize {
    least + random.below(most - least + 1)
}

/// A number of one decimal place, from `least` to `most` tenths.
fn tenths(random: &mut Random, least: usize, most: usize) -> f64 {
    between(random, least, most) as f64 / 10.0
}

fn cost_of_a_placement(random: &mut Random) -> Result<Question> {
    const NAMES: [char; 3] = ['a', 'b', 'c'];
    const EDGES: [(usize, usize); 3] = [(0, 1), (1, 2), (0, 2)];
    let mut cells: Vec<Cell> = Block::with_sides(&[4, 3]).cells().collect();
    random.shuffle(&mut cells);
    let weights = EDGES.map(|_| between(random, 1, 4) as f64);
    let lengths = EDGES.map(|(u, v)| Norm::L1.distance(cells[u], cells[v]));
    let cost: f64 = weights.iter().zip(lengths).map(|(weight, length)| weight * length).sum();
    let places = NAMES.iter().zip(&cells).map(|(name, cell)| format!("{name} is on {}", cell.show(2)));
    let edges = EDGES.iter().zip(weights).map(|(&(u, v), weight)| format!("{}–{} weighs {weight}", NAMES[u], NAMES[v]));
    let terms = weights.iter().zip(lengths).map(|(weight, length)| format!("{weight}×{length}"));
    Question::typed(
        format!(
            "Vertex {}. The edge {}. With lengths measured along the grid, what does this placement cost?",
            listed(places),
            listed(edges)
        ),
        Answer::whole(cost),
        format!("The lengths are {}, so the cost is {} = {cost}.", listed(lengths), joined(terms, " + ")),
    )
}

fn least_sum_of_distances(random: &mut Random) -> Result<Question> {
    let others = between(random, 5, 16);
    let distances = lattice_norms(2, Norm::L1, others);
    let sum: f64 = distances.iter().sum();
    let terms = distances.chunk_by(|a, b| a == b).map(|same| format!("{}×{}", same.len(), same[0]));
    Question::typed(
        format!(
            "On a large board, with lengths measured along the grid, what is the least that the distances from one \
             vertex to {others} others can add up to?"
        ),
        Answer::whole(sum),
        format!(
            "Only 4 cells lie at distance 1, 8 at distance 2 and 12 at distance 3. The {others} nearest give {} = \
             {sum}. No placement does better, so the LP may demand as much.",
            joined(terms, " + ")
        ),
    )
}

fn cost_of_an_order(random: &mut Random) -> Result<Question> {
    let near_weight = between(random, 2, 5);
    let near = between(random, 2, 4);
    let far = between(random, 6, 12);
    let cost = near_weight * near + far;
    Question::typed(
        format!(
            "In an order, the ends of an edge of weight {near_weight} are {} places apart, and those of an edge of \
             weight 1 are {} apart. If Δ places along the curve come to √Δ cells, what do the two edges cost?",
            near * near,
            far * far
        ),
        Answer::whole(cost as f64),
        format!(
            "{near_weight}×√{} + 1×√{} = {} + {far} = {cost}. Along a straight row they would cost {}.",
            near * near,
            far * far,
            near_weight * near,
            near_weight * near * near + far * far
        ),
    )
}

fn which_pin(random: &mut Random) -> Result<Question> {
    const PINS: [&str; 3] = ["A", "B", "C"];
    // These keep the reach, α times the least distance, from being a whole number, so there is no tie to rule on.
    let alpha = [1.3, 1.7, 1.9][random.below(3)];
    let lengths: Vec<f64> =
        random.permutation(5).into_iter().take(PINS.len()).map(|rank| f64::from(3 + rank)).collect();
    let pin_order = random.permutation(PINS.len());
    let chosen = Chosen { alpha: Some(alpha), pin_order: Some(pin_order.clone()), ..Chosen::default() };

    // The vertex is the hub of a star, whose pins are too far apart for a hop between them to be a short cut.
    let hub = PINS.len() as u32;
    let edges = (0..hub).map(|u| Edge { u, v: hub, weight: 1.0 }).collect();
    let graph = Graph::new(vec![String::new(); PINS.len() + 1], edges, Opposites::Add, &mut Vec::new())?;
    let pins = (0..hub).map(|vertex| Pin { vertex, cell: Cell::new(&[100 * vertex as i32]) }).collect();
    let star = Problem::new(graph.into(), Board::unbounded(1), Norm::L1, pins, Vec::new())?;
    let joins = clusters::ckr(&star, &lengths, &chosen, random).cluster_of[hub as usize] as usize;

    let nearest = lengths.iter().copied().fold(f64::INFINITY, f64::min);
    let distances = PINS.iter().zip(&lengths).map(|(pin, length)| format!("{length} from pin {pin}"));
    let is_nearest =
        if lengths[joins] == nearest { "It is the nearest pin too." } else { "It is not the nearest pin." };
    Ok(Question {
        prompt: format!(
            "In the LP's metric a vertex lies {}. The draw gives α = {alpha}, and the pins take their turns in the \
             order {}. Which pin does the vertex join?",
            listed(distances),
            joined(pin_order.iter().map(|&pin| PINS[pin as usize]), ", ")
        ),
        choices: PINS.map(String::from).into(),
        answer: Answer::Choice(PINS[joins].to_owned()),
        reason: format!(
            "Its nearest pin is {nearest} away, so its reach is {alpha}×{nearest} = {}. The first pin in the order that \
             lies within that is {}, at {}. {is_nearest}",
            number_text(alpha * nearest),
            PINS[joins],
            lengths[joins]
        ),
    })
}

fn spread(random: &mut Random) -> Result<Question> {
    let pins = between(random, 5, 60);
    let spread = cube_side(pins, 2);
    let less = spread - 1;
    Question::typed(
        format!(
            "There are {pins} pins in the plane, and each cluster needs a colour of its own in every ℓ×ℓ block of cells. \
             What is the least ℓ that will do?"
        ),
        Answer::whole(spread.into()),
        format!(
            "A {less}×{less} block has only {} colours, and one of {spread}×{spread} has {}. So ℓ = {spread}, which is \
             √{pins} rounded up, and every step along a cluster's curve becomes {spread} cells long.",
            less * less,
            spread * spread
        ),
    )
}

fn subcluster_sizes(random: &mut Random) -> Result<Question> {
    let size = between(random, 16, 50);
    let gamma = tenths(random, 11, 19);
    let cuts: Vec<usize> = subclusters::cuts(size, gamma).collect();
    let sizes: Vec<usize> =
        subclusters::split(&[vec![0; size]], &[gamma]).iter().map(|part| part.ranks.len()).collect();
    let multiples = (0..cuts.len()).map(|power| if power == 0 { "γ".to_owned() } else { format!("{}γ", 1 << power) });
    Question::typed(
        format!(
            "A cluster has {size} vertices, ranked from 0, and γ = {gamma}. New sub-clusters start at the ranks {}, \
             rounded down. What are the sizes of all its sub-clusters, the pin's first?",
            listed(multiples)
        ),
        Answer::List(sizes.clone()),
        format!(
            "They start at the ranks 0, {}, and the last takes all the rest. So the sizes are {}.",
            listed(cuts),
            listed(sizes)
        ),
    )
}

fn chance_of_the_seam(random: &mut Random) -> Result<Question> {
    let size = [8, 10, 16, 20, 25, 40][random.below(6)];
    let apart = between(random, 1, size / 3);
    let subcluster = subclusters::SubCluster { cluster: 0, level: 1, ranks: 0..size };
    let crosses = |&tau: &usize| shift::slot(&subcluster, apart, tau) < shift::slot(&subcluster, 0, tau);
    let crossing = (0..size).filter(crosses).count();
    let chance = crossing as f64 / size as f64;
    Question::typed(
        format!(
            "A sub-cluster of {size} vertices is shifted round its region by a random τ. The ranks of an edge's ends \
             differ by {apart}. What is the chance that the seam, where the order wraps round, falls between them?"
        ),
        // To the nearest percent will do.
        Answer::Number { value: chance, slack: 0.0051 },
        format!(
            "Each of the {size} shifts puts the seam in another gap, and the ends have {crossing} of the gaps between \
             them. So the chance is {crossing}/{size} = {}%.",
            number_text(100.0 * chance)
        ),
    )
}

fn product_of_factors(random: &mut Random) -> Result<Question> {
    let lp = (10 * between(random, 2, 9)) as f64;
    let rerouting = tenths(random, 11, 20);
    let ordering = [1.5, 2.0, 2.5][random.below(3)];
    let placing = tenths(random, 11, 15);
    let product = rerouting * ordering * placing;
    Question::typed(
        format!(
            "In one run the LP's value is {lp}. Rerouting multiplies the cost by {rerouting}, the order by {ordering}, \
             and laying it on the board by {placing}. At most how many times the optimum does the placement cost?"
        ),
        Answer::Number { value: product, slack: 0.051 },
        format!(
            "The factors multiply: {rerouting}×{ordering}×{placing} ≈ {}. The placement costs that many times the LP's \
             {lp}, and the optimum is at least {lp}.",
            number_text(product)
        ),
    )
}

fn bounded_gap(random: &mut Random) -> Result<Question> {
    let side = between(random, 4, 20) as u32;
    let exhibit = Kind::BoundedGap.build(&Parameters { size: Some(side), ..Parameters::default() })?;
    let optimum = exhibit.problem.cost(&exhibit.placements[0].1);
    Question::typed(
        format!(
            "Pins fill a board of {side}×{side} but for two opposite corners. The one edge, of weight 1, joins the two \
             free vertices, and the LP gives it the length 1. How long is it in any placement, in a straight line, to \
             one decimal place?"
        ),
        Answer::Number { value: optimum, slack: 0.051 },
        format!(
            "Its ends must take the two corners, which are √2×{} ≈ {} apart. The LP cannot see that, so no rounding of \
             it can promise a smaller factor over its value here.",
            side - 1,
            number_text(optimum)
        ),
    )
}

fn what_a_bound_proves(random: &mut Random) -> Result<Question> {
    let bound = [200, 400, 500, 800][random.below(4)];
    let percent = 5 * between(random, 1, 8);
    let cost = bound + bound * percent / 100;
    let choices = [
        format!("It costs exactly {percent}% more than the optimum"),
        format!("It costs at least {percent}% more than the optimum"),
        format!("It costs at most {percent}% more than the optimum"),
    ];
    let answer = Answer::Choice(choices[2].clone());
    let mut choices = Vec::from(choices);
    random.shuffle(&mut choices);
    Ok(Question {
        prompt: format!(
            "A search with no guarantee finds a placement that costs {cost}. The certified lower bound is {bound}. What \
             does that prove about the placement?"
        ),
        choices,
        answer,
        reason: format!(
            "The optimum lies somewhere from {bound} to {cost}. If it is {bound}, the placement costs {percent}% more; \
             if it is {cost}, the placement is optimal. So it costs at most {percent}% more."
        ),
    })
}
