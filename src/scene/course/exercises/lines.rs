//! Exercises whose vertices lie along a line.

use super::prelude::*;
use pinlay_core::paper::subclusters;
use pinlay_core::relax::lattice_norms;

/// Places from 0 to `last`, across a sheet.
struct Ruler {
    area: Rect,
    last: f64,
    radius: f64,
}

impl Ruler {
    fn new(sheet: &Sheet, area: Rect, last: usize) -> Self {
        Self { area, last: last as f64, radius: (0.38 * area.size().x / (last + 1) as f64).min(sheet.scaled(15.0)) }
    }

    fn at(&self, place: f64, down: f64) -> Point {
        within(self.area, 0.05 + 0.9 * place / self.last, down)
    }

    fn line(&self, sheet: &mut Sheet, down: f64) {
        sheet.line(self.at(0.0, down), self.at(self.last, down), sheet.palette.quiet(), 1.5);
    }

    fn numbers(&self, sheet: &mut Sheet, down: f64) {
        (0..=self.last as u32).for_each(|place| sheet.note(self.at(place.into(), down), place.to_string()));
    }
}

fn name(vertex: usize) -> String {
    letter(vertex).to_ascii_lowercase().to_string()
}

fn offer_tap(sheet: &mut Sheet, centre: Point, radius: f64, answer: String) {
    sheet.taps.push((Rect::around([centre]).grown(1.3 * radius), answer));
}

pub fn broken_constraint(random: &mut Random) -> Result<Exercise> {
    let mut distances: Vec<usize> = (0..8).map(|index| if index < 4 { 1 } else { between(random, 1, 4) }).collect();
    distances.sort_unstable();
    let crowd = between(random, 5, 7);
    let sum = distances[..crowd].iter().sum::<usize>() as f64;
    let required: f64 = lattice_norms(2, Norm::L1, crowd).iter().sum();
    let is_broken = sum < required;
    let verdict = |says_broken: bool| match (says_broken == is_broken, is_broken) {
        (true, true) => format!("{sum} is less than {required}, so the LP must lengthen some edges."),
        (true, false) => {
            format!("{sum} is at least {required}, and every other set of {crowd} lies at least as far away.")
        }
        (false, _) => format!("The constraint asks for a sum of at least R({crowd}). Compare {sum} with {required}."),
    };
    let moves = vec![
        Move::typed(
            format!("Of all sets of {crowd} vertices, the nearest to u are the likeliest to be too close. What do their distances add up to?"),
            Answer::exactly(sum),
            format!("Take the {crowd} vertices that lie furthest to the left."),
            format!("{} = {sum}.", joined(&distances[..crowd], " + ")),
        )
        .with_slip(distances.iter().sum::<usize>() as f64, format!("That is all eight. Take only the {crowd} nearest.")),
        Move::typed(
            format!("What is R({crowd}): the least that the distances from a cell to {crowd} others can add up to, along the grid?"),
            Answer::exactly(required),
            "How many cells lie at distance 1? The rest must lie further away.",
            format!("Four cells lie at distance 1, and the other {} at 2.", crowd - 4),
        )
        .with_slip(crowd as f64, "Only four cells lie at distance 1."),
        Move::chosen(
            format!("Is a constraint for u and {crowd} others broken?"),
            vec![("Yes".into(), verdict(true)), ("No".into(), verdict(false))],
            usize::from(!is_broken),
        ),
    ];
    Exercise::new(moves, move |sheet, done| {
        let ruler = Ruler::new(sheet, sheet.area(), 4);
        let radius = ruler.radius.min(0.04 * sheet.area().size().y);
        ruler.line(sheet, 0.8);
        ruler.numbers(sheet, 0.89);
        sheet.note(ruler.at(2.0, 0.97), "distance from u, in the metric");
        sheet.token(ruler.at(0.0, 0.8), radius, sheet.palette.ink, "u");
        for (index, &distance) in distances.iter().enumerate() {
            let below = distances[..index].iter().filter(|&&other| other == distance).count();
            let colour = if done > 0 && index < crowd { sheet.palette.length } else { sheet.palette.plain_vertex() };
            sheet.token(ruler.at(distance as f64, 0.8 - 0.1 * below as f64), radius, colour, "");
        }
    })
}

