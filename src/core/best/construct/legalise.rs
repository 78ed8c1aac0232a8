//! Legalisation by recursive bisection: from fractional positions to distinct cells, in O(n log n) time.
//!
//! Halve the box along its longest axis, send each vertex to its own side as far as the free cells there allow,
//! moving those nearest the cut if they do not, and repeat. On a full board only the vertices' ranks matter.

use crate::best::model::{Layout, Model, fractional};
use crate::problem::{Block, Cell};

mod work {
    // For each vertex and each taken cell.
    pub const ITEM: u64 = 40;
    pub const ITEM_PER_LEVEL: u64 = 6;
    /// To price the result.
    pub const EDGE: u64 = 4;
}

/// Puts the first `moving` vertices on cells of the model's core. Any others are pins, and go home.
pub fn in_core(model: &Model, positions: &[f64], moving: usize, work: &mut u64) -> Layout {
    let pin_cells = (moving..model.order()).map(|pin| model.pin_cell(pin));
    let taken = pin_cells.chain(model.obstacles.iter().copied()).collect();
    in_block(model, positions, moving, model.core, taken, work)
}

/// As [`in_core`] for the movers, but leaves the spare cells spread evenly among them.
pub fn evenly(model: &Model, positions: &[f64], work: &mut u64) -> Layout {
    let taken: Vec<Cell> = model.problem.fixed_cells().collect();
    *work += work_for(model, model.movers + taken.len());
    let mut layout = model.layout(|_| Cell::default());
    let mut legaliser = Legaliser { dimension: model.dimension, positions, layout: &mut layout, is_even: true };
    legaliser.place(0..model.movers, model.core, taken);
    layout
}

/// As [`in_core`], on the cells of `block` other than `taken`.
pub fn in_block(
    model: &Model,
    positions: &[f64],
    moving: usize,
    block: Block,
    taken: Vec<Cell>,
    work: &mut u64,
) -> Layout {
    *work += work_for(model, moving + taken.len());
    let mut layout = model.layout(|_| Cell::default());
    Legaliser { dimension: model.dimension, positions, layout: &mut layout, is_even: false }.place(
        0..moving,
        block,
        taken,
    );
    layout
}

/// Moves `movers` to cells of the core other than `taken`, near where `layout` has them.
pub fn among(model: &Model, layout: &mut [i32], movers: &[usize], taken: Vec<Cell>, work: &mut u64) {
    *work += work_for(model, movers.len() + taken.len());
    let positions = &fractional(layout);
    Legaliser { dimension: model.dimension, positions, layout, is_even: false }.place(
        movers.iter().copied(),
        model.core,
        taken,
    );
}

fn work_for(model: &Model, items: usize) -> u64 {
    let item_work = work::ITEM + work::ITEM_PER_LEVEL * u64::from(model.order().ilog2());
    items as u64 * item_work + work::EDGE * model.edges.len() as u64
}

/// A vertex in the low half, under a sort key in the high half. Whole numbers are quicker to select among than pairs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Keyed(u64);

impl Keyed {
    fn new(vertex: usize, offset: f32) -> Self {
        let sortable = if offset.is_sign_negative() { !offset.to_bits() } else { offset.to_bits() | 1 << 31 };
        Self(u64::from(sortable) << 32 | vertex as u64)
    }

    fn vertex(self) -> usize {
        self.0 as u32 as usize
    }
}

struct Legaliser<'a> {
    dimension: usize,
    positions: &'a [f64],
    layout: &'a mut [i32],
    /// Whether each half takes its share of the vertices, wherever they are.
    is_even: bool,
}

