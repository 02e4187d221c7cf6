//! Text in fields of a fixed width.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// What a number, or a name with its mark, may take.
pub(super) const FIELD: usize = 13;

/// As much of a text as fits a width.
pub(super) fn cut(text: &str, width: usize) -> String {
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(1).max(1);
        used <= width
    };
    text.chars().take_while(fits).collect()
}

pub(super) fn left(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

pub(super) fn right(text: &str, width: usize) -> String {
    format!("{}{text}", " ".repeat(width.saturating_sub(text.width())))
}
