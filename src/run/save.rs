//! Saving a result, without losing anything that the run read.
//!
//! No input is ever written over, except a problem file of the same graph. That is brought up to date: it keeps its
//! edges, its keys that pinlay does not know, and its stored result if the new one is no better.

use crate::output::Output;
use crate::stored::Stored;
use crate::{Input, Report, Request, Source, files};
use pinlay_core::error::Result;
use pinlay_core::problem::Problem;
use pinlay_core::solve::Solution;
use pinlay_core::words::number_text;
use pinlay_formats::read::Format;
use pinlay_formats::write;
use std::io::Write;
use std::path::{Path, PathBuf};

pub struct Destination {
    output: Output,
    /// The path of the problem file that is to be brought up to date, if this is one.
    own_file: Option<PathBuf>,
}

impl Destination {
    /// Refuses, before a run is spent, a path that cannot be written or whose contents would be lost.
    pub fn new(path: &Path, input: &Input) -> Result<Self> {
        let output = Output::new(path)?;
        if !input.paths.iter().any(|read| output.replaces(read)) {
            return Ok(Self { output, own_file: None });
        }
        let destination = Self { output, own_file: Some(path.to_owned()) };
        destination.open_own_file(path, &input.problem)?;
        Ok(destination)
    }

    fn open_own_file(&self, path: &Path, problem: &Problem) -> Result<Input> {
        let is_json = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"));
        let opened = Request::new(Source::Path(path.to_owned())).open(&mut Vec::new()).ok();
        // A trace holds a problem too, but its steps would be lost.
        let is_problem_file = |old: &Input| is_json && old.format == Format::Pinlay && files::open_trace(path).is_err();
        let Some(old) = opened.filter(is_problem_file) else {
            return Err(self.output.failure("it is an input, which the result would overwrite: choose another name"));
        };
        let [graph, old_graph] = [&problem.graph, &old.problem.graph];
        if (&graph.names, graph.explicit_edges(), graph.nets())
            != (&old_graph.names, old_graph.explicit_edges(), old_graph.nets())
        {
            return Err(self.output.failure(
                "it is an input, and its edges or weights are not those of this run, so they would be lost: \
                 choose another name",
            ));
        }
        Ok(old)
    }

    /// `fresh` writes the file from nothing. It is not called for a problem file that is brought up to date.
    pub fn save(
        &self,
        report: &Report,
        fresh: impl FnOnce(&mut dyn Write) -> Result<()>,
        notices: &mut Vec<String>,
    ) -> Result<()> {
        let Some(path) = &self.own_file else { return self.output.write(fresh) };
        let problem = &report.input.problem;
        // It is read again, since another run may have improved it meanwhile.
        let old = self.open_own_file(path, problem)?;
        let better = better_stored(&old, report);
        if let Some(stored) = &better {
            let [old_cost, new_cost] = [stored.cost, report.solution.cost].map(number_text);
            let name = files::name(path);
            notices
                .push(format!("{name} keeps its stored result, which costs {old_cost}; this run's costs {new_cost}"));
        }
        let kept = better.as_ref().unwrap_or(&report.solution);
        let text = write::updated_problem_file(&files::read(path)?, problem, kept)?;
        self.output.write_text(&text)
    }
}

/// The result stored in `old`, measured as the run measures, if it is legal in the run's problem and the better one.
fn better_stored(old: &Input, report: &Report) -> Option<Solution> {
    let new = &report.solution;
    let problem = &report.input.problem;
    // The stored result is tried on the problem's own board, and then on the one that the algorithm used.
    let listing = old.stored.as_ref()?;
    let legal = |board| Stored::new(problem, &listing.measured_on(board, new.settings.objective)).ok();
    let mut stored = legal(&problem.board).or_else(|| legal(&new.board))?.solution;
    if stored.board == new.board {
        stored.raise_bound(problem, new.lower_bound, new.certificate);
    }
    let is_better = stored.cost < new.cost || (stored.cost == new.cost && stored.lower_bound > new.lower_bound);
    is_better.then_some(stored)
}
