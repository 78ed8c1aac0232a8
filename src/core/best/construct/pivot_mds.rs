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
/// Keeps a division by a length of 0 finite.
pub const TINY: f64 = 1e-300;

/// One coordinate of every vertex of a component.
pub type Axis = Vec<f64>;

/// The `wanted` leading axes of the component `members`, each with mean 0. `hops` is scratch space for the model.
pub fn axes(
    model: &Model,
    members: &[u32],
    wanted: usize,
    pivots: usize,
    hops: &mut [u32],
    random: &mut Random,
) -> Vec<Axis> {
    let count = members.len();
    let columns = double_centred_squares(model, members, pivots.min(count), hops, random);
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
fn double_centred_squares(
    model: &Model,
    members: &[u32],
    pivots: usize,
    hops: &mut [u32],
    random: &mut Random,
) -> Vec<Vec<f32>> {
    let count = members.len();
    let mut to_nearest_pivot = vec![NONE; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f32>> = Vec::new();
    for _ in 0..pivots {
        count_hops(model, members, members[pivot], hops);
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

/// Fills in `hops` from `root` over its component, `members`.
fn count_hops(model: &Model, members: &[u32], root: u32, hops: &mut [u32]) {
    for &vertex in members {
        hops[vertex as usize] = NONE;
    }
    hops[root as usize] = 0;
    let mut queue = vec![root];
    let mut next = 0;
    while let Some(&vertex) = queue.get(next) {
        for to in model.quads(vertex as usize).iter().flat_map(|quad| quad.to) {
            if hops[to as usize] == NONE {
                hops[to as usize] = hops[vertex as usize] + 1;
                queue.push(to);
            }
        }
        next += 1;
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
