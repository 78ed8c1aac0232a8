//! "Why this step?": the obvious way beside the paper's, and an honest verdict from many draws of each.

use crate::views::tables::Table;
use pinlay_core::paper::Step;
use pinlay_core::solve::{Algorithm, Tally};
use pinlay_core::words::{count, number_text, percent};
use serde::Serialize;

/// Mean costs within this share of each other are called level, since draws are few.
const LEVEL: f64 = 0.03;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct WhyStep {
    pub question: &'static str,
    pub obvious: &'static str,
    pub paper: &'static str,
    /// What the paper's step gives that the obvious way does not.
    pub buys: &'static str,
    /// The example that punishes the obvious way.
    pub example: &'static str,
    /// The stage at which the difference can be seen.
    pub stage: &'static str,
    /// Whether the draws must hold every earlier choice for the difference to show.
    pub holds_earlier: bool,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Comparison {
    pub table: Table,
    pub verdict: String,
}

/// `None` for a step that cannot be left out.
pub fn about(step: Step, algorithm: Algorithm) -> Option<WhyStep> {
    let (question, obvious, paper, buys) = match step {
        Step::Metric => (
            "Why solve an LP, and not just count edges?",
            "Hop counts",
            "The LP's lengths",
            "The LP sees the weights, so it makes heavy edges short, and its value bounds the optimum. Hop \
             counts do neither.",
        ),
        Step::Clusters if algorithm.starts_with_tree() => (
            "Why not give each vertex to its nearest pin?",
            "The nearest pin",
            "Clusters from the tree",
            "With the nearest pin, an edge on the border between two pins is cut every time, however heavy. The random \
             tree moves the border, and since it orders the clusters too, its factor of log n is paid only once.",
        ),
        Step::Clusters => (
            "Why not give each vertex to its nearest pin?",
            "The nearest pin",
            "A random reach (CKR)",
            "With the nearest pin, an edge on the border between two pins is cut every time, however heavy. A \
             random reach moves the border, so an edge far from the pins is seldom cut.",
        ),
        Step::Order => (
            "Why not rank the vertices by their distance from the pin?",
            "By distance from the pin",
            "A random tree (FRT)",
            "Vertices equally far from the pin can be far from each other, and they all come between a vertex \
             and its neighbour one step out. The tree keeps each neighbourhood together.",
        ),
        Step::SubClusters => (
            "Why not let each cluster take all its cells at once?",
            "All cells at once",
            "Sub-clusters that double",
            "A cluster that goes first can wall in another's pin, whose edges are then all long. In rounds, \
             every pin gets cells close by before anyone takes many.",
        ),
        Step::Quadtree => (
            "Why not fill a region row by row?",
            "Row by row",
            "Quadtree order",
            "Along a row, places Δ apart are up to Δ cells apart. In quadtree order they are about √Δ apart on \
             average, which is all that the tree has paid for.",
        ),
        Step::Shift => (
            "Why shift at all?",
            "No shift",
            "A random shift",
            "Once the earlier choices are made, the same two ranks always meet a region's longest jump, \
             however heavy their edge. The shift shares that risk among all the edges. \
             When the tree is redrawn too, its luck does much the same.",
        ),
        Step::Regions => return None,
    };
    Some(WhyStep {
        question,
        obvious,
        paper,
        buys,
        example: pinlay_core::examples::punishing(step),
        stage: if step == Step::SubClusters { Step::Regions } else { step }.name(),
        holds_earlier: step == Step::Shift,
    })
}

pub fn compare(step: Step, paper: &Tally, obvious: &Tally) -> Comparison {
    let both = [paper, obvious];
    let longest = both.map(|tally| tally.edges.iter().map(|edge| edge.length).fold(0.0, f64::max));
    let row = |name: &str, values: [String; 2]| [name.to_owned()].into_iter().chain(values).collect();
    let mut rows = vec![
        row("Mean cost", both.map(|tally| number_text(tally.cost))),
        row("The longest mean length of an edge", longest.map(number_text)),
    ];
    if step == Step::Clusters {
        rows.push(row(
            "The highest chance of being cut",
            both.map(|tally| percent(tally.edges.iter().map(|edge| edge.cut).fold(0.0, f64::max))),
        ));
    }
    let held = if step == Step::Shift { ", with the earlier choices held" } else { "" };
    let lead = format!("Over {} of each{held}, the obvious way", count(paper.runs.min(obvious.runs) as usize, "draw"));
    let excess = if paper.cost > 0.0 { obvious.cost / paper.cost - 1.0 } else { 0.0 };
    let verdict = if excess > LEVEL {
        format!("{lead} costs {} more here.", percent(excess))
    } else {
        let cost = if excess < -LEVEL {
            format!("is better here: it costs {} less", percent(-excess))
        } else {
            "is as good here".to_owned()
        };
        let edge = if longest[1] > 1.2 * longest[0] {
            " But its worst edge is longer on average, and that edge could have been the heavy one."
        } else {
            " The paper's step buys a guarantee for every input, not a lower cost on a typical one."
        };
        format!("{lead} {cost}.{edge}")
    };
    Comparison { table: Table::whole(&["", "The paper's way", "The obvious way"], rows), verdict }
}
