//! Numbers saved as text: `$5,000.00`, `9%`, `(0.15)`, `1.234,5 €`.

use super::book::{Cell, Region, Value, Workbook};
use super::words::narrow;
use crate::base::error::Result;
use crate::model::is_coefficient;

const MINUS_SIGNS: [char; 5] = ['-', '−', '–', '—', '‐'];
/// Thousands separators that are never a decimal mark.
const PLAIN_SEPARATORS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const CURRENCY_SIGNS: &str = "$€£¥￥₹₩₽₺₪₫₴₦₱฿";
const CURRENCY_WORDS: [&str; 30] = [
    "INR", "CNY", "Rs.", "Ft", "lei", "руб.", "円", "元", "US$", "CA$", "NZ$", "HK$", "R$", "A$", "C$", "USD", "EUR",
    "GBP", "CHF", "JPY", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN", "kr.", "kr", "zł", "Kč",
];

/// What a text is worth if the decimal mark is a point, and if it is a comma. At least one reading exists.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Readings {
    point: Option<f64>,
    comma: Option<f64>,
}

/// What stands around the digits.
#[derive(Default)]
struct Dress {
    signed: bool,
    negative: bool,
    percent: bool,
    currency: bool,
}

impl Dress {
    /// Takes one mark off either end of the text, or returns `None` if there is no more.
    fn peel<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        if !self.signed {
            let negated = (text.strip_prefix('(').and_then(|text| text.strip_suffix(')')))
                .or_else(|| text.strip_prefix(MINUS_SIGNS))
                .or_else(|| text.strip_suffix('-'));
            if let Some(rest) = negated.or_else(|| text.strip_prefix('+')) {
                (self.signed, self.negative) = (true, negated.is_some());
                return Some(rest);
            }
        }
        if self.percent || self.currency {
            return None;
        }
        if let Some(rest) = text.strip_suffix('%') {
            self.percent = true;
            return Some(rest);
        }
        let is_sign = |c| CURRENCY_SIGNS.contains(c);
        let rest = (CURRENCY_WORDS
            .iter()
            .find_map(|word| text.strip_prefix(word).or_else(|| text.strip_suffix(word))))
        .or_else(|| text.strip_prefix(is_sign).or_else(|| text.strip_suffix(is_sign)))?;
        self.currency = true;
        Some(rest)
    }
}

fn readings(text: &str) -> Option<Readings> {
    let both = |value| {
        Some(Readings {
            point: Some(value),
            comma: Some(value),
        })
    };
    if let Ok(integer) = text.parse::<i32>() {
        return both(f64::from(integer));
    }
    // Three digits after a point might be thousands.
    if let Some((integer_part, fraction)) = text.strip_prefix('-').unwrap_or(text).split_once('.')
        && (fraction.len() != 3 && is_digits(integer_part) && is_digits(fraction))
        && let Some(number) = text.parse::<f64>().ok().filter(|number| number.is_finite())
    {
        return Some(Readings {
            point: Some(number + 0.0),
            comma: None,
        });
    }
    let text = &*narrow(text);
    // Exports wrap a number as ="5" or '5 to keep a spreadsheet from changing it.
    let wrapped = text.strip_prefix("=\"").and_then(|text| text.strip_suffix('"'));
    let mut digits = wrapped.or_else(|| text.strip_prefix('\'')).unwrap_or(text);
    let mut dress = Dress::default();
    while let Some(rest) = dress.peel(digits) {
        digits = rest.trim();
    }
    if digits.is_empty() {
        // The accounting format shows zero as `$ -`.
        return if dress.currency && dress.negative {
            both(0.0)
        } else {
            None
        };
    }
    let (mantissa, exponent) = match digits.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, i32::from(exponent.replace('−', "-").parse::<i16>().ok()?)),
        None => (digits, 0),
    };
    // A percentage moves the decimal mark instead of dividing, so that 18.5% is exactly what 0.185 is.
    let shift = exponent - if dress.percent { 2 } else { 0 };
    let read = |mark, separator| {
        let (integer_part, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
        let is_scientific = mantissa.len() < digits.len();
        if !is_digits(fraction) || !(is_digits(integer_part) || !is_scientific && is_grouped(integer_part, separator)) {
            return None;
        }
        let integer_part = integer_part.replace(|c: char| !c.is_ascii_digit(), "");
        let size = format!("{integer_part}.{fraction}e{shift}")
            .parse::<f64>()
            .ok()
            .filter(|size| size.is_finite())?;
        Some(if dress.negative { 0.0 - size } else { size })
    };
    let (point, mut comma) = (read('.', ','), read(',', '.'));
    // Nobody writes five dollars or pounds as $5,000.
    if point.is_some() && mantissa.contains(',') && text.trim_start_matches(['-', '(']).starts_with(['$', '£']) {
        comma = None;
    }
    point.or(comma).map(|_| Readings { point, comma })
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether digits stand in thousands, or in India's lakhs and crores, with one kind of mark between the groups.
fn is_grouped(integer_part: &str, separator: char) -> bool {
    let marks = if integer_part.contains(separator) {
        &[separator][..]
    } else {
        &PLAIN_SEPARATORS
    };
    let groups: Vec<&str> = integer_part.split(marks).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return false;
    };
    let is_in = |size| (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size);
    groups.iter().all(|group| is_digits(group)) && !first.starts_with('0') && last.len() == 3 && (is_in(3) || is_in(2))
}

