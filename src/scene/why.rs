//! "Why?": the paper's formula for each stage with this run's numbers, and where we had to choose a reading.

use super::captions::{jumps, rank_gaps, ratio};
use super::moment::Moment;
use super::story::Stage;
use crate::paper::subclusters::cuts;
use crate::relax::Spreading;
use crate::solve::Algorithm;
use crate::words::{count, figure, joined};

#[derive(serde::Serialize)]
pub struct Why {
    pub section: &'static str,
    pub formula: &'static str,
    /// The formula with this run's numbers.
    pub here: String,
    pub reading: &'static str,
}

pub fn why(moment: &Moment) -> Why {
    let (section, formula, reading) = match (moment.stage, moment.story.solution.settings.algorithm) {
        (Stage::Input, _) => (
            "Section 1",
            "minimise Σ w(u,v) · ‖f(u) − f(v)‖ over one-to-one maps f that keep the pins",
            "Blocked cells are obstacles here. The paper makes them pins, so a guarantee must count them in k.",
        ),
        (Stage::Metric, _) => (
            "Section 2.1",
            "minimise Σ w·D over metrics D, where Σ D(u,v) ≥ R(m) for every u and any m other vertices v",
            "The paper's R(m) is m^(1+1/d)/4. By default we add up the m smallest lattice norms, which is never weaker.",
        ),
        (Stage::Tree, _) => (
            "Section 2.3",
            "D(u,v) ≤ D_tree(u,v), and E[D_tree(u,v)] = O(log n) · D(u,v)",
            "The tree is that of Fakcharoenphol, Rao and Talwar: a random order of centres and a random scale.",
        ),
        (Stage::Clusters, Algorithm::UnboundedTree) => (
            "Section 2.3",
            "if u and v are parted, D_tree(u,g(u)) + D_tree(g(u),g(v)) + D_tree(g(v),v) ≤ 3 · D_tree(u,v)",
            "On this tree the connected 0-extension needs no randomness.",
        ),
        (Stage::Clusters, _) => (
            "Theorem 2.1 and Section 2.2.2",
            "Pr[u and v are parted] ≤ O(log k) · D(u,v) / (A(u) + A(v)), where A is the distance to the nearest pin",
            "The rerouted graph serves the analysis: no later step reads its edges. Vertices that reach no pin form one more cluster.",
        ),
        (Stage::Order, _) => (
            "Lemma 3.1",
            "Σ w · |q(u) − q(v)|^(1/d) = O(log n) · Σ w·D, where q is the rank and the pin has rank 0",
            "One tree is built over the whole metric and restricted to each cluster, which need not be connected.",
        ),
        (Stage::Subclusters, _) => (
            "Section 3, Step 3",
            "runs start at the ranks ⌊γ · 2^j⌋ for j = 0 … ⌊log₂(size/4)⌋, with γ uniform in [1, 2)",
            "As printed, no run gets rank 0. We give the pin a run of its own, and drop empty runs.",
        ),
        (Stage::Regions, _) => (
            "Section 3, Step 4",
            "each run takes free cells that minimise the largest ‖cell − pin‖∞; they lie within O((k · size)^(1/d))",
            "The paper breaks ties arbitrarily. We go by Euclidean distance, then by coordinates.",
        ),
        (Stage::Quadtree, _) => (
            "Lemma 3.6",
            "Σ ‖cell(i) − cell(i+Δ)‖ = O(size · Δ^(1/d) / ε), where the region fills the share ε of its square",
            "The paper leaves the order of a square's quarters open. We take Hilbert's, which makes shorter jumps.",
        ),
        (Stage::Shift, _) => (
            "Section 3, Step 6",
            "place = (rank in the run + τ) mod size, so an edge that spans Δ places crosses the seam with probability Δ/size",
            "The paper draws τ from 0 … size, one value too many. We draw it from 0 … size − 1.",
        ),
        (Stage::Curves | Stage::Overlaps, _) => (
            "Section 2.2.3",
            "‖curve(i) − curve(j)‖ = O(|i − j|^(1/d))",
            "The curve is Hilbert's, starting at the pin.",
        ),
        (Stage::Colours | Stage::Interleave, _) => (
            "Section 2.2.4",
            "(ℓ − 1)^d < k ≤ ℓ^d, and a cell's colour is its coordinates mod ℓ",
            "A cluster starts in the ℓ-block that holds its pin, so sending pins home only permutes colours inside blocks.",
        ),
        (Stage::Tiles | Stage::Shares, _) => (
            "Appendix C",
            "a cluster in size bucket i gets ⌈(1 + ε′)^i⌉ cells in every tile",
            "The appendix is a sketch whose constants disagree. We run it with ε′ = min(ε/4, ½), so that sides grow by at most (1+ε)^(1/d), rounded up.",
        ),
        (Stage::Placement, Algorithm::Bounded) => (
            "Theorem 3.5",
            "E[cost] = O(k · log² n) · LP, on a near-square board",
            "The constant is not stated. Blocked cells count in k.",
        ),
        (Stage::Placement, Algorithm::Unbounded) => (
            "Section 2.2",
            "E[cost] = O(k^(1/d) · log k · log n) · LP",
            "At classroom sizes, spreading by ℓ can lose even to a random placement. A vertex on a blocked cell takes the nearest empty one.",
        ),
        (Stage::Placement, Algorithm::UnboundedTree) => (
            "Theorem 2.2",
            "E[cost] = O(k^(1/d) · log n) · LP",
            "At classroom sizes, spreading by ℓ can lose even to a random placement. A vertex on a blocked cell takes the nearest empty one.",
        ),
        (Stage::Placement, Algorithm::Slack) => (
            "Theorem C.1",
            "E[cost] = O((k/ε)^(1/d) · log n) · LP",
            "The cost and the bound refer to the enlarged board. Clusters come from CKR, which adds a factor log k to the theorem's.",
        ),
        _ => (
            "Not in the paper",
            "lower bound ≤ optimum ≤ cost",
            "This placement comes with no guarantee of its own. The certified bound says how far from the optimum it can be.",
        ),
    };
    Why { section, formula, reading, here: numbers(moment).unwrap_or_default() }
}

