//! Which sheet, and which part of it, holds the model.

use super::address::{Area, quote_sheet, split_sheet};
use super::cells::{self, Origin, Request, saved};
use super::formula::on_deep_stack;
use super::table::{self, Likeness};
use super::workbook::{DefinedName, Region, Sheet, Storage, Workbook};
use super::{language, unsaved};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Parsed;
use crate::formats::lp261::Script;
use crate::model::{Hidden, Model};

/// How many names of sheets or ranges a message lists.
const MOST_LISTED: usize = 12;

/// A model that was read, and what goes with one that was made of cells.
#[derive(Debug)]
pub(crate) struct Found {
    pub model: Model,
    pub warnings: Vec<String>,
    pub hidden: Option<Hidden>,
    pub origin: Option<Origin>,
}

impl From<Parsed> for Found {
    fn from(Parsed { model, warnings }: Parsed) -> Self {
        Self { model, warnings, hidden: None, origin: None }
    }
}

/// Reads the model that a caller states. Its references mean the given sheet, or else the active one.
pub(crate) fn find_stated_model(
    workbook: &Workbook,
    file: &str,
    sheet: Option<&str>,
    request: &Request,
) -> Result<Found> {
    if matches!(workbook.storage, Storage::Xlsb | Storage::Lotus) && !request.decisions.is_empty() {
        let kind = if workbook.storage == Storage::Xlsb { "XLSB" } else { "a Lotus worksheet" };
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("{file}: formulas are not read from {kind}. Save the workbook as XLSX."),
        ));
    }
    let finder = Finder { workbook, file };
    let last = workbook.sheets.len().checked_sub(1).ok_or_else(|| finder.no_model(None, None))?;
    let sheet = sheet.map_or(Ok(workbook.active.min(last)), |name| finder.sheet_named(name))?;
    let statement = request.statement(sheet)?;
    on_deep_stack(|| cells::read(workbook, &statement, file))
}

/// Reads the model on the given sheet and in the given range, or finds it. Messages call the workbook `file`.
pub(crate) fn find_model(workbook: &Workbook, file: &str, sheet: Option<&str>, range: Option<&str>) -> Result<Found> {
    let finder = Finder { workbook, file };
    let (sheet, area) = finder.narrow(sheet, range)?;
    let is_saved = |sheet: usize| range.is_none() && saved::is_on(workbook, sheet);
    let rated = finder.rate(sheet, area, is_saved);
    let best = rated.iter().map(|&(_, likeness)| likeness).max().filter(|&best| best > Likeness::None);
    let Some(best) = best else {
        return Err(finder.no_model(sheet, range));
    };

    let mut holders: Vec<usize> =
        rated.iter().filter(|&&(_, likeness)| likeness == best).map(|&(sheet, _)| sheet).collect();
    // Beside a saved model, what looks like a table is more often its data or its report.
    if !holders.contains(&workbook.active) && holders.iter().any(|&sheet| is_saved(sheet)) {
        holders.retain(|&sheet| is_saved(sheet));
    }
    let chosen = if holders.contains(&workbook.active) { workbook.active } else { holders[0] };
    if best == Likeness::Whole && holders.len() > 1 && chosen != workbook.active {
        let sheets = finder.list_sheets(holders);
        return Err(argument(format!("{file} has models on the sheets {sheets}. Name the sheet to solve.")));
    }
    let mut parsed = match is_saved(chosen) {
        true => on_deep_stack(|| cells::read(workbook, &saved::read(workbook, chosen, file)?, file))?,
        false => {
            let hint = if best == Likeness::Whole { "" } else { finder.hint_at_formulas(range) };
            finder.read_region(chosen, area).map_err(|error| Error::new(error.kind(), format!("{error}{hint}")))?.into()
        }
    };

    let name = quote_sheet(&workbook.sheets[chosen].name);
    if holders.len() > 1 {
        let others = finder.list_sheets(holders.into_iter().filter(|&sheet| sheet != chosen));
        let warning = format!("{file}: the active sheet, {name}, is used. Models are also on: {others}.");
        parsed.warnings.push(warning);
    } else if chosen != workbook.active && rated.contains(&(workbook.active, Likeness::Constraints)) {
        let active = finder.list_sheets([workbook.active]);
        parsed.warnings.push(format!("{file}: {name} is used, since the active sheet, {active}, has no objective."));
    }
    Ok(parsed)
}

/// The names of the sheets that hold a saved Solver model or a whole table.
pub(crate) fn sheets_with_models(workbook: &Workbook, file: &str) -> Vec<String> {
    let finder = Finder { workbook, file };
    let holds = |&sheet: &usize| {
        saved::is_on(workbook, sheet) || likeness(&finder.region(sheet, Area::EVERYTHING)) == Likeness::Whole
    };
    (0..workbook.sheets.len()).filter(holds).map(|sheet| workbook.sheets[sheet].name.clone()).collect()
}

