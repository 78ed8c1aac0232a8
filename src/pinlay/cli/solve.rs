//! The `solve` command.

use super::arguments::Solve;
use super::grid::grid;
use super::picture;
use super::png::png;
use super::progress::progress_line;
use super::terminal::{is_quiet, precise, tell, telling, wrong_call};
use pinlay_core::error::{Error, Result, printable};
use pinlay_core::problem::{Objective, Problem};
use pinlay_core::relax::Rows;
use pinlay_core::solve::{Algorithm, NoGuarantee, Solution, guarantee_note};
use pinlay_core::words::{count, joined, percent};
use pinlay_formats::{read, write};
use pinlay_run::output::Output;
use pinlay_run::{Destination, Input, Report, SECONDS_TO_WRITE_AN_ITEM};
use pinlay_scene::draw::picture::Picture;
use pinlay_scene::export::Form;
use std::cell::LazyCell;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

const SECONDS_FOR_A_PNG: f64 = 0.2;
const MAX_MOVES_LISTED: usize = 6;

/// What the ending of `-o` asks for.
#[derive(Clone, Copy)]
enum Kind {
    Text(Form),
    Png,
}

impl Kind {
    fn of(path: &Path) -> Self {
        match read::extension(&path.to_string_lossy()).as_str() {
            "png" => Self::Png,
            other => Self::Text(other.parse().unwrap_or_else(|cause| wrong_call(&format!("-o: {cause}, png")))),
        }
    }

    fn is_picture(self) -> bool {
        !matches!(self, Self::Text(Form::Data(_)))
    }

    fn write(self, report: &Report, picture: impl FnOnce() -> Result<Picture>, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Text(form) => form.write(report.subject(), picture, out),
            Self::Png => out.write_all(&png(&picture()?)?).map_err(|cause| Error::new(cause.to_string())),
        }
    }
}

pub fn solve(arguments: &Solve, json: bool, started: Instant, status: &mut ExitCode) -> Result<String> {
    let kinds: Vec<Kind> = arguments.output.iter().map(|path| Kind::of(path)).collect();
    let has_picture = kinds.iter().any(|kind| kind.is_picture());
    let mut request = arguments.request()?;
    request.options.prefers_stored = has_picture && kinds.iter().all(|kind| kind.is_picture());
    let mut run = telling(|notices| request.start(notices))?;
    let input = run.input.clone();
    let problem = &input.problem;
    let destinations =
        arguments.output.iter().map(|path| Destination::new(path, &input)).collect::<Result<Vec<_>>>()?;
    let trace_output = arguments.trace.as_deref().map(|path| trace_output(arguments, &input, path)).transpose()?;
    let view = picture::view(arguments, problem, run.reported_settings())?;
    for kind in &kinds {
        if let Kind::Text(Form::Data(form)) = *kind {
            telling(|notices| write::check(form, &run.solver.problem, input.qaplib).map(|own| notices.extend(own)))?;
        }
        run.seconds_to_write += SECONDS_TO_WRITE_AN_ITEM * (problem.order() + problem.graph.edges.len()) as f64;
        run.seconds_to_write += if matches!(kind, Kind::Png) { SECONDS_FOR_A_PNG } else { 0.0 };
    }
    let steps = if has_picture { picture::prepare(arguments, &mut run, &view, started)? } else { None };
    let report = run.watch(started, progress_line(Report::summary))?;

    if let Some(output) = trace_output
        && let Some(Err(failure)) = report.trace_file().map(|trace| output.write_text(&trace))
    {
        tell(&format!("error: {failure}"));
        *status = ExitCode::FAILURE;
    }
    let picture = LazyCell::new(|| picture::draw(arguments, &report, steps.as_ref(), &view));
    let mut is_saved = !kinds.is_empty();
    for (destination, kind) in destinations.iter().zip(kinds) {
        let write = |out: &mut dyn Write| kind.write(&report, || picture.clone(), out);
        if let Err(failure) = telling(|notices| destination.save(&report, write, notices)) {
            tell(&format!("error: {failure}. The result is printed instead"));
            (*status, is_saved) = (ExitCode::FAILURE, false);
        }
    }
    Ok(match (json, is_saved && is_quiet()) {
        (true, _) => report.json(),
        (false, true) => String::new(),
        (false, false) => printed(&report, is_saved),
    })
}

/// A program that reads the output gets each vertex's cell, which a person can see in the grid.
fn printed(report: &Report, is_saved: bool) -> String {
    let (problem, solution) = (&report.input.problem, &report.solution);
    let grid = grid(problem, solution);
    let needs_listing = !is_saved && (grid.is_none() || !std::io::stdout().is_terminal());
    let parts =
        [Some(summary(problem, solution)), moves(report), grid, needs_listing.then(|| listing(problem, solution))];
    joined(parts.into_iter().flatten(), "\n")
}

fn trace_output(arguments: &Solve, input: &Input, path: &Path) -> Result<Output> {
    let output = Output::new(path)?;
    let is_result = |result: &PathBuf| {
        output.replaces(result) || std::path::absolute(result).ok() == std::path::absolute(path).ok()
    };
    if input.paths.iter().any(|read| output.replaces(read)) || arguments.output.iter().any(is_result) {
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
        Some(quality) => format!("the paper's, with stronger constraints; metric: {}", quality.name()),
        None => "not in the paper".to_owned(),
    };
    let verdict = if solution.is_cheapest() || cost == lower_bound {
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
        solution.start_cost.filter(|before| before > cost).map(|before| saving_line(before, *cost)),
        solution.moved.map(|moved| moved_line(solution, moved)),
        Some(format!("lower bound  {}", precise(*lower_bound))),
        Some(format!("certificate  {}", solution.certificate.in_words())),
        solution
            .still_gaining
            .then(|| "search       cut short while still gaining: a longer --time may do better".to_owned()),
        guarantee_line(problem, solution),
        solution.hpwl.map(|hpwl| format!("hpwl         {}", precise(hpwl))),
    ];
    joined(lines.into_iter().flatten(), "\n") + "\n"
}

fn saving_line(before: f64, after: f64) -> String {
    format!("saving       {} ({})", precise(before - after), percent(1.0 - after / before))
}

/// A line for each vertex that has left its cell, if they are few.
fn moves(report: &Report) -> Option<String> {
    let (problem, placement, start) = (&report.input.problem, &report.solution.placement, report.start.as_ref()?);
    let moved: Vec<usize> = start.moved(placement).collect();
    let line = |&vertex: &usize| {
        let [from, to] = [start.homes[vertex]?, placement[vertex]].map(|cell| cell.show(problem.dimension()));
        Some(format!("move {} from {from} to {to}\n", printable(&problem.graph.names[vertex], 40)))
    };
    (1..=MAX_MOVES_LISTED).contains(&moved.len()).then(|| moved.iter().filter_map(line).collect())
}

fn moved_line(solution: &Solution, moved: usize) -> String {
    let line = format!("moved        {}", count(moved, "vertex"));
    let move_cost = solution.settings.move_cost;
    if move_cost == 0.0 {
        return line;
    }
    let sum = precise(solution.cost + move_cost * moved as f64);
    let verdict = if solution.optimal { " (optimal)" } else { "" };
    format!("{line}; at {} each, the sum is {sum}{verdict}", precise(move_cost))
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
