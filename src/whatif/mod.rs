//! Many solves of related models: scenarios, batches and sweeps, with their threads and reports.

pub(crate) mod batch;
pub(crate) mod batch_report;
pub(crate) mod pool;
pub(crate) mod scenario_table;
pub(crate) mod series;
pub(crate) mod sweep;
pub(crate) mod sweep_report;
pub(crate) mod targets;
pub(crate) mod variations;
