//! A graph's connected components, and a box of the board for each, in O(n log n + edges) time.

use crate::best::model::Model;
use crate::problem::{Block, limits};
use petgraph::unionfind::UnionFind;
use std::cmp::Reverse;

/// A component with this percentage of the vertices keeps the whole box, since a strip cut off it would distort it.
const DOMINANT_PERCENT: u64 = 90;

/// The sorted vertices of each component, the largest first.
pub fn find(model: &Model) -> Vec<Vec<u32>> {
    joined_by(model, model.edges.iter().map(|&(u, v, _)| (u, v)))
}

/// The same where an edge between two pins joins nothing, and without the pins that this leaves alone.
/// The weights are those that the annealers see, so each part is connected for them too.
pub fn parts(model: &Model) -> Vec<Vec<u32>> {
    let edges = |mover: usize| model.neighbours(mover).map(move |(to, _)| (mover as u32, to as u32));
    let mut parts = joined_by(model, (0..model.movers).flat_map(edges));
    parts.retain(|members| members.len() > 1);
    parts
}

pub fn is_dominant(size: usize, total: usize) -> bool {
    size as u64 * 100 >= total as u64 * DOMINANT_PERCENT
}

fn joined_by(model: &Model, edges: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut sets = UnionFind::<u32>::new(model.order());
    for (u, v) in edges {
        sets.union(u, v);
    }
    let labels = sets.into_labeling();
    let mut vertices: Vec<u32> = (0..model.order() as u32).collect();
    vertices.sort_by_key(|&vertex| labels[vertex as usize]);
    let same_component = |&a: &u32, &b: &u32| labels[a as usize] == labels[b as usize];
    let mut components: Vec<Vec<u32>> = vertices.chunk_by(same_component).map(<[u32]>::to_vec).collect();
    components.sort_by_key(|members| Reverse(members.len()));
    components
}

/// A box with fractional sides.
#[derive(Clone, Copy)]
pub struct Bounds {
    low: [f64; limits::DIMENSION],
    high: [f64; limits::DIMENSION],
}

impl Bounds {
    pub fn side(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    pub fn middle(&self, axis: usize) -> f64 {
        (self.low[axis] + self.high[axis]) / 2.0
    }
}

/// For each component, a part of `block` in proportion to its size.
pub fn boxes(components: &[Vec<u32>], block: Block, dimension: usize) -> Vec<Bounds> {
    let low = block.low.0.map(|low| f64::from(low) - 0.5);
    let high = block.high.0.map(|high| f64::from(high) + 0.5);
    let mut boxes = Vec::new();
    bisect(components, Bounds { low, high }, dimension, &mut boxes);
    boxes
}

fn bisect(components: &[Vec<u32>], bounds: Bounds, dimension: usize, boxes: &mut Vec<Bounds>) {
    let [largest, rest @ ..] = components else { return };
    let total: usize = components.iter().map(Vec::len).sum();
    if is_dominant(largest.len(), total) {
        boxes.push(bounds);
        return bisect(rest, bounds, dimension, boxes);
    }
    // The lower part takes the largest component, and as many more as keep it within half of the vertices.
    let mut lower_count = 1;
    let mut lower_size = largest.len();
    while 2 * (lower_size + components[lower_count].len()) <= total {
        lower_size += components[lower_count].len();
        lower_count += 1;
    }
    let axis = (0..dimension).max_by(|&a, &b| bounds.side(a).total_cmp(&bounds.side(b))).unwrap_or(0);
    let cut = bounds.low[axis] + bounds.side(axis) * lower_size as f64 / total as f64;
    let mut lower = bounds;
    let mut upper = bounds;
    lower.high[axis] = cut;
    upper.low[axis] = cut;
    bisect(&components[..lower_count], lower, dimension, boxes);
    bisect(&components[lower_count..], upper, dimension, boxes);
}
