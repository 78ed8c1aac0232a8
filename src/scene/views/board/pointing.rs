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
}

impl Board<'_> {
    pub fn hit(&self, pixel: Point) -> Hit {
        let problem = self.context.problem;
        let cell = self.camera.cell_at(pixel);
        let on_board = problem.board.block().contains(cell) && !self.camera.plane.is_turned();
        let apart = |&vertex: &usize| {
            let larger_by = problem.pin_index(vertex).map_or(0.0, |_| self.pin_size() - self.radius + 2.0);
            self.pixel(vertex).distance(pixel) - larger_by
        };
        let visible = (0..self.dots.len()).filter(|&vertex| self.dots[vertex].opacity > 0.0);
        let under = visible
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .filter(|vertex| apart(vertex) <= (self.radius + 3.0).max(7.0));
        let pinned_here = problem.pins.iter().find(|pin| pin.cell == cell).map(|pin| pin.vertex as usize);
        let placed_here = || self.context.cells?.iter().position(|&other| other == cell);
        let vertex = under.or(pinned_here.or_else(placed_here).filter(|_| on_board));

        let edges =
            self.edges_in_sight().unwrap_or_default().into_iter().map(|edge| (self.edge_distance(edge, pixel), edge));
        let edge = edges.filter(|found| found.0 <= EDGE_SLACK).min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1);
        let offset = self.camera.point(pixel) - self.camera.plane.cell(cell);
        let mut point: Vec<f64> = cell.0[..problem.dimension().max(2)].iter().map(|&at| at.into()).collect();
        point[0] += offset.x;
        point[1] += offset.y;
        let board = problem.board.block();
        let beyond = |axis: usize| {
            (f64::from(board.low.0[axis]) - point[axis]).max(point[axis] - f64::from(board.high.0[axis])) - 0.5
        };
        Hit {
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
    pub fn pointers(&mut self) {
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
            let size = context.problem.pin_index(vertex).map_or(self.radius, |_| self.pin_size());
            self.picture.circle(self.pixel(vertex), 1.25 * size + 3.0, palette.pen(palette.ink, 2.5));
        }
        let boxes = view.marked.iter().map(std::slice::from_ref).chain(view.span.as_ref().map(|corners| &corners[..]));
        for corners in boxes.filter(|corners| corners.iter().all(|cell| cell.len() == context.problem.dimension())) {
            for layer in self.camera.plane.layers(Block::around(corners.iter().map(|cell| Cell::new(cell)))) {
                self.picture.polygon(
                    self.camera.corners(layer, 0.0),
                    palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.1)),
                );
            }
        }
        if let Some((vertex, to)) = view.band.filter(|band| band.0 < self.dots.len()) {
            self.picture.line([self.pixel(vertex), to], palette.pen(palette.ink, 2.0));
        }
        if let Some(corner) = self.handle() {
            let triangle = [at(7.0, -9.0), at(7.0, 7.0), at(-9.0, 7.0)].map(|offset| corner + offset);
            self.picture.polygon(triangle, stroke(palette.paper, 1.5).filled(palette.muted));
        }
    }

    /// Where the handle that resizes the board is, if it is shown.
    fn handle(&self) -> Option<Point> {
        let problem = self.context.problem;
        (self.context.view.handle && problem.board.sides.is_some() && problem.dimension() <= 2)
            .then(|| self.camera.corners(problem.board.block(), 0.0)[2])
    }

    fn edge_distance(&self, edge: usize, pixel: Point) -> f64 {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        if self.dots[u].opacity.min(self.dots[v].opacity) == 0.0 {
            return f64::INFINITY;
        }
        let from = self.pixel(u);
        let to = self.pixel(v);
        let along = to - from;
        let offset = pixel - from;
        let share = ((offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y).max(1e-9))
            .clamp(0.0, 1.0);
        // An arch is half an ellipse.
        let lift = 2.0 * self.rise(from, to) * (share * (1.0 - share)).sqrt();
        (from.towards(to, share) - at(0.0, lift)).distance(pixel)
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
