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
    /// Whether the simplex is only a part of a search, so that its objective means nothing to the user.
    is_search: Cell<bool>,
}

impl<'a> Watch<'a> {
    pub fn new(monitor: &'a Monitor, settings: &Settings, sense: Sense) -> Self {
        let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        monitor.publish(Progress::default());
        Self { monitor, deadline, sense, progress: Cell::default(), is_search: Cell::new(false) }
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

    fn in_users_sense(&self, objective: f64) -> Option<f64> {
        objective.is_finite().then_some(self.sense.sign() * objective + 0.0)
    }

    /// Publishes the best objective of a search and its bound, as a minimisation. Either may be infinite.
    pub fn show_search(&self, objective: f64, bound: f64, nodes: u64) {
        let (objective, bound) = (self.in_users_sense(objective), self.in_users_sense(bound));
        self.is_search.set(true);
        self.progress.update(|progress| Progress { objective, bound, nodes, ..progress });
        self.monitor.publish(self.progress.get());
    }

    /// Publishes the objective of the simplex's iterate, as a minimisation.
    pub fn show_iterate(&self, objective: Option<f64>) {
        if !self.is_search.get() {
            let objective = objective.and_then(|objective| self.in_users_sense(objective));
            self.progress.update(|progress| Progress { objective, ..progress });
        }
        self.monitor.publish(self.progress.get());
    }
}
