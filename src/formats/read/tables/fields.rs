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

const YES: [&str; 13] = ["true", "yes", "y", "ja", "oui", "si", "sí", "sì", "sim", "wahr", "vrai", "vero", "verdadero"];
const NO: [&str; 11] = ["false", "no", "n", "nein", "non", "nee", "nej", "não", "falsch", "faux", "falso"];

/// What a cell says if it is a word for yes or no.
pub fn answer(field: &str) -> Option<bool> {
    let word = Some(field).filter(|field| field.len() < 10 && field.starts_with(char::is_alphabetic))?.to_lowercase();
    YES.contains(&word.as_str()).then_some(true).or(NO.contains(&word.as_str()).then_some(false))
}

/// What a cell says in a column of yes and no, which may also be written 1 and 0, or as a tick and nothing.
pub fn flag(field: &str) -> Option<bool> {
    match field {
        "1" | "1.0" | "t" | "T" | "x" | "X" | "✓" | "✔" => Some(true),
        "0" | "0.0" | "f" | "F" => Some(false),
        _ if is_blank(field) || is_missing(field) => Some(false),
        _ => answer(field),
    }
}

pub fn is_yes(field: &str) -> bool {
    flag(field) == Some(true)
}

/// Whether `field` looks like a moment: the seconds or milliseconds since 1970, or a date such as 20240131.
pub fn is_time(field: &str) -> bool {
    let Ok(number) = field.split_once('.').map_or(field, |parts| parts.0).parse::<u64>() else { return false };
    let is_date = field.len() == 8
        && (1900..2100).contains(&(number / 10_000))
        && (1..=12).contains(&(number / 100 % 100))
        && (1..=31).contains(&(number % 100));
    // From 1989 to 2039.
    is_date || [1, 1000].iter().any(|unit| (600_000_000..2_200_000_000).contains(&(number / unit)))
}

/// Whether `field` could stand in the body of a matrix.
pub fn is_cell(field: &str) -> bool {
    let is_truth = || ["true", "false"].iter().any(|word| field.eq_ignore_ascii_case(word));
    is_number(field) || is_blank(field) || is_cross(field) || is_missing(field) || is_truth()
}
