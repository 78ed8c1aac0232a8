//! Thousands of tiles and strokes as one raster. A canvas takes many times longer to draw them one by one.

use super::picture::{Colour, Point, Rect, Shape, Stroke, Tile, at};

/// In a frame that is on the move, strokes that are longer than this in all, in pixels, are thinned out.
const MAX_HURRIED_LENGTH: f64 = 450_000.0;

struct Raster {
    /// The picture's point at the raster's first corner.
    origin: Point,
    /// The raster's pixels to one of the picture's.
    scale: f64,
    columns: usize,
    rows: usize,
    colours: Vec<Colour>,
}

/// The part of `batches` that lies `within`, as [`Shape::Pixels`]. Only tiles and strokes are drawn.
pub fn rasterised(batches: &[Shape], within: Rect, scale: f64, is_hurried: bool) -> Option<Shape> {
    let bounds = batches.iter().map(bounds).reduce(Rect::union)?;
    let origin = at(bounds.low.x.max(within.low.x).floor(), bounds.low.y.max(within.low.y).floor());
    let size = at(bounds.high.x.min(within.high.x), bounds.high.y.min(within.high.y)) - origin;
    let [columns, rows] = [size.x, size.y].map(|side| (side * scale).ceil() as usize);
    if columns == 0 || rows == 0 {
        return None;
    }
    let mut raster = Raster { origin, scale, columns, rows, colours: vec![Colour::default(); columns * rows] };
    for batch in batches {
        match batch {
            Shape::Tiles(tiles) => tiles.iter().for_each(|tile| raster.tile(tile)),
            Shape::Strokes(strokes) => raster.strokes(strokes, is_hurried),
            _ => {}
        }
    }
    let area = Rect { low: origin, high: origin + at(columns as f64, rows as f64) * (1.0 / scale) };
    Some(Shape::Pixels { area, columns, colours: raster.colours })
}

fn bounds(batch: &Shape) -> Rect {
    let mut bounds = Rect { low: at(f64::MAX, f64::MAX), high: at(f64::MIN, f64::MIN) };
    let mut add = |point: Point, margin: f64| bounds = bounds.union(Rect { low: point, high: point }.grown(margin));
    match batch {
        Shape::Tiles(tiles) => tiles.iter().for_each(|tile| add(tile.centre, tile.half + 1.0)),
        Shape::Strokes(strokes) => {
            for Stroke { curve, width, .. } in strokes {
                let margin = width + curve.bend.x.abs() + curve.bend.y.abs();
                add(curve.from, margin);
                add(curve.to, margin);
            }
        }
        _ => {}
    }
    bounds
}

impl Raster {
    /// Its sides fall on whole pixels, so that neighbours meet with no seam.
    fn tile(&mut self, tile: &Tile) {
        let centre = (tile.centre - self.origin) * self.scale;
        let half = (tile.half * self.scale).max(0.5);
        let span = |middle: f64, most: usize| {
            ((middle - half + 0.5) as usize).min(most)..((middle + half + 0.500_01) as usize).min(most)
        };
        let columns = span(centre.x, self.columns);
        for row in span(centre.y, self.rows) {
            let pixels = &mut self.colours[row * self.columns..][columns.clone()];
            match tile.colour.0[3] {
                u8::MAX => pixels.fill(tile.colour),
                alpha => pixels.iter_mut().for_each(|pixel| blend(pixel, tile.colour, alpha.into())),
            }
        }
    }

    fn strokes(&mut self, strokes: &[Stroke], is_hurried: bool) {
        let longest = (self.columns + self.rows) as f64;
        let length = |stroke: &Stroke| stroke.curve.from.distance(stroke.curve.to).min(longest);
        let excess = if is_hurried { strokes.iter().map(length).sum::<f64>() / MAX_HURRIED_LENGTH } else { 0.0 };
        // A power of two, so that the same strokes stay from one frame to the next.
        let one_in = (excess.ceil() as u32).next_power_of_two();
        for stroke in strokes.iter().filter(|stroke| (stroke.id.wrapping_mul(0x9e37_79b9) >> 16) % one_in == 0) {
            let alpha = (f32::from(stroke.colour.0[3]) * (one_in as f32).sqrt()).min(255.0);
            let pieces = stroke.curve.pieces();
            let mut from = (stroke.curve.from - self.origin) * self.scale;
            for piece in 1..=pieces {
                let to = (stroke.curve.at(piece as f64 / pieces as f64) - self.origin) * self.scale;
                self.segment(from, to, stroke.width * self.scale, stroke.colour, alpha);
                from = to;
            }
        }
    }

