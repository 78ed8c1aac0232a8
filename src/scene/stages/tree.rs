//! Section 2.3: one random tree over all the vertices, before there are clusters. Step 2 grows its tree the same way.

use super::prelude::*;
use super::stage::BeatInfo;
use crate::story::levels::Levels;
use crate::views::board::parts::{Parts, part_colour};
use crate::views::board::tree;
use pinlay_core::paper::{Ordered, lp::objective};
use pinlay_core::problem::Edge;
use pinlay_core::words::capitalised;
use std::ops::Range;

/// The root and the first two splits have a beat each, and the rest share one.
const MAX_BEATS: usize = 4;

/// The share of the room that the tree takes while it grows.
pub const SHELF_SHARE: f64 = 0.46;

pub const CODE: [&str; 5] = [
    "draw an order of centres, and a first radius",
    "until every part is one vertex:",
    "  halve the radius",
    "  each vertex goes to the first centre within it",
    "read the leaves, the pin's branch first",
];

struct Tree<'a> {
    growth: Growth<'a>,
}

pub fn of(story: &Story) -> Found<'_> {
    let growth = Growth::of(story)?;
    story.starts_with_tree().then(|| Box::new(Tree { growth }) as _)
}

impl<'a> Stage<'a> for Tree<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: self.growth.beats().collect(),
            ..Outline::step(Act::Cluster, "tree", "Tree", "A random tree (FRT)")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Metric
    }

    fn caption(&self, moment: &Moment) -> String {
        self.growth.caption(moment, &self.levels(moment), "the whole graph")
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, moment: &Moment) -> Code {
        Code { lines: &CODE[..4], lit: self.growth.lit(moment) }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let on_tree = |edge: &Edge| edge.weight * self.growth.ordered.tree.distance(edge.u as usize, edge.v as usize);
        Formula {
            tex: r"D(u,v) \le D_T(u,v), \quad \mathrm{E}[D_T(u,v)] = O(\log n)\, D(u,v)".into(),
            here: format!(
                "The distance in the tree, D_T, is twice the last radius at which u and v are together. The edges \
             cost {} in the metric and {} in the tree.",
                number_text(objective(moment.problem, self.growth.lengths)),
                number_text(moment.problem.graph.edges.iter().map(on_tree).sum())
            ),
            section: "Section 2.3",
            reading: "The tree is that of Fakcharoenphol, Rao and Talwar (FRT): a random order of centres and a random \
             scale.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        self.growth.layout(moment, space, &self.levels(moment), None)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        self.growth.marks(moment, board, &self.levels(moment), None);
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl<'a> Tree<'a> {
    fn levels(&self, moment: &Moment) -> Levels<'a> {
        self.growth.levels(moment, &self.growth.ordered.tree.leaves)
    }
}

/// The beats in which a tree grows.
pub struct Growth<'a> {
    pub ordered: &'a Ordered,
    pub lengths: &'a [f64],
    pub beats: usize,
}

impl<'a> Growth<'a> {
    pub fn of(story: &'a Story) -> Option<Self> {
        let (metric, trace) = story.made.as_ref()?;
        Some(Self { ordered: &trace.ordered, lengths: &metric.lengths, beats: story.facts.tree_levels.min(MAX_BEATS) })
    }

    /// However few levels the tree has, its last beat reaches the leaves.
    pub fn beats(&self) -> impl Iterator<Item = BeatInfo> {
        let before_leaves = ["root", "split-1", "split-2"].into_iter().take(self.beats.saturating_sub(1));
        before_leaves
            .chain((self.beats > 0).then_some("leaves"))
            .map(|id| beat(id, if id == "leaves" { 2.2 } else { USUAL_SECONDS }))
    }

