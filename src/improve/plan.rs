//! Which jobs to run next. Jobs come in generations that depend only on earlier generations, so threads change
//! nothing but the speed. Runs grow longer as the search goes on, so no deadline need be known.

use super::crossover;
use super::job::{Engine, Method, Outcome, Task};
use super::model::TANGLED;
use crate::random::Random;
use std::collections::VecDeque;

/// Up to this many sites, layouts are bred.
const MOST_BRED_SITES: usize = 300;

pub enum Plan {
    Breed(Pool),
    Refine(Refinery),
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
        if bred { Self::Breed(Pool::new(Pool::GENERATION, work)) } else { Self::Refine(Refinery::new()) }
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

/// A population of distinct layouts. When it stops changing, a larger one starts afresh with longer runs.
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
    const GENERATION: usize = 8;
    const LARGEST: usize = 48;
    /// A population is given up after this many fruitless outcomes for each member.
    const PATIENCE: usize = 8;
    /// Layouts whose vertices lie this close on average count as one.
    const ALIKE: f64 = 0.3;

    fn new(size: usize, work: u64) -> Self {
        Self { members: Vec::new(), size, work, seeded: 0, stale: 0 }
    }

    fn next(&mut self, random: &mut Random) -> Vec<(Task, u64)> {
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
    fn absorb(&mut self, engine: &Engine, outcome: Outcome) {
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

/// The kinds of generation on a large problem.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Many quick starts from the graph's shape, which suit graphs that all but fit the board.
    Shape,
    /// Ever longer starts from a miniature, which suit graphs that must be torn.
    Levels,
    /// Ever longer anneals of the best layout, and of any start that beat the others of its kind.
    Refine,
}

/// Shares the work among the kinds, favouring the kind of start from which the best layout came.
pub struct Refinery {
    best: Option<(Kind, Outcome)>,
    challenger: Option<(Kind, Outcome)>,
    best_start: [f64; 2],
    spent: [u64; 3],
    running: Kind,
    /// For each job out, the kind of start from which its layout came.
    origins: VecDeque<Kind>,
}

impl Refinery {
    fn new() -> Self {
        Self {
            best: None,
            challenger: None,
            best_start: [f64::INFINITY; 2],
            spent: [0; 3],
            running: Kind::Shape,
            origins: VecDeque::new(),
        }
    }

    fn next(&mut self, engine: &Engine, random: &mut Random) -> Vec<(Task, u64)> {
        let size = (engine.model.order() + engine.model.edges.len()) as u64;
        let Some(best) = &self.best else {
            // The first placement should come quickly, even on a large graph.
            return vec![(Task::Shape { rounds: 4 }, 50 * size), (Task::Shape { rounds: 16 }, 100 * size)];
        };
        // With no shape to find, long anneals are all that helps.
        let is_line = matches!(engine.method, Method::Line(_));
        let is_tangled = !is_line && engine.model.mean_length(&best.1.layout) >= TANGLED;
        let (growth, heat) = if is_tangled { (0.5, 0.6) } else { (if is_line { 0.25 } else { 0.35 }, 1.0) };
        let share = |kind: Kind| match (kind, &engine.method) {
            // On a line every start is made by levels.
            (Kind::Shape, Method::Line(_)) => 1e-9,
            (Kind::Refine, Method::Line(_)) => 3.0,
            (Kind::Refine, _) if is_tangled => 12.0,
            (Kind::Refine, _) if best.0 == Kind::Levels => 3.0,
            _ if kind == Kind::Refine || kind == best.0 => 1.0,
            _ => 0.3,
        };
        let behind = |kind: &Kind| self.spent[*kind as usize] as f64 / share(*kind);
        self.running = [Kind::Refine, Kind::Levels, Kind::Shape]
            .into_iter()
            .min_by(|a, b| behind(a).total_cmp(&behind(b)))
            .unwrap_or(Kind::Refine);
        let grown =
            |least: u64, growth: f64| (least * size).max((self.spent[self.running as usize] as f64 * growth) as u64);
        match self.running {
            Kind::Shape => vec![(Task::Shape { rounds: 24 }, grown(450, 0.005)); 2],
            Kind::Levels => vec![(Task::Levels, grown(600, 0.2)); 2],
            Kind::Refine => {
                let challenger = self.challenger.take();
                let parents =
                    [(challenger.as_ref().unwrap_or(best), random.between(0.8, 1.8)), (best, random.between(0.6, 1.3))];
                self.origins = parents.iter().map(|(parent, _)| parent.0).collect();
                parents
                    .map(|(parent, share)| {
                        (Task::Reheat { layout: parent.1.layout.clone(), heat: share * heat }, grown(1500, growth))
                    })
                    .into()
            }
        }
    }

    fn absorb(&mut self, outcome: Outcome) {
        self.spent[self.running as usize] += outcome.work;
        let origin = self.origins.pop_front().unwrap_or(self.running);
        if let Some(record) = self.best_start.get_mut(self.running as usize).filter(|record| outcome.cost < **record) {
            *record = outcome.cost;
            if self.challenger.as_ref().is_none_or(|challenger| outcome.cost < challenger.1.cost) {
                self.challenger = Some((origin, outcome.clone()));
            }
        }
        if self.best.as_ref().is_none_or(|best| outcome.cost <= best.1.cost) {
            self.best = Some((origin, outcome));
        }
    }
}
