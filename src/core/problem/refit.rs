//! The remedy for pins and blocked cells that a new board has no place for, keeping as much as it can.
//!
//! If shifting them all brings them onto the board, nothing else changes. Otherwise a pin that is still off it moves
//! to the nearest free cell, and a blocked cell that is still off it is dropped. A board with too few cells grows.

use super::{Block, Cell, Problem, Vacancies};
use crate::words::count;

impl Problem {
    /// Makes an unchecked problem fit its board. Returns what was done, as phrases such as "drop 3 blocked cells".
    pub(super) fn refit(&mut self) -> Vec<String> {
        let mut done = Vec::new();
        let asked_for = self.board.clone();
        self.board = asked_for.clone().grown_to(self.order());
        let shift = self.shift_onto_board();
        if shift != Cell::default() {
            let shifted = |cell: Cell| Cell(std::array::from_fn(|axis| cell.0[axis] + shift.0[axis]));
            self.pins.iter_mut().for_each(|pin| pin.cell = shifted(pin.cell));
            self.blocked.iter_mut().for_each(|cell| *cell = shifted(*cell));
            let moved = if self.blocked.is_empty() { "the pins" } else { "everything" };
            done.push(format!("shift {moved} by {}", shift.show(self.dimension())));
        }

        let blocked_before = self.blocked.len();
        let block = self.board.block();
        self.blocked.retain(|&cell| block.contains(cell));
        self.board = self.board.clone().grown_to(self.order() + self.blocked.len());
        match self.move_stranded_pins() {
            0 => {}
            1 => done.push("move 1 pin to the nearest cell".to_owned()),
            moved => done.push(format!("move {moved} pins to the nearest cells")),
        }
        if self.blocked.len() < blocked_before {
            done.push(format!("drop {}", count(blocked_before - self.blocked.len(), "blocked cell")));
        }
        if self.board != asked_for {
            done.insert(0, format!("use a {}", self.board.describe()));
        }
        done
    }

    /// The least shift that brings every fixed cell onto the board, on each axis where one does.
    fn shift_onto_board(&self) -> Cell {
        let block = self.board.block();
        let fixed = Block::around(self.fixed_cells());
        Cell::from_axes(self.dimension(), |axis| {
            if fixed.low.0[axis] < block.low.0[axis] {
                block.low.0[axis] - fixed.low.0[axis]
            } else if fixed.high.0[axis] > block.high.0[axis] && fixed.side(axis) <= block.side(axis) {
                block.high.0[axis] - fixed.high.0[axis]
            } else {
                0
            }
        })
    }

    /// Moves only the pins that are off the board, and returns how many those were.
    fn move_stranded_pins(&mut self) -> usize {
        let block = self.board.block();
        let mut vacancies = Vacancies::new(&self.board, self.order() + self.blocked.len());
        for cell in self.fixed_cells() {
            vacancies.take(cell);
        }
        let mut moved = 0;
        for pin in self.pins.iter_mut().filter(|pin| !block.contains(pin.cell)) {
            let on_board = |axis: usize| pin.cell.0[axis].clamp(block.low.0[axis], block.high.0[axis]);
            pin.cell = vacancies.take_nearest(Cell(std::array::from_fn(on_board)));
            moved += 1;
        }
        moved
    }
}
