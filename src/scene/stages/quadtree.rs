//! Step 5: a quadtree puts a region's cells in order.

use super::prelude::*;
use crate::draw::easing::between;
use crate::draw::picture::Rect;
use crate::draw::plot::{Bar, Plot};
use crate::views::board::quadtree::{self, Progress};
use crate::views::board::strings::{Strings, WAITING_SHARE};
use pinlay_core::paper::{Bounded, quadtree::Region};
use pinlay_core::problem::Block;
use pinlay_core::words::{agreeing, grouped, joined, tex_root};

const MAX_COLUMNS: usize = 80;
/// While one region is in close view: the shelf's share of the room, and the strings' share of the shelf.
const SHELF_SHARE: f64 = 0.58;
const STRINGS_SHARE: f64 = 0.24;
/// The strength of the other regions then.
const BACKGROUND: f64 = 0.18;
/// The shares of the first and last beats in which the camera moves.
const GOING_IN: f64 = 0.22;
const GOING_OUT: f64 = 0.35;

#[derive(Clone, Copy, PartialEq)]
enum Beat {
    Cover,
    Prune,
    Walk,
    Curves,
}

const BEATS: [Beat; 4] = [Beat::Cover, Beat::Prune, Beat::Walk, Beat::Curves];

struct Quadtree<'a> {
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Quadtree { steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Quadtree<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: vec![beat("cover", 5.5), beat("prune", 1.6), beat("order", 6.0), beat("curves", 4.0)],
            is_idle: self.steps.regions.iter().all(|region| region.cells.len() == 1),
            has_edges: false,
            ..Outline::step(Act::Order, "quadtree", "Quadtree", "Quadtree order")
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
        let beat = BEATS[moment.clock.beat];
        if beat == Beat::Curves {
            return format!(
                "Every region gets its curve in the same way, from its own {tree}. So each piece of string has a \
                 curve with just as many places waiting for it."
            );
        }
        if region.cells.len() == 1 {
            return format!("Region {name} has one cell, so there is nothing to put in order.");
        }
        if beat == Beat::Cover {
            let sides = joined(vec![1_u64 << region.depth; d], "×");
            return format!(
                "The {} of region {name} need an order too, whatever their shape. Cover them with a {shape} of \
             {sides} cells, and split it into {parts}, again and again. Each {shape} is a node of the {tree}.",
                count(region.cells.len(), "cell"),
            );
        }
        if beat == Beat::Prune {
            let drawn = quadtree::Quadtree::new(region, d);
            let leaves = match drawn.depth() == region.depth {
                true => format!("Each leaf is one of the {} of {name}.", count(region.cells.len(), "cell")),
                false => format!("The tree goes on below what is drawn, to a leaf for each cell of {name}."),
            };
            return match drawn.empty_squares() {
                0 => format!("A {shape} with no cell of the region would fall away, but here each has some. {leaves}"),
                _ => format!("Each {shape} with no cell of the region falls away. {leaves}"),
            };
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
            "Walk the tree depth first, and number the cells as their leaves come: these are their places. Each \
             {shape} is left only once, so long jumps are few. {found}"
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
            "  else visit those of its quarters that hold any",
        ];
        Code {
            lines,
            lit: if moment.clock.beat == 0 {
                0..1
            } else if moment.clock.beat == 1 {
                3..4
            } else {
                1..4
            },
        }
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

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let region = &self.steps.regions[moment.chosen_subcluster(self.steps)];
        let square = quadtree::Quadtree::new(region, moment.problem.dimension()).root_square();
        match BEATS[moment.clock.beat] {
            Beat::Cover => close_up(moment, space, self.steps, square).reached_by(GOING_IN),
            Beat::Prune | Beat::Walk => close_up(moment, space, self.steps, square),
            Beat::Curves => Strings::waiting(moment, space).layout(moment, space, WAITING_SHARE).reached_by(GOING_OUT),
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let clock = moment.clock;
        if BEATS[clock.beat] == Beat::Curves {
            let share = clock.during(clock.beat);
            let chosen = moment.chosen_subcluster(self.steps);
            let is_chosen = |index: usize| index == chosen && moment.view.selection.is_some();
            board.cells();
            board.all_regions(self.steps, &|index| if is_chosen(index) { 1.0 } else { 0.6 });
            board.region_curves(
                self.steps,
                ((share - GOING_OUT) / (1.0 - GOING_OUT)).max(0.0),
                1.0,
                "a region's order, from its dot",
            );
            board.region_targets(self.steps);
            let strings = Strings::waiting(moment, &board.space);
            return board.faded(between(share, 0.7 * GOING_OUT, GOING_OUT), |board| board.trays(&strings, &|_| 1.0));
        }
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        let tree = quadtree::Quadtree::new(region, moment.problem.dimension());
        let walked = (BEATS[clock.beat] == Beat::Walk).then(|| clock.during(clock.beat));
        one_region(moment, board, self.steps, between(clock.time, 0.0, GOING_IN));
        board.region_targets(self.steps);
        let progress = Progress { split: clock.during(0), pruned: between(clock.time, 1.0, 2.0), walked };
        board.quadtree(&tree, beside_strings(&board.space), moment.tint(&self.steps.subclusters[index]), &progress);
        if let Some(walked) = walked {
            numbered_curve(moment, board, self.steps, walked, tree.place_at(walked));
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        if BEATS[moment.clock.beat] != Beat::Walk || region.cells.len() < 3 {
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

/// The room between the board and the strings, while one region is in close view.
pub fn beside_strings(space: &Space) -> Rect {
    space.split(space.shelf(SHELF_SHARE), STRINGS_SHARE)[0].grown(-8.0)
}

fn strings_aside<'a>(moment: &Moment<'a>, space: &Space) -> Strings<'a> {
    Strings::new(moment, space.split(space.shelf(SHELF_SHARE), STRINGS_SHARE)[1], space.is_beside)
}

/// The camera on `block`, and the strings at the far side, with all but the chosen piece dimmed.
pub fn close_up<'a>(moment: &Moment, space: &Space, steps: &Bounded, block: Block) -> Layout<'a> {
    let chosen = moment.chosen_subcluster(steps);
    let layout = strings_aside(moment, space).layout(moment, space, SHELF_SHARE);
    let layout = Layout { frame: camera::close_up(moment, &space.plane, block), ..layout };
    layout.with_edges(EdgeLook { opacity: 0.0, ..EdgeLook::FAINT }).dimmed_but(|vertex| {
        moment.story.facts.subcluster[vertex] as usize == chosen || moment.problem.pin_index(vertex).is_some()
    })
}

/// The scenery of a close-up, into which the camera has gone by the share `entered`.
pub fn one_region(moment: &Moment, board: &mut Board, steps: &Bounded, entered: f64) {
    let chosen = moment.chosen_subcluster(steps);
    board.cells();
    board.all_regions(steps, &|index| if index == chosen { 1.0 } else { 1.0 - (1.0 - BACKGROUND) * entered });
    let subcluster = &steps.subclusters[chosen];
    board.key(Glyph::Swatch(moment.tint(subcluster)), &format!("region {}", moment.subcluster_name(subcluster)));
    let strings = strings_aside(moment, &board.space);
    board.faded(between(entered, 0.7, 1.0), |board| board.trays(&strings, &|index| f64::from(index == chosen)));
}

/// The first `share` of the chosen region's curve, with its places as far as `reached`.
pub fn numbered_curve(moment: &Moment, board: &mut Board, steps: &Bounded, share: f64, reached: usize) {
    let index = moment.chosen_subcluster(steps);
    let cells = &steps.regions[index].cells;
    let colour = board.curve_colour(steps.subclusters[index].cluster);
    board.paths([(&cells[..], colour)].into_iter(), share, "the order");
    board.places(&cells[..=reached], colour);
}
