//! The main picture: the board, the edges and the vertices, with each stage's own marks between them.

use super::camera::Camera;
use super::dots::{Dot, dots};
use super::facts::{COSTLIEST_EDGES, EdgeKind};
use super::moment::{Moment, ease};
use super::picture::{Colour, Picture, Point, Rect, Shape, at, fill, stroke};
use super::story::Stage;
use super::theme::mark;
use super::view::View;
use crate::problem::{Block, Cell};
use crate::sorting;

/// With more vertices than this in sight, cells become pixels.
pub const MOST_DOTS: usize = 2000;
/// With more edges than this, only the costliest are drawn.
const MOST_EDGES: usize = 6000;
/// With more pins than this, those without edges are drawn as plain studs.
const MOST_PUSHPINS: usize = 40;

pub struct BoardPainter<'a> {
    pub moment: &'a Moment<'a>,
    pub camera: Camera,
    pub dots: Vec<Dot>,
    pub picture: Picture,
    /// The dots' radius, in pixels.
    pub radius: f64,
    /// Whether too many vertices are in sight to draw each.
    pub is_crowded: bool,
}

impl<'a> BoardPainter<'a> {
    /// `earlier` is where another picture had the vertices, on the plane, for the view to glide from.
    pub fn new(moment: &'a Moment<'a>, size: Point, earlier: &[Point]) -> Self {
        let picture = Picture::new(size, moment.palette.paper);
        let mut area = picture.area().grown(-4.0);
        if !moment.view.bare {
            area.high.y -= super::legend::HEIGHT * moment.palette.scale;
        }
        let camera = Camera::new(moment, area);
        let mut dots = dots(moment, &camera);
        if earlier.len() == dots.len() && moment.view.glide < 1.0 {
            let free = moment.problem.free_vertices();
            free.for_each(|vertex| {
                dots[vertex].point = earlier[vertex].towards(dots[vertex].point, ease(moment.view.glide))
            });
        }
        let in_sight =
            dots.iter().filter(|dot| picture.area().contains(camera.pixel(dot.point))).take(MOST_DOTS + 1).count();
        let share = if moment.problem.dimension() == 1 { 0.36 } else { 0.225 };
        let radius = (share * camera.unit).clamp(if in_sight > 300 { 1.5 } else { 3.0 }, 19.0);
        Self { moment, camera, dots, picture, radius, is_crowded: in_sight > MOST_DOTS }
    }

    pub fn paint(mut self) -> Picture {
        self.grid();
        self.underlay();
        self.obstacles();
        if self.is_crowded {
            self.pixels();
        }
        self.trails();
        self.edges();
        self.vertices();
        self.overlay();
        self.pins();
        self.pointers();
        if !self.moment.view.bare {
            self.legend();
        }
        self.picture
    }

