//! Section 2.2.2: the altered graph H. An edge cut by the clustering is replaced by three, through the two pins.
//!
//! H serves the analysis. No later step reads its edges, so it is kept as the list of edges replaced.

use super::clusters::Clustering;
use super::lp;
use super::tree::Tree;
use crate::problem::Problem;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Altered {
    /// The edges of G whose ends lie in different clusters.
    pub cut: Vec<u32>,
    /// Σ w·D on G, and on H. Both are in the metric that the clustering used: the tree's if the clusters were read
    /// off it, and otherwise the LP's.
    pub cost_before: f64,
    pub cost_after: f64,
}

/// In the LP's metric, where pins lie at their true distance.
pub fn reroute(problem: &Problem, lengths: &[f64], clustering: &Clustering) -> Altered {
    let between_pins =
        |i: usize, j: usize| problem.norm.distance(Clustering::anchor(problem, i), Clustering::anchor(problem, j));
    reroute_in(problem, lengths, clustering, between_pins)
}

/// In the tree's metric. Only vertices that no path or hop joins are infinitely far apart there, and an edge's ends
/// and their pins are never such, so both costs are finite.
pub fn reroute_on_tree(problem: &Problem, tree: &Tree, clustering: &Clustering) -> Altered {
    let lengths: Vec<f64> =
        problem.graph.edges.iter().map(|edge| tree.distance(edge.u as usize, edge.v as usize)).collect();
    let vertex = |pin: usize| problem.pins[pin].vertex as usize;
    reroute_in(problem, &lengths, clustering, |i, j| tree.distance(vertex(i), vertex(j)))
}

fn reroute_in(
    problem: &Problem,
    lengths: &[f64],
    clustering: &Clustering,
    between_pins: impl Fn(usize, usize) -> f64,
) -> Altered {
    let mut cut = Vec::new();
    let mut rerouted = lengths.to_vec();
    for (index, edge) in problem.graph.edges.iter().enumerate() {
        let (u, v) = edge.ends();
        let i = clustering.cluster_of[u] as usize;
        let j = clustering.cluster_of[v] as usize;
        if i != j {
            cut.push(index as u32);
            rerouted[index] = clustering.to_pin[u] + between_pins(i, j) + clustering.to_pin[v];
        }
    }
    Altered { cut, cost_before: lp::objective(problem, lengths), cost_after: lp::objective(problem, &rerouted) }
}
