//! A chart of the objective as plain data, which `svg` and `xlsx` draw.

use crate::analysis::Piece;

/// More curves could not be told apart.
pub(crate) const MAX_CURVES: usize = 6;

pub(crate) struct Chart {
    /// What runs along the horizontal axis.
    pub subject: String,
    /// The ends of that axis.
    pub span: (f64, f64),
    pub curves: Vec<Curve>,
    /// The model's own value on the axis, to be marked.
    pub present: Option<f64>,
}

pub(crate) struct Curve {
    pub name: String,
    /// Pairs of a value on the axis and the objective there. The curve breaks off where there is no objective.
    pub points: Vec<(f64, Option<f64>)>,
}

impl Curve {
    /// The piecewise linear curve through the breakpoints of a parametric analysis.
    pub fn of_pieces(pieces: &[Piece]) -> Self {
        let ends = pieces.iter().flat_map(|piece| {
            let (at_from, at_to) = piece.objective.unzip();
            [(piece.from, at_from), (piece.to, at_to)]
        });
        let mut points: Vec<_> = ends.collect();
        points.dedup_by(|(x, y), (last_x, last_y)| x == last_x && y.is_some() == last_y.is_some());
        Self {
            name: "Objective".to_owned(),
            points,
        }
    }
}
