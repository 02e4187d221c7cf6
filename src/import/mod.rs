//! Anything to a model: text languages, tables, saved Solver models and stated cells; and starting points.

pub(crate) mod cell_model;
pub(crate) mod cells;
pub(crate) mod find;
pub(crate) mod load;
pub(crate) mod lp261_cells;
pub(crate) mod named_values;
pub(crate) mod options;
pub(crate) mod source;
pub(crate) mod start;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod uncalculated;
