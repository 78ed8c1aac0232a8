//! What a caller may ask of the solver.

use crate::error::{Result, refuse};
use crate::paper::{Chosen, Seeds};
use crate::problem::Problem;
use crate::relax::Rows;
use crate::words::named_enum;
use serde::{Deserialize, Serialize};

named_enum! {
    /// A way to place the vertices.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Algorithm as "algorithm" {
        /// The strongest solver here. Not in the paper.
        #[default]
        Best = "best",
        /// Section 3 of the paper.
        Bounded = "bounded",
        /// Section 2.2. Ignores the board's edges.
        Unbounded = "unbounded",
        /// Section 2.3. Ignores the board's edges.
        UnboundedTree = "unbounded-tree",
        /// Appendix C. Enlarges the board by the factor 1 + ε, with each side rounded up.
        Slack = "slack",
        /// A uniformly random placement, as a baseline. Not in the paper.
        Random = "random",
    }
}

/// The settings of one run. The same problem and settings give the same placement on every platform.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub seed: u32,
    /// In units of about a microsecond. `None` is a default that suits the problem's size.
    pub effort: Option<u64>,
    pub epsilon: f64,
    pub rows: Rows,
    pub redraw: Redraw,
    pub chosen: Chosen,
    /// False after minilp has been seen to fail on the problem.
    pub exact_solver: bool,
}

/// Seeds for single random choices, which then differ while the others are held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Redraw {
    pub clusters: Option<u32>,
    pub tree: Option<u32>,
    pub gamma: Option<u32>,
    pub shifts: Option<u32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            seed: 1,
            effort: None,
            epsilon: 0.5,
            rows: Rows::default(),
            redraw: Redraw::default(),
            chosen: Chosen::default(),
            exact_solver: true,
        }
    }
}

impl Settings {
    pub fn seeds(&self) -> Seeds<'_> {
        Seeds {
            clusters: self.redraw.clusters.unwrap_or(self.seed),
            tree: self.redraw.tree.unwrap_or(self.seed),
            gamma: self.redraw.gamma.unwrap_or(self.seed),
            shifts: self.redraw.shifts.unwrap_or(self.seed),
            chosen: &self.chosen,
        }
    }
}

pub fn check_epsilon(epsilon: f64) -> Result<f64> {
    if !(epsilon > 0.0 && epsilon.is_finite()) {
        refuse!("ε (epsilon) is {epsilon}, but must be a number above 0");
    }
    Ok(epsilon)
}

/// A default effort: so much to begin with, and so much more for each vertex and edge, up to a limit.
struct Allowance {
    least: u64,
    per_item: u64,
    most: u64,
}

impl Allowance {
    fn effort(&self, problem: &Problem) -> u64 {
        (self.least + self.per_item * items(problem)).min(self.most)
    }
}

fn items(problem: &Problem) -> u64 {
    (problem.order() + problem.graph.edges.len()) as u64
}

/// From a quarter of a second to half a minute.
const SEARCH_ALLOWANCE: Allowance = Allowance { least: 250_000, per_item: 100, most: 30_000_000 };
/// Little enough that the page reruns at once when a pin moves.
const LP_ALLOWANCE: Allowance = Allowance { least: 20_000, per_item: 70, most: 120_000 };
/// Even a small graph may have this much. The slowest of the gallery needs 57,000 to be solved exactly.
const LEAST_LP_EFFORT: u64 = 65_000;
/// With this many vertices and edges, reading and drawing take half of the second in which a placement should appear.
const LARGE_GRAPH: u64 = 20_000;
const LARGE_GRAPH_LP_EFFORT: u64 = 150_000;
/// With this many, not even one round of the LP would finish, so the hop metric is rounded.
const HUGE_GRAPH: u64 = 150_000;

/// What the paper's algorithms spend on the LP.
pub fn default_lp_effort(problem: &Problem) -> u64 {
    match items(problem) {
        HUGE_GRAPH.. => 0,
        LARGE_GRAPH.. => LARGE_GRAPH_LP_EFFORT,
        _ => LP_ALLOWANCE.effort(problem).max(LEAST_LP_EFFORT),
    }
}

pub fn default_search_effort(problem: &Problem) -> u64 {
    SEARCH_ALLOWANCE.effort(problem)
}
