//! Models whose status is known by construction. Their numbers are small and whole, so ties abound.

use sheetlp::{Member, Problem, Sense};

use super::{Bounds, Lp, Random, Row};

const INFINITY: f64 = f64::INFINITY;

/// A model that has an optimum, with up to `size` variables and constraints.
pub fn optimal(random: &mut Random, size: usize) -> Lp {
    let (width, matrix) = awkward_matrix(random, size);
    let mut lp = feasible(random, width, matrix);
    // Prices that the limits allow bound the objective, by weak duality.
    lp.costs = combination_of_limits(&lp, random)
        .coefficients
        .iter()
        .map(|cost| lp.sign() * cost + 0.0)
        .collect();
    lp
}

/// A model with a constraint that contradicts a sum of its other limits. Its objective may well lack a bound too.
pub fn infeasible(random: &mut Random, size: usize) -> Lp {
    let mut lp = optimal(random, size);
    if random.percent(50) {
        lp.costs.fill_with(|| random.whole(-5, 5));
    }
    let implied = combination_of_limits(&lp, random);
    let upper = implied.sides.0 - [0.01, 1.0, 3.0][random.below(3)];
    let lower = [-INFINITY, upper, upper - 2.0][random.below(3)];
    lp.rows.insert(
        random.below(lp.rows.len() + 1),
        Row {
            sides: (lower, upper),
            ..implied
        },
    );
    lp
}

/// A feasible model in which no limit blocks a ray that improves the objective.
pub fn unbounded(random: &mut Random, size: usize) -> Lp {
    let (width, mut matrix) = awkward_matrix(random, size);
    let mut ray: Vec<f64> = (0..width).map(|_| random.whole(-1, 2)).collect();
    let lead = random.below(width);
    ray[lead] = random.signed(1);
    let along = |line: &[f64]| line.iter().zip(&ray).map(|(a, r)| a * r).sum::<f64>();
    for row in matrix.iter_mut().filter(|_| random.percent(50)) {
        row[lead] -= along(row) / ray[lead];
    }
    let mut lp = feasible(random, width, matrix);
    for member in lp.members() {
        let (rate, (lower, upper)) = (lp.level(member, &ray), lp.limits(member));
        lp.set_limits(
            member,
            (
                if rate < 0.0 { -INFINITY } else { lower },
                if rate > 0.0 { INFINITY } else { upper },
            ),
        );
    }
    lp.costs.fill_with(|| random.whole(-5, 5));
    lp.costs[lead] -= (along(&lp.costs) + lp.sign() * random.whole(1, 3)) / ray[lead];
    lp
}

/// A dense plan of products on scarce resources, which takes many pivots and which presolve cannot reduce.
pub fn packing(random: &mut Random, size: usize) -> Lp {
    let costs: Vec<f64> = (0..size).map(|_| random.whole(40, 60)).collect();
    let row = |_| {
        let coefficients = (0..size)
            .map(|_| if random.percent(30) { random.whole(1, 30) } else { 0.0 })
            .collect();
        Row {
            coefficients,
            sides: (-INFINITY, random.whole(900, 1100)),
        }
    };
    let rows = (0..size).map(row).collect();
    Lp {
        sense: Sense::Maximize,
        constant: 0.0,
        costs,
        bounds: vec![(0.0, 200.0); size],
        rows,
    }
}

/// The variables and the constraints of [`slow_columns`].
pub const SLOW_SIZE: usize = 4000;

/// The columns of a packing model with unit costs and sides, whose factors fill in, so that it takes minutes.
pub fn slow_columns() -> Vec<Vec<(usize, f64)>> {
    let (mut random, band) = (Random(1), SLOW_SIZE / 10);
    let mut column = || {
        (0..10)
            .map(|part| (part * band + random.below(band), random.whole(10, 30)))
            .collect()
    };
    (0..SLOW_SIZE).map(|_| column()).collect()
}

pub fn slow_problem() -> Problem {
    let mut problem = Problem::new(Sense::Maximize);
    for _ in 0..SLOW_SIZE {
        problem.add_constraint("", &[], -INFINITY, 1.0).unwrap();
    }
    for column in slow_columns() {
        problem.add_column("", 1.0, 0.0, INFINITY, &column).unwrap();
    }
    problem
}

