//! The language of LP 2.61.

use super::Parsed;
use crate::error::{Error, ErrorKind, Result};

/// Reads a text file.
pub(crate) fn read(text: &str, file: &str) -> Result<Parsed> {
    read_lines(text, &|line, _| format!("{file}:{}", line + 1))
}

/// Reads lines from anywhere. `place` renders a line (from 0) and a byte offset in it as the start of a message.
pub(crate) fn read_lines(_text: &str, place: &dyn Fn(usize, usize) -> String) -> Result<Parsed> {
    Err(Error::new(ErrorKind::Unsupported, format!("{}: the LP 2.61 language cannot be read yet.", place(0, 0))))
}
