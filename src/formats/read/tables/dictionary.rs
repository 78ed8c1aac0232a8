//! The attribute dictionaries that NetworkX writes beside an edge.

use crate::read::collector::WEIGHT_KEYS;

/// The weight in a dictionary such as `{'weight': 2.5, 'colour': 'red'}`, whose commas a table may have removed.
pub fn weight(dictionary: &str) -> Option<&str> {
    let written = WEIGHT_KEYS.iter().find_map(|key| after_key(dictionary, key))?.trim_start();
    // NumPy 2 writes np.float64(2.5).
    let unwrapped =
        written.strip_prefix("np.").and_then(|call| call.split_once('(')).map_or(written, |(_, inside)| inside);
    unwrapped.trim_start_matches(['\'', '"']).split([',', '}', ')', '\'', '"']).next()
}

/// What follows `key` and its colon in the outermost dictionary.
fn after_key<'d>(dictionary: &'d str, key: &str) -> Option<&'d str> {
    let mut rest = dictionary;
    let mut depth = 0_i64;
    loop {
        let at = rest.bytes().position(|byte| matches!(byte, b'{' | b'}' | b'\'' | b'"' | b':'))?;
        let mark = rest.as_bytes()[at];
        let mut name = rest[..at].rsplit([',', ' ']).next()?;
        rest = &rest[at + 1..];
        match mark {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b':' if depth == 1 && name.eq_ignore_ascii_case(key) => return Some(rest),
            b':' => {}
            quote => {
                (name, rest) = rest.split_once(char::from(quote))?;
                if let Some(value) =
                    rest.trim_start().strip_prefix(':').filter(|_| depth == 1 && name.eq_ignore_ascii_case(key))
                {
                    return Some(value);
                }
            }
        }
    }
}
