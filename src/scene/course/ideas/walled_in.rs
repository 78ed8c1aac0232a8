//! A cluster that takes all its cells at once walls in the pin beside it. Sub-clusters that double do not.

use super::prelude::*;
use pinlay_core::paper::subclusters::{self, SubCluster};

const SIDE: i32 = 13;
const SIZES: [usize; 3] = [12, 64, 100];
const SECOND_SIZE: usize = 16;
const SECOND_PIN: [usize; 2] = [6, 6];

type Regions = Vec<(SubCluster, Vec<Cell>)>;

struct WalledIn {
    /// For each size of the first cluster: all at once, and in rounds.
    ways: Vec<[Regions; 2]>,
}

pub fn new() -> Made {
    let ways = |size: usize| {
        let [x, y] = SECOND_PIN;
        let clusters =
            small::Clusters::new(Board::bounded(&[SIDE; 2]), &[(cell(x - 1, y), size), (cell(x, y), SECOND_SIZE)])?;
        let splits = [subclusters::all_at_once(&clusters.orders), subclusters::split(&clusters.orders, &[1.5; 2])];
        Ok(splits.map(|split| clusters.regions(split)))
    };
    Ok(Box::new(WalledIn { ways: (SIZES[0]..=SIZES[2]).map(ways).collect::<Result<_>>()? }))
}

/// The nearest cell that the second pin's cluster gets, and how far from the pin that is.
fn nearest(regions: &Regions) -> (Cell, f64) {
    let pin = cell(SECOND_PIN[0], SECOND_PIN[1]);
    let own = regions.iter().find(|(subcluster, _)| subcluster.cluster == 1 && subcluster.level == 1);
    let cell = own.map_or(pin, |(_, cells)| cells[0]);
    (cell, Norm::L1.distance(pin, cell))
}

impl Idea for WalledIn {
    fn controls(&self) -> Controls {
        Controls::whole("Vertices in A's cluster", SIZES, 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.64);
        let (ways, in_rounds) = (&self.ways[now.whole() - SIZES[0]], now.reached(1));
        let (grid, price) = (Grid::new(left, Block::with_sides(&[SIDE; 2])), sheet.palette.price);
        sheet.cells(&grid);
        for (regions, opacity) in ways.iter().zip([1.0 - in_rounds, in_rounds]) {
            for (subcluster, cells) in regions {
                let colour =
                    sheet.palette.tint(hue(subcluster.cluster), if ways[0] == *regions { 3 } else { subcluster.level });
                cells.iter().for_each(|&cell| sheet.paint_cell(&grid, cell, colour.faded(opacity)));
            }
        }
        let [walled, near] = ways.each_ref().map(nearest);
        let [x, y] = SECOND_PIN;
        let end = grid.at(walled.0).towards(grid.at(near.0), in_rounds);
        sheet.line(grid.at(cell(x, y)), end, price, 3.5);
        sheet.token(end, 0.36 * grid.unit, hue(1), "");
        (0..2).for_each(|pin| sheet.pin(grid.at(cell(x - 1 + pin, y)), 0.42 * grid.unit, pin));
        let bars = [
            Bar::new("B's first edge, if A takes all at once", walled.1, sheet.wash(price, 1.0 - 0.6 * in_rounds)),
            Bar::new("The same edge, in rounds", near.1, price).shown(in_rounds),
        ];
        sheet.bars(right, &bars, f64::from(SIDE / 2));
    }

    fn caption(&self, now: Now) -> String {
        let length = nearest(&self.ways[now.whole() - SIZES[0]][now.beat()]).1;
        match now.beat() {
            0 => format!(
                "A's cluster takes all its {} cells first. B is walled in: even its closest neighbour lands {length} \
                 away, and further still if A's cluster grows.",
                now.whole()
            ),
            _ => format!(
                "Now they take turns, with a few cells each and then twice as many. Darker cells went earlier. B's closest \
                 neighbour lands {length} away, however large A's cluster is."
            ),
        }
    }
}
