//! What all cut families share: the point to cut off, and the checks that a cut must pass.

use super::knapsack::{Knapsack, Origin};
use super::{Cut, MIN_EFFICACY, cover, mir};
use crate::base::memory;
use crate::model::SparseMatrix;
use crate::solver::accumulator::Accumulator;
use crate::solver::activity::term_range;
use crate::solver::diagnostics::Rule;
use crate::solver::gcd::rational_gcd;
use crate::solver::mip::domain::Domain;
use crate::solver::mip::implications::Implications;
use crate::solver::mip::relaxation::Relaxation;
use crate::solver::tolerance::{CUT_COEFFICIENT, INTEGRAL, MAX_STEPS, RESIDUAL, rounding_error};
use crate::solver::vector::larger;

/// An entry below this share of a cut's largest is replaced by its bound, to keep the bases well conditioned.
const MIN_SHARE: f64 = 1e-6;
/// Where its bounds do not say less, a column is taken to reach this, or so many times its value in the relaxation.
const MIN_MAGNITUDE: f64 = 1e3;
const GROWTH: f64 = 10.0;

/// Variable `n + i` is the activity of row `i`, so that any sum of rows is an equation.
pub struct Separator<'a> {
    pub rows: &'a SparseMatrix,
    pub first_cut: usize,
    pub domain: &'a Domain,
    pub implications: &'a Implications,
    pub column_count: usize,
    pub values: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub integer: Vec<bool>,
    /// For each variable, how large it may be: an error in its coefficient counts this many times.
    pub magnitudes: Vec<f64>,
    row_errors: &'a [f64],
    /// The family at work.
    pub rule: Option<Rule>,
    /// For each variable, the nearest bound below it and above it.
    pub origins: Vec<[Origin; 2]>,
    pub found: Vec<Cut>,
    /// The entries handled so far.
    pub work: usize,
    pub(super) sum: Accumulator,
}

impl<'a> Separator<'a> {
    pub fn new(relaxation: &'a Relaxation, domain: &'a Domain, implications: &'a Implications) -> Self {
        let rows = &relaxation.rows;
        let all = 0..relaxation.row_count();
        let is_small_integer = |value: f64| value.fract() == 0.0 && value.abs() <= MAX_STEPS;
        let is_integral = |row: usize| {
            rows.line(row)
                .all(|(column, value)| domain.integer[column] && is_small_integer(value))
                && [relaxation.row_lower[row], relaxation.row_upper[row]]
                    .iter()
                    .all(|side| side.floor() == *side)
        };
        let magnitude = |(column, value): (usize, &f64)| {
            larger(domain.lower[column].abs(), domain.upper[column].abs())
                .min(larger(MIN_MAGNITUDE, GROWTH * value.abs()))
        };
        let mut magnitudes: Vec<f64> = relaxation.values.iter().enumerate().map(magnitude).collect();
        for row in all.clone() {
            magnitudes.push(
                rows.line(row)
                    .map(|(column, value)| value.abs() * magnitudes[column])
                    .sum(),
            );
        }
        let mut separator = Self {
            magnitudes,
            row_errors: &relaxation.row_errors,
            rule: None,
            rows,
            first_cut: relaxation.first_cut(),
            domain,
            implications,
            column_count: domain.integer.len(),
            values: relaxation
                .values
                .iter()
                .copied()
                .chain(all.clone().map(|row| rows.dot(row, &relaxation.values)))
                .collect(),
            lower: [&domain.lower[..], &relaxation.row_lower].concat(),
            upper: [&domain.upper[..], &relaxation.row_upper].concat(),
            integer: domain
                .integer
                .iter()
                .copied()
                .chain(all.clone().map(is_integral))
                .collect(),
            origins: Vec::new(),
            found: Vec::new(),
            work: 0,
            sum: Accumulator::new(domain.integer.len() + all.len()),
        };
        separator.origins = (0..separator.values.len())
            .map(|variable| separator.nearest_origins(variable))
            .collect();
        separator
    }

    /// Runs a family of cuts, unless it is switched off.
    pub fn run(&mut self, rule: Rule, separate: impl FnOnce(&mut Self)) {
        self.rule = Some(rule);
        if rule.is_on() {
            separate(self);
        }
    }

    /// Adds a multiple of the equation `row - activity = 0`.
    pub fn add_row(&self, sum: &mut Accumulator, row: usize, multiplier: f64) {
        sum.add_line(self.rows.line(row), multiplier);
        sum.add(self.column_count + row, -multiplier);
        sum.error += multiplier.abs() * self.row_error(row);
    }

    /// By how much a point of the typed model may miss a row.
    pub fn row_error(&self, row: usize) -> f64 {
        rounding_error(self.magnitudes[self.column_count + row]) + self.row_errors.get(row).unwrap_or(&0.0)
    }

