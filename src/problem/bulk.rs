//! Adding many variables or constraints, either all of them or none.

use super::change::name_or_default;
use super::{Problem, checks};
use crate::error::Result;

impl Problem {
    /// Adds a variable for each cost and pair of bounds, and returns the index of the first.
    pub(crate) fn add_variables(&mut self, costs: &[f64], lower: &[f64], upper: &[f64]) -> Result<usize> {
        let first = self.variable_count();
        for (offset, &cost) in costs.iter().enumerate() {
            let name = name_or_default("", 'x', first + offset);
            checks::finite(cost, format_args!("the cost of {name}"))?;
            checks::bounds(lower[offset], upper[offset], &name)?;
        }
        for (offset, &cost) in costs.iter().enumerate() {
            self.add_variable("", cost, lower[offset], upper[offset])?;
        }
        Ok(first)
    }

    /// Adds a constraint for each pair of sides, whose terms `row` gives, and returns the index of the first.
    pub(crate) fn add_constraints(
        &mut self,
        row: impl Fn(usize) -> Vec<(usize, f64)>,
        lower: &[f64],
        upper: &[f64],
    ) -> Result<usize> {
        let first = self.constraint_count();
        for offset in 0..lower.len() {
            let name = name_or_default("", 'c', first + offset);
            checks::bounds(lower[offset], upper[offset], &name)?;
            checks::terms(&row(offset), &name, "variable", self.variable_count())?;
        }
        for offset in 0..lower.len() {
            self.add_constraint("", &row(offset), lower[offset], upper[offset])?;
        }
        Ok(first)
    }
}
