//! The time that an explanation may take, over all of its solves.

use std::time::{Duration, Instant};

use crate::model::Model;
use crate::solver::{self, Basis, Monitor, Settings, Solution, Status};

#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub monitor: &'a Monitor,
    deadline: Option<Instant>,
}

impl<'a> Budget<'a> {
    pub fn new(monitor: &'a Monitor, limit: Option<Duration>) -> Self {
        Self {
            monitor,
            deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
        }
    }

    pub fn left(&self) -> Option<Duration> {
        self.deadline
            .map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// One of so many equal parts of what is left.
    pub fn part(&self, parts: u32) -> Self {
        Self::new(self.monitor, self.left().map(|left| left / parts))
    }

    pub fn is_spent(&self) -> bool {
        self.monitor.stop_requested() || self.left().is_some_and(|left| left.is_zero())
    }

    pub fn settings(&self) -> Settings {
        Settings {
            time_limit: self.left(),
            ..Settings::default()
        }
    }

    /// A verified answer, or at least a point. There is none if the time ran out or the numbers were too hard.
    pub fn solve(&self, model: &Model, start: Option<&Basis>) -> Option<Solution> {
        if self.is_spent() {
            return None;
        }
        let solution = solver::solve(model, &self.settings(), start, self.monitor).ok()?;
        (solution.status != Status::Stopped).then_some(solution)
    }
}
