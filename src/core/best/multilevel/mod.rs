//! Multilevel methods: coarsen the graph, solve the coarse graph, and refine its solution on the way back.
//!
//! One move of a coarse vertex moves a whole patch of the graph, which no series of single moves would.

mod coarse_problem;
mod matching;
mod splice;
mod v_cycle;

pub use coarse_problem::CoarseProblem;
pub use splice::splice;
pub use v_cycle::{VCycle, sorted_by};
