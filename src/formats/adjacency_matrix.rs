//! A square table of weights, with the vertices' names across the top and down the side.

use super::collector::Collector;
use super::decimal::{Decimal, is_number};
use super::table::{Row, SAMPLE_ROWS, Table};
use crate::error::{Error, Result, quoted, refuse};
use crate::problem::Opposites;
use crate::words::count;
use rustc_hash::FxHashSet;

/// The index of the row of column names, and the column in which the names start.
pub fn find_header(table: &Table) -> Option<(usize, usize)> {
    table.rows().take(SAMPLE_ROWS).enumerate().find_map(|(at, header)| {
        let body = table.rows().skip(at + 1);
        // R writes no field for the corner.
        let first = header.width().checked_sub(body.len()).filter(|&first| first <= 1 && body.len() > 0)?;
        let across: FxHashSet<&str> = header.fields().skip(first).collect();
        let down: FxHashSet<&str> = body.clone().map(|row| row.get(0)).collect();
        let numeric = body.clone().all(|row| row.fields().skip(1).all(|field| is_blank(field) || is_number(field)));
        // Three rows of three numbers could pass for a matrix by chance, and are likelier to be edges.
        let plain_corner = header.get(0).is_empty() || !is_number(header.get(0)) || body.len() > 3;
        (across == down && across.len() == body.len() && numeric && plain_corner && body.len() > 1).then_some((at, first))
    })
}

/// Whether the table starts as only a matrix does, so that its faults are reported as a matrix's.
pub fn has_empty_corner(table: &Table) -> bool {
    let mut rows = table.rows();
    rows.next().zip(rows.next()).is_some_and(|(header, first)| header.get(0).is_empty() && header.get(1) == first.get(0) && header.width() > 2)
}

fn is_blank(field: &str) -> bool {
    matches!(field, "" | "-" | "–")
}

pub fn read(table: &Table, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    let (at, first) = find_header(table).unwrap_or((0, 1));
    let Some(header) = table.rows().nth(at) else { refuse!("the file is empty") };
    if at > 0 {
        into.notices.push(format!("{} above the matrix skipped", count(at, "title row")));
    }
    for name in header.fields().skip(first) {
        into.declare(name).map_err(|error| error.on_line(header.line))?;
    }
    let body = table.rows().skip(at + 1);
    let entries = body.clone().flat_map(|row| row.fields().skip(1).map(move |field| (row.line, field)));
    let decimal = into.options.decimal.map_or_else(|| Decimal::of(entries, into.notices), Ok)?;
    let mut seen = vec![false; into.order()];
    let mut read_row = |row: Row| {
        let u = match into.find(row.get(0)) {
            Some(u) if !std::mem::replace(&mut seen[u as usize], true) => u,
            Some(_) => refuse!("the matrix has two rows for {}", quoted(row.get(0))),
            None => refuse!("the row {} has no column of that name", quoted(row.get(0))),
        };
        if row.width() > into.order() + 1 {
            refuse!("{} in a matrix of {}", count(row.width() - 1, "value"), count(into.order(), "column"));
        }
        for (field, v) in row.fields().skip(1).zip(0..).filter(|(field, _)| !is_blank(field)) {
            let plain = decimal.plain(field);
            if plain.parse() != Ok(0.0) {
                into.edge(u, v, into.weight(Some(&plain))?)?;
            }
        }
        Ok(())
    };
    body.into_iter().try_for_each(|row| read_row(row).map_err(|error: Error| error.on_line(row.line)))?;
    match seen.iter().position(|seen| !seen) {
        Some(missing) => Err(Error::new(format!("the column {} has no row", quoted(header.get(first + missing)))).on_line(header.line)),
        None => Ok(()),
    }
}
