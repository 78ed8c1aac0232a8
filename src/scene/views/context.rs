//! What a view may know: the story, the viewer's choices, and how much of the run has been shown. It names no stage.

use crate::draw::picture::Colour;
use crate::draw::theme::{HUES, Palette};
use crate::story::Story;
use crate::views::view::View;
use pinlay_core::paper::{Step, subclusters::SubCluster};
use pinlay_core::problem::{Cell, Problem};
use pinlay_core::relax::Quality;
use pinlay_core::solve::{Solution, is_optimal};

/// Pins are lettered while the alphabet lasts.
const MAX_LETTERED: usize = 26;
/// More vertices than this are tiles.
const MAX_DOTS: usize = 300;

/// The results of a run, in the order in which every story reveals them.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Known {
    Graph,
    Metric,
    Clusters,
    Ranks,
    SubClusters,
    Shifts,
    /// A search has begun. It comes after the placement, but has no cost to show yet.
    Search,
    Placement,
    /// A placement that is not the paper's.
    FinalPlacement,
}

pub struct Context<'a> {
    pub story: &'a Story,
    pub problem: &'a Problem,
    pub view: &'a View,
    pub palette: Palette,
    pub known: Known,
    /// The cells that the vertices have, if they have any.
    pub cells: Option<&'a [Cell]>,
}

impl<'a> Context<'a> {
    pub fn new(story: &'a Story, view: &'a View, known: Known, cells: Option<&'a [Cell]>) -> Self {
        Self { story, problem: &story.problem, view, palette: view.theme.palette(), known, cells }
    }

    /// The result in view, or else the one that the story is leading to.
    pub fn solution(&self) -> &'a Solution {
        if self.known == Known::FinalPlacement { self.story.last() } else { &self.story.solution }
    }

    pub fn is_optimal(&self) -> bool {
        self.solution().is_cheapest()
            || is_optimal(self.problem, self.story.objective(), self.solution().cost, self.story.bound())
    }

    /// The cells on which the nets' boxes are measured, once the vertices have come to rest on any.
    pub fn net_cells(&self) -> Option<&'a [Cell]> {
        self.cells.filter(|_| self.known >= Known::Placement)
    }

    /// A sentence to follow a caption whose costs are the edges', where the story's are half-perimeters.
    pub fn about_cliques(&self) -> &'static str {
        match self.story.is_hpwl() {
            true => " These costs are of the edges, with each net as a clique: they are not half-perimeters.",
            false => "",
        }
    }

    /// Whether the vertices are drawn as tiles with no names. Going closer makes them dots again.
    pub fn is_tiled(&self) -> bool {
        let in_sight = self.story.facts.tokens as f64 / self.view.zoom.max(1.0).powi(2);
        in_sight > MAX_DOTS as f64 || self.problem.appearance.image.is_some()
    }

    /// Whether the viewer is pointing at cells, and so must be shown the board.
    pub fn needs_cells(&self) -> bool {
        self.view.drag.is_some() || self.view.span.is_some() || !self.view.marked.is_empty()
    }

    /// The length of an edge at rest: the LP's, or one cell where no LP was solved.
    #[inline]
    pub fn rest_length(&self, edge: usize) -> f64 {
        self.story.made.as_ref().map_or(1.0, |(metric, _)| metric.lengths[edge])
    }

    /// What the lengths at rest are called.
    pub fn metric_name(&self) -> &'static str {
        let is_lp = self.story.solution.metric != Some(Quality::Hops) && self.story.replaced(Step::Metric).is_none();
        if is_lp { "LP" } else { "metric" }
    }

    pub fn name(&self, vertex: usize) -> String {
        pinlay_core::error::printable(&self.problem.graph.names[vertex], 24)
    }

    pub fn cluster_of(&self, vertex: usize) -> Option<usize> {
        self.story.facts.cluster.get(vertex).map(|&cluster| cluster as usize).or(self.problem.pin_index(vertex))
    }

    /// The piece of the graph whose colour a free vertex has, in a placement that no clusters led to.
    #[inline]
    pub fn piece_of(&self, vertex: usize) -> Option<usize> {
        let is_by_clusters = self.story.made.is_some() && !matches!(self.known, Known::Search | Known::FinalPlacement);
        let piece = *self
            .story
            .facts
            .piece
            .get(vertex)
            .filter(|_| !is_by_clusters && self.problem.appearance.image.is_none())?;
        (piece != u8::MAX).then_some(piece.into())
    }

    pub fn hue_number(&self, cluster: usize) -> usize {
        self.story.facts.hues[cluster].into()
    }

    pub fn hue(&self, cluster: usize) -> Colour {
        HUES[self.hue_number(cluster)]
    }

    pub fn letter(&self, pin: usize) -> Option<char> {
        let pins = self.problem.pins.len();
        let number = (pins <= MAX_LETTERED && pin < pins).then(|| self.problem.pin_number(pin))?;
        (number < MAX_LETTERED).then(|| char::from(b'A' + number as u8))
    }

    /// What the board writes on `vertex`: its letter if it has one, and otherwise its name.
    pub fn label(&self, vertex: usize) -> String {
        self.problem.pin_index(vertex).and_then(|pin| self.letter(pin)).map_or_else(|| self.name(vertex), String::from)
    }

    /// `vertex` as a sentence calls it.
    pub fn called(&self, vertex: usize) -> String {
        let label = self.label(vertex);
        match self.problem.pin_index(vertex) {
            Some(_) => format!("pin {label}"),
            // A bare number would read as a quantity.
            None if label.parse::<f64>().is_ok() => format!("vertex {label}"),
            None => label,
        }
    }

    /// "pin A", or what stands in for one.
    pub fn owner(&self, cluster: usize) -> String {
        self.problem.pins.get(cluster).map_or("the centre".into(), |pin| self.called(pin.vertex as usize))
    }

    /// "cluster A".
    pub fn cluster_name(&self, cluster: usize) -> String {
        match self.letter(cluster) {
            Some(letter) => format!("cluster {letter}"),
            None if self.problem.pins.is_empty() => "the one cluster".into(),
            None if cluster == self.problem.pins.len() => "the cluster with no pin".into(),
            None => format!("the cluster of {}", self.owner(cluster)),
        }
    }

    /// The colour of a sub-cluster, and of its region.
    pub fn tint(&self, subcluster: &SubCluster) -> Colour {
        self.palette.tint(self.hue(subcluster.cluster), subcluster.level)
    }

    /// "A2", for a sub-cluster and for its region.
    pub fn subcluster_name(&self, subcluster: &SubCluster) -> String {
        self.letter(subcluster.cluster).map_or(String::new(), String::from) + &subcluster.level.to_string()
    }
}
