//! The commands in the README and under docs, as a reader would type them in the project's root.

use std::path::Path;

use super::*;
use crate::manual::{blocks, copy_examples, pages};

/// Runs a script beside a copy of the examples, and returns what it prints. Its first failure fails the test.
fn run(page: &Path, script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    copy_examples(folder.path());
    let commands = Path::new(env!("CARGO_BIN_EXE_sheetlp")).parent().unwrap();
    let path = format!("{}:{}", commands.display(), std::env::var("PATH").unwrap());
    let done = Command::new("sh")
        .args(["-exc", script])
        .env("PATH", path)
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        done.status.success(),
        "{}:\n{}",
        page.display(),
        String::from_utf8_lossy(&done.stderr)
    );
    String::from_utf8_lossy(&done.stdout).into_owned()
}

#[test]
fn every_command_in_the_manual_succeeds() {
    let is_ours = |line: &&str| {
        ["sheetlp ", "lp261 ", "cd examples/lp261"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let is_synopsis = |line: &str| line.contains('[');
    let mut count = 0;
    for (page, text) in pages() {
        let indented = text.lines().filter_map(|line| line.strip_prefix("    "));
        let commands: Vec<_> = indented.filter(is_ours).filter(|line| !is_synopsis(line)).collect();
        run(&page, &commands.join("\n"));
        count += commands.len();
    }
    assert!(count >= 15, "{count}");
}

#[test]
fn every_line_of_output_in_the_manual_is_printed_in_that_order() {
    let sessions = blocks("console");
    assert!(!sessions.is_empty());
    for (page, session) in sessions {
        let (commands, shown): (Vec<_>, Vec<_>) = session.lines().partition(|line| line.starts_with("$ "));
        let output = run(
            &page,
            &commands
                .iter()
                .map(|command| &command[2..])
                .collect::<Vec<_>>()
                .join("\n"),
        );
        let mut printed = output.lines();
        for line in shown.into_iter().filter(|line| line.trim() != "...") {
            assert!(printed.any(|own| own == line), "{}: {line}\n{output}", page.display());
        }
    }
}
