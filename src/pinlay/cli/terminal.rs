//! What the command says, and how it keeps users' text from steering the terminal.

use super::arguments::Arguments;
use clap::CommandFactory;
use pinlay_core::error::{Result, steers_display};
use std::borrow::Cow;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Ordering::Relaxed);
}

/// Whether `--quiet` was given.
pub fn is_quiet() -> bool {
    IS_QUIET.load(Ordering::Relaxed)
}

pub fn notice(message: &str) {
    if !is_quiet() {
        tell(&format!("notice: {message}"));
    }
}

/// `eprintln!` would panic if standard error were closed.
pub fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{}", escaped(message));
}

/// `text` with the characters that would steer a terminal written as JSON writes them, so JSON keeps its meaning.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let is_harmful = |c: char| steers_display(c) && c != '\n' && c != '\t';
    if !text.contains(is_harmful) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_harmful(c) { safe += &format!("\\u{:04x}", u32::from(c)) } else { safe.push(c) }
    }
    safe.into()
}

/// Exits with status 2, as clap does for the mistakes that it can see itself.
pub fn wrong_call(cause: &str) -> ! {
    Arguments::command().error(clap::error::ErrorKind::ValueValidation, escaped(cause)).exit()
}

/// Prints the notices that `work` gives, even if it then fails.
pub fn telling<T>(work: impl FnOnce(&mut Vec<String>) -> Result<T>) -> Result<T> {
    let mut notices = Vec::new();
    let outcome = work(&mut notices);
    notices.iter().for_each(|message| notice(message));
    outcome
}

/// Ten significant digits, which hides the noise of summing.
pub fn precise(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}
