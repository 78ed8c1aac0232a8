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

impl Region {
    pub fn in_this_order(cells: Vec<Cell>) -> Self {
        let block = Block::around(cells.iter().copied());
        Self { corner: block.low, depth: (block.low.reach(block.high) + 1).next_power_of_two().ilog2(), cells }
    }
}

pub fn order_cells(cells: Vec<Cell>, dimension: usize) -> Region {
    let mut region = Region::in_this_order(cells);
    let Region { corner, depth, .. } = region;
    let offset = |cell: &Cell| Cell::from_axes(dimension, |axis| cell.0[axis] - corner.0[axis]);
    region.cells.sort_by_cached_key(|cell| curve::position(offset(cell), depth, dimension));
    region
}

/// The obvious way: row by row. Cells Δ places apart then lie up to Δ apart, and not its d-th root.
pub fn row_by_row(mut cells: Vec<Cell>) -> Region {
    cells.sort_unstable_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
    Region::in_this_order(cells)
}
