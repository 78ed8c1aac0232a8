//! The kinds of line that all the files of a circuit share.

use crate::read::text;
use pinlay_core::error::Result;

/// The endings of the files that make up one circuit.
pub const EXTENSIONS: [&str; 8] = ["nets", "nodes", "hardblocks", "blocks", "pl", "wts", "scl", "aux"];

pub fn has_nets(text: &str) -> bool {
    text::content_lines(text, &['#']).take(5).any(|line| text::starts_with_word(line.1, "NetDegree"))
}

pub fn has_heading(text: &str) -> bool {
    text::content_lines(text, &['#']).next().is_some_and(|line| is_banner(line.1) || announcement(line.1).is_some())
}

/// A line such as `UCLA nodes 1.0`.
pub fn is_banner(line: &str) -> bool {
    let kind =
        line.strip_prefix("UCLA ").or(line.strip_prefix("UCSC ")).and_then(|rest| rest.split_ascii_whitespace().next());
    kind.is_some_and(|kind| EXTENSIONS.contains(&kind))
}

/// What a line such as `NumNodes : 12` counts, and how many.
pub fn announcement(line: &str) -> Option<(&str, usize)> {
    let (counted, number) = line.strip_prefix("Num")?.split_once(':')?;
    Some((counted.trim_end(), number.trim().parse().ok()?))
        .filter(|(counted, _)| counted.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Lines other than comments, the banner and counts.
pub fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text::content_lines(text, &['#']).filter(|line| !is_banner(line.1) && announcement(line.1).is_none())
}

/// A number in the circuit's own units, small enough that sums and products of a few stay finite.
pub fn length(word: &str, what: &str) -> Result<f64> {
    text::number(word, what).map(|length| length.clamp(-1e100, 1e100))
}
