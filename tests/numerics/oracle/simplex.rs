//! The simplex method with Bland's rule, on a dense tableau of integers.
//!
//! The variables are the columns and then the rows' activities. Pivots are fraction-free: every entry is a minor of
//! the matrix, over one common denominator, so no pivot needs a greatest common divisor.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::decimal::Exact;
use crate::model::Model;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Optimal,
    Infeasible,
    Unbounded,
}

#[derive(Clone)]
pub struct Tableau {
    /// `determinant * basic[i] = sum over j of entries[i][j] * nonbasic[j]`. A last row is the objective to minimize.
    entries: Vec<Vec<BigInt>>,
    /// Always positive.
    determinant: BigInt,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// The denominator of the bounds and of `values`.
    unit: BigInt,
    lower: Vec<Option<BigInt>>,
    upper: Vec<Option<BigInt>>,
    /// The value of each nonbasic variable, by position.
    values: Vec<BigInt>,
}

/// The least positive integer whose product with each number is an integer.
pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Exact>) -> BigInt {
    let mut common = BigInt::one();
    for number in numbers {
        if !(&common % number.denom()).is_zero() {
            common *= Exact::new(common.clone(), number.denom().clone()).denom();
        }
    }
    common
}

fn scaled(number: &Exact, multiple_of_denominator: &BigInt) -> BigInt {
    number.numer() * (multiple_of_denominator / number.denom())
}

/// The costs to minimize, scaled to integers.
pub fn integer_costs(model: &Model) -> Vec<BigInt> {
    let scale = common_denominator(model.columns.iter().map(|column| &column.cost));
    let scale = if model.maximize { -scale } else { scale };
    model
        .columns
        .iter()
        .map(|column| scaled(&column.cost, &scale))
        .collect()
}

impl Tableau {
    pub fn new(model: &Model) -> Self {
        let (width, height) = (model.columns.len(), model.rows.len());
        let intervals = model
            .columns
            .iter()
            .map(|column| &column.bounds)
            .chain(model.rows.iter().map(|row| &row.sides));
        let unit = common_denominator(intervals.clone().flat_map(|ends| ends.lower.iter().chain(&ends.upper)));
        let mut scales = vec![unit.clone(); width];
        let mut entries = Vec::new();
        for row in &model.rows {
            let scale = common_denominator(row.terms.iter().map(|(_, coefficient)| coefficient));
            let mut line = vec![BigInt::zero(); width];
            for (column, coefficient) in &row.terms {
                line[*column] += scaled(coefficient, &scale);
            }
            entries.push(line);
            scales.push(scale * &unit);
        }
        entries.push(integer_costs(model));
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for (interval, scale) in intervals.zip(&scales) {
            lower.push(interval.lower.as_ref().map(|end| scaled(end, scale)));
            upper.push(interval.upper.as_ref().map(|end| scaled(end, scale)));
        }
        let values = (0..width).map(|column| lower[column].clone().or(upper[column].clone()).unwrap_or_default());
        let values = values.collect();
        let (nonbasic, basic) = ((0..width).collect(), (width..width + height).collect());
        Self {
            entries,
            determinant: BigInt::one(),
            basic,
            nonbasic,
            unit,
            lower,
            upper,
            values,
        }
    }

    /// The value of a column, not in lowest terms.
    pub fn value(&self, column: usize) -> Exact {
        if let Some(position) = self.nonbasic.iter().position(|&variable| variable == column) {
            return Exact::new_raw(self.values[position].clone(), self.unit.clone());
        }
        self.row_value(
            self.basic
                .iter()
                .position(|&variable| variable == column)
                .expect("it is basic"),
        )
    }

    /// The objective in [`integer_costs`], not in lowest terms.
    pub fn objective(&self) -> Exact {
        self.row_value(self.basic.len())
    }

    /// Moves a bound of a column to an integer, so as to cut off its present value.
    pub fn branch(&mut self, column: usize, bound: &BigInt, is_upper: bool) {
        let bound = bound * &self.unit;
        if let Some(position) = self.nonbasic.iter().position(|&variable| variable == column) {
            self.values[position] = bound.clone();
        }
        let ends = if is_upper { &mut self.upper } else { &mut self.lower };
        ends[column] = Some(bound);
    }

    pub fn solve(&mut self) -> Outcome {
        let is_crossed = self
            .lower
            .iter()
            .zip(&self.upper)
            .any(|(lower, upper)| upper.is_some() && lower > upper);
        if is_crossed || !self.make_feasible() {
            Outcome::Infeasible
        } else {
            self.minimize()
        }
    }

