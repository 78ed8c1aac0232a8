//! Proofs of optimality for small problems: branch and bound, and the assignment solver that gives its bounds.

mod assignment;
mod branch_and_bound;

pub use branch_and_bound::BranchAndBound;
