//! The forms that a file's ending can name.

use super::{svg, tikz};
use crate::draw::picture::Picture;
use crate::draw::theme::Theme;
use crate::export::PictureContents;
use crate::stages::Moment;
use crate::stages::Panel;
use crate::story::Story;
use crate::views::view::PlainLook;
use crate::views::view::View;
use pinlay_core::error::{Error, Result, quoted};
use pinlay_core::words::joined;
use pinlay_formats::write::{self, Subject};
use pinlay_run::Report;

const PICTURE_ENDINGS: [(&str, Form); 3] = [("svg", Form::Svg), ("tex", Form::Tikz), ("tikz", Form::Tikz)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Data(write::Form),
    Svg,
    Tikz,
}

impl std::str::FromStr for Form {
    type Err = Error;

    fn from_str(ending: &str) -> Result<Self> {
        let data = write::Form::ALL.iter().map(|&form| (form.name(), Self::Data(form)));
        let known = data.chain(PICTURE_ENDINGS);
        let found = known.clone().find(|(name, _)| name.eq_ignore_ascii_case(ending));
        found.map(|(_, form)| form).ok_or_else(|| {
            let names = joined(known.map(|(name, _)| name), ", ");
            Error::new(format!("unknown kind of file {}: use one of {names}", quoted(ending)))
        })
    }
}

impl Form {
    pub fn is_picture(self) -> bool {
        !matches!(self, Self::Data(_))
    }

    /// `picture` is called only if this form is a picture.
    pub fn write(self, subject: Subject, picture: impl FnOnce() -> Result<Picture>) -> Result<String> {
        match self {
            Self::Data(form) => write::write(form, subject),
            Self::Svg => Ok(svg::write(&picture()?)),
            Self::Tikz => Ok(tikz::write(&picture()?)),
        }
    }
}

/// The result as tiles, under its summary.
pub fn plain_picture(report: &Report) -> Result<Picture> {
    let problem = report.input.problem.on_board(report.solution.board.clone())?;
    let story = Story::still(&problem, report.solution.placement.clone(), None);
    let plain = Some(PlainLook { title: report.summary(), edges: true, colouring: None });
    let view = View { theme: Theme::Print, plain, ..View::default() };
    Ok(PictureContents { views: vec![Panel::Board], caption: false }.picture(&Moment::new(&story, &view)))
}
