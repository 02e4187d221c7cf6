//! The shape of the region in which better points can lie: the relaxation, cut off at the objective to beat.
//!
//! Lenstra (1983) reduces the lattice in a norm in which that region is round, so that the last vector of the basis
//! crosses it in few steps. Here the norm is `|x|² = sum of (a·x / width of a·x)²` over the rows, the columns and the
//! objective. With equal widths, that is the rangespace reformulation of Krishnamoorthy and Pataki (2009).

use super::dense_rows;
use super::lll::{Axis, Metric};
use crate::solver::lp::extremes::Extremes;
use crate::solver::program::Program;
use crate::solver::simplex::{Limits, Outcome, Scaling, Simplex};
use crate::solver::tolerance::BOUND_MARGIN;
use crate::solver::vector::larger;
use crate::solver::watch::Watch;

/// A width, in units of its row's largest entry, is kept within these, so that doubles can hold the norm.
const WIDTHS: (f64, f64) = (1e-6, 1e6);
/// The pivots for finding one end of a range.
const MAX_ITERATIONS: u64 = 1000;

pub struct Region<'a> {
    program: Program,
    simplex: Simplex,
    watch: &'a Watch<'a>,
    /// The sum and the number of the vertices seen.
    vertex_sum: Vec<f64>,
    vertex_count: u32,
}

/// The program with the objective to beat as a row.
fn cut_off(program: &Program, to_beat: f64) -> Program {
    let mut program = program.clone();
    let objective = program.costs.iter().copied().enumerate().collect();
    program.add_rows([(f64::NEG_INFINITY, objective, to_beat - program.offset)].into_iter());
    program
}

/// Gives the first columns integer bounds that hold throughout the region, with room to spare.
pub fn bound_columns(program: &mut Program, count: usize, to_beat: f64, watch: &Watch) {
    let mut extremes = Extremes::new(&cut_off(program, to_beat));
    for column in 0..count {
        let [lower, upper] = [1.0, -1.0].map(|sign| extremes.of(column, sign, watch));
        let margin = 1.0 + BOUND_MARGIN * (lower.unwrap_or(0.0).abs() + upper.unwrap_or(0.0).abs());
        program.lower[column] = lower.map_or(f64::NEG_INFINITY, |lower| (lower - margin).floor());
        program.upper[column] = upper.map_or(f64::INFINITY, |upper| (upper + margin).ceil());
    }
}

impl<'a> Region<'a> {
    pub fn new(program: &Program, to_beat: f64, watch: &'a Watch<'a>) -> Self {
        let program = cut_off(program, to_beat);
        let simplex = Simplex::new(&program, Scaling::Geometric);
        Self {
            vertex_sum: vec![0.0; program.column_count()],
            vertex_count: 0,
            program,
            simplex,
            watch,
        }
    }

    /// The least and the greatest value of `direction·x`. An end that is not found is infinite. They only shape
    /// the norm, so they are not verified.
    fn range(&mut self, direction: &[f64]) -> (f64, f64) {
        let [lower, upper] = [1.0, -1.0].map(|sign| {
            let costs: Vec<f64> = direction.iter().map(|entry| sign * entry).collect();
            self.simplex.set_costs(&costs);
            let limits = Limits {
                iterations: MAX_ITERATIONS,
                ..Limits::NONE
            };
            if self.watch.must_stop() || self.simplex.solve(limits, self.watch) != Outcome::Optimal {
                return -sign * f64::INFINITY;
            }
            self.vertex_count += 1;
            for (column, sum) in self.vertex_sum.iter_mut().enumerate() {
                *sum += self.simplex.value(column);
            }
            direction
                .iter()
                .enumerate()
                .map(|(column, entry)| entry * self.simplex.value(column))
                .sum()
        });
        (lower, upper)
    }

    /// The norm in which the region's projection on the integer columns is roughly round, and a point inside.
    pub fn rounding(mut self) -> (Metric, Vec<f64>) {
        let n = self.program.column_count();
        let mut images = vec![Vec::new(); n];
        for mut direction in dense_rows(&self.program).into_iter().chain(Metric::euclidean(n).images) {
            let largest = direction.iter().map(|entry| entry.abs()).fold(0.0, larger);
            if largest == 0.0 {
                continue;
            }
            for entry in &mut direction {
                *entry /= largest;
            }
            let (lower, upper) = self.range(&direction);
            let width = (upper - lower).clamp(WIDTHS.0, WIDTHS.1);
            for (image, entry) in images.iter_mut().zip(direction) {
                image.push(entry / width);
            }
        }
        // What the continuous columns can make up for does not count.
        for column in (0..n).filter(|&column| !self.program.integer[column]) {
            let axis = Axis::new(images[column].clone());
            for image in &mut images {
                axis.project_out(image);
            }
        }
        let centre = self
            .vertex_sum
            .iter()
            .map(|sum| sum / f64::from(self.vertex_count.max(1)))
            .collect();
        (Metric { images }, centre)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::testing::{INFINITY, POSITIVE, with_watch};

    #[test]
    fn the_objective_to_beat_bounds_a_column_that_the_rows_do_not() {
        let program = Program::dense(&[2.0, 1.0], &[POSITIVE; 2], &[(10.0, &[1.0, 1.0], INFINITY)]).all_integer();
        let bounds = |to_beat| {
            let mut bounded = program.clone();
            with_watch(|watch| bound_columns(&mut bounded, 1, to_beat, watch));
            (bounded.lower[0], bounded.upper[0])
        };
        assert_eq!(bounds(INFINITY), (-1.0, INFINITY));
        assert_eq!(bounds(13.5), (-2.0, 5.0));
    }
}
