//! Small tools that know nothing of graphs or boards.

pub mod assignment;
pub mod cancellation;
pub mod error;
pub mod heap_key;
pub mod memory;
pub mod named_enum;
pub mod noise;
pub mod random;
pub mod words;
