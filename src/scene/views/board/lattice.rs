//! The marks of the algorithms that spread clusters out: curves, collisions, colours and tiles.

use super::{Board, Glyph};
use crate::draw::easing::ease;
use crate::draw::picture::{Colour, Point, Rect, at, fill};
use pinlay_core::paper::{interleave::Interleaving, tiles::Tiling};
use pinlay_core::problem::{Block, Cell};

/// Up to this many shared cells are marked.
const MAX_COLLISIONS: usize = 2000;

/// The cells that several vertices share, and how many do.
pub fn shared_cells(cells: &[Cell]) -> Vec<(Cell, usize)> {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| (same[0], same.len())).collect()
}

impl Board<'_> {
    /// The first `share` of each cluster's curve through `cells`.
    pub fn cluster_curves(&mut self, orders: &[Vec<u32>], cells: &[Cell], share: f64) {
        let context = self.context;
        let path = |order: &Vec<u32>| order.iter().map(|&vertex| cells[vertex as usize]).collect::<Vec<_>>();
        let paths: Vec<Vec<Cell>> = orders.iter().map(path).collect();
        let colours = (0..paths.len()).map(|cluster| context.palette.paper.towards(context.hue(cluster), 0.6));
        self.paths(paths.iter().map(Vec::as_slice).zip(colours), share, "a cluster's curve");
    }

    pub fn collisions(&mut self, cells: &[Cell], share: f64) {
        let palette = &self.context.palette;
        // One pulse, which settles.
        let inset = 0.06 - 0.25 * libm::sin(std::f64::consts::PI * share);
        for (cell, sharers) in shared_cells(cells).into_iter().take(MAX_COLLISIONS) {
            let corners = self.camera.square(cell, inset);
            let opacity = ease(3.0 * share);
            self.front
                .polygon(corners, palette.pen(palette.ink, (0.05 * self.camera.unit).clamp(0.5, 3.0)).faded(opacity));
            self.key(Glyph::Frame(palette.pen(palette.ink, 2.0)), "a cell that vertices share");
            if self.camera.unit >= 30.0 {
                let font = palette.font(13.0).bold().end().coloured(palette.ink.faded(opacity));
                self.front.plate(corners[1] + at(7.0, 0.0), format!("×{sharers}"), font);
            }
        }
    }

    /// The lattice in ℓ^d colours, each cell in the hue of the cluster that will use it.
    pub fn colours(&mut self, steps: &Interleaving, strength: f64) {
        let context = self.context;
        let palette = &self.context.palette;
        let dimension = self.context.problem.dimension();

        let colours = Block::with_sides(&vec![steps.spread; dimension]);
        let seen = self.camera.plane.layers(self.camera.plane.block).map(|layer| {
            self.camera.visible(if dimension > 2 { layer } else { layer.grown(1 << 20, dimension) }, self.ground.area())
        });
        let cells = seen.filter(|_| self.camera.unit >= 2.0).flat_map(Block::cells).take(200_000);
        let tinted = cells.filter_map(|cell| {
            let cluster = colours.index(Cell::from_axes(dimension, |axis| cell.0[axis].rem_euclid(steps.spread)));
            (cluster < context.story.facts.by_size.len())
                .then(|| (cell, palette.board.towards(palette.tint(context.hue(cluster), 3), strength)))
        });
        self.tint(tinted.collect());
    }

    /// The tiles along their tour, and in each the slots of every cluster.
    pub fn tiling(&mut self, tiling: &Tiling, share: f64, strength: f64, with_tour: bool) {
        let context = self.context;
        let palette = &self.context.palette;
        let count = tiling.bounds.len() - 1;
        let shown = (share * count as f64).ceil() as usize;
        let tiles = || tiling.bounds.windows(2).take(shown).map(|ends| &tiling.tour[ends[0]..ends[1]]);
        let owners: Vec<Colour> = tiling
            .quotas
            .iter()
            .enumerate()
            .flat_map(|(cluster, &quota)| {
                vec![palette.board.towards(palette.tint(context.hue(cluster), 3), strength); quota]
            })
            .collect();
        self.tint(tiles().flat_map(|cells| cells.iter().copied().zip(owners.iter().copied())).collect());
        let grouped: Vec<(Cell, usize)> =
            tiles().zip(0..).flat_map(|(cells, tile)| cells.iter().map(move |&cell| (cell, tile))).collect();
        self.borders(&grouped, 0.1, |_| palette.ink.faded(strength));
        if with_tour && (2..=400).contains(&count) && context.problem.dimension() == 2 {
            let mut centres: Vec<Point> =
                tiles().map(|cells| Rect::around(cells.iter().map(|&cell| self.camera.cell(cell))).centre()).collect();
            centres.extend(centres.first().copied().filter(|_| shown == count));
            self.ground.line(centres.clone(), palette.pen(palette.ink, 1.8));
            self.key(Glyph::Line(palette.pen(palette.ink, 1.8)), "the tour of the tiles");
            for (tile, &centre) in centres.iter().enumerate().take(shown).filter(|_| count <= 60) {
                self.ground.circle(centre, 11.0 * palette.scale, fill(palette.ink));
                self.ground.text(centre, (tile + 1).to_string(), palette.font(12.0).bold().coloured(palette.paper));
            }
        }
    }
}