    /// How far a row is from its nearer side.
    pub fn slack(&self, row: usize) -> f64 {
        let variable = self.column_count + row;
        (self.values[variable] - self.lower[variable]).min(self.upper[variable] - self.values[variable])
    }

    /// Cuts `sign * equation <= 0` by a cover or by rounding, whichever goes deeper. Tells whether a cut was found.
    pub fn cut_from(&mut self, equation: &Accumulator, sign: f64, knapsack: &mut Knapsack) -> bool {
        self.work += equation.touched_count();
        if self.restate(equation, sign, knapsack).is_none() {
            return false;
        }
        let covered = cover::lifted(knapsack);
        let least = covered
            .as_ref()
            .map_or(MIN_EFFICACY, |cut| cut.efficacy().max(MIN_EFFICACY));
        let Some(cut) = mir::rounded(knapsack, least * (1.0 + 1e-3)).or(covered) else {
            return false;
        };
        let upper = cut.write_out(&mut self.sum);
        self.submit_sum(upper)
    }

    pub fn submit(&mut self, entries: impl Iterator<Item = (usize, f64)>, upper: f64) -> bool {
        self.sum.clear();
        self.sum.add_line(entries, 1.0);
        self.submit_sum(upper)
    }

    fn submit_sum(&mut self, upper: f64) -> bool {
        let n = self.column_count;
        // A coefficient's error counts before the rows are written out, since it does not cancel when they do.
        let size: f64 = self
            .sum
            .entries()
            .map(|(variable, value)| value.abs() * self.magnitudes[variable])
            .sum();
        self.sum.error += rounding_error(size);
        for (variable, value) in self.sum.entries().filter(|entry| entry.0 >= n).collect::<Vec<_>>() {
            self.sum.add_line(self.rows.line(variable - n), value);
            self.work += self.rows.line_len(variable - n);
        }
        let cut = Cut {
            entries: self.sum.entries().filter(|entry| entry.0 < n).collect(),
            upper: upper + rounding_error(2.0 * self.sum.peak),
        };
        let cut = self
            .cleaned(cut)
            .filter(|cut| cut.efficacy(&self.values) > MIN_EFFICACY);
        let Some(cut) = cut else { return false };
        if let Some(witness) = self.domain.witness() {
            let step = format_args!("{cut:?} of {:?}", self.rule);
            witness.assert_meets(cut.entries.iter().copied(), (f64::NEG_INFINITY, cut.upper), step);
        }
        memory::claim_items::<(usize, f64)>(cut.entries.capacity());
        self.found.push(cut);
        true
    }

    /// Without fixed columns and tiny entries, with tightened coefficients, and in integers if it can be.
    fn cleaned(&self, mut cut: Cut) -> Option<Cut> {
        let term_range = |(column, value): (usize, f64)| term_range(value, self.lower[column], self.upper[column]);
        let open = cut.entries.iter().filter(|entry| !self.domain.is_fixed(entry.0));
        let largest = open.map(|entry| entry.1.abs()).fold(0.0, larger);
        let mut error = self.sum.error;
        cut.entries.retain(|&entry| {
            let stays = entry.1.abs() > MIN_SHARE * largest && !self.domain.is_fixed(entry.0);
            if !stays {
                cut.upper -= term_range(entry).0;
                error += rounding_error(term_range(entry).0.abs());
            }
            stays
        });
        if cut.entries.is_empty() || cut.upper.is_nan() || cut.upper.abs().max(self.sum.peak) > largest / MIN_SHARE {
            return None;
        }
        let excess = cut.entries.iter().map(|&entry| term_range(entry).1).sum::<f64>() - cut.upper;
        for entry in cut
            .entries
            .iter_mut()
            .filter(|entry| self.integer[entry.0] && excess > 1e-4 * largest && entry.1.abs() > excess)
        {
            let before = term_range(*entry).1;
            entry.1 = excess.copysign(entry.1);
            cut.upper += term_range(*entry).1 - before;
            error += rounding_error(before.abs());
        }
        // The margin for the coefficients covers the other errors too, unless large terms have cancelled.
        let size: f64 = cut
            .entries
            .iter()
            .map(|&(column, value)| value.abs() * self.magnitudes[column])
            .sum();
        cut.upper += larger(CUT_COEFFICIENT * (size + cut.upper.abs() + largest), error);
        let is_integer = cut.entries.iter().all(|entry| self.integer[entry.0]);
        let step = if is_integer {
            rational_gcd(cut.entries.iter().map(|entry| entry.1), RESIDUAL).filter(|&step| largest < 1e4 * step)
        } else {
            None
        };
        let unit = step.unwrap_or(largest);
        for entry in cut.entries.iter_mut() {
            entry.1 = if step.is_some() {
                (entry.1 / unit).round()
            } else {
                entry.1 / unit
            };
        }
        cut.upper /= unit;
        if step.is_some() {
            cut.upper = (cut.upper + 10.0 * INTEGRAL).floor();
        }
        Some(cut)
    }
}
