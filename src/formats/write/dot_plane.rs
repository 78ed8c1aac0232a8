//! Where cells lie in Graphviz's drawing: rows run downwards as on the page, and layers stand side by side.

use crate::read::POINTS_PER_INCH;
use pinlay_core::problem::{Block, Board, Cell, limits};
use pinlay_core::words::joined;

/// A board with more cells than this for each occupant would dwarf the graph, and is not drawn.
const MAX_CELLS_PER_OCCUPANT: u64 = 64;

const BOARD_COLOUR: &str = "#f6f6f6";
const BLOCKED_COLOUR: &str = "#999999";
const OUTLINE_COLOUR: &str = "#bbbbbb";

pub struct Plane {
    /// The board if it is drawn, and otherwise the block around the occupants.
    block: Block,
    is_drawn: bool,
    /// From left to right, each as [`layer`] gives it.
    layers: Vec<Layer>,
}

type Layer = [i32; limits::DIMENSION - 2];

/// The coordinates past x and y, the last first, so that layers sort with z changing fastest.
fn layer(cell: Cell) -> Layer {
    std::array::from_fn(|index| cell.0[limits::DIMENSION - 1 - index])
}

impl Plane {
    /// `occupants` are the cells of the vertices, and the blocked cells.
    pub fn new(board: &Board, occupants: &[Cell]) -> Self {
        let is_drawn =
            board.sides.is_some() && board.block().volume() <= MAX_CELLS_PER_OCCUPANT * occupants.len() as u64;
        let block = if is_drawn { board.block() } else { Block::around(occupants.iter().copied()) };
        let mut stack = block;
        stack.high.0[..2].copy_from_slice(&block.low.0[..2]);
        let mut layers: Vec<Layer> =
            if is_drawn { stack.cells().map(layer).collect() } else { occupants.iter().copied().map(layer).collect() };
        layers.sort_unstable();
        layers.dedup();
        Self { block, is_drawn, layers }
    }

    /// The middle of `cell`, in points. Graphviz's y runs upwards.
    pub fn point(&self, cell: Cell) -> [f64; 2] {
        self.point_in(self.layers.partition_point(|&other| other < layer(cell)), cell)
    }

    fn point_in(&self, layer: usize, cell: Cell) -> [f64; 2] {
        let offset = layer as f64 * (self.block.side(0) + 1) as f64;
        [offset + f64::from(cell.0[0]), 0.0 - f64::from(cell.0[1])].map(|inches| inches * POINTS_PER_INCH)
    }

    /// The board's layers and its `blocked` cells, as xdot operations. Nodes in their place would count as vertices.
    pub fn background(&self, blocked: &[Cell]) -> String {
        let layers = (0..self.layers.len()).filter(|_| self.is_drawn);
        let layers =
            layers.map(|layer| rectangle([self.block.low, self.block.high].map(|at| self.point_in(layer, at))));
        let blocked = blocked.iter().map(|&cell| rectangle([self.point(cell); 2]));
        let parts = [(BOARD_COLOUR, joined(layers, " ")), (BLOCKED_COLOUR, joined(blocked, " "))];
        let drawn = parts.iter().filter(|(_, shapes)| !shapes.is_empty());
        joined(drawn.map(|(fill, shapes)| format!("c 7 -{OUTLINE_COLOUR} C 7 -{fill} {shapes}")), " ")
    }
}

/// A filled rectangle that covers the cells from the top left one to the bottom right one.
fn rectangle([first, last]: [[f64; 2]; 2]) -> String {
    let half = POINTS_PER_INCH / 2.0;
    let [left, top, right, bottom] = [first[0] - half, first[1] + half, last[0] + half, last[1] - half];
    format!("P 4 {left} {top} {right} {top} {right} {bottom} {left} {bottom}")
}
