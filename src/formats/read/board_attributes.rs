//! The graph attributes in which an export keeps the board, the dimension, the norm, blocked cells, nets and aliases.

use super::export_attributes::{self, ALIASES_KEY, EDGES_KEY, NETS_KEY};
use super::text;
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::{BoardChoice, Draft, Graph, Norm, Problem, check_dimension};
use pinlay_core::words::joined;

/// The newest version of these attributes that this release reads, and the one that it writes.
const VERSION: u64 = 1;
const VERSION_KEY: &str = "pinlay_version";
const BOARD_KEY: &str = "pinlay_board";
const DIMENSION_KEY: &str = "pinlay_dimension";
const NORM_KEY: &str = "pinlay_norm";
const BLOCKED_KEY: &str = "pinlay_blocked";
pub const KEYS: [&str; 8] =
    [VERSION_KEY, BOARD_KEY, DIMENSION_KEY, NORM_KEY, BLOCKED_KEY, NETS_KEY, EDGES_KEY, ALIASES_KEY];

#[derive(Default)]
pub struct BoardAttributes {
    /// Whether the file has the version, and so is an export.
    pub is_export: bool,
    pub board: BoardChoice,
    pub dimension: Option<usize>,
    pub norm: Norm,
    blocked: Vec<Vec<i64>>,
    nets: String,
    edges: String,
    aliases: String,
}

impl BoardAttributes {
    /// The keys and values that describe `problem`. None needs escaping.
    pub fn written(problem: &Problem) -> Vec<(&'static str, String)> {
        let of_graph = export_attributes::written(&problem.graph).into_iter().filter(|(_, value)| !value.is_empty());
        Self::of_board(problem).into_iter().chain(of_graph).collect()
    }

    /// Those that say nothing of the graph.
    pub fn of_board(problem: &Problem) -> Vec<(&'static str, String)> {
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
            (NETS_KEY, value) => self.nets = value.to_owned(),
            (EDGES_KEY, value) => self.edges = value.to_owned(),
            (ALIASES_KEY, value) => self.aliases = value.to_owned(),
            _ => {}
        }
        Ok(())
    }

    pub fn draft(self, mut graph: Graph, notices: &mut Vec<String>) -> Result<Draft> {
        if !self.aliases.is_empty() {
            graph = export_attributes::with_aliases(graph, &self.aliases);
        }
        if !self.nets.is_empty() {
            match export_attributes::with_nets(&graph, &self.nets, &self.edges)? {
                Some(with_nets) => graph = with_nets,
                None => notices.push(format!("the nets in {NETS_KEY} are left out, since the edges have been changed")),
            }
        }
        let Self { board, dimension, norm, blocked, .. } = self;
        Ok(Draft { board, dimension, norm, blocked, ..Draft::new(graph) })
    }
}

/// A cell written as `3,0`.
pub fn cell(written: &str) -> Result<Vec<i64>> {
    let coordinates = written.split(',').map(|word| word.trim().parse()).collect::<Result<_, _>>();
    coordinates.map_err(|_| Error::new(format!("{} is not a cell, which is written as 3,0", quoted(written))))
}
