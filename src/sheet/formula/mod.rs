//! Formulas, evaluated once into constants and linear expressions.
//!
//! A [`Calculator`] is given a workbook and its inputs: cells whose content is replaced by a variable or a constant.
//! It calculates a cell when asked for it, after those that it needs. A formula that no input feeds keeps its saved
//! value. What cannot be calculated, or is not linear, is a value too (a [`Fault`]), and so matters only if the model
//! comes to use it.

mod apply;
mod array;
mod budget;
mod calculator;
mod compile;
mod evaluate;
mod fault;
mod functions;
mod grid;
mod linear;
mod marks;
mod reading;
mod revision;
mod syntax;
mod tables;
mod value;

pub(super) use array::{Array, Operand};
pub(super) use calculator::Calculator;
pub(super) use fault::{Cause, Fault};
pub(super) use linear::{Shared, Sum, Term, add_up};
pub(super) use value::Scalar;

use crate::error::{Error, ErrorKind, Result};
use crate::memory::Stack;
use crate::panics;

#[cfg(test)]
pub(super) fn function_names() -> impl Iterator<Item = &'static str> {
    functions::all().map(|function| function.name)
}

/// Runs work with formulas on a stack of its own, since a host's may be as small as 1 MB.
pub(crate) fn on_deep_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    std::thread::scope(|scope| {
        let stack = Stack::deep();
        let thread = stack.builder().spawn_scoped(scope, panics::as_on_this_thread(stack.entered(work)));
        let thread = thread.map_err(|cause| Error::new(ErrorKind::Io, format!("cannot start a thread: {cause}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
