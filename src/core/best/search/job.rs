//! A job is one run of a heuristic, or a part of a shared one. It depends on nothing but the problem and its own
//! fields, so it gives the same outcome on any thread, in any worker and on any platform.

use super::method::Method;
use crate::best::anneal::parallel::Part;
use crate::best::model::Layout;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub seed: u32,
    pub number: u32,
    pub task: Task,
    /// The work to spend on annealing.
    pub work: u64,
}

/// Every task ends in an anneal. They differ in what it starts from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// From the graph's shape, with so many rounds of smoothing.
    Embed { rounds: usize },
    /// From a coarser problem, itself solved in this way, with so much work on each level.
    Multilevel { work: u64 },
    /// From what a method builds, with this layout as its guide.
    Build(Method, Layout),
    /// From the vertices gathered round their pins.
    Gather,
    /// From this layout. A `heat` of 1 loosens it thoroughly but keeps its shape.
    Reheat { layout: Layout, heat: f64 },
    /// From where a region-parallel anneal has got to, in one region.
    Region(Part),
}

/// Where an attempt started.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum StartKind {
    PivotMds,
    Multilevel,
    Constructive,
    Random,
    /// The result of an earlier attempt.
    Earlier,
    /// The placement from which the search was asked to go on.
    Given,
    BranchAndBound,
    /// No vertex with an edge is free, so there was nothing to search for.
    Forced,
    Unfolded,
    Routed,
    Packed,
    Gathered,
    /// The placement of the paper's bounded algorithm.
    Bounded,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub start_kind: StartKind,
    pub layout: Layout,
    /// In the model's weights.
    pub cost: f64,
    pub work: u64,
}
