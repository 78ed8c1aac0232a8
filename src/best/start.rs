//! A first layout with the right global shape: embed, turn to suit the pins, then smooth and legalise in turn.

use super::crystal::Crystal;
use super::legalise::Legaliser;
use super::model::{Layout, Model};
use super::shape::{self, Axis, dot};
use super::sites::Turn;
use crate::problem::{Block, Cell};
use crate::random::Random;

/// On a long board the leading axes after the first are its harmonics, so this many more are tried for the last.
const SPARE_AXES: usize = 8;

/// In hops. Smoothing takes time in proportion to its radius.
const WIDEST_SMOOTHING: f64 = 100.0;

struct Smoothing {
    rounds: usize,
    /// In this many of the first rounds the pins move like any vertex.
    loose_rounds: usize,
    /// The first round's radius, in hops.
    widest: f64,
    stretchy: bool,
}

pub struct Start<'a> {
    model: &'a Model,
    random: &'a mut Random,
    /// Whether to take the likeliest choices, or to vary them.
    plain: bool,
    pub work: u64,
}

impl<'a> Start<'a> {
    pub fn new(model: &'a Model, random: &'a mut Random, plain: bool) -> Self {
        Self { model, random, plain, work: 0 }
    }

    /// A legal layout that follows the graph's shape, after `rounds` of smoothing.
    pub fn shaped(&mut self, rounds: usize) -> Layout {
        let embedded = self.embedded();
        // With few pins the shape settles first, since smoothing towards them would fold it.
        let loose_rounds = if self.plain || self.random.below(2) == 0 { rounds / 2 } else { 0 };
        let share = if self.plain { 0.25 } else { 0.35 * self.random.unit() * self.random.unit() };
        let across = libm::pow(self.model.order() as f64, 1.0 / self.model.dimension as f64);
        let stretchy = !self.plain && self.random.below(3) > 0;
        self.settled(
            embedded,
            Smoothing { rounds, loose_rounds, widest: (share * across).clamp(2.0, WIDEST_SMOOTHING), stretchy },
        )
    }

    /// A legal layout close to `positions`, where the vertices of a patch may coincide.
    pub fn following(&mut self, positions: &[f64]) -> Layout {
        let layout = self.legalised(positions, self.model.movers);
        self.settled(layout, Smoothing { rounds: 3, loose_rounds: 0, widest: 3.0, stretchy: true })
    }

    /// A legal layout grown afresh from a random vertex, with `guide` to settle doubts.
    pub fn regrown(&mut self, guide: &[i32]) -> Layout {
        let model = self.model;
        let radius = self.random.between(1.0, 3.0);
        let guide = self.smoothed(guide, model.order(), radius, false);
        let crystal = Crystal::new(model, &guide, self.random.below(model.order()));
        let (positions, block) = crystal.positions();
        self.work += crystal.work;
        self.legalised_in(block, &positions, model.movers, model.problem.fixed_cells().collect())
    }

    /// Smooths ever more gently, legalising each time, and returns the cheapest layout met that has its pins home.
    fn settled(
        &mut self,
        mut layout: Layout,
        Smoothing { rounds, loose_rounds, widest, stretchy }: Smoothing,
    ) -> Layout {
        let model = self.model;
        let mut best = (f64::INFINITY, Layout::new());
        for round in 0..=rounds {
            if round == loose_rounds {
                layout = self.legalised(&fractional(&layout), model.movers);
            }
            if round >= loose_rounds && model.cost(&layout) < best.0 {
                best = (model.cost(&layout), layout.clone());
            }
            if round < rounds {
                let moving = if round < loose_rounds { model.order() } else { model.movers };
                let radius = widest * libm::pow(1.5 / widest, round as f64 / (rounds - 1).max(1) as f64);
                let smooth = self.smoothed(&layout, moving, radius, stretchy);
                layout = self.legalised(&smooth, moving);
            }
        }
        best.1
    }

    /// Puts the first `moving` vertices on cells; any others are pins, and go home.
    fn legalised(&mut self, positions: &[f64], moving: usize) -> Layout {
        let model = self.model;
        let taken = (moving..model.order()).map(|pin| model.pin_cell(pin)).chain(model.obstacles.iter().copied());
        self.legalised_in(model.core, positions, moving, taken.collect())
    }

    fn legalised_in(&mut self, block: Block, positions: &[f64], moving: usize, taken: Vec<Cell>) -> Layout {
        let model = self.model;
        let mut layout = model.layout(|_| Cell::default());
        Legaliser { dimension: model.dimension, positions, layout: &mut layout }.place(moving, block, &taken);
        self.work +=
            (moving + taken.len()) as u64 * (40 + 6 * u64::from(model.order().ilog2())) + 4 * model.edges.len() as u64;
        layout
    }

