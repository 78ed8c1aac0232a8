//! A vertex, an edge or a sub-cluster in words.

use super::context::{Context, Known};
use super::view::Focus;
use crate::words::{count, figure, joined};

/// What there is to say about a vertex, an edge or a run, so that a class can follow one through the stages.
pub fn describe(context: &Context, focus: Focus) -> Option<String> {
    let problem = context.problem;
    let facts = &context.story.facts;
    let has_order = context.known >= Known::Ranks && !facts.rank.is_empty();
    let parts = match focus {
        Focus::Vertex(vertex) if vertex < problem.order() => vec![
            Some(format!("vertex {}", context.name(vertex))),
            problem.pin_index(vertex).map(|pin| format!("pinned (pin {})", pin + 1)),
            context
                .cluster_of(vertex)
                .filter(|_| context.known >= Known::Clusters && !facts.cluster.is_empty())
                .map(|cluster| format!("cluster {}", cluster + 1)),
            has_order.then(|| format!("rank {}", facts.rank[vertex])),
            context
                .cells
                .map(|cells| cells[vertex])
                .or(problem.pin_cell(vertex))
                .map(|cell| format!("on {}", cell.show(problem.dimension()))),
            Some(count(problem.graph.arcs(vertex).len(), "edge")),
        ],
        Focus::Edge(index) => {
            let edge = problem.graph.edges.get(index)?;
            let (u, v) = edge.ends();
            let apart = || {
                if facts.cluster[u] == facts.cluster[v] {
                    format!("{} apart", count(facts.rank[u].abs_diff(facts.rank[v]) as usize, "place"))
                } else {
                    "cut".into()
                }
            };
            vec![
                Some(format!("edge {} – {}, weight {}", context.name(u), context.name(v), figure(edge.weight))),
                context
                    .story
                    .made
                    .as_ref()
                    .filter(|_| context.known >= Known::Metric)
                    .map(|made| format!("LP length {}", figure(made.0.lengths[index]))),
                has_order.then(apart),
                context.cells.map(|cells| format!("length {}", figure(problem.length(edge, cells)))),
            ]
        }
        Focus::SubCluster(index) => {
            let run = context.story.bounded()?.subclusters.get(index)?;
            vec![
                Some(format!("run {} of {}", run.level, context.owner(run.cluster))),
                Some(format!("ranks {} to {}", run.ranks.start, run.ranks.end - 1)),
            ]
        }
        _ => return None,
    };
    Some(joined(parts.into_iter().flatten(), ", "))
}
