//! A scene's pictures on a canvas, and what lies where in them.

use super::canvas;
use super::convert::{Thrown, from_ts, to_ts};
use super::scenes::Scene;
use pinlay_scene::draw::focus::Focus;
use pinlay_scene::draw::picture::{Picture, Point, at};
use pinlay_scene::views::board::Hit;
use pinlay_scene::views::view::View;
use pinlay_scene::{self as scene, Panel};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

/// A pixel of the board, with the size of a cell and of the whole board.
#[derive(Serialize, Tsify)]
pub struct Location {
    x: f64,
    y: f64,
    unit: f64,
    /// With `unit`, this is the camera, for a view to hold.
    origin: Point,
    span: Point,
    centre: Point,
}

impl Scene {
    fn picture(&self, panel: Ts<Panel>, view: Ts<View>, size: Point) -> Thrown<Picture> {
        self.at(view, |moment| Ok(scene::draw(moment, from_ts(panel)?, size, &self.earlier)))
    }
}

#[wasm_bindgen]
impl Scene {
    pub fn paint(&self, context: &Context, panel: Ts<Panel>, view: Ts<View>, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(context, &self.picture(panel, view, at(width, height))?)
    }

    /// What lies under a point of the board.
    pub fn hit(&self, view: Ts<View>, width: f64, height: f64, x: f64, y: f64) -> Thrown<Ts<Hit>> {
        self.at(view, |moment| to_ts(&scene::hit(moment, at(width, height), at(x, y))))
    }

    /// What a point of a side view stands for.
    pub fn target(
        &self,
        panel: Ts<Panel>,
        view: Ts<View>,
        width: f64,
        height: f64,
        x: f64,
        y: f64,
    ) -> Thrown<Option<Ts<Focus>>> {
        self.picture(panel, view, at(width, height))?.target(at(x, y)).as_ref().map(to_ts).transpose()
    }

    /// The pixel of `vertex` or else of `cell`, and the board's size in pixels.
    pub fn locate(
        &self,
        view: Ts<View>,
        width: f64,
        height: f64,
        vertex: Option<usize>,
        cell: &[i32],
    ) -> Thrown<Ts<Location>> {
        self.at(view, |moment| {
            let painter = scene::board(moment, at(width, height), &self.earlier);
            let point = vertex
                .filter(|&vertex| vertex < painter.dots.len())
                .map_or(painter.camera.cell(self.cell(cell)), |vertex| painter.pixel(vertex));
            let (span, centre) = painter.panned();
            let camera = &painter.camera;
            to_ts(&Location { x: point.x, y: point.y, unit: camera.unit, origin: camera.origin, span, centre })
        })
    }

    /// Where the vertices are now, for `glideFrom`.
    pub fn positions(&self, view: Ts<View>, width: f64, height: f64) -> Thrown<Vec<f64>> {
        self.at(view, |moment| {
            Ok(scene::board(moment, at(width, height), &self.earlier)
                .dots
                .iter()
                .flat_map(|dot| [dot.pixel.x, dot.pixel.y])
                .collect())
        })
    }

    /// The counter of the last act. Before that it is the cost at rest, and before the LP there is none.
    #[wasm_bindgen(js_name = runningCost)]
    pub fn running_cost(&self, view: Ts<View>) -> Thrown<Option<f64>> {
        // No length depends on the picture's size.
        self.at(view, |moment| Ok(scene::board(moment, at(800.0, 600.0), &[]).running_cost()))
    }

    #[wasm_bindgen(js_name = glideFrom)]
    pub fn glide_from(&mut self, positions: &[f64]) {
        self.earlier = positions.as_chunks().0.iter().map(|&[x, y]| at(x, y)).collect();
    }
}
