//! Small programs for the solver's tests, and their answers by enumeration.

use super::lp::verify;
use super::program::Program;
use super::random::Random;
use super::watch::Watch;
use super::{Monitor, Settings};
use crate::model::Sense;

pub const INFINITY: f64 = f64::INFINITY;
pub const POSITIVE: (f64, f64) = (0.0, INFINITY);

pub fn with_watch<T>(run: impl FnOnce(&Watch) -> T) -> T {
    run(&Watch::new(&Monitor::default(), &Settings::default(), Sense::Minimize))
}

/// Every feasible integral point, with infinite bounds cut off at ten.
pub fn integer_points(program: &Program) -> Vec<Vec<f64>> {
    let mut points = vec![Vec::new()];
    for (lower, upper) in program.lower.iter().zip(&program.upper) {
        let range = lower.max(-10.0).ceil() as i32..=upper.min(10.0).floor() as i32;
        let extended = |point: &Vec<f64>| {
            range
                .clone()
                .map(|value| [&point[..], &[f64::from(value)]].concat())
                .collect::<Vec<_>>()
        };
        points = points.iter().flat_map(extended).collect();
    }
    points.retain(|point| verify::is_feasible(program, point));
    points
}

pub fn best_by_enumeration(program: &Program) -> Option<Vec<f64>> {
    integer_points(program)
        .into_iter()
        .min_by(|a, b| program.objective_at(a).total_cmp(&program.objective_at(b)))
}

/// A feasible program with many ties, zeros, repeats and missing bounds.
pub fn random_program(seed: u64) -> Program {
    let mut random = Random::new(seed);
    let (n, m) = (1 + random.below(7), random.below(7));
    let mut pick = |choices: &[f64]| choices[random.below(choices.len())];
    let gaps = [0.0, 0.0, 1.0, 2.0, INFINITY, INFINITY];
    let point: Vec<f64> = (0..n).map(|_| pick(&[0.0, 0.0, 1.0, 3.0, -2.0])).collect();
    let bounds: Vec<_> = point
        .iter()
        .map(|value| (value - pick(&gaps[..5]), value + pick(&gaps[1..])))
        .collect();
    let costs: Vec<f64> = (0..n).map(|_| pick(&[0.0, 1.0, -1.0, 2.0, 3.0])).collect();
    let entries: Vec<Vec<f64>> = (0..m)
        .map(|_| {
            (0..n)
                .map(|_| pick(&[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, -1.0, 2.0]))
                .collect()
        })
        .collect();
    let rows = entries.iter().map(|row| {
        let activity: f64 = row.iter().zip(&point).map(|(entry, value)| entry * value).sum();
        (activity - pick(&gaps), &row[..], activity + pick(&gaps))
    });
    Program::dense(&costs, &bounds, &rows.collect::<Vec<_>>())
}

/// A feasible program in seven small integer columns, with tight rows.
pub fn random_integer_program(seed: u64) -> Program {
    let mut random = Random::new(seed);
    let bounds: Vec<(f64, f64)> = (0..7).map(|column| (0.0, if column < 6 { 1.0 } else { 3.0 })).collect();
    let point: Vec<f64> = (0..7).map(|_| random.below(2) as f64).collect();
    let entries: Vec<Vec<f64>> = (0..2)
        .map(|_| (0..7).map(|_| random.below(11) as f64 - 4.0).collect())
        .collect();
    let rows = entries.iter().map(|row| {
        let activity: f64 = row.iter().zip(&point).map(|(entry, value)| entry * value).sum();
        (activity - 1.0, &row[..], activity)
    });
    Program::dense(&[0.0; 7], &bounds, &rows.collect::<Vec<_>>()).all_integer()
}
