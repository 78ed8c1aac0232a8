//! Annealing for dense graphs on few cells, where a table prices any swap in constant time.
//!
//! The table holds what each vertex's edges would cost were it on each column. Under L2 a column is a site. Under
//! L1 costs split by axis, so a column is one coordinate of one axis: 25 columns, not 150, on a 15×10 board.
//! Only an accepted swap touches the table, by a rank-one update in vector registers.

use super::cooling::{Cooling, EXPONENTIAL, NOISE_VALUES};
use super::model::Model;
use super::sites::Sites;
use crate::problem::{Cell, Norm};
use crate::random::Random;
use wide::f32x4;

/// Every sweep tries this many of the nearest pairs for each site.
const NEAR_PAIRS_PER_SITE: usize = 3;

pub struct Tables {
    /// Sites rounded up to whole vectors.
    stride: usize,
    weights: Vec<f32>,
    columns: usize,
    /// Whether costs split by axis. If not, all the columns count as one axis.
    splits: bool,
    axes: Vec<std::ops::Range<usize>>,
    /// For each site, its distance from each column.
    reach: Vec<f32>,
    /// What each vertex's edges to pins cost on each column.
    pin_costs: Vec<f32>,
    /// Every two sites, nearest first.
    pairs: Vec<Pair>,
}

#[derive(Clone, Copy)]
struct Pair {
    sites: [u16; 2],
    twice_distance: f32,
    /// Where each site's columns start in the table. Absent axes repeat a column, which cancels.
    columns: [[u32; 2]; 3],
}

impl Tables {
    /// `None` where pricing swaps from the edge lists is cheaper than keeping the table.
    pub fn new(model: &Model, sites: &Sites) -> Option<Self> {
        let count = sites.count();
        let window = model.window;
        let splits = (model.problem.norm == Norm::L1 || model.dimension == 1) && model.dimension <= 3;
        // A column is a cell, of which it may stand for one axis only.
        let columns: Vec<(Cell, Option<usize>)> = match splits {
            true => (0..model.dimension)
                .flat_map(|axis| (window.low.0[axis]..=window.high.0[axis]).map(move |at| (Cell([at; _]), Some(axis))))
                .collect(),
            false => sites.cells.iter().map(|&cell| (cell, None)).collect(),
        };
        if count > 64 && columns.len() * count * model.order() > 800 * model.edges.len() {
            return None;
        }
        let distance = |(column, axis): (Cell, Option<usize>), cell: Cell| match axis {
            Some(axis) => column.0[axis].abs_diff(cell.0[axis]) as f32,
            None => model.problem.norm.distance(column, cell) as f32,
        };
        let stride = count.next_multiple_of(4);
        let reach: Vec<f32> =
            sites.cells.iter().flat_map(|&cell| columns.iter().map(move |&column| distance(column, cell))).collect();
        let parts: Vec<Vec<u32>> = reach
            .chunks(columns.len())
            .map(|row| (0..).zip(row).filter(|at| *at.1 == 0.0).map(|at| at.0).collect())
            .collect();
        let mut pin_costs = vec![0.0; columns.len() * stride];
        for pin in model.movers..model.order() {
            for (mover, weight) in model.neighbours(pin).filter(|&(other, _)| other < model.movers) {
                for (index, &column) in columns.iter().enumerate() {
                    pin_costs[index * stride + mover] += weight * distance(column, model.pin_cell(pin));
                }
            }
        }
        let pair = |a: usize, b: usize| Pair {
            sites: [a as u16, b as u16],
            twice_distance: 2.0 * sites.distances[a * count + b] as f32,
            columns: std::array::from_fn(|part| {
                [a, b].map(|site| parts[site].get(part).map_or(0, |column| column * stride as u32))
            }),
        };
        let mut pairs: Vec<Pair> =
            (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| pair(a, b)).collect();
        pairs.sort_by(|a, b| a.twice_distance.total_cmp(&b.twice_distance));
        let padded =
            |row: &[f64]| (0..stride).map(|at| row.get(at).map_or(0.0, |&weight| weight as f32)).collect::<Vec<_>>();
        let weights = sites.weights.chunks(count).flat_map(padded).collect();
        let mut end = 0;
        let span = |same: &[(Cell, Option<usize>)]| {
            end += same.len();
            end - same.len()..end
        };
        let axes = columns.chunk_by(|a, b| a.1 == b.1).map(span).collect();
        Some(Self { stride, weights, columns: columns.len(), splits, axes, reach, pin_costs, pairs })
    }
}

pub struct Dense<'a> {
    tables: &'a Tables,
    /// The vertex on each site.
    occupants: Vec<u16>,
    /// Column after column, an entry for each vertex.
    costs: Vec<f32>,
    difference: Vec<f32x4>,
    pub work: u64,
}

impl<'a> Dense<'a> {
    pub fn new(tables: &'a Tables, assignment: &[u32]) -> Self {
        let mut occupants = vec![0; assignment.len()];
        let mut costs = tables.pin_costs.clone();
        for (vertex, &site) in assignment.iter().enumerate() {
            occupants[site as usize] = vertex as u16;
            let weights = &tables.weights[vertex * tables.stride..][..tables.stride];
            for (column, &distance) in
                costs.chunks_mut(tables.stride).zip(&tables.reach[site as usize * tables.columns..])
            {
                column.iter_mut().zip(weights).for_each(|(cost, weight)| *cost += weight * distance);
            }
        }
        let work = (costs.len() * assignment.len() / 8) as u64;
        Self { tables, occupants, costs, difference: vec![f32x4::ZERO; tables.stride / 4], work }
    }

