use std::io::Cursor;
use std::process::Command;

use calamine::{Data, Reader, Xlsx};

use super::*;
use crate::base::error::ErrorKind;

const FORMULA_NAMES: [&str; 3] = ["=1+1", "@SUM(1)", "+3"];

/// The rows of each sheet, by its name.
pub(super) fn sheets(xlsx: Vec<u8>) -> Vec<(String, Vec<Vec<Data>>)> {
    let sheets = Xlsx::new(Cursor::new(xlsx)).unwrap().worksheets();
    sheets
        .into_iter()
        .map(|(name, cells)| (name, cells.rows().map(<[Data]>::to_vec).collect()))
        .collect()
}

fn sheet_names(case: &Case) -> Vec<String> {
    sheets(case.bytes(Format::Xlsx))
        .into_iter()
        .map(|(name, _)| name)
        .collect()
}

/// Whether the cells stand side by side somewhere.
pub(super) fn holds(rows: &[Vec<Data>], cells: &[Data]) -> bool {
    rows.iter()
        .any(|row| row.windows(cells.len()).any(|window| window == cells))
}

pub(super) fn text(text: &str) -> Data {
    Data::String(text.to_owned())
}

/// The first sheet, as Gnumeric reads it.
fn through_gnumeric(case: &Case, name: &str) -> Vec<Vec<Data>> {
    let folder = tempfile::tempdir().unwrap();
    let (report, copy) = (folder.path().join(name), folder.path().join("copy.xlsx"));
    std::fs::write(&report, case.bytes(Format::from_path(name).unwrap())).unwrap();
    let run = Command::new("ssconvert")
        .args([&report, &copy])
        .output()
        .expect("ssconvert is not installed");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    sheets(std::fs::read(copy).unwrap()).remove(0).1
}

#[test]
fn a_workbook_holds_real_numbers_and_words_for_infinity() {
    let sheets = sheets(Case::workshop().bytes(Format::Xlsx));
    let (solution, sensitivity) = (&sheets[0].1, &sheets[1].1);
    assert!(holds(solution, &[text("Objective"), 2750.0.into()]));
    assert!(holds(
        solution,
        &[text("stools"), 100.0.into(), 12.5.into(), 1250.0.into()]
    ));
    assert!(holds(
        solution,
        &[text("orders"), 100.0.into(), text(">="), 20.0.into(), 80.0.into()]
    ));
    let chairs = [
        text("chairs"),
        0.0.into(),
        30.0.into(),
        12.5.into(),
        text("no limit"),
        text("-wood"),
    ];
    assert!(holds(sensitivity, &chairs));
}

#[test]
fn long_tables_get_sheets_of_their_own() {
    assert_eq!(sheet_names(&Case::workshop()), ["Solution", "Sensitivity"]);
    let large = Case {
        warnings: vec!["B7 is text".into()],
        ..Case::of_size(40)
    };
    assert_eq!(
        sheet_names(&large),
        ["Solution", "Constraints", "Sensitivity", "Shadow prices", "Notes"]
    );
    let pointer = [text("Notes"), text("See the Notes sheet, which has 1 warning.")];
    assert!(holds(&sheets(large.bytes(Format::Xlsx))[0].1, &pointer));
    assert_eq!(
        sheet_names(&Case {
            analysis: None,
            ..Case::of_size(40)
        }),
        ["Solution", "Constraints"]
    );
}

#[test]
fn the_long_tables_of_an_integer_model_get_the_same_sheets() {
    let mut case = Case::of_size(40);
    case.model.variables[0].kind = crate::model::Kind::Integer;
    assert_eq!(
        sheet_names(&case),
        ["Solution", "Constraints", "Sensitivity", "Shadow prices", "Notes"]
    );
    assert!(holds(
        &sheets(case.bytes(Format::Xlsx))[3].1,
        &[text("Shadow prices, with the integers fixed")]
    ));
}

