//! The plan for large problems: starts of several kinds compete, and the best layout is annealed again and again.
//!
//! The numbers were tuned on meshes, circuits, damaged grids and linear arrangements.

use super::crystal;
use super::job::{Engine, Method, Outcome, Task};
use super::model::{Model, TANGLED};
use super::slabs::SharedAnneal;
use super::sparse::Schedule;
use crate::random::Random;
use std::collections::VecDeque;

/// A start that costs this many times the best layout is not worth a long anneal.
const CONTENDING: f64 = 1.08;
/// A graph whose crystals all cost this many times the best layout is no part of the lattice.
const CRYSTALLINE: f64 = 1.2;

/// The kinds of generation.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Many quick starts from the graph's shape, which suit graphs that all but fit the board.
    Shape,
    /// Ever longer starts from a miniature, which suit graphs that must be torn.
    Levels,
    /// Crystals guided by the best layout, which suit graphs that are part of the lattice.
    Crystal,
    /// Ever longer anneals of the best layout, and of any start that beat the others of its kind.
    Refine,
}

#[derive(Clone, Copy, PartialEq)]
enum Terrain {
    Line,
    /// With no shape to find, long anneals are all that helps.
    Tangled,
    Shapely,
}

pub struct Refinery {
    /// Each with the kind of start from which it came.
    best: Option<(Kind, Outcome)>,
    challenger: Option<(Kind, Outcome)>,
    best_start: [f64; 3],
    spent: [u64; 4],
    running: Kind,
    may_crystallise: bool,
    shared: Option<SharedAnneal>,
    /// For each anneal under way, the kind of start from which its layout came.
    origins: VecDeque<Kind>,
}

impl Refinery {
    pub fn new(model: &Model) -> Self {
        Self {
            best: None,
            challenger: None,
            best_start: [f64::INFINITY; 3],
            spent: [0; 4],
            running: Kind::Shape,
            may_crystallise: crystal::suits(model),
            shared: None,
            origins: VecDeque::new(),
        }
    }

    /// How much of the work `kind` is due, against the other kinds.
    fn share(&self, kind: Kind, terrain: Terrain, (origin, best): &(Kind, Outcome)) -> f64 {
        match (kind, terrain) {
            (Kind::Crystal, _) if !self.may_crystallise => 0.0,
            // On a line every start is made by levels.
            (Kind::Shape, Terrain::Line) => 0.0,
            (Kind::Refine, Terrain::Line) => 3.0,
            (Kind::Refine, Terrain::Tangled) => 24.0,
            (Kind::Refine, _) => 1.5,
            (Kind::Crystal, _) if self.best_start[kind as usize] > CRYSTALLINE * best.cost => 0.02,
            (Kind::Crystal, _) => 1.0,
            // Levels win only once their runs are long, so they keep their share while the shape leads.
            (Kind::Levels, _) if *origin != Kind::Crystal => 1.0,
            _ if kind == *origin => 0.5,
            _ => 0.1,
        }
    }

    pub fn next(&mut self, engine: &Engine, random: &mut Random) -> Vec<(Task, u64)> {
        let model = &engine.model;
        if let Some(shared) = &mut self.shared {
            return shared.next(model, random);
        }
        let size = (model.order() + model.edges.len()) as u64;
        let Some(best) = &self.best else {
            // The first placement should come quickly, even on a large graph.
            return vec![(Task::Shape { rounds: 4 }, 50 * size), (Task::Shape { rounds: 16 }, 100 * size)];
        };
        let terrain = match engine.method {
            Method::Line(_) => Terrain::Line,
            _ if model.mean_length(&best.1.layout) >= TANGLED => Terrain::Tangled,
            _ => Terrain::Shapely,
        };
        let shares = [Kind::Crystal, Kind::Refine, Kind::Levels, Kind::Shape]
            .map(|kind| (kind, self.share(kind, terrain, best)));
        let progress = |&(kind, share): &(Kind, f64)| self.spent[kind as usize] as f64 / share;
        let furthest_behind =
            shares.into_iter().filter(|due| due.1 > 0.0).min_by(|a, b| progress(a).total_cmp(&progress(b)));
        self.running = furthest_behind.map_or(Kind::Refine, |due| due.0);
        let grown =
            |least: u64, growth: f64| (least * size).max((self.spent[self.running as usize] as f64 * growth) as u64);
        match (self.running, terrain) {
            (Kind::Shape, _) => vec![(Task::Shape { rounds: 24 }, grown(450, 0.005)); 2],
            (Kind::Crystal, _) => vec![(Task::Regrow(best.1.layout.clone()), grown(300, 0.005)); 2],
            (Kind::Levels, Terrain::Line) => vec![(Task::Melt, grown(600, 0.2)); 2],
            (Kind::Levels, _) => vec![(Task::Levels { work: grown(800, 0.2) }, grown(400, 0.1)); 2],
            (Kind::Refine, Terrain::Shapely) => {
                let challenger = self.challenger.take().filter(|start| start.1.cost < CONTENDING * best.1.cost);
                let (origin, Outcome { layout, .. }) = challenger.as_ref().unwrap_or(best);
                let schedule = Schedule::new(model, layout, random.between(0.8, 1.4), grown(3000, 0.7));
                self.origins = [*origin].into();
                self.shared.insert(SharedAnneal::new(model, layout.clone(), schedule)).next(model, random)
            }
            // Where most edges would cross a seam, two separate anneals do better than a shared one.
            (Kind::Refine, _) => {
                let (growth, heat) = if terrain == Terrain::Line { (0.25, 1.0) } else { (0.5, 0.45) };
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

    pub fn absorb(&mut self, outcome: Outcome) {
        self.spent[self.running as usize] += outcome.work;
        if let Some(shared) = self.shared.as_mut().filter(|shared| !shared.is_finishing()) {
            return shared.merge(&outcome.layout);
        }
        self.shared = None;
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
