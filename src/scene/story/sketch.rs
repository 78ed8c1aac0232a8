//! Where to draw vertices that have no cell yet. These are pictures only: no algorithm reads them.

use pinlay_core::problem::{Block, Cell, Problem};
use pinlay_core::random::{Random, Stream};
use pinlay_core::relax::{Metric, Paths};
use serde::{Deserialize, Serialize};

/// Up to this many vertices, a sketch is fitted to every distance of the metric.
const MAX_FITTED: usize = 300;
const FITTING_SWEEPS: usize = 20;
/// Dots are set this many cells apart, whatever the metric says, so that none hides another.
const MIN_GAP: f32 = 0.8;
const PARTING_SWEEPS: usize = 20;
/// A dot that parting leaves nearer than this to another, as in a corner behind a pin, is lifted to a clear spot.
const CLEAR_GAP: f32 = 0.65;
/// A clear spot is sought on so many rings round the dot, this far apart, at so many points on each.
const RINGS: u16 = 40;
const RING_STEP: f32 = 0.15;
const POINTS_PER_RING: u16 = 24;
/// Distances are shrunk to this share of what the board has room for, so that dots do not line up along its border.
const FILLED_SHARE: f32 = 0.92;
/// A larger graph is roughly placed, and then this many sweeps make its edges run smoothly.
const SMOOTHING_SWEEPS: usize = 6;

/// Fractional coordinates for each vertex. A row gets a second axis, so that vertices can float above it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sketch {
    axes: usize,
    coordinates: Vec<f32>,
}

impl Sketch {
    pub fn of_cells(problem: &Problem, cells: &[Cell]) -> Self {
        let axes = problem.dimension().max(2);
        Self {
            axes,
            coordinates: cells.iter().flat_map(|cell| cell.0.into_iter().take(axes)).map(|at| at as f32).collect(),
        }
    }

    pub fn at(&self, vertex: usize) -> &[f32] {
        &self.coordinates[vertex * self.axes..][..self.axes]
    }

    pub fn at_mut(&mut self, vertex: usize) -> &mut [f32] {
        &mut self.coordinates[vertex * self.axes..][..self.axes]
    }

    /// The points of a sketch that has two axes.
    fn points(&mut self) -> &mut [[f32; 2]] {
        self.coordinates.as_chunks_mut().0
    }

    /// Stress majorisation in the plane: each free vertex moves to where its distances to all others fit `lengths` best.
    fn fit(&mut self, problem: &Problem, lengths: &[f64], bounds: Block) {
        let mut paths = Paths::new(problem.order());
        let from = |source: usize| {
            paths.clear();
            paths.search(problem, lengths, &[source as u32], |_, _| true);
            // A distance counts by its inverse square. A vertex itself, and any out of reach, count for nothing.
            let inverse =
                |other: usize| if other == source { 0.0 } else { 1.0 / (paths.distance(other) as f32).max(MIN_GAP) };
            (source, (0..problem.order()).map(inverse).collect::<Vec<_>>())
        };
        let mut inverses: Vec<(usize, Vec<f32>)> = problem.free_vertices().map(from).collect();
        let points = self.points();
        // A row has the room above it to grow into.
        let least_excess = if problem.dimension() == 1 { 0.0 } else { 1.0 };
        let excess = excess(points, &inverses).max(least_excess);
        for inverse in inverses.iter_mut().flat_map(|(_, inverses)| inverses) {
            *inverse = (*inverse * excess).min(1.0 / MIN_GAP);
        }
        for (vertex, inverses) in (0..FITTING_SWEEPS).flat_map(|_| &inverses) {
            let [x, y] = points[*vertex];
            let mut sum = [0.0; 2];
            let mut total = 0.0;
            for (&[other_x, other_y], &inverse) in points.iter().zip(inverses) {
                let weight = inverse * inverse;
                let push = inverse / gap([x, y], [other_x, other_y]);
                sum[0] += weight * other_x + push * (x - other_x);
                sum[1] += weight * other_y + push * (y - other_y);
                total += weight;
            }
            if total > 0.0 {
                points[*vertex] = [0, 1].map(|axis| within(bounds, axis, sum[axis] / total));
            }
        }
        self.part(problem, bounds);
        self.lift_hidden(problem, bounds);
    }

    fn lift_hidden(&mut self, problem: &Problem, bounds: Block) {
        let points = self.points();
        for vertex in problem.free_vertices() {
            let clearance = |spot: [f32; 2]| {
                let others = (0..points.len()).filter(|&other| other != vertex);
                others.map(|other| gap(spot, points[other])).fold(CLEAR_GAP, f32::min)
            };
            let [x, y] = points[vertex];
            let spot = |index: u16| {
                let radius = RING_STEP * f32::from(1 + index / POINTS_PER_RING);
                let angle = std::f32::consts::TAU * f32::from(index) / f32::from(POINTS_PER_RING);
                let (sine, cosine) = libm::sincosf(angle);
                [within(bounds, 0, x + radius * cosine), within(bounds, 1, y + radius * sine)]
            };
            // On a full board no spot may be quite clear, and the roomiest has to do.
            let mut roomiest = [x, y];
            let mut most_room = clearance(roomiest);
            for index in 0..RINGS * POINTS_PER_RING {
                if most_room == CLEAR_GAP {
                    break;
                }
                let room = clearance(spot(index));
                if room > most_room {
                    roomiest = spot(index);
                    most_room = room;
                }
            }
            points[vertex] = roomiest;
        }
    }

