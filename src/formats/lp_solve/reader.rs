//! The objective, and the relations that are constraints or bounds.

use super::declarations::Declarations;
use crate::base::error::Result;
use crate::formats::algebra::{Builder, Class, Cursor, Dialect, Limits, Token};
use crate::formats::signs::direction;
use crate::formats::source::{Source, place_in_file};
use crate::model::{Loaded, Relation, Sense, as_bound, net};

/// Reads an lp_solve LP text. Messages call it `file`.
pub(in crate::formats) fn read(text: &str, file: &str) -> Result<Loaded> {
    let place = place_in_file(text, file);
    let cursor = Cursor::new(Source { text, place: &place }, Dialect::LpSolve);
    let mut reader = Reader {
        cursor,
        builder: Builder::default(),
    };
    let mut declarations = Declarations::default();
    reader.objective()?;
    while reader.cursor.next.class != Class::EndOfText {
        if !reader.cursor.take(";") && !declarations.read(&mut reader.cursor, &mut reader.builder)? {
            reader.relation()?;
        }
    }
    let Reader { mut cursor, builder } = reader;
    Ok(Loaded::new(builder.finish(&mut cursor, 'R'), cursor.warnings))
}

/// What stands on one side of a relation, apart from the coefficients.
#[derive(Default)]
struct Side<'a> {
    constant: f64,
    is_empty: bool,
    /// The terms with a variable, and the last variable.
    variable_count: usize,
    name: Option<Token<'a>>,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    builder: Builder<'a>,
}

impl<'a> Reader<'a> {
    fn objective(&mut self) -> Result<()> {
        let start = self.cursor.next;
        self.builder.model.sense = match self.cursor.label() {
            Some(label) => direction(label.text).ok_or_else(|| {
                let message = "the first statement is the objective, which starts with max: or min:. It may be empty: \"min: ;\".";
                self.cursor.error(label, message)
            })?,
            None => {
                let remark = "starts an objective without max: or min:. It is maximised, but programs differ: add one.";
                self.cursor.warn(start, remark);
                Sense::Maximize
            }
        };
        let constant = self.side(1.0)?.constant;
        self.end_statement("a term or the semicolon that ends the objective")?;
        self.builder.end_objective(&self.cursor, start, constant)
    }

    fn end_statement(&mut self, expected: &str) -> Result<()> {
        if self.cursor.take(";") {
            Ok(())
        } else {
            Err(self.cursor.expected(expected))
        }
    }

