//! Zero-half cuts (Caprara and Fischetti, 1996), found by Gaussian elimination modulo two (Koster, Zymolka and
//! Kutschka, 2009).
//!
//! A sum of rows in integers is an equation `sum of a[v] * z[v] = 0` in the columns and the rows' activities. So the
//! `z[v]` with an odd `a[v]` have an even sum. If their nearest bounds have an odd sum, one of them must be off its bound:
//!
//! ```text
//! sum over odd a[v] of |z[v] - bound[v]| >= 1
//! ```
//!
//! Written in the columns alone, this has even entries and an odd side. It is halved and rounded in exact integers.

use std::collections::BTreeMap;

use super::separator::Separator;
use crate::solver::mip::relaxation::is_fractional;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL};

/// A sum is worth a cut if the distances of its odd variables add up to less than this. At one, nothing is violated.
const MAX_DISTANCE: f64 = 0.9;
/// The tightest rows are taken, and the most violated cuts.
const MAX_ROWS: usize = 500;
const MAX_CUTS: usize = 20;
/// The words and bits that the elimination may handle.
const MAX_WORK: usize = 300_000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Bits(Vec<u64>);

impl Bits {
    fn new(len: usize) -> Self {
        Self(vec![0; len.div_ceil(64)])
    }

    fn has(&self, bit: usize) -> bool {
        (self.0[bit / 64] >> (bit % 64)) & 1 == 1
    }

    fn flip(&mut self, bit: usize) {
        self.0[bit / 64] ^= 1 << (bit % 64);
    }

    fn add(&mut self, other: &Self) {
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            *word ^= other;
        }
    }

    fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.0
            .iter()
            .enumerate()
            .filter(|(_, word)| **word != 0)
            .flat_map(|(place, &word)| {
                let rests =
                    std::iter::successors(Some(word), |&rest| Some(rest & (rest - 1)).filter(|&rest| rest != 0));
                rests.map(move |rest| 64 * place + rest.trailing_zeros() as usize)
            })
    }
}

/// A sum of rows, modulo two.
#[derive(Clone)]
struct RowSum {
    /// Places in [`System::rows`].
    rows: Bits,
    /// The odd variables that are off their bounds, as places in [`System::distances`].
    odd: Bits,
    /// Whether the nearest bounds of all its odd variables have an odd sum.
    has_odd_side: bool,
}

struct System {
    rows: Vec<usize>,
    /// For each variable that is off its bounds, how far. The farthest is first.
    distances: Vec<f64>,
    sums: Vec<RowSum>,
}

/// A variable's nearest bound, with `distance = sign * (value - bound)`. It is infinite if there is no bound.
struct NearestBound {
    bound: i128,
    sign: i128,
    distance: f64,
}

fn nearest_bound(separator: &Separator, variable: usize) -> NearestBound {
    let [below, above] = [(separator.lower[variable], 1), (separator.upper[variable], -1)].map(|(bound, sign)| {
        if bound.abs() < HUGE_BOUND {
            let distance = (f64::from(sign) * (separator.values[variable] - bound)).max(0.0);
            NearestBound {
                bound: bound as i128,
                sign: sign.into(),
                distance,
            }
        } else {
            NearestBound {
                bound: 0,
                sign: sign.into(),
                distance: f64::INFINITY,
            }
        }
    });
    if below.distance <= above.distance { below } else { above }
}

/// Does nothing unless a general integer is fractional: on binaries alone, these cuts add little to cliques and covers.
pub fn separate(separator: &mut Separator) {
    let is_general =
        |column: usize| separator.integer[column] && separator.upper[column] - separator.lower[column] > 1.0;
    if !(0..separator.column_count).any(|column| is_general(column) && is_fractional(separator.values[column])) {
        return;
    }
    let nearest: Vec<_> = (0..separator.values.len())
        .map(|variable| nearest_bound(separator, variable))
        .collect();
    for rows in System::new(separator, &nearest).violated_sums() {
        if let Some((entries, upper)) = cut(separator, &nearest, &rows) {
            separator.submit(entries.into_iter(), upper);
        }
    }
}

impl System {
    fn new(separator: &Separator, nearest: &[NearestBound]) -> Self {
        let n = separator.column_count;
        let is_off = |variable: usize| nearest[variable].distance > INTEGRAL;
        let odd_variables = |row: usize| {
            let odd_entries = separator.rows.line(row).filter(|&(_, value)| value as i64 % 2 != 0);
            odd_entries.map(|(column, _)| column).chain([n + row])
        };
        let is_useful = |row: usize| {
            separator.integer[n + row]
                && nearest[n + row].distance < MAX_DISTANCE
                && separator.rows.line(row).any(|(column, _)| is_off(column))
        };
        let mut rows: Vec<usize> = (0..nearest.len() - n).filter(|&row| is_useful(row)).collect();
        rows.sort_by_key(|&row| (is_off(n + row), separator.rows.line_len(row)));
        rows.truncate(MAX_ROWS);
        let mut variables: Vec<usize> = rows
            .iter()
            .flat_map(|&row| odd_variables(row))
            .filter(|&variable| is_off(variable))
            .collect();
        variables.sort_unstable();
        variables.dedup();
        variables.sort_by(|&a, &b| nearest[b].distance.total_cmp(&nearest[a].distance));
        let mut places = vec![None; nearest.len()];
        for (place, &variable) in variables.iter().enumerate() {
            places[variable] = Some(place);
        }
        let mut sums = Vec::new();
        for (place, &row) in rows.iter().enumerate() {
            let mut sum = RowSum {
                rows: Bits::new(rows.len()),
                odd: Bits::new(variables.len()),
                has_odd_side: false,
            };
            sum.rows.flip(place);
            for variable in odd_variables(row) {
                sum.has_odd_side ^= nearest[variable].bound % 2 != 0;
                if let Some(place) = places[variable] {
                    sum.odd.flip(place);
                }
            }
            sums.push(sum);
        }
        Self {
            rows,
            distances: variables.iter().map(|&variable| nearest[variable].distance).collect(),
            sums,
        }
    }

