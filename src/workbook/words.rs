//! The words and signs that mean something in a table.

use std::borrow::Cow;

use super::book::{Cell, Value};
use super::number::is_spelled_number;
use crate::model::{Relation, Sense};

/// No word or sign here is longer, so longer text need not be looked at.
const LONGEST_WORD: usize = 40;

/// Turns the full-width forms that East Asian keyboards type, such as `＜＝` and `１２`, into ASCII.
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
    const FULL_WIDTH: std::ops::RangeInclusive<char> = '！'..='～';
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let ascii = |c: char| char::from((c as u32 - *FULL_WIDTH.start() as u32) as u8 + b'!');
    text.chars()
        .map(|c| if FULL_WIDTH.contains(&c) { ascii(c) } else { c })
        .collect()
}

/// The relation that a text spells, if it holds nothing else.
pub(crate) fn parse_relation(text: &str) -> Option<Relation> {
    // An apostrophe or quotes keep a spreadsheet from taking `=` for a formula, and exports may keep them.
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\'' | '"');
    let text = narrow(text.trim_matches(is_padding));
    if text.len() > 4 || text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    match text.replace(is_padding, "").to_ascii_uppercase().as_str() {
        "<=" | "=<" | "<" | "≤" | "≦" | "⩽" | "LTE" => Some(Relation::AtMost),
        ">=" | "=>" | ">" | "≥" | "≧" | "⩾" | "GTE" => Some(Relation::AtLeast),
        "=" | "==" | "EQU" => Some(Relation::Equal),
        _ => None,
    }
}

/// The relation that a cell holds.
pub(crate) fn relation_in(cell: &Cell) -> Option<Relation> {
    match &cell.value {
        Value::Text(text) => parse_relation(text),
        // A script stores `=<` as a formula.
        Value::Uncalculated(_) => parse_relation(&cell.value.to_string()),
        _ => None,
    }
}

/// What a row says of each variable, other than its cost or a coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Lower,
    Upper,
    Type,
}

impl Property {
    pub fn of(label: &Cell) -> Option<Self> {
        match letters(label).as_str() {
            "lower" | "lowerbound" | "lowerbounds" | "lowerlimit" | "lowerlimits" | "lb" => Some(Self::Lower),
            "upper" | "upperbound" | "upperbounds" | "upperlimit" | "upperlimits" | "ub" => Some(Self::Upper),
            "type" | "types" | "variabletype" | "kind" => Some(Self::Type),
            _ => None,
        }
    }
}

/// An entry of the Type row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Continuous,
    Integer,
    Binary,
    Free,
}

impl Type {
    pub fn of(cell: &Cell) -> Option<Self> {
        match letters(cell).as_str() {
            "cont" | "continuous" | "real" => Some(Self::Continuous),
            "int" | "integer" => Some(Self::Integer),
            "bin" | "binary" => Some(Self::Binary),
            "free" | "unrestricted" => Some(Self::Free),
            _ => None,
        }
    }
}

/// A short text's letters and digits in lower case: `Upper bound:` is `upperbound`.
fn letters(cell: &Cell) -> String {
    let text = cell
        .value
        .text()
        .filter(|text| text.len() <= LONGEST_WORD)
        .unwrap_or("");
    text.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn words(cell: &Cell) -> impl Iterator<Item = String> {
    let text = cell.value.text().unwrap_or("");
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

fn has_word(cell: &Cell, known: &[&str]) -> bool {
    words(cell).any(|word| known.contains(&word.as_str()))
}

/// The direction that a label asks for by starting with max or min.
pub(crate) fn sense(label: &Cell) -> Option<Sense> {
    let text = narrow(label.value.text()?);
    let starts_with = |start: &str| {
        text.get(..start.len())
            .is_some_and(|text| text.eq_ignore_ascii_case(start))
    };
    if ["max", "máx", "mÁx"].into_iter().any(starts_with) {
        Some(Sense::Maximize)
    } else {
        ["min", "mín", "mÍn"]
            .into_iter()
            .any(starts_with)
            .then_some(Sense::Minimize)
    }
}

/// Whether a label's max or min is only the start of another word, as in `Mining profit`.
pub(crate) fn sense_is_accidental(label: &Cell) -> bool {
    let first = words(label).next().unwrap_or_default();
    let rest: String = first.chars().skip(3).collect();
    let is_run_together = label
        .value
        .text()
        .and_then(|text| text.chars().nth(3))
        .is_some_and(char::is_uppercase)
        && label.value.text().is_some_and(|text| text.contains(char::is_lowercase));
    !(rest.len() <= 1 || rest.starts_with("im") || is_run_together)
}

/// The infinite bound that a cell spells out. `none` takes the side that is `open`.
pub(crate) fn infinity(cell: &Cell, open: f64) -> Option<f64> {
    let text = cell.value.text()?.to_lowercase();
    let negated = text.strip_prefix(['-', '−', '–']);
    match negated.unwrap_or(&text).trim_start_matches(['+', ' ']) {
        "inf" | "infinity" | "∞" => Some(if negated.is_some() {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        }),
        "none" | "unlimited" | "no limit" if negated.is_none() => Some(open),
        _ => None,
    }
}

/// Whether a cell is a relation, alone or before a number, other than the `>= 0` that holds anyway.
pub(crate) fn states_limit(cell: &Cell) -> bool {
    let text = cell.value.text().unwrap_or("");
    let (sign, limit) = text.split_at(text.find(|c| !"<>=≤≥ ".contains(c)).unwrap_or(text.len()));
    match parse_relation(sign) {
        Some(Relation::AtLeast) if limit == "0" => false,
        relation => relation.is_some() && (limit.is_empty() || is_spelled_number(limit)),
    }
}

/// Whether a heading or a label may stand for sums.
pub(crate) fn suggests_totals(cell: &Cell) -> bool {
    has_word(
        cell,
        &[
            "total",
            "totals",
            "sum",
            "sumproduct",
            "used",
            "usage",
            "activity",
            "actual",
            "lhs",
        ],
    ) || letters(cell) == "lefthandside"
}

/// Whether a heading is only a word for a limit.
pub(crate) fn suggests_limits(heading: &Cell) -> bool {
    ["max", "min", "maximum", "minimum"].contains(&letters(heading).as_str())
        || Property::of(heading).is_some_and(|property| property != Property::Type)
}

/// Whether a label may stand for the variables' values.
pub(crate) fn suggests_values(label: &Cell) -> bool {
    has_word(
        label,
        &[
            "value",
            "values",
            "solution",
            "decision",
            "decisions",
            "answer",
            "result",
            "quantity",
            "produced",
        ],
    )
}

/// Whether a heading stands over words about each row.
pub(crate) fn suggests_description(heading: &Cell) -> bool {
    has_word(
        heading,
        &[
            "unit",
            "units",
            "description",
            "note",
            "notes",
            "comment",
            "comments",
            "name",
        ],
    )
}
