//! Pivot MDS (Brandes and Pich, 2006): coordinates whose distances follow a graph's hop counts.
//!
//! Hop counts from a few far-flung pivots are squared and double-centred, and the leading eigenvectors of that thin
//! matrix are the coordinates. O(pivots × edges) time, O(pivots × n) memory.

use crate::best::model::{Model, dot};
use crate::problem::NONE;
use crate::random::Random;

/// The eigenvectors are found from about this many rows. More would be more exact, and slower.
const SAMPLE: usize = 4000;
/// More power iterations would tell close eigenvalues apart, which a shape that is rotated afterwards seldom needs.
const MAX_ITERATIONS: usize = 40;
/// Where weights are heeded, an edge of the mean weight has this length, and others go by this power of their weight.
/// For the cliques that stand in for nets, that follows the width of the least box that holds the net.
const USUAL_LENGTH: f64 = 12.0;
const LENGTH_POWER: f64 = 0.35;
const MAX_LENGTH: usize = 63;
/// A weight's length depends on its exponent and its next two bits.
const DROPPED_BITS: u32 = 21;
/// Keeps a division by a length of 0 finite.
pub const TINY: f64 = 1e-300;

/// One coordinate of every vertex of a component.
pub type Axis = Vec<f64>;

/// The `wanted` leading axes of the component `members`, each with mean 0.
pub fn axes(ruler: &mut Ruler, members: &[u32], wanted: usize, pivots: usize, random: &mut Random) -> Vec<Axis> {
    let count = members.len();
    let columns = double_centred_squares(ruler, members, pivots.min(count), random);
    let sampled = |column: &Vec<f32>| column.iter().step_by(count / SAMPLE + 1).map(|&x| f64::from(x)).collect();
    let sample: Vec<Vec<f64>> = columns.iter().map(sampled).collect();
    let gram: Vec<Vec<f64>> = sample.iter().map(|a| sample.iter().map(|b| dot(a, b)).collect()).collect();
    let project = |eigenvector: Vec<f64>| {
        let mut axis = vec![0.0; count];
        for (column, share) in columns.iter().zip(eigenvector) {
            for (sum, &value) in axis.iter_mut().zip(column) {
                *sum += share * f64::from(value);
            }
        }
        axis
    };
    leading_eigenvectors(&gram, wanted, random).into_iter().map(project).collect()
}

/// A column for each pivot. Each pivot after the first is the member farthest from those before it.
fn double_centred_squares(ruler: &mut Ruler, members: &[u32], pivots: usize, random: &mut Random) -> Vec<Vec<f32>> {
    let count = members.len();
    let mut to_nearest_pivot = vec![NONE; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f32>> = Vec::new();
    for _ in 0..pivots {
        ruler.measure(members, members[pivot]);
        let hops = &ruler.distances;
        let squares = members.iter().map(|&vertex| f64::from(hops[vertex as usize]).powi(2));
        let mean = squares.clone().sum::<f64>() / count as f64;
        columns.push(squares.map(|square| (square - mean) as f32).collect());
        for (nearest, &vertex) in to_nearest_pivot.iter_mut().zip(members) {
            *nearest = hops[vertex as usize].min(*nearest);
        }
        pivot = (0..count).max_by_key(|&member| to_nearest_pivot[member]).unwrap_or(0);
    }
    for member in 0..count {
        let mean = columns.iter().map(|column| column[member]).sum::<f32>() / pivots as f32;
        for column in &mut columns {
            column[member] -= mean;
        }
    }
    columns
}

/// Measures shortest paths, in which each edge has a small whole length. Dial's algorithm, in O(edges) time.
pub struct Ruler<'a> {
    model: &'a Model,
    /// For each leading part of a weight's bits.
    lengths: Vec<u8>,
    distances: Vec<u32>,
}

impl<'a> Ruler<'a> {
    /// Counts hops, or takes light edges as long ones.
    pub fn new(model: &'a Model, heeds_weights: bool) -> Self {
        let length = |leading: u32| match f64::from(f32::from_bits(leading << DROPPED_BITS)) {
            weight if heeds_weights => {
                (USUAL_LENGTH * libm::pow(weight, -LENGTH_POWER)).clamp(1.0, MAX_LENGTH as f64) as u8
            }
            _ => 1,
        };
        let lengths = (0..=f32::INFINITY.to_bits() >> DROPPED_BITS).map(length).collect();
        Self { model, lengths, distances: vec![NONE; model.order()] }
    }

    /// Fills in the distances from `root` over its component, `members`.
    fn measure(&mut self, members: &[u32], root: u32) {
        members.iter().for_each(|&vertex| self.distances[vertex as usize] = NONE);
        self.distances[root as usize] = 0;
        let mut buckets: [Vec<u32>; MAX_LENGTH + 1] = std::array::from_fn(|_| Vec::new());
        buckets[0].push(root);
        let (mut distance, mut furthest) = (0, 0);
        while distance <= furthest {
            while let Some(vertex) = buckets[distance as usize % buckets.len()].pop() {
                let is_current = self.distances[vertex as usize] == distance;
                for quad in self.model.quads(vertex as usize).iter().take_while(|_| is_current) {
                    for (to, weight) in quad.to.into_iter().zip(quad.weights.to_array()) {
                        let further = distance + u32::from(self.lengths[(weight.to_bits() >> DROPPED_BITS) as usize]);
                        if further < self.distances[to as usize] {
                            self.distances[to as usize] = further;
                            furthest = furthest.max(further);
                            buckets[further as usize % buckets.len()].push(to);
                        }
                    }
                }
            }
            distance += 1;
        }
    }
}

/// Power iteration, kept orthogonal to the vectors already found.
fn leading_eigenvectors(matrix: &[Vec<f64>], wanted: usize, random: &mut Random) -> Vec<Vec<f64>> {
    let mut found: Vec<Vec<f64>> = Vec::new();
    for _ in 0..wanted {
        let mut vector: Vec<f64> = matrix.iter().map(|_| random.between(-1.0, 1.0)).collect();
        for _ in 0..matrix.len().min(MAX_ITERATIONS) {
            vector = matrix.iter().map(|row| dot(row, &vector)).collect();
            for earlier in &found {
                let share = dot(earlier, &vector);
                for (value, earlier) in vector.iter_mut().zip(earlier) {
                    *value -= share * earlier;
                }
            }
            let length = dot(&vector, &vector).sqrt().max(TINY);
            for value in &mut vector {
                *value /= length;
            }
        }
        found.push(vector);
    }
    found
}
