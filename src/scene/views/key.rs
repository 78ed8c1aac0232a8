//! How to read the board.

use super::board::pushpin;
use crate::scene::context::Context;
use crate::scene::draw::picture::{Picture, Point, Rect, at, fill};
use crate::scene::draw::plot::Plot;
use crate::scene::draw::theme::HUES;

pub fn key(context: &Context, size: Point) -> Picture {
    let palette = &context.palette;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "How to read the board");
    let entries = [
        "A pin: a vertex fixed on its cell",
        "Hollow: a vertex with no cell yet",
        "Solid: a vertex on its cell",
        "An edge: wider is heavier",
        "A blocked cell",
    ];
    let pitch = (area.size().y / entries.len() as f64).min(42.0 * palette.scale);
    let font = palette.font(13.0).start();
    let radius = (0.3 * pitch).min(11.0);
    let point = |row: usize| at(area.low.x + 16.0, area.low.y + (row as f64 + 0.5) * pitch);
    entries
        .iter()
        .enumerate()
        .for_each(|(row, text)| picture.text(point(row) + at(26.0, 0.0), font.fitted(text, size.x - 58.0), font));
    pushpin(&mut picture, palette, point(0) + at(0.0, 0.6 * radius), radius, HUES[0], Some(1));
    picture.circle(point(1), 0.85 * radius, palette.pen(palette.muted, 2.0));
    picture.circle(point(2), 0.9 * radius, fill(HUES[0]));
    picture.line([point(3) - at(13.0, 0.0), point(3) + at(13.0, 0.0)], palette.pen(palette.stretch(1.0, 2.0), 3.0));
    let square = Rect { low: point(4), high: point(4) }.grown(radius);
    picture.rect(square, fill(palette.grid.towards(palette.muted, 0.25)));
    picture.line([square.corners()[1], square.corners()[3]], palette.pen(palette.muted, 1.2));
    picture
}
