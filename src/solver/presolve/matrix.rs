//! A matrix that can be read by rows and by columns while entries come and go.

use crate::model::SparseMatrix;

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    index: u32,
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
#[derive(Clone, Debug)]
pub struct Lines {
    spans: Vec<Span>,
    cells: Vec<Cell>,
}

impl Lines {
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
    pub fn len(&self, line: usize) -> usize {
        self.spans[line].len as usize
    }

    #[inline]
    fn cells(&self, line: usize) -> &[Cell] {
        let span = self.spans[line];
        &self.cells[span.start as usize..(span.start + span.len) as usize]
    }

    #[inline]
    pub fn line(&self, line: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        self.cells(line).iter().map(|cell| (cell.index as usize, cell.value))
    }

    #[inline]
    pub fn at(&self, line: usize, place: usize) -> (usize, f64) {
        let cell = self.cells(line)[place];
        (cell.index as usize, cell.value)
    }

    #[inline]
    fn cell_mut(&mut self, line: usize, place: u32) -> &mut Cell {
        &mut self.cells[(self.spans[line].start + place) as usize]
    }

    #[inline]
    fn push(&mut self, line: usize, cell: Cell) {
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
    fn remove(&mut self, line: usize, place: u32, crossing: &mut Self) {
        self.spans[line].len -= 1;
        let last = self.spans[line].len;
        if place != last {
            let moved = *self.cell_mut(line, last);
            *self.cell_mut(line, place) = moved;
            crossing.cell_mut(moved.index as usize, moved.mate).mate = place;
        }
    }
}

#[derive(Clone, Debug)]
pub struct Matrix {
    pub rows: Lines,
    pub columns: Lines,
}

impl Matrix {
    pub fn new(columns: &SparseMatrix, row_count: usize) -> Self {
        let mut lengths = vec![0; row_count];
        let all = 0..columns.line_count();
        for column in all.clone() {
            columns
                .slices(column)
                .0
                .iter()
                .for_each(|&row| lengths[row as usize] += 1);
        }
        let mut matrix = Self {
            rows: Lines::with_room(lengths.into_iter()),
            columns: Lines::with_room(all.clone().map(|column| columns.line_len(column) as u32)),
        };
        for column in all {
            columns
                .line(column)
                .for_each(|(row, value)| matrix.insert(row, column, value));
        }
        matrix
    }

    #[inline]
    pub fn insert(&mut self, row: usize, column: usize, value: f64) {
        let (in_row, in_column) = (self.rows.spans[row].len, self.columns.spans[column].len);
        self.rows.push(
            row,
            Cell {
                index: column as u32,
                mate: in_column,
                value,
            },
        );
        self.columns.push(
            column,
            Cell {
                index: row as u32,
                mate: in_row,
                value,
            },
        );
    }

    /// An entry's place in its row, by a search of the shorter line.
    pub fn find(&self, row: usize, column: usize) -> Option<usize> {
        if self.rows.len(row) < self.columns.len(column) {
            self.rows.line(row).position(|entry| entry.0 == column)
        } else {
            self.columns
                .cells(column)
                .iter()
                .find(|cell| cell.index as usize == row)
                .map(|cell| cell.mate as usize)
        }
    }

    pub fn entry(&self, row: usize, column: usize) -> f64 {
        self.find(row, column).map_or(0.0, |place| self.rows.at(row, place).1)
    }

    /// The row of a column's last entry, and its place there.
    pub fn last_of_column(&self, column: usize) -> Option<(usize, usize)> {
        self.columns
            .cells(column)
            .last()
            .map(|cell| (cell.index as usize, cell.mate as usize))
    }

    pub fn set(&mut self, row: usize, place: usize, value: f64) {
        let cell = self.rows.cell_mut(row, place as u32);
        cell.value = value;
        self.columns.cell_mut(cell.index as usize, cell.mate).value = value;
    }

    pub fn remove(&mut self, row: usize, place: usize) {
        let cell = self.rows.cells(row)[place];
        self.columns.remove(cell.index as usize, cell.mate, &mut self.rows);
        self.rows.remove(row, place as u32, &mut self.columns);
    }
}
