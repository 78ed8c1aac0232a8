//! The stages of a story, and the moment that a view names among them.

use super::stage::{Finder, Moment, Stage};
use crate::story::{Origin, Story};
use crate::views::view::View;

/// Every stage, in the order in which any story tells them.
const STAGES: &[Finder] = &[
    super::input::of,
    super::metric::of,
    super::tree::of,
    super::clusters::of,
    super::order::of,
    super::subclusters::of,
    super::regions::of,
    super::quadtree::of,
    super::shift::of,
    super::curves::of,
    super::overlaps::of,
    super::colours::of,
    super::interleave::of,
    super::tiles::of,
    super::shares::of,
    super::placement::of,
    super::analysis::of,
    super::best::of,
    super::stored::of,
];

pub fn of(story: &Story) -> Vec<Box<dyn Stage<'_> + '_>> {
    STAGES.iter().filter_map(|&find| super::instead::of(story, find)).collect()
}

impl<'a> Moment<'a> {
    pub fn new(story: &'a Story, view: &'a View) -> Self {
        let tally = view.tally.and_then(|shading| super::tally::of(story, shading));
        match view.plain.as_ref().map(|_| super::plain::of(story)).or(tally) {
            Some(stage) => Self::of(story, view, stage, 0, f64::MAX),
            None => Self::at(story, view, view.stage, view.time),
        }
    }

    fn at(story: &'a Story, view: &'a View, index: usize, time: f64) -> Self {
        let mut stages = of(story);
        // Past the end is the result: the last stage that has cells.
        let result = || stages.iter().rposition(|stage| stage.outline().cells.is_some()).unwrap_or(0);
        let index = if index < stages.len() { index } else { result() };
        Self::of(story, view, stages.swap_remove(index), index, time)
    }

    /// The end of the beat before this one.
    pub fn before(&self) -> Option<Self> {
        match self.clock.beat {
            0 => Some(Self::at(self.story, self.view, self.index.checked_sub(1)?, f64::MAX)),
            beat => Some(Self::at(self.story, self.view, self.index, beat as f64)),
        }
    }
}

/// The ids of the stages that `algorithm` will have on `problem`, before it is run. They depend only on whether the
/// board is bounded, so a problem of one vertex tells.
pub fn ids(
    problem: &pinlay_core::problem::Problem,
    algorithm: pinlay_core::solve::Algorithm,
) -> pinlay_core::error::Result<Vec<&'static str>> {
    use pinlay_core::problem::{self, Graph, Opposites};
    use pinlay_core::solve::{Algorithm, Settings, Solver};

    let graph = Graph::new(vec![String::new()], Vec::new(), Opposites::Add, &mut Vec::new())?;
    let board =
        if problem.board.sides.is_some() { problem::Board::bounded(&[1]) } else { problem::Board::unbounded(1) };
    let least = problem::Problem::new(graph.into(), board, problem.norm, Vec::new(), Vec::new())?;
    let settings = Story::paper_settings(&least, &Settings { algorithm, ..Settings::default() });
    let story = Story::new(&Solver::new(&least, &settings, None)?, &settings)?;
    let mut ids: Vec<_> = of(&story).iter().map(|stage| stage.outline().id).collect();
    ids.extend((algorithm == Algorithm::Best).then_some(Origin::Best.name()));
    Ok(ids)
}
