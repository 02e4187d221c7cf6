//! Cells, names and tables, from each file format or from a host. It knows no model.

pub(crate) mod address;
pub(crate) mod book;
pub(crate) mod calendar;
pub(crate) mod listing;
pub(crate) mod live;
pub(crate) mod number;
pub(crate) mod read;
pub(crate) mod wks;
pub(crate) mod words;
