//! Annealing the half-perimeters, one phase at a time. A phase depends on nothing but the problem and its own fields.
//!
//! Most moves are swaps within a range that follows the share of moves accepted. The others aim at the median of the
//! mover's nets, which carries a vertex across a board with room to spare.

use super::boxes::{Boxes, corner, total};
use super::hypergraph::Hypergraph;
use crate::best::anneal::occupants::{OBSTACLE, Occupants};
use crate::best::model::Layout;
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::problem::{Block, Cell, NONE};
use crate::random::{Random, Stream};
use serde::{Deserialize, Serialize};

/// A vertex gets this many proposals in a row, while its nets are in the cache.
const TRIES: usize = 4;
/// The temperature and the range change after this many vertices' turns.
const TURNS_PER_STEP: usize = 256;
/// The range is steered so that this share of swaps is accepted, but no lower than the least.
const WANTED_ACCEPTANCE: f32 = 0.13;
const MIN_RANGE: f32 = 1.4;
/// A step is drawn from 16 random bits.
const MAX_REACH: u32 = 1 << 14;
const TURNS_PER_MEDIAN: usize = 4;
/// A median is taken over at most this many of a vertex's nets.
const MAX_MEDIAN_NETS: usize = 8;

mod work {
    pub const PROPOSAL: u64 = 11;
    pub const PRICE_PER_NET: u64 = 2;
    pub const MOVE_PER_NET: u64 = 12;
    pub const PER_MEMBER_SCANNED: u64 = 2;
    pub const MEDIAN: u64 = 60;
    pub const SETUP_PER_MEMBER: u64 = 12;
}

/// A stretch of an anneal, for the vertices in one region.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Phase {
    pub seed: u32,
    pub layout: Layout,
    /// Holds the layout, and has no side beyond what an `i32` holds.
    pub window: Block,
    /// Only the vertices in this part of the window move, and they stay in it.
    pub region: Block,
    /// At its start and at its end, over the mean weight of a net.
    pub temperatures: [f64; 2],
    /// How far a swap reaches at first.
    pub range: f32,
    pub work: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PhaseOutcome {
    pub layout: Layout,
    pub range: f32,
    pub work: u64,
}

impl Phase {
    pub fn run(&self, graph: &Hypergraph) -> PhaseOutcome {
        match graph.model.dimension {
            1 | 2 => Annealer::<2, 1>::new(graph, self).run(self),
            3 | 4 => Annealer::<4, 2>::new(graph, self).run(self),
            _ => Annealer::<8, 4>::new(graph, self).run(self),
        }
    }
}

/// `D` is twice `PAIRS`, and axes past the problem's own have one cell. Points are measured from the window's corner.
struct Annealer<'a, const D: usize, const PAIRS: usize> {
    graph: &'a Hypergraph,
    boxes: Boxes<'a, PAIRS>,
    points: Vec<[i32; D]>,
    /// Of the region, whose corner is at `origin`.
    occupants: Occupants<D>,
    origin: [i32; D],
    movers: Vec<u32>,
    random: Random,
    work: u64,
}

impl<'a, const D: usize, const PAIRS: usize> Annealer<'a, D, PAIRS> {
    fn new(graph: &'a Hypergraph, phase: &Phase) -> Self {
        let model = &graph.model;
        let Phase { layout, window, region, .. } = phase;
        let from = |low: Cell, cell: Cell| -> [i32; D] { std::array::from_fn(|axis| cell.0[axis] - low.0[axis]) };
        let points: Vec<[i32; D]> =
            (0..model.order()).map(|vertex| from(window.low, model.cell(layout, vertex))).collect();
        let problem = &model.problem;
        let mut occupants = Occupants::new(*region, problem.order() + problem.blocked.len());
        for cell in problem.fixed_cells().filter(|&cell| region.contains(cell)) {
            occupants.set(from(region.low, cell), OBSTACLE);
        }
        let is_inside = |&mover: &u32| region.contains(model.cell(layout, mover as usize));
        let movers: Vec<u32> = (0..model.movers as u32).filter(is_inside).collect();
        movers.iter().for_each(|&mover| occupants.set(from(region.low, model.cell(layout, mover as usize)), mover));
        Self {
            graph,
            boxes: Boxes::new(graph, points.iter().map(|point| corner(point)).collect()),
            points,
            occupants,
            origin: from(window.low, region.low),
            movers,
            random: Random::new(phase.seed, Stream::Search),
            work: work::SETUP_PER_MEMBER * (graph.size() + problem.blocked.len() as u64),
        }
    }

    fn spent(&self) -> u64 {
        self.work + work::PER_MEMBER_SCANNED * self.boxes.scanned
    }

