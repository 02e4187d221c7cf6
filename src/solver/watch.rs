//! A solve's view of the outside: the clock, the stop request, and where progress goes.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Instant;

use super::diagnostics::log;
use super::{Monitor, Progress, Settings};
use crate::model::Sense;

/// Every long loop polls this. One thread at a time uses it, so each has its own cache lines.
#[repr(align(128))]
pub struct Watch<'a> {
    monitor: &'a Monitor,
    deadline: Option<Instant>,
    sense: Sense,
    iterations: AtomicU64,
    /// Whether the simplex is only a part of a search, so that its objective means nothing to the user.
    is_search: AtomicBool,
    is_shown: bool,
}

impl<'a> Watch<'a> {
    pub fn new(monitor: &'a Monitor, settings: &Settings, sense: Sense) -> Self {
        let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        monitor.publish(|progress| *progress = Progress::default());
        Self { monitor, deadline, sense, iterations: 0.into(), is_search: false.into(), is_shown: true }
    }

    /// One for work on another thread, which counts on from here by itself and shows nothing.
    pub fn fork(&self) -> Self {
        Self { iterations: self.iterations().into(), is_search: true.into(), is_shown: false, ..*self }
    }

    pub fn must_stop(&self) -> bool {
        self.monitor.stop_requested() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn iterations(&self) -> u64 {
        self.iterations.load(Relaxed)
    }

    pub fn count_iterations(&self, count: u64) {
        self.iterations.store(self.iterations() + count, Relaxed);
    }

    /// Takes note that a method has failed, and that another takes over. Ordinary models need none of this.
    pub fn count_retry(&self, reason: &str) {
        log!("retry: {reason}");
        self.monitor.retries.fetch_add(1, Relaxed);
    }

    fn in_users_sense(&self, objective: f64) -> Option<f64> {
        objective.is_finite().then_some(self.sense.sign() * objective + 0.0)
    }

    /// Publishes the best objective of a search and its bound, as a minimisation. Either may be infinite.
    pub fn show_search(&self, objective: f64, bound: f64, nodes: u64) {
        let (objective, bound) = (self.in_users_sense(objective), self.in_users_sense(bound));
        self.is_search.store(true, Relaxed);
        self.show(|progress| *progress = Progress { objective, bound, nodes, ..*progress });
    }

    /// Publishes the objective of the simplex's iterate, as a minimisation.
    pub fn show_iterate(&self, objective: Option<f64>) {
        self.show(|progress| {
            if !self.is_search.load(Relaxed) {
                progress.objective = objective.and_then(|objective| self.in_users_sense(objective));
            }
        });
    }

    fn show(&self, change: impl FnOnce(&mut Progress)) {
        if self.is_shown {
            self.monitor.publish(|progress| {
                progress.iterations = self.iterations();
                change(progress);
            });
        }
    }
}
