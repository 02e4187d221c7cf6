//! A solve's view of the outside: the clock, the stop request, and where progress goes.

use std::cell::Cell;
use std::time::Instant;

use super::{Monitor, Progress, Settings};
use crate::model::Sense;

/// Every long loop polls this.
pub struct Watch<'a> {
    monitor: &'a Monitor,
    deadline: Option<Instant>,
    sense: Sense,
    progress: Cell<Progress>,
}

impl<'a> Watch<'a> {
    pub fn new(monitor: &'a Monitor, settings: &Settings, sense: Sense) -> Self {
        let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        monitor.publish(Progress::default());
        Self { monitor, deadline, sense, progress: Cell::default() }
    }

    pub fn must_stop(&self) -> bool {
        self.monitor.stop_requested() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn iterations(&self) -> u64 {
        self.progress.get().iterations
    }

    pub fn count_iteration(&self) {
        self.progress.update(|progress| Progress { iterations: progress.iterations + 1, ..progress });
    }

    /// Publishes the objective of the simplex's iterate, as a minimisation.
    pub fn show_iterate(&self, objective: Option<f64>) {
        let objective = objective.map(|objective| self.sense.sign() * objective);
        self.progress.update(|progress| Progress { objective, ..progress });
        self.monitor.publish(self.progress.get());
    }
}
