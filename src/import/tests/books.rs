//! Workbooks for tests, from a few lines of text, and LibreOffice as a second opinion on them.

use std::process::Command;
use std::sync::{Mutex, PoisonError};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};

use crate::workbook::address::Address;
use crate::workbook::book::Value;
use crate::workbook::read::read_workbook;

/// `[Name]` starts a sheet, `name := formula` defines a name, and any other line is a row with `|` between its cells.
///
/// A cell is a number, `@` and a date, `'` and a text, `=` and a formula, `{3=` and an array formula that fills three
/// rows, or any other text. A formula may end in ` => ` and its saved value; otherwise it has none, as from a script.
pub(super) fn book(text: &str) -> Workbook {
    let mut workbook = Workbook::new();
    let (mut sheets, mut row) = (0, 0);
    for line in text.lines().map(str::trim_start) {
        if let Some((name, formula)) = line.split_once(" := ") {
            workbook.define_name(name, &format!("={formula}")).unwrap();
        } else if let Some(name) = line.strip_prefix('[') {
            workbook.add_worksheet().set_name(name.trim_end_matches(']')).unwrap();
            (sheets, row) = (sheets + 1, 0);
        } else {
            let sheet = workbook.worksheet_from_index(sheets - 1).unwrap();
            let formula = |text: &str| match text.split_once(" => ") {
                Some((text, saved)) => Formula::new(text).set_result(saved),
                None => Formula::new(text),
            };
            for (column, cell) in (0..).zip(line.split('|')).filter(|(_, cell)| !cell.is_empty()) {
                match (cell.as_bytes()[0], cell.parse::<f64>()) {
                    (_, Ok(number)) => sheet.write(row, column, number),
                    (b'\'', _) => sheet.write(row, column, &cell[1..]),
                    (b'=', _) => sheet.write(row, column, formula(cell)),
                    (b'{', _) => {
                        let (rows, text) = cell[1..].split_once('=').unwrap();
                        let last = row + rows.parse().unwrap_or(1) - 1;
                        sheet.write_array_formula(row, column, last, column, formula(text))
                    }
                    (b'@', _) => {
                        let format = Format::new().set_num_format("yyyy-mm-dd");
                        sheet.write_with_format(
                            row,
                            column,
                            ExcelDateTime::parse_from_str(&cell[1..]).unwrap(),
                            &format,
                        )
                    }
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
            row += 1;
        }
    }
    workbook
}

pub(super) fn xlsx(text: &str) -> Vec<u8> {
    book(text).save_to_buffer().unwrap()
}

/// The lines that define Solver's names on the sheet Plan, from `adj=B2:C2; typ=1`.
pub(super) fn solver_names(settings: &str) -> String {
    let line = |setting: &str| format!("\nPlan!solver_{}", setting.trim().replacen('=', " := ", 1));
    settings.split(';').map(line).collect()
}

/// What a cell of a file holds, as in `Plan!B2`.
pub(super) fn saved(bytes: &[u8], cell: &str) -> Option<Value> {
    let workbook = read_workbook(bytes, "saved").unwrap().unwrap();
    let (sheet, address) = cell.rsplit_once('!').unwrap();
    let sheet = &workbook.sheets[workbook.sheet_index(sheet).unwrap()];
    sheet
        .cell(Address::parse(address).unwrap())
        .map(|cell| cell.value.clone())
}

/// The file as LibreOffice saves it in a format, after it has calculated every formula afresh.
pub(super) fn recalculated(bytes: &[u8], from: &str, to: &str) -> Vec<u8> {
    // A new installation's first start sets up a shared cache, and another start at that moment crashes.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    std::fs::create_dir_all(at("profile/user")).unwrap();
    std::fs::write(
        at("profile/user/registrymodifications.xcu"),
        include_str!("../../../tests/data/recalculate.xcu"),
    )
    .unwrap();
    std::fs::write(at(&format!("book.{from}")), bytes).unwrap();
    let done = Command::new("soffice")
        .arg(format!("-env:UserInstallation=file://{}", at("profile").display()))
        .args([
            "--headless",
            "--convert-to",
            to,
            "--outdir",
            "out",
            &format!("book.{from}"),
        ])
        .current_dir(folder.path())
        .output()
        .unwrap();
    std::fs::read(at(&format!("out/book.{to}"))).unwrap_or_else(|_| panic!("{done:?}"))
}
