//! One edge per row: CSV and TSV tables, and SNAP and NetworkX edge lists.

use super::decimal::{Decimal, is_number};
use super::table::{Row, SAMPLE_ROWS, SPACES, Table};
use crate::error::{Error, Result, quoted, refuse};
use crate::formats::collector::{Collector, WEIGHT_KEYS};
use crate::words::count;

const END_HEADINGS: [(&str, &str); 19] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sourceid", "targetid"),
    ("sourcenode", "targetnode"),
    ("fromid", "toid"),
    ("fromnode", "tonode"),
    ("fromnodeid", "tonodeid"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
    ("startid", "endid"),
];
/// These are also common names of vertices, so they head columns only beside a weight's heading.
const SHORT_END_HEADINGS: [(&str, &str); 5] = [("u", "v"), ("i", "j"), ("a", "b"), ("start", "end"), ("head", "tail")];
const WEIGHT_HEADINGS: [&str; 11] =
    ["weight", "weights", "edgeweight", "value", "w", "count", "flow", "strength", "capacity", "cost", "frequency"];

#[derive(Clone, Copy)]
struct Columns {
    source: usize,
    target: usize,
    weight: Option<usize>,
}

pub fn is_header(row: Row) -> bool {
    headed_columns(row).is_some()
}

fn headed_columns(row: Row) -> Option<Columns> {
    let weight = row.column(&WEIGHT_HEADINGS);
    let short = SHORT_END_HEADINGS.iter().filter(|_| weight.is_some());
    let ends = |&(source, target): &(&str, &str)| Some((row.column(&[source])?, row.column(&[target])?));
    let (source, target) = END_HEADINGS.iter().chain(short).find_map(ends)?;
    // "from to 3" is an edge between two vertices with unlucky names.
    (!row.fields().any(is_number)).then_some(Columns { source, target, weight })
}

