//! Propagation of linear rows, the objective's cutoff among them.

use std::collections::VecDeque;

use super::{Bound, Conflict, Domain, Reason};
use crate::model::SparseMatrix;
use crate::solver::activity::Extreme;
use crate::solver::program::Program;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL};

const OBJECTIVE: usize = 0;
/// A continuous column takes a new bound only if that cuts off this share of its range.
const WORTHWHILE: f64 = 0.2;

#[derive(Clone, Copy, Debug)]
struct Term {
    column: u32,
    /// With more slack than this, the row cannot tighten the column.
    sway: f32,
    value: f64,
}

/// One side of a row, as `terms <= limit`.
#[derive(Clone, Copy, Debug)]
struct Row {
    least: Extreme,
    limit: f64,
    sway: f32,
    is_pending: bool,
}

#[derive(Clone, Debug)]
pub struct Rows {
    rows: Vec<Row>,
    starts: Vec<usize>,
    /// By falling sway within each row.
    terms: Vec<Term>,
    /// For each side of each column, the rows whose least activity it is part of.
    uses: SparseMatrix,
    pending: VecDeque<u32>,
}

impl Rows {
    pub fn new(program: &Program, by_rows: &SparseMatrix) -> Self {
        let mut all = Self {
            rows: Vec::new(),
            starts: vec![0],
            terms: Vec::new(),
            uses: SparseMatrix::default(),
            pending: VecDeque::new(),
        };
        all.add(program, program.costs.iter().copied().enumerate().filter(|entry| entry.1 != 0.0), f64::INFINITY);
        for row in 0..program.row_count() {
            for (sign, limit) in [(1.0, program.row_upper[row]), (-1.0, -program.row_lower[row])] {
                if limit.is_finite() {
                    all.add(program, by_rows.line(row).map(|(column, value)| (column, sign * value)), limit);
                }
            }
        }
        all.uses = all.uses.transposed(2 * program.column_count());
        all
    }

    fn add(&mut self, program: &Program, entries: impl Iterator<Item = (usize, f64)>, limit: f64) {
        let (start, mut least) = (self.terms.len(), Extreme::default());
        for (column, value) in entries {
            let share = if program.integer[column] { 1.0 - INTEGRAL } else { 1.0 - WORTHWHILE };
            let sway = (share * value.abs() * (program.upper[column] - program.lower[column])) as f32;
            self.terms.push(Term { column: column as u32, sway, value });
            self.uses.push(2 * column + usize::from(value < 0.0), value);
            least.add(value * if value < 0.0 { program.upper[column] } else { program.lower[column] });
        }
        self.uses.end_line();
        self.terms[start..].sort_by(|a, b| b.sway.total_cmp(&a.sway));
        self.starts.push(self.terms.len());
        self.pending.push_back(self.rows.len() as u32);
        self.rows.push(Row {
            least,
            limit,
            sway: self.terms.get(start).map_or(0.0, |term| term.sway),
            is_pending: true,
        });
    }

    pub fn entry_count(&self) -> usize {
        self.terms.len()
    }

    pub fn inequality(&self, row: usize) -> (impl Iterator<Item = (usize, f64)> + Clone + '_, f64) {
        let terms = &self.terms[self.starts[row]..self.starts[row + 1]];
        (terms.iter().map(|term| (term.column as usize, term.value)), self.rows[row].limit)
    }

    /// Gives the number of rows touched.
    #[inline]
    pub fn move_bound<const IS_TIGHTER: bool>(&mut self, side: u32, old: f64, new: f64) -> usize {
        for (index, value) in self.uses.line(side as usize) {
            let row = &mut self.rows[index];
            row.least.remove(value * old);
            row.least.add(value * new);
            if IS_TIGHTER
                && !row.is_pending
                && row.least.infinite <= 1
                && (row.limit - row.least.finite) < f64::from(row.sway)
            {
                row.is_pending = true;
                self.pending.push_back(index as u32);
            }
        }
        self.uses.line_len(side as usize)
    }

