//! DOT with positions, which `neato -n` draws as they are.

use crate::formats::DOT_NAME_ATTRIBUTE;
use crate::problem::Problem;
use crate::solve::Solution;
use crate::words::joined;

/// A cell is an inch.
const POINTS_PER_CELL: i64 = 72;

pub fn write(problem: &Problem, solution: &Solution) -> String {
    let names = &problem.graph.names;
    let ids: Vec<String> = names.iter().enumerate().map(|(vertex, name)| id(name, vertex)).collect();
    let mut lines = vec![
        format!("// {}", super::credit(solution)),
        "graph pinlay {".into(),
        format!("  inputscale={POINTS_PER_CELL};"),
    ];
    for (vertex, (name, cell)) in names.iter().zip(&solution.placement).enumerate() {
        let position =
            joined(cell.0[..problem.dimension().max(2)].iter().map(|&at| i64::from(at) * POINTS_PER_CELL), ",");
        let (mark, shape) = if problem.pin_index(vertex).is_some() { ("!", ", shape=box") } else { ("", "") };
        let label = name
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\n', "\\n")
            .replace('\r', "&#13;");
        let exact = match is_quotable(name) {
            true => String::new(),
            false => {
                format!(", {DOT_NAME_ATTRIBUTE}=\"{}\"", joined(name.bytes().map(|byte| format!("{byte:02x}")), ""))
            }
        };
        lines.push(format!("  {} [label=\"{label}\", pos=\"{position}{mark}\"{shape}{exact}];", ids[vertex]));
    }
    let edges = problem.graph.edges.iter();
    lines.extend(
        edges.map(|edge| {
            format!("  {} -- {} [weight=\"{}\"];", ids[edge.u as usize], ids[edge.v as usize], edge.weight)
        }),
    );
    lines.join("\n") + "\n}\n"
}

/// DOT has no escape for a backslash, so an odd run of them cannot stand before a quote, a line break or the end.
fn is_quotable(name: &str) -> bool {
    !name.contains('\0')
        && name
            .split(['"', '\n', '\r'])
            .all(|part| part.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 0)
}

fn id(name: &str, vertex: usize) -> String {
    match is_quotable(name) {
        true => format!("\"{}\"", name.replace('"', "\\\"")),
        false => format!("\"{} #{vertex}\"", name.replace(['\\', '"', '\0'], "_")),
    }
}
