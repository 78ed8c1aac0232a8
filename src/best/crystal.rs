//! Growing a layout like a crystal, for graphs that all but fit the lattice.
//!
//! Annealing cannot mend a slipped row or a mesh that passes an obstacle on the wrong side, since thousands of
//! vertices would have to move at once. Growth never makes those faults. It starts from one vertex on an empty
//! lattice, and always sets the vertex whose best cell is least in doubt beside the neighbours already set. An
//! earlier layout settles what the edges leave open. O(edges × log n) time for bounded degrees.

use super::model::Model;
use super::sites::Turn;
use crate::heap_key;
use crate::problem::{Block, Cell};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a cell pays for each squared step from where the guide would have it. An edge's step costs 1.
const GUIDANCE: f64 = 0.2;
/// No choice counts as surer than one whose runner-up costs this much more.
const SUREST: f64 = 2.0;
/// Turns are judged on about this many vertices.
const SAMPLE: usize = 20_000;

/// Whether the degrees are low enough for every neighbour to be adjacent, or nearly so.
pub fn suits(model: &Model) -> bool {
    let around = 2 * model.dimension;
    around > 2
        && model.edges.len() <= around * model.order()
        && (0..model.order()).all(|vertex| model.neighbours(vertex).count() <= 2 * around)
}

pub struct Crystal<'a> {
    model: &'a Model,
    guide: &'a [f64],
    cells: Vec<Option<Cell>>,
    occupants: FxHashMap<Cell, u32>,
    /// The least in doubt first. An entry is out of date unless it is its vertex's entry in `keys`.
    frontier: BinaryHeap<Reverse<u64>>,
    keys: Vec<u64>,
    pub work: u64,
}

impl<'a> Crystal<'a> {
    /// Grows the component of `seed`. `guide` has fractional coordinates for every vertex.
    pub fn new(model: &'a Model, guide: &'a [f64], seed: usize) -> Self {
        let cells = vec![None; model.order()];
        let keys = vec![0; model.order()];
        let (occupants, frontier) = Default::default();
        let mut crystal = Self { model, guide, cells, occupants, frontier, keys, work: 0 };
        crystal.set(seed, Cell::default());
        while let Some(Reverse(key)) = crystal.frontier.pop() {
            let vertex = heap_key::vertex(key);
            if crystal.keys[vertex] == key && crystal.cells[vertex].is_none() {
                let (cell, _) = crystal.choose(vertex);
                crystal.set(vertex, cell);
            }
        }
        crystal
    }

    fn adjacent(&self, cell: Cell) -> impl Iterator<Item = Cell> + use<> {
        (0..2 * self.model.dimension).map(move |side| {
            let mut next = cell;
            next.0[side / 2] += if side % 2 == 0 { 1 } else { -1 };
            next
        })
    }

    /// Sets `vertex`, and thinks again about the vertices that gain a neighbour or lose a choice by it.
    fn set(&mut self, vertex: usize, cell: Cell) {
        self.cells[vertex] = Some(cell);
        self.occupants.entry(cell).or_insert(vertex as u32);
        let beside = self.adjacent(cell).filter_map(|cell| Some(*self.occupants.get(&cell)? as usize));
        let neighbours = beside.chain([vertex]).flat_map(|vertex| self.model.neighbours(vertex));
        let affected: Vec<usize> = neighbours.map(|arc| arc.0).filter(|&other| self.cells[other].is_none()).collect();
        for other in affected {
            self.keys[other] = heap_key::new(self.choose(other).1, other as u32);
            self.frontier.push(Reverse(self.keys[other]));
            self.work += 150 * self.model.dimension as u64;
        }
    }

