//! Ctrl-C: the first asks for what there is so far, and the second quits at once.

use sheetlp::Control;
use signal_hook::consts::SIGINT;
use signal_hook::low_level;

/// A control that Ctrl-C stops. Until this is called there is nothing to keep, so the first one quits.
pub fn control() -> Control {
    let control = Control::new();
    let interrupted = control.clone();
    let on_signal = move || {
        if interrupted.stop_requested() {
            // What a shell reports for a command that a signal ended.
            low_level::exit(128 + SIGINT);
        }
        interrupted.request_stop();
    };
    // SAFETY: the handler reads and sets one atomic flag, and `exit` is `_exit`, which is safe in a handler.
    // Should the system refuse a handler, Ctrl-C just quits.
    let _ = unsafe { low_level::register(SIGINT, on_signal) };
    control
}
