//! Annealing for sparse graphs, by swaps within a range limit. A move takes O(degree) time.
//!
//! A vertex is offered cells near itself or near one of its neighbours. A swap that passes must have one end that
//! passes half the threshold alone, and either end may propose it, so most offers are turned down on one end's price.

use super::kernel::Kernel;
use super::observer::Observer;
use super::occupants::{OBSTACLE, Occupants};
use super::range::{OFFSETS, RangeLimit};
use super::region::Region;
use super::schedule::Schedule;
use crate::best::model::{Layout, Model};
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::problem::{Block, Cell, NONE, Norm, limits};
use crate::random::Random;

// Measured on meshes and circuits, where results change little for any value within a factor of two.
/// How many cells a vertex is offered on each visit, until one passes.
const OFFERS: u32 = 6;
/// Of 256 visits, how many look round a neighbour and not round the vertex itself.
const VISITS_TO_A_NEIGHBOUR: u32 = 16;

/// Far past the reach that any graph needs, and far short of what a coordinate holds.
const MAX_REACH: u32 = 1 << 20;
/// Lets a move that changes nothing pass at temperature 0, however its price was rounded.
const ROUNDING: f32 = 1e-6;

mod work {
    pub const SETUP_PER_OCCUPANT: u64 = 20;
    pub const VISIT: u64 = 10;
    pub const VISIT_PER_QUAD: u64 = 5;
    pub const OFFER: u64 = 6;
    pub const OFFER_PER_QUAD: u64 = 2;
    pub const PARTNER: u64 = 12;
    pub const PARTNER_PER_QUAD: u64 = 6;
    pub const SWAP: u64 = 12;
}

/// Anneals the part of `layout` that is in `region`, and returns the whole with the work done.
pub fn anneal(
    model: &Model,
    layout: &[i32],
    region: &Region,
    schedule: Schedule,
    random: &mut Random,
    observe: Observer<Layout>,
) -> (Layout, u64) {
    const ANY: usize = limits::DIMENSION;
    match (model.dimension, model.problem.norm) {
        (1, _) | (2, Norm::L1) => Annealer::<2, false>::new(model, layout, region).run(schedule, random, observe),
        (2, Norm::L2) => Annealer::<2, true>::new(model, layout, region).run(schedule, random, observe),
        (3, Norm::L1) => Annealer::<3, false>::new(model, layout, region).run(schedule, random, observe),
        (3, Norm::L2) => Annealer::<3, true>::new(model, layout, region).run(schedule, random, observe),
        (_, Norm::L1) => Annealer::<ANY, false>::new(model, layout, region).run(schedule, random, observe),
        (_, Norm::L2) => Annealer::<ANY, true>::new(model, layout, region).run(schedule, random, observe),
    }
}

/// The moves at one temperature, and how they have fared.
struct Stage<const D: usize> {
    temperature: f32,
    noise: &'static [f32; NOISE_VALUES],
    offsets: [[i32; D]; OFFSETS],
    /// The share of the threshold that the proposing end of a swap must pass alone.
    own_share: f32,
    offered: u64,
    accepted: u64,
}

/// Points are measured from the window's lowest corner.
struct Annealer<'a, const D: usize, const EUCLIDEAN: bool> {
    model: &'a Model,
    window: Block,
    kernel: Kernel<'a, D, EUCLIDEAN>,
    occupants: Occupants<D>,
    region: &'a Region,
    /// The movers in the region.
    active: Vec<u32>,
    work: u64,
}

impl<'a, const D: usize, const EUCLIDEAN: bool> Annealer<'a, D, EUCLIDEAN> {
    fn new(model: &'a Model, layout: &[i32], region: &'a Region) -> Self {
        // A user's start may lie outside the model's window.
        let cells = (0..model.order()).map(|vertex| model.cell(layout, vertex));
        let window = model.window.union(Block::around(cells.clone()));
        let point = |cell: Cell| std::array::from_fn(|axis| cell.0[axis].wrapping_sub(window.low.0[axis]));
        let points: Vec<[i32; D]> = cells.map(point).collect();

        let occupied = model.order() + model.obstacles.len();
        let mut occupants = Occupants::new(window, occupied);
        for cell in model.problem.fixed_cells().filter(|&cell| window.contains(cell)) {
            occupants.set(point(cell), OBSTACLE);
        }
        let mut active = Vec::new();
        for (mover, &point) in points[..model.movers].iter().enumerate() {
            if region.holds(|axis| layout[mover * model.dimension + axis]) {
                occupants.set(point, mover as u32);
                active.push(mover as u32);
            } else {
                occupants.set(point, OBSTACLE);
            }
        }
        let work = work::SETUP_PER_OCCUPANT * occupied as u64;
        Self { model, window, kernel: Kernel::new(model, points), occupants, region, active, work }
    }

    /// Inlined, its six forms make one function, for which a browser compiles slower code.
    #[inline(never)]
    fn run(mut self, schedule: Schedule, random: &mut Random, observe: Observer<Layout>) -> (Layout, u64) {
        // Where edges are long, one end's price says little about the swap's.
        let own_share = if schedule.is_tangled() { 1.0 } else { 0.5 };
        let mut range = RangeLimit::new(self.window, schedule.mean_length, MAX_REACH);
        let mut next = 0;
        let start = self.work;
        observe(schedule.cooling.from as f32, &|| self.layout());
        for (temperature, until) in schedule.stages() {
            let offsets = range.offsets(random);
            let mut stage = Stage { temperature, noise: &EXPONENTIAL, offsets, own_share, offered: 1, accepted: 0 };
            while self.work < start + until && !self.active.is_empty() {
                next = if next + 1 < self.active.len() { next + 1 } else { 0 };
                self.visit(self.active[next] as usize, &mut stage, random);
            }
            range.steer(stage.offered, stage.accepted);
            observe(temperature, &|| self.layout());
        }
        (self.layout(), self.work)
    }

