//! The search: it issues jobs in generations, keeps the best layout so far, and runs the proof when asked.
//!
//! A [`Portfolio`] chooses the jobs and an [`Engine`] runs them. A generation depends only on earlier ones, so threads
//! change nothing but the speed. The search itself costs O(n) for each job.

mod apart;
mod engine;
mod job;
mod method;
mod portfolio;
mod replay;
#[cfg(test)]
mod shape_tests;

pub use engine::Engine;
pub use job::{Job, Outcome, StartKind};
pub use replay::{Frame, Replay};

use super::exact::BranchAndBound;
use super::model::{Layout, Model};
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use job::Task;
use portfolio::Portfolio;
use replay::{Attempt, Attempts};
use std::collections::VecDeque;

/// Unless they are exact, costs that differ by less than this share differ only by the order of their sums.
const ROUNDING: f64 = 1e-13;
/// The proof's bounds are sums and differences of half weights. Where costs are exact, so are these, if they stay
/// exact when they are this many times larger.
const PROOF_HEADROOM: f64 = 8.0;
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

    fn is_exact(&self, model: &Model, headroom: f64) -> bool {
        model.problem.is_exact_cost(headroom * self.cost * model.weight_scale)
    }

    /// A layout is better only if it costs less than this.
    fn to_beat(&self, model: &Model) -> f64 {
        if self.is_exact(model, 1.0) { self.cost } else { self.cost * (1.0 - ROUNDING) }
    }

    /// A branch of the proof whose bound reaches this holds no better layout.
    fn cutoff(&self, model: &Model) -> f64 {
        if self.is_exact(model, PROOF_HEADROOM) {
            // A better layout costs a whole unit less.
            self.cost - 0.5 / model.weight_scale
        } else if self.is_exact(model, 1.0) {
            // Costs are exact but bounds are not, so a bound must clear the cost by more than its rounding.
            self.cost * (1.0 + ROUNDING)
        } else {
            self.to_beat(model)
        }
    }
}

pub struct Search {
    pub engine: Engine,
    seed: u32,
    portfolio: Portfolio,
    random: Random,
    /// The jobs of the present generation whose outcomes are still to come.
    waiting: VecDeque<Job>,
    issued: u32,
    best: Option<Incumbent>,
    attempts: Attempts,
    has_given_start: bool,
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
        let mut attempts = Attempts::new(problem.order());
        if model.movers == 0 {
            attempts.winner = Some(Attempt::without_jobs(StartKind::Forced));
        } else if start.is_some() {
            attempts.winner = Some(Attempt::without_jobs(StartKind::Given));
        }
        let mut search = Self {
            seed,
            portfolio: Portfolio::new(model),
            random: Random::numbered(seed, Stream::Search, u32::MAX),
            waiting: VecDeque::new(),
            issued: 0,
            best: start.clone().or(only_layout).map(|layout| Incumbent::new(model, layout)),
            proof: engine.sites.as_ref().and_then(|sites| BranchAndBound::new(model, sites)),
            attempts,
            has_given_start: start.is_some(),
            work: 0,
            engine,
        };
        if search.movers() == 0 {
            return search;
        }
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
        for (task, work) in self.portfolio.next_generation(&self.engine.model, &mut self.random) {
            self.issue(task, work);
        }
    }

    /// Jobs that can run now, side by side. Their outcomes must come back in this order.
    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.waiting
    }

    /// Takes the outcome of the first waiting job.
    pub fn absorb(&mut self, outcome: Outcome) {
        let Some(job) = self.waiting.pop_front() else { return };
        let reheats_given = self.has_given_start && (job.number as usize) < GIVEN_START_HEATS.len();
        self.work += outcome.work;
        self.attempts.record(job, &outcome, self.waiting.is_empty());
        if self.best.as_ref().is_none_or(|best| outcome.cost < best.to_beat(&self.engine.model)) {
            self.best = Some(Incumbent { layout: outcome.layout.clone(), cost: outcome.cost });
            self.attempts.crown_latest(reheats_given && outcome.start_kind == StartKind::Earlier);
        }
        self.portfolio.absorb(outcome);
        if self.waiting.is_empty() {
            self.issue_generation();
        }
    }

    /// Takes the bounded algorithm's placement, if that is better than the best so far.
    pub fn offer_bounded(&mut self, placement: &[Cell]) {
        let model = &self.engine.model;
        let offered = Incumbent::new(model, model.layout_of(placement));
        if self.best.as_ref().is_none_or(|best| offered.cost < best.cost) {
            self.best = Some(offered);
            self.attempts.winner = Some(Attempt::without_jobs(StartKind::Bounded));
        }
    }

    pub fn cost(&self) -> Option<f64> {
        self.best.as_ref().map(|best| best.cost * self.engine.model.weight_scale)
    }

    pub fn placement(&self) -> Option<Vec<Cell>> {
        self.best.as_ref().map(|best| self.engine.model.placement(&best.layout))
    }

    /// How the best placement so far was found. This runs the winning attempt again.
    pub fn replay(&self) -> Option<Replay> {
        self.attempts.replay(&self.engine, &self.best.as_ref()?.layout)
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

    /// Goes on with the proof for about `work`.
    pub fn prove(&mut self, work: u64) {
        let Engine { model, sites: Some(sites), .. } = &self.engine else { return };
        let Some(proof) = &mut self.proof else { return };
        let Some(best) = &mut self.best else { return };
        if let Some(layout) = proof.search(model, sites, best.to_beat(model), best.cutoff(model), work) {
            *best = Incumbent::new(model, layout);
            self.attempts.winner = Some(Attempt::without_jobs(StartKind::BranchAndBound));
        }
    }

    pub fn is_proved(&self) -> bool {
        self.movers() == 0 || self.proof.as_ref().is_some_and(BranchAndBound::is_complete)
    }
}
