//! The attribute dictionaries that NetworkX writes beside an edge.

use crate::read::attributes::WEIGHT_KEYS;

/// The weight in a dictionary such as `{'weight': 2.5, 'colour': 'red'}`, whose commas a table may have removed.
pub fn weight(dictionary: &str) -> Option<&str> {
    let written = WEIGHT_KEYS
        .iter()
        .find_map(|key| entries(dictionary).find(|entry| entry.0.eq_ignore_ascii_case(key)))?
        .1
        .trim_start();
    // NumPy 2 writes np.float64(2.5).
    let unwrapped =
        written.strip_prefix("np.").and_then(|call| call.split_once('(')).map_or(written, |(_, inside)| inside);
    unwrapped.trim_start_matches(['\'', '"']).split([',', '}', ')', '\'', '"']).next()
}

/// Each key of the outermost dictionary, with all that follows its colon.
pub fn entries(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = dictionary;
    let mut depth = 0_i64;
    std::iter::from_fn(move || {
        loop {
            let at = rest.bytes().position(|byte| matches!(byte, b'{' | b'}' | b'\'' | b'"' | b':'))?;
            let mark = rest.as_bytes()[at];
            let mut name = rest[..at].rsplit([',', ' ']).next()?;
            rest = &rest[at + 1..];
            match mark {
                b'{' => depth += 1,
                b'}' => depth -= 1,
                b':' if depth == 1 => return Some((name, rest)),
                b':' => {}
                quote => {
                    (name, rest) = rest.split_once(char::from(quote))?;
                    if let Some(value) = rest.trim_start().strip_prefix(':').filter(|_| depth == 1) {
                        rest = value;
                        return Some((name, value));
                    }
                }
            }
        }
    })
}
