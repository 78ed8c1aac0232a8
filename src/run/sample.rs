//! Rounding one LP solution many times.

use crate::watch::watch;
use crate::{Input, Options, Request, Run, json};
use pinlay_core::cancellation::is_cancelled;
use pinlay_core::error::{Error, Fault, Result};
use pinlay_core::memory;
use pinlay_core::relax::Quality;
use pinlay_core::solve::{Algorithm, Guarantee, NoGuarantee, Sampler, Settings, Tally, Vary, guarantee_note};
use pinlay_core::words::{count, number_text};
use pinlay_formats::write::to_text;
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Arc;

/// The sums, the reports on their way to the caller, and the LP that they come from.
const BYTES_PER_EDGE: u64 = 400;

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
        let run = request.start_with_default(Algorithm::Bounded, notices)?;
        let edges = run.input.problem.graph.edges.len();
        memory::check(BYTES_PER_EDGE * edges as u64, || format!("sampling {}", count(edges, "edge")))?;
        Ok(run)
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
    pub lp_gap: Option<f64>,
    pub guarantee: std::result::Result<Guarantee, NoGuarantee>,
    pub bound: f64,
}

impl Sample {
    fn new(run: &Run, sampler: &Sampler) -> Self {
        Self {
            input: run.input.clone(),
            settings: run.settings.clone(),
            tally: sampler.tally(),
            quality: sampler.metric().quality,
            lp_gap: sampler.metric().gap,
            guarantee: sampler.guarantee(),
            bound: run.solver.relaxation.bound(),
        }
    }

    pub fn summary(&self) -> String {
        format!("{} runs, mean cost {}", self.tally.runs, number_text(self.tally.cost))
    }

    /// One edge at a time, since a JSON value takes ten times the memory of its text.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { input, settings, tally, quality, lp_gap, guarantee, bound } = self;
        let members = [
            ("algorithm", json!(settings.algorithm)),
            ("seed", json!(settings.seed)),
            ("runs", json!(tally.runs)),
            ("without", json!(settings.left_out())),
            ("given", json!(settings.given_steps())),
            ("guarantee", json!(guarantee.is_ok())),
            ("guarantee_note", json!(guarantee_note(&input.problem, *guarantee))),
            ("lp_gap", json!(lp_gap)),
            ("metric", json!(quality)),
            ("norm", json!(input.problem.norm)),
            ("lower_bound", json!(bound)),
            ("mean_cost", json!(tally.cost)),
            ("lowest_cost", json!(tally.lowest)),
            ("highest_cost", json!(tally.highest)),
            ("ladder", json!(tally.ladder)),
        ];
        writeln!(out, "{{")?;
        for (key, value) in members {
            writeln!(out, "  \"{key}\": {value},")?;
        }
        write!(out, "  \"edges\": [")?;
        let graph = &input.problem.graph;
        for (index, (edge, means)) in graph.edges.iter().zip(&tally.edges).enumerate() {
            let line = json!({
                "u": graph.names[edge.u as usize],
                "v": graph.names[edge.v as usize],
                "mean_length": means.length,
                "cut": means.cut,
                "mean_tree_distance": means.tree_distance,
                "parted": means.parted,
                "seam": means.seam,
            });
            write!(out, "{}\n    {line}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n  ]\n}}")
    }

    /// What `sample --json` prints. It is refused if it outgrows the memory.
    pub fn json(&self) -> Result<String> {
        to_text(|out| self.write_json(out).map_err(|cause| Error::new(cause.to_string())))
    }
}
