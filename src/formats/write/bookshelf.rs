//! A placement as a Bookshelf `.pl` file, in which every node is one cell wide and high.

use crate::read::{BoardAttributes, COUNTS_CELLS};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::Problem;
use pinlay_core::solve::Solution;

pub fn check(problem: &Problem) -> Result<()> {
    if problem.dimension() > 2 {
        refuse!("a .pl file has only x and y, but the dimension is {}: export JSON or CSV", problem.dimension());
    }
    let is_word = |name: &String| {
        !name.is_empty() && !name.starts_with('#') && !name.contains(|c: char| c.is_whitespace() || c.is_control())
    };
    if let Some(name) = problem.graph.names.iter().find(|name| !is_word(name)) {
        refuse!(
            "a name in a .pl file is one word that does not start with #, unlike {}: export JSON or CSV",
            quoted(name)
        );
    }
    Ok(())
}

pub fn placement(problem: &Problem, solution: &Solution) -> Result<String> {
    check(problem)?;
    let mut text = format!("UCLA pl 1.0\n# {}\n{COUNTS_CELLS}\n", super::credit::credit(solution));
    for (key, value) in BoardAttributes::of_board(&problem.on_board(solution.board.clone())?) {
        text += &format!("# {key} {value}\n");
    }
    text.push('\n');
    for (vertex, (name, cell)) in problem.graph.names.iter().zip(&solution.placement).enumerate() {
        let fixed = if problem.pin_index(vertex).is_some() { " /FIXED" } else { "" };
        text += &format!("{name}\t{}\t{}\t: N{fixed}\n", cell.0[0], cell.0[1]);
    }
    Ok(text)
}
