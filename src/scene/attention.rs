//! What the viewer attends to: the vertex, cluster and sub-cluster that are followed, and whatever is lit.

use super::context::{Context, Known};
use super::story::facts::EdgeKind;
use super::view::Focus;
use crate::paper;

impl Context<'_> {
    /// The vertex of the selection, or an end of its edge, or the first of its run.
    fn selected_vertex(&self) -> Option<usize> {
        match self.view.selection? {
            Focus::Vertex(vertex) => (vertex < self.problem.order()).then_some(vertex),
            Focus::Edge(edge) => self.problem.graph.edges.get(edge).map(|edge| edge.u as usize),
            Focus::SubCluster(run) => self
                .story
                .bounded()?
                .subclusters
                .get(run)
                .and_then(|run| Some(self.story.ordered()?.orders[run.cluster][run.ranks.start] as usize)),
            _ => None,
        }
    }

    /// The vertex that the captions follow: the selected one, or else one that shows the rule at work, by
    /// joining a pin that is not its nearest.
    pub fn chosen_vertex(&self) -> usize {
        let telling = || {
            let clustering = &self.story.ordered()?.clustering;
            let nearest = &clustering.draw.as_ref()?.nearest;
            let rank = |vertex: usize| {
                (clustering.to_pin[vertex] <= 1.01 * nearest[vertex], (nearest[vertex] - 2.0).abs().to_bits())
            };
            self.problem.free_vertices().min_by_key(|&vertex| rank(vertex))
        };
        self.selected_vertex().or_else(telling).unwrap_or(0)
    }

    /// The selected vertex's cluster. Or else the one that chooses its cells last, and so has the oddest region;
    /// or else the largest.
    pub fn chosen_cluster(&self) -> usize {
        let last = self.story.bounded().and_then(|steps| steps.subclusters.last()).map(|run| run.cluster);
        self.selected_vertex()
            .and_then(|vertex| self.cluster_of(vertex))
            .or(last)
            .or(self.story.facts.by_size.first().copied())
            .unwrap_or(0)
    }

    /// The selected vertex's sub-cluster, or else the last of the chosen cluster.
    pub fn chosen_subcluster(&self, steps: &paper::Bounded) -> usize {
        let cluster = self.chosen_cluster();
        let selected = self.selected_vertex().map(|vertex| self.story.facts.subcluster[vertex] as usize);
        selected
            .filter(|&index| steps.subclusters[index].ranks.len() > 1)
            .or(steps.subclusters.iter().rposition(|subcluster| subcluster.cluster == cluster))
            .unwrap_or(0)
    }

    fn foci(&self) -> impl Iterator<Item = Focus> {
        self.view.hover.into_iter().chain(self.view.selection)
    }

    pub fn is_vertex_lit(&self, vertex: usize) -> bool {
        self.foci().any(|focus| match focus {
            Focus::Vertex(lit) => lit == vertex,
            Focus::Edge(edge) => {
                self.problem.graph.edges.get(edge).is_some_and(|edge| [edge.u, edge.v].contains(&(vertex as u32)))
            }
            Focus::SubCluster(run) => self.story.facts.subcluster.get(vertex) == Some(&(run as u32)),
            _ => false,
        })
    }

    pub fn is_subcluster_lit(&self, run: usize) -> bool {
        self.foci().any(|focus| focus == Focus::SubCluster(run))
    }

    pub fn is_lit(&self, focus: Focus) -> bool {
        self.foci().any(|lit| lit == focus)
    }

    /// The edges that the hover and the selection light up.
    pub fn lit_edges(&self) -> Vec<usize> {
        let graph = &self.problem.graph;
        let all_that = |keep: &dyn Fn(&crate::problem::Edge) -> bool| {
            (0..graph.edges.len()).filter(|&edge| keep(&graph.edges[edge])).take(2000).collect()
        };
        let edges_of = |focus: Focus| -> Vec<usize> {
            match (focus, self.story.bounded(), self.cells) {
                (Focus::Vertex(vertex), ..) if vertex < graph.order() => {
                    graph.arcs(vertex).iter().take(2000).map(|arc| arc.edge as usize).collect()
                }
                (Focus::Edge(edge), ..) if edge < graph.edges.len() => vec![edge],
                (Focus::Kind(kind), Some(steps), _) => all_that(&|edge| {
                    let found = self.story.facts.kind(steps, edge.ends(), |run| steps.shifts[run]);
                    // Before the shift there is no seam.
                    kind == if found == EdgeKind::Seam && self.known < Known::Shifts {
                        EdgeKind::WithinSubCluster
                    } else {
                        found
                    } as usize
                }),
                (Focus::Stretch(column), _, Some(cells)) => {
                    all_that(&|edge| self.story.facts.stretch_column(self.problem.length(edge, cells)) == column)
                }
                _ => Vec::new(),
            }
        };
        self.foci().flat_map(edges_of).collect()
    }
}
