//! Memetic search, the plan for small problems: a population of distinct layouts, whose children are annealed.
//!
//! When it stops improving, a larger one starts afresh with longer runs. Admitting a layout compares it with every
//! member, in O(members × symmetries × n) time.

use super::crossover;
use super::engine::Engine;
use super::job::{Outcome, Task};
use super::method::Method;
use crate::best::model::Model;
use crate::random::Random;

/// Jobs in a generation. More keeps more cores busy, and makes a child wait longer to become a parent.
const GENERATION: usize = 8;

// A larger population and longer runs find better layouts in the end, and good ones later.
const FIRST_SIZE: usize = 8;
const MAX_SIZE: usize = 48;
const FIRST_WORK: u64 = 20_000;
const FIRST_WORK_PER_PAIR: u64 = 300;
/// Each population's size and work, as a percentage of the last one's.
const GROWTH_PERCENT: u64 = 150;
/// A population is given up after this many fruitless outcomes for each member.
const PATIENCE: usize = 8;

/// Layouts whose vertices lie this close on average count as one. Higher keeps more variety, and fewer good layouts.
const ALIKE: f64 = 0.3;
/// One founder in this many starts from the graph's shape, which is quick to pay but gives like layouts.
const FOUNDERS_PER_EMBEDDING: usize = 4;
const EMBEDDING_ROUNDS: usize = 8;
/// For each population. Few graphs that a method suits need more, and the others gain nothing by any.
const STARTS_PER_METHOD: usize = 2;

pub struct Population {
    members: Vec<Outcome>,
    size: usize,
    /// For each anneal.
    work: u64,
    /// How many fresh starts this population has had.
    founders: usize,
    /// How many outcomes in a row have not beaten its best.
    fruitless: usize,
    /// Those that suit the problem, and how many starts they have built for this population.
    methods: Vec<Method>,
    built: usize,
}

impl Population {
    pub fn first(model: &Model) -> Self {
        Self::new(FIRST_SIZE, FIRST_WORK + FIRST_WORK_PER_PAIR * (model.movers as u64).pow(2), Method::suiting(model))
    }

    fn new(size: usize, work: u64, methods: Vec<Method>) -> Self {
        Self { members: Vec::new(), size, work, founders: 0, fruitless: 0, methods, built: 0 }
    }

    pub fn next_generation(&mut self, random: &mut Random) -> Vec<(Task, u64)> {
        if self.fruitless > PATIENCE * self.size {
            let size = self.size * GROWTH_PERCENT as usize / 100;
            *self = Self::new(size.min(MAX_SIZE), self.work * GROWTH_PERCENT / 100, std::mem::take(&mut self.methods));
        }
        // The methods need a guide, and should not wait for a whole generation of founders.
        if self.members.is_empty() && !self.methods.is_empty() {
            return vec![(Task::Embed { rounds: EMBEDDING_ROUNDS }, self.work / GENERATION as u64)];
        }
        (0..GENERATION).map(|_| (self.next_task(random), self.work)).collect()
    }

    fn next_task(&mut self, random: &mut Random) -> Task {
        let count = self.members.len();
        if self.built < STARTS_PER_METHOD * self.methods.len() {
            let method = self.methods[self.built % self.methods.len()];
            self.built += 1;
            return Task::Build(method, self.members[random.below(count)].layout.clone());
        }
        if self.founders < self.size || count < 2 {
            let embeds = self.founders.is_multiple_of(FOUNDERS_PER_EMBEDDING);
            self.founders += 1;
            return if embeds { Task::Embed { rounds: EMBEDDING_ROUNDS } } else { Task::Restart };
        }
        let first = random.below(count);
        let second = (first + 1 + random.below(count - 1)) % count;
        Task::Crossover(self.members[first].layout.clone(), self.members[second].layout.clone())
    }

    /// A newcomer competes with a member that is much like it if there is one, and otherwise with the worst.
    pub fn absorb(&mut self, engine: &Engine, outcome: Outcome) {
        let Some(sites) = &engine.sites else { return };
        let is_record = self.members.iter().all(|member| outcome.cost < member.cost);
        self.fruitless = if is_record { 0 } else { self.fruitless + 1 };
        let apart = |member: &Outcome| crossover::distance(&engine.model, sites, [&member.layout, &outcome.layout]);
        let nearest = self.members.iter().map(apart).enumerate().min_by(|(_, a), (_, b)| a.total_cmp(b));
        let rival = match nearest {
            Some((index, distance)) if distance < ALIKE => index,
            _ if self.members.len() < self.size => return self.members.push(outcome),
            _ => (0..self.size).max_by(|&a, &b| self.members[a].cost.total_cmp(&self.members[b].cost)).unwrap_or(0),
        };
        if outcome.cost < self.members[rival].cost {
            self.members[rival] = outcome;
        }
    }
}
