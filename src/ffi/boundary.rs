//! The one place where a failure or a panic becomes a negative code and this thread's last message.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::codes::*;
use super::floats;
use crate::{Error, ErrorKind};

thread_local! {
    static LAST_ERROR: RefCell<String> = const { RefCell::new(String::new()) };
    static INSIDE_CALL: Cell<bool> = const { Cell::new(false) };
}

/// Why a call failed.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub code: i32,
    message: String,
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub fn new(code: i32, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    pub fn argument(message: String) -> Self {
        Self::new(LP_ERROR_ARGUMENT, message)
    }

    fn from_panic(payload: &(dyn Any + Send)) -> Self {
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        let cause = cause.unwrap_or("of unknown cause");
        Self::new(LP_ERROR_INTERNAL, format!("a fault in sheetlp ({cause}). Please report it, with the model"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let code = match error.kind() {
            ErrorKind::Io => LP_ERROR_IO,
            ErrorKind::Input => LP_ERROR_INPUT,
            ErrorKind::Argument => LP_ERROR_ARGUMENT,
            ErrorKind::Unsupported => LP_ERROR_UNSUPPORTED,
            ErrorKind::NoAnswer => LP_ERROR_NO_ANSWER,
            ErrorKind::Numerical => LP_ERROR_NUMERICAL,
        };
        Self::new(code, error.to_string())
    }
}

/// Runs the body of a C call.
pub(super) fn guard(body: impl FnOnce() -> Outcome<i32>) -> i32 {
    floats::with_defaults(|| contain(body)).unwrap_or_else(|failure| {
        // A host may call from an exit handler, after this thread's storage has gone. The code must do then.
        let _ = LAST_ERROR.try_with(|last| last.replace(failure.message));
        failure.code
    })
}

/// Runs work so that a panic in it is a failure, and prints nothing.
pub(super) fn contain<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    INSIDE_CALL.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        silence_panics_inside_calls();
        work()
    }));
    INSIDE_CALL.set(false);
    outcome.unwrap_or_else(|payload| Err(Failure::from_panic(&*payload)))
}

pub(super) fn last_error() -> String {
    LAST_ERROR.try_with(|last| last.borrow().clone()).unwrap_or_default()
}

/// A Rust program that links us shares the hook, so its own panics still go to the one that it had.
fn silence_panics_inside_calls() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !INSIDE_CALL.get() {
                previous(panic);
            }
        }));
    });
}

/// A count or a length, as a call returns it.
pub(super) fn length(count: usize) -> Outcome<i32> {
    i32::try_from(count).map_err(|_| Failure::new(LP_ERROR_UNSUPPORTED, format!("{count} is too many for 32 bits")))
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_cause() {
        assert_eq!(guard(|| panic!("pivot {} vanished", length(7).unwrap())), LP_ERROR_INTERNAL);
        assert!(last_error().contains("pivot 7 vanished"));
    }

    #[test]
    fn a_panic_prints_nothing() {
        let panicking_test = "ffi::boundary::tests::a_panic_becomes_an_error_with_its_cause";
        let mut this_binary = Command::new(std::env::current_exe().unwrap());
        let output = this_binary.args(["--exact", panicking_test, "--nocapture"]).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}
