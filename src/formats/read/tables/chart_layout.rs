//! Finds the parts of a matrix or a from-to chart, and tells one from a table of edges.

use super::decimal::{Decimal, is_number};
use super::edge_layout::reappears;
use super::fields::{answer, are_distinct, is_blank, is_cell};
use super::headings::{are_default, count_up, is_header, is_total};
use super::labels::{are_alike, are_directed, is_corner, is_source, key, undirected};
use super::layout::Layout;
use super::margins;
use super::row::Row;
use super::table::{SAMPLE_ROWS, SPACES, Table};
use super::units::Unit;
use crate::read::symmetry::agree;
use rustc_hash::FxHashSet;

/// Each cell is looked at, so a long header over many short rows must not make a vast chart of a small file.
const MAX_SPARSE_CELLS: u64 = 25_000_000;

/// Which labels name a chart's vertices.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// Rows and columns are matched by name, and may differ.
    Both,
    /// The rest are square, with the rows in the order of the columns.
    Header,
    RowLabels,
    Numbers,
}

pub struct Chart<'t> {
    pub layout: Layout<'t>,
    pub naming: Naming,
    pub rows: Vec<Row<'t>>,
    pub columns: Vec<usize>,
    /// Whether "To" or "From" opens every heading, and every row label.
    directed: (bool, bool),
}

/// The chart that `table` shows itself to be. `header` is the user's word on whether it has one.
pub fn find(table: &Table, header: Option<bool>) -> Option<Chart<'_>> {
    let mut title = 0;
    while title < table.rows().len().min(SAMPLE_ROWS) {
        let row = table.row(title);
        let mut charts = readings(table, title, header).filter(Chart::is_likely);
        if is_header(row) {
            // Vertices may be called "source" and "target".
            let chart = charts.find(|chart| chart.naming == Naming::Both && chart.shared_names() > 1);
            return chart.or_else(|| under_axis_titles(table, title, header));
        }
        if let Some(chart) = charts.next() {
            return Some(chart);
        }
        // An edge is no title.
        let rest: Vec<Row> = table.rows().skip(title + 1).take(SAMPLE_ROWS).collect();
        if row.filled() > 1 && (is_number(row.get(row.indent())) || reappears(row, &rest)) {
            break;
        }
        title += 1;
    }
    let title = (0..table.rows().len().min(4)).find(|&title| heads_faulty_chart(table, title));
    Chart::new(Layout::new(table, title.filter(|_| header != Some(false))?, true), true)
}

/// The chart whose header has two rows, with "From" over its labels and "To" over its headings in the first.
fn under_axis_titles(table: &Table, title: usize, header: Option<bool>) -> Option<Chart<'_>> {
    let (axes, headings) = (table.row(title), table.rows().nth(title + 1)?);
    let corner = headings.get(axes.indent());
    let is_spanned = axes.filled() == 2 && (corner.is_empty() || corner == axes.get(axes.indent()));
    let mut charts = readings(table, title + 1, header).take_while(|_| is_spanned);
    charts.find(|chart| chart.is_likely() && (chart.is_labelled_twice() || headings.width() > axes.width()))
}

/// The best reading of a table that the user says is a chart.
pub fn assume(table: &Table, header: Option<bool>) -> Option<Chart<'_>> {
    let title = table.rows().take_while(|row| row.filled() == 1 && !is_number(row.tail(0))).count();
    let has_words = |chart: &Chart| chart.layout.header.iter().any(|header| !header.row.fields().all(is_number));
    let fits = |chart: &Chart| chart.holds_cells() && (chart.naming != Naming::Both || has_words(chart));
    find(table, header)
        .or_else(|| readings(table, title, header).find(fits))
        .or_else(|| Chart::new(Layout::new(table, title, header != Some(false)), true))
}

/// The charts that could start under a title of so many rows: with a header or not, with row labels or not.
fn readings(table: &Table, title: usize, header: Option<bool>) -> impl Iterator<Item = Chart<'_>> {
    let parts = [(true, true), (true, false), (false, false), (false, true)];
    parts.into_iter().filter_map(move |(has_header, has_labels)| {
        let layout = Layout::new(table, title, has_header);
        // This spares a long list of edges any closer look.
        let width = layout.sample_width().max(layout.header.as_ref().map_or(0, |header| header.row.width()));
        let is_compact = layout.rows.len() <= SAMPLE_ROWS * width;
        // A row as wide as the body is its header or none of its parts.
        let is_under_title = has_header || title == 0 || table.separator == SPACES || table.row(title - 1).filled() < 3;
        let is_allowed = header.is_none_or(|header| header == has_header);
        (is_compact && is_under_title && is_allowed).then(|| Chart::new(layout, has_labels))?
    })
}

