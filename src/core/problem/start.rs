//! A placement that the user already has. It may be partial or out of date, and is repaired to suit the problem.

use super::nearest::Nearest;
use super::{Block, Board, BoardChoice, Cell, NamedCell, Problem, cube_side};
use crate::error::{Result, quoted, refuse};
use crate::words::{count, joined};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A notice gives this many names.
const NAMES_IN_A_NOTICE: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Start {
    /// Each vertex's cell as it was given. A new vertex has none.
    pub homes: Vec<Option<Cell>>,
    /// The legal placement in which every vertex is at home that can be.
    pub placement: Vec<Cell>,
}

impl Start {
    pub fn whole(placement: &[Cell]) -> Self {
        Self { homes: placement.iter().copied().map(Some).collect(), placement: placement.to_vec() }
    }

    /// Pins, blocked cells and the board's edges win over `named`. What was repaired goes to `notices`.
    pub fn new(problem: &Problem, named: &[NamedCell], notices: &mut Vec<String>) -> Result<Self> {
        let names = &problem.graph.names;
        let (homes, unknown) = problem.cells_from(named)?;
        if let Some(name) = unknown.first().filter(|_| unknown.len() == named.len()) {
            refuse!("the start names no vertex of the graph: its first name is {}", quoted(name));
        }
        let mut occupants = FxHashMap::default();
        for (name, cell) in names.iter().zip(&homes).filter_map(|(name, home)| Some((name, (*home)?))) {
            if let Some(first) = occupants.insert(cell, name) {
                let [first, second, cell] = [quoted(first), quoted(name), cell.show(problem.dimension())];
                refuse!("the start is not legal: {first} and {second} are on the same cell, {cell}");
            }
        }
        let start = Self { placement: repaired(problem, &homes), homes };

        let is_off = |vertex: &usize| start.homes[*vertex].is_some_and(|home| !problem.board.block().contains(home));
        let (off, displaced): (Vec<usize>, Vec<usize>) = start.moved(&start.placement).partition(is_off);
        let lacking: Vec<usize> = (0..names.len()).filter(|&vertex| start.homes[vertex].is_none()).collect();
        let [off, displaced, lacking] = [off, displaced, lacking].map(|all| all.iter().map(|&at| &names[at]).collect());
        let off_board = format!("off the {}, whose cells count from 0, and so moved", problem.board.describe());
        for (names, what) in [
            (unknown, "in the start but not in the graph, and so left out"),
            (lacking, "not in the start, and so added"),
            (displaced, "moved from the start, for a pin or a blocked cell"),
            (off, off_board.as_str()),
        ] {
            let shown = joined(names.iter().take(NAMES_IN_A_NOTICE).map(|name| quoted(name)), ", ");
            let more = if names.len() > NAMES_IN_A_NOTICE { ", …" } else { "" };
            notices
                .extend((!names.is_empty()).then(|| format!("{} {what}: {shown}{more}", count(names.len(), "vertex"))));
        }
        Ok(start)
    }

    pub fn is_away(&self, vertex: usize, cell: Cell) -> bool {
        self.homes[vertex].is_some_and(|home| home != cell)
    }

    /// The vertices that have left their cells.
    pub fn moved<'a>(&'a self, placement: &'a [Cell]) -> impl Iterator<Item = usize> + 'a {
        (0..placement.len()).filter(|&vertex| self.is_away(vertex, placement[vertex]))
    }
}

/// A displaced vertex takes the free cell nearest to its home, and a new one that nearest to its heaviest neighbour.
fn repaired(problem: &Problem, homes: &[Option<Cell>]) -> Vec<Cell> {
    let mut vacancies = problem.vacancies();
    let block = problem.board.block();
    let mut cells: Vec<Option<Cell>> = (0..homes.len()).map(|vertex| problem.pin_cell(vertex)).collect();
    for vertex in problem.free_vertices() {
        cells[vertex] = homes[vertex].filter(|&home| block.contains(home) && vacancies.take(home));
    }
    let reach = cube_side(problem.order() + problem.blocked.len(), problem.dimension());
    let used = Block::around(homes.iter().chain(&cells).flatten().copied().chain([problem.centre()]));
    let area = if problem.board.sides.is_some() { block } else { used.grown(reach, problem.dimension()) };
    let mut nearest = Nearest::new(area);
    let mut left: Vec<usize> = (0..cells.len()).filter(|&vertex| cells[vertex].is_none()).collect();
    left.sort_by_key(|&vertex| homes[vertex].is_none());
    for vertex in left {
        let placed = problem.graph.neighbours(vertex).filter_map(|(other, weight)| Some((cells[other]?, weight)));
        let beside = placed.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(cell, _)| cell);
        let wanted = homes[vertex].or(beside).unwrap_or(problem.centre());
        let inside =
            Cell::from_axes(problem.dimension(), |axis| wanted.0[axis].clamp(area.low.0[axis], area.high.0[axis]));
        cells[vertex] = nearest.take(inside, &mut vacancies);
    }
    cells.into_iter().map(Option::unwrap_or_default).collect()
}

impl Problem {
    /// For a board that nobody chose: this problem on the board that `named` covers, if its own does not hold them.
    pub fn on_board_of(&self, named: &[NamedCell]) -> Result<Option<Self>> {
        let cells = self.cells_from(named)?.0.into_iter().flatten();
        if cells.clone().all(|cell| self.board.block().contains(cell)) {
            return Ok(None);
        }
        let covered = Block::around(cells.chain(self.fixed_cells()));
        let sides: Vec<i64> = covered.high.0[..self.dimension()].iter().map(|&at| i64::from(at.max(0)) + 1).collect();
        let board = Board::bounded(&BoardChoice::checked_sides(&sides)?).grown_to(self.order() + self.blocked.len());
        self.on_board(board).map(Some)
    }
}
