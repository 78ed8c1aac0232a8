//! The methods that build a start for graphs of some kind, and which of them suit a problem.

use crate::best::construct::{components, constructive, routing, unfolding};
use crate::best::model::Model;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Method {
    /// For graphs that are mostly paths and rings.
    Route,
    /// For graphs in several parts.
    Pack,
    /// For regular graphs, whatever the board's shape.
    Fold,
    /// For graphs that are part of the lattice, however ragged.
    Construct,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Route, Self::Pack, Self::Fold, Self::Construct];

    /// O(n log n + edges) time.
    pub fn suiting(model: &Model) -> Vec<Self> {
        let parts = components::parts(model);
        let is_whole = parts.first().is_none_or(|largest| components::is_dominant(largest.len(), model.order()));
        let max_neighbours = unfolding::max_neighbours(model.dimension);
        let suits = |method: &Self| match method {
            Self::Route => routing::suits(model),
            Self::Pack => !is_whole,
            Self::Fold => {
                is_whole && (0..model.order()).all(|vertex| model.neighbours(vertex).nth(max_neighbours).is_none())
            }
            Self::Construct => constructive::suits(model),
        };
        Self::ALL.into_iter().filter(|_| model.dimension > 1 && model.movers > 0).filter(suits).collect()
    }
}
