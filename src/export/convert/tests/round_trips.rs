//! What is written is read back as the same model, or as one with the same optimum.

use super::generate::{Dice, add_bounds, add_sets, awkward, plain};
use super::optimum::{agree, optimum};
use super::reloaded;
use crate::export::convert::ModelFormat;
use crate::export::convert::ModelFormat::{CplexLp, LpSolve, Mps, Xlsx};
use crate::export::convert::format::NAMES;
use crate::model::{Kind, Model};

fn holds_semis_and_sets(format: ModelFormat) -> bool {
    matches!(format, Mps | CplexLp | LpSolve)
}

/// Calls `test` with each format and many seeds. A workbook is slow to make, and shares its layout with CSV.
fn for_each_format(seeds: u64, mut test: impl FnMut(ModelFormat, &mut Dice)) {
    for (_, format) in NAMES {
        for seed in 0..if format == Xlsx { seeds / 10 } else { seeds } {
            test(format, &mut Dice::new(seed));
        }
    }
}

#[test]
fn a_model_that_a_format_can_hold_comes_back_bit_for_bit() {
    let folder = tempfile::tempdir().unwrap();
    for_each_format(200, |format, dice| {
        let mut model = plain(dice);
        if holds_semis_and_sets(format) {
            add_bounds(
                &mut model,
                dice,
                &[Kind::Continuous, Kind::Integer, Kind::SemiContinuous, Kind::SemiInteger],
            );
            add_sets(&mut model, dice);
        } else if format != ModelFormat::Lp261 {
            add_bounds(&mut model, dice, &[Kind::Continuous, Kind::Integer]);
        }
        let copy = reloaded(&model, format, folder.path());
        assert_eq!(
            Model {
                title: String::new(),
                objective_name: String::new(),
                ..copy
            },
            model,
            "{format:?}"
        );
    });
}

#[test]
fn a_restated_and_renamed_model_keeps_its_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let mut feasible = 0;
    for_each_format(400, |format, dice| {
        let model = awkward(dice, holds_semis_and_sets(format), holds_semis_and_sets(format));
        let copy = reloaded(&model, format, folder.path());
        let (wanted, found) = (optimum(&model), optimum(&copy));
        assert!(
            agree(wanted, found),
            "{format:?} gives {found:?} for {wanted:?}\n{model:?}\n{copy:?}"
        );
        feasible += usize::from(wanted.is_some());
    });
    assert!(feasible > 700, "only {feasible} models were feasible");
}

#[test]
fn a_range_in_mps_keeps_its_smaller_side_exactly() {
    let folder = tempfile::tempdir().unwrap();
    for (lower, upper) in [(0.1, 0.3), (-1e20, 5.0), (-5.0, 1e20), (-0.1, 0.2)] {
        let mut model = plain(&mut Dice::new(0));
        (model.constraints[0].lower, model.constraints[0].upper) = (lower, upper);
        let copy = &reloaded(&model, Mps, folder.path()).constraints[0];
        let is_near = |found: f64, wanted: f64| (found - wanted).abs() <= 2.0 * f64::EPSILON * wanted.abs();
        assert!(is_near(copy.lower, lower) && is_near(copy.upper, upper), "{copy:?}");
        assert!(
            if -lower < upper {
                copy.lower == lower
            } else {
                copy.upper == upper
            },
            "{copy:?}"
        );
    }
}
