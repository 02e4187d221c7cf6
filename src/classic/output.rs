//! Writing a file, with the manual's words for a failure.

use std::io::{self, ErrorKind as Cause, Write};
use std::path::Path;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;

/// Refuses, before any work is done, an output that cannot be written or would replace one of the inputs.
pub fn check_output(path: &Path, inputs: &[&Path]) -> Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let fault = if inputs.iter().any(|input| files::same_file(input, path)) {
        "is an input, and writing would replace it. Choose another name"
    } else if path.is_dir() {
        "is a folder. Give the name of a file"
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        "is in a folder that does not exist. Create it, or choose another"
    } else {
        return Ok(());
    };
    Err(Error::new(
        ErrorKind::Io,
        format!("CANNOT OPEN OUTPUT: {} {fault}.", path.display()),
    ))
}

/// Gives a file these contents, or leaves it as it was.
pub fn write_output(path: &Path, bytes: &[u8]) -> Result<()> {
    stream(path, |file| file.write_all(bytes))
}

pub(super) fn stream(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    files::replace_with(path, fill).map_err(|cause| {
        // One file's writing may wait for another's, whose failure is already worded.
        cause.downcast::<Error>().unwrap_or_else(|cause| {
            let code = match cause.kind() {
                Cause::StorageFull | Cause::QuotaExceeded | Cause::FileTooLarge => "61 DISK FULL",
                _ => "CANNOT OPEN OUTPUT",
            };
            Error::new(
                ErrorKind::Io,
                format!("{code}: {} was not written: {cause}.", path.display()),
            )
        })
    })
}
