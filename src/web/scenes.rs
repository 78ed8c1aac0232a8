//! Stories and exhibits, for the page to paint and ask about.

use super::{OrThrow, Thrown, canvas, flatten, from_js, pack, settings_from_js, thrown, to_js, unflatten, unpack};
use crate::error::Error;
use crate::examples::{self, Parameters, Source};
use crate::export;
use crate::problem::{Cell, Problem};
use crate::scene::board::BoardPainter;
use crate::scene::exhibit::{self, Pose, Trend};
use crate::scene::moment::Moment;
use crate::scene::picture::{Picture, Point, at};
use crate::scene::story::{Stage, Story};
use crate::scene::view::View;
use crate::scene::{self, Panel, axis::Axis, captions, tables, why};
use crate::words::figure;
use serde_json::json;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[wasm_bindgen]
pub struct Scene {
    story: Story,
    /// Where the vertices were when `glideFrom` was last called.
    earlier: Vec<Point>,
    /// What `best` reached, which a game still shows after it has taken the last stage.
    best_cost: Option<f64>,
}

impl Scene {
    pub(super) fn of(story: Story) -> Self {
        Self { story, earlier: Vec::new(), best_cost: None }
    }

    fn at<T>(&self, view: JsValue, ask: impl FnOnce(&Moment) -> Thrown<T>) -> Thrown<T> {
        ask(&Moment::new(&self.story, &from_js::<View>(view)?))
    }

    fn picture(&self, panel: JsValue, view: JsValue, size: Point) -> Thrown<Picture> {
        self.at(view, |moment| Ok(scene::draw(moment, from_js(panel)?, size, &self.earlier)))
    }