/// Whether the rows go on as only a chart's do, so that its faults must not pass for edges.
fn heads_faulty_chart(table: &Table, title: usize) -> bool {
    let (header, layout) = (table.row(title), Layout::new(table, title, true));
    let is_named_row = |row: &Row| {
        let mut words = row.fields().filter(|field| !is_cell(field));
        let only_word = words.next().filter(|_| words.next().is_none());
        row.filled() > 2 && only_word.is_some_and(|name| header.fields().any(|field| key(field) == key(name)))
    };
    header.width() > 2 && !header.fields().any(is_number) && layout.sample().filter(is_named_row).count() > 1
}

/// A cell's number, for telling the parts apart before the decimal mark is known.
pub fn amount(field: &str) -> f64 {
    let number = Decimal::ALL.iter().find_map(|mark| mark.plain(field).parse::<f64>().ok());
    number.filter(|number| number.is_finite()).unwrap_or(0.0)
}

/// How many of `fields` could not stand in a chart's body.
fn count_words<'a>(fields: impl Iterator<Item = &'a str> + Clone) -> usize {
    // "1a" and "2a" are as likely to be names.
    let is_glued =
        |field: &str| field.as_bytes().windows(2).any(|two| two[0].is_ascii_digit() && two[1].is_ascii_alphabetic());
    let unit = Unit::shared(fields.clone()).unwrap_or_default();
    fields.filter(|field| !is_cell(field) && (is_glued(field) || !is_cell(unit.strip(field)))).count()
}

/// Whether the column after `labels` is the body's first, though it may hold words.
fn starts_body(layout: &Layout, labels: usize) -> bool {
    let Some(header) = &layout.header else { return false };
    let names: FxHashSet<String> = layout.sample_of(labels).filter(|name| !is_cell(name)).map(key).collect();
    let is_name = |heading: &str| !heading.is_empty() && names.contains(&key(heading));
    let headings = header.headings.iter().skip(labels + 1);
    let alike = headings.clone().zip(layout.sample_of(labels)).take_while(|(a, b)| !is_cell(a) && are_alike(a, b));
    alike.count() > 2 || (is_name(header.get(labels + 1)) && headings.filter(|heading| is_name(heading)).count() > 1)
}

