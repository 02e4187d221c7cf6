//! Catching a panic without a word on standard error, which belongs to the host.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::thread;

use super::memory;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Runs work, and returns the payload if it panics. Nothing is printed. A shortage of memory keeps unwinding.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> thread::Result<T> {
    silence_caught_panics();
    let outer = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(outer);
    outcome.inspect_err(|payload| memory::pass_on_shortage(&**payload))
}

/// Readies work for another thread, whose panic this one will resume: it is silent there if it would be here.
pub(crate) fn as_on_this_thread<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let is_catching = IS_CATCHING.get();
    let work = memory::as_on_this_thread(work);
    move || {
        IS_CATCHING.set(is_catching);
        work()
    }
}

/// A Rust program that links us shares the hook, so its own panics still go to the one that it had.
fn silence_caught_panics() {
    static HOOK: Once = Once::new();
    // A thread that is unwinding may not change the hook.
    if thread::panicking() {
        return;
    }
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_CATCHING.get() {
                previous(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::base::stack::on_deep_stack;

    #[test]
    fn a_panic_is_caught_also_after_an_inner_one_and_from_the_thread_of_formulas() {
        let payload = catch(|| {
            assert!(catch(|| panic!("inner")).is_err());
            on_deep_stack::<()>(|| panic!("outer"))
        });
        assert_eq!(payload.unwrap_err().downcast_ref(), Some(&"outer"));
    }

    #[test]
    fn a_caught_panic_prints_nothing() {
        let mut this_binary = Command::new(std::env::current_exe().unwrap());
        let panicking_tests = ["panics::tests::a_panic_is_caught", "boundary::tests::a_panic_becomes"];
        let output = this_binary.args(panicking_tests).arg("--nocapture").output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("2 passed"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}
