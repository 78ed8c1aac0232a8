//! A request on its way to a report.

use crate::watch::{Reporter, deadline, watch};
use crate::{Input, Options, Report};
use pinlay_core::cancellation::is_cancelled;
use pinlay_core::error::Result;
use pinlay_core::problem::Objective;
use pinlay_core::solve::{Algorithm, Settings, Solver, check_memory};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

pub struct Run {
    pub input: Arc<Input>,
    pub solver: Solver,
    pub settings: Settings,
    /// The time limit, in seconds. [`Run::watch`] meets it. A caller that steps the run must do so itself.
    pub time: Option<f64>,
    /// Whether the last report tells how `best` found its result, which takes up to a fifth of a second.
    pub wants_replay: bool,
    /// How many vertices and edges the caller will write out afterwards, for which the time limit leaves room.
    pub items_to_write: usize,
    wants_trace: bool,
}

impl Run {
    pub(crate) fn new(input: Input, settings: Settings, options: Options, notices: &mut Vec<String>) -> Result<Self> {
        let problem = &input.problem;
        problem.check_objective(settings.objective).map_err(|error| error.in_file(&input.name))?;
        if settings.objective == Objective::Hpwl && settings.algorithm != Algorithm::Best {
            let algorithm = settings.algorithm.name();
            notices
                .push(format!("only best minimises hpwl; {algorithm} places as it always does, and is measured by it"));
        }
        let start = options.start.map(|cells| cells.into_start(problem)).transpose()?;
        let threads = options.threads.map_or(1, usize::from);
        check_memory(problem, threads)?;
        let mut solver = Solver::new(problem, &settings, start.as_deref())?;
        solver.threads = threads;
        Ok(Self {
            items_to_write: problem.order(),
            input: Arc::new(input),
            solver,
            settings,
            time: options.time,
            wants_replay: false,
            wants_trace: options.trace,
        })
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
        let (solution, steps) = self.solver.solution_with_trace(&self.settings)?;
        let steps = steps.filter(|_| self.wants_trace).map(Arc::new);
        Ok(Report { input: self.input.clone(), solution, steps, replay: None })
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
        let deadline = self.time.map(|seconds| deadline(started, seconds, self.items_to_write));
        watch(deadline, poll, move |reporter| {
            self.run_reporting(reporter);
            Ok(())
        })
    }

    /// Reports at each improvement, now and then between, and at the end.
    fn run_reporting(&mut self, reporter: &mut Reporter<Report>) {
        let mut improvements = 0;
        while !self.is_done() && !is_cancelled() {
            let has_improved = improvements < self.solver.history.len();
            improvements = self.solver.history.len();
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