    /// Offers `vertex` a few cells, and moves it to the first that passes.
    #[inline(always)]
    fn visit(&mut self, vertex: usize, stage: &mut Stage<D>, random: &mut Random) {
        self.kernel.focus(vertex);
        let from = self.kernel.points[vertex];
        let present_cost = self.kernel.focused_cost(from);
        let centre = self.kernel.points[self.centre_of_offers(vertex, random.bits())];
        let quads = self.model.quads(vertex).len() as u64;
        self.work += work::VISIT + work::VISIT_PER_QUAD * quads;
        for _ in 0..OFFERS {
            let bits = random.bits() as usize;
            let mut to = stage.offsets[bits % OFFSETS];
            for axis in 0..D {
                to[axis] = to[axis].wrapping_add(centre[axis]);
            }
            let partner = self.occupants.get(to);
            stage.offered += 1;
            self.work += work::OFFER + work::OFFER_PER_QUAD * quads;

            let threshold = stage.temperature * stage.noise[bits / OFFSETS % NOISE_VALUES] + ROUNDING;
            let own_threshold = if partner == NONE { threshold } else { stage.own_share * threshold };
            let mut change = self.kernel.focused_cost(to) - present_cost;
            if change > own_threshold || partner == OBSTACLE || partner as usize == vertex {
                continue;
            }
            if partner != NONE {
                change += self.kernel.partner_change(partner as usize, vertex, to, from);
                self.work += work::PARTNER + work::PARTNER_PER_QUAD * self.model.quads(partner as usize).len() as u64;
            }
            if change <= threshold && (partner != NONE || self.is_in_region(to)) {
                self.swap(vertex, partner, to);
                stage.accepted += 1;
                self.work += work::SWAP;
                return;
            }
        }
    }

    /// The vertex itself or, now and then, one of its neighbours.
    #[inline(always)]
    fn centre_of_offers(&self, vertex: usize, bits: u32) -> usize {
        if bits % 256 >= VISITS_TO_A_NEIGHBOUR {
            return vertex;
        }
        let quads = self.model.quads(vertex);
        let neighbour = (bits / 256) as usize;
        quads[neighbour / 4 % quads.len()].to[neighbour % 4] as usize
    }

    #[inline(always)]
    fn swap(&mut self, vertex: usize, partner: u32, to: [i32; D]) {
        let from = std::mem::replace(&mut self.kernel.points[vertex], to);
        self.occupants.set(to, vertex as u32);
        self.occupants.set(from, partner);
        if partner != NONE {
            self.kernel.points[partner as usize] = from;
        }
    }

    /// Seldom called, and so kept out of the inner loop.
    #[inline(never)]
    fn is_in_region(&self, point: [i32; D]) -> bool {
        self.region.holds(|axis| point[axis].wrapping_add(self.window.low.0[axis]))
    }

    fn layout(&self) -> Layout {
        let low = self.window.low;
        let axes = 0..self.model.dimension;
        let points = self.kernel.points.iter();
        points.flat_map(|point| axes.clone().map(move |axis| point[axis].wrapping_add(low.0[axis]))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::random::Stream;
    use crate::testing::planted;

    #[test]
    fn three_dimensions_anneal_as_the_general_kernel_does() {
        let cube = planted(&[6, 5, 4], 1);
        for norm in [Norm::L1, Norm::L2] {
            let problem =
                Problem::new(cube.graph.clone(), cube.board.clone(), norm, cube.pins.clone(), Vec::new()).unwrap();
            let model = Model::new(&problem);
            let start = model.layout_of(&crate::paper::baseline::random(&problem, 1));
            let region = Region::whole_board();
            let schedule = Schedule::new(&model, &start, 1.0, 3_000_000);
            let random = || Random::new(1, Stream::Search);
            let general = match norm {
                Norm::L1 => {
                    Annealer::<8, false>::new(&model, &start, &region).run(schedule, &mut random(), &mut |_, _| {})
                }
                Norm::L2 => {
                    Annealer::<8, true>::new(&model, &start, &region).run(schedule, &mut random(), &mut |_, _| {})
                }
            };
            let (layout, work) = anneal(&model, &start, &region, schedule, &mut random(), &mut |_, _| {});
            assert_eq!(problem.check(&model.placement(&layout)), Ok(()));
            assert!(model.cost(&layout) < 0.6 * model.cost(&start));
            assert_eq!((layout, work), general);
        }
    }

    #[test]
    fn vertices_neither_enter_nor_leave_a_region() {
        let problem = planted(&[12, 9], 1).on_board(crate::problem::Board::bounded(&[14, 10])).unwrap();
        let model = Model::new(&problem);
        let start = model.layout_of(&crate::paper::baseline::random(&problem, 1));
        let schedule = Schedule::new(&model, &start, 1.0, 300_000);
        for region in Region::partition(0, &[3, 9]) {
            let (layout, _) =
                anneal(&model, &start, &region, schedule, &mut Random::new(1, Stream::Search), &mut |_, _| {});
            assert_ne!(layout, start);
            for (before, after) in start.chunks(2).zip(layout.chunks(2)).filter(|(before, after)| before != after) {
                assert!(region.holds(|axis| before[axis]) && region.holds(|axis| after[axis]));
            }
        }
    }
}
