//! Exercises that ask why. Each has one of the course's figures for its picture.

use super::super::ideas::idea;
use super::prelude::*;

/// `times` are the figure's time during each move, and the last of them after all.
fn beside(name: &str, moves: Vec<Move>, times: &'static [f64]) -> Result<Exercise> {
    let idea = idea(name)?;
    Exercise::new(moves, move |sheet, done| {
        let controls = idea.controls();
        idea.draw(sheet, controls.now(controls.value, times[done.min(times.len() - 1)]));
    })
}

pub fn lower_bound(random: &mut Random) -> Result<Exercise> {
    let moves = vec![
        Move::shuffled(
            random,
            "Why can no placement cost less than the LP?",
            &[
                ("A placement's distances are one of the LP's candidates", "And the LP takes the cheapest candidate."),
                ("The LP's distances can be laid on the grid", "They often cannot. That is why the LP is cheaper."),
                ("The LP tries every placement", "There are too many, and the LP knows nothing of cells."),
            ],
        ),
        Move::shuffled(
            random,
            "Suppose that we dropped the spreading constraints, and had no pins. What would the LP's value be?",
            &[
                ("0", "Every distance could be 0. That is still a lower bound, but a useless one."),
                ("The total weight", "It was spreading, with m = 1, that kept each edge at least 1 long."),
                (
                    "Higher than before",
                    "Fewer constraints leave more candidates, so the cheapest can only get cheaper.",
                ),
            ],
        ),
    ];
    beside("bound", moves, &[2.0])
}

pub fn chance_by_price(random: &mut Random) -> Result<Exercise> {
    let (length, radius) = (between(random, 2, 5) as f64, [10.0, 20.0, 25.0, 50.0][random.below(4)]);
    let moves = vec![
        Move::typed(
            format!(
                "The picture has D = 1 and r = 8. Now take an edge of length D = {length}, and a radius drawn evenly from r = \
                 {radius} to {}. At most what is the chance that the border cuts it?",
                2.0 * radius
            ),
            Answer::about(length / radius),
            "Its ends' distances from the centre differ by at most D. What share of the radii fall between them?",
            format!("The radii that cut it make up at most {length} of a range of {radius}."),
        )
        .with_slip(length / (2.0 * radius), "The radius ranges from r to 2r, which is a range of r."),
        Move::typed(
            format!("A cut costs 2r = {}. At most what does the edge pay on average?", 2.0 * radius),
            Answer::exactly(2.0 * length),
            "Multiply the chance by the price.",
            "(D/r) × 2r = 2D. The r has cancelled.",
        ),
        Move::shuffled(random, "Why must the range of the radius be as wide as r, and not just a few times D?", &[
            ("The chance must shrink as fast as the price grows", "With a narrow range the chance would be a constant, and the mean about r."),
            ("So that the parts are larger", "Their size changes only by a constant. Look at the rectangle's width."),
            ("So that no edge is cut", "Some edge is cut in every draw. What matters is that the input cannot know which."),
        ]),
    ];
    beside("radius", moves, &[2.0, 2.0, 2.0, 3.0])
}

pub fn doubling(random: &mut Random) -> Result<Exercise> {
    let moves = vec![
        Move::shuffled(
            random,
            "Why not take turns with one vertex each? Then no pin would be walled in either.",
            &[
                (
                    "Every edge would join two regions",
                    "An edge at rank q could then be √(kq) long, however close its ranks. Doubling makes cuts rare.",
                ),
                (
                    "The regions would lie too far from their pins",
                    "They would lie nearer still. Think of how often an edge is cut.",
                ),
                ("It would take too long", "It would be fast enough. Think of how often an edge is cut."),
            ],
        ),
        Move::shuffled(
            random,
            "Why not square the size each round, so that cuts are rarer still?",
            &[
                (
                    "Others would take far more than ks cells first",
                    "A vertex of rank q might wait while k·q² cells go. Doubling keeps that to O(kq).",
                ),
                (
                    "The sub-clusters would not fit on the board",
                    "There is a cell for every vertex, whatever the sizes. Think of which cells are left.",
                ),
                ("γ could not be random", "It could. Think of how many cells are taken before a vertex gets one."),
            ],
        ),
    ];
    beside("room", moves, &[2.0])
}

pub fn the_chain(random: &mut Random) -> Result<Exercise> {
    const REASONS: [(&str, &str); 3] = [
        ("The random α and order of the pins", "That decides which edges are cut between clusters."),
        ("The random tree, and spreading", "Those keep the ranks of near vertices close."),
        ("The random γ and shift, and the quadtree", "Those turn ranks into cells."),
    ];
    const STEPS: [&str; 3] = [
        "rerouting multiplies an edge's mean by only O(log k)",
        "the mean of √Δ is only O(log n) times the distance",
        "an edge's mean length is only O(√k) times √Δ",
    ];
    let step_move = |step: usize| {
        let mut reasons = REASONS;
        reasons.rotate_left(step);
        Move::shuffled(random, format!("What proves that {}?", STEPS[step]), &reasons)
    };
    let mut moves: Vec<Move> = (0..STEPS.len()).map(step_move).collect();
    moves.push(Move::shuffled(
        random,
        "The edges' lengths depend on each other. Why may we still add their means?",
        &[
            (
                "The mean of a sum is the sum of the means",
                "That needs no independence, so a bound on each edge bounds the cost, whatever the weights.",
            ),
            ("Each edge has its own random draws", "They all share the same α and the same tree."),
            (
                "The errors cancel on a large graph",
                "The theorem holds on small graphs too, and with one very heavy edge.",
            ),
        ],
    ));
    beside("one-edge", moves, &[2.0, 3.0, 4.0])
}

pub fn gap_and_hardness(random: &mut Random) -> Result<Exercise> {
    let side = between(random, 7, 20) as f64;
    let diagonal = (side - 1.0) * std::f64::consts::SQRT_2;
    let moves = vec![
        Move::typed(
            format!("Make this board {side} × {side}. In a straight line, and to one decimal place, how long is uv in any placement?"),
            Answer::Number { value: diagonal, slack: 0.051 },
            "Its ends must take the two corners.",
            format!("√2 × {} ≈ {}, while the LP still pays 1.", side - 1.0, number_text(diagonal)),
        )
        .with_slip(2.0 * (side - 1.0), "That is along the grid. Go in a straight line.")
        .with_slip((10.0 * side * std::f64::consts::SQRT_2).round() / 10.0, "Measure between the cells' middles: one step fewer than the side."),
        Move::shuffled(random, "What does this instance rule out?", &[
            ("A proof of a factor far below √k against this LP", "Even the optimum costs about √k times the LP here. A stronger bound might still do better."),
            ("Any algorithm with a factor far below √k", "On this instance every algorithm is optimal. It is the LP that is weak."),
            ("Solving the LP quickly", "The LP is easy to solve. Its value is just far too low."),
        ]),
        Move::shuffled(random, "A fast algorithm has a factor below the no instance's cost over the yes instance's. What could it decide?", &[
            ("Whether the numbers split into triples", "Its cost would be low on a yes, and must be high on a no. And that question is NP-hard."),
            ("Whether the LP is exact", "The reduction does not use the LP at all."),
            ("How far apart the holes are", "We choose that ourselves, when we build the instance."),
        ]),
    ];
    beside("gap", moves, &[1.0, 2.0])
}
