//! A model in exact numbers.

use num_traits::{Signed, Zero};
use sheetlp::{Kind, Problem, Sense};

use crate::decimal::{DOUBLE_DIGITS, Exact, double, rounded};

/// The bounds of a column or the sides of a row. `None` is infinite.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Interval {
    pub lower: Option<Exact>,
    pub upper: Option<Exact>,
}

impl Interval {
    pub fn between(lower: Exact, upper: Exact) -> Self {
        Self {
            lower: Some(lower),
            upper: Some(upper),
        }
    }

    pub fn at_least(lower: Exact) -> Self {
        Self {
            lower: Some(lower),
            upper: None,
        }
    }

    pub fn at_most(upper: Exact) -> Self {
        Self {
            lower: None,
            upper: Some(upper),
        }
    }

    pub fn exactly(value: Exact) -> Self {
        Self::between(value.clone(), value)
    }

    pub fn map(&self, change: impl Fn(&Exact) -> Exact) -> Self {
        Self {
            lower: self.lower.as_ref().map(&change),
            upper: self.upper.as_ref().map(&change),
        }
    }

    /// The one side of an inequality or an equation.
    pub fn side(&self) -> &Exact {
        self.lower.as_ref().or(self.upper.as_ref()).expect("the row has a side")
    }

    /// The end that a value lies beyond, if any, and its distance from that end.
    pub fn violation(&self, value: &Exact) -> Option<(&Exact, Exact)> {
        match (&self.lower, &self.upper) {
            (Some(lower), _) if value < lower => Some((lower, lower - value)),
            (_, Some(upper)) if value > upper => Some((upper, value - upper)),
            _ => None,
        }
    }

    pub fn doubles(&self) -> (f64, f64) {
        (
            self.lower.as_ref().map_or(f64::NEG_INFINITY, double),
            self.upper.as_ref().map_or(f64::INFINITY, double),
        )
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    pub cost: Exact,
    pub bounds: Interval,
    pub is_integer: bool,
}

/// Pairs of a column and its coefficient.
pub type Terms = Vec<(usize, Exact)>;

pub fn activity(terms: &Terms, point: &[Exact]) -> Exact {
    terms
        .iter()
        .map(|(column, coefficient)| coefficient * &point[*column])
        .sum()
}

#[derive(Clone, Debug)]
pub struct Row {
    pub terms: Terms,
    pub sides: Interval,
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub maximize: bool,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Model {
    pub fn new(maximize: bool) -> Self {
        Self {
            maximize,
            ..Self::default()
        }
    }

    /// Adds a column that runs from 0, and returns its index.
    pub fn add_column(&mut self, cost: Exact, upper: Option<Exact>, is_integer: bool) -> usize {
        self.columns.push(Column {
            cost,
            bounds: Interval {
                lower: Some(Exact::zero()),
                upper,
            },
            is_integer,
        });
        self.columns.len() - 1
    }

    pub fn add_row(&mut self, terms: Terms, sides: Interval) {
        self.rows.push(Row { terms, sides });
    }

    pub fn is_discrete(&self) -> bool {
        self.columns.iter().any(|column| column.is_integer)
    }

    pub fn objective(&self, point: &[Exact]) -> Exact {
        self.columns
            .iter()
            .zip(point)
            .map(|(column, value)| &column.cost * value)
            .sum()
    }

    /// `sum |c x|`.
    pub fn objective_size(&self, point: &[Exact]) -> f64 {
        self.columns
            .iter()
            .zip(point)
            .map(|(column, value)| double(&column.cost.abs()) * double(value).abs())
            .sum()
    }

    /// By how much one objective is worse than another.
    pub fn loss(&self, objective: &Exact, reference: &Exact) -> f64 {
        double(&if self.maximize {
            reference - objective
        } else {
            objective - reference
        })
    }

    pub fn without_objective(&self) -> Self {
        let mut model = self.clone();
        for column in &mut model.columns {
            column.cost = Exact::zero();
        }
        model
    }

    /// The model with no more digits in a number than a cell keeps.
    pub fn typed(mut self) -> Self {
        let typed = |value: &Exact| rounded(value, DOUBLE_DIGITS);
        for column in &mut self.columns {
            column.cost = typed(&column.cost);
            column.bounds = column.bounds.map(typed);
        }
        for row in &mut self.rows {
            row.sides = row.sides.map(typed);
            for (_, coefficient) in &mut row.terms {
                *coefficient = typed(coefficient);
            }
        }
        self
    }

    /// The model in doubles, for the solver.
    pub fn problem(&self) -> Problem {
        let mut problem = Problem::new(if self.maximize {
            Sense::Maximize
        } else {
            Sense::Minimize
        });
        for (index, column) in self.columns.iter().enumerate() {
            let (lower, upper) = column.bounds.doubles();
            problem
                .add_variable(&format!("x{index}"), double(&column.cost), lower, upper)
                .unwrap();
            if column.is_integer {
                problem.set_kind(index, Kind::Integer).unwrap();
            }
        }
        for (index, row) in self.rows.iter().enumerate() {
            let terms: Vec<_> = row
                .terms
                .iter()
                .map(|(column, value)| (*column, double(value)))
                .collect();
            let (lower, upper) = row.sides.doubles();
            problem
                .add_constraint(&format!("r{index}"), &terms, lower, upper)
                .unwrap();
        }
        problem
    }
}
