//! The `pinlay` command. Results go to standard output; progress and notices go to standard error.

mod arguments;
pub mod files;
mod output;
mod picture;
mod progress;
mod sample;
mod solve;
mod steps;

use crate::error::Result;
use crate::examples::{self, EXAMPLES, Parameters};
use crate::problem::Objective;
use arguments::{Arguments, Command, Input};
use clap::{CommandFactory, Parser};
use serde_json::json;
use std::io::Write;
use std::process::ExitCode;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let started = std::time::Instant::now();
    let Arguments { command, json } = Arguments::parse();
    silence_minilp();
    let mut status = ExitCode::SUCCESS;
    let printed = match &command {
        Command::Solve(arguments) => solve::solve(arguments, json, started, &mut status),
        Command::Bound(arguments) => solve::bound(arguments, json, started),
        Command::Sample(arguments) => sample::sample(arguments, json),
        Command::Growth(arguments) => sample::growth(arguments, json),
        Command::Info(input) => info(input, json),
        Command::Check { input, result, objective } => check(input, result, *objective, json, &mut status),
        Command::Example(arguments) => example(arguments, json),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "pinlay", &mut script);
            Ok(String::from_utf8_lossy(&script).into_owned())
        }
    };
    let failure = match printed.map(|text| std::io::stdout().write_all(text.as_bytes())) {
        Ok(Err(cause)) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            format!("the result cannot be printed: {cause}")
        }
        Ok(_) => return status,
        Err(error) => error.to_string(),
    };
    tell(&format!("error: {failure}"));
    ExitCode::FAILURE
}

/// minilp's panics are caught and the solver goes on without it, so they are no news to the user.
pub fn silence_minilp() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|location| location.file().contains("minilp")) {
            report_panic(panic);
        }
    }));
}

/// `eprintln!` would panic if standard error were closed.
fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// Exits with status 2, as clap does for the mistakes that it can see itself.
fn wrong_call(cause: &str) -> ! {
    Arguments::command().error(clap::error::ErrorKind::ValueValidation, cause).exit()
}

fn open_noting(input: &Input) -> Result<files::Opened> {
    files::open(input).inspect(|opened| opened.notices.iter().for_each(|notice| tell(&format!("notice: {notice}"))))
}

/// Ten significant digits, which hides the noise of summing.
fn precise(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}

fn info(input: &Input, json: bool) -> Result<String> {
    #[derive(serde::Serialize)]
    struct Report<'a> {
        format: &'a str,
        vertices: usize,
        edges: usize,
        nets: usize,
        total_weight: f64,
        pins: usize,
        blocked: usize,
        dimension: usize,
        board: &'a Option<Vec<i32>>,
        norm: &'a str,
        notices: &'a [String],
        names: &'a [String],
    }
    let files::Opened { problem, format, notices, .. } = &open_noting(input)?;
    let graph = &problem.graph;
    let format = format.name();
    let norm = problem.norm.name();
    let vertices = graph.order();
    let edges = graph.edges.len();
    let nets = graph.nets().len();
    let total_weight = graph.total_weight();
    let pins = problem.pins.len();
    let blocked = problem.blocked.len();
    let dimension = problem.dimension();
    let board = &problem.board.sides;
    if json {
        let report = Report {
            format,
            vertices,
            edges,
            nets,
            total_weight,
            pins,
            blocked,
            dimension,
            board,
            norm,
            notices,
            names: &graph.names,
        };
        return Ok(serde_json::to_string_pretty(&report).unwrap_or_default() + "\n");
    }
    let total_weight = precise(total_weight);
    let board = problem.board.describe();
    let nets = if nets > 0 { format!("nets          {nets}\n") } else { String::new() };
    Ok(format!(
        "format        {format}\nvertices      {vertices}\nedges         {edges}\n{nets}total weight  {total_weight}\n\
         pins          {pins}\nblocked       {blocked}\nboard         {board}, {norm}\n"
    ))
}

fn check(
    input: &Input,
    result: &std::path::Path,
    objective: Option<Objective>,
    json: bool,
    status: &mut ExitCode,
) -> Result<String> {
    let problem = open_noting(input)?.problem;
    let listing = files::open_listing(result)?;
    let placement = problem.placement_from(&listing.cells);
    let objective = match objective {
        Some(asked) => asked,
        None => listing.objective().map_err(|error| error.in_file(&files::name(result)))?.unwrap_or_default(),
    };
    problem.check_objective(objective).map_err(|error| error.in_file(&files::name(&input.file)))?;
    let cost = placement.as_ref().ok().map(|placement| problem.cost_by(objective, placement));
    let hpwl = placement.as_ref().ok().and_then(|placement| problem.hpwl(placement));
    let fault = placement
        .and_then(|placement| listing.problem(&problem)?.check(&placement))
        .err()
        .map(|fault| fault.to_string());
    if let Some(fault) = &fault {
        tell(&format!("not legal: {fault}"));
        *status = ExitCode::FAILURE;
    }
    let verdict = if fault.is_none() { "legal" } else { "not legal" };
    if json {
        let mut report = json!({"legal": fault.is_none(), "cost": cost, "fault": fault});
        if problem.graph.netlist.is_some() {
            report["objective"] = json!(objective);
            report["hpwl"] = json!(hpwl);
        }
        return Ok(format!("{report:#}\n"));
    }
    let cost = cost.map_or(String::new(), |cost| format!(", cost {}", precise(cost)));
    let hpwl = hpwl.map_or(String::new(), |hpwl| format!(" (objective {}), hpwl {}", objective.name(), precise(hpwl)));
    Ok(format!("{verdict}{cost}{hpwl}\n"))
}

fn example(arguments: &arguments::Example, json: bool) -> Result<String> {
    let parameters =
        Parameters { size: arguments.size, dimension: arguments.dimension, numbers: arguments.numbers.clone() };
    Ok(match &arguments.name {
        Some(name) => crate::export::problem_file(&examples::find(name)?.problem(&parameters)?, None, None),
        None if json => format!("{:#}\n", json!(EXAMPLES.iter().map(|example| example.name).collect::<Vec<_>>())),
        None => EXAMPLES.iter().map(|example| format!("{:<25}{}\n", example.name, example.lesson)).collect(),
    })
}
