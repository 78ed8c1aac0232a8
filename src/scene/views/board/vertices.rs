//! The tokens, as dots with names or as tiles, and the pins.

use super::Board;
use super::layout::DIMMED;
use crate::draw::picture::{Colour, Font, Picture, Point, Tile, at, fill, stroke};
use crate::draw::theme::{Palette, mark};
use crate::story::facts::MAX_PUSHPINS;

impl Board<'_> {
    pub(super) fn dots_in_sight(&self) -> Vec<usize> {
        let is_seen = |&vertex: &usize| self.dots[vertex].opacity > 0.0 && self.is_in_sight(self.pixel(vertex));
        self.context.problem.free_vertices().filter(is_seen).collect()
    }

    /// Dimmed tokens lie lowest, and those in the air highest.
    fn height(&self, vertex: usize) -> u8 {
        let dot = &self.dots[vertex];
        u8::from(dot.opacity > 0.5) + u8::from(dot.progress > 0.0 && dot.progress < 1.0)
    }

    pub(super) fn vertices(&mut self) {
        let palette = &self.context.palette;
        let mut shown = self.dots_in_sight();
        shown.sort_by_key(|&vertex| self.height(vertex));
        for vertex in shown {
            let dot = self.dots[vertex];
            // A dimmed dot still hides the edges under it.
            let presence = (dot.opacity / DIMMED).min(1.0);
            let [body, rim] = [dot.colour, dot.colour.towards(palette.ink, 0.45)]
                .map(|colour| palette.paper.towards(colour, dot.opacity).faded(presence));
            let style = stroke(rim, (0.07 * dot.radius).max(0.8)).filled(body);
            mark(
                &mut self.ground,
                if dot.radius >= 5.0 { dot.outline.into() } else { 0 },
                dot.pixel,
                dot.radius,
                style,
            );
            if let Some((name, font)) = self.name_inside(vertex) {
                let ink = if dot.opacity > 0.6 { body.ink() } else { palette.ink };
                self.ground.text(dot.pixel + at(0.0, 0.5), name, font.coloured(ink.faded(dot.opacity)));
            }
        }
    }

    /// The name of a free vertex, if it can be written on its dot. A bead has no room beside it, so its name is cut short.
    pub(super) fn name_inside(&self, vertex: usize) -> Option<(String, Font)> {
        let context = self.context;
        let dot = &self.dots[vertex];
        let least = context.palette.least_text;
        if context.view.bare || context.is_tiled() || least > dot.radius * if dot.is_shelved { 0.85 } else { 1.3 } {
            return None;
        }
        let name = context.name(vertex);
        let font = context.palette.font(1.0).sized(0.8 * dot.radius);
        let room = 2.05 * dot.radius;
        match font.shrunk(&name, room, least) {
            Some(font) => Some((name, font)),
            None if dot.is_shelved => {
                let short = font.sized(least).fitted(&name, room);
                (short.chars().count() > 2).then_some((short, font.sized(least)))
            }
            None => None,
        }
    }

    pub fn tiles(&mut self) {
        let paper = self.context.palette.paper;
        let mut layers: [Vec<Tile>; 3] = Default::default();
        for (vertex, dot) in self.dots.iter().enumerate() {
            if dot.opacity > 0.0 && self.is_in_sight(dot.pixel) && !self.is_stud(vertex) {
                let colour = match dot.opacity {
                    1.0 => dot.colour,
                    opacity => paper.towards(dot.colour, opacity).faded((opacity / DIMMED).min(1.0)),
                };
                layers[usize::from(self.height(vertex))].push(Tile { centre: dot.pixel, half: dot.radius, colour });
            }
        }
        self.ground.tiles(layers.concat());
    }

    /// A dot's radius, or that of a pushpin's head, which is large enough for its letter.
    pub fn radius(&self, vertex: usize) -> f64 {
        let context = self.context;
        let own = self.dots[vertex].radius;
        match context.problem.pin_index(vertex) {
            None => own,
            Some(_) if context.problem.pins.len() > MAX_PUSHPINS || context.view.bare => own.clamp(2.5, 14.0),
            Some(_) if context.is_tiled() && context.problem.pins.len() > 12 => 7.0 * context.palette.scale,
            Some(_) => own.clamp(10.0 * context.palette.scale, 23.0 * context.palette.scale),
        }
    }

    pub fn pins(&mut self) {
        let context = self.context;
        for (index, pin) in context.problem.pins.iter().enumerate() {
            let vertex = pin.vertex as usize;
            let dot = self.dots[vertex];
            if self.is_stud(vertex) || dot.opacity == 0.0 || !self.is_in_sight(dot.pixel) {
                continue;
            }
            let size = self.radius(vertex);
            let letter =
                context.letter(index).filter(|_| !context.view.bare && 1.2 * size >= context.palette.least_text - 1.0);
            let opacity = if dot.opacity < DIMMED { dot.opacity } else { dot.opacity.sqrt() };
            self.faded(opacity, |board| {
                pushpin(&mut board.ground, &context.palette, dot.pixel, size, context.hue(index), letter);
            });
        }
    }
}

/// A pushpin with a head of radius `size`, which is where the vertex's edges meet.
pub fn pushpin(picture: &mut Picture, palette: &Palette, head: Point, size: f64, hue: Colour, letter: Option<char>) {
    let needle = [at(-0.62, 0.7), at(0.0, 1.62), at(0.62, 0.7)].map(|corner| head + corner * size);
    picture.polygon(needle, fill(palette.ink));
    picture.circle(head, size, stroke(palette.ink, (0.14 * size).max(0.8)).filled(hue));
    if let Some(letter) = letter {
        let font = palette.font(1.0).sized((1.2 * size).max(palette.least_text)).bold().coloured(hue.ink());
        picture.text(head + at(0.0, 0.06 * size), letter, font);
    }
}
