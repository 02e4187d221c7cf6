//! An explanation as tables and sentences.

use super::data::ReportData;
use super::listing::Extent;
use super::table::{Align, Cell, Column, Subject, Table};
use super::{digits, wording};
use crate::analysis::{Explanation, Limit, Optima, Prices, Side, differ};
use crate::import::cells::Origin;
use crate::model::{Member, UserModel};

/// The rows of a table that a terminal shows.
const BRIEF_ROWS: usize = 40;
/// A sentence spells out this many changes.
const MAX_CHANGES: usize = 3;

pub(super) type Heading = (&'static str, Align);

const NAME: Heading = ("Name", Align::Left);
const CELL: Heading = ("Cell", Align::Left);
const KIND: Heading = ("Kind", Align::Left);
const VARIABLE: Heading = ("Variable", Align::Left);

pub(crate) const fn number(heading: &'static str) -> Heading {
    (heading, Align::Right)
}

/// A table of those columns that have something to tell, unless it has no rows.
pub(crate) fn table<'a, const N: usize>(
    (caption, explanation): (&'static str, &'static str),
    headings: [Heading; N],
    rows: impl Iterator<Item = [Cell<'a>; N]>,
    extent: Extent,
) -> Option<Table<'a>> {
    let rows: Vec<_> = rows.collect();
    let members = if matches!(extent, Extent::Brief) {
        rows.len().min(BRIEF_ROWS)
    } else {
        rows.len()
    };
    let column = |(index, (heading, align)): (usize, Heading)| {
        Column::new(
            "",
            heading,
            align,
            rows[..members].iter().map(|row| row[index].clone()).collect(),
        )
    };
    let columns: Vec<_> = headings
        .into_iter()
        .enumerate()
        .map(column)
        .filter(|column| !column.is_blank())
        .collect();
    let selection = (members < rows.len()).then(|| format!("the first {members} of {}", rows.len()));
    (!columns.is_empty()).then_some(Table {
        subject: Subject::Other,
        caption,
        explanation,
        columns,
        members,
        selection,
    })
}

impl<'a> ReportData<'a> {
    /// The user's own name for a variable or a constraint.
    pub(crate) fn label(&self, member: Member) -> &'a str {
        self.model.name_of(member)
    }

    fn place(&self, member: Member) -> Cell<'a> {
        self.origin
            .and_then(|origin| origin.short_cell(member))
            .map_or(Cell::Empty, Cell::text)
    }

    fn describe(&self, limit: Limit) -> [Cell<'a>; 5] {
        let kind = if matches!(limit.member, Member::Variable(_)) {
            "bound"
        } else {
            "constraint"
        };
        let relation = if limit.side == Side::Lower {
            "at least"
        } else {
            "at most"
        };
        let name = Cell::text(self.label(limit.member));
        let value = Cell::number(limit.user_value(self.model));
        [
            name,
            self.place(limit.member),
            Cell::text(kind),
            Cell::text(relation),
            value,
        ]
    }
}

/// The tables that take the place of a solution.
pub(super) fn failure_tables<'a>(data: &ReportData<'a>, extent: Extent) -> Vec<Table<'a>> {
    let Some(Explanation {
        conflict,
        relaxation,
        direction,
        ..
    }) = data.explanation
    else {
        return Vec::new();
    };
    let must_be = ("Must be", Align::Left);
    let conflict = conflict.as_ref().and_then(|conflict| {
        let words = if conflict.is_minimal {
            "These cannot all hold. Without any one of them the others can, though the model may have other conflicts."
        } else {
            "These cannot all hold. The set may not be minimal: the search reached a limit of time or of precision."
        };
        let rows = conflict.limits.iter().map(|&limit| data.describe(limit));
        table(
            ("Conflict", words),
            [NAME, CELL, KIND, must_be, number("Limit")],
            rows,
            extent,
        )
    });
    let relaxation = relaxation.as_ref().and_then(|relaxation| {
        let words = if relaxation.is_smallest {
            (
                "Smallest relaxation",
                "Together these changes make the model feasible, and no others add up to less.",
            )
        } else {
            (
                "Relaxation",
                "Together these changes make the model feasible. Smaller ones may exist: the search reached its limit.",
            )
        };
        let rows = relaxation.changes.iter().map(|&(limit, change)| {
            let [name, cell, kind, relation, value] = data.describe(limit);
            [
                name,
                cell,
                kind,
                relation,
                value,
                Cell::number(change),
                Cell::number(limit.user_value(data.model) + change),
            ]
        });
        table(
            words,
            [
                NAME,
                CELL,
                KIND,
                must_be,
                number("Limit"),
                number("Change"),
                number("New limit"),
            ],
            rows,
            extent,
        )
    });
    let direction = direction.as_ref().and_then(|steps| {
        let rows = steps
            .iter()
            .enumerate()
            .filter(|(_, step)| **step != 0.0)
            .map(|(column, &step)| {
                let variable = &data.model.variables[column];
                let place = data.place(Member::Variable(column));
                let lacks = Cell::text(if step > 0.0 { "an upper limit" } else { "a lower limit" });
                [
                    Cell::text(&variable.name),
                    place,
                    Cell::number(step),
                    Cell::number(variable.cost * step),
                    lacks,
                ]
            });
        let words = "These steps, taken together, can be repeated for ever. Each time they add their amounts to the \
                     objective. A limit on any one of the variables closes this direction.";
        table(
            ("Unbounded direction", words),
            [VARIABLE, CELL, number("Step"), number("Amount"), ("Lacks", Align::Left)],
            rows,
            extent,
        )
    });
    [conflict, relaxation, direction].into_iter().flatten().collect()
}

