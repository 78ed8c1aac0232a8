//! Where the tokens are at the end of a beat, and how they get there.

use super::camera::{self, Plane};
use super::edge_look::EdgeLook;
use super::lattice::shared_cells;
use crate::draw::picture::{Colour, Point, Rect};
use crate::draw::theme::HUES;
use crate::views::context::{Context, Known};
use pinlay_core::problem::Cell;

/// The opacity of a token that a beat is not about.
pub const DIMMED: f64 = 0.22;

// A dot's radius, or half a tile's side, in cells. On its cell a dot is small, so that it hides no edge.
const DOT_IN_SKETCH: f64 = 0.26;
const DOT_ON_CELL: f64 = 0.22;
const DOT_ON_ROW: f64 = 0.4;
const TILE_IN_SKETCH: f64 = 0.4;
const TILE_ON_CELL: f64 = 0.5;

/// The share of a beat for which a bead is in the air, when they go one after another.
const FLIGHT: f64 = 0.09;

#[derive(Clone, Copy)]
pub enum Spot {
    /// A point of the plane, in a sketch.
    Floating(Point),
    /// A point of the plane that is the middle of a cell.
    Cell(Point),
    /// `arch` is how far, and which way, the longest edges between beads rise.
    Shelf { pixel: Point, arch: Point },
}

#[derive(Clone, Copy)]
pub struct Token {
    pub spot: Spot,
    /// A dot's radius, or half a tile's side: in cells on the plane, and in pixels on the shelf.
    pub size: f64,
    pub colour: Colour,
    /// The number of the hue whose outline it has.
    pub outline: u8,
    pub opacity: f64,
    /// The shares of the beat at which it sets out and arrives.
    pub turn: [f64; 2],
}

impl Token {
    /// The token of `vertex`, in the colour that it has by now.
    #[inline]
    pub fn new(context: &Context, vertex: usize, spot: Spot, size: f64) -> Self {
        let colour = context.palette.plain_vertex();
        let plain = Self { spot, size, colour, outline: 0, opacity: 1.0, turn: [0.0, 1.0] };
        if let Some(piece) = context.piece_of(vertex) {
            return Self { colour: HUES[piece % HUES.len()], outline: piece as u8, ..plain };
        }
        let cluster = if context.known >= Known::Clusters {
            context.cluster_of(vertex)
        } else {
            context.problem.pin_index(vertex)
        };
        plain.coloured(context, vertex, cluster)
    }

    /// An image's own colour comes first. Tiles have no room for a rank, so they grow paler along their order.
    #[inline]
    pub fn coloured(self, context: &Context, vertex: usize, cluster: Option<usize>) -> Self {
        if let Some(image) = &context.problem.appearance.image {
            let [red, green, blue] = image.colours[vertex];
            return Self { colour: Colour([red, green, blue, u8::MAX]), ..self };
        }
        let Some(cluster) = cluster else { return self };
        let hue = context.hue(cluster);
        let colour = match context.story.ordered().filter(|_| context.known >= Known::Ranks && context.is_tiled()) {
            Some(ordered) => {
                let along = f64::from(context.story.facts.rank[vertex]) / ordered.orders[cluster].len() as f64;
                hue.towards(Colour::hex(0xffffff), 0.72 * along)
            }
            None => hue,
        };
        Self { colour, outline: context.hue_number(cluster) as u8, ..self }
    }

    #[inline]
    pub fn on_cell(context: &Context, plane: &Plane, vertex: usize, cell: Cell) -> Self {
        let size = match (context.is_tiled(), context.problem.dimension()) {
            (true, _) => TILE_ON_CELL,
            (false, 1) => DOT_ON_ROW,
            (false, _) => DOT_ON_CELL,
        };
        Self::new(context, vertex, Spot::Cell(plane.cell(cell)), size)
    }
}

#[derive(Default)]
pub enum Arrival<'a> {
    /// The tokens, the camera and the scenery move on from where the beat before left them.
    #[default]
    FromBeatBefore,
    /// The layout is that of this very instant.
    AtOnce,
    /// They have come this share of the way from another layout.
    From(Box<Layout<'a>>, f64),
}

pub struct Layout<'a> {
    /// One for each vertex.
    pub tokens: Vec<Token>,
    /// The part of the plane that is shown.
    pub frame: Rect,
    /// The share of the room that the shelf takes.
    pub shelf: f64,
    /// The shares of the beat between which the camera and the shelf move.
    pub camera_turn: [f64; 2],
    pub edges: EdgeLook,
    /// The cells on which edges are measured, if the tokens have any.
    pub cells: Option<&'a [Cell]>,
    /// Whether the board's cells lie under the picture, drawn or not, so that they can be pointed at.
    pub has_board: bool,
    pub arrival: Arrival<'a>,
}

