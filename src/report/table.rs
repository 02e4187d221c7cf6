//! Tables that know nothing of any output.

use std::borrow::Cow;

use super::digits;

/// What stands for an infinite number wherever a person reads.
pub(super) const NO_LIMIT: &str = "no limit";

/// One value of a report.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell<'a> {
    Empty,
    /// One line, free of control characters.
    Text(Cow<'a, str>),
    /// Finite, and never a negative zero.
    Number(f64),
    /// An infinite end or bound.
    NoLimit,
}

impl<'a> Cell<'a> {
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        let text = harmless(text.into());
        if text.is_empty() { Cell::Empty } else { Cell::Text(text) }
    }

    pub fn number(value: f64) -> Self {
        if value.is_finite() {
            Cell::Number(digits::tidy(value))
        } else {
            Cell::NoLimit
        }
    }

    pub fn as_number(&self) -> Option<f64> {
        if let Cell::Number(value) = self {
            Some(*value)
        } else {
            None
        }
    }
}

/// Replaces what would break a line, command a terminal, reorder the text around it, or is not allowed in XML.
pub(crate) fn harmless(text: Cow<'_, str>) -> Cow<'_, str> {
    let substitute = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    if text.chars().all(|character| substitute(character) == character) {
        text
    } else {
        text.chars().map(substitute).collect()
    }
}

/// Whether a spreadsheet would take this text for a formula, if it were typed or imported.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@'])
}

/// Where in its column a cell stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

/// One field of every row of a table.
pub(crate) struct Column<'a> {
    /// The field's name for a program.
    pub key: &'static str,
    pub heading: &'static str,
    pub align: Align,
    /// The decimal places that suit all of its numbers.
    pub decimals: usize,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Column<'a> {
    pub fn new(key: &'static str, heading: &'static str, align: Align, cells: Vec<Cell<'a>>) -> Self {
        let decimals = digits::decimals_for(cells.iter().filter_map(Cell::as_number));
        Self {
            key,
            heading,
            align,
            decimals,
            cells,
        }
    }

    /// Whether it has nothing to tell, and is best left out.
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| *cell == Cell::Empty)
    }
}

/// Makes columns that are read against each other look alike.
pub(super) fn with_common_decimals<const N: usize>(columns: [Column<'_>; N]) -> [Column<'_>; N] {
    let decimals = columns.iter().map(|column| column.decimals).max().unwrap_or(0);
    columns.map(|column| Column { decimals, ..column })
}

/// What the rows of a table stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Variables,
    Constraints,
    /// Anything else, such as the members of a conflict.
    Other,
}

/// Columns of one length, the first of them names.
pub(crate) struct Table<'a> {
    pub subject: Subject,
    pub caption: &'static str,
    /// How to read it, in a sentence or two. May be empty.
    pub explanation: &'static str,
    pub columns: Vec<Column<'a>>,
    /// How many of the rows stand for a variable or a constraint. Those after them are sums.
    pub members: usize,
    /// Which rows it has, when it does not have all.
    pub selection: Option<String>,
}

impl Table<'_> {
    pub fn row_count(&self) -> usize {
        self.columns[0].cells.len()
    }
}
