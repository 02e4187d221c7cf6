//! What calamine does not pass on from the workbook-wide records of XLS and XLSB.

use std::io::{Cursor, Read};

use super::{Fault, tokens};
use crate::sheet::address::{Address, Area};
use crate::sheet::calendar::Calendar;
use crate::sheet::workbook::{DefinedName, Sheet, Storage, Workbook};

#[derive(Default)]
pub(super) struct Globals {
    active: Option<usize>,
    /// The scope of each defined name, in the file's order, which calamine keeps.
    scopes: Vec<Option<usize>>,
    /// The formula of each name as tokens, in an XLS file from Excel 97 on.
    definitions: Vec<Vec<u8>>,
    /// For each entry of the list through which formulas refer to sheets, the sheet if it is a single one of ours.
    links: Vec<Option<usize>>,
    /// Whether an entry stands for several sheets, or for another workbook's. calamine takes it for one of ours.
    has_far_links: bool,
    calendar: Calendar,
    /// For each sheet, the cells of each array formula.
    pub arrays: Vec<Vec<Area>>,
    merged: Vec<Vec<Area>>,
}

impl Globals {
    /// Reads the records of [MS-XLS] that calamine passes over, or garbles.
    pub fn of_xls(bytes: &[u8]) -> Result<Self, Fault> {
        let mut container = cfb::CompoundFile::open(Cursor::new(bytes))?;
        if container.exists("EncryptedPackage") {
            return Err(Fault::Password);
        }
        let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name));
        let name = name.ok_or(Fault::NoWorkbook("some other Office document"))?;
        let mut stream = Vec::new();
        container.open_stream(name)?.read_to_end(&mut stream)?;

        let mut globals = Self::default();
        let (mut is_biff8, mut own_books, mut sheet_starts) = (false, Vec::new(), Vec::new());
        for (kind, body) in records(&stream) {
            match kind {
                0x809 => is_biff8 = integer(body, 0, 2) == Some(0x600),
                0x2F => return Err(Fault::Password),
                0x22 if integer(body, 0, 2) == Some(1) => globals.calendar = Calendar::From1904,
                0x3D => globals.active = globals.active.or(integer(body, 10, 2)),
                0x85 => sheet_starts.push(integer(body, 0, 4)),
                0x1AE => own_books.push(integer(body, 2, 2) == Some(0x401)),
                0x17 if is_biff8 => globals.read_links(body, &own_books),
                0x18 => {
                    globals.scopes.push(integer(body, 8, 2).and_then(|sheet| sheet.checked_sub(1)));
                    globals.definitions.extend(is_biff8.then(|| definition(body).unwrap_or_default().to_vec()));
                }
                _ => {}
            }
        }
        for start in sheet_starts {
            globals.read_sheet(start.and_then(|start| stream.get(start..)).unwrap_or_default());
        }
        Ok(globals)
    }

    /// Reads ExternSheet, in which the numbers from 0xFFFE up are no sheet.
    fn read_links(&mut self, body: &[u8], own_books: &[bool]) {
        for entry in body.get(2..).unwrap_or_default().chunks_exact(6) {
            let [book, first, last] = [0, 2, 4].map(|offset| integer(entry, offset, 2).unwrap_or(0));
            let is_near = own_books.get(book) == Some(&true) && first == last;
            self.has_far_links |= !is_near && first < 0xFFFE;
            self.links.push(is_near.then_some(first));
        }
    }

    /// Reads the records Array and MergeCells.
    fn read_sheet(&mut self, stream: &[u8]) {
        let area = |bytes: &[u8], column_width: usize| {
            let corner = |end: usize| {
                let column = integer(bytes, 4 + end * column_width, column_width)?;
                Some(Address::new(integer(bytes, 2 * end, 2)? as u32, column as u32))
            };
            Some(Area::between(corner(0)?, corner(1)?))
        };
        let (mut arrays, mut merged) = (Vec::new(), Vec::new());
        for (kind, body) in records(stream) {
            match kind {
                0x221 => arrays.extend(area(body, 1)),
                0xE5 => merged.extend(body.get(2..).unwrap_or_default().chunks(8).filter_map(|entry| area(entry, 2))),
                _ => {}
            }
        }
        self.arrays.push(arrays);
        self.merged.push(merged);
    }

    /// Reads the records BrtBookView and BrtName of [MS-XLSB].
    pub fn of_xlsb(mut rest: &[u8]) -> Self {
        let mut globals = Self::default();
        while let (Some(kind), Some(length)) = (take_varying(&mut rest), take_varying(&mut rest)) {
            let Some((body, after)) = rest.split_at_checked(length) else { break };
            match kind {
                0x9E => globals.active = globals.active.or(integer(body, 24, 4)),
                0x27 => globals.scopes.push(integer(body, 5, 4).filter(|&sheet| sheet != u32::MAX as usize)),
                _ => {}
            }
            rest = after;
        }
        globals
    }

    /// Joins these facts to the sheets and the names that calamine read.
    pub fn into_workbook(self, mut sheets: Vec<Sheet>, names: &[(String, String)], storage: Storage) -> Workbook {
        sheets.iter_mut().zip(self.merged).for_each(|(sheet, merged)| sheet.workings.merged = merged);
        let links: Vec<_> = self.links.iter().map(|&link| Some(sheets.get(link?)?.name.as_str())).collect();
        let defined = names.iter().zip(self.scopes).enumerate().map(|(index, ((name, formula), scope))| {
            let decoded =
                self.definitions.get(index).map(|bytes| tokens::decode(bytes, &links, names).unwrap_or_default());
            DefinedName::new(name.clone(), scope, decoded.unwrap_or_else(|| formula.clone()))
        });
        let caveat = "it refers to other workbooks, or to a range across sheets, which may be misread from XLS. \
                      If the model depends on that, save the workbook as XLSX.";
        Workbook {
            names: defined.collect(),
            sheets,
            active: self.active.unwrap_or(0),
            delimiter: None,
            storage,
            calendar: self.calendar,
            caveat: self.has_far_links.then_some(caveat),
        }
    }
}

/// The kind and the body of each record of a substream, those of an embedded chart included.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let (kind, length) = (integer(rest, 0, 2)?, integer(rest, 2, 2)?);
        let body;
        (body, rest) = rest[4..].split_at_checked(length)?;
        depth += i32::from(kind == 0x809) - i32::from(kind == 0x0A);
        (kind != 0x0A || depth > 0).then_some((kind, body))
    })
}

/// The tokens in a record Lbl, which follow the name in characters of one byte or two.
fn definition(body: &[u8]) -> Option<&[u8]> {
    let start = 15 + (integer(body, 3, 1)? << (integer(body, 14, 1)? & 1));
    body.get(start..start + integer(body, 4, 2)?)
}

/// The little-endian number of `width` bytes at an offset.
pub(super) fn integer(bytes: &[u8], offset: usize, width: usize) -> Option<usize> {
    Some(bytes.get(offset..offset + width)?.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

/// Takes a number of up to four bytes, seven bits in each, where the high bit says that another follows.
fn take_varying(bytes: &mut &[u8]) -> Option<usize> {
    let last = bytes.iter().take(4).position(|byte| byte & 0x80 == 0)?;
    let (number, rest) = bytes.split_at(last + 1);
    *bytes = rest;
    Some(number.iter().rfold(0, |sum, &byte| sum << 7 | usize::from(byte & 0x7F)))
}
