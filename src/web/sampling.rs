//! Many draws, growth, and trace files, for a worker to work through.

use super::convert::{OrThrow, Thrown, from_ts, pack, settings_from_js, to_ts};
use super::runs::Run;
use pinlay_core::solve::growth::{self, FAMILIES, Point};
use pinlay_core::solve::{Algorithm, Sampler, Settings, Vary};
use pinlay_formats::read::{self as formats, File};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Sampling(Sampler);

#[wasm_bindgen]
impl Sampling {
    /// Holds the metric of `run`. Its seeds, choices and steps left out or given are those of `settings`.
    #[wasm_bindgen(constructor)]
    pub fn new(run: &Run, settings: Ts<Settings>, vary: Ts<Vary>) -> Thrown<Sampling> {
        Ok(Self(Sampler::new(run.solver(), &settings_from_js(settings)?, from_ts(vary)?).or_throw()?))
    }

    pub fn draw(&mut self) -> Thrown<()> {
        self.0.draw().or_throw()
    }

    pub fn runs(&self) -> u32 {
        self.0.runs()
    }

    pub fn tally(&self) -> Thrown<Vec<u8>> {
        pack(&self.0.tally())
    }
}

#[derive(Serialize, Tsify)]
pub struct FamilyInfo {
    name: &'static str,
    about: &'static str,
    axis: &'static str,
    sizes: Vec<u32>,
}

#[wasm_bindgen(js_name = growthFamilies)]
pub fn growth_families() -> Thrown<Vec<Ts<FamilyInfo>>> {
    let info =
        |&growth::Family { name, about, axis, sizes, .. }| FamilyInfo { name, about, axis, sizes: sizes.to_vec() };
    FAMILIES.iter().map(|family| to_ts(&info(family))).collect()
}

#[wasm_bindgen(js_name = growthPoint)]
pub fn growth_point(family: &str, size: u32, algorithm: Ts<Algorithm>, seeds: u32) -> Thrown<Ts<Point>> {
    to_ts(&growth::measure(growth::find(family).or_throw()?, size, from_ts(algorithm)?, seeds).or_throw()?)
}

#[wasm_bindgen(js_name = growthCsv)]
pub fn growth_csv(points: Vec<Ts<Point>>) -> Thrown<String> {
    Ok(growth::csv(&points.into_iter().map(from_ts).collect::<Thrown<Vec<_>>>()?))
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TraceReading {
    settings: Settings,
    /// Whether `read` can open the same file for its problem.
    has_problem: bool,
    notices: Vec<String>,
}

/// `settings` with the steps of a trace given, and its algorithm if it names one. Nothing if the file is no trace.
#[wasm_bindgen(js_name = readTrace)]
pub fn read_trace(name: &str, bytes: &[u8], settings: Ts<Settings>) -> Thrown<Option<Ts<TraceReading>>> {
    let file = File { name, bytes };
    if !formats::is_trace(file) {
        return Ok(None);
    }
    let trace = formats::read_trace(file).or_throw()?;
    let has_problem = trace.has_problem;
    let notices = trace.notices.clone();
    // What the trace names wins over the page's own settings.
    let own = settings_from_js(settings)?;
    let algorithm = trace.algorithm.unwrap_or(own.algorithm);
    let settings =
        Settings { algorithm, epsilon: trace.epsilon.unwrap_or(own.epsilon), given: Some(trace.given), ..own };
    to_ts(&TraceReading { settings, has_problem, notices }).map(Some)
}
