//! What a text such as `rhs:wood` or `B7` stands for.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::scenario_table::Likeness;
use super::series::Target;
use crate::analysis::{Limit, Side};
use crate::base::error::Result;
use crate::base::memory;
use crate::base::memory::needs;
use crate::model::Member;
use crate::problem::{Problem, checks};
use crate::workbook::address::Place;

const FORMS: &str = "rhs:NAME, cost:NAME, lower:NAME, upper:NAME";

/// The variables or the constraints that each spelling means.
type Index = FxHashMap<String, Vec<usize>>;

/// Finds members by name, then by cell, then by name in any case and spacing. Each index is made when it is needed.
pub(crate) struct Directory<'a> {
    problem: &'a Problem,
    /// For variables and for constraints.
    indices: [[OnceCell<Index>; 3]; 2],
}

fn folded(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The word before the first colon, in lower case, and what follows it.
pub(crate) fn split_key(text: &str) -> Option<(String, &str)> {
    text.split_once(':')
        .map(|(key, name)| (key.trim().to_lowercase(), name.trim()))
}

impl<'a> Directory<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            indices: Default::default(),
        }
    }

    pub fn variable(&self, name: &str) -> Result<usize> {
        self.one(name, false)
    }

    pub fn constraint(&self, name: &str) -> Result<usize> {
        self.one(name, true)
    }

    pub fn likeness(&self, text: &str) -> Likeness {
        match split_key(text) {
            Some((key, _)) if ["rhs", "cost", "lower", "upper"].contains(&key.as_str()) => Likeness::Certain,
            // A search that fails is left for `target` to report.
            _ if self
                .problem
                .inputs()
                .is_some_and(|inputs| inputs.find(text) != Ok(None)) =>
            {
                Likeness::Cell
            }
            _ => Likeness::None,
        }
    }

    pub fn target(&self, text: &str) -> Result<Target> {
        let (key, name) = split_key(text).unwrap_or_default();
        let target = match key.as_str() {
            "cost" => Target::Cost(self.variable(name)?),
            "rhs" => Target::Rhs(self.constraint(name)?),
            "lower" => Target::Limit(Limit {
                member: self.limited(name)?,
                side: Side::Lower,
            }),
            "upper" => Target::Limit(Limit {
                member: self.limited(name)?,
                side: Side::Upper,
            }),
            _ => Target::Cell(self.cell(text)?),
        };
        self.problem.check_target(target).map(|()| target)
    }

    fn cell(&self, text: &str) -> Result<Place> {
        let cell = self.problem.inputs().map_or(Ok(None), |inputs| inputs.find(text))?;
        cell.ok_or_else(|| {
            let is_member = |is_row| !self.all(text.trim(), is_row).is_empty();
            let advice = match self.problem.inputs() {
                _ if is_member(true) => format!("For that constraint, write rhs:{text}"),
                _ if is_member(false) => format!("For that variable, write cost:{text}, lower:{text} or upper:{text}"),
                Some(_) => format!("Write {FORMS}, one cell such as B7 or Data!B7, or its defined name"),
                None => format!("Write one of {FORMS}. Only a model made of formulas has input cells"),
            };
            checks::refusal(format!("\"{text}\" does not say what changes. {advice}"))
        })
    }

    /// A variable, or else a constraint. Where both have the name, `rhs:` before it means the constraint.
    fn limited(&self, name: &str) -> Result<Member> {
        let found = |is_row| (0..3).find(|&way| self.by(way, name, is_row).is_some()).unwrap_or(3);
        match split_key(name) {
            _ if found(true) < found(false) => self.constraint(name).map(Member::Constraint),
            Some((key, row)) if key == "rhs" && found(false) == 3 => self.constraint(row).map(Member::Constraint),
            _ => self.variable(name).map(Member::Variable),
        }
    }

    fn members(&self, is_row: bool) -> impl Iterator<Item = Member> + use<> {
        let count = if is_row {
            self.problem.constraint_count()
        } else {
            self.problem.variable_count()
        };
        (0..count).map(if is_row { Member::Constraint } else { Member::Variable })
    }

    fn by(&self, way: usize, name: &str, is_row: bool) -> Option<&[usize]> {
        let problem = self.problem;
        let spellings = |member| match (way, problem.origin()) {
            (0, _) => vec![problem.label(member).to_owned()],
            (1, None) => Vec::new(),
            (1, Some(origin)) => {
                let mut cells: Vec<_> = origin
                    .cell(member)
                    .into_iter()
                    .chain(origin.short_cell(member))
                    .collect();
                cells.dedup();
                cells
                    .iter()
                    .map(|cell| cell.to_lowercase().replace(['$', '\''], ""))
                    .collect()
            }
            _ => vec![folded(problem.label(member))],
        };
        let index = self.indices[usize::from(is_row)][way].get_or_init(|| {
            let mut index = Index::default();
            for (position, member) in self.members(is_row).enumerate() {
                memory::claim_step(problem.label(member).len() + 128, needs::each(index.len(), 128));
                for spelling in spellings(member) {
                    index.entry(spelling).or_default().push(position);
                }
            }
            index
        });
        let spelling = match way {
            0 => name.to_owned(),
            1 => name.to_lowercase().replace(['$', '\''], ""),
            _ => folded(name),
        };
        index.get(&spelling).map(Vec::as_slice)
    }

    fn all(&self, name: &str, is_row: bool) -> &[usize] {
        (0..3).find_map(|way| self.by(way, name, is_row)).unwrap_or_default()
    }

    fn one(&self, name: &str, is_row: bool) -> Result<usize> {
        let noun = if is_row { "constraint" } else { "variable" };
        match *self.all(name, is_row) {
            [index] => Ok(index),
            [] => {
                let wanted = folded(name);
                let likeness = |label: &str| {
                    // A cell's label is made of two texts, of which a person may give one.
                    let label = folded(label);
                    let is_part = format!(" {label} ").contains(&format!(" {wanted} "));
                    strsim::normalized_levenshtein(&label, &wanted) + if is_part { 0.5 } else { 0.0 }
                };
                let labels = self.members(is_row).map(|member| self.problem.label(member));
                let hint = labels
                    .filter(|label| likeness(label) >= 0.5)
                    .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
                    .map(|label| format!(". Did you mean \"{label}\"?"));
                Err(checks::refusal(format!(
                    "the model has no {noun} \"{name}\"{}",
                    hint.unwrap_or_default()
                )))
            }
            ref many => Err(checks::refusal(format!(
                "\"{name}\" means {} {noun}s. Give each a name of its own",
                many.len()
            ))),
        }
    }
}

