//! A request on its way to a report.

use crate::watch::{Reporter, deadline, watch};
use crate::{Input, Options, Report, Stored};
use pinlay_core::cancellation::is_cancelled;
use pinlay_core::error::{Error, Fault, Result};
use pinlay_core::problem::{Objective, Start};
use pinlay_core::solve::{Algorithm, Settings, Solution, Solver, check_memory};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

/// About how long a vertex or an edge takes to write.
pub const SECONDS_TO_WRITE_AN_ITEM: f64 = 1e-6;

pub struct Run {
    pub input: Arc<Input>,
    pub solver: Solver,
    pub settings: Settings,
    /// The time limit, in seconds. [`Run::watch`] meets it. A caller that steps the run must do so itself.
    pub time: Option<f64>,
    /// Whether the last report tells how `best` found its result, which takes up to a fifth of a second.
    pub wants_replay: bool,
    /// How long the caller will take to write the result out, for which the time limit leaves room.
    pub seconds_to_write: f64,
    /// The problem file's own result, if that is the answer. The solver then only tells its steps, or finds its bound.
    stored: Option<Stored>,
    /// Whether a report keeps every step of one of the paper's algorithms.
    pub wants_trace: bool,
}

impl Run {
    pub(crate) fn new(
        mut input: Input,
        mut settings: Settings,
        options: Options,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        let problem = &input.problem;
        let listing = input.stored.as_ref().filter(|_| options.prefers_stored);
        let stored = listing.map(|listing| Stored::new(problem, listing)).transpose().unwrap_or_else(|fault| {
            notices.push(format!("the stored result is left out: {fault}"));
            None
        });
        match &stored {
            Some(stored) => {
                notices.push("this is the file's stored result: --seed, --effort or --time solves afresh".to_owned());
                settings = settings_beside(&stored.solution);
            }
            None => settings.objective = options.objective_for(problem, settings.algorithm),
        }
        problem.check_objective(settings.objective).map_err(|error| error.in_file(&input.name))?;
        if settings.objective == Objective::Hpwl && settings.algorithm != Algorithm::Best && stored.is_none() {
            let algorithm = settings.algorithm.name();
            notices
                .push(format!("only best minimises hpwl; {algorithm} places as it always does, and is measured by it"));
        }
        input.problem = settings.with_what_it_needs(problem)?;
        let problem = &input.problem;
        let named = input.start.as_ref().filter(|_| settings.algorithm == Algorithm::Best);
        let start = named.map(|named| Start::new(problem, named, notices)).transpose()?;
        if options.move_cost.is_some() && start.is_none() {
            return Err(
                Error::new("a move cost needs a start, from which the moves are counted").blaming(Fault::Option)
            );
        }
        let threads = options.threads.map_or(1, usize::from);
        check_memory(problem, threads)?;
        let mut solver = Solver::with_start(problem, &settings, start)?;
        solver.threads = threads;
        Ok(Self {
            seconds_to_write: SECONDS_TO_WRITE_AN_ITEM * problem.order() as f64,
            stored,
            input: Arc::new(input),
            solver,
            settings,
            time: options.time,
            wants_replay: false,
            wants_trace: options.trace,
        })
    }

    /// The settings that the report will name.
    pub fn reported_settings(&self) -> &Settings {
        self.stored.as_ref().map_or(&self.settings, |stored| &stored.solution.settings)
    }

    pub fn is_done(&self) -> bool {
        self.solver.is_done()
    }

    /// Does a few milliseconds of work, or one whole job of `best`'s search.
    pub fn step(&mut self) {
        self.solver.step();
    }

    /// The result so far. `best` needs one step first.
    pub fn report(&self) -> Result<Report> {
        let (mut solution, mut steps) = self.solver.solution_with_trace(&self.settings)?;
        if let Some(Stored { solution: stored, has_bound }) = &self.stored {
            steps.take_if(|_| solution.placement != stored.placement);
            let found = std::mem::replace(&mut solution, stored.clone());
            if !has_bound && found.board == stored.board {
                solution.raise_bound(&self.solver.problem, found.lower_bound, found.certificate);
            }
        }
        let steps = steps.filter(|_| self.wants_trace).map(Arc::new);
        Ok(Report { input: self.input.clone(), solution, start: self.solver.start.clone(), steps, replay: None })
    }

    /// Spends the whole effort on the calling thread.
    pub fn finish(mut self) -> Result<Report> {
        while !self.is_done() {
            self.step();
        }
        self.report()
    }

    /// Solves on another thread, until the effort is spent, the time since `started` is up, or `poll` breaks.
    /// `poll` is called about twenty times a second, with the best so far if there is one.
    pub fn watch(mut self, started: Instant, poll: impl FnMut(Option<&Report>) -> ControlFlow<()>) -> Result<Report> {
        let deadline = self.time.map(|seconds| deadline(started, seconds, self.seconds_to_write));
        watch(deadline, poll, move |reporter| {
            self.run_reporting(reporter, deadline);
            Ok(())
        })
    }

    /// Whether the LP must stop for its gap to be measured by the deadline. It keeps at least half of the time.
    fn must_measure_now(&self, started: Instant, deadline: Instant) -> bool {
        const MARGIN: f64 = 1.5;
        let [used, left] =
            [started.elapsed(), deadline.saturating_duration_since(Instant::now())].map(|time| time.as_secs_f64());
        // The rounding and the report need a little time too.
        self.solver.share_for_measuring().is_some_and(|share| left < used * (MARGIN * share + 0.05).min(1.0))
    }

    /// Reports at each improvement, now and then between, and at the end.
    fn run_reporting(&mut self, reporter: &mut Reporter<Report>, deadline: Option<Instant>) {
        let started = Instant::now();
        let mut improvements = 0;
        while !self.is_done() && !is_cancelled() {
            if deadline.is_some_and(|deadline| self.must_measure_now(started, deadline)) {
                self.solver.end_lp();
            }
            let has_improved = improvements < self.solver.improvements;
            improvements = self.solver.improvements;
            if self.solver.has_solution() && (has_improved || reporter.is_due()) {
                reporter.report(|| self.report());
            }
            self.step();
        }
        reporter.report(|| self.report());
        if self.wants_replay {
            reporter.report(|| Ok(Report { replay: self.solver.replay(), ..self.report()? }));
        }
    }
}

/// The run that goes with a stored result: one of the paper's algorithms again, for its steps, and otherwise no search.
fn settings_beside(stored: &Solution) -> Settings {
    if stored.metric.is_some() {
        return stored.settings.clone();
    }
    Settings { algorithm: Algorithm::Random, effort: None, ..stored.settings.clone() }
}
