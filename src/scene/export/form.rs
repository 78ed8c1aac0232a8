//! The forms that a file's ending can name.

use super::{svg, tikz};
use crate::draw::picture::Picture;
use pinlay_core::error::{Error, Result, quoted};
use pinlay_core::words::joined;
use pinlay_formats::write::{self, Subject};
use std::io::Write;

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
    pub fn write(self, subject: Subject, picture: impl FnOnce() -> Result<Picture>, out: &mut dyn Write) -> Result<()> {
        let text = match self {
            Self::Data(form) => return write::write(form, subject, out),
            Self::Svg => svg::write(&picture()?),
            Self::Tikz => tikz::write(&picture()?),
        };
        out.write_all(text.as_bytes()).map_err(|cause| Error::new(cause.to_string()))
    }

    pub fn to_text(self, subject: Subject, picture: impl FnOnce() -> Result<Picture>) -> Result<String> {
        write::to_text(|out| self.write(subject, picture, out))
    }
}