    fn cell(&self, coordinates: &[i32]) -> Cell {
        Cell::new(&coordinates[..coordinates.len().min(self.story.problem.dimension())])
    }
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(constructor)]
    pub fn new(story: Vec<u8>) -> Thrown<Scene> {
        let mut parcel = super::parcel::Parcel::new(story);
        loop {
            if let Some(scene) = parcel.open()? {
                return Ok(scene);
            }
        }
    }

    #[wasm_bindgen(js_name = setSequel)]
    pub fn set_sequel(&mut self, sequel: &[u8]) -> Thrown<()> {
        self.story.sequel = Some(unpack(sequel)?);
        self.best_cost = Some(self.story.last().cost);
        Ok(())
    }

    /// Makes a placement the last stage, under the id `stage`.
    pub fn show(&mut self, stage: &str, placement: &[i32], settings: JsValue) -> Thrown<()> {
        self.story
            .show(stage.parse().or_throw()?, unflatten(&self.story.problem, placement), settings_from_js(settings)?)
            .or_throw()
    }

    pub fn stages(&self) -> Thrown<JsValue> {
        let entry = |stage: Stage| json!({"id": stage, "title": stage.title(), "beats": self.story.beats(stage)});
        to_js(&self.story.stages().into_iter().map(entry).collect::<Vec<_>>())
    }

    /// The costs of the paper's placement, the last and a random one; the bound; and the board that they refer to.
    pub fn numbers(&self) -> Thrown<JsValue> {
        let story = &self.story;
        to_js(&json!({
            "paper": story.solution.cost, "last": story.last().cost, "random": story.facts.random_cost, "bound": story.bound(),
            "best": self.best_cost, "effort": story.last().settings.effort, "board": story.problem.board.describe(),
        }))
    }

    pub fn paint(&self, context: &Context, panel: JsValue, view: JsValue, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(context, &self.picture(panel, view, at(width, height))?)
    }

    /// The words for a moment: the caption, its tag, "Why?", and the figures that are always in view.
    pub fn narrate(&self, view: JsValue) -> Thrown<JsValue> {
        self.at(view, |moment| to_js(&json!({"caption": captions::caption(moment), "tag": captions::tag(moment)})))
    }

    pub fn why(&self, view: JsValue) -> Thrown<JsValue> {
        self.at(view, |moment| to_js(&why::why(moment)))
    }

    /// The cost, the bound and their ratio, as text, and whose cost it is.
    pub fn figures(&self, view: JsValue) -> Thrown<JsValue> {
        self.at(view, |moment| {
            let cost = moment.cost();
            let bound = self.story.bound();
            let ratio = if cost <= bound * (1.0 + 1e-11) {
                "optimal".to_owned()
            } else {
                format!("{}×", captions::ratio(cost, bound))
            };
            let owner = if moment.has_reached(Stage::Best) {
                moment.stage.name()
            } else {
                self.story.solution.settings.algorithm.name()
            };
            to_js(
                &json!({"cost": figure(moment.counted_cost()), "bound": figure(bound), "ratio": ratio, "owner": owner}),
            )
        })
    }

    pub fn describe(&self, view: JsValue, focus: JsValue) -> Thrown<Option<String>> {
        self.at(view, |moment| Ok(captions::describe(moment, from_js(focus)?)))
    }

    /// What lies under a point of the board.
    pub fn hit(&self, view: JsValue, width: f64, height: f64, x: f64, y: f64) -> Thrown<JsValue> {
        self.at(view, |moment| to_js(&BoardPainter::new(moment, at(width, height), &[]).hit(at(x, y))))
    }

    /// What a point of a side view stands for.
    pub fn target(&self, panel: JsValue, view: JsValue, width: f64, height: f64, x: f64, y: f64) -> Thrown<JsValue> {
        to_js(&self.picture(panel, view, at(width, height))?.target(at(x, y)))
    }

    /// The pixel of `vertex` or else of `cell`, and the board's size in pixels.
    pub fn locate(
        &self,
        view: JsValue,
        width: f64,
        height: f64,
        vertex: Option<usize>,
        cell: &[i32],
    ) -> Thrown<JsValue> {
        self.at(view, |moment| {
            let painter = BoardPainter::new(moment, at(width, height), &[]);
            let point = vertex
                .filter(|&vertex| vertex < painter.dots.len())
                .map_or(painter.camera.cell(self.cell(cell)), |vertex| painter.pixel(vertex));
            let span = painter.camera.frame.size() * painter.camera.unit;
            let centre = painter.camera.area.centre();
            to_js(&json!({"x": point.x, "y": point.y, "unit": painter.camera.unit, "span": span, "centre": centre}))
        })
    }

    /// Where the vertices are now, for `glideFrom`.
    pub fn positions(&self, view: JsValue, width: f64, height: f64) -> Thrown<Vec<f64>> {
        self.at(view, |moment| {
            Ok(BoardPainter::new(moment, at(width, height), &self.earlier)
                .dots
                .iter()
                .flat_map(|dot| [dot.point.x, dot.point.y])
                .collect())
        })
    }

    #[wasm_bindgen(js_name = glideFrom)]
    pub fn glide_from(&mut self, positions: &[f64]) {
        self.earlier = positions.as_chunks().0.iter().map(|&[x, y]| at(x, y)).collect();
    }

    /// Up to `most` vertices whose names hold `text`, as pairs of index and name. An exact match comes first.
    pub fn find(&self, text: &str, most: usize) -> Thrown<JsValue> {
        let named = self.story.problem.graph.names.iter().enumerate();
        let lower = text.to_lowercase();
        let partial = named.clone().filter(|(_, name)| *name != text && name.to_lowercase().contains(&lower));
        to_js(&named.filter(|(_, name)| *name == text).chain(partial).take(most).collect::<Vec<_>>())
    }

    pub fn order(&self) -> usize {
        self.story.problem.order()
    }

    /// The size of the chosen run.
    #[wasm_bindgen(js_name = runLength)]
    pub fn run_length(&self, view: JsValue) -> Thrown<Option<usize>> {
        self.at(view, |moment| Ok(self.story.bounded().map(|steps| steps.subclusters[moment.chosen_run()].ranks.len())))
    }

    /// The turn in view for the chosen run.
    pub fn tau(&self, view: JsValue) -> Thrown<Option<usize>> {
        self.at(view, |moment| Ok(self.story.bounded().map(|steps| moment.turns(steps)(moment.chosen_run()))))
    }

    #[wasm_bindgen(js_name = edgeBetween)]
    pub fn edge_between(&self, u: usize, v: usize) -> Option<usize> {
        self.story.problem.graph.edges.binary_search_by_key(&(u.min(v), u.max(v)), |edge| edge.ends()).ok()
    }

    /// An edge's ends, their names, and its weight.
    pub fn edge(&self, index: usize) -> Thrown<JsValue> {
        let graph = &self.story.problem.graph;
        to_js(&graph.edges.get(index).map(|edge| json!({"u": edge.u, "v": edge.v, "names": [graph.names[edge.u as usize], graph.names[edge.v as usize]], "weight": edge.weight})))
    }

    /// A page of a view's twin in words.
    pub fn table(&self, view: JsValue, which: JsValue, first: usize, rows: usize) -> Thrown<JsValue> {
        self.at(view, |moment| to_js(&tables::table(moment, from_js(which)?, first, rows)))
    }

    /// The placement of the last stage, or of the paper's.
    pub fn placement(&self, last: bool) -> Vec<i32> {
        flatten(&self.story.problem, &if last { self.story.last() } else { &self.story.solution }.placement)
    }

    #[wasm_bindgen(js_name = randomPlacement)]
    pub fn random_placement(&self) -> Vec<i32> {
        flatten(
            &self.story.problem,
            &crate::paper::baseline::random(&self.story.problem, self.story.solution.settings.seed),
        )
    }

    /// The last placement with `vertex` swapped onto `cell`, and the change in cost as text.
    pub fn swapped(&self, vertex: usize, cell: &[i32]) -> Thrown<JsValue> {
        let (placement, change) = self.story.swapped(vertex, self.cell(cell)).or_throw()?;
        to_js(&json!({"placement": flatten(&self.story.problem, &placement), "change": signed(change)}))
    }

    pub fn hint(&self) -> Thrown<JsValue> {
        let cell = |cell: Cell| flatten(&self.story.problem, &[cell]);
        let hint = |(vertex, to, change): (usize, Cell, f64)| json!({"name": self.story.problem.graph.names[vertex], "cells": [cell(self.story.last().placement[vertex]), cell(to)], "change": signed(change)});
        to_js(&self.story.hint().map(hint))
    }

    /// The last result, for `problemFile`.
    pub fn solution(&self) -> Thrown<Vec<u8>> {
        pack(self.story.last())
    }

    /// What `pinlay solve --json` prints.
    pub fn result(&self) -> String {
        export::result(&self.story.problem, self.story.last())
    }

    /// The result of the stage in view, in the form that the file ending `form` names.
    pub fn export(&self, form: &str, problem: &[u8], qaplib: JsValue, view: JsValue) -> Thrown<String> {
        let problem: Problem = unpack(problem)?;
        self.at(view, |moment| {
            let solution = if moment.has_reached(Stage::Best) { self.story.last() } else { &self.story.solution };
            let picture = || Ok(scene::draw(moment, Panel::Poster, export::POSTER, &[]));
            export::write(
                form.parse().or_throw()?,
                export::Subject { problem: &problem, solution, qaplib: from_js(qaplib)?, picture: &picture },
            )
            .or_throw()
        })
    }
}