    /// Every vertex, pins too, on a cell that follows the graph's shape.
    fn embedded(&mut self) -> Layout {
        let model = self.model;
        let d = self.model.dimension;
        let sides: Vec<i64> = (0..d).map(|axis| model.core.side(axis)).collect();
        let is_long = d > 1 && sides.iter().max() >= sides.iter().min().map(|side| 2 * side).as_ref();
        let spare = if is_long || !self.plain { SPARE_AXES } else { 0 };
        let components = shape::components(model);
        let mut boxes = Vec::new();
        share_box(
            &components,
            model.core.low.0.map(|low| f64::from(low) - 0.5),
            model.core.high.0.map(|high| f64::from(high) + 0.5),
            d,
            &mut boxes,
        );

        let mut positions = vec![0.0; model.order() * d];
        let mut hops = vec![0; model.order()];
        let pivots = if self.plain { 32 } else { 12 + self.random.below(24) };
        self.work += pivots as u64 * (10 * model.edges.len() + 40 * model.order()) as u64 + 300_000;
        let mut largest = Vec::new();
        for (members, bounds) in components.iter().zip(&boxes).rev() {
            largest = shape::axes(model, members, d + spare, pivots, &mut hops, self.random);
            self.fit(members, largest[..d].to_vec(), bounds, &mut positions);
        }
        let lasts: Vec<usize> = match is_long {
            true => (d - 1..d + spare).collect(),
            false if self.plain || self.random.below(4) > 0 => vec![d - 1],
            false => vec![d + self.random.below(2)],
        };
        let with_last = |last: usize| {
            let axes = largest[..d - 1].iter().chain([&largest[last]]).cloned().collect();
            self.fit(&components[0], axes, &boxes[0], &mut positions);
            let layout = self.legalised(&positions, model.order());
            (model.cost(&layout), layout)
        };
        lasts.into_iter().map(with_last).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
    }

