//! One instant of a story under one view: which stage and beat it is, and what is chosen and lit.

use super::facts::EdgeKind;
use super::picture::Colour;
use super::story::{Stage, Story};
use super::theme::{HUES, Palette};
use super::view::{Focus, View};
use crate::paper::{self, Merge, Ordered, shift};
use crate::problem::{Cell, Problem};

/// The columns of the stretch histogram.
pub const STRETCH_COLUMNS: usize = 12;

pub struct Moment<'a> {
    pub story: &'a Story,
    pub problem: &'a Problem,
    pub view: &'a View,
    pub palette: Palette,
    pub stage: Stage,
    pub beats: usize,
    /// From 0 to `beats`.
    pub time: f64,
    /// The beat under way, or just ended, from 0.
    pub beat: usize,
}

/// Eases a share in and out, after holding it to 0 … 1.
pub fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// How far along the `index`th of `count` things is, when they go one after another during `share`.
pub fn in_turn(share: f64, index: usize, count: usize) -> f64 {
    (share * count as f64 - index as f64).clamp(0.0, 1.0)
}

impl<'a> Moment<'a> {
    pub fn new(story: &'a Story, view: &'a View) -> Self {
        let stages = story.stages();
        let stage = stages[view.stage.min(stages.len() - 1)];
        let beats = story.beats(stage);
        let time = if view.time >= 0.0 { view.time.min(beats as f64) } else { 0.0 };
        Self {
            story,
            problem: &story.problem,
            view,
            palette: view.theme.palette(),
            stage,
            beats,
            time,
            beat: (time.ceil() as usize).max(1) - 1,
        }
    }

    /// How far `beat` has got.
    pub fn during(&self, beat: usize) -> f64 {
        (self.time - beat as f64).clamp(0.0, 1.0)
    }

    pub fn is_last_beat(&self) -> bool {
        self.beat + 1 == self.beats
    }

    /// Whether the story has got to `stage`. Stages are declared in the order in which any story tells them.
    pub fn has_reached(&self, stage: Stage) -> bool {
        self.stage as usize >= stage as usize
    }

