//! Clusters, and the parts within parts of a tree, drawn apart until each has an outline to itself.

use super::camera::{self, Plane};
use super::layout::Layout;
use super::{Board, Glyph};
use crate::draw::hull::{self, Group};
use crate::draw::picture::{Colour, Point, Rect, at};
use crate::story::levels::Levels;
use crate::views::context::Context;
use std::ops::Range;

/// A level with more parts than this is not drawn apart.
const MAX_PARTS: usize = 160;
/// In cells: from a token's middle to its outline, and from an outline to the next one outside it.
const MARGIN: f64 = 0.5;
const NESTING: f64 = 0.15;
/// Dots grow by this factor, since the camera has to go further out.
const ENLARGEMENT: f64 = 1.2;

/// Outlines need more room on a large graph, or they would not show.
fn roominess(vertices: usize) -> f64 {
    (vertices as f64 / 50.0).sqrt().max(1.0)
}

/// The sketch of the metric on one plane. Layers would scatter each group, so further axes are drawn aslant.
fn flat_sketch(context: &Context, plane: &Plane) -> Vec<Point> {
    let problem = context.problem;
    if problem.dimension() <= 2 {
        return (0..problem.order()).map(|vertex| camera::floating(context, plane, vertex)).collect();
    }
    let slanted = |vertex: usize| {
        let coordinates = context.story.sketches[0].at(vertex).iter().map(|&at| f64::from(at.round()));
        let directions = [at(2.0, 0.0), at(0.0, 2.0), at(0.92, -0.56), at(0.5, 0.77)].into_iter().cycle();
        coordinates.zip(directions).fold(Point::default(), |sum, (at, direction)| sum + direction * at)
    };
    (0..problem.order()).map(slanted).collect()
}

/// The clusters that are worth an outline: not the pins that stand alone among very many.
fn clusters<'a>(context: &Context<'a>) -> impl Iterator<Item = (usize, &'a [u32])> {
    let orders = context.story.ordered().map_or(&[][..], |ordered| &ordered.orders);
    orders.iter().map(Vec::as_slice).enumerate().filter(|(_, members)| members.len() > 1 || orders.len() <= MAX_PARTS)
}

fn cluster_margin(context: &Context) -> f64 {
    MARGIN + 0.5 * NESTING * roominess(context.problem.order())
}

fn part_clusters(context: &Context, points: &mut [Point], extra_margin: impl Fn(usize) -> f64) {
    let margin = cluster_margin(context) + 0.2 * roominess(context.problem.order());
    let group = |(cluster, members)| Group { members, margin: margin + extra_margin(cluster) };
    hull::draw_apart(points, &clusters(context).map(group).collect::<Vec<_>>());
}

fn layout<'a>(context: &Context, points: &[Point], frame: Rect) -> Layout<'a> {
    let mut layout = Layout::floating(context, camera::at_least(frame, 4.0), |vertex| points[vertex]);
    layout.tokens.iter_mut().for_each(|token| token.size *= ENLARGEMENT);
    Layout { has_board: false, ..layout }
}

pub fn clusters_apart<'a>(context: &Context, plane: &Plane) -> Layout<'a> {
    let mut points = flat_sketch(context, plane);
    part_clusters(context, &mut points, |_| 0.0);
    layout(context, &points, Rect::around(points.iter().copied()).grown(cluster_margin(context) + 0.3))
}

struct Part {
    leaves: Range<usize>,
    /// How many outlines lie round it.
    nesting: usize,
    margin: f64,
    children: Vec<usize>,
}

/// The parts of a tree down to some level, each once, with children before their parents.
pub struct Parts<'a> {
    leaves: &'a [u32],
    parts: Vec<Part>,
}

impl<'a> Parts<'a> {
    pub fn new(tree: &Levels<'a>, depth: usize) -> Self {
        let shown = tree.levels.iter().take(depth + 1).take_while(|level| level.parts.len() <= MAX_PARTS).count();
        let mut parts = Self { leaves: tree.leaves, parts: Vec::new() };
        parts.add(tree, 1..shown, 0..tree.leaves.len(), 0);
        parts
    }

