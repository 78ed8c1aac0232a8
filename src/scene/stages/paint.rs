//! The pictures of a moment.

use super::stage::Moment;
use crate::draw::fade::CROSS_FADE_SHARE;
use crate::draw::picture::{Picture, Point};
use crate::views::board::layout::Arrival;
use crate::views::board::{Board, Hit, Layout, Space};

pinlay_core::named_enum! {
    pub enum Panel as "view" {
        Board = "board",
        /// The one view that serves the beat beside the board.
        Support = "support",
    }
}

/// `earlier` is where another picture had the tokens, for the view to glide from.
pub fn draw(moment: &Moment, panel: Panel, size: Point, earlier: &[Point]) -> Picture {
    if panel == Panel::Support {
        return moment.stage.support(moment, size).unwrap_or_else(|| Picture::new(size, moment.palette.paper));
    }
    let mut scene = Scene::new(moment, size, earlier);
    scene.paint_scenery();
    // Solve's picture draws its vertices by itself.
    if moment.view.plain.is_none() {
        scene.board.graph();
    }
    scene.board.finish()
}

/// The board with its camera and its dots, not yet painted.
pub fn board<'a>(moment: &'a Moment, size: Point, earlier: &[Point]) -> Board<'a> {
    Scene::new(moment, size, earlier).board
}

pub fn hit(moment: &Moment, size: Point, pixel: Point) -> Hit {
    let mut scene = Scene::new(moment, size, &[]);
    // Only the scenery of the strings and their regions can be pointed at.
    if scene.board.shelf_share > 0.0 {
        scene.paint_scenery();
    }
    scene.board.hit(pixel)
}

struct Scene<'m, 'a> {
    moment: &'m Moment<'a>,
    board: Board<'m>,
    /// The beat before, while its scenery is fading.
    fading: Option<Moment<'a>>,
    /// Whether the stage's own picture has given way to the board.
    has_given_way: bool,
}

impl<'m, 'a> Scene<'m, 'a> {
    fn new(moment: &'m Moment<'a>, size: Point, earlier: &[Point]) -> Self {
        let space = Space::new(moment, size);
        let mut layout = moment.stage.layout(moment, &space);
        // A pin in the hand needs cells to be dropped on.
        let has_given_way = !layout.has_board && moment.needs_cells();
        if has_given_way {
            layout = Layout { arrival: Arrival::AtOnce, ..Layout::in_metric(moment, &space.plane) };
        }
        let share = moment.clock.during(moment.clock.beat);
        let mut fading = None;
        let (before, share) = match std::mem::take(&mut layout.arrival) {
            Arrival::FromBeatBefore if share < 1.0 => {
                fading = moment.before();
                (fading.as_ref().map(|before| before.stage.layout(before, &space)), share)
            }
            Arrival::From(before, share) => (Some(*before), share),
            _ => (None, share),
        };
        let mut board = Board::new(moment, space, before, layout, share);
        board.glide_from(earlier);
        Self { moment, board, fading: fading.filter(|_| share < CROSS_FADE_SHARE), has_given_way }
    }

    fn paint_scenery(&mut self) {
        let Self { moment, board, fading, has_given_way } = self;
        if *has_given_way {
            return board.cells();
        }
        let before = fading.as_ref().map(|before| {
            before.stage.marks(before, board);
            board.lift_scenery()
        });
        moment.stage.marks(moment, board);
        if let Some(before) = before {
            board.fade_in_scenery(before, moment.clock.during(moment.clock.beat));
        }
    }
}
