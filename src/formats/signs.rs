//! The relations, minus signs and directions that the algebraic languages share.

use crate::model::Sense;

/// The signs that people and word processors write for minus.
pub(super) const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// In the order of LP 2.61's LTE:, GTE: and EQU:.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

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

impl Relation {
    /// The relation with which a text starts, and its length.
    pub fn opening(text: &str) -> Option<(Self, usize)> {
        let found = SPELLINGS.iter().find(|(spelling, _)| text.starts_with(spelling));
        found.map(|&(spelling, relation)| (relation, spelling.len()))
    }

    pub fn sign(self) -> &'static str {
        match self {
            Relation::AtMost => "<=",
            Relation::AtLeast => ">=",
            Relation::Equal => "=",
        }
    }

    /// The relation as read from right to left.
    pub fn flipped(self) -> Self {
        match self {
            Relation::AtMost => Relation::AtLeast,
            Relation::AtLeast => Relation::AtMost,
            Relation::Equal => Relation::Equal,
        }
    }

    /// The lower and the upper limit that the relation sets with this right-hand side.
    pub fn limits(self, rhs: f64) -> [Option<f64>; 2] {
        [(self != Relation::AtMost).then_some(rhs), (self != Relation::AtLeast).then_some(rhs)]
    }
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
