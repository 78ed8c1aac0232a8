//! A whole name in a square: on as many lines as it needs, and as large as will fit.

use super::picture::Font;

/// From one line to the next, over the font's size.
pub const LINE_PITCH: f64 = 1.15;
/// Each size that is tried is this share of the one before.
const SHRINKING: f64 = 0.93;

pub struct Wrapped {
    pub font: Font,
    pub lines: Vec<String>,
}

/// `name` at the largest size, from `font`'s down to `least`, at which it fits a square of `side`. A word is broken
/// only if no size will do otherwise.
pub fn in_square(name: &str, font: Font, least: f64, side: f64) -> Option<Wrapped> {
    let smaller = |&size: &f64| (size > least).then(|| (size * SHRINKING).max(least));
    let wrap = |pieces: &[&str], size: f64| {
        let font = font.sized(size);
        let lines = fill_lines(pieces, font, side)?;
        (lines.len() as f64 * LINE_PITCH * size <= side).then_some(Wrapped { font, lines })
    };
    let words = words(name);
    std::iter::successors(Some(font.size.max(least)), smaller).find_map(|size| wrap(&words, size)).or_else(|| {
        let is_wide = |word: &str| font.sized(least).width(word.trim_end()) > side;
        let pieces = words.iter().flat_map(|&word| {
            let is_wide = is_wide(word);
            word.split_inclusive(move |_| is_wide)
        });
        wrap(&pieces.collect::<Vec<_>>(), least)
    })
}

/// The side of the least square that holds `name` in `font` with no word broken, near enough.
pub fn side_needed(name: &str, font: Font) -> f64 {
    let words = words(name);
    let mut side = words.iter().map(|word| font.width(word.trim_end())).fold(LINE_PITCH * font.size, f64::max);
    while fill_lines(&words, font, side).is_none_or(|lines| lines.len() as f64 * LINE_PITCH * font.size > side) {
        side /= SHRINKING;
    }
    side
}

/// The pieces between which a line may end: after a space or a mark, before a capital in camelCase, and round each
/// character of the scripts that use no spaces.
fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut previous = None;
    for (index, next) in name.char_indices() {
        let may_break = previous.is_some_and(|previous: char| {
            matches!(previous, ' ' | '-' | '_' | '/' | '@')
                || (previous.is_lowercase() && next.is_uppercase())
                || ('\u{2e80}'..'\u{a000}').contains(&next)
        });
        if may_break {
            words.push(&name[start..index]);
            start = index;
        }
        previous = Some(next);
    }
    words.push(&name[start..]);
    words
}

/// `None` if a piece is wider than `room`.
fn fill_lines(pieces: &[&str], font: Font, room: f64) -> Option<Vec<String>> {
    let mut lines = vec![String::new()];
    let mut used = 0.0;
    for piece in pieces {
        let width = font.width(piece.trim_end());
        if width > room {
            return None;
        }
        if used + width > room {
            lines.push(String::new());
            used = 0.0;
        }
        lines.last_mut()?.push_str(piece);
        used += font.width(piece);
    }
    Some(lines.iter().map(|line| line.trim_end().to_owned()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::theme::Theme;

    #[test]
    fn a_name_keeps_every_letter_and_breaks_a_word_only_at_need() {
        let font = Theme::Light.palette().font(12.0);
        let lines = |name: &str, side: f64| in_square(name, font, 9.0, side).map(|wrapped| wrapped.lines);
        assert_eq!(lines("Intensive care unit", 60.0).unwrap(), ["Intensive", "care unit"]);
        assert_eq!(lines("mainClock_out", 45.0).unwrap(), ["main", "Clock_", "out"]);
        assert_eq!(lines("Otorhinolaryngology", 40.0).unwrap().concat(), "Otorhinolaryngology");
        assert_eq!(lines("Otorhinolaryngology", 15.0), None);
        for name in ["", "a", "Receiving and inspection of raw goods", "東京都立総合病院"] {
            assert_eq!(in_square(name, font, 9.0, side_needed(name, font)).unwrap().font, font);
        }
    }
}
