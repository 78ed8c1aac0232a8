//! Tells what parts a table's fields.

use super::decimal::is_number;
use super::row::Row;
use super::table::{SAMPLE_ROWS, SPACES, Table};
use crate::read::text;
use pinlay_core::error::Result;

impl Table {
    /// Splits `text` on `separator`, or on the one that fits best. `is_header` helps to tell which does.
    pub fn read(text: &str, separator: Option<u8>, is_header: impl Fn(Row) -> bool) -> Result<Self> {
        let declared = text::lines(text).next().and_then(|(_, line)| line.trim_matches('"').strip_prefix("sep="));
        let separator = separator.or(declared.and_then(|rest| rest.bytes().next()).filter(u8::is_ascii));
        let separator = separator.unwrap_or_else(|| likeliest(text, is_header));
        let table = Self::split(text, separator, usize::MAX);
        let mut table = table.with_plain_quotes(text).unwrap_or(table);
        if declared.is_some() {
            table.drop_first_row();
        }
        table.check_quotes()?;
        Ok(table)
    }
}

/// The separator under which a header shows or, failing that, most rows have the same width of two or more.
fn likeliest(text: &str, is_header: impl Fn(Row) -> bool) -> u8 {
    let score = |separator: u8| {
        let sample = Table::split(text, separator, SAMPLE_ROWS);
        let splits = |row: &Row| match separator {
            // "a b 1,5", "(0, 1) (0, 2)" and "a b {'x': 1, 'y': 2}" have commas, but are not parted by them.
            b',' => {
                let cuts_tuple = row.get(0).starts_with('(') && !row.get(0).contains(')');
                row.width() >= 2 && !row.get(0).contains(" {") && !cuts_tuple && !is_decimal_comma_line(*row)
            }
            _ => row.width() >= 2,
        };
        let split = sample.rows().filter(splits).count();
        let share = 4 * split / sample.rows().len().max(1);
        (sample.rows().any(&is_header), share.min(2), separator != SPACES && share >= 2, split > 0)
    };
    // `max_by_key` keeps the last of equals, so the separators least likely to occur inside a field come last.
    let best = [SPACES, b',', b'|', b';', b'\t'].into_iter().max_by_key(|&separator| score(separator));
    match best {
        Some(b'\t') if mixes_tabs_and_spaces(text) => SPACES,
        best => best.unwrap_or(SPACES),
    }
}

/// Whether some edges are parted by tabs and others by spaces, so that both are just white space.
fn mixes_tabs_and_spaces(text: &str) -> bool {
    let [tabbed, spaced] = [b'\t', SPACES].map(|separator| Table::split(text, separator, SAMPLE_ROWS));
    let titles = tabbed.rows().take(3).take_while(|row| row.width() < 2).count();
    // A line above the first tab is a title, unless its words look like the vertices below it.
    let is_edge = |row: Row| {
        let recurs = |word: &str| {
            !is_number(word) && spaced.rows().skip(titles).any(|later| later.fields().any(|field| field == word))
        };
        row.fields().take(2).all(is_number) || row.fields().take(2).any(recurs)
    };
    (tabbed.rows().skip(titles).any(|row| row.width() < 2) || spaced.rows().take(titles).any(is_edge))
        && spaced.rows().all(|row| (2..=3).contains(&row.width()))
}

fn is_decimal_comma_line(row: Row) -> bool {
    let digits = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let words: Vec<&str> = row.get(0).split_whitespace().collect();
    row.width() == 2 && digits(row.get(1)) && matches!(words[..], [_, _, last] if digits(last))
}
