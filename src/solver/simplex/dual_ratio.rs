//! The dual ratio test, with bound flipping (Fourer, 1994) and Harris's tolerance (1973).
//!
//! As the dual step grows, reduced costs reach zero one after another. Passing such a breakpoint flips that variable
//! to its other bound, and takes its share off the leaving row's infeasibility, which is the slope of the dual
//! objective. The step ends at the breakpoint where the slope stops being positive. Breakpoints within the tolerance
//! of each other form a group, whose largest pivot is taken.

use super::pivot_row::PivotRow;
use super::{FALL, Iterate, RISE};
use crate::solver::simd;
use crate::solver::vector::{larger, smaller};

/// The dense part of a row is sifted this many entries at a time.
const BLOCK: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
struct Breakpoint {
    variable: u32,
    /// The size of the tableau entry.
    abs_alpha: f64,
    /// The dual step at which the reduced cost reaches zero, and that at which it passes the tolerance.
    ratio: f64,
    relaxed_ratio: f64,
}

/// The inputs of the test besides the pivot row.
pub struct RatioInputs<'a> {
    /// By how much the leaving variable is above its upper bound, or (negative) below its lower one.
    pub excess: f64,
    pub min_pivot: f64,
    pub primal_tolerance: f64,
    pub dual_tolerance: f64,
    pub lower: &'a [f64],
    pub upper: &'a [f64],
}

impl RatioInputs<'_> {
    /// `|α_j| (u_j - l_j)`: by how much passing a breakpoint lowers the slope.
    fn slope_decrease(&self, point: &Breakpoint) -> f64 {
        point.abs_alpha * (self.upper[point.variable as usize] - self.lower[point.variable as usize])
    }
}

#[derive(Clone, Debug, Default)]
pub struct DualRatioTest {
    /// No step goes further: here one breakpoint alone would end the slope.
    max_step: f64,
    /// The longest step that passes no breakpoint by more than the tolerance.
    harris_bound: f64,
    points: Vec<Breakpoint>,
    /// Where each group starts among the sorted breakpoints, and its largest pivot.
    groups: Vec<(usize, Breakpoint)>,
    /// The variables that the chosen step passes.
    pub flips: Vec<u32>,
}

impl DualRatioTest {
    /// The entering variable, or none if the row stays infeasible whatever moves.
    pub fn choose(&mut self, row: &PivotRow, iterate: &Iterate, inputs: &RatioInputs) -> Option<usize> {
        self.flips.clear();
        self.collect(row, iterate, inputs);
        let harris_bound = larger(self.harris_bound, 0.0);
        let mut slope = inputs.excess.abs();
        let mut best = Breakpoint::default();
        for point in self.points.iter().filter(|point| point.ratio <= harris_bound) {
            slope -= inputs.slope_decrease(point);
            if point.abs_alpha > best.abs_alpha {
                best = *point;
            }
        }
        if slope <= 0.0 {
            return Some(best.variable as usize);
        }
        self.keep_reachable(harris_bound, inputs)?;
        self.choose_among_groups(inputs)
    }

    /// Gathers the breakpoints up to `max_step`. That soon comes close, so most entries cost one comparison.
    fn collect(&mut self, row: &PivotRow, iterate: &Iterate, inputs: &RatioInputs) {
        self.points.clear();
        (self.max_step, self.harris_bound) = (f64::MAX, f64::INFINITY);
        let sign = inputs.excess.signum();
        let min_pivot = inputs.min_pivot;
        let blocks = row.values[..row.dense_end].as_chunks::<BLOCK>().0;
        let states = iterate
            .reduced_costs
            .as_chunks::<BLOCK>()
            .0
            .iter()
            .zip(iterate.moves.as_chunks::<BLOCK>().0);
        simd::with_simd(
            #[inline(always)]
            || {
                for (block, (values, (reduced_costs, moves))) in blocks.iter().zip(states).enumerate() {
                    let mut hits = 0u32;
                    for lane in 0..BLOCK {
                        let is_hit = is_breakpoint(
                            sign * values[lane],
                            reduced_costs[lane],
                            moves[lane],
                            min_pivot,
                            self.max_step,
                        );
                        hits |= u32::from(is_hit) << lane;
                    }
                    while hits != 0 {
                        let lane = hits.trailing_zeros() as usize;
                        self.add(BLOCK * block + lane, sign * values[lane], reduced_costs[lane], inputs);
                        hits &= hits - 1;
                    }
                }
            },
        );
        let rest = (BLOCK * blocks.len()..row.dense_end).map(|variable| (variable, row.values[variable]));
        rest.chain(row.listed()).for_each(|(variable, value)| {
            if is_breakpoint(
                sign * value,
                iterate.reduced_costs[variable],
                iterate.moves[variable],
                min_pivot,
                self.max_step,
            ) {
                self.add(variable, sign * value, iterate.reduced_costs[variable], inputs);
            }
        });
    }

