//! Step 3: each cluster's order is cut into runs (the paper's sub-clusters) that roughly double in size.
//!
//! As printed, the step never assigns rank 0. We read: run 0 is the pin alone, the others start at the ranks
//! ⌊γ·2^j⌋ for j = 0 … δ, the last takes the rest, and empty ones are dropped.

use crate::random::Random;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SubCluster {
    pub cluster: usize,
    /// The run's number within its cluster.
    pub level: usize,
    pub ranks: Range<usize>,
}

/// Draws a γ in [1, 2) for each cluster. The runs come in the order in which Step 4 serves them.
pub fn split(orders: &[Vec<u32>], random: &mut Random) -> (Vec<f64>, Vec<SubCluster>) {
    let gammas: Vec<f64> = orders.iter().map(|_| random.between(1.0, 2.0)).collect();
    let mut runs = Vec::new();
    for (cluster, (order, &gamma)) in orders.iter().zip(&gammas).enumerate() {
        let bounds: Vec<usize> = [0].into_iter().chain(cuts(order.len(), gamma)).chain([order.len()]).collect();
        let filled = bounds.windows(2).map(|pair| pair[0]..pair[1]).filter(|ranks| !ranks.is_empty());
        runs.extend(filled.enumerate().map(|(level, ranks)| SubCluster { cluster, level, ranks }));
    }
    runs.sort_by_key(|run| run.level);
    (gammas, runs)
}

/// The ranks ⌊γ·2^j⌋ for j = 0 … δ, where δ = max(0, ⌊log₂(size / 4)⌋).
pub fn cuts(size: usize, gamma: f64) -> impl Iterator<Item = usize> {
    (0..=(size / 4).max(1).ilog2()).map(move |j| (gamma * f64::from(1 << j)) as usize)
}
