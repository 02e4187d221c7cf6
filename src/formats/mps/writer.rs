//! Writes free MPS in the columns of fixed MPS, so that it is both wherever its names and numbers fit them.

use std::fmt::Write;

use super::section::Section;
use crate::formats::draft::{Draft, NameRules, is_range, one_side};
use crate::formats::number::spelled;
use crate::model::{Constraint, Kind, Model, Relation, Sense, Variable};

const NUMBER_WIDTH: usize = 12;

const NAMES: NameRules = NameRules {
    spell: |name| NameRules::ascii(name, "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"),
    // Some readers look for a heading, a comment or the name of a set in any field.
    is_reserved: |name| {
        name.starts_with(['$', '*', '\'']) || Section::named(name).is_some() || matches!(name, "RNG" | "BND" | "MARKER")
    },
    may_share: true,
    is_marked: None,
};

pub(in crate::formats) fn write(draft: &mut Draft) -> String {
    draft.drop_free_rows();
    draft.slacks_as_variables();
    // Half of the readers give a constant in the RHS section one sign, and half the other.
    draft.constant_as_variable();
    draft.split_rows(|constraint| constraint.lower > constraint.upper);
    draft.round_integer_bounds();
    draft.uncross_bounds();
    draft.rename(&NAMES);

    let model = &draft.model;
    let mut cards = Cards::default();
    cards.heading(format!("NAME          {}", model.title).trim_end());
    if model.sense == Sense::Maximize {
        cards.heading("OBJSENSE\n    MAX");
        draft
            .notes
            .push("the model is maximised, which takes an OBJSENSE section. GLPK and CBC do not obey one.".into());
    }
    let sides: Vec<_> = model.constraints.iter().map(Sides::of).collect();
    let rows = || model.constraints.iter().map(|constraint| &*constraint.name).zip(&sides);
    cards.heading("ROWS");
    cards.card("N", &model.objective_name, "", None);
    for (name, sides) in rows() {
        cards.card(sides.letter, name, "", None);
    }
    columns(&mut cards, draft);
    cards.heading("RHS");
    for (name, sides) in rows().filter(|(_, sides)| sides.rhs != 0.0) {
        cards.card("", "RHS", name, Some(sides.rhs));
    }
    cards.section("RANGES");
    for (name, sides) in rows().filter(|(_, sides)| sides.range.is_some()) {
        cards.card("", "RNG", name, sides.range);
    }
    cards.section("BOUNDS");
    for variable in model.variables.iter() {
        bounds(&mut cards, variable);
    }
    cards.section("SOS");
    sets(&mut cards, model);
    cards.heading("ENDATA");
    cards.text
}

#[derive(Default)]
struct Cards {
    text: String,
    /// The heading of a section that has no line yet, and is left out if it gets none.
    waiting: Option<&'static str>,
}

impl Cards {
    fn heading(&mut self, heading: &str) {
        self.waiting = None;
        self.text.extend([heading, "\n"]);
    }

    fn section(&mut self, heading: &'static str) {
        self.waiting = Some(heading);
    }

    fn card(&mut self, code: &str, first: &str, second: &str, number: Option<f64>) {
        if let Some(heading) = self.waiting {
            self.heading(heading);
        }
        let number = number.map(compact).unwrap_or_default();
        write!(self.text, " {code:2} {first:8}  {second:8}  {number}").unwrap_or_default();
        self.text.truncate(self.text.trim_end().len());
        self.text.push('\n');
    }

    fn marker(&mut self, word: &str) {
        self.text
            .extend(["    MARKER    'MARKER'                 ", word, "\n"]);
    }
}

/// The exact number, in a spelling that fits a fixed field if any does.
fn compact(value: f64) -> String {
    let usual = spelled(value);
    if usual.len() <= NUMBER_WIDTH {
        return usual;
    }
    let plain = value.to_string();
    let bare = if value.abs() < 1.0 {
        plain.replacen("0.", ".", 1)
    } else {
        plain
    };
    [bare, format!("{value:e}")]
        .into_iter()
        .find(|text| text.len() <= NUMBER_WIDTH)
        .unwrap_or(usual)
}

