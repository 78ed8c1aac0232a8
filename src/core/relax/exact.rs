//! The LP solved by minilp, with row generation.
//!
//! minilp's tolerances are absolute, so its value is never taken for a bound. It only proposes: lengths, and, since it
//! gives no duals, multipliers from a second LP, the dual. The caller certifies those.
//!
//! minilp cannot be paused, so its work is estimated from the size of the rows and capped between calls.

use super::separate::{Row, Separator, TOLERANCE};
use crate::problem::Problem;
use minilp::{ComparisonOp, OptimizationDirection, Variable};

/// Weights or lengths spread wider than this defeat minilp's tolerances. Lighter weights are raised to suit.
const MAX_SPREAD: f64 = 1e7;
/// A row that is met to within this share binds, and so may have a multiplier.
const BINDING: f64 = 1e-6;

pub struct Outcome {
    pub lengths: Vec<f64>,
    /// Whether the lengths violate no row at all.
    pub is_feasible: bool,
    /// The rows that bind, each with its multiplier.
    pub dual: Vec<(Row, f64)>,
}

/// About what one pivot and its share of refactoring cost.
fn pivot_work(rows: usize, entries: usize, edges: usize) -> u64 {
    (6 * entries + 20 * edges) as u64 + (entries as u64).pow(2) / 200 + 100 * rows as u64
}

/// About what solving `rows` from nothing costs.
pub fn start_work(rows: &[Row], edges: usize) -> u64 {
    pivot_work(rows.len(), entries(rows), edges).saturating_mul(2 * rows.len() as u64 + 1)
}

fn entries(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.entries.len()).sum()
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
    pub fn run(&mut self, mut rows: Vec<Row>) -> Option<Outcome> {
        if rows.iter().any(|row| row.demand > MAX_SPREAD) {
            return None;
        }
        let solve = || {
            let (lengths, is_feasible) = self.generate_rows(&mut rows)?;
            rows.retain(|row| row.total(&lengths) <= row.demand * (1.0 + BINDING));
            let multipliers = self.multipliers(&rows).unwrap_or_default();
            Some(Outcome { lengths, is_feasible, dual: rows.into_iter().zip(multipliers).collect() })
        };
        // minilp panics on a singular basis. In wasm that ends the worker, and the page retries without this step.
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(solve)).ok()?
    }

    /// Adds to `rows` until none is violated or the budget is spent. Returns the lengths, and whether none is.
    fn generate_rows(&mut self, rows: &mut Vec<Row>) -> Option<(Vec<f64>, bool)> {
        let mut lp = minilp::Problem::new(OptimizationDirection::Minimize);
        let mut variables = Vec::new();
        for (&weight, &least) in self.weights.iter().zip(self.least) {
            variables.push(lp.add_var(weight.max(1.0 / MAX_SPREAD), (least, f64::INFINITY)));
        }
        let terms = |row: &Row| -> Vec<(Variable, f64)> {
            row.entries.iter().map(|&(edge, times)| (variables[edge as usize], f64::from(times))).collect()
        };
        for row in rows.iter() {
            lp.add_constraint(terms(row), ComparisonOp::Ge, row.demand);
        }
        self.work += start_work(rows, variables.len());
        let mut solution = lp.solve().ok()?;

        let order = self.problem.order();
        let read = |solution: &minilp::Solution| -> Vec<f64> {
            variables.iter().zip(self.least).map(|(&variable, &least)| solution[variable].max(least)).collect()
        };
        let mut lengths = read(&solution);
        let mut entries = entries(rows);
        let mut satisfied_sources = 0;
        let mut source = 0;
        while satisfied_sources < order && self.work < self.budget {
            let searched = self.separator.paths.work;
            let violated = self.separator.violated(self.problem, &lengths, source, order);
            self.work += self.separator.paths.work - searched;
            satisfied_sources += 1;
            source = (source + 1) % order;
            for row in violated {
                // Looser than minilp's own tolerance, or a row that it deems met would be added for ever.
                if row.demand - row.total(&lengths) > 10.0 * TOLERANCE * row.demand.max(1.0) {
                    solution = solution.add_constraint(terms(&row), ComparisonOp::Ge, row.demand).ok()?;
                    lengths = read(&solution);
                    satisfied_sources = 0;
                    entries += row.entries.len();
                    rows.push(row);
                    self.work += 8 * pivot_work(rows.len(), entries, variables.len());
                }
            }
        }
        lengths.iter().all(|length| length.is_finite()).then_some((lengths, satisfied_sources == order))
    }

    /// Solves the dual: the multipliers of `rows` that gain most, and charge no edge more than its weight.
    ///
    /// A multiplier is measured against the most that it could be alone, and a charge against the edge's weight, so
    /// that minilp's tolerances become relative ones.
    fn multipliers(&mut self, rows: &[Row]) -> Option<Vec<f64>> {
        let weight_per_use = |&(edge, times): &(u32, f32)| self.weights[edge as usize] / f64::from(times);
        let most_alone = |row: &Row| row.entries.iter().map(weight_per_use).fold(f64::INFINITY, f64::min);
        let units: Vec<f64> = rows.iter().map(most_alone).collect();
        let gain = |(row, unit): (&Row, &f64)| unit * (row.demand - row.total(self.least)).max(0.0);
        let gains: Vec<f64> = rows.iter().zip(&units).map(gain).collect();
        let largest_gain = gains.iter().copied().fold(f64::MIN_POSITIVE, f64::max);

        let mut lp = minilp::Problem::new(OptimizationDirection::Maximize);
        let variables: Vec<Variable> = gains.iter().map(|gain| lp.add_var(gain / largest_gain, (0.0, 1.0))).collect();
        let mut charges = vec![Vec::new(); self.weights.len()];
        for ((row, unit), &variable) in rows.iter().zip(&units).zip(&variables) {
            for entry @ &(edge, _) in &row.entries {
                charges[edge as usize].push((variable, unit / weight_per_use(entry)));
            }
        }
        for charge in charges {
            // An edge that its rows cannot overcharge needs no constraint.
            if charge.iter().map(|&(_, share)| share).sum::<f64>() > 1.0 {
                lp.add_constraint(charge, ComparisonOp::Le, 1.0);
            }
        }
        self.work += start_work(rows, self.weights.len());
        let solution = lp.solve().ok()?;
        Some(variables.iter().zip(&units).map(|(&variable, unit)| solution[variable] * unit).collect())
    }
}
