//! The simplex method in rational arithmetic, for small programs that doubles cannot decide.
//!
//! It starts from the basis at which the floating-point simplex ended, so it takes few pivots.

mod dictionary;
mod number;

use dashu_ratio::RBig;

use super::diagnostics::Rule;
use super::lp::linear::LpResult;
use super::program::{Program, Vertex};
use super::watch::Watch;
use super::{Basis, BasisStatus};
pub use dictionary::Dictionary;
use dictionary::Interruption;
use number::{nearest_double, typed};

/// The answer for the program in decimals, and the point at which it was found, each number rounded once. None if that
/// takes too much work.
pub fn solve(program: &Program, start: &Basis, watch: &Watch) -> Option<(LpResult, Vec<f64>)> {
    if !Rule::Rationals.is_on() {
        return None;
    }
    let solved = Dictionary::new(program, start, &|| watch.must_stop()).and_then(|mut dictionary| {
        let result = iterate(program, &mut dictionary, watch)?;
        Ok((
            result,
            dictionary.values[..program.column_count()]
                .iter()
                .map(nearest_double)
                .collect(),
        ))
    });
    match solved {
        Ok(answer) => Some(answer),
        Err(Interruption::Stopped) => Some((LpResult::Stopped(None, None), Vec::new())),
        Err(Interruption::TooLarge) => None,
    }
}

/// The primal simplex with Bland's rule, which cannot cycle. While a basic variable is outside its bounds, the
/// objective is the sum of infeasibilities.
fn iterate(program: &Program, dictionary: &mut Dictionary, watch: &Watch) -> Result<LpResult, Interruption> {
    let n = program.column_count();
    let mut costs: Vec<RBig> = program.costs.iter().map(|&cost| typed(cost)).collect();
    costs.resize(n + program.row_count(), RBig::ZERO);
    loop {
        let violations: Vec<RBig> = (0..costs.len())
            .map(|variable| dictionary.violation(variable).into())
            .collect();
        let is_feasible = violations.iter().all(RBig::is_zero);
        let reduced_costs = dictionary.reduced_costs(if is_feasible { &costs } else { &violations });
        let is_attractive = |&variable: &usize| {
            !reduced_costs[variable].is_zero() && dictionary.can_move(variable, reduced_costs[variable] < RBig::ZERO)
        };
        let Some(entering) = (0..costs.len()).find(is_attractive) else {
            if !is_feasible {
                return Ok(LpResult::Infeasible(Some(dictionary.basis())));
            }
            let values = dictionary.values[..n].iter().map(nearest_double).collect();
            let duals = reduced_costs[n..].iter().map(nearest_double).collect();
            return Ok(LpResult::Optimal(Vertex {
                values,
                duals,
                basis: dictionary.basis(),
            }));
        };
        let direction = if reduced_costs[entering] < RBig::ZERO {
            RBig::ONE
        } else {
            RBig::NEG_ONE
        };
        let mut rates: Vec<(usize, RBig)> = dictionary
            .column(entering)
            .map(|(basic, rate)| (basic, rate * &direction))
            .collect();
        rates.push((entering, direction));
        let Some((step, leaving, status)) = ratio_test(dictionary, &rates) else {
            let gains = rates
                .iter()
                .filter(|entry| entry.0 < n)
                .map(|(column, rate)| (rate * &costs[*column], *column));
            return Ok(LpResult::Unbounded(
                gains.min().map_or(0, |(_, column)| column),
                dictionary.basis(),
            ));
        };
        for (variable, rate) in &rates {
            dictionary.values[*variable] += rate * &step;
        }
        dictionary.exchange(leaving, status, entering, &|| watch.must_stop())?;
        watch.count_iterations(1);
    }
}

/// The shortest step at which a variable that moves at one of these rates reaches a bound, that variable, and the bound.
fn ratio_test(dictionary: &Dictionary, rates: &[(usize, RBig)]) -> Option<(RBig, usize, BasisStatus)> {
    let block = |(variable, rate): &(usize, RBig)| {
        let status = match (dictionary.violation(*variable), *rate > RBig::ZERO) {
            (-1, true) | (0, false) => BasisStatus::AtLower,
            (1, false) | (0, true) => BasisStatus::AtUpper,
            _ => return None,
        };
        let bound = dictionary.bound(*variable, status)?;
        Some(((bound - &dictionary.values[*variable]) / rate, *variable, status))
    };
    rates
        .iter()
        .filter_map(block)
        .min_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::lp::linear;
    use crate::solver::testing::{INFINITY, POSITIVE, random_program, with_watch};

    fn from_scratch(program: &Program) -> LpResult {
        with_watch(|watch| solve(program, &Basis::default(), watch)).unwrap().0
    }

    #[test]
    fn it_agrees_with_the_floating_point_simplex_on_plain_numbers() {
        for seed in 0..1000 {
            let program = random_program(seed);
            match (
                from_scratch(&program),
                with_watch(|watch| linear::solve(&program, None, false, watch)).unwrap(),
            ) {
                (LpResult::Optimal(exact), LpResult::Optimal(float)) => {
                    let difference = program.objective_at(&exact.values) - program.objective_at(&float.values);
                    assert!(difference.abs() < 1e-9, "seed {seed}");
                }
                (LpResult::Unbounded(..), LpResult::Unbounded(..)) => {}
                _ => panic!("seed {seed}"),
            }
        }
    }

    #[test]
    fn the_fifteenth_digit_decides() {
        let with_entry = |entry: f64| {
            let rows: [(f64, &[f64], f64); 2] = [
                (-INFINITY, &[0.1, 0.2], 0.3),
                (0.300000000000001, &[0.1, entry], INFINITY),
            ];
            from_scratch(&Program::dense(&[0.0, 1.0], &[POSITIVE; 2], &rows))
        };
        assert!(matches!(with_entry(0.200000000000001), LpResult::Optimal(vertex) if vertex.values == [1.0, 1.0]));
        assert!(matches!(with_entry(0.2), LpResult::Infeasible(_)));
    }
}
