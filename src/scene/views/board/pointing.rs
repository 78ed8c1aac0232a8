//! What lies under a pointer, and the marks that pointing makes.

use super::Board;
use crate::draw::focus::Focus;
use crate::draw::picture::{Picture, Point, at, stroke};
use pinlay_core::problem::{Block, Cell};

/// How many pixels from an edge or the handle still count as on it.
const EDGE_SLACK: f64 = 6.0;
const HANDLE_SLACK: f64 = 14.0;
const MAX_RINGED: usize = 300;

#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Hit {
    /// The cell under the pointer, which may be off the board.
    pub cell: Vec<i32>,
    pub on_board: bool,
    pub blocked: bool,
    /// The vertex on that cell, or else the dot under the pointer.
    pub vertex: Option<usize>,
    pub pinned: bool,
    /// Whether the pointer is on the vertex's very dot.
    pub on_dot: bool,
    pub edge: Option<usize>,
    pub on_handle: bool,
    pub on_minimap: bool,
    /// The pointer in fractions of cells, as a sketch has its vertices.
    pub point: Vec<f64>,
    /// How many cells beyond the board's edge the pointer is.
    pub outside: f64,
    /// What the scenery there stands for: a sub-cluster, or a place on its ring.
    pub target: Option<Focus>,
    /// In an image, the vertex that came from this cell.
    pub home_of: Option<usize>,
    /// Whether the vertices are on cells, so that one can be pulled.
    pub can_pull: bool,
}

impl Board<'_> {
    pub fn hit(&self, pixel: Point) -> Hit {
        let problem = self.context.problem;
        let cell = self.camera.cell_at(pixel);
        let is_on_shelf = self.space.depth_in_shelf(self.shelf_share, pixel) > 0.0;
        let on_board =
            problem.board.block().contains(cell) && !self.camera.plane.is_turned() && self.has_board && !is_on_shelf;
        // A pushpin lies on top, so it wins against a dot that is about as near.
        let apart = |&vertex: &usize| {
            self.pixel(vertex).distance(pixel) - self.radius(vertex) - problem.pin_index(vertex).map_or(0.0, |_| 2.0)
        };
        let visible = (0..self.dots.len()).filter(|&vertex| self.dots[vertex].opacity > 0.0);
        let under = visible
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .filter(|vertex| apart(vertex) <= (7.0 - self.radius(*vertex)).max(3.0));
        let pinned_here = problem.pins.iter().find(|pin| pin.cell == cell).map(|pin| pin.vertex as usize);
        let placed_here = || self.cells[1]?.iter().position(|&other| other == cell);
        let vertex = under.or(pinned_here.or_else(placed_here).filter(|_| on_board));

        let inks = self.inks();
        let drawn =
            self.edges_in_sight().unwrap_or_default().into_iter().filter(|&edge| self.ink(&inks, edge).opacity > 0.2);
        let edges = drawn.map(|edge| (self.curve(edge).distance(pixel), edge));
        let edge = edges.filter(|found| found.0 <= EDGE_SLACK).min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1);
        let offset = self.camera.point(pixel) - self.camera.plane.cell(cell);
        let mut point: Vec<f64> = cell.0[..problem.dimension().max(2)].iter().map(|&at| at.into()).collect();
        point[0] += offset.x;
        point[1] += offset.y;
        let board = problem.board.block();
        let beyond = |axis: usize| {
            (f64::from(board.low.0[axis]) - point[axis]).max(point[axis] - f64::from(board.high.0[axis])) - 0.5
        };
        let home_of =
            problem.appearance.image.as_ref().filter(|_| on_board && problem.dimension() == 2).and_then(|image| {
                let [x, y] = [0, 1].map(|axis| usize::try_from(cell.0[axis]).ok());
                Some(y?.checked_mul(image.width)?.checked_add(x.filter(|&x| x < image.width)?)?)
                    .filter(|&vertex| vertex < problem.order())
            });
        Hit {
            target: if is_on_shelf { &self.shelf } else { &self.ground }.target(pixel),
            home_of,
            can_pull: self.cells[1].is_some() && !self.camera.plane.is_turned(),
            outside: beyond(0).max(beyond(1)).max(0.0),
            point,
            on_minimap: self.minimap_area().is_some_and(|map| map.contains(pixel)),
            cell: cell.0[..problem.dimension()].to_vec(),
            on_board,
            blocked: problem.is_blocked(cell),
            vertex,
            pinned: vertex.is_some_and(|vertex| problem.pin_index(vertex).is_some()),
            on_dot: under.is_some(),
            edge,
            on_handle: self.handle().is_some_and(|handle| handle.distance(pixel) <= HANDLE_SLACK),
        }
    }

    /// The selection, the cursor, the rubber band and the resize handle.
    pub(super) fn pointers(&mut self) {
        let context = self.context;
        let palette = &context.palette;
        let view = context.view;
        self.net_boxes();
        if let Some(Focus::Vertex(vertex)) = view.hover.or(view.selection).filter(|_| !view.bare)
            && vertex < self.dots.len()
        {
            self.call_out(vertex);
        }
        let lit = (0..self.dots.len())
            .filter(|&vertex| view.hover.or(view.selection).is_some() && context.is_vertex_lit(vertex));
        for vertex in lit.filter(|&vertex| self.dots[vertex].opacity > 0.0).take(MAX_RINGED).collect::<Vec<_>>() {
            self.ring_round(vertex);
        }
        let boxes = view.marked.iter().map(std::slice::from_ref).chain(view.span.as_ref().map(|corners| &corners[..]));
        for corners in boxes.filter(|corners| corners.iter().all(|cell| cell.len() == context.problem.dimension())) {
            for layer in self.camera.plane.layers(Block::around(corners.iter().map(|cell| Cell::new(cell)))) {
                self.front.polygon(
                    self.camera.corners(layer, 0.0),
                    palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.1)),
                );
            }
        }
        if let Some((vertex, to)) = view.band.filter(|band| band.0 < self.dots.len()) {
            self.front.line([self.pixel(vertex), to], palette.pen(palette.ink, 2.0));
        }
        if let Some(corner) = self.handle() {
            let triangle = [at(7.0, -9.0), at(7.0, 7.0), at(-9.0, 7.0)].map(|offset| corner + offset);
            self.front.polygon(triangle, stroke(palette.paper, 1.5).filled(palette.muted));
        }
    }

    /// Where the handle that resizes the board is, if it is shown.
    fn handle(&self) -> Option<Point> {
        let problem = self.context.problem;
        (self.context.view.handle && self.has_board && problem.board.sides.is_some() && problem.dimension() <= 2)
            .then(|| self.camera.corners(problem.board.block(), 0.0)[2])
    }
}

impl Picture {
    /// Of the targets that hold `pixel`, the one whose middle is nearest, and a vertex before the sub-cluster around it.
    pub fn target(&self, pixel: Point) -> Option<Focus> {
        let apart = |target: &(crate::draw::picture::Rect, Focus)| {
            target.0.centre().distance(pixel) + if matches!(target.1, Focus::SubCluster(_)) { 1e6 } else { 0.0 }
        };
        self.targets
            .iter()
            .filter(|target| target.0.contains(pixel))
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .map(|target| target.1)
    }
}
