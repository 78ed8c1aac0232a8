//! A vertex and then its neighbours: NetworkX's two kinds of adjacency list, and LGL.

use super::decimal::is_number;
use super::dictionary;
use super::edge_layout::{connector, is_arrow};
use super::fields::are_distinct;
use super::headings::is_header;
use super::layout::Layout;
use super::row::Row;
use super::table::{SAMPLE_ROWS, SPACES, Table};
use crate::read::collector::Collector;
use crate::read::text;
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::Opposites;
use pinlay_core::words::count;
use rustc_hash::FxHashSet;

/// NetworkX starts an adjacency list, but no edge list, with the program's name and the time.
pub fn has_banner(text: &str) -> bool {
    text.starts_with('#') && text::lines(text).nth(1).is_some_and(|line| line.1.starts_with("# GMT "))
}

/// No edge list has attributes in its second column.
pub fn is_multiline(table: &Table) -> bool {
    let first = table.rows().find(|row| row.get(1) != "0");
    first.is_some_and(|row| row.width() == 2 && row.get(1).parse::<u64>().is_ok())
        && table.rows().skip_while(|row| row.get(1) == "0").nth(1).is_some_and(|row| row.get(1).starts_with('{'))
}

/// The vertex whose row this is, and any neighbour in the same field. People put a colon or an arrow between them.
fn split_at_colon<'t>(row: Row<'t>) -> Option<(&'t str, &'t str)> {
    let first = row.get(0);
    first
        .strip_suffix(':')
        .map(|name| (name, ""))
        .or(first.split_once(": "))
        .or(first.split_once(" -> "))
        .map(|(name, rest)| (name, rest.trim()))
}

fn owner<'t>(row: Row<'t>) -> &'t str {
    split_at_colon(row).map_or(row.get(0), |parts| parts.0)
}

/// Whether each row has a vertex of its own, and more vertices where an edge would have its weight.
pub fn is_list(table: &Table) -> bool {
    let sample = table.rows().take(SAMPLE_ROWS);
    if sample.clone().any(|row| is_header(row) || row.indent() > 0) || !are_distinct(sample.clone().map(owner)) {
        return false;
    }
    if table.rows().all(|row| split_at_colon(row).is_some()) {
        // In an edge list, a name may hold a colon too, but what follows it is then no vertex.
        let is_listed = |name: &str| name.is_empty() || sample.clone().any(|row| owner(row) == name);
        return table.rows().len() > 1 && sample.clone().filter_map(split_at_colon).any(|(_, next)| is_listed(next));
    }
    if connector(table).is_some() {
        // After an arrow, a comma parts one neighbour from the next.
        return sample.clone().any(|row| row.get(2).ends_with(','));
    }
    let further = table.rows().flat_map(|row| row.fields().skip(2)).filter(|field| !field.is_empty());
    let are_numbers = further.clone().take(SAMPLE_ROWS).any(is_number);
    let is_ragged = || {
        let mut widths = table.rows().map(|row| row.width());
        widths.clone().any(|width| width == 1 || width > 3) && widths.any(|width| width != table.row(0).width())
    };
    if further.clone().next().is_none() || (are_numbers && !is_ragged()) {
        return false;
    }
    let mut known: FxHashSet<&str> = FxHashSet::default();
    if !table.rows().all(|row| known.insert(owner(row))) {
        return false;
    }
    // A lone third word is as likely to be half of a name with a space.
    if are_numbers || (further.clone().nth(1).is_none() && table.separator == SPACES) {
        return table.rows().flat_map(Row::fields).all(|field| field.is_empty() || known.contains(field));
    }
    known.extend(table.rows().map(|row| row.get(1)));
    2 * further.clone().filter(|field| known.contains(field)).count() > further.count()
}

