//! Where vertices may go: a box of cells from the origin, or the whole lattice.

use super::{Block, Cell, limits};
use crate::error::{Error, Result, quoted, refuse};
use crate::words::joined;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Board {
    pub dimension: usize,
    /// One side per axis; `None` is the unbounded lattice.
    pub sides: Option<Vec<i32>>,
}

impl Board {
    pub fn bounded(sides: &[i32]) -> Self {
        Self { dimension: sides.len(), sides: Some(sides.to_vec()) }
    }

    pub fn unbounded(dimension: usize) -> Self {
        Self { dimension, sides: None }
    }

    /// The smallest board, with sides at most one apart, that has `cells` cells and holds `fixed`.
    pub fn near_square(dimension: usize, cells: usize, fixed: impl IntoIterator<Item = Cell>) -> Self {
        let high = Block::around(fixed).high;
        let longest = high.0.iter().fold(super::cube_side(cells, dimension), |side, &at| side.max(at + 1));
        let sides: Vec<i32> = (0..dimension).map(|axis| (high.0[axis] + 1).max(longest - 1).max(1)).collect();
        Self::bounded(&sides).grown_to(cells)
    }

    /// This board with its shortest sides lengthened until it has `cells` cells.
    pub fn grown_to(mut self, cells: usize) -> Self {
        while let Some(sides) = &mut self.sides
            && Block::with_sides(sides).volume() < cells as u64
            && let Some(shortest) = sides.iter_mut().min_by_key(|side| **side)
        {
            *shortest += 1;
        }
        self
    }

    /// This board with its sides lengthened to hold `cells`. None can hold a cell below 0.
    pub fn holding(&self, cells: Block) -> Option<Self> {
        let side = |(axis, &side): (usize, &i32)| side.max(cells.high.0[axis].saturating_add(1));
        let sides: Vec<i32> = self.sides.as_ref()?.iter().enumerate().map(side).collect();
        cells.low.0.iter().all(|&at| at >= 0).then(|| Self::bounded(&sides))
    }

    /// All cells. The unbounded lattice ends where `i32` does, far past any pin.
    pub fn block(&self) -> Block {
        match &self.sides {
            Some(sides) => Block::with_sides(sides),
            None => Block::with_sides(&[]).grown(i32::MAX, self.dimension),
        }
    }

    /// The cell at `coordinates`, which `owner` ("pin \"a\"") is said to hold. It may lie off the board.
    pub fn cell(&self, coordinates: &[i64], max: i64, owner: impl Fn() -> String) -> Result<Cell> {
        if coordinates.len() != self.dimension {
            let given = crate::words::count(coordinates.len(), "coordinate");
            refuse!("{} has {given}, but the dimension is {}", owner(), self.dimension);
        }
        if let Some(far) = coordinates.iter().find(|coordinate| coordinate.unsigned_abs() > max as u64) {
            refuse!("{} has the coordinate {far}, past the limit of ±{max}", owner());
        }
        Ok(Cell::from_axes(self.dimension, |axis| coordinates[axis] as i32))
    }

    pub fn describe(&self) -> String {
        match &self.sides {
            Some(sides) if sides.len() == 1 => format!("row of {} cells", sides[0]),
            Some(sides) => format!("{} board", joined(sides, "×")),
            None => "unbounded lattice".to_owned(),
        }
    }
}

/// A board as a user asks for it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "WrittenBoard")]
pub enum BoardChoice {
    #[default]
    Auto,
    Unbounded,
    Sides(Vec<i64>),
}

/// A board as a caller's JSON has it: `"4x3"`, `[4, 3]`, or `12` for a row.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a list of sides, auto or unbounded")]
enum WrittenBoard {
    Text(String),
    Sides(Vec<i64>),
    Row(i64),
}

impl TryFrom<WrittenBoard> for BoardChoice {
    type Error = Error;

    fn try_from(written: WrittenBoard) -> Result<Self> {
        match written {
            WrittenBoard::Text(text) => text.parse(),
            WrittenBoard::Sides(sides) => Ok(Self::Sides(sides)),
            WrittenBoard::Row(length) => Ok(Self::Sides(vec![length])),
        }
    }
}

impl BoardChoice {
    pub fn checked_sides(sides: &[i64]) -> Result<Vec<i32>> {
        check_dimension(sides.len())?;
        let longest = limits::COORDINATE + 1;
        match sides.iter().find(|side| !(1..=longest).contains(*side)) {
            Some(side) => refuse!("a board's side is {side}, but must be from 1 to the limit of {longest}"),
            None => Ok(sides.iter().map(|&side| side as i32).collect()),
        }
    }
}

pub fn check_dimension(dimension: usize) -> Result<()> {
    if !(1..=limits::DIMENSION).contains(&dimension) {
        refuse!("the dimension is {dimension}, but must be from 1 to the limit of {}", limits::DIMENSION);
    }
    Ok(())
}

impl std::str::FromStr for BoardChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "auto" => Ok(Self::Auto),
            "unbounded" => Ok(Self::Unbounded),
            sides => match sides.split(['x', '×']).map(|side| side.trim().parse()).collect() {
                Ok(sides) => Ok(Self::Sides(sides)),
                Err(_) => refuse!("{} is not a board: write N, WxH, WxHxD, auto or unbounded", quoted(text)),
            },
        }
    }
}
