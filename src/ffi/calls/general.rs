//! The calls that belong to no one kind of handle.

use std::ffi::c_char;

use super::Handle;
use crate::ffi::boundary::{self, guard};
use crate::ffi::handles;
use crate::ffi::pointers::{Buffer, Unit};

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

unsafe fn version<U: Unit>(text: *mut U, capacity: i32) -> i32 {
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

unsafe fn last_error<U: Unit>(text: *mut U, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(text, capacity) }?.fill_text(&boundary::last_error()))
}

/// Closes a handle of any kind, and frees what it holds. A solve that lp_start began is stopped first. Returns 0.
#[unsafe(no_mangle)]
pub extern "system" fn lp_free(handle: Handle) -> i32 {
    guard(|| handles::close(handle).map(|()| 0))
}
