//! Small models in general integers end within few nodes. The oracles enumerate, or recur, in exact integers.

use sheetlp::{Kind, Options, Sense, Status};

use crate::random::{Bounds, Lp, Mip, Random, Row, Verdict, ensure, for_all};

const INFINITY: f64 = f64::INFINITY;
const NODES: u64 = 2000;

fn number(random: &mut Random, low: i32, high: i32) -> i64 {
    random.whole(low, high) as i64
}

/// A minimisation over integers from zero up. The rows are in parts of `1 / scale`.
fn model(costs: &[i64], rows: &[(Vec<i64>, i64)], scale: f64, sides: fn(f64) -> Bounds) -> Mip {
    let costs: Vec<f64> = costs.iter().map(|&cost| cost as f64).collect();
    let mut lp = Lp::standard(Sense::Minimize, &costs, &[]);
    for (entries, side) in rows {
        let coefficients = entries.iter().map(|&entry| entry as f64 / scale).collect();
        lp.rows.push(Row {
            coefficients,
            sides: sides(*side as f64 / scale),
        });
    }
    Mip::new(lp, Kind::Integer)
}

fn exactly(side: f64) -> Bounds {
    (side, side)
}

fn at_least(side: f64) -> Bounds {
    (side, INFINITY)
}

/// A model with its optimum, if it has a point.
struct Case(Mip, Option<i64>);

