//! Writing files so that nothing is lost.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::error::{Error, ErrorKind, Result};

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Gives the file at `path` these contents, all at once: a failure leaves an old file whole.
///
/// An old file keeps its permissions, and a symbolic link keeps pointing at it.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    replace_with(path, |file| file.write_all(bytes)).map_err(|cause| {
        let advice = match cause.kind() {
            io::ErrorKind::NotFound => ". Check that its folder exists",
            io::ErrorKind::PermissionDenied => {
                ". Check that neither it nor its folder is read-only, and that no other program has it open"
            }
            _ => "",
        };
        Error::new(
            ErrorKind::Io,
            format!("{}: cannot write the file: {cause}{advice}", path.display()),
        )
    })
}

/// Whether two paths lead to one existing file, also by way of symbolic or hard links.
pub(crate) fn same_file(first: &Path, second: &Path) -> bool {
    // Telling means opening both, and to open a pipe is to wait for its other end.
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn same_place(first: &Path, second: &Path) -> bool {
    let absolute = |path| std::path::absolute(path).ok();
    absolute(first).is_some_and(|first| Some(first) == absolute(second)) || same_file(first, second)
}

/// Like [`replace`], for contents that come in pieces.
pub(crate) fn replace_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let permissions = match fs::metadata(path) {
        // A rename would put a plain file in the place of a pipe or a device. A folder refuses by itself.
        Ok(old) if !old.is_file() => return fill(&mut fs::File::create(path)?),
        Ok(old) if old.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        Ok(old) => Some(old.permissions()),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    let target = follow_links(path);
    let folder = target.parent().unwrap_or(Path::new(""));
    // Opened as any new file is, so that it gets the usual permissions and not a temporary file's private ones.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let mut draft = tempfile::Builder::new()
        .prefix(".sheetlp-")
        .suffix(".tmp")
        .make_in(folder, create)?;
    if let Some(permissions) = permissions
        && draft.as_file().metadata()?.permissions() != permissions
    {
        draft.as_file().set_permissions(permissions)?;
    }
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}

/// Where a chain of symbolic links ends, which need not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        path.pop();
        path.push(next);
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with_old_file() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report.txt");
        fs::write(&path, "old").unwrap();
        (folder, path)
    }

    #[test]
    fn replacing_leaves_only_the_new_file() {
        let (folder, path) = folder_with_old_file();
        replace(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_read_only_file_is_left_whole() {
        let (_folder, path) = folder_with_old_file();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(replace(&path, b"new").unwrap_err().to_string().contains("read-only"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[test]
    fn a_missing_folder_or_a_folder_in_the_way_is_an_error_that_names_the_path() {
        let (folder, _) = folder_with_old_file();
        for path in [
            folder.path().join("missing").join("report.txt"),
            folder.path().to_path_buf(),
        ] {
            let error = replace(&path, b"new").unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Io);
            assert!(
                error
                    .to_string()
                    .starts_with(&format!("{}: cannot write", path.display())),
                "{error}"
            );
        }
    }

    #[test]
    fn a_hard_link_is_the_same_file_and_a_copy_is_not() {
        let (folder, path) = folder_with_old_file();
        let [link, copy, missing] = ["link", "copy", "missing"].map(|name| folder.path().join(name));
        fs::hard_link(&path, &link).unwrap();
        fs::copy(&path, &copy).unwrap();
        assert!(same_file(&path, &link));
        assert!(!same_file(&path, &copy));
        assert!(!same_file(&path, &missing));
    }

    #[cfg(unix)]
    #[test]
    fn an_old_file_keeps_its_permissions_and_a_new_one_gets_the_usual_ones() {
        use std::os::unix::fs::PermissionsExt;
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        let (folder, old) = folder_with_old_file();
        let new = folder.path().join("new.txt");
        replace(&new, b"new").unwrap();
        assert_eq!(mode(&new), mode(&old));
        fs::set_permissions(&old, fs::Permissions::from_mode(0o604)).unwrap();
        replace(&old, b"new").unwrap();
        assert_eq!(mode(&old), 0o604);
    }

    #[cfg(unix)]
    #[test]
    fn a_symbolic_link_is_followed_even_to_a_file_that_is_yet_to_be() {
        let (folder, _) = folder_with_old_file();
        for name in ["report.txt", "future.txt"] {
            let (link, target) = (folder.path().join(format!("to-{name}")), folder.path().join(name));
            std::os::unix::fs::symlink(name, &link).unwrap();
            replace(&link, b"new").unwrap();
            assert!(link.is_symlink() && same_file(&link, &target));
            assert_eq!(fs::read(target).unwrap(), b"new");
        }
    }
}
