//! The user's own placement: reading it, keeping it through new figures, and the moves that matter.

use super::canvas;
use super::convert::{OrThrow, Thrown, flatten, from_ts, pack, settings_from_js, to_ts, unflatten, unpack};
use super::problems::InputFile;
use super::scenes::Scene;
use js_sys::Uint8Array;
use pinlay_core::moves::{self, Charged};
use pinlay_core::problem::{Draft, NamedCell, Problem, Start};
use pinlay_core::solve::Settings;
use pinlay_formats::read::{self as formats, File};
use pinlay_scene::draw::picture::at;
use pinlay_scene::views::moves::SavingCurve;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

/// It goes by names, so that it outlasts any change to the graph.
#[derive(Serialize, Deserialize, Tsify)]
pub struct OwnPlacement(#[tsify(type = "[string, number[]][]")] pub Vec<NamedCell>);

impl OwnPlacement {
    pub fn start(&self, problem: &Problem) -> Thrown<Start> {
        Start::new(problem, &self.0, &mut Vec::new()).or_throw()
    }
}

/// A problem with a placement of the user's, and what had to change for the two to fit.
#[derive(Serialize, Tsify)]
pub struct Fitted {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    problem: Uint8Array,
    own: OwnPlacement,
    notices: Vec<String>,
}

fn fitted(problem: &Problem, own: Vec<NamedCell>, mut notices: Vec<String>) -> Thrown<Ts<Fitted>> {
    Start::new(problem, &own, &mut notices).or_throw()?;
    to_ts(&Fitted { problem: pack(problem)?.as_slice().into(), own: OwnPlacement(own), notices })
}

/// Reads a table of names and cells as a placement of `problem`, whose board changes if it does not hold them.
#[wasm_bindgen(js_name = readOwn)]
pub fn read_own(problem: &[u8], file: Ts<InputFile>) -> Thrown<Ts<Fitted>> {
    let problem: Problem = unpack(problem)?;
    let InputFile { name, bytes } = from_ts(file)?;
    let cells = formats::read_listing(File { name: &name, bytes: &bytes.to_vec() }).or_throw()?.cells;
    let holding = problem.on_board_of(&cells).or_throw()?;
    let notices = holding.iter().map(|new| format!("to hold the placement, it becomes a {}", new.board.describe()));
    fitted(holding.as_ref().unwrap_or(&problem), cells, notices.collect())
}

/// Whether a table of names and cells is more likely a placement of `problem` than its pins.
#[wasm_bindgen(js_name = isPlacement)]
pub fn is_placement(problem: &[u8], file: Ts<InputFile>) -> Thrown<bool> {
    let InputFile { name, bytes } = from_ts(file)?;
    Ok(formats::as_start(File { name: &name, bytes: &bytes.to_vec() }, &unpack::<Problem>(problem)?.graph).is_some())
}

/// The graph of `new` with the board, pins and blocked cells of `old`, and with its `placement` as the user's own.
#[wasm_bindgen(js_name = withNewGraph)]
pub fn with_new_graph(old: &[u8], new: &[u8], placement: &[i32]) -> Thrown<Ts<Fitted>> {
    let old: Problem = unpack(old)?;
    let mut notices = Vec::new();
    let problem = Draft::with_graph_of(&old, &unpack(new)?, &mut notices).build().or_throw()?;
    fitted(&problem, old.named(&unflatten(&old, placement)), notices)
}

/// The legal placement that is nearest to the user's own.
#[wasm_bindgen(js_name = repairedOwn)]
pub fn repaired_own(problem: &[u8], own: Ts<OwnPlacement>) -> Thrown<Vec<i32>> {
    let problem: Problem = unpack(problem)?;
    Ok(flatten(&problem, &from_ts(own)?.start(&problem)?.placement))
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TradeOff {
    moved: usize,
    cost: f64,
    move_cost: f64,
    placement: Vec<i32>,
}

/// From the user's own placement to `best`, or to a cheaper one if that turns up.
#[wasm_bindgen(js_name = tradeOffs)]
pub fn trade_offs(
    problem: &[u8],
    own: Ts<OwnPlacement>,
    best: &[i32],
    settings: Ts<Settings>,
) -> Thrown<Vec<Ts<TradeOff>>> {
    let problem: Problem = unpack(problem)?;
    let Settings { objective, seed, .. } = settings_from_js(settings)?;
    let best = unflatten(&problem, best);
    problem.check(&best).or_throw()?;
    let asked = Charged { start: from_ts(own)?.start(&problem)?, problem, objective, move_cost: 0.0 };
    let for_page = |moves::TradeOff { moved, cost, move_cost, placement }| {
        to_ts(&TradeOff { moved, cost, move_cost, placement: flatten(&asked.problem, &placement) })
    };
    moves::trade_offs(&asked, best, seed).into_iter().map(for_page).collect()
}

#[wasm_bindgen(js_name = paintSavings)]
pub fn paint_savings(context: &Context, curve: Ts<SavingCurve>, width: f64, height: f64) -> Thrown<()> {
    canvas::paint(context, &from_ts(curve)?.picture(at(width, height)))
}

#[wasm_bindgen(js_name = savingsCaption)]
pub fn savings_caption(curve: Ts<SavingCurve>) -> Thrown<String> {
    Ok(from_ts(curve)?.caption())
}

#[wasm_bindgen]
impl Scene {
    /// Sets the placement from which moves are counted.
    #[wasm_bindgen(js_name = setOwn)]
    pub fn set_own(&mut self, own: Option<Ts<OwnPlacement>>) -> Thrown<()> {
        self.story.start = own.map(|own| from_ts(own)?.start(&self.story.problem)).transpose()?;
        Ok(())
    }

    /// The last placement, to keep as the user's own.
    #[wasm_bindgen(js_name = asOwn)]
    pub fn as_own(&self) -> Thrown<Ts<OwnPlacement>> {
        to_ts(&OwnPlacement(self.story.problem.named(&self.story.last().placement)))
    }

    /// How many vertices of the last placement have left their cells in the user's own.
    pub fn moved(&self) -> usize {
        self.story.start.as_ref().map_or(0, |start| start.moved(&self.story.last().placement).count())
    }
}
