//! A region's quadtree, twice: as squares on the board, and as a tree on the shelf with a node for each square.

use super::{Board, Glyph};
use crate::draw::curve::Curve;
use crate::draw::easing::{between, mix};
use crate::draw::picture::{Colour, Point, Rect, Stroke, at, fill, stroke};
use crate::views::context::Context;
use pinlay_core::paper::{curve, quadtree::Region};
use pinlay_core::problem::{Block, Cell};
use std::ops::Range;

/// The tree stops before a level that would have more nodes than this.
const MAX_LEVEL: usize = 300;
/// A node shows the region's cells in its square while they are at least this many pixels wide.
const MIN_THUMBNAIL_CELL: f64 = 1.5;

struct Node {
    parent: usize,
    level: u32,
    square: Block,
    /// The places of the region's cells that lie in it.
    places: Range<usize>,
    children: Range<usize>,
    /// Which of the root's children it lies under, as a share of the way from the first to the last.
    branch: f64,
    /// Its middle and its width as shares of the tree's, with the empty squares and without.
    middle: [f64; 2],
    width: [f64; 2],
}

pub struct Quadtree<'a> {
    region: &'a Region,
    /// Level by level, and from left to right.
    nodes: Vec<Node>,
}

/// How far the picture of a quadtree has got. Each part goes from 0 to 1.
pub struct Progress {
    pub split: f64,
    pub pruned: f64,
    /// `None` before the walk has begun.
    pub walked: Option<f64>,
}

impl<'a> Quadtree<'a> {
    /// The cells of `region` must be in the quadtree's order.
    pub fn new(region: &'a Region, dimension: usize) -> Self {
        let square = |low: Cell, level: u32| {
            let side = 1_i64 << (region.depth - level);
            let far = |axis: usize| (i64::from(low.0[axis]) + side - 1).min(i32::MAX.into()) as i32;
            Block { low, high: Cell::from_axes(dimension, far) }
        };
        let node = |parent, level, square, places, branch| Node {
            parent,
            level,
            square,
            places,
            branch,
            children: 0..0,
            middle: [0.5; 2],
            width: [1.0; 2],
        };
        let mut nodes = vec![node(0, 0, square(region.corner, 0), 0..region.cells.len(), 0.0)];
        let mut parents = vec![0];
        let mut level = 1;
        while level <= region.depth && parents.len() << dimension <= MAX_LEVEL {
            let first = nodes.len();
            for &parent in &parents {
                let Node { square: Block { low, .. }, ref places, branch, .. } = nodes[parent];
                let mut places = places.clone();
                let corner = |step: Cell| {
                    Cell::from_axes(dimension, |axis| {
                        low.0[axis].saturating_add(step.0[axis] << (region.depth - level))
                    })
                };
                let mut corners: Vec<Cell> = Block::with_sides(&vec![2; dimension]).cells().map(corner).collect();
                let offset = |cell: &Cell| Cell::from_axes(dimension, |axis| cell.0[axis] - region.corner.0[axis]);
                corners.sort_by_cached_key(|corner| curve::position(offset(corner), region.depth, dimension));
                nodes[parent].children = nodes.len()..nodes.len() + corners.len();
                for (turn, &corner) in corners.iter().enumerate() {
                    let square = square(corner, level);
                    let end =
                        places.start + region.cells[places.clone()].partition_point(|&cell| square.contains(cell));
                    let branch = if level == 1 { turn as f64 / (corners.len() - 1) as f64 } else { branch };
                    nodes.push(node(parent, level, square, places.start..end, branch));
                    places.start = end;
                }
            }
            parents = (first..nodes.len()).filter(|&index| !nodes[index].places.is_empty()).collect();
            level += 1;
        }
        let mut tree = Self { region, nodes };
        tree.spread();
        tree
    }

    /// Gives each leaf the same width, and sets each node over its leaves.
    fn spread(&mut self) {
        let nodes = &mut self.nodes;
        for index in (0..nodes.len()).rev() {
            let below = |state: usize| nodes[index].children.clone().map(|child| nodes[child].width[state]).sum();
            nodes[index].width = match (nodes[index].children.is_empty(), nodes[index].places.is_empty()) {
                (false, _) => [below(0), below(1)],
                (true, is_empty) => [1.0, if is_empty { 0.0 } else { 1.0 }],
            };
        }
        let total = nodes[0].width;
        nodes.iter_mut().for_each(|node| node.width = [0, 1].map(|state| node.width[state] / total[state]));
        for (index, state) in (0..nodes.len()).flat_map(|index| [(index, 0), (index, 1)]) {
            let mut left = nodes[index].middle[state] - nodes[index].width[state] / 2.0;
            for child in nodes[index].children.clone() {
                nodes[child].middle[state] = left + nodes[child].width[state] / 2.0;
                left += nodes[child].width[state];
            }
        }
    }

