//! Each piece and each point of a sweep is held against cold solves.

use sheetlp::{Axis, Control, Kind, Member, Options, Side, Status};

use crate::random::{Lp, Mip, Random, Verdict, close, discrete, ensure, for_all, generate};

/// With a side, that limit alone is set. Otherwise a cost or a right-hand side is.
fn with(lp: &Lp, member: Member, side: Option<Side>, value: f64) -> Lp {
    let (mut lp, (lower, upper)) = (lp.clone(), lp.limits(member));
    match (member, side) {
        (_, Some(Side::Lower)) => lp.set_limits(member, (value, upper)),
        (_, Some(Side::Upper)) => lp.set_limits(member, (lower, value)),
        (Member::Variable(column), _) => lp.costs[column] = value,
        _ => lp.set_limits(
            member,
            [lower, upper]
                .map(|side| if side.is_finite() { value } else { side })
                .into(),
        ),
    }
    lp
}

/// Gives the number of pieces.
fn check(lp: &Lp, member: Member, side: Option<Side>) -> Verdict<usize> {
    let axis = match (member, side) {
        (_, Some(side)) => Axis::limit(member, side, -20.0, 20.0),
        (Member::Variable(column), _) => Axis::cost(column, -20.0, 20.0),
        (Member::Constraint(row), _) => Axis::rhs(row, -20.0, 20.0),
    };
    let sweep = lp.problem().sweep(&[axis], &Options::new())?;
    let pieces = sweep.pieces();
    ensure!(
        sweep.is_complete() && pieces[0].from == -20.0 && pieces[pieces.len() - 1].to == 20.0,
        "{member:?}: {pieces:?}"
    );
    for pair in pieces.windows(2) {
        let bends = pair[0]
            .slope
            .zip(pair[1].slope)
            .map_or(pair[0].status != pair[1].status, |(one, other)| !close(one, other));
        ensure!(
            pair[0].to == pair[1].from && bends,
            "{member:?} has no breakpoint in {pair:?}"
        );
    }
    for piece in pieces {
        for share in if piece.status == Status::Optimal {
            [0.0, 0.37, 1.0]
        } else {
            [0.001, 0.5, 0.999]
        } {
            let wanted = match piece.objective {
                Some((start, end)) => start + share * (end - start),
                None => {
                    lp.sign()
                        * if piece.status == Status::Infeasible {
                            f64::INFINITY
                        } else {
                            f64::NEG_INFINITY
                        }
                }
            };
            let cold = with(lp, member, side, piece.from + share * (piece.to - piece.from)).optimum(&Options::new())?;
            ensure!(
                cold == wanted || (cold.is_finite() && close(wanted, cold)),
                "{member:?}: {cold} at {share} of {piece:?}"
            );
        }
    }
    Ok(pieces.len())
}

#[test]
fn every_piece_is_straight_and_every_breakpoint_bends() {
    let mut pieces = 0;
    let make = |random: &mut Random| match random.below(6) {
        0 => generate::infeasible(random, 6),
        1 => generate::unbounded(random, 6),
        _ => generate::optimal(random, 6),
    };
    for_all(150, make, |lp, _| {
        for member in lp.members() {
            let (lower, upper) = lp.limits(member);
            if matches!(member, Member::Variable(_)) || lower == upper || lower.is_finite() != upper.is_finite() {
                pieces += check(lp, member, None)? - 1;
            }
        }
        Ok(())
    });
    assert!(pieces > 300, "{pieces}");
}

#[test]
fn each_bound_and_each_side_of_a_row_is_swept_exactly() {
    let mut pieces = 0;
    for_all(
        60,
        |random| generate::optimal(random, 6),
        |lp, _| {
            for (member, side) in lp
                .members()
                .flat_map(|member| [(member, Side::Lower), (member, Side::Upper)])
            {
                pieces += check(lp, member, Some(side))? - 1;
            }
            Ok(())
        },
    );
    assert!(pieces > 300, "{pieces}");
}

#[test]
fn a_two_way_integer_grid_agrees_with_enumeration_on_any_number_of_threads() {
    for_all(
        12,
        |random| discrete::awkward(random, &[Kind::Integer]).boxed(),
        |mip, _| {
            let first = Member::Variable(0);
            let axes = [
                Axis::cost(0, -3.0, 3.0).steps(2),
                Axis::limit(first, Side::Upper, -1.0, 3.0).steps(3),
            ];
            let [one, three] = [1, 3].map(|threads| mip.problem().sweep(&axes, &Options::new().threads(threads)));
            let points = one?.points().to_vec();
            ensure!(points.len() == 12 && points == three?.points(), "{points:?}");
            for point in points {
                let lp = with(
                    &with(&mip.lp, first, None, point.at[0]),
                    first,
                    Some(Side::Upper),
                    point.at[1],
                );
                let wanted = mip.over(lp).enumerated()?;
                ensure!(
                    point
                        .objective
                        .map_or(wanted.is_infinite(), |found| close(found, wanted)),
                    "{point:?}: {wanted}"
                );
            }
            Ok(())
        },
    );
}

#[test]
fn an_integer_grid_agrees_with_enumeration() {
    for_all(
        30,
        |random| discrete::awkward(random, &[Kind::Integer]),
        |mip, _| {
            let sweep = mip
                .problem()
                .sweep(&[Axis::cost(0, -3.0, 3.0).steps(4)], &Options::new())?;
            ensure!(sweep.points().len() == 5, "{sweep:?}");
            for point in sweep.points() {
                let wanted = Mip {
                    lp: with(&mip.lp, Member::Variable(0), None, point.at[0]),
                    ..mip.clone()
                }
                .enumerated()?;
                ensure!(
                    point
                        .objective
                        .map_or(wanted.is_infinite(), |found| close(found, wanted)),
                    "{point:?} for {wanted}"
                );
            }
            Ok(())
        },
    );
}

#[test]
fn a_stopped_sweep_says_so() {
    let (mut problem, control) = (generate::packing(&mut Random(1), 4).problem(), Control::new());
    control.request_stop();
    for axis in [Axis::cost(0, 0.0, 9.0), Axis::cost(0, 0.0, 9.0).steps(2)] {
        assert!(
            !problem
                .sweep_with(&[axis], &Options::new(), &control)
                .unwrap()
                .is_complete()
        );
    }
}
