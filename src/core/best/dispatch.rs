//! One face for the searches of the two objectives, so that whoever drives a search need not know which it is.

use super::nets::{Hypergraph, Job, NetSearch, Outcome};
use super::search::{self, Replay};
use crate::problem::{Cell, Objective, Problem};
use std::collections::VecDeque;
use std::sync::OnceLock;

/// Runs any job on one problem. Each part is built when a job first needs it.
pub struct Engine {
    problem: Problem,
    edges: OnceLock<search::Engine>,
    surrogate: OnceLock<search::Engine>,
    hypergraph: OnceLock<Hypergraph>,
}

impl Engine {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            edges: OnceLock::new(),
            surrogate: OnceLock::new(),
            hypergraph: OnceLock::new(),
        }
    }

    fn hypergraph(&self) -> &Hypergraph {
        self.hypergraph.get_or_init(|| Hypergraph::new(&self.problem))
    }

    pub fn run(&self, job: &Job) -> Outcome {
        match job {
            Job::Edges(job) => Outcome::Edges(self.edges.get_or_init(|| search::Engine::new(&self.problem)).run(job)),
            Job::Surrogate(job) => Outcome::Edges(
                self.surrogate.get_or_init(|| search::Engine::new(&self.hypergraph().model.problem)).run(job),
            ),
            Job::Spread(seed) => Outcome::Nets(self.hypergraph().spread(*seed)),
            Job::Nets(phase) => Outcome::Nets(phase.run(self.hypergraph())),
        }
    }
}

pub enum AnySearch {
    Edges(Box<search::Search>),
    Nets(Box<NetSearch>),
}

/// The same call on either kind of search.
macro_rules! either {
    ($search:expr, $inner:ident => $call:expr) => {
        match $search {
            AnySearch::Edges($inner) => $call,
            AnySearch::Nets($inner) => $call,
        }
    };
}

impl AnySearch {
    /// `start`, if given, must be legal.
    pub fn new(problem: &Problem, objective: Objective, seed: u32, start: Option<&[Cell]>) -> Self {
        match objective {
            Objective::Edges => Self::Edges(search::Search::new(problem, seed, start).into()),
            Objective::Hpwl => Self::Nets(NetSearch::new(problem, seed, start).into()),
        }
    }

    /// Up to `max` of the jobs that can run now, side by side. Their outcomes must come back in this order.
    pub fn jobs(&self, max: usize) -> VecDeque<Job> {
        match self {
            Self::Edges(search) => search.jobs().iter().take(max).cloned().map(Job::Edges).collect(),
            Self::Nets(search) => search.jobs().iter().take(max).cloned().collect(),
        }
    }

    /// Runs one of its own jobs, as an [`Engine`] would.
    pub fn run(&self, job: &Job) -> Outcome {
        match (self, job) {
            (Self::Edges(search), Job::Edges(job) | Job::Surrogate(job)) => Outcome::Edges(search.engine.run(job)),
            (Self::Edges(search), _) => Engine::new(&search.engine.model.problem).run(job),
            (Self::Nets(search), _) => search.run(job),
        }
    }

    /// Takes the outcome of the first waiting job.
    pub fn absorb(&mut self, outcome: Outcome) {
        match (self, outcome) {
            (Self::Edges(search), Outcome::Edges(outcome)) => search.absorb(outcome),
            (Self::Edges(_), Outcome::Nets(_)) => {}
            (Self::Nets(search), outcome) => search.absorb(outcome),
        }
    }

    /// How the best placement so far was found. Only the search for edges keeps what a replay needs.
    pub fn replay(&self) -> Option<Replay> {
        match self {
            Self::Edges(search) => search.replay(),
            Self::Nets(_) => None,
        }
    }

    pub fn work(&self) -> u64 {
        either!(self, search => search.work)
    }

    pub fn cost(&self) -> Option<f64> {
        either!(self, search => search.cost())
    }

    pub fn placement(&self) -> Option<Vec<Cell>> {
        either!(self, search => search.placement())
    }

    /// How many free vertices have edges.
    pub fn movers(&self) -> usize {
        either!(self, search => search.movers())
    }

    pub fn can_prove(&self) -> bool {
        either!(self, search => search.can_prove())
    }

    pub fn proof_work(&self) -> u64 {
        either!(self, search => search.proof_work())
    }

    /// Goes on with the proof for about `work`.
    pub fn prove(&mut self, work: u64) {
        either!(self, search => search.prove(work))
    }

    pub fn is_proved(&self) -> bool {
        either!(self, search => search.is_proved())
    }
}
