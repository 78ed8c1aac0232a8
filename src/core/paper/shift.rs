//! Step 6: each sub-cluster's order is shifted cyclically by a random τ_{i,j}, so that every edge is as likely to meet
//! a long jump of the quadtree order: q̃_{i,j}(v) = q_{i,j}(v) + τ_{i,j} mod |C_{i,j}|.
//!
//! The paper draws τ_{i,j} from 0 … |C_{i,j}|, whose two ends are the same shift. We leave out the last.

use super::chosen::{self, Chosen};
use super::subclusters::SubCluster;
use crate::random::Random;

/// τ_{i,j} for each sub-cluster.
pub fn draw(subclusters: &[SubCluster], chosen: &Chosen, random: &mut Random) -> Vec<usize> {
    let mut shifts: Vec<usize> = subclusters.iter().map(|subcluster| random.below(subcluster.ranks.len())).collect();
    chosen::replace(&mut shifts, &chosen.shifts);
    shifts.iter().zip(subclusters).map(|(tau, subcluster)| tau % subcluster.ranks.len()).collect()
}

/// The obvious way: no shift. The same edges then meet the long jumps every time.
pub fn none(subclusters: &[SubCluster]) -> Vec<usize> {
    vec![0; subclusters.len()]
}

/// q̃_{i,j}(v): the place in its region's order of the vertex v with q_i(v) = `rank`.
pub fn slot(subcluster: &SubCluster, rank: usize, tau: usize) -> usize {
    (rank - subcluster.ranks.start + tau) % subcluster.ranks.len()
}
