//! Step 6: each run is turned round its thread by a random τ, so that every edge is as likely to meet a long jump.
//!
//! The paper draws τ from 0 … size, where 0 and size are the same turn. We draw it from 0 … size − 1.

use super::subclusters::SubCluster;
use crate::random::Random;

pub fn draw(runs: &[SubCluster], random: &mut Random) -> Vec<usize> {
    runs.iter().map(|run| random.below(run.ranks.len())).collect()
}

/// The place on the thread of the vertex of `rank`, after a turn by `tau`.
pub fn slot(run: &SubCluster, rank: usize, tau: usize) -> usize {
    (rank - run.ranks.start + tau) % run.ranks.len()
}
