//! One resumable solver, advanced in steps. The page, the CLI and the tests all drive this.
//!
//! It never reads a clock. The sequence of steps depends only on the problem and the settings, and the effort says
//! where to stop, so the effort that a result reports repeats it.

pub mod catalogue;
mod certificate;
mod gains;
pub mod growth;
mod guarantee;
#[cfg(test)]
mod guarantee_tests;
mod lp_schedule;
#[cfg(test)]
mod net_tests;
mod optimal;
mod options;
#[cfg(test)]
mod proof_tests;
mod rounding;
mod sample;
#[cfg(test)]
mod tests;

pub use certificate::Certificate;
pub use guarantee::{Factor, Guarantee, NoGuarantee, guarantee_note};
pub use optimal::is_optimal;
pub use options::{Algorithm, Redraw, Replaced, Settings, check_epsilon, default_lp_effort};
pub use rounding::check_steps;
pub use sample::{Sampler, Tally, Vary};

use crate::best::{AnySearch, Outcome, Replay};
use crate::error::{Result, refuse};
use crate::moves::{Charged, MoveSearch, aligned};
use crate::paper::{self, Trace};
use crate::problem::{Board, Cell, Objective, Problem, Start};
use crate::relax::{GapMeter, Metric, Projection, Quality, Relaxation, hpwl_bound};
use crate::words::count;
use gains::Gains;
use lp_schedule::LpSchedule;
use rounding::Rounding;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// The modules count work in units of about a nanosecond.
const WORK_PER_EFFORT: u64 = 1000;
/// While `best` searches, the bound gets a head start and then one part in this many of the work.
const BOUND_SHARE: u64 = 40;
const BOUND_HEAD_START: u64 = 20_000_000;
/// The head start is paid out as the search goes, at one part in this many, so that it delays no early placement.
const BOUND_HEAD_START_SHARE: u64 = 4;
/// The projection bound gets one part in this many, for the few dozen steps that it takes.
const PROJECTION_SHARE: u64 = 12;
/// The work of one step of a proof: a few milliseconds, so that the caller can stop it.
const PROOF_STEP: u64 = 4_000_000;
/// Up to this many free vertices a proof is likely to finish, and gets so many times the search's work.
const EASY_PROOF: usize = 13;
const EASY_PROOF_LEAD: u64 = 20;
/// With a move cost, the search for the sum has this many times the work of the ordinary one.
const MOVES_LEAD: u64 = 3;
/// The default effort for an easy proof.
const EASY_PROOF_EFFORT: u64 = 2_500_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// With the effort that was spent.
    pub settings: Settings,
    pub metric: Option<Quality>,
    /// The [`Metric::gap`] of the metric that was rounded: for `best`, the one that gave `bounded_cost`.
    pub lp_gap: Option<f64>,
    /// For `best`: what `bounded` costs with this seed, if that placement was among its starts.
    pub bounded_cost: Option<f64>,
    /// The board to which the placement, the bound and `optimal` refer.
    pub board: Board,
    /// In the terms of the settings' objective, as are the bound, `optimal` and the start's cost.
    pub cost: f64,
    /// The half-perimeter wirelength, if there are nets.
    pub hpwl: Option<f64>,
    pub lower_bound: f64,
    pub certificate: Certificate,
    /// With a move cost, this refers to the sum of the cost and the charges. The bound is still one on the cost.
    pub optimal: bool,
    pub start_cost: Option<f64>,
    /// How many vertices have left their cells in the start.
    pub moved: Option<usize>,
    /// Whether `best` was stopped while it was still finding better placements.
    pub still_gaining: bool,
    /// Whether a person made the placement, in which case the settings say nothing about it.
    pub by_hand: bool,
    pub placement: Vec<Cell>,
}

impl Solution {
    /// A legal placement of which nothing is known but its cost.
    pub fn counted(problem: &Problem, settings: Settings, placement: Vec<Cell>) -> Self {
        Self {
            metric: None,
            lp_gap: None,
            bounded_cost: None,
            board: problem.board.clone(),
            cost: problem.cost_by(settings.objective, &placement),
            hpwl: problem.hpwl(&placement),
            lower_bound: 0.0,
            certificate: Certificate::Lp,
            optimal: false,
            start_cost: None,
            moved: None,
            still_gaining: false,
            by_hand: false,
            settings,
            placement,
        }
    }