#[test]
fn every_status_is_on_the_first_sheet() {
    for status in STATUSES {
        let case = Case::ending(status);
        let verdict = crate::report::wording::verdict(&case.report_data());
        let sheets = sheets(case.bytes(Format::Xlsx));
        assert!(holds(&sheets[0].1, &[text("Status"), text(verdict)]));
        assert_eq!(sheets.len(), if status == Status::Optimal { 2 } else { 1 });
        assert!(String::from_utf8_lossy(&case.bytes(Format::Wks)).contains(verdict));
    }
}

#[test]
fn a_name_stays_text_in_a_workbook_whatever_it_holds() {
    let solution = sheets(Case::named(FORMULA_NAMES).bytes(Format::Xlsx)).remove(0).1;
    assert!(FORMULA_NAMES.iter().all(|name| holds(&solution, &[text(name)])));
    let solution = sheets(Case::named([&"𝑥".repeat(40_000), "a\0\u{FFFF}", ""]).bytes(Format::Xlsx))
        .remove(0)
        .1;
    assert!(holds(&solution, &[text(&"𝑥".repeat(16_383))]) && holds(&solution, &[text("a\u{FFFD}\u{FFFD}")]));
}

#[test]
fn a_long_name_wraps_in_a_taller_row() {
    let part = |name: &str, path: &str| {
        let bytes = Case::named(["chairs", name, "shelves"]).bytes(Format::Xlsx);
        std::io::read_to_string(zip::ZipArchive::new(Cursor::new(bytes)).unwrap().by_name(path).unwrap()).unwrap()
    };
    let has_three_lines = |name: &str| part(name, "xl/worksheets/sheet1.xml").contains(r#"ht="50.25""#);
    let wrapping_formats = |name: &str| part(name, "xl/styles.xml").matches("wrapText").count();
    let long = "bar stools ".repeat(7);
    assert!(has_three_lines(&long) && !has_three_lines("stools"));
    assert!(wrapping_formats(&long) > wrapping_formats("stools"));
}

#[test]
fn a_report_past_the_rows_of_excel_is_refused() {
    let case = Case {
        warnings: vec![String::new(); 1 << 20],
        ..Case::ending(Status::Stopped)
    };
    let error = render(&case.report_data(), Format::Xlsx).unwrap_err();
    assert!(error.to_string().contains("an Excel sheet has 1048576"), "{error}");
}

#[test]
fn a_report_past_the_rows_of_lotus_is_refused() {
    assert!(render(&Case::of_size(500).report_data(), Format::Wks).is_ok());
    let error = render(&Case::of_size(512).report_data(), Format::Wks).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(
        error.to_string().contains("has 2048 rows") && error.to_string().contains(".xlsx"),
        "{error}"
    );
}

#[test]
#[ignore = "needs ssconvert"]
fn gnumeric_reads_the_lotus_worksheet() {
    let rows = through_gnumeric(&Case::named(["Stühle", "stools", "shelves"]), "report.wks");
    assert!(holds(&rows, &[text("Objective"), 2750.0.into()]));
    assert!(holds(&rows, &[text("Stuhle"), 50.0.into(), 30.0.into(), 1500.0.into()]));
    assert!(holds(
        &rows,
        &[
            text("shelves"),
            (-8.5).into(),
            4.0.into(),
            text("no limit"),
            12.5.into()
        ]
    ));
    assert!(holds(&rows, &[text("slots"), 150.0.into(), text("="), 150.0.into()]));
    assert!(holds(
        &rows,
        &[300.0.into(), 560.0.into(), text("Stuhle"), text("+orders")]
    ));
}

#[test]
#[ignore = "needs ssconvert"]
fn gnumeric_evaluates_no_name() {
    for report in ["report.wks", "report.xlsx", "report.csv"] {
        let rows = through_gnumeric(&Case::named(FORMULA_NAMES), report);
        assert!(
            FORMULA_NAMES.iter().all(|name| holds(&rows, &[text(name)])),
            "{report}: {rows:?}"
        );
    }
}
