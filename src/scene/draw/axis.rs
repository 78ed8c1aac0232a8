//! One axis of cost, with named marks and a stack of dots: for comparing algorithms and seeds, and for the game.

use super::picture::{Picture, Point, Rect, at, fill, stroke};
use super::theme::Theme;
use crate::draw::focus::Focus;
use pinlay_core::words::number_text;

/// The axis covers at least this share of the largest cost.
const MIN_SPAN: f64 = 0.01;

#[derive(serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Axis {
    /// A name, a cost, and whether to stress it.
    pub marks: Vec<(String, f64, bool)>,
    #[serde(default)]
    pub dots: Vec<f64>,
    pub theme: Theme,
}

impl Axis {
    pub fn picture(&self, size: Point) -> Picture {
        let palette = self.theme.palette();
        let mut picture = Picture::new(size, self.theme.palette().paper);
        let range = Rect::around(
            self.marks.iter().map(|mark| mark.1).chain(self.dots.iter().copied()).map(|cost| at(cost, 0.0)),
        );
        // Costs that differ only by the order of their sums must not be spread over the axis.
        let span = range.size().x.max(MIN_SPAN * range.high.x).max(f64::MIN_POSITIVE);
        let x = |cost: f64| size.x / 2.0 + (size.x - 32.0) * (cost - range.centre().x) / span;
        let font = palette.font(12.5);
        let y = if self.dots.is_empty() { 14.0 } else { 0.45 * size.y };
        picture.line([at(8.0, y), at(size.x - 8.0, y)], stroke(palette.muted, 1.5));

        let mut marks: Vec<_> = self.marks.iter().collect();
        marks.sort_by(|a, b| a.1.total_cmp(&b.1));
        // Each label takes the highest line on which it has room.
        let mut free_from = Vec::<f64>::new();
        let mut labels = Vec::new();
        for (name, cost, is_stressed) in marks {
            let text = format!("{name} {}", number_text(*cost));
            let font = if *is_stressed { font.bold() } else { font };
            let left = (x(*cost) - font.width(&text) / 2.0).min(size.x - font.width(&text) - 2.0).max(2.0);
            let line = free_from.iter().position(|&free| free <= left).unwrap_or(free_from.len());
            free_from.resize(free_from.len().max(line + 1), 0.0);
            free_from[line] = left + font.width(&text) + 8.0;
            let label_y = y + 18.0 + 1.25 * font.size * line as f64;
            picture.line([at(x(*cost), y - 6.0), at(x(*cost), label_y - 8.0)], stroke(palette.ink, 1.3));
            picture.circle(at(x(*cost), y), if *is_stressed { 7.0 } else { 0.0 }, fill(palette.ink));
            labels.push((at(left + font.width(&text) / 2.0, label_y), text, font));
        }
        labels.into_iter().for_each(|(point, text, font)| picture.plate(point, text, font));

        let column = |cost: f64| (x(cost) / 9.0) as usize;
        let tallest = self
            .dots
            .iter()
            .map(|&cost| self.dots.iter().filter(|&&other| column(other) == column(cost)).count())
            .max()
            .unwrap_or(1);
        for (index, &cost) in self.dots.iter().enumerate() {
            let below = self.dots[..index].iter().filter(|&&other| column(other) == column(cost)).count();
            let centre = at(x(cost), y - 9.0 - below as f64 * ((y - 14.0) / tallest as f64).min(9.0));
            picture.circle(centre, 4.0, stroke(palette.paper, 1.0).filled(palette.muted));
            picture.targets.push((Rect::around([centre]).grown(8.0), Focus::Dot(index)));
        }
        picture
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_costs_stand_in_one_stack() {
        let dots = (0..50).map(|index| 100.0 + 1e-14 * f64::from(index)).collect();
        let picture = Axis { marks: Vec::new(), dots, theme: Theme::Light }.picture(at(600.0, 120.0));
        assert!(Rect::around(picture.targets.iter().map(|target| target.0.centre())).size().x < 1.0);
    }
}
