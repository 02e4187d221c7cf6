//! What one column of scenarios, or one axis of a sweep, changes.

use crate::analysis::{Limit, Side};
use crate::model::Member;
use crate::workbook::address::Place;

/// A number of the model, or a cell that it depends on, which a scenario or a sweep changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Cost(usize),
    /// Each finite side of a constraint.
    Rhs(usize),
    Limit(Limit),
    Cell(Place),
}

impl Target {
    pub fn member(self) -> Option<Member> {
        match self {
            Self::Cost(column) => Some(Member::Variable(column)),
            Self::Rhs(row) => Some(Member::Constraint(row)),
            Self::Limit(limit) => Some(limit.member),
            Self::Cell(_) => None,
        }
    }

    /// The word before its colon.
    pub fn key(self) -> &'static str {
        match self {
            Self::Cost(_) => "cost",
            Self::Rhs(_) => "rhs",
            Self::Limit(Limit { side: Side::Lower, .. }) => "lower",
            Self::Limit(_) => "upper",
            Self::Cell(_) => "cell",
        }
    }

    /// Whether both would set one number.
    pub fn overlaps(self, other: Self) -> bool {
        let has_rhs = matches!(self, Self::Rhs(_)) || matches!(other, Self::Rhs(_));
        self == other || has_rhs && self.member() == other.member()
    }
}
