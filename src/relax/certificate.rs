//! Lower bounds that hold however their ingredients were found.

use super::rows::Spreading;
use super::separate::Row;
use crate::problem::Problem;

/// Pairs each vertex's heaviest edges with the nearest cells. Every edge is seen from both ends, hence the half.
/// This is a combination of spreading rows, so it never exceeds the LP's value.
pub fn star_bound(problem: &Problem, spreading: &Spreading) -> f64 {
    let edges = &problem.graph.edges;
    let mut bound =
        edges.iter().filter_map(|edge| Some(edge.weight * problem.fixed_length(edge)?)).fold(0.0, |a, b| a + b);
    let mut weights = Vec::new();
    for vertex in 0..problem.order() {
        let is_pin = problem.pin_index(vertex).is_some();
        let movable =
            problem.graph.neighbours(vertex).filter(|&(other, _)| !is_pin || problem.pin_index(other).is_none());
        weights.clear();
        weights.extend(movable.map(|(_, weight)| weight));
        weights.sort_unstable_by(f64::total_cmp);
        bound +=
            weights.iter().rev().zip(spreading.any.windows(2)).map(|(weight, r)| weight * (r[1] - r[0])).sum::<f64>()
                / 2.0;
    }
    bound
}

/// Weak duality. Multipliers y ≥ 0 that charge no edge more than its weight prove Σ w·l + Σ y·(b − a·l).
/// Any others are repaired first: each row is scaled down by the worst overcharge among its edges, and then
/// takes up what weight is left.
pub fn dual_bound<'a>(weights: &[f64], least: &[f64], rows: impl Iterator<Item = (&'a Row, f64)>) -> f64 {
    let gains = rows.map(|(row, multiplier)| (row, multiplier, row.demand - row.total(least)));
    let mut rows: Vec<(&Row, f64, f64)> =
        gains.filter(|&(_, multiplier, gain)| multiplier > 0.0 && gain > 0.0).collect();
    let charge = |charges: &mut [f64], row: &Row, multiplier: f64| {
        row.entries.iter().for_each(|&(edge, times)| charges[edge as usize] += multiplier * f64::from(times));
    };
    let mut charges = vec![0.0; weights.len()];
    rows.iter().for_each(|&(row, multiplier, _)| charge(&mut charges, row, multiplier));
    let overcharges: Vec<f64> = charges.iter().zip(weights).map(|(charge, weight)| charge / weight).collect();

    charges.fill(0.0);
    for (row, multiplier, _) in &mut rows {
        *multiplier /= row.entries.iter().fold(1.0, |worst: f64, &(edge, _)| worst.max(overcharges[edge as usize]));
        charge(&mut charges, row, *multiplier);
    }
    let mut bound = weights.iter().zip(least).fold(0.0, |sum, (weight, least)| sum + weight * least);
    for (row, multiplier, gain) in rows {
        let room = |&(edge, times): &(u32, f32)| (weights[edge as usize] - charges[edge as usize]) / f64::from(times);
        let extra = row.entries.iter().map(room).fold(f64::INFINITY, f64::min).max(0.0);
        charge(&mut charges, row, extra);
        bound += (multiplier + extra) * gain;
    }
    bound
}
