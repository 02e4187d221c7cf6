//! The optimum of a linear model as a function of one cost or right-hand side.
//!
//! A solve and its range settle a whole stretch. The middle of each gap that is left is solved next, so degeneracy
//! cannot make it stall, and every end of a stretch comes from a ratio test rather than from a search.

use super::budget::Budget;
use super::direction::recession_cone;
use super::limits::{self, Limit, Side};
use super::prices::{level, touches};
use super::ranging::Optimum;
use crate::model::{Constraint, Member, Model};
use crate::solver::tolerance::SAME_SLOPE;
use crate::solver::{Basis, Solution, Status, tidy_sum};

/// A stretch of a sweep over which the objective is a straight line, or over which there is no optimum.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
    /// Optimal, infeasible or unbounded; or stopped, if it was not solved. An end that it shares with an optimal
    /// piece belongs to that one.
    pub status: Status,
    /// The objective at its start and at its end.
    pub objective: Option<(f64, f64)>,
    /// What each unit adds to the objective.
    pub slope: Option<f64>,
    /// What leaves a limit at its start, after another optimal piece.
    pub entering: Vec<Member>,
    /// What reaches a limit there.
    pub exiting: Vec<Member>,
}

/// Sets a variable's cost, or each finite side of a constraint.
fn set_parameter(model: &mut Model, member: Member, value: f64) {
    if let Member::Variable(column) = member {
        model.variables[column].cost = value;
        return;
    }
    for limit in [Side::Lower, Side::Upper].map(|side| Limit { member, side }) {
        if limit.value(model).is_finite() {
            limit.set(model, value);
        }
    }
}

/// A piece, and the limit that each member is on along it.
struct Stretch {
    piece: Piece,
    places: Vec<Option<Side>>,
}

impl Stretch {
    fn bare(from: f64, to: f64, status: Status) -> Self {
        let piece = Piece {
            from,
            to,
            status,
            objective: None,
            slope: None,
            entering: Vec::new(),
            exiting: Vec::new(),
        };
        Self {
            piece,
            places: Vec::new(),
        }
    }
}

/// The pieces that cover `from..=to`, in order. A constraint must have one right-hand side.
pub(super) fn trace(
    model: &Model,
    member: Member,
    (from, to): (f64, f64),
    start: Option<&Basis>,
    budget: Budget,
) -> Vec<Piece> {
    let mut tracer = Tracer {
        model: model.clone(),
        member,
        basis: start.cloned(),
        budget,
    };
    let Some((least, most, beyond)) = tracer.domain() else {
        return vec![Stretch::bare(from, to, Status::Stopped).piece];
    };
    let (low, high) = (least.max(from), most.min(to));
    if low > high && !touches(low, high) {
        return vec![Stretch::bare(from, to, beyond).piece];
    }
    let (low, high) = (low.min(to), high.max(low.min(to)));
    let mut pieces = Pieces {
        members: members(model).collect(),
        pieces: Vec::new(),
        places: Vec::new(),
    };
    let mut work = vec![Work::Gap(low, high)];
    if !touches(high, to) {
        work.insert(0, Work::Solved(Stretch::bare(high, to, beyond)));
    }
    if !touches(from, low) {
        work.push(Work::Solved(Stretch::bare(from, low, beyond)));
    }
    while let Some(next) = work.pop() {
        match next {
            Work::Solved(stretch) => pieces.push(stretch),
            Work::Gap(low, high) => {
                let stretch = tracer
                    .solve_gap(low, high)
                    .unwrap_or_else(|| Stretch::bare(low, high, Status::Stopped));
                let gap = |low, high| (!touches(low, high)).then_some(Work::Gap(low, high));
                let (before, after) = (gap(low, stretch.piece.from), gap(stretch.piece.to, high));
                work.extend([after, Some(Work::Solved(stretch)), before].into_iter().flatten());
            }
        }
    }
    pieces.ending_at(from, to)
}

