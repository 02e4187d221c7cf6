//! The dual ratio test, with bound flipping and Harris's tolerance.
//!
//! As the dual step grows, reduced costs reach zero one after another. Passing such a breakpoint flips that variable
//! to its other bound, and takes its share off the leaving row's infeasibility, which is the slope of the dual
//! objective. The step ends where the slope does. Breakpoints within the tolerance of each other form a group, whose
//! largest pivot is taken.

use super::{FALL, Iterate, RISE};
use crate::solver::vector::{SparseVector, larger, smaller};

#[derive(Clone, Copy, Debug, Default)]
struct Breakpoint {
    variable: u32,
    /// The size of the tableau entry.
    size: f64,
    /// The dual step at which the reduced cost reaches zero, and that at which it passes the tolerance.
    ratio: f64,
    relaxed_ratio: f64,
}

/// What the leaving row asks of the test.
pub struct Demand<'a> {
    /// By how much the leaving variable is above its upper bound, or (negative) below its lower one.
    pub excess: f64,
    pub least_pivot: f64,
    pub primal_tolerance: f64,
    pub dual_tolerance: f64,
    pub lower: &'a [f64],
    pub upper: &'a [f64],
}

impl Demand<'_> {
    fn share(&self, point: &Breakpoint) -> f64 {
        point.size * (self.upper[point.variable as usize] - self.lower[point.variable as usize])
    }
}

#[derive(Clone, Debug, Default)]
pub struct DualRatioTest {
    eligible: SparseVector,
    points: Vec<Breakpoint>,
    /// Where each group starts among the sorted breakpoints, and its largest pivot.
    groups: Vec<(usize, Breakpoint)>,
    /// The variables that the chosen step passes.
    pub flips: Vec<u32>,
}

impl DualRatioTest {
    /// The entering variable, or none if the row stays infeasible whatever moves.
    pub fn choose(&mut self, row: &SparseVector, at: &Iterate, demand: &Demand) -> Option<usize> {
        self.flips.clear();
        let reach = self.collect(row, at, demand);
        let (mut slope, mut best) = (demand.excess.abs(), Breakpoint::default());
        for point in self.points.iter().filter(|point| point.ratio <= reach) {
            slope -= demand.share(point);
            if point.size > best.size {
                best = *point;
            }
        }
        if slope <= 0.0 {
            return Some(best.variable as usize);
        }
        self.keep_reachable(reach, demand)?;
        self.choose_among_groups(demand)
    }

    /// Gathers the breakpoints, and gives the longest step that passes none by more than the tolerance.
    fn collect(&mut self, row: &SparseVector, at: &Iterate, demand: &Demand) -> f64 {
        let sign = demand.excess.signum();
        self.eligible.fill(row.len(), |eligible| {
            for (variable, value) in row.iter() {
                let value = sign * value;
                let needs =
                    (RISE * u8::from(value > demand.least_pivot)) | (FALL * u8::from(value < -demand.least_pivot));
                eligible.push_if(needs & at.moves[variable] != 0, variable, value);
            }
        });
        let mut reach = f64::INFINITY;
        self.points.clear();
        self.points.extend(self.eligible.iter().map(|(variable, value)| {
            let inverse = 1.0 / value;
            let ratio = at.reduced_costs[variable] * inverse;
            let relaxed_ratio = ratio + demand.dual_tolerance * inverse.abs();
            reach = smaller(reach, relaxed_ratio);
            Breakpoint { variable: variable as u32, size: value.abs(), ratio, relaxed_ratio }
        }));
        larger(reach, 0.0)
    }

    /// Drops breakpoints far past the end of the slope, so that few are left to sort. Fails if the slope never ends.
    fn keep_reachable(&mut self, first_reach: f64, demand: &Demand) -> Option<()> {
        let (mut slope, mut reach, mut kept) = (demand.excess.abs(), first_reach, 0);
        while slope > 0.0 && kept < self.points.len() {
            let mut nearest = f64::INFINITY;
            reach *= 4.0;
            let unseen = kept..self.points.len();
            for place in unseen {
                let point = self.points[place];
                if point.ratio > reach {
                    nearest = smaller(nearest, point.relaxed_ratio);
                } else {
                    slope -= demand.share(&point);
                    self.points.swap(place, kept);
                    kept += 1;
                }
            }
            reach = larger(reach, nearest);
        }
        self.points.truncate(kept);
        (kept > 0 && slope <= demand.primal_tolerance).then_some(())
    }

    fn choose_among_groups(&mut self, demand: &Demand) -> Option<usize> {
        self.points.sort_unstable_by(|a, b| a.ratio.total_cmp(&b.ratio));
        self.groups.clear();
        let (mut slope, mut next, mut largest) = (demand.excess.abs(), 0, 0.0);
        while slope > 0.0 && next < self.points.len() {
            let (start, mut best, mut reach) = (next, self.points[next], f64::INFINITY);
            while let Some(point) = self.points.get(next).filter(|point| point.ratio <= reach) {
                reach = smaller(reach, larger(point.relaxed_ratio, 0.0));
                slope -= demand.share(point);
                if point.size > best.size {
                    best = *point;
                }
                next += 1;
            }
            largest = larger(largest, best.size);
            self.groups.push((start, best));
        }
        // A shorter step is better than a small pivot.
        let enough = smaller(0.1 * largest, 1.0);
        let &(start, best) = self.groups.iter().rev().find(|group| group.1.size >= enough)?;
        self.flips.extend(self.points[..start].iter().map(|point| point.variable));
        Some(best.variable as usize)
    }
}
