//! A placement as a CSV table, and as a QAPLIB solution.

use crate::read::{AXES, QaplibScale};
use pinlay_core::error::{Error, Result};
use pinlay_core::problem::{Cell, FORMULA_STARTS, Problem};
use pinlay_core::solve::Solution;

pub fn csv(problem: &Problem, placement: &[Cell]) -> Result<String> {
    let dimension = problem.dimension();
    // Quoting every name keeps its spaces, and keeps "# 1" from reading as a comment.
    let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    let failed = |cause: &dyn std::fmt::Display| Error::new(format!("the table could not be written: {cause}"));
    writer
        .write_record(["name"].iter().chain(&AXES[..dimension]).chain(&["pinned"]))
        .map_err(|cause| failed(&cause))?;
    for (vertex, (name, cell)) in problem.graph.names.iter().zip(placement).enumerate() {
        let coordinates = cell.0[..dimension].iter().map(i32::to_string);
        let pinned = u8::from(problem.pin_index(vertex).is_some()).to_string();
        writer
            .write_record([inert(name)].into_iter().chain(coordinates).chain([pinned]))
            .map_err(|cause| failed(&cause))?;
    }
    String::from_utf8(writer.into_inner().map_err(|cause| failed(&cause))?).map_err(|cause| failed(&cause))
}

/// A leading apostrophe keeps a spreadsheet from running a name as a formula. Readers of placements take it off.
fn inert(name: &str) -> String {
    let is_formula = name.trim_start_matches('\'').starts_with(FORMULA_STARTS) && name.parse::<i64>().is_err();
    if is_formula { format!("'{name}") } else { name.to_owned() }
}

fn not_a_permutation(order: usize) -> Error {
    Error::new(format!(
        "a QAPLIB solution is a permutation, so the vertices must fill the first {order} cells of a board, row by row"
    ))
}

pub fn check_permutation(problem: &Problem, scale: Option<QaplibScale>) -> Result<Vec<String>> {
    let order = problem.order();
    let block = problem.board.block();
    let fits = problem.board.sides.is_some()
        && block.volume() <= u32::MAX.into()
        && problem.pins.iter().all(|pin| block.index(pin.cell) < order)
        && problem.blocked.iter().all(|&cell| block.index(cell) >= order);
    if !fits {
        return Err(not_a_permutation(order));
    }
    let mut notices = Vec::new();
    if block.volume() > (order + problem.blocked.len()) as u64 {
        notices.push(format!("{}, but this board has cells to spare", not_a_permutation(order)));
    }
    if scale.is_none() {
        notices.push("the file names no QAPLIB instance, so the .sln lists the cell of each vertex in turn".into());
    }
    Ok(notices)
}

/// QAPLIB counts each pair twice, numbers cells row by row, and maps the first matrix's rows to the second's.
pub fn qaplib_solution(problem: &Problem, solution: &Solution, scale: Option<QaplibScale>) -> Result<String> {
    let scale = scale.unwrap_or_default();
    let order = problem.order();
    let block = solution.board.block();
    let fits = solution.board.sides.is_some() && block.volume() <= u32::MAX.into();
    if !fits || solution.placement.iter().any(|&cell| block.index(cell) >= order) {
        return Err(not_a_permutation(order));
    }
    let mut permutation = vec![0; order];
    for (vertex, cell) in solution.placement.iter().map(|&cell| block.index(cell)).enumerate() {
        let (from, to) = if scale.grid_is_first { (cell, vertex) } else { (vertex, cell) };
        permutation[from] = to + 1;
    }
    let pairs = problem
        .graph
        .edges
        .iter()
        .map(|edge| 2.0 * edge.weight * scale.stored(problem.length(edge, &solution.placement)));
    Ok(format!(
        "{order} {}\n{}\n",
        pairs.fold(0.0, |sum, pair| sum + pair),
        pinlay_core::words::joined(permutation, " ")
    ))
}
