//! What each algorithm needs and does, so that the page keeps no list of its own.

use crate::paper::Step;
use crate::solve::Algorithm;
use serde::Serialize;

/// One of the paper's random choices, named as in [`crate::solve::Redraw`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum RandomChoice {
    Clusters,
    Tree,
    Gamma,
    Shifts,
}

/// The board on which an algorithm places, and to which its bound refers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum BoardUsed {
    Given,
    Unbounded,
    Enlarged,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct AlgorithmInfo {
    pub name: Algorithm,
    pub label: &'static str,
    pub is_from_paper: bool,
    /// Whether it goes on improving for as long as it is given.
    pub searches: bool,
    pub needs_bounded_board: bool,
    pub board_used: BoardUsed,
    pub takes_epsilon: bool,
    /// The paper's choices that it makes, each of which can be drawn again alone.
    pub random_choices: &'static [RandomChoice],
    /// The steps that it can leave out.
    pub steps: Vec<Step>,
}

impl AlgorithmInfo {
    pub fn of(algorithm: Algorithm) -> Self {
        use Algorithm::{Best, Bounded, BoundedTree, Random, Slack, Unbounded, UnboundedTree};
        use RandomChoice::{Clusters, Gamma, Shifts, Tree};
        Self {
            name: algorithm,
            label: match algorithm {
                Best => "Best search (not in the paper)",
                Bounded => "Bounded board (Section 3)",
                BoundedTree => "Bounded, tree first (our variant)",
                Unbounded => "Unbounded lattice (Section 2.2)",
                UnboundedTree => "Unbounded, tree first (Section 2.3)",
                Slack => "Board enlarged by 1 + ε (Appendix C)",
                Random => "Random (a baseline)",
            },
            is_from_paper: !matches!(algorithm, Best | Random),
            searches: algorithm == Best,
            needs_bounded_board: matches!(algorithm, Bounded | BoundedTree | Slack),
            board_used: match algorithm {
                Best | Bounded | BoundedTree | Random => BoardUsed::Given,
                Unbounded | UnboundedTree => BoardUsed::Unbounded,
                Slack => BoardUsed::Enlarged,
            },
            takes_epsilon: algorithm == Slack,
            steps: algorithm.optional_steps(),
            random_choices: match algorithm {
                Bounded => &[Clusters, Tree, Gamma, Shifts],
                BoundedTree => &[Tree, Gamma, Shifts],
                Unbounded => &[Clusters, Tree],
                UnboundedTree | Slack => &[Tree],
                Best | Random => &[],
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Board;
    use crate::solve::{Settings, Solver};

    #[test]
    fn the_catalogue_says_what_the_solver_does() {
        let problem = crate::testing::example("mesh");
        let on_lattice = problem.on_board(Board::unbounded(2)).unwrap();
        for &algorithm in Algorithm::ALL {
            let info = AlgorithmInfo::of(algorithm);
            let settings = Settings { algorithm, effort: Some(2000), ..Settings::default() };
            let solve = |settings: &Settings| Solver::new(&problem, settings, None).unwrap().run().solution().unwrap();
            let solution = solve(&settings);

            assert_eq!(Solver::new(&on_lattice, &settings, None).is_err(), info.needs_bounded_board, "{algorithm:?}");
            assert_eq!(solution.metric.is_some(), info.is_from_paper, "{algorithm:?}");
            assert_eq!(solution.board == problem.board, info.board_used == BoardUsed::Given, "{algorithm:?}");
            assert_eq!(solution.board.sides.is_none(), info.board_used == BoardUsed::Unbounded, "{algorithm:?}");
            let wider = solve(&Settings { epsilon: 2.0, ..settings.clone() });
            assert_eq!(wider.board != solution.board, info.takes_epsilon, "{algorithm:?}");
        }
    }
}
