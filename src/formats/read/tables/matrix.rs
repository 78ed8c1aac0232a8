//! Adjacency matrices and from-to charts: a weight for each row and column.

use super::chart_layout::{Chart, Naming, amount};
use super::decimal::{Decimal, is_number};
use super::fields::{answer, is_blank, is_cross, is_missing};
use super::labels::key;
use super::units::Unit;
use crate::read::collector::Collector;
use crate::read::symmetry::fold_if_symmetric;
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::Edge;
use pinlay_core::words::count;
use rustc_hash::{FxHashMap, FxHashSet};

pub fn read(chart: Chart, into: &mut Collector) -> Result<()> {
    let chart = &chart.without_remarks(into.notices);
    chart.layout.report(into.notices);
    let (rows, columns) = add_vertices(chart, into)?;
    let fields = chart.rows.iter().flat_map(|row| row.fields().skip(chart.layout.left).map(|field| (row.line, field)));
    let unit = Unit::shared(chart.cells());
    into.notices.extend(unit.map(|unit| format!("the cells read without their unit, {}", quoted(&unit.name()))));
    let unit = unit.unwrap_or_default();
    let fields = fields.map(|(line, field)| (line, unit.strip(field)));
    let decimal = into.options.decimal.map_or_else(|| Decimal::of(fields, into.notices), Ok)?;
    let mut entries = Vec::new();
    let mut missing = 0;
    for (row, &u) in chart.rows.iter().zip(&rows) {
        let mut read_row = || {
            for (&column, &v) in chart.columns.iter().zip(&columns).take_while(|(column, _)| **column < row.width()) {
                let field = unit.strip(row.get(column));
                if is_blank(field) || (u == v && !is_number(field)) {
                    continue;
                }
                let Some(v) = Some(v).filter(|&v| v != UNNAMED) else {
                    refuse!("column {} has the value {}, but no heading", column + 1, quoted(field));
                };
                missing += usize::from(is_missing(field));
                if is_cross(field) && !into.options.unweighted && !chart.cells().any(|cell| amount(cell) != 0.0) {
                    refuse!("the weight {} is not a number (--unweighted reads each mark as an edge)", quoted(field));
                }
                entries.extend(weight(field, decimal, into)?.map(|weight| Edge { u, v, weight }));
            }
            into.make_room(entries.len() as u64)
        };
        read_row().map_err(|error| error.on_line(row.line))?;
    }
    if missing > 0 {
        into.notices.push(format!("{} read as no edge", count(missing, "missing value")));
    }
    add_edges(entries, into)
}

/// Stands for the vertex of a column without a heading, which must be empty.
const UNNAMED: u32 = pinlay_core::problem::NONE;

/// The vertex of each row, and of each column.
fn add_vertices(chart: &Chart, into: &mut Collector) -> Result<(Vec<u32>, Vec<u32>)> {
    let header_line = chart.layout.header.as_ref().map_or(1, |header| header.row.line);
    let unlabelled = chart.rows.iter().zip(chart.down()).find(|(_, label)| label.is_empty());
    if let Some((row, _)) = unlabelled.filter(|_| matches!(chart.naming, Naming::Both | Naming::RowLabels)) {
        return Err(Error::new("this row of the matrix has no label").on_line(row.line));
    }
    let notice = match chart.naming {
        Naming::Both => return match_names(chart, into).map_err(|error| error.on_line(header_line)),
        Naming::Header => {
            chart.across().try_for_each(|name| into.declare(name).map(drop)).map_err(|e| e.on_line(header_line))?;
            "read as a matrix whose rows are in the order of its columns"
        }
        Naming::RowLabels => {
            for (row, name) in chart.rows.iter().zip(chart.down()) {
                into.declare(name).map_err(|error| error.on_line(row.line))?;
            }
            "read as a matrix whose columns are in the order of its rows"
        }
        Naming::Numbers => {
            into.announce(chart.rows.len() as u64, 0)?;
            "a square of numbers read as a matrix, with vertices numbered from 1"
        }
    };
    // Only a narrow matrix of nothing but numbers could have been meant as edges.
    let is_full = chart.rows.iter().all(|row| row.indent() == 0 && row.fields().all(is_number));
    let advice =
        if chart.columns.len() <= 4 && is_full { " (--format edgelist reads each row as an edge)" } else { "" };
    into.notices.push(format!("{notice}{advice}"));
    let vertices: Vec<u32> = (0..into.order() as u32).collect();
    Ok((vertices.clone(), vertices))
}