    /// Reads terms, and adds them to the builder's sum times `factor`.
    fn side(&mut self, factor: f64) -> Result<Side<'a>> {
        let mut side = Side {
            is_empty: true,
            ..Side::default()
        };
        loop {
            let start = self.cursor.next;
            let sign = match self.cursor.sign() {
                Some(sign) if self.cursor.next.is_infinity() => {
                    self.cursor.advance();
                    (side.constant, side.is_empty) = (side.constant + sign * f64::INFINITY, false);
                    continue;
                }
                Some(sign) => sign,
                None if !matches!(start.class, Class::Name | Class::Number) => return Ok(side),
                None if side.is_empty => 1.0,
                None if self.cursor.after(start).text == ":" => return Err(self.cursor.expected("a semicolon")),
                None => {
                    self.cursor.warn(
                        start,
                        "has no sign before it, and is added. Check for a missing sign or semicolon.",
                    );
                    1.0
                }
            };
            side.is_empty = false;
            match self
                .cursor
                .term(|cursor| cursor.next.starts_line && cursor.after(cursor.next).text == ":")?
            {
                (size, None) => side.constant = net(side.constant, sign * size),
                (size, Some(name)) => {
                    self.builder.add_term(&self.cursor, name, factor * sign * size)?;
                    (side.variable_count, side.name) = (side.variable_count + 1, Some(name));
                }
            }
        }
    }

    fn filled_side(&mut self, factor: f64) -> Result<Side<'a>> {
        let side = self.side(factor)?;
        if side.is_empty {
            Err(self.cursor.expected("a number or a variable"))
        } else {
            Ok(side)
        }
    }

    /// Reads `[name:] side relation side [relation side];`.
    fn relation(&mut self) -> Result<()> {
        let start = self.cursor.next;
        let label = self.cursor.label();
        let left = self.side(1.0)?;
        let relation = self
            .cursor
            .relation()
            .ok_or_else(|| self.cursor.expected("a term or a relation"))?;
        // The sum is the left side less the right, unless only the right has variables.
        let is_flipped = left.variable_count == 0;
        let right = self.filled_side(if is_flipped { 1.0 } else { -1.0 })?;
        if left.is_empty {
            return self.second_side(start, label, relation, &right);
        }
        let mut limits = if is_flipped {
            relation.flipped().limits(net(left.constant, -right.constant))
        } else {
            relation.limits(net(right.constant, -left.constant))
        };
        let token = self.cursor.next;
        if let Some(second) = self.cursor.relation() {
            let last = self.filled_side(1.0)?;
            if second != relation || relation == Relation::Equal || !is_flipped || last.variable_count > 0 {
                let message =
                    "a range is written as -5 <= x + y <= 8. If this is another constraint, a semicolon is missing.";
                return Err(self.cursor.error(token, message));
            }
            let [lower, upper] = second.limits(net(last.constant, -right.constant));
            limits = [limits[0].or(lower), limits[1].or(upper)];
        }
        self.end_statement("a term or a semicolon")?;
        let limits = limits.map(|limit| limit.map(|limit| as_bound(limit + 0.0)));
        let terms = self.builder.take_terms();
        match (label, left.name.or(right.name)) {
            (None, Some(name)) if left.variable_count + right.variable_count == 1 => self.bound(name, terms[0], limits),
            _ => self
                .builder
                .add_constraint(&mut self.cursor, (label, start), terms, limits),
        }
    }

    /// Finishes `name: >= 2;`, which limits a constraint above on its other side.
    fn second_side(&mut self, start: Token, label: Option<Token>, relation: Relation, right: &Side) -> Result<()> {
        let limits = relation.limits(as_bound(right.constant));
        let is_open = |&index: &usize| {
            let constraint = &self.builder.model.constraints[index];
            limits
                .iter()
                .zip([constraint.lower, constraint.upper])
                .all(|(new, old)| new.is_none() || old.is_infinite())
        };
        let constraint = label
            .and_then(|label| self.builder.find_constraint(label.text))
            .filter(is_open);
        let (Some(constraint), 0) = (constraint, right.variable_count) else {
            let message = "a relation with nothing on its left gives a number to the open side of a constraint above \
                           that has the same name.";
            return Err(self.cursor.error(start, message));
        };
        self.end_statement("a semicolon")?;
        self.builder.set_limits(&self.cursor, start, constraint, limits)
    }

    /// Applies `lower <= coefficient * variable <= upper`. Bounds that are stated twice both hold.
    fn bound(&mut self, name: Token<'a>, (variable, coefficient): (usize, f64), mut limits: Limits) -> Result<()> {
        if coefficient == 0.0 {
            let message = format!(
                "{} has the coefficient 0 in a bound. Give the statement a name.",
                name.described()
            );
            return Err(self.cursor.error(name, message));
        } else if coefficient < 0.0 {
            limits.reverse();
        }
        let mut limits = limits.map(|limit| limit.map(|limit| as_bound(limit / coefficient + 0.0)));
        let tighter: [fn(f64, f64) -> f64; 2] = [f64::max, f64::min];
        for ((new, old), tighter) in limits.iter_mut().zip(self.builder.bounds[variable]).zip(tighter) {
            if let (Some(new), Some(old)) = (new, old)
                && !new.is_nan()
                && tighter(*new, old) != *new
            {
                self.cursor.warn(
                    name,
                    "already has a tighter bound, which stands. Programs differ: keep one.",
                );
                *new = old;
            }
        }
        self.builder.set_bounds(&self.cursor, name, limits)
    }
}
