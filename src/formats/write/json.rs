//! The problem file, and the result that `solve --json` prints.

use crate::read::{QaplibScale, VERSION};
use pinlay_core::problem::{Cell, Net, Problem};
use pinlay_core::solve::{Algorithm, Solution};
use pinlay_core::words::joined;
use serde_json::json;

/// What a result gives as its `algorithm` when a person made it.
pub const BY_HAND: &str = "hand";

pub(super) fn text(name: &str) -> String {
    serde_json::Value::from(name).to_string()
}

/// Whole numbers without a fraction, and others in the shortest form that reads back the same.
pub(super) fn number(value: f64) -> String {
    if value.fract() == 0.0 && value < 1e15 { format!("{value}") } else { format!("{value:?}") }
}

pub(super) fn cell(problem: &Problem, cell: Cell) -> String {
    format!("[{}]", joined(&cell.0[..problem.dimension()], ", "))
}

pub(super) fn named_cells(problem: &Problem, cells: impl Iterator<Item = (usize, Cell)>) -> String {
    let entries = cells.map(|(vertex, at)| format!("{}: {}", text(&problem.graph.names[vertex]), cell(problem, at)));
    format!("{{{}}}", joined(entries, ", "))
}

pub(super) fn object(members: Vec<(&str, String)>, indent: &str) -> String {
    format!(
        "{{\n{}\n{indent}}}",
        joined(members.iter().map(|(key, value)| format!("{indent}  \"{key}\": {value}")), ",\n")
    )
}

pub fn problem_file(problem: &Problem, solution: Option<&Solution>, qaplib: Option<QaplibScale>) -> String {
    let names: Vec<String> = problem.graph.names.iter().map(|name| text(name)).collect();
    let edges = problem
        .graph
        .explicit_edges()
        .iter()
        .map(|edge| format!("[{}, {}, {}]", names[edge.u as usize], names[edge.v as usize], number(edge.weight)));
    let mut members = vec![
        ("pinlay", VERSION.to_string()),
        ("dimension", problem.dimension().to_string()),
        ("board", json!(problem.board.sides).to_string()),
        ("norm", text(problem.norm.name())),
        ("vertices", format!("[{}]", names.join(", "))),
        ("edges", format!("[{}]", joined(edges, ",\n    "))),
    ];
    let net = |net: &Net| {
        let list = format!("[{}]", joined(net.members.iter().map(|&member| &names[member as usize]), ", "));
        if net.weight == 1.0 { list } else { format!(r#"{{"members": {list}, "weight": {}}}"#, number(net.weight)) }
    };
    let nets = problem.graph.nets();
    members.extend((!nets.is_empty()).then(|| ("nets", format!("[{}]", joined(nets.iter().map(net), ",\n    ")))));
    members.extend([
        ("pins", named_cells(problem, problem.pins.iter().map(|pin| (pin.vertex as usize, pin.cell)))),
        ("blocked", format!("[{}]", joined(problem.blocked.iter().map(|&at| cell(problem, at)), ", "))),
    ]);
    members.extend(qaplib.map(|scale| ("qaplib", json!(scale).to_string())));
    if let Some(solution) = solution {
        let mut result = result_members(problem, solution);
        // A saved file must be able to tell its run again.
        result.extend(solution.settings.given.as_ref().map(|given| ("given_steps", json!(given).to_string())));
        members.push(("result", object(result, "  ")));
    }
    object(members, "") + "\n"
}

pub fn result(problem: &Problem, solution: &Solution) -> String {
    object(result_members(problem, solution), "") + "\n"
}

fn result_members(problem: &Problem, solution: &Solution) -> Vec<(&'static str, String)> {
    let settings = &solution.settings;
    let is_run = !solution.by_hand;
    let members = [
        ("algorithm", Some(json!(if solution.by_hand { BY_HAND } else { settings.algorithm.name() }))),
        ("seed", is_run.then(|| json!(settings.seed))),
        ("effort", is_run.then(|| json!(settings.effort))),
        ("epsilon", (is_run && settings.algorithm == Algorithm::Slack).then(|| json!(settings.epsilon))),
        ("redraw", (is_run && settings.redraw != Default::default()).then(|| json!(settings.redraw))),
        ("chosen", (is_run && settings.chosen != Default::default()).then(|| json!(settings.chosen))),
        ("without", solution.metric.is_some().then(|| json!(settings.left_out()))),
        ("given", (is_run && settings.given.is_some()).then(|| json!(settings.given_steps()))),
        ("guarantee", solution.metric.is_some().then(|| json!(settings.has_guarantee(solution.metric)))),
        ("rows", Some(json!(settings.rows))),
        ("metric", Some(json!(solution.metric))),
        ("board", Some(json!(solution.board.sides))),
        ("objective", solution.hpwl.map(|_| json!(settings.objective))),
        ("start_cost", solution.start_cost.map(|cost| json!(cost))),
        ("cost", Some(json!(solution.cost))),
        ("hpwl", solution.hpwl.map(|hpwl| json!(hpwl))),
        ("lower_bound", Some(json!(solution.lower_bound))),
        ("certificate", Some(json!(solution.certificate))),
        ("optimal", Some(json!(solution.optimal))),
    ];
    let placement = ("placement", named_cells(problem, solution.placement.iter().copied().enumerate()));
    members.into_iter().filter_map(|(key, value)| Some((key, value?.to_string()))).chain([placement]).collect()
}