    /// Takes `bound`, which must be certified for `problem` on this board, if it is higher than the solution's own.
    pub fn raise_bound(&mut self, problem: &Problem, bound: f64, certificate: Certificate) {
        if bound > self.lower_bound {
            let is_least = is_optimal(problem, self.settings.objective, self.cost, bound);
            self.optimal |= is_least && self.settings.move_cost == 0.0;
            self.lower_bound = if is_least { self.cost } else { bound };
            self.certificate = certificate;
        }
    }

    /// Whether no placement costs less, whatever it moves.
    pub fn is_cheapest(&self) -> bool {
        self.optimal && self.settings.move_cost == 0.0
    }
}

pub struct Solver {
    /// On the board that the algorithm uses.
    pub problem: Problem,
    pub relaxation: Relaxation,
    /// Beside a search this follows the default run of `bounded`, until that placement has been made.
    schedule: Option<LpSchedule>,
    /// That placement's cost, and its metric's gap.
    inherited: Option<(f64, Option<f64>)>,
    measuring_work: u64,
    /// Under the objective hpwl this is the bound. Those on the edges' lengths say nothing of it.
    net_bound: Option<f64>,
    /// Only beside a search: the paper's algorithms are measured against the LP that they round.
    projection: Option<Projection>,
    pub threads: usize,
    settings: Settings,
    /// What a default run spends at least.
    allowance: u64,
    gains: Gains,
    spent: u64,
    search: Option<AnySearch>,
    /// Outcomes of the search's waiting jobs that were run ahead, in order.
    ready: VecDeque<Outcome>,
    /// With a move cost this search has the result, and the other only offers it placements.
    moves: Option<MoveSearch>,
    /// How often the result has improved.
    pub improvements: usize,
    pub start: Option<Start>,
    /// The cheapest placement that the search has had, and its cost.
    best: Option<(Vec<Cell>, f64)>,
    /// The search's own count of its best cost when it was last asked. That sum is rounded more than the problem's.
    searched_cost: Option<f64>,
}

enum Step {
    Bound,
    Projection,
    Proof,
    Moves,
    Job,
}

impl Solver {
    /// `start` is a placement for `best` to improve. The other algorithms take none.
    pub fn new(problem: &Problem, settings: &Settings, start: Option<&[Cell]>) -> Result<Self> {
        Self::with_start(problem, settings, start.map(Start::whole))
    }

    pub fn with_start(problem: &Problem, settings: &Settings, start: Option<Start>) -> Result<Self> {
        let problem = on_own_board(problem, settings)?;
        // What can be refused is refused before any work is spent.
        rounding::replacements(&problem, settings)?;
        problem.check_objective(settings.objective)?;
        check_memory(&problem, 1)?;
        let start = start.filter(|_| settings.algorithm == Algorithm::Best);
        let first = start.as_ref().map(|start| start.placement.as_slice());
        if let Some(first) = first {
            problem.check(first).map_err(|cause| crate::Error::new(format!("the start is not legal: {cause}")))?;
        }
        let search = (settings.algorithm == Algorithm::Best)
            .then(|| AnySearch::new(&problem, settings.objective, settings.seed, first));
        let default_effort = match &search {
            Some(search) if search.can_prove() && search.movers() <= EASY_PROOF => EASY_PROOF_EFFORT,
            Some(_) => options::default_search_effort(&problem, settings.objective),
            None => 0,
        };
        let can_inherit = problem.board.sides.is_some()
            && settings.objective == Objective::Edges
            && GapMeter::work_needed(&problem).is_some();
        let schedule = match search {
            None => Some(LpSchedule::new(&problem, settings.effort, !settings.algorithm.steps().is_empty())),
            Some(_) => can_inherit.then(|| LpSchedule::new(&problem, None, true)),
        };
        let relaxation = Relaxation::new(&problem, settings.rows);
        let mut solver = Self {
            relaxation: if settings.exact_solver { relaxation } else { relaxation.without_exact_solver() },
            net_bound: (settings.objective == Objective::Hpwl).then(|| hpwl_bound(&problem)),
            projection: (search.is_some() && settings.objective == Objective::Edges)
                .then(|| Projection::new(&problem))
                .flatten(),
            schedule,
            inherited: None,
            measuring_work: 0,
            threads: 1,
            settings: settings.clone(),
            allowance: default_effort,
            gains: Gains::default(),
            spent: 0,
            ready: VecDeque::new(),
            moves: None,
            improvements: usize::from(start.is_some()),
            search,
            best: first.map(|first| (first.to_vec(), problem.cost_by(settings.objective, first))),
            start: None,
            searched_cost: None,
            problem,
        };
        start.into_iter().for_each(|start| solver.count_from(start, settings.move_cost));
        solver.note_improvement();
        Ok(solver)
    }

