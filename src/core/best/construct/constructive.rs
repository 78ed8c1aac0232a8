//! Constructive placement by cluster growth, for graphs that all but fit the lattice.
//!
//! Annealing cannot mend a slipped row or a mesh that passes an obstacle on the wrong side, since thousands of
//! vertices would have to move at once. Growth never makes those faults. It starts from one vertex on an empty
//! lattice, and always places the vertex whose best cell is least in doubt beside the neighbours already placed. An
//! earlier layout, the *guide*, settles what the edges leave open. O(edges × log n) time for bounded degrees.

use super::lattice::{adjacent, plus};
use crate::best::model::{Model, cheapest};
use crate::heap_key;
use crate::problem::{Block, Cell, Isometry, limits};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// What a cell pays for each squared step from where the guide would have it, where an edge's step costs 1.
/// More copies the guide's faults, and less leaves more choices to chance.
const GUIDANCE: f64 = 0.2;
/// No choice counts as surer than one whose runner-up costs this much more, so that among sure choices the cheapest
/// comes first.
const SUREST: f64 = 2.0;
/// A vertex shares a cell, and is left to the legaliser, rather than take a free one at this price.
const DEAREST: f64 = 4.0 * SUREST;
/// Orientations are judged on about this many vertices. More would be surer, and slower.
const SAMPLE: usize = 20_000;

mod work {
    pub const CHOICE_PER_AXIS: u64 = 150;
}

/// Whether the degrees are low enough for every neighbour to be adjacent, or nearly so: at most twice the lattice's.
pub fn suits(model: &Model) -> bool {
    let max_neighbours = 4 * model.dimension;
    model.dimension > 1
        && 2 * model.edges.len() <= max_neighbours * model.order()
        && (0..model.order()).all(|vertex| model.neighbours(vertex).count() <= max_neighbours)
}

struct Choice {
    cell: Cell,
    /// Never negative.
    doubt: f64,
}

pub struct Growth<'a> {
    model: &'a Model,
    guide: &'a [f64],
    cells: Vec<Option<Cell>>,
    occupants: FxHashMap<Cell, u32>,
    /// The least in doubt first. An entry is out of date unless it is its vertex's entry in `keys`.
    frontier: BinaryHeap<Reverse<u64>>,
    keys: Vec<u64>,
    pub work: u64,
}

impl<'a> Growth<'a> {
    /// Places the component of `seed`. `guide` has fractional coordinates for every vertex.
    pub fn new(model: &'a Model, guide: &'a [f64], seed: usize) -> Self {
        let mut growth = Self {
            model,
            guide,
            cells: vec![None; model.order()],
            occupants: FxHashMap::default(),
            frontier: BinaryHeap::new(),
            keys: vec![0; model.order()],
            work: 0,
        };
        growth.place(seed, Cell::default());
        while let Some(Reverse(key)) = growth.frontier.pop() {
            let vertex = heap_key::vertex(key);
            if growth.keys[vertex] == key && growth.cells[vertex].is_none() {
                growth.place(vertex, growth.choose(vertex).cell);
            }
        }
        growth
    }

    fn placed_neighbours(&self, vertex: usize) -> impl Iterator<Item = (usize, Cell)> {
        self.model.neighbours(vertex).filter_map(|(other, _)| Some((other, self.cells[other]?)))
    }

    fn placed_among(&self, vertices: Range<usize>) -> impl Iterator<Item = (usize, Cell)> {
        vertices.filter_map(|vertex| Some((vertex, self.cells[vertex]?)))
    }

    /// Places `vertex`, and thinks again about the vertices that gain a neighbour or lose a choice by it.
    fn place(&mut self, vertex: usize, cell: Cell) {
        self.cells[vertex] = Some(cell);
        self.occupants.entry(cell).or_insert(vertex as u32);
        let beside = adjacent(cell, self.model.dimension).filter_map(|cell| Some(*self.occupants.get(&cell)? as usize));
        let neighbours = beside.chain([vertex]).flat_map(|vertex| self.model.neighbours(vertex));
        let affected: Vec<usize> =
            neighbours.map(|(other, _)| other).filter(|&other| self.cells[other].is_none()).collect();
        for other in affected {
            self.keys[other] = heap_key::new(self.choose(other).doubt, other as u32);
            self.frontier.push(Reverse(self.keys[other]));
            self.work += work::CHOICE_PER_AXIS * self.model.dimension as u64;
        }
    }

