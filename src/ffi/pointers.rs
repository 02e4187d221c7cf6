//! Every read and write through a caller's pointer.

use std::ffi::{CStr, c_char};
use std::ptr;

use super::boundary::{Failure, Outcome, length};

/// The text of the argument `name`. Null reads as empty.
///
/// # Safety
/// `text` is null, or points to a terminated string that outlives `'a`.
pub(super) unsafe fn optional_text<'a>(text: *const c_char, name: &str) -> Outcome<&'a str> {
    if text.is_null() {
        return Ok("");
    }
    // SAFETY: it is not null, and the caller vouches for the rest.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().map_err(|_| Failure::argument(format!("the {name} \"{}\" is not UTF-8", text.to_string_lossy())))
}

/// The text of the argument `name`, which may be neither null nor empty.
///
/// # Safety
/// As for [`optional_text`].
pub(super) unsafe fn text<'a>(text: *const c_char, name: &str) -> Outcome<&'a str> {
    // SAFETY: the caller's promise is the same.
    match unsafe { optional_text(text, name) }? {
        "" => Err(Failure::argument(format!("the {name} is null or empty"))),
        text => Ok(text),
    }
}

/// A copy of the array in the argument `name`.
///
/// # Safety
/// `start` is null, or points to `count` items.
pub(super) unsafe fn array<T: Copy>(start: *const T, count: i32, name: &str) -> Outcome<Vec<T>> {
    match usize::try_from(count) {
        Err(_) => Err(Failure::argument(format!("the count is {count}, but must be 0 or more"))),
        Ok(1..) if start.is_null() => Err(Failure::argument(format!("the {name} are null, but the count is {count}"))),
        // SAFETY: within the items that were promised, which need not be aligned.
        Ok(count) => Ok((0..count).map(|position| unsafe { ptr::read_unaligned(start.add(position)) }).collect()),
    }
}

/// A caller's array, to be filled as far as it goes.
pub(super) struct Buffer<T> {
    start: *mut T,
    capacity: usize,
}

impl<T: Copy> Buffer<T> {
    /// # Safety
    /// `start` is null, or has room for `capacity` items for as long as the buffer lives.
    pub unsafe fn new(start: *mut T, capacity: i32) -> Outcome<Self> {
        match usize::try_from(capacity) {
            Err(_) => Err(Failure::argument(format!("the capacity is {capacity}, but must be 0 or more"))),
            Ok(1..) if start.is_null() => {
                Err(Failure::argument(format!("the buffer is null, so its capacity must be 0 and not {capacity}")))
            }
            Ok(capacity) => Ok(Self { start, capacity }),
        }
    }

    fn write(&self, items: impl Iterator<Item = T>) {
        for (position, item) in items.take(self.capacity).enumerate() {
            // SAFETY: within the room that `new` was promised. COBOL and packed records do not align their numbers.
            unsafe { ptr::write_unaligned(self.start.add(position), item) };
        }
    }

    /// Writes the items that fit, and returns how many there are in all.
    pub fn fill(self, items: &[T]) -> Outcome<i32> {
        self.write(items.iter().copied());
        length(items.len())
    }
}

impl Buffer<c_char> {
    /// Writes the whole characters that fit and a NUL, and returns the full length in bytes without the NUL.
    pub fn fill_text(self, text: &str) -> Outcome<i32> {
        let room = self.capacity.saturating_sub(1).min(text.len());
        let end = (0..=room).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
        self.write(text[..end].bytes().chain([0]).map(|byte| byte as c_char));
        length(text.len())
    }
}