    pub fn levels(&self, moment: &Moment, leaves: &'a [u32]) -> Levels<'a> {
        Levels::new(&self.ordered.tree, leaves).with_centres(moment.problem, self.lengths, &self.ordered.tree)
    }

    /// The level that is reached by the end of `beat`.
    fn depth(&self, levels: &Levels, beat: usize) -> usize {
        let last = levels.levels.len() - 1;
        if beat + 1 >= self.beats { last } else { beat.min(last) }
    }

    /// How many levels have appeared.
    fn grown(&self, moment: &Moment, levels: &Levels) -> f64 {
        let beat = moment.clock.beat;
        let before = beat.checked_sub(1).map_or(0.0, |before| self.depth(levels, before) as f64 + 1.0);
        before + (self.depth(levels, beat) as f64 + 1.0 - before) * moment.clock.now()
    }

    pub fn lit(&self, moment: &Moment) -> Range<usize> {
        if moment.clock.beat == 0 { 0..1 } else { 1..4 }
    }

    pub fn caption(&self, moment: &Moment, levels: &Levels, subject: &str) -> String {
        let depth = self.depth(levels, moment.clock.beat);
        let level = &levels.levels[depth];
        let radius = number_text(level.radius);
        let parts = count(level.parts.len(), "part");
        let lead =
            format!("To put {subject} in an order that keeps near vertices near, carve it into balls within balls.");
        if levels.leaves.len() == 1 {
            return format!("{} has just one vertex, so its tree is a single leaf.", capitalised(subject));
        }
        if depth == 0 && level.radius.is_infinite() {
            return format!("{lead} The root of their tree holds several components, which no radius joins.");
        }
        if depth == 0 {
            let centre = level.parts[0]
                .centre
                .map_or("one centre".into(), |centre| format!("the centre {}", moment.called(centre)));
            return format!(
                "{lead} They make a tree. At the root, all {} lie within distance {radius} of {centre}.",
                count(levels.leaves.len(), "vertex")
            );
        }
        if depth + 1 == levels.levels.len() {
            return "Keep halving until every vertex is alone: these are the leaves. Two vertices that are close are \
             likely to stay together for long, so they end up as nearby leaves."
                .into();
        }
        if depth == 1 && levels.levels[0].radius.is_infinite() {
            return format!(
                "Each component is a part of its own, within distance {radius} of a centre. That makes {parts}."
            );
        }
        if depth == 1 {
            return format!(
                "Halve the radius, to {radius}. The vertices take turns as centres, in a random order, and each \
             takes what is left within {radius} of it. That makes {parts}."
            );
        }
        format!(
            "Halve it until more vertices part: at radius {radius} there are {parts}. A part only ever splits, \
             so the parts form a tree."
        )
    }

    /// The parts so far, drawn apart. They make up `cluster`, or else the whole graph.
    pub fn layout<'b>(&self, moment: &Moment, space: &Space, levels: &Levels, cluster: Option<usize>) -> Layout<'b> {
        let parts = Parts::new(levels, self.depth(levels, moment.clock.beat));
        let edges = EdgeLook { opacity: 0.7, between_clusters: 0.5, ..EdgeLook::PLAIN };
        let layout = Layout { shelf: SHELF_SHARE, edges, ..parts.layout(moment, &space.plane, cluster) };
        layout.dimmed_but(|vertex| cluster.is_none() || moment.cluster_of(vertex) == cluster)
    }

    pub fn marks(&self, moment: &Moment, board: &mut Board, levels: &Levels, cluster: Option<usize>) {
        let depth = self.depth(levels, moment.clock.beat);
        let root = cluster.map_or(moment.palette.muted, |cluster| moment.hue(cluster));
        board.part_outlines(&Parts::new(levels, depth), root);
        let colour = |leaves: &Range<usize>| part_colour(moment, leaves, levels.leaves.len(), root);
        board.tree(&tree::Tree::new(moment, board.shelf_area(), levels), self.grown(moment, levels), &colour);
        let centres = levels.levels[depth].parts.iter().filter_map(|part| part.centre);
        board.faded(moment.clock.settled(), |board| centres.for_each(|centre| board.star(centre)));
    }
}
