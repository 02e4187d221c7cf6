//! The report as text of 132 columns.

mod fields;
pub(super) mod listing;
pub(super) mod map;
pub(super) mod names;
mod numbers;
mod pages;
pub(super) mod table;
pub(super) mod tableaux;

pub(super) use pages::Pages;
pub use pages::Printer;
