//! What all cut families share: the point to cut off, and the checks that a cut must pass.

use super::knapsack::{Knapsack, Origin};
use super::{Cut, LEAST_EFFICACY, cover, mir};
use crate::model::SparseMatrix;
use crate::solver::accumulator::Accumulator;
use crate::solver::activity::reach;
use crate::solver::lattice::common_step;
use crate::solver::mip::domain::Domain;
use crate::solver::mip::implications::Implications;
use crate::solver::mip::relaxation::Relaxation;
use crate::solver::tolerance::{INTEGRAL, MOST_STEPS, ROUNDING};
use crate::solver::vector::larger;

/// An entry below this share of a cut's largest is replaced by its bound, to keep the bases well conditioned.
const LEAST_SHARE: f64 = 1e-6;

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
    /// For each variable, the nearest bound below it and above it.
    pub origins: Vec<[Origin; 2]>,
    pub found: Vec<Cut>,
    /// The entries handled so far.
    pub work: usize,
    pub(super) sum: Accumulator,
}

impl<'a> Separator<'a> {
    pub fn new(relaxation: &'a Relaxation, domain: &'a Domain, implications: &'a Implications) -> Self {
        let (rows, all) = (&relaxation.rows, 0..relaxation.row_count());
        let is_modest_whole = |value: f64| value.fract() == 0.0 && value.abs() <= MOST_STEPS;
        let is_whole = |row: usize| {
            rows.line(row).all(|(column, value)| domain.integer[column] && is_modest_whole(value))
                && [relaxation.row_lower[row], relaxation.row_upper[row]].iter().all(|side| side.floor() == *side)
        };
        let mut separator = Self {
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
            integer: domain.integer.iter().copied().chain(all.clone().map(is_whole)).collect(),
            origins: Vec::new(),
            found: Vec::new(),
            work: 0,
            sum: Accumulator::new(domain.integer.len() + all.len()),
        };
        separator.origins = (0..separator.values.len()).map(|variable| separator.nearest_origins(variable)).collect();
        separator
    }

    /// Adds a multiple of the equation `row - activity = 0`.
    pub fn add_row(&self, sum: &mut Accumulator, row: usize, multiplier: f64) {
        sum.add_line(self.rows.line(row), multiplier);
        sum.add(self.column_count + row, -multiplier);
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
        let least = covered.as_ref().map_or(LEAST_EFFICACY, |cut| cut.efficacy().max(LEAST_EFFICACY));
        let Some(cut) = mir::rounded(knapsack, least * (1.0 + 1e-3)).or(covered) else { return false };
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
        for (variable, value) in self.sum.entries().filter(|entry| entry.0 >= n).collect::<Vec<_>>() {
            self.sum.add_line(self.rows.line(variable - n), value);
            self.work += self.rows.line_len(variable - n);
        }
        let cut = Cut {
            entries: self.sum.entries().filter(|entry| entry.0 < n).collect(),
            upper: upper + ROUNDING * self.sum.peak,
        };
        let cut = self.cleaned(cut).filter(|cut| cut.efficacy(&self.values) > LEAST_EFFICACY);
        cut.map(|cut| self.found.push(cut)).is_some()
    }

    /// Without fixed columns and tiny entries, with tightened coefficients, and in whole numbers if it can be.
    fn cleaned(&self, mut cut: Cut) -> Option<Cut> {
        let reach = |(column, value): (usize, f64)| reach(value, self.lower[column], self.upper[column]);
        let open = cut.entries.iter().filter(|entry| !self.domain.is_fixed(entry.0));
        let largest = open.map(|entry| entry.1.abs()).fold(0.0, larger);
        cut.entries.retain(|&entry| {
            let stays = entry.1.abs() > LEAST_SHARE * largest && !self.domain.is_fixed(entry.0);
            cut.upper -= if stays { 0.0 } else { reach(entry).0 };
            stays
        });
        if cut.entries.is_empty() || cut.upper.is_nan() || cut.upper.abs().max(self.sum.peak) > largest / LEAST_SHARE {
            return None;
        }
        let excess = cut.entries.iter().map(|&entry| reach(entry).1).sum::<f64>() - cut.upper;
        for entry in cut
            .entries
            .iter_mut()
            .filter(|entry| self.integer[entry.0] && excess > 1e-4 * largest && entry.1.abs() > excess)
        {
            let before = reach(*entry).1;
            entry.1 = excess.copysign(entry.1);
            cut.upper += reach(*entry).1 - before;
        }
        let is_integer = cut.entries.iter().all(|entry| self.integer[entry.0]);
        let step = is_integer.then(|| common_step(cut.entries.iter().map(|entry| entry.1))).flatten();
        let step = step.filter(|&step| largest < 1e4 * step);
        let unit = step.unwrap_or(largest);
        cut.entries
            .iter_mut()
            .for_each(|entry| entry.1 = if step.is_some() { (entry.1 / unit).round() } else { entry.1 / unit });
        cut.upper /= unit;
        cut.upper = if step.is_some() {
            (cut.upper + 10.0 * INTEGRAL).floor()
        } else {
            cut.upper + 1e-11 * (1.0 + cut.upper.abs())
        };
        Some(cut)
    }
}
