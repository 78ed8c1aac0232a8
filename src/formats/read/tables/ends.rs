//! The names at the ends of a row's edge, and the ways in which a table says that one is missing.

use super::columns::Columns;
use super::decimal::is_number;
use super::edge_layout::is_word;
use super::fields::is_missing;
use super::layout::Layout;
use super::row::{LinePrefix, Row};
use super::table::{SAMPLE_ROWS, Table};
use crate::read::text;
use pinlay_core::error::{Result, quoted, refuse};
use std::borrow::Cow;

/// KONECT opens a file with `% bip` if its sources and its targets are numbered apart.
pub fn is_marked_two_mode(text: &str) -> bool {
    let first = text::content_lines(text, &[]).next().and_then(|line| line.1.strip_prefix('%'));
    first.and_then(|line| line.split_whitespace().next()).is_some_and(|word| word.eq_ignore_ascii_case("bip"))
}

pub struct Ends<'t> {
    table: &'t Table,
    columns: Columns,
    is_two_mode: bool,
    are_targets_floats: bool,
    /// Whether a bare word such as NA cannot be a name, since the names are all quoted or all numbers.
    has_no_bare_names: bool,
    /// The first such word that was taken for a name.
    doubtful: Option<&'t str>,
}

impl<'t> Ends<'t> {
    pub fn new(layout: &Layout<'t>, columns: Columns, is_two_mode: bool) -> Self {
        let table = layout.table;
        let rows = table.rows().take(SAMPLE_ROWS).skip(layout.title);
        let is_bare = |row: Row| row.prefix == LinePrefix::Plain && is_word(row.get(0)) && !is_missing(row.get(0));
        let quotes_names = rows.clone().any(|row| row.prefix == LinePrefix::Quote) && !rows.clone().any(is_bare);
        let mut names = layout.sample_of(columns.source).chain(layout.sample_of(columns.target));
        let are_numbers = names.clone().any(is_number) && names.all(|name| !is_word(name) || is_missing(name));
        let are_targets_floats = are_targets_floats(layout, columns);
        let has_no_bare_names = quotes_names || are_numbers;
        Self { table, columns, is_two_mode, are_targets_floats, has_no_bare_names, doubtful: None }
    }

    /// The source and the target. Either may be missing.
    #[inline]
    pub fn of(&mut self, row: Row<'t>) -> Result<[Option<Cow<'t, str>>; 2]> {
        if row.get(self.columns.source).is_empty() && self.table.quoted(row, self.columns.source).is_none() {
            refuse!("an edge needs two vertices, but this row has no source");
        }
        let (source, mut target) = (self.name(row, self.columns.source), self.name(row, self.columns.target));
        if self.are_targets_floats {
            target = target.map(|name| name.strip_suffix(".0").unwrap_or(name));
        }
        Ok([("left", source), ("right", target)].map(|(side, name)| match self.is_two_mode {
            true => Some(format!("{side} {}", name?).into()),
            false => name.map(Cow::from),
        }))
    }

    #[inline]
    fn name(&mut self, row: Row<'t>, column: usize) -> Option<&'t str> {
        let field = row.get(column);
        if !field.is_empty() && !is_missing(field) {
            return Some(field);
        }
        if let Some(name) = self.table.quoted(row, column) {
            return Some(name);
        }
        let lacks_weight = self.columns.weight.is_some_and(|weight| row.get(weight) == field);
        if field.is_empty() || self.has_no_bare_names || lacks_weight {
            return None;
        }
        self.doubtful.get_or_insert(field);
        Some(field)
    }

    pub fn report(&self, notices: &mut Vec<String>) {
        if self.is_two_mode {
            notices.push(
                "the file is marked bip, so its two sets of ids are named \"left 1\", \"right 1\" and so on".into(),
            );
        }
        if self.are_targets_floats {
            notices.push("targets such as 2.0 read as 2, since pandas writes a column with gaps so".to_owned());
        }
        let doubt = |name| format!("{} read as the name of a vertex, though it may mean a missing value", quoted(name));
        notices.extend(self.doubtful.map(doubt));
    }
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
