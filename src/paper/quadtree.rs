//! Step 5, and Lemma 3.6: the order b_{i,j} of a region Y_{i,j}, which is that of the leaves of a quadtree (with 2^d
//! children in general). It does for a region of any shape what a space-filling curve does for a square.
//!
//! The paper leaves the order of a node's children open. We take Hilbert's, whose jumps are shorter than Z order's.

use super::curve;
use crate::problem::{Block, Cell};
use serde::{Deserialize, Serialize};

/// Y_{i,j}, with its quadtree.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Region {
    /// The lowest corner of the smallest power-of-two square that covers the region.
    pub corner: Cell,
    /// That square's side is 2^depth.
    pub depth: u32,
    /// In quadtree order: b_{i,j} gives each cell its index here.
    pub cells: Vec<Cell>,
}

pub fn order_cells(mut cells: Vec<Cell>, dimension: usize) -> Region {
    let block = Block::around(cells.iter().copied());
    let depth = (block.low.reach(block.high) + 1).next_power_of_two().ilog2();
    let offset = |cell: &Cell| Cell::from_axes(dimension, |axis| cell.0[axis] - block.low.0[axis]);
    cells.sort_by_cached_key(|cell| curve::position(offset(cell), depth, dimension));
    Region { corner: block.low, depth, cells }
}
