//! Step 3: each cluster C_i is cut, along its order q_i, into sub-clusters C_{i,j} that roughly double in size.
//!
//! As printed, the step never assigns rank 0. We read: C_{i,0} is the pin alone, the others start at the ranks
//! ⌊γ·2^j⌋ for j = 0 … δ_i, the last takes the rest, and empty ones are dropped.

use super::chosen::{self, Chosen};
use crate::random::Random;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// C_{i,j}.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SubCluster {
    /// i.
    pub cluster: usize,
    /// j: the sub-cluster's number within its cluster.
    pub level: usize,
    /// The values of q_i on its vertices. q_{i,j} counts from the first of them.
    pub ranks: Range<usize>,
}

/// A γ in [1, 2) for each cluster.
pub fn draw(orders: &[Vec<u32>], chosen: &Chosen, random: &mut Random) -> Vec<f64> {
    let mut gammas: Vec<f64> = orders.iter().map(|_| random.between(1.0, 2.0)).collect();
    chosen::replace(&mut gammas, &chosen.gammas);
    gammas
}

/// The sub-clusters, in the order in which Step 4 serves them.
pub fn split(orders: &[Vec<u32>], gammas: &[f64]) -> Vec<SubCluster> {
    cut_at(orders, |cluster| cuts(orders[cluster].len(), gammas[cluster]))
}

/// The obvious way: the pin, and then all the rest. An early cluster then takes every cell near a later one's pin.
pub fn all_at_once(orders: &[Vec<u32>]) -> Vec<SubCluster> {
    cut_at(orders, |_| [1].into_iter())
}

fn cut_at<Ranks: Iterator<Item = usize>>(orders: &[Vec<u32>], cuts: impl Fn(usize) -> Ranks) -> Vec<SubCluster> {
    let mut subclusters = Vec::new();
    for (cluster, order) in orders.iter().enumerate() {
        let bounds: Vec<usize> = [0].into_iter().chain(cuts(cluster)).chain([order.len()]).collect();
        let filled = bounds.windows(2).map(|pair| pair[0]..pair[1]).filter(|ranks| !ranks.is_empty());
        subclusters.extend(filled.enumerate().map(|(level, ranks)| SubCluster { cluster, level, ranks }));
    }
    subclusters.sort_by_key(|subcluster| subcluster.level);
    subclusters
}

/// The ranks ⌊γ·2^j⌋ for j = 0 … δ_i, where δ_i = max(0, ⌊log₂(|C_i| / 4)⌋) and |C_i| = `size`.
pub fn cuts(size: usize, gamma: f64) -> impl Iterator<Item = usize> {
    let delta = (size / 4).max(1).ilog2();
    (0..=delta).map(move |j| (gamma * f64::from(1 << j)) as usize)
}
