//! The `solve` and `bound` commands.

use super::arguments::{Bound, Solve};
use super::output::Output;
use super::progress::watch;
use super::{files, picture, steps};
use super::{open_noting, tell, wrong_call};
use crate::best::Replay;
use crate::error::{Result, printable};
use crate::export::{self, Form};
use crate::paper::Trace;
use crate::problem::{Objective, Problem};
use crate::relax::{Metric, Relaxation, Rows};
use crate::solve::{Algorithm, Settings, Solution, Solver, check_memory};
use crate::words::{figure, joined};
use std::path::{Path, PathBuf};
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

/// A result so far, with whatever else the flags need of the solver.
struct Report {
    solution: Solution,
    replay: Option<Replay>,
    made: Option<(Metric, Trace)>,
}

pub fn solve(arguments: &Solve, json: bool, started: Instant, status: &mut ExitCode) -> Result<String> {
    let Solve { objective, seed, rows, time, .. } = *arguments;
    let effort = time.map_or(arguments.effort, |_| Some(u64::MAX));
    let settings = steps::apply(&arguments.steps, Settings { objective, seed, effort, rows, ..Settings::default() })?;
    let algorithm = settings.algorithm;
    if arguments.trace.is_some() && algorithm.steps().is_empty() {
        wrong_call("--trace needs one of the paper's algorithms: bounded, unbounded, unbounded-tree or slack");
    }
    if arguments.start.is_some() && algorithm != Algorithm::Best {
        wrong_call("--start needs --algorithm best: the others make their own placement");
    }
    let ending = arguments.output.as_ref().map(|path| crate::formats::extension(&path.to_string_lossy()));
    let form = ending.map(|ending| ending.parse().unwrap_or_else(|cause| wrong_call(&format!("-o: {cause}"))));
    let output = arguments.output.as_deref().map(Output::new).transpose()?;
    if let Some((output, form)) = output.as_ref().zip(form) {
        protect_inputs(arguments, output, form)?;
    }
    let trace_output = arguments.trace.as_deref().map(|path| trace_output(arguments, path)).transpose()?;
    let opened = open_noting(&arguments.input)?;
    let problem = &opened.problem;
    problem.check_objective(objective).map_err(|error| error.in_file(&files::name(&arguments.input.file)))?;
    if objective == Objective::Hpwl && algorithm != Algorithm::Best {
        tell(&format!(
            "notice: only best minimises hpwl; {} places as it always does, and is measured by it",
            algorithm.name()
        ));
    }
    let start =
        arguments.start.as_deref().map(|path| problem.placement_from(&files::open_listing(path)?.cells)).transpose()?;

    check_memory(problem, arguments.threads.into())?;
    let mut solver = Solver::new(problem, &settings, start.as_deref())?;
    let view = picture::view(arguments, problem, &settings)?;
    if let Some(form) = form {
        export::check(form, &solver.problem, opened.qaplib)?
            .iter()
            .for_each(|notice| tell(&format!("notice: {notice}")));
    }
    solver.threads = arguments.threads.into();
    let items_to_write = problem.order() + output.as_ref().map_or(0, |_| problem.order() + problem.graph.edges.len());
    let describe = |Report { solution, .. }: &Report| {
        format!("cost {}, lower bound {}", figure(solution.cost), figure(solution.lower_bound))
    };
    let wants_trace = trace_output.is_some();
    let report = move |solver: &Solver, replay: Option<Replay>| {
        let (solution, made) = solver.solution_with_trace(&settings)?;
        Ok(Report { solution, replay, made: made.filter(|_| wants_trace) })
    };
    let wants_replay = matches!(form, Some(Form::Svg | Form::Tikz)) && view.plain.is_none();
    let Report { solution, replay, made } =
        watch(deadline(started, time, items_to_write), describe, move |reporter| {
            solver.run_reporting(reporter, |solver| report(solver, None));
            if wants_replay {
                reporter.report(|| report(&solver, solver.replay()));
            }
            Ok(())
        })?;

    if let Some((output, (metric, trace))) = trace_output.zip(made)
        && let Err(failure) = output.write(&export::trace_file(problem, &solution, &metric.lengths, &trace))
    {
        tell(&format!("error: {failure}"));
        *status = ExitCode::FAILURE;
    }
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

/// Every file that the run reads.
fn inputs(arguments: &Solve) -> Vec<PathBuf> {
    let graph = &arguments.input.file;
    let others = [&arguments.input.pins, &arguments.start, &arguments.steps.given].into_iter().flatten();
    [graph].into_iter().chain(others).cloned().chain(files::companions(graph)).collect()
}

fn trace_output(arguments: &Solve, path: &Path) -> Result<Output> {
    let output = Output::new(path)?;
    let is_result = |result: &PathBuf| {
        output.replaces(result) || std::path::absolute(result).ok() == std::path::absolute(path).ok()
    };
    if inputs(arguments).iter().any(|input| output.replaces(input)) || arguments.output.as_ref().is_some_and(is_result)
    {
        return Err(
            output.failure("it is an input or the result, which the trace would overwrite: give it another name")
        );
    }
    Ok(output)
}

/// Only a problem file may be written over, since the new one holds the problem too.
fn protect_inputs(arguments: &Solve, output: &Output, form: Form) -> Result<()> {
    let is_kept = || form == Form::Json && arguments.output.as_deref().is_some_and(files::is_problem_file);
    if inputs(arguments).iter().any(|input| output.replaces(input)) && !is_kept() {
        return Err(output.failure("it is an input, which the result would overwrite: give -o another name"));
    }
    Ok(())
}

fn summary(solution: &Solution) -> String {
    let Solution { settings, cost, lower_bound, .. } = solution;
    let origin = match solution.metric {
        Some(quality) if settings.departure().is_some() => {
            format!("{}; metric: {}", settings.departure().unwrap_or_default(), quality.name())
        }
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
        solution.hpwl.map(|_| match settings.objective {
            Objective::Edges => "objective    edges (each net as a clique; --objective hpwl minimises hpwl)".to_owned(),
            Objective::Hpwl => "objective    hpwl (half-perimeter wirelength)".to_owned(),
        }),
        solution.start_cost.map(|before| format!("start cost   {}", super::precise(before))),
        Some(format!("cost         {} ({verdict})", super::precise(*cost))),
        Some(format!("lower bound  {}", super::precise(*lower_bound))),
        Some(format!("certificate  {}", solution.certificate.in_words())),
        solution.hpwl.map(|hpwl| format!("hpwl         {}", super::precise(hpwl))),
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
    let problem = open_noting(&arguments.input)?.problem;
    check_memory(&problem, 0)?;
    let mut relaxation = Relaxation::new(&problem, rows);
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
        Ok(())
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
