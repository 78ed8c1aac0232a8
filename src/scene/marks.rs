//! What each stage draws on the board besides the graph: rings, outlines, regions, threads, colours and tiles.

use super::board::{BoardPainter, MOST_DOTS};
use super::branches::Branches;
use super::moment::{ease, in_turn};
use super::picture::{Colour, Point, Rect, at, fill, outline, stroke};
use super::story::Stage;
use super::theme::mark;
use crate::paper::clusters::Clustering;
use crate::paper::{self, quadtree::Thread};
use crate::problem::{Block, Cell};
use crate::relax::Paths;
use crate::words::figure;
use rustc_hash::FxHashMap;

/// Outlines and borders are drawn round up to this many cells or vertices.
const MOST_OUTLINED: usize = 4000;

impl BoardPainter<'_> {
    /// What lies under the edges.
    pub fn underlay(&mut self) {
        let moment = self.moment;
        match (moment.stage, moment.story.bounded()) {
            (Stage::Tree | Stage::Order, _) => self.nested_outlines(),
            (Stage::Regions | Stage::Quadtree | Stage::Shift | Stage::Placement, Some(steps)) => self.regions(steps),
            (Stage::Curves | Stage::Overlaps, _) => self.curves(),
            (Stage::Colours | Stage::Interleave | Stage::Placement, _) if moment.interleaving().is_some() => {
                self.colours()
            }
            (Stage::Tiles | Stage::Shares | Stage::Placement, _) => self.tiles(),
            (Stage::Best, _) => self.ghost(),
            _ => {}
        }
        if let (Stage::Quadtree | Stage::Shift, Some(steps)) = (moment.stage, moment.story.bounded()) {
            self.thread(&steps.threads[moment.chosen_run()], steps.runs[moment.chosen_run()].cluster);
        }
    }

    /// What lies over the vertices.
    pub fn overlay(&mut self) {
        match self.moment.stage {
            Stage::Metric => self.crowd(),
            Stage::Clusters => self.reach(),
            Stage::Order | Stage::Subclusters => self.ranks(),
            Stage::Overlaps => self.collisions(),
            _ => {}
        }
    }

    /// A ring round the set that this round of the LP finds most crowded.
    fn crowd(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let round = moment
            .story
            .made
            .as_ref()
            .and_then(|made| made.0.pictures.get(moment.beat))
            .filter(|_| !moment.is_last_beat());
        let Some(round) = round else { return };
        let (mut paths, mut seen) = (Paths::new(moment.problem.order()), 0);
        paths.search(moment.problem, &round.lengths, &[round.source], |_, _| {
            seen += 1;
            seen <= round.size
        });
        let ring = outline(paths.settled.iter().map(|&vertex| self.pixel(vertex as usize)), self.radius + 7.0);
        self.picture.polygon(
            ring,
            palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.06)).faded(ease(2.0 * moment.during(moment.beat))),
        );
        self.picture.circle(self.pixel(round.source as usize), self.radius + 3.0, palette.pen(palette.ink, 3.0));
    }

    /// The order of the pins' turns, and how far the chosen vertex reaches.
    fn reach(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let Some(draw) = moment.ordered().and_then(|ordered| ordered.clustering.draw.as_ref()) else { return };
        let (vertex, fading) = (moment.chosen_vertex(), 1.0 - ease(3.0 * moment.during(moment.beats - 1)));
        let (centre, reach) = (self.pixel(vertex), draw.alpha * draw.nearest[vertex]);
        if reach.is_finite() && reach > 0.0 && moment.problem.dimension() <= 2 {
            self.picture.circle(
                centre,
                reach * self.camera.unit,
                palette.pen(palette.ink, 1.5).dashed(true).faded(fading),
            );
            self.picture.circle(centre, self.radius + 4.0, palette.pen(palette.ink, 2.5).faded(fading));
            let font = palette.font(13.0).bold().coloured(palette.ink.faded(fading));
            self.picture.plate(centre + at(0.0, self.radius + 16.0), format!("reach {}", figure(reach)), font);
        }
        for (turn, &pin) in draw.turns.iter().enumerate().filter(|_| draw.turns.len() <= 12) {
            let suffix = ["st", "nd", "rd"].get(turn).unwrap_or(&"th");
            let font = palette.font(13.0).bold().coloured(palette.ink.faded(fading)).start();
            let size = (0.27 * self.camera.unit).clamp(8.0, 21.0);
            self.picture.plate(
                self.camera.cell(moment.problem.pins[pin as usize].cell) + at(size + 3.0, -1.2 * size),
                format!("{}{suffix}", turn + 1),
                font,
            );
        }
    }

    fn nested_outlines(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let Some(branches) = Branches::of(moment).filter(|branches| branches.leaves.len() <= 4 * MOST_OUTLINED) else {
            return;
        };
        let hue = if moment.stage == Stage::Tree { palette.muted } else { moment.hue(moment.chosen_cluster()) };
        let grown = branches.grown(moment);
        for branch in branches.nodes.iter().filter(|branch| branch.leaves.len() > 1).take(200) {
            let (depth, margin) =
                (branch.depth as f64, self.radius * (1.0 + 0.28 * (3.4 - branch.depth as f64).max(0.6)));
            let members = branches.leaves[branch.leaves.clone()].iter().map(|&vertex| self.pixel(vertex as usize));
            let style = palette.pen(hue, 1.8).filled(hue.faded(0.09));
            self.picture.polygon(outline(members, margin), style.faded(ease(grown - depth)));
        }
    }

    pub fn has_badges(&self) -> bool {
        self.radius >= 9.0
    }

    /// Each vertex of the chosen cluster with its rank.
    fn ranks(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let Some(order) =
            moment.ordered().map(|ordered| &ordered.orders[moment.chosen_cluster()]).filter(|_| self.has_badges())
        else {
            return;
        };
        let share = if moment.stage == Stage::Order { moment.during(moment.beats - 1) } else { 1.0 };
        for (rank, &vertex) in order.iter().enumerate().take(MOST_DOTS) {
            let (badge, opacity) =
                (self.pixel(vertex as usize) + at(1.1, 0.95) * self.radius, in_turn(share, rank, order.len()));
            let mut font = palette.font(1.0).bold().coloured(palette.paper.faded(opacity));
            font.size = 0.72 * self.radius.max(13.0);
            if self.is_in_sight(badge) && opacity > 0.0 {
                self.picture.circle(badge, 0.8 * font.size, fill(palette.ink.faded(opacity)));
                self.picture.text(badge, rank.to_string(), font);
            }
        }
    }

    fn regions(&mut self, steps: &paper::Bounded) {
        let (moment, palette, chosen) = (self.moment, &self.moment.palette, self.moment.chosen_run());
        let progress =
            if moment.stage == Stage::Regions { moment.run_progress(steps) } else { vec![1.0; steps.runs.len()] };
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
            steps.runs.iter().zip(&steps.threads).enumerate().filter(|(index, _)| progress[*index] > 0.0)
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
            .runs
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
        for &(cell, run) in
            taken.iter().filter(|&&(_, run)| steps.runs[run].level > 0 && self.camera.unit >= 22.0).take(MOST_DOTS)
        {
            let (run, ink, centre) = (&steps.runs[run], colours[run].ink(), self.camera.cell(cell));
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
        for index in
            (0..steps.runs.len()).filter(|&index| progress[index] > 0.0 && (progress[index] < 1.0 || index == chosen))
        {
            let anchor = Clustering::anchor(moment.problem, steps.runs[index].cluster);
            let (radius, board) =
                (0.5 + progress[index] * f64::from(reach(anchor, &steps.threads[index])), self.camera.plane.block);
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
    fn borders(&mut self, cells: &[(Cell, usize)], width: f64, colour: impl Fn(usize) -> Colour) {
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
    fn thread(&mut self, thread: &Thread, cluster: usize) {
        let (moment, palette, dimension) = (self.moment, &self.moment.palette, self.moment.problem.dimension());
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
    fn polyline(&mut self, cells: &[Cell], drawn: f64, colour: Colour, width: f64) {
        let (pen, stride) = (self.moment.palette.pen(colour, width), cells.len() / MOST_OUTLINED + 1);
        let mut solid: Vec<Point> = Vec::new();
        for step in (stride..cells.len()).step_by(stride).take_while(|&step| ((step - stride) as f64) < drawn) {
            let (from, share) =
                (self.camera.cell(cells[step - stride]), (drawn - (step - stride) as f64) / stride as f64);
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

    fn curves(&mut self) {
        let moment = self.moment;
        let Some((ordered, steps)) = moment.ordered().zip(moment.interleaving()) else { return };
        let share = if moment.stage == Stage::Curves { moment.during(0) } else { 1.0 };
        for &cluster in moment.story.facts.by_size.iter().take(12) {
            let cells: Vec<Cell> =
                ordered.orders[cluster].iter().map(|&vertex| steps.overlaid[vertex as usize]).collect();
            self.polyline(
                &cells,
                share * cells.len() as f64,
                moment.hue(cluster).faded(0.45),
                (0.2 * self.camera.unit).max(1.0),
            );
        }
    }

    fn collisions(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let Some(steps) = moment.interleaving() else { return };
        // One pulse, which settles.
        let inset = 0.06 - 0.25 * libm::sin(std::f64::consts::PI * moment.during(0));
        for (cell, sharers) in shared_cells(&steps.overlaid).into_iter().take(MOST_DOTS) {
            let (corners, opacity) = (self.camera.square(cell, inset), ease(3.0 * moment.time));
            self.picture
                .polygon(corners, palette.pen(palette.ink, (0.05 * self.camera.unit).clamp(0.5, 3.0)).faded(opacity));
            if self.camera.unit >= 30.0 {
                let font = palette.font(12.0).bold().end().coloured(palette.ink.faded(opacity));
                self.picture.plate(corners[1] + at(7.0, 0.0), format!("×{sharers}"), font);
            }
        }
    }

    /// The lattice in ℓ^d colours, each cell in the hue of the cluster that will use it.
    fn colours(&mut self) {
        let (moment, palette, dimension) = (self.moment, &self.moment.palette, self.moment.problem.dimension());
        let Some((ordered, steps)) = moment.ordered().zip(moment.interleaving()) else { return };
        let strength = match moment.stage {
            Stage::Colours => ease(moment.during(0)),
            Stage::Placement => 1.0 - 0.65 * moment.during(0),
            _ => 1.0,
        };
        let colours = Block::with_sides(&vec![steps.spread; dimension]);
        let seen = self.camera.plane.layers(self.camera.plane.block).map(|layer| {
            self.camera
                .visible(if dimension > 2 { layer } else { layer.grown(1 << 20, dimension) }, self.picture.area())
        });
        let cells = seen.filter(|_| self.camera.unit >= 2.0).flat_map(Block::cells).take(200_000);
        let tinted = cells.filter_map(|cell| {
            let cluster = colours.index(Cell::from_axes(dimension, |axis| cell.0[axis].rem_euclid(steps.spread)));
            (cluster < ordered.orders.len())
                .then(|| (cell, palette.board.towards(palette.tint(moment.hue(cluster), 4), strength)))
        });
        self.tint(tinted.collect());
    }

    /// The tiles along their tour, and in each the slots of every cluster.
    fn tiles(&mut self) {
        let (moment, palette) = (self.moment, &self.moment.palette);
        let Some(tiling) = moment.tiling() else { return };
        let count = tiling.bounds.len() - 1;
        let shown =
            if moment.stage == Stage::Tiles { (moment.during(0) * count as f64).ceil() as usize } else { count };
        let strength = if moment.stage == Stage::Placement { 0.35 } else { 1.0 };
        let tiles = || tiling.bounds.windows(2).take(shown).map(|ends| &tiling.tour[ends[0]..ends[1]]);
        let owners: Vec<Colour> = tiling
            .quotas
            .iter()
            .enumerate()
            .flat_map(|(cluster, &quota)| {
                vec![palette.board.towards(palette.tint(moment.hue(cluster), 4), strength); quota]
            })
            .collect();
        self.tint(tiles().flat_map(|cells| cells.iter().copied().zip(owners.iter().copied())).collect());
        if tiling.tour.len() <= MOST_OUTLINED {
            let grouped: Vec<(Cell, usize)> =
                tiles().zip(0..).flat_map(|(cells, tile)| cells.iter().map(move |&cell| (cell, tile))).collect();
            self.borders(&grouped, 0.1, |_| palette.ink.faded(strength));
        }
        if moment.stage == Stage::Tiles && (2..=400).contains(&count) && moment.problem.dimension() == 2 {
            let mut centres: Vec<Point> =
                tiles().map(|cells| Rect::around(cells.iter().map(|&cell| self.camera.cell(cell))).centre()).collect();
            centres.extend(centres.first().copied().filter(|_| shown == count));
            self.picture.line(centres.clone(), palette.pen(palette.ink, 1.8).dashed(true));
            for (tile, &centre) in centres.iter().enumerate().take(shown).filter(|_| count <= 60) {
                self.picture.circle(centre, 11.0 * palette.scale, fill(palette.ink));
                self.picture.text(centre, (tile + 1).to_string(), palette.font(12.0).bold().coloured(palette.paper));
            }
        }
    }

    /// The paper's placement, faintly, behind `best`'s.
    fn ghost(&mut self) {
        let (story, palette) = (self.moment.story, &self.moment.palette);
        for edge in story.problem.graph.edges.iter().filter(|_| {
            story.problem.graph.edges.len() <= 400 && story.problem.dimension() == 2 && !self.moment.view.bare
        }) {
            let ends = [edge.u, edge.v].map(|vertex| self.camera.cell(story.solution.placement[vertex as usize]));
            self.picture.line(ends, stroke(palette.muted.faded(0.09), 1.0));
        }
    }
}

/// How many cells out from `anchor` a region reaches.
pub fn reach(anchor: Cell, thread: &Thread) -> u32 {
    thread.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap_or(0)
}

/// The cells that several vertices share, and how many do.
pub fn shared_cells(cells: &[Cell]) -> Vec<(Cell, usize)> {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| (same[0], same.len())).collect()
}
