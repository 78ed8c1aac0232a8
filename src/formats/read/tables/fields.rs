//! What a field of a table may say.

use super::decimal::is_number;

pub fn are_distinct<T: Eq + std::hash::Hash>(names: impl IntoIterator<Item = T>) -> bool {
    let mut seen = rustc_hash::FxHashSet::default();
    names.into_iter().all(|name| seen.insert(name))
}

/// Nothing, or a stroke that stands for nothing.
pub fn is_blank(field: &str) -> bool {
    field.chars().all(|c| "-–—−.·/\\".contains(c))
}

/// What R, pandas and spreadsheets write for a value that is not there.
pub fn is_missing(field: &str) -> bool {
    ["na", "nan", "n/a", "#n/a", "null", "none"].iter().any(|word| field.eq_ignore_ascii_case(word))
}

pub fn is_cross(field: &str) -> bool {
    !field.is_empty() && field.chars().all(|c| "xX×*".contains(c))
}

/// What a cell says if it is a word for yes or no.
pub fn answer(field: &str) -> Option<bool> {
    let is_among = |words: [&str; 3]| words.iter().any(|word| field.eq_ignore_ascii_case(word));
    is_among(["true", "yes", "y"]).then_some(true).or(is_among(["false", "no", "n"]).then_some(false))
}

/// Whether `field` could stand in the body of a matrix.
pub fn is_cell(field: &str) -> bool {
    let is_truth = || ["true", "false"].iter().any(|word| field.eq_ignore_ascii_case(word));
    is_number(field) || is_blank(field) || is_cross(field) || is_missing(field) || is_truth()
}
