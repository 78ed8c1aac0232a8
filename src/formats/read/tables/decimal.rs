//! Numbers in tables, where the decimal mark may be a comma and thousands may be grouped.

use pinlay_core::error::{Error, Result, quoted};
use pinlay_core::named_enum;
use std::borrow::Cow;

named_enum! {
    pub enum Decimal as "decimal mark" {
        Point = "point",
        Comma = "comma",
    }
}

const GROUPING_SPACES: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\''];

impl Decimal {
    /// The mark that a whole column of `(line, field)` uses. "1,234" alone could be either, and is refused.
    pub fn of<'a>(fields: impl Iterator<Item = (usize, &'a str)>, notices: &mut Vec<String>) -> Result<Self> {
        let mut doubtful = None;
        let mut could_be_grouped = None;
        for (line, field) in fields.filter(|(_, field)| field.bytes().any(|byte| byte == b',' || byte == b'.')) {
            match (Self::Point.reads(field), Self::Comma.reads(field)) {
                (true, false) => return Ok(Self::Point),
                (false, true) => {
                    notices.push("numbers read with a decimal comma".to_owned());
                    return Ok(Self::Comma);
                }
                (true, true) if field.contains(',') => doubtful = doubtful.or(Some((line, field))),
                (true, true) => could_be_grouped = could_be_grouped.or(Some(field)),
                _ => {}
            }
        }
        if let Some(field) = could_be_grouped {
            notices
                .push(format!("{} read with a decimal point (--decimal comma reads it as thousands)", quoted(field)));
        }
        doubtful.map_or(Ok(Self::Point), |(line, field)| {
            let cause =
                "may have a decimal comma or a thousands separator: say which with --decimal comma or --decimal point";
            Err(Error::new(format!("{} {cause}", quoted(field))).on_line(line))
        })
    }

    pub fn reads(self, field: &str) -> bool {
        self.plain(field).parse::<f64>().is_ok()
    }

    /// `field` as Rust parses numbers. A field that is no number under this mark stays none.
    pub fn plain(self, field: &str) -> Cow<'_, str> {
        let (mark, grouping) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        if field.bytes().all(|byte| byte.is_ascii_digit() || (byte == b'.' && self == Self::Point)) {
            return field.into();
        }
        let (whole, fraction) = field.split_once(mark).map_or((field, None), |(whole, rest)| (whole, Some(rest)));
        let groups: Vec<&str> = whole.split(|c| c == grouping || GROUPING_SPACES.contains(&c)).collect();
        let lead = groups[0].trim_start_matches(['+', '-']);
        let grouped_well = (1..=3).contains(&lead.len())
            && !lead.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
        match fraction {
            _ if groups.len() > 1 && !grouped_well && self == Self::Point => field.into(),
            _ if groups.len() > 1 && !grouped_well => format!("{field} (with a decimal comma)").into(),
            Some(fraction) => format!("{}.{fraction}", groups.concat()).into(),
            None => groups.concat().into(),
        }
    }
}

/// Whether `field` is a number under either mark.
pub fn is_number(field: &str) -> bool {
    let starts_well = field.starts_with(|c: char| c.is_ascii_digit() || "+-.,".contains(c));
    starts_well && Decimal::ALL.iter().any(|mark| mark.reads(field))
}
