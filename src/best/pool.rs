//! The plan for small problems: a population of distinct layouts, which are crossed. When it stops changing, a
//! larger one starts afresh with longer runs.

use super::crossover;
use super::job::{Engine, Outcome, Task};
use crate::random::Random;

pub struct Pool {
    members: Vec<Outcome>,
    size: usize,
    work: u64,
    /// How many fresh starts this population has had.
    seeded: usize,
    /// How many outcomes in a row have not beaten its best.
    stale: usize,
}

impl Pool {
    pub const GENERATION: usize = 8;
    const LARGEST: usize = 48;
    /// A population is given up after this many fruitless outcomes for each member.
    const PATIENCE: usize = 8;
    /// Layouts whose vertices lie this close on average count as one.
    const ALIKE: f64 = 0.3;

    pub fn new(size: usize, work: u64) -> Self {
        Self { members: Vec::new(), size, work, seeded: 0, stale: 0 }
    }

    pub fn next(&mut self, random: &mut Random) -> Vec<(Task, u64)> {
        if self.stale > Self::PATIENCE * self.size {
            *self = Self::new((self.size * 3 / 2).min(Self::LARGEST), self.work * 3 / 2);
        }
        let work = self.work;
        let mut task = || {
            if self.seeded < self.size || self.members.len() < 2 {
                self.seeded += 1;
                return if self.seeded % 4 == 1 { Task::Shape { rounds: 8 } } else { Task::Melt };
            }
            let first = random.below(self.members.len());
            let second = (first + 1 + random.below(self.members.len() - 1)) % self.members.len();
            Task::Cross(self.members[first].layout.clone(), self.members[second].layout.clone())
        };
        (0..Self::GENERATION).map(|_| (task(), work)).collect()
    }

    /// A newcomer competes with a member that is much like it if there is one, and otherwise with the worst.
    pub fn absorb(&mut self, engine: &Engine, outcome: Outcome) {
        let Some(sites) = &engine.model.sites else { return };
        self.stale = if self.members.iter().all(|member| outcome.cost < member.cost) { 0 } else { self.stale + 1 };
        let apart = |member: &Outcome| crossover::distance(&engine.model, sites, [&member.layout, &outcome.layout]);
        let nearest = self.members.iter().map(apart).zip(0..).min_by(|a, b| a.0.total_cmp(&b.0));
        let rival = match nearest {
            Some((distance, index)) if distance < Self::ALIKE => index,
            _ if self.members.len() < self.size => return self.members.push(outcome),
            _ => (0..self.size).max_by(|&a, &b| self.members[a].cost.total_cmp(&self.members[b].cost)).unwrap_or(0),
        };
        if outcome.cost < self.members[rival].cost {
            self.members[rival] = outcome;
        }
    }
}
