//! Lemma 3.6: the pairs of places Δ apart, counted for each side of square.

use super::prelude::*;
use crate::draw::curve::Curve;
use pinlay_core::paper::quadtree;

const SIDE: i32 = 8;
/// The sides of the quadtree's squares, in the order of the beats.
const SIDES: [i32; 3] = [4, 2, 1];

struct Pairs {
    /// A ring of cells, in the quadtree's order.
    cells: Vec<Cell>,
}

pub fn new() -> Made {
    let block = Block::with_sides(&[SIDE; 2]);
    let ring = block.cells().filter(|&cell| !block.grown(-1, 2).contains(cell)).collect();
    Ok(Box::new(Pairs { cells: quadtree::order_cells(ring, 2).cells }))
}

fn is_split([a, b]: [Cell; 2], side: i32) -> bool {
    (0..2).any(|axis| a.0[axis] / side != b.0[axis] / side)
}

impl Pairs {
    fn pairs(&self, apart: usize) -> impl Iterator<Item = [Cell; 2]> {
        (0..self.cells.len()).map(move |place| [place, place + apart].map(|place| self.cells[place % self.cells.len()]))
    }

    fn split(&self, apart: usize, side: i32) -> usize {
        self.pairs(apart).filter(|&pair| is_split(pair, side)).count()
    }

    /// The paper's count of the pairs that may be split, and ours.
    fn allowed(&self, apart: usize, side: i32) -> [usize; 2] {
        let papers = apart * ((SIDE / side) as usize).pow(2);
        [papers, papers.min(self.cells.len())]
    }
}

impl Idea for Pairs {
    fn controls(&self) -> Controls {
        Controls::whole("Places apart, Δ", [1, 2, 5], SIDES.len() + 3)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.58);
        let (apart, grid) = (now.whole(), Grid::new(left, Block::with_sides(&[SIDE; 2])));
        let (ranks, price, ink) = (sheet.palette.ranks, sheet.palette.price, sheet.palette.ink);
        let side = SIDES.get(now.beat().wrapping_sub(1)).copied();
        sheet.cells(&grid);
        for corner in
            grid.block.cells().filter(|cell| side.is_some_and(|side| cell.0[0] % side == 0 && cell.0[1] % side == 0))
        {
            let high = Cell::from_axes(2, |axis| corner.0[axis] + side.unwrap_or(1) - 1);
            sheet.picture.rect(grid.around(Block { low: corner, high }), sheet.palette.pen(sheet.palette.muted, 1.6));
        }
        for pair in self.pairs(apart) {
            let [from, to] = pair.map(|cell| grid.at(cell));
            let outwards = Curve::bowed(from, to, 0.35 * grid.unit + 0.14 * from.distance(to));
            let is_inwards = outwards.bend.dot(left.centre() - from.towards(to, 0.5)) >= 0.0;
            let curve = Curve { bend: outwards.bend * if is_inwards { 1.0 } else { -1.0 }, ..outwards };
            let pen = match side {
                Some(side) if is_split(pair, side) => sheet.palette.pen(price, 2.4),
                Some(_) => sheet.palette.pen(sheet.palette.quiet(), 1.2),
                None => sheet.palette.pen(ranks, 1.6),
            };
            sheet.picture.curve(curve, pen);
        }
        for (place, &cell) in self.cells.iter().enumerate() {
            sheet.token(grid.at(cell), 0.3 * grid.unit, sheet.palette.plain_vertex(), &place.to_string());
        }

        let bar = |(&side, beat): (&i32, usize)| {
            let length = f64::from(side) * self.split(apart, side) as f64;
            Bar::new(format!("a = {side}"), length, sheet.wash(price, 0.7)).shown(now.reached(beat))
        };
        let bars: Vec<Bar> = SIDES.iter().zip(1..).map(bar).collect();
        let lengths = SIDES.map(|side| self.allowed(apart, side).map(|pairs| f64::from(side) * pairs as f64));
        let most = mix(lengths.iter().map(|length| length[1]).fold(1.0, f64::max), lengths[2][0], now.reached(4));
        let slots = sheet.columns(right, "Pairs split at side a, times a", &bars, most);
        for (slot, [papers, ours]) in slots.into_iter().zip(lengths) {
            let limit = mix(papers, ours, now.reached(5));
            let outline = filled_to(slot, limit / most).grown(2.0);
            sheet.faded(now.reached(4), |sheet| sheet.picture.rect(outline, sheet.palette.pen(ink, 1.6).dashed(true)));
        }
    }

    fn caption(&self, now: Now) -> String {
        let (apart, size) = (now.whole(), self.cells.len());
        let total =
            |way: usize| SIDES.iter().map(|&side| side as usize * self.allowed(apart, side)[way]).sum::<usize>();
        match (now.beat(), SIDES.get(now.beat().wrapping_sub(1))) {
            (0, _) => format!(
                "A region of s = {size} cells, in a square of N = 64, in the quadtree's order. Each is joined to the one \
                 {} later, round the end too. How long are these pairs together?",
                count(apart, "place")
            ),
            (_, Some(&side)) => format!(
                "The order leaves each of the {} squares of side {side} only once, so only its last {apart} can have a \
                 partner outside. Here {} pairs are split, and we charge each {side}.",
                (SIDE / side).pow(2),
                self.split(apart, side)
            ),
            (4, _) => format!(
                "The paper's count: at most ΔN/a² pairs are split at side a. These dashed bars double as the \
                 squares shrink, and add up to {}.",
                total(0)
            ),
            _ => format!(
                "Our count: there are only s = {size} pairs, so no more than that are split. The dashed bars now fall away \
                 on both sides of their peak, and add up to {}.",
                total(1)
            ),
        }
    }
}
