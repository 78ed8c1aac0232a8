//! The `info` and `check` commands.

use super::arguments::Input;
use super::terminal::{precise, tell, telling};
use pinlay_core::error::Result;
use pinlay_core::problem::Objective;
use pinlay_run::files;
use serde_json::json;
use std::process::ExitCode;

pub fn info(input: &Input, json: bool) -> Result<String> {
    let (opened, notices) =
        telling(|notices| Ok((input.request(Default::default())?.open(notices)?, notices.clone())))?;
    let problem = &opened.problem;
    let graph = &problem.graph;
    let format = opened.format.name();
    let norm = problem.norm.name();
    let vertices = graph.order();
    let edges = graph.edge_count();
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

pub fn check(
    input: &Input,
    result: &std::path::Path,
    objective: Option<Objective>,
    json: bool,
    status: &mut ExitCode,
) -> Result<String> {
    let listing = files::open_listing(result)?;
    let mut request = input.request(Default::default())?;
    request.overrides.norm = input.norm.or(listing.norm().map_err(|error| error.in_file(&files::name(result)))?);
    let problem = telling(|notices| request.open(notices))?.problem;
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
        let mut report = json!({"legal": fault.is_none(), "cost": cost, "norm": problem.norm, "fault": fault});
        if problem.graph.netlist.is_some() {
            report["objective"] = json!(objective);
            report["hpwl"] = json!(hpwl);
        }
        return Ok(format!("{report:#}\n"));
    }
    let cost = cost.map_or(String::new(), |cost| format!(", cost {} under {}", precise(cost), problem.norm.name()));
    let hpwl = hpwl.map_or(String::new(), |hpwl| format!(" (objective {}), hpwl {}", objective.name(), precise(hpwl)));
    Ok(format!("{verdict}{cost}{hpwl}\n"))
}