    pub fn root_square(&self) -> Block {
        self.nodes[0].square
    }

    /// The number of the last level that is drawn. It is less than the region's depth in a large tree.
    pub fn depth(&self) -> u32 {
        self.nodes[self.nodes.len() - 1].level
    }

    pub fn empty_squares(&self) -> usize {
        self.nodes.iter().filter(|node| node.places.is_empty()).count()
    }

    /// The place that the walk has reached.
    pub fn place_at(&self, walked: f64) -> usize {
        (walked * (self.region.cells.len() - 1) as f64).round() as usize
    }

    /// How far `level` has come, when `split` is the share of them all.
    fn presence(&self, level: u32, split: f64) -> f64 {
        // The camera is still on its way at first.
        const WAIT: f64 = 0.6;
        (split * (f64::from(self.depth()) + 1.0 + WAIT) - WAIT - f64::from(level)).clamp(0.0, 1.0)
    }

    /// The box that stands for `node` in `area`.
    fn node_box(&self, context: &Context, node: &Node, area: Rect, pruned: f64) -> Rect {
        let scale = context.palette.scale;
        let levels = f64::from(self.depth());
        let largest = (area.size().y / (1.7 * levels + 1.5)).min(84.0 * scale);
        let pitch = ((area.size().y - 1.4 * largest - 18.0 * scale) / levels.max(1.0)).min(160.0 * scale);
        let top = area.centre().y - (pitch * levels + 18.0 * scale) / 2.0;
        let width = area.size().x
            * if node.places.is_empty() { node.width[0] } else { mix(node.width[0], node.width[1], pruned) };
        let side = (largest * libm::pow(0.62, node.level.into())).max(16.0 * scale).min(0.84 * width);
        let centre = match node.places.is_empty() {
            true => at(node.middle[0], f64::from(node.level) + 0.8 * pruned * pruned),
            false => at(mix(node.middle[0], node.middle[1], pruned), node.level.into()),
        };
        Rect::around([at(area.low.x + area.size().x * centre.x, top + pitch * centre.y)]).grown(side / 2.0)
    }
}

