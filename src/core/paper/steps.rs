//! The steps by name, and what stands in for those that are not done the paper's way.

use super::given::GivenSteps;
use crate::named_enum;

named_enum! {
    /// A step of the paper's algorithms. Only the bounded algorithm has the last four.
    #[derive(PartialOrd, Ord)]
    pub enum Step as "step" {
        Metric = "metric",
        Clusters = "clusters",
        Order = "order",
        SubClusters = "subclusters",
        Regions = "regions",
        Quadtree = "quadtree",
        Shift = "shift",
    }
}

impl Step {
    /// Regions are chosen in the obvious way already, so there is nothing to put in their place.
    pub fn can_be_left_out(self) -> bool {
        self != Self::Regions
    }
}

/// A step that is left out takes the obvious way, even if it is given too.
#[derive(Clone, Debug, Default)]
pub struct Replacements {
    pub without: Vec<Step>,
    pub given: GivenSteps,
}

impl Replacements {
    pub fn leaves_out(&self, step: Step) -> bool {
        self.without.contains(&step)
    }
}
