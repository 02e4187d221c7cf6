//! Models whose answers are published, or can be worked out on paper.

use sheetlp::{Member, Options, Range, Sense, Status};

use crate::random::{Bounds, Lp, close};

const INFINITY: f64 = f64::INFINITY;

fn at_most(side: f64) -> Bounds {
    (-INFINITY, side)
}

#[track_caller]
fn assert_close(found: &[f64], wanted: &[f64]) {
    let agree = found.len() == wanted.len() && found.iter().zip(wanted).all(|(&a, &b)| close(a, b));
    assert!(agree, "{found:?} is not {wanted:?}");
}

/// Excel's allowable increase and allowable decrease, for each range in turn.
fn allowances(ranges: &[Range], current: &[f64]) -> Vec<f64> {
    ranges
        .iter()
        .zip(current)
        .flat_map(|(range, current)| [range.upper - current, current - range.lower])
        .collect()
}

#[test]
fn every_number_of_a_published_excel_sensitivity_report_is_matched() {
    let sides = [1000.0, 2400.0, 700.0, 350.0];
    let matrix: [&[f64]; 4] = [&[2.0, 1.0], &[3.0, 4.0], &[1.0, 1.0], &[1.0, -1.0]];
    let rows: Vec<_> = matrix.into_iter().zip(sides.map(at_most)).collect();
    let lp = Lp::standard(Sense::Maximize, &[8.0, 5.0], &rows);
    for presolve in [true, false] {
        let mut problem = lp.problem();
        let answer = problem.solve(&Options::new().presolve(presolve)).unwrap();
        assert_eq!(answer.objective(), Ok(4360.0));
        assert_eq!(answer.values().unwrap(), [320.0, 360.0]);
        assert_eq!(answer.reduced_costs().unwrap(), [0.0, 0.0]);
        assert_eq!(answer.slacks().unwrap(), [0.0, 0.0, 20.0, 390.0]);
        assert_close(answer.shadow_prices().unwrap(), &[3.4, 0.4, 0.0, 0.0]);
        let sensitivity = answer.sensitivity().unwrap();
        assert_close(
            &allowances(sensitivity.cost_ranges(), &lp.costs),
            &[2.0, 4.25, 17.0 / 3.0, 1.0],
        );
        let wanted = [100.0, 400.0, 100.0, 650.0, INFINITY, 20.0, INFINITY, 390.0];
        assert_close(&allowances(sensitivity.rhs_ranges(), &sides), &wanted);
        let (first_cost, first_side) = (sensitivity.cost_ranges()[0], sensitivity.rhs_ranges()[0]);
        assert_eq!(
            [first_cost.at_lower, first_cost.at_upper],
            [0, 1].map(|row| Some(Member::Constraint(row)))
        );
        assert_eq!(
            [first_side.at_lower, first_side.at_upper],
            [Member::Variable(0), Member::Constraint(2)].map(Some)
        );
    }
}

#[test]
fn beales_example_does_not_cycle() {
    let rows: [(&[f64], _); 3] = [
        (&[0.25, -60.0, -0.04, 9.0], at_most(0.0)),
        (&[0.5, -90.0, -0.02, 3.0], at_most(0.0)),
        (&[0.0, 0.0, 1.0, 0.0], at_most(1.0)),
    ];
    let lp = Lp::standard(Sense::Minimize, &[-0.75, 150.0, -0.02, 6.0], &rows);
    for presolve in [true, false] {
        assert_close(&[lp.optimum(&Options::new().presolve(presolve)).unwrap()], &[-0.05]);
    }
}

#[test]
fn three_constraints_through_one_corner_of_a_plane_are_degenerate() {
    let rows: [(&[f64], _); 3] = [
        (&[2.0, 1.0], at_most(3.0)),
        (&[1.0, 2.0], at_most(3.0)),
        (&[1.0, 1.0], at_most(2.0)),
    ];
    let mut problem = Lp::standard(Sense::Maximize, &[3.0, 2.0], &rows).problem();
    let answer = problem.solve(&Options::new()).unwrap();
    assert_eq!(answer.values().unwrap(), [1.0, 1.0]);
    assert!(answer.sensitivity().unwrap().is_degenerate());
}

#[test]
fn crossed_bounds_or_sides_are_infeasible() {
    for member in [Member::Variable(0), Member::Constraint(0)] {
        for presolve in [true, false] {
            let mut lp = Lp::standard(Sense::Minimize, &[1.0, 1.0], &[(&[1.0, 1.0], at_most(9.0))]);
            lp.set_limits(member, (3.0, 2.0));
            assert_eq!(
                lp.problem().solve(&Options::new().presolve(presolve)).unwrap().status(),
                Status::Infeasible
            );
        }
    }
}

#[test]
fn a_model_with_no_variables_is_its_constant_unless_a_row_forbids_zero() {
    for presolve in [true, false] {
        let optimum = |rows| {
            Lp {
                constant: 7.0,
                ..Lp::standard(Sense::Minimize, &[], rows)
            }
            .optimum(&Options::new().presolve(presolve))
        };
        assert_eq!(optimum(&[]).unwrap(), 7.0);
        assert_eq!(optimum(&[(&[], (0.0, 1.0))]).unwrap(), 7.0);
        assert_eq!(optimum(&[(&[], (1.0, 2.0))]).unwrap(), INFINITY);
    }
}
