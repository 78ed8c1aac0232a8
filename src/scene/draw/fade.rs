//! Fading shapes, and fading from one set of them to another.

use super::easing::between;
use super::picture::{Colour, Point, Shape};
use rustc_hash::{FxHashSet, FxHasher};
use std::hash::Hasher;

/// The share of a beat by which the scenery of the beat before has gone.
pub const CROSS_FADE_SHARE: f64 = 0.3;

impl Shape {
    pub fn fade(&mut self, opacity: f64) {
        let fade = |colour: &mut Colour| *colour = colour.faded(opacity);
        match self {
            Self::Path { style, .. } | Self::Circle { style, .. } => *style = style.faded(opacity),
            Self::Text { font, .. } => fade(&mut font.colour),
            Self::Pixels { colours, .. } => colours.iter_mut().for_each(fade),
            Self::Strokes(strokes) => strokes.iter_mut().for_each(|stroke| fade(&mut stroke.colour)),
            Self::Tiles(tiles) => tiles.iter_mut().for_each(|tile| fade(&mut tile.colour)),
        }
    }

    /// Equal for shapes that have the same place and colours.
    fn fingerprint(&self) -> u64 {
        let mut hasher = FxHasher::default();
        let mut add = |point: Point, colour: Colour| {
            hasher.write_u64(point.x.to_bits());
            hasher.write_u64(point.y.to_bits());
            hasher.write_u32(u32::from_le_bytes(colour.0));
        };
        match self {
            Self::Path { points, style, .. } => {
                add(points[0], style.fill);
                points.iter().for_each(|&point| add(point, style.stroke));
            }
            Self::Circle { centre, radius, style } => {
                add(*centre, style.fill);
                add(*centre * *radius, style.stroke);
            }
            Self::Text { point, text, font } => text.bytes().for_each(|byte| add(*point * byte.into(), font.colour)),
            Self::Pixels { area, colours, .. } => colours.iter().for_each(|&colour| add(area.low, colour)),
            Self::Strokes(strokes) => strokes.iter().for_each(|stroke| add(stroke.curve.to, stroke.colour)),
            Self::Tiles(tiles) => tiles.iter().for_each(|tile| add(tile.centre * tile.half, tile.colour)),
        }
        hasher.finish()
    }
}

/// Makes `shapes` what is seen `share` of the way through a beat that began with `before`. What is in both stays as it
/// is. What is new comes in before the rest has gone, so that the paper never shows through.
pub fn cross_fade(before: Vec<Shape>, shapes: &mut Vec<Shape>, share: f64) {
    let [old, new] = [&before, &*shapes].map(|shapes| shapes.iter().map(Shape::fingerprint).collect::<Vec<_>>());
    let [is_old, is_new] = [&old, &new].map(|prints| prints.iter().copied().collect::<FxHashSet<_>>());
    let coming = between(share, 0.0, CROSS_FADE_SHARE / 2.0);
    for (shape, _) in shapes.iter_mut().zip(&new).filter(|(_, print)| coming < 1.0 && !is_old.contains(print)) {
        shape.fade(coming);
    }
    for (mut shape, _) in before.into_iter().zip(&old).filter(|(_, print)| !is_new.contains(print)) {
        shape.fade(1.0 - between(share, 0.0, CROSS_FADE_SHARE));
        shapes.push(shape);
    }
}