    /// The value of a row's basic variable, times `determinant * unit`.
    fn numerator(&self, row: usize) -> BigInt {
        self.entries[row]
            .iter()
            .zip(&self.values)
            .map(|(entry, value)| entry * value)
            .sum()
    }

    fn row_value(&self, row: usize) -> Exact {
        Exact::new_raw(self.numerator(row), &self.determinant * &self.unit)
    }

    fn bound(&self, variable: usize, is_upper: bool) -> Option<&BigInt> {
        if is_upper {
            self.upper[variable].as_ref()
        } else {
            self.lower[variable].as_ref()
        }
    }

    /// The position of the first nonbasic variable that can raise, or lower, this row.
    fn entering(&self, row: usize, raise: bool) -> Option<usize> {
        let can_move = |&position: &usize| {
            let entry = &self.entries[row][position];
            let limit = self.bound(self.nonbasic[position], entry.is_positive() == raise);
            !entry.is_zero() && limit != Some(&self.values[position])
        };
        (0..self.nonbasic.len())
            .filter(can_move)
            .min_by_key(|&position| self.nonbasic[position])
    }

    /// The bound that a row's basic variable violates, and whether it is the lower one.
    fn violated_bound(&self, row: usize) -> Option<(BigInt, bool)> {
        let (value, variable) = (self.numerator(row), self.basic[row]);
        match (&self.lower[variable], &self.upper[variable]) {
            (Some(lower), _) if value < lower * &self.determinant => Some((lower.clone(), true)),
            (_, Some(upper)) if value > upper * &self.determinant => Some((upper.clone(), false)),
            _ => None,
        }
    }

    /// The dual simplex method with no costs. It fails at a row that no variable can mend.
    fn make_feasible(&mut self) -> bool {
        loop {
            let violations = (0..self.basic.len()).filter_map(|row| Some((row, self.violated_bound(row)?)));
            let Some((row, (bound, raise))) = violations.min_by_key(|(row, _)| self.basic[*row]) else {
                return true;
            };
            let Some(position) = self.entering(row, raise) else {
                return false;
            };
            self.pivot(row, position, bound);
        }
    }

    /// The primal simplex method, from a feasible basis.
    fn minimize(&mut self) -> Outcome {
        let objective_row = self.basic.len();
        while let Some(position) = self.entering(objective_row, false) {
            let (entering, rises) = (
                self.nonbasic[position],
                self.entries[objective_row][position].is_negative(),
            );
            // Each is a step, the variable that limits it, that variable's row if it is basic, and its bound.
            let mut limits = Vec::new();
            if let Some(bound) = self.bound(entering, rises) {
                limits.push((
                    Exact::from_integer((bound - &self.values[position]).abs()),
                    entering,
                    None,
                    bound,
                ));
            }
            for (row, &variable) in self.basic.iter().enumerate() {
                let entry = &self.entries[row][position];
                if !entry.is_zero()
                    && let Some(bound) = self.bound(variable, entry.is_positive() == rises)
                {
                    let room = (bound * &self.determinant - self.numerator(row)).abs();
                    limits.push((Exact::new_raw(room, entry.abs()), variable, Some(row), bound));
                }
            }
            let Some((_, _, row, bound)) = limits.into_iter().min() else {
                return Outcome::Unbounded;
            };
            let bound = bound.clone();
            match row {
                Some(row) => self.pivot(row, position, bound),
                None => self.values[position] = bound,
            }
        }
        Outcome::Optimal
    }

    /// Exchanges a basic and a nonbasic variable, and puts the one that leaves at `bound`.
    fn pivot(&mut self, row: usize, position: usize, bound: BigInt) {
        let mut pivot_row = self.entries.remove(row);
        let pivot = pivot_row[position].clone();
        for line in &mut self.entries {
            let factor = line[position].clone();
            for (entry, pivot_entry) in line.iter_mut().zip(&pivot_row) {
                *entry = (&*entry * &pivot - &factor * pivot_entry) / &self.determinant;
            }
            line[position] = factor;
        }
        for entry in &mut pivot_row {
            *entry = -std::mem::take(entry);
        }
        pivot_row[position] = std::mem::replace(&mut self.determinant, pivot.abs());
        self.entries.insert(row, pivot_row);
        if pivot.is_negative() {
            for entry in self.entries.iter_mut().flatten() {
                *entry = -std::mem::take(entry);
            }
        }
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[position]);
        self.values[position] = bound;
    }
}