    /// Counts moves from `start`, and charges for them. The search goes on from wherever it began.
    pub fn count_from(&mut self, start: Start, move_cost: f64) {
        self.settings.move_cost = move_cost;
        let Settings { objective, seed, .. } = self.settings;
        let asked = Charged { problem: self.problem.clone(), objective, start: start.clone(), move_cost };
        self.moves = (move_cost > 0.0).then(|| MoveSearch::new(asked, seed));
        self.moves.iter_mut().zip(&self.best).for_each(|(moves, best)| moves.offer(best.0.clone()));
        // The bounded algorithm knows nothing of moves, so it has no guarantee to hand on.
        self.schedule.take_if(|_| move_cost > 0.0);
        self.start = Some(start);
    }

    /// Cuts the budget for a picture that must follow the hand. Unless the LP is finished in time, the solver rounds an
    /// approximate metric, and its result is not the one that it would have had.
    pub fn hurry(&mut self) {
        const EFFORT: u64 = 6_000;
        self.schedule.iter_mut().for_each(|schedule| schedule.cut_short(EFFORT, false));
        self.relaxation.exact_allowance = EFFORT * WORK_PER_EFFORT;
    }

    /// For one of the paper's algorithms: how much work measuring the LP's gap may take, over the work done so far.
    pub fn share_for_measuring(&self) -> Option<f64> {
        let needed = GapMeter::work_needed(&self.problem).filter(|_| !self.settings.algorithm.steps().is_empty())?;
        Some(needed as f64 / self.relaxation.work().max(1) as f64)
    }

    /// Ends the LP of one of the paper's algorithms here, so that the remaining steps measure its gap.
    pub fn end_lp(&mut self) {
        self.schedule.iter_mut().for_each(|schedule| schedule.cut_short(schedule.spent, true));
    }

    /// With no effort given, this grows for as long as the search gains.
    fn budget(&self) -> u64 {
        self.settings.effort.unwrap_or_else(|| self.gains.default_effort(self.allowance, self.bound().0))
    }

    /// The share of the budget spent so far.
    pub fn progress(&self) -> f64 {
        match (&self.search, &self.schedule) {
            (None, Some(schedule)) => schedule.progress(),
            _ => (self.spent as f64 / self.budget().max(1) as f64).min(1.0),
        }
    }

    /// The metric that the paper's algorithms round.
    pub fn metric(&self) -> Metric {
        self.schedule.as_ref().map_or_else(|| self.relaxation.metric(), |schedule| schedule.metric(&self.relaxation))
    }

    /// Whether `bounded`'s LP is still within its first allowance. So long it has a larger share of the work, and a
    /// search at the default effort waits for it.
    fn awaits_bounded(&self) -> bool {
        self.schedule.as_ref().is_some_and(|schedule| !schedule.is_in_overtime())
    }

    /// Whether [`Solver::solution`] can be called yet. `best` needs one step first.
    pub fn has_solution(&self) -> bool {
        self.search.is_none() || self.best.is_some()
    }

    pub fn is_done(&self) -> bool {
        let is_spent = self.spent >= self.budget() && !(self.settings.effort.is_none() && self.awaits_bounded());
        match (&self.search, &self.moves) {
            (Some(_), Some(moves)) => is_spent || moves.is_proved(self.bound().0),
            (Some(_), None) => self.best.is_some() && (is_spent || self.has_cheapest()),
            (None, _) => self.schedule.as_ref().is_none_or(|schedule| schedule.is_done(&self.relaxation)),
        }
    }

