//! Section 2.3: one random tree over all the vertices, before there are clusters.

use super::prelude::*;
use crate::paper::Ordered;
use crate::problem::Edge;
use crate::scene::views::branches::Branches;
use crate::scene::views::tree::{Look, tree};

pub const BEATS: usize = 3;

struct Tree<'a> {
    ordered: &'a Ordered,
    lengths: &'a [f64],
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Tree {
        ordered: story.ordered().filter(|ordered| ordered.clustering.draw.is_none())?,
        lengths: &story.made.as_ref()?.0.lengths,
    }))
}

impl<'a> Stage<'a> for Tree<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "tree", title: "Tree", beats: BEATS, known: Known::Metric, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        caption(moment, "the whole graph")
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let on_tree = |edge: &Edge| edge.weight * self.ordered.tree.distance(edge.u as usize, edge.v as usize);
        let on_tree = figure(moment.problem.graph.edges.iter().map(on_tree).sum());
        let here = format!(
            "The edges cost {} in the metric and {on_tree} on the tree.",
            figure(crate::paper::lp::objective(moment.problem, self.lengths))
        );
        Why {
            section: "Section 2.3",
            formula: "D(u,v) ≤ D_tree(u,v), and E[D_tree(u,v)] = O(log n) · D(u,v)",
            reading: "The tree is that of Fakcharoenphol, Rao and Talwar: a random order of centres and a random scale.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::each(moment, &camera.plane, |vertex| (dots::floating(moment, &camera.plane, vertex), 0.0, 1.0))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let branches = Branches::of_tree(&self.ordered.tree, &self.ordered.tree.leaves);
        board.nested_outlines(&branches, moment.palette.muted, grown(moment, &branches));
        board.graph(&EdgeLook::PLAIN);
        Legend::note("approximate picture of a metric")
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::listed(moment, size)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        let branches = Branches::of_tree(&self.ordered.tree, &self.ordered.tree.leaves);
        let title = "One tree over all the vertices".into();
        let look =
            Look { title, grown: grown(moment, &branches), has_vertices: true, claimed: &|_| 0.0, brackets: None };
        tree(moment, size, &branches, &look)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let bar =
            Bar::new("on the graph", crate::paper::lp::objective(moment.problem, self.lengths), moment.palette.muted);
        Plot::new(size, &moment.palette, "What the metric costs").bars(&[bar], None)
    }
}

pub fn caption(moment: &Moment, subject: &str) -> String {
    match moment.clock.beat {
        0 => format!(
            "To put {subject} in order, build a random tree. Its root is one ball, large enough to hold every vertex."
        ),
        1 => "Halve the radius: each vertex goes to the first centre, in a random order, that is near enough.".into(),
        _ => "Keep halving until each vertex is alone. Vertices that are close tend to part late.".into(),
    }
}

/// How many levels have appeared: one in each of the first beats, and the rest in the last.
pub fn grown(moment: &Moment, branches: &Branches) -> f64 {
    let single = (BEATS - 1) as f64;
    moment.clock.time.min(single) + moment.clock.during(BEATS - 1) * (branches.levels() - single).max(0.0)
}
