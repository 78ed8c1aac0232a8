//! The search: it issues jobs in generations, keeps the best layout so far, and runs the proof when asked.
//!
//! A [`Plan`] chooses the jobs and an [`Engine`] runs them. The search itself costs O(n) for each job.

mod crossover;
mod engine;
mod job;
mod memetic;
mod plan;
mod portfolio;

pub use engine::Engine;
pub use job::{Job, Outcome};

use super::exact::BranchAndBound;
use super::model::{Layout, Model};
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use job::Task;
use plan::Plan;
use std::collections::VecDeque;

/// Costs that differ by less than this share differ only by the order of their sums.
const ROUNDING: f64 = 1e-13;
/// A proof must beat the best cost by this share of the least gain, so that rounding cannot hide a real gain.
const SURE_GAIN: f64 = 0.999;
/// A given start is first annealed at each of these heats: the low one keeps nearly all of it, the high one mends more.
const GIVEN_START_HEATS: [f64; 2] = [0.1, 0.6];
/// The work of each such anneal, for each vertex and edge. More delays the first result.
const GIVEN_START_WORK: u64 = 1000;

struct Incumbent {
    layout: Layout,
    /// In the model's weights.
    cost: f64,
}

impl Incumbent {
    fn new(model: &Model, layout: Layout) -> Self {
        Self { cost: model.cost(&layout), layout }
    }
}

pub struct Search {
    pub engine: Engine,
    seed: u32,
    plan: Plan,
    random: Random,
    /// The jobs of the present generation whose outcomes are still to come.
    waiting: VecDeque<Job>,
    issued: u32,
    best: Option<Incumbent>,
    proof: Option<BranchAndBound>,
    pub work: u64,
}

impl Search {
    /// `start`, if given, must be legal.
    pub fn new(problem: &Problem, seed: u32, start: Option<&[Cell]>) -> Self {
        let engine = Engine::new(problem);
        let model = &engine.model;
        let start = start.map(|placement| model.layout_of(placement));
        let only_layout = (model.movers == 0).then(|| model.layout(|_| Cell::default()));
        let mut search = Self {
            seed,
            plan: Plan::new(&engine),
            random: Random::numbered(seed, Stream::Search, u32::MAX),
            waiting: VecDeque::new(),
            issued: 0,
            best: start.clone().or(only_layout).map(|layout| Incumbent::new(model, layout)),
            proof: engine.sites.as_ref().and_then(|sites| BranchAndBound::new(model, sites)),
            work: 0,
            engine,
        };
        if let Some(layout) = start {
            let work = GIVEN_START_WORK * (problem.order() + problem.graph.edges.len()) as u64;
            for heat in GIVEN_START_HEATS {
                search.issue(Task::Reheat { layout: layout.clone(), heat }, work);
            }
        } else {
            search.issue_generation();
        }
        search
    }

    fn issue(&mut self, task: Task, work: u64) {
        self.waiting.push_back(Job { seed: self.seed, number: self.issued, task, work });
        self.issued = self.issued.wrapping_add(1);
    }

    fn issue_generation(&mut self) {
        for (task, work) in self.plan.next_generation(&self.engine, &mut self.random) {
            self.issue(task, work);
        }
    }

    /// Jobs that can run now, side by side. Their outcomes must come back in this order.
    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.waiting
    }

    /// Takes the outcome of the first waiting job.
    pub fn absorb(&mut self, outcome: Outcome) {
        self.work += outcome.work;
        if self.best.as_ref().is_none_or(|best| outcome.cost < best.cost * (1.0 - ROUNDING)) {
            self.best = Some(Incumbent { layout: outcome.layout.clone(), cost: outcome.cost });
        }
        self.waiting.pop_front();
        self.plan.absorb(&self.engine, outcome);
        if self.waiting.is_empty() {
            self.issue_generation();
        }
    }

    pub fn cost(&self) -> Option<f64> {
        self.best.as_ref().map(|best| best.cost * self.engine.model.weight_scale)
    }

    pub fn placement(&self) -> Option<Vec<Cell>> {
        self.best.as_ref().map(|best| self.engine.model.placement(&best.layout))
    }

    /// How many free vertices have edges.
    pub fn movers(&self) -> usize {
        self.engine.model.movers
    }

    pub fn can_prove(&self) -> bool {
        self.proof.is_some()
    }

    pub fn proof_work(&self) -> u64 {
        self.proof.as_ref().map_or(0, |proof| proof.work)
    }

    /// Goes on with the proof for about `work`. `least_gain` is the least by which one cost can be below another.
    pub fn prove(&mut self, work: u64, least_gain: f64) {
        let Engine { model, sites: Some(sites), .. } = &self.engine else { return };
        let Some(proof) = &mut self.proof else { return };
        let Some(best) = &mut self.best else { return };
        let to_beat = best.cost - (SURE_GAIN * least_gain / model.weight_scale).max(ROUNDING * best.cost);
        if let Some(layout) = proof.search(model, sites, to_beat, work) {
            *best = Incumbent::new(model, layout);
        }
    }

    pub fn is_proved(&self) -> bool {
        self.movers() == 0 || self.proof.as_ref().is_some_and(BranchAndBound::is_complete)
    }
}
