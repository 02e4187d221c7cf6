//! The calls that read a model and its answer back.

use std::ffi::c_char;

use super::{Handle, position};
use crate::ffi::boundary::{guard, length};
use crate::ffi::pointers::{Buffer, CodeUnit};
use crate::ffi::{fields, handles};

/// Returns the number of variables.
#[unsafe(no_mangle)]
pub extern "system" fn lp_get_variable_count(model: Handle) -> i32 {
    guard(|| handles::with(model, |problem| length(problem.variable_count())))
}

/// Returns the number of constraints.
#[unsafe(no_mangle)]
pub extern "system" fn lp_get_constraint_count(model: Handle) -> i32 {
    guard(|| handles::with(model, |problem| length(problem.constraint_count())))
}

/// Gives the name of a variable. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_variable_name(model: Handle, index: i32, text: *mut c_char, capacity: i32) -> i32 {
    unsafe { get_variable_name(model, index, text, capacity) }
}

/// lp_get_variable_name with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_variable_name_w(model: Handle, index: i32, text: *mut u16, capacity: i32) -> i32 {
    unsafe { get_variable_name(model, index, text, capacity) }
}

unsafe fn get_variable_name<U: CodeUnit>(model: Handle, index: i32, text: *mut U, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        handles::with(model, |problem| {
            buffer.fill_text(problem.variable(position(index)?)?.name)
        })
    })
}

/// Gives the name of a constraint. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_constraint_name(
    model: Handle,
    index: i32,
    text: *mut c_char,
    capacity: i32,
) -> i32 {
    unsafe { get_constraint_name(model, index, text, capacity) }
}

/// lp_get_constraint_name with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_constraint_name_w(
    model: Handle,
    index: i32,
    text: *mut u16,
    capacity: i32,
) -> i32 {
    unsafe { get_constraint_name(model, index, text, capacity) }
}

unsafe fn get_constraint_name<U: CodeUnit>(model: Handle, index: i32, text: *mut U, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        handles::with(model, |problem| {
            buffer.fill_text(problem.constraint(position(index)?)?.name)
        })
    })
}

/// Gives one field of the answer: LP_OBJECTIVE, LP_VALUE and so on. Returns how many numbers it has.
///
/// A field that the last solve did not give is LP_ERROR_NO_ANSWER. An infinite end is IEEE infinity, unless
/// LP_OPTION_INFINITY is set. An entering or exiting member is a variable's index, the count of variables plus a
/// constraint's index, or -1 for none.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_analysis(model: Handle, field: i32, values: *mut f64, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(values, capacity) }?;
        handles::session(model)?.read(|solvable, choices, control| {
            buffer.fill(&choices.with_stand_in(fields::column(solvable.problem()?, field, control)?))
        })
    })
}

/// Gives the answer as text: LP_TEXT_VERDICT, LP_TEXT_JSON and so on. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_text(model: Handle, which: i32, text: *mut c_char, capacity: i32) -> i32 {
    unsafe { get_text(model, which, text, capacity) }
}

/// lp_get_text with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_text_w(model: Handle, which: i32, text: *mut u16, capacity: i32) -> i32 {
    unsafe { get_text(model, which, text, capacity) }
}

unsafe fn get_text<U: CodeUnit>(model: Handle, which: i32, text: *mut U, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        buffer.fill_text(&handles::with_results(
            model,
            |answer| fields::text(answer, which),
            |series| series.text(which),
        )?)
    })
}
