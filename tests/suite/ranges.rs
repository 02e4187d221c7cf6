//! Each range is held against new solves just inside and just outside its ends.

use sheetlp::{Answer, Member, Options, Range};

use crate::random::{Lp, Random, Row, Verdict, certify, close, ensure, for_all, generate};

/// How far from an end a test steps.
const STEP: f64 = 0.01;
/// How far it goes towards an infinite end.
const FAR: f64 = 500.0;

/// An optimum, and what can be told of its basis from its numbers alone.
struct Optimum<'a> {
    lp: &'a Lp,
    answer: Answer<'a>,
    objective: f64,
    point: &'a [f64],
}

impl Optimum<'_> {
    fn is_between_limits(&self, member: Member) -> bool {
        let (level, (lower, upper)) = (self.lp.level(member, self.point), self.lp.limits(member));
        !close(level, lower) && !close(level, upper)
    }

    /// Exactly a basis lies between its limits. A free variable at zero might be out of the basis, so none may be.
    fn has_one_basis(&self) -> bool {
        let free_at_zero = |(bounds, &value)| bounds == &(f64::NEG_INFINITY, f64::INFINITY) && close(value, 0.0);
        self.lp
            .members()
            .filter(|&member| self.is_between_limits(member))
            .count()
            == self.lp.rows.len()
            && !self.lp.bounds.iter().zip(self.point).any(free_at_zero)
    }

    /// It is on a limit, and could leave it at no cost.
    fn is_alternate(&self, member: Member) -> bool {
        let price = match member {
            Member::Variable(index) => self.answer.reduced_costs().unwrap()[index],
            Member::Constraint(index) => self.answer.shadow_prices().unwrap()[index],
        };
        let (lower, upper) = self.lp.limits(member);
        lower < upper && !self.is_between_limits(member) && close(price, 0.0)
    }

    fn is_unique(&self) -> bool {
        self.has_one_basis() && !self.lp.members().any(|member| self.is_alternate(member))
    }
}