    /// The total distance of a sum's odd variables, if the sum gives a violated cut.
    fn distance_if_violated(&self, sum: &RowSum) -> Option<f64> {
        if !sum.has_odd_side {
            return None;
        }
        sum.odd.ones().try_fold(0.0, |total, place| {
            Some(total + self.distances[place]).filter(|&t| t < MAX_DISTANCE)
        })
    }

    /// Eliminates the variables, farthest first, and looks at every sum that arises. Gives the rows of the best.
    fn violated_sums(mut self) -> Vec<Vec<usize>> {
        let mut found = BTreeMap::new();
        for sum in &self.sums {
            found.extend(
                self.distance_if_violated(sum)
                    .map(|distance| (sum.rows.clone(), distance)),
            );
        }
        let mut work = 0;
        for place in 0..self.distances.len() {
            if work > MAX_WORK {
                break;
            }
            work += self.sums.len();
            let Some(first) = self.sums.iter().position(|sum| sum.odd.has(place)) else {
                continue;
            };
            let pivot = self.sums.remove(first);
            for index in first..self.sums.len() {
                let sum = &mut self.sums[index];
                if sum.odd.has(place) {
                    sum.rows.add(&pivot.rows);
                    sum.odd.add(&pivot.odd);
                    sum.has_odd_side ^= pivot.has_odd_side;
                    work += sum.rows.0.len() + sum.odd.0.len();
                    let sum = &self.sums[index];
                    found.extend(
                        self.distance_if_violated(sum)
                            .map(|distance| (sum.rows.clone(), distance)),
                    );
                }
            }
        }
        let mut found: Vec<(f64, usize, Bits)> = found
            .into_iter()
            .map(|(rows, distance)| (distance, rows.ones().count(), rows))
            .collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        found
            .iter()
            .take(MAX_CUTS)
            .map(|(_, _, rows)| rows.ones().map(|place| self.rows[place]).collect())
            .collect()
    }
}

/// Adds the rows at their nearest sides, makes each odd entry even with its column's nearest bound, halves the sum and
/// rounds its side down. None if that side is too large to be of use.
fn cut(separator: &Separator, nearest: &[NearestBound], rows: &[usize]) -> Option<(Vec<(usize, f64)>, f64)> {
    let mut entries = vec![0_i128; separator.column_count];
    let mut upper = 0;
    for &row in rows {
        let NearestBound { bound, sign, .. } = nearest[separator.column_count + row];
        upper -= sign * bound;
        for (column, value) in separator.rows.line(row) {
            entries[column] -= sign * i128::from(value as i64);
        }
    }
    let mut halved = Vec::new();
    for (column, mut entry) in entries.into_iter().enumerate() {
        if entry % 2 != 0 {
            entry -= nearest[column].sign;
            upper -= nearest[column].sign * nearest[column].bound;
        }
        if entry != 0 {
            halved.push((column, (entry / 2) as f64));
        }
    }
    let upper = upper.div_euclid(2) as f64;
    (upper.abs() < HUGE_BOUND).then_some((halved, upper))
}

#[cfg(test)]
mod tests {
    use super::super::Cut;
    use super::super::testing::assert_valid_on;
    use super::*;
    use crate::solver::mip::testing::with_root;
    use crate::solver::program::Program;
    use crate::solver::random::Random;
    use crate::solver::testing::INFINITY;

    /// Four general integers in rows with entries of both signs, and both sides. The point of ones is feasible.
    fn small_rows(seed: u64) -> Program {
        let mut random = Random::new(seed);
        let mut number = |least: f64, count: usize| least + random.below(count) as f64;
        let entries = [(); 4].map(|()| [(); 4].map(|()| number(-2.0, 6)));
        let rows = entries.each_ref().map(|row| {
            let activity: f64 = row.iter().sum();
            (activity - number(0.0, 4), &row[..], activity + number(0.0, 4))
        });
        Program::dense(&[(); 4].map(|()| number(-5.0, 11)), &[(0.0, 3.0); 4], &rows).all_integer()
    }

    #[test]
    fn zero_half_cuts_cut_off_no_feasible_point() {
        assert_valid_on(small_rows, |separator, _| separate(separator));
    }

    #[test]
    fn an_odd_cycle_of_covering_rows_gives_its_cut() {
        let rows: [(f64, &[f64], f64); 3] = [
            (101.0, &[1.0, 1.0, 0.0], INFINITY),
            (103.0, &[0.0, 1.0, 1.0], INFINITY),
            (105.0, &[1.0, 0.0, 1.0], INFINITY),
        ];
        let mut found = Vec::new();
        with_root(
            &Program::dense(&[1.0; 3], &[(0.0, INFINITY); 3], &rows).all_integer(),
            |search| {
                let mut separator = Separator::new(&search.relaxation, &search.domain, &search.implications);
                separate(&mut separator);
                found = separator.found;
            },
        );
        assert_eq!(
            found,
            [Cut {
                entries: vec![(0, -1.0), (1, -1.0), (2, -1.0)],
                upper: -155.0
            }]
        );
    }
}
