//! Matrix Market, in coordinate and array form. A value counts by its magnitude.

use super::collector::{Collector, NO_NEGATIVES};
use super::text::{self, whole};
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::problem::Opposites;
use pinlay_core::words::count;

pub fn is_banner(line: &str) -> bool {
    line.starts_with('%') && text::starts_with_word(line.trim_start_matches(['%', ' ']), "matrixmarket")
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    let banner = text::content_lines(text, &[]).next().filter(|line| is_banner(line.1));
    let banner = banner.map_or(String::new(), |line| line.1.to_lowercase());
    let says = |word: &str| banner.split_whitespace().any(|said| said == word);
    let mut lines = text::content_lines(text, &['%']);
    let Some((size_line, size)) = lines.next() else { refuse!("the size line is missing") };
    let read_size = |into: &mut Collector| {
        let mut words = size.split_ascii_whitespace();
        let rows = whole(words.next(), "the row count")?;
        let columns = whole(words.next(), "the column count")?;
        if rows != columns {
            refuse!("the matrix is {rows}×{columns}, but a graph's must be square");
        }
        let entries = if says("array") { 0 } else { whole(words.next(), "the entry count")? };
        into.announce(rows, entries)?;
        Ok((rows as u32, entries))
    };
    let (order, mut expected) = read_size(into).map_err(|error| error.on_line(size_line))?;

    // An array runs down its columns, and a symmetric one starts each at or below the diagonal.
    let skew = says("skew-symmetric");
    let whole_columns = says("general");
    let top = move |column: u32| if whole_columns { 0 } else { column + u32::from(skew) };
    let mut array = (0..order).flat_map(|column| (top(column)..order).map(move |row| (row, column)));
    if says("array") {
        expected = (0..order).map(|column| u64::from(order - top(column))).sum();
    }
    let is_array = says("array");
    let mut found = 0;
    let mut negative = 0;
    let is_complex = says("complex");
    // Some collections announce values, and then give none at all.
    let announces_values = is_complex || ["real", "double", "integer"].into_iter().any(says);
    let has_values =
        is_array || (announces_values && lines.clone().any(|line| line.1.split_ascii_whitespace().nth(2).is_some()));
    text::each_line(lines, |line| {
        found += 1;
        let mut words = line.split_ascii_whitespace();
        let (u, v) = match is_array {
            _ if found > expected => refuse!("more entries than the {expected} that the size line announces"),
            true => array.next().unwrap_or_default(),
            false => (into.numbered(words.next())?, into.numbered(words.next())?),
        };
        let mut part =
            |default: Option<f64>| match words.next() {
                // Fortran writes 1.5D+03.
                Some(word) => text::number(word, "the value")
                    .or_else(|_| text::number(&word.replace(['D', 'd'], "e"), "the value")),
                None => default
                    .ok_or_else(|| Error::new("the value is missing, though the banner does not say \"pattern\"")),
            };
        let real = part((!has_values).then_some(1.0))?;
        let imaginary = if is_complex { part(Some(0.0))? } else { 0.0 };
        if has_values && words.next().is_some_and(|word| !word.starts_with('%')) {
            refuse!("the line has more numbers than one entry of this matrix takes");
        }
        negative += usize::from(real < 0.0);
        let magnitude = if imaginary == 0.0 { real.abs() } else { libm::hypot(real, imaginary) };
        match magnitude {
            0.0 => Ok(()),
            _ => into.edge(u, v, if into.options.unweighted { 1.0 } else { magnitude }),
        }
    })?;
    if found < expected {
        return Err(
            Error::new(format!("{expected} entries are announced, but the file ends after {found}")).on_line(size_line)
        );
    }
    if whole_columns && has_values {
        into.fold_if_symmetric();
    }
    if negative > 0 {
        into.notices.push(format!("{} counted by magnitude: {NO_NEGATIVES}", count(negative, "negative value")));
    }
    Ok(())
}
