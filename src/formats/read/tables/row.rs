//! One row of a table.

/// How a row's line starts.
#[derive(Clone, Copy, PartialEq)]
pub enum LinePrefix {
    Plain,
    Quote,
    /// With `#` or `%`, as a comment does.
    Mark,
}

impl LinePrefix {
    pub(super) fn of(line: &str) -> Self {
        match line.trim_start_matches(' ').as_bytes().first() {
            Some(b'"') => Self::Quote,
            Some(b'#' | b'%') => Self::Mark,
            _ => Self::Plain,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    pub prefix: LinePrefix,
    pub(super) fields: &'a str,
    /// Where the first field starts, then where each ends.
    pub(super) bounds: &'a [u32],
}

impl<'a> Row<'a> {
    /// Stands for a line that a table leaves out because it holds nothing.
    pub fn empty(line: usize) -> Self {
        Self { line, prefix: LinePrefix::Plain, fields: "", bounds: &[0] }
    }

    pub fn width(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The field in `column`; empty past the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &'a str {
        match self.bounds.get(column..column + 2) {
            Some(&[start, end]) => &self.fields[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.get(column))
    }

    /// The fields from `column` on, run together.
    pub fn tail(self, column: usize) -> &'a str {
        &self.fields[self.bounds[column.min(self.width())] as usize..self.bounds[self.width()] as usize]
    }

    pub fn filled(self) -> usize {
        self.fields().filter(|field| !field.is_empty()).count()
    }

    /// How many empty fields the row starts with.
    pub fn indent(self) -> usize {
        self.fields().take_while(|field| field.is_empty()).count()
    }
}
