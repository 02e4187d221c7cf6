//! Messages that point into the text.

use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use crate::base::error::Error;

/// How many characters of a line are shown on each side of a fault.
const CONTEXT: usize = 60;

/// Renders a line of a text file (from 0) and a byte offset in it as `file:line:column`.
pub(super) fn place_in_file(text: &str, file: &str) -> impl Fn(usize, usize) -> String {
    move |line, offset| {
        let before = text
            .lines()
            .nth(line)
            .unwrap_or("")
            .char_indices()
            .take_while(|&(start, _)| start < offset);
        format!("{file}:{}:{}", line + 1, before.count() + 1)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub place: &'a dyn Fn(usize, usize) -> String,
}

impl<'a> Source<'a> {
    /// The line around a byte offset, cut there.
    pub fn line_around(&self, offset: usize) -> (&'a str, &'a str) {
        let (before, after) = self.text.split_at(offset);
        (
            before.rsplit('\n').next().unwrap_or(""),
            after.lines().next().unwrap_or(""),
        )
    }

    pub fn locate(&self, offset: usize) -> String {
        (self.place)(
            self.text[..offset].matches('\n').count(),
            self.line_around(offset).0.len(),
        )
    }

    /// The place and the message, then the line with a mark under the fault.
    pub fn error(&self, offset: usize, message: impl Display) -> Error {
        let offset = offset.min(self.text.trim_end().len());
        let (before, after) = self.line_around(offset);
        let shown = |part: &str, skipped: usize| -> String {
            part.chars()
                .skip(skipped)
                .take(CONTEXT)
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect()
        };
        let before = shown(before, before.chars().count().saturating_sub(CONTEXT));
        let after = shown(after, 0);
        let indent = " ".repeat(before.width());
        Error::input(format!(
            "{}: {message}\n    {before}{}\n    {indent}^",
            self.locate(offset),
            after.trim_end()
        ))
    }
}
