//! The BOUNDS section.

use super::any_number;
use super::columns::Columns;
use crate::base::error::{Error, Result};
use crate::formats::wording::{counted, quoted};
use crate::model::{Kind, Variable, as_bound};

/// Which of a column's bounds the file states.
#[derive(Clone, Copy, Default)]
struct Stated {
    lower: bool,
    upper: bool,
}

#[derive(Default)]
pub(super) struct Bounds<'a> {
    /// By column. Empty until the first bound.
    stated: Vec<Stated>,
    /// Every set of bounds is applied, but only the first may replace a bound that is stated already.
    first_set: Option<&'a str>,
    /// The first column that got two different values for one bound, and whether the later replaced the earlier.
    repeated: Option<(usize, bool)>,
}

impl<'a> Bounds<'a> {
    pub fn read(&mut self, fields: &[&'a str], columns: &mut Columns) -> Result<()> {
        let code = match *fields[0].as_bytes() {
            [first, second] => [first.to_ascii_uppercase(), second.to_ascii_uppercase()],
            _ => [0; 2],
        };
        let needs_value = match &code {
            b"UP" | b"LO" | b"FX" | b"UI" | b"LI" => true,
            b"FR" | b"MI" | b"PL" | b"BV" | b"SC" | b"SI" => false,
            _ => {
                let code = quoted(fields[0]);
                return Err(Error::input(format!(
                    "{code} is not a type of bound. Use UP, LO, FX, FR, MI, PL, BV, UI, LI, SC or SI."
                )));
            }
        };
        // The set's name may be left out, and a type that needs no value may have one all the same.
        let (name, number) = match fields[1..] {
            [name] | [_, name] if !needs_value && (fields.len() == 2 || columns.contains(name)) => (name, "0"),
            [name, number] if columns.contains(name) || (needs_value && !columns.contains(number)) => (name, number),
            [_, name] if !needs_value => (name, "0"),
            [_, name, number] => (name, number),
            _ => {
                return Err(Error::input(
                    "a line in BOUNDS holds a type, a set's name, a column and a number.",
                ));
            }
        };
        let set = if std::ptr::eq(fields[1], name) { "" } else { fields[1] };
        let may_replace = *self.first_set.get_or_insert(set) == set || set.is_empty();
        let column = columns.find(name)?;
        let value = as_bound(any_number(number)?);
        let (lower, upper) = match &code {
            b"UP" | b"UI" => (None, Some(value)),
            b"LO" | b"LI" => (Some(value), None),
            b"FX" => (Some(value), Some(value)),
            b"MI" => (Some(f64::NEG_INFINITY), None),
            b"PL" => (None, Some(f64::INFINITY)),
            // For these, no value or 0 means no upper bound.
            b"SC" | b"SI" => (None, Some(value).filter(|&value| value != 0.0)),
            b"BV" => (Some(0.0), Some(1.0)),
            _ => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
        };
        if lower == Some(f64::INFINITY) || upper == Some(f64::NEG_INFINITY) {
            return Err(Error::input(format!(
                "column {} would have to be infinite. Give it a finite bound.",
                quoted(name)
            )));
        }
        self.stated.resize(columns.variables.len(), Stated::default());
        let variable = &mut columns.variables[column];
        let stated = &mut self.stated[column];
        if matches!(&code, b"UI" | b"LI" | b"BV" | b"SI") {
            variable.kind = variable.kind.made_integer();
        }
        if matches!(&code, b"SC" | b"SI") {
            variable.kind = variable.kind.made_semi();
        }
        // Half of a line from a later set could cross the earlier bound, so it counts whole or not at all.
        let counts = may_replace || !(lower.is_some() && stated.lower || upper.is_some() && stated.upper);
        for (new, bound, is_stated) in [
            (lower, &mut variable.lower, &mut stated.lower),
            (upper, &mut variable.upper, &mut stated.upper),
        ] {
            let Some(new) = new else { continue };
            if *is_stated && *bound != new {
                self.repeated.get_or_insert((column, may_replace));
            }
            if counts {
                (*bound, *is_stated) = (new, true);
            }
        }
        Ok(())
    }

    /// Applies the defaults on which readers of MPS disagree, and says so.
    pub fn finish(mut self, variables: &mut [Variable], notes: &mut Vec<String>) {
        self.stated.resize(variables.len(), Stated::default());
        let mut binary = Vec::new();
        let mut negative = Vec::new();
        for (column, (variable, stated)) in variables.iter_mut().zip(self.stated).enumerate() {
            if variable.kind == Kind::Integer && !stated.lower && !stated.upper {
                variable.upper = 1.0;
                binary.push(column);
            } else if variable.upper < 0.0 && !stated.lower {
                negative.push(column);
            }
        }
        if let Some(&first) = binary.first() {
            notes.push(format!(
                "took {} without bounds to be 0 or 1, starting with {}. A PL bound lifts the limit.",
                counted(binary.len(), "integer column"),
                quoted(&variables[first].name)
            ));
        }
        if let Some(&first) = negative.first() {
            notes.push(format!(
                "kept the lower bound 0 for {} with a negative upper bound, starting with {}. An MI bound removes it.",
                counted(negative.len(), "column"),
                quoted(&variables[first].name)
            ));
        }
        if let Some((column, was_replaced)) = self.repeated {
            notes.push(format!(
                "a bound of column {} is given twice. {}",
                quoted(&variables[column].name),
                if was_replaced {
                    "The later one counts."
                } else {
                    "The one in the earlier set counts."
                }
            ));
        }
    }
}
