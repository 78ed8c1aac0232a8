//! Which columns of an edge table hold the ends and the weight.

use super::decimal::is_number;
use super::edge_layout::{has_connectors, is_word};
use super::headings::{Plain, count_up};
use super::layout::Layout;
use crate::read::options::ReadOptions;
use pinlay_core::error::{Error, Result, quoted, refuse};

/// Columns past these are not looked at for weights.
const MAX_COLUMNS: usize = 1000;

#[derive(Clone, Copy)]
pub struct Columns {
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
}

impl Columns {
    /// The option that chooses these ends with `weight`.
    pub fn flag(self, weight: usize) -> String {
        format!("--columns {},{},{}", self.source + 1, self.target + 1, weight + 1)
    }

    /// The columns, other than the ends and the row labels, that hold numbers or attributes.
    pub fn candidates(self, layout: &Layout) -> Vec<usize> {
        let plain = plain_headings(layout);
        let holds_weights = |column| layout.sample_of(column).any(|field| is_number(field) || field.starts_with('{'));
        (layout.left..layout.sample_width().min(MAX_COLUMNS))
            .filter(|&column| column != self.source && column != self.target)
            .filter(|&column| !plain.is_id(column) && holds_weights(column))
            .filter(|&column| layout.header.is_none() || !layout.heading(column).is_empty())
            .collect()
    }
}

fn plain_headings(layout: &Layout) -> Plain {
    Plain::of(layout.header.iter().flat_map(|header| header.headings.iter().copied()))
}

pub fn choose(layout: &Layout, options: &ReadOptions, notices: &mut Vec<String>) -> Result<Columns> {
    let line = layout.header.as_ref().map(|header| header.row).or(layout.body().next()).map_or(1, |row| row.line);
    let mut choose = || {
        let given = given(layout, options)?;
        let mut columns = find_ends(layout, given, notices);
        if options.unweighted {
            columns.weight = None;
        } else if options.columns.as_ref().is_some_and(|names| names.len() == 2) {
            let unread = plain_headings(layout).weight().or(columns.candidates(layout).first().copied());
            let advice = unread.map(|column| columns.flag(column));
            notices.extend(advice.map(|flag| format!("every edge given weight 1 ({flag} reads weights)")));
        } else if columns.weight.is_none() {
            columns.weight = find_weight(layout, columns, given[..2] != [None; 2], notices)?;
        }
        Ok(columns)
    };
    choose().map_err(|error: Error| error.on_line(line))
}

/// The source, target and weight that the user chose. An empty entry leaves one to detection.
fn given(layout: &Layout, options: &ReadOptions) -> Result<[Option<usize>; 3]> {
    let mut given = [None; 3];
    let Some(names) = &options.columns else { return Ok(given) };
    if !(2..=3).contains(&names.len()) {
        refuse!("--columns takes two or three columns: SOURCE,TARGET[,WEIGHT]");
    }
    let headings = layout.header.as_ref().map_or(&[][..], |header| &header.headings);
    for (role, name) in names.iter().map(|name| name.trim()).enumerate().filter(|(_, name)| !name.is_empty()) {
        let numbered = name.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1));
        let headed = || headings.iter().position(|heading| heading.to_lowercase() == name.to_lowercase());
        let Some(column) = numbered.or_else(headed) else { refuse!("no column is headed {}", quoted(name)) };
        if role < 2 && column >= headings.len() && layout.body().all(|row| row.width() <= column) {
            refuse!("the table has no column {name}");
        }
        if role == 1 && given[0] == Some(column) {
            refuse!("the source and the target are both in column {}", column + 1);
        }
        given[role] = Some(column);
    }
    Ok(given)
}

