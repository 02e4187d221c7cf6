//! What a caller tells a solve, and what it can see of one that is running.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// The limits and switches of one solve.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub time_limit: Option<Duration>,
    /// The relative gap at which an integer answer counts as optimal.
    pub gap: f64,
    pub presolve: bool,
    pub cuts: bool,
    /// Whether the answer of a linear model has its reduced costs, which take a pass over the matrix.
    pub reduced_costs: bool,
    pub node_limit: Option<u64>,
    /// The most threads for a long search; 0 is one for each core.
    pub threads: usize,
    /// Values of some variables, by index, from which an integer solve tries to complete its first point.
    pub start: Vec<(usize, f64)>,
    /// The only optimum of an integer model, against which each step is to be checked.
    pub known_solution: Option<Vec<f64>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            time_limit: None,
            gap: 1e-6,
            presolve: true,
            cuts: true,
            reduced_costs: true,
            node_limit: None,
            threads: 1,
            start: Vec::new(),
            known_solution: None,
        }
    }
}

/// How far a running solve has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Simplex pivots so far.
    pub iterations: u64,
    /// The objective of the current iterate, once there is one. For an integer model, that of the best point so far.
    pub objective: Option<f64>,
    /// For an integer model: an objective that no point can beat, once one is proved.
    pub bound: Option<f64>,
    /// The nodes of the branching tree that have been solved.
    pub nodes: u64,
}

/// Shared between a solve and other threads, which read its progress and may ask it to stop.
#[derive(Debug, Default)]
pub(crate) struct Monitor {
    stop: AtomicBool,
    progress: Mutex<Progress>,
    /// How often a solve has had to fall back on another method.
    pub retries: AtomicU64,
}

impl Monitor {
    /// Safe to call from a signal handler.
    pub fn request_stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }

    pub fn stop_requested(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub fn progress(&self) -> Progress {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn publish(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.progress.lock().unwrap_or_else(PoisonError::into_inner));
    }
}
