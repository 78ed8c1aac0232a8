//! The edges: which are drawn, and how each looks.

use super::Board;
use crate::problem::Norm;
use crate::scene::context::Known;
use crate::scene::draw::picture::{Point, Style};
use crate::scene::story::facts::COSTLIEST_EDGES;

/// With more edges than this, only the costliest are drawn.
const MOST_EDGES: usize = 6000;

/// The lengths that the edges' colours show.
#[derive(Clone, Copy)]
pub enum Lengths<'a> {
    None,
    Metric(&'a [f64]),
    /// As long as they are on the board.
    Drawn,
}

pub struct EdgeLook<'a> {
    pub lengths: Lengths<'a>,
    /// Whether the edge between two vertices stands out.
    pub is_marked: &'a dyn Fn(usize, usize) -> bool,
    /// Marked edges are dashed, or else heavy.
    pub dashes_marked: bool,
    /// How far marked edges have been pulled through their pins.
    pub rerouting: f64,
    /// The opacity of an edge that is not marked and shows no length.
    pub plain: f64,
    /// Whether the edges give way to the cells.
    pub is_faint: bool,
}

impl EdgeLook<'_> {
    pub const PLAIN: Self = Self {
        lengths: Lengths::None,
        is_marked: &|_, _| false,
        dashes_marked: true,
        rerouting: 0.0,
        plain: 0.8,
        is_faint: false,
    };
    pub const STRETCHED: Self = Self { lengths: Lengths::Drawn, ..Self::PLAIN };
    pub const FAINT: Self = Self { is_faint: true, ..Self::STRETCHED };
}