impl<'t> Chart<'t> {
    fn new(mut layout: Layout<'t>, has_labels: bool) -> Option<Self> {
        let headings = layout.header.iter().flat_map(|header| &header.headings).filter(|heading| !heading.is_empty());
        let keys: FxHashSet<String> = headings.flat_map(|heading| [key(heading), key(undirected(heading))]).collect();
        let is_named =
            |row: Row| row.fields().take(3).any(|field| is_total(field) || keys.contains(&key(undirected(field))));
        let is_bare = |row: Row| !is_named(row) && !row.fields().any(is_number);
        layout
            .find_notes(|row| is_bare(row) || (!is_named(row) && row.filled() < 3 && !is_cell(row.get(row.indent()))));
        // A vertex that sends nothing has a label alone, in the place of its abbreviation or its number.
        let is_in_place = |index: usize| {
            let (row, place) = (layout.table.row(index), index - layout.rows.start + 1);
            let column = row.indent() + place;
            let is_last_number =
                place > 2 && layout.heading(column).parse() == Ok(place) && layout.heading(column + 1).is_empty();
            are_alike(layout.heading(column), row.tail(0))
                || (is_last_number
                    && (1..place).all(|back| amount(layout.table.row(index - back).get(column - back)) == 0.0))
        };
        let is_caption = |index: usize| {
            let row = layout.table.row(index);
            let is_text = row.filled() == 1 && !is_cell(row.tail(0)) && is_bare(row);
            is_text && (!has_labels || (!keys.is_empty() && !is_in_place(index)))
        };
        let start = layout.rows.clone().find(|&index| !is_caption(index))?;
        layout.rows = start..layout.rows.clone().rfind(|&index| !is_caption(index))? + 1;

        let indent = layout.sample().map(Row::indent).min()?;
        let has_words = |&column: &usize| 2 * count_words(layout.sample_of(column)) > layout.sample().count();
        layout.left = match has_labels {
            true if starts_body(&layout, indent) => indent + 1,
            true => (indent..indent + 2).rfind(has_words).unwrap_or(indent) + 1,
            false => layout.header.as_ref().map_or(indent, |header| header.row.indent()),
        };
        let width = layout.body().map(|row| row.width()).max()?;
        let corner = layout.heading(0);
        let has_numbers = layout.sample_of(1).any(is_number);
        let is_even = layout.body().all(|row| row.width() == width);
        let is_first_label = !corner.is_empty() && layout.body().any(|row| key(row.get(0)) == key(corner));
        if let Some(header) = layout.header.as_mut().filter(|_| has_labels && layout.left == 1 && !corner.is_empty()) {
            let is_short = header.row.width() + 1 == width;
            let is_square = header.row.width() == layout.rows.len();
            let lacks_corner = match is_number(corner) {
                true => is_first_label && is_square && is_even && is_short && width > 3,
                false if is_first_label => is_short || is_square,
                false => {
                    is_short && is_square && width > 3 && !header.row.fields().any(is_number) && !is_source(corner)
                }
            };
            // Two names over a column of names start a list of edges, and so do a name and a number.
            if lacks_corner && (width > 3 || (has_numbers && !(width == 2 && is_number(header.get(1))))) {
                header.add_corner();
            }
        }
        let width = width.max(layout.header.as_ref().map_or(0, |header| header.headings.len()));
        let fields: u64 = layout.body().map(|row| row.width() as u64).sum();
        if layout.rows.len() as u64 * width as u64 > MAX_SPARSE_CELLS.max(16 * fields) {
            return None;
        }
        let (rows, columns) = (layout.body().collect(), (layout.left..width).collect());
        let mut chart = Self { layout, naming: Naming::Both, rows, columns, directed: (false, false) };
        chart.find_margins(has_labels);
        chart.directed = (are_directed(chart.across()), are_directed(chart.down()));
        if !has_labels {
            chart.restore_empty_rows();
        }
        chart.naming = chart.choose_naming(has_labels)?;
        Some(chart)
    }

