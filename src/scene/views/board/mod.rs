//! The main picture: the board, the edges and the vertices. A stage paints it layer by layer.

pub mod camera;
pub mod dots;
mod edges;
mod ground;
mod lattice;
mod legend;
mod marks;
mod pointing;
mod regions;
mod vertices;

pub use edges::{EdgeLook, Lengths};
pub use lattice::shared_cells;
pub use legend::Legend;
pub use pointing::Hit;
pub use regions::reach;
pub use vertices::pushpin;

use crate::problem::{Block, Cell};
use crate::scene::clock::ease;
use crate::scene::context::Context;
use crate::scene::draw::picture::Rect;
use crate::scene::draw::picture::{Picture, Point, at, stroke};
use camera::Camera;
use dots::Dot;

/// With more vertices than this in sight, cells become pixels.
pub const MOST_DOTS: usize = 2000;
pub struct Board<'a> {
    pub context: &'a Context<'a>,
    pub camera: Camera,
    pub dots: Vec<Dot>,
    pub picture: Picture,
    /// The dots' radius, in pixels.
    pub radius: f64,
    /// Whether too many vertices are in sight to draw each.
    pub is_crowded: bool,
    /// Where the vertices were a beat ago, for lines that stand in for motion.
    pub trails: Vec<Dot>,
}

impl<'a> Board<'a> {
    /// The pixels that the board may use in a picture of `size`.
    pub fn area(context: &Context, size: Point) -> Rect {
        let mut area = Rect { low: Point::default(), high: size }.grown(-4.0);
        if !context.view.bare {
            area.high.y -= legend::HEIGHT * context.palette.scale;
        }
        area
    }

    /// `earlier` is where another picture had the vertices, on the plane, for the view to glide from.
    pub fn new(context: &'a Context<'a>, size: Point, camera: Camera, mut dots: Vec<Dot>, earlier: &[Point]) -> Self {
        let picture = Picture::new(size, context.palette.paper);
        if let Some((vertex, cell)) = &context.view.drag
            && let Some(dot) = dots.get_mut(*vertex).filter(|_| cell.len() <= crate::problem::limits::DIMENSION)
        {
            dot.point = camera.plane.cell(Cell::new(cell));
        }
        if earlier.len() == dots.len() && context.view.glide < 1.0 {
            let free = context.problem.free_vertices();
            free.for_each(|vertex| {
                dots[vertex].point = earlier[vertex].towards(dots[vertex].point, ease(context.view.glide))
            });
        }
        let in_sight =
            dots.iter().filter(|dot| picture.area().contains(camera.pixel(dot.point))).take(MOST_DOTS + 1).count();
        let share = if context.problem.dimension() == 1 { 0.36 } else { 0.225 };
        let radius = (share * camera.unit).clamp(if in_sight > 300 { 1.5 } else { 3.0 }, 19.0);
        Self { context, camera, dots, picture, radius, is_crowded: in_sight > MOST_DOTS, trails: Vec::new() }
    }

    /// The blocked cells, the edges and the vertices.
    pub fn graph(&mut self, look: &EdgeLook) {
        self.obstacles();
        if self.is_crowded {
            self.pixels();
        }
        self.trails();
        self.ties();
        self.edges(look);
        self.layer_names();
        self.vertices();
    }

    /// The pins, and whatever is pointed at.
    pub fn foreground(&mut self) {
        self.pins();
        self.pointers();
    }

    pub fn pixel(&self, vertex: usize) -> Point {
        self.camera.pixel(self.dots[vertex].point)
    }

    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.picture.area().grown(self.camera.unit + 30.0).contains(pixel)
    }

    /// The selection, the cursor, the rubber band and the resize handle.
    fn pointers(&mut self) {
        let context = self.context;
        let palette = &self.context.palette;
        let anything_lit = context.view.hover.or(context.view.selection).is_some();
        let lit = (0..self.dots.len())
            .filter(|&vertex| anything_lit && context.is_vertex_lit(vertex) && self.dots[vertex].opacity > 0.0);
        let lit: Vec<usize> = lit.take(300).collect();
        for &vertex in &lit {
            let centre =
                self.pixel(vertex) - at(0.0, context.problem.pin_index(vertex).map_or(0.0, |_| 0.9 * self.pin_size()));
            [3.5, 7.0]
                .into_iter()
                .for_each(|gap| self.picture.circle(centre, 1.15 * self.radius + gap, palette.pen(palette.ink, 1.5)));
            if lit.len() <= 3 && context.problem.graph.names[vertex].len() > 2 {
                self.picture.plate(
                    centre - at(0.0, 1.6 * self.radius + 20.0),
                    context.name(vertex),
                    palette.font(14.0).bold(),
                );
            }
        }
        let boxes = context
            .view
            .marked
            .iter()
            .map(std::slice::from_ref)
            .chain(context.view.span.as_ref().map(|corners| &corners[..]));
        for corners in boxes.filter(|corners| corners.iter().all(|cell| cell.len() == context.problem.dimension())) {
            for layer in self.camera.plane.layers(Block::around(corners.iter().map(|cell| Cell::new(cell)))) {
                self.picture.polygon(
                    self.camera.corners(layer, 0.0),
                    palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.1)),
                );
            }
        }
        if let Some((vertex, to)) = context.view.band.filter(|band| band.0 < self.dots.len()) {
            self.picture.line([self.pixel(vertex), to], palette.pen(palette.ink, 2.0).dashed(true));
        }
        if let Some(corner) = self.handle() {
            self.picture.polygon(
                [corner + at(7.0, -9.0), corner + at(7.0, 7.0), corner + at(-9.0, 7.0)],
                stroke(palette.paper, 1.5).filled(palette.muted),
            );
        }
    }

    /// Where the handle that resizes the board is, if it is shown.
    pub fn handle(&self) -> Option<Point> {
        let problem = self.context.problem;
        let block: Block = problem.board.block();
        (self.context.view.handle && problem.board.sides.is_some() && problem.dimension() <= 2)
            .then(|| self.camera.corners(block, 0.0)[2])
    }
}
