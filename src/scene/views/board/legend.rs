//! The foot of the board, which says what each mark means, and the minimap.

use super::groups::star;
use super::painter::{Board, Glyph, LEGEND_LINE_HEIGHT, legend_height, legend_lines};
use crate::draw::picture::{Colour, Font, Point, Rect, at, fill, stroke};

const RAMP_WIDTH: f64 = 54.0;

impl Board<'_> {
    pub fn legend(&mut self) {
        let palette = &self.context.palette;
        let size = self.picture.size;
        let top = size.y - legend_height(self.context, size);
        self.picture.rect(Rect { low: at(0.0, top), high: size }, fill(palette.paper));
        let keys = std::mem::take(&mut self.keys);
        let gap = 16.0;
        // A long legend is set smaller before it is cut short.
        let lay_out = |font: Font| {
            let mut rows: Vec<(f64, Vec<&(Glyph, String)>)> = Vec::new();
            for key in &keys {
                let width = self.glyph_width(&key.0) + font.width(&key.1) + gap;
                match rows.last_mut().filter(|row| row.0 + width <= size.x + gap - 8.0) {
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
            .filter(|laid| laid.1.len() <= legend_lines(size))
            .unwrap_or_else(|| lay_out(palette.note().sized(11.0 * palette.scale)));
        for (line, (width, row)) in rows.into_iter().take(legend_lines(size)).enumerate() {
            let mut point = at(
                ((size.x - width + gap) / 2.0).max(2.0),
                top + (line as f64 + 0.55) * LEGEND_LINE_HEIGHT * palette.scale,
            );
            for (glyph, meaning) in row {
                self.glyph(glyph, point);
                point.x += self.glyph_width(glyph);
                self.picture.text(point, font.fitted(meaning, size.x - point.x), font.start());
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
            Glyph::Ramp(low, high) => RAMP_WIDTH + palette.note().width(&format!("{low} {high} ")) + 8.0,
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
            Glyph::Line(pen) => self.picture.line([left + at(3.0, 0.0), left + at(22.0 * palette.scale, 0.0)], *pen),
            Glyph::Swatch(colour) => self.picture.rect(square, fill(*colour)),
            Glyph::Frame(pen) => self.picture.rect(square, *pen),
            Glyph::Disc(colour) => self.picture.circle(centre, radius, fill(*colour)),
            Glyph::Star => self.picture.polygon(star(centre, radius), fill(palette.ink)),
            Glyph::Text(text) => self.picture.text(left, text.clone(), palette.font(13.0).bold().start()),
            Glyph::Hollow(text) => {
                self.picture.circle(centre, radius, stroke(palette.muted, 1.5));
                self.picture.text(centre + at(0.0, 0.5), *text, palette.font(11.0).bold());
            }
            Glyph::Sequence => self.ramp(left, |share| palette.sequence(share)),
            Glyph::Ramp(low, high) => {
                let longest = self.context.story.facts.longest;
                let start = left + at(palette.note().width(low) + 4.0, 0.0);
                self.picture.text(left, low.clone(), palette.note().start());
                self.ramp(start, |share| palette.stretch(libm::pow(longest, share), longest));
                self.picture.text(start + at(RAMP_WIDTH + 4.0, 0.0), high.clone(), palette.note().start());
            }
        }
    }

    fn ramp(&mut self, left: Point, colour: impl Fn(f64) -> Colour) {
        let steps = (RAMP_WIDTH / 3.0) as u32;
        for step in 0..steps {
            let piece = Rect::new(left.x + 3.0 * f64::from(step), left.y - 4.0, 3.4, 8.0);
            self.picture.rect(piece, fill(colour(f64::from(step) / f64::from(steps - 1))));
        }
    }

    pub fn minimap_area(&self) -> Option<Rect> {
        let frame = self.camera.frame.size();
        let size = frame * (80.0 / frame.x.max(frame.y));
        (self.context.view.zoom >= 1.5 && !self.context.view.bare)
            .then(|| Rect::new(self.picture.size.x - size.x - 10.0, 10.0, size.x, size.y))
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
        self.picture.rect(map, stroke(palette.muted, 1.0).filled(palette.paper.faded(0.92)));
        for (index, pin) in self.context.problem.pins.iter().enumerate().take(40) {
            self.picture.circle(on_map(camera.plane.cell(pin.cell)), 2.5, fill(self.context.hue(index)));
        }
        let seen = Rect { low: on_map(camera.point(camera.area.low)), high: on_map(camera.point(camera.area.high)) };
        self.picture.rect(seen.grown(1.0), stroke(palette.ink, 1.5).filled(palette.ink.faded(0.12)));
    }
}
