//! The paper's exhibits, for the page.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, pack, thrown, to_ts};
use super::scenes::Scene;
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
    title: &'static str,
    question: &'static str,
    poses: Vec<PoseInfo>,
    numbers: Option<Vec<u32>>,
    slider: Slider,
}

#[derive(Serialize, Tsify)]
pub struct PoseInfo {
    name: &'static str,
    caption: String,
    stage: usize,
    zoom: f64,
}

#[derive(Serialize, Tsify)]
pub struct Slider {
    meaning: &'static str,
    least: u32,
    most: u32,
    value: u32,
}

/// An exhibit's page.
#[wasm_bindgen]
pub struct Exhibit {
    kind: examples::Kind,
    parameters: Parameters,
    trend: Trend,
    poses: Vec<Pose>,
}

#[wasm_bindgen]
impl Exhibit {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, parameters: Ts<Parameters>) -> Thrown<Exhibit> {
        let Source::Exhibit(kind) = examples::find(name).or_throw()?.source else {
            return Err(thrown(Error::new("that example is not an exhibit")));
        };
        let parameters: Parameters = from_ts(parameters)?;
        let poses = exhibit::poses(kind, &parameters).or_throw()?;
        Ok(Self { kind, trend: Trend::new(kind, &parameters).or_throw()?, poses, parameters })
    }

    pub fn resize(&mut self, size: u32) -> Thrown<()> {
        let parameters = Parameters { size: Some(size), ..self.parameters.clone() };
        (self.poses, self.parameters) = (exhibit::poses(self.kind, &parameters).or_throw()?, parameters);
        Ok(())
    }

    pub fn describe(&self) -> Thrown<Ts<ExhibitInfo>> {
        let (meaning, range, default) = self.kind.sizes();
        let info = |pose: &Pose| PoseInfo {
            name: pose.name,
            caption: pose.caption.clone(),
            stage: pose.stage,
            zoom: pose.zoom,
        };
        to_ts(&ExhibitInfo {
            title: exhibit::title(self.kind),
            question: exhibit::question(self.kind),
            poses: self.poses.iter().map(info).collect(),
            numbers: self.kind.numbers(&self.parameters).map(<[u32]>::to_vec),
            slider: Slider {
                meaning,
                least: *range.start(),
                most: *range.end(),
                value: self.parameters.size.unwrap_or(default),
            },
        })
    }

    pub fn scene(&self, pose: usize) -> Scene {
        Scene::of(self.poses[pose.min(self.poses.len() - 1)].story.clone())
    }

    pub fn problem(&self) -> Thrown<Vec<u8>> {
        pack(&self.kind.build(&self.parameters).or_throw()?.problem)
    }

    #[wasm_bindgen(js_name = paintTrend)]
    pub fn paint_trend(&self, context: &Context, theme: Ts<Theme>, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(
            context,
            &self.trend.picture(
                at(width, height),
                from_ts(theme)?,
                self.parameters.size.unwrap_or(self.kind.sizes().2),
            ),
        )
    }
}
