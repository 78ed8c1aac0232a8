//! Packing parts that were placed apart, each as a rigid piece.
//!
//! A piece with pins is turned about its first pin to where it meets the fewest taken cells. The others go by first
//! fit, the largest first, in any orientation. Like pieces resume one scan, so few kinds take O(n log n) time.

use super::lattice::{minus, plus};
use super::partial::Partial;
use super::start::Start;
use crate::best::model::{Layout, Model};
use crate::problem::{Block, Cell, Isometry};
use crate::random::Random;
use std::cmp::Reverse;

/// New kinds of piece scan the board from its start until they have spent this much work for each vertex.
const RESCANNING_PER_VERTEX: u64 = 2000;

mod work {
    /// To turn one cell of a piece, and to sort it.
    pub const CELL: u64 = 50;
}

pub struct Piece {
    /// Sorted, so the pins come last.
    pub members: Vec<u32>,
    pub cells: Vec<Cell>,
}

/// A piece in one orientation: each member's offset from the cell that a scan meets first, in the scan's order.
type Orientation = Vec<(Cell, u32)>;

/// Vertices that are in no piece, or in one that finds no room, stay near their cells in `rest`.
pub fn pack(model: &Model, pieces: &[Piece], rest: Layout, random: &mut Random) -> Start {
    let mut partial = Partial::new(model, rest);
    let isometries: Vec<Isometry> = Isometry::all(model.dimension).collect();
    let (mut pinned, mut free) = (Vec::new(), Vec::new());
    for piece in pieces {
        match piece.members.iter().position(|&vertex| vertex as usize >= model.movers) {
            Some(first_pin) => pinned.push((piece, first_pin)),
            None => free.push(piece),
        }
    }
    pinned.sort_by_key(|&(piece, first_pin)| model.pin_cell(piece.members[first_pin] as usize));
    for (piece, first_pin) in pinned {
        place_at_pins(&mut partial, piece, first_pin, &isometries);
    }

    let scan = Scan { block: model.window, axes: random.permutation(model.dimension) };
    let preference = random.below(isometries.len());
    let mut oriented: Vec<Vec<Orientation>> = free.iter().map(|piece| scan.orientations(piece, &isometries)).collect();
    let turned_cells = isometries.len() * free.iter().map(|piece| piece.cells.len()).sum::<usize>();
    partial.work += work::CELL * turned_cells as u64;
    oriented.sort_by_cached_key(|orientations| (Reverse(orientations[0].len()), outline(&orientations[0])));
    let rescans_until = partial.work + RESCANNING_PER_VERTEX * model.order() as u64;
    let end = scan.block.volume();
    let mut next = 0;
    let mut resumed = 0;
    for kind in oriented.chunk_by(|a, b| outline(&a[0]) == outline(&b[0])) {
        next = if partial.work < rescans_until { 0 } else { next.min(resumed) };
        for orientations in kind {
            let preferred = orientations.iter().cycle().skip(preference).take(orientations.len());
            while next < end && !place_first_fitting(&mut partial, preferred.clone(), scan.cell(next), scan.block) {
                next += 1;
            }
            if next < end {
                resumed = next;
            } else if partial.work >= 2 * rescans_until {
                return partial.finish();
            }
        }
    }
    partial.finish()
}

fn outline(orientation: &Orientation) -> Vec<Cell> {
    orientation.iter().map(|&(offset, _)| offset).collect()
}

fn place_at_pins(partial: &mut Partial, piece: &Piece, first_pin: usize, isometries: &[Isometry]) {
    let model = partial.model;
    let home = |member: usize| model.pin_cell(piece.members[member] as usize);
    let anchor = home(first_pin);
    let cell = |isometry: &Isometry, member: usize| {
        plus(anchor, isometry.apply(minus(piece.cells[member], piece.cells[first_pin])))
    };
    let rank = |isometry| {
        let from_home = |pin: usize| model.problem.norm.distance(cell(isometry, pin), home(pin));
        let taken = (0..first_pin).filter(|&mover| !partial.is_free(cell(isometry, mover))).count();
        let misfit = taken as f64 + (first_pin..piece.members.len()).map(from_home).sum::<f64>();
        // Pieces come in the order of their pins, so the earliest cells are the ones that no later piece could use.
        (misfit, (0..first_pin).map(|mover| cell(isometry, mover)).min(), isometry)
    };
    let best = isometries.iter().map(rank).min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let Some((_, _, isometry)) = best else { return };
    partial.work += work::CELL * (isometries.len() * piece.cells.len()) as u64;
    for (member, &mover) in piece.members[..first_pin].iter().enumerate() {
        let cell = cell(isometry, member);
        if partial.is_free(cell) { partial.place(mover as usize, cell) } else { partial.wish(mover as usize, cell) }
    }
}

fn place_first_fitting<'a>(
    partial: &mut Partial,
    mut orientations: impl Iterator<Item = &'a Orientation>,
    first: Cell,
    block: Block,
) -> bool {
    if !partial.is_free(first) {
        return false;
    }
    let mut is_open = |cell: Cell| block.contains(cell) && partial.is_free(cell);
    let fitting = orientations.find(|cells| cells.iter().rev().all(|&(offset, _)| is_open(plus(first, offset))));
    for &(offset, mover) in fitting.into_iter().flatten() {
        partial.place(mover as usize, plus(first, offset));
    }
    fitting.is_some()
}

/// The cells of a block, row by row.
struct Scan {
    block: Block,
    /// The fastest first.
    axes: Vec<u32>,
}

impl Scan {
    fn cell(&self, mut index: u64) -> Cell {
        let mut cell = self.block.low;
        for axis in self.axes.iter().map(|&axis| axis as usize) {
            let side = self.block.side(axis) as u64;
            cell.0[axis] = cell.0[axis].wrapping_add((index % side) as i32);
            index /= side;
        }
        cell
    }

    /// One for each outline, in an order that depends on nothing but the outlines.
    fn orientations(&self, piece: &Piece, isometries: &[Isometry]) -> Vec<Orientation> {
        let slowest_first = |cell: Cell| {
            Cell::from_axes(self.axes.len(), |rank| cell.0[self.axes[self.axes.len() - 1 - rank] as usize])
        };
        let orient = |isometry: &Isometry| {
            let turned = piece.cells.iter().map(|&cell| isometry.apply(cell));
            let mut cells: Orientation = turned.zip(piece.members.iter().copied()).collect();
            cells.sort_by_cached_key(|&(cell, _)| slowest_first(cell));
            let first = cells[0].0;
            cells.iter_mut().for_each(|(cell, _)| *cell = minus(*cell, first));
            cells
        };
        let mut orientations: Vec<Orientation> = isometries.iter().map(orient).collect();
        orientations.sort_by_cached_key(outline);
        orientations.dedup_by_key(|orientation| outline(orientation));
        orientations
    }
}
