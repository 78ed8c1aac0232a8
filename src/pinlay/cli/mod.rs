//! The `pinlay` command. Results go to standard output; progress and notices go to standard error.

mod arguments;
mod bound;
mod named;
mod output;
mod picture;
mod progress;
mod request;
mod sample;
mod solve;

use arguments::{Arguments, Command, Input};
use clap::{CommandFactory, Parser};
use pinlay_core::error::{Fault, Result};
use pinlay_core::examples::{self, EXAMPLES, Parameters};
use pinlay_core::problem::Objective;
use pinlay_run::files;
use serde_json::json;
use std::io::Write;
use std::process::ExitCode;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let started = std::time::Instant::now();
    let Arguments { command, json } = Arguments::parse();
    pinlay_run::watch::silence_minilp();
    let mut status = ExitCode::SUCCESS;
    let printed = match &command {
        Command::Solve(arguments) => solve::solve(arguments, json, started, &mut status),
        Command::Bound(arguments) => bound::bound(arguments, json, started),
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
        Err(error) if error.fault() != Fault::Input => wrong_call(&error.to_string()),
        Err(error) => error.to_string(),
    };
    tell(&format!("error: {failure}"));
    ExitCode::FAILURE
}

/// `eprintln!` would panic if standard error were closed.
fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// Exits with status 2, as clap does for the mistakes that it can see itself.
fn wrong_call(cause: &str) -> ! {
    Arguments::command().error(clap::error::ErrorKind::ValueValidation, cause).exit()
}

/// Prints the notices that `work` gives, even if it then fails.
fn telling<T>(work: impl FnOnce(&mut Vec<String>) -> Result<T>) -> Result<T> {
    let mut notices = Vec::new();
    let outcome = work(&mut notices);
    for notice in notices {
        tell(&format!("notice: {notice}"));
    }
    outcome
}

fn open(input: &Input) -> Result<pinlay_run::Input> {
    telling(|notices| input.request(Default::default())?.open(notices))
}

/// Ten significant digits, which hides the noise of summing.
fn precise(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}

fn info(input: &Input, json: bool) -> Result<String> {
    let (opened, notices) =
        telling(|notices| Ok((input.request(Default::default())?.open(notices)?, notices.clone())))?;
    let problem = &opened.problem;
    let graph = &problem.graph;
    let format = opened.format.name();
    let norm = problem.norm.name();
    let vertices = graph.order();
    let edges = graph.edges.len();
    let nets = graph.nets().len();
    let total_weight = graph.total_weight();
    let pins = problem.pins.len();
    let blocked = problem.blocked.len();
    if json {
        let report = json!({
            "format": format,
            "vertices": vertices,
            "edges": edges,
            "nets": nets,
            "total_weight": total_weight,
            "pins": pins,
            "blocked": blocked,
            "dimension": problem.dimension(),
            "board": problem.board.sides,
            "norm": norm,
            "notices": notices,
            "names": graph.names,
        });
        return Ok(format!("{report:#}\n"));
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
    let problem = open(input)?.problem;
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
        Some(name) => pinlay_formats::write::problem_file(&examples::find(name)?.problem(&parameters)?, None, None),
        None if json => format!("{:#}\n", json!(EXAMPLES.iter().map(|example| example.name).collect::<Vec<_>>())),
        None => EXAMPLES.iter().map(|example| format!("{:<25}{}\n", example.name, example.lesson)).collect(),
    })
}
