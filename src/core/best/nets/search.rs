//! The search for half-perimeter wirelength, in rounds that grow longer, so that no deadline need be known.
//!
//! It begins from the nets' own shape. A round gives the search for edges a little more work on the surrogate, and then
//! anneals the best layout or a fresh one: the longer, the hotter. Each
//! generation of jobs depends only on earlier ones, so threads change nothing but the speed.

use super::chain::Chain;
use super::hypergraph::Hypergraph;
use super::job::{Job, Outcome};
use super::proof::Proof;
use crate::best::model::Layout;
use crate::best::search::Search;
use crate::problem::{Cell, Objective, Problem};
use crate::random::{Random, Stream};
use std::collections::VecDeque;

/// Unless they are exact, costs that differ by less than this share differ only by the order of their sums.
const ROUNDING: f64 = 1e-13;

// The numbers were tuned on four circuits of 200 to 6,500 cells and on PEKO netlists. Most can be halved or doubled
// for under 1%.

/// A round ends when the search's work reaches this times a power of √10. Only a finished anneal counts, and these
/// ends come before the budgets that people give, 1, 3, 10 and 30 seconds, even on a slow machine.
const ROUND_END: f64 = 5.4e9;
/// The growth from one round's end to the next, and the length past which an anneal gains less than another try would.
/// An anneal's length is its work for each member of each net. Of an unknown budget, a growth near e leaves the most
/// to the last finished round.
const ROUNDS: (f64, f64) = (3.162_277_660_168_379_5, 2e6);
/// Within this share of the bound, anneals are too cool to undo each other, so they can be more and shorter.
const NEAR_BOUND: f64 = 0.3;
const ROUNDS_NEAR_BOUND: (f64, f64) = (1.333_521_432_163_324, 3e5);
const MIN_LENGTH: f64 = 1000.0;
const MIN_ROUND_SHARE: f64 = 0.2;
/// The surrogate's search has this share of the work, up to this length. It finds the shapes of regular netlists.
const START_SHARE: f64 = 0.02;
const MAX_START_LENGTH: f64 = 100_000.0;
/// Its first jobs are long ones, so on a large netlist it waits for the anneals to have had this length.
const LENGTH_BEFORE_STARTS: f64 = 70_000.0;

/// An anneal of this length can afford to start at a temperature of one net's weight, and others by the root of their
/// length. A circuit has melted by the most.
const LENGTH_AT_UNIT_HEAT: f64 = 8000.0;
const MAX_HEAT: f64 = 6.0;
/// A layout near the bound has more to lose by melting than to gain, so it gets no more heat than these add up to.
const MIN_HEAT: f64 = 0.65;
const HEAT_PER_EXCESS: f64 = 3.0;
const HEAT_PER_AFFORDABLE: f64 = 0.06;
/// Those temperatures suit this many nets on a vertex. With more, a move costs more by the root of their number.
const USUAL_DEGREE: f64 = 4.0;

pub struct NetSearch {
    graph: Hypergraph,
    problem: Problem,
    /// Places the surrogate.
    starts: Search,
    random: Random,
    /// The work at which the present round ends.
    round_end: f64,
    /// The present round's anneal.
    chain: Option<Chain>,
    waiting: VecDeque<Job>,
    best: Option<(Layout, f64)>,
    /// A given start or a spread one, until it has been annealed.
    fresh: Option<Layout>,
    /// No placement costs less.
    bound: f64,
    /// Whether the next round is to begin from a new spread start.
    wants_spread: bool,
    proof: Option<Proof>,
    pub work: u64,
}

