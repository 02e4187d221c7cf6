//! A sparse simplex dictionary in rationals: each basic variable as a combination of the nonbasic ones.
//!
//! Variable `j < n` is a column of the program, and variable `n + i` is the activity of row `i`.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::number::{effort, nearest_double, typed};
use crate::base::memory;
use crate::solver::program::Program;
use crate::solver::{Basis, BasisStatus};

/// In operations on short numbers: about a second.
const MAX_WORK: usize = 4_000_000;
/// This many entries take some ten megabytes.
const MAX_ENTRIES: usize = 100_000;
/// A rational of a few words, in a map that is half full.
const ENTRY_BYTES: usize = 160;

/// Why a dictionary was given up.
#[derive(Clone, Copy, Debug)]
pub enum Interruption {
    TooLarge,
    Stopped,
}

struct DictionaryRow {
    basic: usize,
    rates: BTreeMap<usize, RBig>,
}

pub struct Dictionary {
    rows: Vec<DictionaryRow>,
    statuses: Vec<BasisStatus>,
    pub(super) values: Vec<RBig>,
    /// None where there is no bound.
    lower: Vec<Option<RBig>>,
    upper: Vec<Option<RBig>>,
    work: usize,
}

impl Dictionary {
    /// Takes any basis. Columns that depend on the others stay out of it.
    pub fn new(program: &Program, basis: &Basis, must_stop: &dyn Fn() -> bool) -> Result<Self, Interruption> {
        let (n, m) = (program.column_count(), program.row_count());
        if program.columns.entry_count() + n + m > MAX_ENTRIES {
            return Err(Interruption::TooLarge);
        }
        memory::claim_transient((program.columns.entry_count() + 4 * (n + m)) * ENTRY_BYTES);
        let mut rows: Vec<DictionaryRow> = (n..n + m)
            .map(|basic| DictionaryRow {
                basic,
                rates: BTreeMap::new(),
            })
            .collect();
        for column in 0..n {
            for (row, entry) in program.columns.line(column).filter(|entry| entry.1 != 0.0) {
                rows[row].rates.insert(column, typed(entry));
            }
        }
        let bounds = |of_columns: &[f64], of_rows: &[f64]| {
            of_columns
                .iter()
                .chain(of_rows)
                .map(|&bound| bound.is_finite().then(|| typed(bound)))
                .collect()
        };
        let mut dictionary = Self {
            rows,
            statuses: std::iter::repeat_n(BasisStatus::Free, n)
                .chain(std::iter::repeat_n(BasisStatus::Basic, m))
                .collect(),
            values: vec![RBig::ZERO; n + m],
            lower: bounds(&program.lower, &program.row_lower),
            upper: bounds(&program.upper, &program.row_upper),
            work: 0,
        };
        let wanted = |variable: usize| match variable.checked_sub(n) {
            None => basis.variables.get(variable).copied().unwrap_or(BasisStatus::Free),
            Some(row) => basis.constraints.get(row).copied().unwrap_or(BasisStatus::Basic),
        };
        let mut entering: Vec<usize> = (0..n).filter(|&column| wanted(column) == BasisStatus::Basic).collect();
        entering.sort_by_key(|&column| program.columns.line_len(column));
        for column in entering {
            let open =
                |row: &&DictionaryRow| wanted(row.basic) != BasisStatus::Basic && row.rates.contains_key(&column);
            if let Some(row) = dictionary.rows.iter().filter(open).min_by_key(|row| row.rates.len()) {
                dictionary.exchange(row.basic, BasisStatus::Free, column, must_stop)?;
            }
        }
        for variable in 0..n + m {
            if dictionary.statuses[variable] != BasisStatus::Basic {
                dictionary.place(variable, wanted(variable));
            }
        }
        for row in &dictionary.rows {
            let terms = row
                .rates
                .iter()
                .map(|(&variable, rate)| rate * &dictionary.values[variable]);
            dictionary.values[row.basic] = terms.fold(RBig::ZERO, |sum, term| sum + term);
        }
        Ok(dictionary)
    }

    /// Puts a nonbasic variable on the bound wanted, or on another, or else at zero.
    fn place(&mut self, variable: usize, wanted: BasisStatus) {
        let choices = [wanted, BasisStatus::AtLower, BasisStatus::AtUpper].into_iter();
        let mut bounds = choices.filter_map(|status| Some((status, self.bound(variable, status)?.clone())));
        (self.statuses[variable], self.values[variable]) = bounds.next().unwrap_or((BasisStatus::Free, RBig::ZERO));
    }

