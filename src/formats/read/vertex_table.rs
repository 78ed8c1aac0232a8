//! A table with a row for each vertex, which goes with a table of edges. It may give labels and pins.

use super::attributes::not_used_of_vertices;
use super::cell_table::{AXES, CellTable, PINNED_HEADINGS, coordinate, headed_columns};
use super::labels::{Label, Labels};
use super::options::{Names, ReadOptions};
use super::pins::pins_of_table;
use super::tables::{self, Row, SAMPLE_ROWS, Table, is_number};
use pinlay_core::error::{Result, quoted};
use pinlay_core::problem::{Draft, Graph, NamedCell, Overrides};
use pinlay_core::words::{count, joined};
use rustc_hash::FxHashSet;

const ID_HEADINGS: [&str; 7] = ["id", "nodeid", "vertex", "node", "pin", "name", "label"];
const LABEL_HEADINGS: [&str; 2] = ["label", "name"];

/// What a table's header shows it to hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Names and coordinates.
    Pins,
    /// Ids and labels.
    Vertices,
    /// A column of names and others. Alone, `name,parent` is a table of edges.
    Perhaps,
}

/// Looks at the first rows only.
pub fn kind(text: &str) -> Option<Kind> {
    let head = joined(super::text::lines(text).take(SAMPLE_ROWS).map(|line| line.1), "\n");
    let table = split(&head).ok()?;
    if table.rows().any(tables::is_header) {
        return None;
    }
    let Some((at, header)) = header(&table) else {
        return table.rows().all(|row| row.width() == 1).then_some(Kind::Perhaps);
    };
    let body = table.rows().skip(at + 1);
    let is_plain = |axes: &[usize]| header.filled() <= 1 + axes.len() + header.column(&PINNED_HEADINGS).iter().count();
    // The rows of a matrix start with its headings, of which one may be "x".
    let is_matrix = body.clone().any(|row| header.fields().skip(1).any(|heading| heading == row.get(0)));
    // Under "x,y,weight" stand edges.
    let is_name_heading =
        |name: usize| header.column(&ID_HEADINGS).is_some() || body.clone().any(|row| !is_number(row.get(name)));
    Some(match headed_columns(header) {
        Some((name, axes)) if is_name_heading(name) && (axes.len() > 1 || is_plain(&axes)) && !is_matrix => {
            let has_numbers = body.clone().any(|row| axes.iter().all(|&axis| is_number(row.get(axis))));
            if has_numbers { Kind::Pins } else { Kind::Perhaps }
        }
        _ if header.column(&["id"]).is_some() && header.column(&["label"]).is_some() => Kind::Vertices,
        _ => Kind::Perhaps,
    })
}

/// Whether a table with no header gives cells to vertices of `graph`, and so lists none of its edges.
pub fn is_unheaded_pins(text: &str, graph: &Graph) -> bool {
    let vertices = graph.vertices_by_name();
    let pins = CellTable::new(text).and_then(|table| pins_of_table(table, graph, &mut Vec::new()));
    pins.is_ok_and(|pins| pins.iter().all(|(_, cell)| !vertices.contains_key(cell[0].to_string().as_str())))
}

fn split(text: &str) -> Result<Table> {
    Table::read(text, None, is_header)
}

fn is_header(row: Row) -> bool {
    (row.column(&ID_HEADINGS).is_some() || headed_columns(row).is_some_and(|(_, axes)| axes.len() > 1))
        && !row.fields().any(is_number)
}

/// Titles may stand above a header, but rows as wide as the table may not.
fn header(table: &Table) -> Option<(usize, Row<'_>)> {
    let titles = table.rows().take(SAMPLE_ROWS).take_while(|row| row.filled() == 1).count();
    table.rows().enumerate().take(titles.min(3) + 1).find(|&(_, row)| is_header(row))
}

