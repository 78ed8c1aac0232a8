//! One edge per row: CSV and TSV tables, and the edge lists of SNAP, NetworkX and igraph.

use super::columns::{self, Columns};
use super::decimal::{Decimal, is_number};
use super::dictionary;
use super::edge_layout::{self, is_word};
use super::fields::are_distinct;
use super::layout::{Layout, at_lines, skipped};
use super::row::{LinePrefix, Row};
use super::table::{SPACES, Table};
use crate::read::collector::Collector;
use crate::read::options::ReadOptions;
use crate::read::text;
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::words::count;

pub fn read(table: &Table, into: &mut Collector) -> Result<()> {
    let options = into.options;
    let layout = edge_layout::find(table, options, into.notices);
    layout.report(into.notices);
    check_two_columns(&layout, options)?;
    let columns = columns::choose(&layout, options, into.notices)?;
    let weights = layout.body().filter_map(|row| Some((row.line, row.get(columns.weight?))));
    let decimal = match options.decimal {
        Some(decimal) => decimal,
        None if !table.has_decimal_marks() => Decimal::Point,
        None => Decimal::of(weights.filter(|weight| !weight.1.starts_with('{')), into.notices)?,
    };
    let header = layout.header.as_ref();
    let first_width = || layout.body().next().map_or(0, |row| row.width().max(layout.left + 3));
    let width = header.map_or_else(first_width, |header| header.headings.len());
    // A header of numbers is also a row that a table may well have.
    let header = header.map(|header| header.row).filter(|row| row.fields().any(is_word));
    let (mut repeats, mut lone) = (Vec::new(), Vec::new());
    let (mut weighted, mut unweighted) = (0, 0);
    let are_targets_floats = are_targets_floats(&layout, columns);
    if are_targets_floats {
        into.notices.push("targets such as 2.0 read as 2, since pandas writes a column with gaps so".to_owned());
    }
    let (mut above, mut continued) = ("", Vec::new());
    for row in layout.body() {
        if header.is_some_and(|header| row.get(0) == header.get(0) && row.fields().eq(header.fields())) {
            repeats.push(row.line);
            continue;
        }
        let mut read_row = || {
            let [mut source, mut target] = [columns.source, columns.target].map(|column| row.get(column));
            // Of cells that are merged down a column, only the first holds the text.
            if options.is_sheet && source.is_empty() && !target.is_empty() {
                continued.push(row.line);
                source = above;
            }
            above = source;
            if are_targets_floats {
                target = target.strip_suffix(".0").unwrap_or(target);
            }
            if source.is_empty() {
                refuse!("an edge needs two vertices, but this row has no source");
            }
            if options.columns.is_none() {
                check_width(&layout, row, width)?;
            }
            let u = into.vertex(source)?;
            if target.is_empty() || lacks_target(row, columns) {
                lone.push(row.line);
                return Ok(());
            }
            let field = columns.weight.map_or("", |column| row.get(column));
            *if field.is_empty() { &mut unweighted } else { &mut weighted } += 1;
            let weight = match columns.weight.filter(|_| field.starts_with('{')) {
                Some(column) => into.weight(dictionary::weight(row.tail(column)))?,
                None => into
                    .weight(Some(&decimal.plain(field)))
                    .map_err(|error| bad_weight(&layout, columns, row, error))?,
            };
            let v = into.vertex(target)?;
            into.edge(u, v, weight)
        };
        read_row().map_err(|error| error.on_line(row.line))?;
    }
    let is_weight_given = options.columns.iter().flatten().nth(2).is_some_and(|name| !name.is_empty());
    if unweighted > 0 && (weighted > 0 || (is_weight_given && !options.unweighted)) {
        into.notices.push(format!("{} without a weight given weight 1", count(unweighted, "row")));
    }
    let lone = at_lines(lone.into_iter(), "row");
    into.notices.extend(lone.map(|rows| format!("{rows} with no target read as a vertex alone")));
    let continued = at_lines(continued.into_iter(), "row");
    into.notices.extend(continued.map(|rows| format!("{rows} with no source given the source above")));
    into.notices.extend(skipped(repeats.into_iter(), "repeated header"));
    Ok(())
}

