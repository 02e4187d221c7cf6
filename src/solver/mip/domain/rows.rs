//! Propagation of linear rows, the objective's cutoff among them.

use std::collections::VecDeque;

use super::{Bound, Conflict, Domain, Reason};
use crate::model::SparseMatrix;
use crate::solver::activity::ActivityBound;
use crate::solver::lp::verify;
use crate::solver::program::Program;
use crate::solver::sum::{Sum, is_exact};
use crate::solver::tolerance::{FEASIBLE, HUGE_BOUND, INTEGRAL, LAST_PLACE, MAX_STEPS, rounding_error};

pub const OBJECTIVE: usize = 0;
/// A continuous column takes a new bound only if that cuts off this share of its range.
const WORTHWHILE: f64 = 0.2;
/// And at least this much.
const MIN_GAIN: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
struct Term {
    column: u32,
    /// With more slack than this, the row cannot tighten the column.
    max_activity_delta: f32,
    value: f64,
}

/// One side of a row, as `terms <= limit`.
#[derive(Clone, Copy, Debug)]
struct RowSide {
    min_activity: ActivityBound,
    limit: f64,
    max_activity_delta: f32,
    is_pending: bool,
    /// Whether all its terms are small integers, so that `min_activity` has no error.
    is_exact: bool,
}

#[derive(Clone, Debug)]
pub struct RowPropagator {
    rows: Vec<RowSide>,
    starts: Vec<usize>,
    /// By falling `max_activity_delta` within each row.
    terms: Vec<Term>,
    /// For each side of each column, the rows whose min activity it is part of.
    uses: SparseMatrix,
    pending: VecDeque<u32>,
}

impl RowPropagator {
    pub fn new(program: &Program, by_rows: &SparseMatrix) -> Self {
        let mut all = Self {
            rows: Vec::new(),
            starts: vec![0],
            terms: Vec::new(),
            uses: SparseMatrix::default(),
            pending: VecDeque::new(),
        };
        all.add(
            program,
            program.costs.iter().copied().enumerate().filter(|entry| entry.1 != 0.0),
            f64::INFINITY,
        );
        for row in 0..program.row_count() {
            for (sign, limit) in [(1.0, program.row_upper[row]), (-1.0, -program.row_lower[row])] {
                if limit.is_finite() {
                    all.add(
                        program,
                        by_rows.line(row).map(|(column, value)| (column, sign * value)),
                        limit + program.row_error(row),
                    );
                }
            }
        }
        all.uses = all.uses.transposed(2 * program.column_count());
        all
    }

    fn add(&mut self, program: &Program, entries: impl Iterator<Item = (usize, f64)>, limit: f64) {
        let start = self.terms.len();
        let mut min_activity = ActivityBound::default();
        let mut is_integral = true;
        for (column, value) in entries {
            let is_modest = |bound: f64| bound.is_infinite() || bound.abs() <= HUGE_BOUND;
            is_integral &= program.integer[column]
                && is_exact(value)
                && value.abs() <= MAX_STEPS
                && is_modest(program.lower[column])
                && is_modest(program.upper[column]);
            let share = if program.integer[column] {
                1.0 - INTEGRAL
            } else {
                1.0 - WORTHWHILE
            };
            let max_activity_delta = (share * value.abs() * (program.upper[column] - program.lower[column])) as f32;
            self.terms.push(Term {
                column: column as u32,
                max_activity_delta,
                value,
            });
            self.uses.push(2 * column + usize::from(value < 0.0), value);
            min_activity.add(
                value
                    * if value < 0.0 {
                        program.upper[column]
                    } else {
                        program.lower[column]
                    },
            );
        }
        self.uses.end_line();
        self.terms[start..].sort_by(|a, b| b.max_activity_delta.total_cmp(&a.max_activity_delta));
        self.starts.push(self.terms.len());
        self.pending.push_back(self.rows.len() as u32);
        self.rows.push(RowSide {
            min_activity,
            limit,
            max_activity_delta: self.terms.get(start).map_or(0.0, |term| term.max_activity_delta),
            is_pending: true,
            is_exact: is_integral,
        });
    }

