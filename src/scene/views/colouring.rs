//! Colours that show the structure of a placement which has no clusters.

use super::board::layout::Token;
use super::board::{Board, Glyph};
use crate::draw::picture::{Colour, Rect, at};
use crate::views::context::Context;
use crate::views::view::Colouring;
use pinlay_core::problem::Cell;

/// The colours of the sketch's corners, row by row. Blue to yellow runs one way and dark to light the other, so both
/// survive the common kinds of colour blindness.
const CORNERS: [[Colour; 2]; 2] =
    [[Colour::hex(0x7fe3ff), Colour::hex(0xffe14d)], [Colour::hex(0x3a3fd0), Colour::hex(0xe0442e)]];
/// The scale of stretch ends where this share of the vertices is below it, so that a few do not flatten it.
const STRETCH_QUANTILE: f64 = 0.99;
const SAMPLED_VERTICES: usize = 2000;
/// Solve names the tiles of up to this many vertices.
pub const MAX_NAMED: usize = 2000;

/// What was `asked` for, or else the shape where cells are too small to be told apart by name and make no image.
pub fn or_automatic(context: &Context, asked: Option<Colouring>) -> Option<Colouring> {
    asked
        .or((context.problem.order() > MAX_NAMED && context.problem.appearance.image.is_none())
            .then_some(Colouring::Shape))
}

/// Colours the tokens of the free vertices, which lie on `cells`.
pub fn apply(context: &Context, colouring: Colouring, cells: &[Cell], tokens: &mut [Token]) {
    match colouring {
        Colouring::Shape => by_shape(context, tokens),
        Colouring::Stretch => by_stretch(context, cells, tokens),
    }
}

pub fn key(board: &mut Board, colouring: Colouring) {
    match colouring {
        Colouring::Shape => board.key(Glyph::None, "like colours lie close in a drawing of the graph"),
        Colouring::Stretch => board.key(Glyph::Sequence, "a vertex's edges, short to long"),
    }
}

fn sample(context: &Context) -> impl Iterator<Item = usize> {
    (0..context.problem.order()).step_by(context.problem.order() / SAMPLED_VERTICES + 1)
}

fn by_shape(context: &Context, tokens: &mut [Token]) {
    let sketch = &context.story.sketches[0];
    // A row's sketch has a height only to keep its dots apart.
    let is_row = context.problem.dimension() == 1;
    let point = |vertex: usize| at(sketch.at(vertex)[0].into(), sketch.at(vertex)[usize::from(!is_row)].into());
    let extent = Rect::around(sample(context).map(point)).grown(1e-6);
    // Mixing afresh for each vertex would be the slowest part of a frame.
    const STEPS: usize = 48;
    let share = |step: usize| step as f64 / (STEPS - 1) as f64;
    let mix = |index: usize| {
        let [top, bottom] = CORNERS.map(|[left, right]| left.towards(right, share(index % STEPS)));
        top.towards(bottom, share(index / STEPS))
    };
    let colours: Vec<Colour> = (0..STEPS * STEPS).map(mix).collect();
    let step = |offset: f64, side: f64| ((offset / side * STEPS as f64) as usize).min(STEPS - 1);
    for vertex in context.problem.free_vertices() {
        let offset = point(vertex) - extent.low;
        tokens[vertex].colour = colours[step(offset.y, extent.size().y) * STEPS + step(offset.x, extent.size().x)];
    }
}

fn by_stretch(context: &Context, cells: &[Cell], tokens: &mut [Token]) {
    let problem = context.problem;
    let mut costs = vec![0.0; problem.order()];
    let mut weights = vec![f64::MIN_POSITIVE; problem.order()];
    for edge in &problem.graph.edges {
        let cost = edge.weight * problem.length(edge, cells);
        for end in [edge.u as usize, edge.v as usize] {
            costs[end] += cost;
            weights[end] += edge.weight;
        }
    }
    let mean_length = |vertex: usize| (costs[vertex] / weights[vertex]).max(1.0);
    let mut lengths: Vec<f64> = sample(context).map(mean_length).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    let longest = lengths[(STRETCH_QUANTILE * lengths.len() as f64) as usize].max(2.0);
    for vertex in problem.free_vertices() {
        tokens[vertex].colour = context.palette.sequence((mean_length(vertex) - 1.0) / (longest - 1.0));
    }
}
