//! How the left-hand side of a constraint stands to its right-hand side.

/// `<=`, `>=` or `=`, in the order of LP 2.61's LTE:, GTE: and EQU:.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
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
        [
            (self != Relation::AtMost).then_some(rhs),
            (self != Relation::AtLeast).then_some(rhs),
        ]
    }
}
