//! The attempt of `best` that won.
