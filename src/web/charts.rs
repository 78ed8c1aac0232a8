//! The charts that belong to no scene: an axis of costs, and growth.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, to_ts};
use pinlay_core::solve::Algorithm;
use pinlay_scene::draw::axis::Axis;
use pinlay_scene::draw::focus::Focus;
use pinlay_scene::draw::picture::at;
use pinlay_scene::draw::theme::Theme;
use pinlay_scene::{self as scene};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

/// Paints an axis of costs, and tells which dot lies under the point `x`, `y`.
#[wasm_bindgen(js_name = paintAxis)]
pub fn paint_axis(
    context: &Context,
    axis: Ts<Axis>,
    width: f64,
    height: f64,
    x: f64,
    y: f64,
) -> Thrown<Option<Ts<Focus>>> {
    let picture = from_ts(axis)?.picture(at(width, height));
    canvas::paint(context, &picture)?;
    picture.target(at(x, y)).as_ref().map(to_ts).transpose()
}

fn growth_points(points: Vec<Ts<pinlay_core::solve::growth::Point>>) -> Thrown<Vec<pinlay_core::solve::growth::Point>> {
    points.into_iter().map(from_ts).collect()
}

#[wasm_bindgen(js_name = paintGrowth)]
pub fn paint_growth(
    context: &Context,
    family: &str,
    algorithm: Ts<Algorithm>,
    points: Vec<Ts<pinlay_core::solve::growth::Point>>,
    theme: Ts<Theme>,
    width: f64,
    height: f64,
) -> Thrown<()> {
    let family = pinlay_core::solve::growth::find(family).or_throw()?;
    canvas::paint(
        context,
        &scene::views::growth::picture(
            family,
            from_ts(algorithm)?,
            &growth_points(points)?,
            from_ts(theme)?,
            at(width, height),
        ),
    )
}

#[wasm_bindgen(js_name = growthCaption)]
pub fn growth_caption(
    family: &str,
    algorithm: Ts<Algorithm>,
    points: Vec<Ts<pinlay_core::solve::growth::Point>>,
) -> Thrown<String> {
    Ok(scene::views::growth::caption(
        pinlay_core::solve::growth::find(family).or_throw()?,
        from_ts(algorithm)?,
        &growth_points(points)?,
    ))
}
