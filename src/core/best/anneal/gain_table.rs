//! A table that prices any swap in O(1) time, and takes O(sites × columns) to update when one is made.
//!
//! It holds what each vertex's edges would cost were it on each *column*. Under L2 a column is a site. Under L1 costs
//! split by axis, so a column is one coordinate of one axis: 25 columns, not 150, on a 15×10 board. A swap changes
//! the table by a rank-one update, in vector registers.

use crate::best::model::{Model, Sites};
use crate::problem::{Cell, Norm};
use std::ops::Range;
use wide::f32x4;

/// Costs are split by axis in up to this many dimensions.
const MAX_AXES: usize = 3;
/// Up to this many sites the table is kept whatever the graph, since an update is cheap.
const FEW_SITES: usize = 64;
/// Otherwise it may have this many entries for each edge per vertex. The table pays for its size at each swap made,
/// and the edge lists pay for the degree at each swap tried.
const MAX_ENTRIES_PER_DEGREE: usize = 800;

mod work {
    pub const SETUP_PRODUCTS_PER_UNIT: usize = 8;
    pub const ENTRIES_PER_UNIT: u64 = 6;
    pub const COLUMN: u64 = 3;
    pub const SWAP: u64 = 30;
}

#[derive(Clone, Copy)]
enum Column {
    Site(Cell),
    Coordinate { axis: usize, at: i32 },
}

impl Column {
    fn distance(self, cell: Cell, norm: Norm) -> f32 {
        match self {
            Self::Site(site) => norm.distance(site, cell) as f32,
            Self::Coordinate { axis, at } => at.abs_diff(cell.0[axis]) as f32,
        }
    }
}

/// Two sites whose occupants might be swapped.
#[derive(Clone, Copy)]
pub struct Pair {
    sites: [u16; 2],
    twice_distance: f32,
    /// For each axis, where the two sites' columns start in the table. Absent axes repeat a column, which cancels.
    columns: [[u32; 2]; MAX_AXES],
}

/// What does not depend on the layout, and is shared by every anneal.
pub struct Tables {
    /// Every two sites, nearest first.
    pub pairs: Vec<Pair>,
    /// The columns of each axis. If costs do not split, all the columns count as one axis.
    pub axes: Vec<Range<usize>>,
    splits: bool,
    columns: usize,
    /// Sites rounded up to whole vectors.
    stride: usize,
    weights: Vec<f32>,
    /// For each site, its distance from each column.
    distances: Vec<f32>,
    /// What each vertex's edges to pins cost on each column.
    pin_costs: Vec<f32>,
}

impl Tables {
    /// `None` where pricing swaps from the edge lists is cheaper than keeping the table.
    pub fn new(model: &Model, sites: &Sites) -> Option<Self> {
        let count = sites.count();
        let norm = model.problem.norm;
        let splits = (norm == Norm::L1 || model.dimension == 1) && model.dimension <= MAX_AXES;
        let mut columns = Vec::new();
        let mut axes = Vec::new();
        if splits {
            for axis in 0..model.dimension {
                let first = columns.len();
                let coordinates = model.window.low.0[axis]..=model.window.high.0[axis];
                columns.extend(coordinates.map(|at| Column::Coordinate { axis, at }));
                axes.push(first..columns.len());
            }
        } else {
            columns.extend(sites.cells.iter().map(|&cell| Column::Site(cell)));
            axes.push(0..count);
        }
        if count > FEW_SITES && columns.len() * count * model.order() > MAX_ENTRIES_PER_DEGREE * model.edges.len() {
            return None;
        }

        let stride = count.next_multiple_of(4);
        let mut weights = vec![0.0; count * stride];
        for (vertex, row) in weights.chunks_mut(stride).enumerate() {
            for (other, weight) in row[..count].iter_mut().enumerate() {
                *weight = sites.weight(vertex, other) as f32;
            }
        }
        let mut distances = Vec::new();
        for &cell in &sites.cells {
            distances.extend(columns.iter().map(|column| column.distance(cell, norm)));
        }
        let pin_costs = pin_costs(model, &columns, stride);
        let pairs = pairs(sites, &distances, stride);
        Some(Self { pairs, axes, splits, columns: columns.len(), stride, weights, distances, pin_costs })
    }
}

fn pin_costs(model: &Model, columns: &[Column], stride: usize) -> Vec<f32> {
    let mut costs = vec![0.0; columns.len() * stride];
    for pin in model.movers..model.order() {
        for (mover, weight) in model.neighbours(pin).filter(|&(other, _)| other < model.movers) {
            for (index, column) in columns.iter().enumerate() {
                costs[index * stride + mover] += weight * column.distance(model.pin_cell(pin), model.problem.norm);
            }
        }
    }
    costs
}

