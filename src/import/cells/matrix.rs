//! A model from separate ranges of costs, coefficients, relations and right-hand sides.

use super::build::Builder;
use super::wording::no_cells;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::MAX_CELLS;
use crate::formula::{Operand, Scalar, Sum};
use crate::model::Relation;
use crate::workbook::address::{Block, Place};
use crate::workbook::book::{Cell, Region, Value};
use crate::workbook::number::Numbers;
use crate::workbook::words::{parse_relation, relation_in};

impl Builder<'_> {
    fn range(&mut self, text: &str, role: &str) -> Result<Block> {
        match self.operand(text, role)? {
            Operand::Range(block) if block.area.cell_count() <= MAX_CELLS => Ok(block),
            Operand::Range(_) => Err(self.misfit(format!("{text} has too many cells for {role}"))),
            _ => Err(no_cells(self.statement, self.file, role, text)),
        }
    }

    fn misfit(&self, what: String) -> Error {
        Error::new(ErrorKind::Argument, format!("{}: {what}.", self.file))
    }

    /// The constants of a range in reading order, with `None` for a blank. Texts are read as in a table.
    fn constants(&mut self, block: Block, role: &str) -> Result<Vec<Option<f64>>> {
        let workbook = self.workbook;
        let file = self.file;
        let sheet = &workbook.sheets[block.sheet];
        let region = Region {
            file,
            sheet: &sheet.name,
            delimiter: workbook.delimiter,
            rows: Vec::new(),
        };
        let numbers = Numbers::new(&region, sheet.cells().iter());
        let values = self
            .calculator
            .values(&Operand::Range(block))
            .map_err(|fault| self.refusal(&fault, None, role))?;
        let read = |(position, place): (usize, Place)| {
            let mut sum = Sum::default();
            match values.nth(position) {
                Scalar::Blank => return Ok(None),
                Scalar::Text(text) => {
                    let read = |value| {
                        numbers.read(&Cell {
                            address: place.address,
                            value,
                            is_formula: false,
                        })
                    };
                    return Value::from_text(text).map(read).transpose();
                }
                // The one fault in a text file is an ambiguous number, whose readings this tells.
                Scalar::Fault(_) if workbook.delimiter.is_some() => {
                    return sheet.cell(place.address).map(|cell| numbers.read(cell)).transpose();
                }
                value => self.add(&mut sum, value, 1.0, Some(place), role)?,
            }
            let depends = || self.error(Some(place), format!("{role} must not depend on a decision cell."));
            if sum.terms.is_empty() {
                Ok(Some(sum.constant))
            } else {
                Err(depends())
            }
        };
        let constants = block.places().enumerate().map(read).collect();
        self.warnings
            .extend(numbers.warning().filter(|warning| !self.warnings.contains(warning)));
        constants
    }

    pub(super) fn costs(&mut self, text: &str) -> Result<Sum> {
        let block = self.range(text, "the costs")?;
        let count = block.area.cell_count();
        let wanted = self.variables.len();
        if count != wanted {
            return Err(self.misfit(format!("{text} holds {count} costs, but there are {wanted} variables")));
        }
        let costs = self.constants(block, "a cost")?.into_iter().zip(0..);
        Ok(Sum {
            constant: 0.0,
            terms: costs.filter_map(|(cost, variable)| Some((variable, cost?))).collect(),
        })
    }

    pub(super) fn add_matrix(&mut self) -> Result<()> {
        let (Some([coefficients, relations, sides]), Some((_, costs))) =
            (&self.statement.matrix, &self.statement.objective)
        else {
            return Ok(());
        };
        let matrix = self.range(coefficients, "the coefficients")?;
        let sides = self.range(sides, "the right-hand sides")?;
        let variables = self.variables.len();
        let count = sides.area.cell_count();
        // A square has its variables along the same line as the costs.
        let costs_go_down = self.range(costs, "the costs")?.area.width() == 1;
        let (row_stride, variable_stride) = match (matrix.area.height(), matrix.area.width()) {
            shape
                if shape == (variables, count) && (variables != count || costs_go_down && sides.area.height() == 1) =>
            {
                (1, count)
            }
            shape if shape == (count, variables) => (variables, 1),
            (height, width) => {
                return Err(self.misfit(format!(
                    "the coefficients, {coefficients}, are {height} by {width}, but there are {count} right-hand sides \
                     and {variables} variables"
                )));
            }
        };
        let relations = self.relations(relations, count)?;
        let factors = self.constants(matrix, "a coefficient")?;
        let limits = self.constants(sides, "a right-hand side")?;
        for (row, (side, relation)) in sides.places().zip(relations).enumerate() {
            let factor =
                |variable: usize| Some((variable as u32, factors[row * row_stride + variable * variable_stride]?));
            let terms: Vec<_> = (0..variables).filter_map(factor).collect();
            match (relation, limits[row]) {
                (_, None) if terms.is_empty() => continue,
                (Some(relation), Some(limit)) => self.push_row(
                    Sum { constant: 0.0, terms },
                    relation,
                    limit,
                    String::new(),
                    [None, Some(side)],
                )?,
                _ => {
                    return Err(self.error(
                        Some(side),
                        "the constraint needs a number here, and <=, >= or = beside it.",
                    ));
                }
            }
        }
        Ok(())
    }

    /// One relation for each constraint, from a range or from a sign that stands for all.
    fn relations(&mut self, text: &str, count: usize) -> Result<Vec<Option<Relation>>> {
        // A leading `=` has been taken for the start of a formula.
        if let Some(relation) = parse_relation(if text.is_empty() { "=" } else { text }) {
            return Ok(vec![Some(relation); count]);
        }
        let block = self.range(text, "the relations")?;
        if block.area.cell_count() != count {
            return Err(self.misfit(format!(
                "{text} must hold a relation for each of the {count} right-hand sides"
            )));
        }
        let relation = |place: Place| match self.calculator.value(place) {
            Scalar::Text(text) => parse_relation(&text),
            _ => self.workbook.sheets[place.sheet]
                .cell(place.address)
                .and_then(relation_in),
        };
        Ok(block.places().map(relation).collect())
    }
}