/// R writes a missing target as NA. That is also a name, so it takes R's quotes or a missing weight to tell.
fn lacks_target(row: Row, columns: Columns) -> bool {
    let weight = columns.weight.map_or("", |column| row.get(column));
    row.get(columns.target) == "NA" && (weight == "NA" || (weight.is_empty() && row.prefix == LinePrefix::Quote))
}

/// Whether the sources are whole numbers, and the targets the same with ".0" or missing.
fn are_targets_floats(layout: &Layout, columns: Columns) -> bool {
    let is_whole = |field: &str| field.parse::<i64>().is_ok();
    let is_float = |field: &str| field.strip_suffix(".0").is_some_and(is_whole);
    let targets = || layout.body().map(|row| row.get(columns.target));
    layout.sample_of(columns.source).all(is_whole)
        && targets().all(|target| target.is_empty() || is_float(target))
        && targets().any(str::is_empty)
        && targets().any(is_float)
}

fn check_two_columns(layout: &Layout, options: &ReadOptions) -> Result<()> {
    let Some(first) = layout.body().next().filter(|_| layout.header.is_none()) else { return Ok(()) };
    let cause = if layout.body().all(|row| row.filled() < 2) {
        "an edge needs two vertices, but no row names more than one"
    } else if options.header.is_none()
        && first.width() == 2
        && first.column(&["weight"]).is_some()
        && layout.sample().skip(1).all(|row| row.fields().any(is_number))
    {
        "the header has a weight but only one column of vertices"
    } else {
        return Ok(());
    };
    Err(Error::new(cause).on_line(first.line))
}

fn check_width(layout: &Layout, row: Row, width: usize) -> Result<()> {
    if row.get(layout.left + 2).starts_with('{') {
        return Ok(());
    }
    if layout.header.is_none() && row.get(layout.left + 3).starts_with('{') {
        refuse!("more than two names come before the attributes: quote any that hold the separator");
    }
    if row.width() > width {
        let fields = count(row.width(), "field");
        let other = if may_list_neighbours(layout) { format!(", or {LISTS}") } else { String::new() };
        refuse!("{fields} where {width} are expected: quote any that hold the separator{other}");
    }
    Ok(())
}

const LISTS: &str = "read each row as a vertex and its neighbours with --format adjlist";

/// No vertex has two rows, and what follows a row's second field is like what comes before.
fn may_list_neighbours(layout: &Layout) -> bool {
    let ends: Vec<&str> = layout.sample_of(0).chain(layout.sample_of(1)).filter(|end| !end.is_empty()).collect();
    let mut further = layout.sample().flat_map(|row| row.fields().skip(2));
    are_distinct(layout.sample_of(0))
        && further.clone().any(|field| ends.contains(&field))
        && further.all(|field| ends.iter().any(|end| is_number(end) == is_number(field)))
}

/// A word in place of a weight may show that the table was misread, and ignoring weights would then hide that.
fn bad_weight(layout: &Layout, columns: Columns, row: Row, error: Error) -> Error {
    let Some(column) = columns.weight.filter(|&column| is_word(row.get(column))) else { return error };
    let Err(cause) = text::number(row.get(column), "the weight") else { return error };
    let has_numbers = layout.sample_of(column).any(is_number);
    let is_first = layout.header.is_none() && layout.body().next().is_some_and(|first| first.line == row.line);
    let is_ragged = layout.table.separator == SPACES && layout.sample().any(|other| other.width() != row.width());
    let advice = match columns.candidates(layout).first() {
        _ if may_list_neighbours(layout) => format!("correct it, or {LISTS}"),
        _ if is_ragged => "quote any name that holds a space".to_owned(),
        _ if has_numbers && is_first => "correct it or, if this is the header, use --header yes".to_owned(),
        _ if has_numbers => "correct it, or leave it empty for a weight of 1".to_owned(),
        Some(&other) => format!("column {} has numbers, which {} reads", other + 1, columns.flag(other)),
        None if layout.header.is_none() && are_distinct(layout.sample_of(0)) => {
            "if the column holds labels, use --unweighted; if more neighbours, --format adjlist".to_owned()
        }
        None => return error,
    };
    Error::new(format!("{cause}: {advice}"))
}
