//! The exported calls. Their comments become the header's.
//!
//! Each `unsafe` block passes on what the header asks of every caller: a text is terminated, an array has its count of
//! items, and a buffer has room for its capacity.

use std::ffi::c_char;
use std::ptr;

use super::boundary::{self, Failure, Outcome, guard, length};
use super::codes::*;
use super::pointers::{self, Buffer};
use super::{fields, handles, options};
use crate::{Format, LoadOptions, ModelFormat, Problem, Status};

/// An open model. A valid one is positive, and is never given out again once freed.
pub type Handle = i32;

/// Reads the model in a file, whose kind is told from its content. Returns a handle.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_load(path: *const c_char) -> Handle {
    unsafe { lp_load_sheet(path, ptr::null(), ptr::null()) }
}

/// Like lp_load, from a given sheet and a range such as "A1:F9" or a defined name. Either may be NULL or empty.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_load_sheet(path: *const c_char, sheet: *const c_char, range: *const c_char) -> Handle {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        let sheet = unsafe { pointers::optional_text(sheet, "sheet") }?;
        let range = unsafe { pointers::optional_text(range, "range") }?;
        handles::open(Problem::load_with(path, &LoadOptions::new().sheet(sheet).range(range))?)
    })
}

/// Gives what the reader assumed or passed over, a line for each. Returns the length, which is 0 if there was nothing.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_warnings(model: Handle, text: *mut c_char, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        handles::with(model, |problem| buffer.fill_text(&problem.warnings().join("\n")))
    })
}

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
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        handles::with(model, |problem| buffer.fill_text(problem.variable(position(index)?)?.name))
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
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        handles::with(model, |problem| buffer.fill_text(problem.constraint(position(index)?)?.name))
    })
}

/// Sets which values a variable may take: LP_INTEGER, LP_BINARY and so on. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_kind(model: Handle, index: i32, kind: i32) -> i32 {
    guard(|| handles::with(model, |problem| options::set_kind(problem, position(index)?, kind)).map(|()| 0))
}

/// Sets both bounds of a variable. One of 1e30 or more in size is infinite. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_bounds(model: Handle, index: i32, lower: f64, upper: f64) -> i32 {
    guard(|| handles::with(model, |problem| Ok(problem.set_bounds(position(index)?, lower, upper)?)).map(|()| 0))
}

/// Adds a special ordered set of `count` variables. With the kind 1, at most one of them may differ from zero; with 2,
/// at most two, which must be neighbours in the order given. The name may be NULL or empty. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_add_ordered_set(
    model: Handle,
    name: *const c_char,
    kind: i32,
    indices: *const i32,
    count: i32,
) -> i32 {
    guard(|| {
        let name = unsafe { pointers::optional_text(name, "name") }?;
        let variables = positions(unsafe { pointers::array(indices, count, "indices") }?)?;
        let kind = options::set_kind_numbered(kind)?;
        handles::with(model, |problem| Ok(problem.add_ordered_set(name, kind, &variables)?))?;
        Ok(0)
    })
}

/// Gives values of `count` variables, which an integer solve tries to complete to its first point. Each solve that
/// finds a point makes that the start, and a count of 0 forgets it. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_start(model: Handle, indices: *const i32, values: *const f64, count: i32) -> i32 {
    guard(|| {
        let variables = positions(unsafe { pointers::array(indices, count, "indices") }?)?;
        let values = unsafe { pointers::array(values, count, "values") }?;
        let start: Vec<_> = variables.into_iter().zip(values).collect();
        handles::with(model, |problem| Ok(problem.set_start(&start)?))?;
        Ok(0)
    })
}

/// Like lp_set_start, from a JSON or CSV report, or from a file of name,value lines. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_load_start(model: Handle, path: *const c_char) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        handles::with(model, |problem| Ok(problem.load_start(path)?))?;
        Ok(0)
    })
}

/// Sets an option for every later solve of this model: LP_OPTION_GAP and so on. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_option(model: Handle, option: i32, value: f64) -> i32 {
    guard(|| {
        handles::with_options(model, |_, chosen| {
            *chosen = options::changed(chosen.clone(), option, value)?;
            Ok(0)
        })
    })
}

/// Solves the model. Returns a status: LP_OPTIMAL, LP_INFEASIBLE and so on.
#[unsafe(no_mangle)]
pub extern "system" fn lp_solve(model: Handle) -> i32 {
    guard(|| handles::with_options(model, |problem, options| Ok(status_code(problem.solve(options)?.status()))))
}

/// Gives one field of the answer: LP_OBJECTIVE, LP_VALUE and so on. Returns how many numbers it has.
///
/// A field that the last solve did not give is LP_ERROR_NO_ANSWER. An infinite end is IEEE infinity. An entering or
/// exiting member is a variable's index, the count of variables plus a constraint's index, or -1 for none.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_analysis(model: Handle, field: i32, values: *mut f64, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(values, capacity) }?;
        handles::with(model, |problem| buffer.fill(&fields::column(problem, field)?))
    })
}

/// Writes the answer and its analysis as a Lotus 1-2-3 worksheet, but never over the model's own file. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_wks(model: Handle, path: *const c_char) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        handles::with(model, |problem| Ok(problem.answer()?.write_as(path, Format::Wks)?))?;
        Ok(0)
    })
}

/// Writes the model itself, but never over its own file. `format` is "mps", "cplex", "lp_solve", "lp261", "csv" or
/// "xlsx"; if it is NULL or empty, the extension decides.
///
/// Gives what had to be restated for the format, a line for each. Returns the length, which is 0 if there was nothing.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_model(
    model: Handle,
    path: *const c_char,
    format: *const c_char,
    notes: *mut c_char,
    capacity: i32,
) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        let format = unsafe { pointers::optional_text(format, "format") }?;
        let buffer = unsafe { Buffer::new(notes, capacity) }?;
        let format = if format.is_empty() { ModelFormat::from_path(path) } else { format.parse() }?;
        handles::with(model, |problem| buffer.fill_text(&problem.write_model(path, format)?.join("\n")))
    })
}

/// Closes the handle and frees the model. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_free(model: Handle) -> i32 {
    guard(|| handles::close(model).map(|()| 0))
}

/// Gives the message of this thread's last failure. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_last_error(text: *mut c_char, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(text, capacity) }?.fill_text(&boundary::last_error()))
}

fn position(index: i32) -> Outcome<usize> {
    usize::try_from(index).map_err(|_| Failure::argument(format!("the index is {index}, but indices start at 0")))
}

fn positions(indices: Vec<i32>) -> Outcome<Vec<usize>> {
    indices.into_iter().map(position).collect()
}

fn status_code(status: Status) -> i32 {
    match status {
        Status::Optimal => LP_OPTIMAL,
        Status::Infeasible => LP_INFEASIBLE,
        Status::Unbounded => LP_UNBOUNDED,
        Status::Feasible => LP_FEASIBLE,
        Status::Stopped => LP_STOPPED,
    }
}
