//! Finds rows that a set of edge lengths violates, one source vertex at a time.

use super::paths::Paths;
use super::rows::{Rows, Spreading, distance_error, distance_rounded_down};
use crate::problem::{NONE, Problem, add_down};

/// Violations below this share of a row's demand are rounding error.
pub const TOLERANCE: f64 = 1e-8;

/// Σ times × length ≥ demand, over distinct edges. Hops between pins are constants, already taken off the demand.
/// The demand is rounded down, so every legal placement meets the row.
#[derive(Clone)]
pub struct Row {
    pub entries: Vec<(u32, f32)>,
    pub demand: f64,
}

impl Row {
    pub fn total(&self, lengths: &[f64]) -> f64 {
        self.entries.iter().map(|&(edge, times)| f64::from(times) * lengths[edge as usize]).sum()
    }
}

/// A violated spreading row: the `size` vertices nearest to `source` are nearer, in all, than cells allow.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct Crowd {
    pub source: u32,
    pub size: usize,
    /// The sum of their distances from `source`, and the least that the row allows.
    pub sum: f64,
    pub required: f64,
}

/// The row, among those over at most `max` vertices, that `lengths` miss by the largest share.
pub fn most_crowded(problem: &Problem, rows: Rows, lengths: &[f64], max: usize) -> Option<Crowd> {
    let required = Spreading::required(problem, rows, max.min(problem.order() - 1));
    let mut paths = Paths::new(problem.order());
    let mut worst: Option<Crowd> = None;
    for source in 0..problem.order() as u32 {
        let mut size = 0;
        let mut sum = 0.0;
        paths.clear();
        paths.search(problem, lengths, &[source], |_, distance| {
            sum += distance;
            if sum < required[size] * worst.map_or(1.0 - TOLERANCE, |worst| worst.sum / worst.required) {
                worst = Some(Crowd { source, size, sum, required: required[size] });
            }
            size += 1;
            size < required.len()
        });
    }
    worst
}

/// The running sum over one family of sets, and the worst prefix so far.
struct Tally<'a> {
    required: &'a [f64],
    free_only: bool,
    members: usize,
    sum: f64,
    score: f64,
    /// How many settled vertices the worst prefix spans, and how many of them count.
    worst: Option<(usize, usize)>,
}

impl Tally<'_> {
    /// Adds the vertex settled `place`th, and tells whether a later one could still make a worse prefix.
    fn add(&mut self, place: usize, distance: f64, is_free: bool) -> bool {
        let [.., before_last, last] = *self.required else { return false };
        if is_free || !self.free_only {
            self.members += 1;
            self.sum += distance;
            let required = self.required[self.members];
            // Dividing by the root of the demand weighs small and large sets about as the rows' norms do.
            let score = (required - self.sum) / required.sqrt();
            if required - self.sum > TOLERANCE * required && score > self.score {
                self.score = score;
                self.worst = Some((place + 1, self.members));
            }
        }
        // The least over several cells need not be convex, so its last step does not bound the others.
        self.free_only || distance < last - before_last
    }
}

pub struct Separator {
    pub spreading: Spreading,
    pub paths: Paths,
    below: Vec<f32>,
}

impl Separator {
    pub fn new(problem: &Problem, spreading: Spreading) -> Self {
        Self { spreading, paths: Paths::new(problem.order()), below: vec![0.0; problem.order()] }
    }

    /// The most violated rows from `source`, among sets of its `reach` nearest vertices.
    pub fn violated(&mut self, problem: &Problem, lengths: &[f64], source: usize, reach: usize) -> Vec<Row> {
        let families = [(self.spreading.any.as_slice(), false), (self.spreading.free(problem, source), true)];
        let mut tallies = families.map(|(required, free_only)| Tally {
            required,
            free_only,
            members: 0,
            sum: 0.0,
            score: 0.0,
            worst: None,
        });
        let seeks_pins =
            problem.pins.len() > 1 && problem.pin_index(source).is_some() && !problem.graph.arcs(source).is_empty();
        let reach = if seeks_pins { reach.saturating_mul(problem.order() / problem.pins.len()) } else { reach };
        let mut place = 0;
        self.paths.clear();
        self.paths.search(problem, lengths, &[source as u32], |vertex, distance| {
            let is_free = problem.pin_index(vertex).is_none();
            let open =
                place == 0 || tallies.iter_mut().fold(false, |open, tally| tally.add(place, distance, is_free) | open);
            place += 1;
            (open || seeks_pins) && place <= reach
        });

        let prefixes =
            tallies.map(|tally| tally.worst.map(|(span, size)| (span, tally.required[size], tally.free_only)));
        let mut rows = Vec::new();
        for (span, required, free_only) in prefixes.into_iter().flatten() {
            rows.push(self.prefix_row(problem, span, required, free_only));
        }
        if seeks_pins {
            rows.extend(self.paths.settled.iter().filter_map(|&vertex| self.short_path_row(problem, vertex as usize)));
        }
        rows.retain(|row| !row.entries.is_empty());
        rows
    }

    /// Each edge of the shortest-path tree counts once for every member of the set below it.
    fn prefix_row(&mut self, problem: &Problem, span: usize, required: f64, free_only: bool) -> Row {
        let mut demand = required;
        let mut entries = Vec::with_capacity(span);
        for &vertex in self.paths.settled[1..span].iter().rev() {
            let vertex = vertex as usize;
            let label = self.paths.labels[vertex];
            let counts = !free_only || problem.pin_index(vertex).is_none();
            let times = std::mem::take(&mut self.below[vertex]) + f32::from(counts);
            self.below[label.parent as usize] += times;
            if label.edge == NONE {
                let hop = pin_distance(problem, vertex, label.parent as usize);
                let hops_rounded_up = (f64::from(times) * (hop + distance_error(problem, hop))).next_up();
                demand = add_down(demand, -hops_rounded_up);
            } else if times > 0.0 {
                entries.push((label.edge, times));
            }
        }
        self.below[self.paths.settled[0] as usize] = 0.0;
        Row { entries, demand }
    }

    /// The path that ends at the pin `end` and starts at the pin before it, if it is shorter than their distance.
    fn short_path_row(&self, problem: &Problem, end: usize) -> Option<Row> {
        problem.pin_index(end)?;
        let mut entries = Vec::new();
        let mut start = end;
        while start == end || problem.pin_index(start).is_none() {
            let label = self.paths.labels[start];
            entries.push((Some(label.edge).filter(|&edge| edge != NONE)?, 1.0));
            start = label.parent as usize;
        }
        let demand = distance_rounded_down(problem, pin_distance(problem, start, end));
        (self.paths.distance(end) - self.paths.distance(start) < demand * (1.0 - TOLERANCE))
            .then_some(Row { entries, demand })
    }
}

fn pin_distance(problem: &Problem, u: usize, v: usize) -> f64 {
    problem.pin_cell(u).zip(problem.pin_cell(v)).map_or(0.0, |(a, b)| problem.norm.distance(a, b))
}
