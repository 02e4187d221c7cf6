//! The COLUMNS section, whose coefficients go straight into the model's matrix.

use super::positions::Positions;
use super::rows::{Role, Rows};
use super::{finite_number, unknown};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{MAX_COEFFICIENTS, check_model};
use crate::base::memory;
use crate::formats::wording::quoted;
use crate::model::{Kind, Model, SparseMatrix, Variable};

/// A fixed line with two coefficients takes 62 bytes, so room for this density is seldom outgrown.
const BYTES_PER_COEFFICIENT: usize = 30;

pub(super) struct Columns<'a> {
    pub variables: Vec<Variable>,
    /// The last variable's line is still open.
    matrix: SparseMatrix,
    positions: Positions<'a>,
    current: &'a str,
    /// The kind that the markers give to the next column.
    kind: Kind,
}

impl<'a> Columns<'a> {
    pub fn for_text(bytes: usize) -> Self {
        let mut matrix = SparseMatrix::default();
        matrix.reserve(0, MAX_COEFFICIENTS.min(bytes / BYTES_PER_COEFFICIENT));
        Self {
            variables: Vec::new(),
            matrix,
            positions: Positions::default(),
            current: "",
            kind: Kind::Continuous,
        }
    }

    #[inline]
    pub fn read(&mut self, fields: &[&'a str], rows: &mut Rows<'a>) -> Result<()> {
        if !matches!(fields.len(), 3 | 5) || fields[1].eq_ignore_ascii_case("'MARKER'") {
            return self.read_marker(fields);
        }
        // A blank name, which only fixed columns can show, continues the column above.
        if self.variables.is_empty() || (fields[0] != self.current && !fields[0].is_empty()) {
            self.open(fields[0])?;
            check_model(self.variables.len() + rows.count(), self.matrix.entry_count())?;
        }
        let count = self.variables.len();
        for &[name, number] in fields[1..].as_chunks().0 {
            let row = rows.find(name)?;
            let value = finite_number(number)?;
            if std::mem::replace(&mut row.last_column, count) == count {
                let (column, row) = (quoted(self.current), quoted(name));
                return Err(Error::input(format!(
                    "column {column} has two coefficients in row {row}. Keep one."
                )));
            }
            match row.role {
                Role::Constraint(index) => self.matrix.push(index as usize, value),
                Role::Objective => self.variables[count - 1].cost = value,
                Role::Dropped => {}
            }
        }
        Ok(())
    }

    fn open(&mut self, name: &'a str) -> Result<()> {
        if name.is_empty() {
            return Err(Error::input("the first column has no name."));
        }
        if !self.positions.insert(name, self.variables.len()) {
            return Err(Error::input(format!(
                "column {} began further up. Put its lines together.",
                quoted(name)
            )));
        }
        self.close();
        memory::claim(name.len());
        self.variables.push(Variable {
            kind: self.kind,
            ..Variable::new(name, 0.0)
        });
        self.current = name;
        Ok(())
    }

    fn close(&mut self) {
        if !self.variables.is_empty() {
            self.matrix.end_line();
        }
    }

    #[cold]
    fn read_marker(&mut self, fields: &[&str]) -> Result<()> {
        let Some((last, _)) = fields
            .split_last()
            .filter(|(_, before)| before.iter().any(|field| field.eq_ignore_ascii_case("'MARKER'")))
        else {
            return Err(Error::input(
                "a line in COLUMNS holds a column's name, then one or two rows, each with a number.",
            ));
        };
        self.kind = match last.to_ascii_uppercase().as_str() {
            "'INTORG'" => Kind::Integer,
            "'INTEND'" => Kind::Continuous,
            "'SOSORG'" => {
                let message = "a special ordered set between markers is not read. List it in an SOS section.";
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            _ => {
                return Err(Error::input(format!(
                    "{} is not a marker. Use 'INTORG' or 'INTEND'.",
                    quoted(last)
                )));
            }
        };
        Ok(())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.positions.contains(name)
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        match self.positions.get(name) {
            Some(position) => Ok(position),
            None => Err(unknown(
                "column",
                name,
                "COLUMNS",
                self.variables.iter().map(|variable| &*variable.name),
            )),
        }
    }

    pub fn finish(mut self, model: &mut Model) {
        self.close();
        model.variables = self.variables;
        model.columns = self.matrix.into();
    }
}