pub fn read(table: &Table, into: &mut Collector) -> Result<()> {
    let (skipped, header) = find_header(table, into);
    let body = table.rows().skip(skipped);
    let columns = choose_columns(header, body.clone(), table.separator, into)?;
    if let Some(first) = body.clone().next().filter(|_| header.is_none() && into.options.header.is_none())
        && first.width() == 2
        && first.column(&["weight"]).is_some()
        && body.clone().skip(1).take(SAMPLE_ROWS).all(|row| row.fields().any(is_number))
    {
        let cause = "the header has a weight but only one column of vertices (--header no reads it as an edge)";
        return Err(Error::new(cause).on_line(first.line));
    }
    let weight_of = |row: Row<'_>| columns.weight.filter(|&column| !row.get(column).starts_with('{'));
    let weights = body.clone().filter_map(|row| Some((row.line, row.get(weight_of(row)?))));
    let decimal = match into.options.decimal {
        Some(decimal) => decimal,
        None if into.options.unweighted || !table.has_decimal_marks() => Decimal::Point,
        None => Decimal::of(weights, into.notices)?,
    };
    let width = header.map(|header| header.width()).or(body.clone().next().map(|row| row.width().max(3))).unwrap_or(0);
    let mut unweighted = 0;
    let mut repeats = 0;
    for row in body.clone() {
        if header.is_some_and(|header| row.get(0) == header.get(0) && row.fields().eq(header.fields())) {
            repeats += 1;
            continue;
        }
        let mut read_row = || {
            let source = row.get(columns.source);
            let target = row.get(columns.target);
            if source.is_empty() || target.is_empty() {
                refuse!(
                    "an edge needs two vertices, but this row names {}",
                    if row.filled() > 1 { "too few" } else { "one" }
                );
            }
            let misplaced_dictionary = header.is_none() && row.get(3).starts_with('{') && !row.get(2).starts_with('{');
            if misplaced_dictionary && into.options.columns.is_none() {
                refuse!("more than two names come before the attributes: quote any that hold the separator");
            }
            if row.width() > width && into.options.columns.is_none() && !row.get(2).starts_with('{') {
                refuse!(
                    "{} where {width} are expected: quote any that hold the separator",
                    count(row.width(), "field")
                );
            }
            let field = columns.weight.map_or("", |column| row.get(column));
            unweighted += usize::from(field.is_empty());
            let weight = match field.starts_with('{') {
                true => into.weight(dictionary_weight(row.tail(2)))?,
                false => into.weight(Some(&decimal.plain(field)))?,
            };
            let u = into.vertex(source)?;
            let v = into.vertex(target)?;
            into.edge(u, v, weight)
        };
        read_row().map_err(|error| error.on_line(row.line))?;
    }
    if unweighted > 0
        && (unweighted + repeats < body.len() || into.options.columns.as_ref().is_some_and(|names| names.len() > 2))
    {
        into.notices.push(format!("{} without a weight given weight 1", count(unweighted, "row")));
    }
    if repeats > 0 {
        into.notices.push(format!("{} of the header skipped", count(repeats, "repeat")));
    }
    Ok(())
}

/// How many rows come before the edges, and which of them is the header.
fn find_header<'t>(table: &'t Table, into: &mut Collector) -> (usize, Option<Row<'t>>) {
    if into.options.header == Some(false) {
        return (0, None);
    }
    let sample: Vec<Row> = table.rows().take(SAMPLE_ROWS).collect();
    let has_numbered_ends = |row: &Row| is_number(row.get(0)) && is_number(row.get(1));
    let first_numbered = sample.iter().position(has_numbered_ends).unwrap_or(0);
    let lone_fields = sample.iter().take_while(|row| row.filled() == 1 && !is_number(row.tail(1))).count();
    let titles = if table.separator == SPACES || lone_fields == sample.len() { 0 } else { lone_fields };
    let named =
        |row: &Row| into.options.columns.iter().flatten().any(|name| !is_number(name) && heads(*row, name).is_some());
    let is_data = |row: &Row| has_numbered_ends(row) || (row.width() > 2 && is_number(row.get(row.width() - 1)));

    let known = sample.iter().position(|row| is_header(*row) || named(row));
    let header = known.filter(|&at| !sample[..at].iter().any(has_numbered_ends) || at < 4).or_else(|| {
        let (first, rest) = sample[titles..].split_first()?;
        let words_over_weights = !is_data(first) && first.width() > 2 && !rest.is_empty() && rest.iter().all(is_data);
        let words_over_numbers = (1..=4).contains(&first_numbered)
            && sample.len() > first_numbered + 1
            && !sample[..first_numbered]
                .iter()
                .any(|row| is_data(row) || is_number(row.get(0)) || is_number(row.get(1)))
            && table.rows().skip(first_numbered).all(|row| has_numbered_ends(&row));
        // An edge list with a bad weight in its first line is likelier than one with a header of unknown words.
        if into.options.header == Some(true) {
            return Some(titles);
        }
        let guessed = if words_over_numbers {
            first_numbered - 1
        } else if words_over_weights && table.separator != SPACES && !reappears(*first, rest) {
            titles
        } else {
            return None;
        };
        into.notices
            .push(format!("line {} taken for a header (--header no reads it as an edge)", sample[guessed].line));
        Some(guessed)
    });
    let skipped = header.unwrap_or(titles);
    if skipped > 0 {
        into.notices.push(format!("{} above the table skipped", count(skipped, "title row")));
    }
    match (header, sample.get(titles)) {
        // A title in the place of a header says nothing about the columns.
        (Some(at), _)
            if sample.get(at + 1).is_some_and(|next| next.width() > sample[at].width()) && known.is_none() =>
        {
            (at + 1, None)
        }
        (Some(at), _) => (at + 1, Some(sample[at])),
        (None, Some(first)) => {
            let counts =
                |column: usize| first.width() == 2 && first.get(column).parse() == Ok(table.rows().len() - titles - 1);
            if counts(0)
                && sample.iter().any(|row| row.width() > 2)
                && sample[titles + 1..].iter().any(|row| row.width() == 2)
            {
                into.notices.push("the rows are read as edges (--format hmetis reads them as nets)".to_owned());
            }
            let odd_words = table.separator != SPACES && !is_data(first) && !reappears(*first, &sample[titles + 1..]);
            if (counts(1) && has_numbered_ends(first)) || odd_words {
                into.notices.push(format!("line {} read as an edge (--header yes skips it)", first.line));
            }
            (titles, None)
        }
        (None, None) => (0, None),
    }
}

/// Whether either of a row's first two fields names a vertex further down.
fn reappears(row: Row, rest: &[Row]) -> bool {
    rest.iter().any(|later| (0..2).any(|column| later.get(column) == row.get(0) || later.get(column) == row.get(1)))
}

fn heads(header: Row, name: &str) -> Option<usize> {
    header.fields().position(|field| field.to_lowercase() == name.trim().to_lowercase())
}

