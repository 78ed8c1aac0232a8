//! Which jobs to run: starts of several kinds compete, and the best layout is annealed again and again.
//!
//! Each strategy is due a share of the work, and the one furthest behind its share runs next. Choosing takes
//! O(edges) time. The numbers were tuned on meshes, circuits, damaged grids and linear arrangements.

use super::job::{Outcome, StartKind, Task};
use super::method::Method;
use crate::best::anneal::parallel::ParallelAnneal;
use crate::best::anneal::row;
use crate::best::anneal::schedule::Schedule;
use crate::best::construct::gathering;
use crate::best::model::{Model, TANGLED, cheapest};
use crate::random::Random;
use std::collections::VecDeque;
use std::ops::Range;

/// A start that costs this many times the best layout is not worth a long anneal.
const CONTENDING: f64 = 1.08;
/// A method whose starts all cost this many times the best layout does not suit the graph after all.
const UNSUITED: f64 = 1.2;
/// A method's share is halved by this many starts in a row that do not beat its best.
const PATIENCE: f64 = 8.0;

/// Starts of one kind in a generation.
const STARTS: usize = 2;
const EMBEDDING_ROUNDS: usize = 24;
/// The first generation's rounds of smoothing, and its work for each vertex and edge. The first placement should
/// come quickly, even on a large graph.
const FIRST_EMBEDDINGS: [(usize, u64); STARTS] = [(4, 50), (16, 100)];
const GATHERED_WORK: u64 = 150;

/// How much of the work each strategy is due, against the others.
mod share {
    pub const REHEAT_LINE: f64 = 3.0;
    pub const REHEAT_TANGLED: f64 = 24.0;
    pub const REHEAT_GEOMETRIC: f64 = 1.5;
    pub const BUILD: f64 = 1.0;
    pub const BUILD_UNSUITED: f64 = 0.02;
    pub const MULTILEVEL: f64 = 1.0;
    pub const EMBED_IN_THE_LEAD: f64 = 0.5;
    pub const BEHIND: f64 = 0.1;
}

/// The work of a run: at least so much for each vertex and edge, and then a share of what its strategy has spent.
#[derive(Clone, Copy)]
struct Length {
    min_per_item: u64,
    growth: f64,
}

impl Length {
    const EMBED: Self = Self { min_per_item: 450, growth: 0.005 };
    const BUILD: Self = Self { min_per_item: 300, growth: 0.005 };
    const V_CYCLE: Self = Self { min_per_item: 600, growth: 0.2 };
    const COARSE_LEVEL: Self = Self { min_per_item: 800, growth: 0.2 };
    const FINEST_LEVEL: Self = Self { min_per_item: 400, growth: 0.1 };
    const REHEAT_LINE: Self = Self { min_per_item: 1500, growth: 0.25 };
    const REHEAT_TANGLED: Self = Self { min_per_item: 1500, growth: 0.5 };
    const REHEAT_GEOMETRIC: Self = Self { min_per_item: 3000, growth: 0.7 };
}

/// The heat of a region-parallel anneal.
const PARALLEL_HEATS: Range<f64> = 0.8..1.4;
/// The heats of two separate anneals, and the factors on them for each kind of graph. A tangled graph has no shape to
/// lose, so its challenger all but melts.
const CHALLENGER_HEATS: Range<f64> = 0.8..1.8;
const BEST_HEATS: Range<f64> = 0.6..1.3;
const LINE_HEAT_FACTORS: [f64; 2] = [1.0, 1.0];
const ROW_HEAT_FACTORS: [f64; 2] = [0.45, 0.45];
const TANGLED_HEAT_FACTORS: [f64; 2] = [1.2, 0.5];
/// With this much work for each pair of free vertices, an anneal from the melt does better than a mild one of the best.
const MIN_MELT_PER_PAIR: u64 = 700;
const MELTING_HEAT_FACTORS: [f64; 2] = [1.3, 1.3];
/// Pins split a row's orders into basins that no anneal leaves, so past this work for each pair of free vertices,
/// fresh starts pay better than longer anneals.
const MAX_ROW_ANNEAL_PER_PAIR: u64 = 60;

/// The kinds of generation.
#[derive(Clone, Copy, PartialEq)]
enum Strategy {
    /// Many quick starts from the graph's shape, which suit graphs that all but fit the board.
    Embed,
    /// Ever longer multilevel starts, which suit graphs that must be torn.
    Multilevel,
    /// Starts by one method, guided by the best layout.
    Build(Method),
    /// Ever longer anneals of the best layout, and of any start that beat the others of its kind.
    Reheat,
}

impl Strategy {
    const COUNT: usize = 3 + Method::ALL.len();

    fn index(self) -> usize {
        match self {
            Self::Embed => 0,
            Self::Multilevel => 1,
            Self::Reheat => 2,
            Self::Build(method) => 3 + method as usize,
        }
    }
}

