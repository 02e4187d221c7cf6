//! A solve's view of the outside: the clock, the stop request, the memory budget, and where progress goes.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Instant;

use super::diagnostics::log;
use super::{Monitor, Progress, Settings, Solution, Status};
use crate::base::memory;
use crate::base::memory::Shortage;
use crate::model::{Model, Sense};

/// A search is taken to keep one part in this many of its first memory between two polls, as cuts and conflicts.
const POLL_PARTS: usize = 256;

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
    /// What a search of the model takes, or one of its lanes. 0 for a linear solve, which claims all that it needs.
    search_bytes: usize,
    /// Set when a search has filled the memory, which stops it.
    shortage: OnceLock<Shortage>,
}

impl<'a> Watch<'a> {
    pub fn new(monitor: &'a Monitor, settings: &Settings, sense: Sense) -> Self {
        let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        monitor.publish(|progress| *progress = Progress::default());
        Self {
            monitor,
            deadline,
            sense,
            iterations: 0.into(),
            is_search: false.into(),
            is_shown: true,
            search_bytes: 0,
            shortage: OnceLock::new(),
        }
    }

    /// Claims the memory to begin a solve of the model.
    pub fn with_memory_for(self, model: &Model) -> Self {
        let search_bytes = if model.is_discrete() { model.size().search() } else { 0 };
        memory::claim_transient(search_bytes.max(model.simplex_size().linear_solve()));
        Self { search_bytes, ..self }
    }

    pub fn search_bytes(&self) -> usize {
        self.search_bytes
    }

    /// Runs a part of a search. If the memory gives out, that part is lost, and the search must stop.
    pub fn within_memory<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        memory::attempt(work)
            .map_err(|shortage| self.shortage.set(shortage))
            .ok()
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.shortage.get().is_some()
    }

    /// Stops for want of memory if a fork has.
    pub fn share_shortage_of(&self, fork: &Self) {
        if let Some(&shortage) = fork.shortage.get() {
            self.shortage.get_or_init(|| shortage);
        }
    }

    /// Marks the point of a search that the memory stopped. With no point, the solve has failed.
    pub fn blame_memory(&self, solution: Solution) -> Solution {
        if let (Status::Stopped, Some(shortage)) = (solution.status, self.shortage.get()) {
            shortage.pass_on();
        }
        Solution {
            ran_out_of_memory: solution.status == Status::Feasible && self.is_out_of_memory(),
            ..solution
        }
    }

    /// One for work on another thread, which counts on from here by itself and shows nothing.
    pub fn fork(&self) -> Self {
        Self {
            iterations: self.iterations().into(),
            is_search: true.into(),
            is_shown: false,
            shortage: self.shortage.clone(),
            ..*self
        }
    }

    pub fn must_stop(&self) -> bool {
        if self.search_bytes > 0 && !self.is_out_of_memory() {
            self.within_memory(|| memory::claim_step(self.search_bytes / POLL_PARTS, self.search_bytes / 2));
        }
        self.is_out_of_memory()
            || self.monitor.stop_requested()
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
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
        self.show(|progress| {
            *progress = Progress {
                objective,
                bound,
                nodes,
                ..*progress
            }
        });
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
