//! Detection of parallel rows or columns, by hashing (Tomlin and Welch, 1986).

use super::matrix::Lines;
use crate::solver::decimal::DecimalSum;
use crate::solver::index::IndexType;
use crate::solver::random::mix;

/// Groups of lines that are probably parallel, by a hash that neither order nor scale changes.
pub fn candidates<L: IndexType, X: IndexType>(lines: &Lines<L, X>, alive: Vec<L>) -> Vec<Vec<L>> {
    let hash = |line: L| {
        let first = lines.line(line).min_by_key(|entry| entry.0)?.1;
        let term = |(index, value): (X, f64)| {
            mix((index.index() as u64) << 32 | u64::from(((value / first) as f32).to_bits()))
        };
        Some((lines.line(line).map(term).fold(0, u64::wrapping_add), line))
    };
    let mut hashes: Vec<(u64, L)> = alive.into_iter().filter_map(hash).collect();
    hashes.sort_unstable();
    let groups = hashes.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1);
    groups
        .map(|group| group.iter().map(|entry| entry.1).collect())
        .collect()
}

/// The factor that turns the `base` line into the `other`, if there is one.
pub fn ratio<L: IndexType, X: IndexType>(lines: &Lines<L, X>, base: L, other: L) -> Option<f64> {
    if lines.len(base) != lines.len(other) {
        return None;
    }
    let is_aligned = lines.line(base).zip(lines.line(other)).all(|(a, b)| a.0 == b.0);
    if is_aligned {
        return common_ratio(lines.line(base).zip(lines.line(other)));
    }
    let sorted = |line: L| {
        let mut entries: Vec<_> = lines.line(line).collect();
        entries.sort_unstable_by_key(|entry| entry.0);
        entries
    };
    common_ratio(sorted(base).into_iter().zip(sorted(other)))
}

fn common_ratio<X: IndexType>(mut pairs: impl Iterator<Item = ((X, f64), (X, f64))> + Clone) -> Option<f64> {
    let ((_, base), (_, other)) = pairs.clone().next()?;
    let is_in_ratio = |a: f64, b: f64| {
        let difference = DecimalSum::default().plus(a, other).plus(-b, base);
        difference.value().abs() <= difference.error() / 4.0
    };
    pairs
        .all(|(a, b)| {
            a.0 == b.0 && ((a.1, b.1) == (base, other) || (base == other && a.1 == b.1) || is_in_ratio(a.1, b.1))
        })
        .then_some(other / base)
}
