//! Scaling by powers of two, which changes no digit of any number.

use super::{FEW_VARIABLES, Scaling};
use crate::solver::program::Program;
use crate::solver::vector::{larger, smaller};

/// Geometric passes stop at this count, since the first ones do nearly all the good.
const PASSES: usize = 4;
/// No factor is further from one than this, so that tolerances keep their meaning in the user's units.
const LIMIT: f64 = (1u64 << 24) as f64;

/// The limit on an integer column's factor. A big M would otherwise stretch its range until a reduced cost within the tolerance
/// was worth whole units of the objective.
const INTEGER_LIMIT: f64 = 16.0;

fn limited(factor: f64, is_integer: bool) -> f64 {
    let limit = if is_integer { INTEGER_LIMIT } else { LIMIT };
    factor.clamp(1.0 / limit, limit)
}

/// The factors by which rows, columns and costs are multiplied.
pub struct ScaleFactors {
    pub rows: Vec<f64>,
    pub columns: Vec<f64>,
    pub cost: f64,
}

/// The power of two nearest to a positive number, on a logarithmic scale.
pub fn power_of_two_near(number: f64) -> f64 {
    f64::from_bits((number * std::f64::consts::SQRT_2).to_bits() & (0x7FF << 52))
}

impl ScaleFactors {
    fn none(program: &Program) -> Self {
        Self {
            rows: vec![1.0; program.row_count()],
            columns: vec![1.0; program.column_count()],
            cost: 1.0,
        }
    }

    pub fn new(program: &Program, units: Scaling) -> Self {
        let mut scaling = Self::none(program);
        if units == Scaling::None {
            return scaling;
        }
        let is_within = |spread: f64| {
            let is_near_one = |value: &f64| (value.abs() <= spread) & (spread * value.abs() >= 1.0);
            (0..program.column_count()).all(|column| program.columns.slices(column).1.iter().all(is_near_one))
        };
        // Scaling guards against errors and saves pivots. A small program with ordinary numbers needs neither.
        if !is_within(if program.column_count() + program.row_count() <= FEW_VARIABLES {
            128.0
        } else {
            5.0
        }) {
            match units {
                Scaling::Geometric => (0..PASSES).for_each(|_| scaling.geometric_pass(program)),
                _ => scaling.equilibrate_rows(program),
            }
            scaling.equilibrate_columns(program);
        }
        scaling.scale_costs(program);
        scaling
    }

    /// Brings the largest entry of each row to one.
    fn equilibrate_rows(&mut self, program: &Program) {
        let mut largest = vec![0.0; self.rows.len()];
        for (row, value) in (0..program.column_count()).flat_map(|column| program.columns.line(column)) {
            largest[row] = larger(largest[row], value.abs());
        }
        for (factor, most) in self.rows.iter_mut().zip(largest).filter(|row| row.1 > 0.0) {
            *factor = limited(most.recip(), false);
        }
    }

    /// Brings the smallest and the largest entry of each column, and then of each row, equally close to one.
    fn geometric_pass(&mut self, program: &Program) {
        let middle = |(least, most): (f64, f64)| {
            if most > 0.0 {
                (least * most).sqrt().recip().clamp(1.0 / LIMIT, LIMIT)
            } else {
                1.0
            }
        };
        let widen = |(least, most): (f64, f64), size: f64| (smaller(least, size), larger(most, size));
        let mut row_extremes = vec![(f64::INFINITY, 0.0); self.rows.len()];
        for (column, factor) in self.columns.iter_mut().enumerate() {
            let sizes = program
                .columns
                .line(column)
                .map(|(row, value)| value.abs() * self.rows[row]);
            *factor = limited(middle(sizes.fold((f64::INFINITY, 0.0), widen)), program.integer[column]);
            for (row, value) in program.columns.line(column) {
                row_extremes[row] = widen(row_extremes[row], value.abs() * *factor);
            }
        }
        for (factor, extremes) in self.rows.iter_mut().zip(row_extremes) {
            *factor = middle(extremes);
        }
    }

    /// Brings the largest entry of each column to one, and makes all factors powers of two.
    fn equilibrate_columns(&mut self, program: &Program) {
        for factor in &mut self.rows {
            *factor = power_of_two_near(*factor);
        }
        for (column, factor) in self.columns.iter_mut().enumerate() {
            let most = program
                .columns
                .line(column)
                .map(|(row, value)| value.abs() * self.rows[row])
                .fold(0.0, larger);
            *factor = if most > 0.0 {
                power_of_two_near(limited(most.recip(), program.integer[column]))
            } else {
                1.0
            };
        }
    }

    /// Brings a typical cost into a range where the dual tolerance is neither coarse nor lost in rounding.
    fn scale_costs(&mut self, program: &Program) {
        let sizes = program
            .costs
            .iter()
            .zip(&self.columns)
            .map(|(cost, factor)| (cost * factor).abs());
        let mut exponents = 0;
        let mut count = 0;
        for size in sizes.filter(|size| size.is_normal()) {
            exponents += size.to_bits() >> 52;
            count += 1;
        }
        if let Some(mean) = exponents.checked_div(count) {
            let typical = f64::from_bits(mean << 52);
            self.cost = typical.clamp(1.0, 64.0) / typical;
        }
    }
}
