//! Views and their caption as one picture, for export. It is narrow, so that it reads at half a page's width.

use crate::draw::picture::{Picture, Point, at};
use crate::narration::{self, kicker};
use crate::stages::Moment;
use crate::stages::{Panel, board, draw};
use crate::views::plain;

const WIDTH: f64 = 540.0;
const BOARD_HEIGHT: f64 = 600.0;
/// The plain picture grows until its names are whole, up to this.
const MAX_PLAIN_BOARD: f64 = 4000.0;
const SUPPORT_HEIGHT: f64 = 250.0;
const MAX_MATRIX_HEIGHT: f64 = 900.0;

#[derive(Clone, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct PictureContents {
    pub views: Vec<Panel>,
    pub caption: bool,
}

impl Default for PictureContents {
    fn default() -> Self {
        Self { views: vec![Panel::Board], caption: true }
    }
}

impl PictureContents {
    pub fn picture(&self, moment: &Moment) -> Picture {
        let palette = &moment.palette;
        let mut picture = Picture::new(at(WIDTH, 0.0), palette.paper);
        // Where a beat has no supporting view, the board holds all that there is to see.
        let stands_in =
            self.views.contains(&Panel::Support) && moment.stage.support(moment, at(WIDTH, SUPPORT_HEIGHT)).is_none();
        if self.views.contains(&Panel::Board) || stands_in {
            picture = draw(moment, Panel::Board, board_size(moment), &[]);
        }
        // A row's two matrices are as important as the row itself.
        let has_matrices = moment.view.plain.is_some() && moment.problem.dimension() == 1;
        let height = if has_matrices { (0.56 * picture.size.x).min(MAX_MATRIX_HEIGHT).ceil() } else { SUPPORT_HEIGHT };
        if (self.views.contains(&Panel::Support) || has_matrices)
            && let Some(support) = moment.stage.support(moment, at(picture.size.x, height))
        {
            picture.append_below(support);
        }
        // With nothing else to show, the caption is the picture.
        if self.caption || picture.size.y == 0.0 {
            picture.append_below(caption(moment, picture.size.x));
        }
        picture
    }
}

fn board_size(moment: &Moment) -> Point {
    let standard = at(WIDTH, BOARD_HEIGHT);
    if moment.view.plain.is_none() {
        return standard;
    }
    let camera = board(moment, standard, &[]).camera;
    let frame = camera.frame.size();
    let largest_unit = MAX_PLAIN_BOARD / frame.x.max(frame.y);
    let unit = plain::unit_needed(moment).min(largest_unit).max(camera.unit / moment.view.zoom.max(1.0));
    let size = frame * unit + (standard - camera.area.size());
    // The camera centres the board, so room below it comes with as much above.
    at(size.x.max(WIDTH).ceil(), (size.y + 2.0 * plain::room_under_row(moment, unit)).ceil())
}

fn caption(moment: &Moment, width: f64) -> Picture {
    let font = moment.palette.font(14.0).start();
    let tag = moment.stage.tag(moment).map_or(String::new(), |tag| format!(" ({tag})"));
    let heading = [kicker(moment).as_str(), moment.stage.outline().heading]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" · ")
        + &tag;
    let paragraphs = [(heading, font.bold()), (narration::caption(moment), font)];
    let lines: Vec<_> = paragraphs
        .iter()
        .flat_map(|(text, font)| font.wrapped(text, width - 24.0).into_iter().map(|line| (line, *font)))
        .collect();
    let pitch = 1.35 * font.size;
    let mut picture = Picture::new(at(width, (pitch * (lines.len() as f64 + 0.8)).ceil()), moment.palette.paper);
    for (index, (line, font)) in lines.into_iter().enumerate() {
        picture.text(at(12.0, pitch * (index as f64 + 0.8)), line, font);
    }
    picture
}
