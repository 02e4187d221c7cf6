//! The keywords before the objective.

use super::codes::{BAD_DECLARATION, Code, NOT_FOUND};
use super::directives::{Directives, Integers, Tableaux};
use super::terms::Parser;
use super::tokens::{Class, Token};
use crate::base::error::{Error, Result};
use crate::formats::number;
use crate::formats::wording::suggestion;
use crate::model::Sense;

/// A declared count, and where its keyword stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub value: usize,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Declarations<'a> {
    pub title: &'a str,
    pub sense: Sense,
    pub directives: Directives,
    pub variables: Count,
    /// By [`Relation`](crate::model::Relation).
    pub constraints: [Count; 3],
}

#[derive(Clone, Copy)]
enum Meaning {
    Variables,
    Constraints(usize),
    Function,
    Direction(Sense),
    Title,
    Output,
    Switch(fn(&mut Directives) -> &mut Option<bool>),
    Tableaux,
    BigM,
    Zero,
    Integers(fn(usize) -> Integers),
}

const YES_OR_NO: [(&str, bool); 2] = [("YES", true), ("NO", false)];
const TABLEAUX: [(&str, Tableaux); 4] = [
    ("YES", Tableaux::FirstAndLast),
    ("NO", Tableaux::None),
    ("I&L", Tableaux::FirstAndLast),
    ("ALL", Tableaux::All),
];

const KEYWORDS: [(&str, Meaning); 18] = [
    ("VAR:", Meaning::Variables),
    ("LTE:", Meaning::Constraints(0)),
    ("GTE:", Meaning::Constraints(1)),
    ("EQU:", Meaning::Constraints(2)),
    ("FUNCTION:", Meaning::Function),
    ("MAX:", Meaning::Direction(Sense::Maximize)),
    ("MIN:", Meaning::Direction(Sense::Minimize)),
    ("TITLE:", Meaning::Title),
    ("NAME:", Meaning::Title),
    ("OUTPUT:", Meaning::Output),
    ("LISTING:", Meaning::Switch(|directives| &mut directives.listing)),
    ("MAP:", Meaning::Switch(|directives| &mut directives.map)),
    ("TABLEAU:", Meaning::Tableaux),
    ("ANALYSIS:", Meaning::Switch(|directives| &mut directives.analysis)),
    ("BIG-M:", Meaning::BigM),
    ("TZERO:", Meaning::Zero),
    ("INTEGER:", Meaning::Integers(Integers::All)),
    ("MIXED:", Meaning::Integers(Integers::Marked)),
];

fn look_up(token: Token) -> Option<(&'static str, Meaning)> {
    KEYWORDS
        .into_iter()
        .find(|(keyword, _)| token.is_keyword(keyword.trim_end_matches(':')))
}

pub(super) fn is_declaration(token: Token) -> bool {
    look_up(token).is_some()
}

impl Meaning {
    /// The index in [`NOT_FOUND`] of a keyword that must be there.
    fn requirement(self) -> Option<usize> {
        match self {
            Meaning::Variables => Some(0),
            Meaning::Constraints(relation) => Some(1 + relation),
            Meaning::Function => Some(4),
            Meaning::Direction(_) => Some(5),
            _ => None,
        }
    }
}

/// The byte offset at which a declaration goes wrong, and the message.
type BadDeclaration = (usize, String);

/// Reads up to the objective's first term. It carries on past a fault, since the codes of all faults combine.
pub(super) fn read<'a>(parser: &mut Parser<'a>) -> Result<Declarations<'a>> {
    let mut declarations = Declarations::default();
    let mut found = [false; NOT_FOUND.len()];
    let mut fault = None;
    let mut stray = None;
    let mut last_keyword = 0;
    while !parser.next.ends_model() {
        let token = parser.next;
        let Some((keyword, meaning)) = look_up(token) else {
            if let [.., true, _] | [.., true] = found {
                break;
            }
            stray.get_or_insert(parser.advance());
            continue;
        };
        // Text that no keyword follows is the model itself, and is not blamed for a missing FUNCTION:.
        fault = fault.or_else(|| stray.map(describe_stray));
        last_keyword = parser.advance().offset;
        let outcome = match meaning
            .requirement()
            .map(|index| std::mem::replace(&mut found[index], true))
        {
            Some(true) => Err((
                token.offset,
                format!("{keyword} repeats or contradicts a keyword before it. Keep one."),
            )),
            _ => declarations.read_value(parser, token, keyword, meaning),
        };
        fault = fault.or(outcome.err());
    }
    let missing: Vec<Code> = NOT_FOUND
        .into_iter()
        .zip(found)
        .filter(|(_, found)| !found)
        .map(|(code, _)| code)
        .collect();
    if missing.is_empty() && fault.is_none() {
        return Ok(declarations);
    }
    Err(combined_error(parser, missing, fault, last_keyword))
}

fn describe_stray(token: Token) -> BadDeclaration {
    let word = format!("{}:", token.text.trim_end_matches(':'));
    let hint = suggestion(&word, KEYWORDS.map(|(keyword, _)| keyword));
    let hint = hint.as_deref().unwrap_or(" Start a comment with *.");
    (token.offset, format!("{} is not a keyword.{hint}", token.described()))
}

