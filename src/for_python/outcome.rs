//! A result, in each form that Python asks for.

use super::request::Input;
use crate::error::Result;
use crate::export::{self, Subject};
use crate::paper::Trace;
use crate::problem::Objective;
use crate::relax::Metric;
use crate::scene::draw::{picture::Picture, theme::Theme};
use crate::scene::views::plain::PlainLook;
use crate::scene::{Panel, figure::Figure, moment::Moment, story::Story, view::View};
use crate::solve::Solution;
use crate::words::figure;
use std::sync::Arc;

#[derive(Clone)]
pub struct Outcome {
    pub(super) input: Arc<Input>,
    pub(super) solution: Solution,
    /// Only if a trace was asked for.
    pub(super) made: Option<Arc<(Metric, Trace)>>,
}

impl Outcome {
    pub fn notices(&self) -> &[String] {
        &self.input.notices
    }

    /// What `solve --json` prints.
    pub fn json(&self) -> String {
        export::result(&self.input.problem, &self.solution)
    }

    /// What `solve --trace` writes.
    pub fn trace(&self) -> Option<String> {
        let (metric, trace) = self.made.as_deref()?;
        Some(export::trace_file(&self.input.problem, &self.solution, &metric.lengths, trace))
    }

    /// The algorithm, the cost and the bound, in one line.
    pub fn summary(&self) -> String {
        let Solution { settings, cost, lower_bound, optimal, metric, .. } = &self.solution;
        let origin = metric.map_or(Some("not in the paper".to_owned()), |_| settings.departure());
        let origin = origin.map_or(String::new(), |words| format!(" ({words})"));
        let measure = if settings.objective == Objective::Hpwl { "hpwl" } else { "cost" };
        let bound = if *optimal { "optimal".to_owned() } else { format!("lower bound {}", figure(*lower_bound)) };
        format!("{}{origin}: {measure} {}, {bound}", settings.algorithm.name(), figure(*cost))
    }

    /// What `solve -o` writes to a file with this ending. A picture is the plain one.
    pub fn export(&self, ending: &str) -> Result<String> {
        let Input { problem, qaplib, .. } = &*self.input;
        let subject = Subject { problem, solution: &self.solution, qaplib: *qaplib, picture: &|| self.picture() };
        export::write(ending.parse()?, subject)
    }

    fn picture(&self) -> Result<Picture> {
        let problem = self.input.problem.on_board(self.solution.board.clone())?;
        let story = Story::still(&problem, self.solution.placement.clone(), None);
        let plain = Some(PlainLook { title: self.summary(), edges: true, colouring: None });
        let view = View { theme: Theme::Print, plain, ..View::default() };
        Ok(Figure { views: vec![Panel::Board], caption: false }.picture(&Moment::new(&story, &view)))
    }
}
