//! Row aggregation (Marchand and Wolsey, 2001): adds tight rows to a row, each to cancel a
//! continuous column that is far from its bounds, and looks for a cover or a rounding of each sum.

use super::knapsack::Knapsack;
use super::separator::Separator;
use crate::solver::accumulator::Accumulator;
use crate::solver::random::Random;
use crate::solver::tolerance::INTEGRAL;

const MAX_ROWS: usize = 6;

/// The rows that bind, and where they share a continuous column that is away from its bounds.
pub struct Crossings {
    /// In a random order.
    pub tight_rows: Vec<usize>,
    /// For each such column, its entries in those of the rows that are not cuts.
    rows_of: Vec<Vec<(usize, f64)>>,
}

impl Crossings {
    pub fn new(separator: &Separator, random: &mut Random) -> Self {
        let mut tight_rows: Vec<usize> = (0..separator.rows.line_count())
            .filter(|&row| separator.slack(row) <= INTEGRAL)
            .collect();
        let mut rows_of = vec![Vec::new(); separator.column_count];
        for &row in tight_rows.iter().filter(|&&row| row < separator.first_cut) {
            for (column, value) in separator
                .rows
                .line(row)
                .filter(|entry| distance(separator, entry.0) > INTEGRAL)
            {
                rows_of[column].push((row, value));
            }
        }
        random.shuffle(&mut tight_rows);
        Self { tight_rows, rows_of }
    }

    pub fn leads_on(&self, column: usize) -> bool {
        self.rows_of[column].len() > 1
    }

    /// A row off the path, and its multiple, that cancels one of these terms, the larger the likelier.
    pub fn next_row(
        &self,
        separator: &Separator,
        terms: impl Iterator<Item = (usize, f64)>,
        path: &[usize],
        random: &mut Random,
    ) -> Option<(usize, f64)> {
        let mut best = (0.0, None);
        for (column, value) in terms.filter(|entry| entry.0 < separator.column_count) {
            for &(row, entry) in self.rows_of[column].iter().filter(|entry| !path.contains(&entry.0)) {
                let shortness = 1.0 + 1.0 / separator.rows.line_len(row) as f64;
                let merit = value.abs() * distance(separator, column).min(1e9) * shortness * (0.5 + random.fraction());
                if merit > best.0 && (1e-4..1e4).contains(&(value / entry).abs()) {
                    best = (merit, Some((row, -value / entry)));
                }
            }
        }
        best.1
    }
}

pub fn separate(separator: &mut Separator, crossings: &Crossings, random: &mut Random) {
    let mut equation = Accumulator::new(separator.values.len());
    let mut knapsack = Knapsack::default();
    let limit = separator.work + 200_000 + 10 * separator.rows.entry_count();
    for &start in &crossings.tight_rows {
        let mut path = vec![start];
        equation.clear();
        separator.add_row(&mut equation, start, 1.0);
        while separator.work < limit {
            let is_cut =
                separator.cut_from(&equation, 1.0, &mut knapsack) | separator.cut_from(&equation, -1.0, &mut knapsack);
            if is_cut || path.len() >= MAX_ROWS || start >= separator.first_cut {
                break;
            }
            let Some((row, multiplier)) = crossings.next_row(separator, equation.entries(), &path, random) else {
                break;
            };
            separator.add_row(&mut equation, row, multiplier);
            path.push(row);
        }
    }
}

/// How far a continuous column is from its nearest bound or variable bound.
fn distance(separator: &Separator, column: usize) -> f64 {
    let [below, above] = &separator.origins[column];
    if separator.integer[column] {
        0.0
    } else {
        below.distance.min(above.distance)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn cuts_from_sums_of_rows_cut_off_no_feasible_point() {
        crate::solver::mip::cuts::testing::assert_valid(|separator, _| {
            let random = &mut super::Random::new(0);
            super::separate(separator, &super::Crossings::new(separator, random), random);
        });
    }
}
