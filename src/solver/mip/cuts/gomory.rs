//! Gomory mixed-integer cuts (Gomory, 1960): the mixed-integer rounding of a tableau row `e_rᵀ B⁻¹
//! A` whose basic variable is fractional.
//!
//! Each row is summed afresh from its multipliers, so that errors in them weaken the cut but cannot
//! make it wrong.

use super::knapsack::Knapsack;
use super::separator::Separator;
use crate::solver::accumulator::Accumulator;
use crate::solver::mip::relaxation::Relaxation;
use crate::solver::random::Random;
use crate::solver::tolerance::CANCELLED;
use crate::solver::vector::larger;

const MAX_ROWS: usize = 200;

/// The rows, and their factors, that add up to a tableau row.
pub type Multipliers = Vec<(usize, f64)>;

/// Those of the most fractional columns with the shortest rows.
pub fn multipliers(relaxation: &mut Relaxation, random: &mut Random) -> Vec<Multipliers> {
    let merit = |&column: &usize| {
        let fraction = relaxation.values[column] - relaxation.values[column].floor();
        let spread = fraction * (1.0 - fraction);
        (spread > 0.005 && relaxation.simplex.is_basic(column)).then(|| {
            (
                spread / relaxation.simplex.row_weight(column) * (1.0 + random.fraction()),
                column,
            )
        })
    };
    let mut columns: Vec<(f64, usize)> = relaxation.fractional.iter().filter_map(merit).collect();
    columns.sort_by(|a, b| b.0.total_cmp(&a.0));
    columns
        .iter()
        .take(MAX_ROWS)
        .map(|&(_, column)| relaxation.simplex.tableau_multipliers(column))
        .collect()
}

pub fn separate(separator: &mut Separator, tableau_rows: &[Multipliers]) {
    let mut equation = Accumulator::new(separator.values.len());
    let mut knapsack = Knapsack::default();
    let mut sizes = equation.clone();
    let limit = separator.work + 500_000 + 10 * separator.rows.entry_count();
    for multipliers in tableau_rows {
        if separator.work > limit {
            return;
        }
        let largest = multipliers.iter().map(|entry| entry.1.abs()).fold(0.0, larger);
        equation.clear();
        sizes.clear();
        for &(row, multiplier) in multipliers.iter().filter(|entry| entry.1.abs() > CANCELLED * largest) {
            separator.add_row(&mut equation, row, multiplier);
            sizes.add_line(
                separator.rows.line(row).map(|(column, value)| (column, value.abs())),
                multiplier.abs(),
            );
            separator.work += separator.rows.line_len(row);
        }
        // A term that is small only because of its variable's unit must stay.
        equation.drop_below(
            |variable| CANCELLED * sizes.get(variable).min(1.0),
            &separator.magnitudes,
        );
        for sign in [1.0, -1.0] {
            separator.cut_from(&equation, sign, &mut knapsack);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn gomory_cuts_cut_off_no_feasible_point() {
        crate::solver::mip::cuts::testing::assert_valid(super::separate);
    }
}
