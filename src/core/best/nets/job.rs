//! A job of either search, and its outcome. The search for nets issues both kinds.

use super::{Phase, PhaseOutcome};
use crate::best::search;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Job {
    Edges(search::Job),
    /// A job of the search for edges, on the graph that stands in for the nets.
    Surrogate(search::Job),
    /// A start from the shape of the nets, with this seed.
    Spread(u32),
    Nets(Phase),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    Edges(search::Outcome),
    Nets(PhaseOutcome),
}
