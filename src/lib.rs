//! A linear and integer optimizer for spreadsheets and legacy hosts.
//!
//! Load a [`Problem`] from a workbook or a model file, or build one; solve it; read or write its [`Answer`]; change
//! it and solve again, warm.
//!
//! ```
//! use sheetlp::{Options, Problem, Sense};
//!
//! let mut problem = Problem::new(Sense::Maximize);
//! let desks = problem.add_variable("desks", 8.0, 0.0, f64::INFINITY)?;
//! let chairs = problem.add_variable("chairs", 5.0, 0.0, 30.0)?;
//! let wood = problem.add_constraint("wood", &[(desks, 2.0), (chairs, 1.0)], f64::NEG_INFINITY, 100.0)?;
//!
//! let answer = problem.solve(&Options::new())?;
//! assert_eq!(answer.values()?, [35.0, 30.0]);
//! assert_eq!(answer.shadow_prices()?[wood], 4.0);
//! assert_eq!(answer.sensitivity()?.cost_ranges()[desks].upper, 10.0);
//!
//! problem.set_rhs(wood, 101.0)?;
//! assert_eq!(problem.solve(&Options::new())?.objective()?, 434.0);
//! # Ok::<(), sheetlp::Error>(())
//! ```

#![warn(missing_docs)]

mod analysis;
mod base;
mod classic;
#[doc(hidden)]
pub mod commands;
mod export;
mod ffi;
mod formats;
mod formula;
mod import;
mod model;
mod problem;
mod report;
mod solver;
mod whatif;
mod workbook;

pub use analysis::{Conflict, Explanation, Limit, Optima, Piece, Prices, Range, Relaxation, Side};
pub use base::error::{Error, ErrorKind, Result};
pub use base::memory::set_memory_limit;
pub use export::convert::ModelFormat;
pub use import::cell_model::CellModel;
pub use import::options::LoadOptions;
pub use model::{Kind, Member, Sense, SetKind};
pub use problem::answer::{Answer, Sensitivity};
pub use problem::control::Control;
pub use problem::options::{Options, SaveOptions};
pub use problem::{ConstraintInfo, Problem, VariableInfo};
pub use report::Format;
pub use solver::{Progress, Status};
pub use whatif::batch::{Batch, Scenarios};
pub use whatif::series::{Axis, BatchRow, GridPoint, Sweep, Tally};

/// Runs the manual's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust-api.md")]
struct Manual;
