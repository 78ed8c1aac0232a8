//! A tree cut down for drawing: the FRT tree of one cluster or of all vertices, or a region's quadtree.

use crate::paper::{quadtree::Region, tree::Tree};
use std::ops::Range;

/// Trees fold once they have this many nodes.
const MOST_NODES: usize = 400;

pub struct Branch {
    pub parent: Option<usize>,
    pub leaves: Range<usize>,
    pub depth: usize,
}

pub struct Branches {
    /// Vertices, or places on a region, from left to right.
    pub leaves: Vec<u32>,
    /// Parents before their children.
    pub nodes: Vec<Branch>,
}

impl Branches {
    /// The FRT tree, restricted to `leaves`, which must be in an order of its leaves.
    pub fn of_tree(tree: &Tree, leaves: &[u32]) -> Self {
        let apart: Vec<f64> = leaves.windows(2).map(|pair| tree.distance(pair[0] as usize, pair[1] as usize)).collect();
        Self::split(leaves.to_vec(), &apart)
    }

    pub fn of_region(region: &Region) -> Self {
        let level = |pair: &[crate::problem::Cell]| {
            let differing =
                |axis: usize| (pair[0].0[axis] - region.corner.0[axis]) ^ (pair[1].0[axis] - region.corner.0[axis]);
            f64::from((0..pair[0].0.len()).fold(1, |bits, axis| bits | differing(axis)).ilog2())
        };
        Self::split((0..region.cells.len() as u32).collect(), &region.cells.windows(2).map(level).collect::<Vec<_>>())
    }

    /// A node splits between the neighbouring leaves that are farthest `apart`.
    fn split(leaves: Vec<u32>, apart: &[f64]) -> Self {
        let mut nodes = vec![Branch { parent: None, leaves: 0..leaves.len(), depth: 0 }];
        let mut next = 0;
        while next < nodes.len() && nodes.len() < MOST_NODES {
            let Range { mut start, end } = nodes[next].leaves.clone();
            let depth = nodes[next].depth + 1;
            if end - start > 1 {
                let widest = apart[start..end - 1].iter().fold(0.0, |most: f64, &gap| most.max(gap));
                for cut in (start + 1..=end).filter(|&cut| cut == end || apart[cut - 1] == widest).take(MOST_NODES) {
                    nodes.push(Branch { parent: Some(next), leaves: start..cut, depth });
                    start = cut;
                }
            }
            next += 1;
        }
        Self { leaves, nodes }
    }

    pub fn height(&self) -> usize {
        self.nodes.last().map_or(0, |node| node.depth)
    }

    pub fn levels(&self) -> f64 {
        self.height() as f64 + 1.0
    }
}
