//! From a trace and a time to shapes and captions. There are no browser types here, so it is tested natively.

// Only the page has side views, pointers, exhibits and games; the command draws posters.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod attention;
pub mod clock;
pub mod context;
pub mod describe;
pub mod draw;
pub mod exhibit;
pub mod moment;
pub mod stages;
pub mod story;
#[cfg(test)]
mod tests;
pub mod view;
pub mod views;

use draw::picture::{Picture, Point, Rect, at, fill};
use moment::Moment;
use view::View;
use views::board::{Board, camera::Camera};

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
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
        Panel::Board => paint_board(moment, size, earlier),
        Panel::Strip => moment.stage.strip(moment, size),
        Panel::Structure => moment.stage.structure(moment, size),
        Panel::Chart => moment.stage.chart(moment, size),
        Panel::Poster => poster(moment, size),
    }
}

/// The board with its camera and its dots, not yet painted.
pub fn board<'a>(moment: &'a Moment, size: Point, earlier: &[Point]) -> Board<'a> {
    let camera = Camera::new(moment, Board::area(moment, size), |plane| moment.stage.frame(moment, plane));
    let dots = moment.stage.dots(moment, &camera);
    Board::new(moment, size, camera, dots, earlier)
}

fn paint_board(moment: &Moment, size: Point, earlier: &[Point]) -> Picture {
    let mut board = board(moment, size, earlier);
    if moment.view.trails {
        let before = View { time: moment.clock.beat as f64, ..moment.view.clone() };
        let before = Moment::new(moment.story, &before);
        board.trails = before.stage.dots(&before, &board.camera);
    }
    board.grid();
    let legend = moment.stage.marks(moment, &mut board);
    board.foreground();
    if !moment.view.bare {
        board.legend(&legend);
    }
    board.picture
}

fn poster(moment: &Moment, size: Point) -> Picture {
    let palette = &moment.palette;
    let font = moment.palette.font(17.0).start();
    let foot = 5.6 * font.size;
    let mut picture = paint_board(moment, size - at(0.0, foot), &[]);
    picture.size = size;
    picture.rect(Rect::new(0.0, size.y - foot, size.x, foot), fill(palette.paper));
    let tag = moment.stage.tag(moment).map_or(String::new(), |tag| format!(" ({tag})"));
    let lines = font.wrapped(&moment.stage.caption(moment), size.x - 24.0).into_iter().map(|line| (line, font));
    for (index, (line, font)) in
        [(moment.stage.outline().title.to_owned() + &tag, font.bold())].into_iter().chain(lines).enumerate()
    {
        picture.text(at(12.0, size.y - foot + (0.9 + 1.3 * index as f64) * font.size), line, font);
    }
    picture
}
