//! The `lp261` command, as an old batch file sees it.

#[cfg(unix)]
mod display;
mod errors;
mod files;
mod switches;
mod virtual_memory;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use super::Run;

/// Its optimum is 21 at (3, 1.5), 20 if both are whole, and 20.667 if only `Nchair` is.
const SHOP: &str = "VAR: 2 LTE: 2 GTE: 0 EQU: 0
FUNCTION: MAX: 5 table + 4 Nchair
wood 6 table + 4 Nchair <= 24
hours table + 2 Nchair <= 6
";

/// A folder, in which the commands run.
pub(super) struct Disk(TempDir);

impl Disk {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let disk = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            fs::create_dir_all(disk.path(name).parent().unwrap()).unwrap();
            fs::write(disk.path(name), text).unwrap();
        }
        disk
    }

    /// With [`SHOP`] as `SHOP.LP`, after these keywords.
    fn shop(keywords: &str) -> Self {
        Self::with(&[("SHOP.LP", &format!("{keywords}\n{SHOP}"))])
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env_remove("TMP")
            .args(arguments.split_whitespace());
        command
    }

    fn lp_command(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_lp261"), arguments)
    }

    fn lp(&self, arguments: &str) -> Run {
        self.lp_command(arguments).output().unwrap().into()
    }

    pub fn sheetlp_command(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_sheetlp"), arguments)
    }

    pub fn sheetlp(&self, arguments: &str) -> Run {
        self.sheetlp_command(arguments).output().unwrap().into()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }
}

/// The activity level of a variable, or of FUNCTION, in the solution section.
#[track_caller]
fn level(report: &str, name: &str) -> f64 {
    let solution = &report[report.rfind("SOLUTION").expect(report)..];
    let line = solution
        .lines()
        .find(|line| line.split_whitespace().next() == Some(name))
        .expect(report);
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}
