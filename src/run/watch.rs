//! Runs work on a thread that can be abandoned, so that a deadline or a request to stop is met inside a long step.

use pinlay_core::cancellation::{Token, is_cancelled};
use pinlay_core::error::{Error, Result};
use std::ops::ControlFlow;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

/// The longest time limit.
pub(crate) const MAX_SECONDS: f64 = 1e9;
/// How often the watcher is asked whether to go on.
const POLL: Duration = Duration::from_millis(50);

/// How the working thread hands over its results so far.
pub struct Reporter<T> {
    sender: mpsc::Sender<Result<T>>,
    /// When making another report will no longer be a large share of the time.
    due: Instant,
}

impl<T> Reporter<T> {
    pub fn is_due(&self) -> bool {
        Instant::now() >= self.due
    }

    pub fn report(&mut self, make: impl FnOnce() -> Result<T>) {
        let start = Instant::now();
        if !is_cancelled() {
            let _ = self.sender.send(make());
        }
        self.due = Instant::now() + 30 * start.elapsed();
    }
}

/// The last thing that `work` reports before it ends, `deadline` passes or `poll` breaks. The deadline waits for the
/// first report. `poll` sees the latest, when the first comes and then every [`POLL`].
pub fn watch<T: Send + 'static>(
    deadline: Option<Instant>,
    mut poll: impl FnMut(Option<&T>) -> ControlFlow<()>,
    work: impl FnOnce(&mut Reporter<T>) -> Result<()> + Send + 'static,
) -> Result<T> {
    let (sender, reports) = mpsc::channel();
    let watcher = Arc::new(());
    let token = Token::of(&watcher);
    let mut reporter = Reporter { sender, due: Instant::now() };
    let guarded = move || {
        token.make_current();
        let ended = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(&mut reporter)));
        let failed =
            |_| Err(Error::new("the solver failed, which is a bug in pinlay: please report it with this input"));
        if let Err(error) = ended.unwrap_or_else(failed) {
            reporter.report(|| Err(error));
        }
    };
    let spawned = std::thread::Builder::new().spawn(guarded);
    spawned.map_err(|cause| Error::new(format!("the solver's thread could not be started: {cause}")))?;

    let mut latest = None;
    let mut next_poll = Instant::now() + POLL;
    loop {
        let wake = deadline.filter(|_| latest.is_some()).map_or(next_poll, |deadline| deadline.min(next_poll));
        match reports.recv_timeout(wake.saturating_duration_since(Instant::now())) {
            Ok(report) if latest.is_none() => (latest, next_poll) = (Some(report?), Instant::now()),
            Ok(report) => latest = Some(report?),
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
        }
        if Instant::now() >= next_poll {
            if poll(latest.as_ref()).is_break() {
                break;
            }
            next_poll = Instant::now() + POLL;
        }
        if latest.is_some() && deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            break;
        }
    }
    latest.ok_or_else(|| Error::new("interrupted before there was a result"))
}

/// Does `work` on another thread, unless `poll` breaks first.
pub fn interruptible<T: Send + 'static>(
    mut poll: impl FnMut() -> ControlFlow<()>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let poll_until_done = |done: Option<&T>| if done.is_some() { ControlFlow::Continue(()) } else { poll() };
    watch(None, poll_until_done, |reporter| {
        reporter.report(work);
        Ok(())
    })
}

/// When work must stop so that its result, which takes `seconds_to_write`, is out within `seconds` of the start.
pub fn deadline(started: Instant, seconds: f64, seconds_to_write: f64) -> Instant {
    const SECONDS_TO_EXIT: f64 = 0.015;
    let to_write = SECONDS_TO_EXIT + seconds_to_write;
    started + Duration::from_secs_f64((0.99 * seconds - to_write).clamp(0.0, MAX_SECONDS))
}

/// minilp's panics are caught and the solver goes on without it, so they are no news to the user.
pub fn silence_minilp() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|location| location.file().contains("minilp")) {
            report_panic(panic);
        }
    }));
}
