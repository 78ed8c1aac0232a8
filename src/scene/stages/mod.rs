//! One module for each stage, with its beats, words, pseudocode, formula, marks and view.
//!
//! A stage holds the parts of the run that it shows, so a story that lacks them lacks the stage, and a stage that
//! exists can draw everything. The trait has no default methods: a missing piece fails to compile.

mod analysis;
mod best;
mod clusters;
mod colours;
mod curves;
mod input;
mod instead;
mod interleave;
mod metric;
mod order;
mod overlaps;
mod placement;
mod plain;
mod quadtree;
mod regions;
mod sequel;
mod shares;
mod shift;
mod subclusters;
mod tally;
mod tiles;
mod tree;
mod version1;

pub use analysis::{Link, links};
pub use plain::of as plain;
pub use tally::{beside_lemmas, of as tally};
pub use version1::beat_from_version_1;

use super::context::Known;
use super::draw::picture::{Picture, Point, Rect};
use super::moment::Moment;
use super::story::Story;
use super::views::board::Board;
use super::views::board::camera::Plane;
use super::views::board::dots::Dot;
use pinlay_core::problem::Cell;
use std::ops::Range;

/// What every stage imports.
mod prelude {
    pub(super) use super::{Code, Control, Formula, Found, Motion, Outline, Role, Stage};
    pub(super) use crate::context::Known;
    pub(super) use crate::draw::picture::{Picture, Point, Rect};
    pub(super) use crate::moment::Moment;
    pub(super) use crate::story::Story;
    pub(super) use crate::views::board::camera::{self, Plane};
    pub(super) use crate::views::board::dots::{self, Dot};
    pub(super) use crate::views::board::{Board, EdgeLook, Labels};
    pub(super) use pinlay_core::words::{count, number_text};
}

const BY_HAND: &str = "chosen by hand, not drawn: no guarantee";

type Found<'a> = Option<Box<dyn Stage<'a> + 'a>>;

/// Every stage, in the order in which any story tells them.
const STAGES: &[for<'a> fn(&'a Story) -> Found<'a>] = &[
    input::of,
    metric::of,
    tree::of,
    clusters::of,
    order::of,
    subclusters::of,
    regions::of,
    quadtree::of,
    shift::of,
    curves::of,
    overlaps::of,
    colours::of,
    interleave::of,
    tiles::of,
    shares::of,
    placement::of,
    analysis::of,
    best::of,
    sequel::of,
];

pub fn of(story: &Story) -> Vec<Box<dyn Stage<'_> + '_>> {
    let stages = STAGES.iter().filter_map(|stage| stage(story));
    stages.map(|stage| instead::of(story, stage)).collect()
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
    /// How many presses of a clicker the stage takes.
    pub beats: usize,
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
    fn step(id: &'static str, title: &'static str, heading: &'static str) -> Self {
        Self {
            id,
            title,
            heading,
            role: Role::Step,
            beats: 1,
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
    index: usize,
    letter: char,
    colour: String,
}

/// The ids of the stages that `algorithm` will have on `problem`, before it is run. They depend only on whether the
/// board is bounded, so a problem of one vertex tells.
pub fn ids(
    problem: &pinlay_core::problem::Problem,
    algorithm: pinlay_core::solve::Algorithm,
) -> pinlay_core::error::Result<Vec<&'static str>> {
    use super::story::Origin;
    use pinlay_core::problem::{self, Graph, Opposites};
    use pinlay_core::solve::{Algorithm, Settings, Solver};

    let graph = Graph::new(vec![String::new()], Vec::new(), Opposites::Add, &mut Vec::new())?;
    let board =
        if problem.board.sides.is_some() { problem::Board::bounded(&[1]) } else { problem::Board::unbounded(1) };
    let least = problem::Problem::new(graph.into(), board, problem.norm, Vec::new(), Vec::new())?;
    let settings = Story::prequel(&least, &Settings { algorithm, ..Settings::default() });
    let story = Story::new(&Solver::new(&least, &settings, None)?, &settings)?;
    let mut ids: Vec<_> = of(&story).iter().map(|stage| stage.outline().id).collect();
    ids.extend((algorithm == Algorithm::Best).then_some(Origin::Best.name()));
    Ok(ids)
}
