//! What the examples are built with.

use crate::error::{Result, refuse};
use crate::problem::{Appearance, Block, Board, Cell, Edge, Graph, Image, Net, Norm, Opposites, Pin, Problem};

/// An exhibit may have this many vertices, nearly all of them pins.
pub const MAX_EXHIBIT_VERTICES: u64 = 300_000;

pub struct Exhibit {
    pub problem: Problem,
    /// The paper's fractional solution, as edge lengths.
    pub fractional: Option<Vec<f64>>,
    /// Placements worth showing, each with its name.
    pub placements: Vec<(&'static str, Vec<Cell>)>,
}

/// A problem under construction.
#[derive(Clone)]
pub struct Blueprint {
    pub(super) board: Board,
    pub(super) norm: Norm,
    pub(super) names: Vec<String>,
    pub(super) edges: Vec<Edge>,
    pub(super) nets: Vec<Net>,
    pub(super) pins: Vec<Pin>,
    pub(super) blocked: Vec<Cell>,
    pub(super) image: Option<Image>,
}

impl Blueprint {
    /// `vertices` vertices, named by their numbers from 1.
    pub(super) fn new(board: Board, vertices: usize) -> Self {
        Self {
            board,
            norm: Norm::L2,
            names: (1..=vertices).map(|number| number.to_string()).collect(),
            edges: vec![],
            nets: vec![],
            pins: vec![],
            blocked: vec![],
            image: None,
        }
    }

    pub(super) fn vertex(&mut self, name: String) -> usize {
        self.names.push(name);
        self.names.len() - 1
    }

    pub(super) fn join(&mut self, u: usize, v: usize, weight: f64) {
        self.edges.push(Edge { u: u as u32, v: v as u32, weight });
    }

    pub(super) fn pinned(mut self, pins: &[(usize, &[i32])]) -> Self {
        self.pins.extend(pins.iter().map(|&(vertex, at)| Pin { vertex: vertex as u32, cell: Cell::new(at) }));
        self
    }

    /// Pins a new vertex on every cell of `slab` but `holes`, and returns each cell's vertex.
    pub(super) fn fill(&mut self, slab: Block, holes: &[Cell]) -> rustc_hash::FxHashMap<Cell, usize> {
        let holes: rustc_hash::FxHashSet<&Cell> = holes.iter().collect();
        let pin = |cell: Cell| {
            let vertex = self.vertex(format!("p{}", self.pins.len() + 1));
            self.pins.push(Pin { vertex: vertex as u32, cell });
            (cell, vertex)
        };
        slab.cells().filter(|cell| !holes.contains(cell)).map(pin).collect()
    }

    pub(super) fn finish(self) -> Result<Problem> {
        let graph = Graph::new(self.names, self.edges, Opposites::Add, &mut Vec::new())?.with_nets(self.nets)?;
        let problem = Problem::new(graph.into(), self.board, self.norm, self.pins, self.blocked)?;
        Ok(problem.with_appearance(Appearance { image: self.image, ..Appearance::default() }))
    }
}

/// The box with these sides, if an exhibit may fill it.
pub fn slab(sides: &[i64]) -> Result<Block> {
    let cells = sides.iter().fold(1_u64, |cells, &side| cells.saturating_mul(side as u64));
    if cells > MAX_EXHIBIT_VERTICES {
        refuse!(
            "this exhibit is too large to build: it would have more vertices than the limit of {MAX_EXHIBIT_VERTICES}"
        );
    }
    Ok(Block::with_sides(&sides.iter().map(|&side| side as i32).collect::<Vec<_>>()))
}

/// The placement with the first vertices, which are the free ones, on `cells` or as near as is legal.
pub fn placed(problem: &Problem, cells: &[Cell]) -> Vec<Cell> {
    let wanted: Vec<Cell> =
        (0..problem.order()).map(|vertex| problem.pin_cell(vertex).unwrap_or_else(|| cells[vertex])).collect();
    problem.nearest_legal(&wanted)
}
