//! The commands' options, and the fields of what they write for programs.

use std::fs;
use std::process::Command;

use serde_json::Value;

use super::assert_kept;

fn printed(command: &mut Command) -> String {
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

fn sheetlp() -> Command {
    Command::new(env!("CARGO_BIN_EXE_sheetlp"))
}

#[test]
fn the_commands_keep_their_options() {
    let help = printed(sheetlp().arg("--help"));
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let mut lines = Vec::new();
    for name in listed.filter_map(|line| line.split_whitespace().next()) {
        lines.push(format!("sheetlp {name}"));
        for line in printed(sheetlp().args([name, "-h"]))
            .lines()
            .map(str::trim)
            .filter(|line| line.starts_with('-'))
        {
            let spellings = line.split("  ").next().unwrap();
            let value = if spellings.contains('<') { " VALUE" } else { "" };
            let flags = spellings.split([',', ' ']).filter(|word| word.starts_with('-'));
            lines.extend(flags.map(|flag| format!("sheetlp {name} {flag}{value}")));
        }
    }
    let usage = sheetlp::commands::LP261_USAGE
        .lines()
        .filter(|line| line.starts_with("  /"));
    let switches = usage.flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('/')));
    assert_kept(
        "options",
        lines
            .into_iter()
            .chain(switches.map(|switch| format!("lp261 {switch}"))),
    );
}

/// Adds the path and the type of each field that is not null.
fn list_fields(path: &str, value: &Value, lines: &mut Vec<String>) {
    match value {
        Value::Null => {}
        Value::Bool(_) => lines.push(format!("{path}: boolean")),
        Value::Number(_) => lines.push(format!("{path}: number")),
        Value::String(text) if path.ends_with(".status") => lines.push(format!("{path}: {text}")),
        Value::String(_) => lines.push(format!("{path}: text")),
        Value::Array(items) => items
            .iter()
            .for_each(|item| list_fields(&format!("{path}[]"), item, lines)),
        Value::Object(fields) => fields
            .iter()
            .for_each(|(key, own)| list_fields(&format!("{path}.{key}"), own, lines)),
    }
}

const MODELS: [(&str, &str); 4] = [
    (
        "tied.csv",
        "Tied\n,x,y,z\nMax gain,1,1,-1\nc,1,1,1,<=,4\nd,1,0,0,<=,4\nd,0,1,0,<=,3\n",
    ),
    ("infeasible.lp", "max: x; c: x + y <= -1; d: x + y >= 1;"),
    ("unbounded.lp", "max: x + 1; c: x - y <= 1;"),
    (
        "semi.lp",
        "max: x + y + z; c: 2x + 2y + 2z <= 5; x <= 3; int y; sec x; sos1 s: y:1, z:2;",
    ),
];

/// Between them, these give every field a value.
const RUNS: &[&str] = &[
    "solve workshop.xlsx",
    "solve bakery.xlsx",
    "solve projects.csv",
    "solve tied.csv --alternates 2 --one-sided",
    "solve infeasible.lp",
    "solve unbounded.lp",
    "solve semi.lp",
    "sweep workshop.xlsx cost:Desks=100..200",
    "sweep workshop.xlsx cost:Desks=100..200 cost:Chairs=1..99 --steps 2",
    "sweep tied.csv upper:x=-1..9",
    "batch tied.csv infeasible.lp unbounded.lp absent.lp --why --show value:x --show price:c --show gap --show value:z",
];

#[test]
fn json_and_csv_keep_their_fields() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in MODELS {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for name in ["workshop.xlsx", "bakery.xlsx", "projects.csv"] {
        fs::copy(format!("examples/{name}"), folder.path().join(name)).unwrap();
    }
    let mut lines = Vec::new();
    for run in RUNS {
        let command = run.split(' ').next().unwrap();
        let json = printed(
            sheetlp()
                .args(run.split(' '))
                .args(["--json", "-o", "out.csv"])
                .current_dir(&folder),
        );
        for value in serde_json::Deserializer::from_str(&json).into_iter() {
            list_fields(&format!("{command} JSON "), &value.expect(run), &mut lines);
        }
        if command == "batch" {
            let csv = fs::read_to_string(folder.path().join("out.csv")).unwrap();
            lines.push(format!("batch CSV columns: {}", csv.lines().next().unwrap()));
        }
        if command == "solve" {
            let csv = fs::read_to_string(folder.path().join("out.csv")).unwrap();
            let mut rows = csv.trim_start_matches('\u{feff}').lines();
            let headings = (1..).zip(rows.next().unwrap().split(','));
            lines.extend(headings.map(|(column, heading)| format!("solve CSV column {column}: {heading}")));
            lines.extend(rows.map(|row| format!("solve CSV kind: {}", row.split(',').next().unwrap())));
        }
    }
    assert_kept("fields", lines);
}
