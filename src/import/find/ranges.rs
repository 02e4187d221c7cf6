//! The sheet and the cells that a caller means by a sheet's name, a range, a defined name or a table's.

use super::{Finder, argument};
use crate::base::error::{Error, Result};
use crate::workbook::address::{Area, quote_sheet, split_sheet};
use crate::workbook::book::{DefinedName, Workbook};

/// How many names of sheets or ranges a message lists.
const MAX_LISTED: usize = 12;

/// The sheet and the area that a sheet's name, a table's, a range or a defined name stands for. A range that names no
/// sheet is on the sheet `home`.
pub(crate) fn find_area(workbook: &Workbook, file: &str, cells: &str, home: usize) -> Result<(usize, Area)> {
    let finder = Finder { workbook, file };
    let table = workbook.sheets.iter().enumerate().find_map(|(index, sheet)| {
        let table = sheet
            .details
            .tables
            .iter()
            .find(|table| is_same_name(&table.name, cells))?;
        let mut area = table.area;
        area.last.row = area.last.row.saturating_sub(table.total_rows).max(area.first.row);
        Some((index, area))
    });
    match finder
        .sheet_named(cells)
        .ok()
        .map(|sheet| (sheet, Area::EVERYTHING))
        .or(table)
    {
        Some(found) => Ok(found),
        None => finder
            .resolve(cells, None)
            .map(|(sheet, area)| (sheet.unwrap_or(home), area)),
    }
}

impl<'a> Finder<'a> {
    /// The one sheet, if any, and the area to which a caller's sheet and range confine the search.
    pub(super) fn narrow(&self, sheet: Option<&str>, range: Option<&str>) -> Result<(Option<usize>, Area)> {
        let sheet = sheet.map(|name| self.sheet_named(name)).transpose()?;
        range.map_or(Ok((sheet, Area::EVERYTHING)), |range| self.resolve(range, sheet))
    }

    pub(super) fn list_sheets(&self, sheets: impl IntoIterator<Item = usize>) -> String {
        list(
            sheets
                .into_iter()
                .filter_map(|sheet| self.workbook.sheets.get(sheet))
                .map(|sheet| quote_sheet(&sheet.name)),
        )
    }

    pub(super) fn sheet_named(&self, name: &str) -> Result<usize> {
        let file = self.file;
        let sheets = &self.workbook.sheets;
        if self.workbook.delimiter.is_some() {
            return Err(argument(format!(
                "{file} is a text file, so it has no sheet named \"{name}\"."
            )));
        }
        if !name.is_empty() && matches!(sheets.as_slice(), [only] if only.name.is_empty()) {
            return Err(argument(format!(
                "{file} is a single worksheet, so it has no sheet named \"{name}\"."
            )));
        }
        let exact = sheets.iter().position(|sheet| sheet.name == name);
        let loose = || {
            sheets
                .iter()
                .position(|sheet| is_same_name(&sheet.name, name) || quote_sheet(&sheet.name) == name)
        };
        exact.or_else(loose).ok_or_else(|| {
            argument(format!(
                "{file} has no sheet named \"{name}\". Its sheets are: {}.",
                self.list_sheets(0..sheets.len())
            ))
        })
    }

    /// The area that a range stands for, and its sheet if the range or the caller gives one.
    fn resolve(&self, range: &str, sheet: Option<usize>) -> Result<(Option<usize>, Area)> {
        let (prefix, local) = split_sheet(range.trim().trim_start_matches('='));
        let prefix = prefix.map(|name| self.sheet_named(&name)).transpose()?;
        let (own_sheet, area) = match Area::parse(local) {
            Some(area) => (prefix, area),
            None => self.area_of(self.defined_name(local, prefix.or(sheet))?)?,
        };
        match (sheet, own_sheet) {
            (Some(asked), Some(own)) if asked != own => {
                let (own, asked) = (self.list_sheets([own]), self.list_sheets([asked]));
                Err(argument(format!(
                    "{}: the range {range} is on the sheet {own}, and not on {asked}.",
                    self.file
                )))
            }
            _ => Ok((own_sheet.or(sheet), area)),
        }
    }

    /// As in a formula, the sheet's own name comes before the workbook's. Failing both, a name that only one sheet has.
    fn defined_name(&self, wanted: &str, sheet: Option<usize>) -> Result<&'a DefinedName> {
        let file = self.file;
        let names = &self.workbook.names;
        let matches: Vec<_> = names.iter().filter(|name| is_same_name(&name.name, wanted)).collect();
        let scoped = |scope| matches.iter().find(|name| name.scope == scope);
        match (
            scoped(Some(sheet.unwrap_or(self.workbook.active))).or_else(|| scoped(None)),
            matches.as_slice(),
        ) {
            (Some(name), _) | (None, [name]) => Ok(name),
            (None, []) => {
                let known = list(
                    names
                        .iter()
                        .map(|name| name.name.clone())
                        .filter(|name| !name.starts_with('_')),
                );
                let known = if known.is_empty() {
                    known
                } else {
                    format!(" Its names are: {known}.")
                };
                Err(argument(format!(
                    "{file}: \"{wanted}\" is neither a range, such as A1:F9, nor a defined name.{known}"
                )))
            }
            (None, _) => {
                let sheets = self.list_sheets(matches.iter().filter_map(|name| name.scope));
                Err(argument(format!(
                    "{file}: the name {wanted} is defined on the sheets {sheets}. Name one of them."
                )))
            }
        }
    }

    fn area_of(&self, name: &DefinedName) -> Result<(Option<usize>, Area)> {
        let (sheet, local) = split_sheet(&name.formula);
        let sheet = sheet.map_or(name.scope, |sheet| self.sheet_named(&sheet).ok());
        let sheet = sheet.filter(|&sheet| sheet < self.workbook.sheets.len());
        let found = sheet.zip(Area::parse(local)).map(|(sheet, area)| (Some(sheet), area));
        found.ok_or_else(|| {
            let DefinedName { name, formula, .. } = name;
            Error::input(format!(
                "{}: the name {name} stands for {formula}, which is not one range of cells.",
                self.file
            ))
        })
    }
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

fn list(names: impl Iterator<Item = String>) -> String {
    let mut names: Vec<_> = names.take(MAX_LISTED + 1).collect();
    if let Some(more) = names.get_mut(MAX_LISTED) {
        *more = "...".into();
    }
    names.join(", ")
}
