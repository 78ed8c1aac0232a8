//! Step 5: a quadtree puts a region's cells in order.

use super::prelude::*;
use crate::draw::picture::Colour;
use crate::draw::plot::{Bar, Plot};
use crate::views::board::Glyph;
use pinlay_core::paper::{Bounded, quadtree::Region};
use pinlay_core::problem::{Block, Cell};
use pinlay_core::words::{agreeing, grouped, joined, tex_root};

const MAX_COLUMNS: usize = 80;

struct Quadtree<'a> {
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Quadtree { steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Quadtree<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: beat_ids(["cover", "order"]),
            is_idle: self.steps.regions.iter().all(|region| region.cells.len() == 1),
            has_edges: false,
            ..Outline::step("quadtree", "Quadtree", "Quadtree order")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::SubClusters
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        let name = moment.subcluster_name(&self.steps.subclusters[index]);
        let d = moment.problem.dimension();
        let (shape, parts, tree) = match d {
            1 => ("stretch", "halves", "binary tree"),
            2 => ("square", "quarters", "quadtree"),
            3 => ("cube", "eighths", "octree"),
            _ => ("cube", "equal cubes", "tree"),
        };
        if region.cells.len() == 1 {
            return format!("Region {name} has one cell, so there is nothing to put in order.");
        }
        if moment.clock.beat == 0 {
            let sides = joined(vec![1_u64 << region.depth; d], "×");
            return format!(
                "The {} of region {name} need an order too, whatever their shape. Cover them with a {shape} of \
             {sides} cells, and split it into {parts}, again and again, down to single cells. That is {} \
             {tree}.",
                count(region.cells.len(), "cell"),
                if d == 3 { "an" } else { "a" }
            );
        }
        let lengths = steps_along(moment, region);
        let jumps = lengths.iter().filter(|&&length| length > 1.0).count();
        let found = match jumps {
            0 => "Here every step goes to a neighbouring cell.".to_owned(),
            _ => format!(
                "Here {} of {} {} a jump; the longest is {}.",
                grouped(jumps as u128),
                count(lengths.len(), "step"),
                agreeing(jumps, "is", "are"),
                number_text(lengths.iter().copied().fold(0.0, f64::max))
            ),
        };
        format!(
            "Visit the {parts} one after another, finishing each before the next, and number the region's \
             cells as they come: these are their places. Each {shape} is left only once, so long jumps are few. \
             {found}"
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, moment: &Moment) -> Code {
        let lines = &[
            "cover the region with a square of side 2^h",
            "visit(square):",
            "  if it is one cell of the region, number it",
            "  else visit its four quarters in turn",
        ];
        Code { lines, lit: if moment.clock.beat == 0 { 0..1 } else { 1..4 } }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        let d = moment.problem.dimension();
        let square = libm::exp2(f64::from(region.depth) * d as f64);
        Formula {
            tex: format!(
                r"\text{{mean distance of places }} \Delta \text{{ apart}} = O\!\left({} / \varepsilon\right)",
                tex_root(r"\Delta", d)
            ),
            here: format!(
                "ε is the share of its square that the region fills: here {} of {} cells. Step 4 keeps it at least \
             of the order of 1/k.",
                grouped(region.cells.len() as u128),
                number_text(square)
            ),
            section: "Lemmas 3.2 and 3.6",
            reading: "The paper leaves the order of a square's quarters open. We take Hilbert's, which makes shorter \
             jumps.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        if moment.problem.dimension() > 2 {
            return camera::overview(moment, plane);
        }
        let far = Cell::from_axes(moment.problem.dimension(), |axis| {
            region.corner.0[axis].saturating_add((1 << region.depth) - 1)
        });
        camera::at_least(Rect::around(plane.corners(Block { low: region.corner, high: far }, -0.1)), 3.0)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::pins_alone(moment, plane)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        let clock = moment.clock;
        one_region(moment, board, self.steps, if clock.beat == 0 { 1.0 - 0.85 * clock.now() } else { 0.15 });
        board.quadtree(region, clock.during(0), 1.0 - 0.45 * clock.during(1));
        board.key(
            Glyph::Frame(moment.palette.pen(moment.palette.muted, 1.5)),
            if moment.problem.dimension() == 2 { "the quadtree's squares" } else { "the tree's boxes" },
        );
        if clock.beat == 1 {
            let colour = path(moment, board, self.steps, clock.now());
            let reached = (clock.now() * (region.cells.len() - 1) as f64) as usize;
            board.places(&region.cells[..=reached], colour, false);
        }
        board.pins();
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        if moment.clock.beat == 0 || region.cells.len() < 3 {
            return None;
        }
        let lengths = steps_along(moment, region);
        let stride = lengths.len().div_ceil(MAX_COLUMNS);
        let column = |(index, steps): (usize, &[f64])| {
            let longest = steps.iter().copied().fold(0.0, f64::max);
            Bar::new(
                (index * stride + 1).to_string(),
                longest,
                if longest > 1.0 { moment.palette.ink } else { moment.palette.quiet() },
            )
        };
        let columns: Vec<Bar> = lengths.chunks(stride).enumerate().map(column).collect();
        let title = if stride == 1 {
            "The length of each step".to_owned()
        } else {
            format!("The longest of each {stride} steps")
        };
        Some(Plot::new(size, &moment.palette, &title).columns(&columns, "the place that it leads to"))
    }
}

/// The length of each step from one place to the next.
pub fn steps_along(moment: &Moment, region: &Region) -> Vec<f64> {
    region.cells.windows(2).map(|pair| moment.problem.norm.distance(pair[0], pair[1])).collect()
}

/// Every cell that is taken, with its region.
pub fn all_cells(steps: &Bounded) -> Vec<(Cell, usize)> {
    steps
        .regions
        .iter()
        .zip(0..)
        .flat_map(|(region, index)| region.cells.iter().map(move |&cell| (cell, index)))
        .collect()
}

/// The regions, with all but the chosen one faded to `others`.
pub fn one_region(moment: &Moment, board: &mut Board, steps: &Bounded, others: f64) {
    let chosen = moment.chosen_subcluster(steps);
    board.cells();
    board.regions(steps, &all_cells(steps), &|index| if index == chosen { 1.0 } else { others });
    let subcluster = &steps.subclusters[chosen];
    let shade = moment.palette.tint(moment.hue(subcluster.cluster), subcluster.level);
    board.key(Glyph::Swatch(shade), &format!("region {}", moment.subcluster_name(subcluster)));
}

/// The first `share` of the chosen region's order. Returns its colour.
pub fn path(moment: &Moment, board: &mut Board, steps: &Bounded, share: f64) -> Colour {
    let index = moment.chosen_subcluster(steps);
    let cells = &steps.regions[index].cells;
    let colour = moment.hue(steps.subclusters[index].cluster).towards(moment.palette.ink, 0.35);
    let has_jump =
        board.polyline(cells, share * (cells.len() - 1) as f64, colour, (0.07 * board.camera.unit).clamp(0.8, 6.0));
    board.key(
        Glyph::Line(moment.palette.pen(colour, 4.0)),
        if has_jump { "the order; a thin curve is a jump" } else { "the order" },
    );
    colour
}
