//! Parametric curves in the user's terms, and the choice of those that a report draws.

use std::time::Duration;

use super::budget::Budget;
use super::limits::Limit;
use super::parametric::{Piece, trace, trace_limit};
use crate::base::memory;
use crate::model::{Member, UserModel, is_coefficient};
use crate::solver::{Basis, Monitor, Status};

/// How many curves a report shows, and the time that they may take together.
const MAX_CURVES: usize = 4;
const CURVES_LIMIT: Duration = Duration::from_secs(5);

/// The optimal objective as a function of one right-hand side, whose present value is in the middle of `ends`.
#[derive(Clone, Debug)]
pub(crate) struct RhsCurve {
    pub constraint: usize,
    pub ends: (f64, f64),
    pub pieces: Vec<Piece>,
}

/// The curves of the constraints of a linear optimum with the largest `|shadow price × right-hand side|`, each from 0
/// to twice that side. A curve that is not complete in time is left out.
pub(crate) fn rhs_curves(
    model: UserModel,
    shadow_prices: &[f64],
    start: Option<&Basis>,
    monitor: &Monitor,
) -> Vec<RhsCurve> {
    let rhs = |row: usize| model.constraint(row).rhs(0.0);
    let can_move =
        |row: usize| model.constraint(row).has_one_rhs() && rhs(row) != 0.0 && is_coefficient(2.0 * rhs(row));
    let mut rows: Vec<usize> = (0..shadow_prices.len())
        .filter(|&row| shadow_prices[row] != 0.0 && can_move(row))
        .collect();
    let worth = |row: usize| (shadow_prices[row] * rhs(row)).abs();
    rows.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));

    let budget = Budget::new(monitor, Some(CURVES_LIMIT));
    let mut curves = Vec::new();
    for constraint in rows.into_iter().take(MAX_CURVES) {
        let twice = 2.0 * rhs(constraint);
        let ends = (twice.min(0.0), twice.max(0.0));
        let pieces = trace_user_member(model, Member::Constraint(constraint), ends, start, budget);
        if !pieces
            .iter()
            .any(|piece| matches!(piece.status, Status::Feasible | Status::Stopped))
        {
            curves.push(RhsCurve {
                constraint,
                ends,
                pieces,
            });
        }
    }
    curves
}

/// The pieces between `ends` for the cost of a user's variable, or the right-hand side of a user's constraint.
pub(crate) fn trace_user_member(
    model: UserModel,
    member: Member,
    ends: (f64, f64),
    start: Option<&Basis>,
    budget: Budget,
) -> Vec<Piece> {
    through_view(model, member, ends, |member, ends| {
        trace(model.full, member, ends, start, budget)
    })
}

/// The pieces between `ends` for one bound of a user's variable, or one side of a user's constraint.
pub(crate) fn trace_user_limit(model: UserModel, limit: Limit, ends: (f64, f64), budget: Budget) -> Vec<Piece> {
    through_view(model, limit.member, ends, |member, ends| {
        trace_limit(model.full, Limit { member, ..limit }, ends, budget)
    })
}

/// Hands a user's member and ends to a trace of the full model, and restates its pieces for the user.
fn through_view(
    model: UserModel,
    member: Member,
    (from, to): (f64, f64),
    trace_full: impl FnOnce(Member, (f64, f64)) -> Vec<Piece>,
) -> Vec<Piece> {
    let constant = match member {
        Member::Variable(_) => 0.0,
        Member::Constraint(constraint) => model.view.constant(constraint),
    };
    memory::claim(model.full.bytes().saturating_add(model.full.size().derived_models()));
    let mut pieces = trace_full(model.view.to_full_member(member), (from - constant, to - constant));
    for piece in &mut pieces {
        piece.from += constant;
        piece.to += constant;
        for members in [&mut piece.entering, &mut piece.exiting] {
            *members = members
                .iter()
                .filter_map(|&member| model.view.to_user_member(member))
                .collect();
        }
    }
    pieces
}
