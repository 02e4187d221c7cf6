//! A deep stack for recursive work.

use super::error::{Error, ErrorKind, Result};
use super::memory::Stack;
use super::panics;

/// Runs work with formulas on a stack of its own, since a host's may be as small as 1 MB.
pub(crate) fn on_deep_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    std::thread::scope(|scope| {
        let stack = Stack::deep();
        let thread = stack
            .builder()
            .spawn_scoped(scope, panics::as_on_this_thread(stack.entered(work)));
        let thread = thread.map_err(|cause| Error::new(ErrorKind::Io, format!("cannot start a thread: {cause}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