fn signed(change: f64) -> String {
    format!(
        "{}{}",
        if change < -1e-9 { "−" } else { "+" },
        figure(if change.abs() < 1e-9 { 0.0 } else { change.abs() })
    )
}

/// Paints an axis of costs, and tells which dot lies under the point `x`, `y`.
#[wasm_bindgen(js_name = paintAxis)]
pub fn paint_axis(context: &Context, axis: JsValue, width: f64, height: f64, x: f64, y: f64) -> Thrown<JsValue> {
    let picture = from_js::<Axis>(axis)?.picture(at(width, height));
    canvas::paint(context, &picture)?;
    to_js(&picture.target(at(x, y)))
}

#[wasm_bindgen(js_name = figure)]
pub fn written(value: f64) -> String {
    figure(value)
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
    pub fn new(name: &str, parameters: JsValue) -> Thrown<Exhibit> {
        let Source::Exhibit(kind) = examples::find(name).or_throw()?.source else {
            return Err(thrown(Error::new("that example is not an exhibit")));
        };
        let parameters: Parameters = from_js(parameters)?;
        let poses = exhibit::poses(kind, &parameters).or_throw()?;
        Ok(Self { kind, trend: Trend::new(kind, &parameters).or_throw()?, poses, parameters })
    }

    pub fn resize(&mut self, size: u32) -> Thrown<()> {
        let parameters = Parameters { size: Some(size), ..self.parameters.clone() };
        (self.poses, self.parameters) = (exhibit::poses(self.kind, &parameters).or_throw()?, parameters);
        Ok(())
    }

    pub fn describe(&self) -> Thrown<JsValue> {
        let (meaning, range, default) = self.kind.sizes();
        let poses: Vec<_> = self
            .poses
            .iter()
            .map(|pose| json!({"name": pose.name, "caption": pose.caption, "stage": pose.stage, "zoom": pose.zoom}))
            .collect();
        to_js(&json!({
            "title": exhibit::title(self.kind), "question": exhibit::question(self.kind), "poses": poses, "numbers": self.kind.numbers(&self.parameters),
            "slider": {"meaning": meaning, "least": range.start(), "most": range.end(), "value": self.parameters.size.unwrap_or(default)},
        }))
    }

    pub fn scene(&self, pose: usize) -> Scene {
        Scene::of(self.poses[pose.min(self.poses.len() - 1)].story.clone())
    }

    pub fn problem(&self) -> Thrown<Vec<u8>> {
        pack(&self.kind.build(&self.parameters).or_throw()?.problem)
    }

    #[wasm_bindgen(js_name = paintTrend)]
    pub fn paint_trend(&self, context: &Context, theme: JsValue, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(
            context,
            &self.trend.picture(
                at(width, height),
                from_js(theme)?,
                self.parameters.size.unwrap_or(self.kind.sizes().2),
            ),
        )
    }
}
