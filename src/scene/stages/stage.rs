//! What every stage provides, and the moment at which it is asked.

use super::clock::Clock;
use crate::draw::picture::{Picture, Point, Rect};
use crate::views::board::Board;
use crate::views::board::camera::Plane;
use crate::views::board::dots::Dot;
use crate::views::context::{Context, Known};
use pinlay_core::problem::Cell;
use std::ops::{Deref, Range};

pub(super) const BY_HAND: &str = "chosen by hand, not drawn: no guarantee";

pub(super) type Found<'a> = Option<Box<dyn Stage<'a> + 'a>>;

/// One instant of a story: a stage, a time in it, and what the views may know then.
pub struct Moment<'a> {
    pub stage: Box<dyn Stage<'a> + 'a>,
    /// The stage's place in the story.
    pub index: usize,
    pub clock: Clock,
    pub(super) context: Context<'a>,
}

impl<'a> Deref for Moment<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}

pub trait Stage<'a> {
    fn outline(&self) -> Outline<'a>;
    /// How much of the run has been shown by the end of `beat`.
    fn known(&self, beat: usize) -> Known;
    /// What happens in this beat, and why: two or three sentences with this run's numbers.
    fn caption(&self, moment: &Moment) -> String;
    /// What sets the stage apart from the paper, if anything does.
    fn tag(&self, moment: &Moment) -> Option<&'static str>;
    fn code(&self, moment: &Moment) -> Code;
    fn formula(&self, moment: &Moment) -> Formula;
    /// The random choices that can be made by hand here.
    fn controls(&self, moment: &Moment) -> Vec<Control>;
    /// The part of the plane that the board shows at the beat's end.
    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect;
    /// The vertices at the beat's end, or at this very time if the stage's motion is its own.
    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot>;
    /// Paints the board.
    fn marks(&self, moment: &Moment, board: &mut Board);
    /// The one view that serves this beat, if any does.
    fn support(&self, moment: &Moment, size: Point) -> Option<Picture>;
}

pub struct Outline<'a> {
    /// Links and programs use this, so it never changes.
    pub id: &'static str,
    /// A word or two, for the rail.
    pub title: &'static str,
    pub heading: &'static str,
    pub role: Role,
    /// An id for each press of a clicker. Links and lessons store these, so an id is never given to another picture.
    /// None starts with a digit, since a number in a link is a beat as release 2 counted them.
    pub beats: Vec<String>,
    /// Whether it changes nothing on this problem, so that a clicker passes over it.
    pub is_idle: bool,
    pub motion: Motion,
    /// Whether edges are in view, so that one can be followed.
    pub has_edges: bool,
    /// Whether its words give costs of the edges, whatever the objective is.
    pub quotes_edge_costs: bool,
    /// The cells that the vertices have by the stage's end, if they have any.
    pub cells: Option<&'a [Cell]>,
}

impl Outline<'_> {
    /// A step of one beat, in which the vertices have no cells.
    pub(super) fn step(id: &'static str, title: &'static str, heading: &'static str) -> Self {
        Self {
            id,
            title,
            heading,
            role: Role::Step,
            beats: beat_ids(["result"]),
            is_idle: false,
            motion: Motion::Eased,
            has_edges: true,
            quotes_edge_costs: false,
            cells: None,
        }
    }
}

#[derive(PartialEq)]
pub enum Role {
    /// One of the algorithm's numbered steps.
    Step,
    /// What stands over the heading in place of a number.
    Other(&'static str),
}

#[derive(PartialEq)]
pub enum Motion {
    /// The vertices and the camera move on from where the beat before left them.
    Eased,
    /// The stage does not follow from the one before, or moves its vertices by itself.
    Own,
}

#[derive(Default)]
pub struct Code {
    pub lines: &'static [&'static str],
    pub lit: Range<usize>,
}

#[derive(Default)]
pub struct Formula {
    /// In TeX.
    pub tex: String,
    /// What its symbols mean, with this run's numbers.
    pub here: String,
    /// Where the paper has it.
    pub section: &'static str,
    /// What we chose where the paper slips or is silent.
    pub reading: &'static str,
}

#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Control {
    Alpha { value: f64 },
    Gamma { cluster: usize, value: f64 },
    Tau { subcluster: usize, value: usize, size: usize },
    PinOrder { pins: Vec<PinChip> },
}

#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PinChip {
    pub(super) index: usize,
    pub(super) letter: char,
    pub(super) colour: String,
}

pub(super) fn beat_ids<'a>(ids: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    ids.into_iter().map(String::from).collect()
}
