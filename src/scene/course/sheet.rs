//! What the course's figures are drawn on, with the tokens and pins of Explore.

use crate::draw::curve::Curve;
use crate::draw::picture::{Colour, Font, Picture, Point, Rect, at, fill, stroke};
use crate::draw::theme::{HUES, Palette, Theme};
use crate::views::board::vertices::pushpin;
use pinlay_core::problem::{Block, Cell};

/// The size at which text has its usual size. On a larger sheet, such as a slide, everything grows.
const USUAL_SIZE: Point = at(660.0, 380.0);
const MAX_SCALE: f64 = 1.7;
/// This makes the smallest labels 16 px, on a slide that is wide enough for them.
const PROJECTED_SCALE: f64 = 1.24;
const MIN_PROJECTED_WIDTH: f64 = 560.0;
/// A finger may miss the knob by this much.
const KNOB_REACH: f64 = 26.0;

pub struct Sheet {
    pub picture: Picture,
    pub palette: Palette,
    /// Where the knob is, if the figure has one, and where it would be at each value.
    knob: Option<(Point, Vec<(f64, Point)>)>,
    /// The answer that a tap on each area gives.
    pub taps: Vec<(Rect, String)>,
}

/// Where cells are drawn.
#[derive(Clone, Copy)]
pub struct Grid {
    pub block: Block,
    pub unit: f64,
    origin: Point,
}

impl Grid {
    /// `block`, in the middle of `area` and as large as fits.
    pub fn new(area: Rect, block: Block) -> Self {
        let sides = at(block.side(0) as f64, block.side(1) as f64);
        let unit = (area.size().x / sides.x).min(area.size().y / sides.y);
        let middle = point_of(block.low).towards(point_of(block.high), 0.5);
        Self { block, unit, origin: area.centre() - middle * unit }
    }

    pub fn at(&self, cell: Cell) -> Point {
        self.origin + point_of(cell) * self.unit
    }

    pub fn around(&self, block: Block) -> Rect {
        Rect { low: self.at(block.low), high: self.at(block.high) }.grown(self.unit / 2.0)
    }

    pub fn square(&self, cell: Cell) -> Rect {
        self.around(Block { low: cell, high: cell })
    }
}

fn point_of(cell: Cell) -> Point {
    at(cell.0[0].into(), cell.0[1].into())
}

/// The part of `area` between two shares of its height.
pub fn band(area: Rect, from: f64, to: f64) -> Rect {
    Rect::new(area.low.x, area.low.y + from * area.size().y, area.size().x, (to - from) * area.size().y)
}

/// The point at these shares of the width and the height of `area`.
pub fn within(area: Rect, across: f64, down: f64) -> Point {
    area.low + at(across * area.size().x, down * area.size().y)
}

pub fn hue(index: usize) -> Colour {
    HUES[index % HUES.len()]
}

/// "A" for 0.
pub fn letter(index: usize) -> char {
    char::from(b'A' + (index % 26) as u8)
}

impl Sheet {
    pub fn new(size: Point, theme: Theme) -> Self {
        let mut palette = theme.palette();
        let is_projected = theme == Theme::Present && size.x >= MIN_PROJECTED_WIDTH;
        let least = if is_projected { PROJECTED_SCALE } else { 1.0 };
        palette.scale = (size.x / USUAL_SIZE.x).min(size.y / USUAL_SIZE.y).clamp(least, MAX_SCALE);
        palette.least_text = 10.0;
        Self { picture: Picture::new(size, palette.paper), palette, knob: None, taps: Vec::new() }
    }

    /// So many pixels on a sheet of the usual size.
    pub fn scaled(&self, pixels: f64) -> f64 {
        pixels * self.palette.scale
    }

    pub fn area(&self) -> Rect {
        self.picture.area().grown(-self.scaled(8.0))
    }

    /// Two areas, side by side or on a phone one above the other. The first takes `share` of the room.
    pub fn split(&self, share: f64) -> (Rect, Rect) {
        let area = self.area();
        if area.size().x < 1.15 * area.size().y {
            return (band(area, 0.0, share - 0.015), band(area, share + 0.025, 1.0));
        }
        let part = |from, to| Rect { low: within(area, from, 0.0), high: within(area, to, 1.0) };
        (part(0.0, share - 0.02), part(share + 0.03, 1.0))
    }

    pub fn font(&self, colour: Colour) -> Font {
        self.palette.font(14.5).coloured(colour)
    }

    /// Text that is moved sideways, if need be, to stay on the sheet.
    pub fn write(&mut self, point: Point, text: impl Into<String>, font: Font) {
        let text = text.into();
        let bounds = font.bounds(point, &text);
        let shift = (-bounds.low.x).max(0.0) + (self.picture.size.x - bounds.high.x).min(0.0);
        self.picture.text(point + at(shift, 0.0), text, font);
    }