/// A constraint as ROWS, RHS and RANGES state it.
struct Sides {
    letter: &'static str,
    rhs: f64,
    range: Option<f64>,
}

impl Sides {
    fn of(constraint: &Constraint) -> Self {
        if is_range(constraint) {
            return Self::of_range(constraint.lower, constraint.upper);
        }
        let (relation, rhs) = one_side(constraint);
        let letter = match relation {
            Relation::AtMost => "L",
            Relation::AtLeast => "G",
            Relation::Equal => "E",
        };
        Self {
            letter,
            rhs,
            range: None,
        }
    }

    /// A reader finds one side by adding the width to the other. The shortest numbers that give it exactly are best.
    /// Failing those, the smaller side is stated, and the larger is off by at most its last bit or two.
    fn of_range(lower: f64, upper: f64) -> Self {
        let width = upper - lower;
        let from_lower = |width| Self {
            letter: "G",
            rhs: lower,
            range: Some(width),
        };
        let from_upper = |width| Self {
            letter: "L",
            rhs: upper,
            range: Some(width),
        };
        let rounded = (0..=16).filter_map(|decimals| format!("{width:.decimals$e}").parse::<f64>().ok());
        let exact = rounded.flat_map(|width| {
            [
                (lower + width == upper).then(|| from_lower(width)),
                (upper - width == lower).then(|| from_upper(width)),
            ]
        });
        let length = |sides: &Self| {
            compact(sides.rhs)
                .len()
                .max(sides.range.map_or(0, |width| compact(width).len()))
        };
        exact
            .flatten()
            .min_by_key(length)
            .unwrap_or(if lower.abs() <= upper.abs() {
                from_lower(width)
            } else {
                from_upper(width)
            })
    }
}

fn columns(cards: &mut Cards, draft: &Draft) {
    let model = &draft.model;
    let matrix = draft.columns();
    let mut is_marked = false;
    cards.heading("COLUMNS");
    for (column, variable) in model.variables.iter().enumerate() {
        if is_marked != (variable.kind == Kind::Integer) {
            is_marked = !is_marked;
            cards.marker(if is_marked { "'INTORG'" } else { "'INTEND'" });
        }
        if variable.cost != 0.0 || matrix.line_len(column) == 0 {
            cards.card("", &variable.name, &model.objective_name, Some(variable.cost));
        }
        for (row, value) in matrix.line(column) {
            cards.card("", &variable.name, &model.constraints[row].name, Some(value));
        }
    }
    if is_marked {
        cards.marker("'INTEND'");
    }
}

/// An integer column always states its upper bound, since readers differ on the default.
fn bounds(
    cards: &mut Cards,
    &Variable {
        ref name,
        lower,
        upper,
        kind,
        ..
    }: &Variable,
) {
    let mut bound = |code, value| cards.card(code, "BND", name, value);
    match (lower, upper) {
        (f64::NEG_INFINITY, f64::INFINITY) if !kind.is_semi() => return bound("FR", None),
        _ if lower == upper && !kind.is_semi() => return bound("FX", Some(lower)),
        (f64::NEG_INFINITY, _) => bound("MI", None),
        (0.0, _) => {}
        _ => bound("LO", Some(lower)),
    }
    // In an SC or SI bound, 0 stands for no limit.
    if upper.is_finite() && (!kind.is_semi() || upper == 0.0) {
        bound("UP", Some(upper));
    }
    match kind {
        Kind::Integer if upper.is_infinite() => bound("PL", None),
        Kind::SemiContinuous => bound("SC", Some(upper)),
        Kind::SemiInteger => bound("SI", Some(upper)),
        Kind::Continuous | Kind::Integer => {}
    }
}

fn sets(cards: &mut Cards, model: &Model) {
    for (set, priority) in model.sets.iter().zip(1u32..) {
        cards.card(
            &format!("S{}", set.kind.number()),
            "SOS",
            &set.name,
            Some(priority.into()),
        );
        for &(variable, weight) in &set.members {
            cards.card("", &set.name, &model.variables[variable].name, Some(weight));
        }
    }
}
