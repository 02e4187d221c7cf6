//! Special ordered sets.

/// Which members of a special ordered set may differ from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetKind {
    /// SOS1: at most one.
    One,
    /// SOS2: at most two, which must be neighbours.
    Two,
}

impl SetKind {
    /// The number by which files know the kind.
    pub fn number(self) -> u8 {
        match self {
            SetKind::One => 1,
            SetKind::Two => 2,
        }
    }
}

/// Variables of which all but one, or all but two neighbours, must be zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OrderedSet {
    pub name: String,
    pub kind: SetKind,
    /// Pairs of a variable and its weight, by ascending weight. There is at least one, and no variable comes twice.
    /// Weights are finite, and in a set of [`SetKind::Two`] they all differ.
    pub members: Vec<(usize, f64)>,
}