/// Whether a text is a number with either decimal mark.
pub(crate) fn is_spelled_number(text: &str) -> bool {
    readings(text).is_some()
}

/// Whether a cell is a number or spells one.
pub(crate) fn is_number(cell: &Cell) -> bool {
    matches!(cell.value, Value::Number(_)) || cell.value.text().is_some_and(is_spelled_number)
}

/// Whether a cell is a dash alone, as the accounting format shows zero.
pub(crate) fn is_dash(cell: &Cell) -> bool {
    cell.value
        .text()
        .is_some_and(|text| text.strip_prefix(MINUS_SIGNS) == Some(""))
}

/// Reads the numbers of one model, settling the likes of `1,234` by the decimal mark that the others show.
pub(crate) struct Numbers<'a> {
    region: &'a Region<'a>,
    /// The first cell that can only be read with a decimal point, and with a decimal comma.
    shows_point: Option<&'a Cell>,
    shows_comma: Option<&'a Cell>,
    /// The first cell whose comma was taken for a thousands separator only because commas also separate the cells.
    assumed: Option<&'a Cell>,
}

impl<'a> Numbers<'a> {
    pub fn new(region: &'a Region<'a>, cells: impl Iterator<Item = &'a Cell>) -> Self {
        let mut numbers = Self {
            region,
            shows_point: None,
            shows_comma: None,
            assumed: None,
        };
        for cell in cells {
            if numbers.shows_point.is_some() && cell.value.text().is_some_and(is_plain_decimal) {
                continue;
            }
            match cell.value.text().and_then(readings) {
                Some(Readings { comma: None, .. }) => numbers.shows_point = numbers.shows_point.or(Some(cell)),
                Some(Readings { point: None, .. }) => numbers.shows_comma = numbers.shows_comma.or(Some(cell)),
                _ => {}
            }
            numbers.assumed = numbers.assumed.or(Some(cell).filter(|cell| has_doubtful_comma(cell)));
        }
        if numbers.shows_point.or(numbers.shows_comma).is_some() || region.delimiter != Some(b',') {
            numbers.assumed = None;
        }
        numbers
    }

    /// The few cells that settle the decimal mark just as all of them do.
    pub fn witnesses(&self) -> impl Iterator<Item = &'a Cell> + use<'a> {
        [self.shows_point, self.shows_comma, self.assumed].into_iter().flatten()
    }

    pub fn shows_comma(&self) -> bool {
        self.shows_comma.is_some()
    }

    pub fn read(&self, cell: &Cell) -> Result<f64> {
        if let Value::Number(number) = cell.value {
            return Ok(number);
        }
        match cell
            .value
            .text()
            .and_then(readings)
            .map(|readings| (readings.point, readings.comma))
        {
            Some((Some(point), Some(comma))) if point != comma => self.settle(cell, point, comma),
            Some((Some(number), _) | (_, Some(number))) => Ok(number),
            _ => Err(self.region.unusable(cell, "a number")),
        }
    }

    /// Like [`Self::read`], where no stand-in for infinity will do.
    pub fn read_coefficient(&self, cell: &Cell) -> Result<f64> {
        let too_large = || {
            self.region
                .error(cell.address, "a coefficient must be of a size below 1e30.")
        };
        Some(self.read(cell)?)
            .filter(|&number| is_coefficient(number))
            .ok_or_else(too_large)
    }

