//! A matrix that can be read by rows and by columns while entries come and go.

use crate::model::SparseMatrix;
use crate::solver::index::{ColumnIndex, IndexType, IndexVec, RowIndex};

#[derive(Clone, Copy, Debug, Default)]
struct Cell<X> {
    index: X,
    /// The place of the same entry in the line that crosses this one.
    mate: u32,
    value: f64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    len: u32,
    room: u32,
}

/// The rows, or the columns, in one allocation. A line that outgrows its room moves to the end.
///
/// `L` is the index of a line, and `X` that of the lines which cross it.
#[derive(Clone, Debug)]
pub struct Lines<L, X> {
    spans: IndexVec<L, Span>,
    cells: Vec<Cell<X>>,
}

impl<L: IndexType, X: IndexType> Lines<L, X> {
    fn with_room(lengths: impl Iterator<Item = u32>) -> Self {
        let mut end = 0;
        let spans = lengths.map(|room| {
            end += room;
            Span {
                start: end - room,
                len: 0,
                room,
            }
        });
        Self {
            spans: spans.collect(),
            cells: vec![Cell::default(); end as usize],
        }
    }

    #[inline]
    pub fn len(&self, line: L) -> usize {
        self.spans[line].len as usize
    }

    #[inline]
    fn cells(&self, line: L) -> &[Cell<X>] {
        let span = self.spans[line];
        &self.cells[span.start as usize..(span.start + span.len) as usize]
    }

    #[inline]
    pub fn line(&self, line: L) -> impl ExactSizeIterator<Item = (X, f64)> + Clone + '_ {
        self.cells(line).iter().map(|cell| (cell.index, cell.value))
    }

    #[inline]
    pub fn at(&self, line: L, place: usize) -> (X, f64) {
        let cell = self.cells(line)[place];
        (cell.index, cell.value)
    }

    #[inline]
    fn cell_mut(&mut self, line: L, place: u32) -> &mut Cell<X> {
        &mut self.cells[(self.spans[line].start + place) as usize]
    }

    #[inline]
    fn push(&mut self, line: L, cell: Cell<X>) {
        let span = &mut self.spans[line];
        if span.len == span.room {
            let start = self.cells.len();
            self.cells
                .extend_from_within(span.start as usize..(span.start + span.len) as usize);
            (span.start, span.room) = (start as u32, 2 * span.len + 2);
            self.cells.resize(start + span.room as usize, Cell::default());
        }
        self.cells[(span.start + span.len) as usize] = cell;
        span.len += 1;
    }

    /// Fills the place with the line's last entry.
    fn remove(&mut self, line: L, place: u32, crossing: &mut Lines<X, L>) {
        self.spans[line].len -= 1;
        let last = self.spans[line].len;
        if place != last {
            let moved = *self.cell_mut(line, last);
            *self.cell_mut(line, place) = moved;
            crossing.cell_mut(moved.index, moved.mate).mate = place;
        }
    }
}

#[derive(Clone, Debug)]
pub struct Matrix {
    pub rows: Lines<RowIndex, ColumnIndex>,
    pub columns: Lines<ColumnIndex, RowIndex>,
}

impl Matrix {
    pub fn new(columns: &SparseMatrix, row_count: usize) -> Self {
        let mut lengths = vec![0; row_count];
        let all = 0..columns.line_count();
        for column in all.clone() {
            for (row, _) in columns.line(column) {
                lengths[row] += 1;
            }
        }
        let mut matrix = Self {
            rows: Lines::with_room(lengths.into_iter()),
            columns: Lines::with_room(all.clone().map(|column| columns.line_len(column) as u32)),
        };
        for column in all {
            for (row, value) in columns.line(column) {
                matrix.insert(RowIndex::new(row), ColumnIndex::new(column), value);
            }
        }
        matrix
    }

    #[inline]
    pub fn insert(&mut self, row: RowIndex, column: ColumnIndex, value: f64) {
        let (in_row, in_column) = (self.rows.spans[row].len, self.columns.spans[column].len);
        self.rows.push(
            row,
            Cell {
                index: column,
                mate: in_column,
                value,
            },
        );
        self.columns.push(
            column,
            Cell {
                index: row,
                mate: in_row,
                value,
            },
        );
    }

    /// An entry's place in its row, by a search of the shorter line.
    pub fn find(&self, row: RowIndex, column: ColumnIndex) -> Option<usize> {
        if self.rows.len(row) < self.columns.len(column) {
            self.rows.line(row).position(|entry| entry.0 == column)
        } else {
            self.columns
                .cells(column)
                .iter()
                .find(|cell| cell.index == row)
                .map(|cell| cell.mate as usize)
        }
    }

    pub fn entry(&self, row: RowIndex, column: ColumnIndex) -> f64 {
        self.find(row, column).map_or(0.0, |place| self.rows.at(row, place).1)
    }

    /// The row of a column's last entry, and its place there.
    pub fn last_of_column(&self, column: ColumnIndex) -> Option<(RowIndex, usize)> {
        self.columns
            .cells(column)
            .last()
            .map(|cell| (cell.index, cell.mate as usize))
    }

    pub fn set(&mut self, row: RowIndex, place: usize, value: f64) {
        let cell = self.rows.cell_mut(row, place as u32);
        cell.value = value;
        self.columns.cell_mut(cell.index, cell.mate).value = value;
    }

    pub fn remove(&mut self, row: RowIndex, place: usize) {
        let cell = self.rows.cells(row)[place];
        self.columns.remove(cell.index, cell.mate, &mut self.rows);
        self.rows.remove(row, place as u32, &mut self.columns);
    }
}
