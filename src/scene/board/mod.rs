//! The main picture: the board, the edges and the vertices, with each stage's own marks between them.

mod camera;
mod dots;
mod edges;
mod ground;
mod lattice;
mod legend;
mod marks;
mod pointing;
mod regions;
mod vertices;

pub use lattice::shared_cells;
pub use regions::reach;
pub use vertices::pushpin;

use crate::problem::{Block, Cell};
use crate::scene::moment::{Moment, ease};
use crate::scene::picture::{Picture, Point, at, stroke};
use camera::Camera;
use dots::{Dot, dots};

/// With more vertices than this in sight, cells become pixels.
pub const MOST_DOTS: usize = 2000;
pub struct BoardPainter<'a> {
    pub moment: &'a Moment<'a>,
    pub camera: Camera,
    pub dots: Vec<Dot>,
    pub picture: Picture,
    /// The dots' radius, in pixels.
    pub radius: f64,
    /// Whether too many vertices are in sight to draw each.
    pub is_crowded: bool,
}

impl<'a> BoardPainter<'a> {
    /// `earlier` is where another picture had the vertices, on the plane, for the view to glide from.
    pub fn new(moment: &'a Moment<'a>, size: Point, earlier: &[Point]) -> Self {
        let picture = Picture::new(size, moment.palette.paper);
        let mut area = picture.area().grown(-4.0);
        if !moment.view.bare {
            area.high.y -= legend::HEIGHT * moment.palette.scale;
        }
        let camera = Camera::new(moment, area);
        let mut dots = dots(moment, &camera);
        if earlier.len() == dots.len() && moment.view.glide < 1.0 {
            let free = moment.problem.free_vertices();
            free.for_each(|vertex| {
                dots[vertex].point = earlier[vertex].towards(dots[vertex].point, ease(moment.view.glide))
            });
        }
        let in_sight =
            dots.iter().filter(|dot| picture.area().contains(camera.pixel(dot.point))).take(MOST_DOTS + 1).count();
        let share = if moment.problem.dimension() == 1 { 0.36 } else { 0.225 };
        let radius = (share * camera.unit).clamp(if in_sight > 300 { 1.5 } else { 3.0 }, 19.0);
        Self { moment, camera, dots, picture, radius, is_crowded: in_sight > MOST_DOTS }
    }

    pub fn paint(mut self) -> Picture {
        self.grid();
        self.underlay();
        self.obstacles();
        if self.is_crowded {
            self.pixels();
        }
        self.trails();
        self.edges();
        self.layer_names();
        self.vertices();
        self.overlay();
        self.pins();
        self.pointers();
        if !self.moment.view.bare {
            self.legend();
        }
        self.picture
    }

    pub fn pixel(&self, vertex: usize) -> Point {
        self.camera.pixel(self.dots[vertex].point)
    }

    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.picture.area().grown(self.camera.unit + 30.0).contains(pixel)
    }

    /// The selection, the cursor, the rubber band and the resize handle.
    fn pointers(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let anything_lit = moment.view.hover.or(moment.view.selection).is_some();
        let lit = (0..self.dots.len())
            .filter(|&vertex| anything_lit && moment.is_vertex_lit(vertex) && self.dots[vertex].opacity > 0.0);
        let lit: Vec<usize> = lit.take(300).collect();
        for &vertex in &lit {
            let centre =
                self.pixel(vertex) - at(0.0, moment.problem.pin_index(vertex).map_or(0.0, |_| 0.9 * self.pin_size()));
            [3.5, 7.0]
                .into_iter()
                .for_each(|gap| self.picture.circle(centre, 1.15 * self.radius + gap, palette.pen(palette.ink, 1.5)));
            if lit.len() <= 3 && moment.problem.graph.names[vertex].len() > 2 {
                self.picture.plate(
                    centre - at(0.0, 1.6 * self.radius + 20.0),
                    moment.name(vertex),
                    palette.font(14.0).bold(),
                );
            }
        }
        let boxes = moment
            .view
            .marked
            .iter()
            .map(std::slice::from_ref)
            .chain(moment.view.span.as_ref().map(|corners| &corners[..]));
        for corners in boxes.filter(|corners| corners.iter().all(|cell| cell.len() == moment.problem.dimension())) {
            for layer in self.camera.plane.layers(Block::around(corners.iter().map(|cell| Cell::new(cell)))) {
                self.picture.polygon(
                    self.camera.corners(layer, 0.0),
                    palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.1)),
                );
            }
        }
        if let Some((vertex, to)) = moment.view.band.filter(|band| band.0 < self.dots.len()) {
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
        let problem = self.moment.problem;
        let block: Block = problem.board.block();
        (self.moment.view.handle && problem.board.sides.is_some() && problem.dimension() <= 2)
            .then(|| self.camera.corners(block, 0.0)[2])
    }
}