    /// Adds the part with these `leaves`, after those into which `levels` split it. Returns its index.
    fn add(&mut self, tree: &Levels, levels: Range<usize>, leaves: Range<usize>, nesting: usize) -> usize {
        let within = |level: usize| {
            let parts = &tree.levels[level].parts;
            let first = parts.partition_point(|part| part.leaves.start < leaves.start);
            &parts[first..parts.partition_point(|part| part.leaves.start < leaves.end)]
        };
        let mut children = Vec::new();
        if let Some(level) = levels.clone().find(|&level| within(level).len() > 1) {
            for part in within(level) {
                children.push(self.add(tree, level + 1..levels.end, part.leaves.clone(), nesting + 1));
            }
        }
        let widest = children.iter().map(|&child| self.parts[child].margin).reduce(f64::max);
        let margin = widest.map_or(MARGIN, |widest| widest + NESTING * roominess(leaves.len()));
        self.parts.push(Part { leaves, nesting, margin, children });
        self.parts.len() - 1
    }

    /// The parts drawn apart, and in close view. If they make up one `cluster`, the others stand aside.
    pub fn layout<'b>(&self, context: &Context, plane: &Plane, cluster: Option<usize>) -> Layout<'b> {
        let mut points = flat_sketch(context, plane);
        for part in self.parts.iter().filter(|part| !part.children.is_empty()) {
            let group = |&child: &usize| {
                let Part { leaves, margin, .. } = &self.parts[child];
                Group {
                    members: &self.leaves[leaves.clone()],
                    margin: margin + 0.6 * NESTING * roominess(part.leaves.len()).powi(2).min(12.0),
                }
            };
            hull::draw_apart(&mut points, &part.children.iter().map(group).collect::<Vec<_>>());
        }
        let margin = self.parts.last().map_or(MARGIN, |root| root.margin);
        if cluster.is_some() {
            part_clusters(context, &mut points, |other| if Some(other) == cluster { margin - MARGIN } else { 0.0 });
        }
        let frame = Rect::around(self.leaves.iter().map(|&vertex| points[vertex as usize])).grown(margin + 0.15);
        layout(context, &points, frame)
    }
}

/// The colour of the part of a tree that has these of its `count` leaves. The root has the colour given.
pub fn part_colour(context: &Context, leaves: &Range<usize>, count: usize, root: Colour) -> Colour {
    let middle = (leaves.start + leaves.end) as f64 / 2.0;
    if leaves.len() == count { root } else { context.palette.sequence(middle / count as f64) }
}

impl Board<'_> {
    fn outline(&mut self, members: &[u32], margin: f64, colour: Colour, strength: f64) {
        let palette = &self.context.palette;
        let pixels: Vec<Point> = members.iter().map(|&vertex| self.pixel(vertex as usize)).collect();
        let pen = palette.pen(colour, 1.4).filled(palette.paper.towards(colour, strength));
        self.ground.polygon(hull::outline(&pixels, margin * self.camera.unit), pen);
    }

    /// An outline round each cluster that `is_shown` picks.
    pub fn cluster_outlines(&mut self, is_shown: impl Fn(usize) -> bool) {
        let context = self.context;
        for (cluster, members) in clusters(context).filter(|cluster| is_shown(cluster.0)).take(MAX_PARTS) {
            self.outline(members, cluster_margin(context), context.hue(cluster), 0.16);
        }
    }

    pub fn part_outlines(&mut self, parts: &Parts, root: Colour) {
        let context = self.context;
        for part in parts.parts.iter().rev() {
            let colour = part_colour(context, &part.leaves, parts.leaves.len(), root);
            self.outline(
                &parts.leaves[part.leaves.clone()],
                part.margin,
                colour,
                (0.12 + 0.13 * part.nesting as f64).min(0.6),
            );
        }
        let colour = context.palette.sequence(0.4);
        self.key(
            Glyph::Frame(context.palette.pen(colour, 1.4).filled(colour.faded(0.25))),
            "a part, in the colour of its node",
        );
    }
}
