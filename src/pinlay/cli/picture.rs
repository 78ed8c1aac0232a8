//! The picture that `solve -o` draws.

use super::arguments::Solve;
use super::{tell, wrong_call};
use pinlay_core::best::Replay;
use pinlay_core::error::Result;
use pinlay_core::problem::Problem;
use pinlay_core::solve::{Algorithm, Sampler, Settings, Solution, Solver, Vary};
use pinlay_core::words::count;
use pinlay_scene::draw::{picture::Picture, theme::Theme};
use pinlay_scene::story::{FinalPlacement, Origin, Story};
use pinlay_scene::views::view::PlainLook;
use pinlay_scene::{self as scene, Panel, export::PictureContents, stages::Moment, views::view::View};

/// A picture's means are over as many draws as place about this many vertices in all.
const TALLIED_VERTICES: usize = 200_000;

/// What the flags ask to see. This is checked before the run.
pub fn view(arguments: &Solve, problem: &Problem, settings: &Settings) -> Result<View> {
    let mut view = View { theme: Theme::Print, ..View::default() };
    if let Some(id) = &arguments.stage {
        view.stage = stage_index(problem, settings, id)?;
    }
    if let Some(beat) = arguments.beat {
        view.time = beat.into();
    }
    if arguments.view.iter().any(|name| name == "plain") {
        if arguments.stage.is_some() || arguments.beat.is_some() {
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

/// Runs the paper's algorithm again, this time keeping its trace, and draws the views.
pub fn draw(
    arguments: &Solve,
    problem: &Problem,
    solution: &Solution,
    replay: Option<Replay>,
    view: &View,
) -> Result<Picture> {
    let settings = Story::paper_settings(problem, &solution.settings);
    let solver = Solver::new(problem, &settings, None)?.run();
    let mut story = Story::new(&solver, &settings)?;
    if solution.settings.algorithm == Algorithm::Best {
        story.final_placement = Some(FinalPlacement::new(problem, Origin::Best, solution.clone(), replay));
    }
    if scene::narration::narrate(&Moment::new(&story, view)).wants_tally {
        let mut sampler = Sampler::new(&solver, &settings, Vary::Everything)?;
        for _ in 0..(TALLIED_VERTICES / problem.order()).clamp(5, 200) {
            sampler.draw()?;
        }
        story.facts.tally = Some(sampler.tally());
    }
    let moment = Moment::new(&story, view);
    let views: Vec<Panel> = arguments.view.iter().map(|name| name.parse().unwrap_or(Panel::Board)).collect();
    if arguments.beat.is_some_and(|beat| usize::from(beat) > moment.clock.beats) {
        tell(&format!("notice: in this run the stage has {}, so its last is drawn", count(moment.clock.beats, "beat")));
    }
    if views.contains(&Panel::Support) && scene::narration::narrate(&moment).support.is_none() {
        tell("notice: this beat has no supporting view");
    }
    Ok(PictureContents { views, caption: !arguments.no_caption }.picture(&moment))
}
