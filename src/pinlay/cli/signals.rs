//! Ctrl-C, and the signals with which a batch system or a closed terminal ends a job. All act alike.

use std::sync::mpsc;

/// Each signal sends a message. Once the receiver is dropped, a signal ends the process, between writes.
pub fn listen() -> mpsc::Receiver<()> {
    let (sender, receiver) = mpsc::channel();
    let on_signal = move || {
        if sender.send(()).is_err() {
            pinlay_run::output::exit_between_writes(130);
        }
    };
    #[cfg(unix)]
    listen_for_termination(on_signal.clone());
    // Without a handler a signal just ends the process, which is no reason to fail.
    let _ = ctrlc::set_handler(on_signal);
    receiver
}

#[cfg(unix)]
fn listen_for_termination(on_signal: impl Fn() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGTERM};
    let wanted = if is_under_nohup() { &[SIGTERM][..] } else { &[SIGTERM, SIGHUP] };
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) {
        let _ = std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| on_signal()));
    }
}

/// `nohup` asks for hang-ups to be ignored, which a handler would undo. Only Linux tells which signals are ignored.
/// Elsewhere the sign is that `nohup` takes standard error off the terminal.
#[cfg(unix)]
fn is_under_nohup() -> bool {
    use std::io::IsTerminal;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or(!std::io::stderr().is_terminal(), |mask| mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1)
}
