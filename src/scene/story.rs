//! A run with everything that its pictures need, and the stages in which it is told.

use super::facts::Facts;
use super::sketch::{self, Sketch};
use crate::error::Result;
use crate::paper::{self, Merge, Trace};
use crate::problem::{Cell, Problem};
use crate::relax::Metric;
use crate::solve::{Algorithm, Settings, Solution, Solver};
use crate::words::named_enum;
use serde::{Deserialize, Serialize};

/// With more pins than this they all claim their vertices in one beat.
pub const MOST_CLAIM_BEATS: usize = 6;
/// Later runs and deeper levels share the last beat.
const MOST_LEVEL_BEATS: usize = 6;
pub const TREE_BEATS: usize = 3;

named_enum! {
    pub enum Stage as "stage" {
        Input = "input",
        Metric = "metric",
        Tree = "tree",
        Clusters = "clusters",
        Order = "order",
        Subclusters = "subclusters",
        Regions = "regions",
        Quadtree = "quadtree",
        Shift = "shift",
        Curves = "curves",
        Overlaps = "overlaps",
        Colours = "colours",
        Interleave = "interleave",
        Tiles = "tiles",
        Shares = "shares",
        Placement = "placement",
        Best = "best",
        Saved = "saved",
        Game = "game",
    }
}

impl Stage {
    pub fn title(self) -> String {
        match self {
            Self::Metric => "LP".into(),
            Self::Order => "Tree order".into(),
            Self::Subclusters => "Sub-clusters".into(),
            Self::Game => "Your turn".into(),
            other => other.name()[..1].to_ascii_uppercase() + &other.name()[1..],
        }
    }
}

/// A placement that follows the paper's: `best`'s, a stored one, or a player's.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sequel {
    pub stage: Stage,
    pub solution: Solution,
    /// The cost at each improvement.
    pub history: Vec<f64>,
    pub costliest: Vec<u32>,
}

impl Sequel {
    pub fn new(problem: &Problem, stage: Stage, solution: Solution, history: Vec<f64>) -> Self {
        Self { costliest: super::facts::costliest(problem, &solution.placement), stage, solution, history }
    }
}

#[derive(Clone)]
pub struct Story {
    /// On the board that the solution reports.
    pub problem: Problem,
    pub solution: Solution,
    pub made: Option<(Metric, Trace)>,
    pub sequel: Option<Sequel>,
    /// The loose sketch, then one for each pictured round of the LP, then the final metric's.
    pub sketches: Vec<Sketch>,
    pub facts: Facts,
}

impl Story {
    /// The settings of the run to tell. `best` has no stages of its own, and follows one of the paper's algorithms.
    pub fn prequel(problem: &Problem, settings: &Settings) -> Settings {
        match settings.algorithm {
            Algorithm::Best => {
                let algorithm = if problem.board.sides.is_some() { Algorithm::Bounded } else { Algorithm::Unbounded };
                Settings { algorithm, effort: None, ..settings.clone() }
            }
            _ => settings.clone(),
        }
    }

    /// Tells the result of `solver`, which must not be running `best`.
    pub fn new(solver: &Solver, settings: &Settings) -> Result<Self> {
        let (solution, made) = solver.solution_with_trace(settings)?;
        let sketches = sketch::sketches(&solver.problem, made.as_ref().map(|made| &made.0));
        Ok(Self::assemble(solver.problem.clone(), solution, made, sketches))
    }

    /// A placement with no history but a sketch.
    pub fn still(problem: &Problem, placement: Vec<Cell>, sketch: Option<Sketch>) -> Self {
        let sketch = sketch.unwrap_or_else(|| Sketch::of_cells(problem, &placement));
        let settings = Settings { algorithm: Algorithm::Best, ..Settings::default() };
        let board = problem.board.clone();
        let cost = problem.cost(&placement);
        let solution = Solution {
            settings,
            metric: None,
            board,
            cost,
            lower_bound: 0.0,
            optimal: false,
            start_cost: None,
            placement,
        };
        Self::assemble(problem.clone(), solution, None, vec![sketch])
    }

    fn assemble(problem: Problem, solution: Solution, made: Option<(Metric, Trace)>, sketches: Vec<Sketch>) -> Self {
        let facts = Facts::new(&problem, &solution, made.as_ref().map(|made| &made.1));
        Self { problem, solution, made, sequel: None, sketches, facts }
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.made.as_ref().map(|made| &made.1)
    }

    pub fn bounded(&self) -> Option<&paper::Bounded> {
        match &self.trace()?.merge {
            Merge::Regions(steps) => Some(steps),
            _ => None,
        }
    }

    /// The result: the sequel's if there is one.
    pub fn last(&self) -> &Solution {
        self.sequel.as_ref().map_or(&self.solution, |sequel| &sequel.solution)
    }

    /// The best certified bound for this board.
    pub fn bound(&self) -> f64 {
        self.solution.lower_bound.max(self.last().lower_bound)
    }

    pub fn stages(&self) -> Vec<Stage> {
        use Stage::*;
        let mut stages = vec![Input];
        if let Some(trace) = self.trace() {
            stages.extend(if trace.ordered.clustering.draw.is_some() {
                &[Metric, Clusters, Order][..]
            } else {
                &[Metric, Tree, Clusters, Order]
            });
            stages.extend(match trace.merge {
                Merge::Regions(_) => &[Subclusters, Regions, Quadtree, Shift][..],
                Merge::Interleaved(_) => &[Curves, Overlaps, Colours, Interleave],
                Merge::Tiled(_) => &[Tiles, Shares],
            });
        }
        stages.push(Placement);
        stages.extend(self.sequel.as_ref().map(|sequel| sequel.stage));
        stages
    }

    /// How many presses of a clicker the stage takes.
    pub fn beats(&self, stage: Stage) -> usize {
        let draws = self.trace().is_some_and(|trace| trace.ordered.clustering.draw.is_some());
        match stage {
            Stage::Metric => self.sketches.len().saturating_sub(1).max(1),
            Stage::Clusters if draws && (1..=MOST_CLAIM_BEATS).contains(&self.problem.pins.len()) => {
                self.problem.pins.len() + 1
            }
            Stage::Clusters | Stage::Quadtree | Stage::Shift => 2,
            Stage::Tree => TREE_BEATS,
            Stage::Order if draws => TREE_BEATS + 1,
            Stage::Regions => self.level_beats(),
            _ => 1,
        }
    }

    /// A pin's own run needs no beat.
    fn level_beats(&self) -> usize {
        self.bounded().and_then(|steps| steps.subclusters.last()).map_or(1, |run| run.level.clamp(1, MOST_LEVEL_BEATS))
    }

    /// The beat, from 0, in which runs of `level` take their regions.
    pub fn beat_of_level(&self, level: usize) -> usize {
        let levels = self.bounded().and_then(|steps| steps.subclusters.last()).map_or(1, |run| run.level.max(1));
        (level.max(1) - 1).saturating_sub(levels - self.level_beats())
    }
}