impl NetSearch {
    /// `start`, if given, must be legal.
    pub fn new(problem: &Problem, seed: u32, start: Option<&[Cell]>) -> Self {
        let graph = Hypergraph::new(problem);
        let model = &graph.model;
        let given = start.map(|placement| model.layout_of(placement));
        let only_layout = (model.movers == 0).then(|| model.layout(|_| Cell::default()));
        let mut search = Self {
            starts: Search::new(&model.problem, seed, None),
            problem: problem.clone(),
            // The surrogate's search has the last number.
            random: Random::numbered(seed, Stream::Search, u32::MAX - 1),
            round_end: ROUND_END / 1e6,
            chain: None,
            waiting: VecDeque::new(),
            best: None,
            fresh: given.clone(),
            bound: crate::relax::hpwl_bound(problem),
            wants_spread: false,
            proof: Proof::new(&graph),
            work: 0,
            graph,
        };
        given.or(only_layout).into_iter().for_each(|layout| search.offer(layout));
        if start.is_some() || search.movers() == 0 {
            search.issue_generation();
        } else {
            search.waiting.push_back(Job::Spread(seed));
        }
        search
    }

    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.waiting
    }

    pub fn run(&self, job: &Job) -> Outcome {
        match job {
            Job::Edges(job) | Job::Surrogate(job) => Outcome::Edges(self.starts.engine.run(job)),
            Job::Spread(seed) => Outcome::Nets(self.graph.spread(*seed)),
            Job::Nets(phase) => Outcome::Nets(phase.run(&self.graph)),
        }
    }

    pub fn absorb(&mut self, outcome: Outcome) {
        let Some(job) = self.waiting.pop_front() else { return };
        match (job, outcome) {
            (Job::Surrogate(_), Outcome::Edges(outcome)) => {
                self.work += outcome.work;
                let before = self.starts.cost();
                self.starts.absorb(outcome);
                if let Some(layout) = self.latest_start().filter(|_| self.starts.cost() != before) {
                    self.offer(layout);
                }
            }
            (Job::Nets(phase), Outcome::Nets(outcome)) => {
                self.work += outcome.work;
                self.chain.iter_mut().for_each(|chain| chain.absorb(&phase, &outcome));
            }
            (Job::Spread(_), Outcome::Nets(outcome)) => {
                self.work += outcome.work;
                self.offer(outcome.layout.clone());
                self.fresh = Some(outcome.layout);
            }
            _ => {}
        }
        if self.waiting.is_empty() {
            self.issue_generation();
        }
    }

    fn latest_start(&self) -> Option<Layout> {
        Some(self.graph.model.layout_of(&self.starts.placement()?))
    }

    fn offer(&mut self, layout: Layout) {
        let cost = self.graph.cost(&layout);
        if self.best.as_ref().is_none_or(|best| cost < best.1) {
            self.best = Some((layout, cost));
        }
    }

    fn issue_generation(&mut self) {
        if let Some(finished) = self.chain.take_if(|chain| chain.is_finished()) {
            self.offer(finished.layout);
        }
        if self.chain.is_none() && std::mem::take(&mut self.wants_spread) {
            return self.waiting.push_back(Job::Spread(self.random.bits()));
        }
        if self.chain.is_none() && self.movers() > 0 {
            self.chain = self.next_round();
        }
        match &mut self.chain {
            Some(chain) => self.waiting.extend(chain.advance(&self.graph, &mut self.random).into_iter().map(Job::Nets)),
            None => self.waiting.extend(self.starts.jobs().iter().cloned().map(Job::Surrogate)),
        }
    }

    /// The anneal of the next round. None while the surrogate's search is owed work.
    fn next_round(&mut self) -> Option<Chain> {
        let (graph, (best, cost)) = (&self.graph, self.best.clone()?);
        let (size, spent) = (graph.size() as f64, self.work as f64);
        let excess = cost / self.bound - 1.0;
        let (growth, ample_length) = if excess < NEAR_BOUND { ROUNDS_NEAR_BOUND } else { ROUNDS };
        while self.round_end - spent < (MIN_LENGTH * size).max((MIN_ROUND_SHARE * spent).min(ample_length * size)) {
            self.round_end *= growth;
        }
        let length = ((self.round_end - spent) / size).min(ample_length);
        let affordable = (length / LENGTH_AT_UNIT_HEAT).sqrt().min(MAX_HEAT);
        let heat = affordable.min(MIN_HEAT + HEAT_PER_EXCESS * excess + HEAT_PER_AFFORDABLE * affordable);
        let scale = (size / graph.model.order() as f64 / USUAL_DEGREE).max(1.0).sqrt();
        let is_owed = (self.starts.work as f64) < (START_SHARE * self.round_end).min(MAX_START_LENGTH * size);
        if is_owed && self.fresh.is_none() && spent > (LENGTH_BEFORE_STARTS * size).min(size * size) {
            return None;
        }
        self.wants_spread = length == ample_length && self.random.below(2) == 0;
        let chain = Chain::new(graph, self.fresh.take().unwrap_or(best), scale * heat, (length * size) as u64);
        // A given start may be too far flung to anneal.
        self.wants_spread |= chain.is_none();
        chain
    }

    pub fn cost(&self) -> Option<f64> {
        self.best.as_ref().map(|best| best.1)
    }

    pub fn placement(&self) -> Option<Vec<Cell>> {
        self.best.as_ref().map(|best| self.graph.model.placement(&best.0))
    }

    pub fn movers(&self) -> usize {
        self.graph.model.movers
    }

    pub fn can_prove(&self) -> bool {
        self.proof.is_some()
    }

    pub fn proof_work(&self) -> u64 {
        self.proof.as_ref().map_or(0, |proof| proof.work)
    }

    pub fn prove(&mut self, work: u64) {
        let Some((proof, &(_, cost))) = self.proof.as_mut().zip(self.best.as_ref()) else { return };
        let cutoff = if self.problem.is_exact_cost_by(Objective::Hpwl, cost) { cost } else { cost * (1.0 - ROUNDING) };
        if let Some(layout) = proof.search(&self.graph, cutoff, work) {
            self.offer(layout);
        }
    }

    pub fn is_proved(&self) -> bool {
        self.movers() == 0 || self.proof.as_ref().is_some_and(|proof| proof.is_complete)
    }
}