    pub fn pixel(&self, vertex: usize) -> Point {
        self.camera.pixel(self.dots[vertex].point)
    }

    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.picture.area().grown(self.camera.unit + 30.0).contains(pixel)
    }

    fn grid(&mut self) {
        let (problem, palette, camera) = (self.moment.problem, &self.moment.palette, &self.camera);
        let is_endless = problem.board.sides.is_none() && problem.dimension() <= 2;
        for layer in camera.plane.layers(camera.plane.block) {
            let layer = if is_endless { layer.grown(1 << 20, problem.dimension()) } else { layer };
            let seen = camera.visible(layer, self.picture.area());
            if seen.volume() == 0 {
                continue;
            }
            self.picture.polygon(
                camera.corners(seen, 0.0),
                fill(palette.board.faded(if camera.plane.is_turned() { 0.6 } else { 1.0 })),
            );
            let point = |x: f64, y: f64| camera.pixel(camera.plane.beside(seen.low, x - 0.5, y - 0.5));
            let (columns, rows) = (seen.side(0) as f64, seen.side(1) as f64);
            if camera.unit >= 7.0 && columns + rows < 2000.0 {
                (1..seen.side(0)).for_each(|x| {
                    self.picture
                        .line([point(x as f64, 0.0), point(x as f64, rows)], stroke(palette.grid, palette.scale))
                });
                (1..seen.side(1)).for_each(|y| {
                    self.picture
                        .line([point(0.0, y as f64), point(columns, y as f64)], stroke(palette.grid, palette.scale))
                });
            }
            if !is_endless {
                self.picture.polygon(
                    camera.corners(seen, 0.0),
                    palette.pen(palette.muted, 1.2).dashed(problem.board.sides.is_none()),
                );
            }
            if problem.dimension() > 2 && !self.moment.view.bare && camera.unit * columns > 50.0 {
                let label = format!("z = {}", crate::words::joined(&layer.low.0[2..problem.dimension()], ", "));
                let bounds = Rect::around(camera.corners(layer, 0.0));
                let (point, font) = match camera.plane.is_turned() {
                    true => (at(bounds.low.x - 8.0, bounds.centre().y), palette.note().end()),
                    false => (bounds.low - at(0.0, 9.0), palette.note().start()),
                };
                self.picture.text(point, label, font);
            }
        }
    }

    /// Fills many cells at once: as squares if they are few or large, and otherwise as a raster.
    pub fn tint(&mut self, cells: Vec<(Cell, Colour)>) {
        if cells.len() > MOST_DOTS && self.camera.unit < 14.0 {
            return self
                .raster(cells.into_iter().map(|(cell, colour)| (self.camera.plane.cell(cell), colour)).collect());
        }
        for (cell, colour) in cells {
            if self.is_in_sight(self.camera.cell(cell)) {
                self.picture.polygon(
                    self.camera.square(cell, if self.camera.unit >= 7.0 { 0.5 / self.camera.unit } else { 0.0 }),
                    fill(colour),
                );
            }
        }
    }

    /// One pixel of the raster is a cell, or a pixel of the screen where cells are smaller than that.
    fn raster(&mut self, points: Vec<(Point, Colour)>) {
        let (camera, area) = (&self.camera, self.picture.area());
        let step = (1.0 / camera.unit).max(1.0);
        let (near, far, frame) = (camera.point(area.low), camera.point(area.high), camera.frame);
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
        self.picture.shapes.push(Shape::Pixels { area, columns, colours });
    }

    fn obstacles(&mut self) {
        let (problem, palette) = (self.moment.problem, &self.moment.palette);
        self.tint(problem.blocked.iter().map(|&cell| (cell, palette.grid.towards(palette.muted, 0.25))).collect());
        for &cell in problem.blocked.iter().filter(|_| self.camera.unit >= 9.0) {
            let [a, b, c, d] = self.camera.square(cell, 0.0);
            if self.is_in_sight(a) {
                for ends in [[a.towards(b, 0.5), a.towards(d, 0.5)], [b, d], [c.towards(b, 0.5), c.towards(d, 0.5)]] {
                    self.picture.line(ends, palette.pen(palette.muted, 1.2));
                }
            }
        }
        let studs = problem.pins.iter().filter(|pin| self.is_stud(pin.vertex as usize));
        self.tint(studs.map(|pin| (pin.cell, palette.grid.towards(palette.muted, 0.3))).collect());
    }

    pub fn is_stud(&self, vertex: usize) -> bool {
        let problem = self.moment.problem;
        problem.pins.len() > MOST_PUSHPINS
            && problem.pin_index(vertex).is_some()
            && problem.graph.arcs(vertex).is_empty()
    }

    fn colour(&self, vertex: usize) -> Colour {
        let (moment, dot) = (self.moment, self.dots[vertex]);
        let plain = moment.palette.muted;
        match moment.cluster_of(vertex) {
            Some(cluster) if dot.claimed >= 1.0 => moment.hue(cluster),
            Some(cluster) => plain.towards(moment.hue(cluster), dot.claimed.into()),
            None => plain,
        }
    }

    fn pixels(&mut self) {
        let colour = |(vertex, dot): (usize, &Dot)| {
            (dot.point, self.colour(vertex).faded(f64::from(dot.opacity * (0.45 + 0.25 * dot.solid))))
        };
        self.raster(self.dots.iter().enumerate().filter(|(vertex, _)| !self.is_stud(*vertex)).map(colour).collect());
    }

    /// Without motion, a thin line shows where each vertex came from during the beat.
    fn trails(&mut self) {
        let moment = self.moment;
        if moment.view.trails && !self.is_crowded {
            let before = View { time: moment.beat as f64, ..moment.view.clone() };
            for (vertex, was) in dots(&Moment::new(moment.story, &before), &self.camera).into_iter().enumerate() {
                let ends = [self.camera.pixel(was.point), self.pixel(vertex)];
                if was.opacity > 0.5 && ends[0].distance(ends[1]) > self.radius && self.is_in_sight(ends[1]) {
                    self.picture.line(ends, stroke(moment.palette.muted.faded(0.35), 1.0).dashed(true));
                }
            }
        }
    }

    pub fn shows_all_edges(&self) -> bool {
        self.moment.problem.graph.edges.len() <= COSTLIEST_EDGES
            || (self.moment.problem.graph.edges.len() <= MOST_EDGES && !self.is_crowded)
    }

    pub fn drawn_edges(&self) -> Vec<usize> {
        let (story, graph) = (self.moment.story, &self.moment.problem.graph);
        if self.shows_all_edges() {
            return (0..graph.edges.len()).collect();
        }
        // Zoomed in on a large graph, the edges of the vertices in sight are few enough.
        let seen = (0..graph.order()).filter(|&vertex| !self.is_crowded && self.is_in_sight(self.pixel(vertex)));
        let mut edges: Vec<usize> =
            seen.flat_map(|vertex| graph.arcs(vertex)).map(|arc| arc.edge as usize).take(2 * MOST_EDGES + 1).collect();
        if self.is_crowded || edges.len() > 2 * MOST_EDGES {
            let sequel = story.sequel.as_ref().filter(|_| self.moment.has_reached(Stage::Best));
            edges = sequel
                .map_or(&story.facts.costliest, |sequel| &sequel.costliest)
                .iter()
                .map(|&edge| edge as usize)
                .collect();
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// The length in cells that the edge's colour shows: the LP's until the vertices have cells.
    fn shown_length(&self, edge: usize) -> Option<f64> {
        let (moment, found) = (self.moment, &self.moment.problem.graph.edges[edge]);
        let (u, v) = found.ends();
        if moment.stage == Stage::Metric {
            let metric = &moment.story.made.as_ref()?.0;
            return Some(
                metric
                    .pictures
                    .get(moment.beat)
                    .filter(|_| !moment.is_last_beat())
                    .map_or(&metric.lengths, |round| &round.lengths)[edge],
            );
        }
        let (cells, Point { x, y }) = (moment.cells()?, self.dots[u].point - self.dots[v].point);
        Some(match moment.problem.norm {
            _ if moment.problem.dimension() > 2 => moment.problem.length(found, cells),
            crate::problem::Norm::L1 => x.abs() + y.abs(),
            crate::problem::Norm::L2 => (x * x + y * y).sqrt(),
        })
    }

    fn edges(&mut self) {
        let (moment, palette, facts) = (self.moment, &self.moment.palette, &self.moment.story.facts);
        let (graph, lit) = (&moment.problem.graph, moment.lit_edges());
        let density = (2.2 * graph.order() as f64 / graph.edges.len().max(1) as f64).clamp(0.3, 1.0).sqrt();
        let base = (0.032 * self.camera.unit).clamp(0.9, 2.4) * density;
        let width = |edge: usize| {
            (4.0 * base * (graph.edges[edge].weight / facts.mean_weight).sqrt().clamp(0.45, 3.2)).round() / 4.0
        };
        let rerouting = if moment.stage == Stage::Clusters { ease(moment.during(moment.beats - 1)) } else { 0.0 };
        let severed = moment.story.bounded().filter(|_| matches!(moment.stage, Stage::Subclusters | Stage::Shift));
        let turns = severed.map(|steps| moment.turns(steps));

        let is_about_cells = matches!(moment.stage, Stage::Curves | Stage::Overlaps | Stage::Colours | Stage::Shares);
        let mut strokes = Vec::new();
        for edge in self.drawn_edges() {
            let (u, v) = graph.edges[edge].ends();
            let opacity = f64::from(self.dots[u].opacity.min(self.dots[v].opacity));
            let kind = severed.zip(turns.as_ref()).map(|(steps, turns)| facts.kind(steps, (u, v), turns));
            let is_marked = match moment.stage {
                Stage::Subclusters => kind == Some(EdgeKind::BetweenRuns) && opacity == 1.0 && moment.during(0) > 0.6,
                Stage::Shift => kind == Some(EdgeKind::Seam) && moment.during(1) == 1.0,
                _ => rerouting > 0.0 && facts.cluster[u] != facts.cluster[v],
            };
            let length = self.shown_length(edge);
            let pen = match length {
                // The thread's jumps are dashed already.
                _ if is_marked && moment.stage == Stage::Shift => palette.pen(palette.ink, width(edge) + 1.5),
                _ if is_marked => palette.pen(palette.ink, width(edge)).dashed(true),
                Some(length) => palette.pen(palette.stretch(length, facts.longest), width(edge)),
                None => palette
                    .pen(palette.stretch(1.0, facts.longest), width(edge))
                    .faded(if moment.stage == Stage::Shift { 0.55 } else { 0.8 - 0.3 * rerouting }),
            };
            let others_lit = !lit.is_empty() && moment.view.hover.is_some();
            strokes.push((
                length.unwrap_or(f64::from(u8::from(is_marked))),
                edge,
                pen.faded(opacity * if others_lit || is_about_cells { 0.25 } else { 1.0 }),
                is_marked,
            ));
        }
        // Long edges lie on top, and edges of one look come together.
        sorting::by_number(&mut strokes, |stroke| stroke.0);
        for (_, edge, pen, is_marked) in strokes {
            self.edge(
                edge,
                pen.faded(if is_marked && rerouting > 0.0 { 1.0 - 0.45 * rerouting } else { 1.0 }),
                if is_marked { rerouting } else { 0.0 },
            );
        }
        for edge in lit {
            let (u, v) = graph.edges[edge].ends();
            let colour = self.shown_length(edge).map_or(palette.ink, |length| palette.stretch(length, facts.longest));
            if self.dots[u].opacity.min(self.dots[v].opacity) > 0.0 {
                self.edge(edge, palette.pen(palette.ink, width(edge) + 3.5), 0.0);
                self.edge(
                    edge,
                    palette.pen(if colour == palette.ink { palette.paper } else { colour }, width(edge) + 0.5),
                    0.0,
                );
            }
        }
    }

    /// How far an edge arches: on a row, straight edges would hide each other.
    pub fn rise(&self, from: Point, to: Point) -> f64 {
        let on_row = self.moment.problem.dimension() == 1 && (from.y - to.y).abs() < 0.2 * self.camera.unit;
        if on_row && (from.x - to.x).abs() > 1.2 * self.camera.unit {
            (0.42 * (from.x - to.x).abs()).min(0.28 * self.camera.frame.size().x * self.camera.unit)
        } else {
            0.0
        }
    }

    /// `bend` is how far the edge has been pulled through the pins of its ends' clusters.
    fn edge(&mut self, edge: usize, pen: super::picture::Style, bend: f64) {
        let (u, v) = self.moment.problem.graph.edges[edge].ends();
        let (from, to) = (self.pixel(u), self.pixel(v));
        let pin = |vertex: usize| {
            self.moment.problem.pins.get(self.moment.cluster_of(vertex)?).map(|pin| self.camera.cell(pin.cell))
        };
        match (pin(u).zip(pin(v)).filter(|_| bend > 0.0), self.rise(from, to)) {
            (Some((first, second)), _) => {
                self.picture.line(
                    [
                        from,
                        from.towards(to, 0.33).towards(first, bend),
                        from.towards(to, 0.67).towards(second, bend),
                        to,
                    ],
                    pen,
                );
            }
            (None, 0.0) => self.picture.line([from, to], pen),
            (None, rise) => self.picture.arch(from, to, rise, pen),
        }
    }

    fn vertices(&mut self) {
        let (moment, palette, radius) = (self.moment, &self.moment.palette, self.radius);
        let shown =
            moment.problem.free_vertices().filter(|&vertex| !self.is_crowded && self.dots[vertex].opacity > 0.0);
        let mut shown: Vec<usize> = shown.filter(|&vertex| self.is_in_sight(self.pixel(vertex))).collect();
        sorting::by_number(&mut shown, |&vertex| moment.cluster_of(vertex).unwrap_or(0) as f64);
        for &vertex in &shown {
            let (dot, colour, centre) = (self.dots[vertex], self.colour(vertex), self.pixel(vertex));
            let body = palette.paper.towards(colour, f64::from(dot.solid).max(0.14 * f64::from(dot.claimed)));
            let outline = moment
                .cluster_of(vertex)
                .filter(|_| dot.claimed > 0.5 && radius >= 5.0)
                .map_or(0, |cluster| moment.hue_number(cluster));
            let style = if dot.solid == 1.0 && radius < 6.0 {
                fill(body)
            } else {
                stroke(colour, (0.17 * radius).max(1.0) * palette.scale).filled(body)
            };
            mark(&mut self.picture, outline, centre, radius, style.faded(dot.opacity.into()));
        }
        for vertex in shown {
            let (dot, name) = (self.dots[vertex], &moment.problem.graph.names[vertex]);
            let ink = if dot.solid > 0.5 { self.colour(vertex).ink() } else { palette.ink };
            let mut font = palette.font(1.0).coloured(ink.faded(dot.opacity.into()));
            font.size = (0.95 * radius).min(16.0);
            if font.size >= 8.0 && name.len() <= 4 && font.width(name) <= 2.0 * radius {
                self.picture.text(self.pixel(vertex) + at(0.0, 0.5), moment.name(vertex), font);
            } else if moment.cells().is_some() && dot.opacity == 1.0 {
                self.name_below(vertex, radius);
            }
        }
    }

    fn name_below(&mut self, vertex: usize, clearance: f64) {
        let mut font = self.moment.palette.font(1.0);
        font.size = (0.215 * self.camera.unit).min(14.0);
        if font.size >= 8.5 && !self.moment.view.bare {
            let name = font.fitted(&self.moment.name(vertex), self.camera.unit * 1.04);
            self.picture.plate(self.pixel(vertex) + at(0.0, clearance + 0.66 * font.size + 1.0), name, font);
        }
    }

    fn pins(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let is_many = moment.problem.pins.len() > MOST_PUSHPINS;
        let size = if is_many || moment.view.bare {
            (0.3 * self.camera.unit).clamp(2.5, 14.0)
        } else {
            (0.27 * self.camera.unit).clamp(8.0, 21.0)
        };
        for (index, pin) in moment.problem.pins.iter().enumerate() {
            let (vertex, tip) = (pin.vertex as usize, self.pixel(pin.vertex as usize));
            if self.is_stud(vertex) || !self.is_in_sight(tip) {
                continue;
            }
            let hue = if moment.story.made.is_none() && is_many { palette.muted } else { moment.hue(index) };
            pushpin(&mut self.picture, palette, tip, size, hue, (!is_many).then_some(index + 1));
            if !is_many {
                self.name_below(vertex, 0.6 * size);
            }
        }
    }

    /// The selection, the cursor, the rubber band and the resize handle.
    fn pointers(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let anything_lit = moment.view.hover.or(moment.view.selection).is_some();
        let lit = (0..self.dots.len())
            .filter(|&vertex| anything_lit && moment.is_vertex_lit(vertex) && self.dots[vertex].opacity > 0.0);
        let lit: Vec<usize> = lit.take(300).collect();
        for &vertex in &lit {
            let centre = self.pixel(vertex);
            [3.5, 7.0]
                .into_iter()
                .for_each(|gap| self.picture.circle(centre, 1.15 * self.radius + gap, palette.pen(palette.ink, 1.5)));
            if lit.len() <= 3 && moment.problem.graph.names[vertex].len() > 2 {
                self.picture.plate(
                    centre - at(0.0, 1.6 * self.radius + 20.0),
                    moment.name(vertex),
                    palette.font(14.0).bold(),
                );
            }
        }
        let boxes = moment
            .view
            .marked
            .iter()
            .map(std::slice::from_ref)
            .chain(moment.view.span.as_ref().map(|corners| &corners[..]));
        for corners in boxes.filter(|corners| corners.iter().all(|cell| cell.len() == moment.problem.dimension())) {
            for layer in self.camera.plane.layers(Block::around(corners.iter().map(|cell| Cell::new(cell)))) {
                self.picture.polygon(
                    self.camera.corners(layer, 0.0),
                    palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.1)),
                );
            }
        }
        if let Some((vertex, to)) = moment.view.band.filter(|band| band.0 < self.dots.len()) {
            self.picture.line([self.pixel(vertex), to], palette.pen(palette.ink, 2.0).dashed(true));
        }
        if let Some(corner) = self.handle() {
            self.picture.polygon(
                [corner + at(7.0, -9.0), corner + at(7.0, 7.0), corner + at(-9.0, 7.0)],
                stroke(palette.paper, 1.5).filled(palette.muted),
            );
        }
    }

    /// Where the handle that resizes the board is, if it is shown.
    pub fn handle(&self) -> Option<Point> {
        let problem = self.moment.problem;
        let block: Block = problem.board.block();
        (self.moment.view.handle && problem.board.sides.is_some() && problem.dimension() <= 2)
            .then(|| self.camera.corners(block, 0.0)[2])
    }
}

/// A pushpin whose point is on `tip`, with a head of radius `size`.
pub fn pushpin(
    picture: &mut Picture,
    palette: &super::theme::Palette,
    tip: Point,
    size: f64,
    hue: Colour,
    number: Option<usize>,
) {
    let head = tip - at(0.0, 0.9 * size);
    let pen = stroke(palette.ink, (0.1 * size).max(0.8));
    picture.polygon(
        [head + at(-0.42 * size, 0.0), tip + at(0.0, 0.7 * size), head + at(0.42 * size, 0.0)],
        pen.filled(palette.ink),
    );
    picture.circle(head, 0.85 * size, pen.filled(hue));
    if let Some(number) = number.filter(|_| size >= 7.0) {
        let mut font = palette.font(1.0).bold().coloured(hue.ink());
        font.size = 1.15 * size;
        picture.text(head + at(0.0, 0.06 * size), number.to_string(), font);
    }
}
