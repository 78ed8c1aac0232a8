//! From fractional positions to distinct cells, in any dimension and in O(n log n) time.
//!
//! Halve the box along its longest axis, send each vertex to its own side as far as the free cells there allow,
//! moving those nearest the cut if they do not, and repeat. On a full board only the vertices' ranks matter.

use crate::problem::{Block, Cell};

pub struct Legaliser<'a> {
    pub dimension: usize,
    pub positions: &'a [f64],
    pub layout: &'a mut [i32],
}

impl Legaliser<'_> {
    /// Places the first `count` vertices on the cells of `block` other than `taken`.
    pub fn place(&mut self, count: usize, block: Block, taken: &[Cell]) {
        let mut taken: Vec<Cell> = taken.iter().copied().filter(|&cell| block.contains(cell)).collect();
        self.split(&mut (0..count as u64).collect::<Vec<_>>(), &mut { block }, &mut taken);
    }

    /// Each of `keyed` holds a vertex in its low half, and is given its sort key in the high half.
    fn split(&mut self, keyed: &mut [u64], block: &mut Block, taken: &mut [Cell]) {
        let d = self.dimension;
        match *keyed {
            [] => return,
            [key] if taken.is_empty() => {
                for (axis, at) in (key as u32 as usize * d..).take(d).enumerate() {
                    self.layout[at] =
                        ((self.positions[at] + 0.5).floor() as i32).clamp(block.low.0[axis], block.high.0[axis]);
                }
                return;
            }
            _ => {}
        }
        let axis = (0..d).max_by_key(|&axis| block.side(axis)).unwrap_or(0);
        let low = block.low.0[axis];
        let high = block.high.0[axis];
        let lower_side = block.side(axis) / 2;
        let first_upper = (i64::from(low) + lower_side) as i32;
        taken.sort_by_key(|cell| cell.0[axis]);
        let (lower_taken, upper_taken) = taken.split_at_mut(taken.partition_point(|cell| cell.0[axis] < first_upper));
        let slice = (0..d)
            .filter(|&other| other != axis)
            .fold(1_u64, |cells, other| cells.saturating_mul(block.side(other) as u64));
        let room = |side: i64, taken: &[Cell]| {
            (slice.saturating_mul(side as u64) - taken.len() as u64).min(keyed.len() as u64) as usize
        };
        let lower_room = room(lower_side, lower_taken);
        let upper_room = room(block.side(axis) - lower_side, upper_taken);

        let mut below = 0;
        for key in keyed.iter_mut() {
            let offset = (self.positions[*key as u32 as usize * d + axis] - (f64::from(first_upper) - 0.5)) as f32;
            below += usize::from(offset < 0.0);
            let sortable = if offset.is_sign_negative() { !offset.to_bits() } else { offset.to_bits() | 1 << 31 };
            *key = u64::from(sortable) << 32 | u64::from(*key as u32);
        }
        let below = below.min(lower_room).max(keyed.len() - upper_room);
        if 0 < below && below < keyed.len() {
            keyed.select_nth_unstable(below);
        }
        let (lower, upper) = keyed.split_at_mut(below);
        block.high.0[axis] = first_upper - 1;
        self.split(lower, block, lower_taken);
        (block.low.0[axis], block.high.0[axis]) = (first_upper, high);
        self.split(upper, block, upper_taken);
        block.low.0[axis] = low;
    }
}
