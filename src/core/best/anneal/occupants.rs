//! Which vertex is on each cell of a window, in O(1) time: from an array, or from a hash map if most cells are empty.

use crate::problem::{Block, NONE};
use rustc_hash::FxHashMap;

/// The occupant of a cell that nothing may move to.
pub const OBSTACLE: u32 = NONE - 1;
/// Windows with more cells than this for each occupant use the hash map, which is slower but takes no more memory.
const MAX_LISTED_CELLS_PER_OCCUPANT: u64 = 64;

/// Points are measured from the window's lowest corner. An empty cell holds [`NONE`].
pub struct Occupants<const D: usize> {
    pub sides: [u32; D],
    listed: Vec<u32>,
    hashed: FxHashMap<[i32; D], u32>,
}

impl<const D: usize> Occupants<D> {
    /// An empty window, which will hold about `occupants`.
    pub fn new(window: Block, occupants: usize) -> Self {
        let is_listed = window.volume() <= MAX_LISTED_CELLS_PER_OCCUPANT * occupants as u64;
        Self {
            sides: std::array::from_fn(|axis| window.side(axis) as u32),
            listed: if is_listed { vec![NONE; window.volume() as usize] } else { Vec::new() },
            hashed: FxHashMap::default(),
        }
    }

    #[inline(always)]
    fn index(&self, point: [i32; D]) -> usize {
        (0..D).rev().fold(0_usize, |index, axis| {
            index.wrapping_mul(self.sides[axis] as usize).wrapping_add(point[axis] as usize)
        })
    }

    #[inline(always)]
    pub fn get(&self, point: [i32; D]) -> u32 {
        // `&` tests every axis with one branch, where `all` would take one for each.
        let is_inside = (0..D).fold(true, |inside, axis| inside & ((point[axis] as u32) < self.sides[axis]));
        if !is_inside {
            OBSTACLE
        } else if self.listed.is_empty() {
            self.hashed.get(&point).copied().unwrap_or(NONE)
        } else {
            self.listed[self.index(point)]
        }
    }

    #[inline(always)]
    pub fn set(&mut self, point: [i32; D], occupant: u32) {
        if !self.listed.is_empty() {
            let index = self.index(point);
            self.listed[index] = occupant;
        } else if occupant == NONE {
            self.hashed.remove(&point);
        } else {
            self.hashed.insert(point, occupant);
        }
    }
}
