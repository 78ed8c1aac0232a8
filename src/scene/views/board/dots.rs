//! The one way in which tokens move from a layout to the next.

use super::camera::Camera;
use super::layout::{Layout, Spot, Token};
use super::space::Space;
use crate::draw::easing::{between, mix};
use crate::draw::picture::{Colour, Point};
use crate::views::context::Context;

/// A few dots on a large board may be wider than their cells.
const MIN_RADIUS: f64 = 2.5;
const MIN_RADIUS_OF_FEW: f64 = 4.5;
const FEW: usize = 60;
const MAX_RADIUS: f64 = 23.0;
/// A token of the plane fades out over this many pixels as it passes under the shelf.
const FADING_DEPTH: f64 = 8.0;

/// A token as it is drawn at one instant.
#[derive(Clone, Copy)]
pub struct Dot {
    pub pixel: Point,
    pub radius: f64,
    pub colour: Colour,
    pub outline: u8,
    pub opacity: f64,
    /// How far it has come from the layout before, from 0 to 1.
    pub progress: f64,
    /// 1 on a cell, where its edges must bow round other tokens, and 0 well away from one.
    pub seated: f64,
    /// See [`Spot::Shelf`].
    pub arch: Point,
    pub is_shelved: bool,
}

/// Turns the tokens of one layout into dots, as `camera` sees them.
struct Lens<'a> {
    camera: &'a Camera,
    /// The layout's own camera and shelf say which tokens it hides.
    own_camera: Camera,
    shelf: f64,
    space: &'a Space,
    radii: [f64; 2],
}

impl<'a> Lens<'a> {
    fn new(context: &Context, space: &'a Space, camera: &'a Camera, layout: &Layout) -> Self {
        let own_camera = Camera::new(context, space.plane, space.board(layout.shelf), layout.frame);
        let least =
            if context.story.facts.tokens <= FEW && !context.view.bare { MIN_RADIUS_OF_FEW } else { MIN_RADIUS };
        let radii = if context.is_tiled() { [0.0, f64::MAX] } else { [least, MAX_RADIUS * context.palette.scale] };
        Self { camera, own_camera, shelf: layout.shelf, space, radii }
    }

    #[inline]
    fn dot(&self, token: &Token) -> Dot {
        let Token { spot, size, colour, outline, opacity, .. } = *token;
        let on_shelf = |pixel: Point, arch: Point| Dot {
            pixel,
            radius: size,
            colour,
            outline,
            opacity,
            progress: 1.0,
            seated: 0.0,
            arch,
            is_shelved: true,
        };
        match spot {
            Spot::Shelf { pixel, arch } => on_shelf(pixel, arch),
            Spot::Floating(point) | Spot::Cell(point) => {
                let depth = self.space.depth_in_shelf(self.shelf, self.own_camera.pixel(point));
                Dot {
                    radius: (size * self.camera.unit).clamp(self.radii[0], self.radii[1]),
                    opacity: if depth > 0.0 { opacity * (1.0 - depth / FADING_DEPTH).max(0.0) } else { opacity },
                    seated: f64::from(matches!(spot, Spot::Cell(_))),
                    is_shelved: false,
                    ..on_shelf(self.camera.pixel(point), Point::default())
                }
            }
        }
    }
}

impl Dot {
    #[inline]
    fn towards(self, other: Self, progress: f64) -> Self {
        let nearer = if progress < 0.5 { self } else { other };
        // Edges run straight while their ends are in the air.
        let seated = if self.pixel == other.pixel { 1.0 } else { (8.0 * (progress - 0.5).abs() - 3.0).max(0.0) };
        Self {
            pixel: self.pixel.towards(other.pixel, progress),
            radius: mix(self.radius, other.radius, progress),
            colour: if self.colour == other.colour { self.colour } else { self.colour.towards(other.colour, progress) },
            opacity: mix(self.opacity, other.opacity, progress),
            progress,
            seated: nearer.seated * seated,
            arch: self.arch.towards(other.arch, progress),
            ..nearer
        }
    }
}

/// The dots at `share` of the way from `before` to `layout`.
pub fn on_the_way(
    context: &Context,
    space: &Space,
    camera: &Camera,
    before: Option<&Layout>,
    layout: &Layout,
    share: f64,
) -> Vec<Dot> {
    let lens = Lens::new(context, space, camera, layout);
    let Some(before) = before else { return layout.tokens.iter().map(|token| lens.dot(token)).collect() };
    let earlier_lens = Lens::new(context, space, camera, before);
    let moved = |(was, token): (&Token, &Token)| match between(share, token.turn[0], token.turn[1]) {
        1.0 => lens.dot(token),
        progress => earlier_lens.dot(was).towards(lens.dot(token), progress),
    };
    before.tokens.iter().zip(&layout.tokens).map(moved).collect()
}
