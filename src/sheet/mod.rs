//! Cells in and out, and the models in them.

mod address;
mod calendar;
mod cells;
mod find;
mod formula;
mod language;
mod listing;
mod live;
mod named_values;
mod number;
mod read;
pub(crate) mod save;
pub(crate) mod scenarios;
mod source;
mod table;
mod unsaved;
pub(crate) mod wks;
mod words;
mod workbook;
mod write;

pub(crate) use address::{Block, Place};
pub(crate) use cells::{Goal, IncrementalBuilder, Inputs, Origin, Request, Takes};
pub(crate) use find::{Content, find_content, find_model, find_stated_model, list_cells, sheets_with_models};
pub(crate) use formula::on_deep_stack;
pub(crate) use live::{LiveBook, Notation};
pub(crate) use named_values::{NamedValue, read_named_values};
pub(crate) use number::give_numbers_to_formulas;
pub(crate) use read::{read_delimited, read_every_cell, read_workbook};
pub(crate) use source::{FilePath, Source};
pub(crate) use workbook::{Value, Workbook};
pub(crate) use write::{write_csv, write_xlsx};

#[cfg(test)]
mod tests;
