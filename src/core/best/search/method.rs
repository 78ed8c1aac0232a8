//! The methods that build a start for graphs of some kind, and which of them suit a problem.

use super::apart;
use super::job::Opening;
use crate::best::construct::{Start, components, constructive, routing, unfolding};
use crate::best::model::{Layout, Model};
use crate::random::Random;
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
        let most_neighbours = unfolding::most_neighbours(model.dimension);
        let suits = |method: &Self| match method {
            Self::Route => routing::suits(model),
            Self::Pack => !is_whole,
            Self::Fold => {
                is_whole && (0..model.order()).all(|vertex| model.neighbours(vertex).nth(most_neighbours).is_none())
            }
            Self::Construct => constructive::suits(model),
        };
        Self::ALL.into_iter().filter(|_| model.dimension > 1 && model.movers > 0).filter(suits).collect()
    }

    /// `guide` settles what the method leaves open, and is itself the start if the method finds none. `budget` limits
    /// any search within the method.
    pub fn start(self, model: &Model, guide: &Layout, budget: u64, random: &mut Random) -> (Opening, Start) {
        match self {
            Self::Route => (Opening::Routed, routing::route(model, guide.clone(), budget, random)),
            Self::Pack => (Opening::Packed, apart::packed(model, guide, budget, random)),
            Self::Construct => (Opening::Constructive, Start::constructed(model, guide, random)),
            Self::Fold => {
                let mut work = 0;
                match Start::folded(model, guide, random, &mut work) {
                    Some(layout) => (Opening::Unfolded, Start { layout, work }),
                    None => (Opening::Earlier, Start { layout: guide.clone(), work }),
                }
            }
        }
    }
}