impl std::fmt::Display for Case {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

fn check(Case(mip, optimum): &Case) -> Verdict {
    let mut problem = mip.problem();
    let answer = problem.solve(&Options::new().gap(0.0).node_limit(NODES))?;
    let wanted = if optimum.is_some() {
        Status::Optimal
    } else {
        Status::Infeasible
    };
    ensure!(
        answer.status() == wanted,
        "{:?} after {} nodes, for {optimum:?}",
        answer.status(),
        answer.nodes()
    );
    if let Some(optimum) = *optimum {
        let objective = answer.objective()?;
        ensure!(
            (objective - optimum as f64).abs() < 1e-6,
            "{objective} is not {optimum}"
        );
    }
    Ok(())
}

/// Checks a family, and gives the number of its models that have a point.
fn feasible_among(seeds: u64, make: impl Fn(&mut Random) -> Case) -> u64 {
    let mut feasible = 0;
    for_all(seeds, make, |case, _| {
        feasible += u64::from(case.1.is_some());
        check(case)
    });
    feasible
}

/// Each item has a pattern of its own, and two more patterns mix them. Once those two are counted, the rest follows.
fn cutting_stock(random: &mut Random, is_exact: bool) -> Case {
    const ITEMS: usize = 3;
    let yields = [(); ITEMS].map(|()| number(random, 2, 5));
    let mixed = [(); 2].map(|()| [(); ITEMS].map(|()| number(random, 1, 4)));
    let demands = [(); ITEMS].map(|()| number(random, 200, 400));
    // Costs in step with the pieces leave many ties in the relaxation.
    let pieces = yields
        .into_iter()
        .chain(mixed.iter().map(|pattern| pattern.iter().sum()));
    let costs: Vec<i64> = pieces.map(|pieces| 10 * pieces + number(random, 0, 3) / 3).collect();
    let cost_with = |first: i64, second: i64| {
        let mut cost = costs[ITEMS] * first + costs[ITEMS + 1] * second;
        for item in 0..ITEMS {
            let rest = demands[item] - mixed[0][item] * first - mixed[1][item] * second;
            let rolls = (rest.max(0) + yields[item] - 1) / yields[item];
            if is_exact && rolls * yields[item] != rest {
                return None;
            }
            cost += costs[item] * rolls;
        }
        Some(cost)
    };
    let optimum = (0..=400)
        .filter_map(|first| (0..=400).filter_map(|second| cost_with(first, second)).min())
        .min();
    let row = |item: usize| {
        let own = (0..ITEMS).map(|other| if other == item { yields[item] } else { 0 });
        (own.chain([mixed[0][item], mixed[1][item]]).collect(), demands[item])
    };
    let rows: Vec<_> = (0..ITEMS).map(row).collect();
    Case(
        model(&costs, &rows, 1.0, if is_exact { exactly } else { at_least }),
        optimum,
    )
}

#[test]
fn cutting_stock_is_solved_to_the_last_unit() {
    assert_eq!(feasible_among(30, |random| cutting_stock(random, false)), 30);
}

#[test]
fn cutting_stock_with_exact_demands_is_solved_or_refuted() {
    assert!((5..40).contains(&feasible_among(40, |random| cutting_stock(random, true))));
}

/// One equation with large entries, and its optimum by dynamic programming over the side.
fn equality_knapsack(random: &mut Random) -> Case {
    let weights = [(); 5].map(|()| number(random, 3000, 12_000));
    let costs = [(); 5].map(|()| number(random, 0, 50));
    let side = number(random, 60_000, 120_000);
    let mut least = vec![None; side as usize + 1];
    least[0] = Some(0);
    for load in 0..least.len() {
        let Some(so_far) = least[load] else { continue };
        for (weight, cost) in weights.into_iter().zip(costs) {
            if let Some(next) = least.get_mut(load + weight as usize) {
                *next = Some(next.unwrap_or(i64::MAX).min(so_far + cost));
            }
        }
    }
    Case(
        model(&costs, &[(weights.into(), side)], 100.0, exactly),
        least[side as usize],
    )
}

#[test]
fn an_equation_with_large_entries_is_solved_or_refuted() {
    assert!((5..35).contains(&feasible_among(40, equality_knapsack)));
}

/// Two equations over three columns. For each value of the first, Cramer's rule gives the others.
fn two_equations(random: &mut Random, scale: f64) -> Case {
    let point = [(); 3].map(|()| number(random, 0, 9000));
    let costs = [(); 3].map(|()| number(random, 1, 99));
    let [(a, p), (b, q)] = [(); 2].map(|()| {
        let entries = [(); 3].map(|()| number(random, 500, 4000));
        (
            entries,
            (0..3).map(|j| entries[j] * point[j]).sum::<i64>() + i64::from(random.percent(20)),
        )
    });
    let determinant = a[1] * b[2] - a[2] * b[1];
    let cost_with = |x: i64| {
        let (p, q) = (p - a[0] * x, q - b[0] * x);
        let (y, z) = ((p * b[2] - a[2] * q) / determinant, (a[1] * q - p * b[1]) / determinant);
        let is_point = y >= 0 && z >= 0 && a[1] * y + a[2] * z == p && b[1] * y + b[2] * z == q;
        is_point.then_some(costs[0] * x + costs[1] * y + costs[2] * z)
    };
    Case(
        model(&costs, &[(a.into(), p), (b.into(), q)], scale, exactly),
        (0..=p / a[0]).filter_map(cost_with).min(),
    )
}

#[test]
fn two_equations_in_cents_are_solved_or_refuted() {
    assert!((10..40).contains(&feasible_among(40, |random| two_equations(random, 100.0))));
}

#[test]
fn two_equations_in_sixtieths_which_no_decimal_holds_are_solved_or_refuted() {
    assert!((10..40).contains(&feasible_among(40, |random| two_equations(random, 60.0))));
}

#[test]
fn equations_stated_as_pairs_of_inequalities_are_solved_or_refuted() {
    let in_pairs = |random: &mut Random| {
        let Case(mut mip, optimum) = two_equations(random, 100.0);
        for mut row in std::mem::take(&mut mip.lp.rows) {
            mip.lp.rows.push(Row {
                sides: (-INFINITY, row.sides.1),
                ..row.clone()
            });
            row.sides.1 = INFINITY;
            mip.lp.rows.push(row);
        }
        Case(mip, optimum)
    };
    assert!((5..20).contains(&feasible_among(20, in_pairs)));
}

/// `a y + z = p` and `b z - c x = q` in thousandths, with `x` free, `y` in a short range and `z` continuous.
fn linked_by_a_continuous_column(random: &mut Random) -> Case {
    let (a, b, c) = (number(random, 100, 200), number(random, 20, 60), number(random, 41, 99));
    let (low, q) = (number(random, 3000, 6000), number(random, 100_000, 300_000));
    let p = a * (low + 40) + number(random, 0, 999);
    let costs = [1, number(random, 1, 99), number(random, 1, 99)];
    let cost_with = |y: i64| {
        let z = p - a * y;
        let multiple = 1000 * (b * z - q);
        (multiple % c == 0).then_some(multiple / c + costs[1] * y + costs[2] * z)
    };
    let rows = [(vec![0, 1000 * a, 1000], 1000 * p), (vec![-c, 0, 1000 * b], 1000 * q)];
    let mut mip = model(&costs, &rows, 1000.0, exactly);
    mip.lp.bounds[..2].copy_from_slice(&[(-INFINITY, INFINITY), (low as f64, (low + 30) as f64)]);
    mip.kinds[2] = Kind::Continuous;
    Case(mip, (low..=low + 30).filter_map(cost_with).min())
}

#[test]
fn equations_that_share_a_continuous_column_are_solved_or_refuted() {
    assert!((10..35).contains(&feasible_among(40, linked_by_a_continuous_column)));
}

/// The rows add up to one whose entries are multiples of a modulus, and whose side is not. No column has a bound.
fn hidden_remainder(random: &mut Random) -> Case {
    let modulus = [2, 2, 3, 5, 7][random.below(5)];
    let mut rows: Vec<(Vec<i64>, i64)> = (0..2)
        .map(|_| ((0..6).map(|_| number(random, -6, 6)).collect(), number(random, 0, 9999)))
        .collect();
    let last = (0..6)
        .map(|j| modulus * number(random, -3, 3) - rows[0].0[j] - rows[1].0[j])
        .collect();
    rows.push((last, modulus * number(random, 0, 999) + 1 - rows[0].1 - rows[1].1));
    let mut mip = model(&[0; 6], &rows, 1.0, exactly);
    mip.lp.bounds.fill((-INFINITY, INFINITY));
    Case(mip, None)
}

#[test]
fn a_remainder_refutes_equations_over_free_integers() {
    for_all(40, hidden_remainder, |case, _| check(case));
}

/// Two rows leave a strip a few cents wide. The last column takes the least value that reaches the strip.
fn thin_strip(random: &mut Random) -> Case {
    let weights = [(); 3].map(|()| number(random, 20_000, 60_000));
    let costs = [(); 3].map(|()| number(random, 1, 99));
    let (low, width) = (number(random, 4_000_000, 7_000_000), number(random, 1, 3));
    let cost_with = |x: i64, y: i64| {
        let rest = low - weights[0] * x - weights[1] * y;
        let z = (rest.max(0) + weights[2] - 1) / weights[2];
        (weights[2] * z <= rest + width).then_some(costs[0] * x + costs[1] * y + costs[2] * z)
    };
    let optimum = (0..=351)
        .filter_map(|x| (0..=351).filter_map(|y| cost_with(x, y)).min())
        .min();
    let rows = [
        (weights.into(), low),
        (weights.map(|weight| -weight).into(), -low - width),
    ];
    Case(model(&costs, &rows, 100.0, at_least), optimum)
}

#[test]
fn a_thin_strip_between_inequalities_is_solved_or_refuted() {
    assert!((5..30).contains(&feasible_among(30, thin_strip)));
}
