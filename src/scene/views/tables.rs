//! Each view's twin in words, for screen readers and for anyone who wants the numbers.

use crate::views::context::{Context, Known};
use pinlay_core::words::number_text;

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Subject {
    /// The twin of the board, the strip and the tree.
    Vertices,
    Edges,
    Charts,
}

#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Table {
    pub headings: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
    /// How many rows there are in all.
    pub total: usize,
}

impl Table {
    pub fn whole(headings: &'static [&'static str], rows: Vec<Vec<String>>) -> Self {
        Self { headings, total: rows.len(), rows }
    }
}

/// Up to `most` rows, from `first` on. What the story has not reached yet is left blank.
pub fn table(
    context: &Context,
    subject: Subject,
    readings: &dyn Fn() -> Vec<[String; 3]>,
    first: usize,
    most: usize,
) -> Table {
    let problem = context.problem;
    let story = context.story;
    let graph = &context.problem.graph;
    let page = |headings, total: usize, row: &dyn Fn(usize) -> Vec<Option<String>>| {
        let rows = (first..total)
            .take(most)
            .map(|index| row(index).into_iter().map(Option::unwrap_or_default).collect())
            .collect();
        Table { headings, rows, total }
    };
    let from = |known: Known, facts: &[u32], vertex: usize| {
        facts.get(vertex).copied().filter(|_| context.known >= known && context.known < Known::FinalPlacement)
    };
    match subject {
        Subject::Vertices => {
            page(&["Vertex", "Pin", "Cluster", "Rank", "Sub-cluster", "Cell"], graph.order(), &|vertex| {
                vec![
                    Some(graph.names[vertex].clone()),
                    problem.pin_index(vertex).map(|pin| context.letter(pin).map_or("yes".into(), String::from)),
                    from(Known::Clusters, &story.facts.cluster, vertex).map(|cluster| context.owner(cluster as usize)),
                    from(Known::Ranks, &story.facts.rank, vertex).map(|rank| rank.to_string()),
                    from(Known::SubClusters, &story.facts.subcluster, vertex)
                        .zip(story.bounded())
                        .map(|(index, steps)| context.subcluster_name(&steps.subclusters[index as usize])),
                    context
                        .cells
                        .map(|cells| cells[vertex])
                        .or(problem.pin_cell(vertex))
                        .map(|cell| cell.show(problem.dimension())),
                ]
            })
        }
        Subject::Edges => page(&["From", "To", "Weight", "LP length", "Length"], graph.edges.len(), &|index| {
            let edge = &graph.edges[index];
            vec![
                Some(graph.names[edge.u as usize].clone()),
                Some(graph.names[edge.v as usize].clone()),
                Some(edge.weight.to_string()),
                story
                    .made
                    .as_ref()
                    .filter(|_| context.known >= Known::Metric)
                    .map(|made| number_text(made.0.lengths[index])),
                context.cells.map(|cells| number_text(problem.length(edge, cells))),
            ]
        }),
        Subject::Charts => {
            let charts = readings();
            page(&["Chart", "Item", "Value"], charts.len(), &|index| charts[index].iter().cloned().map(Some).collect())
        }
    }
}