/// A row and a column are one vertex if their names are equal or, failing that, if their keys are.
fn match_names(chart: &Chart, into: &mut Collector) -> Result<(Vec<u32>, Vec<u32>)> {
    let (across, down): (FxHashSet<&str>, FxHashSet<&str>) = (chart.across().collect(), chart.down().collect());
    let mut unmatched: FxHashMap<String, &str> =
        chart.down().filter(|name| !across.contains(name)).map(|name| (key(name), name)).collect();
    let mut respelled = FxHashMap::default();
    let mut columns = Vec::new();
    for heading in chart.across() {
        let label = (!heading.is_empty() && !down.contains(heading)).then(|| unmatched.remove(&key(heading))).flatten();
        // R rewrites headings and leaves row labels alone.
        let name = label.filter(|label| label.to_lowercase() != heading.to_lowercase()).unwrap_or(heading);
        let vertex = if heading.is_empty() { UNNAMED } else { into.declare(name)? };
        respelled.extend(label.map(|label| (label, vertex)));
        columns.push(vertex);
    }
    let headed = into.order();
    let mut seen = FxHashSet::default();
    let mut rows = Vec::new();
    for (row, label) in chart.rows.iter().zip(chart.down()) {
        let vertex = respelled.get(label).map_or_else(|| into.vertex(label), |&vertex| Ok(vertex))?;
        if !seen.insert(vertex) {
            return Err(Error::new(format!("the matrix has two rows for {}", quoted(label))).on_line(row.line));
        }
        rows.push(vertex);
    }
    if is_number(chart.layout.heading(chart.layout.left - 1)) {
        into.notices.push("the first row and column read as labels (--header no reads them as weights)".to_owned());
    }
    if !respelled.is_empty() {
        into.notices.push(format!("{} matched to a column that is spelled otherwise", count(respelled.len(), "row")));
    }
    let only_rows = chart.down().zip(&rows).filter(|(_, vertex)| **vertex as usize >= headed).map(|pair| pair.0);
    let only_columns = chart.across().zip(&columns).filter(|(name, vertex)| !name.is_empty() && !seen.contains(vertex));
    into.notices.extend(one_sided(only_rows, "a row but no column"));
    into.notices.extend(one_sided(only_columns.map(|pair| pair.0), "a column but no row"));
    Ok((rows, columns))
}

/// A slip of the pen makes two vertices of one, so the user is told which stand on one side only.
fn one_sided<'n>(mut names: impl Iterator<Item = &'n str>, what: &str) -> Option<String> {
    let first = quoted(names.next()?);
    Some(match names.count() {
        0 => format!("{first} has {what}"),
        others => format!("{first} and {} have {what}", count(others, "other vertex")),
    })
}

/// The weight in a cell that is not blank, if it stands for an edge.
fn weight(field: &str, decimal: Decimal, into: &Collector) -> Result<Option<f64>> {
    let plain = decimal.plain(field);
    // A computed 0 may come out just below it.
    if plain.parse().is_ok_and(|value: f64| (-1e-12..=0.0).contains(&value)) || is_missing(field) {
        return Ok(None);
    }
    if let Some(is_edge) = answer(field) {
        return Ok(is_edge.then_some(1.0));
    }
    if !is_number(field) && Unit::split(field).is_some() {
        if Unit::is_zero(field) {
            return Ok(None);
        }
        if !into.options.unweighted {
            refuse!("the weight {} is not a number, and the cells do not all have one unit", quoted(field));
        }
    }
    into.weight(Some(&plain)).map(Some)
}

/// A symmetric matrix lists each edge twice. In any other, the two directions are two flows.
fn add_edges(mut entries: Vec<Edge>, into: &mut Collector) -> Result<()> {
    let counts_once = fold_if_symmetric(&mut entries) || into.options.unweighted;
    let pair = |edge: &Edge| (edge.u.min(edge.v), edge.u.max(edge.v));
    entries.sort_by_key(pair);
    let pairs = || entries.chunk_by(|a, b| pair(a) == pair(b));
    let both_ways = pairs().filter(|entries| entries.len() > 1).count();
    if !counts_once && both_ways > 0 {
        let pairs = count(both_ways, "pair");
        into.notices.push(format!(
            "the matrix is not symmetric, so it is a from-to chart: both directions of {pairs} added up"
        ));
    }
    pairs().try_for_each(|entries| {
        let weight = if counts_once { entries[0].weight } else { entries.iter().map(|edge| edge.weight).sum() };
        into.edge(entries[0].u, entries[0].v, weight)
    })
}