/// Limits of any kind that admit `level`. Each touches it with the chance `tight`, in percent.
pub fn limits_around(random: &mut Random, level: f64, tight: usize) -> Bounds {
    let mut gap = || if random.percent(tight) { 0.0 } else { random.whole(1, 9) };
    let (lower, upper) = (level - gap(), level + gap());
    match random.below(12) {
        0 => (-INFINITY, INFINITY),
        1..=3 => (lower, INFINITY),
        4..=6 => (-INFINITY, upper),
        7..=9 => (lower, upper),
        _ => (level, level),
    }
}

/// A model with no objective yet, whose limits all admit one point.
fn feasible(random: &mut Random, width: usize, matrix: Vec<Vec<f64>>) -> Lp {
    let tight = [0, 0, 40, 90][random.below(4)];
    let point: Vec<f64> = (0..width)
        .map(|_| {
            if random.percent(tight) {
                0.0
            } else {
                random.whole(-3, 6)
            }
        })
        .collect();
    let bounds = |&value: &f64| match random.below(4) {
        0 if value >= 0.0 => (0.0, INFINITY),
        1 if tight > 0 => (-INFINITY, INFINITY),
        _ => limits_around(random, value, tight),
    };
    let bounds = point.iter().map(bounds).collect();
    let equations = [0, 20, 70][random.below(3)];
    let row = |coefficients| {
        let row = Row {
            coefficients,
            sides: (0.0, 0.0),
        };
        let level = row.at(&point);
        Row {
            sides: if random.percent(equations) {
                (level, level)
            } else {
                limits_around(random, level, tight)
            },
            ..row
        }
    };
    let rows = matrix.into_iter().map(row).collect();
    let sense = if random.percent(50) {
        Sense::Maximize
    } else {
        Sense::Minimize
    };
    Lp {
        sense,
        constant: random.whole(-2, 2) * 7.5,
        costs: vec![0.0; width],
        bounds,
        rows,
    }
}

/// A width, and rows that may be empty, singletons, doubletons, multiples or sums of others; columns likewise.
fn awkward_matrix(random: &mut Random, size: usize) -> (usize, Vec<Vec<f64>>) {
    let (width, height) = (1 + random.below(size), random.below(size + 1));
    let density = [250, 400, 700][random.below(3)] / size;
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for count in 0..height {
        let mut row = vec![0.0; width];
        match random.below(12) {
            0 => {}
            entries @ 1..=3 => (0..entries.min(2)).for_each(|_| row[random.below(width)] = random.signed(4)),
            parents @ 4..=5 if count > 0 => {
                for _ in 3..parents {
                    let (parent, weight) = (&rows[random.below(count)], random.signed(2));
                    for (entry, inherited) in row.iter_mut().zip(parent) {
                        *entry += weight * inherited;
                    }
                }
            }
            _ => row.fill_with(|| if random.percent(density) { random.signed(5) } else { 0.0 }),
        }
        rows.push(row);
    }
    for column in 1..width {
        match random.below(10) {
            0 => {
                let (twin, weight) = (random.below(column), random.signed(2));
                for row in rows.iter_mut() {
                    row[column] = weight * row[twin] + 0.0;
                }
            }
            1 => {
                let kept = random.below(height + 1);
                for (_, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != kept) {
                    row[column] = 0.0;
                }
            }
            _ => {}
        }
    }
    (width, rows)
}

/// A `>=` row that every feasible point satisfies: a weighted sum of finite limits.
fn combination_of_limits(lp: &Lp, random: &mut Random) -> Row {
    let mut sum = Row {
        coefficients: vec![0.0; lp.costs.len()],
        sides: (0.0, INFINITY),
    };
    let share = [40, 100][random.below(2)];
    for member in lp.members() {
        let ((lower, upper), size) = (lp.limits(member), random.whole(1, 4));
        let mut choices = [(size, lower), (-size, upper)];
        choices.rotate_left(random.below(2));
        let chosen = choices.into_iter().find(|(_, limit)| limit.is_finite());
        let Some((weight, limit)) = chosen.filter(|_| random.percent(share)) else {
            continue;
        };
        sum.sides.0 += weight * limit;
        match member {
            Member::Variable(index) => sum.coefficients[index] += weight,
            Member::Constraint(index) => {
                for (total, a) in sum.coefficients.iter_mut().zip(&lp.rows[index].coefficients) {
                    *total += weight * a;
                }
            }
        }
    }
    sum
}