    /// Whether the search's placement is proved to cost the least.
    fn has_cheapest(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|best| is_optimal(&self.problem, self.settings.objective, best.1, self.bound().0))
    }

    /// The best certified bound: the search's own cost once a proof has ended.
    /// A bound above the cost could only come from a fault, and is never hidden.
    fn bound(&self) -> (f64, Certificate) {
        let projected = self.projection.as_ref().map(|projection| (projection.bound(), Certificate::Projection));
        let is_proved = self.search.as_ref().is_some_and(AnySearch::is_proved);
        let proved = self.best.as_ref().filter(|_| is_proved).map(|best| (best.1, Certificate::BranchAndBound));
        let first = self
            .net_bound
            .map_or_else(|| (self.relaxation.bound(), Certificate::Lp), |bound| (bound, Certificate::Nets));
        projected.into_iter().chain(proved).fold(first, |best, other| if other.0 > best.0 { other } else { best })
    }

    fn next_step(&self) -> Step {
        let Some(search) = &self.search else { return Step::Bound };
        let head_start = if self.awaits_bounded() { u64::MAX } else { BOUND_HEAD_START };
        let bound_due = (search.work() / BOUND_SHARE).max(head_start.min(search.work() / BOUND_HEAD_START_SHARE));
        let has_bound_to_do = self.net_bound.is_none() && (self.schedule.is_some() || !self.relaxation.is_finished());
        let proof_due = if search.movers() <= EASY_PROOF { EASY_PROOF_LEAD * search.work() } else { search.work() };
        let projection_work = self.projection.as_ref().and_then(Projection::work_after_step);
        let searched = search.work() + search.proof_work();
        if self.moves.as_ref().is_some_and(|moves| moves.work() < MOVES_LEAD * searched || self.has_cheapest()) {
            Step::Moves
        } else if search.work() == 0 {
            Step::Job
        } else if search.can_prove() && search.proof_work() < proof_due {
            Step::Proof
        } else if projection_work.is_some_and(|work| work <= search.work() / PROJECTION_SHARE) {
            Step::Projection
        } else if has_bound_to_do && self.lp_work() < bound_due {
            Step::Bound
        } else {
            Step::Job
        }
    }

    fn lp_work(&self) -> u64 {
        self.relaxation.work() + self.measuring_work
    }

    fn work(&self) -> u64 {
        let bounds = self.lp_work() + self.projection.as_ref().map_or(0, Projection::work);
        bounds
            + self.moves.as_ref().map_or(0, MoveSearch::work)
            + self.search.as_ref().map_or(0, |search| search.work() + search.proof_work())
    }

    /// Takes one step: a few milliseconds of the bound or the proof, or one whole job of the search.
    pub fn step(&mut self) {
        let before = self.work();
        let sum = self.moves.as_ref().map(|moves| moves.sum);
        match (self.next_step(), &mut self.search) {
            (Step::Moves, _) => self.moves.iter_mut().for_each(MoveSearch::step),
            (Step::Proof, Some(search)) => search.prove(PROOF_STEP),
            (Step::Job, Some(search)) => {
                if self.ready.is_empty() {
                    self.ready = run_ahead(search, self.threads);
                }
                if let Some(outcome) = self.ready.pop_front() {
                    search.absorb(outcome);
                }
            }
            (Step::Projection, _) => self.projection.iter_mut().for_each(Projection::step),
            _ => self.step_lp(),
        }
        self.spent = match (&self.search, &self.schedule) {
            (None, Some(schedule)) => schedule.spent,
            _ => self.spent + ((self.work() - before) / WORK_PER_EFFORT).max(1),
        };
        self.note_improvement();
        self.improvements += usize::from(self.moves.as_ref().map(|moves| moves.sum) != sum);
        let minimised = self.moves.as_ref().map(|moves| moves.sum).or(self.best.as_ref().map(|best| best.1));
        minimised.into_iter().for_each(|minimised| self.gains.note(minimised, self.spent));
    }

    fn step_lp(&mut self) {
        let Some(schedule) = &mut self.schedule else { return self.relaxation.step() };
        if !schedule.is_done(&self.relaxation) {
            self.measuring_work += schedule.step(&mut self.relaxation);
        }
        if self.search.is_some() && schedule.is_done(&self.relaxation) {
            self.inherit();
        }
    }

    /// Offers the search the placement that `bounded` makes by default with the same seed.
    fn inherit(&mut self) {
        let Settings { seed, rows, .. } = self.settings;
        let settings = Settings { algorithm: Algorithm::Bounded, seed, rows, ..Settings::default() };
        let metric = self.metric();
        let gap = metric.gap;
        self.schedule = None;
        let rounded = Rounding::new(&self.problem, metric, &settings)
            .and_then(|rounding| rounding.round(&self.problem, &settings));
        if let (Ok(trace), Some(AnySearch::Edges(search))) = (rounded, &mut self.search) {
            search.offer_bounded(&trace.placement);
            self.inherited = Some((self.problem.cost(&trace.placement), gap));
        }
    }

    fn note_improvement(&mut self) {
        let Some(search) = &self.search else { return };
        if search.cost() == self.searched_cost {
            return;
        }
        self.searched_cost = search.cost();
        let Some(placement) = search.placement() else { return };
        let cost = self.problem.cost_by(self.settings.objective, &placement);
        if self.best.as_ref().is_none_or(|best| cost < best.1) {
            match &mut self.moves {
                Some(moves) => moves.offer(placement.clone()),
                None => self.improvements += 1,
            }
            self.best = Some((placement, cost));
        }
    }

    /// The jobs that the next steps will need, for a caller with workers of its own. See [`Solver::supply`].
    pub fn jobs_wanted(&self) -> VecDeque<crate::best::Job> {
        match (&self.search, self.next_step()) {
            (Some(search), Step::Job) if self.ready.is_empty() => search.jobs(usize::MAX),
            _ => VecDeque::new(),
        }
    }

    /// Takes the outcome of the next job wanted.
    pub fn supply(&mut self, outcome: Outcome) {
        self.ready.push_back(outcome);
    }

    pub fn run(mut self) -> Self {
        while !self.is_done() {
            self.step();
        }
        self
    }

    /// How `best` found its result. This runs the winning attempt again, for up to a fifth of a second.
    pub fn replay(&self) -> Option<Replay> {
        let replay = self.search.as_ref().filter(|_| self.moves.is_none())?.replay()?;
        let ends_at_result = replay.frames.last().is_none_or(|last| Some(&last.placement) == self.searched().as_ref());
        ends_at_result.then_some(replay)
    }

    /// `best`'s result. Of its mirror images, the one that is most like the start.
    fn searched(&self) -> Option<Vec<Cell>> {
        let cheapest = self.best.as_ref()?.0.clone();
        Some(match (&self.moves, &self.start) {
            (Some(moves), _) => moves.best.clone(),
            (None, Some(start)) => aligned(&self.problem, start, cheapest),
            (None, None) => cheapest,
        })
    }

    /// `settings` with those of the solver's own on which its board and its bound depend.
    fn with_own_algorithm(&self, settings: &Settings) -> Settings {
        let Settings { algorithm, objective, epsilon, rows, .. } = self.settings;
        Settings { algorithm, objective, epsilon, rows, ..settings.clone() }
    }

    /// The result so far.
    pub fn solution(&self) -> Result<Solution> {
        Ok(self.solution_with_trace(&self.settings)?.0)
    }

    /// The result so far and, for the paper's algorithms, how it was made. `settings` may have other seeds,
    /// choices and replaced steps than the solver's own, since the LP does not depend on them.
    pub fn solution_with_trace(&self, settings: &Settings) -> Result<(Solution, Option<(Metric, Trace)>)> {
        let problem = &self.problem;
        let settings = &self.with_own_algorithm(settings);
        let made = if settings.algorithm.steps().is_empty() {
            None
        } else {
            let rounding = Rounding::new(problem, self.metric(), settings)?;
            let trace = rounding.round(problem, settings)?;
            Some((rounding.metric, trace))
        };
        let placement = match (&made, self.searched()) {
            (Some((_, trace)), _) => trace.placement.clone(),
            (None, Some(best)) => best,
            (None, None) => paper::baseline::random(problem, settings.seed),
        };
        let cost = problem.cost_by(settings.objective, &placement);
        let (bound, certificate) = self.bound();
        let is_least = is_optimal(problem, settings.objective, cost, bound);
        let optimal = self.moves.as_ref().map_or(is_least, |moves| moves.is_proved(bound));
        let solution = Solution {
            settings: Settings {
                effort: Some(self.spent),
                move_cost: self.moves.as_ref().map_or(0.0, |_| self.settings.move_cost),
                ..settings.clone()
            },
            metric: made.as_ref().map(|(metric, _)| metric.quality),
            lp_gap: made.as_ref().map_or(self.inherited.and_then(|(_, gap)| gap), |(metric, _)| metric.gap),
            bounded_cost: self.inherited.map(|(cost, _)| cost),
            board: problem.board.clone(),
            cost,
            hpwl: problem.hpwl(&placement),
            lower_bound: if is_least { cost } else { bound },
            certificate,
            optimal,
            still_gaining: !optimal && self.spent < self.gains.horizon(bound),
            start_cost: self.start.as_ref().map(|start| problem.cost_by(settings.objective, &start.placement)),
            moved: self.start.as_ref().map(|start| start.moved(&placement).count()),
            by_hand: false,
            placement,
        };
        Ok((solution, made))
    }
}

