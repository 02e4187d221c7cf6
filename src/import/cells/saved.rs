//! The model that Excel's Solver, OpenSolver and LibreOffice keep in a sheet's hidden names.

use rustc_hash::FxHashMap;

use super::statement::{Condition, Goal, Rule, Statement};
use crate::base::error::{Error, ErrorKind, Result};
use crate::formula::{Calculator, Scalar};
use crate::model::{Relation, is_coefficient};
use crate::workbook::address::quote_sheet;
use crate::workbook::book::{Storage, Workbook};

const PREFIX: &str = "solver_";

/// Whether Solver saved decision cells on a sheet.
pub(crate) fn is_on(workbook: &Workbook, sheet: usize) -> bool {
    workbook
        .names
        .iter()
        .any(|name| name.scope == Some(sheet) && name.name.eq_ignore_ascii_case("solver_adj"))
}

struct Names<'a> {
    workbook: &'a Workbook,
    sheet: usize,
    /// What messages call the model.
    subject: String,
    /// By the name after its prefix.
    formulas: FxHashMap<String, &'a str>,
}

pub(crate) fn read(workbook: &Workbook, sheet: usize, file: &str) -> Result<Statement> {
    let subject = format!(
        "{file}: the Solver model on {}",
        quote_sheet(&workbook.sheets[sheet].name)
    );
    if workbook.storage == Storage::Xlsb {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("{subject} is not read from XLSB. Save the workbook as XLSX."),
        ));
    }
    let own = workbook.names.iter().filter(|name| name.scope == Some(sheet));
    let keyed = own.filter_map(|name| {
        Some((
            name.name.to_lowercase().strip_prefix(PREFIX)?.to_owned(),
            name.formula.trim(),
        ))
    });
    let names = Names {
        workbook,
        sheet,
        subject,
        formulas: keyed.collect(),
    };

    let goal = match names.number("typ")? {
        Some(2.0) => Goal::Minimize,
        Some(3.0) => match names.number("val")?.unwrap_or(0.0) {
            target if is_coefficient(target) => Goal::Reach(target),
            _ => return Err(names.broken("has a target of 1e30 or more, which is infinite".to_owned())),
        },
        // Solver's dialog opens at Max.
        Some(1.0) | None => Goal::Maximize,
        Some(other) => return Err(names.broken(format!("has the unknown goal {other}"))),
    };
    // Frontline's products continue a long list of decision cells in numbered names.
    let more_decisions = (1..).map_while(|number| names.text(&format!("adj{number}")));
    // Entries past the count are left over from constraints that were deleted.
    let count = names.number("num")?.unwrap_or(0.0) as usize;
    Ok(Statement {
        sheet,
        objective: names
            .text("opt")
            .filter(|cell| !matches!(cell.as_str(), "" | "0" | "\"\""))
            .map(|cell| (goal, cell)),
        target: names
            .text("val")
            .filter(|text| !text.is_empty() && text.parse::<f64>().is_err()),
        decisions: names.text("adj").into_iter().chain(more_decisions).collect(),
        conditions: (1..=count)
            .map(|number| names.condition(number))
            .collect::<Result<_>>()?,
        matrix: None,
        allows_negative: names.number("neg")?.is_some_and(|flag| flag != 1.0),
        is_all_integer: names.number("int")? == Some(1.0),
        // Before Excel 2010, the name had another meaning.
        ignores_integers: names.number("rlx")? == Some(1.0) && names.number("ver")? >= Some(3.0),
        is_saved: true,
    })
}

impl Names<'_> {
    fn broken(&self, what: String) -> Error {
        Error::input(format!(
            "{} {what}. Mend it in Solver's dialog, and save the workbook.",
            self.subject
        ))
    }

    fn text(&self, key: &str) -> Option<String> {
        self.formulas
            .get(key)
            .map(|formula| formula.trim_start_matches('=').to_owned())
    }

    fn number(&self, key: &str) -> Result<Option<f64>> {
        let Some(text) = self.text(key).filter(|text| !text.is_empty()) else {
            return Ok(None);
        };
        if let Some(number) = text.parse::<f64>().ok().filter(|number| number.is_finite()) {
            return Ok(Some(number));
        }
        let mut calculator = Calculator::new(self.workbook, &[], 0);
        let operand = calculator.evaluate_text(self.sheet, &text);
        match calculator
            .values(&operand)
            .and_then(|values| Ok(values.nth(0).as_operand()?.into_owned()))
        {
            Ok(Scalar::Number(number)) => Ok(Some(number)),
            _ => Err(self.broken(format!("has {text} in {PREFIX}{key}, where a number belongs"))),
        }
    }

    fn condition(&self, number: usize) -> Result<Condition> {
        let incomplete = || self.broken(format!("lacks a part of its constraint {number}"));
        let rule = match self.number(&format!("rel{number}"))?.ok_or_else(incomplete)? {
            1.0 => Rule::Compare(Relation::AtMost),
            2.0 => Rule::Compare(Relation::Equal),
            3.0 => Rule::Compare(Relation::AtLeast),
            4.0 => Rule::Integer,
            5.0 => Rule::Binary,
            6.0 => Rule::AllDifferent,
            other => return Err(self.broken(format!("has the unknown relation {other} in its constraint {number}"))),
        };
        let side = |side: &str| self.text(&format!("{side}{number}")).ok_or_else(incomplete);
        let right = if matches!(rule, Rule::Compare(_)) {
            side("rhs")?
        } else {
            String::new()
        };
        Ok(Condition {
            left: side("lhs")?,
            rule,
            right,
        })
    }
}
