//! Δ places along a space-filling curve fit in a square of side about √Δ. Along rows they do not.

use super::prelude::*;
use pinlay_core::paper::curve;

const DEPTH: u32 = 4;
const SIDE: usize = 1 << DEPTH;
/// The first of the places that are shown. It starts a row, and no large square of the curve.
const FIRST: usize = 7 * SIDE;

struct Curve;

pub fn new() -> Made {
    Ok(Box::new(Curve))
}

/// The cell of a place: row by row, and along Hilbert's curve.
fn cells_of(place: usize) -> [Cell; 2] {
    [cell(place % SIDE, place / SIDE), curve::cell(place, DEPTH, 2)]
}

fn box_round(places: usize, way: usize) -> Block {
    Block::around((FIRST..FIRST + places).map(|place| cells_of(place)[way]))
}

fn side(block: Block) -> f64 {
    block.side(0).max(block.side(1)) as f64
}

impl Idea for Curve {
    fn controls(&self) -> Controls {
        Controls::whole("Places, Δ", [2, 16, 64], 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.62);
        let (places, wound) = (now.whole(), now.reached(1));
        let (ranks, price) = (sheet.palette.ranks, sheet.palette.price);
        let grid = Grid::new(left, Block::with_sides(&[SIDE as i32; 2]));
        let spot = |place: usize| {
            let [in_rows, on_curve] = cells_of(place).map(|cell| grid.at(cell));
            in_rows.towards(on_curve, wound)
        };
        sheet.cells(&grid);
        let faint = sheet.palette.pen(sheet.palette.quiet(), 1.3);
        sheet.faded(1.0 - wound, |sheet| {
            (0..SIDE).for_each(|row| sheet.picture.line([grid.at(cell(0, row)), grid.at(cell(SIDE - 1, row))], faint));
        });
        let whole: Vec<Point> = (0..SIDE * SIDE).map(|place| grid.at(cells_of(place)[1])).collect();
        sheet.picture.line(whole, faint.faded(wound));
        let [in_rows, on_curve] = [0, 1].map(|way| box_round(places, way));
        sheet.picture.rect(grid.around(in_rows).towards(grid.around(on_curve), wound), sheet.palette.pen(price, 2.5));
        let shown = FIRST..FIRST + places;
        sheet.picture.line(shown.clone().map(spot).collect::<Vec<_>>(), sheet.palette.pen(ranks, 2.0));
        shown.for_each(|place| sheet.token(spot(place), 0.3 * grid.unit, ranks, ""));
        let bars = [
            Bar::new("Their box, row by row", side(in_rows), sheet.wash(price, 1.0 - 0.6 * wound)),
            Bar::new("Their box, along the curve", side(on_curve), price).shown(wound),
            Bar::new("√Δ", (places as f64).sqrt(), ranks).shown(wound),
        ];
        sheet.bars(right, &bars, SIDE as f64);
    }

    fn caption(&self, now: Now) -> String {
        let (places, side) = (now.whole(), side(box_round(now.whole(), now.beat())));
        match now.beat() {
            0 => {
                format!("Number the cells row by row, and {places} places in succession need a box {side} cells long.")
            }
            _ => format!(
                "Hilbert's curve fills each square before it leaves. The same {places} places now fit in a box {side} \
                 cells long, which is {} times √Δ.",
                number_text(side / (places as f64).sqrt())
            ),
        }
    }
}
