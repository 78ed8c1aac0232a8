//! What `sample --json` prints.

use crate::problem::Problem;
use crate::solve::{Sampled, Settings};
use serde_json::json;

pub fn sample_report(problem: &Problem, settings: &Settings, sampled: &Sampled) -> String {
    let Sampled { tally, quality, bound } = sampled;
    let names = &problem.graph.names;
    let edges = problem.graph.edges.iter().zip(&tally.edges).map(|(edge, means)| {
        json!({
            "u": names[edge.u as usize],
            "v": names[edge.v as usize],
            "mean_length": means.length,
            "cut": means.cut,
            "mean_tree_distance": means.tree_distance,
            "parted": means.parted,
            "seam": means.seam,
        })
    });
    let report = json!({
        "algorithm": settings.algorithm,
        "seed": settings.seed,
        "runs": tally.runs,
        "without": settings.left_out(),
        "given": settings.given_steps(),
        "guarantee": settings.has_guarantee(Some(*quality)),
        "metric": quality,
        "lower_bound": bound,
        "mean_cost": tally.cost,
        "lowest_cost": tally.lowest,
        "highest_cost": tally.highest,
        "ladder": tally.ladder,
        "edges": edges.collect::<Vec<_>>(),
    });
    format!("{report:#}\n")
}
