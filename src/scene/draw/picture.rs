//! A picture as a list of plain shapes, in pixels. The canvas, SVG and TikZ all paint from this.

use super::curve::Curve;
use super::focus::Focus;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn at(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        at(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        at(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        at(self.x * factor, self.y * factor)
    }
}

impl Point {
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline]
    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (self - other).dot(self - other).sqrt()
    }

    /// The point `radius` away, `turns` of the way round clockwise from the top.
    pub fn around(self, radius: f64, turns: f64) -> Self {
        let (sine, cosine) = libm::sincos(turns * std::f64::consts::TAU);
        self + at(sine, -cosine) * radius
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { low: at(x, y), high: at(x + width, y + height) }
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().map(|point| Self { low: point, high: point }).reduce(Self::union).unwrap_or_default()
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        // These compile to one instruction, where `min` and `max` are calls in wasm.
        let least = |a: f64, b: f64| if b < a { b } else { a };
        let most = |a: f64, b: f64| if b > a { b } else { a };
        Self {
            low: at(least(self.low.x, other.low.x), least(self.low.y, other.low.y)),
            high: at(most(self.high.x, other.high.x), most(self.high.y, other.high.y)),
        }
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn centre(self) -> Point {
        self.low.towards(self.high, 0.5)
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - at(margin, margin), high: self.high + at(margin, margin) }
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        Self { low: self.low.towards(other.low, share), high: self.high.towards(other.high, share) }
    }

    pub fn contains(self, point: Point) -> bool {
        (self.low.x..=self.high.x).contains(&point.x) && (self.low.y..=self.high.y).contains(&point.y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.low.x < other.high.x && other.low.x < self.high.x && self.low.y < other.high.y && other.low.y < self.high.y
    }

    pub fn corners(self) -> Vec<Point> {
        vec![self.low, at(self.high.x, self.low.y), self.high, at(self.low.x, self.high.y)]
    }
}

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    pub const fn hex(rgb: u32) -> Self {
        Self((rgb << 8 | 0xff).to_be_bytes())
    }

    pub fn faded(self, opacity: f64) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f64::from(alpha) * opacity + 0.5) as u8])
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        let part =
            |part: usize| (f64::from(self.0[part]) * (1.0 - share) + f64::from(other.0[part]) * share + 0.5) as u8;
        Self([part(0), part(1), part(2), part(3)])
    }

    /// Each colour counts by its opacity.
    pub(crate) fn mean(colours: impl Iterator<Item = Self>) -> Self {
        let mut sums = [0_u64; 4];
        let mut count = 0;
        for Self([red, green, blue, alpha]) in colours {
            for (sum, part) in sums.iter_mut().zip([red, green, blue, 1]) {
                *sum += u64::from(part) * u64::from(alpha);
            }
            count += 1;
        }
        let [red, green, blue, _] = sums.map(|sum| (sum / sums[3].max(1)) as u8);
        Self([red, green, blue, (sums[3] / count.max(1)) as u8])
    }

    /// Black or white, whichever reads better on this colour.
    pub fn ink(self) -> Self {
        let linear = |part: usize| (f64::from(self.0[part]) / 255.0).powi(2);
        Self::hex(if 0.21 * linear(0) + 0.72 * linear(1) + 0.07 * linear(2) > 0.2 { 0x000000 } else { 0xffffff })
    }

    /// Red, green, blue and opacity for each in turn.
    pub fn bytes(colours: &[Self]) -> Vec<u8> {
        colours.iter().map(|colour| colour.0).collect::<Vec<_>>().into_flattened()
    }

    pub fn css(self) -> String {
        format!("#{:08x}", u32::from_be_bytes(self.0))
    }

    pub fn is_visible(self) -> bool {
        self.0[3] > 0
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    pub fill: Colour,
    pub stroke: Colour,
    pub width: f64,
    pub dashed: bool,
}

pub fn fill(fill: Colour) -> Style {
    Style { fill, ..Style::default() }
}

pub fn stroke(stroke: Colour, width: f64) -> Style {
    Style { stroke, width, ..Style::default() }
}

impl Style {
    pub fn filled(self, fill: Colour) -> Self {
        Self { fill, ..self }
    }

    /// The lengths of a dash and of a gap.
    pub fn dashes(self) -> [f64; 2] {
        [self.width + 4.0, 1.5 * self.width + 3.0]
    }

