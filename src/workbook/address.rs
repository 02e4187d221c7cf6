//! Cell addresses and ranges in A1 notation.

use std::fmt;

/// The size of Excel's grid. Letters and digits beyond it, such as `MODEL1`, are a name and not an address.
pub(crate) const ROWS: u32 = 1_048_576;
pub(crate) const COLUMNS: u32 = 16_384;

/// A cell's position, counted from 0. Addresses sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address {
    pub row: u32,
    pub column: u32,
}

impl Address {
    pub const fn new(row: u32, column: u32) -> Self {
        Self { row, column }
    }

    /// Reads `B7` or `$b$7`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.strip_prefix('$').unwrap_or(text);
        let (letters, digits) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic())?);
        Some(Self::new(parse_row(digits)?, parse_column(letters)?))
    }

    /// `$B$7`.
    pub fn absolute(self) -> String {
        let mut text = "$".to_owned();
        _ = write_column(&mut text, self.column);
        format!("{text}${}", u64::from(self.row) + 1)
    }

    /// `Plan!B7`, or `B7` on a sheet without a name.
    pub fn on_sheet(self, sheet: &str) -> String {
        if sheet.is_empty() {
            self.to_string()
        } else {
            format!("{}!{self}", quote_sheet(sheet))
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_column(formatter, self.column)?;
        write!(formatter, "{}", u64::from(self.row) + 1)
    }
}

/// Writes a column's letters.
pub(crate) fn write_column(text: &mut impl fmt::Write, column: u32) -> fmt::Result {
    if column >= 26 {
        write_column(text, column / 26 - 1)?;
    }
    text.write_char(char::from(b'A' + (column % 26) as u8))
}

pub(crate) fn parse_column(text: &str) -> Option<u32> {
    let letters = text.strip_prefix('$').unwrap_or(text);
    if !(1..=3).contains(&letters.len()) || !letters.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        return None;
    }
    let number = letters.bytes().fold(0, |sum, letter| {
        sum * 26 + u32::from(letter.to_ascii_uppercase() - b'A') + 1
    });
    (number <= COLUMNS).then(|| number - 1)
}

pub(crate) fn parse_row(text: &str) -> Option<u32> {
    let digits = text.strip_prefix('$').unwrap_or(text);
    if digits.starts_with('+') {
        return None;
    }
    let number: u32 = digits.parse().ok()?;
    (1..=ROWS).contains(&number).then(|| number - 1)
}

/// A rectangle of cells, with both corners included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Area {
    pub first: Address,
    pub last: Address,
}

impl Area {
    pub const EVERYTHING: Self = Self {
        first: Address::new(0, 0),
        last: Address::new(u32::MAX, u32::MAX),
    };

    /// Reads `B7`, `A1:F9` or Lotus's `A1..F9` with its corners in any order, whole columns (`A:F`) or whole rows (`1:9`).
    pub fn parse(text: &str) -> Option<Self> {
        let Some((from, to)) = text.split_once(':').or_else(|| text.split_once("..")) else {
            return Address::parse(text.trim()).map(|cell| Self::between(cell, cell));
        };
        let (from, to) = (from.trim(), to.trim());
        if let (Some(left), Some(right)) = (parse_column(from), parse_column(to)) {
            return Some(Self::between(Address::new(0, left), Address::new(u32::MAX, right)));
        }
        if let (Some(top), Some(bottom)) = (parse_row(from), parse_row(to)) {
            return Some(Self::between(Address::new(top, 0), Address::new(bottom, u32::MAX)));
        }
        Some(Self::between(Address::parse(from)?, Address::parse(to)?))
    }

    pub fn between(one: Address, other: Address) -> Self {
        Self {
            first: Address::new(one.row.min(other.row), one.column.min(other.column)),
            last: Address::new(one.row.max(other.row), one.column.max(other.column)),
        }
    }

    pub fn of_cell(address: Address) -> Self {
        Self {
            first: address,
            last: address,
        }
    }

    /// The part that lies on Excel's grid, if the area begins there.
    pub fn on_grid(self) -> Option<Self> {
        self.intersection(Self {
            first: Address::new(0, 0),
            last: Address::new(ROWS - 1, COLUMNS - 1),
        })
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let first = Address::new(
            self.first.row.max(other.first.row),
            self.first.column.max(other.first.column),
        );
        let last = Address::new(
            self.last.row.min(other.last.row),
            self.last.column.min(other.last.column),
        );
        (first.row <= last.row && first.column <= last.column).then_some(Self { first, last })
    }

