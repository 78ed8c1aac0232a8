//! The analysis as a ladder: four costs, from the LP's to the placement's, each a lemma's factor above the last.

use super::ordered::Ordered;
use super::{Trace, lp};
use crate::problem::Problem;

/// The LP's cost, the same after rerouting, Σ w·(places apart)^(1/d) over the rerouted graph, and the placement's cost.
/// Where the clusters were read off the tree, the middle two are the tree's cost and the same after rerouting.
pub fn ladder(problem: &Problem, lengths: &[f64], trace: &Trace) -> [f64; 4] {
    let ordered = &trace.ordered;
    let lp_cost = lp::objective(problem, lengths);
    let cost = problem.cost(&trace.placement);
    if ordered.is_tree_first {
        [lp_cost, ordered.altered.cost_before, ordered.altered.cost_after, cost]
    } else {
        [lp_cost, ordered.altered.cost_after, cost_in_order(problem, ordered), cost]
    }
}

/// A cut edge counts as its three parts: from each end to its pin, of rank 0, and between the pins at its true length.
fn cost_in_order(problem: &Problem, ordered: &Ordered) -> f64 {
    let ranks = ordered.ranks();
    let cluster_of = &ordered.clustering.cluster_of;
    let root = |places: u32| libm::pow(places.into(), 1.0 / problem.dimension() as f64);
    let anchor = |vertex: usize| super::clusters::Clustering::anchor(problem, cluster_of[vertex] as usize);
    let mut cost = 0.0;
    for edge in &problem.graph.edges {
        let (u, v) = edge.ends();
        let length = if cluster_of[u] == cluster_of[v] {
            root(ranks[u].abs_diff(ranks[v]))
        } else {
            root(ranks[u]) + problem.norm.distance(anchor(u), anchor(v)) + root(ranks[v])
        };
        cost += edge.weight * length;
    }
    cost
}
