//! For each cell of a plane, what it would cost to move the vertex there by up to three cells along each axis.
//!
//! L1 length is a sum over the axes, so these few numbers price every swap within that reach in O(1) time. Making a
//! swap takes O(degree), as it changes the gains of both ends' neighbours. Weights are rounded to whole numbers, so
//! that the gains for one axis fill one vector and never drift.

use super::occupants::OBSTACLE;
use super::region::Region;
use crate::best::model::{Layout, Model};
use crate::problem::{Block, Cell, NONE};
use std::ops::Range;
use wide::{CmpEq, i16x8, i32x4};

/// The longest step along an axis. The seven steps from minus this to this fit a vector's eight lanes.
pub const REACH: i32 = 3;
/// Each cell of the window takes 36 bytes, so an emptier or larger window is left to the sparse annealer.
const MAX_CELLS_PER_OCCUPANT: u64 = 16;
const MAX_CELLS: u64 = 1 << 20;
/// Rounding may change the weights of a vertex's edges by this share of their sum.
const MAX_ROUNDING: f32 = 0.02;
/// So many of a vertex's neighbours are told from other vertices without a branch.
const LISTED_NEIGHBOURS: usize = 8;

/// For each axis, the change in cost for each step from −[`REACH`] to [`REACH`].
type Gains = [i16x8; 2];

const NO_GAINS: Gains = [i16x8::ZERO; 2];

#[derive(Clone, Copy)]
struct Place {
    /// Measured from the window's lowest corner.
    point: [i16; 2],
    /// Where its gains are kept. All the vertices that stay put share one spare slot, which is never read.
    slot: u32,
}

/// An offset, in the forms in which pricing needs it.
#[derive(Clone, Copy)]
pub struct Step {
    slots: i32,
    offset: [i8; 2],
    lanes_forth: [u8; 2],
    lanes_back: [u8; 2],
    length: i16,
}

#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    weight: i16,
}

/// A vertex's first few neighbours, with the last repeated.
#[derive(Clone, Copy)]
struct Listed {
    neighbours: [i32x4; 2],
    least_weight: i32,
    /// Whether these are all its neighbours, and their edges weigh the same.
    is_whole: bool,
}

impl Listed {
    fn new(arcs: &[Arc]) -> Self {
        let listed = &arcs[..arcs.len().min(LISTED_NEIGHBOURS)];
        let neighbour = |index: usize| listed.get(index).or(listed.last()).map_or(NONE, |arc| arc.to) as i32;
        let least_weight = listed.iter().map(|arc| arc.weight).min().unwrap_or(0);
        Self {
            neighbours: [0, 4].map(|first| i32x4::new(std::array::from_fn(|lane| neighbour(first + lane)))),
            least_weight: least_weight.into(),
            is_whole: arcs.len() == listed.len() && listed.iter().all(|arc| arc.weight == least_weight),
        }
    }
}

/// What the offers to one vertex share. It holds until the next swap.
#[derive(Clone, Copy)]
pub struct Mover {
    vertex: usize,
    place: Place,
    gains: Gains,
    listed: Listed,
}

/// Slots go row by row, with a rim of obstacles as wide as the reach, so that no step needs a test for the edge.
pub struct LocalGains {
    pub window: Block,
    /// The rounded weights, over the model's.
    pub scale: f32,
    /// The movers in the region.
    pub active: Vec<u32>,
    /// How many edges have been walked, in search of a partner or to update gains.
    pub arcs_walked: u64,
    stride: i32,
    places: Vec<Place>,
    occupants: Vec<u32>,
    gains: Vec<Gains>,
    arcs: Vec<Arc>,
    first_arc: Vec<u32>,
    listed: Vec<Listed>,
    /// The gains on one axis from an edge of weight 1, for each distance to its other end, from `-longest_side` on.
    edge_gains: Vec<i16x8>,
    longest_side: isize,
}

