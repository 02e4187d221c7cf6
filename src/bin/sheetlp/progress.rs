//! A line on the terminal that shows long work going on, and is gone when it ends.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use sheetlp::Control;

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);

/// Does the work, showing what `describe` says of it. Off a terminal this costs nothing, not even a thread.
pub fn during<T>(describe: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        scope.spawn(move || show(describe, &ended));
        work()
    })
}

fn show(describe: impl Fn() -> String, ended: &Receiver<()>) {
    let goes_on = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !goes_on(PATIENCE) {
        return;
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed:>3}  {wide_msg}").expect("the template is valid");
    let line = ProgressBar::new_spinner().with_style(style).with_elapsed(PATIENCE);
    loop {
        line.set_message(describe());
        line.tick();
        if !goes_on(REDRAW) {
            return line.finish_and_clear();
        }
    }
}

pub fn of_solve(control: &Control) -> String {
    if control.stop_requested() {
        return "Stopping. Ctrl-C again quits at once".to_owned();
    }
    let progress = control.progress();
    let objective = progress.objective.map(|objective| format!(", objective {objective:.6e}")).unwrap_or_default();
    format!("Solving: {} pivots{objective}. Ctrl-C stops", HumanCount(progress.iterations))
}
