//! Which jobs to run next. Jobs come in generations that depend only on earlier generations, so threads change
//! nothing but the speed. Runs grow longer as the search goes on, so no deadline need be known.

use super::job::{Engine, Method, Outcome, Task};
use super::pool::Pool;
use super::refinery::Refinery;
use crate::random::Random;

/// Up to this many sites, layouts are bred.
const MOST_BRED_SITES: usize = 300;

pub enum Plan {
    Breed(Pool),
    Refine(Box<Refinery>),
}

impl Plan {
    pub fn new(engine: &Engine) -> Self {
        let model = &engine.model;
        let bred = match (&engine.method, &model.sites) {
            (Method::Dense(_), _) => true,
            (Method::Sparse, Some(sites)) => sites.count() <= MOST_BRED_SITES,
            _ => false,
        };
        let work = 300 * (model.movers as u64).pow(2) + 20_000;
        if bred { Self::Breed(Pool::new(Pool::GENERATION, work)) } else { Self::Refine(Box::new(Refinery::new(model))) }
    }

    /// The tasks of the next generation, each with its work.
    pub fn next(&mut self, engine: &Engine, random: &mut Random) -> Vec<(Task, u64)> {
        match self {
            Self::Breed(pool) => pool.next(random),
            Self::Refine(refinery) => refinery.next(engine, random),
        }
    }

    pub fn absorb(&mut self, engine: &Engine, outcome: Outcome) {
        match self {
            Self::Breed(pool) => pool.absorb(engine, outcome),
            Self::Refine(refinery) => refinery.absorb(outcome),
        }
    }
}