    #[inline(always)]
    fn add(&mut self, variable: usize, value: f64, reduced_cost: f64, inputs: &RatioInputs) {
        let inverse = 1.0 / value;
        let ratio = reduced_cost * inverse;
        let relaxed_ratio = ratio + inputs.dual_tolerance * inverse.abs();
        let point = Breakpoint {
            variable: variable as u32,
            abs_alpha: value.abs(),
            ratio,
            relaxed_ratio,
        };
        self.harris_bound = smaller(self.harris_bound, relaxed_ratio);
        let end = if inputs.slope_decrease(&point) >= inputs.excess.abs() {
            larger(relaxed_ratio, 0.0)
        } else {
            f64::MAX
        };
        self.max_step = smaller(self.max_step, end);
        self.points.push(point);
    }

    /// Drops breakpoints far past the end of the slope, so that few are left to sort. Fails if the slope never ends.
    fn keep_reachable(&mut self, first_bound: f64, inputs: &RatioInputs) -> Option<()> {
        let mut slope = inputs.excess.abs();
        let mut harris_bound = first_bound;
        let mut kept = 0;
        while slope > 0.0 && kept < self.points.len() {
            let mut nearest = f64::INFINITY;
            harris_bound *= 4.0;
            let unseen = kept..self.points.len();
            for place in unseen {
                let point = self.points[place];
                if point.ratio > harris_bound {
                    nearest = smaller(nearest, point.relaxed_ratio);
                } else {
                    slope -= inputs.slope_decrease(&point);
                    self.points.swap(place, kept);
                    kept += 1;
                }
            }
            harris_bound = larger(harris_bound, nearest);
        }
        self.points.truncate(kept);
        (kept > 0 && slope <= inputs.primal_tolerance).then_some(())
    }

    fn choose_among_groups(&mut self, inputs: &RatioInputs) -> Option<usize> {
        self.points.sort_unstable_by(|a, b| a.ratio.total_cmp(&b.ratio));
        self.groups.clear();
        let mut slope = inputs.excess.abs();
        let mut next = 0;
        let mut largest = 0.0;
        while slope > 0.0 && next < self.points.len() {
            let start = next;
            let mut best = self.points[next];
            let mut harris_bound = f64::INFINITY;
            while let Some(point) = self.points.get(next).filter(|point| point.ratio <= harris_bound) {
                harris_bound = smaller(harris_bound, larger(point.relaxed_ratio, 0.0));
                slope -= inputs.slope_decrease(point);
                if point.abs_alpha > best.abs_alpha {
                    best = *point;
                }
                next += 1;
            }
            largest = larger(largest, best.abs_alpha);
            self.groups.push((start, best));
        }
        // A shorter step is better than a small pivot.
        let enough = smaller(0.1 * largest, 1.0);
        let &(start, best) = self.groups.iter().rev().find(|group| group.1.abs_alpha >= enough)?;
        self.flips
            .extend(self.points[..start].iter().map(|point| point.variable));
        Some(best.variable as usize)
    }
}

/// Whether a variable can enter at a step within `max_step`. `value` is its entry, signed by the way the row must go.
#[inline(always)]
fn is_breakpoint(value: f64, reduced_cost: f64, moves: u8, min_pivot: f64, max_step: f64) -> bool {
    let rises = (moves & RISE != 0) & (value > min_pivot) & (reduced_cost <= max_step * value);
    let falls = (moves & FALL != 0) & (value < -min_pivot) & (reduced_cost >= max_step * value);
    rises | falls
}