pub fn carve(random: &mut Random) -> Result<Exercise> {
    const VERTICES: usize = 7;
    let radius = [1.5, 2.5][random.below(2)];
    let centres: Vec<usize> = random.permutation(VERTICES).into_iter().map(|centre| centre as usize).collect();
    let is_within = |centre: usize, vertex: usize| centre.abs_diff(vertex) as f64 <= radius;
    let turns: Vec<usize> =
        (0..VERTICES).map(|vertex| centres.iter().position(|&centre| is_within(centre, vertex)).unwrap_or(0)).collect();
    let vertex_move = |vertex: usize| {
        let right = centres[turns[vertex]];
        let said = |centre: usize| match (centre == right, is_within(centre, vertex)) {
            (true, _) => format!(
                "{} has turn {}, and no earlier centre is within {radius} of {}.",
                name(right),
                turns[vertex] + 1,
                name(vertex)
            ),
            (_, true) => format!("{} is within the radius, but so is a centre with an earlier turn.", name(centre)),
            _ => format!(
                "{} is {} from {}, which is beyond the radius.",
                name(centre),
                centre.abs_diff(vertex),
                name(vertex)
            ),
        };
        let prompt = format!("The radius is {radius}. To which centre does {} go?", name(vertex));
        Move::chosen(prompt, (0..VERTICES).map(|centre| (name(centre), said(centre))).collect(), right)
    };
    let moves = (0..VERTICES).map(vertex_move).collect();
    Exercise::new(moves, move |sheet, done| {
        let ruler = Ruler::new(sheet, sheet.area(), VERTICES - 1);
        sheet.note(ruler.at(3.0, 0.16), "each vertex's turn as a centre");
        sheet.note(ruler.at(3.0, 0.86), "neighbours are 1 apart");
        ruler.line(sheet, 0.5);
        for (turn, &vertex) in centres.iter().enumerate() {
            let point = ruler.at(vertex as f64, 0.5);
            sheet.label(ruler.at(vertex as f64, 0.3), (turn + 1).to_string(), sheet.palette.ink);
            if vertex == done {
                sheet.picture.circle(point, 1.6 * ruler.radius, fill(sheet.palette.band));
            }
            let colour = if vertex < done { hue(turns[vertex]) } else { sheet.palette.plain_vertex() };
            sheet.token(point, ruler.radius, colour, &name(vertex));
            if vertex < done {
                sheet.note(ruler.at(vertex as f64, 0.68), format!("to {}", name(centres[turns[vertex]])));
            }
            offer_tap(sheet, point, ruler.radius, name(vertex));
        }
    })
}

