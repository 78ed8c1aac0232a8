//! The title over the plain picture.

use crate::draw::picture::Font;
use crate::views::context::Context;
use pinlay_core::error::printable;

const TITLE_SIZE: f64 = 19.0;
const MAX_TITLE_LINES: usize = 3;
const MAX_TITLE_LENGTH: usize = 200;

pub fn title_lines(context: &Context, width: f64) -> (Font, Vec<String>) {
    let font = context.palette.font(TITLE_SIZE).bold();
    let title = context.view.plain.as_ref().map_or("", |look| look.title.trim());
    if title.is_empty() || context.view.bare {
        return (font, Vec::new());
    }
    let room = width - 24.0;
    let mut lines = font.wrapped(&printable(title, MAX_TITLE_LENGTH), room);
    if lines.len() > MAX_TITLE_LINES {
        let rest = lines.split_off(MAX_TITLE_LINES - 1).join(" ");
        lines.push(rest);
    }
    (font, lines.iter().map(|line| font.fitted(line, room)).collect())
}

/// The room that the title takes above the board.
pub fn title_height(context: &Context, width: f64) -> f64 {
    match title_lines(context, width) {
        (_, lines) if lines.is_empty() => 0.0,
        (font, lines) => (1.25 * lines.len() as f64 + 0.5) * font.size,
    }
}
