//! The record of the steps that only the bounded algorithm takes.

use super::{quadtree, subclusters};
use serde::{Deserialize, Serialize};

/// Steps 3 to 6 of the bounded algorithm. The last three lists have one entry per sub-cluster.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bounded {
    /// For each cluster, the γ that cut it.
    pub gammas: Vec<f64>,
    /// C_{i,j}, by j and then by i.
    pub subclusters: Vec<subclusters::SubCluster>,
    /// Y_{i,j}, each in its order b_{i,j}.
    pub regions: Vec<quadtree::Region>,
    /// τ_{i,j}.
    pub shifts: Vec<usize>,
}

impl Bounded {
    /// For each vertex, the index of its sub-cluster.
    pub fn subcluster_of(&self, orders: &[Vec<u32>]) -> Vec<u32> {
        let mut indices = vec![0; orders.iter().map(Vec::len).sum()];
        for (subcluster, index) in self.subclusters.iter().zip(0..) {
            for &vertex in &orders[subcluster.cluster][subcluster.ranks.clone()] {
                indices[vertex as usize] = index;
            }
        }
        indices
    }
}
