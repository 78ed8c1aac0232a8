//! A small placement as its grid of names, for the terminal.

use pinlay_core::error::printable;
use pinlay_core::problem::{Block, Cell, Problem};
use pinlay_core::solve::Solution;
use unicode_width::UnicodeWidthStr;

const MAX_CELLS: u64 = 400;
const MAX_LINES: usize = 40;
const MAX_WIDTH: usize = 120;
const GAP: &str = "  ";

/// A line for each row, and a paragraph for each layer. `None` if that would not fit a terminal.
pub fn grid(problem: &Problem, solution: &Solution) -> Option<String> {
    let used = Block::around(solution.placement.iter().copied());
    let block = Some(solution.board.block()).filter(|board| board.volume() <= MAX_CELLS).unwrap_or(used);
    if block.volume() > MAX_CELLS || problem.dimension() > 3 {
        return None;
    }
    let text = |cell: Cell| match solution.placement.iter().position(|&own| own == cell) {
        Some(vertex) if problem.pin_index(vertex).is_some() => {
            format!("[{}]", printable(&problem.graph.names[vertex], 60))
        }
        Some(vertex) => printable(&problem.graph.names[vertex], 60),
        None if problem.is_blocked(cell) => "#".to_owned(),
        None => ".".to_owned(),
    };
    let along = |axis: usize| block.low.0[axis]..=block.high.0[axis];
    let row = |[y, z]: [i32; 2]| along(0).map(|x| text(Cell::new(&[x, y, z]))).collect::<Vec<_>>();
    let rows: Vec<Vec<String>> = along(2).flat_map(|z| along(1).map(move |y| [y, z])).map(row).collect();
    let widths: Vec<usize> =
        (0..along(0).count()).map(|x| rows.iter().map(|row| row[x].width()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(name, width)| format!("{name}{}", " ".repeat(width - name.width())));
        padded.collect::<Vec<_>>().join(GAP).trim_end().to_owned() + "\n"
    };
    let layers: Vec<String> = rows.chunks(along(1).count()).map(|layer| layer.iter().map(line).collect()).collect();
    let grid = layers.join("\n");
    (grid.lines().count() <= MAX_LINES && grid.lines().all(|line| line.width() <= MAX_WIDTH)).then_some(grid)
}
