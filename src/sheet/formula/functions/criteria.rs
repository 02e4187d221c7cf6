//! The tests that SUMIF and its kin make of a cell, and the wildcards in them.

use std::cmp::Ordering;

use crate::sheet::calendar::Calendar;
use crate::sheet::formula::fault::{Fault, Outcome};
use crate::sheet::formula::value::{Scalar, folded, parse_number};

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
        let (mut piece, mut rest) = (0, text.chars());
        // Only the latest `*` ever needs to take more.
        let mut fallback = None;
        loop {
            if self.0.get(piece) == Some(&Piece::AnyRun) {
                piece += 1;
                fallback = Some((piece, rest.clone()));
                continue;
            }
            match (self.0.get(piece), rest.next().and_then(|letter| letter.to_lowercase().next())) {
                (wanted, None) => return wanted.is_none(),
                (Some(Piece::AnyOne), _) => piece += 1,
                (Some(Piece::Letter(wanted)), Some(letter)) if *wanted == letter => piece += 1,
                _ => {
                    let Some((after_run, start)) = &mut fallback else { return false };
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
}

impl Criterion {
    pub fn new(given: &Scalar, calendar: Calendar) -> Outcome<Self> {
        let text = match given.known()? {
            Scalar::Text(text) => text,
            Scalar::Blank => return Ok(Self { test: Test::Equal, value: Scalar::Number(0.0), pattern: None }),
            value => return Ok(Self { test: Test::Equal, value: value.clone(), pattern: None }),
        };
        let signs = [
            ("<>", Test::Unequal),
            ("<=", Test::Ordered(Ordering::is_le)),
            (">=", Test::Ordered(Ordering::is_ge)),
            ("<", Test::Ordered(Ordering::is_lt)),
            (">", Test::Ordered(Ordering::is_gt)),
            ("=", Test::Equal),
        ];
        let signed = signs.into_iter().find_map(|(sign, test)| Some((test, text.strip_prefix(sign)?)));
        let (test, text) = signed.unwrap_or((if text.is_empty() { Test::Empty } else { Test::Equal }, text));
        let value = Scalar::Text(text.into());
        let value = match (parse_number(text), calendar.parse(text), value.truth()) {
            _ if text.is_empty() => Scalar::Blank,
            (Some(number), ..) => number.into(),
            (_, Some(date), _) if signed.is_some() => date.into(),
            (.., Ok(truth)) => truth.into(),
            _ if signed.is_some() && is_local_date(text) => {
                return Err(Fault::unsupported(format!(
                    "has the date {text} as a text, whose order depends on the country"
                )));
            }
            _ => value,
        };
        Ok(Self { test, pattern: Pattern::of(&value), value })
    }

    /// The one value that meets it, if it asks for just that.
    pub fn sought(&self) -> Option<&Scalar> {
        (matches!(self.test, Test::Equal) && self.pattern.is_none()).then_some(&self.value)
    }

    pub fn is_met_by(&self, cell: &Scalar) -> Outcome<bool> {
        let cell = if self.value.is_numeric() { cell.known()? } else { cell.kind()? };
        let is_equal = || match (cell, &self.value, &self.pattern) {
            (Scalar::Text(text), _, Some(pattern)) => pattern.matches(text),
            (Scalar::Blank, Scalar::Blank, _) => true,
            (Scalar::Fault(fault), Scalar::Fault(wanted), _) => fault.code() == wanted.code(),
            (Scalar::Fault(fault), Scalar::Text(code), _) => fault.code() == Some(code),
            _ => cell.order(&self.value) == Some(Ordering::Equal),
        };
        let spells_it = || match (cell, &self.value) {
            (Scalar::Text(text), &Scalar::Number(number)) => parse_number(text) == Some(number),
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