    /// Steps along the longer axis, and covers a short run of the other at each step.
    fn segment(&mut self, from: Point, to: Point, width: f64, colour: Colour, alpha: f32) {
        let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let [from, to] = if is_steep { [at(from.y, from.x), at(to.y, to.x)] } else { [from, to] };
        let [from, to] = if from.x > to.x { [to, from] } else { [from, to] };
        let [steps, run, step_stride, run_stride] = if is_steep {
            [self.rows, self.columns, self.columns, 1]
        } else {
            [self.columns, self.rows, 1, self.columns]
        };
        let slope = (to.y - from.y) / (to.x - from.x).max(1e-9);
        let half = (width * (1.0 + slope * slope).sqrt() / 2.0) as f32;
        let first = (from.x + 0.5) as usize;
        let mut middle = (from.y + (first as f64 + 0.5 - from.x) * slope) as f32;
        for step in first..((to.x + 0.5) as usize).min(steps) {
            let mut low = if middle > half { middle - half } else { 0.0 };
            let high = middle + half;
            let mut across = low as usize;
            while low < high && across < run {
                let next = (across + 1) as f32;
                let cover = if high < next { high - low } else { next - low };
                blend(&mut self.colours[step * step_stride + across * run_stride], colour, (alpha * cover) as u32);
                low = next;
                across += 1;
            }
            middle += slope as f32;
        }
    }
}

/// Lays `colour` over `pixel`. `alpha` is from 0 to 255. Red and blue are mixed in one multiplication.
#[inline(always)]
fn blend(pixel: &mut Colour, colour: Colour, alpha: u32) {
    let below = u32::from_le_bytes(pixel.0);
    let above = u32::from_le_bytes(colour.0);
    let total = alpha + (below >> 24) * (255 - alpha) / 255;
    let Some(share) = (alpha << 8).checked_div(total) else { return };
    let mixed = |mask: u32| (((above & mask) * share + (below & mask) * (256 - share)) >> 8) & mask;
    pixel.0 = (mixed(0x00ff_00ff) | mixed(0x0000_ff00) | total << 24).to_le_bytes();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::curve::Curve;

    const AREA: Rect = Rect { low: at(0.0, 0.0), high: at(100.0, 100.0) };

    fn ink(batch: Shape) -> f64 {
        let Some(Shape::Pixels { colours, .. }) = rasterised(&[batch], AREA, 1.0, false) else { return 0.0 };
        colours.iter().map(|colour| f64::from(colour.0[3]) / 255.0).sum()
    }

    #[test]
    fn a_stroke_leaves_its_visible_length_times_its_width() {
        for (from, to, length) in [
            (at(10.0, 10.0), at(40.0, 50.0), 50.0),
            (at(90.0, 20.0), at(10.0, 80.0), 100.0),
            (at(-1e9, 50.0), at(1e9, 50.0), 100.0),
            (at(-50.0, 20.0), at(20.0, -50.0), 0.0),
        ] {
            let stroke = Stroke { curve: Curve::straight(from, to), colour: Colour::hex(0), width: 2.0, id: 0 };
            assert!((ink(Shape::Strokes(vec![stroke])) - 2.0 * length).abs() < 2.0, "{from:?}");
        }
    }

    #[test]
    fn tiles_side_by_side_leave_no_seam() {
        let side = 100.0 / 7.0;
        let tile = |index: i32| Tile {
            centre: at(f64::from(index % 7) + 0.5, f64::from(index / 7) + 0.5) * side,
            half: side / 2.0,
            colour: Colour::hex(0),
        };
        assert_eq!(ink(Shape::Tiles((0..49).map(tile).collect())), 10_000.0);
    }
}
