//! A scene's result and pictures, as they leave the page.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, pack, to_ts, unpack};
use super::scenes::Scene;
use pinlay_core::problem::Problem;
use pinlay_core::solve::{Settings, catalogue::AlgorithmInfo};
use pinlay_formats::read::QaplibScale;
use pinlay_formats::write;
use pinlay_scene::draw::picture::{Picture, Point};
use pinlay_scene::draw::theme::Theme;
use pinlay_scene::export::Form;
use pinlay_scene::export::PictureContents;
use pinlay_scene::stages::Moment;
use pinlay_scene::story::Origin;
use pinlay_scene::views::context::Known;
use pinlay_scene::views::view::View;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[derive(Serialize, Tsify)]
pub struct Credit {
    maker: &'static str,
    /// For `pinlay solve`, if any repeat the result.
    flags: Option<String>,
}

impl Scene {
    fn printed(&self, view: View, contents: &PictureContents) -> Picture {
        let view = View { theme: Theme::Print, hover: None, handle: false, grid: false, camera: None, ..view };
        contents.picture(&Moment::new(&self.story, &view))
    }
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(js_name = pictureSize)]
    pub fn picture_size(&self, view: Ts<View>, contents: Ts<PictureContents>) -> Thrown<Ts<Point>> {
        to_ts(&self.printed(from_ts(view)?, &from_ts(contents)?).size)
    }

    #[wasm_bindgen(js_name = paintPicture)]
    pub fn paint_picture(&self, context: &Context, view: Ts<View>, contents: Ts<PictureContents>) -> Thrown<()> {
        canvas::paint(context, &self.printed(from_ts(view)?, &from_ts(contents)?))
    }

    /// The last result, for `problemFile`.
    pub fn solution(&self) -> Thrown<Vec<u8>> {
        pack(self.story.last())
    }

    /// Who made the result of the stage in view, and how the command repeats it.
    pub fn credit(&self, view: Ts<View>) -> Thrown<Ts<Credit>> {
        self.at(view, |moment| {
            let solution = moment.solution();
            let origin = self
                .story
                .final_placement
                .as_ref()
                .filter(|_| moment.known == Known::FinalPlacement)
                .map(|last| last.origin);
            let maker = match origin {
                Some(Origin::Game) => write::BY_HAND,
                Some(Origin::Saved) => Origin::Saved.name(),
                Some(Origin::Best) | None => solution.settings.algorithm.name(),
            };
            let repeats = matches!(origin, Some(Origin::Best) | None)
                && solution.start_cost.is_none()
                && solution.settings.redraw == Default::default()
                && solution.settings.given.is_none()
                && solution.settings.chosen == Default::default();
            to_ts(&Credit { maker, flags: repeats.then(|| flags(&solution.settings)) })
        })
    }

    /// What `pinlay solve --json` prints.
    pub fn result(&self) -> String {
        write::result(&self.story.problem, self.story.last())
    }

    /// The result of the stage in view, in the form that the file ending `form` names.
    pub fn export(
        &self,
        form: &str,
        problem: &[u8],
        qaplib: Option<Ts<QaplibScale>>,
        view: Ts<View>,
        contents: Option<Ts<PictureContents>>,
    ) -> Thrown<String> {
        let problem: Problem = unpack(problem)?;
        let view: View = from_ts(view)?;
        let contents = contents.map(from_ts).transpose()?.unwrap_or_default();
        let moment = Moment::new(&self.story, &view);
        let solution = moment.solution();
        let picture = || Ok(self.printed(view.clone(), &contents));
        let subject = write::Subject { problem: &problem, solution, qaplib: qaplib.map(from_ts).transpose()? };
        form.parse::<Form>().and_then(|form| form.to_text(subject, picture)).or_throw()
    }
}

fn flags(settings: &Settings) -> String {
    let mut flags = format!("--algorithm {} --seed {}", settings.algorithm.name(), settings.seed);
    if let Some(effort) = settings.effort {
        flags += &format!(" --effort {effort}");
    }
    if AlgorithmInfo::of(settings.algorithm).takes_epsilon {
        flags += &format!(" --epsilon {}", settings.epsilon);
    }
    if settings.objective != Settings::default().objective {
        flags += &format!(" --objective {}", settings.objective.name());
    }
    if settings.rows != Settings::default().rows {
        flags += &format!(" --rows {}", settings.rows.name());
    }
    for step in settings.left_out() {
        flags += &format!(" --without {}", step.name());
    }
    flags
}
