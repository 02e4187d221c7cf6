//! Cuts the text into tokens. Line breaks and comments count as blanks.

use crate::formats::wording::quoted;

/// The signs that people and word processors write for minus.
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// In the order of LTE:, GTE: and EQU:.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// Longer spellings come first.
const RELATIONS: [(&str, Relation); 10] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("==", Relation::Equal),
    ("<", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("=", Relation::Equal),
];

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
        Self { class, text: &rest[..length], offset: start, starts_line: text[offset..start].contains('\n') }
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
        if self.class == Class::EndOfText { "the end of the text".into() } else { quoted(self.text) }
    }
}

fn classify(rest: &str) -> (Class, usize) {
    let Some(first) = rest.chars().next() else { return (Class::EndOfText, 0) };
    if first.is_alphabetic() {
        let is_big_m = rest.get(..6).is_some_and(|word| word.eq_ignore_ascii_case("BIG-M:"));
        let length = if is_big_m { 5 } else { name_length(rest) };
        return match rest[length..].trim_start_matches([' ', '\t']).strip_prefix(':') {
            Some(after) => (Class::Keyword, rest.len() - after.len()),
            None => (Class::Name, length),
        };
    }
    match (first, number_length(rest.as_bytes())) {
        ('+', _) => (Class::Plus, 1),
        (_, length @ 1..) => (Class::Number, length),
        _ if MINUS_SIGNS.contains(&first) => (Class::Minus, first.len_utf8()),
        _ => match RELATIONS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            Some(&(spelling, relation)) => (Class::Relation(relation), spelling.len()),
            None => (Class::Stray, first.len_utf8()),
        },
    }
}

/// The length of the run of characters that a name may hold.
pub(super) fn name_length(rest: &str) -> usize {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || MINUS_SIGNS.contains(&c) || "+*:<>=≤≥".contains(c);
    rest.find(ends_name).unwrap_or(rest.len())
}

/// An E or a D belongs to a number only if digits follow: `1D+004` is one, and `5DESKS` starts with one.
fn number_length(bytes: &[u8]) -> usize {
    let digits_from = |start: usize| bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits_from(0);
    let mantissa = if bytes.get(whole) == Some(&b'.') { whole + 1 + digits_from(whole + 1) } else { whole };
    if whole == 0 && mantissa <= 1 {
        return 0;
    }
    let exponent = match bytes[mantissa..] {
        [b'E' | b'e' | b'D' | b'd', b'+' | b'-', b'0'..=b'9', ..] => mantissa + 2,
        [b'E' | b'e' | b'D' | b'd', b'0'..=b'9', ..] => mantissa + 1,
        _ => return mantissa,
    };
    exponent + digits_from(exponent)
}
