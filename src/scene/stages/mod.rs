//! One module for each stage, with its beats, words, formula, marks and views.
//!
//! A stage holds the parts of the run that it shows, so a story that lacks them lacks the stage, and a stage that
//! exists can draw everything. The trait has no default methods: a missing piece fails to compile.

mod clusters;
mod colours;
mod curves;
mod input;
mod interleave;
mod metric;
mod order;
mod overlaps;
mod placement;
mod quadtree;
mod regions;
mod sequel;
mod shares;
mod shift;
mod subclusters;
mod tiles;
mod tree;

pub use shift::tau;

use super::context::Known;
use super::draw::picture::{Picture, Point, Rect};
use super::moment::Moment;
use super::story::{Origin, Story};
use super::views::board::camera::{Camera, Plane};
use super::views::board::dots::Dot;
use super::views::board::{Board, Legend};
use crate::error::Result;
use crate::problem::{self, Cell, Graph, Opposites, Problem};
use crate::solve::{Algorithm, Settings, Solver};

/// What every stage imports.
mod prelude {
    pub(super) use super::{Found, Outline, Stage, Why};
    pub(super) use crate::scene::clock::ease;
    pub(super) use crate::scene::context::Known;
    pub(super) use crate::scene::draw::picture::{Picture, Point, Rect};
    pub(super) use crate::scene::draw::plot::{Bar, Plot};
    pub(super) use crate::scene::moment::Moment;
    pub(super) use crate::scene::story::Story;
    pub(super) use crate::scene::views::board::camera::{self, Camera, Plane};
    pub(super) use crate::scene::views::board::dots::{self, Dot};
    pub(super) use crate::scene::views::board::{Board, EdgeLook, Legend};
    pub(super) use crate::scene::views::{costs, strip};
    pub(super) use crate::words::{count, figure};
}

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
    sequel::of,
];

pub fn of(story: &Story) -> Vec<Box<dyn Stage<'_> + '_>> {
    STAGES.iter().filter_map(|stage| stage(story)).collect()
}

/// The ids of the stages that `algorithm` will have on `problem`, before it is run. They depend only on whether the
/// board is bounded, so a problem of one vertex tells.
#[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only the command asks before it runs"))]
pub fn ids(problem: &Problem, algorithm: Algorithm) -> Result<Vec<&'static str>> {
    let graph = Graph::new(vec![String::new()], Vec::new(), Opposites::Add, &mut Vec::new())?;
    let board =
        if problem.board.sides.is_some() { problem::Board::bounded(&[1]) } else { problem::Board::unbounded(1) };
    let least = Problem::new(graph.into(), board, problem.norm, Vec::new(), Vec::new())?;
    let settings = Story::prequel(&least, &Settings { algorithm, ..Settings::default() });
    let story = Story::new(&Solver::new(&least, &settings, None)?, &settings)?;
    let mut ids: Vec<_> = of(&story).iter().map(|stage| stage.outline().id).collect();
    ids.extend((algorithm == Algorithm::Best).then_some(Origin::Best.name()));
    Ok(ids)
}

pub struct Outline<'a> {
    /// Links and programs use this, so it never changes.
    pub id: &'static str,
    pub title: &'static str,
    /// How many presses of a clicker the stage takes.
    pub beats: usize,
    pub known: Known,
    /// The cells that the vertices have by the stage's end, if they have any.
    pub cells: Option<&'a [Cell]>,
}

/// The paper's formula for a stage, and where we had to choose a reading.
#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Why {
    pub section: &'static str,
    pub formula: &'static str,
    /// The formula with this run's numbers.
    pub here: String,
    pub reading: &'static str,
}

pub trait Stage<'a> {
    fn outline(&self) -> Outline<'a>;
    /// A sentence with this run's numbers in it.
    fn caption(&self, moment: &Moment) -> String;
    /// What sets the stage apart from the paper, if anything does.
    fn tag(&self, moment: &Moment) -> Option<&'static str>;
    fn why(&self, moment: &Moment) -> Why;
    /// The part of the plane that the board shows.
    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect;
    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot>;
    /// Paints the graph with the stage's marks, and says what they mean.
    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend;
    fn strip(&self, moment: &Moment, size: Point) -> Picture;
    /// What the stage is built on.
    fn structure(&self, moment: &Moment, size: Point) -> Picture;
    /// What the stage does to the cost.
    fn chart(&self, moment: &Moment, size: Point) -> Picture;
}
