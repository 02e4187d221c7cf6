//! Numbers as a sheet calculates them, with 17 digits and an error in the last. They have no decimal truth, but the
//! plan from which a side was summed meets its row within the tolerance, so no answer may be worse than that plan.

use sheetlp::{Kind, Options, Problem, Sense, Status};

use crate::random::Random;

fn tight_at_a_plan(random: &mut Random) -> (Problem, f64) {
    let mut problem = Problem::new(Sense::Minimize);
    let (mut plan, mut objective) = (Vec::new(), 0.0);
    for column in 0..random.between(2, 7) as usize {
        let (cost, upper) = (random.between(-50, 99) as f64, random.pick(&[1, 1, 1, 9]));
        problem
            .add_variable(&format!("x{column}"), cost, 0.0, upper as f64)
            .unwrap();
        if random.percent(75) {
            problem.set_kind(column, Kind::Integer).unwrap();
        }
        plan.push(random.between(0, upper) as f64);
        objective += cost * plan[column];
    }
    for row in 0..random.between(1, 4) {
        let largest = 10_i64.pow(random.exponent(3, 12) as u32);
        let rate = random.pick(&[1.0, 1.0 / 3.0, 1.07 * 1.07, 1.0 / 0.3048]);
        let mut amount = || random.between(-largest / 4, largest) as f64 / 100.0 * rate;
        let terms: Vec<(usize, f64)> = (0..plan.len()).map(|column| (column, amount())).collect();
        let side: f64 = terms.iter().map(|&(column, amount)| amount * plan[column]).sum();
        let (lower, upper) = random.pick(&[(side, side), (side, f64::INFINITY), (f64::NEG_INFINITY, side)]);
        problem
            .add_constraint(&format!("r{row}"), &terms, lower, upper)
            .unwrap();
    }
    (problem, objective)
}

#[test]
fn a_side_that_is_the_sum_of_a_plan_admits_that_plan() {
    let mut failures = Vec::new();
    for seed in crate::runner::seeds() {
        let (problem, planned) = tight_at_a_plan(&mut Random::new(seed));
        for presolve in [true, false] {
            let options = Options::new().presolve(presolve).node_limit(200_000);
            match problem
                .clone()
                .solve(&options)
                .map(|answer| (answer.status(), answer.objective().ok()))
            {
                Ok((Status::Optimal, Some(found))) if found <= planned + 1e-6 * (1.0 + planned.abs()) => {}
                found => failures.push(format!(
                    "seed {seed}, presolve {presolve}: {found:?}, but the plan has {planned}"
                )),
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