impl LocalGains {
    /// The problem must be planar and L1. `None` if its window is too large, or its weights do not suit 16 bits.
    pub fn new(model: &Model, layout: &[i32], region: &Region) -> Option<Self> {
        // A user's start may lie outside the model's window.
        let cells = (0..model.order()).map(|vertex| model.cell(layout, vertex));
        let window = model.window.union(Block::around(cells.clone()));
        let longest_side: isize = i16::try_from(window.side(0).max(window.side(1))).ok()?.into();
        if window.volume() > MAX_CELLS.min(MAX_CELLS_PER_OCCUPANT * (model.order() + model.obstacles.len()) as u64) {
            return None;
        }
        let (scale, arcs, first_arc) = rounded_arcs(model)?;

        let stride = window.side(0) as i32 + REACH;
        let slots = (stride * (window.side(1) as i32 + 2 * REACH) + 2 * REACH) as usize;
        let point = |cell: Cell| [0, 1].map(|axis| cell.0[axis] - window.low.0[axis]);
        let slot = |[x, y]: [i32; 2]| ((y + REACH) * stride + x + REACH) as usize;
        let mut occupants = vec![OBSTACLE; slots];
        for y in 0..window.side(1) as i32 {
            for x in (0..window.side(0) as i32).filter(|&x| region.holds(|axis| window.low.0[axis] + [x, y][axis])) {
                occupants[slot([x, y])] = NONE;
            }
        }
        for cell in model.problem.fixed_cells().filter(|&cell| window.contains(cell)) {
            occupants[slot(point(cell))] = OBSTACLE;
        }
        let mut places = Vec::with_capacity(model.order());
        let mut active = Vec::new();
        for (point, vertex) in cells.map(point).zip(0..) {
            let is_active = occupants[slot(point)] == NONE;
            if is_active {
                occupants[slot(point)] = vertex;
                active.push(vertex);
            }
            let slot = if is_active { slot(point) } else { slots };
            places.push(Place { point: point.map(|at| at as i16), slot: slot as u32 });
        }

        // An obstacle's gains are so high that a swap with it fails the same test as any other dear one.
        let blank = |&occupant: &u32| if occupant == OBSTACLE { [i16x8::splat(i16::MAX); 2] } else { NO_GAINS };
        let edge_gain = |gap: isize, lane: usize| ((lane as isize - REACH as isize - gap).abs() - gap.abs()) as i16;
        let mut table = Self {
            gains: occupants.iter().map(blank).chain([NO_GAINS]).collect(),
            listed: first_arc.windows(2).map(|ends| Listed::new(&arcs[ends[0] as usize..ends[1] as usize])).collect(),
            edge_gains: (-longest_side..=longest_side)
                .map(|gap| i16x8::new(std::array::from_fn(|lane| edge_gain(gap, lane))))
                .collect(),
            arcs_walked: 0,
            window,
            scale,
            active,
            stride,
            places,
            occupants,
            arcs,
            first_arc,
            longest_side,
        };
        for index in 0..table.active.len() {
            let vertex = table.active[index] as usize;
            let Place { point, slot } = table.places[vertex];
            table.gains[slot as usize] = table.relocate(vertex, point, point);
        }
        Some(table)
    }

    /// `offset` must be within [`REACH`] on each axis.
    pub fn step(&self, offset: [i32; 2]) -> Step {
        Step {
            slots: offset[1] * self.stride + offset[0],
            offset: offset.map(|by| by as i8),
            lanes_forth: offset.map(|by| (REACH + by) as u8),
            lanes_back: offset.map(|by| (REACH - by) as u8),
            length: (offset[0].abs() + offset[1].abs()) as i16,
        }
    }

    /// `vertex` must be active.
    #[inline(always)]
    pub fn mover(&self, vertex: usize) -> Mover {
        let place = self.places[vertex];
        Mover { vertex, place, gains: self.gains[place.slot as usize], listed: self.listed[vertex] }
    }

    /// Whether `mover` may swap with whatever is one `step` away, adding at most `threshold` to the rounded cost.
    #[inline(always)]
    pub fn passes(&mut self, mover: &Mover, step: Step, threshold: f32) -> bool {
        let slot = mover.place.slot.wrapping_add_signed(step.slots) as usize;
        let partner = self.occupants[slot];
        let change_apart = gain(&mover.gains, step.lanes_forth) + gain(&self.gains[slot], step.lanes_back);
        // An edge between the two keeps its length, where each alone would have brought it down to 0.
        let change = |shared_weight: i32| (change_apart + 2 * shared_weight * i32::from(step.length)) as f32;
        let Listed { neighbours: [first, second], least_weight, is_whole } = mover.listed;
        let wanted = i32x4::splat(partner as i32);
        let is_listed = (first.cmp_eq(wanted) | second.cmp_eq(wanted)).any();
        if change(i32::from(is_listed) * least_weight) > threshold || partner == OBSTACLE {
            return false;
        }
        is_whole || partner == NONE || change(self.weight_between(mover.vertex, partner as usize)) <= threshold
    }

