//! From DOT's positions to cells. A person writes inches, Graphviz writes points, and our exports name the cell.

use super::board_attributes;
use super::collector::Collector;
use super::text::{self, line_of};
use indexmap::IndexMap;
use pinlay_core::error::Result;
use pinlay_core::words::count;
use rustc_hash::FxBuildHasher;
use std::borrow::Cow;

/// Holds a vertex's cell in an export, since Graphviz shifts and rounds `pos`, and layers share one plane there.
pub const CELL_ATTRIBUTE: &str = "pinlay_cell";

/// A cell is an inch.
pub const POINTS_PER_INCH: f64 = 72.0;

#[derive(Default)]
pub struct Position<'a> {
    /// As written. Scripts leave all sorts of text in `pos`, which matters only if the vertex is pinned.
    pub at: Cow<'a, str>,
    pub cell: Cow<'a, str>,
    /// The text from that statement on, for an error's line.
    pub place: &'a str,
    pub pinned: bool,
}

#[derive(Default)]
pub struct Positions<'a> {
    pub of: IndexMap<u32, Position<'a>, FxBuildHasher>,
    input_scale: Option<f64>,
    /// Whether Graphviz wrote the file, which it shows by giving the bounding box.
    is_laid_out: bool,
}

fn coordinates(written: &str) -> Result<Vec<f64>> {
    written.trim().trim_end_matches('!').split(',').map(|word| text::number(word, "the coordinate")).collect()
}

impl Positions<'_> {
    pub fn set_graph_attribute(&mut self, key: &str, value: &str) {
        match key {
            "bb" => self.is_laid_out |= !value.is_empty(),
            // Graphviz reads a scale of 0 as 72 points to the inch.
            "inputscale" => {
                let scale = value.parse().ok().filter(|scale: &f64| scale.is_normal() && *scale > 0.0);
                self.input_scale = scale.or(Some(POINTS_PER_INCH));
            }
            _ => {}
        }
    }

    /// Pins the pinned vertices. `text` is the file.
    pub fn fix(&self, text: &str, into: &mut Collector) -> Result<()> {
        let is_export = into.board.is_export;
        let dimension = into.board.dimension.unwrap_or(2);
        // While `pos` can tell the cell it does, so that an edit to it counts.
        let trusts_cells = self.is_laid_out || dimension > 2;
        let scale = if self.is_laid_out { POINTS_PER_INCH } else { self.input_scale.unwrap_or(1.0) };
        let origin = if self.is_laid_out && !is_export { self.origin() } else { [0.0; 2] };
        let mut has_points = false;
        for (&vertex, position) in self.of.iter().filter(|(_, position)| position.pinned) {
            let at = if !position.cell.is_empty() && (trusts_cells || position.at.is_empty()) {
                board_attributes::cell(&position.cell).map(|cell| cell.into_iter().map(|at| at as f64).collect())
            } else if position.at.is_empty() {
                into.leave_free();
                continue;
            } else {
                has_points = self.is_laid_out;
                coordinates(&position.at).map(|mut at| {
                    at.iter_mut().zip(origin).for_each(|(at, origin)| *at -= origin);
                    at.iter_mut().for_each(|at| *at /= scale);
                    if is_export {
                        // An export's rows run downwards.
                        at.iter_mut().skip(1).take(1).for_each(|y| *y = -*y);
                        at.truncate(dimension);
                    }
                    at
                })
            };
            at.and_then(|at| into.fix(vertex, at)).map_err(|error| error.on_line(line_of(text, position.place)))?;
        }
        if has_points {
            into.notices.push("Graphviz wrote these positions in points, so 72 of them make a cell".to_owned());
        }
        let unpinned = self.of.values().filter(|position| !position.pinned && !position.at.is_empty()).count();
        if self.is_laid_out && !is_export && unpinned > 0 {
            let unpinned = count(unpinned, "position");
            into.notices
                .push(format!("{unpinned} without pin=true ignored: Graphviz drops the \"!\" that marks a pin"));
        }
        Ok(())
    }

    /// The point that is the cell 0, 0. Graphviz shifts a drawing by any amount, so the grid is laid through the
    /// lowest pin, and starts at about the lowest vertex. Pins that are on whole inches were not shifted.
    fn origin(&self) -> [f64; 2] {
        [0, 1].map(|axis| {
            let along = |position: &Position| coordinates(&position.at).ok()?.get(axis).copied();
            let pins = self.of.values().filter(|position| position.pinned).filter_map(along);
            let lowest_pin = pins.reduce(f64::min).unwrap_or(0.0);
            let lowest = self.of.values().filter_map(along).fold(lowest_pin, f64::min);
            match lowest_pin % POINTS_PER_INCH == 0.0 {
                true => 0.0,
                false => lowest_pin - ((lowest_pin - lowest) / POINTS_PER_INCH).round() * POINTS_PER_INCH,
            }
        })
    }
}
