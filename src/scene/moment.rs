//! One instant of a story: a stage, a time in it, and what the views may know then.

use super::clock::Clock;
use super::context::Context;
use super::stages::{self, Stage};
use super::story::Story;
use super::view::View;
use std::ops::Deref;

pub struct Moment<'a> {
    pub stage: Box<dyn Stage<'a> + 'a>,
    pub clock: Clock,
    context: Context<'a>,
}

impl<'a> Moment<'a> {
    pub fn new(story: &'a Story, view: &'a View) -> Self {
        let mut stages = stages::of(story);
        let stage = stages.swap_remove(view.stage.min(stages.len() - 1));
        let outline = stage.outline();
        let context = Context::new(story, view, outline.known, outline.cells);
        Self { stage, clock: Clock::new(outline.beats, view.time), context }
    }
}

impl<'a> Deref for Moment<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}
