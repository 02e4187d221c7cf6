//! The matrix by rows, with the columns that can enter the basis at the front of each.

use crate::model::SparseMatrix;
use crate::solver::vector::{Entry, refill};

/// Pricing reads only the fronts, so basic and fixed columns cost it nothing.
#[derive(Clone, Debug, Default)]
pub struct ActiveRows {
    /// For each row: where it starts, and where its active part ends. One more start closes the last row.
    bounds: Vec<(u32, u32)>,
    entries: Vec<Entry>,
    /// For each entry here, its number in the matrix by columns, and the reverse.
    origins: Vec<u32>,
    places: Vec<u32>,
    active: Vec<bool>,
}

impl ActiveRows {
    pub fn is_built(&self) -> bool {
        !self.bounds.is_empty()
    }

    pub fn forget(&mut self) {
        self.bounds.clear();
        self.active.clear();
    }

    pub fn build(&mut self, columns: &SparseMatrix, row_count: usize, is_active: impl Fn(usize) -> bool) {
        let column_count = columns.line_count();
        self.active.clear();
        self.active.extend((0..column_count).map(is_active));
        let mut backs = vec![0u32; row_count];
        for column in 0..column_count {
            columns.slices(column).0.iter().for_each(|&row| backs[row as usize] += 1);
        }
        refill(&mut self.bounds, 1, (0, 0));
        let mut end = 0;
        for back in &mut backs {
            end += *back;
            *back = end;
            self.bounds.push((end, end));
        }
        self.entries.resize(end as usize, Entry::default());
        self.origins.resize(end as usize, 0);
        self.places.resize(end as usize, 0);
        for column in 0..column_count {
            for (origin, (row, value)) in columns.span(column).zip(columns.line(column)) {
                let place = if self.active[column] {
                    self.bounds[row].1 += 1;
                    self.bounds[row].1 - 1
                } else {
                    backs[row] -= 1;
                    backs[row]
                };
                self.entries[place as usize] = Entry::new(column, value);
                self.origins[place as usize] = origin as u32;
                self.places[origin] = place;
            }
        }
    }

    #[inline(always)]
    pub fn active_part(&self, row: usize) -> &[Entry] {
        let (start, end) = self.bounds[row];
        &self.entries[start as usize..end as usize]
    }

    #[inline]
    pub fn whole(&self, row: usize) -> &[Entry] {
        &self.entries[self.bounds[row].0 as usize..self.bounds[row + 1].0 as usize]
    }

    /// Moves a column's entries across the divide of their rows. Logicals have none, and are passed over.
    #[inline]
    pub fn set_active(&mut self, columns: &SparseMatrix, variable: usize, active: bool) {
        if self.active.get(variable).is_some_and(|&was| was != active) {
            self.toggle(columns, variable, active);
        }
    }

    fn toggle(&mut self, columns: &SparseMatrix, column: usize, active: bool) {
        self.active[column] = active;
        for (origin, &row) in columns.span(column).zip(columns.slices(column).0) {
            let end = &mut self.bounds[row as usize].1;
            let divide = if active { *end } else { *end - 1 };
            *end = if active { divide + 1 } else { divide };
            let place = std::mem::replace(&mut self.places[origin], divide);
            self.entries.swap(place as usize, divide as usize);
            self.origins.swap(place as usize, divide as usize);
            self.places[self.origins[place as usize] as usize] = place;
        }
    }
}
