//! Folding a shape, as one would paper, until it fits the board.
//!
//! A fold cuts one axis into pieces and stacks them along another, turning every other piece over. Only the edges
//! at the cuts stretch. Short series of folds are ranked by an estimate that takes O(1) time for each, and the best
//! few are legalised and priced.

use super::lattice::{minus, plus};
use super::legalise;
use super::unfolding::Shape;
use crate::best::model::{Layout, Model, cheapest, fractional};
use crate::problem::{Block, Cell, Isometry};
use crate::random::Random;

const MAX_FOLDS: usize = 3;
/// The search for series stops at this many, which only four or more axes reach.
const MAX_SERIES: usize = 4000;
/// So many series are turned to suit the pins, and so many of those are legalised.
const TURNED: usize = 24;
const LEGALISED: usize = 2;
/// Series are turned to suit about this many pins.
const SAMPLED_PINS: usize = 12;
/// Estimates are scaled by a random factor up to this, so that later starts try other series.
const MAX_NOISE: f64 = 1.3;
/// What squeezing is reckoned to cost for each vertex, as soon as there is any and for each unit of overhang.
const SQUEEZE: f64 = 0.1;
const SQUEEZE_PER_OVERHANG: f64 = 2.0;

mod work {
    pub const SERIES: u64 = 300;
    pub const CELL: u64 = 40;
}

#[derive(Clone, Copy)]
struct Fold {
    axis: usize,
    /// Of a piece.
    length: i32,
    onto: usize,
    /// The shape's side along `onto` before the fold.
    depth: i32,
}

impl Fold {
    fn apply(&self, mut cell: Cell) -> Cell {
        let (piece, along) = (cell.0[self.axis] / self.length, cell.0[self.axis] % self.length);
        let is_turned = piece % 2 == 1;
        let height = cell.0[self.onto];
        cell.0[self.axis] = if is_turned { self.length - 1 - along } else { along };
        cell.0[self.onto] = piece * self.depth + if is_turned { self.depth - 1 - height } else { height };
        cell
    }
}

/// A way to lay the shape on the board: it is turned, folded, reflected and shifted.
#[derive(Clone)]
struct Series<'a> {
    turn: &'a Isometry,
    /// The shape's sides once it is turned.
    unfolded: Cell,
    folds: Vec<Fold>,
    sides: Cell,
    /// One bit for each axis.
    reflected: u32,
    shift: Cell,
    /// About how much longer the edges get.
    estimate: f64,
}

/// The shape, and where it has to go.
struct Folder<'a> {
    model: &'a Model,
    board: Block,
    extent: Block,
    /// How many vertices the shape has.
    size: f64,
    /// Some of the pins, each as its cell in the shape and its cell on the board.
    pins: Vec<(Cell, Cell)>,
    /// How many pins each of those stands for.
    pin_weight: f64,
}

/// A layout with `members` in `shape`, folded to fit the board. The other vertices stay near their cells in `rest`.
pub fn fold(
    model: &Model,
    members: &[u32],
    shape: &Shape,
    rest: &[i32],
    random: &mut Random,
    work: &mut u64,
) -> Layout {
    let d = model.dimension;
    let first_pin = members.partition_point(|&vertex| (vertex as usize) < model.movers);
    let stride = (members.len() - first_pin) / SAMPLED_PINS + 1;
    let pin = |member: usize| (shape.cells[member], model.pin_cell(members[member] as usize));
    let folder = Folder {
        model,
        board: model.problem.board.block(),
        extent: shape.extent(),
        size: members.len() as f64,
        pins: (first_pin..members.len()).step_by(stride).map(pin).collect(),
        pin_weight: stride as f64,
    };
    let turns: Vec<Isometry> = Isometry::all(d).collect();
    let chosen = folder.choose(&turns, random, work);

    let legalised = |series: &Series| {
        let mut positions = fractional(rest);
        let scales: Vec<f64> = (0..d).map(|axis| 1.0 / folder.overhang(series, axis)).collect();
        for (&vertex, &cell) in members.iter().zip(&shape.cells) {
            let cell = folder.folded(series, cell);
            for (axis, scale) in scales.iter().enumerate() {
                positions[vertex as usize * d + axis] =
                    f64::from(series.shift.0[axis]) + (f64::from(cell.0[axis]) + 0.5) * scale - 0.5;
            }
        }
        *work += work::CELL * members.len() as u64;
        let high = plus(series.shift, Cell::from_axes(d, |axis| series.sides.0[axis] - 1));
        let block = model.core.union(Block { low: series.shift, high }).clipped(folder.board);
        legalise::in_block(model, &positions, model.movers, block, model.problem.fixed_cells().collect(), work)
    };
    cheapest(chosen.iter().map(legalised), |layout| model.cost(layout)).unwrap_or_else(|| rest.to_vec())
}

