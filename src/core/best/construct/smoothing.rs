//! Quadratic placement with anchors: the edges are springs, and each vertex is tied to its cell by another.
//!
//! The weaker the ties, the wider the radius over which the layout is averaged. Each axis is solved by conjugate
//! gradients, in O(radius × edges) time.

use crate::best::model::{Model, dot, fractional};

// One step of conjugate gradients carries a pull one hop. More steps come nearer the solution, and take longer.
const STEPS_PER_HOP: f64 = 1.5;
const EXTRA_STEPS: usize = 2;

mod work {
    pub const SETUP_PER_EDGE: usize = 6;
    // For every two steps.
    pub const EDGE: usize = 3;
    pub const VERTEX: usize = 6;
}

#[derive(Clone, Copy)]
pub enum Springs {
    /// An edge pulls in proportion to its length.
    Quadratic,
    /// Long edges pull no harder than short ones, as in the cost.
    Linearised,
}

/// Lets the edges pull the first `moving` vertices, so that `layout` is averaged over about `radius` hops.
pub fn smooth(model: &Model, layout: &[i32], moving: usize, radius: f64, springs: Springs, work: &mut u64) -> Vec<f64> {
    let d = model.dimension;
    let system = System::new(model, layout, moving, radius, springs);
    let steps = (STEPS_PER_HOP * radius) as usize + EXTRA_STEPS;
    let mut positions = fractional(layout);
    for axis in 0..d {
        let mut coordinates: Vec<f64> = positions.iter().skip(axis).step_by(d).copied().collect();
        system.relax(&mut coordinates, steps);
        for (position, coordinate) in positions.iter_mut().skip(axis).step_by(d).zip(coordinates) {
            *position = coordinate;
        }
    }
    let two_steps = work::EDGE * model.edges.len() + work::VERTEX * model.order();
    *work += (d * steps * two_steps / 2 + work::SETUP_PER_EDGE * model.edges.len()) as u64;
    positions
}

/// The graph's Laplacian plus the ties, without the rows of the vertices that stay.
struct System<'a> {
    model: &'a Model,
    moving: usize,
    /// For each edge.
    stiffnesses: Vec<f64>,
    tie: f64,
    /// The reciprocals of the diagonal.
    preconditioner: Vec<f64>,
}

impl<'a> System<'a> {
    fn new(model: &'a Model, layout: &[i32], moving: usize, radius: f64, springs: Springs) -> Self {
        let stiffness = |&(u, v, weight): &(u32, u32, f64)| match springs {
            Springs::Quadratic => weight,
            Springs::Linearised => weight / model.length(layout, u as usize, v as usize).max(1.0),
        };
        let stiffnesses: Vec<f64> = model.edges.iter().map(stiffness).collect();
        let mut degrees = vec![f64::MIN_POSITIVE.sqrt(); model.order()];
        for (&(u, v, _), stiffness) in model.edges.iter().zip(&stiffnesses) {
            degrees[u as usize] += stiffness;
            degrees[v as usize] += stiffness;
        }
        let tie = degrees.iter().sum::<f64>() / model.order() as f64 / (radius * radius);
        let preconditioner = degrees.iter().map(|degree| 1.0 / (degree + tie)).collect();
        Self { model, moving, stiffnesses, tie, preconditioner }
    }

    /// Multiplies `vector` by the system, with ties of strength `tie`.
    fn apply(&self, vector: &[f64], tie: f64, result: &mut Vec<f64>) {
        result.clear();
        result.extend(vector.iter().map(|value| tie * value));
        for (&(u, v, _), stiffness) in self.model.edges.iter().zip(&self.stiffnesses) {
            let force = stiffness * (vector[u as usize] - vector[v as usize]);
            result[u as usize] += force;
            result[v as usize] -= force;
        }
        result[self.moving..].fill(0.0);
    }

    /// Conjugate gradients on the displacement from `coordinates`, where the ties are slack.
    fn relax(&self, coordinates: &mut [f64], steps: usize) {
        let negated: Vec<f64> = coordinates.iter().map(|x| -x).collect();
        let mut residual = Vec::new();
        self.apply(&negated, 0.0, &mut residual);
        let mut direction = vec![0.0; coordinates.len()];
        let mut image = Vec::new();
        let mut previous_size = 1.0;
        for _ in 0..steps {
            let size: f64 = residual.iter().zip(&self.preconditioner).map(|(r, scale)| r * r * scale).sum();
            for ((p, r), scale) in direction.iter_mut().zip(&residual).zip(&self.preconditioner) {
                *p = r * scale + size / previous_size * *p;
            }
            self.apply(&direction, self.tie, &mut image);
            let step = size / dot(&direction, &image);
            if !step.is_normal() {
                break;
            }
            for (x, p) in coordinates.iter_mut().zip(&direction) {
                *x += step * p;
            }
            for (r, image) in residual.iter_mut().zip(&image) {
                *r -= step * image;
            }
            previous_size = size;
        }
    }
}