    pub fn entry_count(&self) -> usize {
        self.terms.len()
    }

    pub fn inequality(&self, row: usize) -> (impl Iterator<Item = (usize, f64)> + Clone + '_, f64) {
        let terms = &self.terms[self.starts[row]..self.starts[row + 1]];
        (
            terms.iter().map(|term| (term.column as usize, term.value)),
            self.rows[row].limit,
        )
    }

    /// Gives the number of rows touched.
    #[inline]
    pub fn move_bound<const IS_TIGHTER: bool>(&mut self, side: u32, old: f64, new: f64) -> usize {
        for (index, value) in self.uses.line(side as usize) {
            let row = &mut self.rows[index];
            row.min_activity.remove(value * old);
            row.min_activity.add(value * new);
            if IS_TIGHTER
                && !row.is_pending
                && row.min_activity.infinite <= 1
                && (row.limit - row.min_activity.finite) < f64::from(row.max_activity_delta)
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

impl Domain {
    /// From now on, only points whose costs add up to no more than this are wanted.
    pub fn limit_objective(&mut self, limit: f64) {
        let row = &mut self.rows.rows[OBJECTIVE];
        row.limit = limit;
        if !std::mem::replace(&mut row.is_pending, true) {
            self.rows.pending.push_back(OBJECTIVE as u32);
        }
    }

    /// The bound at which a term is least.
    #[inline]
    fn near_bound(&self, column: usize, value: f64) -> f64 {
        if value > 0.0 {
            self.lower[column]
        } else {
            self.upper[column]
        }
    }

    /// Sums a row's min activity afresh. Gives its slack, and the rounding error of that.
    fn fresh_slack(&mut self, row: usize) -> (f64, f64) {
        let ((terms, limit), mut sum, mut infinite) = (self.rows.inequality(row), Sum::default(), 0);
        for (column, value) in terms {
            match self.near_bound(column, value) {
                0.0 => {}
                bound if bound.is_finite() => sum.add_term(value, bound),
                _ => infinite += 1,
            }
        }
        self.rows.rows[row].min_activity = ActivityBound::new(sum.value(), infinite);
        (-sum.minus(limit), rounding_error(verify::size_against(&sum, limit)))
    }

    /// The running activity finds the rows and columns worth a look. Unless it is exact, a fresh sum then decides.
    pub(super) fn propagate_row(&mut self, row: usize) -> Result<(), Conflict> {
        let RowSide {
            min_activity,
            limit,
            is_exact,
            ..
        } = self.rows.rows[row];
        if min_activity.infinite > 1 || !limit.is_finite() {
            return Ok(());
        }
        let mut slack = limit - min_activity.finite;
        let mut error = is_exact.then(|| rounding_error(limit.abs()));
        if error.is_none() && (min_activity.has_drifted() || (min_activity.infinite == 0 && slack < -FEASIBLE)) {
            let fresh = self.fresh_slack(row);
            (slack, error) = (fresh.0, Some(fresh.1));
        }
        let mut place = self.rows.starts[row];
        loop {
            if min_activity.infinite == 0 && error.is_some_and(|error| slack < -FEASIBLE - error) {
                assert!(self.witness().is_none(), "a conflict in row {row} cuts off the optimum");
                return Err(Conflict(Reason::Row(row as u32)));
            }
            let Some(bound) = self.next_deduction(row, &mut place, slack, error.unwrap_or(0.0)) else {
                return Ok(());
            };
            if error.is_some() {
                self.change(bound, Reason::Row(row as u32));
                place += 1;
            } else {
                let fresh = self.fresh_slack(row);
                (slack, error) = (fresh.0, Some(fresh.1));
            }
        }
    }

    /// Moves `place` on to the next term of a row that its slack bounds usefully: `x <= lower + slack / a` for `a > 0`.
    /// An integer column is rounded within the row tolerance, and a continuous one outwards by the error.
    #[inline]
    fn next_deduction(&mut self, row: usize, place: &mut usize, slack: f64, error: f64) -> Option<Bound> {
        let is_open = self.rows.rows[row].min_activity.infinite == 1;
        for at in *place..self.rows.starts[row + 1] {
            let Term {
                column,
                max_activity_delta,
                value,
            } = self.rows.terms[at];
            if f64::from(max_activity_delta) <= slack || (is_open && max_activity_delta.is_finite()) {
                break;
            }
            self.work += 1;
            let column = column as usize;
            let near = self.near_bound(column, value);
            let range = self.upper[column] - self.lower[column];
            if (is_open && near.is_finite()) || (!is_open && value.abs() * range <= slack) {
                continue;
            }
            let (base, slack) = if near.is_finite() {
                (near, slack.max(0.0))
            } else {
                (0.0, slack)
            };
            let steps = if self.integer[column] {
                ((slack + FEASIBLE + error + LAST_PLACE * slack.abs()) / value.abs()).floor()
            } else {
                let steps = (slack + error) / value.abs();
                if is_exact(steps) {
                    steps
                } else {
                    steps + LAST_PLACE * base.abs()
                }
            };
            let bound = Bound::new(column, value > 0.0, base + steps * value.signum());
            let far = if value > 0.0 {
                self.upper[column]
            } else {
                self.lower[column]
            };
            let gain = (far - bound.value) * value.signum();
            let wanted = if !range.is_finite() {
                WORTHWHILE * (1.0 + bound.value.abs())
            } else if self.integer[column] && range <= 1000.0 {
                0.5
            } else {
                WORTHWHILE * range + MIN_GAIN
            };
            if gain > wanted && bound.value.abs() < HUGE_BOUND {
                *place = at;
                return Some(bound);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bound, Domain};
    use crate::solver::program::Program;
    use crate::solver::random::Random;
    use crate::solver::testing::{INFINITY, random_integer_program};

    #[test]
    fn running_activities_are_those_of_the_bounds() {
        for seed in 0..100 {
            let (program, mut random) = (random_integer_program(seed), Random::new(seed));
            let mut domain = Domain::new(&program, &program.by_rows());
            for _ in 0..30 {
                let column = random.below(7);
                if domain.assume(Bound::branch(column, 0.5, random.below(2) == 1)).is_err() {
                    domain.backtrack(random.below(domain.depth()));
                }
                for row in 0..domain.rows.rows.len() {
                    let terms = domain.rows.inequality(row).0;
                    let fresh: f64 = terms
                        .map(|(column, value)| value * domain.near_bound(column, value))
                        .sum();
                    assert_eq!(domain.rows.rows[row].min_activity.total(), Some(fresh), "seed {seed}");
                }
            }
        }
    }

    #[test]
    fn a_choice_runs_through_the_rows_and_can_be_taken_back() {
        let rows: [(f64, &[f64], f64); 2] = [(-INFINITY, &[5.0, 2.0, 0.0], 9.0), (7.0, &[0.0, 1.0, 1.0], INFINITY)];
        let program = Program::dense(&[0.0; 3], &[(0.0, 1.0), (0.0, 4.0), (0.0, 6.0)], &rows).all_integer();
        let mut domain = Domain::new(&program, &program.by_rows());
        domain.propagate().unwrap();
        domain.assume(Bound::new(0, false, 1.0)).unwrap();
        assert_eq!(
            (&domain.lower[..], &domain.upper[..]),
            (&[1.0, 1.0, 5.0][..], &[1.0, 2.0, 6.0][..])
        );
        domain.backtrack(0);
        assert_eq!(
            (&domain.lower[..], &domain.upper[..]),
            (&[0.0, 1.0, 3.0][..], &[1.0, 4.0, 6.0][..])
        );
    }
}
