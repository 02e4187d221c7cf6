//! A summary or the solution, in columns.

use super::fields::{FIELD, left, right};
use super::names;
use super::numbers::result;
use super::pages::Pages;
use crate::classic::form::Form;
use crate::classic::summaries::{NO_LIMIT, SummaryCell, SummaryTable};

/// The one narrow column, which lets the constraint summary fit the page.
const TYPE_WIDTH: usize = 7;

pub(in crate::classic) fn print(pages: &mut Pages, form: &Form, table: &SummaryTable) {
    let join = |fields: &mut dyn Iterator<Item = String>| -> String {
        let place = |(index, field): (usize, String)| match table.headings[index] {
            _ if index == 0 => left(&field, FIELD),
            [_, "TYPE"] => right(&field, TYPE_WIDTH),
            _ => right(&field, FIELD + 1),
        };
        fields.enumerate().map(place).collect()
    };
    let [upper, lower] = [0, 1].map(|line| join(&mut table.headings.iter().map(|heading| heading[line].to_owned())));
    let rule = "-".repeat(lower.len());
    pages.section(table.title, vec![upper, lower, rule]);
    let spell = |entry: &SummaryCell| match *entry {
        SummaryCell::Blank => String::new(),
        SummaryCell::Word(word) => word.to_owned(),
        SummaryCell::Column(column) => names::of_column(form, column),
        SummaryCell::Member(member) => names::of_member(form, member),
        SummaryCell::Number(value) if value.is_infinite() => NO_LIMIT.to_owned(),
        SummaryCell::Number(value) => result(value),
    };
    for row in table.rows.iter() {
        pages.line(&join(&mut row.iter().map(spell)));
    }
}
