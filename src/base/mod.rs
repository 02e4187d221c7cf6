//! What every part may use: errors, limits, the memory budget, atomic files, panics and deep stacks.

pub(crate) mod error;
pub(crate) mod files;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod panics;
pub(crate) mod stack;
