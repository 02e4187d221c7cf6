//! Small mixed programs, and a search that stands at their root.

use super::incumbent::Incumbent;
use super::search::Search;
use super::stages::{self, Plan, Tally};
use crate::solver::lp::linear;
use crate::solver::lp::linear::LpResult;
use crate::solver::lp::verify;
use crate::solver::program::Program;
use crate::solver::random::Random;
use crate::solver::testing::{INFINITY, integer_points, with_watch};

/// A search to the end, with no presolve and no cuts.
pub const PLAIN: Plan = Plan {
    presolve: false,
    cuts: false,
    gap: 0.0,
    node_limit: u64::MAX,
    last_iteration: u64::MAX,
    to_beat: INFINITY,
    effort: super::Effort::FULL,
    threads: 1,
    is_shown: false,
};

/// Five integer columns, and three flows that the first three switch on. Zero is feasible.
pub fn random_mixed_program(seed: u64) -> Program {
    let mut random = Random::new(seed);
    let mut number = |least: i32, most: i32| f64::from(least + random.below((most - least + 1) as usize) as i32);
    let mut rows: Vec<(Vec<f64>, f64)> = Vec::new();
    for flow in 0..3 {
        let mut row = vec![0.0; 8];
        (row[flow], row[5 + flow]) = (-number(4, 14), 1.0);
        rows.push((row, 0.0));
    }
    for width in [5, 5, 8, 8] {
        let row = (0..8).map(|column| {
            if column < width {
                number(-2, 9) * number(0, 3).min(1.0)
            } else {
                0.0
            }
        });
        rows.push((row.collect(), number(7, 25)));
    }
    let costs: Vec<f64> = (0..8).map(|_| number(-9, 2)).collect();
    let bounds = [
        (0.0, 1.0),
        (0.0, 1.0),
        (0.0, 1.0),
        (0.0, 1.0),
        (0.0, number(1, 2)),
        (0.0, 9.0),
        (0.0, 12.0),
        (0.0, INFINITY),
    ];
    let rows: Vec<(f64, &[f64], f64)> = rows.iter().map(|row| (-INFINITY, &row.0[..], row.1)).collect();
    Program {
        integer: (0..8).map(|column| column < 5).collect(),
        ..Program::dense(&costs, &bounds, &rows)
    }
}

/// For each setting of the integer columns that has one, the feasible point that goes furthest in a direction.
pub fn vertices(program: &Program, direction: &[(usize, f64)]) -> Vec<Vec<f64>> {
    let bounds: Vec<_> = (0..program.column_count())
        .map(|column| {
            (
                0.0,
                if program.integer[column] {
                    program.upper[column]
                } else {
                    0.0
                },
            )
        })
        .collect();
    let mut aimed = Program {
        costs: vec![0.0; bounds.len()],
        ..program.clone()
    };
    let settings = integer_points(&Program::dense(&aimed.costs, &bounds, &[]));
    for &(column, value) in direction.iter() {
        aimed.costs[column] = -value;
    }
    let furthest = |setting: &Vec<f64>| match with_watch(|watch| {
        linear::solve(&aimed.with_integers_at(setting), None, false, watch)
    }) {
        Ok(LpResult::Optimal(vertex)) => Some(vertex.values),
        _ => None,
    };
    settings.iter().filter_map(furthest).collect()
}

/// Runs a test if the program's relaxation is fractional.
pub fn with_root(program: &Program, test: impl FnOnce(&mut Search)) {
    let plan = PLAIN;
    let mut incumbent = Incumbent::new(program, INFINITY, 0.0);
    let mut tally = Tally::START;
    with_watch(|watch| {
        let (same, mut domain, mut implications) =
            stages::prepare(program.clone(), &plan, &mut incumbent, watch).unwrap();
        super::probing::probe(&mut domain, &mut implications, 10_000, watch).unwrap();
        let mut search = Search::new(&same, domain, implications, &plan, &mut incumbent, &mut tally, watch);
        if search.solve_first_relaxation().is_ok() {
            test(&mut search);
        }
    });
}

/// A heuristic must often report a point, and each must be feasible and integral.
pub fn assert_finds_points(heuristic: impl Fn(&mut Search) -> bool) {
    let mut found = 0;
    for seed in 0..200 {
        let program = random_mixed_program(seed);
        with_root(&program, |search| {
            if heuristic(search) {
                let values = search.incumbent.values.as_ref().unwrap();
                assert!(
                    verify::is_feasible(&program, values) && values[..5].iter().all(|value| value.fract() == 0.0),
                    "seed {seed}"
                );
                found += 1;
            }
        });
    }
    assert!(found >= 10, "only {found} points");
}
