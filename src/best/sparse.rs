//! Annealing for sparse graphs, where a swap is priced from the two vertices' edges, four edges to a vector.
//!
//! A vertex is offered cells near itself or near one of its neighbours. A swap that passes must have one end that
//! passes half the threshold alone, and either end may propose it, so most offers are turned down on one end's price.

use super::cooling::{Cooling, EXPONENTIAL, NOISE_VALUES};
use super::model::{Layout, Model, Quad, TANGLED};
use super::slabs::Slab;
use crate::problem::{Block, Cell, NONE, Norm};
use crate::random::Random;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use wide::{CmpEq, f32x4, i32x4};

const OBSTACLE: u32 = NONE - 1;
/// Windows with more cells than this for each vertex keep their occupants in a hash map.
const CELLS_PER_LISTED_VERTEX: u64 = 64;

// Measured on meshes and circuits, where results change little for any value within a factor of two.
/// How many cells a vertex is offered on each visit, until one passes.
const OFFERS: u32 = 6;
/// Of 256 visits, how many look round a neighbour and not round the vertex itself.
const VISITS_TO_A_NEIGHBOUR: u32 = 16;
/// The share of offers passing at which the radius holds steady.
const ACCEPTANCE: f64 = 0.1;

/// The first temperature, over the cost per vertex and axis; and the last, over the mean weight.
const COOLING: (f64, f64) = (0.7, 0.3);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Schedule {
    pub cooling: Cooling,
    /// Of the edges before they were heated, which says how far vertices need to move.
    pub mean_length: f64,
}

impl Schedule {
    /// A `heat` of 1 loosens `layout` thoroughly but keeps its shape.
    pub fn new(model: &Model, layout: &[i32], heat: f64, work: u64) -> Self {
        // In equilibrium each vertex adds about the temperature to the cost, for each axis.
        let weight = model.movable_edges().map(|edge| edge.2).sum::<f64>();
        let mean_length = model.mean_length(layout);
        let from = heat * COOLING.0 * weight * mean_length / (model.movers * model.dimension) as f64;
        let to = COOLING.1 * weight / model.movable_edges().count() as f64;
        Self { cooling: Cooling::new(from, to.min(from / 2.0), work), mean_length }
    }
}

/// Anneals the part of `layout` that is in `slab`, and returns the whole with the work done.
pub fn anneal(model: &Model, layout: &[i32], slab: &Slab, schedule: Schedule, random: &mut Random) -> (Layout, u64) {
    match (model.dimension, model.problem.norm) {
        (1, _) | (2, Norm::L1) => Sparse::<2, false>::new(model, layout, slab).anneal(schedule, random),
        (2, Norm::L2) => Sparse::<2, true>::new(model, layout, slab).anneal(schedule, random),
        (3, Norm::L1) => Sparse::<3, false>::new(model, layout, slab).anneal(schedule, random),
        (3, Norm::L2) => Sparse::<3, true>::new(model, layout, slab).anneal(schedule, random),
        _ => anneal_past_three_dimensions(model, layout, slab, schedule, random),
    }
}

/// Kept apart so that the site does not spend its size on making these fast.
#[inline(never)]
fn anneal_past_three_dimensions(
    model: &Model,
    layout: &[i32],
    slab: &Slab,
    schedule: Schedule,
    random: &mut Random,
) -> (Layout, u64) {
    match model.problem.norm {
        Norm::L1 => Sparse::<8, false>::new(model, layout, slab).anneal(schedule, random),
        Norm::L2 => Sparse::<8, true>::new(model, layout, slab).anneal(schedule, random),
    }
}

/// Which vertex is on each cell. Points are measured from the window's lowest corner.
struct Occupants<const D: usize> {
    sides: [u32; D],
    listed: Vec<u32>,
    hashed: FxHashMap<[i32; D], u32>,
}

