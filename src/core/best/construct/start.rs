//! The starts that come from the shape of the whole graph, and the rounds of smoothing and legalising that settle one.
//!
//! A round takes O(radius × edges + n log n) time, and the radius narrows from round to round.

use super::constructive::Growth;
use super::embedding::{self, Choices};
use super::smoothing::{Springs, smooth};
use super::{components, folding, legalise, unfolding};
use crate::best::model::{Layout, Model, SizedGraph, fractional};
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};

// Radii of smoothing, in hops. A wide one irons out larger faults, takes longer and blurs more of what was right.
/// The first round's, over the graph's width.
const LIKELIEST_RADIUS_SHARE: f64 = 0.25;
const MAX_VARIED_RADIUS_SHARE: f64 = 0.35;
const MIN_FIRST_RADIUS: f64 = 2.0;
const MAX_FIRST_RADIUS: f64 = 100.0;
const LAST_RADIUS: f64 = 1.5;
/// The guide of a constructive placement is smoothed by a radius between these.
const MIN_GUIDE_RADIUS: f64 = 1.0;
const MAX_GUIDE_RADIUS: f64 = 3.0;

// How varied starts differ from the likeliest.
/// One in this many lets its pins move at first.
const STARTS_PER_LOOSE_START: usize = 2;
/// One in this many keeps quadratic springs.
const STARTS_PER_QUADRATIC_START: usize = 3;

/// A coarser level has the shape already, so smoothing need only spread each patch.
const AFTER_INTERPOLATION: Rounds = Rounds { count: 3, loose: 0, first_radius: 3.0, springs: Springs::Linearised };

/// In a picture of up to this many vertices every edge is drawn, and a few more milliseconds untangle them.
const MAX_DRAWN_IN_FULL: usize = 2000;
const ROUNDS_DRAWN_IN_FULL: usize = 16;
const ROUNDS_DRAWN_IN_PART: usize = 2;

/// A quick placement with the graph's shape, for pictures.
pub fn rough_placement(problem: &Problem) -> Vec<Cell> {
    let model = Model::new(problem);
    if model.movers == 0 {
        return model.placement(&[]);
    }
    let rounds = if model.order() <= MAX_DRAWN_IN_FULL { ROUNDS_DRAWN_IN_FULL } else { ROUNDS_DRAWN_IN_PART };
    let start = Start::embedded(&model, rounds, Choices::Likeliest, &mut Random::new(0, Stream::Search));
    model.placement(&start.layout)
}

/// A drawing of the graph that is not squeezed into cells, for pictures: coordinates within the board, vertex after
/// vertex. It pays no heed to pins. `None` unless every vertex has an edge.
pub fn rough_shape(problem: &Problem) -> Option<Vec<f64>> {
    let model = Model::new(problem);
    if model.order() < problem.order() {
        return None;
    }
    let d = model.dimension;
    let (positions, _) = embedding::embed(&model, Choices::Likeliest, &mut Random::new(0, Stream::Search), &mut 0);
    let mut shape = vec![0.0; positions.len()];
    for axis in 0..d {
        let coordinates = positions.iter().skip(axis).step_by(d);
        let low = coordinates.clone().copied().fold(f64::INFINITY, f64::min);
        let high = coordinates.clone().copied().fold(f64::NEG_INFINITY, f64::max);
        let scale = (model.core.side(axis) - 1) as f64 / (high - low).max(1.0);
        for (&vertex, coordinate) in model.original.iter().zip(coordinates) {
            shape[vertex as usize * d + axis] = f64::from(model.core.low.0[axis]) + scale * (coordinate - low);
        }
    }
    Some(shape)
}

/// A legal layout, and the work that it took.
pub struct Start {
    pub layout: Layout,
    pub work: u64,
}

impl Start {
    /// From the graph's shape, after so many `rounds` of smoothing.
    pub fn embedded(model: &Model, rounds: usize, choices: Choices, random: &mut Random) -> Self {
        let mut work = 0;
        let (_, layout) = embedding::embed(model, choices, random, &mut work);
        let layout = Rounds::choose(model, rounds, choices, random).settle(model, layout, &mut work);
        Self { layout, work }
    }

