//! The shape that a regular graph takes on an empty lattice, with no board to fit and no pins.
//!
//! Vertices come in maximum adjacency order, and each takes the free cell nearest to the mean of its placed
//! neighbours. Where cells tie, each is tried with the next few vertices (the pilot method). Once a patch is right it
//! forces the rest, so the first patch is grown several times. O(edges × log n) time for bounded degrees.

use super::lattice::{nearest_offsets, plus};
use crate::best::model::SizedGraph;
use crate::problem::{Block, Cell, NONE, Norm};
use crate::random::Random;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::LazyLock;

/// Shapes have at most this many axes.
const MAX_AXES: usize = 4;
/// A vertex looks at this many cells for each squared axis count. If all are taken, the graph has no regular shape.
const CELLS_PER_SQUARED_AXIS: usize = 9;
/// How many more vertices are placed to judge a tie.
const LOOKAHEAD: usize = 6;
/// The first patch's vertices for each squared axis count, and how many times at most it is grown.
const PATCH_PER_SQUARED_AXIS: usize = 8;
const MAX_PATCHES: usize = 24;
/// The whole is grown from at most this many vertices. More finds a sheared or crumpled shape out, and takes longer.
const MAX_FIRST_VERTICES: usize = 5;

mod work {
    pub const VERTEX: u64 = 150;
    pub const PROBE: u64 = 14;
    pub const ARC: u64 = 4;
}

/// For each number of axes from 1, the steps to the cells that a vertex looks at.
static OFFSETS: LazyLock<Vec<Vec<Cell>>> = LazyLock::new(|| {
    (1..=MAX_AXES).map(|axes| nearest_offsets(CELLS_PER_SQUARED_AXIS * axes * axes, axes, Norm::L2)).collect()
});

/// The degree of the densest stencil that is worth unfolding: a cube of side 3, or a diamond of radius 2.
pub fn max_neighbours(dimension: usize) -> usize {
    let axes = dimension.min(MAX_AXES);
    (3_usize.pow(axes as u32) - 1).max(2 * axes * (axes + 1))
}

pub struct Shape {
    /// For each vertex.
    pub cells: Vec<Cell>,
    /// By how much the edges' squared lengths exceed 1, in all.
    pub strain: u64,
}

/// The least strained shape of the connected `graph` in up to `dimension` axes, and the flattest of equals.
pub fn unfold(graph: &SizedGraph, dimension: usize, random: &mut Random, work: &mut u64) -> Option<Shape> {
    let rank = |shape: &Shape| (shape.strain, shape.extent().volume());
    let mut best = unfold_once(graph, dimension, random, work)?;
    for _ in 1..MAX_FIRST_VERTICES {
        // A shape that fills its box is as regular as any.
        if best.strain == 0 || best.extent().volume() == graph.order() as u64 {
            break;
        }
        let other = unfold_once(graph, dimension, random, work);
        best = other.filter(|other| rank(other) < rank(&best)).unwrap_or(best);
    }
    Some(best)
}

/// The same from one first vertex.
fn unfold_once(graph: &SizedGraph, dimension: usize, random: &mut Random, work: &mut u64) -> Option<Shape> {
    let order = maximum_adjacency_order(graph, random.below(graph.order()));
    let mut rank = vec![0; graph.order()];
    for (&vertex, place) in order.iter().zip(0..) {
        rank[vertex as usize] = place;
    }
    *work += work::VERTEX * graph.order() as u64 + 10 * work::ARC * graph.arcs.len() as u64;
    let mut best: Option<Shape> = None;
    for axes in dimension.min(2)..=dimension.min(MAX_AXES) {
        let (cells, taken) = Default::default();
        let mut growth = Growth { graph, order: &order, rank: &rank, axes, cells, taken, work };
        let Some(strain) = growth.run(random) else { continue };
        if best.as_ref().is_none_or(|best| strain < best.strain) {
            best = Some(Shape { cells: rank.iter().map(|&place| growth.cells[place as usize]).collect(), strain });
        }
        if strain == 0 {
            break;
        }
    }
    best
}

/// Each vertex has the most neighbours among those before it, and of equals it was met first.
fn maximum_adjacency_order(graph: &SizedGraph, first: usize) -> Vec<u32> {
    let mut counts = vec![0_u32; graph.order()];
    let mut met_at = vec![NONE; graph.order()];
    let mut is_done = vec![false; graph.order()];
    let mut frontier = BinaryHeap::from([(0, Reverse(0), first as u32)]);
    let mut order = Vec::with_capacity(graph.order());
    while let Some((_, _, vertex)) = frontier.pop() {
        if std::mem::replace(&mut is_done[vertex as usize], true) {
            continue;
        }
        order.push(vertex);
        for &(to, _) in graph.arcs(vertex as usize).iter().filter(|&&(to, _)| !is_done[to as usize]) {
            counts[to as usize] += 1;
            met_at[to as usize] = met_at[to as usize].min(order.len() as u32);
            frontier.push((counts[to as usize], Reverse(met_at[to as usize]), to));
        }
    }
    order
}

struct Growth<'a> {
    graph: &'a SizedGraph,
    order: &'a [u32],
    /// Each vertex's place in `order`.
    rank: &'a [u32],
    axes: usize,
    /// Those of the first vertices in `order`.
    cells: Vec<Cell>,
    taken: FxHashSet<Cell>,
    work: &'a mut u64,
}

