//! A packed story, opened one part at a time so that a large one never holds up the page.

use super::convert::{Thrown, thrown};
use super::scenes::Scene;
use pinlay_core::error::Error;
use pinlay_core::paper::Trace;
use pinlay_core::problem::Problem;
use pinlay_core::relax::Metric;
use pinlay_scene::story::Story;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct StoryReader {
    bytes: Vec<u8>,
    read: usize,
    problem: Option<Problem>,
    made: Option<Option<(Metric, Trace)>>,
}

pub fn pack_story(story: &Story) -> Thrown<Vec<u8>> {
    let Story { problem, made, solution, final_placement, start: _, sketches, facts } = story;
    super::convert::pack(&(problem, made, (solution, final_placement, sketches, facts)))
}

#[wasm_bindgen]
impl StoryReader {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { bytes, read: 0, problem: None, made: None }
    }

    /// Opens the next part, and returns the scene if that was the last.
    pub fn open(&mut self) -> Thrown<Option<Scene>> {
        match (self.problem.take(), self.made.take()) {
            (None, _) => self.problem = Some(self.part()?),
            (problem, None) => {
                self.problem = problem;
                self.made = Some(self.part()?);
            }
            (Some(problem), Some(made)) => {
                let (solution, final_placement, sketches, facts) = self.part()?;
                return Ok(Some(Scene::of(Story {
                    problem,
                    made,
                    solution,
                    final_placement,
                    start: None,
                    sketches,
                    facts,
                })));
            }
        }
        Ok(None)
    }

    fn part<T: serde::de::DeserializeOwned>(&mut self) -> Thrown<T> {
        let (part, rest) = postcard::take_from_bytes(&self.bytes[self.read..])
            .map_err(|cause| thrown(Error::new(cause.to_string())))?;
        self.read = self.bytes.len() - rest.len();
        Ok(part)
    }
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(constructor)]
    pub fn new(story: Vec<u8>) -> Thrown<Scene> {
        let mut reader = StoryReader::new(story);
        loop {
            if let Some(scene) = reader.open()? {
                return Ok(scene);
            }
        }
    }
}
