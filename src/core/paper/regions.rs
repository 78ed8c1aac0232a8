//! Step 4: each sub-cluster C_{i,j} gets a region Y_{i,j} of |C_{i,j}| cells, the nearest to its pin's cell f_0(t_i)
//! that are still free. Y_{i,0} is that cell alone. Regions are served by j, and then by i.
//!
//! Nearest means L∞; ties go by Euclidean distance, then by coordinates. Blocked cells are skipped, and with
//! spare cells some stay empty. Each pin's search resumes where it stopped, so no shell is scanned twice.

use super::clusters::Clustering;
use super::subclusters::SubCluster;
use crate::problem::{Cell, Problem, Spiral};

/// For each sub-cluster, the cells of its region, nearest first.
pub fn claim(problem: &Problem, clustering: &Clustering, subclusters: &[SubCluster]) -> Vec<Vec<Cell>> {
    let mut vacancies = problem.vacancies();
    let mut spirals: Vec<Spiral> =
        (0..clustering.count()).map(|cluster| Spiral::new(Clustering::anchor(problem, cluster))).collect();
    let region = |subcluster: &SubCluster| match problem.pins.get(subcluster.cluster) {
        Some(pin) if subcluster.level == 0 => vec![pin.cell],
        _ => subcluster.ranks.clone().map(|_| spirals[subcluster.cluster].take_next(&mut vacancies)).collect(),
    };
    subclusters.iter().map(region).collect()
}
