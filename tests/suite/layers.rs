//! Imports point one way.

use std::fs;
use std::path::Path;

/// The parts of the library, each of which may use only those before it. Those with no sign between them may use each other.
const LAYERS: &str = "error < memory < limits < files < panics < model < solver < analysis < formats < sheet < cell_model \
    < load_options < load < convert < start < gap < options < series < report < classic < pool < control < problem answer < batch \
    < ffi < commands";

fn layer(part: &str) -> Option<usize> {
    LAYERS.split('<').position(|layer| layer.split_whitespace().any(|own| own == part))
}

/// Checks a file or a folder, without its tests, and returns how many imports it has.
fn check(path: &Path, own: usize) -> usize {
    if path.file_stem().is_some_and(|name| name == "tests" || name == "testing") {
        return 0;
    } else if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| check(&entry.unwrap().path(), own)).sum();
    }
    let source = fs::read_to_string(path).unwrap();
    let imports = source.lines().filter_map(|line| line.strip_prefix("use crate::"));
    let parts = imports.flat_map(|rest| rest.split("::").next().unwrap().split(['{', '}', ',', ' ', ';']));
    let used: Vec<_> = parts.filter(|part| layer(part).is_some()).collect();
    used.iter().for_each(|part| assert!(layer(part) <= Some(own), "{} uses {part}", path.display()));
    used.len()
}

#[test]
fn no_part_of_the_library_uses_one_above_it() {
    let mut imports = 0;
    for path in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()) {
        let part = path.file_stem().unwrap().to_str().unwrap();
        if !["lib", "bin"].contains(&part) {
            imports += check(&path, layer(part).unwrap_or_else(|| panic!("give {part} its place in LAYERS")));
        }
    }
    assert!(imports > 100, "{imports}");
}
