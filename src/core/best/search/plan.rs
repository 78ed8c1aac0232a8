//! Which jobs to run next: a memetic search for small problems, and a portfolio of starts for large ones.
//!
//! Jobs come in generations that depend only on earlier generations, so threads change nothing but the speed. Runs
//! grow longer as the search goes on, so no deadline need be known.

use super::engine::{Annealer, Engine};
use super::job::{Outcome, Task};
use super::memetic::Population;
use super::portfolio::Portfolio;
use crate::random::Random;

/// A sparse graph on up to this many sites gets a population. On more, too few generations would finish to repay it.
const MAX_MEMETIC_SITES: usize = 300;

pub enum Plan {
    Memetic(Population),
    Portfolio(Box<Portfolio>),
}

impl Plan {
    pub fn new(engine: &Engine) -> Self {
        let is_small = match engine.annealer {
            Annealer::Dense(_) => true,
            Annealer::Sparse => engine.sites.as_ref().is_some_and(|sites| sites.count() <= MAX_MEMETIC_SITES),
            Annealer::Line(_) => false,
        };
        if is_small {
            Self::Memetic(Population::first(&engine.model))
        } else {
            Self::Portfolio(Box::new(Portfolio::new(&engine.model)))
        }
    }

    /// The tasks of the next generation, each with its work.
    pub fn next_generation(&mut self, engine: &Engine, random: &mut Random) -> Vec<(Task, u64)> {
        match self {
            Self::Memetic(population) => population.next_generation(random),
            Self::Portfolio(portfolio) => portfolio.next_generation(&engine.model, random),
        }
    }

    pub fn absorb(&mut self, engine: &Engine, outcome: Outcome) {
        match self {
            Self::Memetic(population) => population.absorb(engine, outcome),
            Self::Portfolio(portfolio) => portfolio.absorb(outcome),
        }
    }
}
