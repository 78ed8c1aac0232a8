//! The record of the steps that all the algorithms share.

use super::{altered, clusters, tree};
use serde::{Deserialize, Serialize};

/// What every algorithm does first: clusters, and an order within each.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ordered {
    pub clustering: clusters::Clustering,
    pub altered: altered::Altered,
    pub tree: tree::Tree,
    /// For each cluster C_i, its vertices by their rank q_i.
    pub orders: Vec<Vec<u32>>,
    /// Whether the clusters were read off the tree, so that `altered` is in the tree's metric.
    pub is_tree_first: bool,
}

impl Ordered {
    /// q_i(v) for each vertex v.
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.clustering.cluster_of.len()];
        for (&vertex, rank) in self.orders.iter().flat_map(|order| order.iter().zip(0..)) {
            ranks[vertex as usize] = rank;
        }
        ranks
    }
}
