//! The relations and minus signs that the algebraic languages share.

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
