//! The interfaces that are declared in source: C, VBA, LibreOffice Basic and Python.

use std::collections::BTreeMap;
use std::fs;
use std::iter::successors;

use super::assert_kept;

fn read(path: &str) -> String {
    fs::read_to_string(path).unwrap().replace('\r', "")
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .replace("( ", "(")
        .replace(", )", ")")
        .replace(" )", ")")
}

#[test]
fn c_keeps_its_calls_and_numbers() {
    let header = read("include/sheetlp.h");
    let definitions = header
        .lines()
        .filter(|line| line.starts_with("#define LP_") || line.starts_with("typedef"));
    let calls = header.match_indices(" LP_CALL lp_").map(|(at, _)| {
        let start = header[..at].rfind('\n').unwrap();
        let (name, parameters) = header[start..].split_once(')').unwrap().0.split_once('(').unwrap();
        // The names of parameters are no part of the promise.
        let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        let types: Vec<_> = parameters
            .split(',')
            .map(|parameter| parameter.trim_end_matches(is_in_name).trim())
            .collect();
        format!("{}({})", name.trim(), types.join(", "))
    });
    assert_kept("c", definitions.map(on_one_line).chain(calls));
}

/// The public routines and constants of some modules.
fn basic(folder: &str, modules: &[&str]) -> Vec<String> {
    let source: String = modules
        .iter()
        .map(|module| read(&format!("{folder}/{module}.bas")))
        .collect();
    let mut lines = Vec::new();
    for line in source.replace(" _\n", " ").lines() {
        let line = line.trim_start_matches("Public ").trim_start_matches("Global ");
        if let Some(constants) = line.strip_prefix("Const ") {
            lines.extend(constants.split(',').map(on_one_line));
        } else if line.starts_with("Function ") || line.starts_with("Sub ") {
            lines.push(on_one_line(line));
        }
    }
    lines
}

#[test]
fn the_macros_keep_their_arguments_and_numbers() {
    assert_kept(
        "excel",
        basic("bindings/excel", &["Functions", "Macros", "SolverCalls"]),
    );
    // Basic cannot hide what two modules share.
    let is_plumbing = |line: &String| {
        ["Service(", "Given(", "Path("]
            .iter()
            .any(|name| line.contains(&format!("SheetLP{name}")))
    };
    let calc = basic("bindings/libreoffice/SheetLP", &["Macros", "SolverCalls"]);
    assert_kept("libreoffice", calc.into_iter().filter(|line| !is_plumbing(line)));
}

#[test]
fn python_keeps_its_names_methods_and_fields() {
    let exports = read("bindings/python/sheetlp/__init__.py");
    let exports: Vec<_> = exports
        .split_once("__all__")
        .unwrap()
        .1
        .split('"')
        .skip(1)
        .step_by(2)
        .collect();
    let mut lines: Vec<_> = exports.iter().map(|name| name.to_string()).collect();
    let mut classes = BTreeMap::new();
    for file in fs::read_dir("bindings/python/sheetlp")
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let source = if file.extension().is_some_and(|kind| kind == "py") {
            read(file.to_str().unwrap())
        } else {
            continue;
        };
        let code: String = source.split(r#"""""#).step_by(2).collect();
        for class in code
            .split("\nclass ")
            .skip(1)
            .map(|rest| rest.split("\n\n\ndef ").next().unwrap())
        {
            let mut words = class.split(['(', ')', ':']).map(str::to_owned);
            let (name, base) = (words.next().unwrap(), words.next().unwrap());
            let methods = class
                .split("\n    def ")
                .skip(1)
                .map(|rest| rest.split_once(":\n").unwrap_or((rest, "")).0);
            let head = class.split("\n    def ").next().unwrap();
            let fields = head.lines().filter_map(|line| line.strip_prefix("    "));
            let members = fields
                .chain(methods)
                .filter(|member| member.starts_with(char::is_alphabetic));
            classes.insert(name, (base, members.map(on_one_line).collect::<Vec<_>>()));
        }
    }
    // A class promises what it inherits too. What all handles have is listed once.
    for name in exports.into_iter().chain(["Handle"]) {
        let bases = successors(classes.get(name), |(base, _)| {
            classes.get(base).filter(|_| base != "Handle")
        });
        lines.extend(
            bases
                .flat_map(|(_, members)| members)
                .map(|member| format!("{name}.{member}")),
        );
    }
    assert_kept("python", lines);
}