impl<'a> Layout<'a> {
    pub fn new(tokens: Vec<Token>, frame: Rect) -> Self {
        Self {
            tokens,
            frame,
            shelf: 0.0,
            camera_turn: [0.0, 1.0],
            edges: EdgeLook::PLAIN,
            cells: None,
            has_board: true,
            arrival: Arrival::default(),
        }
    }

    /// Tokens that have no cells, at these points of the plane.
    pub fn floating(context: &Context, frame: Rect, point: impl Fn(usize) -> Point) -> Self {
        let size = match (context.is_tiled(), context.problem.dimension()) {
            (true, _) => TILE_IN_SKETCH,
            (false, 1) => DOT_ON_ROW,
            (false, _) => DOT_IN_SKETCH,
        };
        let token = |vertex: usize| Token::new(context, vertex, Spot::Floating(point(vertex)), size);
        Self::new((0..context.problem.order()).map(token).collect(), frame)
    }

    /// The graph hanging from its pins.
    pub fn loose(context: &Context, plane: &Plane) -> Self {
        Self::floating(context, camera::overview(context, plane), |vertex| camera::sketched(context, plane, 0, vertex))
    }

    /// The sketch of the metric.
    pub fn in_metric(context: &Context, plane: &Plane) -> Self {
        Self::floating(context, camera::overview(context, plane), |vertex| camera::floating(context, plane, vertex))
    }

    /// Each token on its cell, with its edges stretched.
    pub fn on_cells(context: &Context, plane: &Plane, cells: &'a [Cell], frame: Rect) -> Self {
        let tokens = cells.iter().enumerate().map(|(vertex, &cell)| Token::on_cell(context, plane, vertex, cell));
        // Edges would hide an image, which shows their stretch well enough.
        let opacity = if context.problem.appearance.image.is_some() { 0.0 } else { 1.0 };
        let edges = EdgeLook { opacity, ..EdgeLook::STRETCHED };
        Self { cells: Some(cells), edges, ..Self::new(tokens.collect(), frame) }
    }

    /// As [`Layout::on_cells`], with tokens that share a cell set a little apart.
    pub fn sharing(context: &Context, plane: &Plane, cells: &'a [Cell], frame: Rect) -> Self {
        let mut layout = Self::on_cells(context, plane, cells, frame);
        let shared = shared_cells(cells);
        let mut seated = vec![0; shared.len()];
        for vertex in context.problem.free_vertices() {
            let Ok(index) = shared.binary_search_by_key(&cells[vertex], |shared| shared.0) else { continue };
            seated[index] += 1;
            let turns = 0.375 + f64::from(seated[index]) / shared[index].1 as f64;
            let token = &mut layout.tokens[vertex];
            token.spot = Spot::Floating(plane.cell(cells[vertex]).around(0.27, turns));
            token.size = token.size.min(0.25);
        }
        layout
    }

    pub fn with_edges(self, edges: EdgeLook) -> Self {
        Self { edges, ..self }
    }

    /// Dims every token but those that `is_subject` picks.
    pub fn dimmed_but(mut self, is_subject: impl Fn(usize) -> bool) -> Self {
        for (_, token) in self.tokens.iter_mut().enumerate().filter(|(vertex, _)| !is_subject(*vertex)) {
            token.opacity = DIMMED;
        }
        self
    }

    /// Has everything in place by `share` of the beat, which leaves the rest for the scenery.
    pub fn reached_by(mut self, share: f64) -> Self {
        self.tokens.iter_mut().for_each(|token| token.turn = [0.0, share]);
        Self { camera_turn: [0.0, share], ..self }
    }

    /// Sends the tokens one after another, each at its turn.
    pub fn in_turns(mut self, turns: &[[f64; 2]]) -> Self {
        self.tokens.iter_mut().zip(turns).for_each(|(token, &turn)| token.turn = turn);
        self
    }
}

/// A turn for each of `order` vertices. Those of `queue` go in its order, and each holds up the next by its weight.
pub fn one_after_another(order: usize, queue: &[(u32, f64)]) -> Vec<[f64; 2]> {
    let total: f64 = queue.iter().skip(1).map(|waiting| waiting.1).sum();
    let mut turns = vec![[0.0, FLIGHT]; order];
    let mut waited = 0.0;
    for &(vertex, weight) in queue.iter().skip(1) {
        waited += weight;
        let end = (FLIGHT + (1.0 - FLIGHT) * waited / total).min(1.0);
        turns[vertex as usize] = [end - FLIGHT, end];
    }
    turns
}
