//! How large a file and its model may be. These hold on any machine; within them, the memory budget decides.

use super::error::{Error, ErrorKind, Result};
use super::memory;
use super::memory::needs;

/// The most that a gzip file, a zipped workbook or a pipe may yield.
pub(crate) const MAX_UNPACKED_BYTES: usize = 512 << 20;

/// The most text in a workbook's cells, or in a file that must first be turned into UTF-8.
pub(crate) const MAX_TEXT_BYTES: usize = 256 << 20;

/// The most cells in a workbook. A formula counts as one more, and in XLS and ODS so do the blanks between cells.
pub(crate) const MAX_CELLS: usize = 10_000_000;

/// The most sheets in a workbook.
pub(crate) const MAX_SHEETS: usize = 4000;

/// The most variables and constraints together.
pub(crate) const MAX_MEMBERS: usize = 5_000_000;

/// The most coefficients of constraints that are not zero.
pub(crate) const MAX_COEFFICIENTS: usize = 25_000_000;

/// What a reader keeps of one more member or term, without its name.
const STEP_BYTES: usize = 128;

/// Refuses a model that has grown past its limits, and claims the memory to read on. The caller says where.
#[inline]
pub(crate) fn check_model(members: usize, coefficients: usize) -> Result<()> {
    if members > MAX_MEMBERS || coefficients > MAX_COEFFICIENTS {
        return Err(too_large(members));
    }
    memory::claim_step(
        STEP_BYTES,
        needs::Size {
            members,
            entries: coefficients,
        }
        .reading(),
    );
    Ok(())
}

#[cold]
fn too_large(members: usize) -> Error {
    let (most, what) = if members > MAX_MEMBERS {
        (MAX_MEMBERS, "variables and constraints")
    } else {
        (MAX_COEFFICIENTS, "coefficients")
    };
    Error::new(
        ErrorKind::Unsupported,
        format!("the model is too large: it has more than {most} {what}."),
    )
}
