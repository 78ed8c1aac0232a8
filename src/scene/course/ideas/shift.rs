//! A random shift makes one edge pay the mean over all pairs of places, and not the worst.

use super::prelude::*;
use pinlay_core::paper::subclusters::SubCluster;
use pinlay_core::paper::{quadtree, shift};

const SIZE: usize = 12;
const WIDTH: usize = 8;

struct Shift {
    /// A region in two pieces, in the quadtree's order.
    cells: Vec<Cell>,
    /// The heavy edge joins this rank and the next. Unshifted, it has the longest jump.
    heavy: usize,
}

pub fn new() -> Made {
    let pieces = [0, 1, WIDTH - 2, WIDTH - 1].into_iter().flat_map(|x| (0..3).map(move |y| cell(x, y)));
    let cells = quadtree::order_cells(pieces.collect(), 2).cells;
    let heavy = (0..SIZE - 1).max_by_key(|&place| cells[place].reach(cells[place + 1])).unwrap_or(0);
    Ok(Box::new(Shift { cells, heavy }))
}

fn place_of(rank: usize, tau: usize) -> usize {
    shift::slot(&SubCluster { cluster: 0, level: 1, ranks: 0..SIZE }, rank, tau)
}

impl Shift {
    fn length(&self, tau: usize) -> f64 {
        Norm::L1.distance(self.cells[place_of(self.heavy, tau)], self.cells[place_of(self.heavy + 1, tau)])
    }

    fn mean(&self) -> f64 {
        (0..SIZE).map(|tau| self.length(tau)).sum::<f64>() / SIZE as f64
    }

    fn tau(now: Now) -> usize {
        (now.value * now.reached(1)).round() as usize
    }
}

impl Idea for Shift {
    fn controls(&self) -> Controls {
        Controls { first_beat: 1, ..Controls::whole("The shift τ", [0, 3, SIZE - 1], 3) }
    }

    fn reading(&self, now: Now) -> String {
        Self::tau(now).to_string()
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.42);
        let (tau, turned, price) = (Self::tau(now), now.value * now.reached(1), sheet.palette.price);
        let ring = 0.36 * left.size().x.min(left.size().y);
        let on_ring = |place: f64, radius: f64| left.centre().around(radius, place / SIZE as f64);
        let colour = |rank: usize| sheet.palette.sequence(rank as f64 / (SIZE - 1) as f64);
        let colours: Vec<_> = (0..SIZE).map(colour).collect();
        let name = |rank: usize| ["u", "v"].get(rank.wrapping_sub(self.heavy)).copied().unwrap_or_default();
        sheet.picture.circle(left.centre(), ring, sheet.palette.pen(sheet.palette.quiet(), 1.5));
        let [u, v] = [0.0, 1.0].map(|end| on_ring(self.heavy as f64 + end + turned, ring));
        sheet.line(u, v, price, 5.0);
        for (rank, &colour) in colours.iter().enumerate() {
            sheet.note(on_ring(rank as f64, 1.3 * ring), rank.to_string());
            sheet.token(on_ring(rank as f64 + turned, ring), 0.16 * ring, colour, name(rank));
        }
        sheet.faded(now.reached(1), |sheet| {
            sheet.line(left.centre(), on_ring(turned, 0.62 * ring), sheet.palette.ink, 2.0);
            let track = self.controls().values().map(|tau| (tau, on_ring(tau, 0.62 * ring))).collect();
            sheet.knob(on_ring(turned, 0.62 * ring), track);
        });

        let grid = Grid::new(band(right, 0.02, 0.46), Block::with_sides(&[WIDTH as i32, 3]));
        sheet.cells(&grid);
        sheet.picture.line(
            self.cells.iter().map(|&cell| grid.at(cell)).collect::<Vec<_>>(),
            sheet.palette.pen(sheet.palette.quiet(), 1.5),
        );
        let spot = |rank: usize| grid.at(self.cells[place_of(rank, tau)]);
        sheet.line(spot(self.heavy), spot(self.heavy + 1), price, 4.0);
        for (rank, &colour) in colours.iter().enumerate() {
            sheet.token(spot(rank), 0.33 * grid.unit, colour, name(rank));
        }
        let bar = |other: usize| {
            let shown = if other == tau { 1.0 } else { now.reached(2) };
            Bar::new(other.to_string(), self.length(other), sheet.wash(price, if other == tau { 1.0 } else { 0.35 }))
                .shown(shown)
        };
        let bars: Vec<Bar> = (0..SIZE).map(bar).collect();
        let most = bars.iter().map(|bar| bar.value).fold(1.0, f64::max);
        let slots = sheet.columns(band(right, 0.5, 1.0), "The edge's length at each τ", &bars, most);
        let [first, last] = [slots[0], slots[SIZE - 1]].map(|slot| filled_to(slot, self.mean() / most));
        let mean = sheet.palette.pen(sheet.palette.ink, 1.6).dashed(true).faded(now.reached(2));
        sheet.picture.line([first.low, at(last.high.x, last.low.y)], mean);
    }

    fn caption(&self, now: Now) -> String {
        let (tau, length) = (Self::tau(now), self.length(Self::tau(now)));
        match now.beat() {
            0 => format!(
                "Twelve vertices take the twelve places of a region in two pieces. The heavy edge uv meets the jump, and \
                 is {length} long every time."
            ),
            1 => format!(
                "Close the order into a ring, and turn it by τ = {tau}. Each vertex moves on that many places, and uv is {length} long."
            ),
            _ => format!(
                "Over the twelve shifts, uv lands once on each pair of places. So its mean length, the dashed line, is the \
                 mean over all pairs: {}.",
                number_text(self.mean())
            ),
        }
    }
}
