//! The problem file, and the result that `solve --json` prints.

use crate::read::json::Json;
use crate::read::{QaplibScale, VERSION};
use pinlay_core::error::Result;
use pinlay_core::problem::{Appearance, Board, Cell, Image, Net, Objective, Problem};
use pinlay_core::solve::{Algorithm, NoGuarantee, Solution, guarantee_note};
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
        joined(members.iter().map(|(key, value)| format!("{indent}  {}: {value}", text(key))), ",\n")
    )
}

pub fn problem_file(problem: &Problem, solution: Option<&Solution>, qaplib: Option<QaplibScale>) -> String {
    let names: Vec<String> = problem.graph.names.iter().map(|name| text(name)).collect();
    let edges = problem
        .graph
        .explicit_edges()
        .iter()
        .map(|edge| format!("[{}, {}, {}]", names[edge.u as usize], names[edge.v as usize], number(edge.weight)));
    let [dimension, board, norm, pins, blocked] = setting_members(problem);
    let mut members = vec![("pinlay", VERSION.to_string()), dimension, board, norm];
    members.push(("vertices", format!("[{}]", names.join(", "))));
    let aliases = names.iter().zip(&problem.graph.aliases).map(|(name, alias)| format!("{name}: {}", text(alias)));
    members.extend((aliases.len() > 0).then(|| ("aliases", format!("{{{}}}", joined(aliases, ", ")))));
    members.push(("edges", format!("[{}]", joined(edges, ",\n    "))));
    let net = |net: &Net| {
        let list = format!("[{}]", joined(net.members.iter().map(|&member| &names[member as usize]), ", "));
        if net.weight == 1.0 { list } else { format!(r#"{{"members": {list}, "weight": {}}}"#, number(net.weight)) }
    };
    let nets = problem.graph.nets();
    members.extend((!nets.is_empty()).then(|| ("nets", format!("[{}]", joined(nets.iter().map(net), ",\n    ")))));
    members.extend([pins, blocked]);
    let Appearance { image, pin_numbers } = &*problem.appearance;
    members.extend((!pin_numbers.is_empty()).then(|| ("pin_numbers", json!(pin_numbers).to_string())));
    members.extend(image.as_ref().map(|Image { width, colours }| {
        let colours = joined(colours.iter().map(|[red, green, blue]| format!("{red:02x}{green:02x}{blue:02x}")), " ");
        ("image", format!(r#"{{"width": {width}, "colours": "{colours}"}}"#))
    }));
    members.extend(qaplib.map(|scale| ("qaplib", json!(scale).to_string())));
    members.extend(solution.map(|solution| ("result", stored_result(problem, solution))));
    object(members, "") + "\n"
}

/// The problem file `old`, which must hold the graph of `problem`, with its board, pins and result brought up to date.
/// Every other member stays as it was written.
pub fn updated_problem_file(old: &[u8], problem: &Problem, solution: &Solution) -> Result<String> {
    let old = crate::read::text_of(old)?;
    let old = Json::file(&old)?.object("the file")?;
    let mut fresh = Vec::from(setting_members(problem));
    fresh.push(("result", stored_result(problem, solution)));
    let mut members = Vec::new();
    for (key, value) in old.members() {
        match fresh.iter().position(|member| member.0.eq_ignore_ascii_case(key)) {
            Some(index) => members.push(fresh.remove(index)),
            None => members.push((key, value.raw.to_owned())),
        }
    }
    members.append(&mut fresh);
    Ok(object(members, "") + "\n")
}

/// The members that options can change.
fn setting_members(problem: &Problem) -> [(&'static str, String); 5] {
    [
        ("dimension", problem.dimension().to_string()),
        ("board", json!(problem.board.sides).to_string()),
        ("norm", text(problem.norm.name())),
        ("pins", named_cells(problem, problem.pins.iter().map(|pin| (pin.vertex as usize, pin.cell)))),
        ("blocked", format!("[{}]", joined(problem.blocked.iter().map(|&at| cell(problem, at)), ", "))),
    ]
}

fn stored_result(problem: &Problem, solution: &Solution) -> String {
    let mut members = result_members(problem, solution);
    // A saved file must be able to tell its run again.
    members.extend(solution.settings.given.as_ref().map(|given| ("given_steps", json!(given).to_string())));
    members.push(("fingerprint", text(&fingerprint(problem, &solution.board, solution.settings.objective))));
    object(members, "  ")
}

/// A hash of all that a lower bound on `board` depends on, by which a stored bound is known to be this problem's.
/// Files keep it, so it must never change.
pub fn fingerprint(problem: &Problem, board: &Board, objective: Objective) -> String {
    const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const FNV_PRIME: u64 = 0x0100_0000_01b3;
    let mut hash = FNV_OFFSET;
    let mut add = |word: u64| {
        for byte in word.to_le_bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
        }
    };
    let unabridged = problem.graph.has_affordable_cliques().then(|| problem.graph.unabridged().ok()?).flatten();
    let graph = unabridged.as_ref().unwrap_or(&problem.graph);
    // The nets say all that their cliques would.
    let edges = if graph.has_affordable_cliques() { &graph.edges[..] } else { graph.explicit_edges() };
    let sides = board.sides.as_deref().unwrap_or_default();
    let counts = [graph.order(), edges.len(), graph.nets().len(), problem.pins.len(), board.dimension, sides.len()];
    counts.into_iter().for_each(|count| add(count as u64));
    problem.norm.name().bytes().chain(objective.name().bytes()).for_each(|letter| add(letter.into()));
    sides.iter().for_each(|&side| add(side as u64));
    for edge in edges {
        [edge.u.into(), edge.v.into(), edge.weight.to_bits()].into_iter().for_each(&mut add);
    }
    for net in graph.nets() {
        net.members.iter().for_each(|&member| add(member.into()));
        add(net.weight.to_bits());
    }
    problem.pins.iter().for_each(|pin| add(pin.vertex.into()));
    for cell in problem.fixed_cells() {
        cell.0[..board.dimension].iter().for_each(|&at| add(at as u64));
    }
    format!("{hash:016x}")
}

pub fn result(problem: &Problem, solution: &Solution) -> String {
    object(result_members(problem, solution), "") + "\n"
}

fn result_members(problem: &Problem, solution: &Solution) -> Vec<(&'static str, String)> {
    let settings = &solution.settings;
    let is_run = !solution.by_hand;
    let guarantee = solution.guarantee(problem);
    let can_have_guarantee = guarantee != Err(NoGuarantee::NotThePapers);
    let members = [
        ("algorithm", Some(json!(if solution.by_hand { BY_HAND } else { settings.algorithm.name() }))),
        ("seed", is_run.then(|| json!(settings.seed))),
        ("effort", is_run.then(|| json!(settings.effort))),
        ("epsilon", (is_run && settings.algorithm == Algorithm::Slack).then(|| json!(settings.epsilon))),
        ("redraw", (is_run && settings.redraw != Default::default()).then(|| json!(settings.redraw))),
        ("chosen", (is_run && settings.chosen != Default::default()).then(|| json!(settings.chosen))),
        ("without", solution.metric.is_some().then(|| json!(settings.left_out()))),
        ("given", (is_run && settings.given.is_some()).then(|| json!(settings.given_steps()))),
        ("guarantee", can_have_guarantee.then(|| json!(guarantee.is_ok()))),
        ("guarantee_note", can_have_guarantee.then(|| json!(guarantee_note(problem, guarantee)))),
        ("lp_gap", can_have_guarantee.then(|| json!(solution.lp_gap))),
        ("bounded_cost", solution.bounded_cost.map(|cost| json!(cost))),
        ("rows", Some(json!(settings.rows))),
        ("metric", Some(json!(solution.metric))),
        ("board", Some(json!(solution.board.sides))),
        ("norm", Some(json!(problem.norm))),
        ("objective", solution.hpwl.map(|_| json!(settings.objective))),
        ("start_cost", solution.start_cost.map(|cost| json!(cost))),
        ("move_cost", (settings.move_cost > 0.0).then(|| json!(settings.move_cost))),
        ("moved", solution.moved.map(|moved| json!(moved))),
        ("cost", Some(json!(solution.cost))),
        ("hpwl", solution.hpwl.map(|hpwl| json!(hpwl))),
        ("lower_bound", Some(json!(solution.lower_bound))),
        ("certificate", Some(json!(solution.certificate))),
        ("optimal", Some(json!(solution.optimal))),
        ("still_gaining", (is_run && settings.algorithm == Algorithm::Best).then(|| json!(solution.still_gaining))),
    ];
    let placement = ("placement", named_cells(problem, solution.placement.iter().copied().enumerate()));
    members.into_iter().filter_map(|(key, value)| Some((key, value?.to_string()))).chain([placement]).collect()
}
