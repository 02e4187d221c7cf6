//! All integer solutions of a system of equations, as one solution and a basis of the kernel lattice.
//!
//! Unimodular column operations bring the system to the triangular shape of Hermite's normal form, a row at a time.
//! The basis is reduced after each row, which keeps the numbers small.

use super::equations::Equation;
use super::integers::{dot, subtract};
use super::lll::{Metric, Reduction};
use crate::solver::program::Program;
use crate::solver::watch::Watch;

/// The points `origin + sum of y[k] * basis[k]` for integer `y`. Continuous columns have zeros throughout.
#[derive(Clone, Debug)]
pub struct Lattice {
    pub origin: Vec<i128>,
    pub basis: Vec<Vec<i128>>,
}

/// Why there is no lattice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The equations have no integer solution.
    Infeasible,
    /// A number overflowed, or a stop was requested.
    Abandoned,
}

impl Lattice {
    /// The settings of the integer columns that meet the equations and keep the fixed columns fixed.
    pub fn new(program: &Program, equations: &[Equation], watch: &Watch) -> Result<Self, Failure> {
        let n = program.column_count();
        let mut lattice = Self {
            origin: vec![0; n],
            basis: Vec::new(),
        };
        for column in (0..n).filter(|&column| program.integer[column]) {
            if program.lower[column] == program.upper[column] {
                lattice.origin[column] = program.lower[column] as i128;
            } else {
                lattice
                    .basis
                    .push((0..n).map(|other| i128::from(other == column)).collect());
            }
        }
        let metric = Metric::euclidean(n);
        let zero = vec![0.0; n];
        let mut reduction = Reduction::new(&metric, watch);
        for equation in equations {
            if !lattice.restrict(equation).ok_or(Failure::Abandoned)? {
                return Err(Failure::Infeasible);
            }
            reduction.reduce(&mut lattice, &zero).ok_or(Failure::Abandoned)?;
        }
        Ok(lattice)
    }

    /// Keeps the points that meet an equation, and tells whether there are any.
    ///
    /// Euclid's algorithm on the products `entries·basis[k]` leaves one vector whose product is their greatest common
    /// divisor. The equation fixes its multiplier, and the other vectors span the kernel.
    fn restrict(&mut self, equation: &Equation) -> Option<bool> {
        let residual = equation.side.checked_sub(dot(&equation.entries, &self.origin)?)?;
        let mut products: Vec<i128> = self
            .basis
            .iter()
            .map(|vector| dot(&equation.entries, vector))
            .collect::<Option<_>>()?;
        loop {
            let nonzero: Vec<usize> = (0..products.len()).filter(|&k| products[k] != 0).collect();
            let Some(&pivot) = nonzero.iter().min_by_key(|&&k| products[k].unsigned_abs()) else {
                return Some(residual == 0);
            };
            let vector = self.basis[pivot].clone();
            let divisor = products[pivot];
            if nonzero.len() == 1 {
                self.basis.remove(pivot);
                subtract(&mut self.origin, residual.checked_div(divisor)?.checked_neg()?, &vector)?;
                return Some(residual % divisor == 0);
            }
            for k in nonzero.into_iter().filter(|&k| k != pivot) {
                subtract(&mut self.basis[k], products[k].checked_div(divisor)?, &vector)?;
                products[k] %= divisor;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::testing::{POSITIVE, with_watch};

    fn solutions(system: &[([i128; 3], i128)]) -> Result<Lattice, Failure> {
        let program = Program::dense(&[0.0; 3], &[POSITIVE; 3], &[]).all_integer();
        let equations: Vec<_> = system
            .iter()
            .map(|&(entries, side)| Equation {
                entries: entries.into(),
                side,
            })
            .collect();
        with_watch(|watch| Lattice::new(&program, &equations, watch))
    }

    #[test]
    fn two_equations_in_three_columns_leave_the_primitive_cross_product() {
        let system = [([417, 3119, 2203], 4_466_570), ([1877, 0, 2941], 9_649_690)];
        let lattice = solutions(&system).unwrap();
        assert!(
            system
                .iter()
                .all(|(entries, side)| dot(entries, &lattice.origin) == Some(*side))
        );
        let sign = lattice.basis[0][0].signum();
        assert_eq!(
            lattice.basis,
            [[9_172_979, 2_908_634, -5_854_363].map(|entry| sign * entry)]
        );
    }

    #[test]
    fn equations_that_disagree_on_a_parity_have_no_solution() {
        assert_eq!(
            solutions(&[([1, 2, 0], 5), ([1, 0, 2], 8)]).unwrap_err(),
            Failure::Infeasible
        );
        assert_eq!(
            solutions(&[([1, 1, 0], 5), ([2, 2, 0], 11)]).unwrap_err(),
            Failure::Infeasible
        );
        assert_eq!(solutions(&[([1, 1, 0], 5), ([2, 2, 0], 10)]).unwrap().basis.len(), 2);
    }
}
