//! Where each vertex is, and how it looks. A vertex is the same dot from start to finish.

use super::MOST_DOTS;
use super::camera::Plane;
use super::lattice::shared_cells;
use crate::problem::Cell;
use crate::scene::clock::ease;
use crate::scene::context::{Context, Known};
use crate::scene::draw::picture::{Point, at};
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub struct Dot {
    /// On the camera's plane.
    pub point: Point,
    /// 0 for the hollow dot of an unplaced vertex, 1 for a placed one.
    pub solid: f32,
    pub opacity: f32,
    /// How much of its cluster's hue it has taken on.
    pub claimed: f32,
}

/// A dot for each vertex, from its point, solidity and opacity. The pins stay on their cells.
pub fn each(context: &Context, plane: &Plane, look: impl Fn(usize) -> (Point, f64, f64)) -> Vec<Dot> {
    let mut dots = each_with_pins(context, look);
    context.problem.pins.iter().for_each(|pin| dots[pin.vertex as usize].point = plane.cell(pin.cell));
    dots
}

/// The same, where the pins move too.
pub fn each_with_pins(context: &Context, look: impl Fn(usize) -> (Point, f64, f64)) -> Vec<Dot> {
    let is_claimed = context.known >= Known::Clusters && !context.story.facts.cluster.is_empty();
    let dot = |vertex: usize| {
        let (point, solid, opacity) = look(vertex);
        match context.problem.pin_index(vertex) {
            Some(_) => Dot { point, solid: 1.0, opacity: 1.0, claimed: 1.0 },
            None => Dot { point, solid: solid as f32, opacity: opacity as f32, claimed: f32::from(is_claimed) },
        }
    };
    (0..context.problem.order()).map(dot).collect()
}

/// The point of `vertex` in the sketch numbered `index`, or in the last if there are fewer.
pub fn sketched(context: &Context, plane: &Plane, index: usize, vertex: usize) -> Point {
    let sketches = &context.story.sketches;
    plane.sketched(sketches[index.min(sketches.len() - 1)].at(vertex))
}

/// The point of `vertex` in the sketch of the metric.
pub fn floating(context: &Context, plane: &Plane, vertex: usize) -> Point {
    sketched(context, plane, usize::MAX, vertex)
}

/// Floating dots, in which those outside the chosen cluster are dimmed by the share `dimmed`.
pub fn spotlit(context: &Context, plane: &Plane, dimmed: f64, opacity: f64) -> Vec<Dot> {
    let chosen = context.chosen_cluster();
    each(context, plane, |vertex| {
        let light = if context.cluster_of(vertex) == Some(chosen) { 1.0 } else { 1.0 - 0.72 * dimmed };
        (floating(context, plane, vertex), 0.0, light * opacity)
    })
}

/// How far `vertex` has got, when each cluster's vertices set off in their order during `share`.
pub fn by_rank(context: &Context, orders: &[Vec<u32>], share: f64, vertex: usize) -> f64 {
    let facts = &context.story.facts;
    ease(2.0 * share - f64::from(facts.rank[vertex]) / orders[facts.cluster[vertex] as usize].len() as f64)
}

/// Sets vertices that share one of `cells` a little apart, so that each name can be read.
pub fn part_sharers(dots: &mut [Dot], cells: &[Cell], share: impl Fn(usize) -> f64) {
    if dots.len() > MOST_DOTS {
        return;
    }
    let shared = shared_cells(cells);
    let mut seated = vec![0; shared.len()];
    for (vertex, dot) in dots.iter_mut().enumerate() {
        let Ok(index) = shared.binary_search_by_key(&cells[vertex], |shared| shared.0) else { continue };
        seated[index] += 1;
        let (sin, cos) = libm::sincos(TAU * (0.125 + f64::from(seated[index]) / shared[index].1 as f64));
        dot.point = dot.point + at(0.24 * share(vertex) * cos, 0.24 * share(vertex) * sin);
    }
}
