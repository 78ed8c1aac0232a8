//! From cells to pixels and back. A board of three or more dimensions is drawn as layers side by side, or turned.

use crate::draw::picture::{Point, Rect, at};
use crate::views::context::Context;
use pinlay_core::problem::{Block, Cell, limits};

/// Layers past this many are not outlined.
const MAX_LAYERS: u64 = 256;

/// Lays the lattice out on a plane, in units of cells.
#[derive(Clone, Copy)]
pub struct Plane {
    /// The cells that are drawn.
    pub block: Block,
    dimension: usize,
    layers_per_row: f64,
    /// The sine and cosine of the turn.
    rotation: Option<(f64, f64)>,
}

impl Plane {
    pub(super) fn new(context: &Context, aspect: f64) -> Self {
        let problem = context.problem;
        let dimension = context.problem.dimension();
        let used = context.story.facts.extent.filter(|_| problem.board.sides.is_none());
        let block = used.map_or(problem.board.block(), |used| used.grown(if dimension > 2 { 0 } else { 1 }, dimension));
        let layers = (2..dimension).map(|axis| block.side(axis) as f64).product::<f64>();
        let layers_per_row = (layers * aspect * (block.side(1) + 1) as f64 / (block.side(0) + 1) as f64)
            .sqrt()
            .round()
            .clamp(1.0, layers);
        let rotation = context.view.rotation.filter(|_| dimension == 3).map(libm::sincos);
        Self { block, dimension, layers_per_row: (layers / (layers / layers_per_row).ceil()).ceil(), rotation }
    }

    pub fn is_turned(&self) -> bool {
        self.rotation.is_some()
    }

    #[inline]
    fn flatten(&self, coordinate: impl Fn(usize) -> f64) -> Point {
        let point = at(coordinate(0), coordinate(1));
        if self.dimension <= 2 {
            return point;
        }
        let offset = |axis: usize| coordinate(axis) - f64::from(self.block.low.0[axis]);
        let width = self.block.side(0) as f64;
        let height = self.block.side(1) as f64;
        if let Some((sine, cosine)) = self.rotation {
            let x = offset(0) - (width - 1.0) / 2.0;
            let y = offset(1) - (height - 1.0) / 2.0;
            return at(x * cosine - y * sine, 0.36 * (x * sine + y * cosine) - 0.36 * width.max(height) * offset(2))
                * 1.4;
        }
        let layer = (2..self.dimension).rev().fold(0.0, |layer, axis| {
            let side = self.block.side(axis) as f64;
            layer * side + offset(axis).round().clamp(0.0, side - 1.0)
        });
        point + at(layer % self.layers_per_row * (width + 1.0), (layer / self.layers_per_row).floor() * (height + 1.0))
    }

    #[inline]
    pub fn cell(&self, cell: Cell) -> Point {
        self.flatten(|axis| cell.0[axis].into())
    }

    /// Missing coordinates are 0.
    pub fn fractional(&self, coordinates: &[f64]) -> Point {
        self.flatten(|axis| coordinates.get(axis).copied().unwrap_or(0.0))
    }

    #[inline]
    pub fn sketched(&self, coordinates: &[f32]) -> Point {
        self.flatten(|axis| coordinates[axis].into())
    }

    /// The point `x` and `y` cells from the middle of `cell`, in its layer.
    pub fn beside(&self, cell: Cell, x: f64, y: f64) -> Point {
        self.flatten(|axis| f64::from(cell.0[axis]) + [x, y].get(axis).unwrap_or(&0.0))
    }

    /// The parts of `block` in each layer that is drawn.
    pub fn layers(&self, block: Block) -> impl Iterator<Item = Block> + use<> {
        let mut stack = Block { low: block.low, high: block.high };
        stack.high.0[..2].copy_from_slice(&block.low.0[..2]);
        let layer = move |low: Cell| Block {
            low,
            high: Cell::from_axes(limits::DIMENSION, |axis| if axis < 2 { block.high } else { low }.0[axis]),
        };
        stack.cells().take(MAX_LAYERS as usize).map(layer)
    }

    /// The corners of a block that lies in one layer, drawn in by `inset`.
    pub fn corners(&self, block: Block, inset: f64) -> [Point; 4] {
        let near = inset - 0.5;
        let right = block.side(0) as f64 - 0.5 - inset;
        let down = block.side(1) as f64 - 0.5 - inset;
        [(near, near), (right, near), (right, down), (near, down)].map(|(x, y)| self.beside(block.low, x, y))
    }
}

pub struct Camera {
    pub plane: Plane,
    /// Pixels per cell.
    pub unit: f64,
    pub origin: Point,
    /// The part of the plane that fits the picture before any zoom.
    pub frame: Rect,
    /// The pixels that the board may use.
    pub area: Rect,
}

impl Camera {
    /// Fits `frame`, a part of the plane, into `area`.
    pub fn new(context: &Context, plane: Plane, area: Rect, frame: Rect) -> Self {
        let size = area.size();
        let frame = with_margins(context, frame);
        if let Some(held) = context.view.camera.filter(|held| held.unit > 0.0) {
            return Self { plane, unit: held.unit, origin: held.origin, frame, area };
        }
        let zoom = if context.view.zoom > 0.0 { context.view.zoom.min(1e9) } else { 1.0 };
        let unit = (size.x / frame.size().x).min(size.y / frame.size().y).clamp(1e-9, 260.0) * zoom;
        let centre = frame.centre() - at(context.view.pan.x * frame.size().x, context.view.pan.y * frame.size().y);
        Self { plane, unit, origin: area.centre() - centre * unit, frame, area }
    }

