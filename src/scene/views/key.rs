//! How to read the board.

use super::board::pushpin;
use crate::draw::picture::{Picture, Point, at};
use crate::draw::plot::Plot;
use crate::views::context::Context;

/// Up to this many pins are listed by name.
const MAX_LISTED: usize = 4;

pub fn key(context: &Context, size: Point) -> Picture {
    let palette = &context.palette;
    let problem = context.problem;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "How to read the board");
    let listed = if problem.pins.len() <= MAX_LISTED { problem.pins.len() } else { 1 };
    let pitch = (area.size().y / (listed + 2) as f64).min(36.0 * palette.scale);
    let radius = (0.3 * pitch).min(11.0 * palette.scale);
    let font = palette.font(14.0).start();
    let mut point = area.low + at(16.0, pitch / 2.0 - 4.0);
    let mut explain = |picture: &mut Picture, text: &str| {
        let glyph = point;
        picture.text(glyph + at(26.0, 0.0), font.fitted(text, size.x - 58.0), font);
        point.y += pitch;
        glyph
    };
    for (index, pin) in problem.pins.iter().enumerate().take(listed) {
        let text =
            format!("A pin: {}, fixed on {}", context.name(pin.vertex as usize), pin.cell.show(problem.dimension()));
        let head = explain(&mut picture, &text);
        let letter = context.letter(index).filter(|_| 1.2 * radius >= palette.least_text.min(12.0));
        pushpin(&mut picture, palette, head, radius.max(palette.least_text / 1.2), context.hue(index), letter);
    }
    let centre = explain(&mut picture, "A vertex with no cell yet");
    picture.circle(centre, radius, palette.pen(palette.muted, 1.2).filled(palette.plain_vertex()));
    let middle = explain(&mut picture, "An edge: the wider, the heavier");
    picture.line([middle - at(12.0, 0.0), middle + at(12.0, 0.0)], palette.pen(palette.plain_edge(), 3.0));
    picture
}