/// The sheet and the area that a sheet's name, a table's, a range or a defined name stands for. A range that names no
/// sheet is on the sheet `home`.
pub(super) fn find_area(workbook: &Workbook, file: &str, cells: &str, home: usize) -> Result<(usize, Area)> {
    let finder = Finder { workbook, file };
    let table = workbook.sheets.iter().enumerate().find_map(|(index, sheet)| {
        let table = sheet.workings.tables.iter().find(|table| is_same_name(&table.name, cells))?;
        let mut area = table.area;
        area.last.row = area.last.row.saturating_sub(table.total_rows).max(area.first.row);
        Some((index, area))
    });
    match finder.sheet_named(cells).ok().map(|sheet| (sheet, Area::EVERYTHING)).or(table) {
        Some(found) => Ok(found),
        None => finder.resolve(cells, None).map(|(sheet, area)| (sheet.unwrap_or(home), area)),
    }
}

/// What the cells that [`find_model`] would read hold.
pub(crate) enum Content {
    Script(Box<Script>),
    OtherModel,
    Nothing,
}

impl Content {
    pub fn script(self) -> Option<Script> {
        if let Self::Script(script) = self { Some(*script) } else { None }
    }
}

/// Reads the LP 2.61 language with its keywords, if that is what the sheet to solve holds.
pub(crate) fn find_content(
    workbook: &Workbook,
    file: &str,
    sheet: Option<&str>,
    range: Option<&str>,
) -> Result<Content> {
    let finder = Finder { workbook, file };
    let (sheet, area) = finder.narrow(sheet, range)?;
    let is_saved = |sheet: usize| range.is_none() && saved::is_on(workbook, sheet);
    let holders = finder.rate(sheet, area, is_saved).into_iter().filter(|&(_, likeness)| likeness > Likeness::None);
    let best = holders.rev().max_by_key(|&(sheet, likeness)| (likeness, sheet == workbook.active, is_saved(sheet)));
    Ok(match best {
        Some((sheet, _)) if !is_saved(sheet) && language::is_language(&finder.region(sheet, area)) => {
            Content::Script(Box::new(finder.with_region(sheet, area, language::read_script)?))
        }
        Some(_) => Content::OtherModel,
        None => Content::Nothing,
    })
}

/// The cells of the given sheet, or else of the active one, a line for each.
pub(crate) fn list_cells(workbook: &Workbook, file: &str, sheet: Option<&str>) -> Result<String> {
    let finder = Finder { workbook, file };
    let sheet = sheet.map_or(Ok(workbook.active), |name| finder.sheet_named(name))?;
    Ok(if sheet < workbook.sheets.len() {
        super::listing::list(&finder.region(sheet, Area::EVERYTHING))
    } else {
        String::new()
    })
}

fn likeness(region: &Region<'_>) -> Likeness {
    if language::is_language(region) { Likeness::Whole } else { table::likeness(region) }
}

fn argument(message: String) -> Error {
    Error::new(ErrorKind::Argument, message)
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

fn list(names: impl Iterator<Item = String>) -> String {
    let mut names: Vec<_> = names.take(MOST_LISTED + 1).collect();
    if let Some(more) = names.get_mut(MOST_LISTED) {
        *more = "...".into();
    }
    names.join(", ")
}

struct Finder<'a> {
    workbook: &'a Workbook,
    file: &'a str,
}

impl<'a> Finder<'a> {
    /// The one sheet, if any, and the area to which a caller's sheet and range confine the search.
    fn narrow(&self, sheet: Option<&str>, range: Option<&str>) -> Result<(Option<usize>, Area)> {
        let sheet = sheet.map(|name| self.sheet_named(name)).transpose()?;
        range.map_or(Ok((sheet, Area::EVERYTHING)), |range| self.resolve(range, sheet))
    }

    /// How much like a model that sheet is, or else each one.
    fn rate(&self, sheet: Option<usize>, area: Area, is_saved: impl Fn(usize) -> bool) -> Vec<(usize, Likeness)> {
        let rate = |sheet| if is_saved(sheet) { Likeness::Whole } else { likeness(&self.region(sheet, area)) };
        let sheets = sheet.map_or(0..self.workbook.sheets.len(), |sheet| sheet..sheet + 1);
        sheets.map(|sheet| (sheet, rate(sheet))).collect()
    }