    /// From the shape of a graph that stands in for nets. Further rounds would shorten its edges, but warp it.
    pub fn spread(model: &Model, random: &mut Random) -> Self {
        let mut work = 0;
        let (positions, _) = embedding::embed(model, Choices::Nets, random, &mut work);
        let layout = legalise::evenly(model, &positions, &mut work);
        let positions = smooth(model, &layout, model.movers, LAST_RADIUS, Springs::Quadratic, &mut work);
        Self { layout: legalise::evenly(model, &positions, &mut work), work }
    }

    /// Close to the `positions` that a coarser level gives, where the vertices of a patch coincide.
    pub fn interpolated(model: &Model, positions: &[f64]) -> Self {
        let mut work = 0;
        let layout = legalise::in_core(model, positions, model.movers, &mut work);
        let layout = AFTER_INTERPOLATION.settle(model, layout, &mut work);
        Self { layout, work }
    }

    /// By constructive placement from a random vertex, with `guide` to settle doubts.
    pub fn constructed(model: &Model, guide: &[i32], random: &mut Random) -> Self {
        let mut work = 0;
        let radius = random.between(MIN_GUIDE_RADIUS, MAX_GUIDE_RADIUS);
        let guide = smooth(model, guide, model.order(), radius, Springs::Quadratic, &mut work);
        let growth = Growth::new(model, &guide, random.below(model.order()));
        work += growth.work;
        let (positions, block) = growth.on_board();
        let taken = model.problem.fixed_cells().collect();
        let layout = legalise::in_block(model, &positions, model.movers, block, taken, &mut work);
        Self { layout, work }
    }

    /// The largest part's unfolded shape, if it has one, folded to fit the board. The rest stay near `guide`.
    pub fn folded(model: &Model, guide: &[i32], random: &mut Random, work: &mut u64) -> Option<Layout> {
        let members = components::parts(model).into_iter().next()?;
        let shape = unfolding::unfold(&SizedGraph::induced(model, &members), model.dimension, random, work)?;
        Some(folding::fold(model, &members, &shape, guide, random, work))
    }
}

struct Rounds {
    count: usize,
    /// In this many of the first rounds the pins move like any vertex.
    loose: usize,
    first_radius: f64,
    springs: Springs,
}

impl Rounds {
    fn choose(model: &Model, count: usize, choices: Choices, random: &mut Random) -> Self {
        // With few pins the shape settles first, since smoothing towards them would fold it.
        let mut loose = count / 2;
        let mut radius_share = LIKELIEST_RADIUS_SHARE;
        let mut springs = Springs::Quadratic;
        if choices == Choices::Varied {
            if random.below(STARTS_PER_LOOSE_START) > 0 {
                loose = 0;
            }
            radius_share = MAX_VARIED_RADIUS_SHARE * random.unit() * random.unit();
            if random.below(STARTS_PER_QUADRATIC_START) > 0 {
                springs = Springs::Linearised;
            }
        }
        let width = libm::pow(model.order() as f64, 1.0 / model.dimension as f64);
        let first_radius = (radius_share * width).clamp(MIN_FIRST_RADIUS, MAX_FIRST_RADIUS);
        Self { count, loose, first_radius, springs }
    }

    /// Smooths ever more gently, legalising each time, and returns the cheapest layout met that has its pins home.
    fn settle(&self, model: &Model, mut layout: Layout, work: &mut u64) -> Layout {
        for round in 0..self.loose {
            layout = self.run(round, model, &layout, model.order(), work);
        }
        layout = legalise::in_core(model, &fractional(&layout), model.movers, work);
        let mut best = layout.clone();
        let mut least = model.cost(&layout);
        for round in self.loose..self.count {
            layout = self.run(round, model, &layout, model.movers, work);
            let cost = model.cost(&layout);
            if cost < least {
                least = cost;
                best.clone_from(&layout);
            }
        }
        best
    }

    /// One round, in which the first `moving` vertices move.
    fn run(&self, round: usize, model: &Model, layout: &[i32], moving: usize, work: &mut u64) -> Layout {
        let progress = round as f64 / (self.count - 1).max(1) as f64;
        let radius = self.first_radius * libm::pow(LAST_RADIUS / self.first_radius, progress);
        let positions = smooth(model, layout, moving, radius, self.springs, work);
        legalise::in_core(model, &positions, moving, work)
    }
}
