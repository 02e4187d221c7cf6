//! Every read and write through a caller's pointer.

use std::ffi::c_char;
use std::ptr;

use super::boundary::{CallError, CallResult, length};
use crate::base::memory;
use crate::base::memory::needs;

/// What a caller's text is made of: bytes of UTF-8, or units of UTF-16.
pub(super) trait CodeUnit: Copy + Default + PartialEq {
    const ENCODING: &str;

    /// Decodes the units. If they are invalid, the error holds the text with U+FFFD for each invalid sequence.
    fn decode(units: &[Self]) -> Result<String, String>;

    fn encode(text: &str) -> Vec<Self>;

    /// Whether this unit continues a character that an earlier unit began.
    fn is_continuation(self) -> bool;
}

impl CodeUnit for c_char {
    const ENCODING: &str = "UTF-8";

    fn decode(units: &[Self]) -> Result<String, String> {
        let bytes = units.iter().map(|unit| unit.to_ne_bytes()[0]).collect();
        String::from_utf8(bytes).map_err(|fault| String::from_utf8_lossy(fault.as_bytes()).into_owned())
    }

    fn encode(text: &str) -> Vec<Self> {
        text.bytes().map(|byte| Self::from_ne_bytes([byte])).collect()
    }

    fn is_continuation(self) -> bool {
        (0x80..0xC0).contains(&self.to_ne_bytes()[0])
    }
}

impl CodeUnit for u16 {
    const ENCODING: &str = "UTF-16";

    fn decode(units: &[Self]) -> Result<String, String> {
        String::from_utf16(units).map_err(|_| String::from_utf16_lossy(units))
    }

    fn encode(text: &str) -> Vec<Self> {
        text.encode_utf16().collect()
    }

    fn is_continuation(self) -> bool {
        (0xDC00..0xE000).contains(&self)
    }
}

/// The text of the argument `name`. Null reads as empty.
///
/// # Safety
/// `text` is null, or points to a terminated string.
pub(super) unsafe fn optional_text<U: CodeUnit>(text: *const U, name: &str) -> CallResult<String> {
    const MAX_SHOWN: usize = 200;
    if text.is_null() {
        return Ok(String::new());
    }
    // SAFETY: it is not null, and nothing is read past the NUL that the caller vouches for.
    let units = (0..).map(|position| unsafe { ptr::read_unaligned(text.add(position)) });
    let length = units.clone().take_while(|&unit| unit != U::default()).count();
    memory::claim_transient(needs::each(length, 3 * size_of::<U>()));
    U::decode(&units.take(length).collect::<Vec<_>>()).map_err(|text| {
        let start: String = text.chars().take(MAX_SHOWN).collect();
        CallError::argument(format!("the {name} \"{start}\" is not {}", U::ENCODING))
    })
}

/// The text of the argument `name`, which may be neither null nor empty.
///
/// # Safety
/// As for [`optional_text`].
pub(super) unsafe fn text<U: CodeUnit>(text: *const U, name: &str) -> CallResult<String> {
    // SAFETY: the caller's promise is the same.
    let text = unsafe { optional_text(text, name) }?;
    if text.is_empty() {
        Err(CallError::argument(format!("the {name} is null or empty")))
    } else {
        Ok(text)
    }
}

/// A copy of the array in the argument `name`.
///
/// # Safety
/// `start` is null, or points to `count` items.
pub(super) unsafe fn array<T: Copy>(start: *const T, count: i32, name: &str) -> CallResult<Vec<T>> {
    match usize::try_from(count) {
        Err(_) => Err(CallError::argument(format!(
            "the count is {count}, but must be 0 or more"
        ))),
        Ok(1..) if start.is_null() => Err(CallError::argument(format!(
            "the {name} are null, but the count is {count}"
        ))),
        Ok(count) => {
            memory::claim_transient(needs::each(count, size_of::<T>()));
            // SAFETY: within the items that were promised, which need not be aligned.
            Ok((0..count)
                .map(|position| unsafe { ptr::read_unaligned(start.add(position)) })
                .collect())
        }
    }
}

/// Like [`array()`], but null stands for `count` times `default`.
///
/// # Safety
/// As for [`array()`].
pub(super) unsafe fn array_or(start: *const f64, count: i32, default: f64) -> CallResult<Vec<f64>> {
    if start.is_null()
        && let Ok(count) = usize::try_from(count)
    {
        memory::claim_transient(needs::each(count, size_of::<f64>()));
        return Ok(vec![default; count]);
    }
    // SAFETY: the caller's promise is the same.
    unsafe { array(start, count, "numbers") }
}

/// The `count` texts in `length` units, with a NUL between them. With no units, the list is empty.
///
/// What is not valid text becomes U+FFFD, since one odd cell must not keep a whole workbook from being read.
///
/// # Safety
/// As for [`array()`], with `length` items.
pub(super) unsafe fn texts<U: CodeUnit>(start: *const U, length: i32, count: usize) -> CallResult<Vec<String>> {
    // SAFETY: the caller's promise is the same.
    let units = unsafe { array(start, length, "texts") }?;
    if units.is_empty() {
        return Ok(Vec::new());
    }
    let pieces = units.iter().filter(|&&unit| unit == U::default()).count() + 1;
    memory::claim(
        needs::each(units.len(), 3).saturating_add(needs::each(pieces, 2 * size_of::<String>() + needs::BLOCK)),
    );
    let texts = units
        .split(|&unit| unit == U::default())
        .map(|text| U::decode(text).unwrap_or_else(|mended| mended));
    let texts: Vec<_> = texts.collect();
    if texts.len() != count {
        return Err(CallError::argument(format!(
            "there are {} texts for {count} cells",
            texts.len()
        )));
    }
    Ok(texts)
}

/// A caller's array, to be filled as far as it goes.
pub(super) struct Buffer<T> {
    start: *mut T,
    capacity: usize,
}

impl<T: Copy> Buffer<T> {
    /// # Safety
    /// `start` is null, or has room for `capacity` items for as long as the buffer lives.
    pub unsafe fn new(start: *mut T, capacity: i32) -> CallResult<Self> {
        match usize::try_from(capacity) {
            Err(_) => Err(CallError::argument(format!(
                "the capacity is {capacity}, but must be 0 or more"
            ))),
            Ok(1..) if start.is_null() => Err(CallError::argument(format!(
                "the buffer is null, so its capacity must be 0 and not {capacity}"
            ))),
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
    pub fn fill(self, items: &[T]) -> CallResult<i32> {
        self.write(items.iter().copied());
        length(items.len())
    }
}

impl<U: CodeUnit> Buffer<U> {
    /// Writes the whole characters that fit and a NUL, and returns the full length in units without the NUL.
    pub fn fill_text(self, text: &str) -> CallResult<i32> {
        memory::claim_transient(needs::each(text.len(), 2 * size_of::<U>() - 1));
        let units = U::encode(text);
        let room = self.capacity.saturating_sub(1).min(units.len());
        let end = (0..=room)
            .rfind(|&end| units.get(end).is_none_or(|unit| !unit.is_continuation()))
            .unwrap_or(0);
        self.write(units[..end].iter().copied().chain([U::default()]));
        length(units.len())
    }
}