impl Growth<'_> {
    /// Places every vertex, and returns the strain.
    fn run(&mut self, random: &mut Random) -> Option<u64> {
        let size = self.order.len().min(PATCH_PER_SQUARED_AXIS * self.axes * self.axes);
        let mut best: Option<(u64, Vec<Cell>)> = None;
        for attempt in 0..MAX_PATCHES.min(size) {
            let careless = if attempt == 0 { 0 } else { 1 + random.below(size.min(4 * self.axes) - 1) };
            self.truncate(0);
            let Some(strain) = self.patch(careless, size, random) else { continue };
            if best.as_ref().is_none_or(|(least, _)| strain < *least) {
                best = Some((strain, self.cells.clone()));
            }
            if strain == 0 {
                break;
            }
        }
        let (strain, patch) = best?;
        self.truncate(0);
        patch.into_iter().for_each(|cell| self.push(cell));
        Some(strain + self.extend(self.order.len())?)
    }

    /// Places the first `size` vertices, of which so many `careless` ones take any cell that is nearly the best.
    fn patch(&mut self, careless: usize, size: usize, random: &mut Random) -> Option<u64> {
        self.push(Cell::default());
        let mut strain = 0;
        for _ in 0..careless {
            let options = self.options(random.below(2) == 0);
            let &(added, cell) = options.get(random.below(options.len().max(1)))?;
            strain += added;
            self.push(cell);
        }
        Some(strain + self.extend(size)?)
    }

    /// Places vertices until there are `size`, and returns the strain that they add.
    fn extend(&mut self, size: usize) -> Option<u64> {
        let mut strain = 0;
        while self.cells.len() < size {
            let options = self.options(false);
            let (added, mut chosen) = *options.first()?;
            let mut least = u64::MAX;
            for &(_, cell) in options.iter().filter(|_| options.len() > 1) {
                let outlook = self.outlook(cell);
                if outlook < least {
                    (least, chosen) = (outlook, cell);
                }
                if least == 0 {
                    break;
                }
            }
            strain += added;
            self.push(chosen);
        }
        Some(strain)
    }

    /// The strain that the next few vertices would add after this one took `cell`.
    fn outlook(&mut self, cell: Cell) -> u64 {
        let before = self.cells.len();
        self.push(cell);
        let mut strain = 0;
        while self.cells.len() < self.order.len().min(before + 1 + LOOKAHEAD) {
            let Some(&(added, cell)) = self.options(false).first() else {
                strain = u64::MAX;
                break;
            };
            strain += added;
            self.push(cell);
        }
        self.truncate(before);
        strain
    }

    /// The best free cells for the next vertex, each with the strain that it adds. The farthest from the neighbours'
    /// neighbours comes first, which keeps rows straight.
    fn options(&mut self, is_lenient: bool) -> Vec<(u64, Cell)> {
        let vertex = self.order[self.cells.len()];
        let near: Vec<Cell> = self.placed_neighbours(vertex).map(|(_, cell)| cell).collect();
        let count = near.len() as f64;
        let mean = |axis: usize| near.iter().map(|cell| f64::from(cell.0[axis])).sum::<f64>() / count;
        let centre = Cell::from_axes(self.axes, |axis| (mean(axis) + 0.5).floor() as i32);
        let shift = (0..self.axes).map(|axis| (mean(axis) - f64::from(centre.0[axis])).powi(2)).sum::<f64>().sqrt();
        let slack = if is_lenient { near.len() as u64 } else { 0 };

        let mut options = Vec::new();
        let mut reach = f64::INFINITY;
        for &offset in &OFFSETS[self.axes - 1] {
            let length = offset.squared_distance(Cell::default()).sqrt();
            if length > reach {
                break;
            }
            *self.work += work::PROBE;
            let cell = plus(centre, offset);
            if !self.taken.contains(&cell) {
                // No cell beyond this is as near to the mean, nor nearly so.
                reach = reach.min(length + 2.0 * shift + if is_lenient { 0.5 } else { 0.01 });
                options.push((near.iter().map(|&other| cell.squared_distance(other) as u64 - 1).sum::<u64>(), cell));
            }
        }
        *self.work += work::VERTEX + work::ARC * (near.len() * options.len()) as u64;
        let least = options.iter().map(|&(strain, _)| strain).min().unwrap_or(0);
        options.retain(|&(strain, _)| strain <= least + slack);
        if options.len() > 1 {
            let second = self.placed_neighbours(vertex).flat_map(|(other, _)| self.placed_neighbours(other));
            let beyond: Vec<Cell> = second.map(|(_, cell)| cell).collect();
            let spread = |cell: Cell| beyond.iter().map(|&other| cell.squared_distance(other) as u64).sum::<u64>();
            options.sort_by_cached_key(|&(_, cell)| Reverse(spread(cell)));
            *self.work += work::VERTEX + work::ARC * (beyond.len() * options.len()) as u64;
        }
        options
    }

    fn placed_neighbours(&self, vertex: u32) -> impl Iterator<Item = (u32, Cell)> {
        let arcs = self.graph.arcs(vertex as usize).iter();
        arcs.filter_map(|&(to, _)| Some((to, *self.cells.get(self.rank[to as usize] as usize)?)))
    }

    fn push(&mut self, cell: Cell) {
        self.taken.insert(cell);
        self.cells.push(cell);
    }

    fn truncate(&mut self, size: usize) {
        for cell in self.cells.drain(size..) {
            self.taken.remove(&cell);
        }
    }
}

impl Shape {
    pub fn extent(&self) -> Block {
        Block::around(self.cells.iter().copied())
    }
}
