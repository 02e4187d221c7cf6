//! Checks each kind of answer against a program's own numbers, trusting nothing that the simplex kept.

use super::Standing;
use super::program::{Program, Vertex, cost_floor};
use super::tolerance::{CANCELLED, PIVOT, VERIFIED};
use super::vector::larger;
use crate::model::SparseMatrix;

/// A sum, with the sum of its terms' sizes, against which its error is judged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    pub value: f64,
    pub size: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, term: f64) {
        self.value += term;
        self.size += term.abs();
    }

    pub fn of(terms: impl IntoIterator<Item = f64>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum
    }
}

pub fn activities(columns: &SparseMatrix, values: &[f64], row_count: usize) -> Vec<Sum> {
    let mut sums = vec![Sum::default(); row_count];
    for (column, &value) in values.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
        columns.line(column).for_each(|(row, entry)| sums[row].add(entry * value));
    }
    sums
}

#[inline]
pub fn reduced_cost(columns: &SparseMatrix, column: usize, cost: f64, duals: &[f64]) -> Sum {
    Sum::of(columns.line(column).map(|(row, entry)| -entry * duals[row]).chain([cost]))
}

fn is_within(sum: Sum, lower: f64, upper: f64) -> bool {
    let slack = VERIFIED * (1.0 + sum.size);
    sum.size.is_finite() && sum.value >= lower - slack && sum.value <= upper + slack
}

/// Whether a point meets the bounds and the rows.
pub fn is_feasible(program: &Program, values: &[f64]) -> bool {
    let rows = activities(&program.columns, values, program.row_count());
    (values.iter().enumerate())
        .all(|(column, &value)| is_within(Sum::of([value]), program.lower[column], program.upper[column]))
        && rows.iter().enumerate().all(|(row, &sum)| is_within(sum, program.row_lower[row], program.row_upper[row]))
}

/// Whether a point within the bounds meets the rows with next to no error. Large integer terms, which are exact, would
/// otherwise buy a tolerance of whole units.
pub fn is_firmly_feasible(program: &Program, values: &[f64]) -> bool {
    activities(&program.columns, values, program.row_count()).iter().enumerate().all(|(row, sum)| {
        let slack = VERIFIED + 10.0 * CANCELLED * sum.size;
        sum.value >= program.row_lower[row] - slack && sum.value <= program.row_upper[row] + slack
    })
}

/// Whether the duals prove a feasible point optimal. Duals of the wrong sign are first set to zero.
pub fn is_optimal(program: &Program, vertex: &mut Vertex) -> bool {
    let rows = activities(&program.columns, &vertex.values, program.row_count());
    for (row, dual) in vertex.duals.iter_mut().enumerate() {
        let side = if *dual > 0.0 { program.row_lower[row] } else { program.row_upper[row] };
        if !is_within(rows[row], side, side) {
            *dual = 0.0;
        }
    }
    // Small costs are judged on their own scale.
    let floor = cost_floor(program.costs.iter().copied());
    (0..program.column_count()).all(|column| {
        let cost = reduced_cost(&program.columns, column, program.costs[column], &vertex.duals);
        let side = if cost.value > 0.0 { program.lower[column] } else { program.upper[column] };
        cost.value.abs() <= VERIFIED * (floor + cost.size)
            || (vertex.basis.variables[column] != Standing::Basic
                && is_within(Sum::of([vertex.values[column]]), side, side))
    })
}