pub fn join_pins(random: &mut Random) -> Result<Exercise> {
    const PINS: usize = 3;
    const FARTHEST: usize = 10;
    // These keep the reach from being a whole number, so there is no tie to rule on.
    let alpha = [1.3, 1.7, 1.9][random.below(3)];
    let pin_order = random.permutation(PINS);
    let turns = joined(pin_order.iter().map(|&pin| letter(pin as usize)), ", ");
    // The vertex is the hub of a star, whose pins are too far apart for a hop between them to be a short cut.
    let pins = (0..PINS).map(|pin| (pin, cell(100 * pin, 0)));
    let star = small::problem(PINS + 1, (0..PINS).map(|pin| (pin, PINS)), Board::unbounded(1), pins)?;
    let mut lanes = Vec::new();
    let mut moves = Vec::new();
    for vertex in ["u", "v", "w", "x"] {
        let lengths: Vec<f64> = random.permutation(6).into_iter().take(PINS).map(|rank| f64::from(3 + rank)).collect();
        let joins = small::joined_pins(&star, &lengths, alpha, pin_order.clone())[PINS];
        let near = lengths.iter().copied().fold(f64::INFINITY, f64::min);
        let reach = format!("{alpha} × {near} = {}", number_text(alpha * near));
        let said = |pin: usize| match lengths[pin] {
            _ if pin == joins => format!("The reach is {reach}, and {} is the first pin within it.", letter(pin)),
            length if length == near => {
                "That is the nearest pin. But is a pin with an earlier turn within reach too?".to_owned()
            }
            length if length < alpha * near => {
                "That pin is within reach, but so is one with an earlier turn.".to_owned()
            }
            length => format!("That pin is {length} away, and the reach is only {reach}."),
        };
        let prompt =
            format!("α = {alpha}, and the pins take turns in the order {turns}. Which pin does {vertex} join?");
        moves.push(Move::chosen(prompt, (0..PINS).map(|pin| (letter(pin).to_string(), said(pin))).collect(), joins));
        lanes.push((vertex, lengths, alpha * near, joins));
    }
    Exercise::new(moves, move |sheet, done| {
        let ruler = Ruler::new(sheet, sheet.area(), FARTHEST);
        let radius = ruler.radius.min(0.055 * sheet.area().size().y);
        ruler.numbers(sheet, 0.89);
        sheet.note(ruler.at(5.0, 0.97), "each vertex's distances to the pins");
        for (lane, (vertex, lengths, reach, joins)) in lanes.iter().enumerate() {
            let down = 0.09 + 0.21 * lane as f64;
            ruler.line(sheet, down);
            if lane < done {
                sheet.line(ruler.at(0.0, down), ruler.at(reach.min(ruler.last), down), sheet.palette.chance, 6.0);
            } else if lane == done {
                sheet.picture.circle(ruler.at(0.0, down), 1.6 * radius, fill(sheet.palette.band));
            }
            sheet.token(
                ruler.at(0.0, down),
                radius,
                if lane < done { hue(*joins) } else { sheet.palette.plain_vertex() },
                vertex,
            );
            for (pin, &length) in lengths.iter().enumerate() {
                sheet.pin(ruler.at(length, down), radius, pin);
                if lane == done {
                    offer_tap(sheet, ruler.at(length, down), radius, letter(pin).to_string());
                }
            }
        }
    })
}

pub fn break_nearest_pin(random: &mut Random) -> Result<Exercise> {
    let near = between(random, 3, 5);
    let last = 2 * near + 1;
    let (path, lengths) = small::path(last + 1, &[0, last])?;
    let joins = small::joined_pins(&path, &lengths, 1.0, vec![0, 1]);
    let edge_name = |edge: usize| format!("{edge}–{}", edge + 1);
    let said = |edge: usize| match joins[edge] == joins[edge + 1] {
        true => format!("Both its ends are nearer to {}, so it is not cut.", letter(joins[edge])),
        false => "Its ends join different pins, so it is cut every time.".to_owned(),
    };
    let detour = (2 * near + last) as f64;
    let moves = vec![
        Move::chosen(
            "Break the obvious way. Each vertex joins its nearest pin. Which edge would you make heavy?",
            (0..last).map(|edge| (edge_name(edge), said(edge))).collect(),
            near,
        ),
        Move::typed(
            "Each edge is 1 long. How long is that edge's detour?",
            Answer::exactly(detour),
            "Go from one end to its pin, on to the other pin, and back to the other end.",
            format!("{near} + {last} + {near} = {detour}. On a longer path, rerouting would lose any factor that you like."),
        )
        .with_slip(last as f64, "That is only the way between the pins. Add the way from each end to its pin."),
        Move::typed(
            format!("Now draw α, with A first. Vertex {} joins A if {} ≤ α × {near}. What is the chance that the edge is cut?", near + 1, near + 1),
            Answer::about(1.0 / near as f64),
            "α is spread evenly from 1 to 2. For which α does the vertex still join B?",
            format!("It is cut only if α < 1 + 1/{near}. So on average its detour costs {detour}/{near}, which is about 4 on a path of any length."),
        )
        .with_slip(1.0 - 1.0 / near as f64, "That is the chance that both ends join A, when it is not cut."),
    ];
    Exercise::new(moves, move |sheet, done| {
        let ruler = Ruler::new(sheet, sheet.area(), last);
        let spot = |vertex: usize| ruler.at(vertex as f64, 0.66);
        ruler.line(sheet, 0.66);
        ruler.numbers(sheet, 0.86);
        if done > 0 {
            sheet.line(spot(near), spot(near + 1), sheet.palette.price, 6.0);
        }
        for (from, to, height) in
            [(near, 0, 0.22), (0, last, 0.5), (last, near + 1, 0.22)].into_iter().filter(|_| done > 1)
        {
            sheet.arch(spot(from), spot(to), height * ruler.area.size().y, sheet.palette.price, 2.0);
        }
        for (vertex, &pin) in joins.iter().enumerate() {
            match path.pin_index(vertex) {
                Some(pin) => sheet.pin(spot(vertex), 0.85 * ruler.radius, pin),
                None => sheet.token(
                    spot(vertex),
                    0.7 * ruler.radius,
                    if done > 0 { hue(pin) } else { sheet.palette.plain_vertex() },
                    "",
                ),
            }
        }
        for edge in (0..last).filter(|_| done == 0) {
            offer_tap(sheet, spot(edge).towards(spot(edge + 1), 0.5), ruler.radius, edge_name(edge));
        }
    })
}

