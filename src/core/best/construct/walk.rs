//! A self-avoiding walk on the lattice, and how one that is hemmed in takes a loop of cells from its neighbour.
//!
//! Where a walk doubles back beside itself, the stretch between can be cut off as a closed loop. A loop that lies
//! along another walk can be spliced into that one. No cell is lost, and a transfer takes O(cells) time.

use super::lattice::{adjacent, minus, plus};
use crate::problem::{Cell, Norm};
use crate::random::Random;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The largest loop is sought at this many of the places where two walks touch.
const CONTACTS: usize = 6;

mod work {
    pub const CELL: u64 = 40;
    pub const PROBE: u64 = 14;
}

pub struct Walk {
    /// With the anchors' cells. A ring's first cell is also its last.
    pub cells: Vec<Cell>,
    /// How many cells it should have.
    pub length: usize,
    /// Whether none, the first or both of its ends must stay.
    pub fixed_ends: usize,
}

impl Walk {
    pub fn lacking(&self) -> usize {
        self.length - self.cells.len()
    }
}

/// An edge of the taker that lies along an edge of a giver.
struct Contact {
    giver: usize,
    /// Where the taker's edge starts, and the places in the giver of the cells beside its two ends.
    at: usize,
    beside: [usize; 2],
}

/// Moves a loop to the walk `taker` from one beside it, if there is any that it has room for, and returns the giver.
pub fn take_loop(
    walks: &mut [Walk],
    taker: usize,
    dimension: usize,
    random: &mut Random,
    work: &mut u64,
) -> Option<usize> {
    let mut owners = FxHashMap::<Cell, (usize, usize)>::default();
    for (giver, walk) in walks.iter().enumerate().filter(|&(giver, _)| giver != taker) {
        owners.extend((1..walk.cells.len() - 1).map(|place| (walk.cells[place], (giver, place))));
    }
    *work += work::CELL * owners.len() as u64;
    let mut owner = |cell: Cell| {
        *work += work::PROBE;
        owners.get(&cell).copied()
    };

    let mut contacts = Vec::new();
    for (at, edge) in walks[taker].cells.windows(2).enumerate() {
        for cell in adjacent(edge[0], dimension) {
            if let Some((giver, first)) = owner(cell)
                && let Some((other, second)) = owner(plus(edge[1], minus(cell, edge[0])))
                && other == giver
                && first.abs_diff(second) == 1
            {
                contacts.push(Contact { giver, at, beside: [first, second] });
            }
        }
    }
    random.shuffle(&mut contacts);

    let room = walks[taker].lacking();
    let mut loops: Vec<(&Contact, RangeInclusive<usize>)> = Vec::new();
    for contact in contacts.iter().take(CONTACTS) {
        let cells = &walks[contact.giver].cells;
        let edge = contact.beside[0].min(contact.beside[1]);
        for first in (1..=edge).rev().take(room) {
            for (giver, last) in adjacent(cells[first], dimension).filter_map(&mut owner) {
                let closes = || Norm::L1.distance(cells[first - 1], cells[last + 1]) == 1.0;
                if giver == contact.giver && last > edge && last - first < room && closes() {
                    loops.push((contact, first..=last));
                }
            }
        }
    }
    let (&Contact { giver, at, beside }, range) =
        loops.into_iter().max_by_key(|(_, range)| range.end() - range.start())?;
    let opened_at = beside[0].max(beside[1]) - range.start();
    let mut cells: Vec<Cell> = walks[giver].cells.drain(range).collect();
    cells.rotate_left(opened_at);
    if beside[0] < beside[1] {
        cells.reverse();
    }
    walks[taker].cells.splice(at + 1..at + 1, cells);
    Some(giver)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn a_loop_changes_hands_and_both_walks_keep_their_ends_and_their_unit_steps() {
        let walk = |cells: &[[i32; 2]], length| Walk {
            cells: cells.iter().map(|c| Cell::new(c)).collect(),
            length,
            fixed_ends: 2,
        };
        let finger = [[0, 0], [1, 0], [2, 0], [3, 0], [3, 1], [2, 1], [1, 1], [0, 1]];
        for wall in [[[4, 0], [4, 1]], [[4, 1], [4, 0]], [[2, 2], [3, 2]]] {
            let mut walks = [walk(&wall, 7), walk(&finger, 8)];
            assert_eq!(take_loop(&mut walks, 0, 2, &mut Random::new(1, Stream::Search), &mut 0), Some(1));
            assert_eq!(walks[1].cells, walk(&[[0, 0], [1, 0], [1, 1], [0, 1]], 8).cells);
            let cells = &walks[0].cells;
            assert_eq!([cells[0], cells[5]], wall.map(|end| Cell::new(&end)));
            assert!(cells.windows(2).all(|edge| Norm::L1.distance(edge[0], edge[1]) == 1.0));
        }
    }
}
