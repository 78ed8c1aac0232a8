//! Where each vertex is, and how it looks. A vertex is the same dot from start to finish.

use super::MAX_DOTS;
use super::camera::{Plane, floating, sketched};
use crate::draw::picture::{Colour, Point};
use crate::views::context::{Context, Known};
use pinlay_core::problem::Cell;

/// The opacity of a vertex that a beat is not about.
pub const DIMMED: f32 = 0.2;

#[derive(Clone, Copy)]
pub struct Dot {
    /// On the camera's plane.
    pub point: Point,
    /// 0 for the hollow dot of a vertex with no cell, 1 for a placed one.
    pub solid: f32,
    pub opacity: f32,
    pub colour: Colour,
    /// The number of the hue whose outline it has.
    pub outline: u8,
}

impl Dot {
    pub fn towards(self, other: Self, share: f64) -> Self {
        let between = |from: f32, to: f32| from + (to - from) * share as f32;
        Self {
            point: self.point.towards(other.point, share),
            solid: between(self.solid, other.solid),
            opacity: between(self.opacity, other.opacity),
            colour: self.colour.towards(other.colour, share),
            outline: if share < 0.5 { self.outline } else { other.outline },
        }
    }

    pub fn in_cluster(self, context: &Context, cluster: usize) -> Self {
        Self { colour: context.hue(cluster), outline: context.hue_number(cluster) as u8, ..self }
    }
}

/// A hollow dot for each vertex, in its cluster's hue while clusters are the subject.
pub fn each(context: &Context, point: impl Fn(usize) -> Point) -> Vec<Dot> {
    let has_clusters = context.known >= Known::Clusters && context.known < Known::FinalPlacement;
    let dot = |vertex: usize| {
        let pin = context.problem.pin_index(vertex);
        let plain = Dot {
            point: point(vertex),
            solid: f32::from(pin.is_some()),
            opacity: 1.0,
            colour: context.palette.muted,
            outline: 0,
        };
        let cluster = if has_clusters { context.cluster_of(vertex) } else { pin };
        cluster.map_or(plain, |cluster| plain.in_cluster(context, cluster))
    };
    (0..context.problem.order()).map(dot).collect()
}

pub fn loose(context: &Context, plane: &Plane) -> Vec<Dot> {
    each(context, |vertex| sketched(context, plane, 0, vertex))
}

pub fn in_metric(context: &Context, plane: &Plane) -> Vec<Dot> {
    each(context, |vertex| floating(context, plane, vertex))
}

/// The sketch of the metric, with all but the chosen cluster dimmed.
pub fn one_cluster(context: &Context, plane: &Plane) -> Vec<Dot> {
    let chosen = context.chosen_cluster();
    let mut dots = in_metric(context, plane);
    for (vertex, dot) in dots.iter_mut().enumerate() {
        dot.opacity = if context.cluster_of(vertex) == Some(chosen) { 1.0 } else { DIMMED };
    }
    dots
}

/// Only the pins, while a beat is about cells.
pub fn pins_alone(context: &Context, plane: &Plane) -> Vec<Dot> {
    let mut dots = in_metric(context, plane);
    context.problem.free_vertices().for_each(|vertex| dots[vertex].opacity = 0.0);
    dots
}

/// Hollow dots on cells that are not yet theirs.
pub fn on_cells(context: &Context, plane: &Plane, cells: &[Cell]) -> Vec<Dot> {
    each(context, |vertex| plane.cell(cells[vertex]))
}

pub fn placed(context: &Context, plane: &Plane, cells: &[Cell]) -> Vec<Dot> {
    on_cells(context, plane, cells).into_iter().map(|dot| Dot { solid: 1.0, ..dot }).collect()
}

/// Dots on `cells`, with those that share one set a little apart.
pub fn sharing(context: &Context, plane: &Plane, cells: &[Cell]) -> Vec<Dot> {
    let mut dots = on_cells(context, plane, cells);
    let shared = if dots.len() <= MAX_DOTS { shared_cells(cells) } else { Vec::new() };
    let mut seated = vec![0; shared.len()];
    for vertex in context.problem.free_vertices() {
        let Ok(index) = shared.binary_search_by_key(&cells[vertex], |shared| shared.0) else { continue };
        seated[index] += 1;
        dots[vertex].point = dots[vertex].point.around(0.27, 0.375 + f64::from(seated[index]) / shared[index].1 as f64);
    }
    dots
}

/// Colours each vertex of `order` by its rank, for a graph too large to write the ranks on.
pub fn colour_by_rank(context: &Context, dots: &mut [Dot], order: &[u32]) {
    for (rank, &vertex) in
        order.iter().enumerate().filter(|(_, vertex)| context.problem.pin_index(**vertex as usize).is_none())
    {
        dots[vertex as usize].colour = context.palette.sequence(rank as f64 / order.len() as f64);
    }
}

/// The cells that several vertices share, and how many do.
pub fn shared_cells(cells: &[Cell]) -> Vec<(Cell, usize)> {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| (same[0], same.len())).collect()
}
