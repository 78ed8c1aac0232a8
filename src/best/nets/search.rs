//! The search for half-perimeter wirelength, in rounds that grow longer, so that no deadline need be known.
//!
//! A round gives the search for edges some more work on the surrogate, and then anneals. Generations of jobs depend
//! only on earlier generations, so threads change nothing but the speed.

use super::anneal::Phase;
use super::hypergraph::Hypergraph;
use super::knob;
use super::proof::Proof;
use crate::best::dispatch::{Job, Outcome};
use crate::best::model::Layout;
use crate::best::search::Search;
use crate::problem::{Block, Cell, Objective, Problem};
use crate::random::{Random, Stream};
use std::collections::VecDeque;

/// Unless they are exact, costs that differ by less than this share differ only by the order of their sums.
const ROUNDING: f64 = 1e-13;
/// The most work of one phase. Longer phases would let regions drift apart, and delay a stop.
const PHASE_WORK: u64 = 25_000_000;
const LEAST_PHASES: u64 = 16;
/// An anneal is shared out among regions of at least this many movers.
const MOVERS_PER_REGION: usize = 1000;
const MOST_REGIONS: usize = 4;

/// An anneal under way.
struct Chain {
    layout: Layout,
    window: Block,
    heat: f64,
    range: f32,
}

struct Anneals {
    chains: Vec<Chain>,
    phase: u64,
    phases: u64,
    /// Of each chain.
    work: u64,
}

pub struct NetSearch {
    graph: Hypergraph,
    problem: Problem,
    /// Places the surrogate.
    starts: Search,
    seed: u32,
    random: Random,
    /// The work of the present round.
    length: u64,
    anneals: Option<Anneals>,
    waiting: VecDeque<Job>,
    /// For each waiting phase, the chain that it belongs to.
    owners: VecDeque<usize>,
    issued: u32,
    best: Option<(Layout, f64)>,
    proof: Option<Proof>,
    pub work: u64,
}

impl NetSearch {
    /// `start`, if given, must be legal.
    pub fn new(problem: &Problem, seed: u32, start: Option<&[Cell]>) -> Self {
        let graph = Hypergraph::new(problem);
        let model = &graph.model;
        let only_layout = (model.movers == 0).then(|| model.layout(|_| Cell::default()));
        let layout = start.map(|placement| model.layout_of(placement)).or(only_layout);
        let mut search = Self {
            starts: Search::new(&model.problem, seed, None),
            problem: problem.clone(),
            seed,
            random: Random::numbered(seed, Stream::Search, u32::MAX / 2),
            length: knob("N_FIRST", (2000 * graph.size()) as f64 / 1e9).mul_add(1e9, 0.0) as u64,
            anneals: None,
            waiting: VecDeque::new(),
            owners: VecDeque::new(),
            issued: 0,
            best: layout.map(|layout| (graph.cost(&layout), layout)).map(|(cost, layout)| (layout, cost)),
            proof: Proof::new(&graph),
            work: 0,
            graph,
        };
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
                let chains = self.anneals.as_mut().map_or(&mut [][..], |anneals| &mut anneals.chains);
                if let Some(chain) = self.owners.pop_front().and_then(|owner| chains.get_mut(owner)) {
                    // A phase changes only the coordinates of its own region's vertices.
                    let changes = phase.layout.iter().zip(&outcome.layout).zip(&mut chain.layout);
                    changes.filter(|((before, after), _)| before != after).for_each(|((_, after), at)| *at = *after);
                    chain.range = outcome.range;
                }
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
        if let Some(finished) = self.anneals.take_if(|anneals| anneals.phase == anneals.phases) {
            for chain in finished.chains {
                if knob("N_LOG", 0.0) > 0.0 {
                    eprintln!(
                        "work {:.2} heat {:.2} cost {} starts {:.2}",
                        self.work as f64 / 1e9,
                        chain.heat,
                        self.graph.cost(&chain.layout),
                        self.starts.work as f64 / 1e9
                    );
                }
                self.offer(chain.layout);
            }
            if knob("N_ONCE", 0.0) > 0.0 {
                std::process::exit(0);
            }
            self.length = (self.length as f64 * knob("N_GROW", 2.0)) as u64;
        }
        if self.anneals.is_none() {
            if (self.starts.work as f64) < knob("N_START", 0.3) * self.length as f64 {
                return self.waiting.extend(self.starts.jobs().iter().cloned().map(Job::Surrogate));
            }
            self.anneals = Some(self.plan_anneals());
        }
        self.issue_phases();
    }

