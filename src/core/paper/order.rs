//! Step 2, and Lemma 3.1: the order q_i of each cluster C_i, read off the tree's leaves.
//!
//! The lemma promises q_i(t_i) = 0, and that the edges inside the cluster have
//! Σ w_uv · |q_i(u) − q_i(v)|^(1/d) = O(log n) · Σ w_uv · D(u, v), here in expectation over the tree.
//!
//! The pin's branch comes first at every level, so the pin has rank 0. One tree over the whole metric is
//! restricted to each cluster, since a cluster need not be connected.

use super::clusters::{Clustering, distances_within};
use super::tree::Tree;
use crate::problem::Problem;

/// For each cluster, its vertices by rank.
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

/// The obvious way: by distance from the pin. All the vertices at one distance then come between an edge's two ends.
pub fn by_distance(problem: &Problem, lengths: &[f64], clustering: &Clustering) -> Vec<Vec<u32>> {
    let distances = distances_within(problem, lengths, clustering);
    let mut orders = vec![Vec::new(); clustering.count()];
    for (&cluster, vertex) in clustering.cluster_of.iter().zip(0_u32..) {
        orders[cluster as usize].push(vertex);
    }
    for order in &mut orders {
        order.sort_by(|&a, &b| distances[a as usize].total_cmp(&distances[b as usize]));
    }
    orders
}
