//! What a story follows until the viewer chooses otherwise.

use pinlay_core::paper::{Merge, Trace};
use pinlay_core::problem::{Edge, Problem};
use serde::{Deserialize, Serialize};

/// A vertex this far from its nearest pin has a reach that is easy to see.
const CLEAR_DISTANCE: f64 = 2.0;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct DefaultFocus {
    pub edge: Option<usize>,
    pub vertex: usize,
    pub cluster: usize,
}

impl DefaultFocus {
    /// `clusters` and `ranks` have an entry for each vertex.
    pub fn new(problem: &Problem, trace: &Trace, clusters: &[u32], ranks: &[u32], largest_cluster: usize) -> Self {
        // The sub-cluster that chooses last has the oddest region.
        let last = match &trace.merge {
            Merge::Regions(steps) => steps.subclusters.last(),
            _ => None,
        };
        let cluster = last.map_or(largest_cluster, |last| last.cluster);
        let first_rank = last.map_or(0, |last| last.ranks.start);
        let stays_in_view = |vertex: u32| {
            clusters[vertex as usize] as usize == cluster && ranks[vertex as usize] as usize >= first_rank
        };
        // The heaviest edge does not change with the seed. Among equals, one that the camera will keep in view.
        let merit = |edge: &Edge| {
            let free_ends = [edge.u, edge.v].iter().filter(|&&end| problem.pin_index(end as usize).is_none()).count();
            let span = ranks[edge.u as usize].abs_diff(ranks[edge.v as usize]);
            (
                free_ends > 0,
                edge.weight.to_bits(),
                free_ends,
                stays_in_view(edge.u) && stays_in_view(edge.v),
                span.min(3),
            )
        };
        let edge = (0..problem.graph.edges.len()).max_by_key(|&edge| merit(&problem.graph.edges[edge]));

        // A vertex that joins a pin other than its nearest shows the rule at work.
        let clustering = &trace.ordered.clustering;
        let vertex = clustering.draw.as_ref().and_then(|draw| {
            problem.free_vertices().min_by_key(|&vertex| {
                let nearest = draw.nearest[vertex];
                (clustering.to_pin[vertex] <= 1.01 * nearest, (nearest - CLEAR_DISTANCE).abs().to_bits())
            })
        });
        Self { edge, vertex: vertex.unwrap_or(0), cluster }
    }
}