    fn read_region(&self, sheet: usize, area: Area) -> Result<Parsed> {
        let read = |region: &Region<'_>| {
            if language::is_language(region) { language::read(region) } else { table::read(region) }
        };
        self.with_region(sheet, area, read)
    }

    /// Reads a region, once the formulas that have no saved value have been calculated.
    fn with_region<T>(&self, sheet: usize, area: Area, read: fn(&Region<'_>) -> Result<T>) -> Result<T> {
        let has_formulas = !self.workbook.sheets[sheet].workings.formulas.is_empty();
        let calculated =
            if has_formulas { on_deep_stack(|| Ok(unsaved::calculated(self.workbook, sheet)))? } else { None };
        let region = self.region_of(calculated.as_ref().unwrap_or(&self.workbook.sheets[sheet]), area);
        read(&region)
    }

    fn region(&self, sheet: usize, area: Area) -> Region<'a> {
        self.region_of(&self.workbook.sheets[sheet], area)
    }

    fn region_of(&self, sheet: &'a Sheet, area: Area) -> Region<'a> {
        Region {
            file: self.file,
            sheet: &sheet.name,
            delimiter: self.workbook.delimiter,
            rows: sheet.rows(area).collect(),
        }
    }

    fn list_sheets(&self, sheets: impl IntoIterator<Item = usize>) -> String {
        list(
            sheets
                .into_iter()
                .filter_map(|sheet| self.workbook.sheets.get(sheet))
                .map(|sheet| quote_sheet(&sheet.name)),
        )
    }

    fn sheet_named(&self, name: &str) -> Result<usize> {
        let (file, sheets) = (self.file, &self.workbook.sheets);
        if self.workbook.delimiter.is_some() {
            return Err(argument(format!("{file} is a text file, so it has no sheet named \"{name}\".")));
        }
        if !name.is_empty() && matches!(sheets.as_slice(), [only] if only.name.is_empty()) {
            return Err(argument(format!("{file} is a single worksheet, so it has no sheet named \"{name}\".")));
        }
        let exact = sheets.iter().position(|sheet| sheet.name == name);
        let loose =
            || sheets.iter().position(|sheet| is_same_name(&sheet.name, name) || quote_sheet(&sheet.name) == name);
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
                Err(argument(format!("{}: the range {range} is on the sheet {own}, and not on {asked}.", self.file)))
            }
            _ => Ok((own_sheet.or(sheet), area)),
        }
    }

    /// As in a formula, the sheet's own name comes before the workbook's. Failing both, a name that only one sheet has.
    fn defined_name(&self, wanted: &str, sheet: Option<usize>) -> Result<&'a DefinedName> {
        let (file, names) = (self.file, &self.workbook.names);
        let matches: Vec<_> = names.iter().filter(|name| is_same_name(&name.name, wanted)).collect();
        let scoped = |scope| matches.iter().find(|name| name.scope == scope);
        match (scoped(Some(sheet.unwrap_or(self.workbook.active))).or_else(|| scoped(None)), matches.as_slice()) {
            (Some(name), _) | (None, [name]) => Ok(name),
            (None, []) => {
                let known = list(names.iter().map(|name| name.name.clone()).filter(|name| !name.starts_with('_')));
                let known = if known.is_empty() { known } else { format!(" Its names are: {known}.") };
                Err(argument(format!(
                    "{file}: \"{wanted}\" is neither a range, such as A1:F9, nor a defined name.{known}"
                )))
            }
            (None, _) => {
                let sheets = self.list_sheets(matches.iter().filter_map(|name| name.scope));
                Err(argument(format!("{file}: the name {wanted} is defined on the sheets {sheets}. Name one of them.")))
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

    fn hint_at_formulas(&self, range: Option<&str>) -> &'static str {
        match range.is_none() && self.workbook.sheets.iter().any(|sheet| !sheet.workings.formulas.is_empty()) {
            true => {
                " No Solver model is saved there: if formulas make one, name its objective, decision cells and constraints."
            }
            false => "",
        }
    }

    fn no_model(&self, sheet: Option<usize>, range: Option<&str>) -> Error {
        let (place, languages) = match (range, sheet) {
            (Some(range), _) => (format!(" in {range}"), ""),
            (None, Some(sheet)) => (format!(" on the sheet {}", self.list_sheets([sheet])), ""),
            (None, None) if self.workbook.delimiter.is_some() => (String::new(), " It is not MPS or LP 2.61 either."),
            (None, None) => (String::new(), ""),
        };
        let stated = self.hint_at_formulas(range);
        Error::input(format!(
            "{} holds no model{place}.{stated} A table has the variables' names across the top, a row labelled MAX or MIN, \
             and a row for each constraint that ends in <=, >= or = and a number.{languages}",
            self.file
        ))
    }
}