    #[inline(always)]
    fn price<const PARTS: usize>(&self, pair: &Pair) -> f32 {
        let u = self.occupants[pair.sites[0] as usize] as usize;
        let v = self.occupants[pair.sites[1] as usize] as usize;
        let mut change = pair.twice_distance * self.tables.weights[u * self.tables.stride + v];
        for (here, there) in pair.columns[..PARTS].iter().map(|&[here, there]| (here as usize, there as usize)) {
            change += (self.costs[there + u] - self.costs[here + u]) + (self.costs[here + v] - self.costs[there + v]);
        }
        change
    }

    fn swap(&mut self, pair: &Pair) {
        let Tables { stride, columns, ref weights, ref reach, .. } = *self.tables;
        let here = usize::from(pair.sites[0]);
        let there = usize::from(pair.sites[1]);
        let row = |site: usize| weights[self.occupants[site] as usize * stride..][..stride].as_chunks::<4>().0;
        for ((difference, &u), &v) in self.difference.iter_mut().zip(row(here)).zip(row(there)) {
            *difference = f32x4::new(u) - f32x4::new(v);
        }
        for (axis, &[from, to]) in
            self.tables.axes.iter().zip(&pair.columns).filter(|(_, columns)| columns[0] != columns[1])
        {
            let moved = |column: usize| reach[there * columns + column] - reach[here * columns + column];
            // Only differences within an axis matter, so the columns on the move's longer side can be left alone.
            let low = from.min(to) as usize / stride;
            let high = from.max(to) as usize / stride;
            let (changed, common) = match () {
                () if !self.tables.splits => (axis.clone(), 0.0),
                () if high - axis.start < axis.end - low => (axis.start..high, moved(high)),
                () => (low + 1..axis.end, moved(low)),
            };
            self.work += changed.len() as u64 * (3 + stride as u64 / 6);
            for column in changed {
                let factor = moved(column) - common;
                for (costs, &difference) in
                    self.costs[column * stride..][..stride].as_chunks_mut::<4>().0.iter_mut().zip(&self.difference)
                {
                    *costs = (f32x4::new(*costs) + difference * factor).to_array();
                }
            }
        }
        self.occupants.swap(here, there);
        self.work += 30 + stride as u64 / 6;
    }

    /// The best assignment met on the way.
    pub fn anneal(&mut self, cooling: Cooling, random: &mut Random) -> Vec<u32> {
        let occupants = match self.tables.axes.len() {
            1 => self.anneal_with::<1>(cooling, random),
            2 => self.anneal_with::<2>(cooling, random),
            _ => self.anneal_with::<3>(cooling, random),
        };
        let mut assignment = vec![0; occupants.len()];
        occupants.into_iter().zip(0..).for_each(|(vertex, site)| assignment[vertex as usize] = site);
        assignment
    }

    #[inline(always)]
    fn anneal_with<const PARTS: usize>(&mut self, cooling: Cooling, random: &mut Random) -> Vec<u16> {
        let pairs = &self.tables.pairs;
        let noise = &*EXPONENTIAL;
        let mut best = self.occupants.clone();
        let mut cost = 0.0;
        let mut least = 0.0;
        let start = self.work;
        let mut sweep = 0_u32;
        let near = NEAR_PAIRS_PER_SITE * self.occupants.len();
        for (temperature, until) in cooling.geometric() {
            while self.work < start + until || sweep == 0 {
                sweep += 1;
                // Far swaps seldom pass, so twice as many pairs are tried a quarter as often.
                let span = pairs.len().min(near << (sweep.trailing_zeros() / 2).min(12));
                let offset = random.below(NOISE_VALUES);
                for (index, pair) in pairs[..span].iter().enumerate() {
                    let change = self.price::<PARTS>(pair);
                    // Free swaps, as of two holes, would take up all the time if every one were made.
                    if if change == 0.0 {
                        offset.is_multiple_of(4)
                    } else {
                        change < temperature * noise[(offset + index) % NOISE_VALUES]
                    } {
                        if change > 0.0 && cost < least {
                            least = cost;
                            best.copy_from_slice(&self.occupants);
                        }
                        self.swap(pair);
                        cost += f64::from(change);
                    }
                }
                self.work += 1 + 3 * span as u64;
            }
        }
        if cost < least { self.occupants.clone() } else { best }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_prices_swaps_as_a_recount_does() {
        let mut compared = 0;
        for problem in crate::testing::problems(120, 14) {
            let model = Model::new(&problem);
            let Some((sites, tables)) =
                model.sites.as_ref().and_then(|sites| Some((sites, Tables::new(&model, sites)?)))
            else {
                continue;
            };
            let mut assignment = sites.completed(Vec::new());
            let mut dense = Dense::new(&tables, &assignment);
            for pair in tables.pairs.iter().step_by(3).take(40) {
                let before = model.cost(&sites.layout(&model, &assignment));
                let price = dense.price::<3>(pair);
                let [u, v] = pair.sites.map(|site| dense.occupants[site as usize] as usize);
                assignment.swap(u, v);
                dense.swap(pair);
                let change = model.cost(&sites.layout(&model, &assignment)) - before;
                assert!((change - f64::from(price)).abs() < 1e-3, "priced {price}, recounted {change}");
                compared += 1;
            }
        }
        assert!(compared > 500);
    }
}
