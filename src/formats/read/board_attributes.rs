//! The graph attributes in which DOT and GraphML exports keep the board, the dimension, the norm and blocked cells.

use super::text;
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::{BoardChoice, Draft, Norm, Problem, check_dimension};
use pinlay_core::words::joined;

/// The newest version of these attributes that this release reads, and the one that it writes.
const VERSION: u64 = 1;
const VERSION_KEY: &str = "pinlay_version";
const BOARD_KEY: &str = "pinlay_board";
const DIMENSION_KEY: &str = "pinlay_dimension";
const NORM_KEY: &str = "pinlay_norm";
const BLOCKED_KEY: &str = "pinlay_blocked";
pub const KEYS: [&str; 5] = [VERSION_KEY, BOARD_KEY, DIMENSION_KEY, NORM_KEY, BLOCKED_KEY];

#[derive(Default)]
pub struct BoardAttributes {
    /// Whether the file has the version, and so is an export.
    pub is_export: bool,
    pub board: BoardChoice,
    pub dimension: Option<usize>,
    norm: Norm,
    blocked: Vec<Vec<i64>>,
}

impl BoardAttributes {
    /// The keys and values that describe `problem`. None needs escaping.
    pub fn written(problem: &Problem) -> Vec<(&'static str, String)> {
        let dimension = problem.dimension();
        let mut attributes = vec![
            (VERSION_KEY, VERSION.to_string()),
            (BOARD_KEY, problem.board.sides.as_ref().map_or("unbounded".to_owned(), |sides| joined(sides, "x"))),
            (DIMENSION_KEY, dimension.to_string()),
            (NORM_KEY, problem.norm.name().to_owned()),
            (BLOCKED_KEY, joined(problem.blocked.iter().map(|cell| joined(&cell.0[..dimension], ",")), " ")),
        ];
        attributes.retain(|(_, value)| !value.is_empty());
        attributes
    }

    /// Takes one of the graph's attributes, if it is ours.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        match (key, value.trim()) {
            (_, "") => {}
            (VERSION_KEY, value) => match text::whole(Some(value), key)? {
                VERSION => self.is_export = true,
                other => refuse!("this export has version {other}, but this pinlay reads {VERSION}: update pinlay"),
            },
            (BOARD_KEY, value) => self.board = value.parse()?,
            (DIMENSION_KEY, value) => {
                let dimension = text::whole(Some(value), key)?.min(u32::MAX.into()) as usize;
                check_dimension(dimension)?;
                self.dimension = Some(dimension);
            }
            (NORM_KEY, value) => self.norm = value.parse()?,
            (BLOCKED_KEY, value) => self.blocked = value.split_whitespace().map(cell).collect::<Result<_>>()?,
            _ => {}
        }
        Ok(())
    }

    pub fn apply_to(self, draft: Draft) -> Draft {
        Draft { board: self.board, dimension: self.dimension, norm: self.norm, blocked: self.blocked, ..draft }
    }
}

/// A cell written as `3,0`.
pub fn cell(written: &str) -> Result<Vec<i64>> {
    let coordinates = written.split(',').map(|word| word.trim().parse()).collect::<Result<_, _>>();
    coordinates.map_err(|_| Error::new(format!("{} is not a cell, which is written as 3,0", quoted(written))))
}
