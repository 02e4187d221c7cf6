//! Answers go to standard output and all else to standard error. Neither panics when it is closed.

use std::fmt::Display;
use std::io::{self, Write};

/// A reader that has left, as `head` does, has had all that it wants.
pub fn answer(bytes: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}

pub fn warning(message: &impl Display) {
    remark("warning", message);
}

pub fn error(message: &impl Display) {
    remark("error", message);
}

fn remark(label: &str, message: &impl Display) {
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all(format!("{label}: {message}\n").as_bytes());
}
