//! Names and numbers beside the tokens and on the edges, each where it hides nothing.

use super::edge_look::Shade;
use super::{Board, Glyph};
use crate::draw::picture::{Font, Point, Rect, at};
use pinlay_core::words::{number_text, percent};

/// Names that do not fit their dots are written beside them, if the dots in sight are no more than this.
const MAX_NAMED: usize = 130;
/// Up to this many pins have their names beside their letters.
const MAX_NAMED_PINS: usize = 12;
/// Up to this many edges, each carries its number.
const MAX_NUMBERED: usize = 22;

impl Board<'_> {
    pub(super) fn labels(&mut self) {
        if self.context.view.bare {
            return;
        }
        self.edge_numbers();
        if let Some(edge) = self.followed() {
            let (u, v) = self.context.problem.graph.edges[edge].ends();
            [u, v].into_iter().for_each(|end| self.call_out(end));
        }
        if !self.context.is_tiled() {
            self.pin_names();
            self.names_beside();
        }
    }

    fn pin_names(&mut self) {
        let context = self.context;
        let font = context.palette.font(12.0).bold();
        for pin in context.problem.pins.iter().filter(|_| context.problem.pins.len() <= MAX_NAMED_PINS) {
            let vertex = pin.vertex as usize;
            let name = font.fitted(&context.name(vertex), 110.0 * context.palette.scale);
            if self.dots[vertex].opacity > 0.5 && self.space.area.contains(self.pixel(vertex)) {
                self.write_at_one_of(&self.sides(vertex, &name, font), &name, font);
            }
        }
    }

    /// The names that do not fit their dots, wherever there is room.
    fn names_beside(&mut self) {
        let shown = self.dots_in_sight();
        let palette = &self.context.palette;
        let font = palette.font(1.0).sized((0.17 * self.camera.unit).min(15.0).max(palette.least_text.max(10.0)));
        if shown.len() > MAX_NAMED || self.camera.unit < 3.6 * font.size {
            return;
        }
        for vertex in shown {
            let dot = self.dots[vertex];
            if !self.is_labelled(vertex) && dot.opacity == 1.0 && !dot.is_shelved {
                let name = font.fitted(&self.context.name(vertex), 1.1 * self.camera.unit);
                // From a corner, a name could be taken for a neighbour's.
                let [above, right, left, below, ..] = self.sides(vertex, &name, font);
                self.write_at_one_of(&[below, above, right, left], &name, font);
            }
        }
    }

    /// Every edge's number on a small graph, and otherwise the followed edge's.
    fn edge_numbers(&mut self) {
        let context = self.context;
        let edges = &context.problem.graph.edges;
        let look = self.looks[1];
        let inks = self.inks();
        let followed = self.followed();
        let others = (0..edges.len()).filter(|&edge| edges.len() <= MAX_NUMBERED && Some(edge) != followed);
        for edge in followed.into_iter().chain(others) {
            let weight = edges[edge].weight;
            let length = self.length(edge);
            let (text, meaning) = match (look.shade, look.value(context, edge, length)) {
                (Shade::Weight, _) => (number_text(weight), "weight"),
                (Shade::CutChance, Some(chance)) => (percent(chance), ""),
                (Shade::Length | Shade::Stretch, _) if weight == 1.0 => (number_text(length), ""),
                (Shade::Length | Shade::Stretch, _) => {
                    (format!("{}×{}", number_text(weight), number_text(length)), "weight × length")
                }
                (_, Some(value)) => (number_text(value), ""),
                (_, None) => continue,
            };
            let (u, v) = edges[edge].ends();
            let is_seen = self.dots[u].progress.min(self.dots[v].progress) > 0.9 && self.ink(&inks, edge).opacity > 0.5;
            let along = [0.5, 0.38, 0.62, 0.27, 0.73].map(|share| self.curve(edge).at(share));
            if is_seen && self.write_at_one_of(&along, &text, context.palette.font(13.0).bold()) && !meaning.is_empty()
            {
                self.key(Glyph::Text(text), meaning);
            }
        }
    }

    fn is_labelled(&self, vertex: usize) -> bool {
        let own = match self.context.problem.pin_index(vertex) {
            Some(pin) => self.context.letter(pin).is_some(),
            None => self.name_inside(vertex).is_some_and(|(name, _)| name == self.context.name(vertex)),
        };
        self.labelled.contains(&vertex) || (own && self.context.view.plain.is_none())
    }

    /// Notes that `vertex` has its name on it already, so that it needs no calling out.
    pub fn note_labelled(&mut self, vertex: usize) {
        self.labelled.push(vertex);
    }

    /// Makes sure that a vertex which the words name can be found by that name.
    pub fn call_out(&mut self, vertex: usize) {
        let context = self.context;
        let palette = &context.palette;
        if self.is_labelled(vertex) || self.dots[vertex].opacity == 0.0 || context.view.bare {
            return;
        }
        self.labelled.push(vertex);
        if self.radius(vertex) < 3.0 {
            self.front.circle(self.pixel(vertex), 4.0, palette.pen(palette.paper, 1.5).filled(palette.ink));
        }
        self.note_beside(vertex, &context.label(vertex), palette.font(13.0).bold());
    }

    /// The points round a token at which `text` may stand.
    fn sides(&self, vertex: usize, text: &str, font: Font) -> [Point; 8] {
        let across = self.radius(vertex) + font.width(text) / 2.0 + 4.0;
        let down = self.radius(vertex) + 0.7 * font.size + 1.0;
        let sides =
            [(0.0, -1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)];
        sides.map(|(x, y)| self.pixel(vertex) + at(x * across, y * down))
    }

    /// Writes `text` next to a token, on whichever side is free.
    pub fn note_beside(&mut self, vertex: usize, text: &str, font: Font) {
        let points = self.sides(vertex, text, font);
        if self.ground.area().contains(self.pixel(vertex)) && !self.write_at_one_of(&points, text, font) {
            let inside = points.into_iter().find(|&point| self.holds(font.bounds(point, text)));
            self.front.plate(inside.unwrap_or(points[0]), text, font);
        }
    }

    fn holds(&self, bounds: Rect) -> bool {
        let area = self.space.area.grown(4.0);
        area.contains(bounds.low) && area.contains(bounds.high)
    }

    fn hides_a_dot(&self, bounds: Rect) -> bool {
        let is_under = |vertex: usize| {
            let dot = &self.dots[vertex];
            dot.opacity > 0.5 && Rect::around([dot.pixel]).grown(0.85 * self.radius(vertex)).overlaps(bounds)
        };
        !self.context.is_tiled() && (0..self.dots.len()).any(is_under)
    }

    /// Writes `text` at the first of `points` where it hides no dot or label. Tells whether there was one.
    pub fn write_at_one_of(&mut self, points: &[Point], text: &str, font: Font) -> bool {
        let is_free = |bounds: Rect| {
            self.holds(bounds) && !self.taken.iter().any(|taken| taken.overlaps(bounds)) && !self.hides_a_dot(bounds)
        };
        let Some(&point) = points.iter().find(|&&point| is_free(font.bounds(point, text))) else { return false };
        self.taken.push(font.bounds(point, text));
        self.front.plate(point, text, font);
        true
    }
}
