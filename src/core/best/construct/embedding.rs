//! A first layout from the graph's shape: each component's Pivot MDS coordinates, oriented to suit the lattice and
//! the pins, and stretched over the component's box. Pivot MDS takes most of the time.

use super::components::{self, Bounds};
use super::legalise;
use super::pivot_mds::{self, Axis, Ruler, TINY};
use crate::best::model::{Layout, Model, cheapest, dot};
use crate::problem::Isometry;
use crate::random::Random;
use std::f64::consts::PI;

/// On a long board the leading axes after the first are its harmonics, so this many more are tried for the last.
const SPARE_AXES: usize = 8;
/// A board is long if one side is this many times another.
const LONG_ASPECT: i64 = 2;

// More pivots give a truer shape, and fewer give quicker and more varied ones.
const LIKELIEST_PIVOTS: usize = 32;
const MIN_PIVOTS: usize = 12;
const PIVOT_SPREAD: usize = 24;

// How varied starts differ. Each trades the likeliest choice for the chance of a better fold.
/// One in this many takes its last axis from the first few spare ones.
const STARTS_PER_SPARE_AXIS: usize = 4;
const FIRST_SPARE_AXES: usize = 2;
/// One in this many is aligned with the lattice. The others are rotated at random.
const STARTS_PER_ALIGNMENT: usize = 3;

// An orientation is judged on a sample of the edges. A larger one would be surer, and slower.
const SAMPLED_VERTICES: usize = 2000;
const SAMPLED_EDGES_PER_VERTEX: usize = 8;

mod work {
    pub const EIGENVECTORS: u64 = 300_000;
    // For each pivot.
    pub const EDGE: usize = 10;
    pub const VERTEX: usize = 40;
    /// To judge orientations on one edge. It grows fourfold with each axis.
    pub const SAMPLED_EDGE: u64 = 10;
}

/// Whether a start takes the likeliest choice at each step, or varies them so as to differ from other starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Choices {
    Likeliest,
    Varied,
    /// For a graph that stands in for nets. Light edges are long, and run in no particular direction.
    Nets,
}

/// Positions that follow the graph's shape, and a cell near each for every vertex, pins too.
pub fn embed(model: &Model, choices: Choices, random: &mut Random, work: &mut u64) -> (Vec<f64>, Layout) {
    let d = model.dimension;
    let is_varied = choices == Choices::Varied;
    let is_long = (0..d).any(|a| (0..d).any(|b| model.core.side(a) >= LONG_ASPECT * model.core.side(b)));
    let wanted = if is_long || is_varied { d + SPARE_AXES } else { d };
    let pivots = if is_varied { MIN_PIVOTS + random.below(PIVOT_SPREAD) } else { LIKELIEST_PIVOTS };
    let pivot_work = work::EDGE * model.edges.len() + work::VERTEX * model.order();
    *work += work::EIGENVECTORS + pivots as u64 * pivot_work as u64;

    let components = components::find(model);
    let boxes = components::boxes(&components, model.core, d);
    let mut embedding = Embedding { model, choices, positions: vec![0.0; model.order() * d] };
    let mut ruler = Ruler::new(model, choices == Choices::Nets);
    // The largest component comes last, so its axes are the ones kept.
    let mut axes = Vec::new();
    for (members, bounds) in components.iter().zip(&boxes).rev() {
        axes = pivot_mds::axes(&mut ruler, members, wanted, pivots, random);
        embedding.fit(members, axes[..d].to_vec(), bounds, random, work);
    }

    let last_axes = if is_long {
        (d - 1..wanted).collect()
    } else if is_varied && random.below(STARTS_PER_SPARE_AXIS) == 0 {
        vec![d + random.below(FIRST_SPARE_AXES)]
    } else {
        vec![d - 1]
    };
    let with_last_axis = |last: usize| {
        let chosen = axes[..d - 1].iter().chain([&axes[last]]).cloned().collect();
        embedding.fit(&components[0], chosen, &boxes[0], random, work);
        (embedding.positions.clone(), legalise::in_core(model, &embedding.positions, model.order(), work))
    };
    cheapest(last_axes.into_iter().map(with_last_axis), |(_, layout)| model.cost(layout)).unwrap_or_default()
}

struct Embedding<'a> {
    model: &'a Model,
    choices: Choices,
    positions: Vec<f64>,
}

