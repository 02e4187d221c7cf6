//! What a solver must see of a model and its user need not: helper variables, their equations, and constants in rows.

use super::{Constraint, Member, Model, OrderedSet, SparseMatrix, Variable};
use crate::memory::{self, needs};

/// The rest of a model. In the whole, the hidden variables and constraints come first, so that the visible ones may grow.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hidden {
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
    /// A line for each hidden variable, and then one for each visible variable's part in the hidden constraints.
    columns: SparseMatrix,
    /// The constant in the left-hand side of each visible constraint, which its activity includes.
    constants: Vec<f64>,
}

impl Hidden {
    /// Gives a visible model its part of the columns of the whole, and returns the rest if there is any.
    pub fn split(
        visible: &mut Model,
        variables: Vec<Variable>,
        constraints: Vec<Constraint>,
        constants: Vec<f64>,
        whole: SparseMatrix,
    ) -> Option<Self> {
        let mut hidden = Self { variables, constraints, columns: SparseMatrix::default(), constants };
        let (width, height) = hidden.counts();
        if width == 0 && height == 0 {
            visible.columns = whole;
            return hidden.constants.iter().any(|&constant| constant != 0.0).then_some(hidden);
        }
        for column in 0..whole.line_count() {
            hidden.columns.push_line(whole.line(column).filter(|&(row, _)| column < width || row < height));
            if column >= width {
                visible
                    .columns
                    .push_line(whole.line(column).filter_map(|(row, value)| Some((row.checked_sub(height)?, value))));
            }
        }
        Some(hidden)
    }

    /// How many variables and constraints are hidden.
    pub fn counts(&self) -> (usize, usize) {
        (self.variables.len(), self.constraints.len())
    }

    /// The model to solve.
    pub fn whole(&self, visible: &Model) -> Model {
        let (width, height) = self.counts();
        let entries = self.columns.entry_count() + visible.columns.entry_count();
        let size = needs::Size { members: width + height + visible.size().members, entries };
        memory::claim(size.model() + size.matrix() + visible.name_bytes());
        let shifted = visible.constraints.iter().enumerate().map(|(row, constraint)| {
            let constant = self.constant(row);
            Constraint { lower: constraint.lower - constant, upper: constraint.upper - constant, ..constraint.clone() }
        });
        let mut columns = SparseMatrix::default();
        for column in 0..width + visible.variables.len() {
            let own = (column < self.columns.line_count()).then(|| self.columns.line(column));
            let shown = column.checked_sub(width).map(|column| visible.columns.line(column));
            columns.push_line(
                own.into_iter().flatten().chain(shown.into_iter().flatten().map(|(row, value)| (height + row, value))),
            );
        }
        let moved = |set: &OrderedSet| OrderedSet {
            members: set.members.iter().map(|&(variable, weight)| (width + variable, weight)).collect(),
            ..set.clone()
        };
        Model {
            title: visible.title.clone(),
            objective_name: visible.objective_name.clone(),
            sense: visible.sense,
            offset: visible.offset,
            variables: [&self.variables[..], &visible.variables].concat(),
            constraints: self.constraints.iter().cloned().chain(shifted).collect(),
            columns,
            sets: visible.sets.iter().map(moved).collect(),
        }
    }

    /// Whether a visible constraint has terms in hidden variables, which its own coefficients leave out.
    pub fn has_terms_in(&self, row: usize) -> bool {
        let (width, height) = self.counts();
        (0..width).any(|column| self.columns.line(column).any(|(own, _)| own == height + row))
    }

    /// The visible member that one of the whole is.
    pub fn visible_member(&self, member: Member) -> Option<Member> {
        match member {
            Member::Variable(index) => index.checked_sub(self.variables.len()).map(Member::Variable),
            Member::Constraint(index) => index.checked_sub(self.constraints.len()).map(Member::Constraint),
        }
    }

    /// An activity or a right-hand side in the whole, as that of the visible constraint. A side stays exactly a side.
    pub fn visible_level(&self, visible: &Model, row: usize, level: f64) -> f64 {
        let (Constraint { lower, upper, .. }, constant) = (&visible.constraints[row], self.constant(row));
        [*lower, *upper].into_iter().find(|side| side - constant == level).unwrap_or(level + constant)
    }

    /// The constant in the left-hand side of a visible constraint.
    pub fn constant(&self, row: usize) -> f64 {
        self.constants.get(row).copied().unwrap_or(0.0)
    }
}
