//! The foot of the board, which says what each mark means, and the minimap.

use super::highlights::star;
use super::{Board, Glyph};
use crate::draw::picture::{Colour, Font, Point, Rect, at, fill, stroke};
use crate::views::context::Context;

const RAMP_WIDTH: f64 = 72.0;
const LINE_HEIGHT: f64 = 19.0;
const COUNTER_WIDTH: f64 = 200.0;

fn legend_lines(size: Point) -> usize {
    if size.x < 560.0 { 3 } else { 2 }
}

/// The same at every beat, so that the board keeps still.
pub fn legend_height(context: &Context, size: Point) -> f64 {
    if context.view.bare { 0.0 } else { legend_lines(size) as f64 * LINE_HEIGHT * context.palette.scale + 4.0 }
}

impl Board<'_> {
    pub(super) fn legend(&mut self) {
        let palette = &self.context.palette;
        let size = self.space.size;
        let line_height = LINE_HEIGHT * palette.scale;
        let mut area = Rect { low: at(0.0, size.y - legend_height(self.context, size)), high: size };
        let mut lines = legend_lines(size);
        self.ground.rect(area, fill(palette.paper));
        if self.has_counter() && lines > 2 {
            self.counter(Rect::new(8.0, area.low.y, size.x - 16.0, line_height));
            area.low.y += line_height + 2.0;
            lines -= 1;
        } else if self.has_counter() {
            self.counter(Rect::new(10.0, area.low.y, COUNTER_WIDTH * palette.scale, area.size().y - 2.0));
            area.low.x += COUNTER_WIDTH * palette.scale + 20.0;
        }
        let keys = std::mem::take(&mut self.keys);
        let gap = 16.0;
        // A long legend is set smaller before it is cut short.
        let lay_out = |font: Font| {
            let mut rows: Vec<(f64, Vec<&(Glyph, String)>)> = Vec::new();
            for key in &keys {
                let width = self.glyph_width(&key.0) + font.width(&key.1) + gap;
                match rows.last_mut().filter(|row| row.0 + width <= area.size().x + gap - 8.0) {
                    Some(row) => {
                        row.0 += width;
                        row.1.push(key);
                    }
                    None => rows.push((width, vec![key])),
                }
            }
            (font, rows)
        };
        let (font, rows) = Some(lay_out(palette.note()))
            .filter(|laid| laid.1.len() <= lines)
            .unwrap_or_else(|| lay_out(palette.note().sized(palette.least_text.max(11.0))));
        for (line, (width, row)) in rows.into_iter().take(lines).enumerate() {
            let mut point = at(
                area.low.x + ((area.size().x - width + gap) / 2.0).max(2.0),
                area.low.y + (line as f64 + 0.6) * line_height,
            );
            for (glyph, meaning) in row {
                self.glyph(glyph, point);
                point.x += self.glyph_width(glyph);
                self.ground.text(point, font.fitted(meaning, size.x - point.x), font.start());
                point.x += font.width(meaning) + gap;
            }
        }
        self.minimap();
    }

    fn glyph_width(&self, glyph: &Glyph) -> f64 {
        let palette = &self.context.palette;
        match glyph {
            Glyph::None => 0.0,
            Glyph::Line(_) => 30.0 * palette.scale,
            Glyph::Text(text) => palette.note().bold().width(text) + 6.0,
            Glyph::Heat(low, high) | Glyph::Blues(low, high) => {
                RAMP_WIDTH + palette.note().width(&format!("{low} {high} ")) + 8.0
            }
            Glyph::Sequence => RAMP_WIDTH + 6.0,
            _ => 22.0 * palette.scale,
        }
    }

    fn glyph(&mut self, glyph: &Glyph, left: Point) {
        let palette = &self.context.palette;
        let radius = 8.0 * palette.scale;
        let centre = left + at(radius, 0.0);
        let square = Rect::around([centre]).grown(0.85 * radius);
        match glyph {
            Glyph::None => {}
            Glyph::Line(pen) => self.ground.line([left + at(3.0, 0.0), left + at(22.0 * palette.scale, 0.0)], *pen),
            Glyph::Swatch(colour) => self.ground.rect(square, fill(*colour)),
            Glyph::Frame(pen) => self.ground.rect(square, *pen),
            Glyph::Disc(colour) => self.ground.circle(centre, radius, fill(*colour)),
            Glyph::Star => self.ground.polygon(star(centre, radius), fill(palette.ink)),
            Glyph::Text(text) => self.ground.text(left, text.clone(), palette.font(13.0).bold().start()),
            Glyph::Sequence => self.ramp(left, |share| palette.sequence(share)),
            Glyph::Heat(low, high) | Glyph::Blues(low, high) => {
                let is_heat = matches!(glyph, Glyph::Heat(..));
                let start = left + at(palette.note().width(low) + 4.0, 0.0);
                self.ground.text(left, low.clone(), palette.note().start());
                self.ramp(start, |share| if is_heat { palette.heat(share) } else { palette.blue(share) });
                self.ground.text(start + at(RAMP_WIDTH + 4.0, 0.0), high.clone(), palette.note().start());
            }
        }
    }

    fn ramp(&mut self, left: Point, colour: impl Fn(f64) -> Colour) {
        let steps = (RAMP_WIDTH / 3.0) as u32;
        for step in 0..steps {
            let piece = Rect::new(left.x + 3.0 * f64::from(step), left.y - 4.0, 3.4, 8.0);
            self.ground.rect(piece, fill(colour(f64::from(step) / f64::from(steps - 1))));
        }
    }

    pub fn minimap_area(&self) -> Option<Rect> {
        let frame = self.camera.frame.size();
        let size = frame * (80.0 / frame.x.max(frame.y));
        (self.context.view.zoom >= 1.5 && !self.context.view.bare && self.has_board)
            .then(|| Rect::new(self.camera.area.high.x - size.x - 6.0, 10.0, size.x, size.y))
    }

    /// Where the picture lies on the board, once zoom has hidden part of it.
    fn minimap(&mut self) {
        let camera = &self.camera;
        let palette = &self.context.palette;
        let Some(map) = self.minimap_area() else { return };
        let scale = map.size().x / camera.frame.size().x;
        let on_map = |point| {
            let point = map.low + (point - camera.frame.low) * scale;
            at(point.x.clamp(map.low.x, map.high.x), point.y.clamp(map.low.y, map.high.y))
        };
        self.ground.rect(map, stroke(palette.muted, 1.0).filled(palette.paper.faded(0.92)));
        for (index, pin) in self.context.problem.pins.iter().enumerate().take(40) {
            self.ground.circle(on_map(camera.plane.cell(pin.cell)), 2.5, fill(self.context.hue(index)));
        }
        let seen = Rect { low: on_map(camera.point(camera.area.low)), high: on_map(camera.point(camera.area.high)) };
        self.ground.rect(seen.grown(1.0), stroke(palette.ink, 1.5).filled(palette.ink.faded(0.12)));
    }
}