impl Embedding<'_> {
    /// Stretches a component's shape over its box, in the orientation that suits its edges and pins best.
    fn fit(&mut self, members: &[u32], mut axes: Vec<Axis>, bounds: &Bounds, random: &mut Random, work: &mut u64) {
        let model = self.model;
        let d = model.dimension;
        let edges = sample_edges(model, members);
        axes.iter_mut().for_each(standardise);
        if self.choices == Choices::Nets {
            // A box's corners lie along its diagonals.
            let spokes =
                |xs: &Axis, ys: &Axis| mean_direction(xs.iter().copied().zip(ys.iter().copied()), true) + PI / 4.0;
            align_with_lattice(&mut axes, spokes);
        } else if self.choices == Choices::Likeliest || random.below(STARTS_PER_ALIGNMENT) == 0 {
            let along = |xs: &Axis, ys: &Axis| {
                mean_direction(edges.iter().map(|&(u, v)| (xs[u] - xs[v], ys[u] - ys[v])), false)
            };
            align_with_lattice(&mut axes, along);
        } else {
            for axis in 1..d {
                rotate(&mut axes, axis - 1, axis, random.between(0.0, PI));
            }
        }

        let position = |isometry: &Isometry, member: usize, axis: usize| {
            // A uniform spread over a side has a standard deviation of side / √12.
            let offset = axes[isometry.source[axis]][member] * bounds.side(axis) / 12_f64.sqrt();
            if isometry.reverses(axis) { bounds.middle(axis) - offset } else { bounds.middle(axis) + offset }
        };
        let first_pin = members.partition_point(|&vertex| (vertex as usize) < model.movers);
        let misfit = |isometry: &Isometry| {
            let edge_length =
                |&(u, v): &(usize, usize)| length(d, |axis| position(isometry, u, axis) - position(isometry, v, axis));
            let distance_from_home = |pin: usize| {
                let home = model.pin_cell(members[pin] as usize);
                length(d, |axis| position(isometry, pin, axis) - f64::from(home.0[axis]))
            };
            let mean_length = edges.iter().map(edge_length).sum::<f64>() / edges.len().max(1) as f64;
            mean_length * members.len() as f64 / 2.0 + (first_pin..members.len()).map(distance_from_home).sum::<f64>()
        };
        let Some(isometry) = cheapest(Isometry::all(d), misfit) else { return };
        for (member, &vertex) in members.iter().enumerate() {
            for axis in 0..d {
                self.positions[vertex as usize * d + axis] = position(&isometry, member, axis);
            }
        }
        *work += (edges.len() as u64 * work::SAMPLED_EDGE) << (2 * Isometry::moved_axes(d));
    }
}

/// Some of a component's edges, each as two indices into `members`.
fn sample_edges(model: &Model, members: &[u32]) -> Vec<(usize, usize)> {
    let member_of = |vertex: usize| members.binary_search(&(vertex as u32)).unwrap_or(0);
    let mut edges = Vec::new();
    for member in (0..members.len()).step_by(members.len() / SAMPLED_VERTICES + 1) {
        let neighbours = model.neighbours(members[member] as usize).take(SAMPLED_EDGES_PER_VERTEX);
        edges.extend(neighbours.map(|(neighbour, _)| (member, member_of(neighbour))));
    }
    edges
}

fn length(dimension: usize, gap: impl Fn(usize) -> f64) -> f64 {
    (0..dimension).map(|axis| gap(axis).powi(2)).sum::<f64>().sqrt()
}

fn standardise(axis: &mut Axis) {
    let deviation = (dot(axis, axis) / axis.len() as f64).sqrt().max(TINY);
    for value in axis {
        *value /= deviation;
    }
}

fn rotate(axes: &mut [Axis], first: usize, second: usize, angle: f64) {
    let Ok([xs, ys]) = axes.get_disjoint_mut([first, second]) else { return };
    let (sine, cosine) = libm::sincos(angle);
    for (x, y) in xs.iter_mut().zip(ys) {
        let rotated_x = cosine * *x - sine * *y;
        *y = sine * *x + cosine * *y;
        *x = rotated_x;
    }
}

/// Rotates the shape until the `direction` in each plane is that of the axes. MDS leaves a square at any angle.
fn align_with_lattice(axes: &mut [Axis], direction: impl Fn(&Axis, &Axis) -> f64) {
    // Past two axes, aligning one plane disturbs the others, so it takes more passes.
    let passes = (2 * axes.len()).saturating_sub(3);
    for _ in 0..passes {
        for first in 0..axes.len() {
            for second in 0..first {
                let angle = direction(&axes[first], &axes[second]);
                rotate(axes, first, second, -angle);
            }
        }
    }
}

/// The angle at which `vectors` run, up to a right angle.
fn mean_direction(vectors: impl Iterator<Item = (f64, f64)>, favours_long: bool) -> f64 {
    // Raising a direction to the fourth power makes the four axis directions agree, so they can be averaged.
    let mut real = 0.0;
    let mut imaginary = 0.0;
    for (x, y) in vectors {
        let square_real = x * x - y * y;
        let square_imaginary = 2.0 * x * y;
        let size = if favours_long { 1.0 } else { (x * x + y * y).max(TINY) };
        real += (square_real * square_real - square_imaginary * square_imaginary) / size;
        imaginary += 2.0 * square_real * square_imaginary / size;
    }
    libm::atan2(imaginary, real) / 4.0
}