/// Whether the rows, combined by these multipliers or by their negatives, ask for more than the bounds can give.
pub fn proves_infeasibility(program: &Program, multipliers: &[f64]) -> bool {
    let largest = multipliers.iter().map(|multiplier| multiplier.abs()).fold(0.0, larger);
    [1.0, -1.0].into_iter().any(|sign| {
        let mut shortfall = Sum::default();
        let mut kept = vec![0.0; program.row_count()];
        for (row, multiplier) in multipliers.iter().map(|multiplier| sign * multiplier).enumerate() {
            let side = if multiplier > 0.0 { program.row_lower[row] } else { program.row_upper[row] };
            if side.is_finite() {
                kept[row] = multiplier;
                shortfall.add(multiplier * side);
            }
        }
        for column in 0..program.column_count() {
            let entry = reduced_cost(&program.columns, column, 0.0, &kept);
            let side = if entry.value > 0.0 { program.lower[column] } else { program.upper[column] };
            let reach: f64 = program.columns.line(column).map(|(_, value)| value.abs()).sum();
            let is_noise = entry.value.abs() <= PIVOT * entry.size + 0.1 * CANCELLED * largest * reach;
            if !is_noise || (side.abs() < 1.0 / PIVOT) {
                shortfall.add(entry.value * side);
            }
        }
        shortfall.value > 1e-3 * CANCELLED * shortfall.size
    })
}

/// If the objective falls without limit along the ray: the column that does most for that.
pub fn runaway(program: &Program, ray: &[f64]) -> Option<usize> {
    let is_open =
        |change: f64, lower: f64, upper: f64| if change > 0.0 { upper.is_infinite() } else { lower.is_infinite() };
    let kept = |(column, &change): (usize, &f64)| {
        if is_open(change, program.lower[column], program.upper[column]) { change } else { 0.0 }
    };
    let ray: Vec<f64> = ray.iter().enumerate().map(kept).collect();
    let largest = ray.iter().map(|change| change.abs()).fold(0.0, larger);
    let rows_allow = activities(&program.columns, &ray, program.row_count()).iter().enumerate().all(|(row, sum)| {
        sum.value.abs() <= PIVOT * sum.size + 0.1 * CANCELLED * largest
            || is_open(sum.value, program.row_lower[row], program.row_upper[row])
    });
    let gain = |column: usize| program.costs[column] * ray[column];
    let slope = Sum::of((0..ray.len()).map(gain));
    (0..ray.len())
        .min_by(|&a, &b| gain(a).total_cmp(&gain(b)))
        .filter(|_| rows_allow && slope.value < -CANCELLED * slope.size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Basis;

    const INFINITY: f64 = f64::INFINITY;

    #[test]
    fn a_feasible_point_needs_the_right_duals_to_be_optimal() {
        let program = Program::dense(&[1.0, 2.0], &[(0.0, INFINITY); 2], &[(3.0, &[1.0, 1.0], INFINITY)]);
        let is_proved = |values: [f64; 2], dual: f64| {
            let variables = values.map(|value| if value > 0.0 { Standing::Basic } else { Standing::AtLower }).to_vec();
            let basis = Basis { variables, constraints: vec![Standing::AtLower] };
            is_feasible(&program, &values)
                && is_optimal(&program, &mut Vertex { values: values.to_vec(), duals: vec![dual], basis })
        };
        assert!(is_proved([3.0, 0.0], 1.0));
        assert!(!is_proved([0.0, 3.0], 2.0) && !is_proved([4.0, 0.0], 1.0) && !is_proved([2.9, 0.0], 1.0));
    }

    #[test]
    fn multipliers_prove_only_a_true_conflict() {
        let with_cap = |cap| {
            Program::dense(
                &[0.0; 2],
                &[(0.0, INFINITY); 2],
                &[(3.0, &[1.0, 1.0], INFINITY), (-INFINITY, &[1.0, 2.0], cap)],
            )
        };
        assert!(proves_infeasibility(&with_cap(2.0), &[-1.0, 1.0]));
        assert!(!proves_infeasibility(&with_cap(2.0), &[1.0, 0.0]));
        assert!(!proves_infeasibility(&with_cap(3.0), &[-1.0, 1.0]));
    }

    #[test]
    fn a_ray_must_gain_and_stay_feasible() {
        let program = Program::dense(&[0.0, -1.0], &[(0.0, INFINITY); 2], &[(-INFINITY, &[-1.0, 1.0], 5.0)]);
        assert_eq!(runaway(&program, &[1.0, 1.0]), Some(1));
        assert_eq!(runaway(&program, &[0.0, 1.0]), None);
        assert_eq!(runaway(&program, &[1.0, 0.0]), None);
    }
}
