//! A circuit's fixed pads, scaled from its die to distinct cells. Those on the die's edge keep to the board's rim.

use super::{Board, Cell, Pin, Vacancies};

#[derive(Clone, Copy, Debug)]
pub struct Pad {
    pub vertex: u32,
    /// How far across the die it lies on each axis, from 0 to 1. Exactly 0 or 1 is the die's edge.
    pub shares: [f64; 2],
}

/// A side of the die: the axis along which it runs, and its share on the other axis.
type Side = (usize, f64);
const SIDES: [Side; 4] = [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)];

impl Pad {
    /// How many of the die's edges it lies on: 2 at a corner.
    pub fn edges(&self) -> usize {
        self.shares.iter().filter(|&&share| share == 0.0 || share == 1.0).count()
    }

    /// Whether it is on `side`, between the corners.
    fn is_along(&self, (axis, share): Side) -> bool {
        self.edges() == 1 && self.shares[1 - axis] == share
    }
}

/// The least width and height at which the rim holds the pads of the die's edge, each on its own side.
pub fn least_sides(pads: &[Pad]) -> Option<[i32; 2]> {
    let on_edge = pads.iter().filter(|pad| pad.edges() > 0).count() as i32;
    let mut sides = [2, 2];
    for side in SIDES {
        sides[side.0] = sides[side.0].max(2 + pads.iter().filter(|pad| pad.is_along(side)).count() as i32);
    }
    // Several pads may lie at one corner.
    while 2 * (sides[0] + sides[1]) - 4 < on_edge {
        sides[usize::from(sides[1] < sides[0])] += 1;
    }
    (on_edge > 0).then_some(sides)
}

/// A vacant cell for each pad. `board` is bounded, and has room for them all.
pub fn pins(pads: &[Pad], board: &Board, vacancies: &mut Vacancies) -> Vec<Pin> {
    let high = board.block().high;
    let scaled = |pad: &Pad| Pin {
        vertex: pad.vertex,
        cell: Cell::from_axes(board.dimension.min(2), |axis| {
            (pad.shares[axis] * f64::from(high.0[axis])).round() as i32
        }),
    };
    let mut on_rim: Vec<Pin> = pads.iter().filter(|pad| pad.edges() == 2).map(scaled).collect();
    for side @ (axis, _) in SIDES {
        let mut along: Vec<&Pad> = pads.iter().filter(|pad| pad.is_along(side)).collect();
        along.sort_by(|a, b| a.shares[axis].total_cmp(&b.shares[axis]));
        let mut row: Vec<Pin> = along.into_iter().map(scaled).collect();
        spread(&mut row, axis, high.0[axis]);
        on_rim.extend(row);
    }

    let (mut pins, displaced): (Vec<Pin>, Vec<Pin>) = on_rim.into_iter().partition(|pin| vacancies.take(pin.cell));
    let rim = Rim { right: high.0[0].into(), bottom: high.0[1].into() };
    let mut has_room = true;
    for Pin { vertex, cell } in displaced {
        let found = has_room.then(|| rim.outwards_from(cell).find(|&cell| vacancies.take(cell))).flatten();
        has_room = found.is_some();
        pins.push(Pin { vertex, cell: found.unwrap_or_else(|| vacancies.take_nearest(cell)) });
    }
    let inner = pads.iter().filter(|pad| pad.edges() == 0).map(scaled);
    pins.extend(inner.map(|pin| Pin { cell: vacancies.take_nearest(pin.cell), ..pin }));
    pins
}

/// Moves a sorted row onto distinct cells between the corners at 0 and `end`, if it fits there, and keeps its order.
fn spread(row: &mut [Pin], axis: usize, end: i32) {
    if row.len() as i32 >= end {
        return;
    }
    let mut taken = 0;
    for pin in row.iter_mut() {
        taken = pin.cell.0[axis].max(taken + 1);
        pin.cell.0[axis] = taken;
    }
    taken = end;
    for pin in row.iter_mut().rev() {
        taken = pin.cell.0[axis].min(taken - 1);
        pin.cell.0[axis] = taken;
    }
}

/// The outermost cells of the board's first layer, as a cycle from the origin.
struct Rim {
    right: i64,
    bottom: i64,
}

impl Rim {
    /// Its cells, by their distance along it from `cell`.
    fn outwards_from(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        let half = self.right + self.bottom;
        let [x, y] = [cell.0[0], cell.0[1]].map(i64::from);
        let start = if y == 0 || x == self.right { x + y } else { 2 * half - x - y };
        (1..=half).flat_map(move |step| [start + step, start - step]).map(move |index| {
            let index = index.rem_euclid(2 * half);
            let along = index % half;
            let [x, y] = [along.min(self.right), (along - self.right).max(0)];
            let at = if index < half { [x, y] } else { [self.right - x, self.bottom - y] };
            Cell::new(&at.map(|at| at as i32))
        })
    }
}
