//! The relations, minus signs and directions that the algebraic languages share.

use crate::model::{Relation, Sense};

/// The signs that people and word processors write for minus.
pub(super) const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// Longer spellings come first.
const SPELLINGS: [(&str, Relation); 10] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("==", Relation::Equal),
    ("<", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("=", Relation::Equal),
];

/// The relation with which a text starts, and its length.
pub(super) fn opening_relation(text: &str) -> Option<(Relation, usize)> {
    let found = SPELLINGS.iter().find(|(spelling, _)| text.starts_with(spelling));
    found.map(|&(spelling, relation)| (relation, spelling.len()))
}

/// The direction that a word names, in either case.
pub(super) fn direction(word: &str) -> Option<Sense> {
    let is_any = |words: [&str; 4]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    if is_any(["max", "maximize", "maximise", "maximum"]) {
        Some(Sense::Maximize)
    } else {
        is_any(["min", "minimize", "minimise", "minimum"]).then_some(Sense::Minimize)
    }
}
