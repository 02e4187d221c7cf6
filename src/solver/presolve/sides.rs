//! A yes or no for each of the two bounds of a column, or the two sides of a row.

use crate::solver::BasisStatus;

#[derive(Clone, Copy, Debug)]
pub struct Sides {
    pub lower: bool,
    pub upper: bool,
}

impl Sides {
    pub fn both(self) -> bool {
        self.lower && self.upper
    }

    pub fn any(self) -> bool {
        self.lower || self.upper
    }

    /// Whether a variable with this status is nonbasic at one of the sides that are set.
    pub fn contains(self, status: BasisStatus) -> bool {
        (status == BasisStatus::AtLower && self.lower) || (status == BasisStatus::AtUpper && self.upper)
    }
}
