//! The formulas of defined names in XLS, of which calamine reads only the first reference. See [MS-XLS] 2.5.198.

use super::biff::integer;
use crate::workbook::address::{quote_sheet, write_column};

const OPERATORS: [&str; 15] = [
    "+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", " ", ",", ":",
];

/// The functions that names are made with: the number, the name, and the count of arguments where it is fixed.
const FUNCTIONS: [(usize, &str, usize); 16] = [
    (0, "COUNT", 0),
    (1, "IF", 0),
    (4, "SUM", 0),
    (5, "AVERAGE", 0),
    (6, "MIN", 0),
    (7, "MAX", 0),
    (24, "ABS", 1),
    (27, "ROUND", 2),
    (29, "INDEX", 0),
    (64, "MATCH", 0),
    (76, "ROWS", 1),
    (77, "COLUMNS", 1),
    (78, "OFFSET", 0),
    (148, "INDIRECT", 0),
    (169, "COUNTA", 0),
    (228, "SUMPRODUCT", 0),
];

/// The text of a formula, or `None` if it has a token that is not read. `sheets` is what its links lead to.
pub(super) fn decode(mut bytes: &[u8], sheets: &[Option<String>], names: &[(String, String)]) -> Option<String> {
    let mut stack: Vec<String> = Vec::new();
    while let Some((&token, body)) = bytes.split_first() {
        let word = |offset| integer(body, offset, 2);
        let sheet = || Some(quote_sheet(sheets.get(word(0)?)?.as_ref()?));
        // From 0x20 on, two bits say only how the value is used.
        let (text, length) = match if token < 0x20 { token } else { token & 0x1F | 0x20 } {
            operator @ 0x03..=0x11 => {
                let right = stack.pop()?;
                (Some(stack.pop()? + OPERATORS[usize::from(operator) - 3] + &right), 0)
            }
            0x12 => (None, 0),
            0x13 => (Some(format!("-{}", stack.pop()?)), 0),
            0x14 => (Some(stack.pop()? + "%"), 0),
            0x15 => (Some(format!("({})", stack.pop()?)), 0),
            0x16 => (Some(String::new()), 0),
            0x17 => {
                short_text(body).map(|(text, length)| (Some(format!("\"{}\"", text.replace('"', "\"\""))), length))?
            }
            0x19 if *body.first()? == 0x10 => (Some(format!("SUM({})", stack.pop()?)), 3),
            0x19 if *body.first()? != 0x04 => (None, 3),
            0x1C => (Some("#REF!".to_owned()), 1),
            0x1D => (Some((*body.first()? != 0).to_string()), 1),
            0x1E => (Some(word(0)?.to_string()), 2),
            0x1F => (Some(f64::from_le_bytes(*body.first_chunk()?).to_string()), 8),
            0x21 => (Some(call(word(0)?, None, &mut stack)?), 2),
            0x22 => (Some(call(word(1)?, integer(body, 0, 1), &mut stack)?), 3),
            0x23 => (Some(names.get(word(0)?.checked_sub(1)?)?.0.clone()), 4),
            0x26..=0x28 => (None, 6),
            0x29 => (None, 2),
            0x39 => (Some(names.get(word(2)?.checked_sub(1)?)?.0.clone()), 6),
            0x3A => (Some(format!("{}!{}", sheet()?, cell(word(2)?, word(4)?))), 6),
            0x3B => (
                Some(format!(
                    "{}!{}:{}",
                    sheet()?,
                    cell(word(2)?, word(6)?),
                    cell(word(4)?, word(8)?)
                )),
                10,
            ),
            0x3C => (Some("#REF!".to_owned()), 6),
            0x3D => (Some("#REF!".to_owned()), 10),
            _ => return None,
        };
        stack.extend(text);
        bytes = body.get(length..)?;
    }
    if stack.len() == 1 { stack.pop() } else { None }
}

/// A text that starts with its length and its width, and the bytes that it takes.
pub(super) fn short_text(bytes: &[u8]) -> Option<(String, usize)> {
    let width = 1 + (integer(bytes, 1, 1)? & 1);
    let letters = bytes.get(2..2 + integer(bytes, 0, 1)? * width)?;
    let units: Vec<_> = letters
        .chunks(width)
        .filter_map(|unit| Some(integer(unit, 0, width)? as u16))
        .collect();
    Some((String::from_utf16_lossy(&units), 2 + letters.len()))
}

fn call(number: usize, count: Option<usize>, stack: &mut Vec<String>) -> Option<String> {
    let &(_, name, fixed_count) = FUNCTIONS.iter().find(|function| function.0 == number)?;
    let arguments = stack.split_off(stack.len().checked_sub(count.unwrap_or(fixed_count))?);
    Some(format!("{name}({})", arguments.join(",")))
}

/// A relative row or column is a signed offset from A1, and wraps around today's larger grid.
fn cell(row: usize, flags: usize) -> String {
    use crate::workbook::address::{COLUMNS, ROWS};
    let (is_row_fixed, is_column_fixed) = (flags & 0x8000 == 0, flags & 0x4000 == 0);
    let mut text = String::from(if is_column_fixed { "$" } else { "" });
    _ = write_column(
        &mut text,
        if is_column_fixed {
            flags as u32 & 0xFF
        } else {
            flags as i8 as u32 % COLUMNS
        },
    );
    if is_row_fixed {
        format!("{text}${}", row + 1)
    } else {
        format!("{text}{}", row as i16 as u32 % ROWS + 1)
    }
}
