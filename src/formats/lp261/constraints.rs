//! The constraints, each a name, terms, a relation and a number.

use rustc_hash::FxHashSet;

use super::codes::{BAD_CONSTRAINT, DUPLICATE_NAME, ILLEGAL_NAME, OVERRUN, UNKNOWN_VARIABLE, WRONG_COUNT};
use super::declarations::{Count, is_declaration};
use super::objective::Objective;
use super::terms::{Parser, Term};
use super::tokens::{Class, Token, name_length};
use crate::base::error::Result;
use crate::formats::wording::{quoted, suggestion};
use crate::model::{Constraint, Relation, SparseMatrix, as_bound};

/// Reads to END: or the end of the text. `rows` gets a line for each constraint.
pub(super) fn read<'a>(
    parser: &mut Parser<'a>,
    objective: &Objective<'a>,
    declared: [Count; 3],
    constraints: &mut Vec<Constraint>,
    rows: &mut SparseMatrix,
) -> Result<()> {
    let mut reader = Reader {
        parser,
        objective,
        names: FxHashSet::default(),
        last_use: vec![None; objective.variables.len()],
        rows,
    };
    let mut counts = [0; 3];
    while !reader.parser.next.ends_model() {
        let name = reader.name()?;
        let relation = reader.left_side(name)?;
        let (lower, upper) = reader.right_side(relation)?;
        counts[relation as usize] += 1;
        constraints.push(Constraint::new(name.text, lower, upper));
        reader
            .parser
            .check_size(objective.variables.len() + constraints.len(), reader.rows.entry_count())?;
    }
    check_counts(parser, declared, counts)?;
    let beyond = parser.after(parser.next);
    if beyond.class != Class::EndOfText && !beyond.starts_line {
        parser.warn(beyond, "what follows END: is not read. Give END: a line of its own.");
    }
    Ok(())
}

struct Reader<'r, 'a> {
    parser: &'r mut Parser<'a>,
    objective: &'r Objective<'a>,
    names: FxHashSet<&'a str>,
    /// For each variable, the last constraint that held it.
    last_use: Vec<Option<usize>>,
    rows: &'r mut SparseMatrix,
}

