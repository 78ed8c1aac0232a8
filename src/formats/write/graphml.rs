//! GraphML, with the board, each vertex's cell and whether it is pinned as attributes.

use crate::read::{AXES, BoardAttributes};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::Problem;
use pinlay_core::solve::Solution;
use pinlay_core::words::joined;
use std::io::{self, Write};

/// Whether XML 1.0 has any way to write `c`.
pub fn is_xml_character(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

pub fn check_names(problem: &Problem) -> Result<()> {
    if let Some(name) = problem.graph.names.iter().find(|name| !name.chars().all(is_xml_character)) {
        refuse!("the name {} has a control character, which GraphML cannot hold: export JSON or CSV", quoted(name));
    }
    Ok(())
}

/// The names must have passed [`check_names`].
pub fn write(problem: &Problem, solution: &Solution, out: &mut dyn Write) -> io::Result<()> {
    // A parser turns tabs and line breaks in an attribute into spaces unless they are written as references.
    let escape = |name: &String| {
        quick_xml::escape::escape(name.as_str()).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
    };
    let ids: Vec<String> = problem.graph.names.iter().map(escape).collect();
    let axes = &AXES[..problem.dimension()];
    let key = |name: &str, owner: &str, kind: &str| {
        format!(r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)
    };

    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.into(),
    ];
    lines.push(format!("  <desc>{}</desc>", super::credit::credit_for_graph(solution)));
    let board = BoardAttributes::written(problem);
    lines.extend(board.iter().map(|(name, _)| key(name, "graph", "string")));
    lines.extend(axes.iter().map(|axis| key(axis, "node", "int")));
    lines.extend([
        key("pinned", "node", "boolean"),
        key("weight", "edge", "double"),
        r#"  <graph edgedefault="undirected">"#.into(),
    ]);
    lines.extend(board.iter().map(|(name, value)| format!(r#"    <data key="{name}">{value}</data>"#)));
    writeln!(out, "{}", lines.join("\n"))?;
    for (vertex, (id, cell)) in ids.iter().zip(&solution.placement).enumerate() {
        let coordinates =
            joined(axes.iter().zip(cell.0).map(|(axis, at)| format!(r#"<data key="{axis}">{at}</data>"#)), "");
        writeln!(
            out,
            r#"    <node id="{id}">{coordinates}<data key="pinned">{}</data></node>"#,
            problem.pin_index(vertex).is_some()
        )?;
    }
    for edge in &problem.graph.edges {
        let source = &ids[edge.u as usize];
        let target = &ids[edge.v as usize];
        writeln!(
            out,
            r#"    <edge source="{source}" target="{target}"><data key="weight">{:?}</data></edge>"#,
            edge.weight
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}
