//! A dense linear program that a test can read and change freely.

use std::fmt;

use sheetlp::{Member, Options, Problem, Sense, Status};

use super::{Verdict, certify, ensure};

/// A lower and an upper limit.
pub type Bounds = (f64, f64);

#[derive(Clone)]
pub struct Row {
    pub coefficients: Vec<f64>,
    pub sides: Bounds,
}

impl Row {
    pub fn at(&self, point: &[f64]) -> f64 {
        self.coefficients
            .iter()
            .zip(point)
            .map(|(coefficient, value)| coefficient * value)
            .sum()
    }

    pub fn terms(&self) -> Vec<(usize, f64)> {
        self.coefficients
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, coefficient)| coefficient != 0.0)
            .collect()
    }
}

#[derive(Clone)]
pub struct Lp {
    pub sense: Sense,
    pub constant: f64,
    pub costs: Vec<f64>,
    pub bounds: Vec<Bounds>,
    pub rows: Vec<Row>,
}

impl Lp {
    /// A model over non-negative variables.
    pub fn standard(sense: Sense, costs: &[f64], rows: &[(&[f64], Bounds)]) -> Self {
        let rows = rows
            .iter()
            .map(|&(coefficients, sides)| Row {
                coefficients: coefficients.to_vec(),
                sides,
            })
            .collect();
        Self {
            sense,
            constant: 0.0,
            costs: costs.to_vec(),
            bounds: vec![(0.0, f64::INFINITY); costs.len()],
            rows,
        }
    }

    /// The factor that turns the objective into one to minimise.
    pub fn sign(&self) -> f64 {
        if self.sense == Sense::Maximize { -1.0 } else { 1.0 }
    }

    /// The variables and then the constraints.
    pub fn members(&self) -> impl Iterator<Item = Member> + use<> {
        (0..self.costs.len())
            .map(Member::Variable)
            .chain((0..self.rows.len()).map(Member::Constraint))
    }

    pub fn limits(&self, member: Member) -> Bounds {
        match member {
            Member::Variable(index) => self.bounds[index],
            Member::Constraint(index) => self.rows[index].sides,
        }
    }

    pub fn set_limits(&mut self, member: Member, limits: Bounds) {
        match member {
            Member::Variable(index) => self.bounds[index] = limits,
            Member::Constraint(index) => self.rows[index].sides = limits,
        }
    }

    /// A variable's value or a constraint's activity at a point.
    pub fn level(&self, member: Member, point: &[f64]) -> f64 {
        match member {
            Member::Variable(index) => point[index],
            Member::Constraint(index) => self.rows[index].at(point),
        }
    }

    pub fn problem(&self) -> Problem {
        let mut problem = Problem::new(self.sense);
        problem.set_constant(self.constant).unwrap();
        for (&cost, &(lower, upper)) in self.costs.iter().zip(&self.bounds) {
            problem.add_variable("", cost, lower, upper).unwrap();
        }
        for row in &self.rows {
            problem
                .add_constraint("", &row.terms(), row.sides.0, row.sides.1)
                .unwrap();
        }
        problem
    }

    /// The certified optimum of a cold solve. As in the textbooks, it is the worst infinity for an infeasible model
    /// and the best for an unbounded one.
    pub fn optimum(&self, options: &Options) -> Verdict<f64> {
        self.optimum_of(&mut self.problem(), options)
    }

    /// The same for a problem that states this model.
    pub fn optimum_of(&self, problem: &mut Problem, options: &Options) -> Verdict<f64> {
        let answer = super::solve_at_first_try(problem, options)?;
        match answer.status() {
            Status::Infeasible => Ok(self.sign() * f64::INFINITY),
            Status::Unbounded => Ok(-self.sign() * f64::INFINITY),
            status => {
                ensure!(status == Status::Optimal, "the status is {status:?}");
                certify(self, &answer)
            }
        }
    }
}

impl fmt::Display for Lp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            formatter,
            "{:?} {:?} + {}\nbounds {:?}",
            self.sense, self.costs, self.constant, self.bounds
        )?;
        self.rows
            .iter()
            .try_for_each(|row| writeln!(formatter, "{:?} in {:?}", row.coefficients, row.sides))
    }
}
