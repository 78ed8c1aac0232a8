//! The problem: a graph with any nets, a board, pins and blocked cells. It is validated once, on construction.

mod appearance;
mod board;
mod boxes;
mod cell;
mod cliques;
mod draft;
mod edit;
mod graph;
mod isometry;
pub mod limits;
mod nearest;
mod nets;
mod objective;
pub mod pads;
mod placement;
mod refit;
mod start;
mod sum;
mod swaps;
#[cfg(test)]
mod tests;
mod vacancies;

pub use appearance::{Appearance, Image};
pub use board::{Board, BoardChoice, check_dimension};
pub use boxes::{Corners, cells_of};
pub use cell::{Block, Cell, Norm, cube_side};
pub use cliques::LARGE_NET;
pub use draft::{Draft, NamedCell, Overrides};
pub use edit::Edit;
pub use graph::{Edge, Graph, Netlist, Opposites, check_size};
pub(crate) use isometry::Isometry;
pub use nets::{Net, check_net_size};
pub use objective::{NetsByVertex, Objective, least_half_perimeter};
pub use placement::FORMULA_STARTS;
pub use start::Start;
pub use sum::{Sum, add_down};
pub use swaps::SwapPrices;
pub use vacancies::{Spiral, Vacancies};

use crate::error::{Error, Result, quoted, refuse};
use crate::words::{count, joined};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Stands for "no vertex", "no edge" or "no pin" in arrays of indices.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pin {
    pub vertex: u32,
    pub cell: Cell,
}

/// Always has a legal placement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub graph: Arc<Graph>,
    pub board: Board,
    pub norm: Norm,
    /// Sorted by vertex, so that no result depends on the order in which they were given. On distinct vertices and
    /// distinct, unblocked cells of the board.
    pub pins: Vec<Pin>,
    /// Sorted, distinct and on the board.
    pub blocked: Vec<Cell>,
    pub appearance: Arc<Appearance>,
    /// For each vertex, its index in `pins` or [`NONE`].
    pin_of: Vec<u32>,
}

/// The verbs of a refusal. A file is what it is, but a refused edit never comes about.
struct Mood {
    is: &'static str,
    are: &'static str,
    has: &'static str,
}

const AS_IT_IS: Mood = Mood { is: "is", are: "are", has: "has" };
const AS_IT_WOULD_BE: Mood = Mood { is: "would be", are: "would be", has: "would have" };

impl Problem {
    pub fn new(graph: Arc<Graph>, board: Board, norm: Norm, pins: Vec<Pin>, blocked: Vec<Cell>) -> Result<Self> {
        Self::validated(graph, board, norm, pins, blocked, AS_IT_IS)
    }

