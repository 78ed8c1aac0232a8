//! Section 2.3: a connected 0-extension of the tree.
//!
//! Going up, a node with pins below it takes the label of its first labelled child. Going down, every other node
//! takes its parent's. If two vertices get different labels, both pins lie below their lowest common ancestor,
//! so property (iii) holds with the constant 3, and no randomness is needed.

use super::clusters::Clustering;
use super::tree::Tree;
use crate::problem::Problem;

/// For each node, its pin; the number of pins for a component that has none.
pub fn label_nodes(problem: &Problem, tree: &Tree) -> Vec<u32> {
    let unlabelled = problem.pins.len() as u32;
    let mut labels = vec![unlabelled; tree.nodes.len()];
    for (index, pin) in problem.pins.iter().enumerate() {
        labels[tree.leaf_of[pin.vertex as usize] as usize] = index as u32;
    }
    let joined = |&node: &usize| tree.nodes[tree.nodes[node].parent as usize].radius.is_finite();
    for node in (1..labels.len()).rev().filter(joined) {
        if labels[node] != unlabelled {
            labels[tree.nodes[node].parent as usize] = labels[node];
        }
    }
    for node in (1..labels.len()).filter(joined) {
        if labels[node] == unlabelled {
            labels[node] = labels[tree.nodes[node].parent as usize];
        }
    }
    labels
}

pub fn extend(problem: &Problem, tree: &Tree) -> Clustering {
    let labels = label_nodes(problem, tree);
    let cluster_of: Vec<u32> = tree.leaf_of.iter().map(|&leaf| labels[leaf as usize]).collect();
    let to_own_pin = |(vertex, &cluster): (usize, &u32)| {
        problem.pins.get(cluster as usize).map_or(0.0, |pin| tree.distance(vertex, pin.vertex as usize))
    };
    Clustering { to_pin: cluster_of.iter().enumerate().map(to_own_pin).collect(), cluster_of, draw: None }
}
