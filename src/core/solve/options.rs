//! What a caller may ask of the solver.

use crate::error::{Error, Fault, Result, refuse};
use crate::named_enum;
use crate::paper::given::Given;
use crate::paper::{Chosen, Step};
use crate::problem::{Objective, Problem};
use crate::relax::Rows;
use crate::words::listed;
use serde::{Deserialize, Serialize};

named_enum! {
    /// A way to place the vertices. Later releases may add more.
    #[derive(Default)]
    pub enum Algorithm as "algorithm" {
        /// The strongest solver here. Not in the paper.
        #[default]
        Best = "best",
        /// Section 3 of the paper.
        Bounded = "bounded",
        /// Section 3 after the tree of Section 2.3. The steps are the paper's, and putting them together is ours.
        BoundedTree = "bounded-tree",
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

impl Algorithm {
    /// The paper's steps that it has, each of which can be given.
    #[doc(hidden)]
    pub fn steps(self) -> &'static [Step] {
        match self {
            Self::Bounded | Self::BoundedTree => Step::ALL,
            Self::Unbounded | Self::UnboundedTree | Self::Slack => &[Step::Metric, Step::Clusters, Step::Order],
            Self::Best | Self::Random => &[],
        }
    }

    /// Whether one tree over the whole graph gives both its clusters and their orders.
    #[doc(hidden)]
    pub fn starts_with_tree(self) -> bool {
        matches!(self, Self::BoundedTree | Self::UnboundedTree | Self::Slack)
    }

    /// `user` is what needs one of the paper's algorithms, such as "a trace".
    #[doc(hidden)]
    pub fn check_is_papers(self, user: &str) -> Result<()> {
        if self.steps().is_empty() {
            let cause = format!("{user} takes one of the paper's algorithms, and {} is not one", self.name());
            return Err(Error::new(cause).blaming(Fault::Option));
        }
        Ok(())
    }

    /// Those that it can leave out.
    #[doc(hidden)]
    pub fn optional_steps(self) -> Vec<Step> {
        self.steps().iter().copied().filter(|step| step.can_be_left_out()).collect()
    }
}

/// How a step was done, if not in the paper's way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Replaced {
    LeftOut,
    Given,
}

/// The settings of one run. The same problem and settings give the same placement on every platform.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Settings {
    pub algorithm: Algorithm,
    /// What the cost, the bound and `optimal` refer to, and what `best` minimises. The others place by the edges.
    pub objective: Objective,
    pub seed: u32,
    /// In units of about a microsecond. `None` is a default that suits the problem's size.
    pub effort: Option<u64>,
    /// What `best` charges for each vertex that leaves its cell in a start.
    pub move_cost: f64,
    pub epsilon: f64,
    pub rows: Rows,
    pub redraw: Redraw,
    pub chosen: Chosen,
    /// Steps that take the obvious way, even if they are given.
    pub without: Vec<Step>,
    pub given: Option<Given>,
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
            objective: Objective::default(),
            seed: 1,
            effort: None,
            move_cost: 0.0,
            epsilon: 0.5,
            rows: Rows::default(),
            redraw: Redraw::default(),
            chosen: Chosen::default(),
            without: Vec::new(),
            given: None,
            exact_solver: true,
        }
    }
}

impl Settings {
    /// `problem`, with the cliques of its large nets if this run uses them.
    pub fn with_what_it_needs(&self, problem: &Problem) -> Result<Problem> {
        let needs_cliques = self.objective == Objective::Edges || !self.algorithm.steps().is_empty();
        if needs_cliques { problem.with_cliques() } else { Ok(problem.clone()) }
    }

    /// A step counts as given too when a later one that is given settles it.
    pub fn replaced(&self, step: Step) -> Option<Replaced> {
        if !self.algorithm.steps().contains(&step) {
            return None;
        }
        if self.without.contains(&step) {
            return Some(Replaced::LeftOut);
        }
        let given = self.given.as_ref()?;
        let is_given = match step {
            Step::Metric => given.metric.is_some(),
            Step::Clusters => given.clusters.is_some() || given.order.is_some() || given.subclusters.is_some(),
            Step::Order => given.order.is_some() || given.subclusters.is_some(),
            Step::SubClusters => given.subclusters.is_some(),
            Step::Regions => given.regions.is_some() || given.quadtree.is_some(),
            Step::Quadtree => given.quadtree.is_some(),
            Step::Shift => given.shift.is_some(),
        };
        is_given.then_some(Replaced::Given)
    }

    fn steps_that_are(&self, how: Replaced) -> Vec<Step> {
        Step::ALL.iter().copied().filter(|&step| self.replaced(step) == Some(how)).collect()
    }

    /// In the algorithm's order, and each once.
    pub fn left_out(&self) -> Vec<Step> {
        self.steps_that_are(Replaced::LeftOut)
    }

    pub fn given_steps(&self) -> Vec<Step> {
        self.steps_that_are(Replaced::Given)
    }

    /// What was replaced, in words: "without shift; no guarantee".
    pub fn departure(&self) -> Option<String> {
        let names = |steps: Vec<Step>| (!steps.is_empty()).then(|| listed(steps.iter().map(|step| step.name())));
        let left_out = names(self.left_out()).map(|names| format!("without {names}"));
        let given = names(self.given_steps()).map(|names| format!("with {names} given"));
        let parts: Vec<String> = left_out.into_iter().chain(given).collect();
        (!parts.is_empty()).then(|| parts.join("; ") + "; no guarantee")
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
    min: u64,
    per_item: u64,
    max: u64,
}

impl Allowance {
    fn effort(&self, items: u64) -> u64 {
        (self.min + self.per_item * items).min(self.max)
    }
}

fn items(problem: &Problem) -> u64 {
    (problem.order() + problem.graph.edges.len()) as u64
}

/// From a quarter of a second to half a minute.
const SEARCH_ALLOWANCE: Allowance = Allowance { min: 250_000, per_item: 100, max: 30_000_000 };
/// Little enough that the page reruns at once when a pin moves.
const LP_ALLOWANCE: Allowance = Allowance { min: 20_000, per_item: 70, max: 120_000 };
/// Even a small graph may have this much. The slowest of the gallery needs 57,000 to be solved exactly.
const MIN_LP_EFFORT: u64 = 65_000;
/// With this many vertices and edges, reading and drawing take half of the second in which a placement should appear.
const LARGE_GRAPH: u64 = 20_000;
const LARGE_GRAPH_LP_EFFORT: u64 = 150_000;
/// With this many, not even one round of the LP would finish, so the hop metric is rounded.
const HUGE_GRAPH: u64 = 150_000;

/// What the paper's algorithms spend on the LP before they look at its gap.
pub fn default_lp_effort(problem: &Problem) -> u64 {
    match items(problem) {
        HUGE_GRAPH.. => 0,
        LARGE_GRAPH.. => LARGE_GRAPH_LP_EFFORT,
        _ => LP_ALLOWANCE.effort(items(problem)).max(MIN_LP_EFFORT),
    }
}

pub fn default_search_effort(problem: &Problem, objective: Objective) -> u64 {
    SEARCH_ALLOWANCE.effort(match objective {
        Objective::Edges => items(problem),
        Objective::Hpwl => (problem.order() + problem.graph.wires().map(|net| net.members.len()).sum::<usize>()) as u64,
    })
}
