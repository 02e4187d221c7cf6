//! No reduction, bound change or cut removes the only optimum, also where the answer would not show it.

use sheetlp::commands::with_known_solution;

use super::{Record, Verdict, fault, options};
use crate::decimal::{double, whole};
use crate::model::{Interval, Model};
use crate::oracle::{self, Optimum, Truth};

/// Whether no column can differ from its value while the objective stays.
fn is_unique(model: &Model, optimum: &Optimum) -> bool {
    let mut face = model.without_objective();
    let costs = model
        .columns
        .iter()
        .map(|column| column.cost.clone())
        .enumerate()
        .collect();
    face.add_row(costs, Interval::exactly(optimum.objective.clone()));
    (0..model.columns.len()).all(|column| {
        [1, -1].into_iter().all(|sign| {
            let mut aimed = face.clone();
            aimed.columns[column].cost = whole(sign);
            matches!(oracle::solve(&aimed), Truth::Optimal(other) if other.point[column] == optimum.point[column])
        })
    })
}

pub fn check(model: &Model, optimum: &Optimum, record: &mut Record) -> Verdict {
    let is_small = model
        .columns
        .iter()
        .all(|column| !column.is_integer || column.bounds.doubles().1 <= 10.0);
    if !is_small || !is_unique(model, optimum) {
        return Ok(());
    }
    // A dual reduction may rightly prefer a better point that uses the row tolerance.
    let (found, truth) = (
        model.problem().solve(&options())?.objective()?,
        double(&optimum.objective),
    );
    if (found - truth).abs() > 1e-9 * (1.0 + truth.abs()) {
        return Ok(());
    }
    record.count("solves with a known solution");
    let options = with_known_solution(options(), optimum.point.iter().map(double).collect());
    match std::panic::catch_unwind(|| model.problem().solve(&options).map(drop).is_ok()) {
        Ok(_) => Ok(()),
        Err(panic) => fault(
            "a step cuts off the optimum",
            panic.downcast_ref::<String>().cloned().unwrap_or_default(),
        ),
    }
}
