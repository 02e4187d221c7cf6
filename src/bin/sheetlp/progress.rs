//! A line on the terminal that shows long work going on, and is gone when it ends.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use sheetlp::{Control, Progress};

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);
const STOPPING: &str = "Stopping. Ctrl-C again quits at once";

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

/// The bar of work that has many solves, once it shows.
#[derive(Default)]
pub struct Bar {
    shown: OnceLock<ProgressBar>,
    shares_terminal: bool,
}

impl Bar {
    /// Runs `write`, which prints to the terminal, with the bar hidden meanwhile.
    pub fn hidden<T>(&self, write: impl FnOnce() -> T) -> T {
        match self.shown.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    /// Runs `write`, which prints to standard output. The bar is hidden meanwhile if both share a terminal.
    pub fn beside_output<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.shares_terminal {
            self.hidden(write)
        } else {
            write()
        }
    }

    fn show(&self, control: &Control, ended: &Receiver<()>) {
        let goes_on = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if !goes_on(PATIENCE) {
            return;
        }
        let template = match control.solves() {
            (_, 0) => "{spinner} {elapsed:>3}  {wide_msg}",
            _ => "{elapsed:>3} {bar:20} {human_pos} of {human_len}, {eta} left. {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = self
            .shown
            .get_or_init(|| ProgressBar::new(0).with_style(style).with_elapsed(PATIENCE));
        loop {
            let (done, total) = control.solves();
            bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
            bar.set_message(if control.stop_requested() {
                STOPPING
            } else {
                "Ctrl-C keeps what there is"
            });
            if !goes_on(REDRAW) {
                return bar.finish_and_clear();
            }
        }
    }
}

/// Like [`during`], with a bar of the solves that the control counts.
pub fn counting<T>(control: &Control, work: impl FnOnce(&Bar) -> T) -> T {
    let bar = &Bar {
        shares_terminal: io::stdout().is_terminal(),
        ..Bar::default()
    };
    if !io::stderr().is_terminal() {
        return work(bar);
    }
    thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        scope.spawn(move || bar.show(control, &ended));
        work(bar)
    })
}

pub fn of_solve(control: &Control, is_discrete: bool) -> String {
    if control.stop_requested() {
        return STOPPING.to_owned();
    }
    let progress = control.progress();
    if is_discrete {
        return of_search(&progress);
    }
    let objective = progress
        .objective
        .map(|value| format!(", objective {}", rounded(value)))
        .unwrap_or_default();
    format!(
        "Solving: {} pivots{objective}. Ctrl-C stops",
        HumanCount(progress.iterations)
    )
}

fn of_search(progress: &Progress) -> String {
    let mut parts = vec![
        progress
            .objective
            .map_or("No solution yet".to_owned(), |best| format!("Best {}", rounded(best))),
    ];
    parts.extend(progress.bound.map(|bound| format!("bound {}", rounded(bound))));
    // Rounded up, so that a gap that is still open never shows as none.
    let percent = progress
        .gap()
        .filter(|gap| gap.is_finite())
        .map(|gap| (gap * 1e5).ceil() / 1e3);
    parts.extend(percent.map(|percent| format!("gap {percent:.3}%")));
    parts.push(match progress.nodes {
        0 | 1 => format!("{} pivots", HumanCount(progress.iterations)),
        nodes => format!("{} nodes", HumanCount(nodes)),
    });
    format!("{}. Ctrl-C stops", parts.join(", "))
}

/// At least seven digits, with an exponent only where they would be hard to find.
fn rounded(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size @ 1e-3..1e12 => format!("{value:.*}", (6.0 - size.log10().floor()).max(0.0) as usize),
        _ => format!("{value:.6e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_shows_as_much_as_it_knows() {
        let mut progress = Progress::default();
        assert_eq!(of_search(&progress), "No solution yet, 0 pivots. Ctrl-C stops");
        (progress.objective, progress.bound, progress.nodes) = (Some(300.0), Some(301.0), 1234);
        assert_eq!(
            of_search(&progress),
            "Best 300.0000, bound 301.0000, gap 0.334%, 1,234 nodes. Ctrl-C stops"
        );
    }

    #[test]
    fn an_everyday_number_has_no_exponent() {
        let shown = [-0.0, -12.643_321, 0.002_5, 123_456_789.4, 3e15].map(rounded);
        assert_eq!(shown, ["0", "-12.64332", "0.002500000", "123456789", "3.000000e15"]);
    }
}
