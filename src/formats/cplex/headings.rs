//! The words that open a section.

use crate::formats::algebra::{Builder, Class, Cursor, Token};
use crate::model::Sense;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Objective(Sense),
    Constraints,
    Bounds,
    Integers,
    Binaries,
    Semis,
    Sets,
    End,
    /// What the section holds.
    Unsupported(&'static str),
}

/// Each is a run of tokens on one line. One that starts another comes after it.
const HEADINGS: [(&[&str], Section); 36] = [
    (&["minimize"], Section::Objective(Sense::Minimize)),
    (&["minimise"], Section::Objective(Sense::Minimize)),
    (&["minimum"], Section::Objective(Sense::Minimize)),
    (&["min"], Section::Objective(Sense::Minimize)),
    (&["maximize"], Section::Objective(Sense::Maximize)),
    (&["maximise"], Section::Objective(Sense::Maximize)),
    (&["maximum"], Section::Objective(Sense::Maximize)),
    (&["max"], Section::Objective(Sense::Maximize)),
    (&["subject", "to"], Section::Constraints),
    (&["such", "that"], Section::Constraints),
    (&["st"], Section::Constraints),
    (&["st."], Section::Constraints),
    (&["s.t."], Section::Constraints),
    (&["lazy", "constraints"], Section::Constraints),
    (&["user", "cuts"], Section::Constraints),
    (&["bounds"], Section::Bounds),
    (&["bound"], Section::Bounds),
    (
        &["general", "constraints"],
        Section::Unsupported("a general constraint"),
    ),
    (&["general", "constraint"], Section::Unsupported("a general constraint")),
    (&["gencons"], Section::Unsupported("a general constraint")),
    (&["pwlobj"], Section::Unsupported("a piecewise-linear objective")),
    (&["pwl"], Section::Unsupported("a piecewise-linear function")),
    (&["generals"], Section::Integers),
    (&["general"], Section::Integers),
    (&["gen"], Section::Integers),
    (&["integers"], Section::Integers),
    (&["integer"], Section::Integers),
    (&["int"], Section::Integers),
    (&["binaries"], Section::Binaries),
    (&["binary"], Section::Binaries),
    (&["bin"], Section::Binaries),
    (&["semi", "-", "continuous"], Section::Semis),
    (&["semis"], Section::Semis),
    (&["semi"], Section::Semis),
    (&["sos"], Section::Sets),
    (&["end"], Section::End),
];

/// Whether a word in lower case starts a heading.
pub(super) fn is_heading_word(word: &str) -> bool {
    HEADINGS.iter().any(|(words, _)| words[0] == word)
}

/// The section that the next tokens open, and the last of those tokens.
///
/// A heading starts a line. The same word may name a variable or a constraint, which shows in what comes after it.
pub(super) fn ahead<'a>(
    cursor: &Cursor<'a>,
    builder: &Builder,
    current: Option<Section>,
) -> Option<(Section, Token<'a>)> {
    let first = cursor.next;
    if first.class != Class::Name || !first.starts_line {
        return None;
    }
    let (section, last) = HEADINGS
        .iter()
        .filter(|(words, _)| first.is_any(&words[..1]))
        .find_map(|&(words, section)| {
            let next_word =
                |last, word: &&str| Some(cursor.after(last)).filter(|next| !next.starts_line && next.is_any(&[word]));
            Some((section, words[1..].iter().try_fold(first, next_word)?))
        })?;
    let next = cursor.after(last);
    let is_due = matches!(
        (current, section),
        (None, Section::Objective(_)) | (Some(Section::Objective(_)), Section::Constraints)
    );
    if is_due || last.offset != first.offset {
        return Some((section, if next.text == ":" { next } else { last }));
    }
    let is_in_statement = !next.starts_line && (next.is_relation() || next.is_sign() || next.is_any(&[":", "free"]));
    let is_indented = cursor.source.text[..first.offset].ends_with([' ', '\t']);
    let is_last_word = section == Section::End && next.class == Class::EndOfText;
    let is_variable = is_indented && !is_last_word && builder.find_variable(first.text).is_some();
    (!is_in_statement && !is_variable).then_some((section, last))
}
