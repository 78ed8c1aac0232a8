//! Section 2.2.2: the altered graph H. An edge cut by the clustering is replaced by three, through the two pins.
//!
//! H serves the analysis. No later step reads its edges, so it is kept as the list of edges replaced.

use super::clusters::Clustering;
use super::lp;
use crate::problem::Problem;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Altered {
    /// The edges of G whose ends lie in different clusters.
    pub cut: Vec<u32>,
    /// The LP's objective on G, and on H.
    pub cost_before: f64,
    pub cost_after: f64,
}

pub fn reroute(problem: &Problem, lengths: &[f64], clustering: &Clustering) -> Altered {
    let mut altered = Altered { cut: Vec::new(), cost_before: lp::objective(problem, lengths), cost_after: 0.0 };
    for (index, (edge, &length)) in problem.graph.edges.iter().zip(lengths).enumerate() {
        let (u, v) = edge.ends();
        let first = clustering.cluster_of[u] as usize;
        let second = clustering.cluster_of[v] as usize;
        let rerouted = if first == second {
            length
        } else {
            altered.cut.push(index as u32);
            let between_pins =
                problem.norm.distance(Clustering::anchor(problem, first), Clustering::anchor(problem, second));
            clustering.to_pin[u] + between_pins + clustering.to_pin[v]
        };
        altered.cost_after += edge.weight * rerouted;
    }
    altered
}
