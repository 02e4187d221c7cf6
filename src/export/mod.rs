//! A model to a file, and an answer into its workbook.

pub(crate) mod convert;
pub(crate) mod save;
pub(crate) mod table;
