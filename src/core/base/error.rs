//! The one error type: a cause in words and, for a file, the place.

use std::fmt;

/// Why an input was refused. `Display` gives the place and the cause.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    cause: String,
    file: Option<String>,
    line: Option<usize>,
    excerpt: Option<String>,
    /// The sides of a board that would cure the fault, when one would.
    larger_board: Option<Vec<i32>>,
    fault: Fault,
}

/// What is at fault. The command's exit status and Python's exceptions follow from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The problem, or a file that goes with it.
    Input,
    /// An option's value, or options that do not go together.
    Option,
    /// An option that does not exist.
    UnknownOption,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns an [`Error`] whose cause is the formatted arguments.
#[macro_export]
macro_rules! refuse {
    ($($cause:tt)*) => { return Err($crate::error::Error::new(format!($($cause)*))) };
}
pub use refuse;

impl Error {
    #[doc(hidden)]
    pub fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause: cause.into(),
            file: None,
            line: None,
            excerpt: None,
            larger_board: None,
            fault: Fault::Input,
        }))
    }

    #[doc(hidden)]
    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    #[doc(hidden)]
    pub fn blaming(mut self, fault: Fault) -> Self {
        self.0.fault = fault;
        self
    }

    /// The line of the file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    #[doc(hidden)]
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// Sets the line unless an inner reader has named one already.
    #[doc(hidden)]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    #[doc(hidden)]
    pub fn in_file(mut self, name: &str) -> Self {
        if !name.is_empty() {
            self.0.file.get_or_insert_with(|| name.to_owned());
        }
        self
    }

    #[doc(hidden)]
    pub fn showing(mut self, text: &str) -> Self {
        if !text.trim().is_empty() {
            self.0.excerpt.get_or_insert_with(|| printable(text.trim(), 100));
        }
        self
    }

    #[doc(hidden)]
    pub fn cured_by_board(mut self, sides: &[i32]) -> Self {
        self.0.larger_board = Some(sides.to_vec());
        self
    }

    #[doc(hidden)]
    pub fn larger_board(&self) -> Option<&[i32]> {
        self.0.larger_board.as_deref()
    }
}

/// Whether `c` can drive a terminal or reorder the text round it: a control code, a line separator or a direction mark.
pub fn steers_display(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A user's text as it stands in a message: quoted, short, and unable to drive a terminal.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text, 60))
}

/// At most `max` characters of `text`, with those that steer the display as spaces.
pub fn printable(text: &str, max: usize) -> String {
    let mut shown: String = text.chars().take(max).map(|c| if steers_display(c) { ' ' } else { c }).collect();
    if text.chars().nth(max).is_some() {
        shown.push('…');
    }
    shown
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.file.as_ref().map(|name| printable(name, usize::MAX)), self.0.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)?;
        self.0.excerpt.iter().try_for_each(|excerpt| write!(f, "\n  | {excerpt}"))
    }
}

impl std::error::Error for Error {}
