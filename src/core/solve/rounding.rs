//! One of the paper's algorithms with its metric in hand, ready to be run under any seeds.

use super::{Algorithm, Settings};
use crate::error::{Result, refuse};
use crate::paper::given::GivenSteps;
use crate::paper::{self, Replacements, Seeds, Step, Trace};
use crate::problem::Problem;
use crate::relax::{Metric, Quality};
use crate::words::joined;

pub struct Rounding {
    pub metric: Metric,
    replacements: Replacements,
}

impl Rounding {
    pub fn new(problem: &Problem, mut metric: Metric, settings: &Settings) -> Result<Self> {
        let replacements = replacements(problem, settings)?;
        if replacements.leaves_out(Step::Metric) {
            metric.quality = Quality::Hops;
            metric.gap = None;
            metric.lengths = paper::lp::hops(problem);
        } else if let Some(lengths) = &replacements.given.lengths {
            metric.quality = Quality::Approximate;
            metric.gap = None;
            metric.lengths.clone_from(lengths);
        }
        Ok(Self { metric, replacements })
    }

    /// `problem` is on the algorithm's own board.
    pub fn round(&self, problem: &Problem, settings: &Settings) -> Result<Trace> {
        let redrawn = |seed: Option<u32>| seed.unwrap_or(settings.seed);
        let seeds = Seeds {
            clusters: redrawn(settings.redraw.clusters),
            tree: redrawn(settings.redraw.tree),
            gamma: redrawn(settings.redraw.gamma),
            shifts: redrawn(settings.redraw.shifts),
            chosen: &settings.chosen,
            replacements: &self.replacements,
        };
        let lengths = &self.metric.lengths;
        match settings.algorithm {
            Algorithm::Bounded => paper::bounded(problem, lengths, seeds),
            Algorithm::BoundedTree => paper::bounded_tree(problem, lengths, seeds),
            Algorithm::Unbounded => paper::unbounded(problem, lengths, seeds),
            Algorithm::UnboundedTree => paper::unbounded_tree(problem, lengths, seeds),
            Algorithm::Slack => paper::slack(problem, lengths, seeds, settings.epsilon),
            other @ (Algorithm::Best | Algorithm::Random) => refuse!("{} rounds no metric", other.name()),
        }
    }
}

/// Refuses to leave out a step that the algorithm does not have, or to give steps to one that has none.
pub fn check_steps(settings: &Settings) -> Result<()> {
    let algorithm = settings.algorithm.name();
    let steps = settings.algorithm.steps();
    if steps.is_empty() && (settings.given.is_some() || !settings.without.is_empty()) {
        refuse!(
            "{algorithm} is not in the paper, so it has no steps to leave out or to be given: use bounded, \
             bounded-tree, unbounded, unbounded-tree or slack"
        );
    }
    let optional = settings.algorithm.optional_steps();
    if let Some(step) = settings.without.iter().find(|step| !optional.contains(step)) {
        let names = joined(optional.iter().map(|step| step.name()), ", ");
        refuse!("{algorithm} has no step {} to leave out: it has {names}", step.name());
    }
    Ok(())
}

pub fn replacements(problem: &Problem, settings: &Settings) -> Result<Replacements> {
    settings.chosen.check()?;
    check_steps(settings)?;
    let given = settings.given.as_ref().map(|given| GivenSteps::new(problem, given)).transpose()?;
    Ok(Replacements { without: settings.without.clone(), given: given.unwrap_or_default() })
}
