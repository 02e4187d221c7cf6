//! Excel's workbooks: XLSX and XLSM, XLSB, and XLS.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsb, Xlsx, XlsxFormulaMetadata};

use super::Fault;
use super::binary::Globals;
use super::cells::{Collector, MOST_CELLS, too_wide_a_grid};
use super::package::{Node, Package, attribute, count_attribute};
use crate::sheet::workbook::{DefinedName, Workbook};

pub(super) fn read_xlsx(bytes: &[u8], package: &mut Package<'_>, workbook_part: usize) -> Result<Workbook, Fault> {
    let (workbook, awaits_calculation) = read_workbook_part(package, workbook_part)?;
    let mut source = Xlsx::new(Cursor::new(bytes))?;
    let mut collector = Collector::default();
    for sheet in source.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet {
            let mut cells = source.worksheet_cells_reader(&sheet.name)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata()? {
                let formula = cell.formula.as_ref().map(|formula| match formula {
                    XlsxFormulaMetadata::Normal { formula } | XlsxFormulaMetadata::Shared { formula, .. } => formula,
                    _ => "...",
                });
                let data = Data::from(cell.value);
                // Scripts save 0 or nothing for a formula, and ask for a calculation when the file is next opened.
                let is_placeholder = awaits_calculation && (data == 0.0 || data == "");
                collector.push_data(cell.pos, &data, formula, is_placeholder)?;
            }
        }
        collector.end_sheet(&sheet.name);
    }
    Ok(Workbook { sheets: collector.sheets, ..workbook })
}

/// The defined names with their scopes and the active sheet, and whether the file asks to be calculated on loading.
fn read_workbook_part(package: &mut Package<'_>, part: usize) -> Result<(Workbook, bool), Fault> {
    let mut names = Vec::new();
    let mut open_name = None;
    let mut active = None;
    let mut awaits_calculation = false;
    package.walk(part, |node| match node {
        Node::Open("workbookView", view) => active = active.or(Some(count_attribute(view, "activeTab").unwrap_or(0))),
        Node::Open("calcPr", settings) => {
            awaits_calculation = matches!(attribute(settings, "fullCalcOnLoad").as_deref(), Some("1" | "true"));
        }
        Node::Open("definedName", element) => {
            let scope = count_attribute(element, "localSheetId");
            open_name = attribute(element, "name").map(|name| DefinedName { name, scope, formula: String::new() });
        }
        Node::Text(text) => open_name.iter_mut().for_each(|name| name.formula.push_str(text)),
        Node::Close("definedName") => names.extend(open_name.take()),
        _ => {}
    })?;
    Ok((Workbook { names, active: active.unwrap_or(0), ..Workbook::default() }, awaits_calculation))
}

pub(super) fn read_xlsb(bytes: &[u8], workbook_part: &[u8]) -> Result<Workbook, Fault> {
    let mut source = Xlsb::new(Cursor::new(bytes))?;
    let mut collector = Collector::default();
    for sheet in source.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet {
            let mut cells = source.worksheet_cells_reader(&sheet.name)?;
            while let Some(cell) = cells.next_cell()? {
                collector.push_data(cell.get_position(), &cell.get_value().clone().into(), None, false)?;
            }
        }
        collector.end_sheet(&sheet.name);
    }
    Ok(Globals::of_xlsb(workbook_part).into_workbook(collector.sheets, source.defined_names()))
}

pub(super) fn read_xls(bytes: &[u8]) -> Result<Workbook, Fault> {
    let globals = Globals::of_xls(bytes)?;
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut source = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => too_wide_a_grid(),
        other => other.into(),
    })?;
    let mut collector = Collector::default();
    for name in source.sheet_names() {
        collector.push_grids(&name, &source.worksheet_range(&name)?, &source.worksheet_formula(&name)?)?;
    }
    Ok(globals.into_workbook(collector.sheets, source.defined_names()))
}