    fn part(&mut self, problem: &Problem, bounds: Block) {
        let points = self.points();
        for _ in 0..PARTING_SWEEPS {
            for vertex in problem.free_vertices() {
                for other in 0..points.len() {
                    let own = points[vertex];
                    let near = points[other];
                    if squared_gap(own, near) >= MIN_GAP * MIN_GAP || other == vertex {
                        continue;
                    }
                    let gap = gap(own, near);
                    points[vertex] = [0, 1].map(|axis| {
                        // The nudge parts two dots that lie on one point.
                        let nudge = if (vertex + axis) % 2 == 0 { 0.05 } else { -0.05 };
                        let away = (own[axis] - near[axis]) / gap + nudge;
                        within(bounds, axis, own[axis] + 0.6 * (MIN_GAP - gap) * away)
                    });
                }
            }
        }
    }

    /// The graph's own shape in the plane, or as much of it as pins and cells leave.
    fn of_large_graph(problem: &Problem) -> Self {
        let shape = problem.pins.is_empty().then(|| pinlay_core::best::rough_shape(problem)).flatten();
        let mut sketch = match shape {
            Some(shape) => Self { axes: 2, coordinates: shape.into_iter().map(|at| at as f32).collect() },
            None => Self::of_cells(problem, &pinlay_core::best::rough_placement(problem)),
        };
        let points = sketch.points();
        for vertex in (0..SMOOTHING_SWEEPS).flat_map(|_| problem.free_vertices()) {
            let arcs = problem.graph.arcs(vertex);
            let sum = |axis: usize| arcs.iter().map(|arc| points[arc.to as usize][axis]).sum::<f32>();
            points[vertex] = [0, 1].map(|axis| (points[vertex][axis] + sum(axis)) / (arcs.len() + 1) as f32);
        }
        sketch
    }

    pub fn coordinates(&self) -> &[f32] {
        &self.coordinates
    }

    /// Does nothing unless there is a finite number for every coordinate.
    pub fn set_coordinates(&mut self, coordinates: &[f32]) {
        if coordinates.len() == self.coordinates.len() && coordinates.iter().all(|at| at.is_finite()) {
            self.coordinates = coordinates.to_vec();
        }
    }
}

/// How many times larger the wanted distances are than there is room for, judging by `points`.
fn excess(points: &[[f32; 2]], inverses: &[(usize, Vec<f32>)]) -> f32 {
    let mut wanted = 0.0;
    let mut room = f32::MIN_POSITIVE;
    for (vertex, inverses) in inverses {
        for (&other, inverse) in points.iter().zip(inverses).filter(|&(_, &inverse)| inverse > 0.0) {
            wanted += 1.0 / inverse;
            room += FILLED_SHARE * gap(points[*vertex], other);
        }
    }
    wanted / room
}

fn squared_gap(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)
}

/// Never so small that dividing by it overflows.
fn gap(a: [f32; 2], b: [f32; 2]) -> f32 {
    squared_gap(a, b).sqrt().max(1e-3)
}

fn within(bounds: Block, axis: usize, coordinate: f32) -> f32 {
    coordinate.clamp(bounds.low.0[axis] as f32 - 0.15, bounds.high.0[axis] as f32 + 0.15)
}

/// The loose sketch, in which every edge wants to be one cell long, and then the metric's.
pub fn sketches(problem: &Problem, metric: Option<&Metric>) -> Vec<Sketch> {
    if problem.order() > MAX_FITTED && problem.dimension() == 2 {
        return vec![Sketch::of_large_graph(problem)];
    }
    let mut loose = Sketch::of_cells(problem, &pinlay_core::best::rough_placement(problem));
    let mut random = Random::new(0, Stream::Example);
    let mut bounds = problem.board.block();
    let height = (problem.order() as f64 / 5.0).clamp(2.0, 1e4);
    if problem.dimension() == 1 {
        bounds.low.0[1] = -height.ceil() as i32;
        bounds.high.0[1] = -1;
    }
    for vertex in problem.free_vertices() {
        loose.at_mut(vertex).iter_mut().for_each(|at| *at += random.between(-0.25, 0.25) as f32);
        if problem.dimension() == 1 {
            loose.at_mut(vertex)[1] = -random.between(1.0, height) as f32;
        }
    }
    // Layers side by side would hide whatever a fit gained.
    if problem.order() > MAX_FITTED || problem.dimension() > 2 {
        return vec![loose];
    }
    loose.fit(problem, &vec![1.0; problem.graph.edges.len()], bounds);
    let fitted = metric.map(|metric| {
        let mut fitted = loose.clone();
        fitted.fit(problem, &metric.lengths, bounds);
        fitted
    });
    [loose].into_iter().chain(fitted).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use pinlay_core::examples::{EXAMPLES, Source};
    use pinlay_core::relax::Rows;
    use pinlay_core::testing::{example, relaxed};

    #[test]
    fn no_dot_hides_another_in_the_gallery() {
        const DOT_WIDTH: f32 = 0.54;
        for name in EXAMPLES.iter().filter(|entry| matches!(entry.source, Source::Gallery(_))).map(|entry| entry.name) {
            let problem = example(name);
            if problem.dimension() > 2 || problem.order() > MAX_FITTED {
                continue;
            }
            for mut sketch in sketches(&problem, Some(&relaxed(&problem, Rows::Lattice).metric())) {
                let points = sketch.points();
                for (index, &point) in points.iter().enumerate() {
                    assert!(points[..index].iter().all(|&other| gap(point, other) > DOT_WIDTH), "{name}");
                }
            }
        }
    }
}
