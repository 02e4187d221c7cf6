//! The calls that solve a model, at once or in the background.

use std::ffi::c_char;
use std::time::Duration;

use super::Handle;
use crate::ffi::boundary::guard;
use crate::ffi::codes::LP_RUNNING;
use crate::ffi::pointers::{Buffer, CodeUnit};
use crate::ffi::session::BackgroundTask;
use crate::ffi::{fields, handles};
use crate::report;

/// Sets an option of this model: LP_OPTION_GAP and so on. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_option(model: Handle, option: i32, value: f64) -> i32 {
    guard(|| {
        handles::session(model)?
            .with_solvable(|_, choices| choices.set(option, value))
            .map(|()| 0)
    })
}

/// Solves the model. Returns a status: LP_OPTIMAL, LP_INFEASIBLE and so on. A batch or a sweep is run, and gives
/// LP_FINISHED or LP_STOPPED.
#[unsafe(no_mangle)]
pub extern "system" fn lp_solve(model: Handle) -> i32 {
    guard(|| handles::session(model)?.solve())
}

/// Begins to solve the model on a thread of its own. Until that ends, any call on the model but lp_wait, lp_stop,
/// lp_get_progress, lp_describe_progress and lp_free is LP_ERROR_BUSY. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_start(model: Handle) -> i32 {
    guard(|| handles::session(model)?.start(BackgroundTask::Solve).map(|()| 0))
}

/// Like lp_start, but keeps the last answer and only explains it again, by the options as they are now: so
/// LP_OPTION_ALTERNATES and LP_OPTION_ONE_SIDED may come after a solve. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_start_explaining(model: Handle) -> i32 {
    guard(|| {
        handles::with_answer(model, |_| Ok(()))?;
        handles::session(model)?.start(BackgroundTask::Explain).map(|()| 0)
    })
}

/// Waits for the solve that lp_start or another thread began, for at most `milliseconds`: 0 only looks, and a negative
/// number waits to the end. Returns LP_RUNNING, or what lp_solve would have.
#[unsafe(no_mangle)]
pub extern "system" fn lp_wait(model: Handle, milliseconds: i32) -> i32 {
    guard(|| {
        let patience = u64::try_from(milliseconds).map_or(Duration::MAX, Duration::from_millis);
        Ok(handles::session(model)?.wait(patience)?.unwrap_or(LP_RUNNING))
    })
}

/// Asks the solve that is running to end soon with what it has, whichever call or thread began it, a report included.
/// It does not wait, and does nothing to a later solve. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_stop(model: Handle) -> i32 {
    guard(|| {
        handles::session(model)?.request_stop();
        Ok(0)
    })
}

/// Gives LP_OBJECTIVE, LP_BOUND, LP_GAP, LP_ITERATIONS or LP_NODES of a solve that is running, or LP_SOLVES_DONE or
/// LP_SOLVES_TOTAL of a batch or a grid. Returns 1, or 0 if that is not known yet.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_get_progress(model: Handle, field: i32, values: *mut f64, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(values, capacity) }?;
        buffer.fill(fields::of_progress(&handles::session(model)?.control(), field)?.as_slice())
    })
}

/// Gives the progress of a solve that is running as one line, for a status bar. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_describe_progress(model: Handle, text: *mut c_char, capacity: i32) -> i32 {
    unsafe { describe_progress(model, text, capacity) }
}

/// lp_describe_progress with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_describe_progress_w(model: Handle, text: *mut u16, capacity: i32) -> i32 {
    unsafe { describe_progress(model, text, capacity) }
}

unsafe fn describe_progress<U: CodeUnit>(model: Handle, text: *mut U, capacity: i32) -> i32 {
    guard(|| {
        let buffer = unsafe { Buffer::new(text, capacity) }?;
        let control = handles::session(model)?.control();
        buffer.fill_text(&match control.solves() {
            (_, 0) => report::progress(&control.progress()),
            (done, total) => format!("{done} of {total} solved"),
        })
    })
}
