//! The vertices as dots, their labels, and the pins.

use super::dots::DIMMED;
use super::ground::MAX_PUSHPINS;
use super::{Board, Glyph};
use crate::draw::picture::{Colour, Font, Picture, Point, Rect, Style, at, fill, stroke};
use crate::draw::theme::{Palette, mark};

/// Names that do not fit their dots are written beside them, if the dots in sight are no more than this.
const MAX_NAMED: usize = 130;

/// What is written on a vertex. It is never both.
#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    Names,
    Ranks,
}

impl Board<'_> {
    /// Without motion, a thin line shows where each vertex came from during the beat.
    pub(super) fn trails(&mut self) {
        let pen = stroke(self.context.palette.glow, 3.0);
        let before = self.picture.shapes.len();
        for (vertex, was) in self.trails.iter().enumerate().filter(|_| !self.is_crowded) {
            let ends = [self.camera.pixel(was.point), self.pixel(vertex)];
            let is_seen = was.opacity.min(self.dots[vertex].opacity) > 0.5 && self.is_in_sight(ends[1]);
            if is_seen && ends[0].distance(ends[1]) > 2.0 * self.radius {
                self.picture.line(ends, pen);
            }
        }
        if self.picture.shapes.len() > before {
            self.key(Glyph::Line(pen), "where it came from");
        }
    }

    fn dots_in_sight(&self) -> Vec<usize> {
        let shown =
            self.context.problem.free_vertices().filter(|&vertex| !self.is_crowded && self.dots[vertex].opacity > 0.0);
        shown.filter(|&vertex| self.is_in_sight(self.pixel(vertex))).collect()
    }

    pub(super) fn vertices(&mut self, labels: Labels) {
        let context = self.context;
        let palette = &context.palette;
        let radius = self.radius;
        let mut shown = self.dots_in_sight();
        shown.sort_by_key(|&vertex| (self.dots[vertex].opacity.to_bits(), self.dots[vertex].colour.0));
        for &vertex in &shown {
            let dot = self.dots[vertex];
            let centre = self.pixel(vertex);
            let body = palette.paper.towards(dot.colour, dot.solid.into());
            // So small a ring would not show its colour.
            let style =
                if radius < 4.5 { fill(dot.colour) } else { stroke(dot.colour, (0.13 * radius).max(1.2)).filled(body) };
            let outline = if radius >= 5.0 { dot.outline.into() } else { 0 };
            mark(&mut self.picture, outline, centre, radius, faded_over_edges(style, dot.opacity, palette));
            if dot.opacity < 0.5 && labels == Labels::Ranks {
                continue;
            }
            self.taken.push(Rect::around([centre]).grown(0.85 * radius));
            let text = match labels {
                Labels::Names => context.name(vertex),
                Labels::Ranks => context.story.facts.rank[vertex].to_string(),
            };
            let ink = if dot.solid > 0.5 { dot.colour.ink() } else { palette.ink };
            let font = palette.font(1.0).sized(0.8 * radius).coloured(ink.faded(dot.opacity.into()));
            let fitting = font.shrunk(&text, 1.85 * radius, palette.least_text);
            if let Some(font) = fitting.filter(|font| font.size <= 1.3 * radius && !context.view.bare) {
                self.picture.text(
                    centre + at(0.0, 0.5),
                    text,
                    if labels == Labels::Ranks { font.bold() } else { font },
                );
                self.labelled.push(vertex);
            }
        }
        if labels == Labels::Ranks && !self.labelled.is_empty() {
            self.key(Glyph::Hollow("3"), "rank in the order");
        }
    }

    /// The names that do not fit their dots, wherever there is room. Those of the followed edge come first.
    pub(super) fn names_beside(&mut self, labels: Labels) {
        if labels == Labels::Ranks || self.context.view.bare {
            return;
        }
        if let Some(edge) = self.context.followed_edge() {
            let (u, v) = self.context.problem.graph.edges[edge].ends();
            [u, v].into_iter().for_each(|end| self.call_out(end));
        }
        let shown = self.dots_in_sight();
        let palette = &self.context.palette;
        let font = palette.font(1.0).sized((0.17 * self.camera.unit).clamp(palette.least_text.max(10.0), 15.0));
        if shown.len() > MAX_NAMED || self.camera.unit < 3.6 * font.size {
            return;
        }
        for vertex in shown {
            if !self.labelled.contains(&vertex) && self.dots[vertex].opacity == 1.0 {
                let name = font.fitted(&self.context.name(vertex), 1.1 * self.camera.unit);
                let below = self.pixel(vertex) + at(0.0, self.radius + 0.7 * font.size);
                if self.write_at_one_of(&[below], &name, font) {
                    self.labelled.push(vertex);
                }
            }
        }
    }

    /// Notes that `vertex` has its name on it already, so that it needs no calling out.
    pub fn note_labelled(&mut self, vertex: usize) {
        self.labelled.push(vertex);
    }

    /// Makes sure that a vertex which the words name can be found by that name.
    pub fn call_out(&mut self, vertex: usize) {
        if self.labelled.contains(&vertex) || self.dots[vertex].opacity == 0.0 || self.context.view.bare {
            return;
        }
        self.labelled.push(vertex);
        let centre = self.pixel(vertex);
        if self.is_crowded {
            self.picture.circle(
                centre,
                4.0,
                self.context.palette.pen(self.context.palette.paper, 1.5).filled(self.context.palette.ink),
            );
        }
        self.note_beside(centre, &self.context.label(vertex), self.context.palette.font(13.0).bold());
    }

    /// Writes `text` next to the dot at `centre`, on whichever side is free.
    pub fn note_beside(&mut self, centre: Point, text: &str, font: Font) {
        let across = self.radius + font.width(text) / 2.0 + 4.0;
        let down = self.radius + 0.7 * font.size + 1.0;
        let sides =
            [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)];
        let points = sides.map(|(x, y)| centre + at(x * across, y * down));
        if self.picture.area().contains(centre) && !self.write_at_one_of(&points, text, font) {
            let inside = points.into_iter().find(|&point| self.holds(font.bounds(point, text)));
            self.picture.plate(inside.unwrap_or(points[0]), text, font);
        }
    }

    fn holds(&self, bounds: Rect) -> bool {
        let area = self.camera.area.grown(4.0);
        area.contains(bounds.low) && area.contains(bounds.high)
    }

    /// Writes `text` at the first of `points` where it hides no dot or label. Tells whether there was one.
    pub fn write_at_one_of(&mut self, points: &[Point], text: &str, font: Font) -> bool {
        let is_free = |bounds: Rect| self.holds(bounds) && !self.taken.iter().any(|taken| taken.overlaps(bounds));
        let Some(&point) = points.iter().find(|&&point| is_free(font.bounds(point, text))) else { return false };
        self.taken.push(font.bounds(point, text));
        self.picture.plate(point, text, font);
        true
    }

    /// The radius of a pushpin's head.
    pub fn pin_size(&self) -> f64 {
        let is_small = self.context.problem.pins.len() > MAX_PUSHPINS || self.context.view.bare;
        if is_small { self.radius.clamp(2.5, 14.0) } else { self.radius.max(9.0 * self.context.palette.scale) }
    }

    pub fn pins(&mut self) {
        let context = self.context;
        let size = self.pin_size();
        for (index, pin) in context.problem.pins.iter().enumerate() {
            let vertex = pin.vertex as usize;
            let centre = self.pixel(vertex);
            if self.is_stud(vertex) || !self.is_in_sight(centre) {
                continue;
            }
            let letter = context.letter(index).filter(|_| !context.view.bare);
            pushpin(&mut self.picture, &context.palette, centre, size, self.dots[vertex].colour, letter);
            if context.problem.pins.len() <= MAX_PUSHPINS {
                self.taken.push(Rect::around([centre]).grown(size));
                self.labelled.extend(letter.map(|_| vertex));
            }
        }
    }
}

/// A dimmed dot still hides the edges under it, so that its label can be read.
fn faded_over_edges(style: Style, opacity: f32, palette: &Palette) -> Style {
    let body = palette.paper.towards(style.fill, opacity.into()).faded((opacity / DIMMED).min(1.0).into());
    style.faded(opacity.into()).filled(body)
}

/// A pushpin with a head of radius `size`, which is where the vertex's edges meet.
pub fn pushpin(picture: &mut Picture, palette: &Palette, head: Point, size: f64, hue: Colour, letter: Option<char>) {
    let needle = [at(-0.62, 0.7), at(0.0, 1.62), at(0.62, 0.7)].map(|corner| head + corner * size);
    picture.polygon(needle, fill(palette.ink));
    picture.circle(head, size, stroke(palette.ink, (0.14 * size).max(0.8)).filled(hue));
    if let Some(letter) = letter {
        picture.text(
            head + at(0.0, 0.06 * size),
            letter,
            palette.font(1.0).sized(1.2 * size).bold().coloured(hue.ink()),
        );
    }
}
