//! The models to solve: the files of the command line, and the lines of its batch files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use sheetlp::commands::{find_path, read_text};

use crate::switches::{CommandLine, Switches};

pub struct QueueEntry {
    /// The model's file, as it is written.
    pub name: String,
    /// The switches, or the reason that this entry cannot be run. The other entries still run.
    pub switches: Result<Switches, String>,
}

pub fn build(line: &CommandLine) -> Vec<QueueEntry> {
    let entries = |name: &String| {
        let entry = |switches| {
            vec![QueueEntry {
                name: name.clone(),
                switches,
            }]
        };
        match name.strip_prefix('@') {
            Some(batch) => read_batch(batch, &line.switches).unwrap_or_else(|fault| entry(Err(fault))),
            None => entry(Ok(line.switches.clone())),
        }
    };
    line.files.iter().flat_map(entries).collect()
}

/// Every model and batch file of a run. No report may replace one, whichever model it is of.
pub struct InputFiles {
    canonical_paths: HashSet<PathBuf>,
}

impl InputFiles {
    pub fn of(line: &CommandLine, queue: &[QueueEntry]) -> Self {
        let batches = line.files.iter().filter_map(|name| name.strip_prefix('@'));
        let names = batches.chain(queue.iter().map(|entry| entry.name.as_str()));
        Self {
            canonical_paths: names
                .filter_map(|name| find_path(name).ok()?.canonicalize().ok())
                .collect(),
        }
    }

    /// The input that a path leads to.
    pub fn find(&self, path: &Path) -> Option<&Path> {
        self.canonical_paths
            .get(&path.canonicalize().ok()?)
            .map(PathBuf::as_path)
    }
}

/// The file that a name means, which exists.
pub fn find_input(name: &str) -> Result<PathBuf, String> {
    let path = find_path(name).map_err(|error| error.to_string())?;
    match path.try_exists() {
        Ok(true) => Ok(path),
        Ok(false) => Err(format!("FILE NOT FOUND: {name}")),
        Err(cause) => Err(format!("CANNOT OPEN INPUT: {name}: {cause}.")),
    }
}

fn read_batch(name: &str, inherited: &Switches) -> Result<Vec<QueueEntry>, String> {
    let path = find_input(name)?;
    let text = read_text(&path).map_err(|error| format!("CANNOT OPEN INPUT: {error}"))?;
    let mut entries = Vec::new();
    for (index, written) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let entry = |name, switches| QueueEntry { name, switches };
        let fault = match CommandLine::parse(&words(written), inherited) {
            Ok(line) if line.files.is_empty() => "the line names no model.".to_owned(),
            Ok(line) if line.files.iter().any(|file| file.starts_with('@')) => {
                "a batch file cannot name another.".to_owned()
            }
            Ok(CommandLine { files, switches }) => {
                entries.extend(files.into_iter().map(|file| entry(file, Ok(switches.clone()))));
                continue;
            }
            Err(fault) => fault,
        };
        entries.push(entry(format!("{name}:{}", index + 1), Err(fault)));
    }
    if entries.is_empty() {
        Err("the batch file names no model.".into())
    } else {
        Ok(entries)
    }
}

/// Splits a line into words at blanks outside quotes. A backslash is part of a path, and escapes nothing.
fn words(line: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts_words = |character: char| {
        is_quoted ^= character == '"';
        character.is_whitespace() && !is_quoted
    };
    line.split(parts_words)
        .filter(|word| !word.is_empty())
        .map(|word| word.replace('"', ""))
        .collect()
}