    pub fn across(&self) -> impl Iterator<Item = &'t str> + Clone {
        let headings = self.columns.iter().map(|&column| self.layout.heading(column));
        headings.map(|heading| if self.directed.0 { undirected(heading) } else { heading })
    }

    pub fn down(&self) -> impl Iterator<Item = &'t str> + Clone {
        let labels = self.rows.iter().map(|row| self.layout.left.checked_sub(1).map_or("", |column| row.get(column)));
        labels.map(|label| if self.directed.1 { undirected(label) } else { label })
    }

    /// The body's cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = &'t str> + Clone {
        self.rows.iter().flat_map(|row| {
            self.columns.iter().take_while(|&&column| column < row.width()).map(|&column| row.get(column))
        })
    }

    /// Leaves out each column that has no row of its name, and text where the others have numbers.
    pub fn without_remarks(mut self, notices: &mut Vec<String>) -> Self {
        if self.naming != Naming::Both || self.shared_names() < 2 || !self.cells().any(is_number) {
            return self;
        }
        let labels: FxHashSet<String> = self.down().map(key).collect();
        let is_value = |field: &str| is_cell(field) || answer(field).is_some() || Unit::split(field).is_some();
        let holds_remarks = |&column: &usize| {
            let mut filled = self.rows.iter().map(|row| row.get(column)).filter(|field| !is_blank(field)).peekable();
            !labels.contains(&key(undirected(self.layout.heading(column))))
                && filled.peek().is_some()
                && !filled.any(is_value)
        };
        let (remarks, kept): (Vec<usize>, _) = self.columns.iter().copied().partition(holds_remarks);
        notices.extend(self.layout.unused(remarks));
        self.columns = kept;
        self.directed.0 |= are_directed(self.across());
        self
    }

    /// With no label and a blank diagonal, a vertex that sends nothing has an empty line for its row.
    fn restore_empty_rows(&mut self) {
        let order = self.columns.len();
        let Some(first) = self.rows.first().filter(|_| (order / 2 + 1..order).contains(&self.rows.len())) else {
            return;
        };
        let top = self.layout.header.as_ref().map_or(first.line, |header| header.row.line + 1);
        let is_in_place = |row: &Row| self.columns.get(row.line - top).is_some_and(|&own| row.get(own).is_empty());
        if self.rows.iter().all(is_in_place) {
            let mut rows: Vec<Row> = (top..top + order).map(Row::empty).collect();
            self.rows.iter().for_each(|row| rows[row.line - top] = *row);
            self.rows = rows;
        }
    }

    fn cell(&self, row: usize, column: usize) -> &'t str {
        self.columns.get(column).map_or("", |&column| self.rows[row].get(column))
    }

    fn find_margins(&mut self, has_labels: bool) {
        let across: Vec<&str> = self.across().collect();
        let down: Vec<&str> = self.down().map(|label| if has_labels { label } else { "" }).collect();
        if across.iter().chain(&down).all(|label| label.is_empty()) {
            return;
        }
        let unit = Unit::each(self.cells()).next().unwrap_or_default();
        let (rows, columns) = margins::find(&down, &across, |row, column| amount(unit.strip(self.cell(row, column))));
        self.layout.margin_columns = columns.iter().map(|&column| self.columns[column]).collect();
        self.layout.margin_rows = rows.iter().map(|row| self.layout.rows.start + row).collect();
        self.columns.retain(|column| !self.layout.margin_columns.contains(column));
        self.rows = self.layout.body().collect();
    }

    fn choose_naming(&self, has_labels: bool) -> Option<Naming> {
        let order = self.rows.len();
        let is_square = order == self.columns.len();
        match (self.layout.header.is_some(), has_labels) {
            (false, false) => is_square.then_some(Naming::Numbers),
            (true, false) => is_square.then_some(Naming::Header),
            // A last column that is empty leaves no trace.
            (false, true) => (is_square || (order > 3 && order == self.columns.len() + 1)).then_some(Naming::RowLabels),
            _ if is_square && self.is_partly_abbreviated() => Some(Naming::RowLabels),
            _ if !is_square || self.shared_names() > 0 => Some(Naming::Both),
            _ if are_default(self.across()) || count_up(self.across()) => Some(Naming::RowLabels),
            _ if count_up(self.down()) => Some(Naming::Header),
            _ => {
                let initial = |name: &str| key(name).chars().next();
                let abbreviates = self.across().zip(self.down()).all(|(a, b)| initial(a) == initial(b));
                let is_crossed_out = (0..order).all(|u| !self.cell(u, u).is_empty() && !is_number(self.cell(u, u)));
                let is_same = order > 2 && self.is_hollow() && (abbreviates || is_crossed_out || self.is_symmetric());
                Some(if is_same { Naming::RowLabels } else { Naming::Both })
            }
        }
    }

    /// How many rows have a column of their name.
    pub fn shared_names(&self) -> usize {
        let across: FxHashSet<String> = self.across().filter(|name| !name.is_empty()).map(key).collect();
        self.down().map(key).collect::<FxHashSet<_>>().intersection(&across).count()
    }

    /// Whether some headings are their rows' labels, and the others are short for them.
    fn is_partly_abbreviated(&self) -> bool {
        let order = self.rows.len();
        let same = self.across().zip(self.down()).filter(|(a, b)| key(a) == key(b)).count();
        order > 2
            && (1..order).contains(&same)
            && self.across().zip(self.down()).all(|(a, b)| are_alike(a, b))
            && self.shared_names() == same
            && self.is_hollow()
    }

    /// Whether the header and the row labels stand for the same vertices.
    pub fn is_labelled_twice(&self) -> bool {
        match self.naming {
            Naming::Both => self.shared_names() > 1,
            naming => naming == Naming::RowLabels && self.layout.header.is_some(),
        }
    }

    fn corner(&self) -> &'t str {
        self.layout.left.checked_sub(1).map_or("", |column| self.layout.heading(column))
    }

    fn holds_cells(&self) -> bool {
        let filled = self.cells().take(SAMPLE_ROWS * self.columns.len()).filter(|field| !field.is_empty());
        4 * count_words(filled.clone()) <= filled.count()
    }

    /// Whether the labels alone show a chart, whatever its cells hold.
    fn has_matching_labels(&self) -> bool {
        if self.naming == Naming::RowLabels && self.rows.len() > 2 {
            return self.across().zip(self.down()).all(|(a, b)| are_alike(a, b)) && self.is_hollow();
        }
        let shared = self.shared_names();
        if shared < 2 || 2 * shared <= self.rows.len().min(self.columns.len()) || !are_distinct(self.down()) {
            return false;
        }
        // In a list of edges or of neighbours, a name stands where a chart has its diagonal, or the row ends before it.
        let own_cells = self.rows.iter().zip(self.down()).take(SAMPLE_ROWS).filter_map(|(row, label)| {
            let column = self.columns[self.across().position(|heading| heading == label)?];
            (column < row.width()).then(|| row.get(column))
        });
        let is_mark = |cell: &str| is_cell(cell) || answer(cell).is_some() || Unit::is_zero(cell);
        let has_diagonal = own_cells.clone().count() > 1 && own_cells.clone().all(is_mark);
        (is_corner(self.corner()) && !self.across().any(is_number)) || (has_diagonal && !is_number(self.corner()))
    }

    /// Whether the diagonal is all empty, or all zeros and marks.
    fn is_hollow(&self) -> bool {
        let mut diagonal = (0..self.rows.len()).map(|u| self.cell(u, u));
        diagonal.clone().all(str::is_empty)
            || diagonal.all(|cell| !cell.is_empty() && is_cell(cell) && amount(cell) == 0.0)
    }

    fn is_symmetric(&self) -> bool {
        let are_alike = |a: &str, b: &str| a == b || (is_number(a) && is_number(b) && agree(amount(a), amount(b)));
        (0..self.rows.len()).all(|u| (0..u).all(|v| are_alike(self.cell(u, v), self.cell(v, u))))
    }

    /// Whether this is too wide, too regular or too well labelled to be a few edges with their attributes.
    fn is_likely(&self) -> bool {
        let (order, width) = (self.rows.len(), self.columns.len());
        if order == 0 || width < 2 {
            return false;
        }
        if !self.holds_cells() {
            return self.has_matching_labels();
        }
        let has_header = self.layout.header.is_some();
        let is_full = (0..order).all(|u| (0..width).all(|v| !self.cell(u, v).is_empty()));
        let has_values = (0..order).any(|u| (0..width).any(|v| !self.cell(u, v).is_empty()));
        let is_regular = || has_values && (self.is_hollow() || (order > 3 && self.is_symmetric()));
        let corner = self.corner();
        let is_numbered = self.across().next() == Some("0") && count_up(self.across());
        match self.naming {
            Naming::Numbers => order > 2 && (is_regular() || (order > 4 && is_full)),
            Naming::Header if order <= 2 => !self.across().any(is_number) && is_regular() && self.is_symmetric(),
            Naming::Header if self.layout.left == 0 && self.across().all(is_number) => {
                is_full && are_distinct(self.across()) && (is_regular() || (order > 4 && is_numbered))
            }
            Naming::Header => are_distinct(self.across()) && is_regular(),
            Naming::RowLabels => {
                let is_labelled = has_header || !self.down().any(is_number) || (is_full && count_up(self.down()));
                let is_wide = has_header && order > 3 && is_full && !is_number(corner);
                order > 2 && is_labelled && are_distinct(self.down()) && (is_regular() || is_wide)
            }
            Naming::Both => {
                let shared = self.shared_names();
                let is_same = shared == order && shared == width;
                // The first row of any symmetric square of numbers repeats its first column.
                if is_number(corner) {
                    return is_same && is_full && order > 3 && count_up(self.across());
                }
                // pandas numbers both the columns and the rows of a table of edges.
                if is_numbered && corner.is_empty() && width <= 4 && (order > width || width <= 3) {
                    return is_same && (self.is_hollow() || self.is_symmetric());
                }
                let is_corner = is_corner(corner);
                let has_margins =
                    self.layout.margin_columns.iter().any(|&column| is_total(self.layout.heading(column)));
                // "a b 2" is an edge, whatever follows it.
                let is_mixed = self.across().any(is_number) && !self.across().all(is_number);
                if is_mixed && !is_corner && !is_source(corner) && shared < 3 {
                    return false;
                }
                let has_names = !self.down().any(is_number);
                let is_headed = self.across().filter(|name| !name.is_empty()).count() > 1;
                let is_chart_anyway = (has_margins && !self.layout.margin_rows.is_empty())
                    || (has_names && (is_corner || (shared > 0 && order > 1)))
                    || (is_source(corner) && (shared > 0 || self.across().all(is_number)));
                (shared > 1 && 2 * shared >= order.min(width) && (has_values || is_corner))
                    || (is_chart_anyway && is_headed && has_values && are_distinct(self.down()))
            }
        }
    }
}
