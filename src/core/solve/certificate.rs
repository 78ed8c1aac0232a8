//! Which argument gave a result's lower bound.

use crate::named_enum;

named_enum! {
    pub enum Certificate as "certificate" {
        /// A dual solution of the spreading LP.
        Lp = "lp",
        Projection = "projection",
        /// For half-perimeter wirelength: the least box that each net needs, and the paths of nets between pins.
        Nets = "nets",
        /// A search that has ruled out every cheaper placement.
        BranchAndBound = "branch-and-bound",
    }
}

impl Certificate {
    /// As it stands after "from".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Lp => "the LP",
            Self::Projection => "the projection bound",
            Self::Nets => "the bound on the nets' boxes",
            Self::BranchAndBound => "branch and bound",
        }
    }
}
