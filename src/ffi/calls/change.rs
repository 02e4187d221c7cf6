//! The calls that change a model. The next solve starts from where the last one ended.

use std::ffi::c_char;

use super::build::terms;
use super::{Handle, position};
use crate::ffi::boundary::guard;
use crate::ffi::pointers::{self, CodeUnit};
use crate::ffi::{handles, options};

/// Sets which way the objective is to go: LP_MAXIMIZE or LP_MINIMIZE. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_sense(model: Handle, sense: i32) -> i32 {
    guard(|| {
        handles::change(model, |problem| {
            options::sense_numbered(sense).map(|sense| problem.set_sense(sense))
        })
    })
}

/// Sets the constant term of the objective. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_constant(model: Handle, constant: f64) -> i32 {
    guard(|| handles::change(model, |problem| Ok(problem.set_constant(constant)?)))
}

/// Sets a variable's coefficient in the objective. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_cost(model: Handle, index: i32, cost: f64) -> i32 {
    guard(|| handles::change(model, |problem| Ok(problem.set_cost(position(index)?, cost)?)))
}

/// Sets both bounds of a variable. One of 1e30 or more in size is infinite. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_bounds(model: Handle, index: i32, lower: f64, upper: f64) -> i32 {
    guard(|| {
        handles::change(model, |problem| {
            Ok(problem.set_bounds(position(index)?, lower, upper)?)
        })
    })
}

/// Sets which values a variable may take: LP_INTEGER, LP_BINARY and so on. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_kind(model: Handle, index: i32, kind: i32) -> i32 {
    guard(|| handles::change(model, |problem| options::set_kind(problem, position(index)?, kind)))
}

/// Sets the right-hand side of an equation, or of an inequality with one side. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_rhs(model: Handle, index: i32, rhs: f64) -> i32 {
    guard(|| handles::change(model, |problem| Ok(problem.set_rhs(position(index)?, rhs)?)))
}

/// Sets both sides of a constraint. One of 1e30 or more in size is infinite. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_sides(model: Handle, index: i32, lower: f64, upper: f64) -> i32 {
    guard(|| {
        handles::change(model, |problem| {
            Ok(problem.set_sides(position(index)?, lower, upper)?)
        })
    })
}

/// Sets a variable's coefficient in a constraint. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_coefficient(model: Handle, row: i32, column: i32, value: f64) -> i32 {
    guard(|| {
        handles::change(model, |problem| {
            Ok(problem.set_coefficient(position(row)?, position(column)?, value)?)
        })
    })
}

/// Names a variable. An answer stays. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_variable_name(model: Handle, index: i32, name: *const c_char) -> i32 {
    unsafe { set_variable_name(model, index, name) }
}

/// lp_set_variable_name with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_variable_name_w(model: Handle, index: i32, name: *const u16) -> i32 {
    unsafe { set_variable_name(model, index, name) }
}

unsafe fn set_variable_name<U: CodeUnit>(model: Handle, index: i32, name: *const U) -> i32 {
    guard(|| {
        let name = unsafe { pointers::text(name, "name") }?;
        handles::change(model, |problem| Ok(problem.set_variable_name(position(index)?, &name)?))
    })
}

/// Names a constraint. An answer stays. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_constraint_name(model: Handle, index: i32, name: *const c_char) -> i32 {
    unsafe { set_constraint_name(model, index, name) }
}

/// lp_set_constraint_name with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_constraint_name_w(model: Handle, index: i32, name: *const u16) -> i32 {
    unsafe { set_constraint_name(model, index, name) }
}

unsafe fn set_constraint_name<U: CodeUnit>(model: Handle, index: i32, name: *const U) -> i32 {
    guard(|| {
        let name = unsafe { pointers::text(name, "name") }?;
        handles::change(model, |problem| {
            Ok(problem.set_constraint_name(position(index)?, &name)?)
        })
    })
}

/// Gives values of `count` variables, which an integer solve tries to complete to its first point. Each solve that
/// finds a point makes that the start, and a count of 0 forgets it. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_set_start(model: Handle, indices: *const i32, values: *const f64, count: i32) -> i32 {
    guard(|| {
        let start = unsafe { terms(indices, values, count) }?;
        handles::change(model, |problem| Ok(problem.set_start(&start)?))
    })
}

/// Like lp_set_start, from a JSON or CSV report, or from a file of name,value lines. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_load_start(model: Handle, path: *const c_char) -> i32 {
    unsafe { load_start(model, path) }
}

/// lp_load_start with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_load_start_w(model: Handle, path: *const u16) -> i32 {
    unsafe { load_start(model, path) }
}

unsafe fn load_start<U: CodeUnit>(model: Handle, path: *const U) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        handles::change(model, |problem| Ok(problem.load_start(path)?))
    })
}
