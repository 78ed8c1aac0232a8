//! The trace file: every step of one of the paper's algorithms, with the problem. `docs/reference/formats.md` describes it.

use super::json::{cell, named_cells, number, object, problem_file, text};
use crate::read::TRACE_VERSION;
use pinlay_core::paper::{Merge, Trace};
use pinlay_core::problem::{Cell, Problem};
use pinlay_core::solve::{Algorithm, Solution};
use pinlay_core::words::joined;
use serde_json::json;

/// One item to a line, so that a person can edit them.
fn lines(brackets: [char; 2], items: impl Iterator<Item = String>) -> String {
    format!("{}\n    {}\n  {}", brackets[0], joined(items, ",\n    "), brackets[1])
}

/// `problem` is as the user gave it, and `lengths` is the metric that was rounded.
pub fn trace_file(problem: &Problem, solution: &Solution, lengths: &[f64], trace: &Trace) -> String {
    const LIST: [char; 2] = ['[', ']'];
    const MAP: [char; 2] = ['{', '}'];
    let settings = &solution.settings;
    let orders = &trace.ordered.orders;
    let name = |vertex: u32| text(&problem.graph.names[vertex as usize]);
    let names = |vertices: &[u32]| format!("[{}]", joined(vertices.iter().map(|&vertex| name(vertex)), ", "));
    let pin = |cluster: usize| problem.pins.get(cluster).map_or("null".to_owned(), |pin| name(pin.vertex));

    let mut members = vec![
        ("pinlay_trace", TRACE_VERSION.to_string()),
        ("algorithm", text(settings.algorithm.name())),
        ("seed", settings.seed.to_string()),
        ("without", json!(settings.left_out()).to_string()),
    ];
    members.extend((settings.algorithm == Algorithm::Slack).then(|| ("epsilon", number(settings.epsilon))));
    let edges = problem.graph.edges.iter().zip(lengths);
    let metric = edges.map(|(edge, &length)| format!("[{}, {}, {}]", name(edge.u), name(edge.v), number(length)));
    let cluster_of = trace.ordered.clustering.cluster_of.iter().zip(0..);
    let clusters = cluster_of.map(|(&cluster, vertex)| format!("{}: {}", name(vertex), pin(cluster as usize)));
    members.push(("metric", lines(LIST, metric)));
    members.push(("clusters", lines(MAP, clusters)));
    members.push(("order", lines(LIST, orders.iter().map(|order| names(order)))));

    if let Merge::Regions(steps) = &trace.merge {
        let vertices = |index: usize| &orders[steps.subclusters[index].cluster][steps.subclusters[index].ranks.clone()];
        let each = || 0..steps.subclusters.len();
        let by_first = |value: &dyn Fn(usize) -> String| {
            lines(MAP, each().map(|index| format!("{}: {}", name(vertices(index)[0]), value(index))))
        };
        let cells = |cells: &[Cell]| format!("[{}]", joined(cells.iter().map(|&at| cell(problem, at)), ", "));
        let subcluster = |index: usize| {
            format!(r#"{{"pin": {}, "vertices": {}}}"#, pin(steps.subclusters[index].cluster), names(vertices(index)))
        };
        let region = |index: usize| {
            let mut sorted = steps.regions[index].cells.clone();
            sorted.sort_unstable();
            cells(&sorted)
        };
        members.push(("subclusters", lines(LIST, each().map(subcluster))));
        members.push(("regions", by_first(&region)));
        members.push(("quadtree", by_first(&|index| cells(&steps.regions[index].cells))));
        members.push(("shift", by_first(&|index| steps.shifts[index].to_string())));
    }
    members.push(("cost", number(problem.cost(&trace.placement))));
    members.push(("placement", named_cells(problem, trace.placement.iter().copied().enumerate())));
    members.push(("problem", problem_file(problem, None, None).trim_end().replace('\n', "\n  ")));
    object(members, "") + "\n"
}
