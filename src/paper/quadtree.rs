//! Step 5, and Lemma 3.6: a region's cells in the order of the leaves of a quadtree (2^d children in general).
//!
//! The paper leaves the order of a node's children open. We take Hilbert's, whose jumps are shorter than Z order's.

use super::curve;
use crate::problem::{Block, Cell};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Region {
    /// The lowest corner of the smallest power-of-two square that covers the region.
    pub corner: Cell,
    /// That square's side is 2^depth.
    pub depth: u32,
    pub cells: Vec<Cell>,
}

pub fn order_cells(mut cells: Vec<Cell>, dimension: usize) -> Region {
    let block = Block::around(cells.iter().copied());
    let depth = (block.low.reach(block.high) + 1).next_power_of_two().ilog2();
    let offset = |cell: &Cell| Cell::from_axes(dimension, |axis| cell.0[axis] - block.low.0[axis]);
    curve::sort(&mut cells, &|cell| (0, curve::position(offset(cell), depth, dimension)));
    Region { corner: block.low, depth, cells }
}
