//! The paper's exhibits, for the page. A worker builds each one, and the page only unpacks and paints it.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, pack, thrown, to_ts, unpack};
use super::story_reader::pack_story;
use js_sys::Uint8Array;
use pinlay_core::error::Error;
use pinlay_core::examples::{self, Parameters, Source};
use pinlay_scene::course::exhibit::{self, Pose, Trend};
use pinlay_scene::draw::{picture::at, theme::Theme};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[derive(Serialize, Tsify)]
pub struct ExhibitInfo {
    /// Of the example that it is. Numbers of the viewer's own may turn a yes instance into a no.
    name: &'static str,
    title: &'static str,
    statement: Option<&'static str>,
    question: &'static str,
    poses: Vec<PoseInfo>,
    numbers: Option<Vec<u32>>,
    slider: Slider,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    problem: Uint8Array,
    /// For `paintTrend`.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    trend: Uint8Array,
}

#[derive(Serialize, Tsify)]
pub struct PoseInfo {
    name: &'static str,
    caption: String,
    stage: usize,
    zoom: f64,
    /// For `new Scene`.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    story: Uint8Array,
}

#[derive(Serialize, Tsify)]
pub struct Slider {
    meaning: &'static str,
    least: u32,
    most: u32,
    value: u32,
}

/// An exhibit with the work done that all its sizes share.
#[wasm_bindgen]
pub struct Exhibit {
    kind: examples::Kind,
    parameters: Parameters,
    scalable: examples::Scalable,
    trend: Vec<u8>,
}

#[wasm_bindgen]
impl Exhibit {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, parameters: Ts<Parameters>) -> Thrown<Exhibit> {
        let Source::Exhibit(kind) = examples::find(name).or_throw()?.source else {
            return Err(thrown(Error::new("that example is not an exhibit")));
        };
        let parameters: Parameters = from_ts(parameters)?;
        let scalable = kind.at_any_size(&parameters).or_throw()?;
        Ok(Self { kind, trend: pack(&Trend::new(kind, &scalable).or_throw()?)?, scalable, parameters })
    }

    #[wasm_bindgen(js_name = atSize)]
    pub fn at_size(&self, size: Option<u32>) -> Thrown<Ts<ExhibitInfo>> {
        let (meaning, range, default) = self.kind.sizes();
        let value = size.unwrap_or(default);
        let built = self.scalable.build(value).or_throw()?;
        let info = |Pose { name, story, stage, zoom, caption }| {
            Ok(PoseInfo { name, caption, stage, zoom, story: pack_story(&story)?.as_slice().into() })
        };
        to_ts(&ExhibitInfo {
            name: self.kind.name(&self.parameters).or_throw()?,
            title: exhibit::title(self.kind),
            statement: exhibit::statement(self.kind),
            question: exhibit::question(self.kind),
            poses: exhibit::poses(self.kind, &built).or_throw()?.into_iter().map(info).collect::<Thrown<_>>()?,
            numbers: self.kind.numbers(&self.parameters).map(<[u32]>::to_vec),
            slider: Slider { meaning, least: *range.start(), most: *range.end(), value },
            problem: pack(&built.problem)?.as_slice().into(),
            trend: self.trend.as_slice().into(),
        })
    }
}

/// The plot over the slider's range, with a dot at `size`.
#[wasm_bindgen(js_name = paintTrend)]
pub fn paint_trend(
    context: &Context,
    trend: &[u8],
    size: u32,
    theme: Ts<Theme>,
    width: f64,
    height: f64,
) -> Thrown<()> {
    canvas::paint(context, &unpack::<Trend>(trend)?.picture(at(width, height), from_ts(theme)?, size))
}
