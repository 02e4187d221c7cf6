//! The Answer and Sensitivity sheets, with the sections and the columns of Excel's own.

use crate::base::error::{Error, ErrorKind, Result};
use crate::formula::{Calculator, Scalar};
use crate::import::cells::{Bound, Origin, Rule};
use crate::model::{INFINITE_BOUND, Kind, Member, Relation, Sense, UserModel};
use crate::workbook::address::{Place, ROWS, quote_sheet};
use crate::workbook::book::{Value, Workbook};

/// A slack below this share of the right-hand side is rounding error.
const BINDING: f64 = 1e-9;

/// An answer that has a point, and the reports that are wanted of it.
pub(crate) struct AnswerToSave<'a> {
    pub model: UserModel<'a>,
    pub is_optimal: bool,
    pub objective: f64,
    pub values: &'a [f64],
    pub activities: &'a [f64],
    pub wants_answer_sheet: bool,
    /// Given if a Sensitivity sheet is wanted.
    pub margin_of: Option<&'a (dyn Fn(Member) -> Margin + Sync)>,
}

/// A variable's reduced cost and its range of costs, or a constraint's shadow price and its range of right-hand sides.
pub(crate) struct Margin {
    pub price: f64,
    /// The lower and the upper end, each with the name of what enters or exits there.
    pub ends: [(f64, Option<String>); 2],
}

pub(super) enum Entry {
    Empty,
    Number(f64),
    Text(String),
    Heading(String),
}

impl From<f64> for Entry {
    /// Excel writes 1E+30 for no limit.
    fn from(number: f64) -> Self {
        if number.is_nan() {
            Self::Empty
        } else {
            Self::Number(number.clamp(-INFINITE_BOUND, INFINITE_BOUND) + 0.0)
        }
    }
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub(super) struct Report {
    pub name: String,
    pub rows: Vec<Vec<Entry>>,
}

impl Report {
    fn new(workbook: &Workbook, origin: &Origin, kind: &str, remarks: &[&str]) -> Self {
        let mut names = (1..).map(|number| format!("{kind} Report {number}"));
        let name = names
            .find(|name| workbook.sheet_index(name).is_none())
            .unwrap_or_default();
        let lines = [
            format!("sheetlp {kind} Report"),
            format!("Worksheet: {}", origin.sheet_names[origin.sheet]),
        ];
        let lines = lines.into_iter().chain(remarks.iter().map(|&remark| remark.to_owned()));
        Self {
            name,
            rows: lines.map(|line| vec![Entry::Heading(line)]).collect(),
        }
    }

    /// A section's table starts in the second column.
    fn add_section(&mut self, title: &str, headings: &[&str], rows: impl Iterator<Item = Vec<Entry>>) {
        let headings = headings
            .iter()
            .map(|&heading| Entry::Heading(heading.to_owned()))
            .collect();
        self.rows.extend([Vec::new(), vec![Entry::Heading(title.to_owned())]]);
        let indented = |row: Vec<Entry>| std::iter::once(Entry::Empty).chain(row).collect();
        self.rows.extend(std::iter::once(headings).chain(rows).map(indented));
    }

    /// The width of each column, in characters.
    pub fn widths(&self) -> Vec<usize> {
        let mut widths = vec![2];
        for (column, entry) in self.rows.iter().flat_map(|row| row.iter().enumerate().skip(1)) {
            widths.resize(widths.len().max(column + 1), 12);
            if let Entry::Text(text) | Entry::Heading(text) = entry {
                widths[column] = widths[column].max(text.chars().count().min(60) + 2);
            }
        }
        widths
    }
}

pub(super) fn build(
    workbook: &Workbook,
    origin: &Origin,
    answer: &AnswerToSave,
    calculator: &mut Calculator,
) -> Result<Vec<Report>> {
    let writer = Writer {
        workbook,
        origin,
        answer,
    };
    let answer_sheet = answer.wants_answer_sheet.then(|| writer.answer(calculator));
    let reports: Vec<_> = answer_sheet
        .into_iter()
        .chain(answer.margin_of.map(|margin_of| writer.sensitivity(margin_of)))
        .collect();
    if reports.iter().any(|report| report.rows.len() > ROWS as usize) {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("a report has more than a sheet's {ROWS} rows. Write it as CSV instead"),
        ));
    }
    Ok(reports)
}

