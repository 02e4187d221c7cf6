//! What every cut family's test checks.

use super::gomory::{self, Multipliers};
use super::knapsack::Knapsack;
use super::separator::Separator;
use crate::solver::accumulator::Accumulator;
use crate::solver::mip::testing::{random_mixed_program, vertices, with_root};
use crate::solver::program::Program;
use crate::solver::random::Random;

pub fn assert_valid(separate: impl Fn(&mut Separator, &[Multipliers])) {
    assert_valid_on(random_mixed_program, separate);
}

/// Separates the relaxations of many small programs. Cuts must be found, and none may cut off a feasible point.
pub fn assert_valid_on(make: fn(u64) -> Program, separate: impl Fn(&mut Separator, &[Multipliers])) {
    let mut count = 0;
    for seed in 0..400 {
        let program = make(seed);
        with_root(&program, |search| {
            let tableau_rows = gomory::multipliers(&mut search.relaxation, &mut Random::new(seed));
            let mut separator = Separator::new(&search.relaxation, &search.domain, &search.implications);
            separate(&mut separator, &tableau_rows);
            for cut in &separator.found {
                assert!(
                    vertices(&program, &cut.entries)
                        .iter()
                        .all(|point| cut.efficacy(point) < 1e-7),
                    "seed {seed}: {cut:?}"
                );
                count += 1;
            }
        });
    }
    assert!(count >= 10, "only {count} cuts");
}

pub fn on_single_rows(separator: &mut Separator, cut: impl Fn(&mut Knapsack) -> Option<Knapsack>) {
    for (row, sign) in (0..separator.first_cut).flat_map(|row| [(row, 1.0), (row, -1.0)]) {
        let (mut equation, mut knapsack) = (Accumulator::new(separator.values.len()), Knapsack::default());
        separator.add_row(&mut equation, row, 1.0);
        if let Some(cut) = separator
            .restate(&equation, sign, &mut knapsack)
            .and_then(|()| cut(&mut knapsack))
        {
            let upper = cut.write_out(&mut equation);
            separator.submit(equation.entries(), upper);
        }
    }
}
