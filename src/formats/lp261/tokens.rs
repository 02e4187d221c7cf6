//! Cuts the text into tokens. Line breaks and comments count as blanks.

use crate::formats::number;
use crate::formats::signs::{MINUS_SIGNS, opening_relation};
use crate::formats::wording::quoted;
use crate::model::Relation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// A word and a colon, whether or not the language knows it.
    Keyword,
    Name,
    /// Without a sign.
    Number,
    Plus,
    Minus,
    Relation(Relation),
    /// A character that starts no token.
    Stray,
    EndOfText,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub offset: usize,
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The first token at or after a byte offset.
    pub fn at(text: &'a str, offset: usize) -> Self {
        let mut rest = text[offset..].trim_start();
        while rest.starts_with('*') {
            rest = rest.split_once('\n').map_or("", |(_, below)| below).trim_start();
        }
        let start = text.len() - rest.len();
        let (class, length) = classify(rest);
        Self {
            class,
            text: &rest[..length],
            offset: start,
            starts_line: text[offset..start].contains('\n'),
        }
    }

    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.class, Class::Plus | Class::Minus)
    }

    /// Whether this is the keyword, which is given without its colon.
    pub fn is_keyword(&self, word: &str) -> bool {
        self.class == Class::Keyword && self.text.trim_end_matches(':').trim_end().eq_ignore_ascii_case(word)
    }

    pub fn ends_model(&self) -> bool {
        self.class == Class::EndOfText || self.is_keyword("END")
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

fn classify(rest: &str) -> (Class, usize) {
    let Some(first) = rest.chars().next() else {
        return (Class::EndOfText, 0);
    };
    if first.is_alphabetic() {
        let is_big_m = rest.get(..6).is_some_and(|word| word.eq_ignore_ascii_case("BIG-M:"));
        let length = if is_big_m { 5 } else { name_length(rest) };
        return match rest[length..].trim_start_matches([' ', '\t']).strip_prefix(':') {
            Some(after) => (Class::Keyword, rest.len() - after.len()),
            None => (Class::Name, length),
        };
    }
    match (first, number::length(rest.as_bytes(), b"EeDd")) {
        ('+', _) => (Class::Plus, 1),
        (_, length @ 1..) => (Class::Number, length),
        _ if MINUS_SIGNS.contains(&first) => (Class::Minus, first.len_utf8()),
        _ => match opening_relation(rest) {
            Some((relation, length)) => (Class::Relation(relation), length),
            None => (Class::Stray, first.len_utf8()),
        },
    }
}

/// The length of the run of characters that a name may hold.
pub(super) fn name_length(rest: &str) -> usize {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || MINUS_SIGNS.contains(&c) || "+*:<>=≤≥".contains(c);
    rest.find(ends_name).unwrap_or(rest.len())
}
