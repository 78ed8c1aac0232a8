//! The `pinlay` command. Results go to standard output; progress and notices go to standard error.

mod arguments;
mod bound;
mod grid;
mod inspect;
mod named;
mod picture;
mod png;
mod progress;
mod request;
mod sample;
mod signals;
mod solve;
mod terminal;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use inspect::{check, info};
use pinlay_core::error::{Fault, Result};
use pinlay_core::examples::{self, EXAMPLES, Parameters};
use serde_json::json;
use std::io::Write;
use std::process::ExitCode;
use terminal::{escaped, tell, wrong_call};

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let started = std::time::Instant::now();
    let Arguments { command, json, quiet } = Arguments::parse();
    terminal::set_quiet(quiet);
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
    let failure = match printed.map(|text| std::io::stdout().write_all(escaped(&text).as_bytes())) {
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

fn example(arguments: &arguments::Example, json: bool) -> Result<String> {
    let parameters =
        Parameters { size: arguments.size, dimension: arguments.dimension, numbers: arguments.numbers.clone() };
    Ok(match &arguments.name {
        Some(name) => pinlay_formats::write::problem_file(&examples::find(name)?.problem(&parameters)?, None, None),
        None if json => format!("{:#}\n", json!(EXAMPLES.iter().map(|example| example.name).collect::<Vec<_>>())),
        None => EXAMPLES.iter().map(|example| format!("{:<25}{}\n", example.name, example.lesson)).collect(),
    })
}
