//! What the viewer attends to: the vertex, cluster and sub-cluster that are followed, and whatever is lit.

use crate::draw::focus::Focus;
use crate::views::context::Context;
use pinlay_core::paper;
use pinlay_core::problem::Edge;

const MAX_LIT: usize = 2000;
/// Unless one is chosen, the region that is shown lies in a square of no more cells than this, so that its whole tree can be seen.
const MAX_SHOWN_SQUARE: f64 = 64.0;

impl Context<'_> {
    /// The vertex of the selection, or an end of its edge, or the first of its run.
    fn selected_vertex(&self) -> Option<usize> {
        match self.view.selection? {
            Focus::Vertex(vertex) => (vertex < self.problem.order()).then_some(vertex),
            Focus::Edge(edge) => self.problem.graph.edges.get(edge).map(|edge| edge.u as usize),
            Focus::Net(net) => self.problem.graph.nets().get(net).map(|net| net.members[0] as usize),
            Focus::SubCluster(run) => self
                .story
                .bounded()?
                .subclusters
                .get(run)
                .and_then(|run| Some(self.story.ordered()?.orders[run.cluster][run.ranks.start] as usize)),
            _ => None,
        }
    }

    pub fn chosen_vertex(&self) -> usize {
        let selected = self.selected_vertex().filter(|&vertex| self.problem.pin_index(vertex).is_none());
        selected.unwrap_or(self.story.facts.default_focus.vertex)
    }

    /// The selected edge, or the heaviest edge of the selected vertex, or else the story's own choice.
    pub fn followed_edge(&self) -> Option<usize> {
        let graph = &self.problem.graph;
        match self.view.selection {
            _ if self.view.bare => None,
            Some(Focus::Edge(edge)) if edge < graph.edges.len() => Some(edge),
            Some(Focus::Vertex(vertex)) if vertex < graph.order() => {
                let own = graph.arcs(vertex).iter().map(|arc| arc.edge as usize);
                own.max_by(|&a, &b| graph.edges[a].weight.total_cmp(&graph.edges[b].weight))
            }
            _ => self.story.facts.default_focus.edge,
        }
    }

    pub fn chosen_cluster(&self) -> usize {
        self.selected_vertex()
            .and_then(|vertex| self.cluster_of(vertex))
            .unwrap_or(self.story.facts.default_focus.cluster)
    }

    /// The selected vertex's sub-cluster, or else the last of the chosen cluster that is small enough to follow.
    pub fn chosen_subcluster(&self, steps: &paper::Bounded) -> usize {
        let cluster = self.chosen_cluster();
        let selected = self.selected_vertex().map(|vertex| self.story.facts.subcluster[vertex] as usize);
        let last_own = |suits: &dyn Fn(&paper::quadtree::Region) -> bool| {
            steps
                .subclusters
                .iter()
                .zip(&steps.regions)
                .rposition(|(own, region)| own.cluster == cluster && suits(region))
        };
        let square =
            |region: &paper::quadtree::Region| libm::exp2(f64::from(region.depth) * self.problem.dimension() as f64);
        selected
            .filter(|&index| steps.subclusters[index].ranks.len() > 1)
            .or_else(|| last_own(&|region| region.cells.len() > 2 && square(region) <= MAX_SHOWN_SQUARE))
            .or_else(|| last_own(&|_| true))
            .unwrap_or(0)
    }

    fn foci(&self) -> impl Iterator<Item = Focus> {
        self.view.hover.into_iter().chain(self.view.selection)
    }

    pub fn is_vertex_lit(&self, vertex: usize) -> bool {
        self.foci().any(|focus| match focus {
            Focus::Vertex(lit) => lit == vertex,
            Focus::Net(net) => self.problem.graph.nets().get(net).is_some_and(|net| net.contains(vertex as u32)),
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

    /// The nets that `focus` is, or is on.
    pub fn nets_at(&self, focus: Focus) -> Vec<usize> {
        let graph = &self.problem.graph;
        let holding = |ends: [u32; 2]| {
            (0..graph.nets().len()).filter(|&net| ends.iter().all(|&end| graph.nets()[net].contains(end))).collect()
        };
        match focus {
            Focus::Net(net) if net < graph.nets().len() => vec![net],
            Focus::Vertex(vertex) if vertex < graph.order() => holding([vertex as u32; 2]),
            Focus::Edge(edge) if edge < graph.edges.len() => holding([graph.edges[edge].u, graph.edges[edge].v]),
            _ => Vec::new(),
        }
    }

    /// The edges that pointing lights up.
    pub fn lit_edges(&self) -> Vec<usize> {
        let graph = &self.problem.graph;
        let facts = &self.story.facts;
        let all_that = |keep: &dyn Fn(&Edge) -> bool| {
            (0..graph.edges.len()).filter(|&edge| keep(&graph.edges[edge])).take(MAX_LIT).collect()
        };
        let edges_of = |focus: Focus| -> Vec<usize> {
            match (focus, self.story.bounded(), self.cells) {
                (Focus::Vertex(vertex), ..) if vertex < graph.order() => {
                    graph.arcs(vertex).iter().take(MAX_LIT).map(|arc| arc.edge as usize).collect()
                }
                (Focus::Edge(edge), ..) if edge < graph.edges.len() => vec![edge],
                (Focus::Kind(kind), Some(steps), _) => {
                    all_that(&|edge| facts.kind(steps, edge.ends()) as usize == kind)
                }
                (Focus::Stretch(column), _, Some(cells)) => {
                    all_that(&|edge| facts.stretch_column(self.problem.length(edge, cells)) == column)
                }
                _ => Vec::new(),
            }
        };
        // A selected edge is followed, which has a mark of its own.
        let selected = self.view.selection.filter(|focus| !matches!(focus, Focus::Edge(_)));
        self.view.hover.into_iter().chain(selected).flat_map(edges_of).collect()
    }
}
