//! Lower bounds that hold however their ingredients were found. Every bound that is reported comes from here.
//!
//! They allow for rounding. A row's demand and an edge's least length are already rounded down, sums and products
//! are rounded down here, and the long sums that are left to plain arithmetic are discounted by their worst error.

use super::rows::Spreading;
use super::separate::Row;
use crate::problem::{Problem, Sum, add_down};

/// Pairs each vertex's heaviest edges with the nearest cells. Every edge is seen from both ends, hence the half.
/// This is a combination of spreading rows, so it never exceeds the LP's value.
pub fn star_bound(problem: &Problem, spreading: &Spreading, least: &[f64]) -> f64 {
    let mut bound = Sum::default();
    for (edge, &length) in problem.graph.edges.iter().zip(least) {
        if problem.fixed_length(edge).is_some() {
            bound.add_product(edge.weight, length);
        }
    }
    let mut weights = Vec::new();
    for vertex in 0..problem.order() {
        let is_pin = problem.pin_index(vertex).is_some();
        let movable =
            problem.graph.neighbours(vertex).filter(|&(other, _)| !is_pin || problem.pin_index(other).is_none());
        weights.clear();
        weights.extend(movable.map(|(_, weight)| weight));
        weights.sort_unstable_by(f64::total_cmp);
        // Each rise in weight is paid on the row for the edges that are at least so heavy.
        let mut lighter = 0.0;
        for (index, &weight) in weights.iter().enumerate() {
            if weight > lighter {
                bound.add_product(add_down(weight, -lighter), spreading.any[weights.len() - index] / 2.0);
                lighter = weight;
            }
        }
    }
    bound.rounded_down()
}

/// Bounds by weak duality. Multipliers y ≥ 0 that charge no edge more than its weight prove Σ w·l + Σ y·(b − a·l),
/// where l is each edge's least length and the rows are a·x ≥ b.
pub struct Certifier {
    weights: Vec<f64>,
    least: Vec<f64>,
    /// Σ w·l.
    base: Sum,
}

struct Term<'a> {
    row: &'a Row,
    multiplier: f64,
    /// b − a·l, rounded down.
    gain: f64,
}

impl Certifier {
    pub fn new(problem: &Problem, least: &[f64]) -> Self {
        let weights: Vec<f64> = problem.graph.edges.iter().map(|edge| edge.weight).collect();
        let mut base = Sum::default();
        for (&weight, &length) in weights.iter().zip(least) {
            base.add_product(weight, length);
        }
        Self { weights, least: least.to_vec(), base }
    }

    /// What `rows` prove, whatever their multipliers.
    pub fn bound<'a>(&self, rows: impl Iterator<Item = (&'a Row, f64)>) -> f64 {
        let usable = rows.filter(|&(_, multiplier)| multiplier > 0.0 && multiplier.is_finite());
        let terms = usable.map(|(row, multiplier)| Term { row, multiplier, gain: self.gain(row) });
        let mut terms: Vec<Term> = terms.filter(|term| term.gain > 0.0).collect();
        self.repair(&mut terms);

        // Nothing is taken on trust from the repair: the charges are counted again, and any excess is divided out.
        let charges = self.charges(&terms);
        let excess = charges.iter().zip(&self.weights).map(|(charge, weight)| charge / weight).fold(1.0, f64::max);
        let mut gains = Sum::default();
        for term in &terms {
            gains.add_product(term.multiplier, term.gain);
        }
        let mut bound = self.base;
        bound.add_product(gains.rounded_down(), 1.0 / (excess * most_error(terms.len())));
        bound.rounded_down()
    }

    fn gain(&self, row: &Row) -> f64 {
        add_down(row.demand, -row.total(&self.least) * most_error(row.entries.len()))
    }

    /// Scales each row down by the worst overcharge among its edges, and then lets it take up what weight is left.
    fn repair(&self, terms: &mut [Term]) {
        let charges = self.charges(terms);
        let overcharges: Vec<f64> = charges.iter().zip(&self.weights).map(|(charge, weight)| charge / weight).collect();
        for term in terms.iter_mut() {
            term.multiplier /= term.row.entries.iter().map(|&(edge, _)| overcharges[edge as usize]).fold(1.0, f64::max);
        }
        let mut charges = self.charges(terms);
        for term in terms {
            let room =
                |&(edge, times): &(u32, f32)| (self.weights[edge as usize] - charges[edge as usize]) / f64::from(times);
            let extra = term.row.entries.iter().map(room).fold(f64::INFINITY, f64::min).max(0.0);
            term.multiplier += extra;
            charge(&mut charges, term.row, extra);
        }
    }

    fn charges(&self, terms: &[Term]) -> Vec<f64> {
        let mut charges = vec![0.0; self.weights.len()];
        for term in terms {
            charge(&mut charges, term.row, term.multiplier);
        }
        charges
    }
}

fn charge(charges: &mut [f64], row: &Row, multiplier: f64) {
    for &(edge, times) in &row.entries {
        charges[edge as usize] += multiplier * f64::from(times);
    }
}

/// The largest factor by which rounding can change a sum of so many positive products, and a few steps after it.
fn most_error(terms: usize) -> f64 {
    1.0 + (terms + 4) as f64 * f64::EPSILON
}
