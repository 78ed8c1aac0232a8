//! A problem as read or typed, before its parts have been checked against each other.

use super::board::check_dimension;
use super::pads::{self, Pad};
use super::{Appearance, Board, BoardChoice, Cell, Graph, Norm, Pin, Problem, Vacancies, limits};
use crate::error::{Result, quoted, refuse};
use crate::words::count;
use std::sync::Arc;

/// A vertex's name and the coordinates given for it.
pub type NamedCell = (String, Vec<i64>);

#[derive(Clone, Debug)]
pub struct Draft {
    pub graph: Arc<Graph>,
    pub dimension: Option<usize>,
    pub board: BoardChoice,
    pub norm: Norm,
    pub pins: Vec<NamedCell>,
    /// They become pins once the board is known.
    pub pads: Vec<Pad>,
    pub blocked: Vec<Vec<i64>>,
    pub appearance: Appearance,
}

/// Settings that take the place of a file's own.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub dimension: Option<usize>,
    pub board: Option<BoardChoice>,
    pub norm: Option<Norm>,
    pub pins: Vec<NamedCell>,
    /// These are blocked as well as the file's own.
    pub blocked: Vec<Vec<i64>>,
}

impl Draft {
    pub fn new(graph: impl Into<Arc<Graph>>) -> Self {
        Self {
            graph: graph.into(),
            dimension: None,
            board: BoardChoice::Auto,
            norm: Norm::L2,
            pins: Vec::new(),
            pads: Vec::new(),
            blocked: Vec::new(),
            appearance: Appearance::default(),
        }
    }

    /// The graph of `new` in the set-up of `old`: its board, norm, blocked cells and pins. The pins of `new` win.
    pub fn with_graph_of(old: &Problem, new: &Problem, notices: &mut Vec<String>) -> Self {
        let (mut draft, new_pins) = (Self::of(old), Self::of(new).pins);
        let vertices = new.graph.vertices_by_name();
        let is_kept = |(name, cell): &NamedCell| {
            vertices.contains_key(name.as_str()) && !new_pins.iter().any(|pin| pin.0 == *name || pin.1 == *cell)
        };
        let (kept, dropped): (Vec<_>, Vec<_>) = draft.pins.into_iter().partition(is_kept);
        let dropped = dropped.iter().filter(|pin| !new_pins.contains(pin)).map(|pin| crate::error::quoted(&pin.0));
        notices.extend(dropped.map(|name| format!("the old pin of {name} is left out")));
        draft.pins = [kept, new_pins].concat();
        let needed = new.order() + old.blocked.len();
        if old.board.block().volume() < needed as u64 {
            let grown = old.board.clone().grown_to(needed);
            notices.push(format!("to hold every vertex, it becomes a {}", grown.describe()));
            draft.board = BoardChoice::Sides(grown.sides.into_iter().flatten().map(i64::from).collect());
        }
        Self { graph: new.graph.clone(), appearance: Appearance::clone(&new.appearance), ..draft }
    }

    /// The draft that builds `problem` again.
    pub fn of(problem: &Problem) -> Self {
        let coordinates = |cell: Cell| cell.0[..problem.dimension()].iter().map(|&at| at.into()).collect();
        let named = |pin: &Pin| (problem.graph.names[pin.vertex as usize].clone(), coordinates(pin.cell));
        let sides = |sides: &Vec<i32>| BoardChoice::Sides(sides.iter().map(|&side| side.into()).collect());
        Self {
            dimension: Some(problem.dimension()),
            board: problem.board.sides.as_ref().map_or(BoardChoice::Unbounded, sides),
            norm: problem.norm,
            pins: problem.pins.iter().map(named).collect(),
            blocked: problem.blocked.iter().copied().map(coordinates).collect(),
            appearance: (*problem.appearance).clone(),
            ..Self::new(problem.graph.clone())
        }
    }

