//! A square table of weights, with the vertices' names across the top and down the side, or with none.

use super::decimal::{Decimal, is_number};
use super::table::{Row, SAMPLE_ROWS, Table};
use crate::error::{Error, Result, quoted, refuse};
use crate::formats::collector::Collector;
use crate::problem::Opposites;
use crate::words::count;
use rustc_hash::FxHashSet;

pub fn is_matrix(table: &Table) -> bool {
    find_header(table).is_some()
        || find_faulty_header(table).is_some()
        || (is_bare_square(table) && is_unlike_edges(table))
}

/// The index of the row of column names, and the column in which the names start.
fn find_header(table: &Table) -> Option<(usize, usize)> {
    table.rows().take(SAMPLE_ROWS).enumerate().find_map(|(at, header)| {
        let body = table.rows().skip(at + 1);
        // R writes no field for the corner.
        let first = header.width().checked_sub(body.len()).filter(|&first| first <= 1 && body.len() > 0)?;
        let across: FxHashSet<&str> = header.fields().skip(first).collect();
        let down: FxHashSet<&str> = body.clone().map(|row| row.get(0)).collect();
        let numeric = body.clone().all(|row| row.fields().skip(1).all(|field| is_blank(field) || is_number(field)));
        // Three rows of three numbers could pass for a matrix by chance, and are likelier to be edges.
        let plain_corner = header.get(0).is_empty() || !is_number(header.get(0)) || body.len() > 3;
        (across == down
            && !across.contains("")
            && across.len() == body.len()
            && numeric
            && plain_corner
            && body.len() > 1)
            .then_some((at, first))
    })
}

/// The header of a table that goes on as only a matrix does, so that its faults do not pass for edges.
fn find_faulty_header(table: &Table) -> Option<usize> {
    table.rows().take(4).enumerate().position(|(at, header)| {
        let mut body = table.rows().skip(at + 1).take(SAMPLE_ROWS);
        let starts_with_corner =
            |first: Row| header.get(0).is_empty() && header.get(1) == first.get(0) && !first.get(0).is_empty();
        let is_named_row = |row: &Row| {
            let mut words = row.fields().filter(|field| !is_blank(field) && !is_number(field));
            let only_word = words.next().filter(|_| words.next().is_none());
            row.width() > 2 && only_word.is_some_and(|name| column_named(header, name).is_some())
        };
        header.width() > 2
            && (body.clone().next().is_some_and(starts_with_corner)
                || (!header.fields().any(is_number) && body.by_ref().filter(is_named_row).count() > 1))
    })
}

fn column_named(header: Row, name: &str) -> Option<usize> {
    header
        .fields()
        .position(|field| field.chars().flat_map(char::to_lowercase).eq(name.chars().flat_map(char::to_lowercase)))
}

fn is_bare_square(table: &Table) -> bool {
    table.rows().all(|row| row.width() == table.rows().len() && row.fields().all(is_number))
}

/// Whether a square of numbers is too wide, or too regular, to be a few edges with their attributes.
fn is_unlike_edges(table: &Table) -> bool {
    let rows: Vec<Row> = table.rows().collect();
    let hollow = || {
        rows.iter()
            .enumerate()
            .all(|(u, row)| Decimal::ALL.iter().any(|mark| mark.plain(row.get(u)).parse() == Ok(0.0)))
    };
    let symmetric = || (0..rows.len()).all(|u| (0..u).all(|v| rows[u].get(v) == rows[v].get(u)));
    match rows.len() {
        0..=2 => false,
        3 => hollow() && symmetric(),
        4 => hollow() || symmetric(),
        _ => true,
    }
}

fn is_blank(field: &str) -> bool {
    matches!(field, "" | "-" | "–")
}

pub fn read(table: &Table, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    match find_header(table) {
        Some((at, first)) => read_labelled(table, at, first, into),
        None if is_bare_square(table) => read_bare(table, into),
        None => read_labelled(table, find_faulty_header(table).unwrap_or(0), 1, into),
    }
}

fn read_bare(table: &Table, into: &mut Collector) -> Result<()> {
    into.announce(table.rows().len() as u64, 0)?;
    into.notices.push(
        "a square of numbers read as a matrix, with vertices numbered from 1 (--format edgelist reads edges)"
            .to_owned(),
    );
    let decimal = decimal_mark(table.rows(), 0, into)?;
    table
        .rows()
        .zip(0..)
        .try_for_each(|(row, u)| add_edges(u, row.fields(), decimal, into).map_err(|error| error.on_line(row.line)))
}

fn read_labelled(table: &Table, at: usize, first: usize, into: &mut Collector) -> Result<()> {
    let Some(header) = table.rows().nth(at) else { refuse!("the file is empty") };
    if at > 0 {
        into.notices.push(format!("{} above the matrix skipped", count(at, "title row")));
    }
    for name in header.fields().skip(first) {
        into.declare(name).map_err(|error| error.on_line(header.line))?;
    }
    let body = table.rows().skip(at + 1);
    let decimal = decimal_mark(body.clone(), 1, into)?;
    let mut seen = vec![false; into.order()];
    let mut read_row = |row: Row| {
        let in_another_case = || Some(column_named(header, row.get(0))?.checked_sub(first)? as u32);
        let u = match into.find(row.get(0)).or_else(in_another_case) {
            Some(u) if !std::mem::replace(&mut seen[u as usize], true) => u,
            Some(_) => refuse!("the matrix has two rows for {}", quoted(row.get(0))),
            None => {
                refuse!("the row {} has no column of that name (--format csv reads rows as edges)", quoted(row.get(0)))
            }
        };
        if row.width() > into.order() + 1 {
            refuse!("{} in a matrix of {}", count(row.width() - 1, "value"), count(into.order(), "column"));
        }
        add_edges(u, row.fields().skip(1), decimal, into)
    };
    body.into_iter().try_for_each(|row| read_row(row).map_err(|error: Error| error.on_line(row.line)))?;
    match seen.iter().position(|seen| !seen) {
        Some(missing) => {
            Err(Error::new(format!("the column {} has no row", quoted(header.get(first + missing))))
                .on_line(header.line))
        }
        None => Ok(()),
    }
}

fn decimal_mark<'t>(rows: impl Iterator<Item = Row<'t>>, labels: usize, into: &mut Collector) -> Result<Decimal> {
    let entries = rows.flat_map(|row| row.fields().skip(labels).map(move |field| (row.line, field)));
    into.options.decimal.map_or_else(|| Decimal::of(entries, into.notices), Ok)
}

fn add_edges<'t>(u: u32, entries: impl Iterator<Item = &'t str>, decimal: Decimal, into: &mut Collector) -> Result<()> {
    for (field, v) in entries.zip(0..).filter(|(field, _)| !is_blank(field)) {
        let plain = decimal.plain(field);
        if plain.parse() != Ok(0.0) {
            into.edge(u, v, into.weight(Some(&plain))?)?;
        }
    }
    Ok(())
}
