//! The part of the board that the search uses, so that a huge or unbounded board costs no more than a snug one.
//!
//! Starts are laid out in the *core*, and vertices then move within the *window* round it. Finding them takes one
//! step for each slice that the core gains, and a few passes over the fixed cells.

use crate::problem::{Block, Cell, Problem, cube_side};

/// Boards with up to this many cells are searched whole, however few the vertices.
const SMALL_WINDOW: u64 = 256;
/// After this many recounts of the fixed cells the core asks for cells to spare. More keeps it snugger, and is slower.
const EXACT_RECOUNTS: u32 = 8;
/// A core may have one spare cell for this many that it needs. Spare cells give a start room, and leave gaps in it.
const NEEDED_PER_SPARE_CELL: u64 = 8;
/// The least room round the core, in cells.
const MIN_MARGIN: i32 = 2;

/// Grows the box round `anchors` until `movers` more fit.
pub fn core(problem: &Problem, anchors: &[Cell], movers: usize) -> Block {
    let board = problem.board.block();
    let mut core =
        if anchors.is_empty() { Block::around([problem.centre()]) } else { Block::around(anchors.iter().copied()) };
    let mut needed = movers as u64;
    for recounts in 0.. {
        // Where fixed cells lie thick, each new slice brings more. Asking for ever more to spare keeps recounts few.
        let spare = if recounts > EXACT_RECOUNTS { needed / NEEDED_PER_SPARE_CELL } else { 0 };
        while core.volume() < needed + spare && core != board {
            add_slice(&mut core, board, problem.dimension());
        }
        needed = (movers + problem.fixed_cells().filter(|&cell| core.contains(cell)).count()) as u64;
        if core.volume() >= needed {
            break;
        }
    }
    // A board that is all but full is used whole, so that a graph of the board's own shape can take it.
    let is_all_but_full = board.volume() <= needed + needed / NEEDED_PER_SPARE_CELL + problem.blocked.len() as u64;
    if is_all_but_full { board } else { core }
}

/// Lengthens the shortest side that can grow, at each end in turn.
fn add_slice(core: &mut Block, board: Block, dimension: usize) {
    let growing = (0..dimension).filter(|&axis| core.side(axis) < board.side(axis));
    let axis = growing.min_by_key(|&axis| core.side(axis)).unwrap_or(0);
    let has_room_below = core.low.0[axis] > board.low.0[axis];
    let has_room_above = core.high.0[axis] < board.high.0[axis];
    if !has_room_below || (has_room_above && core.side(axis) % 2 == 1) {
        core.high.0[axis] += 1;
    } else {
        core.low.0[axis] -= 1;
    }
}

/// The window round `core`, and whether it is sure to hold an optimal placement.
pub fn around(problem: &Problem, core: Block, movers: usize) -> (Block, bool) {
    let board = problem.board.block();
    let dimension = problem.dimension();
    // Beyond the fixed cells, closing an empty slice shortens edges, so some optimum stays this close to them.
    let fixed = Block::around(problem.fixed_cells().chain([core.centre()]));
    let sure = fixed.grown(movers as i32, dimension).union(core).clipped(board);
    if sure.volume() <= SMALL_WINDOW {
        return (sure, true);
    }
    let margin = (cube_side(movers, dimension) / dimension as i32).max(MIN_MARGIN);
    let roomy = core.grown(margin, dimension).clipped(board);
    (roomy, roomy.union(sure) == roomy)
}
