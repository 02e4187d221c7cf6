//! Values for the formulas of a table that a script wrote, which saves none.

use super::address::Place;
use super::formula::{Calculator, Scalar};
use super::workbook::{Cell, Sheet, Value, Workbook};

/// The sheet with the results of such formulas, if it has any. One that cannot be calculated stays as it is.
pub(super) fn calculated(workbook: &Workbook, index: usize) -> Option<Sheet> {
    let sheet = &workbook.sheets[index];
    let is_unsaved = |cell: &Cell| matches!(cell.value, Value::Uncalculated(_));
    sheet.cells().iter().find(|cell| is_unsaved(cell))?;
    let mut calculator = Calculator::new(workbook, &[], 0);
    let cells = sheet.cells().iter().filter_map(|cell| {
        let result = is_unsaved(cell).then(|| calculator.value(Place { sheet: index, address: cell.address }));
        let value = match result {
            Some(Scalar::Number(number)) => Value::Number(number),
            Some(Scalar::Boolean(truth)) => Value::Boolean(truth),
            Some(Scalar::Text(text)) => Value::from_text(&text)?,
            Some(Scalar::Fault(fault)) => fault.code().map_or(cell.value.clone(), |code| Value::Error(code.into())),
            _ => cell.value.clone(),
        };
        Some(Cell { value, ..*cell })
    });
    Some(Sheet::new(&sheet.name, cells.collect()))
}