/// The tables that add to the sensitivity of an optimum.
pub(super) fn optimum_tables<'a>(data: &ReportData<'a>, extent: Extent) -> Vec<Table<'a>> {
    let Some(Explanation { prices, optima, .. }) = data.explanation else {
        return Vec::new();
    };
    let model = data.model;
    let own = &data.solution.values;
    let name = |column: usize| Cell::text(&model.variables[column].name);
    let mut tables = Vec::new();
    if let Some(prices) = prices {
        let price = |price: f64| {
            if price.is_finite() {
                Cell::number(price)
            } else {
                Cell::text("infeasible")
            }
        };
        let rows = prices
            .iter()
            .enumerate()
            .filter(|(_, prices)| is_kinked(prices))
            .map(|(row, prices)| {
                [
                    Cell::text(model.constraint(row).name),
                    price(-prices.below),
                    price(prices.above),
                ]
            });
        let words = "What the objective gains or loses per unit as the right side starts to fall, and to rise. For any \
                     other constraint the shadow price holds both ways.";
        let headings = [("Constraint", Align::Left), number("One less"), number("One more")];
        tables.extend(table(("One-sided prices", words), headings, rows, extent));
    }
    if let Some(Optima { plans, ranges, .. }) = optima {
        let rows = ranges
            .iter()
            .enumerate()
            .filter(|(_, (min, max))| min < max)
            .map(|(column, range)| {
                [
                    name(column),
                    Cell::number(own[column]),
                    Cell::number(range.0),
                    Cell::number(range.1),
                ]
            });
        let words = "Each variable can take these values in some optimal plan, though not all at once.";
        let headings = [VARIABLE, number("Value"), number("Least"), number("Greatest")];
        tables.extend(table(("Ranges over all optima", words), headings, rows, extent));
        let rows = plans.iter().zip(2..).flat_map(|(plan, count)| {
            (0..plan.len())
                .filter(|&column| differ(plan[column], own[column]))
                .map(move |column| {
                    [
                        Cell::text(format!("Plan {count}")),
                        name(column),
                        Cell::number(plan[column]),
                        Cell::number(own[column]),
                    ]
                })
        });
        let words = "Each plan is as good as the solution, and differs from it in these variables only.";
        let headings = [("Plan", Align::Left), VARIABLE, number("Value"), number("Instead of")];
        tables.extend(table(("Other optimal plans", words), headings, rows, extent));
    }
    tables
}

fn is_kinked(prices: &Prices) -> bool {
    (prices.above - prices.below).abs() > 1e-9 * prices.above.abs().min(prices.below.abs())
}

/// What the tables come to, and why one that was asked for is missing.
pub(crate) fn notes(data: &ReportData) -> Vec<String> {
    let Some(explanation) = data.explanation else {
        return Vec::new();
    };
    let mut notes: Vec<String> = explanation.apology.iter().map(|&apology| apology.to_owned()).collect();
    match &explanation.relaxation {
        Some(relaxation) if relaxation.changes.len() <= MAX_CHANGES => {
            notes.push(cure(data.model, data.origin, &relaxation.changes));
        }
        Some(relaxation) => {
            notes.push(format!(
                "To make it feasible, change {}, as the relaxation lists.",
                wording::count(relaxation.changes.len(), "limit")
            ));
        }
        None if explanation.conflict.is_some() => {
            notes.push("No relaxation was found within the limit for explanations.".to_owned())
        }
        None => {}
    }
    if explanation
        .prices
        .as_ref()
        .is_some_and(|prices| !prices.iter().any(is_kinked))
    {
        notes.push("Every shadow price holds both ways: for one more unit, and for one less.".to_owned());
    }
    match &explanation.optima {
        Some(optima) if !optima.is_complete => notes.push(
            "The search for other optima reached its limit. There may be more plans, and wider ranges.".to_owned(),
        ),
        Some(optima) if optima.plans.is_empty() => notes.push("This is the only optimal plan.".to_owned()),
        _ => {}
    }
    notes
}

/// A relaxation as a sentence, which spells out its first few changes.
pub(crate) fn cure(model: UserModel, origin: Option<&Origin>, changes: &[(Limit, f64)]) -> String {
    let (told, rest) = changes.split_at(changes.len().min(MAX_CHANGES));
    let mut parts: Vec<_> = told
        .iter()
        .map(|&(limit, change)| advice(model, origin, limit, change))
        .collect();
    parts.extend((!rest.is_empty()).then(|| format!("change {}", wording::count(rest.len(), "other limit"))));
    format!("To make it feasible, {}.", parts.join(" and "))
}

fn advice(model: UserModel, origin: Option<&Origin>, limit: Limit, change: f64) -> String {
    let label = model.name_of(limit.member);
    let what = match (limit.member, limit.side) {
        (Member::Constraint(_), _) => "",
        (_, Side::Lower) => "the minimum of ",
        (_, Side::Upper) => "the maximum of ",
    };
    let cell = origin.and_then(|origin| origin.short_cell(limit.member));
    let cell = cell.filter(|cell| !label.contains(cell));
    format!(
        "{} {what}\"{}\"{} by {}",
        if change > 0.0 { "raise" } else { "lower" },
        label,
        cell.map(|cell| format!(" ({cell})")).unwrap_or_default(),
        digits::show_enough(change.abs(), digits::TABLE_DIGITS)
    )
}
