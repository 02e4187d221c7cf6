//! Compressed sparse storage, by columns or by rows.

use crate::base::memory;

/// A sparse matrix as a sequence of lines, which are its columns or its rows.
///
/// A line holds each index at most once, in any order, and no zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SparseMatrix {
    starts: Vec<u32>,
    indices: Vec<u32>,
    values: Vec<f64>,
}

impl Default for SparseMatrix {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl SparseMatrix {
    pub fn with_capacity(lines: usize, entries: usize) -> Self {
        let mut starts = Vec::with_capacity(lines + 1);
        starts.push(0);
        Self {
            starts,
            indices: Vec::with_capacity(entries),
            values: Vec::with_capacity(entries),
        }
    }

    pub fn line_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn entry_count(&self) -> usize {
        self.indices.len()
    }

    /// Adds an entry to the line that the next [`Self::end_line`] closes. A zero is left out.
    #[inline]
    pub fn push(&mut self, index: usize, value: f64) {
        if value != 0.0 {
            self.indices.push(index as u32);
            self.values.push(value);
        }
    }

    #[inline]
    pub fn end_line(&mut self) {
        self.starts.push(self.indices.len() as u32);
    }

    pub fn push_line(&mut self, entries: impl IntoIterator<Item = (usize, f64)>) {
        for (index, value) in entries {
            self.push(index, value);
        }
        self.end_line();
    }

    /// Claims and makes room for so many more lines and entries.
    pub fn reserve(&mut self, lines: usize, entries: usize) {
        memory::reserve(&mut self.starts, lines);
        memory::reserve(&mut self.indices, entries);
        memory::reserve(&mut self.values, entries);
    }

    /// Adds the lines of another matrix.
    pub fn append(&mut self, other: &Self) {
        let before = self.entry_count() as u32;
        self.starts.extend(other.starts[1..].iter().map(|start| before + start));
        self.indices.extend(&other.indices);
        self.values.extend(&other.values);
    }

    /// Keeps the first `lines` lines.
    pub fn truncate(&mut self, lines: usize) {
        self.starts.truncate(lines + 1);
        let end = self.starts[self.starts.len() - 1] as usize;
        self.indices.truncate(end);
        self.values.truncate(end);
    }

    /// Where a line's entries stand among all entries.
    #[inline]
    pub fn span(&self, line: usize) -> std::ops::Range<usize> {
        self.starts[line] as usize..self.starts[line + 1] as usize
    }

    /// Multiplies every entry by the factor of its line and that of its index.
    pub fn scale(&mut self, by_line: &[f64], by_index: &[f64]) {
        for (line, factor) in by_line.iter().enumerate() {
            let span = self.span(line);
            for (value, &index) in self.values[span.clone()].iter_mut().zip(&self.indices[span]) {
                *value *= factor * by_index[index as usize];
            }
        }
    }

    /// The indices and the values of a line.
    #[inline]
    pub fn slices(&self, line: usize) -> (&[u32], &[f64]) {
        let range = self.span(line);
        (&self.indices[range.clone()], &self.values[range])
    }

    #[inline]
    pub fn line(&self, line: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        let (indices, values) = self.slices(line);
        indices
            .iter()
            .zip(values)
            .map(|(&index, &value)| (index as usize, value))
    }

    #[inline]
    pub fn line_len(&self, line: usize) -> usize {
        (self.starts[line + 1] - self.starts[line]) as usize
    }

    /// The transpose, which has `width` lines. The indices in each line come out ascending.
    pub fn transposed(&self, width: usize) -> Self {
        let mut starts = vec![0u32; width + 1];
        for &index in &self.indices {
            starts[index as usize + 1] += 1;
        }
        for line in 0..width {
            starts[line + 1] += starts[line];
        }
        let mut next = starts.clone();
        let mut indices = vec![0; self.entry_count()];
        let mut values = vec![0.0; self.entry_count()];
        for line in 0..self.line_count() {
            for (index, value) in self.line(line) {
                let slot = next[index] as usize;
                next[index] += 1;
                indices[slot] = line as u32;
                values[slot] = value;
            }
        }
        Self {
            starts,
            indices,
            values,
        }
    }

    /// The sum of the lines, each times its weight, as a dense vector of `width` entries.
    pub fn combine(&self, weights: &[f64], width: usize) -> Vec<f64> {
        let mut sum = vec![0.0; width];
        for (line, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            for (index, value) in self.line(line) {
                sum[index] += weight * value;
            }
        }
        sum
    }

    /// The product of a line and a dense vector.
    #[inline]
    pub fn dot(&self, line: usize, dense: &[f64]) -> f64 {
        self.line(line).map(|(index, value)| value * dense[index]).sum()
    }
}
