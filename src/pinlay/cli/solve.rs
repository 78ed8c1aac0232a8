//! The `solve` command.

use super::arguments::Solve;
use super::output::Output;
use super::progress::progress_line;
use super::{picture, tell, telling, wrong_call};
use pinlay_core::error::{Result, printable};
use pinlay_core::problem::{Objective, Problem};
use pinlay_core::relax::Rows;
use pinlay_core::solve::Solution;
use pinlay_core::words::joined;
use pinlay_formats::{read, write};
use pinlay_run::{Report, files};
use pinlay_scene::export::Form;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

pub fn solve(arguments: &Solve, json: bool, started: Instant, status: &mut ExitCode) -> Result<String> {
    let ending = arguments.output.as_ref().map(|path| read::extension(&path.to_string_lossy()));
    let form: Option<Form> =
        ending.map(|ending| ending.parse().unwrap_or_else(|cause| wrong_call(&format!("-o: {cause}"))));
    let output = arguments.output.as_deref().map(Output::new).transpose()?;
    if let Some((output, form)) = output.as_ref().zip(form) {
        protect_inputs(arguments, output, form)?;
    }
    let trace_output = arguments.trace.as_deref().map(|path| trace_output(arguments, path)).transpose()?;

    let mut run = telling(|notices| arguments.request()?.start(notices))?;
    let input = run.input.clone();
    let problem = &input.problem;
    let view = picture::view(arguments, problem, &run.settings)?;
    if let Some(Form::Data(form)) = form {
        for notice in write::check(form, &run.solver.problem, input.qaplib)? {
            tell(&format!("notice: {notice}"));
        }
    }
    if output.is_some() {
        run.items_to_write += problem.order() + problem.graph.edges.len();
    }
    run.wants_replay = form.is_some_and(Form::is_picture) && view.plain.is_none();
    let report = run.watch(started, progress_line(Report::summary))?;

    if let Some((output, trace)) = trace_output.zip(report.trace_file())
        && let Err(failure) = output.write(&trace)
    {
        tell(&format!("error: {failure}"));
        *status = ExitCode::FAILURE;
    }
    let picture = || picture::draw(arguments, problem, &report.solution, report.replay.clone(), &view);
    let written = output.zip(form).map(|(output, form)| output.write(&form.write(report.subject(), picture)?));
    if let Some(Err(failure)) = &written {
        tell(&format!("error: {failure}. The result is printed instead"));
        *status = ExitCode::FAILURE;
    }
    Ok(match (json, written) {
        (true, _) => report.json(),
        (false, Some(Ok(()))) => summary(&report.solution),
        (false, _) => summary(&report.solution) + "\n" + &listing(problem, &report.solution),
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
    let is_kept =
        || form == Form::Data(write::Form::Json) && arguments.output.as_deref().is_some_and(files::is_problem_file);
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
        format!("at most {} times the optimum", pinlay_core::words::ratio(*cost, *lower_bound))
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