/// How a strategy has fared.
#[derive(Clone, Copy)]
struct Record {
    spent: u64,
    /// The least that one of its starts has cost, and how many have come since.
    best_start: f64,
    fruitless: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum GraphKind {
    Line,
    /// A row with fixed cells among the vertices.
    PinnedRow,
    /// With no shape to find, long anneals are all that helps.
    Tangled,
    /// The best layout has short edges.
    Geometric,
}

impl GraphKind {
    fn of(model: &Model, best_layout: &[i32]) -> Self {
        if model.is_line() {
            Self::Line
        } else if row::suits(model, best_layout) {
            Self::PinnedRow
        } else if model.mean_length(best_layout) >= TANGLED {
            Self::Tangled
        } else {
            Self::Geometric
        }
    }
}

#[derive(Clone)]
struct Candidate {
    /// The kind of start from which it came.
    origin: Strategy,
    outcome: Outcome,
}

pub struct Portfolio {
    best: Option<Candidate>,
    /// A start that beat the others of its kind, and has not been reheated yet.
    challenger: Option<Candidate>,
    /// Those that suit the problem, in the order in which ties are broken.
    strategies: Vec<Strategy>,
    records: [Record; Strategy::COUNT],
    running: Strategy,
    parallel: Option<ParallelAnneal>,
    /// For each reheat under way, the origin of its layout.
    origins: VecDeque<Strategy>,
}

impl Portfolio {
    pub fn new(model: &Model) -> Self {
        let builds = Method::suiting(model).into_iter().map(Strategy::Build);
        Self {
            best: None,
            challenger: None,
            strategies: builds.chain([Strategy::Reheat, Strategy::Multilevel, Strategy::Embed]).collect(),
            records: [Record { spent: 0, best_start: f64::INFINITY, fruitless: 0 }; _],
            running: Strategy::Embed,
            parallel: None,
            origins: VecDeque::new(),
        }
    }

    pub fn next_generation(&mut self, model: &Model, random: &mut Random) -> Vec<(Task, u64)> {
        if let Some(parallel) = &mut self.parallel {
            return next_phase(parallel, model, random);
        }
        let items = (model.order() + model.edges.len()) as u64;
        let Some(best) = self.best.clone() else {
            let gathered = gathering::suits(model).then_some((Task::Gather, GATHERED_WORK * items));
            let embedded = FIRST_EMBEDDINGS.map(|(rounds, work)| (Task::Embed { rounds }, work * items));
            return gathered.into_iter().chain(embedded).collect();
        };
        let kind = GraphKind::of(model, &best.outcome.layout);
        self.running = self.furthest_behind(kind, &best);
        let spent = self.records[self.running.index()].spent;
        let work = |length: Length| (length.min_per_item * items).max((spent as f64 * length.growth) as u64);
        let starts = |task: Task, length: Length| vec![(task, work(length)); STARTS];
        match (self.running, kind) {
            (Strategy::Embed, _) => starts(Task::Embed { rounds: EMBEDDING_ROUNDS }, Length::EMBED),
            (Strategy::Build(method), _) => starts(Task::Build(method, best.outcome.layout), Length::BUILD),
            (Strategy::Multilevel, GraphKind::Line) => starts(Task::Multilevel { work: 0 }, Length::V_CYCLE),
            (Strategy::Multilevel, _) => {
                starts(Task::Multilevel { work: work(Length::COARSE_LEVEL) }, Length::FINEST_LEVEL)
            }
            (Strategy::Reheat, GraphKind::Geometric) => {
                self.reheat_in_regions(model, best, work(Length::REHEAT_GEOMETRIC), random)
            }
            // Where most edges would cross a border, two separate anneals do better than a region-parallel one.
            (Strategy::Reheat, GraphKind::Line) => {
                self.reheat_separately(best, LINE_HEAT_FACTORS, work(Length::REHEAT_LINE), random)
            }
            (Strategy::Reheat, GraphKind::Tangled) => {
                let work = work(Length::REHEAT_TANGLED);
                let melts = work / (model.movers as u64).pow(2).max(1) >= MIN_MELT_PER_PAIR;
                self.reheat_separately(
                    best,
                    if melts { MELTING_HEAT_FACTORS } else { TANGLED_HEAT_FACTORS },
                    work,
                    random,
                )
            }
            (Strategy::Reheat, GraphKind::PinnedRow) => {
                let longest = MAX_ROW_ANNEAL_PER_PAIR.saturating_mul((model.movers as u64).pow(2));
                let work = work(Length::REHEAT_TANGLED);
                let mut tasks = self.reheat_separately(best, ROW_HEAT_FACTORS, work.min(longest), random);
                if work > longest {
                    (tasks[0].0, self.origins[0]) = (Task::Embed { rounds: EMBEDDING_ROUNDS }, Strategy::Embed);
                }
                tasks
            }
        }
    }

