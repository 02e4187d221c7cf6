//! Choices, truth values, and questions about a value's kind.

use super::{Call, Function, general, give};
use crate::formula::array::{Array, Operand};
use crate::formula::fault::{Calculated, MISSING, VALUE, fail};
use crate::formula::value::Scalar;

pub(super) static FUNCTIONS: &[Function] = &[
    general("IF", 2, "vcc", |call| {
        if call.truth(0)? {
            pass(call, 1)
        } else if call.count() == 2 {
            give(false)
        } else {
            pass(call, 2)
        }
    }),
    general("IFS", 2, "*vc", |call| {
        for position in (0..call.count() - 1).step_by(2) {
            if call.truth(position)? {
                return pass(call, position + 1);
            }
        }
        fail(MISSING)
    }),
    general("SWITCH", 3, "*v", |call| {
        for position in (1..call.count() - 1).step_by(2) {
            if call.value(0).compare(call.value(position))?.is_eq() {
                return pass(call, position + 1);
            }
        }
        if call.count().is_multiple_of(2) {
            pass(call, call.count() - 1)
        } else {
            fail(MISSING)
        }
    }),
    general("CHOOSE", 2, "v*c", |call| match call.unsigned(0)? {
        position if (1..call.count()).contains(&position) => pass(call, position),
        _ => fail(VALUE),
    }),
    general("IFERROR", 2, "vc", |call| {
        pass(call, usize::from(error_code(call)?.is_some()))
    }),
    general("IFNA", 2, "vc", |call| {
        pass(call, usize::from(error_code(call)? == Some(MISSING)))
    }),
    general("AND", 1, "*r", |call| {
        truths(call).and_then(|(_, falses)| give(falses == 0))
    }),
    general("OR", 1, "*r", |call| {
        truths(call).and_then(|(trues, _)| give(trues > 0))
    }),
    general("XOR", 1, "*r", |call| {
        truths(call).and_then(|(trues, _)| give(trues % 2 == 1))
    }),
    general("NOT", 1, "v", |call| give(!call.truth(0)?)),
    general("TRUE", 0, "", |_| give(true)),
    general("FALSE", 0, "", |_| give(false)),
    general("NA", 0, "", |_| fail(MISSING)),
    general("ISERROR", 1, "v", |call| give(error_code(call)?.is_some())),
    general("ISERR", 1, "v", |call| {
        give(error_code(call)?.is_some_and(|code| code != MISSING))
    }),
    general("ISNA", 1, "v", |call| give(error_code(call)? == Some(MISSING))),
    general("ISBLANK", 1, "v", |call| {
        give(matches!(call.value(0).kind()?, Scalar::Blank))
    }),
    general("ISNUMBER", 1, "v", |call| {
        give(matches!(call.value(0).kind()?, Scalar::Number(_)))
    }),
    general("ISTEXT", 1, "v", |call| {
        give(matches!(call.value(0).kind()?, Scalar::Text(_)))
    }),
    general("ISNONTEXT", 1, "v", |call| {
        give(!matches!(call.value(0).kind()?, Scalar::Text(_)))
    }),
    general("ISLOGICAL", 1, "v", |call| {
        give(matches!(call.value(0).kind()?, Scalar::Boolean(_)))
    }),
    general("ISEVEN", 1, "v", |call| give(call.number(0)?.trunc() % 2.0 == 0.0)),
    general("ISODD", 1, "v", |call| give(call.number(0)?.trunc() % 2.0 != 0.0)),
    general("N", 1, "a", |call| {
        let array = call.array(0)?;
        let number = |value: &Scalar| match value {
            Scalar::Text(_) => Scalar::Number(0.0),
            Scalar::Either(..) => value.known().cloned().into(),
            _ => value.as_operand().map(|number| number.into_owned()).into(),
        };
        if matches!(call.operand(0), Operand::Array(_)) {
            Ok(Array::map(&array, number).into())
        } else {
            give(number(array.nth(0)))
        }
    }),
];

/// Gives an argument back as it came. One that was left out is 0.
fn pass(call: &Call, position: usize) -> Calculated<Operand> {
    if call.is_given(position) {
        Ok(call.operand(position).clone())
    } else {
        give(0.0)
    }
}

fn error_code<'c>(call: &Call<'c, '_>) -> Calculated<Option<&'c str>> {
    Ok(if let Scalar::Fault(fault) = call.value(0).kind()? {
        fault.code()
    } else {
        None
    })
}

/// How many of the arguments' values are true, and how many false.
fn truths(call: &mut Call) -> Calculated<(usize, usize)> {
    let mut counts = [0, 0];
    call.each(0..call.count(), |value, count, is_direct| {
        if is_direct || !matches!(value, Scalar::Blank | Scalar::Text(_)) {
            counts[usize::from(value.truth()?)] += count;
        }
        Ok(())
    })?;
    if counts == [0, 0] {
        fail(VALUE)
    } else {
        Ok((counts[1], counts[0]))
    }
}
