//! The small charts that stand beside the course's figures.

use super::sheet::Sheet;
use crate::draw::picture::{Colour, Rect, at, fill};
use pinlay_core::words::number_text;

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub colour: Colour,
    /// How much of it has come in, from 0 to 1.
    pub shown: f64,
}

impl Bar {
    pub fn new(label: impl Into<String>, value: f64, colour: Colour) -> Self {
        Self { label: label.into(), value, colour, shown: 1.0 }
    }

    pub fn shown(self, shown: f64) -> Self {
        Self { shown, ..self }
    }
}

impl Sheet {
    /// Bars that lie under their labels. One of the value `most` would fill the width.
    pub fn bars(&mut self, area: Rect, bars: &[Bar], most: f64) {
        let pitch = (area.size().y / bars.len() as f64).min(self.scaled(68.0));
        let top = area.centre().y - pitch * bars.len() as f64 / 2.0;
        let room = area.size().x - self.scaled(50.0);
        for (index, bar) in bars.iter().enumerate() {
            let y = top + index as f64 * pitch;
            let font = self.font(self.palette.ink).start();
            let font = font.shrunk(&bar.label, area.size().x, 10.0).unwrap_or(font.sized(10.0));
            let height = (pitch - self.scaled(24.0)).clamp(4.0, self.scaled(24.0));
            let rect = Rect::new(area.low.x, y + self.scaled(20.0), room * bar.shown * bar.value / most, height);
            self.faded(bar.shown, |sheet| {
                sheet.write(at(area.low.x, y + sheet.scaled(9.0)), bar.label.clone(), font);
                sheet.picture.rect(rect, fill(bar.colour));
                let figure = sheet.font(sheet.palette.ink).bold().start();
                sheet.write(at(rect.high.x + 6.0, rect.centre().y), number_text(bar.value), figure);
            });
        }
    }

    /// Bars that stand on their labels, under a title. Returns the area that each would take at the value `most`.
    pub fn columns(&mut self, area: Rect, title: &str, bars: &[Bar], most: f64) -> Vec<Rect> {
        let font = self.font(self.palette.ink);
        let font = font.shrunk(title, area.size().x, 10.0).unwrap_or(font.sized(10.0));
        self.write(at(area.centre().x, area.low.y + self.scaled(9.0)), title, font);
        let top = area.low.y + self.scaled(40.0);
        let floor = area.high.y - self.scaled(20.0);
        let pitch = area.size().x / bars.len() as f64;
        let width = (0.72 * pitch).min(self.scaled(70.0));
        let slot =
            |index: usize| Rect::new(area.low.x + (index as f64 + 0.5) * pitch - width / 2.0, top, width, floor - top);
        for (index, bar) in bars.iter().enumerate() {
            let rect = filled_to(slot(index), bar.shown * bar.value / most);
            self.note(at(rect.centre().x, floor + self.scaled(12.0)), bar.label.clone());
            self.faded(bar.shown, |sheet| {
                sheet.picture.rect(rect, fill(bar.colour));
                let figure = number_text(bar.value);
                if let Some(font) = sheet.palette.font(13.0).shrunk(&figure, pitch - 2.0, 10.0) {
                    sheet.write(at(rect.centre().x, rect.low.y - sheet.scaled(9.0)), figure, font);
                }
            });
        }
        self.line(at(area.low.x, floor), at(area.high.x, floor), self.palette.muted, 1.0);
        (0..bars.len()).map(slot).collect()
    }

    /// A rectangle as wide as a chance and as high as a price, whose area is therefore the mean price.
    pub fn chance_by_price(&mut self, rect: Rect) {
        let (chance, price) = (self.palette.chance, self.palette.price);
        self.picture.rect(rect, fill(chance.towards(price, 0.5).faded(0.25)));
        self.line(rect.low, at(rect.low.x, rect.high.y), price, 4.0);
        self.line(at(rect.low.x, rect.high.y), rect.high, chance, 5.0);
    }
}

/// The lowest `share` of `slot`.
pub fn filled_to(slot: Rect, share: f64) -> Rect {
    Rect { low: at(slot.low.x, slot.high.y - share * slot.size().y), high: slot.high }
}
