//! What a model says about its own report and method. Only the classic report heeds it.

/// Which tableaux are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tableaux {
    /// `NO`.
    None,
    /// `YES` or `I&L`.
    FirstAndLast,
    /// `ALL`.
    All,
}

/// Which variables are integer, and the most cutting planes that the tableaux may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integers {
    /// `INTEGER:`: every variable.
    All(usize),
    /// `MIXED:`: the variables and slacks whose names start with a capital from I to N.
    Marked(usize),
}

/// The optional keywords of a model, or the switches that override them. `None` says nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Directives {
    /// `OUTPUT:`, as it is written.
    pub output: Option<String>,
    /// `LISTING:`.
    pub listing: Option<bool>,
    /// `MAP:`.
    pub map: Option<bool>,
    /// `TABLEAU:`.
    pub tableaux: Option<Tableaux>,
    /// `ANALYSIS:`.
    pub analysis: Option<bool>,
    /// `BIG-M:`.
    pub big_m: Option<f64>,
    /// `TZERO:`.
    pub zero: Option<f64>,
    /// `INTEGER:` or `MIXED:`.
    pub integers: Option<Integers>,
}

impl Integers {
    /// The highest limit that may be given.
    pub const MAX_PLANES: usize = 99;

    /// The limit on cutting planes.
    pub fn planes(self) -> usize {
        let (Self::All(planes) | Self::Marked(planes)) = self;
        planes
    }
}
