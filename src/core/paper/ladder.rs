//! The analysis as a ladder: four costs, from the LP's to the placement's, each a lemma's factor above the last.

use super::clusters::Clustering;
use super::ordered::Ordered;
use super::{Trace, lp};
use crate::problem::{Edge, Problem};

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

/// Each edge's share of the four costs, without its weight, where CKR made the clusters.
pub fn ladder_by_edge(problem: &Problem, lengths: &[f64], trace: &Trace) -> Vec<[f64; 4]> {
    let clustering = &trace.ordered.clustering;
    let ranks = trace.ordered.ranks();
    let rungs = |(edge, &length): (&Edge, &f64)| {
        let (u, v) = edge.ends();
        let detour =
            between_pins(problem, clustering, edge).map(|hop| clustering.to_pin[u] + hop + clustering.to_pin[v]);
        let in_order = length_in_order(problem, clustering, &ranks, edge);
        [length, detour.unwrap_or(length), in_order, problem.length(edge, &trace.placement)]
    };
    problem.graph.edges.iter().zip(lengths).map(rungs).collect()
}

/// The distance between the pins of the ends of an edge, if it is cut.
fn between_pins(problem: &Problem, clustering: &Clustering, edge: &Edge) -> Option<f64> {
    let [own, other] = [edge.u, edge.v].map(|end| clustering.cluster_of[end as usize] as usize);
    (own != other).then(|| problem.norm.distance(Clustering::anchor(problem, own), Clustering::anchor(problem, other)))
}

/// A cut edge counts as its three parts: from each end to its pin, of rank 0, and between the pins at its true length.
fn length_in_order(problem: &Problem, clustering: &Clustering, ranks: &[u32], edge: &Edge) -> f64 {
    let root = |places: u32| libm::pow(places.into(), 1.0 / problem.dimension() as f64);
    let (u, v) = edge.ends();
    match between_pins(problem, clustering, edge) {
        None => root(ranks[u].abs_diff(ranks[v])),
        Some(hop) => root(ranks[u]) + hop + root(ranks[v]),
    }
}

fn cost_in_order(problem: &Problem, ordered: &Ordered) -> f64 {
    let ranks = ordered.ranks();
    let cost = |edge: &Edge| edge.weight * length_in_order(problem, &ordered.clustering, &ranks, edge);
    problem.graph.edges.iter().map(cost).fold(0.0, |sum, cost| sum + cost)
}
