//! What a view may know: the story, the viewer's choices, and how much of the run has been shown. It names no stage.

use super::draw::picture::Colour;
use super::draw::theme::{HUES, Palette};
use super::story::Story;
use super::view::View;
use crate::problem::{Cell, Problem};
use crate::solve::Solution;

/// The results of a run, in the order in which every story reveals them.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Known {
    Graph,
    Metric,
    Clusters,
    Ranks,
    SubClusters,
    Shifts,
    Placement,
    /// A placement that is not the paper's.
    Sequel,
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
        if self.known == Known::Sequel { self.story.last() } else { &self.story.solution }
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
}
