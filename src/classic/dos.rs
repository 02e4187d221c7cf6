//! Files as DOS has them, whose paths have drives and backslashes and come in either case.

use std::env;
use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::base::error::{Error, ErrorKind, Result};
use crate::formats::encoding;
use crate::import::load;

/// The file that a DOS path means here, which need not exist. A path that exists as it is written means just that.
///
/// Where there are no drives, `LP261_DRIVE_C` names the folder that stands for `C:`.
pub fn find_path(written: &str) -> Result<PathBuf> {
    if Path::new(written).exists() {
        Ok(written.into())
    } else {
        Ok(in_any_case(&host_path(written)?))
    }
}

/// The text of a file in any of the encodings that a model may have, up to DOS's Ctrl-Z.
pub fn read_text(path: &Path) -> Result<String> {
    let file = path.display().to_string();
    Ok(encoding::decode(&load::contents(path, &file)?, &file)?
        .text
        .into_owned())
}

/// The folder that TMP names, or else the current one.
pub fn temporary_folder() -> Result<PathBuf> {
    let folder = env::var_os("TMP").unwrap_or_default();
    folder.to_str().map_or_else(|| Ok(folder.clone().into()), find_path)
}

pub(super) fn host_path(written: &str) -> Result<PathBuf> {
    let with_slashes = |path: &str| path.replace('\\', std::path::MAIN_SEPARATOR_STR);
    let &[letter @ (b'A'..=b'Z' | b'a'..=b'z'), b':', ..] = written.as_bytes() else {
        return Ok(with_slashes(written).into());
    };
    let drive = char::from(letter.to_ascii_uppercase());
    if let Some(folder) = env::var_os(format!("LP261_DRIVE_{drive}")).filter(|folder| Path::new(folder).is_dir()) {
        return Ok(Path::new(&folder).join(with_slashes(written[2..].trim_start_matches(['\\', '/']))));
    }
    if cfg!(windows) && Path::new(&format!("{drive}:\\")).exists() {
        return Ok(written.into());
    }
    let message = format!(
        "71 DRIVE NOT READY: {written} is on drive {drive}:, which is not there. Set LP261_DRIVE_{drive} to the folder \
         that stands for it."
    );
    Err(Error::new(ErrorKind::Io, message))
}

/// The path with each part spelled as its folder has it, if only the case differs. Of several, the first in order.
pub fn in_any_case(path: &Path) -> PathBuf {
    let mut found = PathBuf::new();
    for part in path.components() {
        let twin = match part {
            Component::Normal(name) if !found.join(name).exists() => {
                let wanted = name.to_string_lossy().to_lowercase();
                let entries = fs::read_dir(Path::new(".").join(&found))
                    .into_iter()
                    .flatten()
                    .flatten();
                entries
                    .map(|entry| entry.file_name())
                    .filter(|name| name.to_string_lossy().to_lowercase() == wanted)
                    .min()
            }
            _ => None,
        };
        found.push(twin.as_deref().unwrap_or(part.as_os_str()));
    }
    found
}
