//! A layout under construction: some vertices have their cells, and the legaliser finds cells for the rest.

use super::legalise;
use super::start::Start;
use crate::best::model::{Layout, Model};
use crate::problem::{Block, Cell};
use rustc_hash::FxHashSet;

mod work {
    /// To look a cell up.
    pub const PROBE: u64 = 14;
    pub const CLAIM: u64 = 40;
}

pub struct Partial<'a> {
    pub model: &'a Model,
    /// Each vertex's cell or, until it is placed, where it would like to be.
    layout: Layout,
    is_placed: Vec<bool>,
    board: Block,
    taken: FxHashSet<Cell>,
    pub work: u64,
}

impl<'a> Partial<'a> {
    /// Only the pins are placed. The movers would like to be where `wishes` has them.
    pub fn new(model: &'a Model, wishes: Layout) -> Self {
        let taken: FxHashSet<Cell> = model.problem.fixed_cells().collect();
        let is_placed = (0..model.order()).map(|vertex| vertex >= model.movers).collect();
        let work = work::CLAIM * taken.len() as u64;
        Self { model, layout: wishes, is_placed, board: model.problem.board.block(), taken, work }
    }

    pub fn cell(&self, vertex: usize) -> Cell {
        self.model.cell(&self.layout, vertex)
    }

    pub fn is_free(&mut self, cell: Cell) -> bool {
        self.work += work::PROBE;
        self.board.contains(cell) && !self.taken.contains(&cell)
    }

    /// Keeps `cell` for a vertex yet to be named.
    pub fn claim(&mut self, cell: Cell) {
        self.work += work::CLAIM;
        self.taken.insert(cell);
    }

    pub fn release(&mut self, cell: Cell) {
        self.work += work::CLAIM;
        self.taken.remove(&cell);
    }

    pub fn wish(&mut self, mover: usize, cell: Cell) {
        let d = self.model.dimension;
        self.layout[mover * d..][..d].copy_from_slice(&cell.0[..d]);
    }

    /// `cell` must be free, or claimed for `mover`.
    pub fn place(&mut self, mover: usize, cell: Cell) {
        self.claim(cell);
        self.wish(mover, cell);
        self.is_placed[mover] = true;
    }

    pub fn finish(mut self) -> Start {
        let (placed, rest): (Vec<usize>, Vec<usize>) =
            (0..self.model.order()).partition(|&vertex| self.is_placed[vertex]);
        if !rest.is_empty() {
            let cells = placed.iter().map(|&vertex| self.cell(vertex));
            let taken = cells.chain(self.model.obstacles.iter().copied()).collect();
            legalise::among(self.model, &mut self.layout, &rest, taken, &mut self.work);
        }
        Start { layout: self.layout, work: self.work }
    }
}