/// Adds the table's vertices, labels and pins to `draft`. A table with no header is one of pins if `holds_pins`.
pub fn add(text: &str, holds_pins: bool, draft: Draft, options: &ReadOptions, said: &mut Vec<String>) -> Result<Draft> {
    let table = split(text)?;
    let header = header(&table);
    let body = table.rows().skip(header.map_or(0, |(at, _)| at + 1));
    let header = header.map(|(_, row)| row);
    let column = |headings: &[&str]| header?.column(headings);
    let axes = header.and_then(headed_columns).map(|(_, axes)| axes);
    let id = column(&ID_HEADINGS).or(header.and_then(headed_columns).map(|(name, _)| name)).unwrap_or(0);
    let label = column(&LABEL_HEADINGS).filter(|&label| label != id);
    let used = 1 + axes.iter().flatten().count() + column(&PINNED_HEADINGS).iter().count();
    let is_only_pins = holds_pins || (axes.is_some() && header.is_some_and(|header| header.filled() == used));

    let taken: Vec<usize> =
        axes.iter().flatten().copied().chain([id]).chain(label).chain(column(&PINNED_HEADINGS)).collect();
    let headings = header.into_iter().flat_map(Row::fields).enumerate();
    let unused = headings.filter(|(at, heading)| !heading.is_empty() && !taken.contains(at)).map(|pair| pair.1);
    said.extend(not_used_of_vertices("the column", unused));

    let mut draft = draft;
    // In a table of nothing but pins, an unknown name is a slip and not another vertex.
    if !is_only_pins {
        draft = with_vertices(draft, body.clone().map(|row| row.get(id)), said)?;
    }
    let is_cell =
        |row: Row| axes.iter().flatten().all(|&axis| row.get(axis).is_empty() || coordinate(row.get(axis)).is_ok());
    if is_only_pins || (axes.is_some() && body.clone().all(is_cell)) {
        let pins = pins_of_table(CellTable::new(text)?.named_by(id), &draft.graph, said)?;
        said.push(format!("{} pinned", count(pins.len(), "vertex")));
        draft = draft.overridden(Overrides { pins, ..Overrides::default() });
    } else if axes.is_some() {
        said.push(format!("the column {} is not of whole numbers, so nothing is pinned", quoted(AXES[0])));
    }
    match label {
        Some(label) => with_labels(draft, body.map(|row| (row.get(id), row.get(label))), options.names, said),
        None => Ok(draft),
    }
}

fn with_vertices<'a>(draft: Draft, listed: impl Iterator<Item = &'a str>, said: &mut Vec<String>) -> Result<Draft> {
    let known = draft.graph.vertices_by_name();
    let mut seen = FxHashSet::default();
    let new: Vec<&str> =
        listed.filter(|name| !name.is_empty() && seen.insert(*name) && !known.contains_key(name)).collect();
    said.push(format!("{} listed, of which {} with no edge", count(seen.len(), "vertex"), new.len()));
    let extended = |old: &[String]| old.iter().cloned().chain(new.iter().map(|&name| name.to_owned())).collect();
    let Graph { names, aliases, .. } = &*draft.graph;
    with_names(&draft, extended(names), if aliases.is_empty() { Vec::new() } else { extended(aliases) })
}

fn with_labels<'a>(
    draft: Draft,
    rows: impl Iterator<Item = (&'a str, &'a str)>,
    asked: Option<Names>,
    said: &mut Vec<String>,
) -> Result<Draft> {
    let vertices = draft.graph.vertices_by_name();
    let mut labels = Labels::default();
    for (id, label) in rows {
        vertices.get(id).into_iter().for_each(|&vertex| labels.add(Label::Standard, vertex, label));
    }
    let [names, aliases] = labels.choose(draft.graph.names.clone(), asked, said);
    let renamed = |(name, cell): &NamedCell| {
        (vertices.get(name.as_str()).map_or(name, |&vertex| &names[vertex as usize]).clone(), cell.clone())
    };
    let pins = draft.pins.iter().map(renamed).collect();
    Ok(Draft { pins, ..with_names(&draft, names, aliases)? })
}

fn with_names(draft: &Draft, names: Vec<String>, aliases: Vec<String>) -> Result<Draft> {
    Ok(Draft { graph: draft.graph.renamed(names, aliases)?.into(), ..draft.clone() })
}
