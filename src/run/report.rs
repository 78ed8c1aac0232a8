//! The answer to a request.

use crate::Input;
use pinlay_core::best::Replay;
use pinlay_core::paper::Trace;
use pinlay_core::problem::{Objective, Start};
use pinlay_core::relax::Metric;
use pinlay_core::solve::Solution;
use pinlay_core::words::number_text;
use pinlay_formats::write;
use std::sync::Arc;

#[derive(Clone)]
pub struct Report {
    pub input: Arc<Input>,
    pub solution: Solution,
    /// From which moves are counted.
    pub start: Option<Start>,
    /// Every step of one of the paper's algorithms, if a trace was asked for.
    pub steps: Option<Arc<(Metric, Trace)>>,
    /// How `best` found its result, if that was asked for.
    pub replay: Option<Replay>,
}

impl Report {
    /// What `solve --json` prints.
    pub fn json(&self) -> String {
        write::result(&self.input.problem, &self.solution)
    }

    /// What `solve --trace` writes.
    pub fn trace_file(&self) -> Option<String> {
        let (metric, trace) = self.steps.as_deref()?;
        Some(write::trace_file(&self.input.problem, &self.solution, &metric.lengths, trace))
    }

    /// What the writers of files need.
    pub fn subject(&self) -> write::Subject<'_> {
        write::Subject { problem: &self.input.problem, solution: &self.solution, qaplib: self.input.qaplib }
    }

    /// The algorithm, the cost and the bound, in one line.
    pub fn summary(&self) -> String {
        let Solution { settings, cost, lower_bound, metric, .. } = &self.solution;
        let origin = metric.map_or(Some("not in the paper".to_owned()), |_| settings.departure());
        let origin = origin.map_or(String::new(), |words| format!(" ({words})"));
        let measure = if settings.objective == Objective::Hpwl { "hpwl" } else { "cost" };
        let bound = if self.solution.is_cheapest() {
            "optimal".to_owned()
        } else {
            format!("lower bound {}", number_text(*lower_bound))
        };
        format!("{}{origin}: {measure} {}, {bound}", settings.algorithm.name(), number_text(*cost))
    }
}