impl<const D: usize> Occupants<D> {
    #[inline(always)]
    fn index(&self, point: [i32; D]) -> usize {
        (0..D).rev().fold(0_usize, |index, axis| {
            index.wrapping_mul(self.sides[axis] as usize).wrapping_add(point[axis] as usize)
        })
    }

    #[inline(always)]
    fn get(&self, point: [i32; D]) -> u32 {
        match (0..D).fold(true, |inside, axis| inside & ((point[axis] as u32) < self.sides[axis])) {
            false => OBSTACLE,
            true if self.listed.is_empty() => self.hashed.get(&point).copied().unwrap_or(NONE),
            true => self.listed[self.index(point)],
        }
    }

    #[inline(always)]
    fn set(&mut self, point: [i32; D], occupant: u32) {
        if !self.listed.is_empty() {
            let index = self.index(point);
            self.listed[index] = occupant;
        } else if occupant == NONE {
            self.hashed.remove(&point);
        } else {
            self.hashed.insert(point, occupant);
        }
    }
}

struct Sparse<'a, const D: usize, const EUCLIDEAN: bool> {
    model: &'a Model,
    window: Block,
    points: Vec<[i32; D]>,
    occupants: Occupants<D>,
    /// The neighbours of the vertex being moved, gathered once for all its offers.
    gathered: Vec<([i32x4; D], f32x4)>,
    slab: &'a Slab,
    /// The movers in the slab.
    active: Vec<u32>,
    work: u64,
}

impl<'a, const D: usize, const EUCLIDEAN: bool> Sparse<'a, D, EUCLIDEAN> {
    #[inline(never)]
    fn new(model: &'a Model, layout: &[i32], slab: &'a Slab) -> Self {
        // A user's start may lie outside the model's window.
        let window = model.window.union(Block::around((0..model.order()).map(|vertex| model.cell(layout, vertex))));
        let point = |cell: Cell| std::array::from_fn(|axis| cell.0[axis].wrapping_sub(window.low.0[axis]));
        let roomy = window.volume() > CELLS_PER_LISTED_VERTEX * (model.order() + model.obstacles.len()) as u64;
        let listed = vec![NONE; if roomy { 0 } else { window.volume() as usize }];
        let mut occupants = Occupants {
            sides: std::array::from_fn(|axis| window.side(axis) as u32),
            listed,
            hashed: FxHashMap::default(),
        };
        model
            .problem
            .fixed_cells()
            .filter(|&cell| window.contains(cell))
            .for_each(|cell| occupants.set(point(cell), OBSTACLE));
        let points: Vec<[i32; D]> = (0..model.order()).map(|vertex| point(model.cell(layout, vertex))).collect();
        let mut active = Vec::new();
        for (mover, &point) in points[..model.movers].iter().enumerate() {
            let is_active = slab.holds(|axis| layout[mover * model.dimension + axis]);
            occupants.set(point, if is_active { mover as u32 } else { OBSTACLE });
            active.extend(is_active.then_some(mover as u32));
        }
        Self {
            model,
            window,
            points,
            occupants,
            gathered: Vec::new(),
            slab,
            active,
            work: 20 * (model.order() + model.obstacles.len()) as u64,
        }
    }

    #[inline(always)]
    fn gather(points: &[[i32; D]], quad: &Quad) -> [i32x4; D] {
        // Spelt out, because `array::map` is not reliably inlined.
        let [a, b, c, d] = quad.to;
        let [a, b, c, d] = [points[a as usize], points[b as usize], points[c as usize], points[d as usize]];
        let mut axes = [i32x4::ZERO; D];
        for (axis, lanes) in axes.iter_mut().enumerate() {
            *lanes = i32x4::new([a[axis], b[axis], c[axis], d[axis]]);
        }
        axes
    }

