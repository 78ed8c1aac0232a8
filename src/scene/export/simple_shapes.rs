//! A picture in the few kinds of shape that a file can hold.

use crate::draw::picture::{Colour, Picture, Rect, Shape, at, fill, stroke};
use crate::draw::raster::rasterised;

/// A larger batch of tiles or strokes becomes a raster.
const MAX_VECTORS: usize = 6000;
/// TeX has memory for only so many rectangles.
const MAX_RECTANGLES: f64 = 8000.0;

/// The shapes, with no batches.
pub fn without_batches(picture: &Picture) -> Vec<Shape> {
    let mut simple = Picture::new(picture.size, picture.background);
    for shape in &picture.shapes {
        match shape {
            Shape::Strokes(strokes) if strokes.len() <= MAX_VECTORS => {
                strokes.iter().for_each(|each| simple.curve(each.curve, stroke(each.colour, each.width)));
            }
            Shape::Tiles(tiles) if tiles.len() <= MAX_VECTORS => {
                for tile in tiles {
                    // Viewers leave a pale seam between squares that only touch.
                    simple.rect(Rect::around([tile.centre]).grown(tile.half + 0.25), fill(tile.colour));
                }
            }
            Shape::Strokes(_) | Shape::Tiles(_) => {
                simple.shapes.extend(rasterised(std::slice::from_ref(shape), picture.area(), 1.0, false));
            }
            other => simple.shapes.push(other.clone()),
        }
    }
    simple.shapes
}

/// The shapes, with no batches and no rasters.
pub fn vectors(picture: &Picture) -> Vec<Shape> {
    let mut simple = Picture::new(picture.size, picture.background);
    for shape in without_batches(picture) {
        match shape {
            Shape::Pixels { area, columns, colours } => rectangles(&mut simple, area, columns, &colours),
            other => simple.shapes.push(other),
        }
    }
    simple.shapes
}

/// One for each stretch of a row in one colour. A fine raster is made coarser first.
fn rectangles(picture: &mut Picture, area: Rect, columns: usize, colours: &[Colour]) {
    let merged = (colours.len() as f64 / MAX_RECTANGLES).sqrt().ceil().max(1.0) as usize;
    let pixel = area.size().x / columns as f64;
    for (row, band) in colours.chunks(columns * merged).enumerate() {
        let block =
            |first: usize| Colour::mean(band.chunks(columns).flat_map(|row| row[first..].iter().take(merged).copied()));
        let blocks: Vec<Colour> = (0..columns).step_by(merged).map(block).collect();
        let top = area.low.y + (row * merged) as f64 * pixel;
        let bottom = top + (band.len() / columns) as f64 * pixel;
        let mut left = area.low.x;
        for same in blocks.chunk_by(|a, b| a == b) {
            let right = (left + (same.len() * merged) as f64 * pixel).min(area.high.x);
            picture.rect(Rect { low: at(left, top), high: at(right, bottom) }, fill(same[0]));
            left = right;
        }
    }
}
