//! `best` for half-perimeter wirelength. Starts come from a graph that stands in for the nets, and ever longer
//! anneals of the true half-perimeters go on from there.

mod job;
mod surrogate;

mod hypergraph;

mod boxes;

mod anneal;
mod proof;

mod chain;

mod search;
#[cfg(test)]
mod tests;

pub use anneal::{Phase, PhaseOutcome};
pub use hypergraph::Hypergraph;
pub use job::{Job, Outcome};
pub use search::NetSearch;