impl Board<'_> {
    /// The squares on the board, and the tree in `area`. `shade` is the colour of the region's cells.
    pub fn quadtree(&mut self, tree: &Quadtree, area: Rect, shade: Colour, progress: &Progress) {
        let context = self.context;
        let palette = &context.palette;
        let place = progress.walked.map(|walked| tree.place_at(walked));
        let is_lit = |node: &Node| place.is_some_and(|place| node.places.contains(&place));
        let colour = |node: &Node| if node.level == 0 { palette.muted } else { palette.sequence(node.branch) };
        let remaining = |node: &Node| if node.places.is_empty() { 1.0 - progress.pruned } else { 1.0 };
        let shown = || {
            tree.nodes.iter().filter(|node| tree.presence(node.level, progress.split) > 0.0 && remaining(node) > 0.0)
        };

        for node in shown() {
            let opacity = between(tree.presence(node.level, progress.split), 0.0, 0.3) * remaining(node);
            let width = (3.6 - 0.9 * f64::from(node.level)).max(1.2);
            let pen =
                if is_lit(node) { palette.pen(palette.ink, width + 1.0) } else { palette.pen(colour(node), width) };
            self.square(node, pen.faded(opacity * if place.is_some() && !is_lit(node) { 0.6 } else { 1.0 }));
        }

        let boxes: Vec<Rect> =
            tree.nodes.iter().map(|node| tree.node_box(context, node, area, progress.pruned)).collect();
        let mut branches = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate().skip(1) {
            let [parent, own] = [boxes[node.parent], boxes[index]];
            let curve = Curve::straight(at(parent.centre().x, parent.high.y), at(own.centre().x, own.low.y));
            let opacity = between(tree.presence(node.level, progress.split), 0.8, 1.0) * remaining(node).powi(3);
            let (colour, width) =
                if is_lit(node) { (palette.ink, 4.0) } else { (colour(node), (0.15 * own.size().x).clamp(0.8, 2.2)) };
            branches.push(Stroke {
                curve,
                colour: colour.faded(opacity),
                width: width * palette.scale,
                id: index as u32,
            });
        }
        self.shelf.strokes(branches);

        for (node, &home) in tree.nodes.iter().zip(&boxes) {
            // A copy of the square lifts off the board, and flies to its place in the tree.
            let flown = between(tree.presence(node.level, progress.split), 0.3, 0.95);
            if flown == 0.0 || remaining(node) == 0.0 {
                continue;
            }
            let lifted =
                self.camera.plane.layers(node.square).next().map(|layer| Rect::around(self.camera.corners(layer, 0.0)));
            let rect = lifted.filter(|_| context.problem.dimension() <= 2).unwrap_or(home).towards(home, flown);
            let is_visited = place.is_some_and(|place| node.places.start <= place) && node.children.is_empty();
            let shade = if is_visited { shade.towards(palette.ink, 0.45) } else { shade };
            let pen = match is_lit(node) {
                true => palette.pen(palette.ink, 3.0),
                false => stroke(colour(node), (0.08 * rect.size().x).clamp(0.8, 2.5)),
            };
            self.faded(remaining(node) * between(flown, 0.0, 0.4), |board| board.node(tree, node, rect, shade, pen));
        }
        if let Some(place) = place {
            self.places_under_leaves(tree, &boxes, place);
        }
        let meaning = if context.problem.dimension() == 2 { "a square, and its node" } else { "a box, and its node" };
        self.key(Glyph::Frame(palette.pen(palette.sequence(0.33), 2.0)), meaning);
    }

    /// Each square lies a little inside its parent, so that both show.
    fn square(&mut self, node: &Node, pen: crate::draw::picture::Style) {
        let unit = self.camera.unit;
        // Layers lie side by side, so there is nowhere to draw what is off the board.
        let block = if self.context.problem.dimension() > 2 {
            node.square.clipped(self.camera.plane.block)
        } else {
            node.square
        };
        let inset = (f64::from(node.level) * (4.0 / unit).min(0.07)).min(0.25);
        for layer in self.camera.plane.layers(block).filter(|_| block.volume() > 0) {
            self.ground.polygon(self.camera.corners(layer, inset), pen);
        }
    }

    /// A node is a small picture of its square, or else is filled as high as the region fills that.
    fn node(&mut self, tree: &Quadtree, node: &Node, rect: Rect, shade: Colour, pen: crate::draw::picture::Style) {
        let side = node.square.side(0) as f64;
        let cell = rect.size() * (1.0 / side);
        self.front.rect(rect, fill(self.context.palette.paper));
        if self.context.problem.dimension() == 2 && cell.x >= MIN_THUMBNAIL_CELL && node.places.len() <= MAX_LEVEL {
            for own in &tree.region.cells[node.places.clone()] {
                let [x, y] = [0, 1].map(|axis| f64::from(own.0[axis] - node.square.low.0[axis]));
                let low: Point = rect.low + at(x * cell.x, y * cell.y);
                self.front.rect(Rect { low, high: low + cell }, fill(shade));
            }
        } else if !node.places.is_empty() {
            let filled = (node.places.len() as f64 / node.square.volume() as f64).max(0.15);
            self.front.rect(Rect { low: at(rect.low.x, mix(rect.high.y, rect.low.y, filled)), ..rect }, fill(shade));
        }
        self.front.rect(rect, pen);
    }

    /// The first place of each leaf that the walk has reached, as far as there is room.
    fn places_under_leaves(&mut self, tree: &Quadtree, boxes: &[Rect], reached: usize) {
        let font = self.context.palette.font(13.0);
        let mut free_from = f64::MIN;
        let is_reached =
            |node: &Node| node.level == tree.depth() && !node.places.is_empty() && node.places.start <= reached;
        for (node, rect) in tree.nodes.iter().zip(boxes).filter(|(node, _)| is_reached(node)) {
            let point = at(rect.centre().x, rect.high.y + 0.9 * font.size);
            let bounds = font.bounds(point, &node.places.start.to_string());
            if bounds.low.x >= free_from {
                free_from = bounds.high.x;
                self.shelf.text(point, node.places.start.to_string(), font);
            }
        }
    }
}
