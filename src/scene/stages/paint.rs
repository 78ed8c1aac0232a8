//! The pictures of a moment.

use super::stage::{Moment, Motion};
use crate::draw::easing::ease;
use crate::draw::picture::{Picture, Point};
use crate::views::board::{Board, camera::Camera};

pinlay_core::named_enum! {
    pub enum Panel as "view" {
        Board = "board",
        /// The one view that serves the beat beside the board.
        Support = "support",
    }
}

/// `earlier` is where another picture had the vertices, for the view to glide from.
pub fn draw(moment: &Moment, panel: Panel, size: Point, earlier: &[Point]) -> Picture {
    match panel {
        Panel::Board => {
            let mut board = board(moment, size, earlier);
            moment.stage.marks(moment, &mut board);
            board.pointers();
            if !moment.view.bare {
                board.legend();
            }
            board.picture
        }
        Panel::Support => {
            moment.stage.support(moment, size).unwrap_or_else(|| Picture::new(size, moment.palette.paper))
        }
    }
}

/// The board with its camera and its dots, not yet painted. During a beat both move on from the beat before.
pub fn board<'a>(moment: &'a Moment, size: Point, earlier: &[Point]) -> Board<'a> {
    let share = moment.clock.during(moment.clock.beat);
    let is_eased = moment.stage.outline().motion == Motion::Eased;
    let before = (is_eased && (share < 1.0 || moment.view.trails)).then(|| moment.before()).flatten();
    let camera = Camera::new(moment, Board::area(moment, size), |plane| {
        let frame = moment.stage.frame(moment, plane);
        let moving = before.as_ref().filter(|_| share < 1.0);
        moving.map_or(frame, |before| before.stage.frame(before, plane).towards(frame, ease(share)))
    });
    let mut dots = moment.stage.dots(moment, &camera.plane);
    let were = before.map_or(Vec::new(), |before| before.stage.dots(&before, &camera.plane));
    for (dot, was) in dots.iter_mut().zip(&were).filter(|_| share < 1.0) {
        *dot = was.towards(*dot, ease(share));
    }
    let mut board = Board::new(moment, size, camera, dots, earlier);
    board.is_moving |= share < 1.0;
    if moment.view.trails {
        board.trails = were;
    }
    board
}
