//! Hilbert's space-filling curve through a cube of side 2^depth, in any dimension.
//!
//! It starts at the origin, ends at the far end of the first axis, and fills each sub-cube before it leaves it.
//! Cells Δ places apart lie O(Δ^(1/d)) apart, which is what Section 2.2.3 asks of a curve. The method is that of
//! Skilling, "Programming the Hilbert curve" (2004): undo each level's rotation, then read the bits as a Gray code.

use crate::problem::Cell;

/// A place on the curve: d × depth bits, which can be up to 248, as a high and a low half.
pub type Position = (u128, u128);

/// Reflects, or exchanges with the first axis, the bits below `level`: the rotation of one sub-cube.
fn rotate(cell: &mut Cell, axis: usize, level: u32) {
    let below = (1 << level) - 1;
    if cell.0[axis] >> level & 1 == 1 {
        cell.0[0] ^= below;
    } else {
        let differing = (cell.0[0] ^ cell.0[axis]) & below;
        cell.0[0] ^= differing;
        cell.0[axis] ^= differing;
    }
}

pub fn position(mut cell: Cell, depth: u32, dimension: usize) -> Position {
    let mut high = 0;
    let mut low = 0_u128;
    let mut parity = 0;
    for level in (0..depth).rev() {
        for axis in 0..dimension {
            parity ^= (cell.0[axis] >> level & 1) as u128;
            high = high << 1 | low >> 127;
            low = low << 1 | parity;
            rotate(&mut cell, axis, level);
        }
    }
    (high, low)
}

/// The cell at place `index`.
pub fn cell(index: usize, depth: u32, dimension: usize) -> Cell {
    let mut gray = index ^ index >> 1;
    let mut cell = Cell::default();
    for level in 0..depth {
        for axis in (0..dimension).rev() {
            cell.0[axis] |= ((gray & 1) as i32) << level;
            gray >>= 1;
            rotate(&mut cell, axis, level);
        }
    }
    cell
}
