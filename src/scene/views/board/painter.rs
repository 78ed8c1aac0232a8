//! The board while it is being painted: its camera, its dots, and the marks that its legend must explain.

use super::camera::Camera;
use super::dots::Dot;
use crate::draw::density::MAX_DOTS;
use crate::draw::easing::ease;
use crate::draw::picture::{Colour, Picture, Point, Rect, Style};
use crate::views::context::Context;
use crate::views::title::title_height;
use pinlay_core::problem::Cell;

/// Outlines and borders are drawn round up to this many cells.
pub const MAX_OUTLINED: usize = 4000;

pub const LEGEND_LINE_HEIGHT: f64 = 19.0;

pub struct Board<'a> {
    pub context: &'a Context<'a>,
    pub camera: Camera,
    pub dots: Vec<Dot>,
    pub picture: Picture,
    /// The dots' radius, in pixels.
    pub radius: f64,
    /// Whether too many vertices are in sight to draw each.
    pub is_crowded: bool,
    /// Whether this frame will soon give way to the next, so that a large graph may be drawn with less care.
    pub is_moving: bool,
    /// Where the vertices were a beat ago, for lines that stand in for motion.
    pub trails: Vec<Dot>,
    pub(super) keys: Vec<(Glyph, String)>,
    /// The pixels that labels have taken.
    pub(super) taken: Vec<Rect>,
    /// The vertices whose label is on the board.
    pub(super) labelled: Vec<usize>,
}

impl<'a> Board<'a> {
    /// The pixels that the board may use in a picture of `size`.
    pub fn area(context: &Context, size: Point) -> Rect {
        // On a large board, a pin on the rim is wider than its cell.
        let margin = if context.problem.order() > 400 && !context.view.bare { 16.0 } else { 4.0 };
        let mut area = Rect { low: Point::default(), high: size }.grown(-margin);
        area.low.y += title_height(context, size.x);
        area.high.y -= legend_height(context, size);
        area
    }

    /// `earlier` is where another picture had the vertices, on the plane, for the view to glide from.
    pub fn new(context: &'a Context<'a>, size: Point, camera: Camera, mut dots: Vec<Dot>, earlier: &[Point]) -> Self {
        let picture = Picture::new(size, context.palette.paper);
        if earlier.len() == dots.len() && context.view.glide < 1.0 {
            for vertex in context.problem.free_vertices() {
                dots[vertex].point = earlier[vertex].towards(dots[vertex].point, ease(context.view.glide));
            }
        }
        if let Some((vertex, cell)) = &context.view.drag
            && let Some(dot) = dots.get_mut(*vertex).filter(|_| cell.len() <= pinlay_core::problem::limits::DIMENSION)
        {
            dot.point = camera.plane.cell(Cell::new(cell));
        }
        let in_sight =
            dots.iter().filter(|dot| picture.area().contains(camera.pixel(dot.point))).take(MAX_DOTS + 1).count();
        let share = if context.problem.dimension() == 1 { 0.4 } else { 0.27 };
        let radius = (share * camera.unit).clamp(if in_sight > 300 { 1.5 } else { 3.0 }, 23.0 * context.palette.scale);
        let is_crowded = in_sight > MAX_DOTS;
        Self {
            context,
            camera,
            dots,
            picture,
            radius,
            is_crowded,
            is_moving: context.view.moving || context.view.glide < 1.0,
            trails: Vec::new(),
            keys: Vec::new(),
            taken: Vec::new(),
            labelled: Vec::new(),
        }
    }

    /// Enters a mark in the legend, once.
    pub fn key(&mut self, glyph: Glyph, meaning: &str) {
        if !self.keys.iter().any(|key| key.1 == meaning) {
            self.keys.push((glyph, meaning.to_owned()));
        }
    }

    pub fn pixel(&self, vertex: usize) -> Point {
        self.camera.pixel(self.dots[vertex].point)
    }

    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.picture.area().grown(self.camera.unit + 30.0).contains(pixel)
    }
}

#[derive(Clone, PartialEq)]
pub enum Glyph {
    Line(Style),
    Swatch(Colour),
    Disc(Colour),
    Frame(Style),
    /// A hollow dot with this in it.
    Hollow(&'static str),
    Star,
    Text(String),
    /// The colours of lengths, with the labels of their two ends.
    Ramp(String, String),
    /// The colours of an order.
    Sequence,
    /// Words alone.
    None,
}

pub fn legend_lines(size: Point) -> usize {
    if size.x < 560.0 { 3 } else { 2 }
}

/// The same at every beat, so that the board keeps still.
pub fn legend_height(context: &Context, size: Point) -> f64 {
    if context.view.bare { 0.0 } else { legend_lines(size) as f64 * LEGEND_LINE_HEIGHT * context.palette.scale + 2.0 }
}
