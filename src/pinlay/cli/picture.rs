//! The picture that `solve -o` draws.

use super::arguments::Solve;
use super::terminal::{notice, wrong_call};
use pinlay_core::error::Result;
use pinlay_core::problem::Problem;
use pinlay_core::solve::{Algorithm, Settings};
use pinlay_core::words::count;
use pinlay_run::{Options, Report, Request, Run, SECONDS_TO_WRITE_AN_ITEM, Source};
use pinlay_scene::draw::{picture::Picture, theme::Theme};
use pinlay_scene::export::{PictureContents, story_of};
use pinlay_scene::story::Story;
use pinlay_scene::views::view::{PlainLook, View};
use pinlay_scene::{self as scene, Panel, stages::Moment};
use std::ops::ControlFlow;
use std::time::Instant;

/// About how long a picture takes to draw: so much to begin with, and so many times what its vertices and edges
/// would take to write. The means in the analysis take longer again.
const SECONDS_TO_DRAW: f64 = 0.05;
const DRAWING_OVER_WRITING: f64 = 8.0;
const SECONDS_TO_TALLY: f64 = 0.4;
/// The share of a time limit in which the steps that lead up to `best`'s result must be found.
const TIME_SHARE_OF_STEPS: f64 = 0.25;

/// What the flags ask to see. This is checked before the run.
pub fn view(arguments: &Solve, problem: &Problem, settings: &Settings) -> Result<View> {
    let mut view = View { theme: Theme::Print, ..View::default() };
    if let Some(id) = &arguments.stage {
        view.stage = stage_index(problem, settings, id)?;
    }
    if let Some(beat) = arguments.beat {
        view.time = beat.into();
    }
    let names_moment = arguments.stage.is_some() || arguments.beat.is_some();
    let is_plain_by_default = arguments.view.is_empty() && !names_moment && settings.algorithm == Algorithm::Best;
    if is_plain_by_default || arguments.view.iter().any(|name| name == "plain") {
        if names_moment {
            wrong_call("--view plain shows the result, so it takes no --stage or --beat");
        }
        let title = arguments.title.clone().unwrap_or_default();
        view.plain = Some(PlainLook { title, edges: !arguments.no_edges, colouring: arguments.colouring });
    } else if arguments.title.is_some() || arguments.no_edges || arguments.colouring.is_some() {
        wrong_call("--title, --no-edges and --colouring need --view plain");
    }
    Ok(view)
}

fn stage_index(problem: &Problem, settings: &Settings, id: &str) -> Result<usize> {
    let ids = scene::stages::ids(problem, settings.algorithm)?;
    let index = ids.iter().position(|&known| known == id);
    Ok(index.unwrap_or_else(|| wrong_call(&format!("--stage: this algorithm's stages are {}", ids.join(", ")))))
}

/// Sets `run` to keep what the picture needs, and to leave it time. `best` has no stages of its own, so for it this
/// first runs the paper's algorithm whose stages it follows, and returns that report.
pub fn prepare(arguments: &Solve, run: &mut Run, view: &View, started: Instant) -> Result<Option<Report>> {
    let problem = &run.input.problem;
    let items = (problem.order() + problem.graph.edges.len()) as f64;
    run.seconds_to_write += SECONDS_TO_DRAW + DRAWING_OVER_WRITING * SECONDS_TO_WRITE_AN_ITEM * items;
    if arguments.stage.as_deref() == Some("analysis") {
        run.seconds_to_write += SECONDS_TO_TALLY;
    }
    if view.plain.is_some() {
        return Ok(None);
    }
    run.wants_trace = true;
    if run.reported_settings().algorithm != Algorithm::Best {
        return Ok(None);
    }
    run.wants_replay = true;
    let options = Options { trace: true, ..Story::paper_settings(problem, run.reported_settings()).into() };
    let mut steps = Request { options, ..Request::new(Source::Problem(problem.clone())) }.start(&mut Vec::new())?;
    steps.time = run.time.map(|seconds| TIME_SHARE_OF_STEPS * seconds);
    steps.watch(started, |_| ControlFlow::Continue(())).map(Some)
}

/// `steps` is what [`prepare`] returned.
pub fn draw(arguments: &Solve, report: &Report, steps: Option<&Report>, view: &View) -> Result<Picture> {
    let story = story_of(report, steps, view)?;
    let moment = Moment::new(&story, view);
    let mut views: Vec<Panel> = arguments.view.iter().map(|name| name.parse().unwrap_or(Panel::Board)).collect();
    if views.is_empty() {
        views.push(Panel::Board);
    }
    if arguments.beat.is_some_and(|beat| usize::from(beat) > moment.clock.beats) {
        notice(&format!("in this run the stage has {}, so its last is drawn", count(moment.clock.beats, "beat")));
    }
    if views.contains(&Panel::Support) && scene::narration::narrate(&moment).support.is_none() {
        notice("this beat has no chart");
    }
    Ok(PictureContents { views, caption: !arguments.no_caption }.picture(&moment))
}