fn combined_error(parser: &Parser, mut codes: Vec<Code>, fault: Option<BadDeclaration>, last_keyword: usize) -> Error {
    codes.extend(fault.as_ref().map(|_| BAD_DECLARATION));
    let (offset, detail) = fault.unwrap_or_else(|| {
        (
            last_keyword,
            "A model starts like this, with every count: VAR: 3 LTE: 2 GTE: 0 EQU: 1 FUNCTION: MAX:".into(),
        )
    });
    let bits = codes.iter().fold(0, |bits, code| bits | code.bit);
    let texts = codes.iter().map(|code| code.text).collect::<Vec<_>>().join(", ");
    let texts = if codes.len() > 1 {
        format!("MULTIPLE DECLARATION ERRORS ({texts})")
    } else {
        texts
    };
    parser.source.error(offset, format!("{bits:08b} {texts}. {detail}"))
}

impl<'a> Declarations<'a> {
    fn read_value(
        &mut self,
        parser: &mut Parser<'a>,
        token: Token,
        keyword: &str,
        meaning: Meaning,
    ) -> std::result::Result<(), BadDeclaration> {
        let offset = if parser.next.starts_line {
            token.offset
        } else {
            parser.next.offset
        };
        let needs = |what: &str| (offset, format!("{keyword} must be followed by {what}."));
        let count = |value| Count {
            value,
            offset: token.offset,
        };
        match meaning {
            Meaning::Variables => {
                let value = unsigned_integer(parser).filter(|&value| value > 0);
                self.variables = count(value.ok_or_else(|| needs("the number of variables, at least 1"))?);
            }
            Meaning::Constraints(relation) => {
                self.constraints[relation] =
                    count(unsigned_integer(parser).ok_or_else(|| needs("a count, which may be 0"))?);
            }
            Meaning::Function => {}
            Meaning::Direction(sense) => self.sense = sense,
            Meaning::Title => {
                let rest = parser.source.text[token.end()..].lines().next().unwrap_or("");
                self.title = rest.trim();
                parser.next = Token::at(parser.source.text, token.end() + rest.len());
            }
            Meaning::Output => {
                let first = word(parser).ok_or_else(|| needs("the name of a file or a device"))?;
                let words: Vec<&str> = std::iter::once(first)
                    .chain(std::iter::from_fn(|| word(parser)))
                    .collect();
                self.directives.output = Some(words.join(" "));
            }
            Meaning::Switch(field) => {
                *field(&mut self.directives) = Some(choice(parser, &YES_OR_NO).ok_or_else(|| needs("YES or NO"))?);
            }
            Meaning::Tableaux => {
                let tableaux = choice(parser, &TABLEAUX).ok_or_else(|| needs("YES or NO or I&L or ALL"))?;
                self.directives.tableaux = Some(tableaux);
            }
            Meaning::BigM => {
                self.directives.big_m = Some(any_number(parser).ok_or_else(|| needs("a number without a sign"))?);
            }
            Meaning::Zero => {
                let zero = any_number(parser).filter(|&value| value < 1.0);
                self.directives.zero = Some(zero.ok_or_else(|| needs("a number from 0 to below 1"))?);
            }
            Meaning::Integers(integers) => {
                if self
                    .directives
                    .integers
                    .is_some_and(|before| before != integers(before.planes()))
                {
                    return Err((token.offset, "INTEGER: and MIXED: exclude each other. Keep one.".into()));
                }
                let planes = unsigned_integer(parser)
                    .filter(|&planes| planes <= Integers::MAX_PLANES)
                    .ok_or_else(|| {
                        needs(&format!(
                            "a number of cutting planes from 0 to {}",
                            Integers::MAX_PLANES
                        ))
                    })?;
                self.directives.integers = Some(integers(planes));
            }
        }
        Ok(())
    }
}

fn choice<T: Copy>(parser: &mut Parser, choices: &[(&str, T)]) -> Option<T> {
    let word = word(parser)?;
    choices
        .iter()
        .find(|(spelling, _)| word.eq_ignore_ascii_case(spelling))
        .map(|&(_, meaning)| meaning)
}

fn any_number(parser: &mut Parser) -> Option<f64> {
    (parser.next.class == Class::Number)
        .then(|| number::parse(parser.advance().text))
        .flatten()
}

fn unsigned_integer(parser: &mut Parser) -> Option<usize> {
    any_number(parser)
        .filter(|value| value.fract() == 0.0)
        .map(|value| value as usize)
}

/// Reads up to a blank or a comment, unless the line ends or a keyword comes first. A path may hold colons and signs.
fn word<'a>(parser: &mut Parser<'a>) -> Option<&'a str> {
    let token = parser.next;
    if token.starts_line || token.ends_model() || is_declaration(token) {
        return None;
    }
    let word = parser.source.text[token.offset..]
        .split(|c: char| c.is_whitespace() || c == '*')
        .next()?;
    parser.next = Token::at(parser.source.text, token.offset + word.len());
    Some(word)
}
