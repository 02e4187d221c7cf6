//! The headings that divide a file.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    Sets,
    End,
    /// A section that changes the model in a way that cannot be represented: its heading, and what it holds.
    Unsupported(&'static str, &'static str),
}

const HEADINGS: [(&str, Section); 14] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("OBJNAME", Section::ObjectiveName),
    ("ROWS", Section::Rows),
    ("LAZYCONS", Section::Rows),
    ("USERCUTS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("SOS", Section::Sets),
    ("SETS", Section::Sets),
    ("ENDATA", Section::End),
];

const UNSUPPORTED: [(&str, &str); 9] = [
    ("QUADOBJ", "a quadratic objective"),
    ("QMATRIX", "a quadratic objective"),
    ("QUADS", "a quadratic objective"),
    ("QSECTION", "quadratic terms"),
    ("QCMATRIX", "a quadratic constraint"),
    ("CSECTION", "a cone constraint"),
    ("INDICATORS", "indicator constraints"),
    ("GENCONS", "general constraints"),
    ("PWLOBJ", "a piecewise-linear objective"),
];

impl Section {
    pub fn named(word: &str) -> Option<Self> {
        let unsupported = UNSUPPORTED
            .iter()
            .map(|&(heading, what)| (heading, Section::Unsupported(heading, what)));
        HEADINGS
            .into_iter()
            .chain(unsupported)
            .find(|(heading, _)| word.eq_ignore_ascii_case(heading))
            .map(|found| found.1)
    }

    pub fn headings() -> impl Iterator<Item = &'static str> {
        HEADINGS.into_iter().map(|(heading, _)| heading)
    }

    /// Whether this is one of the sections whose value may stand on the heading's own line.
    pub fn is_preamble(self) -> bool {
        matches!(self, Section::Name | Section::Sense | Section::ObjectiveName)
    }
}
