//! The edges: which are drawn, and how each looks.

use super::{Board, Glyph};
use crate::draw::picture::{Point, Rect, Style, at, stroke};
use pinlay_core::problem::Norm;
use pinlay_core::words::{number_text, percent};

/// With more edges than this in sight, they are drawn as a density.
const MAX_LINES: usize = 6000;
/// Up to this many edges, each carries its number.
const MAX_NUMBERED: usize = 22;

/// The lengths that the edges show.
#[derive(Clone, Copy)]
pub enum Lengths<'a> {
    None,
    /// No lengths, but their weights are written.
    Weights,
    Metric(&'a [f64]),
    /// On cells that the stage does not call its own.
    Placed(&'a [f64]),
    /// Means over many draws.
    Means(&'a [f64]),
    /// No lengths, but the chance of being cut, on the same colours.
    Chances(&'a [f64]),
    /// As long as they are on the board.
    Drawn,
}

pub struct EdgeLook<'a> {
    pub lengths: Lengths<'a>,
    /// Whether this step separates two vertices. Their edge is then dashed, which means nothing else.
    pub is_cut: &'a dyn Fn(usize, usize) -> bool,
    /// What the legend calls such an edge.
    pub cut_key: &'a str,
    /// Of the edges that are not cut.
    pub opacity: f64,
    /// Whether to mark the followed edge.
    pub follows: bool,
}

impl EdgeLook<'_> {
    pub const PLAIN: Self =
        Self { lengths: Lengths::None, is_cut: &|_, _| false, cut_key: "", opacity: 0.8, follows: true };
    pub const FAINT: Self = Self { opacity: 0.3, ..Self::PLAIN };
    pub const STRETCHED: Self = Self { lengths: Lengths::Drawn, opacity: 1.0, ..Self::PLAIN };
}

impl Board<'_> {
    /// The edges that may be in sight, unless they are too many for a line each.
    pub fn edges_in_sight(&self) -> Option<Vec<usize>> {
        let graph = &self.context.problem.graph;
        if graph.edges.len() <= MAX_LINES && (!self.is_crowded || graph.edges.len() <= MAX_LINES / 10) {
            return Some((0..graph.edges.len()).collect());
        }
        if self.is_crowded {
            return None;
        }
        let area = self.picture.area();
        let crosses = |&edge: &usize| {
            let (u, v) = graph.edges[edge].ends();
            Rect::around([self.pixel(u), self.pixel(v)]).grown(1.0).overlaps(area)
        };
        let edges: Vec<usize> = (0..graph.edges.len()).filter(crosses).take(MAX_LINES + 1).collect();
        (edges.len() <= MAX_LINES).then_some(edges)
    }

    pub fn shown_length(&self, lengths: Lengths, index: usize) -> Option<f64> {
        let problem = self.context.problem;
        let edge = &problem.graph.edges[index];
        let Point { x, y } = self.dots[edge.u as usize].point - self.dots[edge.v as usize].point;
        match (lengths, problem.norm) {
            (Lengths::None | Lengths::Weights, _) => None,
            (Lengths::Metric(lengths) | Lengths::Placed(lengths) | Lengths::Means(lengths), _) => Some(lengths[index]),
            (Lengths::Chances(chances), _) => Some(libm::pow(self.context.story.facts.longest, chances[index])),
            (Lengths::Drawn, _) if problem.dimension() > 2 => {
                self.context.cells.map(|cells| problem.length(edge, cells))
            }
            (Lengths::Drawn, Norm::L1) => Some(x.abs() + y.abs()),
            (Lengths::Drawn, Norm::L2) => Some((x * x + y * y).sqrt()),
        }
    }

    /// How much of an edge shows: no more than of its fainter end.
    pub fn edge_opacity(&self, edge: usize) -> f64 {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        self.dots[u].opacity.min(self.dots[v].opacity).into()
    }

    fn edge_width(&self, edge: usize) -> f64 {
        let graph = &self.context.problem.graph;
        let density = (2.2 * graph.order() as f64 / graph.edges.len() as f64).clamp(0.3, 1.0).sqrt();
        let base = (0.028 * self.camera.unit).clamp(0.9, 2.4) * density;
        let heaviness = (graph.edges[edge].weight / self.context.story.facts.mean_weight).sqrt().clamp(0.45, 3.2);
        // A few widths let a painter draw edges together.
        (4.0 * base * heaviness).round() / 4.0
    }

    pub fn edges(&mut self, look: &EdgeLook) {
        let palette = &self.context.palette;
        let in_sight = self.edges_in_sight();
        if in_sight.is_none() {
            self.dense_edges(look);
        }
        if let Some(edge) = self.followed(look) {
            // Like elastic, the band grows thinner as it stretches.
            let stretch = self.shown_length(look.lengths, edge).unwrap_or(1.0).clamp(1.0, 9.0);
            let band =
                stroke(palette.band, self.edge_width(edge) + 4.0 + (0.6 * self.radius).max(5.0) / stretch.sqrt());
            self.edge(edge, band.faded(self.edge_opacity(edge).sqrt()));
            self.key(Glyph::Line(stroke(palette.band, 9.0)), "the edge we follow");
        }
        self.lines(&in_sight.unwrap_or_default(), look);
        for edge in self.context.lit_edges() {
            if self.edge_opacity(edge) > 0.0 {
                self.edge(edge, palette.pen(palette.ink, self.edge_width(edge) + 1.5));
            }
        }
    }

    fn followed(&self, look: &EdgeLook) -> Option<usize> {
        let edge = self.context.followed_edge().filter(|&edge| look.follows && self.edge_opacity(edge) > 0.0)?;
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        [u, v].iter().any(|&end| self.picture.area().contains(self.pixel(end))).then_some(edge)
    }

    pub fn lines(&mut self, edges: &[usize], look: &EdgeLook) {
        let palette = &self.context.palette;
        let longest = self.context.story.facts.longest;
        let others_lit = self.context.view.hover.is_some() && !self.context.lit_edges().is_empty();
        let mut strokes = Vec::new();
        for &edge in edges {
            let (u, v) = self.context.problem.graph.edges[edge].ends();
            let length = self.shown_length(look.lengths, edge);
            let opacity = self.edge_opacity(edge) * if others_lit { 0.5 } else { 1.0 };
            if opacity == 0.0 {
                continue;
            }
            if (look.is_cut)(u, v) {
                let pen = palette.pen(palette.ink, self.edge_width(edge)).dashed(true);
                strokes.push((f64::MAX, edge, pen.faded(opacity)));
            } else {
                let pen = palette.pen(palette.stretch(length.unwrap_or(1.0), longest), self.edge_width(edge));
                strokes.push((length.unwrap_or(0.0), edge, pen.faded(opacity * look.opacity)));
            }
        }
        // Long edges lie on top, and edges of one look come together.
        strokes.sort_by(|a, b| a.0.total_cmp(&b.0));
        if strokes.last().is_some_and(|last| last.2.dashed) {
            self.key(Glyph::Line(palette.pen(palette.ink, 1.8).dashed(true)), look.cut_key);
        }
        if !strokes.is_empty() {
            self.length_key(look.lengths);
        }
        for (_, edge, pen) in strokes {
            if pen.dashed && pen.stroke.0[3] == u8::MAX && look.opacity == 0.0 {
                // Where edges give way to other lines, the gaps between dashes would not show on those.
                self.edge(edge, stroke(palette.paper, pen.width + 3.0));
            }
            self.edge(edge, pen);
        }
    }

    pub fn length_key(&mut self, lengths: Lengths) {
        let cells = || Glyph::Ramp("1".into(), format!("{}+", number_text(self.context.story.facts.longest)));
        match lengths {
            Lengths::None | Lengths::Weights => {}
            Lengths::Metric(_) => self.key(cells(), "length in the metric"),
            Lengths::Means(_) => self.key(cells(), "mean length"),
            Lengths::Chances(_) => self.key(Glyph::Ramp("0".into(), "100%".into()), "of draws cut it"),
            Lengths::Drawn | Lengths::Placed(_) => self.key(cells(), "edge length"),
        }
    }

    /// Every edge's number on a small graph, and otherwise the followed edge's.
    pub(super) fn edge_numbers(&mut self, look: &EdgeLook) {
        let edges = &self.context.problem.graph.edges;
        let all = (0..edges.len()).filter(|_| edges.len() <= MAX_NUMBERED && !self.context.view.bare);
        let followed = self.followed(look);
        for edge in followed.into_iter().chain(all.filter(|&edge| Some(edge) != followed)) {
            let weight = edges[edge].weight;
            let (text, meaning) = match (look.lengths, self.shown_length(look.lengths, edge)) {
                (Lengths::Weights, _) => (number_text(weight), "weight"),
                (Lengths::Chances(chances), _) => (percent(chances[edge]), ""),
                (Lengths::Drawn, Some(length)) if weight != 1.0 => {
                    (format!("{}×{}", number_text(weight), number_text(length)), "weight × length")
                }
                (_, Some(length)) => (number_text(length), ""),
                _ => return,
            };
            let (u, v) = edges[edge].ends();
            let [from, to] = [u, v].map(|end| self.pixel(end));
            let font = self.context.palette.font(13.0).bold();
            let along =
                [0.5, 0.38, 0.62, 0.27, 0.73].map(|share| from.towards(to, share) - at(0.0, self.rise(from, to)));
            if self.edge_opacity(edge) > 0.5 && self.write_at_one_of(&along, &text, font) && !meaning.is_empty() {
                self.key(Glyph::Text(text), meaning);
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

    pub fn edge(&mut self, edge: usize, pen: Style) {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        let from = self.pixel(u);
        let to = self.pixel(v);
        match self.rise(from, to) {
            0.0 => self.picture.line([from, to], pen),
            rise => self.picture.arch(from, to, rise, pen),
        }
    }
}
