//! The true answer to a small model, by branch and bound in exact arithmetic. It shares no code with the solver.

mod divisibility;
mod simplex;
mod tests;

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::decimal::{Exact, double};
use crate::model::Model;
use divisibility::greatest_common_divisor;
use simplex::{Outcome, Tableau, integer_costs};

/// Branch and bound need not end if integers are unbounded.
const NODE_LIMIT: usize = 20_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Optimum {
    pub objective: Exact,
    pub point: Vec<Exact>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Truth {
    Optimal(Optimum),
    Infeasible,
    Unbounded,
    /// The search reached its node limit.
    Undecided,
}

impl fmt::Display for Truth {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Optimal(optimum) => write!(formatter, "optimal at {}", double(&optimum.objective)),
            Self::Infeasible => formatter.write_str("infeasible"),
            Self::Unbounded => formatter.write_str("unbounded"),
            Self::Undecided => formatter.write_str("undecided"),
        }
    }
}

pub fn solve(model: &Model) -> Truth {
    if divisibility::proves_infeasible(model) {
        return Truth::Infeasible;
    }
    let mut root = Tableau::new(model);
    match root.solve() {
        Outcome::Optimal => search(model, root),
        Outcome::Infeasible => Truth::Infeasible,
        // With rational data, a feasible model whose relaxation is unbounded is itself unbounded.
        Outcome::Unbounded => match solve(&model.without_objective()) {
            Truth::Optimal(_) => Truth::Unbounded,
            truth => truth,
        },
    }
}

/// The number of which every integer point's objective, in [`integer_costs`], is a multiple.
fn objective_step(model: &Model) -> Option<BigInt> {
    let is_on_integers = model
        .columns
        .iter()
        .all(|column| column.is_integer || column.cost.is_zero());
    is_on_integers.then(|| greatest_common_divisor(integer_costs(model)).max(BigInt::one()))
}

/// Takes the node of the best bound first, and the oldest among equals. So the first integer point is optimal.
fn search(model: &Model, root: Tableau) -> Truth {
    let step = objective_step(model);
    let bound_of = |node: &Tableau| {
        let objective = node.objective();
        match &step {
            Some(step) => Exact::new_raw(objective.numer().clone(), objective.denom() * step).ceil(),
            None => objective,
        }
    };
    let mut open = BTreeMap::from([((bound_of(&root), 0), root)]);
    let mut nodes = 0;
    // Narrow columns are branched on first, since a switch decides more than a count.
    let mut integers: Vec<_> = (0..model.columns.len())
        .filter(|&column| model.columns[column].is_integer)
        .collect();
    integers.sort_by_key(|&column| {
        let (lower, upper) = model.columns[column].bounds.doubles();
        (upper - lower) as u64
    });
    while let Some((_, node)) = open.pop_first() {
        let mut values = integers.iter().map(|&column| (column, node.value(column)));
        let Some((column, value)) = values.find(|(_, value)| !(value.numer() % value.denom()).is_zero()) else {
            let point: Vec<_> = (0..model.columns.len())
                .map(|column| node.value(column).reduced())
                .collect();
            return Truth::Optimal(Optimum {
                objective: model.objective(&point),
                point,
            });
        };
        if nodes >= NODE_LIMIT {
            return Truth::Undecided;
        }
        for (bound, is_upper) in [(value.floor(), true), (value.ceil(), false)] {
            let mut child = node.clone();
            child.branch(column, bound.numer(), is_upper);
            nodes += 1;
            if child.solve() == Outcome::Optimal {
                open.insert((bound_of(&child), nodes), child);
            }
        }
    }
    Truth::Infeasible
}
