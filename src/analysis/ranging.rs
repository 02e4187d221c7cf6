//! How far a cost or a right-hand side can move before the basis changes.

use super::Range;
use crate::model::{Member, Model};
use crate::solver::{Basis, BasisStatus, Solution, Tableau, tidy_sum};

/// A two-sided ratio test: how far one cost or right-hand side can fall and rise while the basis stays optimal.
struct Leeway {
    down: Breakpoint,
    up: Breakpoint,
}

/// The step at which a ratio test ends in one direction, and the member that ends it.
struct Breakpoint {
    distance: f64,
    member: Option<Member>,
}

impl Breakpoint {
    const NONE: Self = Self {
        distance: f64::INFINITY,
        member: None,
    };
}

impl Leeway {
    const ANY: Self = Self {
        down: Breakpoint::NONE,
        up: Breakpoint::NONE,
    };

    /// Asks that `room + rate * change` stay non-negative. Among equals, the earliest member is named.
    fn keep(&mut self, member: Member, room: f64, rate: f64) {
        let order = |member| match member {
            Member::Variable(index) => (0, index),
            Member::Constraint(index) => (1, index),
        };
        let end = if rate > 0.0 { &mut self.down } else { &mut self.up };
        let distance = room.max(0.0) / rate.abs();
        let is_earlier = || end.member.is_some_and(|other| order(member) < order(other));
        if distance < end.distance || (distance == end.distance && is_earlier()) {
            *end = Breakpoint {
                distance,
                member: Some(member),
            };
        }
    }

    fn around(self, number: f64) -> Range {
        let lower = tidy_sum([number, -self.down.distance]);
        let upper = tidy_sum([number, self.up.distance]);
        Range {
            lower: lower.min(number),
            upper: upper.max(number),
            at_lower: self.down.member,
            at_upper: self.up.member,
        }
    }
}

/// An optimum with its tableau.
pub struct Optimum<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution,
    pub basis: &'a Basis,
    pub tableau: Tableau,
    /// Room for one row or column of the tableau.
    rates: Vec<(Member, f64)>,
}

impl<'a> Optimum<'a> {
    pub fn new(model: &'a Model, solution: &'a Solution, basis: &'a Basis) -> Self {
        let rates = Vec::with_capacity(model.variables.len().max(model.constraints.len()));
        Self {
            model,
            solution,
            basis,
            tableau: Tableau::new(model, solution, basis),
            rates,
        }
    }

    pub fn basis_status(&self, member: Member) -> BasisStatus {
        match member {
            Member::Variable(column) => self.basis.variables[column],
            Member::Constraint(row) => self.basis.constraints[row],
        }
    }

    pub fn value(&self, member: Member) -> f64 {
        match member {
            Member::Variable(column) => self.solution.values[column],
            Member::Constraint(row) => self.solution.activities[row],
        }
    }

    /// A variable's reduced cost, or a constraint's dual.
    pub fn reduced_cost(&self, member: Member) -> f64 {
        match member {
            Member::Variable(column) => self.solution.reduced_costs[column],
            Member::Constraint(row) => self.solution.shadow_prices[row],
        }
    }

    /// Whether a member is nonbasic and not fixed.
    pub fn can_enter(&self, member: Member) -> bool {
        let (lower, upper) = self.tableau.bounds(member);
        self.basis_status(member) != BasisStatus::Basic && lower < upper
    }

    /// Cost ranging. A change `t` in the cost of a basic variable makes each reduced cost `d_j + t * rate_j`, with the
    /// rates from its tableau row; that of a nonbasic variable moves only its own. Each must stay dual feasible.
    pub fn cost_range(&mut self, column: usize) -> Range {
        let variable = Member::Variable(column);
        self.rates.clear();
        match self.basis_status(variable) {
            BasisStatus::Basic => self.rates.extend(self.tableau.row(variable)),
            _ if self.can_enter(variable) => self.rates.push((variable, 1.0)),
            _ => {}
        }
        let sign = self.model.sense.sign();
        let mut leeway = Leeway::ANY;
        for &(member, rate) in &self.rates {
            let reduced_cost = sign * self.reduced_cost(member);
            let rate = sign * rate;
            if self.basis_status(member) != BasisStatus::AtUpper {
                leeway.keep(member, reduced_cost, rate);
            }
            if self.basis_status(member) != BasisStatus::AtLower {
                leeway.keep(member, -reduced_cost, -rate);
            }
        }
        leeway.around(self.model.variables[column].cost)
    }

    /// Right-hand-side ranging. A change `t` in a binding side makes each basic value `x_i + t * rate_i`, with the
    /// rates from the tableau column of that row. Each must stay within its bounds.
    pub fn rhs_range(&mut self, row: usize) -> Range {
        let constraint = Member::Constraint(row);
        let activity = self.solution.activities[row];
        let (lower, upper) = (self.model.constraints[row].lower, self.model.constraints[row].upper);
        let rhs = self.model.constraints[row].rhs(activity);
        let mut leeway = Leeway::ANY;
        if rhs.is_infinite() {
            return Range {
                lower: f64::NEG_INFINITY,
                upper: f64::INFINITY,
                at_lower: None,
                at_upper: None,
            };
        }
        if self.basis_status(constraint) == BasisStatus::Basic {
            if rhs == upper {
                leeway.keep(constraint, upper - activity, 1.0);
            }
            if rhs == lower {
                leeway.keep(constraint, activity - lower, -1.0);
            }
            return leeway.around(rhs);
        }
        if lower < upper {
            leeway.keep(constraint, upper - lower, if rhs == upper { 1.0 } else { -1.0 });
        }
        self.rates.clear();
        self.rates.extend(self.tableau.column(constraint));
        for &(member, rate) in &self.rates {
            let (value, (lower, upper)) = (self.value(member), self.tableau.bounds(member));
            leeway.keep(member, value - lower, rate);
            leeway.keep(member, upper - value, -rate);
        }
        leeway.around(rhs)
    }
}
