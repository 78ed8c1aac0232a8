//! A tree cut down for drawing: the FRT tree of one cluster or of all vertices, or a region's quadtree.

use super::moment::Moment;
use super::story::{Stage, TREE_BEATS};
use crate::paper::quadtree::Region;
use std::ops::Range;

/// Trees fold once they have this many nodes.
const MOST_NODES: usize = 400;

pub struct Branch {
    pub parent: Option<usize>,
    pub leaves: Range<usize>,
    pub depth: usize,
}

pub struct Branches {
    /// Vertices, or places on a thread, from left to right.
    pub leaves: Vec<u32>,
    /// Parents before their children.
    pub nodes: Vec<Branch>,
}

impl Branches {
    /// The FRT tree that the moment is about.
    pub fn of(moment: &Moment) -> Option<Self> {
        let ordered = moment.ordered()?;
        let is_whole = ordered.clustering.draw.is_none() && !moment.has_reached(Stage::Order);
        let leaves =
            if is_whole { ordered.tree.leaves.clone() } else { ordered.orders[moment.chosen_cluster()].clone() };
        let apart: Vec<f64> =
            leaves.windows(2).map(|pair| ordered.tree.distance(pair[0] as usize, pair[1] as usize)).collect();
        Some(Self::split(leaves, &apart))
    }

    pub fn of_thread(thread: &Region) -> Self {
        let level = |pair: &[crate::problem::Cell]| {
            let differing =
                |axis: usize| (pair[0].0[axis] - thread.corner.0[axis]) ^ (pair[1].0[axis] - thread.corner.0[axis]);
            f64::from((0..pair[0].0.len()).fold(1, |bits, axis| bits | differing(axis)).ilog2())
        };
        Self::split((0..thread.cells.len() as u32).collect(), &thread.cells.windows(2).map(level).collect::<Vec<_>>())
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

    /// How many levels have appeared: one in each of the first beats, and the rest in the last.
    pub fn grown(&self, moment: &Moment) -> f64 {
        let single = (TREE_BEATS - 1) as f64;
        let levels = self.height() as f64 + 1.0;
        match moment.stage {
            Stage::Tree | Stage::Order if moment.beats >= TREE_BEATS => {
                moment.time.min(single) + moment.during(TREE_BEATS - 1) * (levels - single).max(0.0)
            }
            Stage::Quadtree => 1.0 + moment.during(0) * levels,
            _ => levels,
        }
    }
}
