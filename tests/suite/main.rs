//! The integration tests: one binary, with a module for each feature.

mod batches;
#[cfg(unix)]
mod c_api;
#[cfg(feature = "cli")]
mod command;
mod enumeration;
mod explanations;
mod header;
mod known_answers;
mod large_amounts;
mod layers;
mod manual;
mod optimality;
mod promises;
mod random;
mod ranges;
mod rust_api;
mod search;
mod small_integers;
mod stopping;
mod sweeps;
mod warm_starts;