    /// The best cell for `vertex`, and the doubt about it, which is never negative.
    /// With no cell free beside a neighbour it shares one, and is left to the legaliser.
    fn choose(&self, vertex: usize) -> (Cell, f64) {
        let d = self.model.dimension;
        let norm = self.model.problem.norm;
        let set = || self.model.neighbours(vertex).filter_map(|(other, _)| Some((other, self.cells[other]?)));
        let mut expected = Cell::default().0.map(f64::from);
        for (axis, expected) in expected[..d].iter_mut().enumerate() {
            let from = |(other, cell): (usize, Cell)| {
                f64::from(cell.0[axis])
                    + (self.guide[vertex * d + axis] - self.guide[other * d + axis]).clamp(-1.0, 1.0)
            };
            *expected = set().map(from).sum::<f64>() / set().count() as f64;
        }
        let shared = Cell::from_axes(d, |axis| expected[axis].round() as i32);
        let mut best = shared;
        let mut least = 4.0 * SUREST;
        let mut second = f64::INFINITY;
        for cell in set().flat_map(|(_, cell)| self.adjacent(cell)).filter(|cell| !self.occupants.contains_key(cell)) {
            let stretch: f64 = set().map(|(_, other)| norm.distance(cell, other) - 1.0).sum();
            let straying: f64 = (0..d).map(|axis| (f64::from(cell.0[axis]) - expected[axis]).powi(2)).sum();
            let price = stretch + GUIDANCE * straying;
            if price < least {
                (best, least, second) = (cell, price, least);
            } else if cell != best {
                second = second.min(price);
            }
        }
        (best, least + SUREST - (second - least).min(SUREST))
    }

    /// Positions on the board, turned and shifted to suit the pins and obstacles, and the box round them.
    /// Vertices of other components stay where the guide has them.
    pub fn positions(&self) -> (Vec<f64>, Block) {
        let model = self.model;
        let d = self.model.dimension;
        let grown =
            |vertices: std::ops::Range<usize>| vertices.filter_map(|vertex| Some((vertex, self.cells[vertex]?)));
        let middle = Block::around(grown(0..model.order()).map(|(_, cell)| cell));
        let pins: Vec<(usize, Cell)> = grown(model.movers..model.order()).collect();
        let vacancies = model.problem.vacancies();
        let placing = |turn: Turn| {
            let turned = move |cell: Cell| {
                Cell::from_axes(d, |axis| cell.0[turn.source[axis]] * if turn.flips(axis) { -1 } else { 1 })
            };
            let shift = Cell::from_axes(d, |axis| {
                let mut shifts: Vec<i32> =
                    pins.iter().map(|&(pin, cell)| model.pin_cell(pin).0[axis] - turned(cell).0[axis]).collect();
                shifts.sort_unstable();
                let centre = Block::around([turned(middle.low), turned(middle.high)]).centre();
                shifts.get(pins.len() / 2).copied().unwrap_or(model.core.centre().0[axis] - centre.0[axis])
            });
            move |cell: Cell| Cell::from_axes(d, |axis| turned(cell).0[axis] + shift.0[axis])
        };
        let misfit = |place: &dyn Fn(Cell) -> Cell| {
            let strain = |&(pin, cell): &(usize, Cell)| model.problem.norm.distance(place(cell), model.pin_cell(pin));
            let sample = grown(0..model.movers).step_by(model.movers / SAMPLE + 1);
            pins.iter().map(strain).sum::<f64>()
                + sample.filter(|&(_, cell)| !vacancies.is_vacant(place(cell))).count() as f64
        };
        let judged = Turn::all(d).map(placing).map(|place| (misfit(&place), place));
        let mut positions = self.guide.to_vec();
        let mut block = model.core;
        if let Some((_, place)) = judged.min_by(|a, b| a.0.total_cmp(&b.0)) {
            for (vertex, cell) in grown(0..model.order()) {
                positions[vertex * d..][..d].copy_from_slice(&place(cell).0.map(f64::from)[..d]);
            }
            block = block.union(Block::around([place(middle.low), place(middle.high)]));
        }
        (positions, block.clipped(model.problem.board.block()))
    }
}
