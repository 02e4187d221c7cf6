//! References in XLS to another workbook, or across several sheets. calamine would take each for the sheet of ours
//! that has its first number, so it is given a copy of the file with an empty sheet named as the reference is written.

use std::io::{Cursor, Write};

use super::WorkbookError;
use super::biff::{BOUND_SHEET, END, EXTERN_SHEET, integer, records};

/// Where an entry leads, in the list through which formulas refer to sheets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    /// A sheet that was deleted, or the workbook as a whole.
    Nowhere,
    /// The first and the last of some sheets of ours.
    Sheets(usize, usize),
    OtherWorkbook,
}

impl Link {
    /// Reads an entry of ExternSheet, in which the numbers from 0xFFFE up are no sheet.
    pub fn read(entry: &[u8], own_books: &[bool]) -> Self {
        let [book, first, last] = [0, 2, 4].map(|offset| integer(entry, offset, 2).unwrap_or(0));
        match own_books.get(book) {
            _ if first.max(last) >= 0xFFFE => Self::Nowhere,
            Some(true) => Self::Sheets(first, last),
            _ => Self::OtherWorkbook,
        }
    }

    pub fn is_far(self) -> bool {
        matches!(self, Self::Sheets(first, last) if first != last) || self == Self::OtherWorkbook
    }

    /// What stands before the `!` of a reference.
    pub fn prefix(self, sheets: &[String]) -> Option<String> {
        match self {
            Self::Nowhere => None,
            Self::Sheets(first, last) if first == last => sheets.get(first).cloned(),
            Self::Sheets(first, last) => Some(format!("{}:{}", sheets.get(first)?, sheets.get(last)?)),
            Self::OtherWorkbook => Some("[1]Elsewhere".to_owned()),
        }
    }
}

/// A file whose stream is new workbook-wide records, and then all of the old one. The added sheets come last.
pub(super) fn with_stand_ins(stream: &[u8], links: &[Link], sheets: &[String]) -> Result<Vec<u8>, WorkbookError> {
    let mut globals: Vec<_> = records(stream).map(|(kind, body)| (kind, body.to_vec())).collect();
    let lists = globals.iter_mut().filter(|(kind, _)| *kind == EXTERN_SHEET);
    let entries = lists.flat_map(|(_, body)| body.get_mut(2..).unwrap_or_default().chunks_exact_mut(6));
    let mut stand_ins = Vec::new();
    for (entry, link) in entries.zip(links).filter(|(_, link)| link.is_far()) {
        let units = link.prefix(sheets).unwrap_or_default();
        let units: Vec<_> = units.encode_utf16().take(u8::MAX.into()).collect();
        let mut body = vec![0, 0, 0, 0, 0, 0, units.len() as u8, 1];
        body.extend(units.into_iter().flat_map(u16::to_le_bytes));
        let position = stand_ins
            .iter()
            .position(|(_, known)| *known == body)
            .unwrap_or_else(|| {
                stand_ins.push((BOUND_SHEET, body));
                stand_ins.len() - 1
            });
        entry[2..4].copy_from_slice(&((sheets.len() + position) as u16).to_le_bytes());
    }
    let own_count = globals.len();
    globals.extend(stand_ins.into_iter().chain([(END, Vec::new())]));

    let length: usize = globals.iter().map(|(_, body)| 4 + body.len()).sum();
    let mut mended = Vec::with_capacity(length + stream.len());
    for (position, (kind, mut body)) in globals.into_iter().enumerate() {
        if kind == BOUND_SHEET
            && let Some(start) = integer(&body, 0, 4)
        {
            // A stand-in starts at the record that ends these.
            let start = if position < own_count {
                start.saturating_add(length)
            } else {
                length - 4
            };
            body[..4].copy_from_slice(&(start as u32).to_le_bytes());
        }
        mended.extend(
            [kind as u16, body.len() as u16]
                .into_iter()
                .flat_map(u16::to_le_bytes)
                .chain(body),
        );
    }
    mended.extend(stream);
    let mut container = cfb::CompoundFile::create(Cursor::new(Vec::new()))?;
    container.create_stream("Workbook")?.write_all(&mended)?;
    container.flush()?;
    Ok(container.into_inner().into_inner())
}
