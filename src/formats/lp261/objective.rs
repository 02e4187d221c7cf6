//! The objective, which names every variable.

use rustc_hash::FxHashMap;

use super::codes::{BAD_OBJECTIVE, DUPLICATE_VARIABLE, UNKNOWN_VARIABLE};
use super::declarations::Count;
use super::terms::Parser;
use super::tokens::{Class, Token};
use crate::base::error::Result;
use crate::formats::wording::counted;
use crate::model::Variable;

#[derive(Default)]
pub(super) struct Objective<'a> {
    pub variables: Vec<Variable>,
    pub positions: FxHashMap<&'a str, usize>,
}

/// Reads as many terms as VAR: declares. Only that count ends the objective, so a wrong one is looked for with care.
pub(super) fn read<'a>(parser: &mut Parser<'a>, declared: Count, objective: &mut Objective<'a>) -> Result<()> {
    let declaration = counted(declared.value, "variable");
    for position in 0..declared.value {
        let number = position + 1;
        if parser.next.ends_model() || starts_constraint(parser) {
            let message = format!(
                "{UNKNOWN_VARIABLE} #{number}: VAR: declares {declaration}, but the objective has {position} before {}. \
                 Correct the count, or add the missing variables, with 0 if they have no cost.",
                parser.next.described()
            );
            return Err(parser.error(parser.next, message));
        }
        let term = parser.term(&format_args!("{BAD_OBJECTIVE} #{number}"))?;
        if objective.positions.insert(term.name.text, position).is_some() {
            let name = term.name.described();
            let message =
                format!("{DUPLICATE_VARIABLE} #{number} {name} is already in the objective. Give it one term.");
            return Err(parser.error(term.name, message));
        }
        objective
            .variables
            .push(Variable::new(term.name.text, term.coefficient + 0.0));
        parser.check_size(number, 0)?;
    }
    if goes_on(parser) {
        let message = format!(
            "{UNKNOWN_VARIABLE} #{}: VAR: declares {declaration}, but the objective goes on. \
             Correct the count, or remove the term. The objective cannot hold a constant.",
            declared.value + 1
        );
        return Err(parser.error(parser.next, message));
    }
    Ok(())
}

/// Whether a relation follows on the token's line.
fn shares_line_with_relation(parser: &Parser, token: Token) -> bool {
    std::iter::successors(Some(parser.after(token)), |&token| Some(parser.after(token)))
        .take_while(|token| !token.starts_line && token.class != Class::EndOfText)
        .any(|token| matches!(token.class, Class::Relation(_)))
}

fn starts_constraint(parser: &Parser) -> bool {
    parser.next.class == Class::Name && parser.next.starts_line && shares_line_with_relation(parser, parser.next)
}

/// Whether the next tokens are another term rather than the start of a constraint.
fn goes_on(parser: &Parser) -> bool {
    let token = parser.next;
    match token.class {
        Class::Name => !token.starts_line && !shares_line_with_relation(parser, token),
        Class::Plus | Class::Minus | Class::Number => !token.starts_line || !shares_line_with_relation(parser, token),
        _ => false,
    }
}
