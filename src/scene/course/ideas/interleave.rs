//! Clusters collide. Each takes its own colour of cell, and every edge grows by √k.

use super::prelude::*;
use pinlay_core::paper::interleave::{self, Interleaving};
use pinlay_core::paper::{self, Chosen, Replacements, Seeds};

const SIZE: usize = 4;
const PINS: [usize; 3] = [2, 2, 7];

struct Run {
    steps: Interleaving,
    home: Vec<Cell>,
}

struct Interleave {
    runs: Vec<Run>,
}

pub fn new() -> Made {
    let run = |pins: usize| {
        let clusters: Vec<(Cell, usize)> = (0..pins).map(|pin| (cell((pin + 1) % 3, (pin + 1) / 3), SIZE)).collect();
        let small::Clusters { problem, clustering, orders } = small::Clusters::new(Board::unbounded(2), &clusters)?;
        let drawn = paper::unbounded(&problem, &[], Seeds::all(1, &Chosen::default(), &Replacements::default()))?;
        let steps = interleave::dilate(&problem, &paper::Ordered { clustering, orders, ..drawn.ordered })?;
        Ok(Run { home: interleave::snap_home(&problem, &steps.dilated), steps })
    };
    Ok(Box::new(Interleave { runs: (PINS[0]..=PINS[2]).map(run).collect::<Result<_>>()? }))
}

impl Run {
    /// The cells that more than one vertex wants.
    fn collisions(&self) -> Vec<Cell> {
        let mut cells = self.steps.overlaid.clone();
        cells.sort_unstable();
        cells.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0]).collect()
    }
}

impl Idea for Interleave {
    fn controls(&self) -> Controls {
        Controls::whole("Pins, k", PINS, 4)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let pins = now.whole();
        let run = &self.runs[pins - PINS[0]];
        let Interleaving { spread, overlaid, dilated } = &run.steps;
        let grid = Grid::new(sheet.area(), Block::around(overlaid.iter().chain(dilated).copied()));
        let (painted, stretched) = (now.reached(1), now.reached(2));
        sheet.cells(&grid);
        for cell in grid.block.cells() {
            let colour = (cell.0[0].rem_euclid(*spread) + spread * cell.0[1].rem_euclid(*spread)) as usize;
            if colour < pins {
                sheet.paint_cell(&grid, cell, hue(colour).faded(0.25 * painted));
            }
        }
        for cell in run.collisions() {
            sheet.picture.rect(
                grid.square(cell).grown(-2.0),
                sheet.palette.pen(sheet.palette.price, 3.0).faded(1.0 - stretched),
            );
        }
        let spot = |vertex: usize| {
            let aside = grid.at(overlaid[vertex]).around(0.18 * grid.unit, 0.1 + (vertex / SIZE) as f64 / pins as f64);
            aside.towards(grid.at(dilated[vertex]), stretched).towards(grid.at(run.home[vertex]), now.reached(3))
        };
        for vertex in (0..pins * SIZE).filter(|vertex| vertex % SIZE > 0) {
            let aside = grid.unit * 0.5 * stretched;
            let curve = crate::draw::curve::Curve::bowed(spot(vertex - 1), spot(vertex), 0.8 * aside);
            sheet.picture.curve(curve, sheet.palette.pen(hue(vertex / SIZE), 2.2));
        }
        for vertex in 0..pins * SIZE {
            let radius = (mix(0.17, 0.25, stretched) * grid.unit).min(sheet.scaled(15.0));
            match vertex % SIZE {
                0 => sheet.pin(spot(vertex), 1.1 * radius, vertex / SIZE),
                _ => sheet.token(spot(vertex), radius, hue(vertex / SIZE), ""),
            }
        }
    }

    fn caption(&self, now: Now) -> String {
        let pins = now.whole();
        let run = &self.runs[pins - PINS[0]];
        let spread = run.steps.spread;
        match now.beat() {
            0 => format!(
                "Each of {pins} clusters lies along a curve from its pin, with every edge 1 long. But they collide on {}.",
                count(run.collisions().len(), "cell")
            ),
            1 => format!(
                "Paint the grid in blocks of ℓ × ℓ, with ℓ = {spread}, which is √{pins} rounded up. Every block has one \
                 cell of each cluster's colour."
            ),
            2 => format!("Stretch each cluster onto its own colour. No two can meet, and every edge is now ℓ = {spread} long."),
            _ => "Each pin swaps with whatever lies on its own cell. That is in the same block, so an edge grows by O(ℓ) at most."
                .to_owned(),
        }
    }
}
