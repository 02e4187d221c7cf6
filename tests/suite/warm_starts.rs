//! After a change, a solve from the last basis agrees with a cold one and takes fewer pivots.

use sheetlp::{Member, Options, Problem, Sense};

use crate::random::{Lp, Random, Row, Verdict, close, ensure, for_all, generate};

/// Changes a model and the problem that states it alike.
type Change = fn(&mut Lp, &mut Problem, &mut Random) -> Verdict;

const SMALL_CHANGES: [(&str, Change); 6] = [
    ("cost", change_cost),
    ("bounds", change_bounds),
    ("sides", change_sides),
    ("constant", change_constant),
    ("row", add_row),
    ("column", add_column),
];

fn change_cost(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    let variable = random.below(lp.costs.len());
    lp.costs[variable] += random.signed(9);
    Ok(problem.set_cost(variable, lp.costs[variable])?)
}

fn change_bounds(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    let (variable, level) = (random.below(lp.costs.len()), random.whole(0, 4));
    let (lower, upper) = generate::limits_around(random, level, 30);
    lp.set_limits(Member::Variable(variable), (lower, upper));
    Ok(problem.set_bounds(variable, lower, upper)?)
}

fn change_sides(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    if lp.rows.is_empty() {
        return Ok(());
    }
    let row = random.below(lp.rows.len());
    let (lower, upper) = lp.rows[row].sides;
    let old = [upper, lower].into_iter().find(|side| side.is_finite()).unwrap_or(0.0);
    let level = old - (old / 8.0).round();
    let (lower, upper) = generate::limits_around(random, level, 30);
    lp.set_limits(Member::Constraint(row), (lower, upper));
    Ok(problem.set_sides(row, lower, upper)?)
}

fn change_constant(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    lp.constant = random.signed(99);
    Ok(problem.set_constant(lp.constant)?)
}

fn change_sense(lp: &mut Lp, problem: &mut Problem, _: &mut Random) -> Verdict {
    lp.sense = if lp.sense == Sense::Maximize {
        Sense::Minimize
    } else {
        Sense::Maximize
    };
    problem.set_sense(lp.sense);
    Ok(())
}

/// About three entries among `length`.
fn sparse_line(random: &mut Random, length: usize) -> Vec<f64> {
    (0..length)
        .map(|_| {
            if random.below(length) < 3 {
                random.whole(-2, 5)
            } else {
                0.0
            }
        })
        .collect()
}

fn add_row(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    let (coefficients, level) = (sparse_line(random, lp.costs.len()), random.whole(0, 9));
    let row = Row {
        coefficients,
        sides: generate::limits_around(random, level, 30),
    };
    problem.add_constraint("", &row.terms(), row.sides.0, row.sides.1)?;
    lp.rows.push(row);
    Ok(())
}

fn add_column(lp: &mut Lp, problem: &mut Problem, random: &mut Random) -> Verdict {
    let (column, cost) = (sparse_line(random, lp.rows.len()), random.signed(9));
    let (lower, upper) = generate::limits_around(random, 0.0, 30);
    for (row, &entry) in lp.rows.iter_mut().zip(&column) {
        row.coefficients.push(entry);
    }
    lp.costs.push(cost);
    lp.bounds.push((lower, upper));
    problem.add_column(
        "",
        cost,
        lower,
        upper,
        &column.into_iter().enumerate().collect::<Vec<_>>(),
    )?;
    Ok(())
}

#[test]
fn after_any_run_of_changes_a_warm_solve_agrees_with_a_cold_one() {
    for_all(
        1500,
        |random| generate::optimal(random, 7),
        |lp, random| {
            let (mut lp, mut problem, options) =
                (lp.clone(), lp.problem(), Options::new().presolve(random.percent(50)));
            problem.solve(&options)?;
            let mut history = Vec::new();
            for _ in 0..4 {
                for _ in 0..=random.below(3) {
                    let choice = SMALL_CHANGES.get(random.below(SMALL_CHANGES.len() + 1)).copied();
                    let (name, change) = choice.unwrap_or(("sense", change_sense));
                    change(&mut lp, &mut problem, random)?;
                    history.push(name);
                }
                history.push("solve");
                let context = |start, fault| format!("{start}, {fault}, after {history:?} gave\n{lp}");
                let warm = lp
                    .optimum_of(&mut problem, &options)
                    .map_err(|fault| context("warm", fault))?;
                let cold = lp.optimum(&options).map_err(|fault| context("cold", fault))?;
                ensure!(
                    close(warm, cold),
                    "the optimum is {warm} warm and {cold} cold after {history:?} gave\n{lp}"
                );
            }
            Ok(())
        },
    );
}

#[test]
fn a_warm_solve_takes_under_half_the_pivots_of_a_cold_one() {
    let (mut random, options) = (Random(7), Options::new());
    let base = generate::packing(&mut random, 40);
    let mut solved = base.problem();
    solved.solve(&options).unwrap();
    for (name, change) in SMALL_CHANGES {
        let (mut warm, mut cold) = (0, 0);
        for _ in 0..10 {
            let (mut lp, mut problem) = (base.clone(), solved.clone());
            change(&mut lp, &mut problem, &mut random).unwrap();
            warm += problem.solve(&options).unwrap().iterations();
            cold += lp.problem().solve(&options).unwrap().iterations();
        }
        assert!(
            2 * warm < cold,
            "after a change of {name}: {warm} pivots warm, {cold} cold"
        );
    }
}

#[test]
fn solving_an_unchanged_model_again_takes_no_pivot() {
    for_all(
        1000,
        |random| generate::optimal(random, 12),
        |lp, _| {
            let mut problem = lp.problem();
            problem.solve(&Options::new())?;
            let pivots = problem.solve(&Options::new())?.iterations();
            ensure!(pivots == 0, "it took {pivots}");
            Ok(())
        },
    );
}
