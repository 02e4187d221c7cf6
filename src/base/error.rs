//! The one error type: where, what, and what to do.

use std::fmt;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A file, or what is in it, is not a valid model.
    Input,
    /// An argument is out of range or makes no sense.
    Argument,
    /// The model or the report is valid, but holds something that cannot be handled or stored.
    Unsupported,
    /// The last solve did not give what was asked for, or the model has changed since.
    NoAnswer,
    /// No answer could be verified.
    Numerical,
    /// The work does not fit in the memory that there is, or within [the limit](crate::set_memory_limit).
    Memory,
}

/// A failure, with a message for the user that names the file and the line or cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// A result whose failure is an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// Puts the name of a file, or a place in it, before the message.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self::new(self.kind, format!("{place}: {self}"))
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
