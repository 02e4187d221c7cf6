//! Delimited text, a piece at a time, so that a long table takes no more memory than a short one.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::base::error::{Error, ErrorKind, Result};
use crate::workbook::book::{Cell, Sheet};
use crate::workbook::read::{delimiter_and_rest, read_rows};

/// A piece ends with the first row that ends after this many bytes.
const PIECE_BYTES: usize = 1 << 15;
/// A row that fills this is too long for the reader, which says so.
const MAX_PIECE_BYTES: usize = 32 << 20;

/// UTF-8 that can be read from its start any number of times.
#[derive(Clone, Debug)]
pub(crate) enum Text {
    File(PathBuf),
    Memory(Arc<str>),
}

impl Text {
    /// The file, if it is one that stays, and needs neither unpacking nor decoding.
    pub fn of_plain_file(path: &Path) -> Option<Self> {
        let mut file = BufReader::new(File::open(Some(path).filter(|path| path.is_file())?).ok()?);
        let mut piece = Vec::new();
        let mut is_first = true;
        loop {
            piece.clear();
            (&mut file).take(PIECE_BYTES as u64).read_to_end(&mut piece).ok()?;
            // The rest of a character may follow.
            while let Some(&byte) = file.fill_buf().ok()?.first().filter(|&&byte| byte & 0xC0 == 0x80) {
                piece.push(byte);
                file.consume(1);
            }
            if piece.is_empty() {
                if is_first {
                    return None;
                }
                return std::path::absolute(path).ok().map(Self::File);
            }
            let is_odd = |byte: &u8| *byte < b' ' && !byte.is_ascii_whitespace();
            if piece.iter().any(is_odd) || str::from_utf8(&piece).is_err() || is_first && !piece.contains(&b'\n') {
                return None;
            }
            is_first = false;
        }
    }

    /// Messages call it `file`. The delimiter is that of an earlier reading, if there was one.
    pub(super) fn pieces(&self, file: &str, delimiter: Option<u8>) -> Result<Pieces> {
        let source: Box<dyn BufRead + Send> = match self {
            Self::File(path) => Box::new(BufReader::new(
                File::open(path).map_err(|cause| unreadable(file, &cause))?,
            )),
            Self::Memory(text) => Box::new(Cursor::new(Arc::<[u8]>::from(text.clone()))),
        };
        Ok(Pieces {
            source,
            file: file.to_owned(),
            delimiter,
            next_row: 0,
            has_begun: false,
        })
    }
}

fn unreadable(file: &str, cause: &io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("{file} cannot be read: {cause}."))
}

pub(super) struct Pieces {
    source: Box<dyn BufRead + Send>,
    file: String,
    /// Known once the first piece has been read.
    pub delimiter: Option<u8>,
    next_row: u32,
    has_begun: bool,
}

impl Pieces {
    /// The cells of the next rows, or `None` at the end.
    pub fn next(&mut self) -> Result<Option<Vec<Cell>>> {
        let mut text = String::new();
        while text.len() < PIECE_BYTES && self.read_line(&mut text)? {}
        if text.is_empty() {
            return Ok(None);
        }
        let delimiter = match self.delimiter {
            Some(delimiter) if self.has_begun => delimiter,
            _ => self.begin(&mut text),
        };
        let mut quotes = Quotes::Start;
        let mut seen = 0;
        loop {
            quotes = text[seen..]
                .bytes()
                .fold(quotes, |quotes, byte| quotes.after(byte, delimiter));
            seen = text.len();
            if quotes != Quotes::Inside || !self.read_line(&mut text)? {
                break;
            }
        }
        let (workbook, next_row) = read_rows(&text, delimiter, self.next_row, &self.file)?;
        self.next_row = next_row;
        Ok(Some(
            workbook
                .sheets
                .into_iter()
                .next()
                .map(Sheet::into_cells)
                .unwrap_or_default(),
        ))
    }

    /// Takes off what comes before the first row, and gives the delimiter.
    fn begin(&mut self, text: &mut String) -> u8 {
        let start = text.trim_start_matches('\u{feff}');
        let first_line = start.split_inclusive('\n').next().unwrap_or(start);
        let sample = if self.delimiter.is_some() { first_line } else { start };
        let (found, rest) = delimiter_and_rest(sample);
        text.drain(..text.len() - start.len() + sample.len() - rest.len());
        self.has_begun = true;
        *self.delimiter.get_or_insert(found)
    }

    fn read_line(&mut self, text: &mut String) -> Result<bool> {
        let room = MAX_PIECE_BYTES.saturating_sub(text.len()) as u64;
        (&mut self.source)
            .take(room)
            .read_line(text)
            .map(|length| length > 0)
            .map_err(|cause| unreadable(&self.file, &cause))
    }
}

/// Where in a field a byte stands. A quotation mark opens only at its start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    Start,
    Bare,
    Inside,
    /// Just after a mark that closes, unless another follows.
    Closing,
}

impl Quotes {
    fn after(self, byte: u8, delimiter: u8) -> Self {
        match (self, byte) {
            (Self::Inside, b'"') => Self::Closing,
            (Self::Inside, _) | (Self::Start | Self::Closing, b'"') => Self::Inside,
            _ if byte == delimiter || matches!(byte, b'\r' | b'\n') => Self::Start,
            (Self::Start, b' ') => Self::Start,
            _ => Self::Bare,
        }
    }
}