struct Writer<'a> {
    workbook: &'a Workbook,
    origin: &'a Origin,
    answer: &'a AnswerToSave<'a>,
}

impl Writer<'_> {
    /// `$B$2`, or `Data!$B$2` on another sheet.
    fn reference(&self, Place { sheet, address }: Place) -> String {
        if sheet == self.origin.sheet {
            address.absolute()
        } else {
            format!(
                "{}!{}",
                quote_sheet(&self.origin.sheet_names[sheet]),
                address.absolute()
            )
        }
    }

    fn cell(&self, place: Option<Place>) -> Entry {
        place.map_or(Entry::Empty, |place| Entry::Text(self.reference(place)))
    }

    /// The cell and the name, and then the rest of a row.
    fn row<const N: usize>(&self, member: Member, rest: [Entry; N]) -> Vec<Entry> {
        let name = self.answer.model.name_of(member);
        [self.cell(self.origin.place(member)), name.into()]
            .into_iter()
            .chain(rest)
            .collect()
    }

    fn original(&self, place: Option<Place>) -> Entry {
        match place.map(|place| {
            self.workbook.sheets[place.sheet]
                .cell(place.address)
                .map(|cell| &cell.value)
        }) {
            Some(Some(&Value::Number(number))) => number.into(),
            Some(None) => 0.0.into(),
            _ => Entry::Empty,
        }
    }

    fn answer(&self, calculator: &mut Calculator) -> Report {
        let AnswerToSave {
            model,
            is_optimal,
            objective,
            values,
            ..
        } = *self.answer;
        let result = if is_optimal {
            "Result: optimal. All constraints and optimality conditions are satisfied."
        } else {
            "Result: stopped early. All constraints are satisfied, but a better answer may exist."
        };
        let mut report = Report::new(self.workbook, self.origin, "Answer", &[result]);
        let cell = self.origin.objective;
        let name = model.objective_name;
        let row = vec![self.cell(cell), name.into(), self.original(cell), objective.into()];
        let title = match model.sense {
            _ if self.origin.has_target => "Objective Cell (Value Of)",
            Sense::Maximize => "Objective Cell (Max)",
            Sense::Minimize => "Objective Cell (Min)",
        };
        report.add_section(
            title,
            &["Cell", "Name", "Original Value", "Final Value"],
            [row].into_iter(),
        );

        let variables = model.variables.iter().enumerate().map(|(column, variable)| {
            let kind = match variable.kind {
                Kind::Integer if (variable.lower, variable.upper) == (0.0, 1.0) => "Binary",
                kind if kind.is_integer() => "Integer",
                _ => "Contin",
            };
            let member = Member::Variable(column);
            self.row(
                member,
                [
                    self.original(self.origin.place(member)),
                    values[column].into(),
                    kind.into(),
                ],
            )
        });
        report.add_section(
            "Variable Cells",
            &["Cell", "Name", "Original Value", "Final Value", "Integer"],
            variables,
        );

        let constraints = (0..model.constraint_count()).map(|row| self.constraint(row, calculator));
        let rows = constraints.chain(self.origin.bounds.iter().map(|bound| self.bound(bound)));
        report.add_section(
            "Constraints",
            &["Cell", "Name", "Cell Value", "Formula", "Status", "Slack"],
            rows,
        );
        report
    }

    fn constraint(&self, row: usize, calculator: &mut Calculator) -> Vec<Entry> {
        let constraint = self.answer.model.constraint(row);
        let activity = self.answer.activities[row];
        let [left, right] = self.origin.constraints.get(row).copied().unwrap_or_default();
        let rhs = constraint.rhs(activity);
        let relation = match constraint.lower {
            lower if lower == constraint.upper => Relation::Equal,
            lower if lower == rhs && lower.is_finite() => Relation::AtLeast,
            _ => Relation::AtMost,
        };
        // With decision cells on both sides, the activity is their difference and not the cell's value.
        let value = if let Some(Scalar::Number(value)) = left.map(|left| calculator.value(left)) {
            value
        } else {
            activity
        };
        let is_difference = (value - activity).abs() > BINDING * value.abs().max(1.0);
        let left = left.map_or_else(|| constraint.name.to_owned(), |left| self.reference(left));
        let right = right.map_or_else(
            || {
                if is_difference {
                    "a formula".to_owned()
                } else {
                    rhs.to_string()
                }
            },
            |right| self.reference(right),
        );
        self.row(
            Member::Constraint(row),
            comparison(value, &left, relation, &right, constraint.slack(activity), rhs),
        )
    }

    fn bound(
        &self,
        &Bound {
            variable,
            rule,
            limit,
            source,
        }: &Bound,
    ) -> Vec<Entry> {
        let member = Member::Variable(variable);
        let value = self.answer.values[variable];
        let left = self.reference(self.origin.variables[variable]);
        let word = match rule {
            Rule::Compare(relation) => {
                let right = source.map_or_else(|| limit.to_string(), |source| self.reference(source));
                return self.row(
                    member,
                    comparison(value, &left, relation, &right, (value - limit).abs(), limit),
                );
            }
            Rule::Integer => "Integer",
            Rule::Binary => "Binary",
            Rule::AllDifferent => "AllDifferent",
        };
        self.row(member, [value.into(), Entry::Text(format!("{left}={word}"))])
    }

    fn sensitivity(&self, margin_of: &dyn Fn(Member) -> Margin) -> Report {
        let AnswerToSave {
            model,
            values,
            activities,
            ..
        } = *self.answer;
        let caution = "The model has integers. These figures hold only while every integer cell stays as it is.";
        let mut report = Report::new(
            self.workbook,
            self.origin,
            "Sensitivity",
            Option::as_slice(&model.is_discrete().then_some(caution)),
        );
        let line = |member: Member, value: f64, own: f64| {
            let Margin {
                price,
                ends: [(lower, below), (upper, above)],
            } = margin_of(member);
            let numbers = [value, price, own, upper - own, own - lower].map(Entry::from);
            let names = [above, below].map(|name| name.map_or(Entry::Empty, Entry::Text));
            let mut row = self.row(member, numbers);
            row.extend(names);
            row
        };
        let variables = model.variables.iter().enumerate().map(|(column, variable)| {
            let mut row = line(Member::Variable(column), values[column], variable.cost);
            // A fixed variable has no range.
            row.truncate(if variable.kind.is_integer() { 5 } else { row.len() });
            row
        });
        let headings = |price, own, ends: [&'static str; 2]| {
            [
                "Cell",
                "Name",
                "Final Value",
                price,
                own,
                "Allowable Increase",
                "Allowable Decrease",
                ends[0],
                ends[1],
            ]
        };
        let entering = ["Enters on Increase", "Enters on Decrease"];
        report.add_section(
            "Variable Cells",
            &headings("Reduced Cost", "Objective Coefficient", entering),
            variables,
        );
        let rows = model.constraints().zip(activities).enumerate();
        let constraints = rows
            .map(|(row, (constraint, &activity))| line(Member::Constraint(row), activity, constraint.rhs(activity)));
        let exiting = ["Exits on Increase", "Exits on Decrease"];
        report.add_section(
            "Constraints",
            &headings("Shadow Price", "Constraint R.H. Side", exiting),
            constraints,
        );
        report
    }
}

/// The columns Cell Value, Formula, Status and Slack.
fn comparison(value: f64, left: &str, relation: Relation, right: &str, slack: f64, limit: f64) -> [Entry; 4] {
    let sign = relation.sign();
    let binds = limit.is_finite() && slack <= BINDING * limit.abs().max(1.0);
    let (status, slack) = if binds {
        ("Binding", 0.0)
    } else {
        ("Not Binding", slack)
    };
    [
        value.into(),
        Entry::Text(format!("{left}{sign}{right}")),
        status.into(),
        slack.into(),
    ]
}
