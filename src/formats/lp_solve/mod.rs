//! The LP format of lp_solve: statements that end in semicolons.

mod declarations;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub(super) use reader::read;
pub(super) use writer::write;
