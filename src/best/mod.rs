//! The `best` solver, which is not in the paper: one anytime search for every dimension, norm and board.
//!
//! A [`Search`] hands out [`Job`]s and takes back their outcomes, in order. Whoever drives it may run the jobs of
//! one generation side by side. It keeps the best layout so far, and on small problems tries to prove it optimal.

mod assignment;
mod cooling;
mod crossover;
mod crystal;
mod dense;
mod fuse;
mod job;
mod legalise;
mod line;
mod miniature;
mod model;
mod multilevel;
mod plan;
mod pool;
mod proof;
mod refinery;
mod shape;
mod sites;
mod slabs;
mod sparse;
mod start;

pub use job::{Engine, Job, Outcome};

use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use job::Task;
use model::Layout;
use plan::Plan;
use proof::Proof;
use std::collections::VecDeque;

/// Costs that differ by less than this share differ only by the order of their sums.
const ROUNDING: f64 = 1e-13;

/// A quick placement with the graph's shape, for pictures.
pub fn rough_placement(problem: &Problem) -> Vec<Cell> {
    let model = model::Model::new(problem);
    // Where every edge will be drawn, a few more milliseconds of smoothing untangle them.
    let rounds = if model.order() <= 2000 { 16 } else { 2 };
    model.placement(&match model.movers {
        0 => Layout::new(),
        _ => start::Start::new(&model, &mut Random::new(0, Stream::Search), true).shaped(rounds),
    })
}

pub struct Search {
    pub engine: Engine,
    seed: u32,
    plan: Plan,
    random: Random,
    /// The jobs of the present generation whose outcomes are still to come.
    waiting: VecDeque<Job>,
    issued: u32,
    best: Option<(f64, Layout)>,
    proof: Option<Proof>,
    pub work: u64,
}

impl Search {
    /// `start`, if given, must be legal.
    pub fn new(problem: &Problem, seed: u32, start: Option<&[Cell]>) -> Self {
        let engine = Engine::new(problem);
        let model = &engine.model;
        let start = start.map(|cells| model.layout(|mover| cells[model.original[mover] as usize]));
        let mut search = Self {
            seed,
            plan: Plan::new(&engine),
            random: Random::numbered(seed, Stream::Search, u32::MAX),
            waiting: VecDeque::new(),
            issued: 0,
            best: start
                .clone()
                .or((model.movers == 0).then(|| model.layout(|_| Cell::default())))
                .map(|layout| (model.cost(&layout), layout)),
            proof: Proof::new(model),
            work: 0,
            engine,
        };
        let work = 1000 * (problem.order() + problem.graph.edges.len()) as u64;
        match start {
            Some(layout) => {
                search.issue([0.1, 0.6].map(|heat| (Task::Reheat { layout: layout.clone(), heat }, work)).into())
            }
            None => search.issue(Vec::new()),
        }
        search
    }

    fn issue(&mut self, mut tasks: Vec<(Task, u64)>) {
        if tasks.is_empty() {
            tasks = self.plan.next(&self.engine, &mut self.random);
        }
        for (task, work) in tasks {
            self.waiting.push_back(Job { seed: self.seed, number: self.issued, task, work });
            self.issued = self.issued.wrapping_add(1);
        }
    }

    /// Jobs that can run now, side by side. Their outcomes must come back in this order.
    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.waiting
    }

    /// Takes the outcome of the first waiting job.
    pub fn absorb(&mut self, outcome: Outcome) {
        self.work += outcome.work;
        if self.best.as_ref().is_none_or(|best| outcome.cost < best.0 * (1.0 - ROUNDING)) {
            self.best = Some((outcome.cost, outcome.layout.clone()));
        }
        self.waiting.pop_front();
        self.plan.absorb(&self.engine, outcome);
        if self.waiting.is_empty() {
            self.issue(Vec::new());
        }
    }

    pub fn cost(&self) -> Option<f64> {
        self.best.as_ref().map(|best| best.0 * self.engine.model.weight_scale)
    }

    pub fn placement(&self) -> Option<Vec<Cell>> {
        self.best.as_ref().map(|best| self.engine.model.placement(&best.1))
    }

    pub fn can_prove(&self) -> bool {
        self.proof.is_some()
    }

    pub fn proof_work(&self) -> u64 {
        self.proof.as_ref().map_or(0, |proof| proof.work)
    }

    /// Goes on with the proof for about `work`. `least_gain` is the least by which one cost can be below another.
    pub fn prove(&mut self, work: u64, least_gain: f64) {
        let (Some(proof), Some(best), model) = (&mut self.proof, &mut self.best, &self.engine.model) else { return };
        let to_beat = best.0 - (0.999 * least_gain / model.weight_scale).max(ROUNDING * best.0);
        if let Some(layout) = proof.search(model, to_beat, work) {
            *best = (model.cost(&layout), layout);
        }
    }

    pub fn is_proved(&self) -> bool {
        self.engine.model.movers == 0 || self.proof.as_ref().is_some_and(Proof::is_complete)
    }
}
