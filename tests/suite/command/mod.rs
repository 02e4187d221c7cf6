//! The command, as a shell, a script or a terminal sees it.

mod batch;
mod convert;
mod integers;
#[cfg(unix)]
mod long_work;
mod lp261;
#[cfg(unix)]
mod manual;
mod solve;
mod tools;
mod why;
mod workbooks;
#[cfg(unix)]
mod writing;

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const PLAN: &str = ",desks,chairs,,\nMax,8,5,,\nwood,2,1,<=,100\nUpper,,30,,\n";

/// A folder with one model in it, called `plan.csv` whatever its kind.
struct Desk(TempDir);

struct Run {
    exit: Option<i32>,
    output: String,
    errors: String,
}

impl From<Output> for Run {
    fn from(done: Output) -> Self {
        let [output, errors] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self {
            exit: done.status.code(),
            output,
            errors,
        }
    }
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap()
    }
}

impl Desk {
    fn with(model: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("plan.csv"), model).unwrap();
        Self(folder)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sheetlp"));
        command
            .current_dir(self.0.path())
            .args(["solve", "plan.csv"])
            .args(arguments.split_whitespace());
        command
    }

    fn solve(&self, arguments: &str) -> Run {
        self.command(arguments).output().unwrap().into()
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }
}
