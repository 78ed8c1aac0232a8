//! What every stage provides, and the moment at which it is asked.

use super::clock::Clock;
use crate::draw::picture::{Picture, Point};
use crate::story::Story;
use crate::views::board::{Board, Layout, Space};
use crate::views::context::{Context, Known};
use crate::views::view::View;
use pinlay_core::problem::Cell;
use std::ops::{Deref, Range};

pub(super) type Found<'a> = Option<Box<dyn Stage<'a> + 'a>>;
/// Makes a stage, if the story has it.
pub(super) type Finder = for<'a> fn(&'a Story) -> Found<'a>;

/// One instant of a story: a stage, a time in it, and what the views may know then.
pub struct Moment<'a> {
    pub stage: Box<dyn Stage<'a> + 'a>,
    /// The stage's place in the story.
    pub index: usize,
    pub clock: Clock,
    context: Context<'a>,
}

impl<'a> Moment<'a> {
    pub(super) fn of(
        story: &'a Story,
        view: &'a View,
        stage: Box<dyn Stage<'a> + 'a>,
        index: usize,
        time: f64,
    ) -> Self {
        let outline = stage.outline();
        let clock = Clock::new(outline.beats.len(), time);
        let known = stage.known(clock.beat);
        let context = Context::new(story, view, known, outline.cells);
        Self { stage, index, clock, context }
    }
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
    /// Where the tokens are at the beat's end.
    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a>;
    /// Paints the scenery behind the tokens, and any marks on them.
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
    /// `None` before the algorithm begins, and after it has ended.
    pub act: Option<Act>,
    pub beats: Vec<BeatInfo>,
    /// Whether it changes nothing on this problem, so that a clicker passes over it.
    pub is_idle: bool,
    /// Whether edges are in view, so that one can be followed.
    pub has_edges: bool,
    /// Whether its words give costs of the edges, whatever the objective is.
    pub quotes_edge_costs: bool,
    /// The cells that the vertices have by the stage's end, if they have any.
    pub cells: Option<&'a [Cell]>,
}

impl Outline<'_> {
    /// A step of one beat, in which the vertices have no cells.
    pub(super) fn step(act: Act, id: &'static str, title: &'static str, heading: &'static str) -> Self {
        Self {
            id,
            title,
            heading,
            role: Role::Step,
            act: Some(act),
            beats: vec![beat("result", USUAL_SECONDS)],
            is_idle: false,
            has_edges: true,
            quotes_edge_costs: false,
            cells: None,
        }
    }

    /// A stage of one beat that is no part of the algorithm. `kicker` stands over its heading.
    pub(super) fn aside(kicker: &'static str, id: &'static str, title: &'static str, heading: &'static str) -> Self {
        Self { role: Role::Other(kicker), act: None, ..Self::step(Act::Place, id, title, heading) }
    }
}

#[derive(PartialEq)]
pub enum Role {
    /// One of the algorithm's numbered steps.
    Step,
    /// What stands over the heading in place of a number.
    Other(&'static str),
}

pinlay_core::named_enum! {
    pub enum Act as "act" {
        Cluster = "cluster",
        Order = "order",
        Place = "place",
    }
}

/// One press of a clicker.
pub struct BeatInfo {
    /// Links and lessons store this, so an id is never given to another picture. None starts with a digit, since a
    /// number in a link is a beat as release 2 counted them.
    pub id: String,
    /// How long its motion takes.
    pub seconds: f64,
}

/// Time enough to follow every token from one layout to the next.
pub(super) const USUAL_SECONDS: f64 = 1.4;

pub(super) fn beat(id: &str, seconds: f64) -> BeatInfo {
    BeatInfo { id: id.to_owned(), seconds }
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
