//! Writing a result in the form that a file's ending names: as data, or as a picture in SVG or TikZ.

mod contents;
mod form;
mod result;
pub(crate) mod simple_shapes;
pub mod svg;
#[cfg(test)]
mod tests;
mod tikz;

pub use contents::PictureContents;
pub use form::Form;
pub use result::{plain_picture, story_of};
