//! Step 4: each run claims as many cells as it has vertices, the nearest to its pin that are still free.
//!
//! Nearest means L∞; ties go by Euclidean distance, then by coordinates. Blocked cells are skipped, and with
//! spare cells some stay empty. Each pin's search resumes where it stopped, so no shell is scanned twice.

use super::clusters::Clustering;
use super::subclusters::SubCluster;
use crate::problem::{Cell, Problem, Spiral};

/// For each run, its cells, nearest first.
pub fn claim(problem: &Problem, clustering: &Clustering, runs: &[SubCluster]) -> Vec<Vec<Cell>> {
    let mut vacancies = problem.vacancies();
    let mut spirals: Vec<Spiral> =
        (0..clustering.count()).map(|cluster| Spiral::new(Clustering::anchor(problem, cluster))).collect();
    let region = |run: &SubCluster| match problem.pins.get(run.cluster) {
        Some(pin) if run.level == 0 => vec![pin.cell],
        _ => run.ranks.clone().map(|_| spirals[run.cluster].take_next(&mut vacancies)).collect(),
    };
    runs.iter().map(region).collect()
}
