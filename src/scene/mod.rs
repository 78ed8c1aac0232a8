//! From a trace and a time to shapes and captions. There are no browser types here, so it is tested natively.

// Only the page has side views, pointers, exhibits and games; the command draws posters.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

pub mod axis;
pub mod board;
mod branches;
pub mod captions;
mod chart;
pub mod exhibit;
mod facts;
mod game;
pub mod moment;
pub mod picture;
mod plot;
mod sketch;
pub mod story;
mod strip;
mod structure;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod theme;
pub mod view;
pub mod why;

use board::BoardPainter;
use moment::Moment;
use picture::{Picture, Point, Rect, at, fill};

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Panel {
    Board,
    Strip,
    Structure,
    Chart,
    /// The board with its caption under it, for export.
    Poster,
}

/// `earlier` is where another picture had the vertices, for the view to glide from.
pub fn draw(moment: &Moment, panel: Panel, size: Point, earlier: &[Point]) -> Picture {
    match panel {
        Panel::Board => BoardPainter::new(moment, size, earlier).paint(),
        Panel::Strip => strip::strip(moment, size),
        Panel::Structure => structure::structure(moment, size),
        Panel::Chart => chart::chart(moment, size),
        Panel::Poster => poster(moment, size),
    }
}

fn poster(moment: &Moment, size: Point) -> Picture {
    let palette = &moment.palette;
    let font = moment.palette.font(17.0).start();
    let foot = 5.6 * font.size;
    let mut picture = BoardPainter::new(moment, size - at(0.0, foot), &[]).paint();
    picture.size = size;
    picture.rect(Rect::new(0.0, size.y - foot, size.x, foot), fill(palette.paper));
    let tag = captions::tag(moment).map_or(String::new(), |tag| format!(" ({tag})"));
    let lines = font.wrapped(&captions::caption(moment), size.x - 24.0).into_iter().map(|line| (line, font));
    for (index, (line, font)) in [(moment.stage.title() + &tag, font.bold())].into_iter().chain(lines).enumerate() {
        picture.text(at(12.0, size.y - foot + (0.9 + 1.3 * index as f64) * font.size), line, font);
    }
    picture
}