fn pairs(sites: &Sites, distances: &[f32], stride: usize) -> Vec<Pair> {
    // A site's own columns are those at no distance from it: one for each axis.
    let own_columns = |distances: &[f32]| {
        let mut own = (0..distances.len()).filter(|&column| distances[column] == 0.0);
        [(); MAX_AXES].map(|()| own.next().map_or(0, |column| (column * stride) as u32))
    };
    let starts: Vec<_> = distances.chunks(distances.len() / sites.count()).map(own_columns).collect();
    let mut pairs = Vec::new();
    for a in 0..sites.count() {
        pairs.extend((0..a).map(|b| Pair {
            sites: [a as u16, b as u16],
            twice_distance: 2.0 * sites.distance(a, b) as f32,
            columns: std::array::from_fn(|axis| [starts[a][axis], starts[b][axis]]),
        }));
    }
    pairs.sort_by(|a, b| a.twice_distance.total_cmp(&b.twice_distance));
    pairs
}

pub struct GainTable<'a> {
    tables: &'a Tables,
    /// The vertex on each site.
    pub occupants: Vec<u16>,
    /// Column after column, an entry for each vertex.
    costs: Vec<f32>,
    /// Scratch space: one swapped vertex's weights less the other's.
    difference: Vec<f32x4>,
    pub work: u64,
}

impl<'a> GainTable<'a> {
    pub fn new(tables: &'a Tables, assignment: &[u32]) -> Self {
        let mut occupants = vec![0; assignment.len()];
        let mut costs = tables.pin_costs.clone();
        for (vertex, &site) in assignment.iter().enumerate() {
            occupants[site as usize] = vertex as u16;
            let weights = &tables.weights[vertex * tables.stride..][..tables.stride];
            let distances = &tables.distances[site as usize * tables.columns..];
            for (column, &distance) in costs.chunks_mut(tables.stride).zip(distances) {
                for (cost, weight) in column.iter_mut().zip(weights) {
                    *cost += weight * distance;
                }
            }
        }
        let work = (costs.len() * assignment.len() / work::SETUP_PRODUCTS_PER_UNIT) as u64;
        Self { tables, occupants, costs, difference: vec![f32x4::ZERO; tables.stride / 4], work }
    }

    /// The change in cost if `pair` were swapped. `AXES` is at least the number of [`Tables::axes`].
    #[inline(always)]
    pub fn price<const AXES: usize>(&self, pair: &Pair) -> f32 {
        let u = self.occupants[pair.sites[0] as usize] as usize;
        let v = self.occupants[pair.sites[1] as usize] as usize;
        let mut change = pair.twice_distance * self.tables.weights[u * self.tables.stride + v];
        for &[here, there] in &pair.columns[..AXES] {
            let here = here as usize;
            let there = there as usize;
            change += (self.costs[there + u] - self.costs[here + u]) + (self.costs[here + v] - self.costs[there + v]);
        }
        change
    }

    // Few swaps are made. Inlined, this would compete for registers with the loop that prices them.
    #[inline(never)]
    pub fn swap(&mut self, pair: &Pair) {
        let Tables { stride, columns, splits, ref axes, ref weights, ref distances, .. } = *self.tables;
        let here = usize::from(pair.sites[0]);
        let there = usize::from(pair.sites[1]);
        let ours = weights[self.occupants[here] as usize * stride..][..stride].as_chunks::<4>().0;
        let theirs = weights[self.occupants[there] as usize * stride..][..stride].as_chunks::<4>().0;
        for ((difference, &u), &v) in self.difference.iter_mut().zip(ours).zip(theirs) {
            *difference = f32x4::new(u) - f32x4::new(v);
        }
        let moved = |column: usize| distances[there * columns + column] - distances[here * columns + column];
        let column_work = stride as u64 / work::ENTRIES_PER_UNIT;
        for (axis, &[from, to]) in axes.iter().zip(&pair.columns) {
            if from == to {
                continue;
            }
            // Only differences within an axis matter, so the columns on the move's longer side can be left alone.
            let low = from.min(to) as usize / stride;
            let high = from.max(to) as usize / stride;
            let (changed, common) = if !splits {
                (axis.clone(), 0.0)
            } else if high - axis.start < axis.end - low {
                (axis.start..high, moved(high))
            } else {
                (low + 1..axis.end, moved(low))
            };
            self.work += changed.len() as u64 * (work::COLUMN + column_work);
            for column in changed {
                let factor = moved(column) - common;
                let costs = self.costs[column * stride..][..stride].as_chunks_mut::<4>().0;
                for (costs, &difference) in costs.iter_mut().zip(&self.difference) {
                    *costs = (f32x4::new(*costs) + difference * factor).to_array();
                }
            }
        }
        self.occupants.swap(here, there);
        self.work += work::SWAP + column_work;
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
            let Some(sites) = Sites::new(&model) else { continue };
            let Some(tables) = Tables::new(&model, &sites) else { continue };
            let mut assignment: Vec<u32> = (0..sites.count() as u32).collect();
            let mut gains = GainTable::new(&tables, &assignment);
            for pair in tables.pairs.iter().step_by(3).take(40) {
                let before = model.cost(&sites.layout(&model, &assignment));
                let price = gains.price::<MAX_AXES>(pair);
                let [u, v] = pair.sites.map(|site| gains.occupants[site as usize] as usize);
                assignment.swap(u, v);
                gains.swap(pair);
                let change = model.cost(&sites.layout(&model, &assignment)) - before;
                assert!((change - f64::from(price)).abs() < 1e-3, "priced {price}, recounted {change}");
                compared += 1;
            }
        }
        assert!(compared > 500);
    }
}