impl Board<'_> {
    pub fn shows_all_edges(&self) -> bool {
        self.context.problem.graph.edges.len() <= COSTLIEST_EDGES
            || (self.context.problem.graph.edges.len() <= MOST_EDGES && !self.is_crowded)
    }

    pub fn drawn_edges(&self) -> Vec<usize> {
        let story = self.context.story;
        let graph = &self.context.problem.graph;
        if self.shows_all_edges() {
            return (0..graph.edges.len()).collect();
        }
        // Zoomed in on a large graph, the edges of the vertices in sight are few enough.
        let seen = (0..graph.order()).filter(|&vertex| !self.is_crowded && self.is_in_sight(self.pixel(vertex)));
        let mut edges: Vec<usize> =
            seen.flat_map(|vertex| graph.arcs(vertex)).map(|arc| arc.edge as usize).take(2 * MOST_EDGES + 1).collect();
        if self.is_crowded || edges.len() > 2 * MOST_EDGES {
            let sequel = story.sequel.as_ref().filter(|_| self.context.known == Known::Sequel);
            edges = sequel
                .map_or(&story.facts.costliest, |sequel| &sequel.costliest)
                .iter()
                .map(|&edge| edge as usize)
                .collect();
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    fn shown_length(&self, lengths: Lengths, index: usize) -> Option<f64> {
        let problem = self.context.problem;
        let edge = &problem.graph.edges[index];
        let Point { x, y } = self.dots[edge.u as usize].point - self.dots[edge.v as usize].point;
        match (lengths, problem.norm) {
            (Lengths::None, _) => None,
            (Lengths::Metric(lengths), _) => Some(lengths[index]),
            (Lengths::Drawn, _) if problem.dimension() > 2 => {
                self.context.cells.map(|cells| problem.length(edge, cells))
            }
            (Lengths::Drawn, Norm::L1) => Some(x.abs() + y.abs()),
            (Lengths::Drawn, Norm::L2) => Some((x * x + y * y).sqrt()),
        }
    }

    pub fn edges(&mut self, look: &EdgeLook) {
        let context = self.context;
        let palette = &self.context.palette;
        let facts = &self.context.story.facts;
        let graph = &context.problem.graph;
        let lit = context.lit_edges();
        let density = (2.2 * graph.order() as f64 / graph.edges.len().max(1) as f64).clamp(0.3, 1.0).sqrt();
        let base = (0.032 * self.camera.unit).clamp(0.9, 2.4) * density;
        let width = |edge: usize| {
            (4.0 * base * (graph.edges[edge].weight / facts.mean_weight).sqrt().clamp(0.45, 3.2)).round() / 4.0
        };
        let rerouting = look.rerouting;
        let mut strokes = Vec::new();
        for edge in self.drawn_edges() {
            let (u, v) = graph.edges[edge].ends();
            let opacity = f64::from(self.dots[u].opacity.min(self.dots[v].opacity));
            let is_marked = (look.is_marked)(u, v);
            let length = self.shown_length(look.lengths, edge);
            let pen = match length {
                _ if is_marked && !look.dashes_marked => palette.pen(palette.ink, width(edge) + 1.5),
                _ if is_marked => palette.pen(palette.ink, width(edge)).dashed(true),
                Some(length) => palette.pen(palette.stretch(length, facts.longest), width(edge)),
                None => palette.pen(palette.stretch(1.0, facts.longest), width(edge)).faded(look.plain),
            };
            let others_lit = !lit.is_empty() && context.view.hover.is_some();
            strokes.push((
                length.unwrap_or(f64::from(u8::from(is_marked))),
                edge,
                pen.faded(
                    opacity
                        * if look.is_faint {
                            0.25
                        } else if others_lit {
                            0.5
                        } else {
                            1.0
                        },
                ),
                is_marked,
            ));
        }
        // Long edges lie on top, and edges of one look come together.
        strokes.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, edge, pen, is_marked) in strokes {
            self.edge(
                edge,
                pen.faded(if is_marked && rerouting > 0.0 { 1.0 - 0.45 * rerouting } else { 1.0 }),
                if is_marked { rerouting } else { 0.0 },
            );
        }
        for edge in lit {
            let (u, v) = graph.edges[edge].ends();
            let colour = self
                .shown_length(look.lengths, edge)
                .map_or(palette.ink, |length| palette.stretch(length, facts.longest));
            if self.dots[u].opacity.min(self.dots[v].opacity) > 0.0 {
                self.edge(edge, palette.pen(palette.ink, width(edge) + 3.5), 0.0);
                self.edge(
                    edge,
                    palette.pen(if colour == palette.ink { palette.paper } else { colour }, width(edge) + 0.5),
                    0.0,
                );
            }
        }
    }

    pub(super) fn ties(&mut self) {
        let Some(cell) = self.context.story.facts.tied_to else { return };
        let palette = &self.context.palette;
        let centre = self.camera.cell(cell);
        for vertex in self.context.problem.free_vertices() {
            self.picture.line([self.pixel(vertex), centre], palette.pen(palette.ink.faded(0.4), 0.8));
        }
        self.picture.circle(centre, self.radius + 2.0, palette.pen(palette.ink, 1.0).filled(palette.ink));
        self.picture.plate(centre + Point { x: 0.0, y: self.radius + 14.0 }, "centre", palette.font(13.0));
    }

    /// How far an edge arches: on a row, straight edges would hide each other.
    pub fn rise(&self, from: Point, to: Point) -> f64 {
        let on_row = self.context.problem.dimension() == 1 && (from.y - to.y).abs() < 0.2 * self.camera.unit;
        if on_row && (from.x - to.x).abs() > 1.2 * self.camera.unit {
            (0.42 * (from.x - to.x).abs()).min(0.28 * self.camera.frame.size().x * self.camera.unit)
        } else {
            0.0
        }
    }

    /// `bend` is how far the edge has been pulled through the pins of its ends' clusters.
    pub fn edge(&mut self, edge: usize, pen: Style, bend: f64) {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        let from = self.pixel(u);
        let to = self.pixel(v);
        let pin = |vertex: usize| {
            self.context.problem.pins.get(self.context.cluster_of(vertex)?).map(|pin| self.camera.cell(pin.cell))
        };
        match (pin(u).zip(pin(v)).filter(|_| bend > 0.0), self.rise(from, to)) {
            (Some((first, second)), _) => {
                self.picture.line(
                    [
                        from,
                        from.towards(to, 0.33).towards(first, bend),
                        from.towards(to, 0.67).towards(second, bend),
                        to,
                    ],
                    pen,
                );
            }
            (None, 0.0) => self.picture.line([from, to], pen),
            (None, rise) => self.picture.arch(from, to, rise, pen),
        }
    }
}