/// Runs a property on optima found with and without presolve. It returns how many of its strictest checks it could
/// make, and there must be `enough` in all.
fn for_all_optima(seeds: u64, enough: usize, property: impl Fn(&Optimum<'_>, &mut Random) -> Verdict<usize>) {
    let mut checks = 0;
    for_all(
        seeds,
        |random| generate::optimal(random, 6),
        |lp, random| {
            let (mut problem, presolve) = (lp.problem(), random.percent(70));
            let answer = problem.solve(&Options::new().presolve(presolve))?;
            let optimum = Optimum {
                lp,
                answer,
                objective: certify(lp, &answer)?,
                point: answer.values()?,
            };
            let context = |fault| format!("with presolve {presolve}, at {:?}, {fault}", optimum.point);
            checks += property(&optimum, random).map_err(context)?;
            Ok(())
        },
    );
    assert!(checks >= enough, "only {checks} checks could be made");
}

/// One end of a range.
struct End {
    inside: f64,
    /// None for an infinite end.
    outside: Option<f64>,
    member: Option<Member>,
}

fn ends(range: &Range, current: f64) -> Verdict<[End; 2]> {
    let holds_current = (range.lower <= current || close(range.lower, current))
        && (range.upper >= current || close(range.upper, current));
    ensure!(holds_current, "{range:?} leaves out the present {current}");
    let ends = [(range.lower, -1.0, range.at_lower), (range.upper, 1.0, range.at_upper)];
    ensure!(
        ends.iter().all(|(end, _, member)| end.is_finite() || member.is_none()),
        "{range:?} has a name at infinity"
    );
    Ok(ends.map(|(end, way, member)| End {
        inside: if end.is_finite() {
            end - way * STEP.min((end - current).abs() / 2.0)
        } else {
            current + way * FAR
        },
        outside: end.is_finite().then_some(end + way * STEP),
        member,
    }))
}

/// By how much a model's optimum is worse than predicted.
fn shortfall(lp: &Lp, predicted: f64) -> Verdict<f64> {
    let loss = lp.sign() * (lp.optimum(&Options::new())? - predicted);
    Ok(if loss.abs() <= 1e-10 * (1e2 + predicted.abs()) {
        0.0
    } else {
        loss
    })
}

#[test]
fn within_a_cost_range_the_point_stays_optimal_and_past_it_the_named_member_enters() {
    for_all_optima(1000, 500, |optimum, _| {
        let mut checks = 0;
        for (index, range) in optimum.answer.sensitivity()?.cost_ranges().iter().enumerate() {
            let current = optimum.lp.costs[index];
            let predicted = |cost: f64| optimum.objective + (cost - current) * optimum.point[index];
            for end in ends(range, current).map_err(|fault| format!("cost {index}: {fault}"))? {
                let mut moved = optimum.lp.clone();
                moved.costs[index] = end.inside;
                ensure!(
                    shortfall(&moved, predicted(end.inside))? == 0.0,
                    "cost {index} fails inside {range:?}"
                );

                let Some(outside) = end.outside.filter(|_| optimum.has_one_basis()) else {
                    continue;
                };
                moved.costs[index] = outside;
                ensure!(
                    shortfall(&moved, predicted(outside))? < 0.0,
                    "cost {index} holds outside {range:?}"
                );
                // With all else out of the basis pinned, only the named member can bring the gain. Ties do no harm.
                for member in moved
                    .members()
                    .filter(|&m| !optimum.is_between_limits(m) && Some(m) != end.member)
                {
                    let level = moved.level(member, optimum.point);
                    moved.set_limits(member, (level, level));
                }
                ensure!(
                    shortfall(&moved, predicted(outside))? < 0.0,
                    "cost {index}: a wrong name in {range:?}"
                );
                checks += 1;
            }
        }
        Ok(checks)
    });
}

#[test]
fn within_a_right_hand_side_range_the_price_holds_and_past_it_the_named_member_exits() {
    for_all_optima(1000, 300, |optimum, _| {
        let (sides, prices) = (optimum.answer.right_hand_sides()?, optimum.answer.shadow_prices()?);
        let ranges = optimum.answer.sensitivity()?.rhs_ranges();
        let mut checks = 0;
        for (index, range) in ranges.iter().enumerate().filter(|(index, _)| sides[*index].is_finite()) {
            let (current, (lower, upper)) = (sides[index], optimum.lp.rows[index].sides);
            let predicted = |side: f64| optimum.objective + (side - current) * prices[index];
            let with_side = |side: f64| {
                let mut moved = optimum.lp.clone();
                moved.rows[index].sides = [lower, upper].map(|old| if old == current { side } else { old }).into();
                moved
            };
            for end in ends(range, current).map_err(|fault| format!("side {index}: {fault}"))? {
                let inside = shortfall(&with_side(end.inside), predicted(end.inside))?;
                ensure!(inside == 0.0, "side {index} fails inside {range:?}");

                let Some(outside) = end.outside.filter(|_| optimum.is_unique()) else {
                    continue;
                };
                let mut moved = with_side(outside);
                ensure!(
                    shortfall(&moved, predicted(outside))? > 0.0,
                    "side {index} holds outside {range:?}"
                );
                // With all else in the basis set free, only the named member can bring the loss.
                for member in moved
                    .members()
                    .filter(|&m| optimum.is_between_limits(m) && Some(m) != end.member)
                {
                    moved.set_limits(member, (f64::NEG_INFINITY, f64::INFINITY));
                }
                ensure!(
                    shortfall(&moved, predicted(outside))? > 0.0,
                    "side {index}: a wrong name in {range:?}"
                );
                checks += 1;
            }
        }
        Ok(checks)
    });
}

#[test]
fn where_the_basis_is_plain_the_flags_follow_from_the_prices() {
    for_all_optima(2000, 300, |optimum, _| {
        if !optimum.has_one_basis() {
            return Ok(0);
        }
        let sensitivity = optimum.answer.sensitivity()?;
        ensure!(!sensitivity.is_degenerate(), "it is called degenerate");
        let flags = [sensitivity.alternate_variables(), sensitivity.alternate_constraints()].concat();
        let wanted: Vec<bool> = optimum
            .lp
            .members()
            .map(|member| optimum.is_alternate(member))
            .collect();
        ensure!(flags == wanted, "the alternates are {flags:?} and not {wanted:?}");
        Ok(1)
    });
}

#[test]
fn a_redundant_equality_distorts_no_price_and_no_cost_range() {
    for_all_optima(4000, 100, |optimum, random| {
        let lp = optimum.lp;
        let mut weight = |row: &Row| {
            if row.sides.0 == row.sides.1 {
                random.signed(2)
            } else {
                0.0
            }
        };
        let weights: Vec<f64> = lp.rows.iter().map(&mut weight).collect();
        if !optimum.is_unique() || weights.iter().all(|&weight| weight == 0.0) {
            return Ok(0);
        }
        let equations = || lp.rows.iter().zip(&weights).filter(|(_, weight)| **weight != 0.0);
        let sum = |part: &dyn Fn(&Row) -> f64| equations().map(|(row, weight)| weight * part(row)).sum::<f64>();
        let coefficients = (0..lp.costs.len())
            .map(|column| sum(&|row| row.coefficients[column]))
            .collect();
        let side = sum(&|row| row.sides.0);
        let mut larger = lp.clone();
        larger.rows.push(Row {
            coefficients,
            sides: (side, side),
        });
        let mut problem = larger.problem();
        let answer = problem.solve(&Options::new().presolve(random.percent(50)))?;
        certify(&larger, &answer)?;

        // The new row may take over part of the price of each equation that it repeats, and nothing else may move.
        let (prices, before) = (answer.shadow_prices()?, optimum.answer.shadow_prices()?);
        let shared = prices[lp.rows.len()];
        let largest = before.iter().fold(0.0, |largest: f64, price| largest.max(price.abs()));
        let kept = (0..lp.rows.len()).all(|row| close(prices[row] + weights[row] * shared, before[row]));
        ensure!(
            kept && shared.abs() <= largest + 1e-7,
            "the prices {before:?} became {prices:?} in\n{larger}"
        );
        let ranges = answer
            .sensitivity()?
            .cost_ranges()
            .iter()
            .zip(optimum.answer.sensitivity()?.cost_ranges());
        for (after, before) in ranges {
            let same = close(after.lower, before.lower) && close(after.upper, before.upper);
            ensure!(same, "{before:?} became {after:?} in\n{larger}");
        }
        Ok(1)
    });
}