    fn run(mut self, phase: &Phase) -> PhaseOutcome {
        let noise = &*EXPONENTIAL;
        let [from, to] = phase.temperatures;
        let dimension = self.graph.model.dimension;
        let longest = self.occupants.sides.into_iter().max().unwrap_or(1) as f32;
        let mut range = phase.range;
        let begun = self.spent();
        let mut next = self.random.below(self.movers.len());
        while !self.movers.is_empty() && self.spent() - begun < phase.work && !crate::cancellation::is_cancelled() {
            let temperature = (from + (to - from) * (self.spent() - begun) as f64 / phase.work as f64) as f32;
            let reach = (range + self.random.unit() as f32) as u32;
            let reaches: [u32; D] = self.occupants.sides.map(|side| reach.min(side - 1).min(MAX_REACH));
            let mut accepted = 0;
            for _ in 0..TURNS_PER_STEP {
                next = if next + 1 < self.movers.len() { next + 1 } else { 0 };
                let mover = self.movers[next] as usize;
                let bits = self.random.bits() as usize;
                let allowance = |turn: usize| temperature * noise[(bits + turn) % NOISE_VALUES];
                // Past two dimensions a step along every axis at once would be a long one.
                let first_axis = if PAIRS == 1 { 0 } else { self.random.below(dimension) };
                for turn in 0..TRIES {
                    let to = self.nearby(self.points[mover], first_axis, reaches);
                    accepted += usize::from(self.propose(mover, to, allowance(turn)));
                }
                if (bits >> 16).is_multiple_of(TURNS_PER_MEDIAN) {
                    let median = self.median(mover);
                    let to = self.nearby(median, first_axis, reaches.map(|reach| reach.min(1)));
                    self.propose(mover, to, allowance(TRIES));
                }
            }
            let share = accepted as f32 / (TRIES * TURNS_PER_STEP) as f32;
            range = (range * (1.0 + 0.5 * (share - WANTED_ACCEPTANCE))).min(longest).max(MIN_RANGE);
        }
        let cells =
            self.points.iter().flat_map(|point| (0..dimension).map(|axis| point[axis] + phase.window.low.0[axis]));
        PhaseOutcome { layout: cells.collect(), range, work: self.spent() }
    }

    /// A random point within `reaches` of `point`, on two axes.
    #[inline(always)]
    fn nearby(&mut self, mut point: [i32; D], first_axis: usize, reaches: [u32; D]) -> [i32; D] {
        let bits = self.random.bits();
        let axes = if PAIRS == 1 { [0, 1] } else { [first_axis, (first_axis + 1) % self.graph.model.dimension] };
        for (axis, bits) in axes.into_iter().zip([bits & 0xffff, bits >> 16]) {
            let step = ((bits * (2 * reaches[axis] + 1)) >> 16) as i32 - reaches[axis] as i32;
            point[axis] = point[axis].wrapping_add(step);
        }
        point
    }

    /// A point of the region in which `mover`'s nets would be shortest, were they all of one weight.
    fn median(&mut self, mover: usize) -> [i32; D] {
        let nets = self.graph.nets_of(mover);
        let skipped = self.random.below(nets.len().saturating_sub(MAX_MEDIAN_NETS) + 1);
        let nets = &nets[skipped..nets.len().min(skipped + MAX_MEDIAN_NETS)];
        self.work += work::MEDIAN;
        let mut point = self.points[mover];
        for axis in (0..self.graph.model.dimension.min(D)).filter(|_| !nets.is_empty()) {
            let mut ends = [[0; 2]; MAX_MEDIAN_NETS];
            ends.iter_mut().zip(nets).for_each(|(span, on)| *span = self.boxes.span_without(on.net, mover, axis));
            let ends = ends[..nets.len()].as_flattened_mut();
            ends.sort_unstable();
            let (low, high) = (ends[nets.len() - 1], ends[nets.len()]);
            point[axis] = low + self.random.below((high - low) as usize + 1) as i32;
        }
        point
    }

    /// Swaps `mover` with whatever is on `to`, if that adds no more than `allowance` to the cost.
    #[inline(always)]
    fn propose(&mut self, mover: usize, to: [i32; D], allowance: f32) -> bool {
        let origin = self.origin;
        let local = |point: [i32; D]| std::array::from_fn(|axis| point[axis].wrapping_sub(origin[axis]));
        self.work += work::PROPOSAL;
        let other = self.occupants.get(local(to));
        if other == OBSTACLE || other == mover as u32 {
            return false;
        }
        let from = self.points[mover];
        let (here, there) = (corner(&from), corner(&to));
        let mut nets = self.graph.nets_of(mover).len() as u64;
        let mut change = self.boxes.change(mover, here, there);
        if other != NONE {
            // In a swap that passes, one end passes half the allowance alone, and either may propose it.
            if total(change) > (allowance + 1.0) / 2.0 {
                self.work += work::PRICE_PER_NET * nets;
                return false;
            }
            nets += self.graph.nets_of(other as usize).len() as u64;
            change += self.boxes.change(other as usize, there, here);
        }
        self.work += work::PRICE_PER_NET * nets;
        if total(change) > allowance {
            return false;
        }
        if other != NONE {
            self.work += 2 * work::PRICE_PER_NET * nets;
            if total(change + self.boxes.shared_correction(mover, other as usize)) > allowance {
                return false;
            }
            self.boxes.relocate(other as usize, here);
            self.points[other as usize] = from;
        }
        self.boxes.relocate(mover, there);
        self.points[mover] = to;
        self.occupants.set(local(from), other);
        self.occupants.set(local(to), mover as u32);
        self.work += work::MOVE_PER_NET * nets;
        true
    }
}
