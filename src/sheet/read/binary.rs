//! What calamine does not pass on from the workbook-wide records of XLS and XLSB.

use std::io::{Cursor, Read};

use super::Fault;
use crate::sheet::workbook::{DefinedName, Sheet, Workbook};

#[derive(Default)]
pub(super) struct Globals {
    active: Option<usize>,
    /// The scope of each defined name, in the file's order, which calamine keeps.
    scopes: Vec<Option<usize>>,
}

impl Globals {
    /// Reads the records FilePass, Window1 and Lbl of [MS-XLS].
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
        let mut rest = stream.as_slice();
        while let (Some(kind), Some(length)) = (integer(rest, 0, 2), integer(rest, 2, 2)) {
            let Some((body, after)) = rest[4..].split_at_checked(length) else { break };
            match kind {
                0x2F => return Err(Fault::Password),
                0x3D => globals.active = globals.active.or(integer(body, 10, 2)),
                0x18 => globals.scopes.push(integer(body, 8, 2).and_then(|sheet| sheet.checked_sub(1))),
                0x0A => break,
                _ => {}
            }
            rest = after;
        }
        Ok(globals)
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
    pub fn into_workbook(self, sheets: Vec<Sheet>, names: &[(String, String)]) -> Workbook {
        let names = names.iter().zip(self.scopes);
        let names =
            names.map(|((name, formula), scope)| DefinedName { name: name.clone(), scope, formula: formula.clone() });
        Workbook { sheets, names: names.collect(), active: self.active.unwrap_or(0), delimiter: None }
    }
}

/// The little-endian number of `width` bytes at an offset.
fn integer(bytes: &[u8], offset: usize, width: usize) -> Option<usize> {
    Some(bytes.get(offset..offset + width)?.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

/// Takes a number of up to four bytes, seven bits in each, where the high bit says that another follows.
fn take_varying(bytes: &mut &[u8]) -> Option<usize> {
    let last = bytes.iter().take(4).position(|byte| byte & 0x80 == 0)?;
    let (number, rest) = bytes.split_at(last + 1);
    *bytes = rest;
    Some(number.iter().rfold(0, |sum, &byte| sum << 7 | usize::from(byte & 0x7F)))
}
