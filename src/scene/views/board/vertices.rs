//! The vertices as dots or pixels, their names, and the pins.

use super::Board;
use super::dots::Dot;
use crate::scene::draw::picture::{Colour, Picture, Point, at, fill, stroke};
use crate::scene::draw::theme::{Palette, mark};

use super::ground::MOST_PUSHPINS;

impl Board<'_> {
    pub fn colour(&self, vertex: usize) -> Colour {
        let context = self.context;
        let dot = self.dots[vertex];
        let plain = context.palette.muted;
        match context.cluster_of(vertex) {
            Some(cluster) if dot.claimed >= 1.0 => context.hue(cluster),
            Some(cluster) => plain.towards(context.hue(cluster), dot.claimed.into()),
            None => plain,
        }
    }

    pub fn pixels(&mut self) {
        let colour = |(vertex, dot): (usize, &Dot)| {
            (dot.point, self.colour(vertex).faded(f64::from(dot.opacity * (0.4 - 0.12 * dot.solid))))
        };
        self.raster(self.dots.iter().enumerate().filter(|(vertex, _)| !self.is_stud(*vertex)).map(colour).collect());
    }

    /// Without motion, a thin line shows where each vertex came from during the beat.
    pub fn trails(&mut self) {
        for (vertex, was) in self.trails.iter().enumerate().filter(|_| !self.is_crowded) {
            let ends = [self.camera.pixel(was.point), self.pixel(vertex)];
            if was.opacity > 0.5 && ends[0].distance(ends[1]) > self.radius && self.is_in_sight(ends[1]) {
                self.picture.line(ends, stroke(self.context.palette.muted.faded(0.35), 1.0).dashed(true));
            }
        }
    }

    pub fn vertices(&mut self) {
        let context = self.context;
        let palette = &self.context.palette;
        let radius = self.radius;
        let shown =
            context.problem.free_vertices().filter(|&vertex| !self.is_crowded && self.dots[vertex].opacity > 0.0);
        let mut shown: Vec<usize> = shown.filter(|&vertex| self.is_in_sight(self.pixel(vertex))).collect();
        shown.sort_by_key(|&vertex| context.cluster_of(vertex).unwrap_or(0));
        for &vertex in &shown {
            let dot = self.dots[vertex];
            let colour = self.colour(vertex);
            let centre = self.pixel(vertex);
            let body = palette.paper.towards(colour, f64::from(dot.solid).max(0.14 * f64::from(dot.claimed)));
            let outline = context
                .cluster_of(vertex)
                .filter(|_| dot.claimed > 0.5 && radius >= 5.0)
                .map_or(0, |cluster| context.hue_number(cluster));
            let style = if dot.solid == 1.0 && radius < 6.0 {
                fill(body)
            } else if dot.solid == 0.0 && radius < 4.5 {
                // So small a ring hides nothing, and filling a thousand would cost a fifth of the frame.
                stroke(colour, palette.scale)
            } else {
                stroke(colour, (0.17 * radius).max(1.0) * palette.scale).filled(body)
            };
            mark(&mut self.picture, outline, centre, radius, style.faded(dot.opacity.into()));
        }
        for vertex in shown {
            let dot = self.dots[vertex];
            let name = &context.problem.graph.names[vertex];
            let ink = if dot.solid > 0.5 { self.colour(vertex).ink() } else { palette.ink };
            let mut font = palette.font(1.0).coloured(ink.faded(dot.opacity.into()));
            font.size = (0.95 * radius).min(16.0);
            if font.size >= 8.0 && name.len() <= 4 && font.width(name) <= 2.0 * radius {
                self.picture.text(self.pixel(vertex) + at(0.0, 0.5), context.name(vertex), font);
            } else if context.cells.is_some() && dot.opacity == 1.0 {
                self.name_below(vertex, radius);
            }
        }
    }

    pub fn name_below(&mut self, vertex: usize, clearance: f64) {
        let mut font = self.context.palette.font(1.0);
        font.size = (0.215 * self.camera.unit).min(14.0);
        if font.size >= 8.5 && !self.context.view.bare {
            let name = font.fitted(&self.context.name(vertex), self.camera.unit * 1.04);
            self.picture.plate(self.pixel(vertex) + at(0.0, clearance + 0.66 * font.size + 1.0), name, font);
        }
    }

    /// About the radius of a pushpin's head, and how far it stands above its point.
    pub fn pin_size(&self) -> f64 {
        let is_small = self.context.problem.pins.len() > MOST_PUSHPINS || self.context.view.bare;
        if is_small { (0.3 * self.camera.unit).clamp(2.5, 14.0) } else { (0.27 * self.camera.unit).clamp(8.0, 21.0) }
    }

    pub fn pins(&mut self) {
        let context = self.context;
        let palette = &self.context.palette;
        let is_many = context.problem.pins.len() > MOST_PUSHPINS;
        let size = self.pin_size();
        for (index, pin) in context.problem.pins.iter().enumerate() {
            let vertex = pin.vertex as usize;
            let tip = self.pixel(pin.vertex as usize);
            if self.is_stud(vertex) || !self.is_in_sight(tip) {
                continue;
            }
            let hue = if context.story.made.is_none() && is_many { palette.muted } else { context.hue(index) };
            pushpin(&mut self.picture, palette, tip, size, hue, (!is_many).then_some(index + 1));
            if !is_many {
                self.name_below(vertex, 0.6 * size);
            }
        }
    }
}

/// A pushpin whose point is on `tip`, with a head of radius `size`.
pub fn pushpin(picture: &mut Picture, palette: &Palette, tip: Point, size: f64, hue: Colour, number: Option<usize>) {
    let head = tip - at(0.0, 0.9 * size);
    let pen = stroke(palette.ink, (0.1 * size).max(0.8));
    picture.polygon(
        [head + at(-0.42 * size, 0.0), tip + at(0.0, 0.7 * size), head + at(0.42 * size, 0.0)],
        pen.filled(palette.ink),
    );
    picture.circle(head, 0.85 * size, pen.filled(hue));
    if let Some(number) = number.filter(|_| size >= 7.0) {
        let mut font = palette.font(1.0).bold().coloured(hue.ink());
        font.size = 1.15 * size;
        picture.text(head + at(0.0, 0.06 * size), number.to_string(), font);
    }
}
