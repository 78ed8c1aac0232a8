//! A story, as the page holds it: its stages, its placements and its costs.

use super::convert::{OrThrow, Thrown, flatten, from_ts, settings_from_js, to_ts, unflatten, unpack};
use pinlay_core::paper::Step;
use pinlay_core::problem::Cell;
use pinlay_core::solve::{Settings, Tally, catalogue::AlgorithmInfo};
use pinlay_scene::draw::picture::Point;
use pinlay_scene::stages;
use pinlay_scene::stages::Moment;
use pinlay_scene::story::{Origin, Story};
use pinlay_scene::views::view::View;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StageInfo {
    id: &'static str,
    title: &'static str,
    beats: usize,
    beat_ids: Vec<String>,
    /// How long the motion of each beat takes.
    seconds: Vec<f64>,
    act: Option<stages::Act>,
    is_idle: bool,
    /// The step that can be left out here.
    step: Option<Step>,
}

/// The costs of the paper's placement, the last and a random one; the bound; and the board that they refer to.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Numbers {
    paper: f64,
    /// What that placement may be called, which is not always "the paper's placement".
    paper_name: String,
    last: f64,
    random: f64,
    bound: f64,
    best: Option<f64>,
    effort: Option<u64>,
    /// Whether the last placement is proved optimal.
    optimal: bool,
    still_gaining: bool,
    board: String,
}

#[wasm_bindgen]
pub struct Scene {
    pub(super) story: Story,
    /// Where the vertices were when `glideFrom` was last called.
    pub(super) earlier: Vec<Point>,
    /// What `best` reached, which a game still shows after it has taken the last stage.
    best_cost: Option<f64>,
}

impl Scene {
    pub(super) fn of(story: Story) -> Self {
        Self { story, earlier: Vec::new(), best_cost: None }
    }

    pub(super) fn cell(&self, coordinates: &[i32]) -> Cell {
        Cell::new(&coordinates[..coordinates.len().min(self.story.problem.dimension())])
    }

    pub(super) fn at<T>(&self, view: Ts<View>, ask: impl FnOnce(&Moment) -> Thrown<T>) -> Thrown<T> {
        ask(&Moment::new(&self.story, &from_ts(view)?))
    }
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(js_name = setSearchResult)]
    pub fn set_search_result(&mut self, result: &[u8]) -> Thrown<()> {
        self.story.final_placement = Some(unpack(result)?);
        self.best_cost = Some(self.story.last().cost);
        Ok(())
    }

    /// Makes a placement the last stage. `start_cost` tells that its search went on from another.
    pub fn show(
        &mut self,
        origin: Ts<Origin>,
        placement: &[i32],
        settings: Ts<Settings>,
        start_cost: Option<f64>,
    ) -> Thrown<()> {
        let origin = from_ts(origin)?;
        let placement = unflatten(&self.story.problem, placement);
        self.story.show(origin, placement, settings_from_js(settings)?).or_throw()?;
        if let Some(final_placement) = &mut self.story.final_placement {
            let counted = &mut final_placement.solution.start_cost;
            *counted = counted.or(start_cost);
        }
        self.drop_refuted_bound();
        if origin == Origin::Best {
            self.best_cost = Some(self.story.last().cost);
        }
        Ok(())
    }

    pub fn stages(&self) -> Thrown<Vec<Ts<StageInfo>>> {
        let steps = AlgorithmInfo::of(self.story.solution.settings.algorithm).steps;
        let info = |stages::Outline { id, title, act, beats, is_idle, .. }| {
            let step = id.parse().ok().filter(|step| steps.contains(step));
            let (beat_ids, seconds) = beats.iter().map(|beat| (beat.id.clone(), beat.seconds)).unzip();
            to_ts(&StageInfo { id, title, beats: beats.len(), beat_ids, seconds, act, is_idle, step })
        };
        stages::of(&self.story).iter().map(|stage| info(stage.outline())).collect()
    }

    /// The time at which `stage` shows the beat that a link or a lesson names. It is `Infinity` for the stage's end.
    #[wasm_bindgen(js_name = timeOfBeat)]
    pub fn time_of_beat(&self, stage: &str, beat: Ts<stages::Beat>) -> Thrown<f64> {
        Ok(stages::time_of(&self.story, stage, &from_ts(beat)?))
    }

    /// Takes the means of many draws from this story's metric, or forgets them.
    #[wasm_bindgen(js_name = setTally)]
    pub fn set_tally(&mut self, tally: Option<Vec<u8>>) -> Thrown<()> {
        let tally: Option<Tally> = tally.as_deref().map(unpack).transpose()?;
        self.story.facts.tally = tally.filter(|tally| tally.edges.len() == self.story.problem.graph.edges.len());
        Ok(())
    }

    pub fn numbers(&self) -> Thrown<Ts<Numbers>> {
        let story = &self.story;
        to_ts(&Numbers {
            paper: story.solution.cost,
            paper_name: story.placement_name(),
            last: story.last().cost,
            random: story.facts.random_cost,
            bound: story.bound(),
            best: self.best_cost,
            effort: story.last().settings.effort,
            optimal: story.last().is_cheapest(),
            still_gaining: story.last().still_gaining,
            board: story.problem.board.describe(),
        })
    }

    /// Where the vertices are at Input, in cells.
    pub fn sketch(&self) -> Vec<f32> {
        self.story.sketches[0].coordinates().to_vec()
    }

    /// Pins are drawn on their cells, wherever `positions` has them.
    #[wasm_bindgen(js_name = setSketch)]
    pub fn set_sketch(&mut self, mut positions: Vec<f32>) {
        let problem = &self.story.problem;
        let axes = positions.len() / problem.order();
        for pin in &problem.pins {
            let position = &mut positions[pin.vertex as usize * axes..][..axes];
            position.iter_mut().zip(flatten(problem, &[pin.cell])).for_each(|(at, cell)| *at = cell as f32);
        }
        self.story.sketches[0].set_coordinates(&positions);
    }

    pub fn order(&self) -> usize {
        self.story.problem.order()
    }

    /// The placement of the last stage, or of the paper's.
    pub fn placement(&self, last: bool) -> Vec<i32> {
        flatten(&self.story.problem, &if last { self.story.last() } else { &self.story.solution }.placement)
    }
}