    pub fn label(&mut self, point: Point, text: impl Into<String>, colour: Colour) {
        self.write(point, text, self.font(colour).bold());
    }

    /// A label that reads over lines.
    pub fn plate(&mut self, point: Point, text: impl Into<String>, colour: Colour) {
        self.picture.plate(point, text, self.font(colour).bold());
    }

    pub fn note(&mut self, point: Point, text: impl Into<String>) {
        self.write(point, text, self.palette.note());
    }

    pub fn line(&mut self, from: Point, to: Point, colour: Colour, width: f64) {
        self.picture.line([from, to], self.palette.pen(colour, width));
    }

    /// An edge that rises by `height` between its ends, or sinks if that is negative. Returns its top.
    pub fn arch(&mut self, from: Point, to: Point, height: f64, colour: Colour, width: f64) -> Point {
        let curve = Curve { from, to, bend: at(0.0, -height), roundness: 0.8 };
        self.picture.curve(curve, self.palette.pen(colour, width));
        curve.at(0.5)
    }

    /// An edge between two cells. It bows if it is long, so that it never hides behind a token. Returns its middle.
    pub fn edge(&mut self, grid: &Grid, from: Point, to: Point, colour: Colour, width: f64) -> Point {
        let height = ((from.distance(to) / grid.unit - 1.5).clamp(0.0, 0.5)) * grid.unit;
        let curve = Curve::bowed(from, to, height);
        self.picture.curve(curve, self.palette.pen(colour, width));
        curve.at(0.5)
    }

    pub fn token(&mut self, centre: Point, radius: f64, colour: Colour, name: &str) {
        let rim = stroke(colour.towards(self.palette.ink, 0.45), (0.07 * radius).max(0.8));
        self.picture.circle(centre, radius, rim.filled(colour));
        let font = self.font(colour.ink()).sized((1.15 * radius).min(self.scaled(17.0)));
        if let Some(font) = font.shrunk(name, 2.0 * radius, self.palette.least_text).filter(|_| radius >= 6.5) {
            self.picture.text(centre + at(0.0, 0.5), name, font);
        }
    }

    pub fn pin(&mut self, centre: Point, radius: f64, index: usize) {
        let name = (radius >= 6.5).then(|| letter(index));
        pushpin(&mut self.picture, &self.palette, centre, radius, hue(index), name);
    }

    pub fn cells(&mut self, grid: &Grid) {
        for cell in grid.block.cells() {
            self.picture.rect(grid.square(cell), stroke(self.palette.grid, 1.0).filled(self.palette.board));
        }
    }

    pub fn paint_cell(&mut self, grid: &Grid, cell: Cell, colour: Colour) {
        self.picture.rect(grid.square(cell).grown(-0.5), fill(colour));
    }

    /// `colour`, as pale as a wash of it on the board.
    pub fn wash(&self, colour: Colour, strength: f64) -> Colour {
        self.palette.board.towards(colour, strength)
    }

    /// Whatever `draw` adds is this opaque.
    pub fn faded(&mut self, opacity: f64, draw: impl FnOnce(&mut Self)) {
        if opacity > 0.0 {
            let first = self.picture.shapes.len();
            draw(self);
            self.picture.shapes[first..].iter_mut().for_each(|shape| shape.fade(opacity));
        }
    }

    /// The thing to drag. `track` says where it would be at each value.
    pub fn knob(&mut self, centre: Point, track: Vec<(f64, Point)>) {
        let Palette { ink, paper, .. } = self.palette;
        self.picture.circle(centre, self.scaled(10.0), self.palette.pen(ink, 2.5).filled(paper));
        self.picture.circle(centre, self.scaled(4.0), fill(ink));
        self.knob = Some((centre, track));
    }

    pub fn is_on_knob(&self, point: Point) -> bool {
        self.knob.as_ref().is_some_and(|(centre, _)| centre.distance(point) <= self.scaled(KNOB_REACH))
    }

    /// The value at which the knob is nearest to `point`.
    pub fn value_at(&self, point: Point) -> Option<f64> {
        let (_, track) = self.knob.as_ref()?;
        track.iter().min_by(|a, b| a.1.distance(point).total_cmp(&b.1.distance(point))).map(|stop| stop.0)
    }

    pub fn answer_at(&self, point: Point) -> Option<&str> {
        let distance = |tap: &&(Rect, String)| tap.0.centre().distance(point);
        let under = self.taps.iter().filter(|(area, _)| area.contains(point));
        under.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(|(_, answer)| answer.as_str())
    }
}