pub fn cut_an_order(random: &mut Random) -> Result<Exercise> {
    const SIZE: usize = 32;
    const COLUMNS: usize = 8;
    let gamma = between(random, 11, 19) as f64 / 10.0;
    let cuts: Vec<usize> = subclusters::cuts(SIZE, gamma).collect();
    let cut_move = |(level, &cut): (usize, &usize)| {
        let (times, exact) = (1 << level, gamma * f64::from(1 << level));
        Move::typed(
            format!(
                "γ = {gamma}. The pin has rank 0, and is sub-cluster 0. At which rank does sub-cluster {} start?",
                level + 1
            ),
            Answer::exactly(cut as f64),
            "The cuts are at γ, 2γ, 4γ and so on, rounded down.",
            format!("{times} × {gamma} = {}, rounded down.", number_text(exact)),
        )
        .with_slip(exact.ceil(), "Round down, not up.")
        .with_slip(exact, "A rank is a whole number: round down.")
        .with_slip((gamma * (level + 1) as f64).floor(), "Double γ each time. Do not add it.")
    };
    let mut moves: Vec<Move> = cuts.iter().enumerate().map(cut_move).collect();
    let rest = (SIZE - cuts[cuts.len() - 1]) as f64;
    let prompt = "That was the last cut. How many vertices has the last sub-cluster?";
    let last = Move::typed(
        prompt,
        Answer::exactly(rest),
        "It takes all the rest.",
        format!("It takes all the rest, which is {rest}."),
    );
    moves.push(last.with_slip(rest - 1.0, "Count the vertex at which it starts, too."));
    Exercise::new(moves, move |sheet, done| {
        let grid = Grid::new(sheet.area(), Block::with_sides(&[COLUMNS as i32, (SIZE / COLUMNS) as i32]));
        let spot = |rank: usize| {
            grid.at(cell(
                if (rank / COLUMNS).is_multiple_of(2) { rank % COLUMNS } else { COLUMNS - 1 - rank % COLUMNS },
                rank / COLUMNS,
            ))
        };
        let made = &cuts[..done.min(cuts.len())];
        for rank in (1..SIZE).filter(|rank| !made.contains(rank)) {
            sheet.line(spot(rank - 1), spot(rank), hue(0), 2.5);
        }
        for rank in 0..SIZE {
            let level = made.iter().filter(|&&cut| cut <= rank).count();
            let colour = if level < done { sheet.palette.tint(hue(0), level) } else { sheet.palette.plain_vertex() };
            sheet.token(spot(rank), 0.33 * grid.unit, colour, &rank.to_string());
            if done < cuts.len() {
                offer_tap(sheet, spot(rank), 0.33 * grid.unit, rank.to_string());
            }
        }
    })
}