    #[inline(always)]
    fn arcs_of(&self, vertex: usize) -> Range<usize> {
        self.first_arc[vertex] as usize..self.first_arc[vertex + 1] as usize
    }

    #[inline(always)]
    fn weight_between(&mut self, u: usize, v: usize) -> i32 {
        let (ours, theirs) = (self.arcs_of(u), self.arcs_of(v));
        let (fewer, other) = if ours.len() <= theirs.len() { (ours, v) } else { (theirs, u) };
        self.arcs_walked += fewer.len() as u64;
        self.arcs[fewer].iter().map(|arc| if arc.to as usize == other { arc.weight.into() } else { 0 }).sum()
    }

    /// Makes a swap that [`Self::passes`].
    #[inline(always)]
    pub fn swap(&mut self, mover: &Mover, step: Step) {
        let from = mover.place;
        let point = [from.point[0] + i16::from(step.offset[0]), from.point[1] + i16::from(step.offset[1])];
        let to = Place { point, slot: from.slot.wrapping_add_signed(step.slots) };
        let partner = std::mem::replace(&mut self.occupants[to.slot as usize], mover.vertex as u32);
        self.occupants[from.slot as usize] = partner;
        self.places[mover.vertex] = to;
        let mut partner_gains = NO_GAINS;
        if partner != NONE {
            self.places[partner as usize] = from;
            partner_gains = self.relocate(partner as usize, to.point, from.point);
        }
        // Written last, since either end may have updated the other as its neighbour.
        self.gains[to.slot as usize] = self.relocate(mover.vertex, from.point, to.point);
        self.gains[from.slot as usize] = partner_gains;
    }

    /// Updates the gains of `vertex`'s neighbours for its move, and returns its own.
    #[inline(always)]
    fn relocate(&mut self, vertex: usize, from: [i16; 2], to: [i16; 2]) -> Gains {
        let arcs = &self.arcs[self.arcs_of(vertex)];
        let (places, gains, edge_gains) = (&self.places[..], &mut self.gains[..], &self.edge_gains[..]);
        let longest_side = self.longest_side;
        let edge_gain = |at: i16, end: i16| edge_gains[(longest_side + isize::from(end) - isize::from(at)) as usize];
        let mut own = NO_GAINS;
        for arc in arcs {
            let Place { point, slot } = places[arc.to as usize];
            let weight = i16x8::splat(arc.weight);
            let theirs = &mut gains[slot as usize];
            for axis in 0..2 {
                theirs[axis] += weight * (edge_gain(point[axis], to[axis]) - edge_gain(point[axis], from[axis]));
                own[axis] += weight * edge_gain(to[axis], point[axis]);
            }
        }
        self.arcs_walked += arcs.len() as u64;
        own
    }

    pub fn layout(&self) -> Layout {
        let low = self.window.low.0;
        self.places.iter().flat_map(|place| [0, 1].map(|axis| i32::from(place.point[axis]) + low[axis])).collect()
    }
}

#[inline(always)]
fn gain(gains: &Gains, lanes: [u8; 2]) -> i32 {
    // The remainder changes no lane, and saves a bounds check.
    let on = |axis: usize| i32::from(gains[axis].as_array_ref()[usize::from(lanes[axis] % 8)]);
    on(0) + on(1)
}

