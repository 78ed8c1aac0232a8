//! The edges, which stay attached to their tokens wherever those go.

use super::edge_look::{EdgeLook, Shade};
use super::{Board, Glyph};
use crate::draw::curve::Curve;
use crate::draw::easing::{between, mix};
use crate::draw::picture::{Colour, Point, Rect, Shape, Stroke, Style, at, fill, stroke};

/// With more edges than this in sight, they are drawn as a density.
const MAX_LINES: usize = 30_000;
/// More dashed edges than this are solid, since their dashes would only flicker.
const MAX_DASHED: usize = 150;
/// An edge takes one of this many colours, which look continuous.
const SHADES: usize = 25;
/// How far, in cells, an edge bows to pass a token that lies in its way.
const BOW: f64 = 0.36;
const WAITING_OPACITY: f64 = 0.45;

/// How one edge is drawn.
#[derive(Clone, Copy)]
pub(super) struct Ink {
    pub colour: Colour,
    pub opacity: f64,
    /// From 0 to 1. Edges that have more lie on top.
    pub prominence: f64,
    pub is_dashed: bool,
}

/// The two looks between which the edges are changing, each with its colours mixed beforehand.
pub(super) struct Inks([(EdgeLook, [Colour; SHADES]); 2]);

impl Board<'_> {
    /// The edges that may be in sight, unless they are too many for a line each.
    pub(super) fn edges_in_sight(&self) -> Option<Vec<usize>> {
        let graph = &self.context.problem.graph;
        let area = self.ground.area().grown(0.2 * self.space.size.x);
        let crosses = |&edge: &usize| {
            let (u, v) = graph.edges[edge].ends();
            Rect::around([self.pixel(u), self.pixel(v)]).grown(1.0).overlaps(area)
        };
        let edges: Vec<usize> = (0..graph.edges.len()).filter(crosses).take(MAX_LINES + 1).collect();
        (edges.len() <= MAX_LINES).then_some(edges)
    }

    pub(super) fn inks(&self) -> Inks {
        let shades =
            |look: EdgeLook| std::array::from_fn(|step| look.colour(self.context, step as f64 / (SHADES - 1) as f64));
        Inks(self.looks.map(|look| (look, shades(look))))
    }

    #[inline]
    fn ink_in(&self, (look, shades): &(EdgeLook, [Colour; SHADES]), edge: usize) -> Ink {
        let context = self.context;
        let ends = context.problem.graph.edges[edge].ends();
        let opacity = look.opacity(context, ends);
        if look.is_dashed(context, ends) {
            return Ink { colour: context.palette.ink, opacity, prominence: 1.0, is_dashed: true };
        }
        let length = if matches!(look.shade, Shade::Length | Shade::Stretch) { self.length(edge) } else { 0.0 };
        let prominence = look.value(context, edge, length).map_or(0.0, |value| look.share(context, value));
        Ink { colour: shades[(prominence * (SHADES - 1) as f64 + 0.5) as usize], opacity, prominence, is_dashed: false }
    }

    /// An edge changes its look as soon as either end moves, and shows no more than its fainter end.
    #[inline]
    pub(super) fn ink(&self, Inks([before, after]): &Inks, edge: usize) -> Ink {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        let [u, v] = [&self.dots[u], &self.dots[v]];
        let progress = if u.progress > v.progress { u.progress } else { v.progress };
        let ink = if progress == 1.0 || before.0 == after.0 {
            self.ink_in(after, edge)
        } else {
            let [from, to] = [self.ink_in(before, edge), self.ink_in(after, edge)];
            Ink {
                colour: from.colour.towards(to.colour, progress),
                opacity: mix(from.opacity, to.opacity, progress),
                prominence: mix(from.prominence, to.prominence, progress),
                is_dashed: if progress < 0.5 { from.is_dashed } else { to.is_dashed },
            }
        };
        let fainter = if u.opacity < v.opacity { u.opacity } else { v.opacity };
        // An edge that is still tied to the shelf would hide those that have landed.
        let landed = if self.cells[0].is_none() && self.cells[1].is_some() { u.progress * v.progress } else { 1.0 };
        Ink { opacity: ink.opacity * fainter * mix(1.0, mix(WAITING_OPACITY, 1.0, landed), progress), ..ink }
    }

    /// The width of an edge of the mean weight. It is the same at every beat.
    fn usual_width(&self) -> f64 {
        let graph = &self.context.problem.graph;
        let area = self.space.area.size();
        let room = (area.x * area.y / graph.order() as f64).sqrt() * self.context.view.zoom.max(1.0);
        let density = (2.2 * graph.order() as f64 / graph.edges.len() as f64).clamp(0.3, 1.0).sqrt();
        self.context.palette.pen(Colour::default(), (0.024 * room).clamp(1.0, 2.4) * density).width
    }

    #[inline]
    pub(super) fn heaviness(&self, edge: usize) -> f64 {
        (self.context.problem.graph.edges[edge].weight / self.context.story.facts.mean_weight).sqrt().clamp(0.45, 3.2)
    }

    pub fn edges(&mut self) {
        self.edges_in_layers(false);
    }

    /// If it `holds_back`, it draws only the arches of the strings, and returns the rest to be laid on later.
    pub(super) fn edges_in_layers(&mut self, holds_back: bool) -> Vec<Shape> {
        let mut first = self.ground.shapes.len();
        let in_sight = self.edges_in_sight();
        let is_arch = |edge: &usize| {
            let (u, v) = self.context.problem.graph.edges[*edge].ends();
            holds_back && self.dots[u].is_shelved && self.dots[v].is_shelved
        };
        let split: Option<(Vec<usize>, Vec<usize>)> = in_sight.map(|edges| edges.into_iter().partition(is_arch));
        let count = split.as_ref().map_or(0, |(arches, others)| arches.len() + others.len());
        let palette = &self.context.palette;
        let width = self.usual_width();
        if let Some(edge) = self.followed() {
            // Like elastic, the band grows thinner as it stretches.
            let stretch = (self.length(edge) / self.context.rest_length(edge).max(1e-9)).clamp(1.0, 9.0);
            let band = stroke(palette.band, width * self.heaviness(edge) + 4.0 + 9.0 / stretch.sqrt());
            self.edge(edge, band.faded(self.ink(&self.inks(), edge).opacity.sqrt()));
            self.key(Glyph::Line(stroke(palette.band, 9.0)), "the edge we follow");
        }
        let has_dashes = match split {
            Some((arches, others)) => {
                let on_arches = self.lines(&arches, count, width);
                first = self.ground.shapes.len();
                self.lines(&others, count, width).or(on_arches)
            }
            None => self.dense_edges(),
        };
        let look = self.looks[1];
        if let Some((glyph, meaning)) = look.key(self.context).filter(|_| look.opacity > 0.0) {
            self.keys.insert(0, (glyph, meaning));
        }
        if let Some(is_dashed) = has_dashes {
            self.key(Glyph::Line(palette.pen(palette.ink, 1.8).dashed(is_dashed)), look.dashes_key());
        }
        self.lit_edges();
        if holds_back { self.ground.shapes.split_off(first) } else { Vec::new() }
    }

    /// The edges that are pointed at. Those of a vertex in the hand keep their colours, and show even over an image.
    pub fn lit_edges(&mut self) {
        let context = self.context;
        let width = self.usual_width();
        if let Some((vertex, _)) = self.held().filter(|_| self.cells[1].is_some()) {
            let look = EdgeLook { opacity: 1.0, ..self.looks[1] };
            for edge in context.problem.graph.arcs(vertex).iter().take(MAX_DASHED).map(|arc| arc.edge as usize) {
                let share =
                    look.value(context, edge, self.length(edge)).map_or(0.0, |value| look.share(context, value));
                self.edge(edge, stroke(look.colour(context, share), width * self.heaviness(edge) + 2.0));
            }
            return;
        }
        for edge in context.lit_edges() {
            let (u, v) = context.problem.graph.edges[edge].ends();
            if self.dots[u].opacity.min(self.dots[v].opacity) > 0.0 {
                self.edge(edge, stroke(context.palette.ink, width * self.heaviness(edge) + 1.5));
            }
        }
    }

    pub(super) fn followed(&self) -> Option<usize> {
        let look = self.looks[1];
        let edge = self.context.followed_edge().filter(|_| look.follows && look.opacity > 0.0)?;
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        // Among thousands, an edge that nobody chose is only a blot.
        let is_wanted = !self.context.is_tiled() || self.context.view.selection.is_some();
        let is_seen = self.dots[u].opacity.min(self.dots[v].opacity) > 0.5
            && look.opacity(self.context, (u, v)) > 0.0
            && [u, v].iter().any(|&end| self.ground.area().contains(self.pixel(end)));
        (is_wanted && is_seen).then_some(edge)
    }

    /// Draws `edges`, of the `count` in sight. If any is one of the look's dashed kind, tells whether those are drawn with dashes.
    fn lines(&mut self, edges: &[usize], count: usize, width: f64) -> Option<bool> {
        let context = self.context;
        let inks = self.inks();
        let is_tiled = context.is_tiled();
        let dimming = if context.view.hover.is_some() && !context.lit_edges().is_empty() { 0.5 } else { 1.0 };
        // The more edges there are, the less of each must show.
        let veil = (3000.0 / count as f64).sqrt().min(1.0);
        let mut layers: [Vec<Stroke>; 5] = Default::default();
        for &edge in edges {
            let Ink { colour, mut opacity, prominence, is_dashed } = self.ink(&inks, edge);
            if is_tiled {
                opacity *= mix(0.4 * veil, 0.75 * veil.sqrt(), if is_dashed { 0.4 } else { prominence });
            }
            if opacity > 0.01 {
                let layer = if is_dashed { 4 } else { (3.99 * prominence) as usize };
                let colour = colour.faded(opacity * dimming);
                let width = width * self.heaviness(edge);
                layers[layer].push(Stroke { curve: self.curve(edge), colour, width, id: edge as u32 });
            }
        }
        let dashed = layers[4].len();
        let has_dashes = dashed <= MAX_DASHED && !is_tiled;
        let apart = if has_dashes { std::mem::take(&mut layers[4]) } else { Vec::new() };
        self.ground.strokes(layers.concat());
        for each in apart {
            self.ground.curve(each.curve, stroke(each.colour, each.width).dashed(true));
        }
        (dashed > 0).then_some(has_dashes)
    }

    pub(super) fn ties(&mut self) {
        let Some(cell) = self.context.story.facts.tied_to else { return };
        let palette = &self.context.palette;
        let centre = self.camera.cell(cell);
        for vertex in self.context.problem.free_vertices() {
            self.ground.line([self.pixel(vertex), centre], palette.pen(palette.ink.faded(0.4), 0.8));
        }
        self.ground.circle(centre, 5.0, fill(palette.ink));
        self.front.plate(centre + at(0.0, 17.0), "centre", palette.font(13.0));
    }

    /// An arch between beads of one string, and between cells a bow round any tokens in the way.
    #[inline]
    pub(super) fn curve(&self, edge: usize) -> Curve {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        let [from, to] = [&self.dots[u], &self.dots[v]];
        let mut curve = Curve::straight(from.pixel, to.pixel);
        let arch = if from.arch.dot(from.arch) < to.arch.dot(to.arch) { from.arch } else { to.arch };
        let clusters = &self.context.story.facts.cluster;
        if arch != Point::default() && clusters[u] == clusters[v] {
            let rise = arch.dot(arch).sqrt();
            let span = from.pixel.distance(to.pixel);
            // Even the arch between neighbours clears their tops.
            let least = (1.3 * from.radius).min(0.4 * rise);
            curve.bend = arch * ((least + (rise - least) * span / (span + 1.6 * rise)) / rise);
            curve.roundness = (rise / 12.0).min(1.0);
        }
        let seated = from.seated * to.seated;
        if seated > 0.0 {
            self.bow(&mut curve, seated);
        }
        curve
    }

    fn bow(&self, curve: &mut Curve, strength: f64) {
        let unit = self.camera.unit;
        let cells = (curve.to - curve.from) * (1.0 / unit);
        if self.context.problem.dimension() == 1 {
            let rise = (0.42 * cells.x.abs()).min(0.28 * self.camera.frame.size().x);
            curve.bend = at(0.0, -strength * unit * rise * between(cells.x.abs(), 1.1, 1.9));
            curve.roundness = strength;
        } else if !self.context.is_tiled() {
            let [x, y] = [cells.x, cells.y].map(|cells| cells.abs().round() as u64);
            // The edge runs through the middles of this many cells, its last included.
            let steps = greatest_common_divisor(x, y);
            let exactness = (1.0 - 2.0 * at(x as f64, y as f64).distance(at(cells.x.abs(), cells.y.abs()))).max(0.0);
            if steps > 1 {
                // Edges along one line take different sides and heights, so that none hides another.
                let side = if (steps.is_multiple_of(2)) == (cells.x + 0.5 * cells.y > 0.0) { 1.0 } else { -1.0 };
                let height = BOW + 0.04 * (steps.min(5) - 2) as f64;
                curve.bend = Curve::bowed(curve.from, curve.to, side * strength * exactness * height * unit).bend;
                curve.roundness = strength * exactness * (0.2 * (steps - 2) as f64).min(0.8);
            }
        }
    }

    pub fn edge(&mut self, edge: usize, pen: Style) {
        self.ground.curve(self.curve(edge), pen);
    }
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
