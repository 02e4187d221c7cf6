//! Cuts the text into tokens. Line breaks and comments count as blanks.

use unicode_normalization::char::is_combining_mark;

use crate::formats::number;
use crate::formats::signs::{MINUS_SIGNS, opening_relation};
use crate::formats::wording::quoted;
use crate::model::Relation;

/// How far a name's `[` may be from its `]`.
const LONGEST_SUBSCRIPT: usize = 255;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Dialect {
    Cplex,
    LpSolve,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Class {
    Name,
    /// Without a sign.
    Number,
    Plus,
    Minus,
    Relation(Relation),
    /// The `[`, `^` or `²` of a quadratic term.
    Quadratic,
    /// The `->` or `<->` of an indicator constraint.
    Arrow,
    /// Any other character.
    Mark,
    /// A `/*` that is never closed.
    OpenComment,
    EndOfText,
}

#[derive(Clone, Copy)]
pub(in crate::formats) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub offset: usize,
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The first token at or after a byte offset.
    pub fn at(text: &'a str, offset: usize, dialect: Dialect) -> Self {
        let rest = dialect.skip_blanks(&text[offset..]);
        let start = text.len() - rest.len();
        let (class, length) = dialect.classify(rest);
        let starts_line = offset == 0 || text[offset..start].contains('\n');
        Self {
            class,
            text: &rest[..length],
            offset: start,
            starts_line,
        }
    }

    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.class, Class::Plus | Class::Minus)
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.class, Class::Relation(_))
    }

    /// Whether this is one of the words or marks, in either case.
    pub fn is_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.text.eq_ignore_ascii_case(word))
    }

    pub fn is_infinity(&self) -> bool {
        self.is_any(&["inf", "infinity"])
    }

    /// How a message refers to the token.
    pub fn described(&self) -> String {
        if self.class == Class::EndOfText {
            "the end of the text".into()
        } else {
            quoted(self.text)
        }
    }
}

impl Dialect {
    fn skip_blanks(self, mut rest: &str) -> &str {
        loop {
            rest = rest.trim_start();
            rest = match (self, rest.as_bytes()) {
                (Dialect::Cplex, [b'\\', ..]) | (Dialect::LpSolve, [b'/', b'/', ..]) => {
                    rest.split_once('\n').map_or("", |(_, below)| below)
                }
                (Dialect::LpSolve, [b'/', b'*', ..]) => match rest[2..].split_once("*/") {
                    Some((_, after)) => after,
                    None => return rest,
                },
                _ => return rest,
            };
        }
    }

    fn classify(self, rest: &str) -> (Class, usize) {
        let Some(first) = rest.chars().next() else {
            return (Class::EndOfText, 0);
        };
        match (rest.as_bytes(), number::length(rest.as_bytes(), b"Ee")) {
            (_, length @ 1..) => (Class::Number, length),
            ([b'-', b'>', ..], _) => (Class::Arrow, 2),
            ([b'<', b'-', b'>', ..], _) => (Class::Arrow, 3),
            ([b'+', ..], _) => (Class::Plus, 1),
            _ if matches!(first, '[' | '^' | '²') => (Class::Quadratic, first.len_utf8()),
            ([b'/', b'*', ..], _) if self == Dialect::LpSolve => (Class::OpenComment, 2),
            _ if MINUS_SIGNS.contains(&first) => (Class::Minus, first.len_utf8()),
            _ if self.starts_name(first) => (Class::Name, self.name_length(rest)),
            _ => match opening_relation(rest) {
                Some((relation, length)) => (Class::Relation(relation), length),
                None => (Class::Mark, first.len_utf8()),
            },
        }
    }

    fn starts_name(self, first: char) -> bool {
        first.is_alphabetic() || first == '_' || (self == Dialect::Cplex && "!\"#$%&?@'`{|~".contains(first))
    }

    /// Between square brackets a name may hold signs and commas too, as in `ship[St-Louis,2]`.
    fn name_length(self, rest: &str) -> usize {
        let mut subscript_end = 0;
        let is_outside = |&(offset, character): &(usize, char)| {
            if character == '[' && offset >= subscript_end {
                let mut ahead = rest[offset..]
                    .bytes()
                    .take(LONGEST_SUBSCRIPT)
                    .take_while(|&byte| byte > b' ');
                subscript_end = ahead.position(|byte| byte == b']').map_or(0, |length| offset + length);
            }
            offset >= subscript_end && !self.continues_name(character, &rest.as_bytes()[offset..])
        };
        rest.char_indices()
            .find(is_outside)
            .map_or(rest.len(), |(offset, _)| offset)
    }

    fn continues_name(self, character: char, rest: &[u8]) -> bool {
        match (self, rest) {
            _ if character.is_ascii_alphanumeric() => true,
            _ if !character.is_ascii() => {
                character != '²' && (character.is_alphanumeric() || is_combining_mark(character))
            }
            (Dialect::Cplex, _) => "_.[]!\"#$%&()/,;?@'`{}|~".contains(character),
            // lp_solve itself takes x^2 for a name, and would solve another model than its author meant.
            (Dialect::LpSolve, [b'/', b'/' | b'*', ..] | [b'^', b'0'..=b'9', ..]) => false,
            (Dialect::LpSolve, _) => "_.[]{}/&#$%~'@^".contains(character),
        }
    }
}
