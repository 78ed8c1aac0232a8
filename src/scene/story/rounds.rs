//! The first rounds of the LP, run again for their pictures, so that the solver itself need keep none.

use crate::problem::Problem;
use crate::relax::{Crowd, Relaxation, Rows, Spreading, most_crowded};
use serde::{Deserialize, Serialize};

const MOST_ROUNDS: usize = 4;
const MOST_VERTICES: usize = 400;
const LARGEST_CROWD: usize = 32;

/// The lengths as a round found them, and the worst crowd among them.
#[derive(Clone, Serialize, Deserialize)]
pub struct Round {
    pub lengths: Vec<f64>,
    pub crowd: Crowd,
}

pub fn replay(problem: &Problem, rows: Rows) -> Vec<Round> {
    let mut rounds = Vec::new();
    if problem.order() > MOST_VERTICES {
        return rounds;
    }
    let mut relaxation = Relaxation::new(problem, rows).without_exact_solver();
    let mut lengths = Spreading::new(problem, rows).least_lengths(problem);
    while rounds.len() < MOST_ROUNDS
        && let Some(crowd) = most_crowded(problem, rows, &lengths, LARGEST_CROWD)
    {
        rounds.push(Round { lengths, crowd });
        while !relaxation.is_finished() && relaxation.metric().bounds.len() <= rounds.len() {
            relaxation.step();
        }
        lengths = relaxation.metric().lengths;
    }
    rounds
}
