//! DOT with positions, which `neato -n` draws as they are, and with attributes that bring the problem back whole.

use super::dot_plane::Plane;
use crate::read::{BoardAttributes, DOT_CELL_ATTRIBUTE, DOT_NAME_ATTRIBUTE, POINTS_PER_INCH};
use pinlay_core::problem::{Cell, Problem};
use pinlay_core::solve::Solution;
use pinlay_core::words::joined;
use std::io::{self, Write};

/// Some versions of Graphviz refuse a quoted string of 16 KiB, but take any number of shorter ones joined by `+`.
const MAX_STRING_LENGTH: usize = 4000;

pub fn write(problem: &Problem, solution: &Solution, out: &mut dyn Write) -> io::Result<()> {
    let names = &problem.graph.names;
    let ids: Vec<String> = names.iter().enumerate().map(|(vertex, name)| id(name, vertex)).collect();
    let occupants: Vec<Cell> = solution.placement.iter().chain(&problem.blocked).copied().collect();
    let plane = Plane::new(&solution.board, &occupants);
    writeln!(out, "// {}", super::credit::credit_for_graph(solution))?;
    writeln!(out, "graph pinlay {{\n  inputscale={POINTS_PER_INCH};\n  notranslate=true;")?;
    let background = Some(("_background", plane.background(&problem.blocked))).filter(|(_, shapes)| !shapes.is_empty());
    for (key, value) in BoardAttributes::written(problem).into_iter().chain(background) {
        let parts = value.as_bytes().chunks(MAX_STRING_LENGTH).map(String::from_utf8_lossy);
        writeln!(out, "  {key}=\"{}\";", joined(parts, "\" +\n    \""))?;
    }
    for (vertex, (name, &cell)) in names.iter().zip(&solution.placement).enumerate() {
        // Graphviz drops the "!" from what it writes, but keeps "pin".
        let (mark, pin) = if problem.pin_index(vertex).is_some() { ("!", ", pin=true, shape=box") } else { ("", "") };
        let position = joined(plane.point(cell), ",");
        let cell = joined(&cell.0[..problem.dimension()], ",");
        let place = format!("pos=\"{position}{mark}\", {DOT_CELL_ATTRIBUTE}=\"{cell}\"{pin}");
        let label = name
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\n', "\\n")
            .replace('\r', "&#13;");
        // Graphviz takes a name that starts with "%" for one of its own, and may write another in its place.
        let exact = match is_quotable(name) && !name.starts_with('%') && !name.contains(char::is_control) {
            true => String::new(),
            false => {
                format!(", {DOT_NAME_ATTRIBUTE}=\"{}\"", joined(name.bytes().map(|byte| format!("{byte:02x}")), ""))
            }
        };
        writeln!(out, "  {} [label=\"{label}\", {place}{exact}];", ids[vertex])?;
    }
    for edge in &problem.graph.edges {
        writeln!(out, "  {} -- {} [weight=\"{}\"];", ids[edge.u as usize], ids[edge.v as usize], edge.weight)?;
    }
    writeln!(out, "}}")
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
