//! The listing: the model as it was understood.

use super::fields::{FIELD, left};
use super::names::{self, LONGEST};
use super::numbers::datum;
use super::pages::Pages;
use crate::classic::form::Form;
use crate::model::{Member, Sense};

const TERMS_ON_A_LINE: usize = 4;

/// Without `has_rows` the model is incomplete, so that its constraints have no place in a matrix.
pub(in crate::classic) fn print(pages: &mut Pages, form: &Form, has_rows: bool) {
    let model = &form.model;
    let name = |variable| left(&names::of_member(form, Member::Variable(variable)), LONGEST);
    pages.section("LISTING", Vec::new());
    let sense = if model.sense == Sense::Maximize {
        "MAXIMIZE"
    } else {
        "MINIMIZE"
    };
    pages.line(&format!(
        "OBJECTIVE FUNCTION: {sense}    VARIABLES: {}",
        model.variables.len()
    ));
    pages.line("");
    let term = |variable: usize| {
        format!(
            "{:>5} {} {:>FIELD$}",
            variable + 1,
            name(variable),
            datum(model.variables[variable].cost)
        )
    };
    let terms: Vec<String> = (0..model.variables.len()).map(term).collect();
    for terms in terms.chunks(TERMS_ON_A_LINE) {
        pages.line(&terms.join(" "));
    }
    if form.order.is_empty() {
        return;
    }

    let [_, at_most, at_least, equal] = form.counts();
    pages.line("");
    pages.keep_together(4);
    pages.line(&format!(
        "CONSTRAINTS    LTE: {at_most}    GTE: {at_least}    EQU: {equal}    (N: multiplied by -1)"
    ));
    pages.line("");
    pages.line(&format!("  {}{:>5}", left("NAME", LONGEST), "ROW"));
    let mut positions = vec![0; form.order.len()];
    for (row, &constraint) in form.order.iter().enumerate() {
        positions[constraint] = row + 1;
    }
    let rows = form.rows();
    for (constraint, position) in positions.into_iter().enumerate() {
        let term = |(variable, value)| format!("  {:>FIELD$} {}", datum(value), name(variable));
        let mut terms: Vec<String> = rows.line(constraint).map(term).collect();
        terms.push(format!(
            "  {:>FIELD$} {}",
            form.relation(constraint).sign(),
            datum(form.rhs(constraint))
        ));
        let mark = if form.is_negated[constraint] { 'N' } else { ' ' };
        let own_name = left(&names::of_member(form, Member::Constraint(constraint)), LONGEST);
        let mut label = format!(
            "{mark} {own_name}{:>5}",
            if has_rows { position.to_string() } else { String::new() }
        );
        for terms in terms.chunks(TERMS_ON_A_LINE) {
            pages.line(&(left(&std::mem::take(&mut label), LONGEST + 7) + &terms.concat()));
        }
    }
}
