//! What every stage imports.

pub(super) use super::stage::{Act, Code, Control, Formula, Found, Moment, Outline, Role, Stage, USUAL_SECONDS, beat};
pub(super) use crate::draw::picture::{Picture, Point};
pub(super) use crate::story::Story;
pub(super) use crate::views::board::{Board, EdgeLook, Glyph, Layout, Shade, Space, camera};
pub(super) use crate::views::context::Known;
pub(super) use pinlay_core::solve::NoGuarantee;
pub(super) use pinlay_core::words::{count, number_text};
