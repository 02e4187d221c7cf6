//! The sparse LU factors of a basis, with Forrest-Tomlin updates.
//!
//! A basis has a *position* for each row. The factors live in pivot order: *pivot index* `k` is the `k`-th pivot, and both
//! triangles are triangular in plain index order. An update retires one pivot index and appends another, so that order
//! never changes. A solve can then find its next non-zero in a bitmap, with no graph search, and an update can be
//! taken back by truncation.

mod buckets;
mod dense;
mod factorize;
mod lines;
mod markowitz;
mod segments;
mod solve;
#[cfg(test)]
mod tests;
mod update;
mod work;

use super::vector::EntryList;
use factorize::Scratch;
use lines::{GrowingLines, Lines};
use segments::DenseSegments;
use work::Work;

pub use solve::Keep;
pub use update::Checkpoint;

const NONE: u32 = u32::MAX;

/// `B = L R⁻¹ U`, where `R` is the product of the updates' row transformations.
#[derive(Clone, Debug, Default)]
pub struct Factors {
    size: usize,
    /// The first pivot indices, up to this one, have empty columns in `U`.
    plain_end: usize,
    row_at: Vec<u32>,
    pivot_index_of_row: Vec<u32>,
    position_at: Vec<u32>,
    pivot_index_of_position: Vec<u32>,
    /// Zero at a retired pivot index, which silences the entries that still point there.
    inverse_pivots: Vec<f64>,
    lower_columns: Lines,
    lower_rows: Lines,
    /// A bit for each pivot index whose column of `L` is not empty.
    has_lower_column: Vec<u64>,
    upper_columns: Lines,
    upper_rows: GrowingLines<super::vector::Entry>,
    /// For each update, the combination of earlier pivot indices that makes the new one.
    row_etas: Lines,
    lower_column_segments: DenseSegments,
    lower_row_segments: DenseSegments,
    upper_column_segments: DenseSegments,
    upper_row_segments: DenseSegments,
    row_eta_segments: DenseSegments,
    /// For each update, the pivot index that it retired and that pivot index's inverse pivot.
    retired: Vec<(u32, f64)>,
    /// The entering column after `L` and `R`.
    spike: EntryList,
    /// The leaving row of `U⁻¹`.
    inverse_row: EntryList,
    work: Work,
    scratch: Scratch,
    /// Counts factorizations, so that a checkpoint can tell whether it still applies.
    generation: u64,
    /// The operations that the last factorization took.
    build_effort: usize,
    /// The operations that updates have added to solves since.
    update_effort: usize,
    /// Whether to choose pivots for stability more than for sparsity.
    pub careful: bool,
    /// How often young factors have proved inexact. Each time, the pivots must be larger from then on.
    doubts: u8,
}

impl Factors {
    pub fn update_count(&self) -> usize {
        self.retired.len()
    }

    /// Takes note that two solves have disagreed. After few updates, the fault lies with the factorization.
    pub fn doubt(&mut self) {
        self.doubts = self.doubts.saturating_add(u8::from(self.update_count() < 20));
    }

    /// The share of its column's largest entry that a pivot must have.
    fn threshold(&self) -> f64 {
        match self.doubts {
            0 if !self.careful => 0.1,
            1 if !self.careful => 0.3,
            _ => 0.5,
        }
    }

    /// The most updates between factorizations, which bounds both the storage and the growth of errors.
    fn update_limit(&self) -> usize {
        if self.careful {
            30
        } else {
            (100 + self.size / 8).min(1000)
        }
    }

    /// Whether it is time to factorize again, given what else that would cost the caller.
    ///
    /// Updates slow the solves at a steady rate, so the mean cost of an iteration is least when the time lost to them
    /// equals that of starting afresh.
    pub fn should_refactor(&self, other_effort: usize) -> bool {
        self.update_count() >= self.update_limit() || self.update_effort > self.build_effort + other_effort
    }
}
