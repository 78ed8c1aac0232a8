//! Section 2.3: one random tree over all the vertices, before there are clusters. Step 2 grows its tree the same way.

use super::prelude::*;
use crate::draw::picture::Colour;
use crate::story::levels::{Level, Levels};
use crate::views::board::Glyph;
use crate::views::tree::{Look, tree};
use pinlay_core::paper::{Ordered, lp::objective};
use pinlay_core::problem::Edge;
use pinlay_core::words::capitalised;
use std::ops::Range;

/// The root and the first two splits have a beat each, and the rest share one.
const MAX_BEATS: usize = 4;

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
        Outline { beats: beat_ids(self.growth.beat_ids()), ..Outline::step("tree", "Tree", "A random tree (FRT)") }
    }

    fn known(&self, _: usize) -> Known {
        Known::Metric
    }

    fn caption(&self, moment: &Moment) -> String {
        self.growth.caption(moment, &self.levels(moment), "the whole graph")
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        moment.story.solution.metric.and_then(super::metric::quality_tag)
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

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::overview(moment, plane)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        let mut dots = dots::in_metric(moment, plane);
        self.growth.colour_parts(moment, &self.levels(moment), &mut dots);
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        self.growth.marks(moment, board, &self.levels(moment), moment.palette.muted);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let look = Look {
            title: "The tree so far",
            grown: self.growth.grown(moment, &self.levels(moment)),
            labels: Labels::Names,
            colour: &|_| moment.palette.muted,
        };
        Some(tree(moment, size, &self.levels(moment), &look))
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
    pub fn beat_ids(&self) -> impl Iterator<Item = &'static str> {
        let before_leaves = ["root", "split-1", "split-2"].into_iter().take(self.beats.saturating_sub(1));
        before_leaves.chain((self.beats > 0).then_some("leaves"))
    }

    pub fn levels(&self, moment: &Moment, leaves: &'a [u32]) -> Levels<'a> {
        Levels::new(&self.ordered.tree, leaves).with_centres(moment.problem, self.lengths, &self.ordered.tree)
    }

    /// The level that is reached by the end of `beat`.
    fn depth(&self, levels: &Levels, beat: usize) -> usize {
        let last = levels.levels.len() - 1;
        if beat + 1 >= self.beats { last } else { beat.min(last) }
    }

    pub fn level<'b>(&self, moment: &Moment, levels: &'b Levels) -> &'b Level {
        &levels.levels[self.depth(levels, moment.clock.beat)]
    }

    /// How many levels have appeared.
    pub fn grown(&self, moment: &Moment, levels: &Levels) -> f64 {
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
        let lead = format!("To put {subject} in a row that keeps near vertices near, build a random tree.");
        if levels.leaves.len() == 1 {
            return format!("{} has just one vertex, so its tree is a single leaf.", capitalised(subject));
        }
        if depth == 0 && level.radius.is_infinite() {
            return format!("{lead} Its root holds several components, which no radius joins.");
        }
        if depth == 0 {
            let centre = level.parts[0]
                .centre
                .map_or("one centre".into(), |centre| format!("the centre {}", moment.called(centre)));
            return format!(
                "{lead} Every vertex is a possible centre, in a random order. At the root, all {} lie within \
             distance {radius} of {centre}.",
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
                "Halve the radius, to {radius}. Each vertex goes to the first centre in the random order that lies \
             within {radius} of it. Those with the same centre stay together, which makes {parts}."
            );
        }
        format!(
            "Halve it until more vertices part: at radius {radius} there are {parts}. A part only ever splits, \
             so the parts form a tree."
        )
    }

    /// Where there are too many vertices to outline the parts, their dots take a colour for each.
    pub fn colour_parts(&self, moment: &Moment, levels: &Levels, dots: &mut [Dot]) {
        for part in
            self.level(moment, levels).parts.iter().filter(|_| !Board::can_group(dots.len())).collect::<Vec<_>>()
        {
            let colour = moment
                .palette
                .sequence((part.leaves.start + part.leaves.end) as f64 / 2.0 / levels.leaves.len() as f64);
            levels
                .members(part)
                .iter()
                .filter(|&&vertex| moment.problem.pin_index(vertex as usize).is_none())
                .for_each(|&vertex| dots[vertex as usize].colour = colour);
        }
    }

    pub fn marks(&self, moment: &Moment, board: &mut Board, levels: &Levels, hue: Colour) {
        let palette = &moment.palette;
        let level = self.level(moment, levels);
        let now = moment.clock.now();
        board.behind_sketch();
        if Board::can_group(moment.problem.order()) {
            let body = palette.paper.towards(hue, 0.22);
            if let Some(beat) = moment.clock.beat.checked_sub(1).filter(|_| now < 1.0) {
                let [body, rim] = [body, hue].map(|colour| colour.towards(palette.paper, now));
                levels.levels[self.depth(levels, beat)]
                    .parts
                    .iter()
                    .for_each(|part| board.group(levels.members(part), body, rim));
            }
            let strength = if moment.clock.beat == 0 { now } else { 1.0 };
            for part in &level.parts {
                board.group(levels.members(part), palette.paper.towards(body, strength), body.towards(hue, now));
            }
            board.key(Glyph::Disc(body), "one part");
        } else {
            board.key(Glyph::Sequence, "the parts, from left to right");
        }
        board.graph(&EdgeLook { opacity: 0.5, ..EdgeLook::PLAIN }, Labels::Names);
        for centre in level.parts.iter().filter_map(|part| part.centre) {
            board.star(centre, now);
            if level.parts.len() == 1 {
                board.call_out(centre);
            }
        }
    }
}
