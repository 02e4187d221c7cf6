//! A linear and integer optimizer for spreadsheets and legacy hosts.

mod analysis;
mod error;
mod formats;
mod files;
mod load;
mod model;
mod report;
mod sheet;
mod solver;

pub use analysis::Range;
pub use error::{Error, ErrorKind, Result};
pub use model::{Kind, Member, Sense};
pub use report::Format;
pub use solver::{Progress, Status};
