//! Boxes of cells as a user gives them, to be blocked.

use super::{Block, Board, check_dimension, limits};
use crate::error::{Result, refuse};
use crate::words::grouped;

/// Two opposite corners, both within the box.
pub type Corners = [Vec<i64>; 2];

/// Until the problem is built, a blocked cell is held in three forms.
const BYTES_PER_CELL: u64 = 190;

/// The coordinates of every cell of every box.
pub fn cells_of(boxes: &[Corners]) -> Result<Vec<Vec<i64>>> {
    let mut cells = Vec::new();
    for [from, to] in boxes {
        let dimension = from.len();
        check_dimension(dimension)?;
        let corner = |at| Board::unbounded(dimension).cell(at, limits::COORDINATE, || "a blocked box's corner".into());
        let block = Block::around([corner(from)?, corner(to)?]);
        if block.volume().saturating_add(cells.len() as u64) > limits::CELLS_OF_BOXES {
            refuse!("the boxes to block hold more than the limit of {} cells", grouped(limits::CELLS_OF_BOXES.into()));
        }
        crate::memory::check(BYTES_PER_CELL * block.volume(), || {
            format!("blocking {} cells", grouped(block.volume().into()))
        })?;
        cells.reserve_exact(block.volume() as usize);
        cells.extend(block.cells().map(|cell| cell.0[..dimension].iter().map(|&at| i64::from(at)).collect()));
    }
    Ok(cells)
}