impl Problem {
    pub(crate) fn label(&self, member: Member) -> &str {
        self.model().name_of(member)
    }

    /// The name of a target's member, or its cell.
    pub(crate) fn name_of(&self, target: Target) -> String {
        match (target, self.inputs()) {
            (Target::Cell(place), Some(inputs)) => inputs.name(place),
            _ => target
                .member()
                .map(|member| self.label(member).to_owned())
                .unwrap_or_default(),
        }
    }

    pub(crate) fn check_target(&self, target: Target) -> Result<()> {
        match target.member() {
            Some(Member::Variable(column)) => _ = self.variable(column)?,
            Some(Member::Constraint(row)) => _ = self.constraint(row)?,
            None => {}
        }
        let objection = match (target, self.inputs()) {
            (Target::Rhs(row), _) => {
                let row = self.model().constraint(row);
                let (name, lower, upper) = (row.name, row.lower, row.upper);
                (!row.has_one_rhs()).then(|| {
                    format!(
                        "{name} runs from {lower} to {upper}, so it has no one right-hand side. \
                         Name a side: lower:{name} or upper:{name}"
                    )
                })
            }
            (Target::Cell(_), Some(_)) if self.is_edited() => Some(
                "the model has been changed since it was read, so its cells no longer state it. Load it again to \
                 change an input cell"
                    .to_owned(),
            ),
            (Target::Cell(place), Some(inputs)) if place.sheet < inputs.workbook.sheets.len() => {
                inputs.objection(place)
            }
            (Target::Cell(_), _) => Some("the input cell is that of another model".to_owned()),
            _ => None,
        };
        objection.map_or(Ok(()), |objection| Err(checks::refusal(objection)))
    }
}
