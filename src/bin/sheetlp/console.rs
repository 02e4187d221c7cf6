//! Answers go to standard output and all else to standard error. Neither panics when it is closed.

use std::fmt::Display;
use std::io::{self, Write};

use crate::Exit;

/// Writes to standard output. A broken pipe is no error: a reader such as `head` has all that it wants.
pub fn answer(bytes: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}

/// Prints all that a command has to say, and ends it.
pub fn conclude(bytes: &[u8]) -> Exit {
    match answer(bytes) {
        Ok(()) => Exit::Done,
        Err(cause) => {
            error(&format!("cannot write to standard output: {cause}"));
            Exit::Failed
        }
    }
}

pub fn note(message: &impl Display) {
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub fn warning(message: &impl Display) {
    note(&format_args!("warning: {message}"));
}

pub fn warnings(messages: &[String]) {
    for message in messages {
        warning(message);
    }
}

pub fn error(message: &impl Display) {
    note(&format_args!("error: {message}"));
}
