//! What a caller may ask of the solver.

use crate::error::{Result, refuse};
use crate::paper::Seeds;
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
        /// Appendix C. Enlarges the board by the factor 1 + ε.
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
        let (algorithm, rows, redraw) = Default::default();
        Self { algorithm, seed: 1, effort: None, epsilon: 0.5, rows, redraw, exact_solver: true }
    }
}

impl Settings {
    pub fn seeds(&self) -> Seeds {
        let Redraw { clusters, tree, gamma, shifts } = self.redraw;
        let [clusters, tree, gamma, shifts] = [clusters, tree, gamma, shifts].map(|seed| seed.unwrap_or(self.seed));
        Seeds { clusters, tree, gamma, shifts }
    }
}

pub fn check_epsilon(epsilon: f64) -> Result<f64> {
    if !(epsilon > 0.0 && epsilon.is_finite()) {
        refuse!("ε (epsilon) is {epsilon}, but must be a number above 0");
    }
    Ok(epsilon)
}

/// What the paper's algorithms spend on the LP: little enough that the page reruns at once when a pin moves.
pub fn default_lp_effort(problem: &Problem) -> u64 {
    match (problem.order() + problem.graph.edges.len()) as u64 {
        // Not even one round of the LP would finish, so the hop metric is rounded.
        150_000.. => 0,
        // Reading and drawing so large a graph take half of the second in which a placement should appear.
        20_000.. => 150_000,
        size => (20_000 + 70 * size).min(300_000),
    }
}

pub fn default_search_effort(problem: &Problem) -> u64 {
    (250_000 + 100 * (problem.order() + problem.graph.edges.len()) as u64).min(30_000_000)
}
