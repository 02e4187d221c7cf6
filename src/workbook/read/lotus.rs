//! Worksheets of Lotus 1-2-3 releases 1A and 2 and of Symphony: WKS, WK1, WRK and WR1.
//!
//! A file is a run of records, each a type, a length and a body, little-endian. A formula counts by its saved value.

use oem_cp::code_table::DECODING_TABLE_CP437;
use rustc_hash::FxHashSet;

use super::WorkbookError;
use super::collector::Collector;
use crate::base::memory;
use crate::workbook::address::Address;
use crate::workbook::book::{DefinedName, Storage, Value, Workbook};

const END: u16 = 0x01;
const NAME: u16 = 0x0B;
const INTEGER: u16 = 0x0D;
const NUMBER: u16 = 0x0E;
const LABEL: u16 = 0x0F;
const FORMULA: u16 = 0x10;
/// The text that the formula before it gave.
const STRING: u16 = 0x33;
const SYMPHONY_NAME: u16 = 0x47;
const ENCRYPTED: u16 = 0x4B;

/// The first record, with the version in its last two bytes.
const BEGINNING_BYTES: usize = 6;
/// A format, a column and a row start every cell's record.
const HEAD_BYTES: usize = 5;
const NAME_BYTES: usize = 16;
/// In place of a first column, it marks a name whose cells were deleted.
const NO_COLUMN: u32 = 0xFFFF;

/// The prefixes that align a label or keep it from the printer.
const PREFIXES: &[u8] = b"'\"^|\\";
/// The prefix of a label that is repeated to fill its cell.
const REPEAT: u8 = b'\\';

/// What becomes of a row that holds only repeated labels, such as `\-` and `\=`, with which people drew lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    Keep,
    /// A model must not take them for signs and relations.
    Drop,
}

pub(super) fn is_lotus(bytes: &[u8]) -> bool {
    matches!(bytes, [0, 0, 2, 0, 4..=6, 4, ..])
}

pub(super) fn read(bytes: &[u8], rules: Rules) -> Result<Workbook, WorkbookError> {
    let decode = if bytes[4] == 4 { from_code_page } else { from_lics };
    let text = |bytes: &[u8]| {
        bytes
            .iter()
            .take_while(|&&byte| byte != 0)
            .map(|&byte| decode(byte))
            .collect::<String>()
    };
    let mut cells: Vec<(Address, Option<Value>, bool)> = Vec::new();
    let mut names = Vec::new();
    let mut rows_with_content = FxHashSet::default();
    let mut rest = &bytes[BEGINNING_BYTES..];
    loop {
        let offset = bytes.len() - rest.len();
        let (kind, body) = next_record(&mut rest).ok_or_else(|| damaged("it ends before its last record"))?;
        let too_short = || damaged(&format!("the record at byte {offset} is too short"));
        match kind {
            END => break,
            ENCRYPTED => return Err(WorkbookError::Password),
            NAME | SYMPHONY_NAME => {
                let corner = |at| address(body.get(NAME_BYTES + at..)?);
                let (first, last) = corner(0).zip(corner(4)).ok_or_else(too_short)?;
                let formula = if first.column == NO_COLUMN {
                    "#REF!".into()
                } else {
                    format!("''!{}:{}", first.absolute(), last.absolute())
                };
                names.push(DefinedName::new(text(&body[..NAME_BYTES]), None, formula));
            }
            INTEGER | NUMBER | LABEL | FORMULA | STRING => {
                let (head, content) = body.split_at_checked(HEAD_BYTES).ok_or_else(too_short)?;
                let address = address(&head[1..]).ok_or_else(too_short)?;
                let value = match (kind, content) {
                    (INTEGER, &[low, high, ..]) => Some(Value::Number(i16::from_le_bytes([low, high]).into())),
                    (LABEL, [prefix, label @ ..]) if PREFIXES.contains(prefix) => Value::from_text(&text(label)),
                    (LABEL | STRING, _) => Value::from_text(&text(content)),
                    _ => Some(number(f64::from_le_bytes(
                        *content.first_chunk().ok_or_else(too_short)?,
                    ))),
                };
                if kind == STRING {
                    cells.pop_if(|(formula, ..)| *formula == address);
                }
                if value.is_some() && (kind, content.first()) != (LABEL, Some(&REPEAT)) {
                    rows_with_content.insert(address.row);
                }
                memory::reserve(&mut cells, 1);
                memory::claim(value.as_ref().and_then(Value::text).map_or(0, str::len));
                cells.push((address, value, matches!(kind, FORMULA | STRING)));
            }
            _ => {}
        }
    }
    let mut collector = Collector::default();
    for (address, value, is_formula) in cells {
        if let Some(value) = value
            && (rules == Rules::Keep || rows_with_content.contains(&address.row))
        {
            collector.push(address, value, is_formula)?;
        }
    }
    collector.end_sheet("");
    Ok(Workbook {
        sheets: collector.sheets,
        names,
        storage: Storage::Lotus,
        ..Workbook::default()
    })
}

fn damaged(cause: &str) -> WorkbookError {
    WorkbookError::Damaged(format!("UNKNOWN OR CORRUPT LOTUS FILE: {cause}"))
}

fn word(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().map(|&pair| u16::from_le_bytes(pair))
}

fn next_record<'a>(rest: &mut &'a [u8]) -> Option<(u16, &'a [u8])> {
    let (kind, length) = (word(rest, 0)?, word(rest, 2)?);
    let (body, after) = rest[4..].split_at_checked(length.into())?;
    *rest = after;
    Some((kind, body))
}

fn address(bytes: &[u8]) -> Option<Address> {
    Some(Address::new(word(bytes, 2)?.into(), word(bytes, 0)?.into()))
}

/// Lotus saves ERR as infinity and NA as minus infinity.
fn number(value: f64) -> Value {
    match value {
        f64::NEG_INFINITY => Value::Error("NA".into()),
        _ if value.is_finite() => Value::Number(value),
        _ => Value::Error("ERR".into()),
    }
}

/// Release 1A has the PC's own characters.
fn from_code_page(byte: u8) -> char {
    byte.checked_sub(0x80)
        .map_or(byte.into(), |high| DECODING_TABLE_CP437[usize::from(high)])
}

/// Later releases have the Lotus International Character Set, which is close to Latin-1.
fn from_lics(byte: u8) -> char {
    match byte {
        // These two turn a style on and off.
        0x97 | 0x98 => ' ',
        0x80..=0x9F => char::REPLACEMENT_CHARACTER,
        0xA0 => 'ƒ',
        0xA4 => '“',
        0xA6 => '₧',
        0xA8 => '¤',
        0xAC => 'Δ',
        0xAD => 'π',
        0xAE => '≥',
        0xAF => '÷',
        0xB4 => '„',
        0xB8 => '™',
        0xBE => '≤',
        0xD7 => 'Œ',
        0xDD => 'Ÿ',
        0xF7 => 'œ',
        0xFD => 'ÿ',
        _ => byte.into(),
    }
}