    pub fn dashed(self, dashed: bool) -> Self {
        Self { dashed, ..self }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { fill: self.fill.faded(opacity), stroke: self.stroke.faded(opacity), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    pub bold: bool,
}

impl Font {
    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// This font, made smaller if `text` would be wider than `room`, unless that takes it below `least`.
    pub fn shrunk(self, text: &str, room: f64, least: f64) -> Option<Self> {
        let size = self.size.max(least).min(self.size * room / self.width(text).max(1e-9));
        (size >= least).then(|| self.sized(size))
    }

    /// The box that `text` takes at `point`.
    pub fn bounds(self, point: Point, text: &str) -> Rect {
        let width = self.width(text);
        let left = match self.anchor {
            Anchor::Start => point.x,
            Anchor::Middle => point.x - width / 2.0,
            Anchor::End => point.x - width,
        };
        Rect::new(left - 2.0, point.y - 0.6 * self.size, width + 4.0, 1.2 * self.size)
    }

    pub fn start(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    pub fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    /// An estimate on the generous side, since no font is at hand to measure.
    pub fn width(self, text: &str) -> f64 {
        let em = |c: char| match c {
            ' ' | ',' | '.' | ':' | ';' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | '(' | ')' => 0.34,
            'I' | 'J' => 0.4,
            'M' | 'W' | 'm' | '%' => 0.86,
            'A'..='Z' | 'w' => 0.7,
            '\u{2e80}'.. => 1.0,
            _ => 0.57,
        };
        text.chars().map(em).sum::<f64>() * self.size * if self.bold { 1.07 } else { 1.0 }
    }

    /// `text`, cut short with an ellipsis if it is wider than `room`.
    pub fn fitted(self, text: &str, room: f64) -> String {
        let whole = text.chars().count().min(200);
        let cut = |most: usize| pinlay_core::error::printable(text, most);
        (1..=whole).rev().map(cut).find(|text| self.width(text) <= room).unwrap_or_default()
    }

    pub fn wrapped(self, text: &str, room: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| self.width(line) + self.width(word) + 0.34 * self.size <= room) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.to_owned()),
            }
        }
        lines
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Path {
        points: Vec<Point>,
        closed: bool,
        style: Style,
    },
    Circle {
        centre: Point,
        radius: f64,
        style: Style,
    },
    /// Centred vertically on `point`.
    Text {
        point: Point,
        text: String,
        font: Font,
    },
    /// A raster, row by row, stretched over `area` without smoothing.
    Pixels {
        area: Rect,
        columns: usize,
        colours: Vec<Colour>,
    },
    /// Many lines, which a painter may draw together.
    Strokes(Vec<Stroke>),
    /// Many squares, likewise.
    Tiles(Vec<Tile>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub curve: Curve,
    pub colour: Colour,
    pub width: f64,
    /// The same from frame to frame, so that a painter in a hurry leaves out the same ones.
    pub id: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tile {
    pub centre: Point,
    /// Half its side.
    pub half: f64,
    pub colour: Colour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: Point,
    pub background: Colour,
    pub shapes: Vec<Shape>,
    /// What it shows, for those who cannot see it.
    pub title: String,
    /// What pointing at each area means. Later ones lie on top.
    pub targets: Vec<(Rect, Focus)>,
    /// What a chart shows, in words: its title, an item and a value.
    pub readings: Vec<[String; 3]>,
    /// Whether it will soon give way to the next frame, so that it may be painted with less care.
    pub is_moving: bool,
}

impl Picture {
    pub fn new(size: Point, background: Colour) -> Self {
        Self {
            size,
            background,
            shapes: Vec::new(),
            title: String::new(),
            targets: Vec::new(),
            readings: Vec::new(),
            is_moving: false,
        }
    }

    pub fn area(&self) -> Rect {
        Rect { low: Point::default(), high: self.size }
    }

    fn path(&mut self, points: Vec<Point>, closed: bool, style: Style) {
        if points.len() > 1 && (style.fill.is_visible() || style.stroke.is_visible()) {
            self.shapes.push(Shape::Path { points, closed, style });
        }
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, style: Style) {
        self.path(points.into(), false, style);
    }

    pub fn polygon(&mut self, points: impl Into<Vec<Point>>, style: Style) {
        self.path(points.into(), true, style);
    }

    pub fn rect(&mut self, rect: Rect, style: Style) {
        self.polygon(rect.corners(), style);
    }

    pub fn circle(&mut self, centre: Point, radius: f64, style: Style) {
        self.shapes.push(Shape::Circle { centre, radius: radius.max(0.0), style });
    }

    pub fn curve(&mut self, curve: Curve, style: Style) {
        self.line(curve.points(), style);
    }

    /// A few strokes are drawn one by one, which is crisper.
    pub fn strokes(&mut self, strokes: Vec<Stroke>) {
        const MAX_SINGLE: usize = 500;
        if strokes.len() > MAX_SINGLE {
            return self.shapes.push(Shape::Strokes(strokes));
        }
        strokes.into_iter().for_each(|each| self.curve(each.curve, stroke(each.colour, each.width)));
    }

    pub fn tiles(&mut self, tiles: Vec<Tile>) {
        self.shapes.extend((!tiles.is_empty()).then_some(Shape::Tiles(tiles)));
    }

    pub fn text(&mut self, point: Point, text: impl Into<String>, font: Font) {
        let text = text.into();
        if font.colour.is_visible() && !text.is_empty() {
            self.shapes.push(Shape::Text { point, text, font });
        }
    }

    /// Text on a plate of the background's colour, so that it reads over lines.
    pub fn plate(&mut self, point: Point, text: impl Into<String>, font: Font) {
        let text = text.into();
        let opacity = 0.9 * f64::from(font.colour.0[3]) / 255.0;
        self.rect(font.bounds(point, &text), fill(self.background.faded(opacity)));
        self.text(point, text, font);
    }

    /// Adds `other` under what is there.
    pub fn append_below(&mut self, other: Self) {
        let offset = at(0.0, self.size.y);
        self.size.y += other.size.y;
        // It hides whatever the picture above drew past its edge.
        self.rect(Rect { low: offset, high: self.size }, fill(other.background));
        self.insert(other, offset);
    }

    /// Draws `other` on this picture, with its first corner at `offset`.
    pub fn insert(&mut self, other: Self, offset: Point) {
        for mut shape in other.shapes {
            match &mut shape {
                Shape::Strokes(strokes) => strokes.iter_mut().for_each(|Stroke { curve, .. }| {
                    *curve = Curve { from: curve.from + offset, to: curve.to + offset, ..*curve }
                }),
                Shape::Tiles(tiles) => tiles.iter_mut().for_each(|tile| tile.centre = tile.centre + offset),
                Shape::Path { points, .. } => points.iter_mut().for_each(|point| *point = *point + offset),
                Shape::Circle { centre: point, .. } | Shape::Text { point, .. } => *point = *point + offset,
                Shape::Pixels { area, .. } => *area = Rect { low: area.low + offset, high: area.high + offset },
            }
            self.shapes.push(shape);
        }
    }
}
