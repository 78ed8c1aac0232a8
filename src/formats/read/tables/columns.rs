//! Which columns of an edge table hold the ends and the weight, and which says whether a row is an edge.

use super::decimal::is_number;
use super::edge_layout::{Connector, connector, is_word};
use super::fields::{flag, is_time, is_yes};
use super::headings::count_up;
use super::layout::Layout;
use super::sense;
use crate::read::options::ReadOptions;
use pinlay_core::error::{Error, Result, quoted, refuse};
use rustc_hash::FxHashSet;

/// Columns past these are not looked at for weights.
const MAX_COLUMNS: usize = 1000;

#[derive(Clone, Copy)]
pub struct Columns {
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    /// A column of yes and no that says which rows are edges.
    pub filter: Option<usize>,
}

impl Columns {
    /// The option that chooses these ends with `weight`.
    pub fn flag(self, weight: usize) -> String {
        format!("--columns {},{},{}", self.source + 1, self.target + 1, weight + 1)
    }

    /// The columns, other than the ends and the row labels, that hold numbers or attributes.
    pub fn candidates(self, layout: &Layout) -> Vec<usize> {
        let plain = layout.plain_headings();
        let holds_weights = |column| layout.sample_of(column).any(|field| is_number(field) || field.starts_with('{'));
        (layout.left..layout.sample_width().min(MAX_COLUMNS))
            .filter(|&column| column != self.source && column != self.target && Some(column) != self.filter)
            .filter(|&column| {
                !plain.is_id(column) && !plain.is_date(column) && holds_weights(column) && !holds_times(layout, column)
            })
            .filter(|&column| layout.header.is_none() || !layout.heading(column).is_empty())
            .collect()
    }

    /// The columns with anything in them that have no part yet. Row labels without a heading are no column.
    fn others(self, layout: &Layout) -> Vec<usize> {
        let headed = layout.header.as_ref().map_or(0, |header| header.headings.len());
        let taken = [Some(self.source), Some(self.target), self.weight, self.filter];
        let is_filled =
            |column: usize| column >= layout.left && layout.sample_of(column).any(|field| !field.is_empty());
        (0..headed.max(layout.sample_width()).min(MAX_COLUMNS))
            .filter(|&column| {
                !taken.contains(&Some(column)) && (!layout.heading(column).is_empty() || is_filled(column))
            })
            .collect()
    }
}

fn holds_times(layout: &Layout, column: usize) -> bool {
    let fields = layout.body().map(|row| row.get(column)).filter(|field| !field.is_empty());
    // Round numbers of that size are sums of money or the like.
    fields.clone().all(is_time)
        && fields.clone().nth(1).is_some()
        && fields.clone().any(|field| !field.contains("00000"))
}

fn holds_flags(layout: &Layout, column: usize) -> bool {
    let mut fields = layout.body().map(|row| row.get(column));
    fields.clone().all(|field| flag(field).is_some()) && fields.any(is_yes)
}

pub fn choose(layout: &Layout, options: &ReadOptions, notices: &mut Vec<String>) -> Result<Columns> {
    let line = layout.header.as_ref().map(|header| header.row).or(layout.body().next()).map_or(1, |row| row.line);
    let mut choose = || {
        let (given, plain) = (given(layout, options)?, layout.plain_headings());
        let are_ends_given = given[..2] != [None; 2];
        let mut columns = find_ends(layout, given, options, notices)?;
        if options.format.is_none() && !are_ends_given && plain.ends().is_none() {
            sense::check(layout, columns, notices)?;
        }
        let has_no_weights = options.columns.as_ref().is_some_and(|names| names.len() == 2);
        columns.filter = find_filter(layout, columns).filter(|_| !has_no_weights);
        if options.unweighted {
            // The weights are still looked at, for any that are negative.
            let likeliest = || plain.weight().or(columns.candidates(layout).first().copied());
            columns.weight = columns.weight.or_else(likeliest);
        } else if has_no_weights {
            let unread = plain.weight().or(columns.candidates(layout).first().copied());
            let advice = unread.map(|column| columns.flag(column));
            notices.extend(advice.map(|flag| format!("every edge given weight 1 ({flag} reads weights)")));
        } else if columns.weight.is_none() {
            columns.weight = find_weight(layout, columns, are_ends_given, notices)?;
        }
        columns.weight = columns.weight.filter(|_| columns.weight != columns.filter);
        report_unused(layout, columns, notices);
        Ok(columns)
    };
    choose().map_err(|error: Error| error.on_line(line))
}

/// The column that plainly says which rows are edges: by its heading, by standing where the weight would, or by
/// being all that is said of a list of every pair.
fn find_filter(layout: &Layout, columns: Columns) -> Option<usize> {
    let plain = layout.plain_headings();
    let others = columns.others(layout);
    let is_headed = |&column: &usize| {
        let are_ids = count_up(layout.sample_of(column)) && layout.rows.len() > 1;
        plain.says_which_are_edges(column) && !are_ids && holds_flags(layout, column)
    };
    let names = || layout.body().flat_map(|row| [row.get(columns.source), row.get(columns.target)]);
    // Among weights of 1, an "x" is a slip and not a yes.
    let has_words = |&column: &usize| {
        holds_flags(layout, column)
            && !layout.sample_of(column).any(is_number)
            && layout.sample_of(column).any(|field| is_word(field) && is_yes(field))
            && !layout.sample_of(column).any(|field| is_word(field) && names().any(|name| name == field))
    };
    let lists_every_pair = || {
        let pair = |row: super::Row<'_>| {
            let (u, v) = (row.get(columns.source), row.get(columns.target));
            (u != v).then(|| (u.min(v).to_owned(), u.max(v).to_owned()))
        };
        let order = names().collect::<FxHashSet<_>>().len() as u64;
        let all = order * order.saturating_sub(1) / 2;
        order > 3
            && layout.rows.len() as u64 >= all
            && layout.body().filter_map(pair).collect::<FxHashSet<_>>().len() as u64 == all
    };
    let only = match others[..] {
        [column] if columns.weight.is_none() => Some(column),
        _ => None,
    };
    let in_place = columns.weight.or(plain.weight()).filter(has_words);
    (others.iter().copied().find(is_headed).or(in_place))
        .or_else(|| only.filter(has_words).filter(|_| layout.header.is_none() || lists_every_pair()))
}

