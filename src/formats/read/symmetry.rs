//! Whether a matrix is symmetric, given that computing it and printing it both round.

use pinlay_core::problem::Edge;

/// Single precision has about seven digits.
const ROUNDING: f64 = 1e-6;
/// The share of the largest entry that is left over where a computed value should be 0.
const NOISE: f64 = 1e-7;

/// Whether two entries are one value. Whole numbers are counts, and were not rounded.
pub fn agree(a: f64, b: f64) -> bool {
    a == b || ((a.fract() != 0.0 || b.fract() != 0.0) && (a - b).abs() <= ROUNDING * (a.abs() + b.abs()))
}

/// Whether the matrix of these entries is symmetric to rounding. If so, one entry is left for each pair.
pub fn fold_if_symmetric(entries: &mut Vec<Edge>) -> bool {
    let pair = |edge: &Edge| (edge.u.min(edge.v), edge.u.max(edge.v));
    entries.sort_by_key(|edge| (pair(edge), edge.u));
    let largest = entries.iter().filter(|edge| edge.u != edge.v).map(|edge| edge.weight.abs()).fold(0.0, f64::max);
    let is_noise = |weight: f64| weight == 0.0 || (weight.fract() != 0.0 && weight.abs() <= NOISE * largest);
    let mut folded = Vec::new();
    for both in entries.chunk_by(|a, b| pair(a) == pair(b)) {
        let (u, v) = pair(&both[0]);
        let [there, back] = [u, v].map(|from| both.iter().filter(|edge| edge.u == from).map(|edge| edge.weight).sum());
        if agree(there, back) {
            folded.push(Edge { u, v, weight: there });
        } else if !is_noise(there) || !is_noise(back) {
            return false;
        }
    }
    *entries = folded;
    true
}