impl Legaliser<'_> {
    /// There must be room for `vertices` on the cells of `block` other than `taken`.
    fn place(&mut self, vertices: impl Iterator<Item = usize>, mut block: Block, mut taken: Vec<Cell>) {
        taken.retain(|&cell| block.contains(cell));
        let mut vertices: Vec<Keyed> = vertices.map(|vertex| Keyed::new(vertex, 0.0)).collect();
        self.bisect(&mut vertices, &mut block, &mut taken);
    }

    /// `block` is narrowed to each half in turn, and left as it was found.
    fn bisect(&mut self, vertices: &mut [Keyed], block: &mut Block, taken: &mut [Cell]) {
        match *vertices {
            [] => return,
            [only] if taken.is_empty() => return self.round_into(only.vertex(), block),
            _ => {}
        }
        let d = self.dimension;
        let axis = (0..d).max_by_key(|&axis| block.side(axis)).unwrap_or(0);
        let low = block.low.0[axis];
        let high = block.high.0[axis];
        let lower_side = block.side(axis) / 2;
        let first_upper = (i64::from(low) + lower_side) as i32;

        taken.sort_by_key(|cell| cell.0[axis]);
        let (lower_taken, upper_taken) = taken.split_at_mut(taken.partition_point(|cell| cell.0[axis] < first_upper));
        let other_sides = (0..d).filter(|&other| other != axis).map(|other| block.side(other) as u64);
        let cross_section = other_sides.fold(1, u64::saturating_mul);
        let free = |side: i64, taken: &[Cell]| cross_section.saturating_mul(side as u64) - taken.len() as u64;
        let free = [free(lower_side, lower_taken), free(block.side(axis) - lower_side, upper_taken)];
        let [lower_room, upper_room] = free.map(|cells| cells.min(vertices.len() as u64) as usize);

        let cut = f64::from(first_upper) - 0.5;
        let mut below = 0;
        for keyed in vertices.iter_mut() {
            let offset = (self.positions[keyed.vertex() * d + axis] - cut) as f32;
            below += usize::from(offset < 0.0);
            *keyed = Keyed::new(keyed.vertex(), offset);
        }
        if self.is_even {
            below = (vertices.len() as f64 * free[0] as f64 / (free[0] as f64 + free[1] as f64)).round() as usize;
        }
        let below = below.min(lower_room).max(vertices.len() - upper_room);
        if 0 < below && below < vertices.len() {
            vertices.select_nth_unstable(below);
        }
        let (lower, upper) = vertices.split_at_mut(below);
        block.high.0[axis] = first_upper - 1;
        self.bisect(lower, block, lower_taken);
        block.high.0[axis] = high;
        block.low.0[axis] = first_upper;
        self.bisect(upper, block, upper_taken);
        block.low.0[axis] = low;
    }

    fn round_into(&mut self, vertex: usize, block: &Block) {
        for axis in 0..self.dimension {
            let at = vertex * self.dimension + axis;
            let rounded = (self.positions[at] + 0.5).floor() as i32;
            self.layout[at] = rounded.clamp(block.low.0[axis], block.high.0[axis]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};
    use std::collections::BTreeSet;

    const BOXES: [&[i32]; 6] = [&[17], &[1, 1], &[9, 7], &[2, 31], &[4, 5, 3], &[3, 2, 3, 2]];

    fn legalise(sides: &[i32], positions: &[f64], taken: &[Cell]) -> Vec<Cell> {
        let dimension = sides.len();
        let mut layout = vec![0; positions.len()];
        let mut legaliser = Legaliser { dimension, positions, layout: &mut layout, is_even: false };
        legaliser.place(0..positions.len() / dimension, Block::with_sides(sides), taken.to_vec());
        layout.chunks(dimension).map(Cell::new).collect()
    }

    fn shuffled_cells(sides: &[i32], random: &mut Random) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Block::with_sides(sides).cells().collect();
        random.shuffle(&mut cells);
        cells
    }

    fn coordinates(cells: &[Cell], dimension: usize) -> impl Iterator<Item = f64> {
        cells.iter().flat_map(move |cell| cell.0[..dimension].iter().map(|&at| f64::from(at)))
    }

    #[test]
    fn vertices_get_distinct_free_cells_however_they_are_heaped_or_scattered() {
        let mut random = Random::new(1, Stream::Example);
        for sides in BOXES {
            for spread in [0.0, 1.0, 10.0, 1e12] {
                let cells = shuffled_cells(sides, &mut random);
                let (taken, free) = cells.split_at(cells.len() / 4);
                for count in [free.len(), free.len() / 2] {
                    let positions: Vec<f64> =
                        (0..count * sides.len()).map(|_| random.between(-spread, spread)).collect();
                    let placed: BTreeSet<Cell> = legalise(sides, &positions, taken).into_iter().collect();
                    assert_eq!(placed.len(), count);
                    assert!(placed.iter().all(|cell| free.contains(cell)));
                }
            }
        }
    }

    #[test]
    fn positions_that_round_to_distinct_free_cells_go_there() {
        let mut random = Random::new(2, Stream::Example);
        for sides in BOXES {
            let cells = shuffled_cells(sides, &mut random);
            let (taken, free) = cells.split_at(cells.len() / 4);
            let wanted = &free[free.len() / 3..];
            let positions: Vec<f64> =
                coordinates(wanted, sides.len()).map(|at| at + random.between(-0.4, 0.4)).collect();
            assert_eq!(legalise(sides, &positions, taken), wanted);
        }
    }

    #[test]
    fn on_a_full_board_a_smooth_distortion_is_undone() {
        for sides in BOXES {
            let cells = shuffled_cells(sides, &mut Random::new(3, Stream::Example));
            let positions: Vec<f64> = coordinates(&cells, sides.len()).map(|at| 0.01 * at * at - 5.0).collect();
            assert_eq!(legalise(sides, &positions, &[]), cells);
        }
    }
}
