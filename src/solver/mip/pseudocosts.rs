//! Pseudocosts (Bénichou and others, 1971): for each column, the mean gain in the dual bound per
//! unit of branching, down and up.

use super::domain::Bound;

#[derive(Clone, Copy, Debug, Default)]
struct Mean {
    value: f64,
    count: u32,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.count = self.count.saturating_add(1);
        self.value += (value - self.value) / f64::from(self.count);
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Record {
    /// The rise of the bound for each unit that the column was moved.
    gain: Mean,
    /// One for a branch that was a dead end at once, and zero for another.
    failure: Mean,
    blame: f64,
}

/// A branch, the value that it moved its column from, and its gain.
pub type Observation = (Bound, f64, Option<f64>);

#[derive(Clone, Debug)]
pub struct Pseudocosts {
    records: Vec<[Record; 2]>,
    overall: Record,
    /// Grows, so that recent conflicts count for more.
    blame_unit: f64,
    /// What has not been passed to the other workers yet. It is kept from the first call for it on.
    updates: Option<Vec<Observation>>,
}

impl Pseudocosts {
    pub fn new(column_count: usize) -> Self {
        Self {
            records: vec![Default::default(); column_count],
            overall: Record::default(),
            blame_unit: 1.0,
            updates: None,
        }
    }

    /// Notes a branch that moved a column from a value, with the gain, or with none if it was a dead end.
    pub fn observe(&mut self, branch: Bound, from: f64, gain: Option<f64>) {
        self.record((branch, from, gain));
        for updates in self.updates.iter_mut() {
            updates.push((branch, from, gain));
        }
    }

    pub fn drain_updates(&mut self) -> Vec<Observation> {
        self.updates.replace(Vec::new()).unwrap_or_default()
    }

    pub fn merge(&mut self, updates: &[Observation]) {
        for &observation in updates.iter() {
            self.record(observation);
        }
    }

    fn record(&mut self, (branch, from, gain): Observation) {
        let record = &mut self.records[branch.column()][usize::from(!branch.is_upper())];
        for record in [record, &mut self.overall] {
            record.failure.add(f64::from(gain.is_none()));
            if let Some(gain) = gain {
                record.gain.add(gain.max(0.0) / (branch.value - from).abs().max(1e-3));
            }
        }
    }

    pub fn blame(&mut self, bounds: &[Bound]) {
        self.blame_unit *= 1.02;
        for bound in bounds {
            self.records[bound.column()][usize::from(!bound.is_upper())].blame += self.blame_unit;
            self.overall.blame += self.blame_unit;
        }
        if self.blame_unit > 1e50 {
            for record in self.records.iter_mut().flatten().chain([&mut self.overall]) {
                record.blame /= self.blame_unit;
            }
            self.blame_unit = 1.0;
        }
    }

    pub fn observations(&self, column: usize) -> u32 {
        self.records[column]
            .iter()
            .map(|record| record.failure.count)
            .min()
            .unwrap_or(0)
    }

    /// The expected rise of the bound in each branch.
    pub fn gains(&self, column: usize, value: f64) -> [f64; 2] {
        let [down, up] = self.records[column].map(|record| {
            if record.gain.count > 0 {
                record.gain.value
            } else {
                self.overall.gain.value
            }
        });
        let fraction = value - crate::solver::vector::floor(value);
        [down * fraction, up * (1.0 - fraction)]
    }

    /// The product of the gains counts most; conflicts and dead ends decide where the bound does not move.
    pub fn score(&self, column: usize, gains: [f64; 2]) -> f64 {
        let relative = |[down, up]: [f64; 2], mean: f64| {
            let product = if mean > 0.0 {
                (down / mean).max(1e-4) * (up / mean).max(1e-4)
            } else {
                0.0
            };
            if product.is_finite() {
                product / (1.0 + product)
            } else {
                1.0
            }
        };
        let records = &self.records[column];
        let mean_blame = self.overall.blame / self.records.len() as f64;
        relative(gains, self.overall.gain.value.max(1e-7))
            + 1e-2 * relative(records.map(|record| record.blame), mean_blame)
            + 1e-4 * relative(records.map(|record| record.failure.value), self.overall.failure.value)
    }
}
