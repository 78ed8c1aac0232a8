//! The bounded algorithm's scenery: regions, and the curves through them.

use super::{Board, Glyph};
use crate::draw::curve::Curve;
use crate::draw::focus::Focus;
use crate::draw::picture::{Colour, Rect, Stroke, at, fill, stroke};
use pinlay_core::paper::{Bounded, quadtree::Region};
use pinlay_core::problem::{Block, Cell};
use rustc_hash::FxHashMap;

/// Borders are drawn round up to this many cells, and a curve has at most this many steps.
const MAX_OUTLINED: usize = 12_000;
/// Up to this many cells are named or numbered.
const MAX_WRITTEN: usize = 2000;

/// Every cell that is taken, with its region.
fn all_cells(steps: &Bounded) -> Vec<(Cell, usize)> {
    steps
        .regions
        .iter()
        .zip(0..)
        .flat_map(|(region, index)| region.cells.iter().map(move |&cell| (cell, index)))
        .collect()
}

impl Board<'_> {
    /// Shades and outlines `cells`, each of which comes with its region.
    pub fn regions(&mut self, steps: &Bounded, cells: &[(Cell, usize)], strength: &dyn Fn(usize) -> f64) {
        let context = self.context;
        let palette = &context.palette;
        let shade = |index: usize| palette.board.towards(context.tint(&steps.subclusters[index]), strength(index));
        let shades: Vec<Colour> = (0..steps.regions.len()).map(shade).collect();
        self.tint(cells.iter().map(|&(cell, index)| (cell, shades[index])).collect());
        self.borders(cells, 0.025, |index| palette.ink.faded(0.6 * strength(index).powi(2)));
    }

    pub fn all_regions(&mut self, steps: &Bounded, strength: &dyn Fn(usize) -> f64) {
        self.regions(steps, &all_cells(steps), strength);
    }

    /// Lets a click on a cell choose its region.
    pub fn region_targets(&mut self, steps: &Bounded) {
        for (cell, index) in all_cells(steps).into_iter().filter(|_| !self.is_moving) {
            let square = Rect::around([self.camera.cell(cell)]).grown(self.camera.unit / 2.0);
            self.ground.targets.push((square, Focus::SubCluster(index)));
        }
    }

    /// Writes its region's name in each cell, or in one cell of each region where they are small.
    pub fn region_names(&mut self, steps: &Bounded, cells: &[(Cell, usize)]) {
        let context = self.context;
        let palette = &context.palette;
        for region in cells.chunk_by(|a, b| a.1 == b.1).take(MAX_WRITTEN) {
            let subcluster = &steps.subclusters[region[0].1];
            if subcluster.level == 0 && subcluster.cluster < context.problem.pins.len() {
                continue;
            }
            let name = context.subcluster_name(subcluster);
            let font =
                palette.font(1.0).sized((0.24 * self.camera.unit).min(22.0)).coloured(context.tint(subcluster).ink());
            if let Some(font) =
                font.shrunk(&name, 0.8 * self.camera.unit, palette.least_text).filter(|_| !context.is_tiled())
            {
                for &(cell, _) in region.iter().take(MAX_WRITTEN) {
                    self.ground.text(self.camera.cell(cell), name.clone(), font);
                }
            } else if region.len() as f64 * self.camera.unit.powi(2) > 2500.0 {
                let middle = self.camera.cell(region[region.len() / 2].0);
                self.ground.plate(middle, name, palette.font(12.0).bold());
            }
        }
    }

    /// The cells within `radius` of `anchor` along every axis, as far as they are on the board.
    pub fn reach_square(&mut self, anchor: Cell, radius: u32, meaning: &str) {
        let palette = &self.context.palette;
        let square = Block::around([anchor]).grown(radius as i32, self.context.problem.dimension());
        for layer in self.camera.plane.layers(square.clipped(self.camera.plane.block)) {
            self.ground.polygon(self.camera.corners(layer, 0.0), palette.pen(palette.paper, 6.0));
            self.ground.polygon(self.camera.corners(layer, 0.0), palette.pen(palette.ink, 3.0));
        }
        self.key(Glyph::Frame(palette.pen(palette.ink, 2.5)), meaning);
    }

    /// Lines, `width` cells wide, between cells of different groups.
    pub fn borders(&mut self, cells: &[(Cell, usize)], width: f64, colour: impl Fn(usize) -> Colour) {
        if cells.len() > MAX_OUTLINED / 3 || self.camera.unit < 7.0 {
            return;
        }
        let group_of: FxHashMap<Cell, usize> = cells.iter().copied().collect();
        let width = (width * self.camera.unit).clamp(0.8, 55.0 * width) * self.context.palette.scale;
        let mut lines = Vec::new();
        for &(cell, group) in cells {
            for (side, (x, y)) in [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate() {
                let mut next = cell;
                next.0[0] += x;
                next.0[1] += y;
                if group_of.get(&next) != Some(&group) && self.is_in_sight(self.camera.cell(cell)) {
                    let corners = self.camera.square(cell, 0.0);
                    let curve = Curve::straight(corners[side], corners[(side + 1) % 4]);
                    lines.push(Stroke { curve, colour: colour(group), width, id: 0 });
                }
            }
        }
        self.ground.strokes(lines);
    }

    /// Each cell's place in the order, on a plate in its middle.
    pub fn places(&mut self, cells: &[Cell], colour: Colour) {
        let palette = &self.context.palette;
        let unit = self.camera.unit;
        let font = palette.font(1.0).sized((0.24 * unit).min(22.0).max(palette.least_text));
        for (place, &cell) in cells.iter().enumerate().take(MAX_WRITTEN).filter(|_| unit >= 2.3 * font.size) {
            let centre = self.camera.cell(cell);
            self.ground.circle(centre, 0.85 * font.size, stroke(colour, 1.5).filled(palette.paper));
            self.ground.text(centre + at(0.0, 0.5), place.to_string(), font);
        }
    }

    /// The colour of the curve through a cluster's cells.
    pub fn curve_colour(&self, cluster: usize) -> Colour {
        self.context.hue(cluster).towards(self.context.palette.ink, 0.4)
    }

    /// The first `share` of each path, through its cells and in its colour. A jump is a thinner bow.
    pub fn paths<'c>(&mut self, paths: impl Iterator<Item = (&'c [Cell], Colour)>, share: f64, meaning: &str) {
        let palette = &self.context.palette;
        let unit = self.camera.unit;
        let width = (0.07 * unit).clamp(1.3, 6.0).min(0.3 * unit) * palette.scale;
        let stride = self.context.problem.order() / (3 * MAX_OUTLINED) + 1;
        let mut lines = Vec::new();
        let mut starts = Vec::new();
        let mut has_jump = false;
        for (cells, colour) in paths.filter(|path| path.0.len() > 1) {
            let drawn = share * (cells.len() - 1) as f64;
            starts.push((self.camera.cell(cells[0]), colour));
            for step in (stride..cells.len()).step_by(stride).take_while(|&step| ((step - stride) as f64) < drawn) {
                let from = self.camera.cell(cells[step - stride]);
                let to = from.towards(
                    self.camera.cell(cells[step]),
                    ((drawn - (step - stride) as f64) / stride as f64).min(1.0),
                );
                let is_jump = stride == 1 && cells[step - 1].squared_distance(cells[step]) > 1.0;
                has_jump |= is_jump;
                lines.push(match is_jump {
                    // A long jump bows by no more than a cell, so that it stays near its region.
                    true => Stroke {
                        curve: Curve::bowed(from, to, (0.2 * from.distance(to)).min(unit)),
                        colour,
                        width: 0.45 * width,
                        id: 0,
                    },
                    false => Stroke { curve: Curve::straight(from, to), colour, width, id: 0 },
                });
            }
        }
        self.ground.strokes(lines);
        for &(start, colour) in starts.iter().filter(|_| unit >= 20.0) {
            self.ground.circle(start, 1.5 * width, fill(colour));
        }
        if let Some(&(_, colour)) = starts.first().filter(|_| !meaning.is_empty()) {
            let jumps = if has_jump { "; a thin bow is a jump" } else { "" };
            self.key(Glyph::Line(palette.pen(colour, 4.0)), &format!("{meaning}{jumps}"));
        }
    }

    /// The first `share` of every region's curve.
    pub fn region_curves(&mut self, steps: &Bounded, share: f64, strength: f64, meaning: &str) {
        let paper = self.context.palette.paper;
        let colours: Vec<Colour> =
            steps.subclusters.iter().map(|own| paper.towards(self.curve_colour(own.cluster), strength)).collect();
        self.paths(steps.regions.iter().map(|region| &region.cells[..]).zip(colours), share, meaning);
    }
}

/// How many cells out from `anchor` a region reaches.
pub fn reach(anchor: Cell, region: &Region) -> u32 {
    region.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap_or(0)
}
