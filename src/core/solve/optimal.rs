//! The one definition of "optimal".

use crate::problem::{Objective, Problem};

/// Unless costs are exact, a cost within this share of a bound differs from it only by rounding.
const ROUNDING: f64 = 1e-13;

/// Whether `certified_bound`, which no placement of `problem` can beat, proves a placement of this `cost` optimal.
///
/// A bound above the cost is a contradiction, and proves nothing.
pub fn is_optimal(problem: &Problem, objective: Objective, cost: f64, certified_bound: f64) -> bool {
    if problem.is_exact_cost_by(objective, cost) {
        cost - 1.0 < certified_bound && certified_bound <= cost
    } else {
        (cost - certified_bound).abs() <= ROUNDING * cost
    }
}
