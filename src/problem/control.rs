//! Watching and stopping a solve from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::solver::{Monitor, Progress};

/// Watches and stops the work that it is given to. Clones share one state, and may go to other threads.
///
/// A request to stop belongs to the control and not to the problem, and is never withdrawn. So one that comes just
/// before the solve begins is not lost, and one that comes just after it ends cannot touch the next solve: make a new
/// control for each.
#[derive(Clone, Debug, Default)]
pub struct Control {
    pub(crate) monitor: Arc<Monitor>,
    /// The solves that are done, and all that are expected.
    solves: Arc<[AtomicU64; 2]>,
}

impl Control {
    /// A control on which no stop has been requested.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the work to end soon with what it has. This only sets a flag, so a signal handler may call it.
    pub fn request_stop(&self) {
        self.monitor.request_stop();
    }

    /// Whether a stop has been requested.
    pub fn stop_requested(&self) -> bool {
        self.monitor.stop_requested()
    }

    /// How far the solve has come.
    pub fn progress(&self) -> Progress {
        self.monitor.progress()
    }

    /// How many solves of a batch or a grid are done, and how many it is known to have. Other work has none.
    pub fn solves(&self) -> (u64, u64) {
        let [done, total] = self.solves.each_ref().map(|count| count.load(Ordering::Relaxed));
        (done, total.max(done))
    }

    pub(crate) fn begin_count(&self) {
        for count in self.solves.iter() {
            count.store(0, Ordering::Relaxed);
        }
    }

    pub(crate) fn expect(&self, more: u64) {
        self.solves[1].fetch_add(more, Ordering::Relaxed);
    }

    pub(crate) fn count_one(&self) {
        self.solves[0].fetch_add(1, Ordering::Relaxed);
    }
}