fn find_ends(layout: &Layout, given: [Option<usize>; 3], notices: &mut Vec<String>) -> Columns {
    if layout.header.is_none() && given[..2] == [None; 2] && has_connectors(layout.table) {
        notices.push("edges read from the columns 1 and 3 (--columns 1,2 reads the first two)".to_owned());
        return Columns { source: 0, target: 2, weight: given[2] };
    }
    let plain = plain_headings(layout);
    let headed = plain.ends();
    let is_blank = |column: usize| {
        layout.header.as_ref().is_some_and(|header| column < header.headings.len() && header.get(column).is_empty())
    };
    let has_names = |column: usize| layout.sample_of(column).any(is_word) && !layout.sample_of(column).any(is_number);
    let left = layout.left;
    let number_first = layout.header.is_some() && layout.sample_of(left).all(is_number);
    let first = left + usize::from(number_first && has_names(left + 1) && has_names(left + 2));
    let by_place = (first..).filter(|&column| Some(column) != plain.weight() && !is_blank(column));
    let in_order = headed.into_iter().flat_map(|(source, target)| [source, target]).chain(by_place);
    let free = in_order.filter(|&column| !given.contains(&Some(column)));
    let source = given[0].or_else(|| free.clone().next()).unwrap_or(0);
    let headed_target = headed.map(|ends| ends.1).filter(|&column| !given.contains(&Some(column)));
    let target = given[1].or_else(|| headed_target.into_iter().chain(free).find(|&column| column != source));
    let target = target.unwrap_or(1);
    if headed.is_none()
        && given[..2].contains(&None)
        && (layout.header.is_some() || layout.sample().any(|row| row.indent() < left))
    {
        let [from, to] = [source, target].map(|column| name_of(layout, column));
        notices.push(format!("edges read from the columns {from} and {to}"));
    }
    Columns { source, target, weight: given[2] }
}

fn name_of(layout: &Layout, column: usize) -> String {
    match layout.heading(column) {
        "" => (column + 1).to_string(),
        heading => quoted(heading),
    }
}

fn find_weight(
    layout: &Layout,
    ends: Columns,
    are_ends_given: bool,
    notices: &mut Vec<String>,
) -> Result<Option<usize>> {
    let candidates = ends.candidates(layout);
    if layout.header.is_none() {
        let third = ends.source.max(ends.target) + 1;
        let weight = if are_ends_given { candidates.first().copied() } else { Some(third) };
        let has_dictionary = layout.sample_of(third).any(|field| field.starts_with('{'));
        if let Some(column) =
            weight.filter(|_| layout.sample_width() > (layout.left + 3).max(third + 1) && !has_dictionary)
        {
            let (other, cause) = match candidates.iter().find(|&&other| other != column) {
                Some(_) if ends.source == 0 && count_up(layout.sample_of(0)) => {
                    (Some(Columns { source: 1, target: 2, weight: None }.flag(3)), "takes the first for row numbers")
                }
                other => (other.map(|&other| ends.flag(other)), "takes other weights"),
            };
            let advice = other.map_or(String::new(), |flag| format!(" ({flag} {cause})"));
            notices.push(format!("weights read from column {}, and further columns ignored{advice}", column + 1));
        }
        return Ok(weight);
    }
    let plain = plain_headings(layout);
    let headed = plain.weight().filter(|&column| column != ends.source && column != ends.target);
    let weight = match candidates[..] {
        _ if headed.is_some() => headed,
        [] | [_] => candidates.first().copied(),
        [first, second, ..] => {
            let [one, other] =
                [first, second].map(|column| format!("{} ({})", name_of(layout, column), ends.flag(column)));
            let is_chart =
                layout.sample_of(ends.source).all(is_word) && layout.sample_of(ends.target).all(super::fields::is_cell);
            if is_chart && plain.ends().is_none() && !are_ends_given {
                refuse!("the columns may be vertices (--format matrix), or the weight may be {one} or {other}");
            }
            refuse!("the weight may be {one} or {other}, or neither (--unweighted)");
        }
    };
    if let Some(column) = weight.filter(|&column| plain.column(&["weight"]) != Some(column)) {
        notices.push(format!("weights read from the column {} (--unweighted ignores them)", name_of(layout, column)));
    }
    Ok(weight)
}
