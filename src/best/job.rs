//! A job is one run of a heuristic, or a part of a shared one. It depends on nothing but the problem and its own
//! fields, so it gives the same outcome on any thread, in any worker and on any platform.

use super::cooling::Cooling;
use super::dense::{Dense, Tables};
use super::fuse::Beads;
use super::miniature::Miniature;
use super::model::{Layout, Model};
use super::multilevel::{self, Cycle};
use super::slabs::Slab;
use super::sparse::Schedule;
use super::start::Start;
use super::{crossover, sparse};
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use serde::{Deserialize, Serialize};

// Temperatures, tuned on QAPLIB (dense), on meshes and circuits (sparse) and on linear arrangements (line).
const MELTING_HEAT: f64 = 2.2;
const SHAPE_HEAT: f64 = 0.5;
const ENLARGED_HEAT: f64 = 1.3;
const CHILD_HEAT: f64 = 0.35;
/// The last temperature, over the size of a near swap's cost.
const DENSE_COLDEST: f64 = 0.07;
/// The first temperature, over the cost per bead.
const LINE_HEAT: f64 = 0.28;
/// A graph this small is annealed whole.
const SMALLEST_MINIATURE: usize = 150;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub seed: u32,
    pub number: u32,
    pub task: Task,
    /// The work to spend on annealing.
    pub work: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// Start from the graph's shape, with so many rounds of smoothing, and anneal without melting it.
    Shape { rounds: usize },
    /// Start from a miniature of the problem, itself solved in this way, with so much work on each level.
    Levels { work: u64 },
    /// Grow a crystal with this layout as its guide, and anneal without melting it.
    Regrow(Layout),
    /// Start from nothing, hot. On a line that is done by levels.
    Melt,
    /// Anneal again. A `heat` of 1 loosens the layout thoroughly but keeps its shape.
    Reheat { layout: Layout, heat: f64 },
    /// Carry out part of a longer anneal, in part of the board.
    Slab { layout: Layout, slab: Slab, schedule: Schedule },
    /// Anneal a child of two layouts.
    Cross(Layout, Layout),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub layout: Layout,
    /// In the model's weights.
    pub cost: f64,
    pub work: u64,
}

/// The model, with the annealer that suits it.
pub struct Engine {
    pub model: Model,
    pub(super) method: Method,
}

pub(super) enum Method {
    Dense(Tables),
    Sparse,
    Line(Beads),
}

impl Engine {
    pub fn new(problem: &Problem) -> Self {
        let model = Model::new(problem);
        let method = match &model.sites {
            _ if model.is_line() => Method::Line(Beads::new(&model)),
            Some(sites) => Tables::new(&model, sites).map_or(Method::Sparse, Method::Dense),
            _ => Method::Sparse,
        };
        Self { model, method }
    }

    pub fn run(&self, job: &Job) -> Outcome {
        let mut random = Random::numbered(job.seed, Stream::Search, job.number);
        let (layout, work) = match (&self.method, &job.task) {
            (_, Task::Slab { layout, slab, schedule }) => {
                sparse::anneal(&self.model, layout, slab, *schedule, &mut random)
            }
            (Method::Line(beads), _) => self.arrange(beads, job, &mut random),
            _ => self.place(job, &mut random),
        };
        Outcome { cost: self.model.cost(&layout), layout, work: work + 10 * self.model.edges.len() as u64 + 2000 }
    }

    fn place(&self, job: &Job, random: &mut Random) -> (Layout, u64) {
        let model = &self.model;
        let (start, heat, start_work) = match (&job.task, &model.sites) {
            (Task::Reheat { layout, heat }, _) => (layout.clone(), *heat, 0),
            (Task::Cross(first, second), Some(sites)) => {
                (crossover::child(model, sites, [first, second], random), CHILD_HEAT, 0)
            }
            (Task::Melt, Some(sites)) => (sites.layout(model, &random.permutation(sites.count())), MELTING_HEAT, 0),
            (&Task::Shape { rounds }, _) => {
                let mut start = Start::new(model, random, job.number < 2 || job.number % 4 == 2);
                (start.shaped(rounds), SHAPE_HEAT, start.work)
            }
            (Task::Regrow(guide), _) => {
                let mut start = Start::new(model, random, false);
                (start.regrown(guide), SHAPE_HEAT, start.work)
            }
            (&Task::Levels { work }, _) => self.enlarged_miniature(job, work, random),
            _ => self.enlarged_miniature(job, job.work, random),
        };
        let start_cost = model.cost(&start);
        let (layout, work) = match (&self.method, &model.sites) {
            (Method::Dense(tables), Some(sites)) => {
                let mut dense = Dense::new(tables, &sites.assignment(model, &start));
                let unit = self.swap_scale();
                let cooling = Cooling::new(heat * unit, DENSE_COLDEST * unit, job.work);
                (sites.layout(model, &dense.anneal(cooling, random)), dense.work)
            }
            _ => sparse::anneal(model, &start, &Slab::whole(), Schedule::new(model, &start, heat, job.work), random),
        };
        (if model.cost(&layout) <= start_cost { layout } else { start }, start_work + work)
    }

    /// A start, the heat that suits it, and the work that it took.
    fn enlarged_miniature(&self, job: &Job, work: u64, random: &mut Random) -> (Layout, f64, u64) {
        let model = &self.model;
        let miniature = (model.order() > SMALLEST_MINIATURE).then(|| Miniature::new(model, random)).flatten();
        let engine =
            miniature.as_ref().map(|miniature| Self::new(&miniature.problem)).filter(|engine| engine.model.movers > 0);
        let Some((miniature, engine)) = miniature.zip(engine) else {
            let mut start = Start::new(model, random, false);
            return (start.shaped(8), MELTING_HEAT, start.work);
        };
        let outcome = engine.run(&Job { seed: random.bits(), task: Task::Levels { work }, work, ..*job });
        let mut start = Start::new(model, random, false);
        let layout = start.following(&miniature.enlarge(model, &engine.model.placement(&outcome.layout)));
        (layout, ENLARGED_HEAT, start.work + outcome.work + 300 * model.edges.len() as u64)
    }

    /// The size of a near swap's cost in a dense graph: the root of a vertex's squared weights, on average.
    fn swap_scale(&self) -> f64 {
        let model = &self.model;
        let root =
            |mover: usize| model.neighbours(mover).map(|(_, weight)| f64::from(weight).powi(2)).sum::<f64>().sqrt();
        (0..model.movers).map(root).sum::<f64>() / model.movers as f64
    }

    fn arrange(&self, beads: &Beads, job: &Job, random: &mut Random) -> (Layout, u64) {
        let guide = match &job.task {
            Task::Reheat { layout, .. } => {
                Some(multilevel::sorted_by(&layout.iter().copied().map(f64::from).collect::<Vec<_>>()))
            }
            _ => None,
        };
        let (levels, heat) = match &job.task {
            Task::Reheat { heat, .. } => (random.below(beads.count().ilog2() as usize), LINE_HEAT * heat * heat),
            _ => (usize::MAX, 0.7 * LINE_HEAT),
        };
        let mut cycle = Cycle { random, heat, work: 0 };
        let mut order = cycle.run(beads, guide.as_deref(), levels, job.work);
        if let Some(guide) = guide {
            order = multilevel::splice(beads, &order, &guide);
        }
        let centres = beads.centres(&order);
        let first = self.model.core.low.0[0];
        (self.model.layout(|vertex| Cell::new(&[first + centres[vertex] as i32])), cycle.work)
    }
}
