//! The tests that SUMIF and its kin make of a cell, and the wildcards in them.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::formula::fault::{Calculated, Fault};
use crate::formula::value::{Scalar, folded, parse_number};
use crate::workbook::calendar::Calendar;

/// A smaller number is a day before 1928, and so is not taken for a date.
const EARLIEST_DATE: f64 = 10_000.0;

/// A text in which `?` is any character, `*` any run of them, and `~` takes the next as it is.
pub(super) struct Pattern(Vec<Piece>);

#[derive(PartialEq)]
enum Piece {
    Letter(char),
    AnyOne,
    AnyRun,
}

impl Pattern {
    /// `None` for a value that is no text or has no wildcard.
    pub fn of(value: &Scalar) -> Option<Self> {
        let Scalar::Text(text) = value else { return None };
        text.contains(['*', '?', '~']).then(|| Self::new(text))
    }

    pub fn new(text: &str) -> Self {
        let mut letters = folded(text).peekable();
        let pieces = std::iter::from_fn(|| {
            Some(match letters.next()? {
                '?' => Piece::AnyOne,
                '*' => Piece::AnyRun,
                '~' => Piece::Letter(letters.next_if(|next| matches!(next, '*' | '?' | '~')).unwrap_or('~')),
                letter => Piece::Letter(letter),
            })
        });
        Self(pieces.collect())
    }

    /// The pattern for texts that start with this one.
    pub fn open_ended(mut self) -> Self {
        self.0.push(Piece::AnyRun);
        self
    }

