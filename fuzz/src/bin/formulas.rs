//! Formulas in both notations, defined names, stated constraints and input cells, by way of a host's live cells.
//!
//! Each line of the input is the formula of the next cell down from K1, a name (`name := formula`), or a constraint
//! (`?K1<=2`). A line that starts with `{` is an array formula of three cells. K1 is the objective, and M1:M3 decide.

#![no_main]

use std::ffi::{CString, c_char};
use std::ptr::null;

use sheetlp_fuzz::{LP_ERROR_INTERNAL, watch_for_panics};

type Text = *const c_char;

#[rustfmt::skip]
unsafe extern "system" {
    fn lp_book_new(name: Text, notation: i32) -> i32;
    fn lp_book_add_sheet(book: i32, name: Text) -> i32;
    fn lp_book_set_values(book: i32, sheet: i32, row: i32, column: i32, rows: i32, columns: i32, kinds: *const i32,
        numbers: *const f64, texts: Text, length: i32) -> i32;
    fn lp_book_set_formulas(book: i32, sheet: i32, row: i32, column: i32, rows: i32, columns: i32, texts: Text,
        length: i32) -> i32;
    fn lp_book_set_array(book: i32, sheet: i32, row: i32, column: i32, rows: i32, columns: i32) -> i32;
    fn lp_book_add_table(book: i32, sheet: i32, row: i32, column: i32, rows: i32, columns: i32, name: Text,
        has_headings: i32, has_totals: i32) -> i32;
    fn lp_book_define_name(book: i32, sheet: i32, name: Text, formula: Text, row: i32, column: i32) -> i32;
    fn lp_book_load_cells(book: i32, sheet: Text, goal: i32, objective: Text, target: f64, changing: Text,
        constraints: Text, flags: i32) -> i32;
    fn lp_book_load(book: i32, sheet: Text, range: Text) -> i32;
    fn lp_batch_from_text(model: i32, table: Text) -> i32;
    fn lp_solve(handle: i32) -> i32;
    fn lp_free(handle: i32) -> i32;
}

/// A1:F4 of each sheet.
const CELLS: [&str; 4] = [
    "Item|Kind|Price|Day|Units|Note",
    "a|x|2.5|46000|3|",
    "b|Y|-1|46017|0|7 ",
    "c|x|0|60|1e9|<5",
];

fn terminated(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap()
}

/// SAFETY: every array holds as many items as its call is told, and every text is terminated.
fn run(input: &str) {
    let cells: Vec<_> = CELLS.iter().flat_map(|row| row.split('|')).collect();
    let kind = |cell: &&str| {
        if cell.parse::<f64>().is_ok() {
            1
        } else {
            2 * i32::from(!cell.is_empty())
        }
    };
    let kinds: Vec<_> = cells.iter().map(kind).collect();
    let numbers: Vec<_> = cells.iter().map(|cell| cell.parse().unwrap_or(0.0)).collect();
    let texts = cells.join("\0");
    let mut constraints = String::from("M1:M2 bin");
    unsafe {
        let book = lp_book_new(null(), if input.starts_with('~') { 2 } else { 1 });
        for name in [c"Plan", c"North", c"South"] {
            let (sheet, length) = (lp_book_add_sheet(book, name.as_ptr()), texts.len() as i32);
            let (kinds, numbers) = (kinds.as_ptr(), numbers.as_ptr());
            assert_eq!(
                lp_book_set_values(book, sheet, 0, 0, 4, 6, kinds, numbers, texts.as_ptr().cast(), length),
                0
            );
        }
        assert_eq!(lp_book_add_table(book, 0, 0, 0, 4, 6, c"Sales".as_ptr(), 1, 0), 0);
        for (row, line) in (0..).zip(input.trim_start_matches('~').lines()) {
            if let Some(constraint) = line.strip_prefix('?') {
                constraints.extend(["\n", constraint]);
            } else if let Some((name, formula)) = line.split_once(" := ") {
                lp_book_define_name(book, 0, terminated(name).as_ptr(), terminated(formula).as_ptr(), 0, 0);
            } else {
                let formula = line.trim_start_matches('{');
                lp_book_set_formulas(book, 0, row, 10, 1, 1, formula.as_ptr().cast(), formula.len() as i32);
                if formula != line {
                    lp_book_set_array(book, 0, row, 10, 3, 1);
                }
            }
        }
        let constraints = terminated(&constraints);
        let stated = lp_book_load_cells(
            book,
            null(),
            1,
            c"K1".as_ptr(),
            0.0,
            c"M1:M3".as_ptr(),
            constraints.as_ptr(),
            0,
        );
        let saved = if input.contains("solver_") {
            lp_book_load(book, null(), null())
        } else {
            0
        };
        let scenarios = c"name,C2,B3,E4,K2\na,7,x,,\nb,,,0,1".as_ptr();
        let batch = if input.len().is_multiple_of(4) {
            lp_batch_from_text(stated, scenarios)
        } else {
            0
        };
        assert_ne!(lp_solve(batch), LP_ERROR_INTERNAL);
        for handle in [batch, stated, saved, book] {
            assert_ne!(handle, LP_ERROR_INTERNAL);
            lp_free(handle);
        }
    }
}

libfuzzer_sys::fuzz_target!(init: watch_for_panics(), |bytes: &[u8]| run(&String::from_utf8_lossy(bytes)));
