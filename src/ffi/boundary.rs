//! The one place where a failure or a panic becomes a negative code and this thread's last message.

use std::any::Any;
use std::cell::RefCell;

use super::codes::*;
use super::floats;
use crate::base::{memory, panics};
use crate::{Error, ErrorKind};

thread_local! {
    static LAST_ERROR: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Why a call failed.
#[derive(Clone, Debug)]
pub(super) struct CallError {
    pub code: i32,
    message: String,
}

pub(super) type CallResult<T> = Result<T, CallError>;

impl CallError {
    pub fn new(code: i32, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
        }
    }

    pub fn argument(message: String) -> Self {
        Self::new(LP_ERROR_ARGUMENT, message)
    }

    fn from_panic(payload: &(dyn Any + Send)) -> Self {
        let cause = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        let cause = cause.unwrap_or("of unknown cause");
        Self::new(
            LP_ERROR_INTERNAL,
            format!("a fault in sheetlp ({cause}). Please report it, with the model"),
        )
    }
}

impl From<Error> for CallError {
    fn from(error: Error) -> Self {
        let code = match error.kind() {
            ErrorKind::Io => LP_ERROR_IO,
            ErrorKind::Input => LP_ERROR_INPUT,
            ErrorKind::Argument => LP_ERROR_ARGUMENT,
            ErrorKind::Unsupported => LP_ERROR_UNSUPPORTED,
            ErrorKind::NoAnswer => LP_ERROR_NO_ANSWER,
            ErrorKind::Numerical => LP_ERROR_NUMERICAL,
            ErrorKind::Memory => LP_ERROR_MEMORY,
        };
        Self::new(code, error.to_string())
    }
}

/// Runs the body of a C call.
pub(super) fn guard(body: impl FnOnce() -> CallResult<i32>) -> i32 {
    floats::with_defaults(|| contain(body)).unwrap_or_else(|failure| {
        // A host may call from an exit handler, after this thread's storage has gone. The code must do then.
        let _ = LAST_ERROR.try_with(|last| last.replace(failure.message));
        failure.code
    })
}

/// Runs work so that a panic or a shortage of memory in it is a failure, and prints nothing.
pub(super) fn contain<T>(work: impl FnOnce() -> CallResult<T>) -> CallResult<T> {
    let work = || memory::attempt(work).unwrap_or_else(|shortage| Err(shortage.into_error("do this").into()));
    panics::catch(work).unwrap_or_else(|payload| Err(CallError::from_panic(&*payload)))
}

pub(super) fn last_error() -> String {
    LAST_ERROR.try_with(|last| last.borrow().clone()).unwrap_or_default()
}

/// Converts a count or a length to the `i32` that a call returns.
pub(super) fn length(count: usize) -> CallResult<i32> {
    i32::try_from(count).map_err(|_| CallError::new(LP_ERROR_UNSUPPORTED, format!("{count} is too many for 32 bits")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_cause() {
        assert_eq!(
            guard(|| panic!("pivot {} vanished", length(7).unwrap())),
            LP_ERROR_INTERNAL
        );
        assert!(last_error().contains("pivot 7 vanished"));
    }
}
