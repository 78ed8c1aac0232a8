//! A sub-cluster closed into a ring, which turns against the fixed places of its region.

use super::layout::{Spot, Token};
use super::{Board, Glyph};
use crate::draw::focus::Focus;
use crate::draw::picture::{Point, Rect, at, stroke};
use crate::views::context::Context;
use pinlay_core::paper::subclusters::SubCluster;
use std::f64::consts::PI;

/// At most this many places are marked round the ring.
const MAX_PLACES: usize = 120;

pub struct Ring<'a> {
    subcluster: &'a SubCluster,
    centre: Point,
    /// To the beads' middles.
    radius: f64,
    bead: f64,
}

impl<'a> Ring<'a> {
    pub fn new(context: &Context, area: Rect, subcluster: &'a SubCluster) -> Self {
        let palette = &context.palette;
        let labels = 2.0 * palette.note().size;
        let outer = (area.size().x.min(area.size().y - labels) / 2.0 - labels - 4.0).max(10.0);
        let bead =
            (0.85 * PI * outer / (subcluster.ranks.len() as f64 + PI)).min(22.0 * palette.scale).min(outer / 4.0);
        Self { subcluster, centre: area.centre() + at(0.0, labels / 2.0), radius: outer - bead, bead }
    }

    fn around(&self, place: f64, radius: f64) -> Point {
        self.centre.around(radius, (place + 0.5) / self.subcluster.ranks.len() as f64)
    }

    /// Puts the sub-cluster's tokens on the ring, `turned` places on from their own. `order` is its cluster's.
    pub fn hang(&self, context: &Context, order: &[u32], turned: f64, tokens: &mut [Token]) {
        for (place, &vertex) in order[self.subcluster.ranks.clone()].iter().enumerate() {
            let spot = Spot::Shelf { pixel: self.around(place as f64 + turned, self.radius), arch: Point::default() };
            tokens[vertex as usize] = Token::new(context, vertex as usize, spot, self.bead.max(1.0));
        }
    }
}

impl Board<'_> {
    /// The ring's thread, its places and its seam. `turned` is shown if it has begun to turn, and then it takes the pointer.
    pub fn ring(&mut self, ring: &Ring, turned: Option<f64>) {
        let context = self.context;
        let palette = &context.palette;
        let font = palette.note();
        let count = ring.subcluster.ranks.len();
        let rim = ring.radius + ring.bead;
        self.shelf.circle(ring.centre, ring.radius, stroke(context.tint(ring.subcluster), 2.4 * ring.bead + 2.0));
        self.shelf.circle(ring.centre, ring.radius, palette.pen(context.hue(ring.subcluster.cluster), 2.5));
        let room = 2.0 * PI * rim / count as f64;
        let step = ((font.width(&count.to_string()) + 6.0) / room).ceil() as usize;
        for place in (0..count).step_by(step.max(1)).filter(|place| place + step <= count) {
            self.shelf.text(ring.around(place as f64, rim + 0.2 * ring.bead + font.size), place.to_string(), font);
        }
        self.key(Glyph::Text("0, 1, 2".into()), "the places, on the ring and on the board");

        let [inner, outer] =
            [ring.radius - 1.4 * ring.bead, rim + 1.7 * font.size].map(|radius| ring.centre - at(0.0, radius));
        self.front.line([inner, outer], palette.pen(palette.ink, 2.5));
        self.front.text(outer - at(0.0, 0.7 * font.size), "seam", palette.font(13.0).bold());
        let Some(turned) = turned else { return };
        let start = ring.centre.around(0.5 * ring.radius, 0.0);
        let swept = |step: i32| ring.centre.around(0.5 * ring.radius, f64::from(step) / 48.0 * turned / count as f64);
        if turned > 0.0 {
            self.shelf
                .line([start].into_iter().chain((1..=48).map(swept)).collect::<Vec<_>>(), stroke(palette.glow, 9.0));
        }
        self.front.plate(ring.centre, format!("τ = {}", turned.round() as usize % count), palette.font(18.0).bold());
        for place in (0..count).step_by(count / MAX_PLACES + 1) {
            let target = Rect::around([ring.around(place as f64, ring.radius)]).grown(0.6 * ring.radius);
            self.shelf.targets.push((target, Focus::Turn(place)));
        }
    }
}
