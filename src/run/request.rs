//! Everything that a caller can ask.

use crate::{Cells, GivenSteps, Input, Options, Overrides, Run, Source, files, json};
use pinlay_core::error::Result;
use pinlay_core::solve::Algorithm;
use pinlay_formats::read::ReadOptions;
use std::path::PathBuf;

pub struct Request {
    pub source: Source,
    /// How to read the source, if it is a file.
    pub reading: ReadOptions,
    pub overrides: Overrides,
    pub options: Options,
}

impl Request {
    /// Asks for `source` to be solved with every default.
    pub fn new(source: Source) -> Self {
        Self { source, reading: ReadOptions::default(), overrides: Overrides::default(), options: Options::default() }
    }

    /// `arguments` is one JSON object, with any of the fields of the reading options, the overrides and the options.
    pub fn from_json(source: Source, arguments: &str) -> Result<Self> {
        let mut arguments = json::Arguments::new(arguments)?;
        let request =
            Self { source, reading: arguments.take()?, overrides: arguments.take()?, options: arguments.take()? };
        arguments.finish()?;
        Ok(request)
    }

    /// As [`Request::from_json`], for a caller that only reads, and so takes no option of a run.
    pub fn reading_from_json(source: Source, arguments: &str) -> Result<Self> {
        let mut arguments = json::Arguments::new(arguments)?;
        let request = Self { reading: arguments.take()?, overrides: arguments.take()?, ..Self::new(source) };
        arguments.finish()?;
        Ok(request)
    }

    /// Reads the problem, and adds to `notices` whatever was merged, dropped or guessed.
    pub fn open(self, notices: &mut Vec<String>) -> Result<Input> {
        let paths = self.paths();
        Input::open(self.source, &self.reading, self.overrides, None, paths, notices)
    }

    fn paths(&self) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        if let Source::Path(path) = &self.source {
            paths.push(path.clone());
            paths.extend(files::companions(path));
        }
        for cells in [&self.overrides.pins, &self.options.start] {
            if let Some(Cells::Path(path)) = cells {
                paths.push(path.clone());
            }
        }
        if let Some(GivenSteps::Path(path)) = &self.options.given {
            paths.push(path.clone());
        }
        paths
    }

    /// Checks the options, reads the problem, and sets up its solver.
    pub fn start(self, notices: &mut Vec<String>) -> Result<Run> {
        self.start_with_default(Algorithm::Best, notices)
    }

    pub(crate) fn start_with_default(mut self, algorithm: Algorithm, notices: &mut Vec<String>) -> Result<Run> {
        // A wrong option is refused before a large file is read.
        let settings = self.options.settings(algorithm, notices)?;
        let paths = self.paths();
        self.options.prefers_stored &= !self.options.asks_for_a_run();
        let start = self.options.start.take();
        let input = Input::open(self.source, &self.reading, self.overrides, start, paths, notices)?;
        Run::new(input, settings, self.options, notices)
    }
}
