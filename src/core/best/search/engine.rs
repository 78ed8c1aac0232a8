//! Running a job: make the start that its task asks for, and anneal it in the way that suits the problem.
//!
//! A job takes the work that it was given, plus that of its start.

use super::apart;
use super::job::{Job, Outcome, StartKind, Task};
use super::method::Method;
use crate::best::anneal::gain_table::Tables;
use crate::best::anneal::region::Region;
use crate::best::anneal::schedule::Schedule;
use crate::best::anneal::{Observer, anneal_sparse, dense, row};
use crate::best::construct::{Choices, Start, gathering, routing};
use crate::best::model::{Layout, Model, Sites, SizedGraph, fractional};
use crate::best::multilevel::{self, CoarseProblem, VCycle};
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};

// The heat for each kind of start, tuned on QAPLIB (dense) and on meshes and circuits (sparse).
const MELTING_HEAT: f64 = 2.2;
const INTERPOLATED_HEAT: f64 = 1.3;
const SHAPE_HEAT: f64 = 0.5;
const GATHERED_HEAT: f64 = 0.1;

// The first temperature on each level of a V-cycle, over the cost per vertex. Tuned on linear arrangements.
const LINE_REHEAT: f64 = 0.28;
const LINE_RESTART_HEAT: f64 = 0.7 * LINE_REHEAT;

/// A graph this small is not coarsened: a hot anneal can change its shape unaided.
const COARSEST: usize = 150;
/// Smoothing for the start of the coarsest level, which the heat that follows mostly undoes.
const COARSEST_ROUNDS: usize = 8;

/// The first few jobs embed by the likeliest choices, and then one in every few. The others explore.
const FIRST_LIKELIEST_JOBS: u32 = 2;
const JOBS_PER_LIKELIEST_JOB: u32 = 4;
/// The work of setting up an engine for one part of a graph, for each pair of its sites.
const SET_UP_WORK_PER_PAIR: u64 = 6;

mod work {
    pub const JOB: u64 = 2000;
    pub const JOB_PER_EDGE: u64 = 10;
    pub const COARSENING_PER_EDGE: u64 = 300;
}

/// The model, with the annealer that suits it.
pub struct Engine {
    pub model: Model,
    /// `None` unless the window is small.
    pub(super) sites: Option<Sites>,
    annealer: Annealer,
}

enum Annealer {
    Dense(Tables),
    Sparse,
    Line(SizedGraph),
}

impl Engine {
    pub fn new(problem: &Problem) -> Self {
        let model = Model::new(problem);
        let sites = Sites::new(&model);
        let annealer = if model.is_line() {
            Annealer::Line(SizedGraph::new(&model))
        } else if let Some(tables) = sites.as_ref().and_then(|sites| Tables::new(&model, sites)) {
            Annealer::Dense(tables)
        } else {
            Annealer::Sparse
        };
        Self { model, sites, annealer }
    }

    pub fn run(&self, job: &Job) -> Outcome {
        self.run_observed(job, &mut |_, _| {})
    }

    pub(super) fn run_observed(&self, job: &Job, observe: Observer<Layout>) -> Outcome {
        let model = &self.model;
        let random = &mut Random::numbered(job.seed, Stream::Search, job.number);
        match (&self.annealer, &job.task) {
            (_, Task::Region(part)) => {
                let (layout, spent) = anneal_sparse(model, &part.layout, &part.region, part.schedule, random, observe);
                self.outcome(StartKind::Earlier, layout, spent)
            }
            (Annealer::Line(graph), _) => self.arrange(graph, job, random, observe),
            _ => self.place(job, random, observe),
        }
    }

    fn outcome(&self, start_kind: StartKind, layout: Layout, spent: u64) -> Outcome {
        let work = spent + work::JOB + work::JOB_PER_EDGE * self.model.edges.len() as u64;
        Outcome { start_kind, cost: self.model.cost(&layout), layout, work }
    }

    /// The better of a start and its anneal.
    fn place(&self, job: &Job, random: &mut Random, observe: Observer<Layout>) -> Outcome {
        let model = &self.model;
        let (start_kind, start, heat) = self.start(job, random);
        let (annealed, spent) = match (&self.annealer, &self.sites) {
            (Annealer::Dense(tables), Some(sites)) => {
                let cooling = dense::cooling(model, heat, job.work);
                let observe: Observer<Vec<u32>> =
                    &mut |temperature, assignment| observe(temperature, &|| sites.layout(model, &assignment()));
                let start = sites.assignment(model, &start.layout);
                let (assignment, spent) = dense::anneal(tables, &start, cooling, random, observe);
                (sites.layout(model, &assignment), spent)
            }
            _ if row::suits(model, &start.layout) => {
                let cooling = Schedule::new(model, &start.layout, heat, job.work).cooling;
                row::anneal(model, &start.layout, cooling, random, observe)
            }
            _ => {
                let schedule = Schedule::new(model, &start.layout, heat, job.work);
                anneal_sparse(model, &start.layout, &Region::whole_board(), schedule, random, observe)
            }
        };
        let better = if model.cost(&annealed) <= model.cost(&start.layout) { annealed } else { start.layout };
        self.outcome(start_kind, better, start.work + spent)
    }

