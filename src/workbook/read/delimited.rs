//! CSV and its kin: cells between commas, semicolons, tabs or bars.

use std::borrow::Cow;
use std::io::Read;

use csv::{ReaderBuilder, StringRecord};

use super::WorkbookError;
use super::collector::Collector;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::workbook::address::Address;
use crate::workbook::book::{Value, Workbook};
use crate::workbook::number::is_spelled_number;
use crate::workbook::words::parse_relation;

/// In rising order of preference, should two explain a file equally well.
const DELIMITERS: [u8; 4] = *b"|\t;,";

/// How much of a file is tried with each delimiter.
const SAMPLE_BYTES: usize = 1 << 20;

/// The csv crate takes eight bytes for each field of a row, blank or not.
const MAX_ROW_BYTES: u64 = 16 << 20;
/// With that, and with vectors that double, a row may take this many times its length.
const ROW_COPIES: usize = 18;

/// Reads text as a workbook of one sheet. Every cell is text: what `1,234` means depends on the table around it.
pub(crate) fn read_delimited(text: &str, file: &str) -> Result<Workbook> {
    let (delimiter, text) = delimiter_and_rest(text.trim_end_matches('\u{1a}'));
    read_rows(text, delimiter, 0, file).map(|(workbook, _)| workbook)
}

/// The delimiter of a text, and the part of it that holds rows.
pub(crate) fn delimiter_and_rest(text: &str) -> (u8, &str) {
    declared_delimiter(text).unwrap_or_else(|| (likeliest_delimiter(text), text))
}

/// Reads whole rows, of which the first has the index `row`. Also gives the index of the row after them.
pub(crate) fn read_rows(text: &str, delimiter: u8, mut row: u32, file: &str) -> Result<(Workbook, u32)> {
    let text = &*without_space_before_quotes(text, delimiter);
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let longest = ends
        .scan(0, |start, end| Some(end - std::mem::replace(start, end)))
        .max()
        .unwrap_or(0);
    let row_bytes = ROW_COPIES * longest.min(MAX_ROW_BYTES as usize);
    let mut reader = reader(text.as_bytes().take(0), delimiter);
    let mut record = StringRecord::new();
    let mut collector = Collector::default();
    loop {
        row = row.saturating_add(blank_lines_at(text, reader.position().byte() as usize));
        memory::claim_step(0, row_bytes);
        reader.get_mut().set_limit(MAX_ROW_BYTES);
        if !reader
            .read_record(&mut record)
            .map_err(|error| WorkbookError::from(error).into_error(file))?
        {
            break;
        }
        if reader.get_ref().limit() == 0 {
            let limit = format!("row {} is longer than {} MB", u64::from(row) + 1, MAX_ROW_BYTES >> 20);
            return Err(WorkbookError::TooLarge(limit).into_error(file));
        }
        for (column, field) in (0..).zip(&record) {
            let address = Address::new(row, column);
            if holds_rows(field, delimiter) {
                let what = "a quotation mark opens here and takes in the rows below. Close it, or remove it.";
                return Err(Error::input(format!("{file}, {address}: {what}")));
            }
            if let Some(value) = Value::from_text(field) {
                collector
                    .push(address, value, false)
                    .map_err(|fault| fault.into_error(file))?;
            }
        }
        row = row.saturating_add(1);
    }
    collector.end_sheet("");
    Ok((
        Workbook {
            sheets: collector.sheets,
            delimiter: Some(delimiter),
            ..Workbook::default()
        },
        row,
    ))
}

fn reader<R: Read>(bytes: R, delimiter: u8) -> csv::Reader<R> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes)
}

/// People type `a, "5,000"`, but to the csv crate a quotation mark counts only as a field's first character.
fn without_space_before_quotes(text: &str, delimiter: u8) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return Cow::Borrowed(text);
    }
    let starts_field = |before: &str| before.is_empty() || before.ends_with([char::from(delimiter), '\r', '\n']);
    memory::claim(text.len());
    let mut tidy = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('"') {
        tidy.push_str(before);
        let unpadded = tidy.trim_end_matches(' ').len();
        let mut quoted = 0;
        if starts_field(&tidy[..unpadded]) {
            tidy.truncate(unpadded);
            quoted = quoted_length(after);
        }
        tidy.extend(["\"", &after[..quoted]]);
        rest = &after[quoted..];
    }
    Cow::Owned(tidy + rest)
}

/// The length of a quoted field's text, with the mark that closes it. A doubled mark closes nothing.
fn quoted_length(text: &str) -> usize {
    let mut end = 0;
    while let Some(found) = text[end..].find('"') {
        end += found + 1;
        if !text[end..].starts_with('"') {
            return end;
        }
        end += 1;
    }
    text.len()
}

/// The delimiter that a first line such as `sep=;` declares, and the text after that line, which is no row.
fn declared_delimiter(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.split_at(text.find(['\r', '\n'])?);
    match line.trim_matches('"').as_bytes().split_at_checked(4)? {
        (word, [delimiter, ..]) if word.eq_ignore_ascii_case(b"sep=") && delimiter.is_ascii() => {
            Some((*delimiter, rest.strip_prefix("\r\n").unwrap_or(&rest[1..])))
        }
        _ => None,
    }
}

/// The delimiter that sets the most relations apart, and then the most numbers. To count the delimiters themselves
/// would be misled by decimal commas and by prose.
fn likeliest_delimiter(text: &str) -> u8 {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    memory::claim_transient(ROW_COPIES * sample.len());
    let score = |&delimiter: &u8| {
        let mut relations = 0;
        let mut numbers = 0;
        let mut fields = 0;
        if sample.contains(&delimiter) {
            for record in reader(sample, delimiter).records().flatten() {
                relations += record.iter().filter(|field| parse_relation(field).is_some()).count();
                numbers += record.iter().filter(|field| is_spelled_number(field.trim())).count();
                fields += record.len();
            }
        }
        (relations, numbers, fields)
    };
    DELIMITERS.into_iter().max_by_key(score).unwrap_or(b',')
}

/// How many empty lines the csv crate will pass over from here. They count, so that addresses match a spreadsheet's.
fn blank_lines_at(text: &str, start: usize) -> u32 {
    let bytes = text.as_bytes();
    let breaks = (start..bytes.len()).take_while(|&at| matches!(bytes[at], b'\r' | b'\n'));
    breaks
        .filter(|&at| bytes[at] == b'\r' || !bytes[..at].ends_with(b"\r"))
        .count() as u32
}

/// Whether a field runs over lines that look like rows of a table, as after a quotation mark that is never closed.
fn holds_rows(field: &str, delimiter: u8) -> bool {
    let is_data = |piece: &str| parse_relation(piece).is_some() || is_spelled_number(piece.trim());
    field.contains(['\r', '\n'])
        && field.split(['\r', '\n']).any(|line| {
            let pieces = || line.split(char::from(delimiter));
            pieces().count() > 2 && pieces().any(is_data)
        })
}