    fn settle(&self, cell: &Cell, point: f64, comma: f64) -> Result<f64> {
        match (self.shows_point, self.shows_comma) {
            (Some(_), None) => Ok(point),
            (None, Some(_)) => Ok(comma),
            // Where the decimal mark is a comma, spreadsheets put semicolons between cells.
            (None, None) if self.region.delimiter == Some(b',') => Ok(point),
            _ => {
                let (small, large) = if point.abs() < comma.abs() {
                    (point, comma)
                } else {
                    (comma, point)
                };
                let what = format!(
                    "{} is ambiguous: it may be {small} or {large}, and the other numbers do not settle it. \
                     Write it with no thousands separator, or with a fourth decimal.",
                    cell.quoted()
                );
                Err(self.region.error(cell.address, what))
            }
        }
    }

    /// What the user should know of how the decimal mark was settled.
    pub fn warning(&self) -> Option<String> {
        if let (Some(point), Some(comma)) = (self.shows_point, self.shows_comma) {
            let what = format!(
                "{} is read with a decimal comma, but {} in {} with a decimal point. Check both.",
                comma.quoted(),
                point.quoted(),
                point.address
            );
            return Some(self.region.remark(comma.address, what));
        }
        let cell = self.assumed?;
        let what = "is ambiguous. Its comma, and any like it, is read as a thousands separator, not a decimal comma.";
        Some(self.region.remark(cell.address, format!("{} {what}", cell.quoted())))
    }
}

/// Lets formulas see the numbers of a text file as numbers, as they would once a spreadsheet had opened it. SUM would
/// pass over them as texts. Returns what the user should know of how the decimal mark was settled.
pub(crate) fn give_numbers_to_formulas(workbook: &mut Workbook, file: &str) -> Option<String> {
    let region = Region {
        file,
        sheet: "",
        delimiter: workbook.delimiter,
        rows: Vec::new(),
    };
    let sheet = workbook.sheets.first_mut()?;
    let numbers = Numbers::new(&region, sheet.cells().iter());
    let value = |cell| {
        numbers
            .read(cell)
            .map_or_else(|_| Value::Error("#AMBIGUOUS!".into()), Value::Number)
    };
    let values = sheet
        .cells()
        .iter()
        .filter(|cell| is_number(cell))
        .map(|cell| (cell.address, value(cell)))
        .collect();
    let warning = numbers.warning();
    sheet.details.verbatim = values;
    warning
}

/// Digits with at most one point, which can never show a decimal comma.
fn is_plain_decimal(text: &str) -> bool {
    let mut others = text.bytes().filter(|byte| !byte.is_ascii_digit());
    matches!((others.next(), others.next()), (None | Some(b'.'), None))
}

fn has_doubtful_comma(cell: &Cell) -> bool {
    let readings = cell.value.text().filter(|text| text.contains(',')).and_then(readings);
    readings.is_some_and(|readings| readings.point.is_some() && readings.comma.is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<(Option<f64>, Option<f64>)> {
        readings(text).map(|readings| (readings.point, readings.comma))
    }

    #[test]
    fn some_spellings_need_no_decimal_mark() {
        let cases = [
            ("−1", -1.0),
            ("9 %", 0.09),
            ("(7)", -7.0),
            ("5-", -5.0),
            ("$ -", 0.0),
            ("1E+04", 1e4),
        ];
        for (text, value) in cases.into_iter().chain([
            ("12 000 kr", 12e3),
            ("CHF 1'500", 1500.0),
            ("=\"5\"", 5.0),
            ("－１２円", -12.0),
        ]) {
            assert_eq!(read(text), Some((Some(value), Some(value))), "{text}");
        }
    }

    #[test]
    fn some_spellings_show_their_decimal_mark() {
        let points = [
            ("18.5%", 0.185),
            ("$5,000", 5e3),
            ("($1,200.50)", -1200.5),
            (".185", 0.185),
            ("0.185", 0.185),
        ];
        for (text, value) in points
            .into_iter()
            .chain([("1,00,000", 1e5), ("1.234e3", 1234.0), ("-$2.50", -2.5)])
        {
            assert_eq!(read(text), Some((Some(value), None)), "{text}");
        }
        for (text, value) in [
            ("0,185", 0.185),
            ("1.234,5 €", 1234.5),
            ("1.000.000", 1e6),
            ("1\u{a0}234,567", 1234.567),
        ] {
            assert_eq!(read(text), Some((None, Some(value))), "{text}");
        }
    }

    #[test]
    fn three_digits_after_one_mark_have_two_readings() {
        assert_eq!(read("1,234"), Some((Some(1234.0), Some(1.234))));
        assert_eq!(read("-12.500"), Some((Some(-12.5), Some(-12500.0))));
    }

    #[test]
    fn other_text_is_no_number() {
        for text in [
            "4OOO", "1,23,4", "1.2.3", "--1", "(-1)", "NaN", "inf", "1e999", "5 kg", "1/2", "-", "$", ".", "1 2",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
