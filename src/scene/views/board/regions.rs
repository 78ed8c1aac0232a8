//! The bounded algorithm's marks: regions, their quadtrees and their orders.

use super::{Board, Glyph, MAX_DOTS, MAX_OUTLINED};
use crate::draw::easing::{ease, one_by_one};
use crate::draw::picture::{Colour, Point, Rect, at, stroke};
use pinlay_core::paper::{Bounded, quadtree::Region};
use pinlay_core::problem::{Block, Cell};
use rustc_hash::FxHashMap;

/// A quadtree's squares are drawn down to this many pixels, and while a level has no more than this many.
const MIN_SQUARE: f64 = 9.0;
const MAX_SQUARES: u64 = 4096;

impl Board<'_> {
    /// Shades and outlines `cells`, each of which comes with its region.
    pub fn regions(&mut self, steps: &Bounded, cells: &[(Cell, usize)], strength: &dyn Fn(usize) -> f64) {
        let context = self.context;
        let palette = &context.palette;
        let shade = |index: usize| {
            let subcluster = &steps.subclusters[index];
            palette.board.towards(palette.tint(context.hue(subcluster.cluster), subcluster.level), strength(index))
        };
        let shades: Vec<Colour> = (0..steps.regions.len()).map(shade).collect();
        self.tint(cells.iter().map(|&(cell, index)| (cell, shades[index])).collect());
        self.borders(cells, 0.025, |index| palette.ink.faded(0.7 * strength(index).powi(2)));
    }

    /// Writes its region's name in each cell, or in one cell of each region where they are small.
    pub fn region_names(&mut self, steps: &Bounded, cells: &[(Cell, usize)]) {
        let context = self.context;
        let palette = &context.palette;
        for region in cells.chunk_by(|a, b| a.1 == b.1).take(MAX_DOTS) {
            let subcluster = &steps.subclusters[region[0].1];
            if subcluster.level == 0 && subcluster.cluster < context.problem.pins.len() {
                continue;
            }
            let name = context.subcluster_name(subcluster);
            let ink = palette.tint(context.hue(subcluster.cluster), subcluster.level).ink();
            let font = palette.font(1.0).sized((0.24 * self.camera.unit).min(22.0)).coloured(ink);
            if let Some(font) = font.shrunk(&name, 0.8 * self.camera.unit, palette.least_text) {
                for &(cell, _) in region.iter().take(MAX_DOTS) {
                    self.picture.text(self.camera.cell(cell), name.clone(), font);
                }
            } else if region.len() as f64 * self.camera.unit.powi(2) > 1200.0 {
                self.write_at_one_of(&[self.camera.cell(region[region.len() / 2].0)], &name, palette.font(12.0).bold());
            }
        }
    }

    /// The cells within `radius` of `anchor` along every axis, as far as they are on the board.
    pub fn reach_square(&mut self, anchor: Cell, radius: u32, meaning: &str) {
        let palette = &self.context.palette;
        let square = Block::around([anchor]).grown(radius as i32, self.context.problem.dimension());
        for layer in self.camera.plane.layers(square.clipped(self.camera.plane.block)) {
            self.picture.polygon(self.camera.corners(layer, 0.0), palette.pen(palette.paper, 7.0));
            self.picture.polygon(self.camera.corners(layer, 0.0), palette.pen(palette.ink, 3.5));
        }
        self.key(Glyph::Frame(palette.pen(palette.ink, 2.5)), meaning);
    }

    /// Lines, `width` cells wide, between cells of different groups.
    pub fn borders(&mut self, cells: &[(Cell, usize)], width: f64, colour: impl Fn(usize) -> Colour) {
        if cells.len() > MAX_OUTLINED || self.camera.unit < 7.0 {
            return;
        }
        let group_of: FxHashMap<Cell, usize> = cells.iter().copied().collect();
        for &(cell, group) in cells {
            let corners = self.camera.square(cell, 0.0);
            for (side, (x, y)) in [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate() {
                let mut next = cell;
                next.0[0] += x;
                next.0[1] += y;
                if group_of.get(&next) != Some(&group) {
                    let pen =
                        self.context.palette.pen(colour(group), (width * self.camera.unit).clamp(0.8, 55.0 * width));
                    self.picture.line([corners[side], corners[(side + 1) % 4]], pen);
                }
            }
        }
    }

    /// The first `share` of the quadtree's levels, over its whole square, on the board or off it.
    pub fn quadtree(&mut self, region: &Region, share: f64, strength: f64) {
        let palette = &self.context.palette;
        let dimension = self.context.problem.dimension();
        for level in (0..=region.depth).rev() {
            let side = 1_i64 << (region.depth - level);
            let squares = Block::with_sides(&vec![1 << level.min(20); dimension]);
            if level > 0 && (side as f64 * self.camera.unit < MIN_SQUARE || squares.volume() > MAX_SQUARES) {
                continue;
            }
            let opacity = strength * ease(one_by_one(share, level as usize, region.depth as usize + 1));
            let pen = palette.pen(palette.muted.faded(opacity), (3.4 - 1.1 * f64::from(level)).max(0.6));
            for square in squares.cells() {
                let corner = |far: i64| {
                    Cell::from_axes(dimension, |axis| {
                        (i64::from(region.corner.0[axis]) + side * (i64::from(square.0[axis]) + far) - far)
                            .min(i32::MAX.into()) as i32
                    })
                };
                let mut block = Block { low: corner(0), high: corner(1) };
                if dimension > 2 {
                    // Layers lie side by side, so there is nowhere to draw what is off the board.
                    block = block.clipped(self.camera.plane.block);
                }
                for layer in self.camera.plane.layers(block).filter(|_| block.volume() > 0) {
                    self.picture.polygon(self.camera.corners(layer, 0.0), pen);
                }
            }
        }
    }

    /// Each cell's place in the order: on a disc in its middle, or small in its corner.
    pub fn places(&mut self, cells: &[Cell], colour: Colour, in_corner: bool) {
        let palette = &self.context.palette;
        let unit = self.camera.unit;
        let size = if in_corner { (0.16 * unit).min(17.0) } else { (0.26 * unit).min(22.0) }.max(palette.least_text);
        let font = palette.font(1.0).sized(size);
        if unit < size * if in_corner { 4.5 } else { 2.3 } {
            return;
        }
        for (place, &cell) in cells.iter().enumerate().take(MAX_DOTS) {
            if in_corner {
                self.picture.text(self.camera.cell(cell) + at(-0.44, -0.37) * unit, place.to_string(), font.start());
            } else {
                let centre = self.camera.cell(cell);
                let square = Rect::around([centre]).grown(0.85 * size);
                self.picture.rect(square, stroke(colour, 1.5).filled(palette.paper));
                self.picture.text(centre + at(0.0, 0.5), place.to_string(), font);
            }
            self.key(
                Glyph::Text("0, 1, 2".into()),
                if in_corner { "in a corner: the cell's place" } else { "each cell's place" },
            );
        }
    }

    /// The first `drawn` steps of a path through `cells`. A jump is a thinner curve. Tells whether there was one.
    pub fn polyline(&mut self, cells: &[Cell], drawn: f64, colour: Colour, width: f64) -> bool {
        let pen = self.context.palette.pen(colour, width);
        let stride = cells.len() / MAX_OUTLINED + 1;
        let mut solid: Vec<Point> = Vec::new();
        let mut has_jump = false;
        for step in (stride..cells.len()).step_by(stride).take_while(|&step| ((step - stride) as f64) < drawn) {
            let from = self.camera.cell(cells[step - stride]);
            let share = (drawn - (step - stride) as f64) / stride as f64;
            let to = from.towards(self.camera.cell(cells[step]), share.min(1.0));
            if stride == 1 && cells[step - 1].squared_distance(cells[step]) > 1.0 {
                has_jump = true;
                self.picture.line(std::mem::take(&mut solid), pen);
                // A long jump bows by no more than a cell, so that it stays near its region.
                let bow = (self.camera.unit / from.distance(to)).min(0.24);
                self.picture.bow(from, to, bow, self.context.palette.pen(colour, 0.45 * width));
            } else {
                solid.extend(solid.is_empty().then_some(from).into_iter().chain([to]));
            }
        }
        self.picture.line(solid, pen);
        has_jump
    }
}

/// How many cells out from `anchor` a region reaches.
pub fn reach(anchor: Cell, region: &Region) -> u32 {
    region.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap_or(0)
}
