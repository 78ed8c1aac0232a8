//! The three kinds of small chart: labelled bars, columns, and lines.

use super::picture::{Colour, Picture, Point, Rect, at, fill, stroke};
use super::theme::Palette;
use crate::draw::focus::Focus;
use pinlay_core::words::number_text;

pub struct Plot<'a> {
    pub picture: Picture,
    pub palette: &'a Palette,
    /// What is left under the title.
    pub area: Rect,
}

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub colour: Colour,
    pub focus: Option<Focus>,
    pub is_lit: bool,
}

impl Bar {
    pub fn new(label: impl Into<String>, value: f64, colour: Colour) -> Self {
        Self { label: label.into(), value, colour, focus: None, is_lit: false }
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Series {
    pub label: String,
    pub points: Vec<Point>,
    /// A line to compare with, which is pale.
    pub is_reference: bool,
}

impl<'a> Plot<'a> {
    pub fn new(size: Point, palette: &'a Palette, title: &str) -> Self {
        let mut picture = Picture::new(size, palette.paper);
        let font = palette.font(14.0).bold().start();
        picture.title = title.to_owned();
        let mut y = 4.0;
        for line in font.wrapped(title, size.x - 20.0) {
            picture.text(at(12.0, y + 0.9 * font.size), line, font);
            y += 1.3 * font.size;
        }
        Self { picture, palette, area: Rect { low: at(12.0, y + 12.0), high: size - at(14.0, 8.0) } }
    }

    fn read_out(&mut self, item: String, value: f64) {
        let title = self.picture.title.clone();
        self.picture.readings.push([title, item, number_text(value)]);
    }

    /// Horizontal bars, with an optional labelled line across them.
    pub fn bars(mut self, bars: &[Bar], limit: Option<(f64, String)>) -> Picture {
        bars.iter().for_each(|bar| self.read_out(bar.label.clone(), bar.value));
        let palette = self.palette;
        let mut area = self.area;
        let font = palette.font(13.5);
        area.high.y -= if limit.is_some() { 1.3 * font.size } else { 0.0 };
        let bars = &bars[..bars.len().min((area.size().y / (1.2 * font.size)).max(1.0) as usize)];
        let widest = |text: &dyn Fn(&Bar) -> String| bars.iter().map(|bar| font.width(&text(bar))).fold(0.0, f64::max);
        let left = area.low.x + widest(&|bar| bar.label.clone()).min(0.5 * area.size().x) + 6.0;
        let most = bars
            .iter()
            .map(|bar| bar.value)
            .chain(limit.as_ref().map(|limit| limit.0))
            .fold(f64::MIN_POSITIVE, f64::max);
        let x = |value: f64| {
            left + (area.high.x - left - widest(&|bar| number_text(bar.value)) - 4.0).max(1.0) * value / most
        };
        let pitch = (area.size().y / bars.len().max(1) as f64).min(40.0 * palette.scale);
        if let Some((value, label)) = &limit {
            let bottom = area.low.y + pitch * bars.len() as f64;
            self.picture.line([at(x(*value), area.low.y), at(x(*value), bottom + 2.0)], palette.pen(palette.ink, 2.0));
            let half = font.width(label) / 2.0;
            self.picture.text(
                at(x(*value).min(area.high.x - half).max(half), bottom + 0.9 * font.size),
                label.clone(),
                font,
            );
        }
        for (index, bar) in bars.iter().enumerate() {
            let y = area.low.y + (index as f64 + 0.5) * pitch;
            let half = 0.32 * pitch;
            self.picture.text(at(left - 6.0, y), font.fitted(&bar.label, left - 6.0), font.end());
            let pen = if bar.is_lit { palette.pen(palette.ink, 2.5) } else { Default::default() };
            self.picture.rect(
                Rect { low: at(left, y - half), high: at(x(bar.value).max(left + 1.0), y + half) },
                pen.filled(bar.colour),
            );
            self.picture.plate(at(x(bar.value) + 5.0, y), number_text(bar.value), font.start());
            self.picture
                .targets
                .extend(bar.focus.map(|focus| (Rect::new(0.0, y - pitch / 2.0, area.high.x, pitch), focus)));
        }
        self.picture
    }

    /// Columns from zero. The tallest and any lit ones show their values.
    pub fn columns(mut self, columns: &[Bar], across: &str) -> Picture {
        columns.iter().for_each(|bar| self.read_out(format!("{across}: {}", bar.label), bar.value));
        let palette = self.palette;
        let font = self.palette.note();
        let area = Rect { low: self.area.low + at(0.0, font.size), high: self.area.high - at(0.0, 2.6 * font.size) };
        let most = columns.iter().fold(0.0, |most: f64, bar| most.max(bar.value));
        let pitch = area.size().x / columns.len().max(1) as f64;
        let labels_fit = columns.iter().all(|bar| font.width(&number_text(bar.value)) < pitch);
        let tallest =
            columns.iter().position(|bar| bar.value == most).filter(|_| !columns.iter().any(|bar| bar.is_lit));
        let mut free_from = 0.0;
        for (index, bar) in columns.iter().enumerate() {
            let x = area.low.x + (index as f64 + 0.5) * pitch;
            let height = area.size().y.max(1.0) * bar.value / most.max(f64::MIN_POSITIVE);
            let half = (0.41 * pitch).min(24.0);
            let pen = if bar.is_lit { palette.pen(palette.ink, 2.0) } else { Default::default() };
            self.picture.rect(Rect::new(x - half, area.high.y - height, 2.0 * half, height), pen.filled(bar.colour));
            let inside = |text: &str| x.min(self.picture.size.x - font.width(text) / 2.0).max(font.width(text) / 2.0);
            let value_x = inside(&number_text(bar.value));
            let label_x = inside(&bar.label);
            if bar.value > 0.0 && (labels_fit || bar.is_lit || tallest == Some(index)) {
                self.picture.plate(
                    at(value_x, area.high.y - height - 0.75 * font.size),
                    number_text(bar.value),
                    font.coloured(palette.ink),
                );
            }
            if label_x - font.width(&bar.label) / 2.0 >= free_from {
                self.picture.text(at(label_x, area.high.y + 0.9 * font.size), bar.label.clone(), font);
                free_from = label_x + font.width(&bar.label) / 2.0 + 6.0;
            }
            self.picture.targets.extend(
                bar.focus.map(|focus| (Rect::new(x - pitch / 2.0, area.low.y, pitch, area.size().y + 20.0), focus)),
            );
        }
        self.picture.line([at(area.low.x, area.high.y), area.high], stroke(palette.muted, 1.0));
        self.picture.text(at(area.centre().x, area.high.y + 2.2 * font.size), font.fitted(across, area.size().x), font);
        self.picture
    }

    /// Lines on shared axes, with a key above them and a dot on `marked`.
    pub fn lines(mut self, series: &[Series], across: &str, marked: Option<Point>) -> Picture {
        for series in series {
            series
                .points
                .iter()
                .for_each(|point| self.read_out(format!("{}, at {}", series.label, number_text(point.x)), point.y));
        }
        let palette = self.palette;
        let font = self.palette.note();
        let mut range = Rect::around(series.iter().flat_map(|series| series.points.iter().copied()));
        let margin = (0.06 * range.size().y).max(0.005 * range.high.y).max(f64::MIN_POSITIVE);
        range.low.y = (range.low.y - margin).max(0.0);
        range.high.y += margin;
        let values = Rect::around(series.iter().flat_map(|series| series.points.iter().copied()));
        let left =
            self.area.low.x + font.width(&number_text(values.high.y)).max(font.width(&number_text(values.low.y))) + 6.0;
        let area =
            Rect { low: at(left, self.area.low.y + font.size + 4.0), high: self.area.high - at(0.0, 1.5 * font.size) };
        let pixel = |point: Point| {
            let x = (point.x - range.low.x) / range.size().x.max(f64::MIN_POSITIVE);
            let y = (point.y - range.low.y) / range.size().y;
            at(area.low.x + x * area.size().x, area.high.y - y * area.size().y)
        };
        self.picture.line([area.low, at(area.low.x, area.high.y), area.high], stroke(palette.muted, 1.0));
        let is_flat = pixel(values.low).y - pixel(values.high).y < font.size;
        for value in [values.high, values.low].into_iter().take(if is_flat { 1 } else { 2 }) {
            self.picture.text(at(left - 5.0, pixel(value).y), number_text(value.y), font.end());
        }
        let foot = area.high.y + font.size;
        self.picture.text(at(area.low.x, foot), number_text(range.low.x), font.start());
        self.picture.text(at(area.high.x, foot), number_text(range.high.x), font.end());
        self.picture.text(at(area.centre().x, foot), font.fitted(across, area.size().x - 70.0), font);
        let mut key = self.area.low;
        for series in series {
            let pen =
                if series.is_reference { palette.pen(palette.quiet(), 4.0) } else { palette.pen(palette.ink, 2.4) };
            self.picture.line(series.points.iter().copied().map(pixel).collect::<Vec<_>>(), pen);
            self.picture.line([key, key + at(18.0, 0.0)], pen);
            self.picture.text(
                key + at(23.0, 0.0),
                font.fitted(&series.label, self.picture.size.x - key.x - 25.0),
                font.start(),
            );
            key.x += 35.0 + font.width(&series.label);
        }
        marked.into_iter().for_each(|point| self.picture.circle(pixel(point), 5.0, fill(palette.ink)));
        self.picture
    }
}
