//! The words by which a table's parts are known.

use super::decimal::is_number;
use super::row::Row;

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
const QUALIFIED_ENDS: [(&str, &str); 4] =
    [("from", "to"), ("source", "target"), ("origin", "destination"), ("src", "dst")];
/// These are also common names of vertices, so they head columns only beside a weight's heading.
const SHORT_END_HEADINGS: [(&str, &str); 5] = [("u", "v"), ("i", "j"), ("a", "b"), ("start", "end"), ("head", "tail")];
const WEIGHT_HEADINGS: [&str; 11] =
    ["weight", "weights", "edgeweight", "value", "w", "count", "flow", "strength", "capacity", "cost", "frequency"];

/// Over a column of yes and no, these say which rows are edges. "is" or "has" may come first.
const FLAG_HEADINGS: [&str; 30] = [
    "active",
    "enabled",
    "interacts",
    "contact",
    "nachbar",
    "kante",
    "adyacente",
    "vecino",
    "edge",
    "link",
    "linked",
    "tie",
    "tied",
    "adjacent",
    "adjacency",
    "connected",
    "connection",
    "neighbour",
    "neighbours",
    "neighbor",
    "neighbors",
    "related",
    "exists",
    "present",
    "include",
    "included",
    "verbunden",
    "benachbart",
    "voisin",
    "conectado",
];

const ID_HEADINGS: [&str; 13] =
    ["", "id", "edgeid", "edge", "eid", "linkid", "index", "key", "label", "no", "nr", "row", "unnamed0"];
const TOTAL_WORDS: [&str; 12] =
    ["total", "totals", "totale", "totaal", "sum", "sums", "summe", "suma", "somme", "gesamt", "σ", "∑"];

/// Headings without their case, spacing or bracketed units.
pub struct Plain(Vec<String>);

impl Row<'_> {
    /// The column headed by the earliest of `headings`, whatever its case, spacing or bracketed unit.
    pub fn column(self, headings: &[&str]) -> Option<usize> {
        Plain::of(self.fields()).column(headings)
    }
}

impl Plain {
    pub fn of<'a>(fields: impl Iterator<Item = &'a str>) -> Self {
        let plain = |field: &str| -> String {
            let letters = field.chars().take(40).take_while(|c| !"([".contains(*c)).filter(|c| c.is_alphanumeric());
            letters.flat_map(char::to_lowercase).collect()
        };
        Self(fields.take(1000).map(plain).collect())
    }

    /// The column under the earliest of `headings`.
    pub fn column(&self, headings: &[&str]) -> Option<usize> {
        headings.iter().find_map(|heading| self.0.iter().position(|field| field == heading))
    }

    pub fn weight(&self) -> Option<usize> {
        self.column(&WEIGHT_HEADINGS)
    }

    /// The columns of the source and the target.
    pub fn ends(&self) -> Option<(usize, usize)> {
        let is_weighted = self.weight().is_some();
        let short = SHORT_END_HEADINGS.iter().filter(|_| is_weighted);
        let ends = |&(source, target): &(&str, &str)| Some((self.column(&[source])?, self.column(&[target])?));
        END_HEADINGS.iter().chain(short).find_map(ends).or_else(|| self.qualified_ends())
    }

    /// "From dept" with "To dept", or "Dept from" with "Dept to".
    fn qualified_ends(&self) -> Option<(usize, usize)> {
        let partner = |heading: &str, &(source, target): &(&str, &str)| {
            let before = heading.strip_prefix(source).map(|rest| format!("{target}{rest}"));
            self.column(&[&before.or_else(|| heading.strip_suffix(source).map(|rest| format!("{rest}{target}")))?])
        };
        // "src1" and "dst1" are vertices.
        let mut headings = self.0.iter().enumerate().filter(|(_, heading)| heading.chars().all(char::is_alphabetic));
        headings.find_map(|(at, heading)| Some((at, QUALIFIED_ENDS.iter().find_map(|ends| partner(heading, ends))?)))
    }

    pub fn says_which_are_edges(&self, column: usize) -> bool {
        let Some(heading) = self.0.get(column) else { return false };
        let bare = ["is", "has", "are"].iter().find_map(|verb| heading.strip_prefix(verb));
        FLAG_HEADINGS.contains(&bare.unwrap_or(heading))
    }

    /// "time" is left out, since the time of a journey is a good weight.
    pub fn is_date(&self, column: usize) -> bool {
        self.0
            .get(column)
            .is_some_and(|heading| ["year", "date", "timestamp", "jahr", "datum"].contains(&heading.as_str()))
    }

    /// Whether `column` tells rows apart, and so holds no weights.
    pub fn is_id(&self, column: usize) -> bool {
        self.0.get(column).is_some_and(|heading| ID_HEADINGS.contains(&heading.as_str()))
    }
}

pub fn name_ends<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let fields: Vec<&str> = fields.take(1000).collect();
    // "from to 3" is an edge between two vertices with unlucky names.
    !fields.iter().any(|field| is_number(field)) && Plain::of(fields.into_iter()).ends().is_some()
}

/// Whether `row` is the header of an edge table, by its words alone.
pub fn is_header(row: Row) -> bool {
    name_ends(row.fields())
}

/// Whether `row` would be a header but for years among its headings, or the 0 that pandas gives a nameless column.
pub fn is_header_with_numbers(row: Row) -> bool {
    let is_heading = |field: &&str| matches!(field.parse(), Ok(0 | 1900..=2100_u32));
    name_ends(row.fields().filter(|field| !is_heading(field)))
}

/// "Total", "Grand total" or "Sum out"; or "All", as pandas writes.
pub fn is_total(label: &str) -> bool {
    let mut words = label.split([' ', ':', '_', '.', '(']).take(3);
    label == "All" || words.any(|word| TOTAL_WORDS.contains(&word.to_lowercase().as_str()))
}

/// Whether `fields` count up from 0 or from 1.
pub fn count_up<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = fields.map(|field| field.parse::<usize>().ok());
    let first = numbers.next().flatten().filter(|&first| first <= 1);
    first.is_some_and(|first| numbers.zip(first + 1..).all(|(number, expected)| number == Some(expected)))
}

/// V1, V2, … or X1, X2, …: what R calls columns that have no names.
pub fn are_default<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    count_up(fields.map(|field| field.strip_prefix(['V', 'X']).unwrap_or("")))
}
