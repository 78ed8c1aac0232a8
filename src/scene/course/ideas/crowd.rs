//! m vertices cannot all be at distance 1 from one more: the spreading constraint.

use super::prelude::*;

const MAX_CROWD: usize = 16;

struct Crowd {
    /// The cells round the origin, nearest first.
    nearest: Vec<Cell>,
}

pub fn new() -> Made {
    let origin = Cell::default();
    let mut nearest: Vec<Cell> =
        Block::with_sides(&[1, 1]).grown(2, 2).cells().filter(|&cell| cell != origin).collect();
    nearest.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    Ok(Box::new(Crowd { nearest }))
}

fn distance(cell: Cell) -> f64 {
    Norm::L1.distance(Cell::default(), cell)
}

impl Crowd {
    fn required(&self, crowd: usize) -> f64 {
        self.nearest[..crowd].iter().copied().map(distance).sum()
    }
}

impl Idea for Crowd {
    fn controls(&self) -> Controls {
        Controls::whole("Neighbours, m", [1, 9, MAX_CROWD], 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.6);
        let grid = Grid::new(left, Block::with_sides(&[1, 1]).grown(2, 2));
        let (crowd, placed) = (now.whole(), now.reached(1));
        let (length, price, plain) = (sheet.palette.length, sheet.palette.price, sheet.palette.plain_vertex());
        let centre = grid.at(Cell::default());
        sheet.faded(placed, |sheet| sheet.cells(&grid));
        let mut cells = self.nearest[..crowd].to_vec();
        // In the order of their angles, so that no two paths cross.
        let angle = |cell: &Cell| libm::atan2(cell.0[0].into(), (-cell.0[1]).into()).rem_euclid(std::f64::consts::TAU);
        cells.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        let spot = |index: usize| {
            centre.around(1.9 * grid.unit, index as f64 / crowd as f64).towards(grid.at(cells[index]), placed)
        };
        for index in 0..crowd {
            let end = spot(index);
            if placed < 1.0 {
                sheet.line(centre, end, length, 1.8);
                sheet.faded(1.0 - placed, |sheet| sheet.plate(centre.towards(end, 0.62), "1", length));
            } else {
                sheet.edge(&grid, centre, end, length, 1.8);
            }
        }
        for (index, &cell) in cells.iter().enumerate() {
            let is_pushed = placed > 0.5 && distance(cell) > 1.0;
            let name = if placed > 0.5 { number_text(distance(cell)) } else { String::new() };
            sheet.token(spot(index), 0.25 * grid.unit, if is_pushed { sheet.wash(price, 0.35) } else { plain }, &name);
        }
        sheet.token(centre, 0.3 * grid.unit, sheet.palette.ink, "u");
        let bars = [
            Bar::new("The sum, if every edge were 1 long", crowd as f64, length),
            Bar::new(format!("The least sum on a grid, R({crowd})"), self.required(crowd), price).shown(placed),
        ];
        sheet.bars(right, &bars, self.required(MAX_CROWD));
    }

    fn caption(&self, now: Now) -> String {
        let crowd = now.whole();
        let required = self.required(crowd);
        match (now.beat(), crowd) {
            (0, _) => format!(
                "u has {}, and would like each at distance 1. That would add up to {crowd}.",
                count(crowd, "neighbour")
            ),
            (_, ..=4) => {
                format!("Four cells lie at distance 1 from u, so the wish comes true: R({crowd}) = {required}.")
            }
            _ => format!(
                "Only four cells lie at distance 1 from u. On the nearest cells the distances add up to \
                 R({crowd}) = {required}, so no placement gives {crowd}."
            ),
        }
    }
}