    pub fn ordered(&self) -> Option<&'a Ordered> {
        self.story.trace().map(|trace| &trace.ordered)
    }

    pub fn interleaving(&self) -> Option<&'a paper::interleave::Interleaving> {
        match &self.story.trace()?.merge {
            Merge::Interleaved(steps) => Some(steps),
            _ => None,
        }
    }

    pub fn tiling(&self) -> Option<&'a paper::tiles::Tiling> {
        match &self.story.trace()?.merge {
            Merge::Tiled(steps) => Some(steps),
            _ => None,
        }
    }

    /// The cells that the vertices have by the end of this stage, if they have any.
    pub fn cells(&self) -> Option<&'a [Cell]> {
        Some(match self.stage {
            Stage::Curves | Stage::Overlaps | Stage::Colours => &self.interleaving()?.overlaid,
            Stage::Interleave => &self.interleaving()?.dilated,
            Stage::Shares => &self.tiling()?.dealt,
            Stage::Placement => &self.story.solution.placement,
            Stage::Best | Stage::Saved | Stage::Game => &self.story.last().placement,
            _ => return None,
        })
    }

    /// The cost of the placement in view, or else of the one that the story is leading to.
    pub fn cost(&self) -> f64 {
        if self.has_reached(Stage::Best) { self.story.last().cost } else { self.story.solution.cost }
    }

    /// The cost as the page shows it: it counts up while the vertices fly to their cells, and down to the sequel's.
    pub fn counted_cost(&self) -> f64 {
        let from = match self.stage {
            Stage::Placement => 0.0,
            _ => self.story.solution.cost,
        };
        self.cost() + (from - self.cost()) * (1.0 - ease(self.during(0)))
    }

    pub fn name(&self, vertex: usize) -> String {
        crate::error::printable(&self.problem.graph.names[vertex], 24)
    }

    pub fn cluster_of(&self, vertex: usize) -> Option<usize> {
        self.story.facts.cluster.get(vertex).map(|&cluster| cluster as usize).or(self.problem.pin_index(vertex))
    }

    pub fn hue_number(&self, cluster: usize) -> usize {
        self.story.facts.hues[cluster].into()
    }

    pub fn hue(&self, cluster: usize) -> Colour {
        HUES[self.hue_number(cluster)]
    }

    /// "pin 3", or what stands in for one.
    pub fn owner(&self, cluster: usize) -> String {
        if cluster < self.problem.pins.len() { format!("pin {}", cluster + 1) } else { "the centre".into() }
    }

    /// The vertex of the selection, or an end of its edge, or the first of its run.
    fn selected_vertex(&self) -> Option<usize> {
        match self.view.selection? {
            Focus::Vertex(vertex) => (vertex < self.problem.order()).then_some(vertex),
            Focus::Edge(edge) => self.problem.graph.edges.get(edge).map(|edge| edge.u as usize),
            Focus::Run(run) => self
                .story
                .bounded()?
                .subclusters
                .get(run)
                .and_then(|run| Some(self.ordered()?.orders[run.cluster][run.ranks.start] as usize)),
            _ => None,
        }
    }

    /// The vertex that the captions follow: the selected one, or else one that shows the rule at work, by
    /// joining a pin that is not its nearest.
    pub fn chosen_vertex(&self) -> usize {
        let telling = || {
            let clustering = &self.ordered()?.clustering;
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

    /// The selected vertex's run, or else the last of the chosen cluster. While regions are taken, that beat's.
    pub fn chosen_run(&self) -> usize {
        let runs = self.story.bounded().map_or(&[][..], |steps| &steps.subclusters);
        let cluster = self.chosen_cluster();
        if self.stage == Stage::Regions {
            let in_beat = |run: &paper::subclusters::SubCluster| self.story.beat_of_level(run.level) == self.beat;
            return runs
                .iter()
                .rposition(|run| in_beat(run) && run.cluster == cluster)
                .or(runs.iter().rposition(in_beat))
                .unwrap_or(0);
        }
        let selected =
            self.selected_vertex().and_then(|vertex| self.story.facts.run.get(vertex)).map(|&run| run as usize);
        selected
            .filter(|&run| runs[run].ranks.len() > 1)
            .or(runs.iter().rposition(|run| run.cluster == cluster))
            .unwrap_or(0)
    }

    /// The turn in view for each run: the one drawn, unless another is being tried on the chosen run.
    pub fn turns(&self, steps: &'a paper::Bounded) -> impl Fn(usize) -> usize + use<'a> {
        let tried = self.view.tau.filter(|_| self.stage == Stage::Shift).map(|tau| (self.chosen_run(), tau));
        move |run| {
            tried
                .filter(|tried| tried.0 == run)
                .map_or(steps.shifts[run], |tried| tried.1 % steps.subclusters[run].ranks.len())
        }
    }

    /// The cell of `vertex`, were its run turned by `tau`.
    pub fn turned_cell(&self, steps: &paper::Bounded, vertex: usize, tau: usize) -> Cell {
        let run = self.story.facts.run[vertex] as usize;
        steps.regions[run].cells[shift::slot(&steps.subclusters[run], self.story.facts.rank[vertex] as usize, tau)]
    }

    /// The number of edges, and their cost, of each [`EdgeKind`] among those that `counts`.
    pub fn split(&self, steps: &'a paper::Bounded, counts: impl Fn(usize) -> bool) -> [(usize, f64); 4] {
        let turns = self.turns(steps);
        let mut split = [(0, 0.0); 4];
        for edge in self.problem.graph.edges.iter().filter(|edge| counts(edge.u as usize)) {
            let (edges, cost) = &mut split[self.story.facts.kind(steps, edge.ends(), &turns) as usize];
            (*edges, *cost) =
                (*edges + 1, *cost + edge.weight * self.problem.length(edge, &self.story.solution.placement));
        }
        split
    }

    /// The length at which a column of the stretch histogram starts. On a large board the columns double.
    pub fn stretch_start(&self, column: usize) -> f64 {
        if self.story.facts.longest <= STRETCH_COLUMNS as f64 { column as f64 + 1.0 } else { f64::from(1 << column) }
    }

    pub fn stretch_column(&self, length: f64) -> usize {
        (1..STRETCH_COLUMNS).take_while(|&column| self.stretch_start(column) <= length + 0.5).count()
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
            Focus::Run(run) => self.story.facts.run.get(vertex) == Some(&(run as u32)),
            _ => false,
        })
    }

    pub fn is_run_lit(&self, run: usize) -> bool {
        self.foci().any(|focus| focus == Focus::Run(run))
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
            match (focus, self.story.bounded(), self.cells()) {
                (Focus::Vertex(vertex), ..) if vertex < graph.order() => {
                    graph.arcs(vertex).iter().take(2000).map(|arc| arc.edge as usize).collect()
                }
                (Focus::Edge(edge), ..) if edge < graph.edges.len() => vec![edge],
                (Focus::Kind(kind), Some(steps), _) => all_that(&|edge| {
                    let found = self.story.facts.kind(steps, edge.ends(), |run| steps.shifts[run]);
                    // Before the shift there is no seam.
                    kind == if found == EdgeKind::Seam && !self.has_reached(Stage::Shift) {
                        EdgeKind::WithinRun
                    } else {
                        found
                    } as usize
                }),
                (Focus::Stretch(column), _, Some(cells)) => {
                    all_that(&|edge| self.stretch_column(self.problem.length(edge, cells)) == column)
                }
                _ => Vec::new(),
            }
        };
        self.foci().flat_map(edges_of).collect()
    }

    /// How far the pins have got with claiming `cluster`'s vertices.
    pub fn claimed(&self, cluster: usize) -> f64 {
        let turn =
            || self.ordered()?.clustering.draw.as_ref()?.pin_order.iter().position(|&pin| pin as usize == cluster);
        match self.stage {
            _ if self.story.facts.cluster.is_empty() || !self.has_reached(Stage::Clusters) => 0.0,
            Stage::Clusters if self.beats > 2 => self.during(turn().unwrap_or(self.beats - 2)),
            Stage::Clusters => self.during(0),
            _ => 1.0,
        }
    }

    /// How far each run has got with taking its region, or with flying to it.
    pub fn run_progress(&self, steps: &paper::Bounded) -> Vec<f64> {
        let beat_of = |run: &paper::subclusters::SubCluster| {
            if self.stage == Stage::Regions { self.story.beat_of_level(run.level) } else { 0 }
        };
        let is_pin = |run: &paper::subclusters::SubCluster| run.level == 0 && run.cluster < self.problem.pins.len();
        let pins = steps.subclusters.iter().take_while(|run| is_pin(run)).count();
        let beats = steps.subclusters[pins..].chunk_by(|a, b| beat_of(a) == beat_of(b));
        let moving = beats.flat_map(|runs| {
            (0..runs.len()).map(|index| in_turn(self.during(beat_of(&runs[0])), index, runs.len())).collect::<Vec<_>>()
        });
        std::iter::repeat_n(1.0, pins).chain(moving).collect()
    }
}
