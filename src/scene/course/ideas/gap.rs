//! The integrality gap of Appendix A.1: the LP pays 1, and every placement pays the diagonal.

use super::prelude::*;
use pinlay_core::examples::{Exhibit, Kind, Parameters};

const SIDES: [usize; 3] = [3, 6, 12];

struct Gap {
    exhibits: Vec<Exhibit>,
}

pub fn new() -> Made {
    let build = |side: usize| Kind::BoundedGap.build(&Parameters { size: Some(side as u32), ..Parameters::default() });
    Ok(Box::new(Gap { exhibits: (SIDES[0]..=SIDES[2]).map(build).collect::<Result<_>>()? }))
}

fn cost(exhibit: &Exhibit) -> f64 {
    exhibit.problem.cost(&exhibit.placements[0].1)
}

impl Idea for Gap {
    fn controls(&self) -> Controls {
        Controls::whole("The board's side", SIDES, 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.64);
        let (exhibit, landed) = (&self.exhibits[now.whole() - SIDES[0]], now.reached(1));
        let (length, price) = (sheet.palette.length, sheet.palette.price);
        let grid = Grid::new(band(left, 0.16, 1.0), exhibit.problem.board.block());
        sheet.cells(&grid);
        for pin in &exhibit.problem.pins {
            sheet.picture.circle(grid.at(pin.cell), 0.26 * grid.unit, fill(sheet.palette.quiet()));
        }
        let [u, v] = [0, 1].map(|end| {
            let hovering = within(left, 0.5, 0.07) + at((end as f64 - 0.5) * grid.unit.max(sheet.scaled(36.0)), 0.0);
            hovering.towards(grid.at(exhibit.placements[0].1[end]), landed)
        });
        sheet.line(u, v, length.towards(price, landed), 4.0);
        for (point, name) in [(u, "u"), (v, "v")] {
            sheet.token(point, (0.42 * grid.unit).min(sheet.scaled(14.0)), sheet.palette.ink, name);
        }
        let bars = [
            Bar::new("The LP pays", 1.0, length),
            Bar::new("Every placement pays", cost(exhibit), price).shown(landed),
        ];
        sheet.bars(right, &bars, self.exhibits.iter().map(cost).fold(1.0, f64::max));
    }

    fn caption(&self, now: Now) -> String {
        let exhibit = &self.exhibits[now.whole() - SIDES[0]];
        let pins = exhibit.problem.pins.len();
        match now.beat() {
            0 => format!(
                "k = {pins} pins fill the board, but for two corners. A metric need not lie on the board, so the LP keeps \
                 u and v at distance 1, far from every pin."
            ),
            _ => format!(
                "A placement must use the corners, which are {} apart in a straight line. That grows as √(2k) = {}.",
                number_text(cost(exhibit)),
                number_text((2.0 * pins as f64).sqrt())
            ),
        }
    }
}
