//! The graph's global shape, which swaps alone cannot find: they never undo a fold.
//!
//! Pivot MDS (Brandes and Pich): hop counts from a few far-flung pivots are squared and double-centred, and the
//! leading eigenvectors of that thin matrix are the coordinates. O(pivots × edges) time, O(pivots × n) memory.

use super::model::Model;
use crate::problem::NONE;
use crate::random::Random;
use petgraph::unionfind::UnionFind;

/// One coordinate of every vertex of a component.
pub type Axis = Vec<f64>;

/// The vertices of each component, the largest first.
pub fn components(model: &Model) -> Vec<Vec<u32>> {
    let mut sets = UnionFind::<u32>::new(model.order());
    model.edges.iter().for_each(|&(u, v, _)| _ = sets.union(u, v));
    let mut labelled: Vec<(u32, u32)> = sets.into_labeling().into_iter().zip(0..).collect();
    labelled.sort_unstable();
    let mut found: Vec<Vec<u32>> =
        labelled.chunk_by(|a, b| a.0 == b.0).map(|same| same.iter().map(|entry| entry.1).collect()).collect();
    found.sort_by_key(|members| std::cmp::Reverse(members.len()));
    found
}

/// Fills in `hops` over the component of `root`, which must be unmarked.
fn count_hops(model: &Model, root: u32, hops: &mut [u32]) {
    let mut queue = vec![root];
    let mut next = 0;
    hops[root as usize] = 0;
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
    let pivots = pivots.min(members.len());
    let mut nearest = vec![NONE; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f32>> = Vec::new();
    for _ in 0..pivots {
        members.iter().for_each(|&vertex| hops[vertex as usize] = NONE);
        count_hops(model, members[pivot], hops);
        let squares = members.iter().map(|&vertex| f64::from(hops[vertex as usize]).powi(2));
        let mean = squares.clone().sum::<f64>() / count as f64;
        columns.push(squares.map(|square| (square - mean) as f32).collect());
        nearest.iter_mut().zip(members).for_each(|(nearest, &vertex)| *nearest = hops[vertex as usize].min(*nearest));
        pivot = (0..count).max_by_key(|&member| nearest[member]).unwrap_or(0);
    }
    for member in 0..count {
        let mean = columns.iter().map(|column| column[member]).sum::<f32>() / pivots as f32;
        columns.iter_mut().for_each(|column| column[member] -= mean);
    }

    // A sample of the rows gives the same eigenvectors, near enough.
    let sample: Vec<Vec<f64>> =
        columns.iter().map(|column| column.iter().step_by(count / 4000 + 1).map(|&x| x.into()).collect()).collect();
    let gram: Vec<Vec<f64>> = sample.iter().map(|a| sample.iter().map(|b| dot(a, b)).collect()).collect();
    let project = |vector: Vec<f64>| {
        let mut axis = vec![0.0; count];
        for (column, share) in columns.iter().zip(vector) {
            axis.iter_mut().zip(column).for_each(|(sum, &value)| *sum += share * f64::from(value));
        }
        axis
    };
    leading_eigenvectors(&gram, wanted, random).into_iter().map(project).collect()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Power iteration, kept orthogonal to the vectors already found.
fn leading_eigenvectors(matrix: &[Vec<f64>], wanted: usize, random: &mut Random) -> Vec<Vec<f64>> {
    let mut found: Vec<Vec<f64>> = Vec::new();
    for _ in 0..wanted {
        let mut vector: Vec<f64> = matrix.iter().map(|_| random.between(-1.0, 1.0)).collect();
        for _ in 0..matrix.len().min(40) {
            vector = matrix.iter().map(|row| dot(row, &vector)).collect();
            for earlier in &found {
                let share = dot(earlier, &vector);
                vector.iter_mut().zip(earlier).for_each(|(value, earlier)| *value -= share * earlier);
            }
            let length = dot(&vector, &vector).sqrt().max(1e-300);
            vector.iter_mut().for_each(|value| *value /= length);
        }
        found.push(vector);
    }
    found
}

pub fn rotate(axes: &mut [Axis], first: usize, second: usize, angle: f64) {
    let (sine, cosine) = libm::sincos(angle);
    for member in 0..axes[first].len() {
        let x = axes[first][member];
        let y = axes[second][member];
        (axes[first][member], axes[second][member]) = (cosine * x - sine * y, sine * x + cosine * y);
    }
}

/// Turns the shape until `edges` run along the axes as nearly as they can. MDS leaves a square at any angle.
pub fn square_up(axes: &mut [Axis], edges: &[(usize, usize)]) {
    for _ in 1..axes.len() * 2 - 2 {
        for (first, second) in (0..axes.len()).flat_map(|first| (0..first).map(move |second| (first, second))) {
            let gaps: Vec<(f64, f64)> = edges
                .iter()
                .map(|&(u, v)| (axes[first][u] - axes[first][v], axes[second][u] - axes[second][v]))
                .collect();
            // Raising a direction to the fourth power makes the four axis directions agree, so they can be averaged.
            let add = |(real, imaginary): (f64, f64), &(x, y): &(f64, f64)| {
                let a = x * x - y * y;
                let b = 2.0 * x * y;
                let size = (x * x + y * y).max(1e-300);
                (real + (a * a - b * b) / size, imaginary + 2.0 * a * b / size)
            };
            let (real, imaginary) = gaps.iter().fold((0.0, 0.0), add);
            rotate(axes, first, second, -libm::atan2(imaginary, real) / 4.0);
        }
    }
}
