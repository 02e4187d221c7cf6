//! References to named tables, such as `Orders[Units]` and `Orders[[#This Row],[Units]]`.

use formualizer_parse::parser::{SpecialItem, TableRowSpecifier, TableSpecifier};

use super::syntax::{Coordinate, Reference};
use crate::workbook::address::{Area, Block, Place};
use crate::workbook::book::{NamedTable, Workbook};

/// The table of this name, or for an empty name the one that holds the cell.
pub(super) fn find<'a>(workbook: &'a Workbook, name: &str, cell: Place) -> Option<(usize, &'a NamedTable)> {
    let sheets = workbook.sheets.iter().enumerate();
    let mut tables = sheets.flat_map(|(index, sheet)| sheet.details.tables.iter().map(move |table| (index, table)));
    tables.find(|&(sheet, table)| match name {
        "" => sheet == cell.sheet && table.area.contains(cell.address),
        _ => table.name.to_lowercase() == name.to_lowercase(),
    })
}

/// The cells that a specifier picks, or `None` if the table has no such part.
pub(super) fn resolve(sheet: usize, table: &NamedTable, specifier: Option<&TableSpecifier>) -> Option<Reference> {
    let mut choice = Choice {
        table,
        rows: None,
        columns: None,
        is_own_row: false,
    };
    specifier.map_or(Some(()), |specifier| choice.add(specifier))?;
    if choice.rows.is_none() {
        choice.add_rows(&SpecialItem::Data)?;
    }
    let area = choice.rows?.intersection(choice.columns.unwrap_or(table.area))?;
    let mut reference = Reference::fixed(Block { sheet, area });
    if choice.is_own_row {
        reference.rows = [Coordinate::new(0, false, 0); 2];
    }
    Some(reference)
}

struct Choice<'a> {
    table: &'a NamedTable,
    rows: Option<Area>,
    columns: Option<Area>,
    is_own_row: bool,
}

impl Choice<'_> {
    fn add(&mut self, specifier: &TableSpecifier) -> Option<()> {
        use {TableRowSpecifier as Row, TableSpecifier as Table};
        match specifier {
            Table::All | Table::Row(Row::All) => self.add_rows(&SpecialItem::All),
            Table::Data | Table::Row(Row::Data) => self.add_rows(&SpecialItem::Data),
            Table::Headers | Table::Row(Row::Headers) => self.add_rows(&SpecialItem::Headers),
            Table::Totals | Table::Row(Row::Totals) => self.add_rows(&SpecialItem::Totals),
            Table::Row(Row::Current) => self.add_rows(&SpecialItem::ThisRow),
            Table::Row(Row::Index(_)) => None,
            Table::SpecialItem(item) => self.add_rows(item),
            Table::Column(name) => self.add_column(name),
            Table::ColumnRange(first, last) => self.add_column(first).and(self.add_column(last)),
            Table::Combination(parts) => parts.iter().try_for_each(|part| self.add(part)),
        }
    }

    fn add_rows(&mut self, item: &SpecialItem) -> Option<()> {
        let NamedTable {
            mut area,
            heading_rows,
            total_rows,
            ..
        } = *self.table;
        let (top, end) = (area.first.row, area.last.row + 1);
        let (data, totals) = (top.checked_add(heading_rows)?, end.checked_sub(total_rows)?);
        self.is_own_row |= *item == SpecialItem::ThisRow;
        let rows = match item {
            SpecialItem::All => top..end,
            SpecialItem::Headers => top..data,
            SpecialItem::Data | SpecialItem::ThisRow => data..totals,
            SpecialItem::Totals => totals..end,
        };
        (area.first.row, area.last.row) = (rows.start, rows.clone().next_back()?);
        self.rows = Some(self.rows.map_or(area, |rows| rows.hull(area)));
        Some(())
    }

    fn add_column(&mut self, name: &str) -> Option<()> {
        // An apostrophe escapes a bracket or a hash in a column's name.
        let plain = |name: &str| name.trim().replace('\'', "").to_lowercase();
        let position = self
            .table
            .columns
            .iter()
            .position(|column| plain(column) == plain(name))?;
        let mut area = self.table.area;
        area.first.column += position as u32;
        area.last.column = area.first.column;
        self.columns = Some(self.columns.map_or(area, |columns| columns.hull(area)));
        Some(())
    }
}
