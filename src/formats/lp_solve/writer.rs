//! Writes statements whose meaning does not rest on a default or on the build of lp_solve.

use super::declarations::is_keyword;
use crate::formats::draft::{Draft, NameRules, is_range, one_side};
use crate::formats::lines::Lines;
use crate::formats::number::spelled;
use crate::model::{Model, OrderedSet, Sense, Variable};

const NAMES: NameRules = NameRules {
    spell: |name| NameRules::ascii(&name.replace('(', "[").replace(')', "]"), "_.[]{}&#$%~'@"),
    is_reserved: |name| {
        let name = name.to_ascii_lowercase();
        !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || is_keyword(&name)
            || name.trim_end_matches(|c: char| c.is_ascii_digit()) == "sos"
            || [
                "inf", "infinity", "max", "maximize", "maximise", "min", "minimize", "minimise",
            ]
            .contains(&&*name)
    },
    may_share: true,
    is_marked: None,
};

pub(in crate::formats) fn write(draft: &mut Draft) -> String {
    draft.slacks_as_variables();
    draft.split_rows(|constraint| constraint.lower > constraint.upper);
    draft.round_integer_bounds();
    draft.uncross_bounds();
    draft.rename(&NAMES);

    let model = &draft.model;
    let mut lines = Lines::new(spelled);
    if !model.title.is_empty() {
        lines.line(format!("/* {} */", model.title.replace('/', "|")));
    }
    lines.line(if model.sense == Sense::Maximize { "max:" } else { "min:" });
    lines.objective(&model.variables);
    if model.offset != 0.0 {
        lines.word(format!(
            "{} {}",
            if model.offset < 0.0 { '-' } else { '+' },
            spelled(model.offset.abs())
        ));
    }
    lines.attach(";\n");
    // Every constraint has a name, or one with a single variable would be a bound.
    for (constraint, terms) in model.constraints.iter().zip(&draft.rows) {
        lines.line(format!("{}:", constraint.name));
        let (relation, rhs) = one_side(constraint);
        let (sign, rhs) = if is_range(constraint) {
            lines.word(format!("{} <=", spelled(constraint.lower)));
            ("<=", constraint.upper)
        } else {
            (relation.sign(), rhs)
        };
        lines.sum(&model.variables, terms);
        lines.word(format!("{sign} {};", spelled(rhs)));
    }
    for bound in model.variables.iter().filter_map(bound) {
        lines.line(bound);
    }
    declare(&mut lines, "int", model, |variable| variable.kind.is_integer());
    declare(&mut lines, "sec", model, |variable| variable.kind.is_semi());
    for members in model.sets.iter() {
        set(&mut lines, model, members);
    }
    lines.finish()
}

fn bound(Variable { name, lower, upper, .. }: &Variable) -> Option<String> {
    match (*lower, *upper) {
        (0.0, f64::INFINITY) => None,
        (lower, f64::INFINITY) => Some(format!("{name} >= {};", spelled(lower))),
        (0.0, upper) => Some(format!("{name} <= {};", spelled(upper))),
        (lower, upper) => Some(format!("{} <= {name} <= {};", spelled(lower), spelled(upper))),
    }
}

fn declare(lines: &mut Lines, keyword: &str, model: &Model, is_listed: fn(&Variable) -> bool) {
    let names: Vec<_> = model
        .variables
        .iter()
        .filter(|v| is_listed(v))
        .map(|v| v.name.clone())
        .collect();
    if !names.is_empty() {
        lines.line(keyword);
        list(lines, &names);
    }
}

/// A weight cannot have a sign here. Only the order matters, so positions then stand in.
fn set(lines: &mut Lines, model: &Model, set: &OrderedSet) {
    let has_negative = set.members.iter().any(|&(_, weight)| weight < 0.0);
    let members = set.members.iter().zip(1u32..).map(|(&(variable, weight), position)| {
        format!(
            "{}:{}",
            model.variables[variable].name,
            spelled(if has_negative { position.into() } else { weight })
        )
    });
    lines.line(format!("sos{}", set.kind.number()));
    lines.line(format!("{}:", set.name));
    list(lines, &members.collect::<Vec<_>>());
}

fn list(lines: &mut Lines, items: &[String]) {
    for (position, item) in items.iter().enumerate() {
        lines.word(item);
        lines.attach(if position + 1 < items.len() { "," } else { ";" });
    }
}
