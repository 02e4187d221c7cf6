//! Counts reduction candidates in one pass, to tell whether presolve would pay for its copies of
//! the matrix.

use crate::solver::activity::{Activity, term_range};
use crate::solver::program::Program;

/// Presolve runs if one in this many rows, or columns, looks reducible.
const RAREST: usize = 50;

#[derive(Clone, Copy, Default)]
struct RowSummary {
    activity: Activity,
    positive: u32,
    negative: u32,
}

pub fn is_promising(program: &Program) -> bool {
    let mut rows = vec![RowSummary::default(); program.row_count()];
    let mut leads = 0;
    for column in 0..program.column_count() {
        let (cost, lower, upper) = (program.costs[column], program.lower[column], program.upper[column]);
        let mut is_held_down = cost > 0.0;
        let mut is_held_up = cost < 0.0;
        let mut is_in_equation = false;
        for (index, value) in program.columns.line(column) {
            let row = &mut rows[index];
            let sides = (program.row_lower[index], program.row_upper[index]);
            row.activity.add(term_range(value, lower, upper));
            row.positive += u32::from(value > 0.0);
            row.negative += u32::from(value < 0.0);
            let (floor, ceiling) = if value > 0.0 { sides } else { (sides.1, sides.0) };
            is_held_up |= floor.is_finite();
            is_held_down |= ceiling.is_finite();
            is_in_equation |= sides.0 == sides.1;
        }
        let is_slack = program.columns.line_len(column) == 1 && (cost == 0.0 || is_in_equation);
        let is_defined = is_in_equation && lower.is_infinite() && upper.is_infinite();
        leads += usize::from(lower == upper || !is_held_down || !is_held_up || is_slack || is_defined);
        if RAREST * leads >= program.column_count() {
            return true;
        }
    }
    let is_lead = |(index, row): &(usize, &RowSummary)| {
        let (lower, upper, len) = (
            program.row_lower[*index],
            program.row_upper[*index],
            row.positive + row.negative,
        );
        let least = row.activity.min.total().unwrap_or(f64::NEG_INFINITY);
        let most = row.activity.max.total().unwrap_or(f64::INFINITY);
        let is_total = lower == upper && (len == 2 || row.positive == 1 || row.negative == 1);
        len <= 1 || is_total || (least >= lower && most <= upper) || least >= upper || most <= lower
    };
    RAREST * rows.iter().enumerate().filter(is_lead).count() >= rows.len()
}

#[cfg(test)]
mod tests {
    use super::is_promising;
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_plain_product_mix_goes_without_presolve() {
        let with_row = |row: (f64, &[f64], f64)| {
            Program::dense(
                &[-3.0, -2.0, -1.0],
                &[POSITIVE; 3],
                &[(-INFINITY, &[1.0, 2.0, 3.0], 9.0), row],
            )
        };
        assert!(!is_promising(&with_row((-INFINITY, &[3.0, 1.0, 1.0], 7.0))));
        assert!(is_promising(&with_row((-INFINITY, &[3.0, 0.0, 0.0], 7.0))));
        assert!(is_promising(&with_row((0.0, &[1.0, 1.0, -1.0], 0.0))));
    }
}
