//! Marks on single tokens. A sketch only approximates its metric, so a distance is never drawn as a circle: that would
//! take in vertices which do not belong.

use super::{Board, Glyph};
use crate::draw::picture::{Colour, Point, Tile, fill, stroke};

impl Board<'_> {
    /// A patch of colour behind each of these vertices, grown to the share given of its full size.
    pub fn haloes(&mut self, haloes: impl Iterator<Item = (usize, Colour, f64)>) {
        let halo = |(vertex, colour, grown): (usize, Colour, f64)| {
            let dot = &self.dots[vertex];
            Tile { centre: dot.pixel, half: (1.6 * dot.radius + 1.0) * grown, colour }
        };
        let haloes: Vec<Tile> = haloes.filter(|halo| halo.2 > 0.0).map(halo).collect();
        if self.context.is_tiled() {
            return self.ground.tiles(haloes);
        }
        haloes.into_iter().for_each(|halo| self.ground.circle(halo.centre, halo.half, fill(halo.colour)));
    }

    /// Lights `vertices`, which lie within some distance.
    pub fn light(&mut self, vertices: &[u32], grown: f64, meaning: &str) {
        let colour = self.context.palette.glow;
        self.haloes(vertices.iter().map(|&vertex| (vertex as usize, colour, grown)));
        self.key(Glyph::Disc(colour), meaning);
    }

    pub(super) fn ring_round(&mut self, vertex: usize) {
        let palette = &self.context.palette;
        self.front.circle(self.pixel(vertex), 1.25 * self.radius(vertex) + 3.0, palette.pen(palette.ink, 2.5));
    }

    /// A ring round the vertex that the words are about, and its name.
    pub fn single_out(&mut self, vertex: usize) {
        self.ring_round(vertex);
        self.call_out(vertex);
    }

    /// A star on the shoulder of a vertex that is a centre.
    pub fn star(&mut self, vertex: usize) {
        let palette = &self.context.palette;
        let radius = self.radius(vertex);
        let shape = star(self.pixel(vertex).around(1.1 * radius, 0.125), (0.5 * radius).max(7.0));
        self.front
            .polygon(shape, stroke(palette.paper, 1.2).filled(palette.ink).faded(self.dots[vertex].opacity.sqrt()));
    }
}

pub fn star(centre: Point, radius: f64) -> Vec<Point> {
    (0..10)
        .map(|corner| centre.around(if corner % 2 == 0 { radius } else { 0.45 * radius }, f64::from(corner) / 10.0))
        .collect()
}
