//! How the optimum moves with one or two of a model's numbers.

use super::Target;
use crate::analysis::{Limit, Piece, Side};
use crate::model::Member;
use crate::solver::Status;

/// A number of the model, and the values that it is to run through. [`Problem::axis`](crate::Problem::axis) also
/// makes one of an input cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Axis {
    pub(crate) target: Target,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) steps: Option<usize>,
}

impl Axis {
    /// A variable's cost.
    pub fn cost(variable: usize, from: f64, to: f64) -> Self {
        Self {
            target: Target::Cost(variable),
            from,
            to,
            steps: None,
        }
    }

    /// A constraint's right-hand side.
    pub fn rhs(constraint: usize, from: f64, to: f64) -> Self {
        Self {
            target: Target::Rhs(constraint),
            from,
            to,
            steps: None,
        }
    }

    /// One bound of a variable or one side of a constraint, while the other stays.
    pub fn limit(member: Member, side: Side, from: f64, to: f64) -> Self {
        Self {
            target: Target::Limit(Limit { member, side }),
            from,
            to,
            steps: None,
        }
    }

    /// Asks for a grid of so many equal steps. A grid has 20 by default, or 10 each way.
    pub fn steps(self, steps: usize) -> Self {
        Self {
            steps: Some(steps),
            ..self
        }
    }
}

/// One solve of a grid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GridPoint {
    /// The value on each axis.
    pub at: Vec<f64>,
    /// How the solve ended. It is stopped, too, where there is a reason.
    pub status: Status,
    /// The objective, if there is a point.
    pub objective: Option<f64>,
    /// Why there was no solve or no verified answer, as where an input cell makes a formula divide by zero.
    pub reason: Option<String>,
}

/// What [`Problem::sweep`](crate::Problem::sweep) found: exact pieces, or a grid.
#[derive(Clone, Debug)]
pub struct Sweep {
    pub(crate) title: String,
    pub(crate) goal: String,
    /// Each axis, and the name of its variable or constraint.
    pub(crate) axes: Vec<(Axis, String)>,
    pub(crate) pieces: Vec<Piece>,
    /// For each piece, the names of what enters and of what exits.
    pub(crate) changes: Vec<[Vec<String>; 2]>,
    pub(crate) points: Vec<GridPoint>,
    pub(crate) warnings: Vec<String>,
}

impl Sweep {
    /// The pieces of an exact sweep, in order. A grid has none.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The points of a grid, with the first axis running fastest. An exact sweep has none.
    pub fn points(&self) -> &[GridPoint] {
        &self.points
    }

    /// Which input cells seem to change nothing, in words for the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether every piece or point was solved.
    pub fn is_complete(&self) -> bool {
        !self.was_stopped() && self.points.iter().all(|point| point.reason.is_none())
    }

    /// Whether a limit or a stop left a part unsolved, as opposed to a point's own fault.
    pub(crate) fn was_stopped(&self) -> bool {
        let points = self
            .points
            .iter()
            .filter(|point| point.reason.is_none())
            .map(|point| point.status);
        let mut statuses = self.pieces.iter().map(|piece| piece.status).chain(points);
        statuses.any(|status| matches!(status, Status::Feasible | Status::Stopped))
    }
}
