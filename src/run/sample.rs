//! Rounding one LP solution many times.

use crate::watch::watch;
use crate::{Input, Options, Request, Run, json};
use pinlay_core::cancellation::is_cancelled;
use pinlay_core::error::{Error, Fault, Result};
use pinlay_core::relax::Quality;
use pinlay_core::solve::{Algorithm, Sampler, Settings, Tally, Vary};
use pinlay_core::words::number_text;
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::ops::ControlFlow;
use std::sync::Arc;

/// How many roundings to make, and what is drawn afresh for each.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(default)]
pub struct Sampling {
    pub runs: u32,
    pub vary: Vary,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { runs: 1000, vary: Vary::Everything }
    }
}

impl Sampling {
    pub fn from_json(arguments: &str) -> Result<Self> {
        json::Arguments::only(arguments)
    }

    /// As [`Request::start`], for one of the paper's algorithms: by default, `bounded`.
    pub fn start(self, request: Request, notices: &mut Vec<String>) -> Result<Run> {
        let Options { time, start, threads, trace, .. } = &request.options;
        if time.is_some() || start.is_some() || threads.is_some() || *trace {
            return Err(Error::new("sample takes no time, start, threads or trace").blaming(Fault::UnknownOption));
        }
        if self.runs == 0 {
            return Err(Error::new("runs must be 1 or more").blaming(Fault::Option));
        }
        request.options.algorithm.map_or(Ok(()), |algorithm| algorithm.check_is_papers("sample"))?;
        request.start_with_default(Algorithm::Bounded, notices)
    }

    /// Solves the LP and rounds it, on another thread. If `poll` breaks, the sample has fewer runs.
    pub fn watch(self, mut run: Run, poll: impl FnMut(Option<&Sample>) -> ControlFlow<()>) -> Result<Sample> {
        watch(None, poll, move |reporter| {
            while !run.is_done() && !is_cancelled() {
                run.step();
            }
            let mut sampler = Sampler::new(&run.solver, &run.settings, self.vary)?;
            while sampler.runs() < self.runs && !is_cancelled() {
                sampler.draw()?;
                if reporter.is_due() || sampler.runs() == self.runs {
                    reporter.report(|| Ok(Sample::new(&run, &sampler)));
                }
            }
            Ok(())
        })
    }
}

/// The means over the roundings.
pub struct Sample {
    pub input: Arc<Input>,
    pub settings: Settings,
    pub tally: Tally,
    pub quality: Quality,
    pub bound: f64,
}

impl Sample {
    fn new(run: &Run, sampler: &Sampler) -> Self {
        Self {
            input: run.input.clone(),
            settings: run.settings.clone(),
            tally: sampler.tally(),
            quality: sampler.metric().quality,
            bound: run.solver.relaxation.bound(),
        }
    }

    pub fn summary(&self) -> String {
        format!("{} runs, mean cost {}", self.tally.runs, number_text(self.tally.cost))
    }

    /// What `sample --json` prints.
    pub fn json(&self) -> String {
        let Self { input, settings, tally, quality, bound } = self;
        let problem = &input.problem;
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
}
