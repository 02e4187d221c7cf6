//! Ctrl-C: the first asks for what there is so far, and the second quits at once.

use sheetlp::Control;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level;

/// A control that Ctrl-C stops. Until this is called there is nothing to keep, so the first one quits.
pub fn control() -> Control {
    let control = Control::new();
    stop_on(SIGINT, &control);
    control
}

/// Lets `kill`, `timeout` or a scheduler stop it as Ctrl-C does.
pub fn also_on_termination(control: &Control) {
    stop_on(SIGTERM, control);
}

fn stop_on(signal: i32, control: &Control) {
    let interrupted = control.clone();
    let on_signal = move || {
        // `timeout` sends its one request twice: to the command, and to its group.
        if interrupted.stop_requested() && signal == SIGINT {
            // What a shell reports for a command that a signal ended.
            low_level::exit(128 + signal);
        }
        interrupted.request_stop();
    };
    // SAFETY: the handler reads and sets one atomic flag, and `exit` is `_exit`, which is safe in a handler.
    // Should the system refuse a handler, the signal just quits.
    let _ = unsafe { low_level::register(signal, on_signal) };
}
