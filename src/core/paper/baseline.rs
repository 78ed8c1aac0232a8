//! The baseline, which is not in the paper: every free vertex on a cell drawn uniformly at random.

use crate::problem::{Block, Cell, Problem, cube_side};
use crate::random::{Random, Stream};

pub fn random(problem: &Problem, seed: u32) -> Vec<Cell> {
    let mut random = Random::new(seed, Stream::Baseline);
    let dimension = problem.dimension();
    let block = if problem.board.sides.is_some() { problem.board.block() } else { room_round_pins(problem) };
    let mut vacancies = problem.vacancies();
    // Drawing until a cell is vacant takes O(n log n) draws even on a full board.
    let mut draw = || loop {
        let cell = Cell::from_axes(dimension, |axis| {
            (i64::from(block.low.0[axis]) + random.below(block.side(axis) as usize) as i64) as i32
        });
        if vacancies.take(cell) {
            return cell;
        }
    };
    (0..problem.order()).map(|vertex| problem.pin_cell(vertex).unwrap_or_else(&mut draw)).collect()
}

/// The lattice has no uniform draw, so the least box round the pins that has room stands in for it.
fn room_round_pins(problem: &Problem) -> Block {
    let dimension = problem.dimension();
    let needed = problem.order() + problem.blocked.len();
    let pinned = Block::around(problem.pins.iter().map(|pin| pin.cell));
    let mut boxes = (0..=cube_side(needed, dimension)).map(|margin| pinned.grown(margin, dimension));
    boxes.find(|block| block.volume() >= needed as u64).unwrap_or(pinned)
}
