//! The calls that belong to no one kind of handle.

use std::ffi::c_char;

use super::Handle;
use crate::ffi::boundary::{self, CallError, guard};
use crate::ffi::handles;
use crate::ffi::pointers::{Buffer, CodeUnit};

/// Gives the version of the library, such as "1.2.3". Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_version(text: *mut c_char, capacity: i32) -> i32 {
    unsafe { version(text, capacity) }
}

/// lp_version with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_version_w(text: *mut u16, capacity: i32) -> i32 {
    unsafe { version(text, capacity) }
}

unsafe fn version<U: CodeUnit>(text: *mut U, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(text, capacity) }?.fill_text(env!("CARGO_PKG_VERSION")))
}

/// Gives the message of this thread's last failure. Returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_last_error(text: *mut c_char, capacity: i32) -> i32 {
    unsafe { last_error(text, capacity) }
}

/// lp_last_error with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_last_error_w(text: *mut u16, capacity: i32) -> i32 {
    unsafe { last_error(text, capacity) }
}

unsafe fn last_error<U: CodeUnit>(text: *mut U, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(text, capacity) }?.fill_text(&boundary::last_error()))
}

/// Limits the memory that the library may take from now on, for all handles and threads together. 0 lifts the limit.
/// With or without one, the library keeps within what the system can give. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_set_memory_limit(megabytes: i32) -> i32 {
    guard(|| {
        let negative = |_| {
            CallError::argument(format!(
                "the memory limit is {megabytes}, but must be 0 or more megabytes"
            ))
        };
        let megabytes = usize::try_from(megabytes).map_err(negative)?;
        crate::set_memory_limit((megabytes > 0).then(|| megabytes.saturating_mul(1 << 20)));
        Ok(0)
    })
}

/// Closes a handle of any kind, and frees what it holds. A solve that lp_start began is stopped first. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_free(handle: Handle) -> i32 {
    guard(|| handles::close(handle).map(|()| 0))
}
