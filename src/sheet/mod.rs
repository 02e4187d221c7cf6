//! Cells in and out, and the models in them.

pub(crate) mod wks;