/// Refuses a problem whose search or bound would run out of memory. The numbers are a little above the peaks measured
/// on large grids and random graphs.
pub fn check_memory(problem: &Problem, threads: usize) -> Result<()> {
    const SHARED_BYTES: [u64; 2] = [400, 120];
    const BYTES_PER_THREAD: [u64; 2] = [150, 40];
    const SHARED_BYTES_PER_BLOCKED: u64 = 200;
    const BYTES_PER_THREAD_PER_BLOCKED: u64 = 80;
    // No generation of a large search has more jobs than this.
    let threads = threads.min(8);
    let sizes = [problem.order(), problem.graph.edges.len()];
    let bytes = |item: usize| sizes[item] as u64 * (SHARED_BYTES[item] + threads as u64 * BYTES_PER_THREAD[item]);
    let blocked = problem.blocked.len();
    let work = || {
        let among = if blocked > 0 { format!(" among {}", count(blocked, "blocked cell")) } else { String::new() };
        format!("solving {} and {}{among}", count(sizes[0], "vertex"), count(sizes[1], "edge"))
    };
    let blocked_bytes = blocked as u64 * (SHARED_BYTES_PER_BLOCKED + threads as u64 * BYTES_PER_THREAD_PER_BLOCKED);
    crate::memory::check(bytes(0) + bytes(1) + blocked_bytes, work)
}

