//! A run with everything that its pictures need.

mod claims;
mod default_focus;
pub(crate) mod facts;
mod game;
pub(crate) mod levels;
pub(crate) mod replay;
mod run;
pub(crate) mod sketch;

pub use run::{FinalPlacement, Origin, Story};
