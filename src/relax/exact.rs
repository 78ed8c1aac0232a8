//! The LP solved exactly, by minilp with row generation.
//!
//! minilp cannot be paused, so its work is estimated from the size of the rows and capped between calls.

use super::separate::{Row, Separator, TOLERANCE};
use crate::problem::Problem;
use minilp::{ComparisonOp, OptimizationDirection, Variable};

/// Weights or lengths spread wider than this defeat minilp's absolute tolerances.
const WIDEST_SPREAD: f64 = 1e7;

pub struct Outcome {
    /// The optimum over the rows generated, which bounds the LP's from below.
    pub value: f64,
    pub lengths: Vec<f64>,
    /// Whether no row at all is violated, so that `value` is the LP's optimum.
    pub is_optimum: bool,
}

/// About what one pivot and its share of refactoring cost.
fn pivot_work(rows: usize, entries: usize, edges: usize) -> u64 {
    (6 * entries + 20 * edges) as u64 + (entries as u64).pow(2) / 200 + 100 * rows as u64
}

/// About what solving `rows` from nothing costs.
pub fn start_work(rows: &[&Row], edges: usize) -> u64 {
    pivot_work(rows.len(), rows.iter().map(|row| row.entries.len()).sum(), edges)
        .saturating_mul(2 * rows.len() as u64 + 1)
}

pub struct Attempt<'a> {
    pub problem: &'a Problem,
    pub separator: &'a mut Separator,
    /// Scaled so that the heaviest is 1.
    pub weights: &'a [f64],
    pub least: &'a [f64],
    pub budget: u64,
    pub work: u64,
}

impl Attempt<'_> {
    /// Starts from `rows`. `None` if the numbers are unfit for minilp or it fails.
    pub fn run(&mut self, rows: &[&Row]) -> Option<Outcome> {
        let unfit = self.weights.iter().any(|&weight| weight < 1.0 / WIDEST_SPREAD)
            || rows.iter().any(|row| row.demand > WIDEST_SPREAD);
        if unfit {
            return None;
        }
        // minilp panics on a singular basis. In wasm that ends the worker, and the page retries without this step.
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.generate_rows(rows))).ok()?
    }

    fn generate_rows(&mut self, start: &[&Row]) -> Option<Outcome> {
        let mut lp = minilp::Problem::new(OptimizationDirection::Minimize);
        let bounds = self.weights.iter().zip(self.least);
        let variables: Vec<Variable> =
            bounds.map(|(&weight, &least)| lp.add_var(weight, (least, f64::INFINITY))).collect();
        let terms = |row: &Row| -> Vec<(Variable, f64)> {
            row.entries.iter().map(|&(edge, times)| (variables[edge as usize], f64::from(times))).collect()
        };
        start.iter().for_each(|row| lp.add_constraint(terms(row), ComparisonOp::Ge, row.demand));
        let mut rows = start.len();
        let mut entries = start.iter().map(|row| row.entries.len()).sum::<usize>();
        self.work += start_work(start, variables.len());
        let mut solution = lp.solve().ok()?;

        let order = self.problem.order();
        let read = |solution: &minilp::Solution| -> Vec<f64> {
            variables.iter().zip(self.least).map(|(&variable, &least)| solution[variable].max(least)).collect()
        };
        let mut lengths = read(&solution);
        let mut satisfied = 0;
        let mut source = 0;
        while satisfied < order && self.work < self.budget {
            let searched = self.separator.paths.work;
            let violated = self.separator.violated(self.problem, &lengths, source, order);
            self.work += self.separator.paths.work - searched;
            (satisfied, source) = (satisfied + 1, (source + 1) % order);
            for row in violated {
                // Looser than minilp's own tolerance, or a row that it deems met would be added for ever.
                if row.demand - row.total(&lengths) > 10.0 * TOLERANCE * row.demand.max(1.0) {
                    solution = solution.add_constraint(terms(&row), ComparisonOp::Ge, row.demand).ok()?;
                    (rows, entries, satisfied) = (rows + 1, entries + row.entries.len(), 0);
                    self.work += 8 * pivot_work(rows, entries, variables.len());
                    lengths = read(&solution);
                }
            }
        }
        let value = lengths.iter().zip(self.weights).map(|(length, weight)| length * weight).sum::<f64>();
        value.is_finite().then_some(Outcome { value, lengths, is_optimum: satisfied == order })
    }
}
