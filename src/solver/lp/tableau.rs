//! The optimal tableau of a model, a row or a column at a time, for the analysis.

use crate::model::{Member, Model};
use crate::solver::decimal::is_typed;
use crate::solver::exact::Dictionary;
use crate::solver::program::Program;
use crate::solver::simplex::{Scaling, Simplex};
use crate::solver::tolerance::ON_BOUND;
use crate::solver::{Basis, BasisStatus, Solution};

/// The tableau of a model with up to this many entries is taken from rationals where doubles are in doubt.
const MAX_EXACT_ENTRIES: usize = 2000;

/// How the basic members depend on the others. A constraint stands for its activity here.
pub(crate) struct Tableau {
    program: Program,
    simplex: Simplex,
    /// Until the exact tableau has been tried.
    basis: Option<Basis>,
    exact: Option<Dictionary>,
    rates: Vec<(usize, f64)>,
}

impl Tableau {
    /// Takes an optimal solution and its basis.
    pub fn new(model: &Model, solution: &Solution, basis: &Basis) -> Self {
        let program = crate::solver::lp::fixing::fixed_at(model, &solution.values);
        let mut simplex = Simplex::new(&program, Scaling::Geometric);
        simplex.set_basis(basis);
        simplex.tighten_tolerances();
        simplex.prepare_tableau();
        let has_status =
            |(column, status): (usize, &BasisStatus)| simplex.is_basic(column) == (*status == BasisStatus::Basic);
        let is_singular = !basis.variables.iter().enumerate().all(has_status);
        // Rationals would make rates of the errors in calculated numbers.
        let is_typed =
            || (0..program.column_count()).all(|column| program.columns.slices(column).1.iter().copied().all(is_typed));
        let may_be_exact = program.columns.entry_count() <= MAX_EXACT_ENTRIES && (is_singular || is_typed());
        let mut tableau = Self {
            program,
            simplex,
            basis: may_be_exact.then(|| basis.clone()),
            exact: None,
            rates: Vec::new(),
        };
        // A basic member on its bound ends a range at once, at however small a rate it leaves the bound.
        let variables = solution.values.iter().zip(&basis.variables).enumerate();
        let constraints = solution.activities.iter().zip(&basis.constraints).enumerate();
        let mut members = (variables.map(|(column, state)| (Member::Variable(column), state)))
            .chain(constraints.map(|(row, state)| (Member::Constraint(row), state)));
        let is_degenerate =
            |(member, (&value, &status))| status == BasisStatus::Basic && tableau.is_on_bound(member, value);
        if is_singular || (members.any(is_degenerate) && tableau.program.has_few_decimals()) {
            tableau.become_exact();
        }
        tableau
    }

    fn become_exact(&mut self) {
        if let Some(basis) = self.basis.take() {
            self.exact = Dictionary::new(&self.program, &basis, &|| false).ok();
        }
    }

    fn line(&mut self, member: Member, is_row: bool) -> impl Iterator<Item = (Member, f64)> + '_ {
        let n = self.program.column_count();
        let variable = number(member, n);
        self.rates.clear();
        if self.exact.is_none() {
            if is_row {
                self.rates.extend(self.simplex.tableau_row(variable));
            } else {
                self.rates.extend(self.simplex.tableau_column(variable));
            }
            if self.basis.is_some() && self.simplex.was_delicate(is_row) {
                self.become_exact();
            }
        }
        if let Some(exact) = &self.exact {
            self.rates = if is_row {
                exact.rounded_row(variable)
            } else {
                exact.rounded_column(variable)
            };
        }
        self.rates
            .iter()
            .map(move |&(variable, rate)| (member_of(variable, n), rate))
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
        (value - lower).min(upper - value) <= ON_BOUND * (1.0 + value.abs())
    }

    /// For a basic member: its change for one more unit of each nonbasic member that is not fixed.
    pub fn row(&mut self, member: Member) -> impl Iterator<Item = (Member, f64)> + '_ {
        self.line(member, true)
    }

    /// For a nonbasic member: the change in each basic member for one more unit of it.
    pub fn column(&mut self, member: Member) -> impl Iterator<Item = (Member, f64)> + '_ {
        self.line(member, false)
    }
}

fn number(member: Member, column_count: usize) -> usize {
    match member {
        Member::Variable(column) => column,
        Member::Constraint(row) => column_count + row,
    }
}

fn member_of(variable: usize, column_count: usize) -> Member {
    variable
        .checked_sub(column_count)
        .map_or(Member::Variable(variable), Member::Constraint)
}
