//! What every stage imports.

pub(super) use super::stage::{Code, Control, Formula, Found, Moment, Motion, Outline, Role, Stage, beat_ids};
pub(super) use crate::draw::picture::{Picture, Point, Rect};
pub(super) use crate::story::Story;
pub(super) use crate::views::board::camera::{self, Plane};
pub(super) use crate::views::board::dots::{self, Dot};
pub(super) use crate::views::board::{Board, EdgeLook, Labels};
pub(super) use crate::views::context::Known;
pub(super) use pinlay_core::words::{count, number_text};
