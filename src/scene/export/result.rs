//! The picture of a report. It shows the report's own placement, cost and bound, and solves nothing again.

use super::PictureContents;
use crate::draw::picture::Picture;
use crate::draw::theme::Theme;
use crate::narration::narrate;
use crate::stages::{Moment, Panel};
use crate::story::{FinalPlacement, Origin, Story};
use crate::views::view::{PlainLook, View};
use pinlay_core::error::Result;
use pinlay_core::solve::{Algorithm, Sampler};
use pinlay_run::Report;

/// A picture's means are over as many draws as place about this many vertices in all.
const TALLIED_VERTICES: usize = 200_000;

/// The result as tiles, under its summary.
pub fn plain_picture(report: &Report) -> Result<Picture> {
    let plain = Some(PlainLook { title: report.summary(), edges: true, colouring: None });
    let view = View { theme: Theme::Print, plain, ..View::default() };
    let story = story_of(report, None, &view)?;
    Ok(PictureContents { views: vec![Panel::Board], caption: false }.picture(&Moment::new(&story, &view)))
}

/// `steps` is the run of the paper's algorithm whose stages lead up to the result, if `report` has none of its own.
pub fn story_of(report: &Report, steps: Option<&Report>, view: &View) -> Result<Story> {
    let result = &report.solution;
    let problem = report.input.problem.on_board(result.board.clone())?;
    let told = steps.unwrap_or(report);
    let mut story = Story::of_run(problem.clone(), told.solution.clone(), told.steps.as_deref().cloned());
    story.start = report.start.clone();
    // Two runs prove different bounds, and the picture gives the one that was printed.
    story.solution.optimal &= story.solution.cost <= result.lower_bound;
    story.solution.lower_bound = result.lower_bound;
    story.solution.certificate = result.certificate;
    let is_best = result.settings.algorithm == Algorithm::Best && !result.by_hand;
    if is_best || story.solution.placement != result.placement {
        let origin = if is_best { Origin::Best } else { Origin::Saved };
        story.final_placement = Some(FinalPlacement::new(&problem, origin, result.clone(), report.replay.clone()));
    }
    let wants_tally = narrate(&Moment::new(&story, view)).wants_tally;
    if let Some((metric, _)) = story.made.as_ref().filter(|_| wants_tally) {
        let mut sampler = Sampler::of_metric(&problem, metric.clone(), &story.solution.settings)?;
        for _ in 0..(TALLIED_VERTICES / problem.order()).clamp(5, 200) {
            sampler.draw()?;
        }
        story.facts.tally = Some(sampler.tally());
    }
    Ok(story)
}
