//! Probing (Savelsbergh, 1994): propagates both values of each binary column, and keeps what
//! follows from one or from both.

use super::domain::{Bound, Conflict, Domain};
use super::implications::{Implications, VariableBound, literal};
use crate::solver::diagnostics::Rule;
use crate::solver::watch::Watch;

/// The most pairs of neighbours that one value of one column may add.
const MAX_NEIGHBOURS: usize = 100;

/// A column that is a function of a binary one.
pub type Equality = (usize, VariableBound);

/// The bounds of a column under one value of the probed one.
type Effect = (usize, f64, f64);

/// Stops when it has done `budget` work since it last fixed or equated anything. The domain must be at its root.
pub fn probe(
    domain: &mut Domain,
    implications: &mut Implications,
    budget: usize,
    watch: &Watch,
) -> Result<Vec<Equality>, Conflict> {
    domain.propagate()?;
    let mut binaries: Vec<usize> = (0..domain.integer.len())
        .filter(|&column| domain.is_binary(column))
        .collect();
    let clique_counts =
        |column| [false, true].map(|value| implications.memberships[literal(column, value) as usize].len() + 1);
    binaries.sort_by_key(|&column| std::cmp::Reverse(clique_counts(column).iter().product::<usize>()));
    let mut equalities = Vec::new();
    let mut limit = domain.work + budget;
    let hard_limit = domain.work + 10 * budget;
    let mut is_equated = vec![false; domain.integer.len()];
    let mut known = vec![u32::MAX; 2 * domain.integer.len()];
    for column in binaries {
        if !Rule::Probing.is_on() || domain.work > limit.min(hard_limit) || watch.must_stop() {
            break;
        } else if !domain.is_binary(column) || is_equated[column] {
            continue;
        }
        let [Some(at_zero), Some(at_one)] = [false, true].map(|value| effects(domain, column, value)) else {
            let value = effects(domain, column, true).is_some();
            domain.tighten(Bound::branch(column, 0.5, value))?;
            domain.propagate()?;
            limit += budget / 50;
            continue;
        };
        for (value, effects) in [(false, &at_zero), (true, &at_one)] {
            record(domain, implications, column, value, effects, &mut known);
        }
        for &(other, low, high) in &at_zero {
            let Ok(place) = at_one.binary_search_by_key(&other, |effect| effect.0) else {
                continue;
            };
            let (_, lower, upper) = at_one[place];
            if low == high && lower == upper && low != lower && !std::mem::replace(&mut is_equated[other], true) {
                equalities.push((
                    other,
                    VariableBound {
                        indicator: column,
                        base: low,
                        slope: lower - low,
                    },
                ));
                limit += budget / 50;
            }
            domain.tighten(Bound::new(other, false, low.min(lower)))?;
            domain.tighten(Bound::new(other, true, high.max(upper)))?;
        }
        domain.propagate()?;
    }
    Ok(equalities)
}

/// By ascending column. None if the value is impossible.
fn effects(domain: &mut Domain, column: usize, value: bool) -> Option<Vec<Effect>> {
    let effects = domain.assume(Bound::branch(column, 0.5, value)).ok().map(|()| {
        let others = domain.last_level().map(Bound::column).filter(|&other| other != column);
        let mut effects: Vec<Effect> = others
            .map(|other| (other, domain.lower[other], domain.upper[other]))
            .collect();
        effects.sort_unstable_by_key(|effect| effect.0);
        effects.dedup();
        effects
    });
    domain.backtrack(0);
    effects
}

/// `known` is scratch space, which marks the neighbours that a literal has already.
fn record(
    domain: &mut Domain,
    implications: &mut Implications,
    indicator: usize,
    value: bool,
    effects: &[Effect],
    known: &mut [u32],
) {
    let own = literal(indicator, value);
    if effects.iter().any(|effect| domain.is_binary(effect.0)) {
        domain.work += implications
            .neighbours(own)
            .map(|neighbour| known[neighbour as usize] = own)
            .count();
    }
    let mut room = MAX_NEIGHBOURS;
    for &(column, lower, upper) in effects {
        if domain.is_binary(column) {
            let neighbour = literal(column, upper == 0.0);
            if known[neighbour as usize] != own && room > 0 {
                implications.add_clique([own, neighbour].into());
                room -= 1;
            }
            continue;
        }
        for (is_upper, implied, otherwise) in [
            (false, lower, domain.lower[column]),
            (true, upper, domain.upper[column]),
        ] {
            if implied != otherwise && otherwise.is_finite() {
                let (base, at_one) = if value {
                    (otherwise, implied)
                } else {
                    (implied, otherwise)
                };
                implications.add_variable_bound(
                    column,
                    is_upper,
                    VariableBound {
                        indicator,
                        base,
                        slope: at_one - base,
                    },
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::program::Program;
    use crate::solver::testing::{INFINITY, with_watch};

    #[test]
    fn an_impossible_value_is_ruled_out_and_a_copy_is_found() {
        let rows: [(f64, &[f64], f64); 4] = [
            (-INFINITY, &[1.0, -1.0, 0.0], 0.0),
            (-INFINITY, &[1.0, 1.0, 0.0], 1.0),
            (-INFINITY, &[0.0, 1.0, 1.0], 1.0),
            (1.0, &[0.0, 2.0, 2.0], INFINITY),
        ];
        let program = Program::dense(&[0.0; 3], &[(0.0, 1.0); 3], &rows).all_integer();
        let mut domain = Domain::new(&program, &program.by_rows());
        let mut implications = Implications::new(&program, &program.by_rows(), &domain);
        let equalities = with_watch(|watch| probe(&mut domain, &mut implications, 10_000, watch)).unwrap();
        assert_eq!(domain.upper, [0.0, 1.0, 1.0]);
        assert_eq!(
            equalities,
            [(
                2,
                VariableBound {
                    indicator: 1,
                    base: 1.0,
                    slope: -1.0
                }
            )]
        );
    }
}
