//! Van Roy and Wolsey's path inequalities, which include the (l, S) inequalities of lot sizing.
//!
//! Along a chain of balance rows, the supplies up to each stage must meet the demand up to there. So a supply that is
//! switched on at some stage counts for no more than the demand from that stage on.

use super::paths::Crossings;
use super::separator::Separator;
use crate::solver::accumulator::Accumulator;
use crate::solver::random::Random;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL};

const MAX_STAGES: usize = 30;
const MAX_TERMS: usize = 200;

/// The non-negative term `weight * sign * (variable - base)`.
struct Supply {
    variable: usize,
    weight: f64,
    sign: f64,
    base: f64,
    /// A column that is at least one whenever the term is not zero.
    indicator: Option<usize>,
    /// The demand before the stage at which it came in.
    earlier_demand: f64,
}

struct Chain {
    supplies: Vec<Supply>,
    /// For each variable, where it stands among the supplies, if it does.
    places: Vec<usize>,
    demand: f64,
}

pub fn separate(separator: &mut Separator, crossings: &Crossings, random: &mut Random) {
    let mut equation = Accumulator::new(separator.values.len());
    let mut chain = Chain {
        supplies: Vec::new(),
        places: vec![0; separator.values.len()],
        demand: 0.0,
    };
    let limit = separator.work + 50_000 + 5 * separator.rows.entry_count();
    for &start in &crossings.tight_rows {
        if start >= separator.first_cut || !separator.rows.line(start).any(|entry| crossings.leads_on(entry.0)) {
            continue;
        }
        for sign in [1.0, -1.0] {
            let mut path = vec![start];
            let mut best = (10.0 * INTEGRAL, None);
            chain.supplies.clear();
            chain.demand = 0.0;
            equation.clear();
            separator.add_row(&mut equation, start, sign);
            while separator.work < limit && path.len() < MAX_STAGES && chain.add_stage(separator, &equation).is_some() {
                separator.work += equation.touched_count() + chain.supplies.len();
                let (entries, upper) = chain.inequality(separator);
                let violation = entries
                    .iter()
                    .map(|&(variable, value)| value * separator.values[variable])
                    .sum::<f64>()
                    - upper;
                if violation > best.0 && path.len() > 1 {
                    best = (violation, Some((entries, upper)));
                }
                let outflows = equation.entries().filter(|entry| entry.1 < 0.0);
                let Some((row, multiplier)) = crossings.next_row(separator, outflows, &path, random) else {
                    break;
                };
                separator.add_row(&mut equation, row, multiplier);
                path.push(row);
            }
            if let Some((entries, upper)) = best.1 {
                separator.submit(entries.into_iter(), upper + equation.error);
            }
        }
    }
}

impl Chain {
    /// Reads `equation >= 0` as supplies that meet a demand. Terms that only take away are dropped.
    fn add_stage(&mut self, separator: &Separator, equation: &Accumulator) -> Option<()> {
        let mut demand = 0.0;
        for (variable, value) in equation.entries() {
            let (lower, upper, level) = (
                separator.lower[variable],
                separator.upper[variable],
                separator.values[variable],
            );
            let is_from_below =
                level - lower <= upper - level || (lower.is_finite() && (value > 0.0 || upper - level > INTEGRAL));
            let (sign, base) = if is_from_below { (1.0, lower) } else { (-1.0, upper) };
            if base.abs() > HUGE_BOUND || self.supplies.len() > MAX_TERMS {
                return None;
            }
            demand -= value * base;
            match self
                .supplies
                .get_mut(self.places[variable])
                .filter(|supply| supply.variable == variable && supply.sign == sign)
            {
                Some(supply) => supply.weight = supply.weight.max(sign * value),
                None if sign * value > 0.0 && lower < upper => {
                    let indicator = if is_from_below {
                        indicator_of(separator, variable)
                    } else {
                        None
                    };
                    self.places[variable] = self.supplies.len();
                    self.supplies.push(Supply {
                        variable,
                        weight: sign * value,
                        sign,
                        base,
                        indicator,
                        earlier_demand: self.demand,
                    });
                }
                None => {}
            }
        }
        self.demand = self.demand.max(demand);
        Some(())
    }

    /// Each supply stands as itself or as its indicator, whichever is less at the point.
    fn inequality(&self, separator: &Separator) -> (Vec<(usize, f64)>, f64) {
        let mut upper = -self.demand;
        let term = |supply: &Supply| {
            let value = supply.weight * supply.sign;
            let rest = self.demand - supply.earlier_demand;
            match supply.indicator {
                Some(indicator)
                    if rest * separator.values[indicator]
                        < value * (separator.values[supply.variable] - supply.base) + INTEGRAL =>
                {
                    (indicator, -rest)
                }
                _ => {
                    upper -= value * supply.base;
                    (supply.variable, -value)
                }
            }
        };
        (self.supplies.iter().map(term).collect(), upper)
    }
}

fn indicator_of(separator: &Separator, variable: usize) -> Option<usize> {
    let variable_bounds = &separator.implications.variable_bounds.get(variable)?[1];
    let shutting = variable_bounds
        .iter()
        .filter(|variable_bound| variable_bound.base <= separator.lower[variable])
        .map(|variable_bound| variable_bound.indicator);
    let indicators = shutting
        .chain(separator.integer[variable].then_some(variable))
        .filter(|&indicator| separator.lower[indicator] == 0.0);
    indicators.min_by(|&a, &b| separator.values[a].total_cmp(&separator.values[b]))
}

#[cfg(test)]
mod tests {
    use super::{Crossings, Random};
    use crate::solver::mip::cuts::testing::assert_valid_on;
    use crate::solver::program::Program;
    use crate::solver::testing::{INFINITY, POSITIVE};

    /// Four periods, each with a set-up, an amount made and a stock.
    fn lot_sizing(seed: u64) -> Program {
        let mut random = Random::new(seed);
        let mut rows = Vec::new();
        for period in 0..4 {
            let (mut balance, mut set_up, demand) = ([0.0; 12], [0.0; 12], 1.0 + random.below(9) as f64);
            (balance[4 + period], balance[8 + period]) = (1.0, -1.0);
            balance[7 + period] += f64::from(period > 0);
            (set_up[period], set_up[4 + period]) = (-12.0 - random.below(9) as f64, 1.0);
            rows.extend([(demand, balance, demand), (-INFINITY, set_up, 0.0)]);
        }
        let costs: Vec<f64> = (0..12)
            .map(|column| random.below([30, 9, 2][column / 4]) as f64)
            .collect();
        let bounds: Vec<_> = (0..12)
            .map(|column| if column < 4 { (0.0, 1.0) } else { POSITIVE })
            .collect();
        let rows: Vec<_> = rows.iter().map(|row| (row.0, &row.1[..], row.2)).collect();
        Program {
            integer: (0..12).map(|column| column < 4).collect(),
            ..Program::dense(&costs, &bounds, &rows)
        }
    }

    #[test]
    fn path_inequalities_cut_off_no_feasible_plan() {
        assert_valid_on(lot_sizing, |separator, _| {
            let random = &mut Random::new(0);
            super::separate(separator, &Crossings::new(separator, random), random);
        });
    }
}
