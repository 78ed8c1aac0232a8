//! What has moved since the user's own placement: in words, as arrows, and as a curve of saving against moves.

use super::board::{Board, Glyph};
use super::context::Context;
use crate::draw::curve::Curve;
use crate::draw::picture::{Colour, Picture, Point, Rect, at, fill, stroke};
use crate::draw::theme::{Palette, Theme};
use crate::story::Story;
use pinlay_core::error::printable;
use pinlay_core::words::{count, listed, number_text};

const HUE: Colour = Colour::hex(0x009e73);
/// More arrows than this would hide the tiles, and more names the sentence.
const MAX_ARROWS: usize = 16;
const MAX_NAMES: usize = 6;
const REPAIRED: &str = "fitted to the pins and the board";

pub fn has_moved(context: &Context, vertex: usize) -> bool {
    let story = context.story;
    story.start.as_ref().is_some_and(|start| start.is_away(vertex, story.last().placement[vertex]))
}

pub fn tile_colour(palette: &Palette) -> Colour {
    palette.paper.towards(HUE, 0.35)
}

/// How the last placement differs from the user's own, if there is one.
pub fn in_words(story: &Story) -> Option<String> {
    let (start, last) = (story.start.as_ref()?, story.last());
    let is_repaired = start.moved(&start.placement).next().is_some();
    if last.placement == start.placement {
        let fitted = if is_repaired { format!(", {REPAIRED}") } else { String::new() };
        return Some(format!("This is your own placement{fitted}."));
    }
    let before = story.problem.cost_by(story.objective(), &start.placement);
    let moved: Vec<usize> = start.moved(&last.placement).collect();
    let which = match moved.len() {
        0 => "Placing only the new vertices".to_owned(),
        1..=MAX_NAMES => {
            format!("Moving {}", listed(moved.iter().map(|&at| printable(&story.problem.graph.names[at], 30))))
        }
        many => format!("Moving {}", count(many, "vertex")),
    };
    let verb = if last.cost <= before { "saves" } else { "adds" };
    let change = (before - last.cost).abs();
    let percent = if before > 0.0 { format!(" ({:.0}%)", 100.0 * change / before) } else { String::new() };
    let yours = if is_repaired { format!("Yours, {REPAIRED},") } else { "Yours".to_owned() };
    Some(format!("{yours} costs {}. {which} {verb} {}{percent}.", number_text(before), number_text(change)))
}

/// From each moved vertex's old cell to its new one.
pub fn arrows(board: &mut Board) {
    let context = board.context;
    let Some(start) = &context.story.start else { return };
    let moved: Vec<usize> = start.moved(&context.story.last().placement).collect();
    if moved.is_empty() {
        return;
    }
    board.key(Glyph::Swatch(tile_colour(&context.palette)), "moved from your placement");
    let unit = board.camera.unit;
    let colour = HUE.towards(context.palette.ink, 0.3);
    for (vertex, home) in
        moved.iter().filter(|_| moved.len() <= MAX_ARROWS).filter_map(|&at| Some((at, start.homes[at]?)))
    {
        let [from, to] = [board.camera.cell(home), board.pixel(vertex)];
        // The arrow keeps clear of the names in the middle of its two tiles.
        let clear = (0.3 * unit / from.distance(to).max(1e-9)).min(0.4);
        let curve =
            Curve::bowed(from.towards(to, clear), to.towards(from, clear), 0.1 * unit + 0.06 * from.distance(to));
        let size = (0.14 * unit).clamp(5.0, 13.0);
        let back = (curve.at(0.9) - curve.to) * (size / curve.at(0.9).distance(curve.to).max(1e-9));
        let across = at(-back.y, back.x) * 0.5;
        board.ground.curve(curve, stroke(colour, 0.27 * size));
        let tip = curve.to - back * 0.4;
        board.ground.polygon([tip, tip + back * 1.2 + across, tip + back * 1.2 - across], fill(colour));
    }
}

/// Each point is a number of vertices moved and a cost, the user's own first.
#[derive(serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SavingCurve {
    pub points: Vec<(usize, f64)>,
    /// The placement that is shown.
    pub shown: (usize, f64),
    pub theme: Theme,
}

impl SavingCurve {
    fn ends(&self) -> [(usize, f64); 2] {
        [self.points.first(), self.points.last()].map(|end| end.copied().unwrap_or(self.shown))
    }

    /// The share of the best saving that a cost has.
    fn share(&self, cost: f64) -> f64 {
        let [own, best] = self.ends();
        (own.1 - cost) / (own.1 - best.1).max(f64::MIN_POSITIVE)
    }

    pub fn caption(&self) -> String {
        let ([own, best], (moved, cost)) = (self.ends(), self.shown);
        let all = format!("{}, with {} moved", number_text(best.1), count(best.0, "vertex"));
        let these = if moved == 1 { "this one".to_owned() } else { format!("these {moved}") };
        match self.share(cost) {
            _ if own.1 <= best.1 => "No placement was found that costs less than yours.".to_owned(),
            ..=0.0 => format!("The best found costs {all}."),
            1.0.. => format!("Moving {these} gives the whole gain. Slide to the left for fewer."),
            // Rounding down keeps 100% for the whole gain.
            share => {
                format!("Moving {these} gives {}% of the gain. The best found costs {all}.", (100.0 * share).floor())
            }
        }
    }

    pub fn picture(&self, size: Point) -> Picture {
        let palette = self.theme.palette();
        let font = palette.note();
        let [own, best] = self.ends();
        let mut picture = Picture::new(size, palette.paper);
        let area = Rect { low: at(8.0, 1.7 * font.size), high: size - at(8.0, 1.6 * font.size) };
        let pixel = |(moved, cost): (usize, f64)| {
            let across =
                moved.saturating_sub(own.0) as f64 / (best.0.max(self.shown.0) - own.0.min(best.0)).max(1) as f64;
            at(area.low.x + across * area.size().x, area.high.y - self.share(cost).clamp(0.0, 1.0) * area.size().y)
        };
        let points: Vec<Point> = self.points.iter().copied().map(pixel).collect();
        picture.polygon([&points[..], &[area.high]].concat(), fill(HUE.faded(0.15)));
        picture.line([area.low, at(area.low.x, area.high.y), area.high], stroke(palette.muted, 1.0));
        picture.line(points.clone(), stroke(HUE, 2.5));
        points.into_iter().for_each(|point| picture.circle(point, 3.0, fill(HUE)));
        picture.circle(pixel(self.shown), 6.0, stroke(palette.paper, 2.0).filled(palette.ink));
        let foot = size.y - 0.7 * font.size;
        picture.text(
            at(area.low.x, 0.7 * font.size),
            format!("saving, up to {}", number_text(own.1 - best.1)),
            font.start(),
        );
        picture.text(at(area.low.x, foot), own.0.to_string(), font.start());
        picture.text(at(area.centre().x, foot), "vertices moved", font);
        picture.text(at(area.high.x, foot), best.0.max(self.shown.0).to_string(), font.end());
        picture
    }
}
