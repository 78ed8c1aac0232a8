//! When a chart's heading and a row label are the same name, and what its corner says.

use super::headings::is_total;

/// A name as R rewrites it for a heading, in lower case: "2nd floor" and "X2nd.floor" have the same key.
pub fn key(name: &str) -> String {
    let prefix = (!name.starts_with(char::is_alphabetic)).then_some('x');
    let letters = name.chars().map(|c| if c.is_alphanumeric() || c == '_' { c } else { '.' });
    prefix.into_iter().chain(letters.flat_map(char::to_lowercase)).collect()
}

/// Whether a corner says that the rows are sources.
pub fn is_source(corner: &str) -> bool {
    let word = corner.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
    ["source", "from", "origin"].iter().any(|source| word.eq_ignore_ascii_case(source))
}

/// Whether a corner is one that only a chart has: empty, or such as "From/To".
pub fn is_corner(corner: &str) -> bool {
    let corner = corner.to_lowercase();
    corner.is_empty() || (corner.contains("from") && corner.contains("to"))
}

/// "Cut", for "To Cut" or "from: Cut". Any other label is left whole.
pub fn undirected(label: &str) -> &str {
    const GAPS: [char; 4] = [' ', ':', '_', '.'];
    let is_direction = |word: &str| word.eq_ignore_ascii_case("to") || word.eq_ignore_ascii_case("from");
    let name =
        label.split_once(GAPS).filter(|(word, _)| is_direction(word)).map(|pair| pair.1.trim_start_matches(GAPS));
    name.filter(|name| !name.is_empty()).unwrap_or(label)
}

/// Whether "To" or "From" opens every label of a side, and so is no part of the names.
pub fn are_directed<'a>(labels: impl Iterator<Item = &'a str>) -> bool {
    let mut names = labels.filter(|label| !label.is_empty() && !is_total(label));
    names.all(|label| undirected(label) != label)
}

/// Whether one name is the other, or is short for it: "MCH" and "Machining", but not "M1" and "M12".
pub fn are_alike(a: &str, b: &str) -> bool {
    let letters = |name: &str| name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect::<Vec<char>>();
    let digits = |name: &str| name.chars().filter(char::is_ascii_digit).collect::<String>();
    let mut both = [letters(a), letters(b)];
    both.sort_by_key(Vec::len);
    let [short, long] = both;
    let mut rest = long.iter();
    !short.is_empty()
        && short[0] == long[0]
        && digits(a) == digits(b)
        && short.iter().all(|letter| rest.any(|other| other == letter))
}