fn report_unused(layout: &Layout, columns: Columns, notices: &mut Vec<String>) {
    // Commas part a dictionary of attributes too.
    if columns.weight.is_some_and(|column| layout.sample_of(column).any(|field| field.starts_with('{'))) {
        return;
    }
    let mut unused = columns.others(layout);
    unused.retain(|&column| !layout.sample_of(column).all(super::edge_layout::is_arrow));
    let advice = unused.iter().filter(|_| columns.weight.is_none() && columns.filter.is_none()).find_map(|&column| {
        let (name, option) = (layout.name_of(column), columns.flag(column));
        if holds_times(layout, column) {
            return Some(format!(", and column {name} looks like times or dates ({option} reads it as weights)"));
        }
        let has_words =
            holds_flags(layout, column) && layout.sample_of(column).any(|field| is_word(field) && is_yes(field));
        has_words.then(|| format!(" ({option} keeps only the rows with a yes under {name})"))
    });
    notices.extend(layout.unused(unused).map(|notice| notice + &advice.unwrap_or_default()));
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
        if column >= headings.len() && layout.body().all(|row| row.width() <= column) {
            refuse!("the table has no column {name}");
        }
        if role == 1 && given[0] == Some(column) {
            refuse!("the source and the target are both in column {}", column + 1);
        }
        given[role] = Some(column);
    }
    Ok(given)
}

fn find_ends(
    layout: &Layout,
    given: [Option<usize>; 3],
    options: &ReadOptions,
    notices: &mut Vec<String>,
) -> Result<Columns> {
    match (layout.header.is_none() && given[..2] == [None; 2]).then(|| connector(layout.table)).flatten() {
        Some(Connector::KindOfMany) if options.format.is_none() => refuse!(
            "column 2 seems to hold kinds of edge: --format sif reads all that follows as targets, \
             and --columns 1,3 only the first"
        ),
        None | Some(Connector::KindOfMany) => {}
        Some(connector) => {
            notices.push("edges read from the columns 1 and 3 (--columns 1,2 reads the first two)".to_owned());
            let weight = given[2].or((connector == Connector::Weight).then_some(1));
            return Ok(Columns { source: 0, target: 2, weight, filter: None });
        }
    }
    let plain = layout.plain_headings();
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
        let [from, to] = [source, target].map(|column| layout.name_of(column));
        notices.push(format!("edges read from the columns {from} and {to}"));
    }
    Ok(Columns { source, target, weight: given[2], filter: None })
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
        let weight = weight.filter(|&column| !holds_times(layout, column));
        let has_dictionary = layout.sample_of(third).any(|field| field.starts_with('{'));
        if let Some(column) =
            weight.filter(|_| layout.sample_width() > (layout.left + 3).max(third + 1) && !has_dictionary)
        {
            let (other, cause) = match candidates.iter().find(|&&other| other != column) {
                Some(_) if ends.source == 0 && count_up(layout.sample_of(0)) => {
                    (Some(Columns { source: 1, target: 2, ..ends }.flag(3)), "takes the first for row numbers")
                }
                other => (other.map(|&other| ends.flag(other)), "takes other weights"),
            };
            let advice = other.map_or(String::new(), |flag| format!(" ({flag} {cause})"));
            notices.push(format!("weights read from column {}{advice}", column + 1));
        }
        return Ok(weight);
    }
    let plain = layout.plain_headings();
    let headed = plain.weight().filter(|&column| column != ends.source && column != ends.target);
    let weight = match candidates[..] {
        _ if headed.is_some() => headed,
        [] | [_] => candidates.first().copied(),
        [first, second, ..] => {
            let [one, other] =
                [first, second].map(|column| format!("{} ({})", layout.name_of(column), ends.flag(column)));
            let is_chart =
                layout.sample_of(ends.source).all(is_word) && layout.sample_of(ends.target).all(super::fields::is_cell);
            if is_chart && plain.ends().is_none() && !are_ends_given {
                refuse!("the columns may be vertices (--format matrix), or the weight may be {one} or {other}");
            }
            let is_negative = |field: &str| field.starts_with('-') && is_number(field);
            let has_negatives = layout.body().any(|row| candidates.iter().any(|&column| is_negative(row.get(column))));
            let neither = if has_negatives { "" } else { ", or neither (--unweighted)" };
            refuse!("the weight may be {one} or {other}{neither}");
        }
    };
    if let Some(column) = weight.filter(|&column| plain.column(&["weight"]) != Some(column)) {
        notices.push(format!("weights read from the column {} (--unweighted ignores them)", layout.name_of(column)));
    }
    Ok(weight)
}
