//! Watches work from the terminal: a line of progress, and Ctrl-C.

use indicatif::{ProgressBar, ProgressStyle};
use std::ops::ControlFlow;

/// A function for a run to poll. It shows the latest report as `describe` puts it, and breaks at Ctrl-C.
pub fn progress_line<T>(describe: impl Fn(&T) -> String) -> impl FnMut(Option<&T>) -> ControlFlow<()> {
    let interrupts = super::signals::listen();
    // indicatif draws nothing unless standard error is a terminal.
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg} (Ctrl-C stops here)")
        .unwrap_or(ProgressStyle::default_spinner());
    let bar = if super::terminal::is_quiet() { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    let bar = bar.with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    move |latest: Option<&T>| {
        bar.set_message(latest.map(&describe).unwrap_or_default());
        bar.tick();
        if interrupts.try_recv().is_ok() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
