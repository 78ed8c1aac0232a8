//! The main picture: the board, the edges and the vertices. A stage paints it layer by layer.
//!
//! Whatever draws a mark also enters it in the legend, so the legend explains just what is there.

pub mod camera;
mod dense;
pub mod dots;
mod edges;
mod ground;
mod groups;
mod lattice;
mod legend;
mod nets;
mod pointing;
mod regions;
mod vertices;

pub use edges::{EdgeLook, Lengths};
pub use lattice::shared_cells;
pub use legend::Glyph;
pub use pointing::Hit;
pub use regions::reach;
pub use vertices::{Labels, pushpin};

use crate::clock::ease;
use crate::context::Context;
use crate::draw::picture::{Picture, Point, Rect};
use camera::Camera;
use dots::Dot;
use pinlay_core::problem::Cell;

/// With more vertices than this in sight, cells become pixels.
pub const MOST_DOTS: usize = 2000;
/// Outlines and borders are drawn round up to this many cells.
const MOST_OUTLINED: usize = 4000;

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
    keys: Vec<(Glyph, String)>,
    /// The pixels that labels have taken.
    taken: Vec<Rect>,
    /// The vertices whose label is on the board.
    labelled: Vec<usize>,
}

impl<'a> Board<'a> {
    /// The pixels that the board may use in a picture of `size`.
    pub fn area(context: &Context, size: Point) -> Rect {
        // On a large board, a pin on the rim is wider than its cell.
        let margin = if context.problem.order() > 400 && !context.view.bare { 16.0 } else { 4.0 };
        let mut area = Rect { low: Point::default(), high: size }.grown(-margin);
        area.low.y += super::plain::title_height(context, size.x);
        area.high.y -= legend::height(context, size);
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
            dots.iter().filter(|dot| picture.area().contains(camera.pixel(dot.point))).take(MOST_DOTS + 1).count();
        let share = if context.problem.dimension() == 1 { 0.4 } else { 0.27 };
        let radius = (share * camera.unit).clamp(if in_sight > 300 { 1.5 } else { 3.0 }, 23.0 * context.palette.scale);
        let is_crowded = in_sight > MOST_DOTS;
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

    /// The edges, the vertices and the pins.
    pub fn graph(&mut self, look: &EdgeLook, labels: Labels) {
        if self.is_crowded {
            self.pixels();
        }
        self.trails();
        self.ties();
        self.edges(look);
        self.layer_names();
        self.vertices(labels);
        self.pins();
        self.edge_numbers(look);
        self.names_beside(labels);
    }

    pub fn pixel(&self, vertex: usize) -> Point {
        self.camera.pixel(self.dots[vertex].point)
    }

    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.picture.area().grown(self.camera.unit + 30.0).contains(pixel)
    }
}
