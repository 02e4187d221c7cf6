//! Each folder of the library uses only the folders that it may, and the parts of a folder form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each part of `src`, and the parts that it may use besides `base`.
const MAY_USE: [(&str, &str); 15] = [
    ("base", ""),
    ("model", ""),
    ("solver", "model"),
    ("analysis", "model solver"),
    ("formats", "model"),
    ("workbook", "model formats"),
    ("formula", "model workbook"),
    ("import", "model formats workbook formula"),
    ("report", "model solver analysis formats workbook import"),
    ("export", "model formats workbook formula import"),
    ("problem", "model solver analysis formats workbook import report export"),
    (
        "whatif",
        "model solver analysis formats workbook formula import report problem",
    ),
    ("classic", "model solver analysis formats workbook import report"),
    (
        "ffi",
        "model solver analysis workbook import report export problem whatif",
    ),
    ("commands", "formats import problem whatif classic"),
];

/// The folders whose own files and subfolders must not use each other in a circle.
const WITHOUT_CIRCLES: [&str; 3] = ["report", "classic", "ffi"];

/// The source files at a path, without tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    if path
        .file_stem()
        .is_some_and(|name| name == "tests" || name == "testing")
    {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect()
    } else {
        Vec::from_iter(
            path.extension()
                .is_some_and(|extension| extension == "rs")
                .then(|| path.to_owned()),
        )
    }
}

/// A file's code, without comments and without its module of tests.
fn code(file: &Path) -> String {
    let source = fs::read_to_string(file).unwrap();
    let before_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    before_tests
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect()
}

/// The names that follow a prefix such as `crate::`, in imports, in groups of imports and inline.
fn names_after(code: &str, prefix: &str) -> BTreeSet<String> {
    let name = |text: &str| {
        text.trim_start()
            .chars()
            .take_while(|c| c.is_alphanumeric() || *c == '_')
            .collect()
    };
    let mut names = BTreeSet::new();
    for (place, _) in code
        .match_indices(prefix)
        .filter(|(place, _)| !code[..*place].ends_with("::"))
    {
        let rest = &code[place + prefix.len()..];
        if !rest.starts_with('{') {
            names.insert(name(rest));
            continue;
        }
        let mut depth = 0;
        for (place, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            if depth == 0 {
                break;
            } else if depth == 1 && matches!(character, '{' | ',') {
                names.insert(name(&rest[place + 1..]));
            }
        }
    }
    names.remove("");
    names
}

/// For each name that a `lib.rs` or a `mod.rs` passes on, the module that it comes from.
fn exports(file: &Path) -> BTreeMap<String, String> {
    let code = code(file);
    let imports = code
        .split(';')
        .filter_map(|statement| statement.split_once("use "))
        .map(|(_, path)| path);
    let mut origins = BTreeMap::new();
    for (module, names) in imports.filter_map(|path| path.split_once("::")) {
        let names = names.rsplit("::").next().unwrap().split(['{', '}', ',', ' ']);
        origins.extend(names.map(|name| (name.to_owned(), module.to_owned())));
    }
    origins
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

#[test]
fn each_folder_uses_only_those_that_it_may() {
    let root_exports = exports(Path::new("src/lib.rs"));
    let mut faults = Vec::new();
    for path in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()) {
        let part = stem(&path);
        if part == "lib" || part == "bin" {
            continue;
        }
        let (_, allowed) = MAY_USE
            .iter()
            .find(|(own, _)| *own == part)
            .unwrap_or_else(|| panic!("{part} has no place"));
        for file in sources(&path) {
            for name in names_after(&code(&file), "crate::") {
                let used = root_exports.get(&name).unwrap_or(&name);
                if *used != part && used != "base" && !allowed.split(' ').any(|allowed| allowed == used) {
                    faults.push(format!("{} uses {used}", file.display()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_table_of_folders_has_no_circle() {
    for (place, (part, allowed)) in MAY_USE.iter().enumerate() {
        for used in allowed.split_whitespace() {
            assert!(
                MAY_USE[..place].iter().any(|(earlier, _)| *earlier == used),
                "{part} may use {used}"
            );
        }
    }
}

#[test]
fn the_parts_of_a_folder_form_no_circle() {
    for folder in WITHOUT_CIRCLES {
        let root = Path::new("src").join(folder);
        let passed_on = exports(&root.join("mod.rs"));
        let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for part in fs::read_dir(&root)
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| stem(path) != "mod")
        {
            for file in sources(&part) {
                let depth = file.strip_prefix(&root).unwrap().iter().count() - usize::from(stem(&file) == "mod");
                let prefixes = [format!("crate::{folder}::"), "super::".repeat(depth)];
                let names = prefixes.iter().flat_map(|prefix| names_after(&code(&file), prefix));
                let used = names.map(|name| passed_on.get(&name).cloned().unwrap_or(name));
                uses.entry(stem(&part))
                    .or_default()
                    .extend(used.filter(|used| *used != stem(&part)));
            }
        }
        // Whatever uses nothing that is left is in no circle.
        while let Some(leaf) = uses
            .keys()
            .find(|part| uses[*part].iter().all(|used| !uses.contains_key(used)))
            .cloned()
        {
            uses.remove(&leaf);
        }
        assert!(uses.is_empty(), "in {folder}, there is a circle among {uses:?}");
    }
}

#[test]
fn imports_are_seen_in_groups_and_inline() {
    let code = "use crate::{model::{Model, Sense}, Problem}; fn f() { crate::solver::solve(); }";
    assert_eq!(
        Vec::from_iter(names_after(code, "crate::")),
        ["Problem", "model", "solver"]
    );
    assert_eq!(exports(Path::new("src/lib.rs"))["Problem"], "problem");
}
