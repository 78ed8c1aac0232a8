//! The `solve` and `bound` commands.

use super::arguments::{Bound, Solve};
use super::output::Output;
use super::watch::watch;
use super::{files, picture};
use super::{open_noting, tell, wrong_call};
use crate::error::{Result, printable};
use crate::export::{self, Form};
use crate::problem::Problem;
use crate::relax::{Relaxation, Rows};
use crate::solve::{Algorithm, Settings, Solution, Solver};
use crate::words::{figure, joined};
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// About ten seconds.
const BOUND_WORK: u64 = 8_000_000_000;

/// When work must stop so that the result is printed within `seconds` of the start.
fn deadline(started: Instant, seconds: Option<f64>, items_to_write: usize) -> Option<Instant> {
    seconds.map(|seconds| {
        started + Duration::from_secs_f64((0.99 * seconds - 0.015 - 1e-6 * items_to_write as f64).max(0.0))
    })
}

pub fn solve(arguments: &Solve, json: bool, started: Instant, status: &mut ExitCode) -> Result<String> {
    let Solve { algorithm, seed, epsilon, rows, time, .. } = *arguments;
    if arguments.start.is_some() && algorithm != Algorithm::Best {
        wrong_call("--start needs --algorithm best: the others make their own placement");
    }
    let ending = arguments.output.as_ref().map(|path| crate::formats::extension(&path.to_string_lossy()));
    let form = ending.map(|ending| ending.parse().unwrap_or_else(|cause| wrong_call(&format!("-o: {cause}"))));
    let output = arguments.output.as_deref().map(Output::new).transpose()?;
    if let Some((output, form)) = output.as_ref().zip(form) {
        protect_inputs(arguments, output, form)?;
    }
    let opened = open_noting(&arguments.input)?;
    let problem = &opened.problem;
    let start =
        arguments.start.as_deref().map(|path| problem.placement_from(&files::open_listing(path)?.cells)).transpose()?;

    let effort = time.map_or(arguments.effort, |_| Some(u64::MAX));
    let settings = Settings { algorithm, seed, effort, epsilon, rows, ..Settings::default() };
    let mut solver = Solver::new(problem, &settings, start.as_deref())?;
    let view = picture::view(arguments, problem, &settings)?;
    if let Some(form) = form {
        export::check(form, &solver.problem, opened.qaplib)?
            .iter()
            .for_each(|notice| tell(&format!("notice: {notice}")));
    }
    solver.threads = arguments.threads.into();
    let items_to_write = problem.order() + output.as_ref().map_or(0, |_| problem.order() + problem.graph.edges.len());
    let describe = |(solution, _): &(Solution, _)| {
        format!("cost {}, lower bound {}", figure(solution.cost), figure(solution.lower_bound))
    };
    let wants_replay = matches!(form, Some(Form::Svg | Form::Tikz)) && view.plain.is_none();
    let (solution, replay) = watch(deadline(started, time, items_to_write), describe, move |reporter| {
        let mut improvements = 0;
        while !solver.is_done() {
            let improved = std::mem::replace(&mut improvements, solver.history.len()) < solver.history.len();
            if solver.has_solution() && (improved || reporter.is_due()) {
                reporter.report(|| Ok((solver.solution()?, None)));
            }
            solver.step();
        }
        reporter.report(|| Ok((solver.solution()?, None)));
        if wants_replay {
            reporter.report(|| Ok((solver.solution()?, solver.replay())));
        }
    })?;

    let picture = || picture::draw(arguments, problem, &solution, replay.clone(), &view);
    let subject = export::Subject { problem, solution: &solution, qaplib: opened.qaplib, picture: &picture };
    let written = output.zip(form).map(|(output, form)| output.write(&export::write(form, subject)?));
    if let Some(Err(failure)) = &written {
        tell(&format!("error: {failure}. The result is printed instead"));
        *status = ExitCode::FAILURE;
    }
    Ok(match (json, written) {
        (true, _) => export::result(problem, &solution),
        (false, Some(Ok(()))) => summary(&solution),
        (false, _) => summary(&solution) + "\n" + &listing(problem, &solution),
    })
}

