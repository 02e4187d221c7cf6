//! Reading a problem back.

use super::{Problem, checks};
use crate::base::error::Result;
use crate::model::{Kind, Member, Sense, UserConstraint, Variable};

/// A variable as the problem states it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VariableInfo<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its coefficient in the objective.
    pub cost: f64,
    /// Its lower bound, which may be minus infinity.
    pub lower: f64,
    /// Its upper bound, which may be infinity.
    pub upper: f64,
    /// The values that it may take between them.
    pub kind: Kind,
}

impl<'a> VariableInfo<'a> {
    fn of(variable: &'a Variable) -> Self {
        let &Variable {
            ref name,
            cost,
            lower,
            upper,
            kind,
            ..
        } = variable;
        Self {
            name,
            cost,
            lower,
            upper,
            kind,
        }
    }
}

/// A constraint as the problem states it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ConstraintInfo<'a> {
    /// Its name.
    pub name: &'a str,
    /// The least that its activity may be, which may be minus infinity.
    pub lower: f64,
    /// The most that its activity may be, which may be infinity.
    pub upper: f64,
}

impl<'a> ConstraintInfo<'a> {
    fn of(constraint: UserConstraint<'a>) -> Self {
        Self {
            name: constraint.name,
            lower: constraint.lower,
            upper: constraint.upper,
        }
    }
}

impl Problem {
    /// Which way the objective is to go.
    pub fn sense(&self) -> Sense {
        self.model.sense
    }

    /// The constant term of the objective.
    pub fn constant(&self) -> f64 {
        self.model.offset
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.model.variables.len() - self.view.first_column
    }

    /// The number of constraints.
    pub fn constraint_count(&self) -> usize {
        self.model.constraints.len() - self.view.first_row
    }

    /// The variable with this index.
    pub fn variable(&self, index: usize) -> Result<VariableInfo<'_>> {
        let found = self.model().variables.get(index).map(VariableInfo::of);
        found.ok_or_else(|| checks::out_of_range("variable", index, self.variable_count()))
    }

    /// The constraint with this index.
    pub fn constraint(&self, index: usize) -> Result<ConstraintInfo<'_>> {
        if index >= self.constraint_count() {
            return Err(checks::out_of_range("constraint", index, self.constraint_count()));
        }
        Ok(ConstraintInfo::of(self.model().constraint(index)))
    }

    /// The cell that a variable is, as in `Plan!B2`, if the model was made of cells.
    pub fn variable_cell(&self, index: usize) -> Result<Option<String>> {
        self.variable(index)
            .map(|_| self.origin()?.cell(Member::Variable(index)))
    }

    /// The cell that a constraint limits, if the model was made of cells and its left-hand side is one.
    pub fn constraint_cell(&self, index: usize) -> Result<Option<String>> {
        self.constraint(index)
            .map(|_| self.origin()?.cell(Member::Constraint(index)))
    }

    /// Every variable, in order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = VariableInfo<'_>> {
        self.model().variables.iter().map(VariableInfo::of)
    }

    /// Every constraint, in order.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = ConstraintInfo<'_>> {
        self.model().constraints().map(ConstraintInfo::of)
    }
}
