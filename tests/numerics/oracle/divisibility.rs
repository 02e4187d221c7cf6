//! Proofs that rows over integers have no integer point, which branching would find late or never.

use num_bigint::BigInt;
use num_traits::Zero;

use super::simplex::common_denominator;
use crate::decimal::Exact;
use crate::model::{Model, Row};

pub fn greatest_common_divisor(numbers: impl IntoIterator<Item = BigInt>) -> BigInt {
    let mut divisor = BigInt::zero();
    for mut number in numbers {
        while !number.is_zero() {
            (divisor, number) = (number.clone(), divisor % number);
        }
    }
    divisor.magnitude().clone().into()
}

/// A row with two sides, scaled to integer coefficients, with its sides rounded inwards.
struct IntegerRow {
    coefficients: Vec<BigInt>,
    lower: BigInt,
    upper: BigInt,
}

impl IntegerRow {
    fn new(model: &Model, row: &Row) -> Option<Self> {
        let (lower, upper) = (row.sides.lower.as_ref()?, row.sides.upper.as_ref()?);
        if row.terms.iter().any(|(column, _)| !model.columns[*column].is_integer) {
            return None;
        }
        let scale = common_denominator(row.terms.iter().map(|(_, coefficient)| coefficient));
        let mut coefficients = vec![BigInt::zero(); model.columns.len()];
        for (column, coefficient) in &row.terms {
            coefficients[*column] += (coefficient * &scale).to_integer();
        }
        let (lower, upper) = (
            (lower * &scale).ceil().to_integer(),
            (upper * &scale).floor().to_integer(),
        );
        Some(Self {
            coefficients,
            lower,
            upper,
        })
    }
}

/// Eliminates one equation after another by unimodular changes of the variables, whose bounds are ignored.
pub fn proves_infeasible(model: &Model) -> bool {
    let mut rows: Vec<_> = model
        .rows
        .iter()
        .filter_map(|row| IntegerRow::new(model, row))
        .collect();
    while let Some(mut row) = rows.pop() {
        let divisor = greatest_common_divisor(row.coefficients.iter().cloned());
        if divisor.is_zero() {
            if row.lower > BigInt::zero() || row.upper < BigInt::zero() {
                return true;
            }
            continue;
        }
        if Exact::new(row.lower.clone(), divisor.clone()).ceil() > Exact::new(row.upper.clone(), divisor) {
            return true;
        }
        if row.lower != row.upper {
            continue;
        }
        // Euclid's algorithm on the columns leaves the first variable alone in the equation, and so fixes it.
        for column in 1..model.columns.len() {
            while !row.coefficients[column].is_zero() {
                let quotient = &row.coefficients[0] / &row.coefficients[column];
                for IntegerRow { coefficients, .. } in rows.iter_mut().chain([&mut row]) {
                    coefficients[0] = &coefficients[0] - &quotient * &coefficients[column];
                    coefficients.swap(0, column);
                }
            }
        }
        let value = &row.lower / &row.coefficients[0];
        for other in &mut rows {
            let term = std::mem::take(&mut other.coefficients[0]) * &value;
            other.lower -= &term;
            other.upper -= &term;
        }
    }
    false
}