/// The scale of the weights, the movers' arcs, and where each mover's begin. `None` if rounding changes too much.
fn rounded_arcs(model: &Model) -> Option<(f32, Vec<Arc>, Vec<u32>)> {
    let total_weight = |mover: usize| model.neighbours(mover).map(|(_, weight)| weight).sum::<f32>();
    let heaviest = (0..model.movers).map(total_weight).fold(1.0, f32::max);
    // A gain is at most the reach times a vertex's weight. One step more leaves room for rounding up.
    let most_scale = f32::from(i16::MAX) / (REACH + 1) as f32 / heaviest;
    // A power of two keeps whole numbers exact.
    let scale = libm::exp2(libm::log2(most_scale.into()).floor()) as f32;
    let mut arcs = Vec::with_capacity(2 * model.edges.len());
    let mut first_arc = vec![0];
    for mover in 0..model.movers {
        let (mut total, mut rounding) = (0.0, 0.0);
        for (to, weight) in model.neighbours(mover) {
            let rounded = (scale * weight + 0.5) as i16;
            total += scale * weight;
            rounding += (scale * weight - f32::from(rounded)).abs();
            arcs.push(Arc { to: to as u32, weight: rounded });
        }
        if rounding > MAX_ROUNDING * total {
            return None;
        }
        first_arc.push(arcs.len() as u32);
    }
    Some((scale, arcs, first_arc))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Board, Norm, Pin, Problem};
    use crate::random::{Random, Stream};
    use crate::testing::graph;

    /// Has a hub, pins with edges, blocked cells and spare ones.
    fn random_problem(random: &mut Random, heaviest: usize) -> Problem {
        const ORDER: usize = 30;
        let board = Board::bounded(&[7, 6]);
        let cells: Vec<Cell> = board.block().cells().collect();
        let mut fixed = random.permutation(cells.len()).into_iter().map(|index| cells[index as usize]);
        let pins = (1..4).zip(&mut fixed).map(|(vertex, cell)| Pin { vertex, cell }).collect();
        let mut pairs: Vec<_> = (1..15).map(|leaf| (0, leaf)).collect();
        pairs.extend((1..ORDER).flat_map(|u| [0; 2].map(|_| (u, random.below(ORDER)))));
        let edges = pairs.into_iter().map(|(u, v)| (u, v, (1 + random.below(heaviest)) as f64));
        Problem::new(graph(ORDER, edges), board, Norm::L1, pins, fixed.take(4).collect()).unwrap()
    }

    fn table_of(problem: &Problem) -> Option<LocalGains> {
        let model = Model::new(problem);
        LocalGains::new(&model, &model.layout_of(&crate::paper::baseline::random(problem, 1)), &Region::whole_board())
    }

    #[test]
    fn every_price_is_that_of_a_recount() {
        for (seed, heaviest) in [(1, 1), (2, 1), (3, 9), (4, 9)] {
            let random = &mut Random::new(seed, Stream::Example);
            let problem = random_problem(random, heaviest);
            let (model, mut table) = (Model::new(&problem), table_of(&problem).unwrap());
            let mut swaps = 0;
            for _ in 0..3000 {
                let (vertex, before) = (random.below(model.movers), table.layout());
                let offset = [0; 2].map(|_| random.below(2 * REACH as usize + 1) as i32 - REACH);
                let from = model.cell(&before, vertex);
                let to = Cell::from_axes(2, |axis| from.0[axis] + offset[axis]);
                let (mover, step) = (table.mover(vertex), table.step(offset));
                if !table.window.contains(to) || problem.fixed_cells().any(|cell| cell == to) {
                    assert!(!table.passes(&mover, step, f32::MAX));
                } else if to != from {
                    let after = model.layout(|other| match model.cell(&before, other) {
                        cell if cell == from => to,
                        cell if cell == to => from,
                        cell => cell,
                    });
                    let change = (f64::from(table.scale) * (model.cost(&after) - model.cost(&before))) as f32;
                    assert!(table.passes(&mover, step, change) && !table.passes(&mover, step, change - 1.0));
                    table.swap(&mover, step);
                    assert_eq!(table.layout(), after);
                    swaps += 1;
                }
            }
            assert!(swaps > 1000);
        }
    }

    #[test]
    fn weights_and_windows_that_do_not_fit_are_refused() {
        let path = |weight: f64, far: i32| {
            let edges = [(0, 1, weight), (1, 2, 1.0), (2, 3, 1.0), (3, 4, 1.0)];
            let pins = [(0, 0), (4, far)].map(|(vertex, at)| Pin { vertex, cell: Cell::new(&[at, at]) });
            let board = Board::bounded(&[far + 1, far + 1]);
            Problem::new(graph(5, edges), board, Norm::L1, pins.into(), Vec::new()).unwrap()
        };
        assert!(table_of(&path(100.0, 3)).is_some());
        assert!(table_of(&path(1e6, 3)).is_none(), "the light edges would round to nothing");
        assert!(table_of(&path(1.0, 100)).is_none(), "the window is nearly empty");
        assert!(table_of(&path(1.0, 40_000)).is_none(), "a coordinate would not fit");
    }
}