    fn plan_anneals(&mut self) -> Anneals {
        let model = &self.graph.model;
        let start = if knob("N_FRESH", 0.0) > 0.0 { self.latest_start() } else { self.best.clone().map(|best| best.0) };
        let chain = |layout: Layout| {
            let window =
                Block::around((0..model.order()).map(|vertex| model.cell(&layout, vertex))).union(model.window);
            Chain { layout, window, heat: knob("N_HOT", 2.0), range: 2.0 }
        };
        let chains: Vec<Chain> = start.into_iter().map(chain).collect();
        let work = self.length / chains.len().max(1) as u64;
        let phases =
            (work / PHASE_WORK).max(LEAST_PHASES).max(if self.regions() > 1 { knob("N_PH", 64.0) as u64 } else { 0 });
        Anneals { chains, phase: 0, phases, work }
    }

    fn regions(&self) -> usize {
        (self.graph.model.movers / MOVERS_PER_REGION).clamp(1, knob("N_REG", MOST_REGIONS as f64) as usize)
    }

    fn issue_phases(&mut self) {
        let Some(mut anneals) = self.anneals.take() else { return };
        let Anneals { phase, phases, work, .. } = anneals;
        for (owner, chain) in anneals.chains.iter().enumerate() {
            let temperatures = [phase, phase + 1].map(|at| temperature(chain.heat, at as f64 / phases as f64));
            for (region, share) in self.split(chain) {
                self.owners.push_back(owner);
                self.waiting.push_back(Job::Nets(Phase {
                    seed: self.seed,
                    number: self.issued,
                    layout: chain.layout.clone(),
                    window: chain.window,
                    region,
                    temperatures,
                    range: chain.range,
                    work: (share * (work / phases) as f64) as u64,
                }));
                self.issued = (self.issued + 1) % (u32::MAX / 2);
            }
        }
        anneals.phase += 1;
        self.anneals = Some(anneals);
    }

    /// Cuts the window into strips along a random axis, and gives each with its share of the movers.
    fn split(&mut self, chain: &Chain) -> Vec<(Block, f64)> {
        let model = &self.graph.model;
        let count = self.regions();
        let axis = self.random.below(model.dimension);
        let mut along: Vec<i32> = (0..model.movers).map(|mover| chain.layout[mover * model.dimension + axis]).collect();
        along.sort_unstable();
        let mut strips = Vec::new();
        let mut rest = chain.window;
        let mut taken = 0;
        for cut in 1..count {
            let share = (cut as f64 + self.random.between(-0.4, 0.4)) / count as f64;
            let at = along[(share * along.len() as f64) as usize];
            let below = along.partition_point(|&other| other < at);
            if below > taken {
                let mut strip = rest;
                (strip.high.0[axis], rest.low.0[axis]) = (at - 1, at);
                strips.push((strip, below - std::mem::replace(&mut taken, below)));
            }
        }
        strips.push((rest, along.len() - taken));
        strips.into_iter().map(|(strip, movers)| (strip, movers as f64 / along.len().max(1) as f64)).collect()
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

fn temperature(heat: f64, progress: f64) -> f64 {
    let cold = knob("N_COLD", 0.2).min(heat);
    let p = knob("N_SHAPE", 0.5);
    if progress > 0.97 {
        0.0
    } else {
        libm::pow(libm::pow(heat, p) * (1.0 - progress) + libm::pow(cold, p) * progress, 1.0 / p)
    }
}