impl Folder<'_> {
    /// The few series with the least estimates.
    fn choose<'a>(&self, turns: &'a [Isometry], random: &mut Random, work: &mut u64) -> Vec<Series<'a>> {
        let d = self.model.dimension;
        let mut all = Vec::new();
        for turn in turns.iter().filter(|turn| !(0..d).any(|axis| turn.reverses(axis))) {
            let sides = Cell::from_axes(d, |axis| self.extent.side(turn.source[axis]) as i32);
            let shift = Cell::default();
            all.push(Series { turn, unfolded: sides, folds: Vec::new(), sides, reflected: 0, shift, estimate: 0.0 });
        }
        let mut next = 0;
        while next < all.len() && all.len() < MAX_SERIES {
            let longer = self.with_one_more_fold(&all[next]);
            all.extend(longer);
            next += 1;
        }
        for series in &mut all {
            let overhang: f64 = (0..d).map(|axis| self.overhang(series, axis) - 1.0).sum();
            let squeeze = if overhang > 0.0 { SQUEEZE + SQUEEZE_PER_OVERHANG * overhang } else { 0.0 };
            series.estimate = (series.estimate + self.size * squeeze) * random.between(1.0, MAX_NOISE);
        }
        *work += work::SERIES * all.len() as u64;
        all.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        all.truncate(TURNED);
        let mut turned: Vec<Series> = all.iter().filter_map(|series| self.turned(series, turns, work)).collect();
        turned.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        // Nothing beats a shape that fits as it is.
        turned.truncate(if turned.first().is_some_and(|series| series.estimate == 0.0) { 1 } else { LEGALISED });
        turned
    }

    /// The shape's side over the board's, if that is more than 1.
    fn overhang(&self, series: &Series, axis: usize) -> f64 {
        (f64::from(series.sides.0[axis]) / self.board.side(axis) as f64).max(1.0)
    }

    /// Each fold of a side that is too long: into as many pieces as make it fit, or as there is room to stack.
    fn with_one_more_fold<'a>(&self, series: &Series<'a>) -> Vec<Series<'a>> {
        let d = self.model.dimension;
        let mut longer = Vec::new();
        if series.folds.len() >= MAX_FOLDS.min(d) {
            return longer;
        }
        for axis in (0..d).filter(|&axis| self.overhang(series, axis) > 1.0) {
            for onto in (0..d).filter(|&onto| onto != axis) {
                let (side, depth) = (series.sides.0[axis] as u64, series.sides.0[onto] as u64);
                let room = self.board.side(axis) as u64;
                let fitting = side.div_ceil(room);
                let stackable = (self.board.side(onto) as u64 / depth).clamp(1, fitting);
                let mut lengths =
                    vec![room, side.div_ceil(fitting), side.div_ceil(fitting - 1), side.div_ceil(stackable)];
                lengths.sort_unstable();
                lengths.dedup();
                for length in lengths.into_iter().filter(|&length| length < side) {
                    let pieces = side.div_ceil(length);
                    let Ok(stacked) = i32::try_from(pieces * depth) else { continue };
                    let mut next = series.clone();
                    next.folds.push(Fold { axis, length: length as i32, onto, depth: depth as i32 });
                    (next.sides.0[axis], next.sides.0[onto]) = (length as i32, stacked);
                    // An edge at a cut is as long as the pieces are deep, on average.
                    next.estimate += ((pieces - 1) * (depth - 1)) as f64 * self.size / side as f64;
                    longer.push(next);
                }
            }
        }
        longer
    }

    /// `series` with the reflections, before and after its folds, and the shift that bring the pins nearest home.
    fn turned<'a>(&self, series: &Series<'a>, turns: &'a [Isometry], work: &mut u64) -> Option<Series<'a>> {
        let has_pins = !self.pins.is_empty();
        let turns = turns.iter().filter(|turn| turn.source == series.turn.source);
        let reflections =
            if has_pins && !series.folds.is_empty() { 1 << Isometry::moved_axes(self.model.dimension) } else { 1 };
        let variants = turns.take(if has_pins { usize::MAX } else { 1 }).flat_map(|turn| {
            (0..reflections).map(move |reflected| self.shifted(Series { turn, reflected, ..series.clone() }))
        });
        cheapest(variants, |variant| {
            *work += work::SERIES + work::CELL * self.pins.len() as u64;
            variant.estimate
        })
    }

    /// Shifts `series` by the median of the pins' ways home, as far as the board allows, and adds what they lack.
    fn shifted<'a>(&self, mut series: Series<'a>) -> Series<'a> {
        let ways: Vec<Cell> = self.pins.iter().map(|&(cell, home)| minus(home, self.folded(&series, cell))).collect();
        series.shift = Cell::from_axes(self.model.dimension, |axis| {
            let side = series.sides.0[axis];
            let mut shifts: Vec<i32> = ways.iter().map(|way| way.0[axis]).collect();
            shifts.sort_unstable();
            let centred = self.model.core.centre().0[axis] - (side - 1) / 2;
            let shift = shifts.get(ways.len() / 2).copied().unwrap_or(centred);
            shift.min(self.board.high.0[axis] - (side - 1)).max(self.board.low.0[axis])
        });
        let norm = self.model.problem.norm;
        series.estimate += self.pin_weight * ways.iter().map(|&way| norm.distance(way, series.shift)).sum::<f64>();
        series
    }

    /// Where a cell of the shape goes, before the shift.
    fn folded(&self, series: &Series, cell: Cell) -> Cell {
        let d = self.model.dimension;
        let from_corner = minus(cell, self.extent.low);
        let turned = Cell::from_axes(d, |axis| {
            let at = from_corner.0[series.turn.source[axis]];
            if series.turn.reverses(axis) { series.unfolded.0[axis] - 1 - at } else { at }
        });
        let cell = series.folds.iter().fold(turned, |cell, fold| fold.apply(cell));
        Cell::from_axes(d, |axis| {
            if series.reflected >> axis & 1 == 1 { series.sides.0[axis] - 1 - cell.0[axis] } else { cell.0[axis] }
        })
    }
}
