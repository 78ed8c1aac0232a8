//! QAPLIB instances in which one of the two matrices holds the distances of a grid.

use super::collector::Collector;
use super::text;
use pinlay_core::error::{Result, refuse};
use pinlay_core::problem::{Block, BoardChoice, Cell, Draft, Norm, Opposites};

/// Euclidean distances scaled up by this much or more are stored cut to whole numbers.
const TRUNCATING_UNIT: f64 = 100.0;

/// Whether the file is a size followed by as many words as two matrices of that size have.
pub fn is_qaplib(text: &str) -> bool {
    let first = text::content_lines(text, &[]).next().map_or("", |line| line.1);
    let size = first.split_ascii_whitespace().next().and_then(|word| word.parse::<u16>().ok()).map_or(0, u64::from);
    let heading = first.split_ascii_whitespace().count() as u64;
    // Four or five lines of a small edge list could have the right count by chance.
    size > 0 && (heading == 1 || (size > 4 && heading <= 3)) && 4 * size * size <= text.len() as u64 && {
        let words = text.split_ascii_whitespace().take((2 * size * size + 4).min(1 << 30) as usize).count() as u64;
        let is_edge_list =
            || text::content_lines(text, &[]).all(|line| line.1.split_ascii_whitespace().count() as u64 == heading);
        words == heading + 2 * size * size && !is_edge_list()
    }
}

struct Grid {
    width: usize,
    norm: Norm,
    /// The matrix's value for one cell's distance.
    unit: f64,
}

/// How an instance's matrices relate to our problem, which writing its solution needs.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Scale {
    pub grid_is_first: bool,
    unit: f64,
}

impl Default for Scale {
    fn default() -> Self {
        Self { grid_is_first: false, unit: 1.0 }
    }
}

impl Scale {
    pub fn is_valid(&self) -> bool {
        self.unit > 0.0 && self.unit < 1e100
    }

    /// A distance as the instance's matrix holds it.
    pub fn stored(self, distance: f64) -> f64 {
        if self.unit >= TRUNCATING_UNIT { (self.unit * distance).floor() } else { self.unit * distance }
    }
}

pub fn read(text: &str, mut into: Collector) -> Result<(Draft, Scale)> {
    let mut lines = text::content_lines(text, &[]);
    let Some((first_line, first)) = lines.next() else { refuse!("the file is empty") };
    let at_top = |error: pinlay_core::Error| error.on_line(first_line);
    let size = text::whole(first.split_ascii_whitespace().next(), "the size").map_err(at_top)?;
    pinlay_core::problem::check_size(size, 0).map_err(at_top)?;
    let mut values = Vec::new();
    text::each_line(lines, |line| {
        line.split_ascii_whitespace()
            .try_for_each(|word| text::number(word, "the entry").map(|value| values.push(value)))
    })?;
    if size == 0 || values.len() as u64 != 2 * size * size {
        refuse!("two {size}×{size} matrices have {} entries, but {} follow the size", 2 * size * size, values.len());
    }
    let size = size as usize;
    let (first, second) = values.split_at(size * size);
    let (grid, flows, grid_is_first) = match (find_grid(first, size), find_grid(second, size)) {
        (Some(grid), _) => (grid, second, true),
        (_, Some(grid)) => (grid, first, false),
        _ if [first, second].iter().any(|matrix| fits_squared_grid(matrix, size)) => {
            refuse!("the distances are a grid's squared: that is another problem than lengths in L1 or L2")
        }
        _ => refuse!("neither matrix holds the distances of a grid, so this QAPLIB instance is not a grid placement"),
    };

    into.announce(size as u64, 0)?;
    into.opposites = Opposites::Add;
    for (u, v) in (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v))) {
        let there = flows[u * size + v];
        let back = flows[v * size + u];
        if there != 0.0 || back != 0.0 {
            into.edge(u as u32, v as u32, if into.options.unweighted { 1.0 } else { there / 2.0 + back / 2.0 })?;
        }
    }
    let width = grid.width;
    let height = size.div_ceil(grid.width);
    into.notices.push(format!(
        "the {} matrix is a {width}×{height} grid in {}; each pair counts once, so costs are {} QAPLIB's",
        if grid_is_first { "first" } else { "second" },
        grid.norm.name().to_ascii_uppercase(),
        if grid.unit == 1.0 { "half of".to_owned() } else { format!("1/{} of", 2.0 * grid.unit) },
    ));
    let mut draft = into.finish()?;
    draft.board = BoardChoice::Sides(vec![width as i64, height as i64]);
    draft.norm = grid.norm;
    draft.blocked = (size..width * height).map(|index| vec![(index % width) as i64, (index / width) as i64]).collect();
    Ok((draft, Scale { grid_is_first, unit: grid.unit }))
}

fn find_grid(matrix: &[f64], size: usize) -> Option<Grid> {
    let unit = *matrix.get(1).unwrap_or(&1.0);
    [Norm::L1, Norm::L2].into_iter().filter(|_| unit > 0.0).find_map(|norm| {
        let slack = if norm == Norm::L2 && unit >= TRUNCATING_UNIT { 1.0 } else { 1e-3 * unit };
        let width = fitting_width(matrix, size, slack, |a, b| unit * norm.distance(a, b))?;
        Some(Grid { width, norm, unit })
    })
}

fn fits_squared_grid(matrix: &[f64], size: usize) -> bool {
    fitting_width(matrix, size, 1e-3, Cell::squared_distance).is_some()
}

/// The width of the grid, filled row by row, whose distances are `matrix` to within `slack`.
fn fitting_width(matrix: &[f64], size: usize, slack: f64, distance: impl Fn(Cell, Cell) -> f64) -> Option<usize> {
    (1..=size).rev().find(|&width| {
        let cells: Vec<Cell> = Block::with_sides(&[width as i32, size as i32]).cells().take(size).collect();
        matrix
            .iter()
            .enumerate()
            .all(|(at, value)| (value - distance(cells[at / size], cells[at % size])).abs() < slack)
    })
}
