//! Steps on the lattice.

use crate::problem::{Cell, Norm};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub fn plus(cell: Cell, step: Cell) -> Cell {
    Cell(std::array::from_fn(|axis| cell.0[axis].wrapping_add(step.0[axis])))
}

pub fn minus(cell: Cell, step: Cell) -> Cell {
    Cell(std::array::from_fn(|axis| cell.0[axis].wrapping_sub(step.0[axis])))
}

/// The cells one step from `cell`.
pub fn adjacent(cell: Cell, dimension: usize) -> impl Iterator<Item = Cell> {
    (0..2 * dimension).map(move |side| {
        let mut next = cell;
        next.0[side / 2] += if side % 2 == 0 { 1 } else { -1 };
        next
    })
}

/// The `count` cells nearest to the origin, the nearest first, in O(count × log count) time.
pub fn nearest_offsets(count: usize, dimension: usize, norm: Norm) -> Vec<Cell> {
    let origin = Cell::default();
    let mut seen = FxHashSet::from_iter([origin]);
    // The bits of a length sort as it does.
    let mut frontier = BinaryHeap::from([Reverse((0, origin))]);
    let mut offsets = Vec::with_capacity(count);
    while let Some(Reverse((_, offset))) = frontier.pop().filter(|_| offsets.len() < count) {
        offsets.push(offset);
        let unseen = adjacent(offset, dimension).filter(|&next| seen.insert(next));
        frontier.extend(unseen.map(|next| Reverse((norm.distance(origin, next).to_bits(), next))));
    }
    offsets
}
