//! Marks on sets of vertices in a sketch. A sketch only approximates its metric, so no circle or hull is drawn on it:
//! either would take in vertices that do not belong.

use super::{Board, Glyph};
use crate::draw::picture::{Colour, Point, bowed, fill, stroke};

/// Groups are outlined while the graph has at most this many vertices. Larger graphs colour their dots.
const MAX_GROUPED: usize = 400;
const MAX_READ: usize = 40;

impl Board<'_> {
    /// A disc behind each of `vertices`.
    pub fn light(&mut self, vertices: &[u32], opacity: f64, meaning: &str) {
        let colour = self.context.palette.glow;
        for &vertex in vertices.iter().take(super::MAX_DOTS) {
            self.picture.circle(self.pixel(vertex as usize), 1.5 * self.radius + 3.0, fill(colour.faded(opacity)));
        }
        self.key(Glyph::Disc(colour), meaning);
    }

    /// A ring round the vertex that the words are about, and its name.
    pub fn single_out(&mut self, vertex: usize) {
        let palette = &self.context.palette;
        self.picture.circle(self.pixel(vertex), 1.25 * self.radius + 3.0, palette.pen(palette.ink, 2.5));
        self.call_out(vertex);
    }

    pub fn can_group(order: usize) -> bool {
        order <= MAX_GROUPED
    }

    /// A disc for each of `members`.
    pub fn shade(&mut self, members: &[u32], colour: Colour) {
        for &vertex in members {
            self.picture.circle(self.pixel(vertex as usize), 1.5 * self.radius + 1.0, fill(colour));
        }
    }

    /// Where there are too many ranks to take in by reading them, a colour for each.
    pub fn shade_ranks(&mut self, order: &[u32]) {
        let palette = &self.context.palette;
        if order.len() > MAX_READ && Self::can_group(self.dots.len()) {
            for (rank, &vertex) in order.iter().enumerate() {
                self.shade(&[vertex], palette.sequence(rank as f64 / order.len() as f64));
            }
        }
        if order.len() > MAX_READ || !Self::can_group(self.dots.len()) {
            self.key(Glyph::Sequence, "rank, from first to last");
        }
    }

    /// One shape that holds `members`: a disc for each, joined along their shortest spanning tree.
    pub fn group(&mut self, members: &[u32], body: Colour, rim: Colour) {
        let points: Vec<Point> = members.iter().map(|&vertex| self.pixel(vertex as usize)).collect();
        let others = (0..self.dots.len())
            .filter(|&vertex| self.dots[vertex].opacity == 1.0 && !members.contains(&(vertex as u32)));
        let others: Vec<Point> = others.map(|vertex| self.pixel(vertex)).collect();
        let links: Vec<_> =
            spanning_tree(&points).into_iter().map(|ends| (ends, self.clearest_bow(ends, &others))).collect();
        for (colour, margin) in [(rim, 1.5 * self.context.palette.scale), (body, 0.0)] {
            points.iter().for_each(|&point| self.picture.circle(point, 1.4 * self.radius + 1.0 + margin, fill(colour)));
            for &([from, to], bow) in &links {
                let width = if bow == 0.0 { 1.1 } else { 0.35 } * self.radius;
                self.picture.bow(from, to, bow, stroke(colour, width + 2.0 * margin));
            }
        }
    }

    /// How far a link must bow to pass clear of `others`, which would seem to belong if it ran through them.
    fn clearest_bow(&self, [from, to]: [Point; 2], others: &[Point]) -> f64 {
        let trouble = |bow: &f64| {
            let path = bowed(from, to, *bow);
            let is_hit = |other: &&Point| path.iter().any(|point| point.distance(**other) < 1.5 * self.radius);
            others.iter().filter(is_hit).count()
                + usize::from(!path.iter().all(|&point| self.camera.area.contains(point)))
        };
        [0.0, 0.15, -0.15, 0.3, -0.3].into_iter().min_by_key(trouble).unwrap_or(0.0)
    }

    /// A star on the shoulder of a vertex that is a centre.
    pub fn star(&mut self, vertex: usize, opacity: f64) {
        let palette = &self.context.palette;
        let centre = self.pixel(vertex).around(1.1 * self.radius, 0.125);
        let size = (0.5 * self.radius).max(8.0);
        self.picture.polygon(star(centre, size), stroke(palette.paper, 1.2).filled(palette.ink).faded(opacity));
        self.key(Glyph::Star, "a centre");
    }
}

pub fn star(centre: Point, radius: f64) -> Vec<Point> {
    (0..10)
        .map(|corner| centre.around(if corner % 2 == 0 { radius } else { 0.45 * radius }, f64::from(corner) / 10.0))
        .collect()
}

/// Prim's, on the complete graph of `points`.
fn spanning_tree(points: &[Point]) -> Vec<[Point; 2]> {
    let length = |link: &[Point; 2]| link[0].distance(link[1]);
    let mut waiting: Vec<[Point; 2]> = points.iter().skip(1).map(|&point| [points[0], point]).collect();
    let mut links = Vec::new();
    while let Some(next) = (0..waiting.len()).min_by(|&a, &b| length(&waiting[a]).total_cmp(&length(&waiting[b]))) {
        let link = waiting.swap_remove(next);
        for other in waiting.iter_mut().filter(|other| link[1].distance(other[1]) < length(other)) {
            other[0] = link[1];
        }
        links.push(link);
    }
    links
}
