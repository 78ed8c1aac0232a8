//! One edge per row: CSV and TSV tables, and the edge lists of SNAP, NetworkX and igraph.

use super::columns::{self, Columns};
use super::decimal::{Decimal, is_number};
use super::dictionary;
use super::edge_layout::{self, is_word};
use super::ends::Ends;
use super::fields::{are_distinct, flag, is_yes};
use super::layout::{Layout, at_lines, skipped};
use super::row::Row;
use super::table::{SPACES, Table};
use super::units::Unit;
use crate::read::collector::Collector;
use crate::read::options::ReadOptions;
use crate::read::text;
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::words::count;

pub fn read(table: &Table, is_two_mode: bool, into: &mut Collector) -> Result<()> {
    let options = into.options;
    let layout = edge_layout::find(table, options, into.notices);
    layout.report(into.notices);
    check_two_columns(&layout, options)?;
    let columns = columns::choose(&layout, options, into.notices)?;
    let weights = layout.body().filter_map(|row| Some((row.line, row.get(columns.weight?))));
    let decimal = match options.decimal {
        Some(decimal) => decimal,
        None if options.unweighted || !table.has_decimal_marks() => Decimal::Point,
        None => Decimal::of(weights.filter(|weight| !weight.1.starts_with('{')), into.notices)?,
    };
    let header = layout.header.as_ref();
    let first_width = || layout.body().next().map_or(0, |row| row.width().max(layout.left + 3));
    let width = header.map_or_else(first_width, |header| header.headings.len());
    // A header of numbers is also a row that a table may well have.
    let header = header.map(|header| header.row).filter(|row| row.fields().any(is_word));
    let [mut repeats, mut lone, mut denied] = [const { Vec::new() }; 3];
    let (mut weighted, mut unweighted) = (0, 0);
    let mut ends = Ends::new(&layout, columns, is_two_mode);
    for row in layout.body() {
        if header.is_some_and(|header| row.get(0) == header.get(0) && row.fields().eq(header.fields())) {
            repeats.push(row.line);
            continue;
        }
        let mut read_row = || {
            let [source, target] = ends.of(row)?;
            if options.columns.is_none() {
                check_width(&layout, row, width)?;
            }
            let u = source.map(|name| into.vertex(&name)).transpose()?;
            let v = target.map(|name| into.vertex(&name)).transpose()?;
            let Some((u, v)) = u.zip(v) else {
                lone.push(row.line);
                return Ok(());
            };
            if columns.filter.is_some_and(|column| !is_yes(row.get(column))) {
                denied.push(row.line);
                return Ok(());
            }
            let field = columns.weight.map_or("", |column| row.get(column));
            *if field.is_empty() { &mut unweighted } else { &mut weighted } += 1;
            let weight = match columns.weight.filter(|_| field.starts_with('{')) {
                Some(column) => {
                    dictionary::entries(row.tail(column)).for_each(|(key, _)| into.attributes.note_on_edge(key, ""));
                    into.weight(dictionary::weight(row.tail(column)))?
                }
                None if options.unweighted => into.weight(Some(&field.replace(',', ".")))?,
                None => into
                    .weight(Some(&decimal.plain(field)))
                    .map_err(|error| bad_weight(&layout, columns, row, error))?,
            };
            into.edge(u, v, weight)
        };
        read_row().map_err(|error| error.on_line(row.line))?;
    }
    if unweighted > 0
        && !options.unweighted
        && (weighted > 0 || (columns.weight.is_some() && options.chosen_weight().is_some()))
    {
        into.notices.push(format!("{} without a weight given weight 1", count(unweighted, "row")));
    }
    ends.report(into.notices);
    let lone = at_lines(lone.into_iter(), "row");
    into.notices.extend(lone.map(|rows| format!("{rows} with one end missing read as a vertex alone")));
    if let Some((column, rows)) = columns.filter.zip(at_lines(denied.into_iter(), "row")) {
        into.notices.push(format!("{rows} read as no edge, as the column {} says", layout.name_of(column)));
    }
    into.notices.extend(skipped(repeats.into_iter(), "repeated header"));
    Ok(())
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

/// What follows a row's second field is like what comes before. Numbers are so by chance, if a vertex has two rows.
fn may_list_neighbours(layout: &Layout) -> bool {
    let ends: Vec<&str> = layout.sample_of(0).chain(layout.sample_of(1)).filter(|end| !end.is_empty()).collect();
    let mut further = layout.sample().flat_map(|row| row.fields().skip(2));
    layout.header.is_none()
        && (are_distinct(layout.sample_of(0)) || !further.clone().any(is_number))
        && further.clone().any(|field| ends.contains(&field))
        && further.all(|field| ends.iter().any(|end| is_number(end) == is_number(field)))
}

/// A word in place of a weight may show that the table was misread, and ignoring weights would then hide that.
fn bad_weight(layout: &Layout, columns: Columns, row: Row, error: Error) -> Error {
    let Some(column) = columns.weight.filter(|&column| is_word(row.get(column))) else { return error };
    let Err(cause) = text::number(row.get(column), "the weight") else { return error };
    let has_numbers = layout.sample_of(column).any(is_number);
    // Ignoring weights is right only if no word is an amount, a vertex or a way to say "no edge".
    let is_label = |word: &str| {
        let is_end = || layout.sample().any(|row| row.get(columns.source) == word || row.get(columns.target) == word);
        word.is_empty() || (Unit::split(word).is_none() && flag(word) != Some(false) && !is_end())
    };
    let are_labels = layout.sample_of(column).all(is_label);
    let is_first = layout.header.is_none() && layout.body().next().is_some_and(|first| first.line == row.line);
    let is_ragged = layout.table.separator == SPACES && layout.sample().any(|other| other.width() != row.width());
    let advice = match columns.candidates(layout).first() {
        _ if may_list_neighbours(layout) => format!("correct it, or {LISTS}"),
        _ if is_ragged => "quote any name that holds a space".to_owned(),
        _ if has_numbers && is_first => "correct it or, if this is the header, use --header yes".to_owned(),
        _ if has_numbers => "correct it, or leave it empty for a weight of 1".to_owned(),
        Some(&other) => format!("column {} has numbers, which {} reads", other + 1, columns.flag(other)),
        None if !are_labels => return error,
        None if layout.header.is_none() && are_distinct(layout.sample_of(0)) => {
            "if the column holds labels, use --unweighted; if more neighbours, --format adjlist".to_owned()
        }
        None => "if the column holds labels, use --unweighted".to_owned(),
    };
    Error::new(format!("{cause}: {advice}"))
}
