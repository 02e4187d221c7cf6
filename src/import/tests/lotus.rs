//! Worksheets of 1-2-3 and Symphony, built record by record.

use super::{SHOP, assert_fails, assert_refused, describe, load_from, model};
use crate::import::find::list_cells;
use crate::workbook::read::read_every_cell;

const WKS: u8 = 4;
const WRK: u8 = 5;
const WK1: u8 = 6;

fn record(kind: u8, body: &[u8]) -> Vec<u8> {
    [&[kind, 0], &(body.len() as u16).to_le_bytes()[..], body].concat()
}

fn cell(kind: u8, column: usize, row: usize, content: &[u8]) -> Vec<u8> {
    record(kind, &[&[0xFF, column as u8, 0, row as u8, 0], content].concat())
}

fn file(version: u8, records: &[Vec<u8>]) -> Vec<u8> {
    [record(0, &[version, 4]), records.concat(), record(1, &[])].concat()
}

/// The records of rows whose cells are parted by `|`. A label brings its own prefix.
fn grid(rows: &[&str]) -> Vec<Vec<u8>> {
    let mut records = Vec::new();
    for (row, line) in rows.iter().enumerate() {
        for (column, text) in line.split('|').enumerate().filter(|(_, text)| !text.is_empty()) {
            records.push(match text.parse::<f64>() {
                Ok(number) => cell(0x0E, column, row, &number.to_le_bytes()),
                Err(_) => cell(0x0F, column, row, &[text.as_bytes(), &[0]].concat()),
            });
        }
    }
    records
}

fn listed(bytes: &[u8]) -> String {
    list_cells(&read_every_cell(bytes, "plan").unwrap().unwrap(), "plan", None).unwrap()
}

const TABLE: [&str; 4] = [
    "|^tables|\"chairs",
    "'MAX|5|4",
    "\\=|\\=|\\=|\\=|\\=",
    "'wood|6|4|'<=|24",
];

#[test]
fn every_version_holds_a_table_or_the_language_and_drawn_lines_are_passed_over() {
    let language = [
        "'VAR:|2|'LTE: 1 GTE: 0 EQU: 0",
        "'FUNCTION: MAX:|5|'tables|4|'chairs",
        "\\-|\\-",
        "'wood 6 tables 4 chairs <=|24",
    ];
    for version in [WKS, WRK, WK1] {
        assert_eq!(model(file(version, &grid(&TABLE))), SHOP);
        assert_eq!(model(file(version, &grid(&language))), SHOP);
    }
}

#[test]
fn a_range_is_given_by_either_kind_of_name_or_as_lotus_writes_it() {
    let name =
        |kind, name: &str, corners: [u8; 8]| record(kind, &[format!("{name:\0<16}").as_bytes(), &corners].concat());
    let mut records = grid(&[&TABLE[..], &["'glue|1|1|'<=|2"]].concat());
    let area = [0, 0, 0, 0, 4, 0, 3, 0];
    records.extend([
        name(0x0B, "MODEL", area),
        name(0x47, "SAME", area),
        name(0x0B, "GONE", [0xFF; 8]),
    ]);
    let bytes = file(WK1, &records);
    for range in ["model", "SAME", "A1..E4"] {
        assert_eq!(describe(&load_from(&bytes, None, Some(range)).unwrap().model), SHOP);
    }
    assert_fails(load_from(&bytes, None, Some("GONE")), "not one range");
    assert_fails(load_from(&bytes, Some("Q3"), None), "a single worksheet");
}

#[test]
fn each_kind_of_cell_gives_its_saved_value() {
    let formula = |column, value: f64| cell(0x10, column, 1, &[&value.to_le_bytes()[..], &[1, 0, 3]].concat());
    let records = [
        formula(0, 0.185),
        formula(1, f64::NAN),
        cell(0x33, 1, 1, b"'text\0"),
        formula(2, 0.0),
        cell(0x33, 2, 1, b"\0"),
        formula(3, f64::INFINITY),
        formula(4, f64::NEG_INFINITY),
        cell(0x0D, 0, 0, &(-7i16).to_le_bytes()),
        cell(0x0C, 1, 0, &[]),
        cell(0x0F, 2, 0, b"\0"),
        cell(0x0F, 0, 2, b"\\-\0"),
        cell(0x0F, 0, 3, b"'two\r\nlines\0"),
        record(0x64, &[1, 2, 3]),
    ];
    let bytes = [file(WK1, &records), b"junk".to_vec()].concat();
    let expected = "A1\tn\t-7\nA2\tn\t0.185\nB2\ts\t'text\nD2\tn\tERR\nE2\tn\tERR\nA3\ts\t-\nA4\ts\ttwo  lines\n";
    assert_eq!(listed(&bytes), expected);
}

#[test]
fn the_version_decides_the_character_set() {
    assert_eq!(
        listed(&file(WKS, &[cell(0x0F, 0, 0, b"'caf\x82 \xF3\0")])),
        "A1\ts\tcafé ≤\n"
    );
    assert_eq!(
        listed(&file(WK1, &[cell(0x0F, 0, 0, b"'caf\xE9 \xF7\0")])),
        "A1\ts\tcafé œ\n"
    );
}

#[test]
fn an_error_value_in_a_model_is_named_by_its_cell() {
    assert_refused(
        file(WKS, &grid(&[TABLE[0], TABLE[1], "'wood|inf|4|'<=|24"])),
        "B3: the cell shows the error ERR",
    );
}

#[test]
fn a_damaged_or_encrypted_file_is_refused_and_no_changed_byte_panics() {
    let bytes = file(WKS, &grid(&TABLE));
    for length in 6..bytes.len() {
        assert_refused(&bytes[..length], "UNKNOWN OR CORRUPT LOTUS FILE");
    }
    assert_refused(
        file(WKS, &[cell(0x0E, 0, 0, &[1, 2])]),
        "the record at byte 6 is too short",
    );
    assert_refused(file(WK1, &[record(0x4B, &[1, 2])]), "password");
    for (position, byte) in (6..bytes.len()).flat_map(|position| [0, 0x0B, 0x33, 0xFF].map(|byte| (position, byte))) {
        let mut changed = bytes.clone();
        changed[position] = byte;
        assert!(read_every_cell(&changed, "plan").is_some());
    }
}
