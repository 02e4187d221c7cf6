//! Each piece and each point of a sweep is held against cold solves.

use sheetlp::{Axis, Control, Kind, Member, Options, Status};

use crate::random::{Lp, Mip, Random, Verdict, close, discrete, ensure, for_all, generate};

fn with(lp: &Lp, member: Member, value: f64) -> Lp {
    let (mut lp, (lower, upper)) = (lp.clone(), lp.limits(member));
    match member {
        Member::Variable(column) => lp.costs[column] = value,
        _ => lp.set_limits(member, [lower, upper].map(|side| if side.is_finite() { value } else { side }).into()),
    }
    lp
}

/// Gives the number of pieces.
fn check(lp: &Lp, member: Member) -> Verdict<usize> {
    let axis = match member {
        Member::Variable(column) => Axis::cost(column, -20.0, 20.0),
        Member::Constraint(row) => Axis::rhs(row, -20.0, 20.0),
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
        ensure!(pair[0].to == pair[1].from && bends, "{member:?} has no breakpoint in {pair:?}");
    }
    for piece in pieces {
        for share in if piece.status == Status::Optimal { [0.0, 0.37, 1.0] } else { [0.001, 0.5, 0.999] } {
            let wanted = match piece.objective {
                Some((start, end)) => start + share * (end - start),
                None => lp.sign() * if piece.status == Status::Infeasible { f64::INFINITY } else { f64::NEG_INFINITY },
            };
            let cold = with(lp, member, piece.from + share * (piece.to - piece.from)).optimum(&Options::new())?;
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
                pieces += check(lp, member)? - 1;
            }
        }
        Ok(())
    });
    assert!(pieces > 300, "{pieces}");
}

#[test]
fn an_integer_grid_agrees_with_enumeration() {
    for_all(
        30,
        |random| discrete::awkward(random, &[Kind::Integer]),
        |mip, _| {
            let sweep = mip.problem().sweep(&[Axis::cost(0, -3.0, 3.0).steps(4)], &Options::new())?;
            ensure!(sweep.points().len() == 5, "{sweep:?}");
            for point in sweep.points() {
                let wanted = Mip { lp: with(&mip.lp, Member::Variable(0), point.at[0]), ..mip.clone() }.enumerated()?;
                ensure!(
                    point.objective.map_or(wanted.is_infinite(), |found| close(found, wanted)),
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
        assert!(!problem.sweep_with(&[axis], &Options::new(), &control).unwrap().is_complete());
    }
}
