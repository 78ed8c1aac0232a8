//! A closed space-filling tour of any box, for Appendix C. A snake would lose the guarantee.
//!
//! The box is halved along its second-longest axis into two lanes, out and back. Each lane is a row of
//! near-cubes, each crossed by a Hilbert curve stretched to fit. On a square this is Moore's curve.

use super::curve::{self, Position};
use crate::problem::Cell;

pub struct Tour {
    /// The axes longer than one cell, the longest first, with their sides.
    axes: Vec<(usize, i64)>,
    cubes_per_lane: i64,
    depth: u32,
}

impl Tour {
    pub fn new(sides: &[i32]) -> Self {
        let mut axes: Vec<(usize, i64)> =
            sides.iter().map(|&side| i64::from(side)).enumerate().filter(|&(_, side)| side > 1).collect();
        axes.sort_by_key(|&(_, side)| std::cmp::Reverse(side));
        let length = axes.first().map_or(1, |&(_, side)| side);
        let width = axes.get(1).map_or(1, |&(_, side)| side);
        let cubes_per_lane = (2 * length + width / 2) / width;
        Self { axes, cubes_per_lane, depth: (2 * width as u32).next_power_of_two().ilog2() }
    }

    /// A row has no way back. It is read from end to end, and the caller folds it.
    pub fn is_row(&self) -> bool {
        self.axes.len() < 2
    }

    /// Sorts cells into the order of the tour: by their near-cube, and then by their place on its curve.
    pub fn key(&self, cell: Cell) -> (i64, Position) {
        let [(long, length), (across, width), ref rest @ ..] = self.axes[..] else {
            return (cell.0.iter().map(|&at| i64::from(at)).sum(), (0, 0));
        };
        let y = i64::from(cell.0[across]);
        let middle = width / 2;
        let back = y >= middle;
        let x = i64::from(cell.0[long]);
        let along = if back { length - 1 - x } else { x };
        let from_middle = if back { y - middle } else { middle - 1 - y };
        let lane_width = if back { width - middle } else { middle };
        // The centre of a cell, in units of the curve's cells.
        let stretched = |at: i64, side: i64, cubes: i64| {
            ((i128::from(2 * at + 1) * i128::from(cubes)) << self.depth) / i128::from(2 * side)
        };
        let along = stretched(along, length, self.cubes_per_lane);
        let inside = Cell::from_axes(self.axes.len(), |index| match index {
            0 => (along & ((1 << self.depth) - 1)) as i32,
            1 => stretched(from_middle, lane_width, 1) as i32,
            _ => {
                let (axis, side) = rest[index - 2];
                stretched(cell.0[axis].into(), side, 1) as i32
            }
        });
        let cube = i64::from(back) * self.cubes_per_lane + (along >> self.depth) as i64;
        (cube, curve::position(inside, self.depth, self.axes.len()))
    }
}
