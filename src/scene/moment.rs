//! One instant of a story: a stage, a time in it, and what the views may know then.

use super::clock::Clock;
use super::context::Context;
use super::stages::{self, Stage};
use super::story::Story;
use super::view::View;
use std::ops::Deref;

pub struct Moment<'a> {
    pub stage: Box<dyn Stage<'a> + 'a>,
    /// The stage's place in the story.
    pub index: usize,
    pub clock: Clock,
    context: Context<'a>,
}

impl<'a> Moment<'a> {
    pub fn new(story: &'a Story, view: &'a View) -> Self {
        let tally = view.tally.and_then(|shading| stages::tally(story, shading));
        match view.plain.as_ref().map(|_| stages::plain(story)).or(tally) {
            Some(stage) => Self::of(story, view, stage, 0, f64::MAX),
            None => Self::at(story, view, view.stage, view.time),
        }
    }

    fn at(story: &'a Story, view: &'a View, index: usize, time: f64) -> Self {
        let mut stages = stages::of(story);
        // Past the end is the result: the last stage that has cells.
        let result = || stages.iter().rposition(|stage| stage.outline().cells.is_some()).unwrap_or(0);
        let index = if index < stages.len() { index } else { result() };
        Self::of(story, view, stages.swap_remove(index), index, time)
    }

    fn of(story: &'a Story, view: &'a View, stage: Box<dyn Stage<'a> + 'a>, index: usize, time: f64) -> Self {
        let outline = stage.outline();
        let clock = Clock::new(outline.beats, time);
        let context = Context::new(story, view, stage.known(clock.beat), outline.cells);
        Self { stage, index, clock, context }
    }

    /// The end of the beat before this one.
    pub fn before(&self) -> Option<Self> {
        match self.clock.beat {
            0 => Some(Self::at(self.story, self.view, self.index.checked_sub(1)?, f64::MAX)),
            beat => Some(Self::at(self.story, self.view, self.index, beat as f64)),
        }
    }
}

impl<'a> Deref for Moment<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}
