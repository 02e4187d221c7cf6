//! Calculates the formulas that have no value in the file, as in a workbook that a script wrote.

use crate::formula::Calculator;
use crate::workbook::address::Place;
use crate::workbook::book::{Cell, Sheet, Value, Workbook};

/// A copy of the sheet with a value for each uncalculated formula, or `None` if it has no such formula. A formula
/// that cannot be calculated stays as it is.
pub(crate) fn calculated(workbook: &Workbook, index: usize) -> Option<Sheet> {
    let sheet = &workbook.sheets[index];
    let is_unsaved = |cell: &Cell| matches!(cell.value, Value::Uncalculated(_));
    if !sheet.cells().iter().any(is_unsaved) {
        return None;
    }
    let mut calculator = Calculator::new(workbook, &[], 0);
    let cells = sheet.cells().iter().filter_map(|cell| {
        let result = is_unsaved(cell).then(|| {
            calculator.value(Place {
                sheet: index,
                address: cell.address,
            })
        });
        let value = match result.and_then(|result| result.saved_form()) {
            Some(Value::Text(text)) => Value::from_text(&text)?,
            result => result.unwrap_or_else(|| cell.value.clone()),
        };
        Some(Cell { value, ..*cell })
    });
    Some(Sheet::new(&sheet.name, cells.collect()))
}
