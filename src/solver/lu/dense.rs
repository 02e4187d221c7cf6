//! Gaussian elimination of a dense remainder, with partial pivoting.

use super::Factors;
use crate::solver::tolerance;
use crate::solver::vector::Entry;

/// A square block, by columns. It is eliminated from the left: a column is brought up to date when its turn comes.
#[derive(Clone, Debug, Default)]
pub struct DenseBlock {
    pub values: Vec<f64>,
    /// The row of the basis that each of the block's rows stands for.
    pub rows: Vec<u32>,
}

impl DenseBlock {
    /// Makes the column at `place` the pivot column number `rank`, unless it depends on those before.
    pub fn pivot(&mut self, place: usize, rank: usize) -> Option<f64> {
        let size = self.rows.len();
        self.values.copy_within(place * size..(place + 1) * size, rank * size);
        let (done, rest) = self.values.split_at_mut(rank * size);
        let column = &mut rest[..size];
        apply_multipliers(done, column);
        let best = (rank..size).max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()))?;
        let pivot = column[best];
        if pivot.abs() < tolerance::SINGULAR {
            return None;
        }
        self.rows.swap(rank, best);
        for column in self.values.chunks_exact_mut(size) {
            column.swap(rank, best);
        }
        for value in &mut self.values[rank * size + rank + 1..(rank + 1) * size] {
            *value /= pivot;
        }
        Some(pivot)
    }

    /// Pushes the block's share of the columns of `U` and `L` for pivot number `rank`.
    pub fn emit(&self, factors: &mut Factors, rank: usize) {
        let size = self.rows.len();
        let first_position = factors.row_at.len() - rank;
        for (place, &value) in self.values[rank * size..(rank + 1) * size].iter().enumerate() {
            if value.abs() > tolerance::DROP && place < rank {
                factors.upper_columns.entries.push(Entry::new(first_position + place, value));
            } else if value.abs() > tolerance::DROP && place > rank {
                factors.lower_columns.entries.push(Entry { index: self.rows[place], value });
            }
        }
    }
}

/// Solves with the unit lower triangle held in `done`. Wider registers change no result, as nothing is fused.
fn apply_multipliers(done: &[f64], column: &mut [f64]) {
    #[inline(always)]
    fn portable(done: &[f64], column: &mut [f64]) {
        for (rank, multipliers) in done.chunks_exact(column.len()).enumerate() {
            let factor = column[rank];
            if factor != 0.0 {
                for (value, multiplier) in column[rank + 1..].iter_mut().zip(&multipliers[rank + 1..]) {
                    *value -= factor * multiplier;
                }
            }
        }
    }
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide(done: &[f64], column: &mut [f64]) {
            portable(done, column);
        }
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { wide(done, column) };
    }
    portable(done, column);
}