    #[inline]
    pub fn pixel(&self, point: Point) -> Point {
        self.origin + point * self.unit
    }

    pub fn point(&self, pixel: Point) -> Point {
        (pixel - self.origin) * (1.0 / self.unit)
    }

    pub fn cell(&self, cell: Cell) -> Point {
        self.pixel(self.plane.cell(cell))
    }

    pub fn corners(&self, block: Block, inset: f64) -> [Point; 4] {
        self.plane.corners(block, inset).map(|corner| self.pixel(corner))
    }

    pub fn square(&self, cell: Cell, inset: f64) -> [Point; 4] {
        self.corners(Block { low: cell, high: cell }, inset)
    }

    /// The cell under `pixel`, in the nearest layer. It may lie off the board.
    pub fn cell_at(&self, pixel: Point) -> Cell {
        let apart = |layer: &Block| Rect::around(self.corners(*layer, 0.0)).centre().distance(pixel);
        let mut cell = self
            .plane
            .layers(self.plane.block)
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .unwrap_or(self.plane.block)
            .low;
        let offset = self.point(pixel) - self.plane.cell(cell);
        for (axis, offset) in [offset.x, offset.y].into_iter().enumerate() {
            cell.0[axis] = (f64::from(cell.0[axis]) + offset).round().clamp(-2e9, 2e9) as i32;
        }
        cell
    }

    /// The cells of `layer` that can be seen.
    pub fn visible(&self, mut layer: Block, picture: Rect) -> Block {
        if !self.plane.is_turned() {
            let first = self.plane.cell(layer.low);
            let low = layer.low;
            let near = self.point(picture.low) - first;
            let far = self.point(picture.high) - first;
            for (axis, (near, far)) in [(near.x, far.x), (near.y, far.y)].into_iter().enumerate() {
                layer.low.0[axis] = layer.low.0[axis].max((f64::from(low.0[axis]) + near).floor() as i32);
                layer.high.0[axis] = layer.high.0[axis].min((f64::from(low.0[axis]) + far).ceil() as i32);
            }
        }
        layer
    }
}

/// Every cell that is drawn.
pub fn whole(plane: &Plane) -> Rect {
    Rect::around(plane.layers(plane.block).flat_map(|layer| plane.corners(layer, 0.0)))
}

/// The pins, and a sample of the vertices at `point`.
fn around_vertices(context: &Context, plane: &Plane, point: impl Fn(usize) -> Point) -> Rect {
    let order = context.problem.order();
    let pins = context.problem.pins.iter().map(|pin| plane.cell(pin.cell));
    Rect::around((0..order).step_by(order / 2000 + 1).map(point).chain(pins))
}

pub fn around_cells(context: &Context, plane: &Plane, cells: &[Cell]) -> Rect {
    around_vertices(context, plane, |vertex| plane.cell(cells[vertex])).grown(1.0)
}

/// The overview, or the one round `cells` where the camera follows the vertices.
pub fn overview_for_cells(context: &Context, plane: &Plane, cells: &[Cell]) -> Rect {
    if follows_vertices(context) { around_cells(context, plane, cells) } else { overview(context, plane) }
}

fn around_sketches(context: &Context, plane: &Plane) -> Rect {
    let each = context
        .story
        .sketches
        .iter()
        .map(|sketch| around_vertices(context, plane, |vertex| plane.sketched(sketch.at(vertex))));
    Rect::around(each.flat_map(Rect::corners)).grown(0.5)
}

/// The point of `vertex` in the sketch of the metric.
pub fn floating(context: &Context, plane: &Plane, vertex: usize) -> Point {
    sketched(context, plane, context.story.sketches.len() - 1, vertex)
}

pub(super) fn sketched(context: &Context, plane: &Plane, sketch: usize, vertex: usize) -> Point {
    match context.problem.pin_cell(vertex) {
        Some(cell) => plane.cell(cell),
        None => plane.sketched(context.story.sketches[sketch].at(vertex)),
    }
}

/// A close view of some cells. Layers side by side have none.
pub fn close_up(context: &Context, plane: &Plane, block: Block) -> Rect {
    if context.problem.dimension() > 2 {
        return whole(plane);
    }
    at_least(Rect::around(plane.corners(block, 0.0)).grown(0.03 * block.side(0) as f64), 3.0)
}

/// `frame`, grown about its middle until no side is under `side`.
pub fn at_least(frame: Rect, side: f64) -> Rect {
    Rect::around(frame.corners().into_iter().chain(Rect::around([frame.centre()]).grown(side / 2.0).corners()))
}

/// Whether the camera follows the vertices, as it must where the lattice has no edge.
pub fn follows_vertices(context: &Context) -> bool {
    context.story.interleaving().is_some() && context.problem.dimension() <= 2
}

/// The board with the sketches on it, or the sketches alone on the unbounded lattice.
pub fn overview(context: &Context, plane: &Plane) -> Rect {
    let floating = around_sketches(context, plane);
    if follows_vertices(context) {
        return at_least(floating.grown(0.3), 5.0);
    }
    Rect::around([whole(plane), floating.grown(-0.15)].into_iter().flat_map(Rect::corners))
}

/// The frame that holds the vertices once they have spread.
pub fn spread(context: &Context, plane: &Plane) -> Rect {
    if follows_vertices(context) { whole(plane) } else { overview(context, plane) }
}

fn with_margins(context: &Context, mut frame: Rect) -> Rect {
    if context.problem.dimension() == 1 {
        // Room for the arches.
        frame.low.y = frame.low.y.min(-0.3 * frame.size().x);
        frame.high.y = frame.high.y.max(1.2);
    }
    frame.grown(if context.problem.dimension() > 2 { 0.5 } else { 0.08 })
}
