//! A row's graph as a matrix, before and after its vertices are reordered. Short edges lie near the diagonal.

use super::context::Context;
use crate::draw::picture::{Picture, Point, Rect, at, fill, stroke};
use pinlay_core::problem::Cell;
use pinlay_core::words::number_text;
use std::collections::BTreeMap;

/// With more vertices than this, several share a row of the picture.
const MAX_ROWS: usize = 120;
const GAP: f64 = 18.0;

/// Before is the user's own placement or, failing that, the order of the file.
pub fn before_and_after(context: &Context, size: Point) -> Picture {
    let (story, palette) = (context.story, &context.palette);
    let in_file: Vec<Cell> = (0..context.problem.order()).map(|vertex| Cell::new(&[vertex as i32])).collect();
    let before = story.start.as_ref().map_or(("In the file's order", &in_file), |start| ("Before", &start.placement));
    let font = palette.note();
    let top = 2.0 * font.size;
    let side = ((size.x - 2.0 * GAP) / 2.0).min(size.y - top - 4.0).max(1.0);
    let mut picture = Picture::new(size, palette.paper);
    picture.title = "The matrix before and after".to_owned();
    for (index, (name, placement)) in [before, ("After", &story.last().placement)].into_iter().enumerate() {
        let area = Rect::new(size.x / 2.0 - side - GAP / 2.0 + index as f64 * (side + GAP), top, side, side);
        let label = format!("{name}: {}", number_text(context.problem.cost_by(story.objective(), placement)));
        picture.text(at(area.centre().x, top / 2.0), font.fitted(&label, side + GAP), font.coloured(palette.ink));
        matrix(context, &mut picture, area, placement);
    }
    picture
}

fn matrix(context: &Context, picture: &mut Picture, area: Rect, placement: &[Cell]) {
    let palette = &context.palette;
    let rows = placement.len().min(MAX_ROWS);
    let mut order: Vec<usize> = (0..placement.len()).collect();
    order.sort_by_key(|&vertex| placement[vertex]);
    let mut row_of = vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, &vertex)| row_of[vertex] = rank * rows / order.len());
    let mut weights: BTreeMap<[usize; 2], f64> = BTreeMap::new();
    for edge in &context.problem.graph.edges {
        let [u, v] = [edge.u, edge.v].map(|end| row_of[end as usize]);
        [[u, v], [v, u]].into_iter().for_each(|entry| *weights.entry(entry).or_default() += edge.weight);
    }
    let heaviest = weights.values().copied().fold(f64::MIN_POSITIVE, f64::max);
    let unit = area.size().x / rows as f64;
    for ([row, column], weight) in weights {
        let entry = Rect::new(area.low.x + column as f64 * unit, area.low.y + row as f64 * unit, unit, unit);
        picture.rect(entry, fill(palette.paper.towards(palette.ink, 0.25 + 0.75 * (weight / heaviest).sqrt())));
    }
    picture.rect(area, stroke(palette.muted, 1.0));
}
