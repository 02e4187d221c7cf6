//! The optimal tableau of a model, a row or a column at a time, for the analysis.

use super::program::Program;
use super::simplex::{Simplex, Units};
use super::tolerance::PRESOLVE;
use super::{Basis, Solution};
use crate::model::{Member, Model};

/// How the basic members depend on the others. A constraint stands for its activity here.
pub(crate) struct Tableau {
    program: Program,
    simplex: Simplex,
}

impl Tableau {
    /// Takes an optimal solution and its basis.
    pub fn new(model: &Model, solution: &Solution, basis: &Basis) -> Self {
        let program = super::fixing::fixed_at(model, &solution.values);
        let mut simplex = Simplex::new(&program, Units::Balanced);
        simplex.set_basis(basis);
        simplex.take_care();
        simplex.prepare_tableau();
        Self { program, simplex }
    }

    /// The bounds under which the basis is optimal.
    pub fn bounds(&self, member: Member) -> (f64, f64) {
        match member {
            Member::Variable(column) => (self.program.lower[column], self.program.upper[column]),
            Member::Constraint(row) => (self.program.row_lower[row], self.program.row_upper[row]),
        }
    }

    /// Whether a value of this member is on one of its bounds, as far as the solver can tell.
    pub fn is_on_bound(&self, member: Member, value: f64) -> bool {
        let (lower, upper) = self.bounds(member);
        (value - lower).min(upper - value) <= PRESOLVE * (1.0 + value.abs())
    }

    /// For a basic member: its change for one more unit of each nonbasic member that is not fixed.
    pub fn row(&mut self, member: Member) -> impl Iterator<Item = (Member, f64)> + '_ {
        let n = self.program.column_count();
        self.simplex.tableau_row(number(member, n)).map(move |(variable, rate)| (member_of(variable, n), rate))
    }

    /// For a nonbasic member: the change in each basic member for one more unit of it.
    pub fn column(&mut self, member: Member) -> impl Iterator<Item = (Member, f64)> + '_ {
        let n = self.program.column_count();
        self.simplex.tableau_column(number(member, n)).map(move |(variable, rate)| (member_of(variable, n), rate))
    }
}

fn number(member: Member, column_count: usize) -> usize {
    match member {
        Member::Variable(column) => column,
        Member::Constraint(row) => column_count + row,
    }
}

fn member_of(variable: usize, column_count: usize) -> Member {
    variable.checked_sub(column_count).map_or(Member::Variable(variable), Member::Constraint)
}