/// Like [`trace`], for one bound of a variable or one side of a constraint, while the other stays.
pub(super) fn trace_limit(model: &Model, limit: Limit, ends: (f64, f64), budget: Budget) -> Vec<Piece> {
    // The limit becomes a row of its own.
    let mut split = model.clone();
    let height = model.constraints.len();
    let mut rows = model.columns.transposed(height);
    rows.push_line(match limit.member {
        Member::Variable(column) => vec![(column, 1.0)],
        Member::Constraint(row) => rows.line(row).collect(),
    });
    split.columns = rows.transposed(model.variables.len()).into();
    split
        .constraints
        .push(Constraint::new("", f64::NEG_INFINITY, f64::INFINITY));
    let own = Member::Constraint(height);
    Limit { member: own, ..limit }.set(&mut split, ends.0);
    limit.lift(&mut split);
    let mut pieces = trace(&split, own, ends, None, budget);
    for members in pieces
        .iter_mut()
        .flat_map(|piece| [&mut piece.entering, &mut piece.exiting])
    {
        if members.pop_if(|last| *last == own).is_some() && !members.contains(&limit.member) {
            members.push(limit.member);
        }
    }
    pieces
}

enum Work {
    Gap(f64, f64),
    Solved(Stretch),
}

fn members(model: &Model) -> impl Iterator<Item = Member> + use<> {
    (0..model.variables.len())
        .map(Member::Variable)
        .chain((0..model.constraints.len()).map(Member::Constraint))
}

struct Tracer<'a> {
    model: Model,
    member: Member,
    basis: Option<Basis>,
    budget: Budget<'a>,
}

impl Tracer<'_> {
    /// The optimal value of a minimisation: +∞ if it is infeasible, -∞ if it is unbounded, and `None` if undecided.
    fn least(&self, model: &Model) -> Option<f64> {
        let solution = self.budget.solve(model, None)?;
        match solution.status {
            Status::Optimal => solution.objective,
            Status::Infeasible => Some(f64::INFINITY),
            Status::Unbounded => Some(f64::NEG_INFINITY),
            Status::Feasible | Status::Stopped => None,
        }
    }

    /// The interval outside which there is no optimum, which may be empty, and the status out there.
    fn domain(&self) -> Option<(f64, f64, Status)> {
        let model = &self.model;
        let infinity = f64::INFINITY;
        let mut free = limits::without_objective(model);
        match self.member {
            // A right-hand side can be whatever the activity can reach without it.
            Member::Constraint(row) => {
                let (lower, upper) = limits::bounds(model, self.member);
                (free.constraints[row].lower, free.constraints[row].upper) = (-infinity, infinity);
                let mut reach = |sign: f64| {
                    for (column, variable) in free.variables.iter_mut().enumerate() {
                        variable.cost = model
                            .columns
                            .line(column)
                            .find(|entry| entry.0 == row)
                            .map_or(0.0, |entry| sign * entry.1);
                    }
                    self.least(&free).map(|least| sign * least + 0.0)
                };
                let least = if upper.is_finite() { reach(1.0)? } else { -infinity };
                let most = if lower.is_finite() { reach(-1.0)? } else { infinity };
                let is_empty = least == infinity || most == -infinity;
                Some(if is_empty {
                    (f64::MAX, f64::MIN, Status::Infeasible)
                } else {
                    (least, most, Status::Infeasible)
                })
            }
            // A cost must outweigh what the others gain on any endless move that takes a unit of its variable.
            Member::Variable(column) => {
                if self.least(&free)? == infinity {
                    return Some((f64::MAX, f64::MIN, Status::Infeasible));
                }
                let mut cone = limits::without_objective(&recession_cone(model));
                let sign = model.sense.sign();
                for (step, own) in cone.variables.iter_mut().zip(&model.variables) {
                    step.cost = sign * own.cost;
                }
                let (lower, upper) = limits::bounds(&cone, self.member);
                let mut others = |step: f64| {
                    let variable = &mut cone.variables[column];
                    (variable.cost, variable.lower, variable.upper) = (0.0, step, step);
                    if (lower..=upper).contains(&step) {
                        self.least(&cone)
                    } else {
                        Some(infinity)
                    }
                };
                let (least, most) = (-others(1.0)?, others(-1.0)?);
                let (least, most) = if sign > 0.0 { (least, most) } else { (-most, -least) };
                Some((least.min(f64::MAX) + 0.0, most.max(f64::MIN) + 0.0, Status::Unbounded))
            }
        }
    }

    fn solve_at(&mut self, value: f64) -> Option<Solution> {
        set_parameter(&mut self.model, self.member, value);
        let solution = self.budget.solve(&self.model, self.basis.as_ref())?;
        self.basis.clone_from(&solution.basis);
        Some(solution).filter(|solution| solution.status != Status::Feasible)
    }

    /// Solves at the middle of a gap, and gives the stretch around it over which that basis stays optimal.
    fn solve_gap(&mut self, low: f64, high: f64) -> Option<Stretch> {
        let middle = low / 2.0 + high / 2.0;
        let solution = self.solve_at(middle)?;
        let Some(objective) = solution.objective else {
            // Within the domain, what has no optimum at one value has none at any.
            return Some(Stretch::bare(low, high, solution.status));
        };
        let model = &self.model;
        let basis = solution.basis.as_ref()?;
        let mut optimum = Optimum::new(model, &solution, basis);
        let (range, slope) = match self.member {
            Member::Variable(column) => (optimum.cost_range(column), solution.values[column]),
            Member::Constraint(row) => (optimum.rhs_range(row), solution.shadow_prices[row]),
        };
        let (from, to) = (range.lower.max(low), range.upper.min(high));
        let at = |end: f64| tidy_sum([objective, slope * (end - middle)]);
        let mut stretch = Stretch::bare(from, to, Status::Optimal);
        (stretch.piece.objective, stretch.piece.slope) = (Some((at(from), at(to))), Some(slope));
        // On a breakpoint, more is on a limit than along the stretch.
        let inner = if touches(middle, from) || touches(middle, to) {
            self.solve_at(from / 2.0 + to / 2.0)?
        } else {
            solution
        };
        inner.objective?;
        let place = |member| {
            [Side::Lower, Side::Upper]
                .into_iter()
                .find(|&side| touches(level(&inner, member), Limit { member, side }.value(&self.model)))
        };
        stretch.places = members(&self.model).map(place).collect();
        Some(stretch)
    }
}

