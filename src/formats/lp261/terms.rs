//! The parser's position, and the signed numbers and terms of which the objective and the constraints are made.

use std::fmt::Display;

use super::tokens::{Class, Token};
use crate::base::error::{Error, Result};
use crate::base::limits::check_model;
use crate::base::memory;
use crate::formats::number;
use crate::formats::source::Source;
use crate::formats::wording::quoted;
use crate::model::is_coefficient;

/// Each warning costs a pass over the text to find its line, and nobody reads a hundred.
const MAX_WARNINGS: usize = 10;

/// A coefficient and its variable.
pub(super) struct Term<'a> {
    pub coefficient: f64,
    pub number: Option<Token<'a>>,
    pub name: Token<'a>,
}

pub(super) struct Parser<'a> {
    pub source: Source<'a>,
    /// The token that [`Self::advance`] returns next.
    pub next: Token<'a>,
    pub warnings: Vec<String>,
    /// Where a comment first cut a coefficient off from its variable. If anything fails later, that is the likely cause.
    suspect_comment: Option<usize>,
}

impl<'a> Parser<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            next: Token::at(source.text, 0),
            warnings: Vec::new(),
            suspect_comment: None,
        }
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.next;
        self.next = self.after(token);
        token
    }

    pub fn after(&self, token: Token) -> Token<'a> {
        Token::at(self.source.text, token.end())
    }

    /// The text from just after the `*`, if a comment follows the token on its line.
    pub fn comment_after(&self, token: Token) -> Option<&'a str> {
        self.source.text[token.end()..]
            .trim_start_matches([' ', '\t'])
            .strip_prefix('*')
    }

    pub fn error(&self, token: Token, message: impl Display) -> Error {
        let hint = self.suspect_comment.map(|offset| {
            format!(
                " The * after the number at {} starts a comment: write 3 x, not 3*x.",
                self.source.locate(offset)
            )
        });
        self.source
            .error(token.offset, format!("{message}{}", hint.unwrap_or_default()))
    }

    /// Refuses, at the next token, a model that has grown too large.
    pub fn check_size(&self, members: usize, coefficients: usize) -> Result<()> {
        memory::claim(self.next.text.len());
        check_model(members, coefficients)
            .map_err(|fault| Error::new(fault.kind(), self.source.error(self.next.offset, &fault).to_string()))
    }

    pub fn warn(&mut self, token: Token, message: impl Display) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings
                .push(format!("{}: {message}", self.source.locate(token.offset)));
        }
    }

    /// Reads the signs before a term or a number. Two are allowed as `+ -x`, or when the second is the number's own.
    pub fn sign(&mut self, code: &dyn Display) -> Result<f64> {
        let mut sign = 1.0;
        let mut signs = 0;
        let first = self.next;
        while self.next.is_sign() {
            let token = self.advance();
            signs += 1;
            let is_numbers_own = self.next.class == Class::Number && self.next.offset == token.end();
            let may_follow = (first.class, token.class) == (Class::Plus, Class::Minus)
                || (is_numbers_own && first.end() < token.offset);
            if signs > 2 || (signs == 2 && !may_follow) {
                return Err(self.error(
                    token,
                    format!("{code}: too many signs stand together. Keep one + or -."),
                ));
            }
            if token.class == Class::Minus {
                sign = -sign;
            }
        }
        Ok(sign)
    }

    /// Reads the next token if it is a number.
    pub fn number(&mut self, code: &dyn Display) -> Result<Option<(Token<'a>, f64)>> {
        if self.next.class != Class::Number {
            return Ok(None);
        }
        let token = self.advance();
        if self.next.text == "," && self.next.offset == token.end() {
            return Err(self.error(
                self.next,
                format!("{code}: write a number with a decimal point and no commas."),
            ));
        }
        match number::parse(token.text).filter(|value| value.is_finite()) {
            Some(value) => Ok(Some((token, value))),
            None => Err(self.error(token, format!("{code}: the number {} is too large.", token.described()))),
        }
    }

    /// Reads a term. `code` starts the message if there is none.
    pub fn term(&mut self, code: &dyn Display) -> Result<Term<'a>> {
        let sign = self.sign(code)?;
        let (number, size) = self.number(code)?.unzip();
        if let Some(number) = number.filter(|&number| self.comment_after(number).is_some()) {
            self.suspect_comment.get_or_insert(number.offset);
        }
        if let Some(number) = number
            && !size.is_some_and(is_coefficient)
        {
            return Err(self.error(number, format!("{code}: a coefficient must be of a size below 1e30.")));
        }
        if self.next.class == Class::Name {
            return Ok(Term {
                coefficient: sign * size.unwrap_or(1.0),
                number,
                name: self.advance(),
            });
        }
        let hint = match number {
            Some(number) if number.text.contains(char::is_alphabetic) => format!(
                " {} is a number with an exponent. If a name starts at its letter, put a blank before that.",
                quoted(number.text)
            ),
            Some(_) if matches!(self.next.class, Class::Relation(_)) => {
                " Move the constant to the right-hand side.".into()
            }
            _ if self.next.class == Class::Stray => " A name starts with a letter.".into(),
            _ => String::new(),
        };
        Err(self.error(
            self.next,
            format!(
                "{code}: a variable should come here, not {}.{hint}",
                self.next.described()
            ),
        ))
    }
}