    /// Turns a component's shape and stretches it over its box, choosing the turn that suits edges and pins best.
    fn fit(&mut self, members: &[u32], mut axes: Vec<Axis>, bounds: &Bounds, positions: &mut [f64]) {
        let model = self.model;
        let d = self.model.dimension;
        let member_of = |vertex: usize| members.binary_search(&(vertex as u32)).unwrap_or(0);
        let sampled = (0..members.len()).step_by(members.len() / 2000 + 1);
        let edges: Vec<(usize, usize)> = sampled
            .flat_map(|u| model.neighbours(members[u] as usize).take(8).map(move |(v, _)| (u, member_of(v))))
            .collect();
        axes.iter_mut().for_each(standardise);
        if self.plain || self.random.below(3) == 0 {
            shape::square_up(&mut axes, &edges);
        } else {
            (1..d).for_each(|axis| {
                shape::rotate(&mut axes, axis - 1, axis, self.random.between(0.0, std::f64::consts::PI))
            });
        }
        let at = |turn: &Turn, member: usize, axis: usize| {
            // A uniform spread over a side has a standard deviation of side / √12.
            let offset = axes[turn.source[axis]][member] * (bounds.1[axis] - bounds.0[axis]) / 12_f64.sqrt();
            (bounds.0[axis] + bounds.1[axis]) / 2.0 + if turn.flips(axis) { -offset } else { offset }
        };
        let length = |gap: &dyn Fn(usize) -> f64| (0..d).map(|axis| gap(axis).powi(2)).sum::<f64>().sqrt();
        let pins = members.partition_point(|&vertex| (vertex as usize) < model.movers)..members.len();
        let cost = |turn: &Turn| {
            let stretch: f64 = edges.iter().map(|&(u, v)| length(&|axis| at(turn, u, axis) - at(turn, v, axis))).sum();
            let strain = |pin: usize| {
                length(&|axis| at(turn, pin, axis) - f64::from(model.pin_cell(members[pin] as usize).0[axis]))
            };
            stretch / edges.len().max(1) as f64 * members.len() as f64 / 2.0 + pins.clone().map(strain).sum::<f64>()
        };
        let Some((_, turn)) = Turn::all(d).map(|turn| (cost(&turn), turn)).min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return;
        };
        for (member, &vertex) in members.iter().enumerate() {
            (0..d).for_each(|axis| positions[vertex as usize * d + axis] = at(&turn, member, axis));
        }
        self.work += (edges.len() as u64 * 10) << (2 * d.min(3));
    }

    /// Lets the edges pull the first `moving` vertices, each tied to its cell by a spring, so that the layout is
    /// averaged over about `radius` hops. If `stretchy`, long edges pull no harder than short ones, as in the cost.
    fn smoothed(&mut self, layout: &[i32], moving: usize, radius: f64, stretchy: bool) -> Vec<f64> {
        let model = self.model;
        let d = self.model.dimension;
        let stiffness = |&(u, v, weight): &(u32, u32, f64)| {
            if stretchy { weight / model.length(layout, u as usize, v as usize).max(1.0) } else { weight }
        };
        let springs: Vec<f64> = model.edges.iter().map(stiffness).collect();
        let mut degrees = vec![f64::MIN_POSITIVE.sqrt(); model.order()];
        for (&(u, v, _), spring) in model.edges.iter().zip(&springs) {
            degrees[u as usize] += spring;
            degrees[v as usize] += spring;
        }
        let tie = degrees.iter().sum::<f64>() / model.order() as f64 / (radius * radius);
        // The Laplacian plus the ties, with the pins' rows left out.
        let apply = |vector: &[f64], tie: f64, result: &mut Vec<f64>| {
            result.clear();
            result.extend(vector.iter().map(|value| tie * value));
            for (&(u, v, _), spring) in model.edges.iter().zip(&springs) {
                let force = spring * (vector[u as usize] - vector[v as usize]);
                result[u as usize] += force;
                result[v as usize] -= force;
            }
            result[moving..].fill(0.0);
        };
        let mut positions = fractional(layout);
        let steps = (1.5 * radius) as usize + 2;
        for axis in 0..d {
            // Conjugate gradients, preconditioned by the diagonal, on the displacement from the cells.
            let mut residual = Vec::new();
            let mut image = Vec::new();
            apply(&positions.iter().skip(axis).step_by(d).map(|x| -x).collect::<Vec<_>>(), 0.0, &mut residual);
            let mut direction = vec![0.0; model.order()];
            let mut previous = 1.0;
            let scales: Vec<f64> = degrees.iter().map(|degree| 1.0 / (degree + tie)).collect();
            for _ in 0..steps {
                let size: f64 = residual.iter().zip(&scales).map(|(r, scale)| r * r * scale).sum();
                direction
                    .iter_mut()
                    .zip(residual.iter().zip(&scales))
                    .for_each(|(p, (r, scale))| *p = r * scale + size / previous * *p);
                apply(&direction, tie, &mut image);
                let step = size / dot(&direction, &image);
                if !step.is_normal() {
                    break;
                }
                positions.iter_mut().skip(axis).step_by(d).zip(&direction).for_each(|(x, p)| *x += step * p);
                residual.iter_mut().zip(&image).for_each(|(r, image)| *r -= step * image);
                previous = size;
            }
        }
        self.work += (d * steps * (model.edges.len() + 2 * model.order()) * 3 / 2 + 6 * model.edges.len()) as u64;
        positions
    }
}

fn fractional(layout: &[i32]) -> Vec<f64> {
    layout.iter().copied().map(f64::from).collect()
}

fn standardise(axis: &mut Axis) {
    let deviation = (dot(axis, axis) / axis.len() as f64).sqrt().max(1e-300);
    axis.iter_mut().for_each(|value| *value /= deviation);
}

/// The low and high corners of a box with fractional sides.
type Bounds = ([f64; crate::problem::limits::DIMENSION], [f64; crate::problem::limits::DIMENSION]);

/// Gives each component a box in proportion to its size. One that has most of the vertices keeps the whole box.
fn share_box(components: &[Vec<u32>], low: [f64; 8], high: [f64; 8], dimension: usize, boxes: &mut Vec<Bounds>) {
    let total: usize = components.iter().map(Vec::len).sum();
    let [first, rest @ ..] = components else { return };
    if first.len() * 10 >= total * 9 || rest.is_empty() {
        boxes.push((low, high));
        return share_box(rest, low, high, dimension, boxes);
    }
    let mut size = 0;
    let half = components
        .iter()
        .take_while(|members| {
            (size == 0 || 2 * (size + members.len()) <= total) && {
                size += members.len();
                true
            }
        })
        .count();
    let axis = (0..dimension).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap_or(0);
    let mut middle_low = low;
    let mut middle_high = high;
    middle_low[axis] += (high[axis] - low[axis]) * size as f64 / total as f64;
    middle_high[axis] = middle_low[axis];
    share_box(&components[..half], low, middle_high, dimension, boxes);
    share_box(&components[half..], middle_low, high, dimension, boxes);
}
