//! The rotations and reflections that map the lattice to itself: axes are permuted, and some are reversed.
//!
//! There are 2^d · d! of them, so only the first three axes are moved, which makes at most 48.

use crate::problem::Cell;

const MAX_MOVED_AXES: usize = 3;

/// Those that move only the first two axes come first.
const AXIS_ORDERS: [[usize; MAX_MOVED_AXES]; 6] = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]];

pub struct Isometry {
    /// For each axis, the axis that it is read from.
    pub source: Vec<usize>,
    /// One bit for each axis.
    reversed: u32,
}

impl Isometry {
    /// The identity comes first.
    pub fn all(dimension: usize) -> impl Iterator<Item = Self> {
        let moved = Self::moved_axes(dimension);
        let orders = AXIS_ORDERS.into_iter().take((1..=moved).product());
        orders.flat_map(move |order| {
            let source: Vec<usize> = order.into_iter().chain(MAX_MOVED_AXES..).take(dimension).collect();
            (0..1 << moved).map(move |reversed| Self { source: source.clone(), reversed })
        })
    }

    pub fn moved_axes(dimension: usize) -> usize {
        dimension.min(MAX_MOVED_AXES)
    }

    pub fn apply(&self, cell: Cell) -> Cell {
        Cell::from_axes(self.source.len(), |axis| {
            let at = cell.0[self.source[axis]];
            if self.reverses(axis) { -at } else { at }
        })
    }

    pub fn reverses(&self, axis: usize) -> bool {
        self.reversed >> axis & 1 == 1
    }
}
