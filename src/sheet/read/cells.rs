//! Gathers cells into sheets, within the limits on a workbook's size.

use calamine::{Data, Range};

use super::{Fault, MOST_UNPACKED_BYTES};
use crate::sheet::address::Address;
use crate::sheet::workbook::{Cell, Sheet, Value};

/// The most cells in a workbook. Where calamine fills a grid (XLS, ODS), the blanks between them count too.
pub(super) const MOST_CELLS: usize = 10_000_000;

pub(super) fn too_wide_a_grid() -> Fault {
    Fault::TooLarge(format!("its sheets span more than {MOST_CELLS} cells, blank ones included"))
}

#[derive(Default)]
pub(super) struct Collector {
    pub sheets: Vec<Sheet>,
    cells: Vec<Cell>,
    cell_count: usize,
    text_bytes: u64,
}

impl Collector {
    pub fn push(&mut self, address: Address, value: Value, is_formula: bool) -> Result<(), Fault> {
        self.cell_count += 1;
        // One shared string can stand in a million cells, so the size of the file does not bound this.
        self.text_bytes += value.text().map_or(0, str::len) as u64;
        if self.cell_count > MOST_CELLS {
            return Err(Fault::TooLarge(format!("it has more than {MOST_CELLS} cells")));
        }
        if self.text_bytes > MOST_UNPACKED_BYTES {
            return Err(Fault::TooLarge(format!("it has more than {} MB of text", MOST_UNPACKED_BYTES >> 20)));
        }
        self.cells.push(Cell { address, value, is_formula });
        Ok(())
    }

    /// Adds a cell as calamine read it. With `is_placeholder`, a formula's saved value is not its result.
    pub fn push_data(
        &mut self,
        (row, column): (u32, u32),
        data: &Data,
        formula: Option<&str>,
        is_placeholder: bool,
    ) -> Result<(), Fault> {
        let value = match formula {
            Some(formula) if is_placeholder || *data == Data::Empty => Some(Value::Uncalculated(formula.into())),
            _ => value_of(data),
        };
        value.map_or(Ok(()), |value| self.push(Address::new(row, column), value, formula.is_some()))
    }

    /// Adds a whole sheet from calamine's grids.
    pub fn push_grids(&mut self, name: &str, values: &Range<Data>, formulas: &Range<String>) -> Result<(), Fault> {
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, data) in values.used_cells() {
            self.push_data((top + row as u32, left + column as u32), data, None, false)?;
        }
        let (top, left) = formulas.start().unwrap_or_default();
        let results = || {
            formulas.used_cells().map(|(row, column, formula)| {
                let position = (top + row as u32, left + column as u32);
                (position, values.get_value(position).unwrap_or(&Data::Empty), formula)
            })
        };
        // Scripts that write XLS save an empty text for every formula.
        let are_placeholders = results().all(|(_, data, _)| matches!(data, Data::String(text) if text.is_empty()));
        for (position, data, formula) in results() {
            let formula = formula.strip_prefix("of:=").unwrap_or(formula);
            self.push_data(position, data, Some(formula), are_placeholders)?;
        }
        self.end_sheet(name);
        Ok(())
    }

    pub fn end_sheet(&mut self, name: &str) {
        self.sheets.push(Sheet::new(name, std::mem::take(&mut self.cells)));
    }
}

fn value_of(data: &Data) -> Option<Value> {
    let number = |number: f64| if number.is_finite() { Value::Number(number) } else { Value::Error("#NUM!".into()) };
    match data {
        Data::Empty => None,
        Data::Int(whole) => Some(number(*whole as f64)),
        Data::Float(float) => Some(number(*float)),
        Data::Bool(truth) => Some(Value::Boolean(*truth)),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Value::from_text(text),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => Some(number(time.as_f64())),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Value::from_text(&format!("{year:04}-{month:02}-{day:02}"))
        }
        Data::Error(error) => Some(Value::Error(error.to_string().into())),
    }
}
