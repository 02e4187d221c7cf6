//! Adds up sparse lines.

/// A dense vector that knows which of its entries have been touched.
#[derive(Clone, Debug, Default)]
pub struct Accumulator {
    values: Vec<f64>,
    is_touched: Vec<bool>,
    touched: Vec<u32>,
    /// The largest term so far, which sets the size of the rounding errors.
    pub peak: f64,
    /// By how much the sum, as an equation, may be off at a feasible point.
    pub error: f64,
}

impl Accumulator {
    pub fn new(size: usize) -> Self {
        Self {
            values: vec![0.0; size],
            is_touched: vec![false; size],
            touched: Vec::new(),
            peak: 0.0,
            error: 0.0,
        }
    }

    /// A sum that cancels becomes exactly zero.
    #[inline]
    pub fn add(&mut self, index: usize, value: f64) {
        if !std::mem::replace(&mut self.is_touched[index], true) {
            self.touched.push(index as u32);
        }
        self.peak = super::vector::larger(self.peak, value.abs());
        let sum = self.values[index] + value;
        self.values[index] = if sum.abs() > super::tolerance::RESIDUAL * value.abs() {
            sum
        } else {
            0.0
        };
    }

    #[inline]
    pub fn add_line(&mut self, line: impl Iterator<Item = (usize, f64)>, factor: f64) {
        for (index, value) in line {
            self.add(index, factor * value);
        }
    }

    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> + Clone + '_ {
        self.touched
            .iter()
            .map(|&index| (index as usize, self.values[index as usize]))
            .filter(|entry| entry.1 != 0.0)
    }

    pub fn get(&self, index: usize) -> f64 {
        self.values[index]
    }

    /// Drops small entries. Each adds to the error by how large its variable can be.
    pub fn drop_below(&mut self, least: impl Fn(usize) -> f64, magnitudes: &[f64]) {
        for index in self.touched.iter().map(|&index| index as usize) {
            if self.values[index].abs() < least(index) {
                self.error += std::mem::take(&mut self.values[index]).abs() * magnitudes[index];
            }
        }
    }

    pub fn touched_count(&self) -> usize {
        self.touched.len()
    }

    pub fn clear(&mut self) {
        (self.peak, self.error) = (0.0, 0.0);
        for index in self.touched.drain(..) {
            (self.values[index as usize], self.is_touched[index as usize]) = (0.0, false);
        }
    }
}
