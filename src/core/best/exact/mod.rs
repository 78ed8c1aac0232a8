//! Proofs of optimality for small problems, by branch and bound.

mod branch_and_bound;

pub use branch_and_bound::BranchAndBound;
