//! What is said beside the board.

mod beat;
pub mod describe;

pub use beat::{Narration, caption, kicker, narrate};
