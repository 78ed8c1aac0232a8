//! A run, its result, and the placement that may follow it.

use super::facts::{self, Facts};
use super::sketch::{self, Sketch};
use pinlay_core::best::Replay;
use pinlay_core::error::Result;
use pinlay_core::named_enum;
use pinlay_core::paper::{self, Merge, Step, Trace};
use pinlay_core::problem::{Cell, Objective, Problem, Start};
use pinlay_core::relax::Metric;
use pinlay_core::solve::{Algorithm, Certificate, Replaced, Settings, Solution, Solver};
use serde::{Deserialize, Serialize};

named_enum! {
    /// Who made a placement that is not the paper's. The name is the id of the stage that shows it.
    pub enum Origin as "stage" {
        Best = "best",
        Saved = "saved",
        Game = "game",
    }
}

/// A placement that follows the paper's: `best`'s, a stored one, or a player's.
#[derive(Clone, Serialize, Deserialize)]
pub struct FinalPlacement {
    pub origin: Origin,
    pub solution: Solution,
    /// How `best` found it, once its search has ended.
    pub replay: Option<Replay>,
    pub costliest: Vec<u32>,
}

impl FinalPlacement {
    pub fn new(problem: &Problem, origin: Origin, solution: Solution, replay: Option<Replay>) -> Self {
        Self { costliest: facts::costliest(problem, &solution.placement), origin, solution, replay }
    }
}

#[derive(Clone)]
pub struct Story {
    /// On the board that the solution reports.
    pub problem: Problem,
    pub solution: Solution,
    pub made: Option<(Metric, Trace)>,
    pub final_placement: Option<FinalPlacement>,
    /// The user's own placement, from which moves are counted.
    pub start: Option<Start>,
    /// The loose sketch, and then the metric's if it has one.
    pub sketches: Vec<Sketch>,
    pub facts: Facts,
}

impl Story {
    /// The settings of the run to tell. `best` has no stages of its own, and follows one of the paper's algorithms.
    /// That one's LP gets only its first allowance, so that the search is not kept waiting.
    pub fn paper_settings(problem: &Problem, settings: &Settings) -> Settings {
        match settings.algorithm {
            Algorithm::Best => {
                let algorithm = if problem.board.sides.is_some() { Algorithm::Bounded } else { Algorithm::Unbounded };
                let effort = Some(pinlay_core::solve::default_lp_effort(problem));
                Settings { algorithm, effort, move_cost: 0.0, ..settings.clone() }
            }
            _ => settings.clone(),
        }
    }

    /// Tells the result of `solver`, which must not be running `best`.
    pub fn new(solver: &Solver, settings: &Settings) -> Result<Self> {
        let (solution, made) = solver.solution_with_trace(settings)?;
        Ok(Self::of_run(solver.problem.clone(), solution, made))
    }

    /// `problem` is on the board that `solution` reports.
    pub fn of_run(problem: Problem, solution: Solution, made: Option<(Metric, Trace)>) -> Self {
        let sketches = sketch::sketches(&problem, made.as_ref().map(|made| &made.0));
        Self::assemble(problem, solution, made, sketches)
    }

    /// A placement with no history but a sketch.
    pub fn still(problem: &Problem, placement: Vec<Cell>, sketch: Option<Sketch>) -> Self {
        let sketch = sketch.unwrap_or_else(|| Sketch::of_cells(problem, &placement));
        let objective = if problem.graph.omitted_nets().next().is_some() { Objective::Hpwl } else { Objective::Edges };
        let settings = Settings { algorithm: Algorithm::Best, objective, ..Settings::default() };
        let solution = Solution::counted(problem, settings, placement);
        Self::assemble(problem.clone(), solution, None, vec![sketch])
    }

    fn assemble(problem: Problem, solution: Solution, made: Option<(Metric, Trace)>, sketches: Vec<Sketch>) -> Self {
        let facts = Facts::new(&problem, &solution, made.as_ref());
        Self { problem, solution, made, final_placement: None, start: None, sketches, facts }
    }

    /// What every cost and bound of the story's placements refers to.
    pub fn objective(&self) -> Objective {
        self.solution.settings.objective
    }

    pub fn is_hpwl(&self) -> bool {
        self.objective() == Objective::Hpwl
    }

    pub fn starts_with_tree(&self) -> bool {
        self.solution.settings.algorithm.starts_with_tree()
    }

    /// How `step` came about, if it was not the paper's way.
    pub fn replaced(&self, step: Step) -> Option<Replaced> {
        self.made.as_ref().and(self.solution.settings.replaced(step))
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.made.as_ref().map(|made| &made.1)
    }

    pub fn ordered(&self) -> Option<&paper::Ordered> {
        self.trace().map(|trace| &trace.ordered)
    }

    pub fn interleaving(&self) -> Option<&paper::interleave::Interleaving> {
        match &self.trace()?.merge {
            Merge::Interleaved(steps) => Some(steps),
            _ => None,
        }
    }

    pub fn tiling(&self) -> Option<&paper::tiles::Tiling> {
        match &self.trace()?.merge {
            Merge::Tiled(steps) => Some(steps),
            _ => None,
        }
    }

    pub fn bounded(&self) -> Option<&paper::Bounded> {
        match &self.trace()?.merge {
            Merge::Regions(steps) => Some(steps),
            _ => None,
        }
    }

    /// The result: the final placement, if there is one.
    pub fn last(&self) -> &Solution {
        self.final_placement.as_ref().map_or(&self.solution, |last| &last.solution)
    }

    /// The best certified bound for this board.
    pub fn bound(&self) -> f64 {
        self.solution.lower_bound.max(self.last().lower_bound)
    }

    /// What gave [`Story::bound`].
    pub fn certificate(&self) -> Certificate {
        if self.last().lower_bound < self.bound() { self.solution.certificate } else { self.last().certificate }
    }
}
