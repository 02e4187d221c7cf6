//! The README and the pages under docs. Their Rust runs as doctests, their C in `c_api` and their commands in `command`.

use std::fs;
use std::path::{Path, PathBuf};

use sheetlp::{Options, Problem, Status};

fn files_in(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The path and the text of each.
pub fn pages() -> Vec<(PathBuf, String)> {
    let paths = files_in("docs").filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths
        .chain(["README.md".into()])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// Each fenced block in a language, with its page.
pub fn blocks(language: &str) -> Vec<(PathBuf, String)> {
    let mut blocks = Vec::new();
    for (path, text) in pages() {
        let fenced = text
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.split_once('\n'));
        blocks.extend(
            fenced
                .filter(|&(own, _)| own == language)
                .map(|(_, block)| (path.clone(), block.to_owned())),
        );
    }
    blocks
}

/// Gives a folder the examples, as the project's root has them.
#[cfg(unix)]
pub fn copy_examples(root: &Path) {
    for folder in ["examples", "examples/lp261"] {
        fs::create_dir(root.join(folder)).unwrap();
        for path in files_in(folder).filter(|path| path.is_file()) {
            _ = fs::copy(&path, root.join(&path)).unwrap();
        }
    }
}

fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    words
        .replace(|letter: char| !letter.is_alphanumeric() && !" -_".contains(letter), "")
        .replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for (page, text) in pages() {
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_heading = |text: String| {
                text.lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            let is_there = target.exists() && (heading.is_empty() || has_heading(fs::read_to_string(target).unwrap()));
            assert!(is_there, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string("README.md").unwrap();
    for (page, _) in pages().into_iter().filter(|(page, _)| page.starts_with("docs")) {
        assert!(
            readme.contains(&format!("(docs/{})", page.file_name().unwrap().display())),
            "{}",
            page.display()
        );
    }
}

#[test]
fn every_model_in_the_manual_has_an_optimum() {
    let models = blocks("lp");
    assert!(models.len() >= 3);
    for (page, text) in models {
        let mut problem = Problem::from_text(&text).unwrap_or_else(|error| panic!("{}: {error}", page.display()));
        assert_eq!(
            problem.solve(&Options::new()).unwrap().status(),
            Status::Optimal,
            "{}",
            page.display()
        );
    }
}
