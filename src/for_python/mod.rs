//! What the Python package calls. It is public only to that crate, and is no promise: it changes with any release.

mod outcome;
mod request;

pub use outcome::Outcome;
pub use request::{Edges, Request};

use crate::error::{Error, Result};
use crate::solve::{Algorithm, Sampled, Solver, Vary, check_memory};
use crate::watch::watch;
use crate::words::figure;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

pub use crate::cli::silence_minilp;

/// Solves as the command does. `poll` is called about twenty times a second, with the best so far if there is one.
pub fn solve(mut request: Request, poll: impl FnMut(Option<&Outcome>) -> ControlFlow<()>) -> Result<Outcome> {
    let deadline = request.time()?.map(|time| Instant::now() + time);
    // Reading is watched too, so that Ctrl-C stops it.
    watch(deadline, poll, move |reporter| {
        let mut settings = request.settings(Algorithm::Best)?;
        settings.effort = deadline.map_or(settings.effort, |_| Some(u64::MAX));
        let wants_trace = request.take("trace")?.unwrap_or(false);
        if wants_trace {
            settings.algorithm.check_is_papers("a trace")?;
        }
        let threads = request.threads()?;
        let input = Arc::new(request.open()?);
        let start = request.start(&input.problem)?;
        check_memory(&input.problem, threads)?;
        let mut solver = Solver::new(&input.problem, &settings, start.as_deref())?;
        solver.threads = threads;
        solver.run_reporting(reporter, |solver| {
            let (solution, made) = solver.solution_with_trace(&settings)?;
            Ok(Outcome { input: input.clone(), solution, made: made.filter(|_| wants_trace).map(Arc::new) })
        });
        Ok(())
    })
}

/// What `sample --json` prints, and the notices. `poll` is given the progress in words, once there is any.
pub fn sample(
    mut request: Request,
    mut poll: impl FnMut(Option<String>) -> ControlFlow<()>,
) -> Result<(String, Vec<String>)> {
    let settings = request.settings(Algorithm::Bounded)?;
    settings.algorithm.check_is_papers("sample")?;
    let runs = request.take("runs")?.filter(|&runs| runs > 0).ok_or_else(|| Error::new("runs must be 1 or more"))?;
    let vary = request.take_named("vary")?.unwrap_or(Vary::Everything);
    let input = request.open()?;
    let solver = Solver::new(&input.problem, &settings, None)?;
    let describe = |Sampled { tally, .. }: &Sampled| format!("{} runs, mean cost {}", tally.runs, figure(tally.cost));
    let work = move |reporter: &mut _| solver.sample_reporting(runs, vary, reporter);
    let sampled = watch(None, |latest| poll(latest.map(describe)), work)?;
    Ok((crate::export::sample_report(&input.problem, &settings, &sampled), input.notices))
}
