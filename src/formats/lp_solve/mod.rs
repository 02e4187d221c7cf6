//! The LP format of lp_solve: statements that end in semicolons.

mod declarations;
mod reader;
#[cfg(test)]
mod tests;

pub(super) use reader::read;
