//! Functions from arrays to arrays.

use super::{Call, Function, general};
use crate::formula::array::{Array, Operand};
use crate::formula::fault::{Calculated, VALUE, fail};
use crate::formula::linear::Sum;
use crate::formula::value::Scalar;

const EMPTY: &str = "#CALC!";

pub(super) static FUNCTIONS: &[Function] = &[
    general("TRANSPOSE", 1, "a", |call| {
        let array = call.array(0)?;
        build((array.width, array.height), |row, column| {
            array.get(column, row).clone()
        })
    }),
    general("MMULT", 2, "aa", matrix_product),
    general("FILTER", 2, "aar", filter),
    general("SEQUENCE", 1, "vvvv", |call| {
        let (height, width) = (call.number_or(0, 1.0)? as usize, call.number_or(1, 1.0)? as usize);
        let (start, step) = (call.number_or(2, 1.0)?, call.number_or(3, 1.0)?);
        build((height, width), |row, column| {
            (start + step * (row * width + column) as f64).into()
        })
    }),
];

fn build((height, width): (usize, usize), value: impl FnMut(usize, usize) -> Scalar) -> Calculated<Operand> {
    if height == 0 || width == 0 {
        fail(EMPTY)
    } else {
        Array::build((height, width), height, value).map(Operand::from)
    }
}

fn matrix_product(call: &mut Call) -> Calculated<Operand> {
    let (left, right) = (call.array(0)?, call.array(1)?);
    if let Some(other) = left
        .stored()
        .iter()
        .chain(right.stored())
        .find(|value| !value.is_numeric())
    {
        return other.constant().and(fail(VALUE));
    }
    if left.width != right.height {
        return fail(VALUE);
    }
    Array::check_size(left.height, right.width)?;
    call.calculator.budget.spend(left.len() as u64 * right.width as u64)?;
    call.calculator
        .build_within_budget((left.height, right.width), left.height, |calculator, row, column| {
            let mut sum = Sum::default();
            let add = |inner| calculator.add_product(&mut sum, left.get(row, inner), right.get(inner, column), 1.0);
            (0..left.width).try_for_each(add).and_then(|()| sum.finish()).into()
        })
}

fn filter(call: &mut Call) -> Calculated<Operand> {
    let array = call.array(0)?;
    let tests = call.array(1)?;
    let by_rows = tests.shape() == (array.height, 1);
    if !by_rows && tests.shape() != (1, array.width) {
        return fail(VALUE);
    }
    let mut kept = Vec::new();
    for (position, (test, count)) in tests.counted().enumerate() {
        if test.truth()? {
            kept.extend(position..position + count);
        }
    }
    if kept.is_empty() && call.is_given(2) {
        Ok(call.operand(2).clone())
    } else if by_rows {
        build((kept.len(), array.width), |row, column| {
            array.get(kept[row], column).clone()
        })
    } else {
        build((array.height, kept.len()), |row, column| {
            array.get(row, kept[column]).clone()
        })
    }
}