impl<'a> Reader<'_, 'a> {
    fn name(&mut self) -> Result<Token<'a>> {
        let token = self.parser.advance();
        let fault = match token.class {
            Class::Name if token.text.eq_ignore_ascii_case("END") && self.parser.next.class == Class::EndOfText => {
                "has no constraint after it. Did you mean \"END:\"?"
            }
            Class::Name if self.names.insert(token.text) => return Ok(token),
            Class::Name => {
                let message = format!(
                    "{DUPLICATE_NAME} {} already names a constraint. Rename one.",
                    token.described()
                );
                return Err(self.parser.error(token, message));
            }
            Class::Keyword if is_declaration(token) => "is a declaration. Move it before FUNCTION:.",
            Class::Keyword => "ends in a colon, as only keywords do. Leave it out.",
            _ => "cannot start a constraint. Start each with a name, and the name with a letter.",
        };
        Err(self
            .parser
            .error(token, format!("{ILLEGAL_NAME} {} {fault}", token.described())))
    }

    /// Reads the terms and the relation.
    fn left_side(&mut self, name: Token) -> Result<Relation> {
        let first = self.parser.next;
        let row = Some(self.rows.line_count());
        let relation = loop {
            match self.parser.next.class {
                Class::Relation(relation) => break relation,
                _ if self.parser.next.ends_model() => {
                    let name_text = name.described();
                    let message =
                        format!("{BAD_CONSTRAINT}: constraint {name_text} must end with <=, >= or = and a number.");
                    return Err(self.parser.error(name, message));
                }
                _ => {}
            }
            let term = self.parser.term(&BAD_CONSTRAINT)?;
            let variable = self.variable(&term)?;
            if std::mem::replace(&mut self.last_use[variable], row) == row {
                let variable = term.name.described();
                let name = name.described();
                let message = format!("{DUPLICATE_NAME} {variable} is already in constraint {name}. Give it one term.");
                return Err(self.parser.error(term.name, message));
            }
            self.rows.push(variable, term.coefficient);
        };
        self.check_name_is_no_term(name, first)?;
        self.rows.end_line();
        self.parser.advance();
        Ok(relation)
    }

    /// If a constraint's name is forgotten, its first variable is taken for the name and drops out of the sum.
    fn check_name_is_no_term(&mut self, name: Token, first: Token) -> Result<()> {
        let row = Some(self.rows.line_count());
        let may_be_term = self
            .objective
            .positions
            .get(name.text)
            .is_some_and(|&variable| self.last_use[variable] != row);
        let is_empty = matches!(first.class, Class::Relation(_));
        if may_be_term && (is_empty || first.is_sign()) {
            let message = format!(
                "{ILLEGAL_NAME} {} is a variable. Put a name before it.",
                name.described()
            );
            return Err(self.parser.error(name, message));
        } else if is_empty {
            let message = format!(
                "{BAD_CONSTRAINT}: constraint {} has no variable before its relation.",
                name.described()
            );
            return Err(self.parser.error(first, message));
        } else if may_be_term {
            let message =
                "is a variable, but is read here as a constraint's name. If it is a term, put a name before it.";
            self.parser.warn(name, format!("{} {message}", name.described()));
        }
        Ok(())
    }

    fn variable(&self, term: &Term) -> Result<usize> {
        if let Some(number) = term.number
            && let Some(letter) = number.text.find(char::is_alphabetic)
            && let rest = &self.parser.source.text[number.offset + letter..]
            && let name = &rest[..name_length(rest)]
            && self.objective.positions.contains_key(name)
        {
            let message = format!(
                "{BAD_CONSTRAINT}: {} may be a number with an exponent, or hold the variable {}. \
                 Put a blank before the variable, or write the number out.",
                number.described(),
                quoted(name)
            );
            return Err(self.parser.error(number, message));
        }
        self.objective.positions.get(term.name.text).copied().ok_or_else(|| {
            let known = self.objective.variables.iter().map(|variable| variable.name.as_str());
            let hint = suggestion(term.name.text, known);
            let hint = hint.as_deref().unwrap_or(if term.name.starts_line {
                " If it names a new constraint, the one above lacks its relation or has text after its number."
            } else {
                " Add it there, with 0 if it has no cost, and count it in VAR:."
            });
            let name = term.name.described();
            self.parser.error(
                term.name,
                format!("{UNKNOWN_VARIABLE} {name} is not in the objective.{hint}"),
            )
        })
    }

    /// Reads the number, and returns the constraint's lower and upper limits.
    fn right_side(&mut self, relation: Relation) -> Result<(f64, f64)> {
        let parser = &mut *self.parser;
        let sign = parser.sign(&BAD_CONSTRAINT)?;
        let number = parser.number(&BAD_CONSTRAINT)?;
        let next = parser.next;
        let is_alone = |token: Token| {
            next.starts_line
                || next.ends_model()
                || (next.class == Class::Name && next.offset > token.end() && !parser.after(next).ends_model())
        };
        let Some((token, size)) = number.filter(|&(token, _)| is_alone(token)) else {
            let message = format!(
                "{BAD_CONSTRAINT}: the right-hand side must be one number, but {} comes here. Variables go on the left.",
                next.described()
            );
            return Err(parser.error(next, message));
        };
        if parser.comment_after(token).is_some_and(is_factor) {
            parser.warn(
                token,
                format!("the right-hand side is {}, since * starts a comment.", token.text),
            );
        }
        let [lower, upper] = relation.limits(as_bound(sign * size + 0.0));
        let (lower, upper) = (lower.unwrap_or(f64::NEG_INFINITY), upper.unwrap_or(f64::INFINITY));
        if lower == f64::INFINITY || upper == f64::NEG_INFINITY {
            let message = format!(
                "{BAD_CONSTRAINT}: {} counts as infinite, which no sum can reach.",
                token.described()
            );
            return Err(parser.error(token, message));
        }
        Ok((lower, upper))
    }
}

/// Whether a comment is just a number, as when `8 * 40` was meant as a product.
fn is_factor(comment: &str) -> bool {
    crate::formats::number::parse(comment.split(['\n', '*']).next().unwrap_or("").trim()).is_some()
}

fn check_counts(parser: &Parser, declared: [Count; 3], counts: [usize; 3]) -> Result<()> {
    let mut wrong = (0..3)
        .filter(|&relation| declared[relation].value != counts[relation])
        .peekable();
    let Some(&first) = wrong.peek() else { return Ok(()) };
    let mut faults: Vec<String> = wrong
        .map(|relation| {
            format!(
                "{}: {} declared, {} found.",
                WRONG_COUNT[relation], declared[relation].value, counts[relation]
            )
        })
        .collect();
    if counts[0] + counts[1] > declared[0].value.saturating_add(declared[1].value) {
        faults.push(format!(
            "{OVERRUN}: there are more inequalities than LTE: and GTE: together."
        ));
    }
    let message = format!("{} Correct the declaration, or the constraints.", faults.join(" "));
    Err(parser.source.error(declared[first].offset, message))
}