    /// Where the guide would have `vertex`: on average, a step from each placed neighbour in the guide's direction.
    fn expected(&self, vertex: usize) -> [f64; limits::DIMENSION] {
        let d = self.model.dimension;
        let count = self.placed_neighbours(vertex).count() as f64;
        let mut expected = [0.0; limits::DIMENSION];
        for (axis, expected) in expected[..d].iter_mut().enumerate() {
            let stepped = |(other, cell): (usize, Cell)| {
                let direction = self.guide[vertex * d + axis] - self.guide[other * d + axis];
                f64::from(cell.0[axis]) + direction.clamp(-1.0, 1.0)
            };
            *expected = self.placed_neighbours(vertex).map(stepped).sum::<f64>() / count;
        }
        expected
    }

    /// The best free cell beside a placed neighbour of `vertex`.
    fn choose(&self, vertex: usize) -> Choice {
        let d = self.model.dimension;
        let norm = self.model.problem.norm;
        let expected = self.expected(vertex);
        let mut best = Cell::from_axes(d, |axis| expected[axis].round() as i32);
        let mut least = DEAREST;
        let mut runner_up = f64::INFINITY;
        let candidates = self.placed_neighbours(vertex).flat_map(|(_, cell)| adjacent(cell, d));
        for cell in candidates.filter(|cell| !self.occupants.contains_key(cell)) {
            let stretch: f64 = self.placed_neighbours(vertex).map(|(_, other)| norm.distance(cell, other) - 1.0).sum();
            let straying: f64 = (0..d).map(|axis| (f64::from(cell.0[axis]) - expected[axis]).powi(2)).sum();
            let price = stretch + GUIDANCE * straying;
            if price < least {
                runner_up = least;
                least = price;
                best = cell;
            } else if cell != best {
                runner_up = runner_up.min(price);
            }
        }
        Choice { cell: best, doubt: least + SUREST - (runner_up - least).min(SUREST) }
    }

    /// Positions on the board, oriented and shifted to suit the pins and obstacles, and the box round them.
    /// Vertices of other components stay where the guide has them.
    pub fn on_board(&self) -> (Vec<f64>, Block) {
        let model = self.model;
        let d = model.dimension;
        let extent = Block::around(self.placed_among(0..model.order()).map(|(_, cell)| cell));
        let pins: Vec<(usize, Cell)> = self.placed_among(model.movers..model.order()).collect();
        let vacancies = model.problem.vacancies();
        let misfit = |motion: &Motion| {
            let distance_from_home =
                |&(pin, cell): &(usize, Cell)| model.problem.norm.distance(motion.apply(cell), model.pin_cell(pin));
            let sample = self.placed_among(0..model.movers).step_by(model.movers / SAMPLE + 1);
            let obstructed = sample.filter(|&(_, cell)| !vacancies.is_vacant(motion.apply(cell))).count();
            pins.iter().map(distance_from_home).sum::<f64>() + obstructed as f64
        };
        let motions = Isometry::all(d).map(|isometry| Motion::fitted(model, isometry, &pins, extent));
        let mut positions = self.guide.to_vec();
        let mut block = model.core;
        if let Some(motion) = cheapest(motions, misfit) {
            for (vertex, cell) in self.placed_among(0..model.order()) {
                positions[vertex * d..][..d].copy_from_slice(&motion.apply(cell).0.map(f64::from)[..d]);
            }
            block = block.union(motion.apply_to_block(extent));
        }
        (positions, block.clipped(model.problem.board.block()))
    }
}

/// A rigid motion from the lattice on which the layout grew to the board.
struct Motion {
    isometry: Isometry,
    shift: Cell,
}

impl Motion {
    /// Follows `isometry` by the median of the shifts that would bring `pins` home. With no pins, centres `extent`.
    fn fitted(model: &Model, isometry: Isometry, pins: &[(usize, Cell)], extent: Block) -> Self {
        let unshifted = Self { isometry, shift: Cell::default() };
        let centre = unshifted.apply_to_block(extent).centre();
        let shift = Cell::from_axes(model.dimension, |axis| {
            let way_home = |&(pin, cell): &(usize, Cell)| model.pin_cell(pin).0[axis] - unshifted.apply(cell).0[axis];
            let mut shifts: Vec<i32> = pins.iter().map(way_home).collect();
            shifts.sort_unstable();
            shifts.get(pins.len() / 2).copied().unwrap_or(model.core.centre().0[axis] - centre.0[axis])
        });
        Self { shift, ..unshifted }
    }

    fn apply(&self, cell: Cell) -> Cell {
        plus(self.isometry.apply(cell), self.shift)
    }

    fn apply_to_block(&self, block: Block) -> Block {
        Block::around([self.apply(block.low), self.apply(block.high)])
    }
}
