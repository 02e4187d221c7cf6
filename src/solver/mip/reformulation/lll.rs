//! Basis reduction after Lenstra, Lenstra and Lovász (1982), with Gram-Schmidt in floating point after Schnorr and
//! Euchner (1994).
//!
//! Doubles only choose the steps. Each step is unimodular and exact, so rounding errors or an early end can leave a
//! poor basis, but never one of another lattice.

use super::integers::subtract;
use super::kernel::Lattice;
use crate::solver::watch::Watch;

/// Lovász's condition: `|b*[k]|² >= (LOVASZ - mu²) |b*[k-1]|²`.
const LOVASZ: f64 = 0.99;
/// A vector is size-reduced if no `|mu|` exceeds this. It is above a half, so that rounding errors cannot cycle.
const SIZE_REDUCED: f64 = 0.51;
/// Each pass of size reduction gains about as many digits as a double has.
const MAX_PASSES: usize = 6;
/// The multiplications after which a basis is taken as it stands.
const MAX_WORK: usize = 200_000_000;

/// The norm `|sum of x[j] * images[j]|`.
pub struct Metric {
    pub images: Vec<Vec<f64>>,
}

impl Metric {
    pub fn euclidean(n: usize) -> Self {
        Self {
            images: (0..n)
                .map(|column| (0..n).map(|other| f64::from(other == column)).collect())
                .collect(),
        }
    }
}

/// A Gram-Schmidt vector `b*`.
pub struct Axis {
    direction: Vec<f64>,
    square: f64,
}

impl Axis {
    pub fn new(direction: Vec<f64>) -> Self {
        Self {
            square: inner(&direction, &direction),
            direction,
        }
    }

    /// `mu = vector·b* / |b*|²`.
    fn coefficient(&self, vector: &[f64]) -> f64 {
        if self.square > 0.0 {
            inner(vector, &self.direction) / self.square
        } else {
            0.0
        }
    }

    /// Makes a vector orthogonal to the axis, and gives the `mu` that it had.
    pub fn project_out(&self, vector: &mut [f64]) -> f64 {
        let mu = self.coefficient(vector);
        axpy(vector, -mu, &self.direction);
        mu
    }
}

fn inner(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

fn axpy(target: &mut [f64], factor: f64, source: &[f64]) {
    for (entry, other) in target.iter_mut().zip(source) {
        *entry += factor * other;
    }
}

/// Reductions in one metric, which share one limit on work.
pub struct Reduction<'a> {
    metric: &'a Metric,
    watch: &'a Watch<'a>,
    /// For the leading vectors of the basis, which are reduced: `b*[k]`, and `mu[k][j]` for `j < k`.
    axes: Vec<Axis>,
    mu: Vec<Vec<f64>>,
    work: usize,
}

impl<'a> Reduction<'a> {
    pub fn new(metric: &'a Metric, watch: &'a Watch<'a>) -> Self {
        Self {
            metric,
            watch,
            axes: Vec::new(),
            mu: Vec::new(),
            work: 0,
        }
    }

    /// Reduces the basis, and moves the origin near to `centre` by Babai's nearest planes. None after an overflow or a
    /// stop, when the lattice is no longer of use.
    pub fn reduce(&mut self, lattice: &mut Lattice, centre: &[f64]) -> Option<()> {
        if self.work >= MAX_WORK {
            return Some(());
        }
        let basis = &mut lattice.basis;
        let zero = vec![0.0; centre.len()];
        self.axes.clear();
        self.mu.clear();
        while self.axes.len() < basis.len() {
            if self.watch.must_stop() {
                return None;
            }
            let k = self.axes.len();
            let (reduced, rest) = basis.split_at_mut(k);
            let (axis, mu) = self.size_reduce(&mut rest[0], &zero, reduced)?;
            if k > 0 && self.work < MAX_WORK && axis.square < (LOVASZ - mu[k - 1].powi(2)) * self.axes[k - 1].square {
                basis.swap(k - 1, k);
                self.axes.pop();
                self.mu.pop();
            } else {
                self.axes.push(axis);
                self.mu.push(mu);
            }
        }
        self.size_reduce(&mut lattice.origin, centre, basis).map(|_| ())
    }

    /// Subtracts multiples of the reduced vectors until `vector - centre` has no `|mu|` above a half.
    fn size_reduce(&mut self, vector: &mut [i128], centre: &[f64], reduced: &[Vec<i128>]) -> Option<(Axis, Vec<f64>)> {
        let mut passes = 0;
        loop {
            let (axis, mut mu) = self.orthogonalize(vector, centre);
            if passes == MAX_PASSES || mu.iter().all(|mu| mu.abs() <= SIZE_REDUCED) {
                return Some((axis, mu));
            }
            for j in (0..mu.len()).rev() {
                let factor = mu[j].round();
                if factor != 0.0 {
                    subtract(vector, factor as i128, &reduced[j])?;
                    axpy(&mut mu, -factor, &self.mu[j]);
                }
            }
            passes += 1;
        }
    }

    /// Modified Gram-Schmidt, afresh from the exact vector.
    fn orthogonalize(&mut self, vector: &[i128], centre: &[f64]) -> (Axis, Vec<f64>) {
        let mut image = vec![0.0; self.metric.images.first().map_or(0, Vec::len)];
        for (column, &entry) in vector.iter().enumerate() {
            if entry != 0 || centre[column] != 0.0 {
                axpy(&mut image, entry as f64 - centre[column], &self.metric.images[column]);
                self.work += image.len();
            }
        }
        let mu = self.axes.iter().map(|axis| axis.project_out(&mut image)).collect();
        self.work += 2 * self.axes.len() * image.len();
        (Axis::new(image), mu)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::testing::with_watch;

    fn reduced(basis: [[i128; 2]; 2], metric: &Metric, centre: [f64; 2]) -> Lattice {
        let mut lattice = Lattice {
            origin: vec![0; 2],
            basis: basis.map(Vec::from).into(),
        };
        with_watch(|watch| Reduction::new(metric, watch).reduce(&mut lattice, &centre)).unwrap();
        lattice
    }

    #[test]
    fn a_skewed_basis_of_all_integer_points_becomes_the_unit_vectors() {
        let fibonacci = [[1_134_903_170, 701_408_733], [701_408_733, 433_494_437]];
        let lattice = reduced(fibonacci, &Metric::euclidean(2), [40.2, -7.9]);
        assert!(
            lattice
                .basis
                .iter()
                .all(|vector| vector[0].abs() + vector[1].abs() == 1),
            "{lattice:?}"
        );
        assert_eq!(lattice.origin, [40, -8]);
    }

    #[test]
    fn the_first_vector_runs_along_a_thin_strip() {
        let strip = Metric {
            images: vec![vec![7.0, 1e-3, 0.0], vec![-5.0, 0.0, 1e-3]],
        };
        let first = &reduced([[1, 0], [0, 1]], &strip, [0.0; 2]).basis[0];
        assert_eq!([first[0].abs(), first[1].abs()], [5, 7]);
    }
}