    /// The start of `job`, with its name and the heat that suits it.
    fn start(&self, job: &Job, random: &mut Random) -> (StartKind, Start, f64) {
        let model = &self.model;
        match &job.task {
            Task::Reheat { layout, heat } => (StartKind::Earlier, Start { layout: layout.clone(), work: 0 }, *heat),
            &Task::Embed { rounds } => {
                (StartKind::PivotMds, Start::embedded(model, rounds, choices(job), random), SHAPE_HEAT)
            }
            Task::Build(method, guide) => {
                let (start_kind, start) = start_by(*method, model, guide, job.work, random);
                (start_kind, start, SHAPE_HEAT)
            }
            Task::Gather => (StartKind::Gathered, gathering::gather(model), GATHERED_HEAT),
            &Task::Multilevel { work } => self.multilevel_start(job, work, random),
            Task::Region(part) => (StartKind::Earlier, Start { layout: part.layout.clone(), work: 0 }, 0.0),
        }
    }

    fn multilevel_start(&self, job: &Job, level_work: u64, random: &mut Random) -> (StartKind, Start, f64) {
        let model = &self.model;
        let Some((coarse, engine)) = self.coarser(random) else {
            return (
                StartKind::PivotMds,
                Start::embedded(model, COARSEST_ROUNDS, Choices::Varied, random),
                MELTING_HEAT,
            );
        };
        let task = Task::Multilevel { work: level_work };
        let outcome = engine.run(&Job { seed: random.bits(), number: job.number, task, work: level_work });
        let mut start = Start::interpolated(model, &coarse.interpolate(&engine.model.placement(&outcome.layout)));
        start.work += outcome.work + work::COARSENING_PER_EDGE * model.edges.len() as u64;
        (StartKind::Multilevel, start, INTERPOLATED_HEAT)
    }

    /// The next level and its engine, if there is one with anything to move.
    fn coarser(&self, random: &mut Random) -> Option<(CoarseProblem, Self)> {
        if self.model.order() <= COARSEST {
            return None;
        }
        let coarse = CoarseProblem::new(&self.model, random)?;
        let engine = Self::new(&coarse.problem);
        (engine.model.movers > 0).then_some((coarse, engine))
    }

    /// On a line, every job is a V-cycle: guided by the layout to reheat, or else from nothing.
    fn arrange(&self, graph: &SizedGraph, job: &Job, random: &mut Random, observe: Observer<Layout>) -> Outcome {
        let layout_of = |arrangement: &[u32]| {
            let centres = graph.centres(arrangement);
            self.model.layout(|vertex| Cell::new(&[self.model.core.low.0[0] + centres[vertex] as i32]))
        };
        let observe: Observer<Vec<u32>> =
            &mut |temperature, arrangement| observe(temperature, &|| layout_of(&arrangement()));
        let mut cycle = VCycle { random, heat: LINE_RESTART_HEAT, work: 0, has_coarsened: false };
        let (start_kind, arrangement) = if let Task::Reheat { layout, heat } = &job.task {
            let guide = multilevel::sorted_by(&fractional(layout));
            let levels = cycle.random.below(graph.order().ilog2() as usize);
            cycle.heat = LINE_REHEAT * heat * heat;
            let annealed = cycle.run(graph, Some(&guide), levels, job.work, observe);
            (StartKind::Earlier, multilevel::splice(graph, &annealed, &guide))
        } else {
            (StartKind::Random, cycle.run(graph, None, usize::MAX, job.work, observe))
        };
        let start_kind = if cycle.has_coarsened { StartKind::Multilevel } else { start_kind };
        self.outcome(start_kind, layout_of(&arrangement), cycle.work)
    }
}

fn choices(job: &Job) -> Choices {
    match job.number.checked_sub(FIRST_LIKELIEST_JOBS) {
        Some(later) if !later.is_multiple_of(JOBS_PER_LIKELIEST_JOB) => Choices::Varied,
        _ => Choices::Likeliest,
    }
}

/// `guide` settles what the method leaves open, and is itself the start if the method finds none. `budget` limits
/// any search within the method.
pub(super) fn start_by(
    method: Method,
    model: &Model,
    guide: &Layout,
    budget: u64,
    random: &mut Random,
) -> (StartKind, Start) {
    match method {
        Method::Route => (StartKind::Routed, routing::route(model, guide.clone(), budget, random)),
        Method::Pack => (StartKind::Packed, apart::packed(model, guide, budget, random, solve_part)),
        Method::Construct => (StartKind::Constructive, Start::constructed(model, guide, random)),
        Method::Fold => {
            let mut work = 0;
            match Start::folded(model, guide, random, &mut work) {
                Some(layout) => (StartKind::Unfolded, Start { layout, work }),
                None => (StartKind::Earlier, Start { layout: guide.clone(), work }),
            }
        }
    }
}

/// Solves one part of a graph as a problem of its own.
fn solve_part(problem: &Problem, is_rigid: bool, budget: u64, random: &mut Random, work: &mut u64) -> Vec<Vec<Cell>> {
    let engine = Engine::new(problem);
    *work += engine.sites.as_ref().map_or(0, |sites| SET_UP_WORK_PER_PAIR * (sites.count() as u64).pow(2));
    let mut run = |task: Task| {
        let outcome = engine.run(&Job { seed: random.bits(), number: 0, task, work: budget });
        *work += outcome.work;
        outcome.layout
    };
    let mut layouts = vec![run(Task::Multilevel { work: budget })];
    if !is_rigid {
        layouts.push(run(Task::Build(Method::Fold, layouts[0].clone())));
    }
    layouts.iter().map(|layout| engine.model.placement(layout)).collect()
}
