//! Writes the part of the format on which CPLEX, HiGHS and GLPK agree.

use super::headings::is_heading_word;
use crate::formats::draft::{Draft, NameRules, is_range, one_side};
use crate::formats::lines::Lines;
use crate::formats::number::spelled;
use crate::model::{Kind, Model, Sense, Variable};

const NAMES: NameRules = NameRules {
    spell: |name| NameRules::ascii(&name.replace('[', "(").replace(']', ")"), "_.,()#$%&@!?'{}~"),
    // HiGHS takes whatever starts with inf or nan for a number.
    is_reserved: |name| {
        let name = name.to_ascii_lowercase();
        !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || name.starts_with("inf")
            || name.starts_with("nan")
            || name == "free"
            || is_heading_word(&name)
    },
    may_share: true,
    is_marked: None,
};

pub(in crate::formats) fn write(draft: &mut Draft) -> String {
    draft.drop_free_rows();
    draft.slacks_as_variables();
    draft.constant_as_variable();
    draft.split_rows(is_range);
    draft.round_integer_bounds();
    draft.uncross_bounds();
    draft.ensure_constraint();
    draft.rename(&NAMES);

    let model = &draft.model;
    let mut lines = Lines::new(spelled);
    if !model.title.is_empty() {
        lines.line(format!("\\ Problem name: {}", model.title));
    }
    lines.line(if model.sense == Sense::Maximize {
        "Maximize"
    } else {
        "Minimize"
    });
    lines.line(format!(" {}:", model.objective_name));
    lines.objective(&model.variables);
    lines.line("Subject To");
    for (constraint, terms) in model.constraints.iter().zip(&draft.rows) {
        let (relation, rhs) = one_side(constraint);
        lines.line(format!(" {}:", constraint.name));
        lines.sum(&model.variables, terms);
        lines.word(format!("{} {}", relation.sign(), spelled(rhs)));
    }
    section(&mut lines, "Bounds", model.variables.iter().filter_map(bound));
    let names = |test: fn(&Variable) -> bool| model.variables.iter().filter(move |v| test(v)).map(|v| v.name.clone());
    section(
        &mut lines,
        "Generals",
        names(|variable| variable.kind.is_integer() && !is_binary(variable)),
    );
    section(&mut lines, "Binaries", names(is_binary));
    section(&mut lines, "Semi-Continuous", names(|variable| variable.kind.is_semi()));
    sets(&mut lines, model);
    lines.line("End");
    lines.finish()
}

fn section(lines: &mut Lines, heading: &str, statements: impl Iterator<Item = String>) {
    for (position, statement) in statements.enumerate() {
        if position == 0 {
            lines.line(heading);
        }
        lines.line(format!(" {statement}"));
    }
}

fn is_binary(variable: &Variable) -> bool {
    (variable.kind, variable.lower, variable.upper) == (Kind::Integer, 0.0, 1.0)
}

fn bound(variable: &Variable) -> Option<String> {
    let Variable { name, lower, upper, .. } = variable;
    Some(match (*lower, *upper) {
        _ if is_binary(variable) => return None,
        (0.0, f64::INFINITY) => return None,
        (f64::NEG_INFINITY, f64::INFINITY) => format!("{name} free"),
        (lower, f64::INFINITY) => format!("{name} >= {}", spelled(lower)),
        (f64::NEG_INFINITY, upper) => format!("-inf <= {name} <= {}", spelled(upper)),
        (lower, upper) if lower == upper => format!("{name} = {}", spelled(lower)),
        (lower, upper) => format!("{} <= {name} <= {}", spelled(lower), spelled(upper)),
    })
}

fn sets(lines: &mut Lines, model: &Model) {
    if !model.sets.is_empty() {
        lines.line("SOS");
    }
    for set in &model.sets {
        lines.line(format!(" {}: S{}::", set.name, set.kind.number()));
        for &(variable, weight) in &set.members {
            lines.word(format!("{}:{}", model.variables[variable].name, spelled(weight)));
        }
    }
}
