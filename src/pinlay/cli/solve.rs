//! The `solve` command.

use super::arguments::Solve;
use super::picture;
use super::progress::progress_line;
use super::terminal::{precise, tell, telling, wrong_call};
use pinlay_core::error::{Result, printable};
use pinlay_core::problem::{Objective, Problem};
use pinlay_core::relax::Rows;
use pinlay_core::solve::{Algorithm, NoGuarantee, Solution, guarantee_note};
use pinlay_core::words::joined;
use pinlay_formats::{read, write};
use pinlay_run::output::Output;
use pinlay_run::{Destination, Input, Report, SECONDS_TO_WRITE_AN_ITEM};
use pinlay_scene::export::Form;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

pub fn solve(arguments: &Solve, json: bool, started: Instant, status: &mut ExitCode) -> Result<String> {
    let ending = arguments.output.as_ref().map(|path| read::extension(&path.to_string_lossy()));
    let form: Option<Form> =
        ending.map(|ending| ending.parse().unwrap_or_else(|cause| wrong_call(&format!("-o: {cause}"))));
    let mut request = arguments.request()?;
    request.options.prefers_stored = form.is_some_and(Form::is_picture);
    let mut run = telling(|notices| request.start(notices))?;
    let input = run.input.clone();
    let problem = &input.problem;
    let destination = arguments.output.as_deref().map(|path| Destination::new(path, &input)).transpose()?;
    let trace_output = arguments.trace.as_deref().map(|path| trace_output(arguments, &input, path)).transpose()?;
    let view = picture::view(arguments, problem, run.reported_settings())?;
    let mut steps = None;
    match form {
        Some(Form::Data(form)) => {
            telling(|notices| write::check(form, &run.solver.problem, input.qaplib).map(|own| notices.extend(own)))?;
            run.seconds_to_write += SECONDS_TO_WRITE_AN_ITEM * (problem.order() + problem.graph.edges.len()) as f64;
        }
        Some(_) => steps = picture::prepare(arguments, &mut run, &view, started)?,
        None => {}
    }
    let report = run.watch(started, progress_line(Report::summary))?;

    if let Some(output) = trace_output
        && let Some(Err(failure)) = report.trace_file().map(|trace| output.write_text(&trace))
    {
        tell(&format!("error: {failure}"));
        *status = ExitCode::FAILURE;
    }
    let picture = || picture::draw(arguments, &report, steps.as_ref(), &view);
    let written = destination.zip(form).map(|(destination, form)| {
        telling(|notices| destination.save(&report, |out| form.write(report.subject(), picture, out), notices))
    });
    if let Some(Err(failure)) = &written {
        tell(&format!("error: {failure}. The result is printed instead"));
        *status = ExitCode::FAILURE;
    }
    Ok(match (json, written) {
        (true, _) => report.json(),
        (false, Some(Ok(()))) => summary(problem, &report.solution),
        (false, _) => summary(problem, &report.solution) + "\n" + &listing(problem, &report.solution),
    })
}

fn trace_output(arguments: &Solve, input: &Input, path: &Path) -> Result<Output> {
    let output = Output::new(path)?;
    let is_result = |result: &PathBuf| {
        output.replaces(result) || std::path::absolute(result).ok() == std::path::absolute(path).ok()
    };
    if input.paths.iter().any(|read| output.replaces(read)) || arguments.output.as_ref().is_some_and(is_result) {
        return Err(
            output.failure("it is an input or the result, which the trace would overwrite: give it another name")
        );
    }
    Ok(output)
}

fn summary(problem: &Problem, solution: &Solution) -> String {
    let Solution { settings, cost, lower_bound, .. } = solution;
    let origin = match solution.metric {
        Some(quality) if settings.departure().is_some() => {
            format!("{}; metric: {}", settings.departure().unwrap_or_default(), quality.name())
        }
        Some(quality) if settings.algorithm == Algorithm::BoundedTree => {
            format!("our variant, from the paper's steps; metric: {}", quality.name())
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
        Some(if solution.by_hand {
            "algorithm    none: placed by hand".to_owned()
        } else {
            format!(
                "algorithm    {} ({origin}), seed {}, effort {}",
                settings.algorithm.name(),
                settings.seed,
                settings.effort.unwrap_or(0)
            )
        }),
        Some(format!("board        {}, {}", solution.board.describe(), problem.norm.name())),
        solution.hpwl.map(|_| match settings.objective {
            Objective::Edges => "objective    edges (each net as a clique; --objective hpwl minimises hpwl)".to_owned(),
            Objective::Hpwl => {
                "objective    hpwl (half-perimeter wirelength; --objective edges counts cliques)".to_owned()
            }
        }),
        solution.start_cost.map(|before| format!("start cost   {}", precise(before))),
        Some(format!("cost         {} ({verdict})", precise(*cost))),
        Some(format!("lower bound  {}", precise(*lower_bound))),
        Some(format!("certificate  {}", solution.certificate.in_words())),
        guarantee_line(problem, solution),
        solution.hpwl.map(|hpwl| format!("hpwl         {}", precise(hpwl))),
    ];
    joined(lines.into_iter().flatten(), "\n") + "\n"
}

/// For `best` there is a line only where it has taken over the guarantee of `bounded`.
fn guarantee_line(problem: &Problem, solution: &Solution) -> Option<String> {
    let guarantee = solution.guarantee(problem);
    let note = guarantee_note(problem, guarantee);
    match (solution.metric, solution.bounded_cost) {
        _ if guarantee == Err(NoGuarantee::NotThePapers) => None,
        (Some(_), _) => Some(format!("theorem      {note}")),
        (None, Some(cost)) => {
            Some(format!("theorem      never above bounded with this seed, which costs {}; {note}", precise(cost)))
        }
        (None, None) => None,
    }
}

fn listing(problem: &Problem, solution: &Solution) -> String {
    let rows = problem.graph.names.iter().zip(&solution.placement);
    rows.map(|(name, cell)| {
        format!("{}\t{}\n", printable(name, usize::MAX), joined(&cell.0[..problem.dimension()], "\t"))
    })
    .collect()
}
