//! The ROWS, RHS and RANGES sections.

use super::positions::Positions;
use super::{any_number, finite_number, unknown};
use crate::base::error::{Error, Result};
use crate::base::limits::check_model;
use crate::formats::wording::{counted, quoted};
use crate::model::{Constraint, Model, Relation, as_bound};

/// What a row becomes in the model.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Objective,
    Dropped,
    /// The constraint with this index.
    Constraint(u32),
}

/// The two sections that give numbers to rows.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Rhs,
    Range,
}

impl Side {
    fn heading(self) -> &'static str {
        match self {
            Side::Rhs => "RHS",
            Side::Range => "RANGES",
        }
    }
}

pub(super) struct MpsRow<'a> {
    name: &'a str,
    /// An N row has none.
    relation: Option<Relation>,
    /// By [`Side`].
    sides: [Option<f64>; 2],
    pub role: Role,
    /// How many columns there were when this row last got a coefficient, which shows a second one in a column.
    pub last_column: usize,
}

impl MpsRow<'_> {
    fn limits(&self) -> (f64, f64) {
        let [rhs, range] = self.sides;
        let rhs = rhs.unwrap_or(0.0);
        let shifted = |by: f64| if by.is_infinite() { by } else { rhs + by };
        let width = range.map_or(f64::INFINITY, f64::abs);
        match self.relation {
            Some(Relation::AtMost) => (shifted(-width), rhs),
            Some(Relation::AtLeast) => (rhs, shifted(width)),
            Some(Relation::Equal) => (
                shifted(range.unwrap_or(0.0).min(0.0)),
                shifted(range.unwrap_or(0.0).max(0.0)),
            ),
            None => (f64::NEG_INFINITY, f64::INFINITY),
        }
    }
}

/// The named sets of one section, of which only the first is used.
#[derive(Default)]
struct Sets<'a> {
    first: Option<&'a str>,
    current: &'a str,
    ignored: Option<&'a str>,
}

impl<'a> Sets<'a> {
    /// Whether a line belongs to the first set. A blank name continues the set above.
    fn admits(&mut self, name: &'a str) -> bool {
        if !name.is_empty() {
            self.current = name;
        }
        let is_first = *self.first.get_or_insert(self.current) == self.current;
        if !is_first {
            self.ignored.get_or_insert(self.current);
        }
        is_first
    }
}

#[derive(Default)]
pub(super) struct Rows<'a> {
    rows: Vec<MpsRow<'a>>,
    positions: Positions<'a>,
    constraint_count: u32,
    /// From OBJNAME, or else the first N row.
    objective: Option<&'a str>,
    /// By [`Side`].
    sets: [Sets<'a>; 2],
}

impl<'a> Rows<'a> {
    pub fn choose_objective(&mut self, name: &'a str) -> Result<()> {
        if *self.objective.get_or_insert(name) != name {
            return Err(Error::input(
                "the objective is already chosen. Put one OBJNAME before ROWS.",
            ));
        }
        Ok(())
    }

    pub fn check_objective(&self) -> Result<()> {
        match self.objective {
            Some(name) if !self.rows.iter().any(|row| row.role == Role::Objective) => Err(Error::input(format!(
                "OBJNAME names {}, which is not an N row above.",
                quoted(name)
            ))),
            _ => Ok(()),
        }
    }

    pub fn declare(&mut self, fields: &[&'a str]) -> Result<()> {
        let &[letter, name] = fields else {
            return Err(Error::input("a line in ROWS holds a type (N, L, G or E) and a name."));
        };
        let relation = match letter {
            "L" | "l" => Some(Relation::AtMost),
            "G" | "g" => Some(Relation::AtLeast),
            "E" | "e" => Some(Relation::Equal),
            "N" | "n" => None,
            _ => {
                return Err(Error::input(format!(
                    "{} is not a type of row. Use N, L, G or E.",
                    quoted(letter)
                )));
            }
        };
        if !self.positions.insert(name, self.rows.len()) {
            return Err(Error::input(format!(
                "there are two rows named {}. Rename one.",
                quoted(name)
            )));
        }
        let role = if relation.is_some() {
            self.constraint_count += 1;
            Role::Constraint(self.constraint_count - 1)
        } else if *self.objective.get_or_insert(name) == name {
            Role::Objective
        } else {
            Role::Dropped
        };
        self.rows.push(MpsRow {
            name,
            relation,
            sides: [None; 2],
            role,
            last_column: 0,
        });
        check_model(self.count(), 0)
    }

    pub fn name_bytes(&self) -> usize {
        self.rows.iter().map(|row| row.name.len()).sum()
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn find(&mut self, name: &str) -> Result<&mut MpsRow<'a>> {
        match self.positions.get(name) {
            Some(position) => Ok(&mut self.rows[position]),
            None => Err(unknown("row", name, "ROWS", self.rows.iter().map(|row| row.name))),
        }
    }

    pub fn read_side(&mut self, side: Side, fields: &[&'a str]) -> Result<()> {
        let (set, pairs) = match fields.len() {
            2 | 4 => ("", fields),
            3 | 5 => (fields[0], &fields[1..]),
            _ => return Err(Self::misshapen(side)),
        };
        if set.is_empty() && !self.positions.contains(pairs[0]) && self.positions.contains(pairs[1]) {
            return Err(Self::misshapen(side));
        }
        let is_used = self.sets[side as usize].admits(set);
        for &[name, number] in pairs.as_chunks().0 {
            let row = self.find(name)?;
            let value = if row.role == Role::Objective {
                finite_number(number)?
            } else {
                as_bound(any_number(number)?)
            };
            if !is_used {
                continue;
            }
            if row.sides[side as usize]
                .replace(value)
                .is_some_and(|earlier| earlier != value)
            {
                return Err(Error::input(format!(
                    "row {} has two values in {}. Keep one.",
                    quoted(name),
                    side.heading()
                )));
            }
            let (lower, upper) = row.limits();
            if lower == f64::INFINITY || upper == f64::NEG_INFINITY {
                return Err(Error::input(format!(
                    "row {} would have to be infinite. Give it a finite limit.",
                    quoted(name)
                )));
            }
        }
        Ok(())
    }

    fn misshapen(side: Side) -> Error {
        Error::input(format!(
            "a line in {} holds a set's name, then one or two rows, each with a number.",
            side.heading()
        ))
    }

    pub fn finish(self, model: &mut Model, notes: &mut Vec<String>) {
        model.constraints.reserve_exact(self.constraint_count as usize);
        for row in &self.rows {
            match row.role {
                Role::Objective => {
                    model.objective_name = row.name.into();
                    model.offset = 0.0 - row.sides[Side::Rhs as usize].unwrap_or(0.0);
                }
                Role::Constraint(_) => {
                    let (lower, upper) = row.limits();
                    model.constraints.push(Constraint::new(row.name, lower, upper));
                }
                Role::Dropped => {}
            }
        }
        let mut dropped = self.rows.iter().filter(|row| row.role == Role::Dropped);
        if let Some(first) = dropped.next() {
            notes.push(format!(
                "dropped {} besides the objective {}, starting with {}.",
                counted(1 + dropped.count(), "N row"),
                quoted(&model.objective_name),
                quoted(first.name)
            ));
        }
        for side in [Side::Rhs, Side::Range] {
            if let Some(set) = self.sets[side as usize].ignored {
                notes.push(format!(
                    "only the first set in {} is used, not {}.",
                    side.heading(),
                    quoted(set)
                ));
            }
        }
    }
}