    fn furthest_behind(&self, kind: GraphKind, best: &Candidate) -> Strategy {
        let share = |strategy: Strategy| self.share(strategy, kind, best);
        let due = self.strategies.iter().copied().filter(|&strategy| share(strategy) > 0.0);
        cheapest(due, |&strategy| self.records[strategy.index()].spent as f64 / share(strategy))
            .unwrap_or(Strategy::Reheat)
    }

    fn share(&self, strategy: Strategy, kind: GraphKind, best: &Candidate) -> f64 {
        let record = self.records[strategy.index()];
        match (strategy, kind) {
            (Strategy::Reheat, GraphKind::Line) => share::REHEAT_LINE,
            (Strategy::Reheat, GraphKind::PinnedRow) => share::REHEAT_LINE,
            (Strategy::Reheat, GraphKind::Tangled) => share::REHEAT_TANGLED,
            (Strategy::Reheat, GraphKind::Geometric) => share::REHEAT_GEOMETRIC,
            (Strategy::Build(_), _) if record.best_start > UNSUITED * best.outcome.cost => share::BUILD_UNSUITED,
            // On a ragged graph a constructive placement is right only by luck, so it needs many tries.
            (Strategy::Build(Method::Construct), _) => share::BUILD,
            (Strategy::Build(_), _) => share::BUILD / (1.0 + f64::from(record.fruitless) / PATIENCE),
            // Multilevel starts win only once their runs are long, so they keep their share while embeddings lead.
            (Strategy::Multilevel, _) if best.origin != Strategy::Build(Method::Construct) => share::MULTILEVEL,
            // On a line every start is multilevel.
            (Strategy::Embed, GraphKind::Line) => 0.0,
            (Strategy::Embed, _) if best.origin == Strategy::Embed => share::EMBED_IN_THE_LEAD,
            (Strategy::Multilevel | Strategy::Embed, _) => share::BEHIND,
        }
    }

    /// Begins one region-parallel anneal: of the challenger if it contends, or else of the best layout.
    fn reheat_in_regions(
        &mut self,
        model: &Model,
        best: Candidate,
        work: u64,
        random: &mut Random,
    ) -> Vec<(Task, u64)> {
        let contender = self.challenger.take().filter(|start| start.outcome.cost < CONTENDING * best.outcome.cost);
        let Candidate { origin, outcome } = contender.unwrap_or(best);
        let heat = random.between(PARALLEL_HEATS.start, PARALLEL_HEATS.end);
        let schedule = Schedule::new(model, &outcome.layout, heat, work);
        self.origins = [origin].into();
        let parallel = self.parallel.insert(ParallelAnneal::new(model, outcome.layout, schedule));
        next_phase(parallel, model, random)
    }

    /// Anneals the challenger and the best layout, or the best layout twice.
    fn reheat_separately(
        &mut self,
        best: Candidate,
        factors: [f64; 2],
        work: u64,
        random: &mut Random,
    ) -> Vec<(Task, u64)> {
        let challenger = self.challenger.take().unwrap_or_else(|| best.clone());
        self.origins = [challenger.origin, best.origin].into();
        let mut reheat = |candidate: Candidate, factor: f64, heats: Range<f64>| {
            let heat = factor * random.between(heats.start, heats.end);
            (Task::Reheat { layout: candidate.outcome.layout, heat }, work)
        };
        vec![reheat(challenger, factors[0], CHALLENGER_HEATS), reheat(best, factors[1], BEST_HEATS)]
    }

    pub fn absorb(&mut self, outcome: Outcome) {
        let record = &mut self.records[self.running.index()];
        record.spent += outcome.work;
        if let Some(parallel) = &mut self.parallel
            && !parallel.is_finishing()
        {
            return parallel.merge(&outcome.layout);
        }
        self.parallel = None;
        let cost = outcome.cost;
        // A method that finds no start reheats its guide.
        let is_start = self.running != Strategy::Reheat && outcome.start_kind != StartKind::Earlier;
        let inherited = self.best.as_ref().filter(|_| !is_start).map(|best| best.origin);
        let candidate = Candidate { origin: self.origins.pop_front().or(inherited).unwrap_or(self.running), outcome };
        record.fruitless = record.fruitless.saturating_add(1);
        if is_start && cost < record.best_start {
            (record.best_start, record.fruitless) = (cost, 0);
            if self.challenger.as_ref().is_none_or(|challenger| cost < challenger.outcome.cost) {
                self.challenger = Some(candidate.clone());
            }
        }
        if self.best.as_ref().is_none_or(|best| cost <= best.outcome.cost) {
            self.best = Some(candidate);
        }
    }
}

fn next_phase(parallel: &mut ParallelAnneal, model: &Model, random: &mut Random) -> Vec<(Task, u64)> {
    let mut tasks = Vec::new();
    for part in parallel.next_phase(model, random) {
        let work = part.schedule.cooling.work;
        tasks.push((Task::Region(part), work));
    }
    tasks
}
