//! The beats of release 1's links, as the beats that show the same thing now.

use super::Outline;

/// Release 1 gave the LP up to four rounds before its result, and each of up to six pins a turn of its own.
const ROUNDS: f64 = 4.0;
const MOST_TURNS: usize = 6;

/// `beat` counts from 1. `pins` is their number where they take turns.
pub fn beat_from_version_1(outline: &Outline, beat: f64, pins: Option<usize>) -> f64 {
    let last = outline.beats as f64;
    let beat = beat.ceil().max(1.0);
    let now = match (outline.id, pins) {
        ("metric", _) if beat <= ROUNDS => 1.0,
        ("clusters", Some(pins)) if pins > MOST_TURNS && beat == 1.0 => 2.0,
        ("clusters", Some(pins)) if pins <= MOST_TURNS && beat <= pins as f64 => beat.min(2.0),
        ("clusters", None) if beat == 1.0 => 1.0,
        // The root, the first split, and then the whole tree; in `order` the ranks follow.
        ("tree", _) if beat <= 2.0 => beat,
        ("order", _) if beat <= 2.0 => beat.min(last - 1.0),
        ("order", _) if beat == 3.0 => last - 1.0,
        ("regions" | "quadtree" | "shift", _) => beat,
        _ => last,
    };
    now.clamp(1.0, last)
}
