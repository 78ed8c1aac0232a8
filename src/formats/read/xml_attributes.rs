//! What the attributes of nodes, edges and graphs mean in GraphML, GEXF and XGMML.

use super::cell_table::PINNED_HEADINGS;
use super::labels::{LABEL_KEYS, Label};
use super::tables::is_yes;
use super::{AXES, board_attributes};

/// What an attribute means to us.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    /// With its index among the keys of weights.
    Weight(usize),
    Pinned,
    Coordinate(usize),
    Label(Label),
    /// One of [`board_attributes::KEYS`].
    Board(&'static str),
}

impl Meaning {
    pub fn of(name: &str, on_edge: bool, is_text: bool, weight_keys: [&str; 2]) -> Option<Self> {
        let is = |known: &&str| known.eq_ignore_ascii_case(name);
        if on_edge {
            // A "value" of text describes an edge, but some tools declare even weights as text.
            return weight_keys.iter().position(is).filter(|&rank| rank == 0 || !is_text).map(Self::Weight);
        }
        let label = || LABEL_KEYS.iter().find(|key| is(&key.0)).map(|key| Self::Label(key.1));
        let board = || board_attributes::KEYS.into_iter().find(is).map(Self::Board);
        let pinned = PINNED_HEADINGS.iter().any(is).then_some(Self::Pinned);
        pinned.or_else(|| AXES.iter().position(is).map(Self::Coordinate)).or_else(label).or_else(board)
    }
}

/// What pins a node. Coordinates stay text, since they matter only if it is pinned.
#[derive(Default)]
pub struct Pin {
    pub is_pinned: Option<bool>,
    at: Vec<(usize, String)>,
}

impl Pin {
    pub fn set(&mut self, meaning: Meaning, value: String) {
        match meaning {
            Meaning::Pinned => self.is_pinned = Some(self.is_pinned == Some(true) || is_yes(value.trim())),
            Meaning::Coordinate(axis) => self.at.push((axis, value)),
            _ => {}
        }
    }

    pub fn coordinate(&self, axis: usize) -> Option<&str> {
        self.at.iter().rfind(|at| at.0 == axis).map(|at| at.1.as_str())
    }
}
