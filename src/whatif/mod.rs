//! Many solves of related models: scenarios, batches and sweeps, with their threads and reports.
//!
//! `batch` solves many files, or one model under a `scenario_table`; `sweep` runs one or two numbers through a range.
//! `targets` resolves what they change, `variations` solves each changed model, and `pool` runs the threads. `series`
//! holds their plain data, which `batch_report` and `sweep_report` write.

pub(crate) mod batch;
pub(crate) mod batch_report;
pub(crate) mod pool;
pub(crate) mod scenario_table;
pub(crate) mod series;
pub(crate) mod sweep;
pub(crate) mod sweep_report;
pub(crate) mod targets;
pub(crate) mod variations;
