//! What a part of a picture stands for, so that it can be pointed at.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", content = "index", rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Focus {
    Vertex(usize),
    Edge(usize),
    Net(usize),
    /// Links of version 1 call a sub-cluster a run.
    #[serde(rename = "run")]
    SubCluster(usize),
    /// The edges of one `EdgeKind`.
    Kind(usize),
    /// The edges in one column of the stretch histogram.
    Stretch(usize),
    /// A place on the ring of the chosen sub-cluster.
    Turn(usize),
    /// A dot of a comparison.
    Dot(usize),
}
