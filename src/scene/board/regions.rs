//! The bounded algorithm's marks: regions, their quadtrees and their threads.

use super::marks::MOST_OUTLINED;
use super::{BoardPainter, MOST_DOTS};
use crate::paper::clusters::Clustering;
use crate::paper::{self, quadtree::Region};
use crate::problem::{Block, Cell};
use crate::scene::moment::{ease, in_turn};
use crate::scene::picture::{Colour, Point, at, stroke};
use crate::scene::story::Stage;
use crate::scene::theme::mark;
use rustc_hash::FxHashMap;

impl BoardPainter<'_> {
    pub(super) fn regions(&mut self, steps: &paper::Bounded) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let chosen = self.moment.chosen_run();
        let progress = if moment.stage == Stage::Regions {
            moment.run_progress(steps)
        } else {
            vec![1.0; steps.subclusters.len()]
        };
        let strength = |run: usize| match moment.stage {
            _ if moment.is_run_lit(run) => 1.0,
            Stage::Regions => 1.0,
            // While stretch is shown the tints fade.
            Stage::Placement => 0.3,
            _ if run == chosen => 0.9,
            Stage::Quadtree => 1.0 - 0.7 * ease(3.0 * moment.time),
            _ => 0.3,
        };
        let mut taken = Vec::new();
        for (index, (run, thread)) in
            steps.subclusters.iter().zip(&steps.regions).enumerate().filter(|(index, _)| progress[*index] > 0.0)
        {
            let anchor = Clustering::anchor(moment.problem, run.cluster);
            let is_growing = moment.stage == Stage::Regions && (progress[index] < 1.0 || index == chosen);
            let radius = if is_growing { progress[index] * f64::from(reach(anchor, thread)) } else { f64::MAX };
            taken.extend(
                thread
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
                palette.board.towards(palette.tint(moment.hue(run.cluster), run.level), strength(index))
            })
            .collect();
        if !(self.is_crowded && moment.stage == Stage::Placement) {
            self.tint(taken.iter().map(|&(cell, run)| (cell, colours[run])).collect());
        }
        if moment.stage != Stage::Placement {
            self.borders(&taken, 0.03, |run| palette.ink.faded(0.75 * strength(run)));
        }
        if moment.stage != Stage::Regions {
            return;
        }
        for &(cell, run) in taken
            .iter()
            .filter(|&&(_, run)| steps.subclusters[run].level > 0 && self.camera.unit >= 22.0)
            .take(MOST_DOTS)
        {
            let (run, ink, centre) = (&steps.subclusters[run], colours[run].ink(), self.camera.cell(cell));
            let mut font = palette.font(1.0).coloured(ink);
            font.size = (0.3 * self.camera.unit).min(17.0);
            mark(
                &mut self.picture,
                moment.hue_number(run.cluster),
                centre,
                0.78 * font.size,
                stroke(ink.faded(0.55), 1.0),
            );
            self.picture.text(centre + at(0.0, 0.5), run.level.to_string(), font);
        }
        for index in (0..steps.subclusters.len())
            .filter(|&index| progress[index] > 0.0 && (progress[index] < 1.0 || index == chosen))
        {
            let anchor = Clustering::anchor(moment.problem, steps.subclusters[index].cluster);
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
    pub(super) fn borders(&mut self, cells: &[(Cell, usize)], width: f64, colour: impl Fn(usize) -> Colour) {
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
                        self.moment.palette.pen(colour(group), (width * self.camera.unit).clamp(0.8, 55.0 * width));
                    self.picture.line([corners[side], corners[(side + 1) % 4]], pen);
                }
            }
        }
    }

    /// The quadtree's squares, level by level, and then the thread through the region's cells.
    pub(super) fn thread(&mut self, thread: &Region, cluster: usize) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let dimension = self.moment.problem.dimension();
        let is_shift = moment.stage == Stage::Shift;
        for level in (0..thread.depth.min(5)).filter(|_| !is_shift) {
            let shift = thread.depth - level;
            let corner = |cell: &Cell| {
                Cell::from_axes(dimension, |axis| {
                    thread.corner.0[axis] + ((cell.0[axis] - thread.corner.0[axis]) >> shift << shift)
                })
            };
            let mut corners: Vec<Cell> = thread.cells.iter().map(corner).collect();
            corners.dedup();
            let opacity = ease(in_turn(moment.during(0), level as usize, thread.depth.min(5) as usize));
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
        let drawn = if is_shift { 1.0 } else { moment.during(1) } * (thread.cells.len() - 1) as f64;
        let colour = moment.hue(cluster).towards(palette.ink, 0.45);
        self.polyline(&thread.cells, drawn, colour, (0.075 * self.camera.unit).clamp(0.8, 5.0));
        let mut font = palette.font(1.0).bold();
        font.size = (0.25 * self.camera.unit).min(16.0);
        for (slot, &cell) in thread
            .cells
            .iter()
            .enumerate()
            .take(drawn as usize + 1)
            .filter(|_| !is_shift && moment.during(1) > 0.0 && font.size >= 8.0)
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
    pub(super) fn polyline(&mut self, cells: &[Cell], drawn: f64, colour: Colour, width: f64) {
        let pen = self.moment.palette.pen(colour, width);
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
                    self.moment.palette.pen(colour, 0.6 * width).dashed(true),
                );
            } else {
                solid.extend(solid.is_empty().then_some(from).into_iter().chain([to]));
            }
        }
        self.picture.line(solid, pen);
    }
}

/// How many cells out from `anchor` a region reaches.
pub fn reach(anchor: Cell, thread: &Region) -> u32 {
    thread.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap_or(0)
}
