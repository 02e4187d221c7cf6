//! Gathers a model from statements that may name a variable anywhere, and more than once.

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::tokens::Token;
use crate::base::error::Result;
use crate::base::limits::check_model;
use crate::base::memory;
use crate::base::memory::needs;
use crate::formats::number;
use crate::formats::sets::SetBuilder;
use crate::model::{Constraint, Model, SparseMatrix, Variable, is_coefficient};

/// A lower and an upper limit, each if it is stated.
pub(in crate::formats) type Limits = [Option<f64>; 2];

#[derive(Default)]
pub(in crate::formats) struct Builder<'a> {
    pub model: Model,
    pub sets: SetBuilder,
    /// By variable. The model takes them at the end.
    pub bounds: Vec<Limits>,
    variables: FxHashMap<&'a str, usize>,
    constraints: FxHashMap<&'a str, usize>,
    rows: SparseMatrix,
    /// The sum being read, and for each variable its place in it.
    terms: Vec<(usize, f64)>,
    places: Vec<Option<usize>>,
    /// Where variables got a negative upper bound while they had no lower one.
    negative_uppers: Vec<(usize, Token<'a>)>,
    /// For each variable, whether the objective or a constraint has it.
    is_used: Vec<bool>,
    /// Where variables got a bound before the objective or any constraint had used them.
    unused_bounded: Vec<(usize, Token<'a>)>,
    /// Where names such as `x/2` first came.
    quotients: Vec<Token<'a>>,
}

impl<'a> Builder<'a> {
    pub fn find_variable(&self, name: &str) -> Option<usize> {
        self.variables.get(name).copied()
    }

    pub fn find_constraint(&self, name: &str) -> Option<usize> {
        self.constraints.get(name).copied()
    }

    /// The variable of this name, which is added if it is new.
    pub fn variable(&mut self, name: &'a str) -> usize {
        *self.variables.entry(name).or_insert_with(|| {
            let members = self.model.variables.len() + self.model.constraints.len();
            memory::claim_step(
                name.len(),
                needs::Size {
                    members,
                    entries: self.rows.entry_count(),
                }
                .reading(),
            );
            self.model.variables.push(Variable::new(name, 0.0));
            self.bounds.push([None; 2]);
            self.is_used.push(false);
            self.places.push(None);
            self.places.len() - 1
        })
    }

    /// Adds to the sum being read.
    pub fn add_term(&mut self, cursor: &Cursor, name: Token<'a>, coefficient: f64) -> Result<()> {
        let count = self.places.len();
        let variable = self.variable(name.text);
        self.quotients
            .extend((variable == count && dividend(name.text).is_some()).then_some(name));
        let place = *self.places[variable].get_or_insert_with(|| {
            self.terms.push((variable, 0.0));
            self.terms.len() - 1
        });
        self.terms[place].1 += coefficient;
        if !is_coefficient(self.terms[place].1) {
            let message = format!(
                "the coefficient of {} is too large. Its size must be below 1e30.",
                name.described()
            );
            return Err(cursor.error(name, message));
        }
        self.check_size(cursor, name)
    }

    pub fn check_size(&self, cursor: &Cursor, token: Token) -> Result<()> {
        let members = self.model.variables.len() + self.model.constraints.len();
        check_model(members, self.rows.entry_count()).map_err(|fault| cursor.placed(token, &fault))
    }

    /// Hands over the sum that was read, and starts another.
    pub fn take_terms(&mut self) -> Vec<(usize, f64)> {
        for &(variable, _) in &self.terms {
            self.places[variable] = None;
        }
        std::mem::take(&mut self.terms)
    }

    /// Makes the sum that was read the objective. `start` is where it began.
    pub fn end_objective(&mut self, cursor: &Cursor, start: Token, constant: f64) -> Result<()> {
        if !is_coefficient(constant) {
            return Err(cursor.error(start, "the constant in this objective is too large."));
        }
        self.model.offset = constant;
        for (variable, cost) in self.take_terms() {
            (self.model.variables[variable].cost, self.is_used[variable]) = (cost, true);
        }
        Ok(())
    }

    /// Adds a constraint. `start` is where it began.
    pub fn add_constraint(
        &mut self,
        cursor: &mut Cursor,
        (label, start): (Option<Token<'a>>, Token),
        terms: Vec<(usize, f64)>,
        limits: Limits,
    ) -> Result<()> {
        check_reachable(cursor, start, limits)?;
        if let Some(label) = label
            && self
                .constraints
                .insert(label.text, self.model.constraints.len())
                .is_some()
        {
            cursor.warn(label, "names more than one constraint. All are kept.");
        }
        let (lower, upper) = (
            limits[0].unwrap_or(f64::NEG_INFINITY),
            limits[1].unwrap_or(f64::INFINITY),
        );
        memory::claim(label.map_or(0, |label| label.text.len()));
        self.model
            .constraints
            .push(Constraint::new(label.map_or("", |label| label.text), lower, upper));
        for &(variable, _) in terms.iter() {
            self.is_used[variable] = true;
        }
        self.rows.push_line(terms);
        self.check_size(cursor, start)
    }

    /// Gives a constraint the limits that are stated.
    pub fn set_limits(&mut self, cursor: &Cursor, start: Token, constraint: usize, limits: Limits) -> Result<()> {
        check_reachable(cursor, start, limits)?;
        let constraint = &mut self.model.constraints[constraint];
        constraint.lower = limits[0].unwrap_or(constraint.lower);
        constraint.upper = limits[1].unwrap_or(constraint.upper);
        Ok(())
    }

    /// Gives a variable the bounds that are stated.
    pub fn set_bounds(&mut self, cursor: &Cursor, name: Token<'a>, limits: Limits) -> Result<()> {
        check_reachable(cursor, name, limits)?;
        let variable = self.variable(name.text);
        let [lower, upper] = &mut self.bounds[variable];
        (*lower, *upper) = (limits[0].or(*lower), limits[1].or(*upper));
        if lower.is_none() && upper.is_some_and(|upper| upper < 0.0) {
            memory::reserve(&mut self.negative_uppers, 1);
            self.negative_uppers.push((variable, name));
        }
        memory::reserve(&mut self.unused_bounded, 1);
        self.unused_bounded
            .extend((!self.is_used[variable]).then_some((variable, name)));
        self.check_size(cursor, name)
    }

    /// Points out what is allowed, but more likely a slip.
    fn warn_of_slips(&self, cursor: &mut Cursor) {
        if let Some(&(_, name)) = self
            .unused_bounded
            .iter()
            .find(|&&(variable, _)| !self.is_used[variable])
        {
            cursor.warn(
                name,
                "has a bound, but is in no constraint and not in the objective. Check its spelling.",
            );
        }
        let is_quotient = |name: &&Token| dividend(name.text).is_some_and(|own| self.variables.contains_key(own));
        if let Some(&name) = self.quotients.iter().find(is_quotient) {
            cursor.warn(
                name,
                "is the name of another variable, and no division. Write a coefficient, as in 0.5 x.",
            );
        }
        let is_crossed = |variable: usize| matches!(self.bounds[variable], [None, Some(..0.0)]);
        if let Some(&(_, name)) = self.negative_uppers.iter().find(|&&(variable, _)| is_crossed(variable)) {
            cursor.warn(
                name,
                "has a negative upper bound, but keeps its lower bound 0. Give it a lower one.",
            );
        }
    }

    /// The model. A constraint without a name gets `prefix` and its position.
    pub fn finish(mut self, cursor: &mut Cursor, prefix: char) -> Model {
        self.warn_of_slips(cursor);
        for (variable, [lower, upper]) in self.model.variables.iter_mut().zip(self.bounds) {
            (variable.lower, variable.upper) = (lower.unwrap_or(0.0), upper.unwrap_or(f64::INFINITY));
        }
        for (index, constraint) in self.model.constraints.iter_mut().enumerate() {
            if constraint.name.is_empty() {
                constraint.name = format!("{prefix}{}", index + 1);
                while self.constraints.contains_key(&*constraint.name) {
                    constraint.name.push('_');
                }
            }
        }
        Model {
            columns: self.rows.transposed(self.model.variables.len()).into(),
            sets: self.sets.finish(),
            ..self.model
        }
    }
}

/// The `x` of a name such as `x/2`.
fn dividend(name: &str) -> Option<&str> {
    name.split_once('/')
        .filter(|(_, divisor)| number::parse(divisor).is_some())
        .map(|(dividend, _)| dividend)
}

fn check_reachable(cursor: &Cursor, start: Token, [lower, upper]: Limits) -> Result<()> {
    if lower.is_none_or(|lower| lower < f64::INFINITY) && upper.is_none_or(|upper| upper > f64::NEG_INFINITY) {
        return Ok(());
    }
    Err(cursor.error(
        start,
        "this would have to be infinite. Give it a limit of a size below 1e30.",
    ))
}
