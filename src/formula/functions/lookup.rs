//! Finding a value in a row or a column. What is found there may be a decision cell.

use std::cmp::Ordering;
use std::rc::Rc;

use super::criteria::Pattern;
use super::references::part;
use super::{Call, Function, general, give};
use crate::formula::array::{Array, Operand};
use crate::formula::fault::{Calculated, Fault, MISSING, VALUE, fail};
use crate::formula::value::Scalar;

pub(super) static FUNCTIONS: &[Function] = &[
    general("MATCH", 2, "vav", |call| {
        let line = line(call, 1)?;
        let wanted = call.value(0).constant()?;
        let found = match if call.count() == 2 { 1.0 } else { call.number(2)? } {
            0.0 => exact(call, &line, wanted, true, false)?,
            direction => sorted(
                &line,
                wanted,
                if direction > 0.0 {
                    Ordering::Greater
                } else {
                    Ordering::Less
                },
            )?,
        };
        give(or_missing(found)? + 1)
    }),
    general("VLOOKUP", 3, "vavv", |call| in_table(call, true)),
    general("HLOOKUP", 3, "vavv", |call| in_table(call, false)),
    general("LOOKUP", 2, "vaa", |call| {
        let (height, width) = call.operand(1).shape();
        let is_down = height >= width;
        let keys = call.calculator.array(&across(call.operand(1), 0, !is_down)?)?;
        let found = or_missing(sorted(&keys, call.value(0).constant()?, Ordering::Greater)?)?;
        match call.count() {
            2 => across(
                &across(call.operand(1), found, is_down)?,
                height.min(width) - 1,
                !is_down,
            ),
            _ => across(call.operand(2), found, call.operand(2).shape().1 == 1),
        }
    }),
    general("XMATCH", 2, "vavv", |call| give(or_missing(by_modes(call, 2)?)? + 1)),
    general("XLOOKUP", 3, "vaacvv", |call| {
        let (key_rows, key_columns) = call.operand(1).shape();
        let (result_rows, result_columns) = call.operand(2).shape();
        let is_down = key_columns == 1 && key_rows == result_rows;
        let is_across = key_rows == 1 && key_columns == result_columns;
        match by_modes(call, 4)? {
            _ if !is_down && !is_across => call.array(2).and(fail(VALUE)),
            None if call.is_given(3) => Ok(call.operand(3).clone()),
            found => across(call.operand(2), or_missing(found)?, is_down),
        }
    }),
];

fn or_missing(found: Option<usize>) -> Calculated<usize> {
    found.ok_or_else(|| Fault::error(MISSING))
}

/// One row of an operand, or one column.
fn across(operand: &Operand, position: usize, is_row: bool) -> Calculated<Operand> {
    if is_row {
        part(operand, Some(position), None)
    } else {
        part(operand, None, Some(position))
    }
}

fn line(call: &mut Call, position: usize) -> Calculated<Rc<Array>> {
    let line = call.array(position)?;
    if line.height == 1 || line.width == 1 {
        Ok(line)
    } else {
        fail(MISSING)
    }
}

fn in_table(call: &mut Call, is_down: bool) -> Calculated<Operand> {
    let wanted = call.value(0).constant()?;
    let table = call.operand(1);
    let keys = call.calculator.array(&across(table, 0, !is_down)?)?;
    let Some(offset) = call.unsigned(2)?.checked_sub(1) else {
        return fail(VALUE);
    };
    let found = if call.count() == 3 || call.truth(3)? {
        sorted(&keys, wanted, Ordering::Greater)?
    } else {
        exact(call, &keys, wanted, true, false)?
    };
    let result = across(&across(table, or_missing(found)?, is_down)?, offset, !is_down)?;
    give(call.calculator.single(&result))
}

/// A cell as it is compared with a value: a decision cell is never a text, whatever number it holds.
fn comparable<'v>(cell: &'v Scalar, wanted: &Scalar) -> Calculated<&'v Scalar> {
    if wanted.is_numeric() { cell.known() } else { cell.kind() }
}

fn exact(
    call: &mut Call,
    line: &Array,
    wanted: &Scalar,
    has_wildcards: bool,
    from_end: bool,
) -> Calculated<Option<usize>> {
    let pattern = if has_wildcards { Pattern::of(wanted) } else { None };
    let candidates = if pattern.is_none() {
        line.candidates(wanted)
    } else {
        None
    };
    let count = candidates.map_or(line.stored().len(), <[u32]>::len);
    for step in 0..count {
        let at = if from_end { count - 1 - step } else { step };
        let position = candidates.map_or(at, |candidates| candidates[at] as usize);
        let is_found = match (comparable(line.nth(position), wanted)?, &pattern) {
            (Scalar::Text(text), Some(pattern)) => pattern.matches(text),
            (cell, _) => cell.order(wanted) == Some(Ordering::Equal),
        };
        if is_found {
            return call.spend(step).map(|()| Some(position));
        }
    }
    call.spend(count).map(|()| None)
}

/// The last value of a sorted line that is not `beyond` the wanted one, by bisection. Other kinds are passed over.
fn sorted(line: &Array, wanted: &Scalar, beyond: Ordering) -> Calculated<Option<usize>> {
    let mut span = 0..line.stored().len();
    let mut found = None;
    while !span.is_empty() {
        let middle = span.start + (span.len() - 1) / 2;
        let mut probes =
            (middle..span.end).map(|at| comparable(line.nth(at), wanted).map(|cell| (at, cell.order(wanted))));
        match probes.find(|probe| !matches!(probe, Ok((_, None)))).transpose()? {
            Some((position, order)) if order != Some(beyond) => (found, span.start) = (Some(position), position + 1),
            _ => span.end = middle,
        }
    }
    Ok(found)
}

/// The search of XMATCH and XLOOKUP, whose two modes are the arguments from `modes` on.
fn by_modes(call: &mut Call, modes: usize) -> Calculated<Option<usize>> {
    let line = line(call, 1)?;
    let wanted = call.value(0).constant()?;
    let mode = call.number(modes)?;
    let from_end = call.number(modes + 1)? == -1.0;
    let found = exact(call, &line, wanted, mode == 2.0, from_end)?;
    let side = match mode {
        -1.0 if found.is_none() => Ordering::Less,
        1.0 if found.is_none() => Ordering::Greater,
        -1.0 | 0.0 | 1.0 | 2.0 => return Ok(found),
        _ => return fail(VALUE),
    };
    call.spend(line.stored().len())?;
    let mut nearest: Option<usize> = None;
    for (position, cell) in line.stored().iter().enumerate() {
        let is_nearer = |best| {
            line.nth(best)
                .order(cell)
                .is_some_and(|order| order == side || from_end && order.is_eq())
        };
        if cell.order(wanted) == Some(side) && nearest.is_none_or(is_nearer) {
            nearest = Some(position);
        }
    }
    Ok(nearest)
}