    fn validated(
        graph: Arc<Graph>,
        board: Board,
        norm: Norm,
        mut pins: Vec<Pin>,
        mut blocked: Vec<Cell>,
        Mood { is, are, has }: Mood,
    ) -> Result<Self> {
        if graph.order() == 0 {
            refuse!("the graph {has} no vertices");
        }
        pins.sort_by_key(|pin| pin.vertex);
        blocked.sort_unstable();
        blocked.dedup();
        let block = board.block();
        let dimension = board.dimension;
        let name = |vertex: u32| quoted(&graph.names[vertex as usize]);
        let needed = graph.order() + blocked.len();
        let off_board = |cause: String| {
            let fixed = Block::around(pins.iter().map(|pin| pin.cell).chain(blocked.iter().copied()));
            match board.holding(fixed).and_then(|board| board.grown_to(needed).sides) {
                Some(sides) => Error::new(format!("{cause}; {} would do", joined(&sides, "×"))).cured_by_board(&sides),
                None => Error::new(cause),
            }
        };
        if let Some(cell) = blocked.iter().find(|&&cell| !block.contains(cell)) {
            return Err(off_board(format!(
                "the blocked cell {} {is} off the {}",
                cell.show(dimension),
                board.describe()
            )));
        }
        let mut pin_of = vec![NONE; graph.order()];
        let mut holders = FxHashMap::default();
        for (index, &Pin { vertex, cell }) in pins.iter().enumerate() {
            if !block.contains(cell) {
                let at = cell.show(dimension);
                let board = board.describe();
                let cause = format!("pin {} at {at} {is} off the {board}, whose coordinates start at 0", name(vertex));
                return Err(off_board(cause));
            }
            if blocked.binary_search(&cell).is_ok() {
                refuse!("pin {} {is} on the blocked cell {}", name(vertex), cell.show(dimension));
            }
            if std::mem::replace(&mut pin_of[vertex as usize], index as u32) != NONE {
                refuse!("vertex {} is pinned twice", name(vertex));
            }
            if let Some(other) = holders.insert(cell, vertex) {
                refuse!("pins {} and {} {are} on the same cell {}", name(other), name(vertex), cell.show(dimension));
            }
        }
        if block.volume() < needed as u64 {
            let sides = board.clone().grown_to(needed).sides.unwrap_or_default();
            let cause = format!(
                "too few cells: {}, but the {} {has} {}; {} would do",
                count(graph.order(), "vertex"),
                board.describe(),
                count(block.volume() as usize - blocked.len(), "free cell"),
                joined(&sides, "×"),
            );
            return Err(Error::new(cause).cured_by_board(&sides));
        }
        Ok(Self { graph, board, norm, pins, blocked, appearance: Arc::default(), pin_of })
    }

    /// The same problem on another board of the same dimension.
    pub fn on_board(&self, board: Board) -> Result<Self> {
        if board.dimension != self.dimension() {
            refuse!("the {} has dimension {}, but the problem {}", board.describe(), board.dimension, self.dimension());
        }
        let moved = Self::new(self.graph.clone(), board, self.norm, self.pins.clone(), self.blocked.clone())?;
        Ok(Self { appearance: self.appearance.clone(), ..moved })
    }

    pub fn order(&self) -> usize {
        self.graph.order()
    }

    pub fn dimension(&self) -> usize {
        self.board.dimension
    }

    #[inline]
    pub fn pin_index(&self, vertex: usize) -> Option<usize> {
        (self.pin_of[vertex] != NONE).then(|| self.pin_of[vertex] as usize)
    }

    #[inline]
    pub fn pin_cell(&self, vertex: usize) -> Option<Cell> {
        self.pin_index(vertex).map(|index| self.pins[index].cell)
    }

    pub fn is_blocked(&self, cell: Cell) -> bool {
        self.blocked.binary_search(&cell).is_ok()
    }

    pub fn free_vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.order()).filter(|&vertex| self.pin_of[vertex] == NONE)
    }

    /// The cells of the pins, then the blocked cells.
    pub fn fixed_cells(&self) -> impl Iterator<Item = Cell> {
        self.pins.iter().map(|pin| pin.cell).chain(self.blocked.iter().copied())
    }

    /// The board with only its pins and blocked cells taken.
    pub fn vacancies(&self) -> Vacancies {
        let mut vacancies = Vacancies::new(&self.board, self.order() + self.blocked.len());
        for cell in self.fixed_cells() {
            vacancies.take(cell);
        }
        vacancies
    }

    /// Where vertices with no pin to guide them gather: the middle of the board, or of the pins if it has none.
    pub fn centre(&self) -> Cell {
        match self.board.sides {
            Some(_) => self.board.block().centre(),
            None => Block::around(self.pins.iter().map(|pin| pin.cell)).centre(),
        }
    }

    /// The length of an edge between two pins, which no placement changes.
    pub fn fixed_length(&self, edge: &Edge) -> Option<f64> {
        Some(self.norm.distance(self.pin_cell(edge.u as usize)?, self.pin_cell(edge.v as usize)?))
    }
}
