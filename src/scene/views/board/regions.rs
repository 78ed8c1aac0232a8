//! The bounded algorithm's marks: regions, their quadtrees and their regions.

use super::marks::MOST_OUTLINED;
use super::{Board, MOST_DOTS};
use crate::paper::clusters::Clustering;
use crate::paper::{self, quadtree::Region};
use crate::problem::{Block, Cell};
use crate::scene::clock::{ease, one_by_one};
use crate::scene::draw::picture::{Colour, Point, at, stroke};
use crate::scene::draw::theme::mark;
use rustc_hash::FxHashMap;

impl Board<'_> {
    /// Tints the cells of each region, as far as it has grown. Returns those cells, each with its region.
    pub fn regions(
        &mut self,
        steps: &paper::Bounded,
        progress: &[f64],
        strength: &dyn Fn(usize) -> f64,
    ) -> Vec<(Cell, usize)> {
        let context = self.context;
        let palette = &context.palette;
        let mut taken = Vec::new();
        for (index, (run, region)) in
            steps.subclusters.iter().zip(&steps.regions).enumerate().filter(|(index, _)| progress[*index] > 0.0)
        {
            let anchor = Clustering::anchor(context.problem, run.cluster);
            let is_growing = progress[index] < 1.0;
            let radius = if is_growing { progress[index] * f64::from(reach(anchor, region)) } else { f64::MAX };
            taken.extend(
                region
                    .cells
                    .iter()
                    .filter(|cell| !is_growing || f64::from(cell.reach(anchor)) <= radius + 0.5)
                    .map(|&cell| (cell, index)),
            );
        }
        let colours: Vec<Colour> = steps
            .subclusters
            .iter()
            .zip(0..)
            .map(|(run, index)| {
                palette.board.towards(palette.tint(context.hue(run.cluster), run.level), strength(index))
            })
            .collect();
        if !(self.is_crowded && context.cells.is_some()) {
            self.tint(taken.iter().map(|&(cell, run)| (cell, colours[run])).collect());
        }
        taken
    }

    /// Each cell's sub-cluster by number, and a square round the regions that are growing and round `chosen`.
    pub fn region_labels(&mut self, steps: &paper::Bounded, taken: &[(Cell, usize)], progress: &[f64], chosen: usize) {
        let context = self.context;
        let palette = &context.palette;
        for &(cell, run) in taken
            .iter()
            .filter(|&&(_, run)| steps.subclusters[run].level > 0 && self.camera.unit >= 22.0)
            .take(MOST_DOTS)
        {
            let run = &steps.subclusters[run];
            let ink = palette.tint(context.hue(run.cluster), run.level).ink();
            let centre = self.camera.cell(cell);
            let mut font = palette.font(1.0).coloured(ink);
            font.size = (0.3 * self.camera.unit).min(17.0);
            mark(
                &mut self.picture,
                context.hue_number(run.cluster),
                centre,
                0.78 * font.size,
                stroke(ink.faded(0.55), 1.0),
            );
            self.picture.text(centre + at(0.0, 0.5), run.level.to_string(), font);
        }
        for index in (0..steps.subclusters.len())
            .filter(|&index| progress[index] > 0.0 && (progress[index] < 1.0 || index == chosen))
        {
            let anchor = Clustering::anchor(context.problem, steps.subclusters[index].cluster);
            let radius = 0.5 + progress[index] * f64::from(reach(anchor, &steps.regions[index]));
            let board = self.camera.plane.block;
            let within = |axis: usize, offset: f64| {
                offset.clamp(
                    f64::from(board.low.0[axis] - anchor.0[axis]) - 0.5,
                    f64::from(board.high.0[axis] - anchor.0[axis]) + 0.5,
                )
            };
            let corner = |(x, y): (f64, f64)| {
                self.camera.pixel(self.camera.plane.beside(anchor, within(0, x * radius), within(1, y * radius)))
            };
            let square = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner);
            self.picture.polygon(square, palette.pen(palette.paper, 7.0));
            self.picture.polygon(square, palette.pen(palette.ink, 3.5).dashed(true));
        }
    }

    /// Lines, `width` cells wide, between cells of different groups.
    pub fn borders(&mut self, cells: &[(Cell, usize)], width: f64, colour: impl Fn(usize) -> Colour) {
        if cells.len() > MOST_OUTLINED || self.camera.unit < 7.0 {
            return;
        }
        let group_of: FxHashMap<Cell, usize> = cells.iter().copied().collect();
        for &(cell, group) in cells {
            let corners = self.camera.square(cell, 0.0);
            for (side, (x, y)) in [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate() {
                let mut next = cell;
                (next.0[0], next.0[1]) = (cell.0[0] + x, cell.0[1] + y);
                if group_of.get(&next) != Some(&group) {
                    let pen =
                        self.context.palette.pen(colour(group), (width * self.camera.unit).clamp(0.8, 55.0 * width));
                    self.picture.line([corners[side], corners[(side + 1) % 4]], pen);
                }
            }
        }
    }

    /// The first `share` of the quadtree's levels.
    pub fn quadtree(&mut self, region: &Region, share: f64) {
        let context = self.context;
        let palette = &self.context.palette;
        let dimension = context.problem.dimension();
        for level in 0..region.depth.min(5) {
            let shift = region.depth - level;
            let corner = |cell: &Cell| {
                Cell::from_axes(dimension, |axis| {
                    region.corner.0[axis] + ((cell.0[axis] - region.corner.0[axis]) >> shift << shift)
                })
            };
            let mut corners: Vec<Cell> = region.cells.iter().map(corner).collect();
            corners.dedup();
            let opacity = ease(one_by_one(share, level as usize, region.depth.min(5) as usize));
            for low in corners.into_iter().take(300) {
                let square = Block {
                    low,
                    high: Cell::from_axes(dimension, |axis| low.0[axis].saturating_add((1 << shift) - 1)),
                };
                for layer in self.camera.plane.layers(square.clipped(self.camera.plane.block)) {
                    let pen = palette.pen(palette.ink.faded(opacity), (3.6 - 1.1 * f64::from(level)).max(1.0));
                    self.picture.polygon(self.camera.corners(layer, 0.045 * f64::from(level)), pen);
                }
            }
        }
    }

    /// The first `share` of the path through a region's cells.
    pub fn region_order(&mut self, region: &Region, cluster: usize, share: f64, is_numbered: bool) {
        let context = self.context;
        let palette = &context.palette;
        let drawn = share * (region.cells.len() - 1) as f64;
        let colour = context.hue(cluster).towards(palette.ink, 0.45);
        self.polyline(&region.cells, drawn, colour, (0.075 * self.camera.unit).clamp(0.8, 5.0));
        let mut font = palette.font(1.0).bold();
        font.size = (0.25 * self.camera.unit).min(16.0);
        for (slot, &cell) in region
            .cells
            .iter()
            .enumerate()
            .take(drawn as usize + 1)
            .filter(|_| is_numbered && share > 0.0 && font.size >= 8.0)
            .take(MOST_DOTS)
        {
            self.picture.circle(
                self.camera.cell(cell),
                0.95 * font.size,
                palette.pen(colour, 2.0).filled(palette.paper),
            );
            self.picture.text(self.camera.cell(cell) + at(0.0, 0.5), slot.to_string(), font);
        }
    }

    /// The first `drawn` steps of a path through `cells`, with jumps dashed.
    pub fn polyline(&mut self, cells: &[Cell], drawn: f64, colour: Colour, width: f64) {
        let pen = self.context.palette.pen(colour, width);
        let stride = cells.len() / MOST_OUTLINED + 1;
        let mut solid: Vec<Point> = Vec::new();
        for step in (stride..cells.len()).step_by(stride).take_while(|&step| ((step - stride) as f64) < drawn) {
            let from = self.camera.cell(cells[step - stride]);
            let share = (drawn - (step - stride) as f64) / stride as f64;
            let to = from.towards(self.camera.cell(cells[step]), share.min(1.0));
            if stride == 1 && cells[step - 1].squared_distance(cells[step]) > 1.0 {
                self.picture.line(std::mem::take(&mut solid), pen);
                self.picture.arch(
                    from,
                    to,
                    self.rise(from, to),
                    self.context.palette.pen(colour, 0.6 * width).dashed(true),
                );
            } else {
                solid.extend(solid.is_empty().then_some(from).into_iter().chain([to]));
            }
        }
        self.picture.line(solid, pen);
    }
}

/// How many cells out from `anchor` a region reaches.
pub fn reach(anchor: Cell, region: &Region) -> u32 {
    region.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap_or(0)
}
