//! The search for half-perimeter wirelength, in rounds that grow longer, so that no deadline need be known.
//!
//! A round gives the search for edges more work on the surrogate, and then anneals: the longer, the hotter. Each
//! generation of jobs depends only on earlier ones, so threads change nothing but the speed.

use super::chain::{Chain, strips};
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

// The numbers were tuned on four circuits of 200 to 6,500 cells, and most can be halved or doubled for under 1%.

/// A round ends when the search's work reaches this times a power of √10. Only a finished anneal counts, and these
/// ends come before the budgets that people give, 1, 3, 10 and 30 seconds, even on a slow machine. Of an unknown
/// budget, a growth near e leaves the most to the last finished round.
const ROUND_END: f64 = 5.4e9;
const GROWTH: f64 = 3.162_277_660_168_379_5;
/// An anneal's length is its work for each member of each net.
const MIN_LENGTH: f64 = 1000.0;
/// Past this length an anneal gains less than another try would.
const AMPLE_LENGTH: f64 = 2e6;
/// The surrogate's search has this share of the work, until anneals are hot enough to forget their start.
const START_SHARE: f64 = 0.15;
const MAX_START_LENGTH: f64 = 100_000.0;
/// A new start is taken up if its cost on the surrogate is below this share of the last one's.
const BETTER_START: f64 = 0.98;

/// An anneal of this length starts at a temperature of one net's weight, and others by the root of their length.
const LENGTH_AT_UNIT_HEAT: f64 = 8000.0;
/// A circuit has melted by here.
const MAX_HEAT: f64 = 9.0;
/// On a small problem, a second anneal refines the best layout from such a temperature.
const WARM: std::ops::Range<f64> = 0.8..2.5;
const WARM_SHARE: f64 = 0.15;
/// Those temperatures suit this many nets on a vertex. With more, a move costs more by the root of their number.
const USUAL_DEGREE: f64 = 4.0;

pub struct NetSearch {
    graph: Hypergraph,
    problem: Problem,
    /// Places the surrogate.
    starts: Search,
    /// The surrogate's cost at the last start that was annealed.
    last_start: f64,
    random: Random,
    /// The work at which the present round ends.
    round_end: f64,
    /// The present round's anneals.
    chains: Vec<Chain>,
    waiting: VecDeque<Job>,
    /// For each waiting phase, the chain that it belongs to.
    owners: VecDeque<usize>,
    best: Option<(Layout, f64)>,
    /// A given start, until it has been annealed.
    given: Option<Layout>,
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
            last_start: f64::INFINITY,
            problem: problem.clone(),
            // The surrogate's search has the last number.
            random: Random::numbered(seed, Stream::Search, u32::MAX - 1),
            round_end: ROUND_END / 1e6,
            chains: Vec::new(),
            waiting: VecDeque::new(),
            owners: VecDeque::new(),
            best: None,
            given: given.clone(),
            proof: Proof::new(&graph),
            work: 0,
            graph,
        };
        given.or(only_layout).into_iter().for_each(|layout| search.offer(layout));
        search.issue_generation();
        search
    }

    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.waiting
    }

    pub fn run(&self, job: &Job) -> Outcome {
        match job {
            Job::Edges(job) | Job::Surrogate(job) => Outcome::Edges(self.starts.engine.run(job)),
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
                self.owners.pop_front().into_iter().for_each(|owner| self.chains[owner].absorb(&phase, &outcome));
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
        let (finished, running): (Vec<_>, _) = self.chains.drain(..).partition(Chain::is_finished);
        self.chains = running;
        finished.into_iter().for_each(|chain| self.offer(chain.layout));
        if self.chains.is_empty() && self.movers() > 0 {
            self.chains = self.next_round();
        }
        if self.chains.is_empty() {
            self.waiting.extend(self.starts.jobs().iter().cloned().map(Job::Surrogate));
        }
        for (owner, chain) in self.chains.iter_mut().enumerate() {
            for phase in chain.advance(&self.graph, &mut self.random) {
                self.owners.push_back(owner);
                self.waiting.push_back(Job::Nets(phase));
            }
        }
    }

    /// The anneals of the next round. None while the surrogate's search is owed work.
    fn next_round(&mut self) -> Vec<Chain> {
        let graph = &self.graph;
        let size = graph.size() as f64;
        let spent = self.work as f64;
        while self.round_end - spent < (MIN_LENGTH * size).max((0.5 * spent).min(AMPLE_LENGTH * size)) {
            self.round_end *= GROWTH;
        }
        let work = (self.round_end - spent).min(AMPLE_LENGTH * size);
        let heat = (work / size / LENGTH_AT_UNIT_HEAT).sqrt().min(MAX_HEAT);
        let scale = (size / graph.model.order() as f64 / USUAL_DEGREE).max(1.0).sqrt();
        let chain =
            |layout: Layout, heat: f64, share: f64| Chain::new(graph, layout, scale * heat, (share * work) as u64);
        if let Some(chain) = self.given.take().and_then(|given| chain(given, heat, 1.0)) {
            return vec![chain];
        }
        let (Some(start_cost), Some((best, _))) = (self.starts.cost(), &self.best) else { return Vec::new() };
        if (self.starts.work as f64) < (START_SHARE * self.round_end).min(MAX_START_LENGTH * size) {
            return Vec::new();
        }
        // Strips give a large problem its jobs to run side by side, and a second anneal gives a small one its own.
        let warm_share = if strips(graph) > 1 { 0.0 } else { WARM_SHARE };
        let warm = self.random.between(WARM.start, WARM.end).min(heat);
        let second = (warm_share > 0.0).then(|| chain(best.clone(), warm, warm_share)).flatten();
        let is_fresh = start_cost < BETTER_START * self.last_start;
        if is_fresh {
            self.last_start = start_cost;
        }
        let from_best = (!is_fresh).then(|| chain(best.clone(), heat, 1.0 - warm_share)).flatten();
        let first = from_best.or_else(|| chain(self.latest_start()?, heat, 1.0 - warm_share));
        first.into_iter().chain(second).collect()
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
