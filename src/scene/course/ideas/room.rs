//! When a sub-cluster of s vertices chooses, at most 8ks cells are taken, so its region stays near its pin.

use super::prelude::*;
use pinlay_core::paper::subclusters::{self, SubCluster};

const PINS: usize = 4;
const ROUNDS: usize = 4;
const SIDE: usize = 14;

struct Room {
    regions: Vec<(SubCluster, Vec<Cell>)>,
}

pub fn new() -> Made {
    let clusters: Vec<(Cell, usize)> = (0..PINS).map(|pin| (pin_cell(pin), 64)).collect();
    let clusters = small::Clusters::new(Board::unbounded(2), &clusters)?;
    Ok(Box::new(Room { regions: clusters.regions(subclusters::split(&clusters.orders, &[1.5; PINS])) }))
}

fn pin_cell(pin: usize) -> Cell {
    cell(SIDE / 2 - 1 + pin % 2, SIDE / 2 - 1 + pin / 2)
}

impl Room {
    /// The regions up to the end of `round`. The last is that of the last pin.
    fn until(&self, round: usize) -> &[(SubCluster, Vec<Cell>)] {
        &self.regions[..(round + 1) * PINS]
    }

    /// The last region's size, the cells taken with it, and how far it reaches from its pin.
    fn figures(&self, round: usize) -> (usize, usize, usize) {
        let regions = self.until(round);
        let last = &regions[regions.len() - 1].1;
        let reach = last.iter().map(|cell| cell.reach(pin_cell(PINS - 1))).max().unwrap_or(0);
        (last.len(), regions.iter().map(|(_, cells)| cells.len()).sum(), reach as usize)
    }
}

impl Idea for Room {
    fn controls(&self) -> Controls {
        Controls::whole("Round", [1, 3, ROUNDS], 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.6);
        let grid = Grid::new(left, Block::with_sides(&[SIDE as i32; 2]));
        let (regions, (size, taken, reach)) = (self.until(now.whole()), self.figures(now.whole()));
        let price = sheet.palette.price;
        sheet.cells(&grid);
        for (index, (subcluster, cells)) in regions.iter().enumerate() {
            let is_last = index + 1 == regions.len();
            for &cell in cells {
                sheet.paint_cell(&grid, cell, sheet.wash(hue(subcluster.cluster), 0.35));
                if is_last {
                    sheet.token(grid.at(cell), 0.36 * grid.unit, hue(subcluster.cluster), "");
                }
            }
        }
        let square = Block::around([pin_cell(PINS - 1)]).grown(reach as i32, 2);
        sheet.picture.rect(grid.around(square), sheet.palette.pen(price, 3.0).faded(now.reached(1)));
        (0..PINS).for_each(|pin| sheet.pin(grid.at(pin_cell(pin)), 0.4 * grid.unit, pin));
        let bars = [
            Bar::new("D's sub-cluster, s", size as f64, hue(PINS - 1)),
            Bar::new("Cells taken by all k = 4 pins", taken as f64, sheet.palette.quiet()),
            Bar::new("Cells in the square round D", square.volume() as f64, price).shown(now.reached(1)),
        ];
        sheet.bars(right, &bars, (2 * self.figures(ROUNDS).2 + 1).pow(2) as f64);
    }

    fn caption(&self, now: Now) -> String {
        let (size, taken, reach) = self.figures(now.whole());
        match now.beat() {
            0 => format!(
                "D chooses last, and its sub-cluster of s = {size} takes the dotted cells. Since the sizes double, each \
                 cluster has had only about 2s so far: {taken} cells in all."
            ),
            _ => format!(
                "A square round D with more cells than that must have room, and its side is a few times √(ks) = {}. \
                 Here the region lies within {reach} of its pin, along each axis.",
                number_text(((PINS * size) as f64).sqrt())
            ),
        }
    }
}