pub fn read(table: &Table, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    let is_heading = |row: Row| row.column(&["neighbours", "neighbors", "adjacent", "connections"]) == Some(1);
    let has_header = into.options.header.unwrap_or_else(|| table.rows().take(1).any(is_heading));
    let layout = Layout::new(table, 0, has_header);
    layout.report(into.notices);
    let has_colons = layout.body().all(|row| split_at_colon(row).is_some());
    let has_arrows = layout.body().all(|row| row.width() == 1 || is_arrow(row.get(1)));
    layout.body().try_for_each(|row| {
        let mut read_row = || {
            let (name, next) = split_at_colon(row).filter(|_| has_colons).unwrap_or((row.get(0), ""));
            if name.is_empty() {
                refuse!("this row has neighbours, but no vertex before them");
            }
            if row.fields().any(|field| field.starts_with('{')) {
                refuse!("an adjacency list has names alone, but this row has attributes");
            }
            let u = into.vertex(name)?;
            let listed = [next].into_iter().chain(row.fields().skip(1 + usize::from(has_arrows)));
            let names = listed.map(|name| if has_colons || has_arrows { name.trim_end_matches(',') } else { name });
            names.filter(|name| !name.is_empty()).try_for_each(|name| add_edge(u, name, None, into))
        };
        read_row().map_err(|error| error.on_line(row.line))
    })
}

fn add_edge(u: u32, neighbour: &str, weight: Option<&str>, into: &mut Collector) -> Result<()> {
    let v = into.vertex(neighbour)?;
    into.edge(u, v, into.weight(weight)?)
}

/// A row with a vertex and its degree, then a row for each neighbour.
pub fn read_multiline(table: &Table, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    Layout::new(table, 0, false).report(into.notices);
    let mut rows = table.rows();
    while let Some(first) = rows.next() {
        let at_first = |error: Error| error.on_line(first.line);
        let degree =
            text::whole(Some(first.tail(1)), "the number of neighbours in an adjacency list").map_err(at_first)?;
        let u = into.vertex(first.get(0)).map_err(at_first)?;
        for found in 0..degree {
            let Some(row) = rows.next() else {
                let (name, found) = (quoted(first.get(0)), count(found as usize, "neighbour"));
                return Err(at_first(Error::new(format!(
                    "the adjacency list of {name} ends after {found} of {degree}"
                ))));
            };
            if row.width() > 2 && !row.get(1).starts_with('{') {
                let cause = "a row of an adjacency list has one neighbour: quote a name that holds the separator";
                return Err(Error::new(cause).on_line(row.line));
            }
            dictionary::entries(row.tail(1)).for_each(|(key, _)| into.attributes.note_on_edge(key, ""));
            let weight = if row.get(1).starts_with('{') { dictionary::weight(row.tail(1)) } else { Some(row.get(1)) };
            add_edge(u, row.get(0), weight, into).map_err(|error| error.on_line(row.line))?;
        }
    }
    Ok(())
}

/// Whether each `# name` is followed by neighbours, and is no comment on a list of edges.
pub fn is_lgl(text: &str) -> bool {
    const SAMPLE_LINES: usize = 2000;
    let (mut owners, mut neighbours) = (Vec::new(), Vec::new());
    let mut is_weighted = false;
    for (_, line) in text::content_lines(text, &[]).take(SAMPLE_LINES) {
        match line.split_ascii_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", name] => owners.push(name),
            _ if owners.is_empty() || line.starts_with('#') || line.contains([',', ';', '|']) => return false,
            [name] => neighbours.push(name),
            [name, weight] if is_number(weight) => {
                neighbours.push(name);
                is_weighted = true;
            }
            _ => return false,
        }
    }
    let are_numbers = |names: &[&str]| names.iter().all(|name| is_number(name));
    !neighbours.is_empty() && (!is_weighted || (owners.len() > 1 && are_numbers(&owners) == are_numbers(&neighbours)))
}

pub fn read_lgl(text: &str, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    let mut owner = None;
    text::each_line(text::content_lines(text, &[]), |line| {
        let mut words = line.trim_start_matches('#').split_ascii_whitespace();
        match (line.starts_with('#'), owner, [words.next(), words.next(), words.next()]) {
            (true, _, [Some(name), None, _]) => owner = Some(into.vertex(name)?),
            (false, Some(u), [Some(name), weight, None]) => add_edge(u, name, weight, into)?,
            _ => refuse!(
                "LGL has a line \"# NAME\" for a vertex, and then \"NAME\" or \"NAME WEIGHT\" for each neighbour"
            ),
        }
        Ok(())
    })
}