    /// The smallest area that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self {
            first: Self::between(self.first, other.first).first,
            last: Self::between(self.last, other.last).last,
        }
    }

    pub fn contains(self, address: Address) -> bool {
        self.intersection(Self::of_cell(address)).is_some()
    }

    pub fn height(self) -> usize {
        (self.last.row - self.first.row) as usize + 1
    }

    pub fn width(self) -> usize {
        (self.last.column - self.first.column) as usize + 1
    }

    pub fn cell_count(self) -> usize {
        self.height().saturating_mul(self.width())
    }

    /// The cell so many rows and columns from the first.
    pub fn at(self, row: usize, column: usize) -> Address {
        Address::new(self.first.row + row as u32, self.first.column + column as u32)
    }

    /// Every cell, in reading order.
    pub fn addresses(self) -> impl Iterator<Item = Address> + Clone {
        let Self { first, last } = self;
        (first.row..=last.row).flat_map(move |row| (first.column..=last.column).map(move |at| Address::new(row, at)))
    }
}

impl fmt::Display for Area {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { first, last } = self;
        if first == last {
            write!(formatter, "{first}")
        } else {
            write!(formatter, "{first}:{last}")
        }
    }
}

/// A cell of a workbook, by the index of its sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub sheet: usize,
    pub address: Address,
}

/// A rectangle of cells in a workbook, which lies on Excel's grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Block {
    pub sheet: usize,
    pub area: Area,
}

impl Block {
    pub fn first(self) -> Place {
        Place {
            sheet: self.sheet,
            address: self.area.first,
        }
    }

    /// Every cell, in reading order.
    pub fn places(self) -> impl Iterator<Item = Place> + Clone {
        self.area.addresses().map(move |address| Place {
            sheet: self.sheet,
            address,
        })
    }
}

/// Splits `'My plan'!A1:F9` or `Plan!Model` into the sheet's name, unquoted, and the rest.
pub(crate) fn split_sheet(reference: &str) -> (Option<String>, &str) {
    let Some((sheet, rest)) = reference.rsplit_once('!') else {
        return (None, reference);
    };
    (Some(unquote_sheet(sheet)), rest)
}

pub(crate) fn unquote_sheet(name: &str) -> String {
    let quoted = name.strip_prefix('\'').and_then(|name| name.strip_suffix('\''));
    quoted.map_or_else(|| name.to_owned(), |name| name.replace("''", "'"))
}

/// A sheet's name as it is written before `!`.
pub(crate) fn quote_sheet(name: &str) -> String {
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word && Address::parse(name).is_none() {
        name.to_owned()
    } else {
        format!("'{}'", name.replace('\'', "''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_are_written_as_they_are_read() {
        for (text, row, column) in [
            ("A1", 0, 0),
            ("Z9", 8, 25),
            ("AA10", 9, 26),
            ("XFD1048576", 1_048_575, 16_383),
        ] {
            assert_eq!(Address::parse(text), Some(Address::new(row, column)));
            assert_eq!(Address::new(row, column).to_string(), text);
        }
    }

    #[test]
    fn text_beyond_the_grid_is_no_address() {
        for text in ["XFE1", "A0", "A1048577", "Model1", "A", "7", "", "A1B", "A+1", "é1"] {
            assert_eq!(Area::parse(text), None, "{text}");
        }
    }

    #[test]
    fn ranges_take_dollars_any_corner_order_and_whole_lines() {
        let area = |top, left, bottom, right| {
            Some(Area {
                first: Address::new(top, left),
                last: Address::new(bottom, right),
            })
        };
        assert_eq!(Area::parse("$f$2:b9"), area(1, 1, 8, 5));
        assert_eq!(Area::parse("B:C"), area(0, 1, u32::MAX, 2));
        assert_eq!(Area::parse("2:3"), area(1, 0, 2, u32::MAX));
    }

    #[test]
    fn sheet_names_survive_quoting() {
        for name in ["Plan", "Bob's plan!", "Q1", "2027"] {
            assert_eq!(
                split_sheet(&format!("{}!A1", quote_sheet(name))),
                (Some(name.to_owned()), "A1")
            );
        }
        assert_eq!([quote_sheet("Plan"), quote_sheet("Q1")], ["Plan", "'Q1'"]);
    }
}