    #[inline(always)]
    fn lengths(neighbours: &[i32x4; D], point: [i32; D]) -> f32x4 {
        let mut sum = f32x4::ZERO;
        for axis in 0..D {
            let gap = (neighbours[axis] - i32x4::splat(point[axis])).round_float();
            let term = if EUCLIDEAN { gap * gap } else { gap.abs() };
            sum = if axis == 0 { term } else { sum + term };
        }
        if EUCLIDEAN { sum.sqrt() } else { sum }
    }

    #[inline(always)]
    fn focus(&mut self, vertex: usize) {
        self.gathered.clear();
        for quad in self.model.quads(vertex) {
            self.gathered.push((Self::gather(&self.points, quad), quad.weights));
        }
    }

    /// What the focused vertex's edges cost with it on `point`.
    #[inline(always)]
    fn focused_cost(&self, point: [i32; D]) -> f32 {
        let mut sum = f32x4::ZERO;
        for (neighbours, weights) in &self.gathered {
            sum += *weights * Self::lengths(neighbours, point);
        }
        total(sum)
    }

    /// The rest of a swap's price: `other` goes from `from` to `to`, where `vertex` is now.
    #[inline(always)]
    fn answer(&self, other: usize, vertex: usize, from: [i32; D], to: [i32; D]) -> f32 {
        let mut sum = f32x4::ZERO;
        for quad in self.model.quads(other) {
            let neighbours = Self::gather(&self.points, quad);
            let [a, b, c, d] = quad.to;
            // Both halves see an edge between the two shrink to nothing, though it keeps its length.
            let is_vertex = i32x4::new([a as i32, b as i32, c as i32, d as i32]).cmp_eq(i32x4::splat(vertex as i32));
            let signs = ((is_vertex << 1_i32) + 1_i32).round_float();
            sum += quad.weights * (Self::lengths(&neighbours, to) - signs * Self::lengths(&neighbours, from));
        }
        total(sum)
    }

    #[inline(always)]
    fn swap(&mut self, vertex: usize, other: u32, to: [i32; D]) {
        let from = std::mem::replace(&mut self.points[vertex], to);
        self.occupants.set(to, vertex as u32);
        self.occupants.set(from, other);
        if other != NONE {
            self.points[other as usize] = from;
        }
    }

    #[inline(never)]
    fn is_in_slab(&self, point: [i32; D]) -> bool {
        self.slab.holds(|axis| point[axis].wrapping_add(self.window.low.0[axis]))
    }

    /// Offsets of up to `radius` cells, with short ones the likeliest.
    #[inline(never)]
    fn offsets(&self, radius: f64, random: &mut Random) -> [[i32; D]; 256] {
        let dimension = self.model.dimension;
        let mut offsets = [[0; D]; 256];
        for [forth, back] in offsets.as_chunks_mut::<2>().0 {
            while *forth == [0; D] {
                let reach = 0.5 + radius * libm::sqrt(random.unit() * random.unit());
                (0..dimension)
                    .filter(|&axis| self.occupants.sides[axis] > 1)
                    .for_each(|axis| forth[axis] = random.between(-reach, reach).round() as i32);
                forth[0] += i32::from(self.window.volume() == 1);
            }
            *back = forth.map(|step| -step);
        }
        offsets
    }

