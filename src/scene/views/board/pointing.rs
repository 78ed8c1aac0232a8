//! What lies under a pointer.

use super::Board;
use crate::scene::draw::picture::{Picture, Point, at};
use crate::scene::view::Focus;

/// How many pixels from an edge or the handle still count as on it.
const EDGE_SLACK: f64 = 6.0;
const HANDLE_SLACK: f64 = 14.0;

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
}

impl Board<'_> {
    pub fn hit(&self, pixel: Point) -> Hit {
        let problem = self.context.problem;
        let cell = self.camera.cell_at(pixel);
        let on_board = problem.board.block().contains(cell) && !self.camera.plane.is_turned();
        let apart = |&vertex: &usize| match self.pixel(vertex) {
            // A pushpin's head stands above its point.
            tip if problem.pin_index(vertex).is_some() => {
                tip.distance(pixel).min((tip - at(0.0, self.radius.max(8.0))).distance(pixel)) - 2.0
            }
            centre => centre.distance(pixel),
        };
        let visible = (0..self.dots.len()).filter(|&vertex| self.dots[vertex].opacity > 0.0);
        let under = visible
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .filter(|vertex| apart(vertex) <= (self.radius + 3.0).max(7.0));
        let pinned_here = problem.pins.iter().find(|pin| pin.cell == cell).map(|pin| pin.vertex as usize);
        let placed_here = || self.context.cells?.iter().position(|&other| other == cell);
        let vertex = under.or(pinned_here.or_else(placed_here).filter(|_| on_board));

        let edges = self.drawn_edges().into_iter().map(|edge| (self.edge_distance(edge, pixel), edge));
        let edge = edges.filter(|found| found.0 <= EDGE_SLACK).min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1);
        Hit {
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
    /// Of the targets that hold `pixel`, the one whose middle is nearest, and a vertex before the run around it.
    pub fn target(&self, pixel: Point) -> Option<Focus> {
        let apart = |target: &(crate::scene::draw::picture::Rect, Focus)| {
            target.0.centre().distance(pixel) + if matches!(target.1, Focus::SubCluster(_)) { 1e6 } else { 0.0 }
        };
        self.targets
            .iter()
            .filter(|target| target.0.contains(pixel))
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .map(|target| target.1)
    }
}
