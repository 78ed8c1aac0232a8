//! Runs the solver on a thread that can be abandoned, so that a deadline or Ctrl-C is met even inside a long step.

use crate::error::{Error, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::mpsc;
use std::time::{Duration, Instant};

enum Event<T> {
    Report(Result<T>),
    Finished,
    Interrupted,
}

/// How the working thread hands over its results so far.
pub struct Reporter<T> {
    sender: mpsc::Sender<Event<T>>,
    /// When making another report will no longer be a large share of the time.
    due: Instant,
}

impl<T> Reporter<T> {
    pub fn is_due(&self) -> bool {
        Instant::now() >= self.due
    }

    pub fn report(&mut self, make: impl FnOnce() -> Result<T>) {
        let start = Instant::now();
        // The watcher has gone only if the process is about to end.
        let _ = self.sender.send(Event::Report(make()));
        self.due = Instant::now() + 30 * start.elapsed();
    }
}

/// The last thing that `work` reports before it ends, `deadline` passes or the user interrupts.
/// The first report is always waited for, unless the user interrupts.
pub fn watch<T: Send + 'static>(
    deadline: Option<Instant>,
    describe: impl Fn(&T) -> String,
    work: impl FnOnce(&mut Reporter<T>) + Send + 'static,
) -> Result<T> {
    let (sender, events) = mpsc::channel();
    let interrupts = sender.clone();
    // Without a handler Ctrl-C just ends the process, which is no reason to fail.
    let _ = ctrlc::set_handler(move || {
        if interrupts.send(Event::Interrupted).is_err() {
            super::output::exit_interrupted();
        }
    });
    std::thread::spawn(move || {
        let mut reporter = Reporter { sender, due: Instant::now() };
        if std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(&mut reporter))).is_err() {
            reporter.report(|| {
                Err(Error::new("the solver failed, which is a bug in pinlay: please report it with this input"))
            });
        }
        let _ = reporter.sender.send(Event::Finished);
    });

    // indicatif draws nothing unless standard error is a terminal.
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg} (Ctrl-C stops here)")
        .unwrap_or(ProgressStyle::default_spinner());
    let bar = ProgressBar::new_spinner().with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    let mut latest = None;
    loop {
        let left = deadline
            .filter(|_| latest.is_some())
            .map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()));
        match events.recv_timeout(left.min(Duration::from_millis(100))) {
            Ok(Event::Report(report)) => {
                bar.set_message(describe(latest.insert(report?)));
            }
            Ok(Event::Finished | Event::Interrupted) => break,
            Err(_) => bar.tick(),
        }
        if left.is_zero() {
            break;
        }
    }
    latest.ok_or_else(|| Error::new("interrupted before there was a result"))
}
