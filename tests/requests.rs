//! The requests of `requests.json` through the library, against the command's answers.
#![cfg(feature = "cli")]

use pinlay::{Error, Options, Problem};
use serde_json::{Value, json};
use std::process::Command;

/// `None` for an option that the library lacks, or a value that its types rule out.
fn with_option(options: Options, key: &str, value: &Value) -> Option<Result<Options, Error>> {
    Some(match key {
        "algorithm" => value.as_str()?.parse().map(|algorithm| options.algorithm(algorithm)),
        "objective" => value.as_str()?.parse().map(|objective| options.objective(objective)),
        "rows" => value.as_str()?.parse().map(|rows| options.rows(rows)),
        "seed" => Ok(options.seed(value.as_u64()?.try_into().ok()?)),
        "effort" => Ok(options.effort(value.as_u64()?)),
        "epsilon" => Ok(options.epsilon(value.as_f64()?)),
        "move_cost" => Ok(options.move_cost(value.as_f64()?)),
        _ => return None,
    })
}

fn ask_library(problem: &Value, asked: &Value) -> Option<Result<String, Error>> {
    let mut options = Options::default();
    for (key, value) in asked.as_object().unwrap() {
        match with_option(options, key, value)? {
            Ok(more) => options = more,
            Err(refusal) => return Some(Err(refusal)),
        }
    }
    let read = Problem::read("problem.json", problem.to_string().as_bytes());
    Some(read.and_then(|(problem, _)| Ok(problem.solve(&options)?.to_json())))
}

fn ask_command(problem: &Value, asked: &Value) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, problem.to_string()).unwrap();
    let flag = |(key, value): (&String, &Value)| format!("--{key}={}", value.to_string().trim_matches('"'));
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinlay"));
    command.args(["solve", "--json"]).arg(file.path()).args(asked.as_object().unwrap().iter().map(flag));
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

#[test]
fn the_library_answers_as_the_command_does() {
    let file: Value = serde_json::from_str(include_str!("requests.json")).unwrap();
    let mut inexpressible = Vec::new();
    for request in file["requests"].as_array().unwrap() {
        let problem = &file["problems"][request["problem"].as_str().unwrap()];
        let options = &request["options"];
        match (ask_library(problem, options), request["refusal"].as_str()) {
            (None, _) => inexpressible.push(options),
            (Some(answer), None) => assert_eq!(answer.unwrap(), ask_command(problem, options), "{request}"),
            (Some(answer), Some(words)) => assert!(answer.unwrap_err().to_string().contains(words), "{request}"),
        }
    }
    let is_explained = |options: &&Value| {
        let has_wrong_seed = [json!(-1), json!(1.5), json!(1_u64 << 32)].contains(&options["seed"]);
        has_wrong_seed || ["without", "time", "threads", "sed"].iter().any(|key| options.get(key).is_some())
    };
    assert!(inexpressible.iter().all(is_explained), "{inexpressible:?}");
}
