//! What calamine would misread in XLS, or run out of memory on.

use std::io::{Cursor, Write};

use super::books::{recalculated, solver_names, xlsx};
use super::cell_models::problem;
use super::*;
use crate::CellModel;

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A record of [MS-XLS].
fn record(kind: u16, fields: &[&[u8]]) -> Vec<u8> {
    let body = fields.concat();
    [words(&[kind, body.len() as u16]), body].concat()
}

/// A file with these workbook-wide records, and sheets of these names and records.
fn xls(globals: &[u8], sheets: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let substream = |kind, records: &[u8]| {
        [
            &record(0x809, &[&words(&[0x600, kind, 0, 0, 0, 0, 0, 0])]),
            records,
            &record(0x0A, &[]),
        ]
        .concat()
    };
    let bodies: Vec<_> = sheets.iter().map(|(_, records)| substream(0x10, records)).collect();
    let head = |mut start: usize| {
        let mut list = Vec::new();
        for ((name, _), body) in sheets.iter().zip(&bodies) {
            list.extend(record(
                0x85,
                &[
                    &(start as u32).to_le_bytes(),
                    &[0, 0, name.len() as u8, 0],
                    name.as_bytes(),
                ],
            ));
            start += body.len();
        }
        substream(5, &[&list, globals].concat())
    };
    let mut container = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    container
        .create_stream("Workbook")
        .unwrap()
        .write_all(&[head(head(0).len()), bodies.concat()].concat())
        .unwrap();
    container.into_inner().into_inner()
}

fn number(column: u16, value: f64) -> Vec<u8> {
    record(0x203, &[&words(&[0, column, 0]), &value.to_le_bytes()])
}

fn formula(column: u16, saved: f64, tokens: &[u8]) -> Vec<u8> {
    record(
        0x06,
        &[
            &words(&[0, column, 0]),
            &saved.to_le_bytes(),
            &words(&[0, 0, 0, tokens.len() as u16]),
            tokens,
        ],
    )
}

/// Jan!B1 is `SUM(Jan:Mar!A1)`, C1 is A1 of another workbook's first sheet, saved as 7, and D1 is `B1*C1`.
fn with_far_links() -> Vec<u8> {
    let books = [
        record(0x1AE, &[&words(&[3, 0x401])]),
        record(0x1AE, &[&words(&[1, 1]), b"\0b\x01\0\0S"]),
    ];
    let links = record(0x17, &[&words(&[2, 0, 0, 2, 1, 0, 0])]);
    let first = [
        number(0, 0.0),
        formula(1, 0.0, &[0x3A, 0, 0, 0, 0, 0, 0, 0x19, 0x10, 0, 0]),
        formula(2, 7.0, &[0x5A, 1, 0, 0, 0, 0, 0]),
        formula(3, 0.0, &[0x44, 0, 0, 1, 0, 0x44, 0, 0, 2, 0, 0x05]),
    ];
    xls(
        &[books.concat(), links].concat(),
        &[
            ("Jan", first.concat()),
            ("Feb", number(0, 0.0)),
            ("Mar", number(0, 2.0)),
        ],
    )
}

#[test]
fn a_range_across_sheets_takes_them_all_and_another_workbook_is_data() {
    let model = CellModel::new().maximize("D1").changing("A1").changing("Feb!A1");
    let problem = problem(&with_far_links(), &LoadOptions::new().cells(model)).unwrap();
    assert_eq!(
        problem.variables().map(|variable| variable.cost).collect::<Vec<_>>(),
        [7.0, 7.0]
    );
    assert_eq!((problem.constant(), problem.warnings()), (14.0, &[][..]));
    assert_fails(
        load_from(with_far_links(), Some("none"), None),
        "Its sheets are: Jan, Feb, Mar.",
    );
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_range_across_sheets_is_read_as_libreoffice_saves_it() {
    let names = solver_names("adj=Plan!$A$1:$B$1; opt=Plan!$C$1");
    let book = format!("[Plan]\n0|0|=SUM(Été:Last!A1)\n[Été]\n=2*Plan!A1\n[Mid]\n=3*Plan!B1\n[Last]\n=Plan!A1{names}");
    assert_eq!(model(recalculated(&xlsx(&book), "xlsx", "xls")), "Maximize 3 A1 3 B1");
}

#[test]
fn a_long_shared_string_in_many_cells_is_refused() {
    // The first string is rich, and the second runs on through further records in characters of two bytes.
    let first = record(
        0xFC,
        &[
            &words(&[2, 0, 2, 0]),
            &[1, 0, 8, 1, 0, b'a', 0, 0, 0, 0],
            &words(&[30_001]),
            b"\0x",
        ],
    );
    let strings = [first, record(0x3C, &[&[1], &words(&[0x44F; 3000])]).repeat(10)].concat();
    let cells = |rows, string| {
        (0..rows)
            .flat_map(|row| record(0xFD, &[&words(&[row, 0, 0, string, 0])]))
            .collect()
    };
    assert_refused(xls(&strings, &[("Plan", cells(10_000, 1))]), "more than 256 MB of text");
    assert_refused(xls(&strings, &[("Plan", cells(10_000, 0))]), "holds no model");
}
