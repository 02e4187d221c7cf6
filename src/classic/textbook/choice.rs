//! The choice of a pivot. The rules are the textbook's until a basis comes round again, and then Bland's, which cannot
//! cycle, until the objective moves.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::tableau::Tableau;

/// However small TZERO is, an entry this far below the largest of its line is rounding error, and no pivot.
const RELATIVE_PIVOT: f64 = 1e-9;
/// The same for a price beside the largest cost.
const RELATIVE_PRICE: f64 = 1e-12;
/// Below this, not even a row with no other pivot has one.
const LEAST_ENTRY: f64 = 1e-9;
/// The least tolerance on a variable's value.
const LEAST_VALUE: f64 = 1e-9;

pub(super) struct Chooser {
    zero: f64,
    price_tolerance: f64,
    /// Hashes of the bases since the objective last moved.
    seen: FxHashSet<u64>,
    is_cycling: bool,
}

impl Chooser {
    pub fn new(first: &Tableau, zero: f64) -> Self {
        let price_tolerance = zero.max(RELATIVE_PRICE * largest(first.profit.entries.iter().copied()));
        Self { zero, price_tolerance, seen: FxHashSet::default(), is_cycling: false }
    }

    /// A value no larger than this is zero.
    pub fn value_tolerance(&self) -> f64 {
        self.zero.max(LEAST_VALUE)
    }

    pub fn record(&mut self, tableau: &Tableau, has_moved: bool) {
        if has_moved {
            self.seen.clear();
            self.is_cycling = false;
        }
        let mut basis = tableau.basis.clone();
        basis.sort_unstable();
        self.is_cycling |= !self.seen.insert(FxBuildHasher.hash_one(basis));
    }

    pub fn is_attractive(&self, price: f64) -> bool {
        price < -self.price_tolerance
    }

    /// The column with the most negative price.
    pub fn entering(&self, tableau: &Tableau) -> Option<usize> {
        let prices = (0..tableau.columns.len()).map(|column| (column, tableau.price(column)));
        self.most_negative(prices.filter(|&(_, price)| self.is_attractive(price)))
    }

    /// The column that lowers the artificial variables fastest.
    pub fn entering_for_feasibility(&self, tableau: &Tableau) -> Option<usize> {
        let rates = tableau.penalty.entries.iter().copied().enumerate();
        self.most_negative(rates.filter(|&(_, rate)| rate < -self.value_tolerance()))
    }

    /// The column that an infinite M would choose.
    pub fn entering_as_if_infinite(&self, tableau: &Tableau) -> Option<usize> {
        let is_harmless = |column: usize| tableau.penalty.entries[column] <= self.value_tolerance();
        let prices = tableau.profit.entries.iter().copied().enumerate();
        self.entering_for_feasibility(tableau).or_else(|| {
            self.most_negative(prices.filter(|&(column, price)| is_harmless(column) && self.is_attractive(price)))
        })
    }

    /// The row whose basic variable reaches zero first. Of equals, an artificial one, and then the largest pivot.
    pub fn leaving(&self, tableau: &Tableau, column: usize) -> Option<usize> {
        let entry = |row: usize| tableau.rows[row].entries[column];
        let least = self.least_pivot((0..tableau.rows.len()).map(entry));
        let ratio = |row: usize| tableau.rows[row].rhs.max(0.0) / entry(row);
        (0..tableau.rows.len()).filter(|&row| entry(row) > least).min_by(|&one, &other| {
            let [first, second] = [one, other].map(|row| tableau.basis[row]);
            ratio(one).total_cmp(&ratio(other)).then_with(|| {
                if self.is_cycling {
                    return first.cmp(&second);
                }
                let by_kind = tableau.is_artificial(second).cmp(&tableau.is_artificial(first));
                by_kind.then(entry(other).total_cmp(&entry(one)))
            })
        })
    }

    /// For the dual method: the row with the most negative right-hand side.
    pub fn violated_row(&self, tableau: &Tableau) -> Option<usize> {
        let sides = tableau.rows.iter().map(|row| row.rhs).enumerate();
        let violated = sides.filter(|&(_, rhs)| rhs < -self.value_tolerance());
        if self.is_cycling {
            return violated.map(|(row, _)| row).min_by_key(|&row| tableau.basis[row]);
        }
        self.most_negative(violated)
    }

    /// For the dual method: the column that mends a violated row.
    pub fn entering_to_mend(&self, tableau: &Tableau, row: usize) -> Option<usize> {
        let least = self.least_pivot(tableau.rows[row].entries.iter().copied());
        // Each cut made from a cut has smaller entries. To take the last of them for zeros would prove infeasibility.
        let first_to_tie = |least| first_to_tie(tableau, row, least, |entry| -entry);
        first_to_tie(least).or_else(|| first_to_tie(LEAST_ENTRY.min(least)))
    }

    /// The column that can take the place of a basic variable at zero.
    pub fn entering_to_replace(&self, tableau: &Tableau, row: usize) -> Option<usize> {
        first_to_tie(tableau, row, self.least_pivot(tableau.rows[row].entries.iter().copied()), f64::abs)
    }

    fn least_pivot(&self, line: impl Iterator<Item = f64>) -> f64 {
        self.zero.max(RELATIVE_PIVOT * largest(line))
    }

    fn most_negative(&self, mut candidates: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
        let chosen =
            if self.is_cycling { candidates.next() } else { candidates.min_by(|one, other| one.1.total_cmp(&other.1)) };
        chosen.map(|(index, _)| index)
    }
}

/// The real column that can enter in a row and leave no price negative. `size` is an entry's size if its sign fits.
fn first_to_tie(tableau: &Tableau, row: usize, least: f64, size: fn(f64) -> f64) -> Option<usize> {
    let entries = &tableau.rows[row].entries;
    let ratio = |column: usize| tableau.price(column).max(0.0) / size(entries[column]);
    let candidates =
        (0..entries.len()).filter(|&column| !tableau.is_artificial(column) && size(entries[column]) > least);
    candidates.min_by(|&one, &other| ratio(one).total_cmp(&ratio(other)))
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |largest, value| value.abs().max(largest))
}
