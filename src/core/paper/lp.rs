//! Section 2.1: the spreading LP, whose solution every algorithm rounds.
//!
//! The graph is G = (V, E), with weights w. The pins (the paper's terminals) are T, and f_0 gives their cells. The
//! paper calls both the metric and the dimension d; here the metric is D.
//!
//! ```text
//! minimise    Σ_{uv ∈ E} w_uv · D(u, v)                                           (LP1)
//! subject to  Σ_{v ∈ S} D(u, v) ≥ (|S| − 1)^(1 + 1/d) / 4    for all u ∈ S ⊆ V    (spreading)
//!             D(u, v) = ‖f_0(u) − f_0(v)‖                    for all u, v ∈ T     (pins)
//!             D is a metric
//! ```
//!
//! The distances of any legal placement meet these rows, since only so many cells lie near a cell. So the optimum,
//! Z*, is a lower bound on the cost.
//!
//! [`crate::relax`] solves the LP, with these spreading rows or with stronger ones. The steps take its solution as
//! `lengths`, one for each edge: D is the metric of shortest paths, in which a path may also hop from pin to pin at
//! their true distance.

use crate::problem::Problem;

/// The LP's objective: Σ w_uv · D(u, v) over the edges.
pub fn objective(problem: &Problem, lengths: &[f64]) -> f64 {
    problem.graph.edges.iter().zip(lengths).fold(0.0, |sum, (edge, length)| sum + edge.weight * length)
}

/// The obvious way: hop counts, which see no weights. An edge between two pins keeps its true length.
pub fn hops(problem: &Problem) -> Vec<f64> {
    problem.graph.edges.iter().map(|edge| problem.fixed_length(edge).unwrap_or(1.0)).collect()
}
