//! Step 1, and Section 2.2.1: the clusters C_1 … C_k, by the partition of Călinescu, Karloff and Rabani (CKR).
//!
//! Draw a factor α in [1, 2) and an order of the pins. Each vertex joins the first pin within α times its
//! distance to the nearest pin. Takes O(m log k log n) expected time.
//!
//! Not in the paper: vertices that reach no pin, and so all vertices when k = 0, form one more cluster, which
//! gathers at the centre of the board.

use super::Chosen;
use crate::problem::{Cell, NONE, Problem};
use crate::random::Random;
use crate::relax::Paths;
use serde::{Deserialize, Serialize};

/// The margin covers the search's rounding when α is all but 1.
const MIN_ALPHA: f64 = 1.0 + 1e-6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Clustering {
    /// For each vertex, the i of its cluster C_i, which belongs to the pin t_i.
    /// The cluster past the last pin, if there is one, has no pin.
    pub cluster_of: Vec<u32>,
    /// The distance from each vertex to its cluster's pin, in the metric that the clustering used.
    pub to_pin: Vec<f64>,
    /// `None` unless CKR drew the clusters.
    pub draw: Option<Draw>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Draw {
    pub alpha: f64,
    /// The pins, in the order in which they claim vertices.
    pub pin_order: Vec<u32>,
    /// The distance from each vertex to the nearest pin.
    pub nearest: Vec<f64>,
}

impl Clustering {
    pub fn count(&self) -> usize {
        self.cluster_of.iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// The cell around which a cluster is laid out.
    pub fn anchor(problem: &Problem, cluster: usize) -> Cell {
        problem.pins.get(cluster).map_or_else(|| problem.centre(), |pin| pin.cell)
    }
}

pub fn ckr(problem: &Problem, lengths: &[f64], chosen: &Chosen, random: &mut Random) -> Clustering {
    let drawn_alpha = random.between(1.0, 2.0);
    let alpha = chosen.alpha.unwrap_or(drawn_alpha);
    let mut pin_order = random.permutation(problem.pins.len());
    chosen.reorder_pins(&mut pin_order);
    let mut paths = Paths::new(problem.order());
    let pins: Vec<u32> = problem.pins.iter().map(|pin| pin.vertex).collect();
    paths.search(problem, lengths, &pins, |_, _| true);
    let nearest: Vec<f64> = (0..problem.order()).map(|vertex| paths.distance(vertex)).collect();

    let unclaimed = pins.len() as u32;
    let mut cluster_of = vec![unclaimed; problem.order()];
    let mut to_pin = vec![0.0; problem.order()];
    // A pin can only claim vertices to which it is nearer than every earlier pin, so the labels are kept.
    paths.clear();
    for &pin in &pin_order {
        paths.search(problem, lengths, &[pins[pin as usize]], |vertex, distance| {
            if cluster_of[vertex] == unclaimed && distance <= alpha.max(MIN_ALPHA) * nearest[vertex] {
                cluster_of[vertex] = pin;
                to_pin[vertex] = distance;
            }
            true
        });
    }
    Clustering { cluster_of, to_pin, draw: Some(Draw { alpha, pin_order, nearest }) }
}

/// The obvious way: each vertex joins its nearest pin. An edge on the border between two pins is then always cut.
pub fn nearest_pin(problem: &Problem, lengths: &[f64]) -> Clustering {
    let pins: Vec<u32> = problem.pins.iter().map(|pin| pin.vertex).collect();
    let mut paths = Paths::new(problem.order());
    paths.search(problem, lengths, &pins, |_, _| true);
    let mut cluster_of = vec![pins.len() as u32; problem.order()];
    let mut to_pin = vec![0.0; problem.order()];
    for vertex in paths.settled.iter().map(|&vertex| vertex as usize) {
        let label = paths.labels[vertex];
        cluster_of[vertex] =
            problem.pin_index(vertex).map_or_else(|| cluster_of[label.parent as usize], |pin| pin as u32);
        to_pin[vertex] = label.distance;
    }
    Clustering { cluster_of, to_pin, draw: None }
}

/// Someone else's clusters. A vertex that no path joins to its pin counts as being at it.
pub fn as_given(problem: &Problem, lengths: &[f64], cluster_of: &[u32]) -> Clustering {
    let mut clustering = Clustering { cluster_of: cluster_of.to_vec(), to_pin: Vec::new(), draw: None };
    let counts = |(distance, &cluster): (f64, &u32)| distance.is_finite() && (cluster as usize) < problem.pins.len();
    let distances = distances_within(problem, lengths, &clustering).into_iter().zip(cluster_of);
    clustering.to_pin = distances.map(|entry| if counts(entry) { entry.0 } else { 0.0 }).collect();
    clustering
}

/// Each vertex's distance from its cluster's pin, or from the first vertex of the cluster that has none.
pub fn distances_within(problem: &Problem, lengths: &[f64], clustering: &Clustering) -> Vec<f64> {
    let mut sizes = vec![0_usize; clustering.count()];
    let mut sources = vec![NONE; clustering.count()];
    for (vertex, &cluster) in clustering.cluster_of.iter().enumerate().rev() {
        sizes[cluster as usize] += 1;
        sources[cluster as usize] = problem.pins.get(cluster as usize).map_or(vertex as u32, |pin| pin.vertex);
    }
    let mut distances = vec![f64::INFINITY; problem.order()];
    let mut paths = Paths::new(problem.order());
    for (cluster, (source, mut unreached)) in sources.into_iter().zip(sizes).enumerate() {
        paths.clear();
        paths.search(problem, lengths, &[source], |vertex, distance| {
            if clustering.cluster_of[vertex] as usize == cluster {
                distances[vertex] = distance;
                unreached -= 1;
            }
            unreached > 0
        });
    }
    distances
}