/// Only a problem file may be written over, since the new one holds the problem too.
fn protect_inputs(arguments: &Solve, output: &Output, form: Form) -> Result<()> {
    let graph = &arguments.input.file;
    let companions = files::companions(graph);
    let mut inputs = [graph].into_iter().chain(&companions).chain(&arguments.input.pins).chain(&arguments.start);
    let is_kept = || form == Form::Json && arguments.output.as_deref().is_some_and(files::is_problem_file);
    if inputs.any(|input| output.replaces(input)) && !is_kept() {
        return Err(output.failure("it is an input, which the result would overwrite: give -o another name"));
    }
    Ok(())
}

fn summary(solution: &Solution) -> String {
    let Solution { settings, cost, lower_bound, .. } = solution;
    let origin = match solution.metric {
        Some(quality) if settings.rows == Rows::Paper => format!("the paper's; metric: {}", quality.name()),
        Some(quality) => format!("the paper's, with stronger rows; metric: {}", quality.name()),
        None => "not in the paper".to_owned(),
    };
    let verdict = if solution.optimal {
        "optimal".to_owned()
    } else {
        format!("at most {} times the optimum", crate::words::ratio(*cost, *lower_bound))
    };
    let lines = [
        Some(format!(
            "algorithm    {} ({origin}), seed {}, effort {}",
            settings.algorithm.name(),
            settings.seed,
            settings.effort.unwrap_or(0)
        )),
        Some(format!("board        {}", solution.board.describe())),
        solution.start_cost.map(|before| format!("start cost   {}", super::precise(before))),
        Some(format!("cost         {} ({verdict})", super::precise(*cost))),
        Some(format!("lower bound  {}", super::precise(*lower_bound))),
    ];
    joined(lines.into_iter().flatten(), "\n") + "\n"
}

fn listing(problem: &Problem, solution: &Solution) -> String {
    let rows = problem.graph.names.iter().zip(&solution.placement);
    rows.map(|(name, cell)| {
        format!("{}\t{}\n", printable(name, usize::MAX), joined(&cell.0[..problem.dimension()], "\t"))
    })
    .collect()
}

pub fn bound(arguments: &Bound, json: bool, started: Instant) -> Result<String> {
    let Bound { rows, time, feasible, .. } = *arguments;
    let mut relaxation = Relaxation::new(&open_noting(&arguments.input)?.problem, rows);
    let deadline = deadline(started, time, 0);
    let describe = |state: &(f64, bool, Option<f64>)| format!("lower bound {}", figure(state.0));
    let (lower_bound, exact, feasible_cost) = watch(deadline.filter(|_| !feasible), describe, move |reporter| {
        loop {
            reporter.report(|| Ok((relaxation.bound(), relaxation.is_exact(), None)));
            if relaxation.is_finished()
                || deadline.map_or(relaxation.work() >= BOUND_WORK, |deadline| Instant::now() >= deadline)
            {
                break;
            }
            relaxation.step();
        }
        if feasible {
            reporter.report(|| Ok((relaxation.bound(), relaxation.is_exact(), Some(relaxation.feasible_cost()))));
        }
    })?;
    if json {
        let mut report = serde_json::json!({"lower_bound": lower_bound, "exact": exact, "rows": rows});
        feasible_cost.into_iter().for_each(|cost| report["feasible_cost"] = cost.into());
        return Ok(format!("{report:#}\n"));
    }
    let status = if exact { "the LP's optimum" } else { "certified; the LP's optimum may be higher" };
    let feasible_line =
        feasible_cost.map_or(String::new(), |cost| format!("a feasible metric costs {}\n", super::precise(cost)));
    Ok(format!("lower bound {} with {} rows ({status})\n{feasible_line}", super::precise(lower_bound), rows.name()))
}
