//! Which variables or constraints a report lists, and the making of their columns.

use super::table::{Align, Cell, Column, Subject, Table};

/// A brief report lists every variable or constraint if there are at most this many: about a screen.
const MAX_IN_BRIEF: usize = 25;
/// If there are more than [`MAX_IN_BRIEF`], a brief report lists this many.
const SELECTED_IN_BRIEF: usize = 10;

/// How much of a large model to report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Entire,
    Brief,
}

/// The rows of a table, as indices into the model's variables or constraints, in the model's order.
pub(crate) struct Listing {
    subject: Subject,
    indices: Vec<usize>,
    selection: Option<String>,
}

impl Listing {
    /// Lists `count` members, or in brief the ones of most `weight`, whose second part breaks ties. `criterion` says
    /// that in words.
    pub fn new(
        subject: Subject,
        count: usize,
        extent: Extent,
        criterion: &str,
        weight: impl Fn(usize) -> (f64, f64),
    ) -> Self {
        let mut indices: Vec<usize> = (0..count).collect();
        if extent == Extent::Entire || count <= MAX_IN_BRIEF {
            return Self {
                subject,
                indices,
                selection: None,
            };
        }
        indices.select_nth_unstable_by(SELECTED_IN_BRIEF, |&a, &b| {
            let (first, second) = (weight(a), weight(b));
            second
                .0
                .total_cmp(&first.0)
                .then(second.1.total_cmp(&first.1))
                .then(a.cmp(&b))
        });
        indices.truncate(SELECTED_IN_BRIEF);
        indices.sort_unstable();
        Self {
            subject,
            indices,
            selection: Some(format!("{SELECTED_IN_BRIEF} of {count}, {criterion}")),
        }
    }

    pub fn cells<'a>(&self, cell: impl Fn(usize) -> Cell<'a>) -> Vec<Cell<'a>> {
        self.indices.iter().map(|&index| cell(index)).collect()
    }

    pub fn numbers<'a>(&self, key: &'static str, heading: &'static str, number: impl Fn(usize) -> f64) -> Column<'a> {
        Column::new(
            key,
            heading,
            Align::Right,
            self.cells(|index| Cell::number(number(index))),
        )
    }

    pub fn words<'a>(&self, key: &'static str, heading: &'static str, cell: impl Fn(usize) -> Cell<'a>) -> Column<'a> {
        Column::new(key, heading, Align::Left, self.cells(cell))
    }

    /// A table of those columns that have something to tell, unless nothing is listed. Short columns are filled up.
    pub fn table<'a>(
        &self,
        caption: &'static str,
        explanation: &'static str,
        mut columns: Vec<Column<'a>>,
    ) -> Option<Table<'a>> {
        columns.retain(|column| column.key == "name" || !column.is_blank());
        let length = columns[0].cells.len();
        for column in &mut columns {
            column.cells.resize(length, Cell::Empty);
        }
        let subject = self.subject;
        let members = self.indices.len();
        let selection = self.selection.clone();
        (members > 0).then_some(Table {
            subject,
            caption,
            explanation,
            columns,
            members,
            selection,
        })
    }
}
