//! What CPLEX LP and lp_solve LP have in common: their tokens, their terms, and variables that exist once named.

mod builder;
mod cursor;
mod tokens;

pub(super) use builder::{Builder, Limits};
pub(super) use cursor::Cursor;
pub(super) use tokens::{Class, Dialect, Token};
