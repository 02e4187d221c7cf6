//! What the value of a binary column implies for other columns: the clique table, and variable
//! bounds.

use super::domain::Domain;
use crate::model::SparseMatrix;
use crate::solver::activity::term_range;
use crate::solver::program::Program;
use crate::solver::sum::Sum;
use crate::solver::tolerance::row_tolerance;

/// The most variable bounds kept for one side of a column.
const MAX_VARIABLE_BOUNDS: usize = 24;

/// Twice a binary column, plus the value that it is said to have.
pub type Literal = u32;

pub fn literal(column: usize, value: bool) -> Literal {
    2 * column as u32 + u32::from(value)
}

/// A bound of `base + slope * indicator` on some column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VariableBound {
    pub indicator: usize,
    pub base: f64,
    pub slope: f64,
}

impl VariableBound {
    pub fn at(&self, values: &[f64]) -> f64 {
        self.base + self.slope * values[self.indicator]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Implications {
    /// Sets of literals of which at most one is true.
    pub cliques: Vec<Box<[Literal]>>,
    /// For each literal, the cliques that it is in.
    pub memberships: Vec<Vec<u32>>,
    /// For each column, its lower variable bounds and its upper ones.
    pub variable_bounds: Vec<[Vec<VariableBound>; 2]>,
}

impl Implications {
    /// Those that single rows state.
    pub fn new(program: &Program, by_rows: &SparseMatrix, domain: &Domain) -> Self {
        let n = program.column_count();
        let mut found = Self {
            cliques: Vec::new(),
            memberships: vec![Vec::new(); 2 * n],
            variable_bounds: vec![Default::default(); n],
        };
        for row in 0..program.row_count() {
            for (sign, limit) in [(1.0, program.row_upper[row]), (-1.0, -program.row_lower[row])] {
                let terms = by_rows.line(row).map(|(column, value)| (column, sign * value));
                if limit.is_finite() {
                    let limit = limit + program.row_error(row);
                    found.read_clique(terms.clone(), limit, domain);
                    found.read_variable_bound(terms, limit, domain);
                }
            }
        }
        found
    }

    /// The heaviest binaries of a row, as long as no two of them fit together.
    fn read_clique(&mut self, terms: impl Iterator<Item = (usize, f64)> + Clone, limit: f64, domain: &Domain) {
        let min_term = |(column, value): (usize, f64)| term_range(value, domain.lower[column], domain.upper[column]).0;
        let min_activity = Sum::of(terms.clone().map(min_term));
        let room = -min_activity.minus(limit) + row_tolerance(2.0 * (min_activity.size + limit.abs()));
        let binaries = terms.filter(|term| domain.is_binary(term.0));
        let mut weights: Vec<_> = binaries
            .map(|(column, value)| (value.abs(), literal(column, value > 0.0)))
            .collect();
        weights.sort_by(|a, b| b.0.total_cmp(&a.0));
        let pairs = weights
            .windows(2)
            .take_while(|pair| pair[0].0 + pair[1].0 > room)
            .count();
        if pairs > 0 {
            self.add_clique(weights[..=pairs].iter().map(|weight| weight.1).collect());
        }
    }

    fn read_variable_bound(&mut self, terms: impl ExactSizeIterator<Item = (usize, f64)>, limit: f64, domain: &Domain) {
        if terms.len() != 2 {
            return;
        }
        let pair: Vec<_> = terms.collect();
        for ((column, value), (indicator, weight)) in [(pair[0], pair[1]), (pair[1], pair[0])] {
            if domain.integer[indicator]
                && !domain.is_binary(column)
                && (domain.is_binary(indicator) || !domain.integer[column])
            {
                self.add_variable_bound(
                    column,
                    value > 0.0,
                    VariableBound {
                        indicator,
                        base: limit / value,
                        slope: -weight / value,
                    },
                );
            }
        }
    }

    pub fn add_clique(&mut self, literals: Box<[Literal]>) {
        for &literal in literals.iter() {
            self.memberships[literal as usize].push(self.cliques.len() as u32);
        }
        self.cliques.push(literals);
    }

    /// Of two variable bounds to the same indicator, keeps the one that is tighter at zero and at one.
    pub fn add_variable_bound(&mut self, column: usize, is_upper: bool, variable_bound: VariableBound) {
        let variable_bounds = &mut self.variable_bounds[column][usize::from(is_upper)];
        let sign = if is_upper { 1.0 } else { -1.0 };
        match variable_bounds
            .iter()
            .position(|old| old.indicator == variable_bound.indicator)
        {
            Some(place) => {
                let at_zero = sign * (variable_bound.base - variable_bounds[place].base);
                let slope = sign * (variable_bound.slope - variable_bounds[place].slope);
                if at_zero <= 0.0 && at_zero + slope <= 0.0 {
                    variable_bounds[place] = variable_bound;
                }
            }
            None if variable_bounds.len() < MAX_VARIABLE_BOUNDS => variable_bounds.push(variable_bound),
            None => {}
        }
    }

    /// The literals that cannot be true along with this one, perhaps with repeats.
    pub fn neighbours(&self, literal: Literal) -> impl Iterator<Item = Literal> + '_ {
        let cliques = self.memberships[literal as usize]
            .iter()
            .map(|&clique| &self.cliques[clique as usize]);
        cliques.flatten().copied().filter(move |&other| other != literal)
    }
}