fn on_own_board(problem: &Problem, settings: &Settings) -> Result<Problem> {
    let problem = &settings.with_what_it_needs(problem)?;
    match (settings.algorithm, &problem.board.sides) {
        (Algorithm::Unbounded | Algorithm::UnboundedTree, _) => problem.on_board(Board::unbounded(problem.dimension())),
        (bounded @ (Algorithm::Bounded | Algorithm::BoundedTree | Algorithm::Slack), None) => {
            refuse!(
                "{} needs a bounded board, but this one is unbounded: give it sides, or use unbounded or best",
                bounded.name()
            )
        }
        (Algorithm::Slack, Some(sides)) => {
            problem.on_board(paper::tiles::enlarge(sides, check_epsilon(settings.epsilon)?, problem.order())?)
        }
        _ => Ok(problem.clone()),
    }
}

/// With one thread, runs the first job. With more, runs them all, each thread taking the next that is free.
fn run_ahead(search: &AnySearch, threads: usize) -> VecDeque<Outcome> {
    if threads <= 1 {
        return search.jobs(1).iter().map(|job| search.run(job)).collect();
    }
    let jobs = search.jobs(usize::MAX);
    let outcomes: Vec<_> = jobs.iter().map(|_| std::sync::OnceLock::new()).collect();
    let queue = std::sync::Mutex::new(jobs.iter().zip(&outcomes));
    let token = crate::cancellation::Token::current();
    let serve = || {
        token.make_current();
        while let Some((job, outcome)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            outcome.get_or_init(|| search.run(job));
        }
    };
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        for _ in 1..threads.min(jobs.len()) {
            drop(std::thread::Builder::new().spawn_scoped(scope, serve));
        }
        serve();
    });
    outcomes.into_iter().filter_map(std::sync::OnceLock::into_inner).collect()
}