fn numbers(moment: &Moment) -> Option<String> {
    let problem = moment.problem;
    let story = moment.story;
    let n = problem.order();
    let k = problem.pins.len() + problem.blocked.len();
    let d = problem.dimension();
    let run = || story.bounded().map(|steps| (steps, moment.chosen_run(), &steps.regions[moment.chosen_run()]));
    Some(match moment.stage {
        Stage::Input => format!(
            "n = {n}, k = {k} and d = {d}, in the {} norm, on the {}.",
            problem.norm.name().to_ascii_uppercase(),
            problem.board.describe()
        ),
        Stage::Metric => {
            let metric = &story.made.as_ref()?.0;
            let m = (n - 1).min(8);
            let required = figure(*Spreading::required(problem, metric.rows, m).last()?);
            format!(
                "With {} rows, R({m}) = {required}. The bound reached is {}.",
                metric.rows.name(),
                figure(*metric.bounds.last()?)
            )
        }
        Stage::Tree => {
            let tree = &moment.ordered()?.tree;
            let on_tree: f64 = problem
                .graph
                .edges
                .iter()
                .map(|edge| edge.weight * tree.distance(edge.u as usize, edge.v as usize))
                .sum();
            format!(
                "The edges cost {} in the metric and {} on the tree.",
                figure(moment.ordered()?.altered.cost_before),
                figure(on_tree)
            )
        }
        Stage::Clusters => {
            let altered = &moment.ordered()?.altered;
            format!(
                "With {} cut, rerouting takes the metric's cost from {} to {}.",
                count(altered.cut.len(), "edge"),
                figure(altered.cost_before),
                figure(altered.cost_after)
            )
        }
        Stage::Order => {
            let gaps = rank_gaps(moment);
            let roots = gaps.iter().fold(0.0, |sum, &gap| sum + libm::pow(gap.into(), 1.0 / d as f64));
            format!(
                "Over this cluster's {}, |q(u) − q(v)|^(1/{d}) averages {}.",
                count(gaps.len(), "edge"),
                figure(roots / gaps.len().max(1) as f64)
            )
        }
        Stage::Subclusters => {
            let cluster = moment.chosen_cluster();
            let size = moment.ordered()?.orders[cluster].len();
            let gamma = story.bounded()?.gammas[cluster];
            format!(
                "With size {size} and γ = {gamma:.2}, the cuts fall at the ranks {}.",
                joined(cuts(size, gamma), ", ")
            )
        }
        Stage::Regions => run().map(|(_, _, thread)| {
            format!(
                "For this run, (k · size)^(1/d) = ({} · {})^(1/{d}) = {}.",
                k.max(1),
                thread.cells.len(),
                figure(libm::pow((k.max(1) * thread.cells.len()) as f64, 1.0 / d as f64))
            )
        })?,
        Stage::Quadtree => run().map(|(_, _, thread)| {
            let sum = jumps(moment, thread).into_iter().fold(0.0, |sum, jump| sum + jump);
            format!(
                "For Δ = 1 the sum is {}, and size / ε is {}.",
                figure(sum),
                figure(libm::exp2(f64::from(thread.depth) * d as f64))
            )
        })?,
        Stage::Shift => run().map(|(steps, index, thread)| {
            format!("Here size = {} and τ = {}.", thread.cells.len(), moment.turns(steps)(index))
        })?,
        Stage::Curves | Stage::Overlaps | Stage::Colours | Stage::Interleave => format!(
            "With {} and d = {d}, ℓ = {}.",
            count(moment.ordered()?.orders.len(), "cluster"),
            moment.interleaving()?.spread
        ),
        Stage::Tiles | Stage::Shares => {
            let tiling = moment.tiling()?;
            let trimmed = if tiling.trimmed {
                " Rounding left too few tiles for the buckets, so each quota is just what its cluster needs."
            } else {
                ""
            };
            format!(
                "The first quotas are {}, in each of {}.{trimmed}",
                joined(tiling.quotas.iter().take(8), ", "),
                count(tiling.bounds.len() - 1, "tile")
            )
        }
        _ => format!(
            "With n = {n} and k = {k}, cost / bound = {} / {} ≤ {}.",
            figure(moment.cost()),
            figure(story.bound()),
            ratio(moment.cost(), story.bound())
        ),
    })
}
