//! Bound substitution (Marchand and Wolsey, 2001): restates an inequality in non-negative terms,
//! each the distance of a variable from its nearest bound or variable bound.

use super::separator::Separator;
use crate::solver::accumulator::Accumulator;
use crate::solver::mip::implications::VariableBound;
use crate::solver::mip::relaxation::is_fractional;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL, LAST_PLACE, rounding_error};

/// A bound to measure a variable from, which is a plain one if the variable bound has no slope.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub variable_bound: VariableBound,
    pub distance: f64,
}

/// The term `weight * sign * (variable - origin)`.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub weight: f64,
    /// The distance from the origin at the point to cut off, and the most that it can be.
    pub level: f64,
    pub range: f64,
    variable: usize,
    sign: f64,
    origin: VariableBound,
}

/// `items + flows <= capacity`. Items are integral; flows are not, and have negative weights.
#[derive(Clone, Debug, Default)]
pub struct Knapsack {
    pub items: Vec<Item>,
    pub flows: Vec<Item>,
    pub capacity: f64,
}

impl Knapsack {
    /// Takes a constant off the capacity, erring on the safe side: a big M can leave few digits of it.
    #[inline]
    fn take_up(&mut self, constant: f64) {
        self.capacity = (self.capacity - constant) + LAST_PLACE * constant.abs();
    }

    /// Measures an item from its other bound.
    pub fn complement(&mut self, index: usize) {
        self.take_up(self.items[index].weight * self.items[index].range);
        let item = &mut self.items[index];
        item.origin.base += item.sign * item.range;
        (item.weight, item.sign, item.level) = (-item.weight, -item.sign, item.range - item.level);
    }

    /// A knapsack of these items with new weights, and the flows' weights times a factor.
    pub fn reweighed(&self, weight: impl Fn(usize, f64) -> f64, flow_factor: f64, capacity: f64) -> Self {
        let items = self.items.iter().enumerate().map(|(index, item)| Item {
            weight: weight(index, item.weight),
            ..*item
        });
        let flows = self.flows.iter().map(|flow| Item {
            weight: flow_factor * flow.weight,
            ..*flow
        });
        Self {
            items: items.filter(|item| item.weight != 0.0).collect(),
            flows: flows.collect(),
            capacity,
        }
    }

    pub fn efficacy(&self) -> f64 {
        let terms = self.items.iter().chain(&self.flows);
        let (load, square) = terms.fold((0.0, 0.0), |(load, square), term| {
            (load + term.weight * term.level, square + term.weight * term.weight)
        });
        (load - self.capacity) / f64::sqrt(square).max(INTEGRAL)
    }

    /// Puts the inequality in the variables themselves into `sum`, with its error, and gives its right side.
    pub fn write_out(&self, sum: &mut Accumulator) -> f64 {
        sum.clear();
        let mut upper = self.capacity;
        for term in self.items.iter().chain(&self.flows) {
            let value = term.weight * term.sign;
            sum.add(term.variable, value);
            upper += value * term.origin.base;
            sum.error += rounding_error((value * term.origin.base).abs());
            if term.origin.slope != 0.0 {
                sum.add(term.origin.indicator, -value * term.origin.slope);
            }
        }
        upper
    }
}

fn plain(base: f64) -> VariableBound {
    VariableBound {
        indicator: 0,
        base,
        slope: 0.0,
    }
}

impl Separator<'_> {
    /// A variable bound is preferred to a plain bound that is no nearer, since it brings an integer column into play.
    pub(super) fn nearest_origins(&self, variable: usize) -> [Origin; 2] {
        [(0, 1.0, self.lower[variable]), (1, -1.0, self.upper[variable])].map(|(side, sign, bound)| {
            let distance = if bound.abs() < HUGE_BOUND {
                sign * (self.values[variable] - bound)
            } else {
                f64::INFINITY
            };
            let mut best = Origin {
                variable_bound: plain(bound),
                distance: distance.max(0.0),
            };
            let variable_bounds = match self.implications.variable_bounds.get(variable) {
                Some(sides) if !self.integer[variable] => &sides[side][..],
                _ => &[],
            };
            for &variable_bound in variable_bounds
                .iter()
                .filter(|variable_bound| !self.domain.is_fixed(variable_bound.indicator))
            {
                let distance = (sign * (self.values[variable] - variable_bound.at(&self.values))).max(0.0);
                let is_tie = distance <= best.distance + INTEGRAL;
                let is_livelier = best.variable_bound.slope == 0.0
                    || (is_fractional(self.values[variable_bound.indicator])
                        && !is_fractional(self.values[best.variable_bound.indicator]));
                if distance < best.distance - INTEGRAL || (is_tie && is_livelier) {
                    best = Origin {
                        variable_bound,
                        distance,
                    };
                }
            }
            best
        })
    }

    /// Restates `sign * equation <= 0`. Fails if a variable has no bound, or no item lies between its bounds.
    pub(super) fn restate(&mut self, equation: &Accumulator, sign: f64, knapsack: &mut Knapsack) -> Option<()> {
        knapsack.items.clear();
        knapsack.flows.clear();
        knapsack.capacity = 0.0;
        self.sum.clear();
        for (variable, value) in equation.entries().map(|(variable, value)| (variable, sign * value)) {
            if self.lower[variable] == self.upper[variable] {
                knapsack.take_up(value * self.lower[variable]);
            } else if self.integer[variable] {
                self.sum.add(variable, value);
            } else {
                let flow = self.item(variable, value)?;
                knapsack.take_up(value * flow.origin.base);
                if flow.origin.slope != 0.0 {
                    self.sum.add(flow.origin.indicator, value * flow.origin.slope);
                }
                knapsack.flows.extend((flow.weight < 0.0).then_some(flow));
            }
        }
        for (variable, value) in self.sum.entries() {
            let item = self.item(variable, value)?;
            knapsack.take_up(value * item.origin.base);
            knapsack.items.push(item);
        }
        knapsack.capacity += equation.error + rounding_error(2.0 * (equation.peak + self.sum.peak));
        knapsack.items.iter().any(|item| item.level > INTEGRAL).then_some(())
    }

    #[inline]
    fn item(&self, variable: usize, value: f64) -> Option<Item> {
        let [below, above] = &self.origins[variable];
        let is_from_below = match (below.variable_bound.slope != 0.0, above.variable_bound.slope != 0.0) {
            _ if (below.distance - above.distance).abs() > INTEGRAL => below.distance < above.distance,
            (true, false) => true,
            (false, true)
                if value < 0.0
                    || above.distance > INTEGRAL
                    || is_fractional(self.values[above.variable_bound.indicator]) =>
            {
                false
            }
            _ => value > 0.0,
        };
        let (origin, sign) = if is_from_below { (below, 1.0) } else { (above, -1.0) };
        let range = self.upper[variable] - self.lower[variable];
        origin.distance.is_finite().then_some(Item {
            weight: sign * value,
            level: origin.distance,
            range,
            variable,
            sign,
            origin: origin.variable_bound,
        })
    }
}