    pub(super) fn bound(&self, variable: usize, status: BasisStatus) -> Option<&RBig> {
        match status {
            BasisStatus::AtLower => self.lower[variable].as_ref(),
            BasisStatus::AtUpper => self.upper[variable].as_ref(),
            BasisStatus::Basic | BasisStatus::Free => None,
        }
    }

    /// One above the upper bound, minus one below the lower one, and zero between.
    pub(super) fn violation(&self, variable: usize) -> i8 {
        let value = &self.values[variable];
        i8::from(self.upper[variable].as_ref().is_some_and(|upper| value > upper))
            - i8::from(self.lower[variable].as_ref().is_some_and(|lower| value < lower))
    }

    pub(super) fn can_move(&self, variable: usize, is_up: bool) -> bool {
        let bound = if is_up {
            &self.upper[variable]
        } else {
            &self.lower[variable]
        };
        bound.as_ref() != Some(&self.values[variable])
    }

    /// Zero for the basic variables.
    pub(super) fn reduced_costs(&mut self, costs: &[RBig]) -> Vec<RBig> {
        let mut reduced_costs = costs.to_vec();
        self.work += reduced_costs.len() / 8;
        for row in self.rows.iter().filter(|row| !costs[row.basic].is_zero()) {
            reduced_costs[row.basic] = RBig::ZERO;
            for (&variable, rate) in &row.rates {
                reduced_costs[variable] += rate * &costs[row.basic];
                self.work += effort(&reduced_costs[variable]);
            }
        }
        reduced_costs
    }

    /// The change in each basic variable for one more unit of a nonbasic one.
    pub(super) fn column(&self, nonbasic: usize) -> impl Iterator<Item = (usize, &RBig)> {
        self.rows
            .iter()
            .filter_map(move |row| Some((row.basic, row.rates.get(&nonbasic)?)))
    }

    /// A column of the dictionary, rounded to doubles.
    pub fn rounded_column(&self, nonbasic: usize) -> Vec<(usize, f64)> {
        self.column(nonbasic)
            .map(|(basic, rate)| (basic, nearest_double(rate)))
            .collect()
    }

    /// The change in a basic variable for one more unit of each nonbasic one that is not fixed, rounded.
    pub fn rounded_row(&self, basic: usize) -> Vec<(usize, f64)> {
        let rates = self
            .rows
            .iter()
            .filter(|row| row.basic == basic)
            .flat_map(|row| &row.rates);
        let movable = rates.filter(|(variable, _)| self.can_move(**variable, true) || self.can_move(**variable, false));
        movable
            .map(|(&variable, rate)| (variable, nearest_double(rate)))
            .collect()
    }

    /// Gives the place of `leaving` in the basis to `entering`. If they are one variable, it only changes bounds.
    pub(super) fn exchange(
        &mut self,
        leaving: usize,
        status: BasisStatus,
        entering: usize,
        must_stop: &dyn Fn() -> bool,
    ) -> Result<(), Interruption> {
        self.statuses[entering] = BasisStatus::Basic;
        self.statuses[leaving] = status;
        let pivot_row = self.rows.iter().position(|row| row.basic == leaving);
        if let Some(place) = pivot_row
            && let Some(pivot) = self.rows[place].rates.remove(&entering)
        {
            let mut solved = std::mem::take(&mut self.rows[place].rates);
            solved.insert(leaving, RBig::NEG_ONE);
            for rate in solved.values_mut() {
                *rate = -&*rate / &pivot;
            }
            for row in &mut self.rows {
                let Some(factor) = row.rates.remove(&entering) else {
                    continue;
                };
                for (&variable, rate) in &solved {
                    let sum = row.rates.remove(&variable).unwrap_or(RBig::ZERO) + rate * &factor;
                    self.work += effort(&sum);
                    if !sum.is_zero() {
                        row.rates.insert(variable, sum);
                    }
                }
                memory::claim(solved.len() * ENTRY_BYTES);
                if self.work > MAX_WORK || row.rates.len() > MAX_ENTRIES {
                    return Err(Interruption::TooLarge);
                }
            }
            self.rows[place] = DictionaryRow {
                basic: entering,
                rates: solved,
            };
        }
        self.work += self.rows.len() / 8;
        if self.work > MAX_WORK || self.rows.iter().map(|row| row.rates.len()).sum::<usize>() > MAX_ENTRIES {
            return Err(Interruption::TooLarge);
        }
        if must_stop() {
            Err(Interruption::Stopped)
        } else {
            Ok(())
        }
    }

    pub(super) fn basis(&self) -> Basis {
        let (variables, constraints) = self.statuses.split_at(self.statuses.len() - self.rows.len());
        Basis {
            variables: variables.to_vec(),
            constraints: constraints.to_vec(),
        }
    }
}
