//! The random tree on the shelf, with a row for each radius, and room under its leaves for their tokens.

use super::highlights::star;
use super::layout::{Spot, Token};
use super::strings::folded;
use super::{Board, Glyph};
use crate::draw::curve::Curve;
use crate::draw::picture::{Colour, Point, Rect, Stroke, at, fill};
use crate::story::levels::{Levels, Part};
use crate::views::context::Context;
use pinlay_core::words::number_text;
use std::ops::Range;

/// A level with more parts than this is not drawn, and one with more than `MAX_NODES` has only its branches.
const MAX_PARTS: usize = 3000;
const MAX_NODES: usize = 70;
/// Leaves closer than this, in pixels, share columns.
const MIN_PITCH: f64 = 6.0;

pub struct Tree<'a> {
    levels: &'a Levels<'a>,
    /// From the root to the leaves, and from the first leaf's left to the last one's right.
    area: Rect,
    /// Where the radii end.
    gutter: f64,
    /// From one token to the next, and how many stand in a column.
    pitch: f64,
    thickness: usize,
}

impl<'a> Tree<'a> {
    pub fn new(context: &Context, shelf: Rect, levels: &'a Levels<'a>) -> Self {
        let palette = &context.palette;
        let font = palette.note();
        let count = levels.leaves.len() as f64;
        let gutter = shelf.low.x + 8.0 + font.width("radius");
        let room = (shelf.high.x - gutter - 14.0).max(1.0);
        let width = room.min(60.0 * palette.scale * count);
        let thickness =
            if width / count < MIN_PITCH { (0.2 * shelf.size().y * count / width).sqrt().max(1.0) } else { 1.0 };
        let thickness = thickness as usize;
        let pitch = width / levels.leaves.len().div_ceil(thickness) as f64;
        let below = pitch * thickness as f64 + 1.8 * font.size;
        let room_above = (shelf.size().y - below - 2.6 * font.size).max(1.0);
        let height = room_above.min(105.0 * palette.scale * (levels.levels.len() - 1) as f64);
        let top = shelf.low.y + 2.6 * font.size + (room_above - height) / 2.0;
        Self { levels, area: Rect::new(gutter + 8.0, top, width, height), gutter, pitch, thickness }
    }

    fn row(&self, depth: usize) -> f64 {
        self.area.low.y + self.area.size().y * depth as f64 / (self.levels.levels.len() - 1).max(1) as f64
    }

    fn node(&self, depth: usize, leaves: &Range<usize>) -> Point {
        let middle = (leaves.start + leaves.end) as f64 / 2.0;
        at(self.area.low.x + self.pitch * middle / self.thickness as f64, self.row(depth))
    }

    fn leaf(&self, place: usize) -> Point {
        at(self.area.low.x, self.area.high.y) + folded(place, self.thickness) * self.pitch
    }

    /// Hangs each token on its leaf.
    pub fn hang(&self, context: &Context, tokens: &mut [Token]) {
        let size = self.pitch * if context.is_tiled() { 0.5 } else { 0.41 };
        let arch = at(0.0, -0.35 * self.area.size().y);
        for (place, &vertex) in self.levels.leaves.iter().enumerate() {
            tokens[vertex as usize] =
                Token::new(context, vertex as usize, Spot::Shelf { pixel: self.leaf(place), arch }, size);
        }
    }
}

impl Board<'_> {
    /// The first `grown` levels of the tree. `colour` is given the leaves of a part.
    pub fn tree(&mut self, tree: &Tree, grown: f64, colour: &dyn Fn(&Range<usize>) -> Colour) {
        let context = self.context;
        let palette = &context.palette;
        let font = palette.note();
        let levels = &tree.levels.levels;
        let presence = |depth: usize| (grown - depth as f64).clamp(0.0, 1.0);
        let is_roomy = tree.row(1) - tree.row(0) >= 1.4 * font.size;
        self.shelf.text(at(tree.gutter, tree.row(0) - 1.5 * font.size), "radius", font.end());

        let mut branches = Vec::new();
        let mut nodes: Vec<(Point, Colour, &Part, f64)> = Vec::new();
        for (depth, level) in levels.iter().enumerate().filter(|(depth, _)| presence(*depth) > 0.0) {
            if is_roomy || depth % 3 == 0 {
                let radius = if level.radius.is_finite() { number_text(level.radius) } else { "∞".into() };
                self.shelf.text(
                    at(tree.gutter, tree.row(depth)),
                    radius,
                    font.end().coloured(font.colour.faded(presence(depth))),
                );
            }
            for part in level.parts.iter().filter(|_| level.parts.len() <= MAX_PARTS) {
                let mut here = tree.node(depth, &part.leaves);
                let mut is_new = true;
                if let Some(above) = depth.checked_sub(1) {
                    let parents = &levels[above].parts;
                    let parent = &parents[parents.partition_point(|parent| parent.leaves.end <= part.leaves.start)];
                    let from = tree.node(above, &parent.leaves);
                    here = from.towards(here, presence(depth));
                    is_new = parent.leaves != part.leaves;
                    let width = (0.3 * tree.area.size().x / level.parts.len() as f64).clamp(0.6, 3.0) * palette.scale;
                    let id = branches.len() as u32;
                    branches.push(Stroke {
                        curve: Curve::straight(from, here),
                        colour: colour(&part.leaves),
                        width,
                        id,
                    });
                }
                if level.parts.len() <= MAX_NODES && (is_new || presence(depth + 1) == 0.0) {
                    nodes.push((here, colour(&part.leaves), part, presence(depth)));
                }
            }
        }
        self.shelf.strokes(branches);
        for &(here, colour, part, _) in &nodes {
            let width = tree.pitch * part.leaves.len() as f64 / tree.thickness as f64;
            self.shelf.circle(here, (0.3 * width).clamp(2.0, 8.0 * palette.scale), fill(colour));
        }
        for (here, _, part, presence) in
            nodes.into_iter().filter(|node| is_roomy || node.2.leaves.len() == tree.levels.leaves.len())
        {
            if let Some(centre) = part.centre.filter(|_| !context.view.bare) {
                self.faded(presence, |board| board.name_centre(here, centre));
            }
        }
    }

    fn name_centre(&mut self, node: Point, centre: usize) {
        let palette = &self.context.palette;
        let font = palette.font(12.0).bold().start();
        let name = font.fitted(&self.context.label(centre), 80.0 * palette.scale);
        let left = node + at(-(font.width(&name) + font.size) / 2.0, -0.7 * font.size - 7.0 * palette.scale);
        let bounds = Rect::new(left.x, left.y - 0.6 * font.size, font.width(&name) + font.size + 2.0, 1.2 * font.size);
        if !self.taken.iter().any(|other| other.overlaps(bounds)) {
            self.taken.push(bounds);
            self.shelf.rect(bounds, fill(palette.paper.faded(0.85)));
            self.shelf.polygon(star(left + at(0.45 * font.size, 0.0), 0.45 * font.size), fill(palette.ink));
            self.shelf.text(left + at(font.size, 0.0), name, font);
            self.key(Glyph::Star, "a part's centre");
        }
    }

    /// Each leaf's rank, under its token.
    pub fn ranks_under_leaves(&mut self, tree: &Tree) {
        let foot = tree.area.high.y + tree.pitch * tree.thickness as f64;
        let point = |rank: usize| at(tree.leaf(rank).x, foot);
        self.ranks(tree.levels.leaves.len(), tree.pitch / tree.thickness as f64, point);
    }
}
