//! The board itself: its cells, tints, blocked cells and studs.

use super::{Board, Glyph};
use crate::draw::picture::{Colour, Point, Rect, Shape, at, fill, stroke};
use crate::story::facts;
use pinlay_core::problem::Cell;

/// More small cells than this are tinted as a raster.
const MAX_SQUARES: usize = 300;

impl Board<'_> {
    /// The cells, free and blocked.
    pub fn cells(&mut self) {
        self.grid();
        self.obstacles();
        self.layer_names();
    }

    /// What lies behind a sketch of the metric: nothing, unless the viewer is editing.
    pub fn behind_sketch(&mut self) {
        if self.context.view.grid || self.context.needs_cells() {
            self.cells();
        } else {
            self.studs();
            self.layer_names();
        }
    }

    fn grid(&mut self) {
        let problem = self.context.problem;
        let palette = &self.context.palette;
        let camera = &self.camera;
        let is_endless = problem.board.sides.is_none() && problem.dimension() <= 2;
        for layer in camera.plane.layers(camera.plane.block) {
            let layer = if is_endless { layer.grown(1 << 20, problem.dimension()) } else { layer };
            let seen = camera.visible(layer, self.ground.area());
            if seen.volume() == 0 {
                continue;
            }
            self.ground.polygon(
                camera.corners(seen, 0.0),
                fill(palette.board.faded(if camera.plane.is_turned() { 0.6 } else { 1.0 })),
            );
            let point = |x: f64, y: f64| camera.pixel(camera.plane.beside(seen.low, x - 0.5, y - 0.5));
            let columns = seen.side(0) as f64;
            let rows = seen.side(1) as f64;
            if camera.unit >= 7.0 && columns + rows < 2000.0 {
                (1..seen.side(0)).for_each(|x| {
                    self.ground.line([point(x as f64, 0.0), point(x as f64, rows)], stroke(palette.grid, palette.scale))
                });
                (1..seen.side(1)).for_each(|y| {
                    self.ground
                        .line([point(0.0, y as f64), point(columns, y as f64)], stroke(palette.grid, palette.scale))
                });
            }
            if !is_endless {
                self.ground.polygon(
                    camera.corners(seen, 0.0),
                    palette.pen(palette.muted, 1.2).faded(if problem.board.sides.is_some() { 1.0 } else { 0.3 }),
                );
            }
        }
    }

    fn layer_names(&mut self) {
        let dimension = self.context.problem.dimension();
        let palette = &self.context.palette;
        let camera = &self.camera;
        for layer in camera.plane.layers(camera.plane.block).filter(|_| dimension > 2 && !self.context.view.bare) {
            let seen = camera.visible(layer, self.ground.area());
            if seen.volume() > 0 && camera.unit * seen.side(0) as f64 > 50.0 {
                let label = format!("z = {}", pinlay_core::words::joined(&layer.low.0[2..dimension], ", "));
                let bounds = Rect::around(camera.corners(layer, 0.0));
                let (point, font) = match camera.plane.is_turned() {
                    true => (at(bounds.low.x - 8.0, bounds.centre().y), palette.note().end()),
                    false => (bounds.low - at(0.0, 9.0), palette.note().start()),
                };
                // Edges cross from layer to layer, so the names lie over them.
                self.front.plate(point, label, font);
            }
        }
    }

    /// Fills many cells at once.
    pub fn tint(&mut self, cells: Vec<(Cell, Colour)>) {
        if cells.len() > MAX_SQUARES && !self.camera.plane.is_turned() {
            return self
                .raster(cells.into_iter().map(|(cell, colour)| (self.camera.plane.cell(cell), colour)).collect());
        }
        for (cell, colour) in cells {
            if self.is_in_sight(self.camera.cell(cell)) {
                self.ground.polygon(
                    self.camera.square(cell, if self.camera.unit >= 7.0 { 0.5 / self.camera.unit } else { 0.0 }),
                    fill(colour),
                );
            }
        }
    }

    /// One pixel of the raster is a cell, or a pixel of the screen where cells are smaller than that.
    fn raster(&mut self, points: Vec<(Point, Colour)>) {
        let camera = &self.camera;
        let area = self.ground.area();
        let step = (1.0 / camera.unit).max(1.0);
        let near = camera.point(area.low);
        let far = camera.point(area.high);
        let frame = Rect::around(points.iter().map(|point| point.0)).grown(1.0);
        let first = at(near.x.max(frame.low.x).floor() - 0.5, near.y.max(frame.low.y).floor() - 0.5);
        let [columns, rows] = [far.x.min(frame.high.x) - first.x, far.y.min(frame.high.y) - first.y]
            .map(|span| (span / step).ceil().max(1.0) as usize);
        let mut colours = vec![Colour::default(); columns * rows];
        for (point, colour) in points {
            let Point { x, y } = (point - first) * (1.0 / step);
            if x >= 0.0 && y >= 0.0 && (x as usize) < columns && (y as usize) < rows && colour.is_visible() {
                colours[y as usize * columns + x as usize] = colour;
            }
        }
        let area =
            Rect { low: camera.pixel(first), high: camera.pixel(first + at(columns as f64, rows as f64) * step) };
        self.ground.shapes.push(Shape::Pixels { area, columns, colours });
    }

    fn obstacles(&mut self) {
        let problem = self.context.problem;
        let palette = &self.context.palette;
        self.tint(problem.blocked.iter().map(|&cell| (cell, palette.grid.towards(palette.muted, 0.25))).collect());
        for &cell in problem.blocked.iter().filter(|_| self.camera.unit >= 9.0) {
            let [a, b, c, d] = self.camera.square(cell, 0.0);
            if self.is_in_sight(a) {
                for ends in [[a.towards(b, 0.5), a.towards(d, 0.5)], [b, d], [c.towards(b, 0.5), c.towards(d, 0.5)]] {
                    self.ground.line(ends, palette.pen(palette.muted, 1.2));
                }
            }
        }
        if !problem.blocked.is_empty() {
            self.key(Glyph::Swatch(palette.grid.towards(palette.muted, 0.25)), "blocked");
        }
        self.studs();
    }

    fn studs(&mut self) {
        let colour = self.context.palette.grid.towards(self.context.palette.muted, 0.3);
        let studs = self.context.problem.pins.iter().filter(|pin| self.is_stud(pin.vertex as usize));
        let studs: Vec<_> = studs.map(|pin| (pin.cell, colour)).collect();
        if !studs.is_empty() {
            self.key(Glyph::Swatch(colour), "pins with no edge");
            self.tint(studs);
        }
    }

    #[inline]
    pub fn is_stud(&self, vertex: usize) -> bool {
        facts::is_stud(self.context.problem, vertex)
    }
}
