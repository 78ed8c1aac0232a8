//! The flags as a request.

use super::arguments::{Input, Sample, Solve, Steps};
use pinlay_core::error::Result;
use pinlay_core::problem::cells_of;
use pinlay_formats::read::ReadOptions;
use pinlay_run::{Cells, GivenSteps, Options, Overrides, Request, Source};

impl Input {
    pub fn request(&self, options: Options) -> Result<Request> {
        let reading = ReadOptions {
            format: self.format,
            columns: self.columns.clone(),
            sheet: self.sheet.clone(),
            header: self.header,
            separator: self.separator,
            decimal: self.decimal,
            unweighted: self.unweighted,
            names: self.names,
            ..ReadOptions::default()
        };
        let overrides = Overrides {
            board: self.board.clone(),
            dimension: self.dimension,
            norm: self.norm,
            pins: self.pins.clone().map(Cells::Path),
            more_pins: self.pin.clone(),
            blocked: cells_of(&self.block)?,
            nets: Vec::new(),
        };
        Ok(Request { source: Source::Path(self.file.clone()), reading, overrides, options })
    }
}

impl Steps {
    fn options(&self) -> Options {
        Options {
            algorithm: self.algorithm,
            epsilon: self.epsilon,
            without: self.without.clone(),
            given: self.given.clone().map(GivenSteps::Path),
            ..Options::default()
        }
    }
}

impl Solve {
    pub fn request(&self) -> Result<Request> {
        self.input.request(Options {
            objective: self.objective,
            seed: self.seed,
            effort: self.effort,
            time: self.time,
            threads: self.threads,
            rows: self.rows,
            start: self.start.clone().map(Cells::Path),
            move_cost: self.move_cost,
            trace: self.trace.is_some(),
            ..self.steps.options()
        })
    }
}

impl Sample {
    pub fn request(&self) -> Result<Request> {
        self.input.request(Options { seed: self.seed, effort: self.effort, rows: self.rows, ..self.steps.options() })
    }
}