    #[inline(always)]
    fn anneal(mut self, Schedule { cooling, mean_length }: Schedule, random: &mut Random) -> (Layout, u64) {
        let noise = &*EXPONENTIAL;
        let mut radius = mean_length.max(2.0);
        let mut turn = 0;
        let start = self.work;
        // Where edges are long, so are the moves that matter, and one end's price says little about the swap's.
        let least = (0.65 * mean_length).max(1.5);
        let half = if mean_length >= TANGLED { 1.0 } else { 0.5 };
        for (temperature, until) in cooling.linear() {
            let offsets = self.offsets(radius, random);
            let mut offered = 1_u64;
            let mut accepted = 0_u64;
            while self.work < start + until && !self.active.is_empty() {
                turn = if turn + 1 < self.active.len() { turn + 1 } else { 0 };
                let vertex = self.active[turn] as usize;
                self.focus(vertex);
                let from = self.points[vertex];
                let here = self.focused_cost(from);
                let quads = self.model.quads(vertex);
                let first = random.bits();
                let centre = match first % 256 < VISITS_TO_A_NEIGHBOUR {
                    true => {
                        self.points
                            [quads[((first >> 10) as usize) % quads.len()].to[(first >> 8) as usize % 4] as usize]
                    }
                    false => from,
                };
                self.work += 10 + 5 * quads.len() as u64;
                for _ in 0..OFFERS {
                    let bits = random.bits() as usize;
                    let mut to = offsets[bits % 256];
                    (0..D).for_each(|axis| to[axis] = to[axis].wrapping_add(centre[axis]));
                    let other = self.occupants.get(to);
                    offered += 1;
                    self.work += 6 + 2 * quads.len() as u64;
                    let threshold = temperature * noise[(bits >> 8) % NOISE_VALUES] + 1e-6;
                    let mut change = self.focused_cost(to) - here;
                    if change > if other == NONE { threshold } else { half * threshold }
                        || other == OBSTACLE
                        || other as usize == vertex
                    {
                        continue;
                    }
                    if other != NONE {
                        change += self.answer(other as usize, vertex, to, from);
                        self.work += 12 + 6 * self.model.quads(other as usize).len() as u64;
                    }
                    if change <= threshold && (other != NONE || self.is_in_slab(to)) {
                        self.swap(vertex, other, to);
                        accepted += 1;
                        self.work += 12;
                        break;
                    }
                }
            }
            let longest = self.occupants.sides.iter().fold(1, |most, &side| most.max(side)).min(1 << 20);
            radius = (radius * (accepted as f64 / offered as f64 / ACCEPTANCE).clamp(0.7, 1.4))
                .min(longest.into())
                .max(least);
        }
        let low = self.window.low;
        let dimension = self.model.dimension;
        let layout = self
            .points
            .iter()
            .flat_map(|point| (0..dimension).map(move |axis| point[axis].wrapping_add(low.0[axis])))
            .collect();
        (layout, self.work)
    }
}

/// In a fixed order, which a platform's own horizontal sum does not promise.
#[inline(always)]
fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compare_with_recount<const D: usize, const EUCLIDEAN: bool>(model: &Model) {
        let placement = crate::paper::baseline::random(&model.problem, 1);
        let mut layout = model.layout(|mover| placement[model.original[mover] as usize]);
        let slab = Slab::whole();
        let mut sparse = Sparse::<D, EUCLIDEAN>::new(model, &layout, &slab);
        for (vertex, other) in (0..model.movers).flat_map(|vertex| (0..vertex).map(move |other| (vertex, other))) {
            let from = sparse.points[vertex];
            let to = sparse.points[other];
            let before = model.cost(&layout);
            sparse.focus(vertex);
            let price = sparse.focused_cost(to) - sparse.focused_cost(from) + sparse.answer(other, vertex, to, from);
            sparse.swap(vertex, other as u32, to);
            (0..model.dimension)
                .for_each(|axis| layout.swap(vertex * model.dimension + axis, other * model.dimension + axis));
            assert!((model.cost(&layout) - before - f64::from(price)).abs() < 1e-3);
        }
    }

    #[test]
    fn vectors_price_swaps_as_a_recount_does() {
        for model in crate::testing::problems(120, 14).map(|problem| Model::new(&problem)) {
            match (model.dimension, model.problem.norm) {
                (1 | 2, Norm::L1) => compare_with_recount::<2, false>(&model),
                (1 | 2, Norm::L2) => compare_with_recount::<2, true>(&model),
                (_, Norm::L1) => compare_with_recount::<8, false>(&model),
                (_, Norm::L2) => compare_with_recount::<8, true>(&model),
            }
        }
    }
}