fn choose_columns<'t>(
    header: Option<Row<'t>>,
    body: impl Iterator<Item = Row<'t>> + Clone,
    separator: u8,
    into: &mut Collector,
) -> Result<Columns> {
    if let Some(names) = &into.options.columns {
        let find = |name: &String| {
            let numbered = name.trim().parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1));
            let column = numbered.or_else(|| heads(header?, name));
            column.ok_or_else(|| {
                Error::new(format!("no column is headed {}", quoted(name))).on_line(header.map_or(1, |row| row.line))
            })
        };
        return match names.iter().map(find).collect::<Result<Vec<_>>>()?[..] {
            [source, target] => Ok(Columns { source, target, weight: None }),
            [source, target, weight] => Ok(Columns { source, target, weight: Some(weight) }),
            _ => refuse!("--columns takes two or three columns: SOURCE,TARGET[,WEIGHT]"),
        };
    }
    let Some(header) = header.filter(|header| separator != SPACES || is_header(*header)) else {
        let blank =
            body.clone().map(|row| row.fields().take_while(|field| field.is_empty()).count()).take(SAMPLE_ROWS).min();
        let first = blank.unwrap_or(0);
        if body.clone().next().is_some_and(|row| row.width() > first + 3 && !row.get(2).starts_with('{')) {
            into.notices.push("columns after the third ignored (--columns chooses others)".to_owned());
        }
        return Ok(Columns { source: first, target: first + 1, weight: Some(first + 2) });
    };
    let mut columns = headed_columns(header).unwrap_or_else(|| {
        let weight = header.column(&WEIGHT_HEADINGS);
        let mut others = (0..)
            .filter(|&column| Some(column) != weight && (column >= header.width() || !header.get(column).is_empty()));
        let source = others.next().unwrap_or(0);
        let target = others.next().unwrap_or(1);
        let from = quoted(header.get(source));
        let to = quoted(header.get(target));
        into.notices.push(format!("edges read from the columns {from} and {to} (--columns chooses others)"));
        Columns { source, target, weight }
    });
    if columns.weight.is_none() && !into.options.unweighted {
        let is_label =
            |column: usize| header.get(column).is_empty() || header.column(&["id", "label", "key"]) == Some(column);
        let numeric: Vec<usize> = (0..header.width().min(1000))
            .filter(|&column| column != columns.source && column != columns.target && !is_label(column))
            .filter(|&column| body.clone().take(SAMPLE_ROWS).any(|row| is_number(row.get(column))))
            .collect();
        match numeric[..] {
            [] => {}
            [only] => columns.weight = Some(only),
            [first, second, ..] => {
                let first = quoted(header.get(first));
                let second = quoted(header.get(second));
                let cause =
                    format!("the weight may be {first} or {second}: choose with --columns, or use --unweighted");
                return Err(Error::new(cause).on_line(header.line));
            }
        }
    }
    if let Some(column) =
        columns.weight.filter(|&column| header.column(&["weight"]) != Some(column) && !into.options.unweighted)
    {
        into.notices
            .push(format!("weights read from the column {} (--unweighted ignores them)", quoted(header.get(column))));
    }
    Ok(columns)
}

/// The weight in a dictionary such as `{'weight': 2.5, 'colour': 'red'}`, whose commas a table may have removed.
fn dictionary_weight(dictionary: &str) -> Option<&str> {
    let written = WEIGHT_KEYS.iter().find_map(|key| after_key(dictionary, key))?.trim_start();
    // NumPy 2 writes np.float64(2.5).
    let unwrapped =
        written.strip_prefix("np.").and_then(|call| call.split_once('(')).map_or(written, |(_, inside)| inside);
    unwrapped.trim_start_matches(['\'', '"']).split([',', '}', ')', '\'', '"']).next()
}

/// What follows `key` and its colon in the outermost dictionary.
fn after_key<'d>(dictionary: &'d str, key: &str) -> Option<&'d str> {
    let mut rest = dictionary;
    let mut depth = 0_i64;
    loop {
        let at = rest.bytes().position(|byte| matches!(byte, b'{' | b'}' | b'\'' | b'"' | b':'))?;
        let mark = rest.as_bytes()[at];
        let mut name = rest[..at].rsplit([',', ' ']).next()?;
        rest = &rest[at + 1..];
        match mark {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b':' if depth == 1 && name.eq_ignore_ascii_case(key) => return Some(rest),
            b':' => {}
            quote => {
                (name, rest) = rest.split_once(char::from(quote))?;
                if let Some(value) =
                    rest.trim_start().strip_prefix(':').filter(|_| depth == 1 && name.eq_ignore_ascii_case(key))
                {
                    return Some(value);
                }
            }
        }
    }
}
