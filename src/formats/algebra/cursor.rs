//! A reader's position, and the labels, numbers and terms of which statements are made.

use std::fmt::Display;

use super::tokens::{Class, Dialect, Token};
use crate::base::error::{Error, ErrorKind, Result};
use crate::formats::number;
use crate::formats::source::Source;
use crate::model::{Relation, as_bound};

pub(in crate::formats) struct Cursor<'a> {
    pub source: Source<'a>,
    dialect: Dialect,
    /// The token that [`Self::advance`] returns next.
    pub next: Token<'a>,
    pub warnings: Vec<String>,
    warned: Vec<&'static str>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: Source<'a>, dialect: Dialect) -> Self {
        Self {
            source,
            dialect,
            next: Token::at(source.text, 0, dialect),
            warnings: Vec::new(),
            warned: Vec::new(),
        }
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.next;
        self.next = self.after(token);
        token
    }

    pub fn after(&self, token: Token) -> Token<'a> {
        Token::at(self.source.text, token.end(), self.dialect)
    }

    /// Passes the next token if it is this word or mark.
    pub fn take(&mut self, word: &str) -> bool {
        let is_next = self.next.is_any(&[word]);
        if is_next {
            self.advance();
        }
        is_next
    }

    pub fn error(&self, token: Token, message: impl Display) -> Error {
        self.source.error(token.offset, message)
    }

    /// Gives a place to an error that has none.
    pub fn placed(&self, token: Token, fault: &Error) -> Error {
        Error::new(fault.kind(), self.error(token, fault).to_string())
    }

    pub fn unsupported(&self, token: Token, what: &str) -> Error {
        let message = format!("{what} cannot be solved. Restate the model with linear rows and integer variables.");
        self.placed(token, &Error::new(ErrorKind::Unsupported, message))
    }

    /// The error for a next token that is not what should come.
    pub fn expected(&self, what: &str) -> Error {
        let token = self.next;
        let hint = match (token.class, token.text) {
            (Class::Quadratic, _) => return self.unsupported(token, "a quadratic term"),
            (Class::Arrow, _) => return self.unsupported(token, "an indicator constraint"),
            (Class::OpenComment, _) => return self.error(token, "this comment is never closed. End it with */."),
            (_, "(") => " Multiply the brackets out.",
            (_, ",") if self.after(token).class != Class::Name => " Write a number with a decimal point and no commas.",
            _ => "",
        };
        self.error(
            token,
            format!("{what} should come here, not {}.{hint}", token.described()),
        )
    }

    /// Warns of a token, but only of the first with each remark.
    pub fn warn(&mut self, token: Token, remark: &'static str) {
        if !self.warned.contains(&remark) {
            self.warned.push(remark);
            self.warnings.push(format!(
                "{}: {} {remark}",
                self.source.locate(token.offset),
                token.described()
            ));
        }
    }

    /// Reads a word and its colon. Nothing else ends so, and therefore it may hold more than a variable's name may.
    pub fn label(&mut self) -> Option<Token<'a>> {
        let (label, colon) = self.label_ahead()?;
        self.next = self.after(colon);
        Some(label)
    }

    pub fn is_at_label(&self) -> bool {
        self.label_ahead().is_some()
    }

    fn label_ahead(&self) -> Option<(Token<'a>, Token<'a>)> {
        let mut label = self.next;
        loop {
            let next = self.after(label);
            if next.text == ":" {
                return (label.text != ":").then_some((label, next));
            }
            if next.offset > label.end() || next.is_relation() || next.text == ";" || next.class == Class::EndOfText {
                return None;
            }
            label.text = &self.source.text[label.offset..next.end()];
        }
    }

    /// Reads a run of signs, if one comes.
    pub fn sign(&mut self) -> Option<f64> {
        let mut sign = None;
        while self.next.is_sign() {
            let factor = if self.advance().class == Class::Minus {
                -1.0
            } else {
                1.0
            };
            sign = Some(sign.unwrap_or(1.0) * factor);
        }
        sign
    }

    /// Reads a number without a sign, if one comes. One that is too large is infinite.
    pub fn number(&mut self) -> Option<f64> {
        (self.next.class == Class::Number)
            .then(|| number::parse(self.advance().text))
            .flatten()
    }

    /// Reads a number with its sign, which may be infinite. If none comes, nothing is passed.
    pub fn limit(&mut self) -> Option<f64> {
        let start = self.next;
        let sign = self.sign().unwrap_or(1.0);
        let size = if self.take("inf") || self.take("infinity") {
            Some(f64::INFINITY)
        } else {
            self.number()
        };
        if size.is_none() {
            self.next = start;
        }
        size.map(|size| as_bound(sign * size + 0.0))
    }

    pub fn relation(&mut self) -> Option<Relation> {
        let Class::Relation(relation) = self.next.class else {
            return None;
        };
        self.advance();
        Some(relation)
    }

    /// Reads what follows a term's sign: a number, a variable or both. `ends` tells a word that is no variable.
    pub fn term(&mut self, ends: impl Fn(&Self) -> bool) -> Result<(f64, Option<Token<'a>>)> {
        let size = self.number();
        let needs_name = size.is_none() || self.take("*");
        if self.next.class != Class::Name || ends(self) {
            return match size {
                Some(size) if !needs_name => Ok((size, None)),
                _ => Err(self.expected("a variable")),
            };
        }
        let name = self.advance();
        if self.next.text == "*" && self.after(self.next).class == Class::Name {
            return Err(self.unsupported(self.next, "a quadratic term"));
        } else if self.next.text == "*" {
            return Err(self.error(self.next, "a coefficient goes before its variable, as in 3 x."));
        }
        Ok((size.unwrap_or(1.0), Some(name)))
    }
}