    pub fn overridden(mut self, mut overrides: Overrides) -> Self {
        if let Some(dimension) = overrides.dimension {
            if matches!(&self.board, BoardChoice::Sides(sides) if sides.len() != dimension) {
                self.board = BoardChoice::Auto;
            }
            self.dimension = Some(dimension);
        }
        if let Some(board) = overrides.board {
            match (&board, &self.board) {
                (BoardChoice::Sides(_), _) => self.dimension = overrides.dimension,
                (_, BoardChoice::Sides(old)) => self.dimension = self.dimension.or(Some(old.len())),
                _ => {}
            }
            self.board = board;
        }
        self.norm = overrides.norm.unwrap_or(self.norm);
        self.replace_aliases(&mut overrides.pins);
        let repinned: rustc_hash::FxHashSet<&String> = overrides.pins.iter().map(|pin| &pin.0).collect();
        self.pins.retain(|pin| !repinned.contains(&pin.0));
        self.pads.retain(|pad| !repinned.contains(&self.graph.names[pad.vertex as usize]));
        self.pins.extend(overrides.pins);
        self.blocked.extend(overrides.blocked);
        self
    }

    fn replace_aliases(&self, pins: &mut [NamedCell]) {
        if self.graph.aliases.is_empty() {
            return;
        }
        let vertices = self.graph.vertices_for(pins.iter().map(|pin| &pin.0));
        for (name, _) in pins {
            if let Some(&vertex) = vertices.get(name.as_str()) {
                name.clone_from(&self.graph.names[vertex as usize]);
            }
        }
    }

    pub fn build(self) -> Result<Problem> {
        let dimension = match (&self.board, self.dimension) {
            (BoardChoice::Sides(sides), Some(dimension)) if sides.len() != dimension => {
                refuse!("the board has {}, but the dimension is {dimension}", count(sides.len(), "side"))
            }
            (BoardChoice::Sides(sides), _) => sides.len(),
            (_, Some(dimension)) => dimension,
            _ => self.pins.first().map(|pin| &pin.1).or(self.blocked.first()).map_or(2, Vec::len),
        };
        check_dimension(dimension)?;
        let lattice = Board::unbounded(dimension);
        let mut pins = self.named_pins(&lattice)?;
        let blocked = self.blocked.iter().map(|at| lattice.cell(at, limits::COORDINATE, || "a blocked cell".into()));
        let mut blocked = blocked.collect::<Result<Vec<Cell>>>()?;
        blocked.sort_unstable();
        blocked.dedup();

        let needed = self.graph.order() + blocked.len();
        let fixed: Vec<Cell> = pins.iter().map(|pin| pin.cell).chain(blocked.iter().copied()).collect();
        let far_corner = pads::least_sides(&self.pads).filter(|_| dimension == 2);
        let far_corner = far_corner.map(|sides| Cell::new(&sides.map(|side| side - 1)));
        let auto = || Board::near_square(dimension, needed, fixed.iter().copied().chain(far_corner));
        let board = match &self.board {
            BoardChoice::Auto => auto(),
            BoardChoice::Unbounded => lattice,
            BoardChoice::Sides(sides) => Board::bounded(&BoardChoice::checked_sides(sides)?),
        };
        if !self.pads.is_empty() && board.block().volume() >= needed as u64 {
            let onto = if board.sides.is_some() { board.clone() } else { auto() };
            let mut vacancies = Vacancies::new(&onto, needed);
            for &cell in &fixed {
                vacancies.take(cell);
            }
            pins.extend(pads::pins(&self.pads, &onto, &mut vacancies));
        }
        Ok(Problem::new(self.graph, board, self.norm, pins, blocked)?.with_appearance(self.appearance))
    }

    pub fn named_pins(&self, lattice: &Board) -> Result<Vec<Pin>> {
        if self.pins.is_empty() {
            return Ok(Vec::new());
        }
        let vertices = self.graph.vertices_for(self.pins.iter().map(|pin| &pin.0));
        let pin = |(name, at): &NamedCell| {
            let Some(&vertex) = vertices.get(name.as_str()) else {
                refuse!("unknown name: pin {} is not a vertex of the graph", quoted(name));
            };
            Ok(Pin { vertex, cell: lattice.cell(at, limits::COORDINATE, || format!("pin {}", quoted(name)))? })
        };
        self.pins.iter().map(pin).collect()
    }
}