    pub fn next_pending(&mut self) -> Option<usize> {
        let row = self.pending.pop_front()? as usize;
        self.rows[row].is_pending = false;
        Some(row)
    }

    pub fn clear_pending(&mut self) {
        while self.next_pending().is_some() {}
    }
}

/// By how much a row may pass its limit before that counts.
pub fn allowance(limit: f64) -> f64 {
    INTEGRAL + 1e-10 * limit.abs()
}

impl Domain {
    /// From now on, only points whose costs add up to no more than this are wanted.
    pub fn limit_objective(&mut self, limit: f64) {
        let row = &mut self.rows.rows[OBJECTIVE];
        row.limit = limit;
        if !std::mem::replace(&mut row.is_pending, true) {
            self.rows.pending.push_back(OBJECTIVE as u32);
        }
    }

    pub(super) fn propagate_row(&mut self, row: usize) -> Result<(), Conflict> {
        let near_bound = |domain: &Self, column: usize, value: f64| {
            if value > 0.0 { domain.lower[column] } else { domain.upper[column] }
        };
        if self.rows.rows[row].least.has_drifted() {
            let mut least = Extreme::default();
            self.rows.inequality(row).0.for_each(|(column, value)| least.add(value * near_bound(self, column, value)));
            self.rows.rows[row].least = least;
        }
        let Row { least, limit, .. } = self.rows.rows[row];
        let allowance = allowance(limit.abs() + least.finite.abs());
        let slack = limit - least.finite;
        if least.infinite > 1 || !limit.is_finite() {
            return Ok(());
        } else if least.infinite == 0 && slack < -allowance {
            return Err(Conflict(Reason::Row(row as u32)));
        }
        for place in self.rows.starts[row]..self.rows.starts[row + 1] {
            let Term { column, sway, value } = self.rows.terms[place];
            if f64::from(sway) <= slack || (least.infinite == 1 && sway.is_finite()) {
                break;
            }
            self.work += 1;
            let column = column as usize;
            let (near, range) = (near_bound(self, column, value), self.upper[column] - self.lower[column]);
            if least.infinite == 1 && near.is_finite() || least.infinite == 0 && value.abs() * range <= slack {
                continue;
            }
            let (base, slack) = if near.is_finite() { (near, slack.max(0.0)) } else { (0.0, slack) };
            let steps = if self.integer[column] {
                ((slack + allowance) / value.abs() + INTEGRAL).floor()
            } else {
                slack / value.abs()
            };
            let bound = Bound::new(column, value > 0.0, base + steps * value.signum());
            let far = if value > 0.0 { self.upper[column] } else { self.lower[column] };
            let gain = (far - bound.value) * value.signum();
            let wanted = match range.is_finite() {
                true if self.integer[column] && range <= 1000.0 => 0.5,
                true => WORTHWHILE * range + 1e-4,
                false => WORTHWHILE * (1.0 + bound.value.abs()),
            };
            if gain > wanted && bound.value.abs() < HUGE_BOUND {
                self.change(bound, Reason::Row(row as u32));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bound, Domain};
    use crate::solver::program::Program;
    use crate::solver::testing::INFINITY;

    #[test]
    fn a_choice_runs_through_the_rows_and_can_be_taken_back() {
        let rows: [(f64, &[f64], f64); 2] = [(-INFINITY, &[5.0, 2.0, 0.0], 9.0), (7.0, &[0.0, 1.0, 1.0], INFINITY)];
        let program = Program::dense(&[0.0; 3], &[(0.0, 1.0), (0.0, 4.0), (0.0, 6.0)], &rows).whole();
        let mut domain = Domain::new(&program, &program.by_rows());
        domain.propagate().unwrap();
        domain.assume(Bound::new(0, false, 1.0)).unwrap();
        assert_eq!((&domain.lower[..], &domain.upper[..]), (&[1.0, 1.0, 5.0][..], &[1.0, 2.0, 6.0][..]));
        domain.backtrack(0);
        assert_eq!((&domain.lower[..], &domain.upper[..]), (&[0.0, 1.0, 3.0][..], &[1.0, 4.0, 6.0][..]));
    }
}
