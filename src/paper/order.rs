//! Step 2, and Lemma 3.1: each cluster's vertices in the order of the tree's leaves.
//!
//! The pin's branch comes first at every level, so the pin has rank 0. One tree over the whole metric is
//! restricted to each cluster, since a cluster need not be connected.

use super::clusters::Clustering;
use super::tree::Tree;
use crate::problem::Problem;

pub fn read_leaves(problem: &Problem, tree: &Tree, clustering: &Clustering) -> Vec<Vec<u32>> {
    let mut places = vec![Vec::new(); clustering.count()];
    for (place, &vertex) in tree.leaves.iter().enumerate() {
        places[clustering.cluster_of[vertex as usize] as usize].push(place as u32);
    }
    for (pin, places) in problem.pins.iter().zip(&mut places) {
        let leaf = tree.leaf_of[pin.vertex as usize];
        let branches: Vec<_> = tree.ancestors(leaf).map(|node| node.span.clone()).collect();
        // The sort is stable, so the other branches keep their order.
        places.sort_by_cached_key(|place| branches.partition_point(|branch| !branch.contains(place)));
    }
    places.into_iter().map(|places| places.into_iter().map(|place| tree.leaves[place as usize]).collect()).collect()
}