    pub fn matches(&self, text: &str) -> bool {
        let mut piece = 0;
        let mut rest = text.chars();
        // Only the latest `*` ever needs to take more.
        let mut fallback = None;
        loop {
            if self.0.get(piece) == Some(&Piece::AnyRun) {
                piece += 1;
                fallback = Some((piece, rest.clone()));
                continue;
            }
            match (
                self.0.get(piece),
                rest.next().and_then(|letter| letter.to_lowercase().next()),
            ) {
                (wanted, None) => return wanted.is_none(),
                (Some(Piece::AnyOne), _) => piece += 1,
                (Some(Piece::Letter(wanted)), Some(letter)) if *wanted == letter => piece += 1,
                _ => {
                    let Some((after_run, start)) = &mut fallback else {
                        return false;
                    };
                    start.next();
                    (piece, rest) = (*after_run, start.clone());
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Test {
    Equal,
    Unequal,
    Ordered(fn(Ordering) -> bool),
    /// The criterion `""`, which a blank and an empty text both meet.
    Empty,
}

pub(super) struct Criterion {
    test: Test,
    value: Scalar,
    pattern: Option<Pattern>,
    /// The text that was read as a date. A cell with the same text is equal too.
    date_text: Option<Scalar>,
    /// For a text that some countries read as a number, the size from which a cell's number may be what it means.
    doubtful_from: Option<f64>,
}

impl Criterion {
    pub fn new(given: &Scalar, calendar: Calendar) -> Calculated<Self> {
        let equal_to = |value| Self {
            test: Test::Equal,
            value,
            pattern: None,
            date_text: None,
            doubtful_from: None,
        };
        let text = match given.known()? {
            Scalar::Text(text) => text,
            Scalar::Blank => return Ok(equal_to(Scalar::Number(0.0))),
            value => return Ok(equal_to(value.clone())),
        };
        let signs = [
            ("<>", Test::Unequal),
            ("<=", Test::Ordered(Ordering::is_le)),
            (">=", Test::Ordered(Ordering::is_ge)),
            ("<", Test::Ordered(Ordering::is_lt)),
            (">", Test::Ordered(Ordering::is_gt)),
            ("=", Test::Equal),
        ];
        let signed = signs
            .into_iter()
            .find_map(|(sign, test)| Some((test, text.strip_prefix(sign)?)));
        let (test, text) = signed.unwrap_or((if text.is_empty() { Test::Empty } else { Test::Equal }, text));
        let value = Scalar::Text(text.into());
        let date = calendar.parse(text);
        let date_text = date.map(|_| value.clone());
        let value = match (parse_number(text), date, value.truth()) {
            _ if text.is_empty() => Scalar::Blank,
            (Some(number), ..) => number.into(),
            (_, Some(date), _) => date.into(),
            (.., Ok(truth)) => truth.into(),
            _ if signed.is_some() && is_local_date(text) => return Err(unread_date(text)),
            _ => value,
        };
        let doubtful_from = match test {
            _ if value.is_numeric() => None,
            Test::Ordered(_) if text.contains(|letter: char| letter.is_ascii_digit()) => Some(0.0),
            _ if is_local_date(text) => Some(EARLIEST_DATE),
            _ => is_local_number(text).then_some(0.0),
        };
        Ok(Self {
            test,
            pattern: Pattern::of(&value),
            value,
            date_text,
            doubtful_from,
        })
    }

    /// The one value that meets it, if it asks for just that.
    pub fn sought(&self) -> Option<&Scalar> {
        let is_plain = self.pattern.is_none() && self.date_text.is_none() && self.doubtful_from.is_none();
        (matches!(self.test, Test::Equal) && is_plain).then_some(&self.value)
    }

    pub fn is_met_by(&self, cell: &Scalar) -> Calculated<bool> {
        if let (Scalar::Text(text), Some(least)) = (&self.value, self.doubtful_from)
            && cell.is_numeric()
            && !matches!(cell, Scalar::Number(number) if number.abs() < least)
        {
            let what = format!("compares numbers with the text \"{text}\", whose value depends on the country");
            return Err(Fault::unsupported(what));
        }
        let cell = if self.value.is_numeric() {
            cell.known()?
        } else {
            cell.kind()?
        };
        let is_equal = || match (cell, &self.value, &self.pattern) {
            (Scalar::Text(text), _, Some(pattern)) => pattern.matches(text),
            (Scalar::Blank, Scalar::Blank, _) => true,
            (Scalar::Fault(fault), Scalar::Fault(wanted), _) => fault.code() == wanted.code(),
            (Scalar::Fault(fault), Scalar::Text(code), _) => fault.code() == Some(code),
            _ => cell.order(&self.value) == Some(Ordering::Equal),
        };
        let spells_it = || match (cell, &self.value, &self.date_text) {
            (Scalar::Text(_), _, Some(date)) => cell.order(date) == Some(Ordering::Equal),
            (Scalar::Text(text), &Scalar::Number(number), _) => parse_number(text) == Some(number),
            _ => false,
        };
        Ok(match self.test {
            Test::Equal => is_equal() || spells_it(),
            Test::Unequal => !is_equal(),
            Test::Ordered(holds) => cell.order(&self.value).is_some_and(holds),
            Test::Empty => is_equal() || matches!(cell, Scalar::Text(text) if text.is_empty()),
        })
    }
}

/// Such as `1/3/2027`, which is in January or in March.
pub(super) fn is_local_date(text: &str) -> bool {
    let parts: Vec<_> = text.trim().split(['/', '.', '-']).collect();
    parts.len() == 3 && [parts[0], parts[2]].iter().all(|part| part.parse::<u16>().is_ok())
}

pub(super) fn unread_date(text: &str) -> Rc<Fault> {
    Fault::unsupported(format!(
        "has the date {text} as a text, whose order depends on the country"
    ))
}

/// Such as `1,5` or `8:30 pm`.
fn is_local_number(text: &str) -> bool {
    let text = text
        .trim_start_matches([' ', '-'])
        .trim_end_matches(|letter| " %AaPpMm".contains(letter));
    text.contains([',', ':']) && text.split([',', ':', '.']).all(|part| part.parse::<u64>().is_ok())
}
