//! The rows of a table: its objective, its constraints, and its bounds and types.

use std::collections::BTreeMap;
use std::ops::Range;

use super::is_figure;
use crate::base::error::{Error, Result};
use crate::model::{Relation, Sense};
use crate::workbook::book::{Cell, Region, Row};
use crate::workbook::words;
use crate::workbook::words::{Property, relation_in};

/// How much of a table some cells have, from nothing to all that a model needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    None,
    Objective,
    Constraints,
    Complete,
}

pub(crate) fn likeness(region: &Region<'_>) -> Likeness {
    let has_objective = region.rows.iter().any(|&row| Objective::of(row).is_some());
    let has_bounds = || {
        region
            .rows
            .iter()
            .any(|row| property(row.cells).is_some_and(|kind| kind != Property::Type))
    };
    match (has_objective, relation_column(region).is_some()) {
        (true, true) => Likeness::Complete,
        (true, false) if has_bounds() => Likeness::Complete,
        (true, false) => Likeness::Objective,
        (false, true) => Likeness::Constraints,
        (false, false) => Likeness::None,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Objective<'a> {
    pub row: Row<'a>,
    pub label: &'a Cell,
    pub sense: Sense,
}

impl<'a> Objective<'a> {
    /// A row whose label starts with max or min, with numbers after it and no relation.
    fn of(row: Row<'a>) -> Option<Self> {
        let last_figure = row.cells.iter().rposition(is_figure)?;
        let (label, sense) = row.cells[..last_figure]
            .iter()
            .find_map(|cell| Some((cell, words::sense(cell)?)))?;
        let rest = row.within(label.address.column..u32::MAX);
        let is_label = row
            .cells
            .iter()
            .take_while(|cell| cell.address < label.address)
            .filter(|cell| is_figure(cell))
            .count()
            <= 1;
        (is_label && rest.iter().all(|cell| relation_in(cell).is_none())).then_some(Self { row, label, sense })
    }
}

pub(super) struct Rows<'a> {
    pub objective: Objective<'a>,
    pub constraints: Vec<(Row<'a>, Relation)>,
    pub properties: Vec<(Row<'a>, Property)>,
    /// `None` in a table that has only bounds.
    pub relation_column: Option<u32>,
}

impl<'a> Rows<'a> {
    pub fn find(region: &Region<'a>) -> Result<Self> {
        let relation_column = relation_column(region);
        let objective = objective(region, relation_column)?;
        let mut rows = Self {
            objective,
            constraints: Vec::new(),
            properties: Vec::new(),
            relation_column,
        };
        for &row in region.rows.iter().filter(|row| row.index() != objective.row.index()) {
            rows.check_relations(region, row)?;
            let relation = relation_column.and_then(|column| row.get(column)).and_then(relation_in);
            if let Some(relation) = relation {
                // Without a number, a relation above the table is a heading, and one on its own is a spare row.
                let is_in_table = row.index() > objective.row.index() || !rows.constraints.is_empty();
                if row.cells.iter().any(is_figure) || is_in_table && rows.has_own_entries(region, row) {
                    rows.constraints.push((row, relation));
                }
            } else if let Some(property) = property(row.within(0..rows.body().start)) {
                rows.add_property(region, row, property)?;
            }
        }
        Ok(rows)
    }

    /// The columns between the labels and the relations.
    pub fn body(&self) -> Range<u32> {
        self.objective.label.address.column.saturating_add(1)..self.relation_column.unwrap_or(u32::MAX)
    }

    /// The columns from the relations on.
    pub fn right(&self) -> Range<u32> {
        self.body().end..u32::MAX
    }

    /// The rows of the model, in no order.
    pub fn all(&self) -> impl Iterator<Item = Row<'a>> + '_ {
        let others = self
            .constraints
            .iter()
            .map(|&(row, _)| row)
            .chain(self.properties.iter().map(|&(row, _)| row));
        others.chain([self.objective.row])
    }

    pub fn top(&self) -> u32 {
        self.all().map(Row::index).min().unwrap_or(0)
    }

    /// A row's label: the last of its cells before the body.
    pub fn label(&self, row: Row<'a>) -> Option<&'a Cell> {
        row.within(0..self.body().start).last()
    }

    fn has_entries(&self, row: Row<'_>) -> bool {
        !row.within(self.body()).is_empty()
    }

    /// Whether a row has entries, and they are not the headings over again.
    fn has_own_entries(&self, region: &Region<'_>, row: Row<'_>) -> bool {
        let Some(first) = row.within(self.body()).first() else {
            return false;
        };
        let top = self
            .constraints
            .first()
            .map_or(u32::MAX, |(row, _)| row.index())
            .min(self.objective.row.index());
        let above = region.rows.iter().take_while(|above| above.index() < top);
        !above
            .filter_map(|above| above.get(first.address.column))
            .any(|heading| heading.value == first.value)
    }

    fn check_relations(&self, region: &Region<'_>, row: Row<'_>) -> Result<()> {
        let Some(column) = self.relation_column else {
            return Ok(());
        };
        let is_astray = |cell: &&Cell| {
            ![column, self.objective.label.address.column].contains(&cell.address.column) && relation_in(cell).is_some()
        };
        match row.cells.iter().find(is_astray) {
            Some(cell) if row.cells.iter().any(is_figure) => Err(region.error(
                cell.address,
                format!(
                    "the relation {} is out of line: a row has one relation, and this row's belongs in {}. \
                     Line the row up with the others, or give the range of the table.",
                    cell.quoted(),
                    row.address(column)
                ),
            )),
            _ => Ok(()),
        }
    }

    fn add_property(&mut self, region: &Region<'_>, row: Row<'a>, property: Property) -> Result<()> {
        let is_above = row.index() < self.objective.row.index() && self.constraints.is_empty();
        let is_entry =
            |cell: &Cell| is_figure(cell) || words::Type::of(cell).is_some() || words::infinity(cell, 0.0).is_some();
        // `Type` may also be the corner of the headings, or part of a title.
        if !self.has_entries(row) || is_above && !row.within(self.body()).iter().any(is_entry) {
            return Ok(());
        }
        if row.within(self.right()).iter().any(is_figure) {
            return Err(self.no_relation(region, row));
        }
        if let Some((first, _)) = self.properties.iter().find(|&&(_, known)| known == property) {
            let what = format!(
                "this is a second {property:?} row, after row {}. Keep one.",
                first.index() + 1
            );
            return Err(region.error(row.cells[0].address, what));
        }
        self.properties.push((row, property));
        Ok(())
    }

    /// The error for a row that has numbers as a constraint does, but no relation.
    pub fn no_relation(&self, region: &Region<'_>, row: Row<'_>) -> Error {
        let advice = "A constraint has <=, >= or = in a cell of its own, and then its right-hand side. \
                      A row of bounds is labelled Lower or Upper.";
        // With no relation to go by, one was meant where a word stands before the row's last number.
        let meant = || match row.within(self.body()) {
            [.., cell, last] if cell.value.text().is_some() && !is_figure(cell) && is_figure(last) => {
                Some(cell.address.column)
            }
            _ => None,
        };
        match self
            .relation_column
            .or_else(meant)
            .map(|column| (row.address(column), row.get(column)))
        {
            Some((address, Some(cell))) => {
                region.error(address, format!("{} is not a relation. {advice}", cell.quoted()))
            }
            Some((address, None)) => region.error(address, format!("the row has numbers, but no relation. {advice}")),
            None => region.error(
                row.cells[0].address,
                format!("the row has numbers, but no relation. {advice}"),
            ),
        }
    }
}

fn property(labels: &[Cell]) -> Option<Property> {
    labels.iter().take(3).find_map(Property::of)
}

/// The column with the most relations that follow something and have a number in their row.
fn relation_column(region: &Region<'_>) -> Option<u32> {
    let mut counts = BTreeMap::new();
    for row in region.rows.iter().filter(|row| row.cells.iter().any(is_figure)) {
        for cell in row.cells[1..].iter().filter(|cell| relation_in(cell).is_some()) {
            *counts.entry(cell.address.column).or_insert(0usize) += 1;
        }
    }
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(column, _)| column)
}

fn objective<'a>(region: &Region<'a>, relation_column: Option<u32>) -> Result<Objective<'a>> {
    let end = relation_column.unwrap_or(u32::MAX);
    let mut candidates: Vec<_> = region.rows.iter().filter_map(|&row| Objective::of(row)).collect();
    candidates.retain(|candidate| candidate.label.address.column < end);
    // Labels such as "Max hours" and titles also start so. The objective has something above it for headings, and
    // nothing where a constraint has its relation and right-hand side.
    let preferences: [&dyn Fn(&Objective<'_>) -> bool; 2] = [
        &|candidate| candidate.row.index() > region.rows[0].index(),
        &|candidate| !candidate.row.within(end..end.saturating_add(2)).iter().any(is_figure),
    ];
    for is_preferred in preferences {
        if candidates.iter().any(is_preferred) {
            candidates.retain(is_preferred);
        }
    }
    match candidates.as_slice() {
        [objective] => Ok(*objective),
        [first, second, ..] => Err(region.error(
            second.label.address,
            format!(
                "{} and {} in {} both look like the objective: each starts with max or min and has no relation. \
                 Give a constraint its relation, label bounds Lower or Upper, or give the range of one table.",
                second.label.quoted(),
                first.label.quoted(),
                first.label.address
            ),
        )),
        [] => Err(no_objective(region, end)),
    }
}

/// Points at the row that was most likely meant to be the objective.
fn no_objective(region: &Region<'_>, relation_column: u32) -> Error {
    let has_relation = |row: &&Row<'_>| row.get(relation_column).and_then(relation_in).is_some();
    let rows = || region.rows.iter().filter(|row| row.cells.iter().any(is_figure));
    // The first row is the title or the headings.
    let labelled = || {
        region
            .rows
            .iter()
            .skip(1)
            .filter(|row| words::sense(&row.cells[0]).is_some() && row.cells.len() > 1)
    };
    let likeliest = rows().find(|row| !has_relation(row));
    if let (None, Some(row)) = (likeliest, labelled().find(|row| !has_relation(row))) {
        return region.unusable(&row.cells[1], "a number");
    }
    let what = "the table has no objective. Its row has a label that starts with max or min, \
                then a number for each variable, and no relation.";
    match likeliest.or_else(|| labelled().next()).or_else(|| rows().next()) {
        Some(row) => region.error(row.cells[0].address, what),
        None => Error::input(format!("{}: {what}", region.file)),
    }
}