/// Joins stretches that come in order.
struct Pieces {
    members: Vec<Member>,
    pieces: Vec<Piece>,
    /// The limit that each member is on along the latest stretch.
    places: Vec<Option<Side>>,
}

impl Pieces {
    fn push(&mut self, Stretch { mut piece, places }: Stretch) {
        let is_point = |piece: &Piece| piece.status == Status::Optimal && touches(piece.from, piece.to);
        if piece.status == Status::Optimal && self.pieces.pop_if(|last| is_point(last)).is_some() {
            self.places.clear();
        }
        let Some(last) = self.pieces.last_mut() else {
            (self.pieces, self.places) = (vec![piece], places);
            return;
        };
        if is_point(&piece) && last.status == Status::Optimal {
            return;
        }
        let is_straight = match (last.slope, piece.slope) {
            (Some(one), Some(other)) => (one - other).abs() <= SAME_SLOPE * one.abs().max(other.abs()),
            _ => last.status == piece.status,
        };
        if is_straight {
            last.to = piece.to;
            last.objective = last
                .objective
                .zip(piece.objective)
                .map(|(first, second)| (first.0, second.1));
        } else {
            piece.from = last.to;
            for ((&member, before), after) in self
                .members
                .iter()
                .zip(&self.places)
                .zip(&places)
                .filter(|((_, a), b)| a != b)
            {
                piece.entering.extend(before.map(|_| member));
                piece.exiting.extend(after.map(|_| member));
            }
            self.pieces.push(piece);
        }
        self.places = places;
    }

    fn ending_at(mut self, from: f64, to: f64) -> Vec<Piece> {
        if let Some(first) = self.pieces.first_mut() {
            first.from = from;
        }
        if let Some(last) = self.pieces.last_mut() {
            last.to = to;
        }
        self.pieces
    }
}
