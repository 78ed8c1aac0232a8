//! Very many lines as one raster: each pixel gathers how much line crosses it, and in what colours.
//!
//! It takes time in proportion to the samples along the lines, plus the pixels.

use super::picture::{Colour, Point, Rect, Shape, at};
use wide::f32x4;

pub struct Density {
    area: Rect,
    /// A raster pixel's side, in the picture's pixels.
    step: f64,
    columns: usize,
    rows: usize,
    /// Red, green and blue times the amount of line, and then the amount.
    sums: Vec<f32x4>,
}

/// A straight line, or an arch that is `rise` high in the middle.
#[derive(Clone, Copy)]
pub struct Line {
    pub from: Point,
    pub to: Point,
    pub rise: f64,
}

impl Density {
    pub fn new(area: Rect, step: f64) -> Self {
        let columns = (area.size().x / step).ceil().max(2.0) as usize;
        let rows = (area.size().y / step).ceil().max(2.0) as usize;
        Self { area, step, columns, rows, sums: vec![f32x4::ZERO; columns * rows] }
    }

    /// The shares of the way along `line` between which it may be in sight, and that part's length in raster pixels.
    #[inline]
    pub fn visible(&self, line: Line) -> Option<(f64, f64, f64)> {
        let along = line.to - line.from;
        let length = ((along.x * along.x + along.y * along.y).sqrt() + line.rise) / self.step;
        if self.area.contains(line.from) && self.area.contains(line.to) {
            return Some((0.0, 1.0, length));
        }
        let mut first = 0.0_f64;
        let mut last = 1.0_f64;
        let Rect { low, high } = self.area;
        for (from, along, low, high) in
            [(line.from.x, along.x, low.x, high.x), (line.from.y, along.y, low.y, high.y + line.rise)]
        {
            if along != 0.0 {
                let at_low = (low - from) / along;
                let at_high = (high - from) / along;
                first = first.max(at_low.min(at_high));
                last = last.min(at_low.max(at_high));
            } else if !(low..=high).contains(&from) {
                return None;
            }
        }
        (first < last).then_some((first, last, length * (last - first)))
    }

    /// Adds `line` by samples `spacing` raster pixels apart, and at least one. `phase`, from 0 to 1, says where the
    /// first falls, so that the samples of like lines need not line up.
    #[inline]
    pub fn line(&mut self, line: Line, colour: Colour, weight: f64, spacing: f64, phase: f64) {
        let Some((first, last, length)) = self.visible(line) else { return };
        let samples = (length / spacing) as usize + 1;
        let ink = Self::ink(colour, weight * length / samples as f64);
        let stride = (last - first) / samples as f64;
        let scale = 1.0 / self.step;
        let from = (line.from - self.area.low) * scale;
        let along = (line.to - line.from) * scale;
        let height = 4.0 * line.rise * scale;
        let mut share = first + phase * stride;
        for _ in 0..samples {
            let point = from + along * share - at(0.0, height * share * (1.0 - share));
            // Samples that lie apart make no line, so they need no smoothing.
            if spacing > 1.0 {
                self.stipple(point, ink)
            } else {
                self.splat(point, ink)
            }
            share += stride;
        }
    }

    #[inline]
    fn ink(Colour([red, green, blue, _]): Colour, amount: f64) -> f32x4 {
        f32x4::new([red.into(), green.into(), blue.into(), 1.0]) * amount as f32
    }

    /// Puts `ink` on the one pixel under `point`, which is measured in raster pixels.
    #[inline]
    fn stipple(&mut self, point: Point, ink: f32x4) {
        if point.x >= 0.0 && point.y >= 0.0 && point.x < self.columns as f64 && point.y < self.rows as f64 {
            self.sums[point.y as usize * self.columns + point.x as usize] += ink;
        }
    }

    /// Shares `ink` among the four pixels round `point`, which is measured in raster pixels.
    #[inline]
    fn splat(&mut self, point: Point, ink: f32x4) {
        let x = point.x as f32 - 0.5;
        let y = point.y as f32 - 0.5;
        if !(x >= 0.0 && y >= 0.0 && x < (self.columns - 1) as f32 && y < (self.rows - 1) as f32) {
            return;
        }
        let column = x as i32;
        let row = y as i32;
        let rightward = x - column as f32;
        let lower = ink * (y - row as f32);
        let first = row as usize * self.columns + column as usize;
        for (index, ink) in [(first, ink - lower), (first + self.columns, lower)] {
            let right = ink * rightward;
            self.sums[index] += ink - right;
            self.sums[index + 1] += right;
        }
    }

    /// The mean amount on the pixels that have any.
    pub fn mean(&self) -> f64 {
        let mut total = 0.0;
        let mut covered = 0_u32;
        for sum in &self.sums {
            let amount = sum.to_array()[3];
            total += f64::from(amount);
            covered += u32::from(amount > 0.0);
        }
        total / f64::from(covered.max(1))
    }

    /// A pixel with the amount `half` gets half of `opacity`. None gets all of it, so no density is lost in black.
    pub fn shape(self, half: f64, opacity: f64) -> Shape {
        let colour = |sum: &f32x4| {
            let amount = sum.to_array()[3];
            if amount <= 0.0 {
                return Colour::default();
            }
            let [red, green, blue, _] = (*sum * (1.0 / amount) + 0.5).to_array();
            let alpha = 255.0 * opacity as f32 * amount / (amount + half as f32);
            Colour([red as u8, green as u8, blue as u8, alpha as u8])
        };
        let size = at(self.columns as f64, self.rows as f64) * self.step;
        let area = Rect { low: self.area.low, high: self.area.low + size };
        Shape::Pixels { area, columns: self.columns, colours: self.sums.iter().map(colour).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_leaves_its_visible_length_however_sparsely_it_is_sampled() {
        let total = |from: Point, to: Point, spacing: f64| {
            let mut density = Density::new(Rect::new(0.0, 0.0, 100.0, 100.0), 1.0);
            density.line(Line { from, to, rise: 0.0 }, Colour::hex(0), 1.0, spacing, 0.5);
            density.sums.iter().map(|sum| sum.to_array()[3]).sum::<f32>()
        };
        for spacing in [1.0, 7.0, 500.0] {
            assert!((total(at(10.0, 10.0), at(40.0, 50.0), spacing) - 50.0).abs() < 0.01);
            assert!((total(at(-1e9, 50.0), at(1e9, 50.0), spacing) - 100.0).abs() < 2.5);
            assert_eq!(total(at(-50.0, 20.0), at(20.0, -50.0), spacing), 0.0);
        }
    }
}
