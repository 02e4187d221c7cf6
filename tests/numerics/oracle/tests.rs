//! The oracle is held against worked examples, enumeration and duality.

use super::{Optimum, Truth, solve};
use crate::decimal::{Exact, decimal, whole};
use crate::model::{Interval, Model, Terms, activity};
use crate::random::Random;

fn dense(coefficients: impl IntoIterator<Item = Exact>) -> Terms {
    coefficients.into_iter().enumerate().collect()
}

fn with_costs(maximize: bool, costs: impl IntoIterator<Item = Exact>, upper: Option<i64>, is_integer: bool) -> Model {
    let mut model = Model::new(maximize);
    for cost in costs {
        model.add_column(cost, upper.map(whole), is_integer);
    }
    model
}

fn meets_rows(model: &Model, point: &[Exact]) -> bool {
    model
        .rows
        .iter()
        .all(|row| row.sides.violation(&activity(&row.terms, point)).is_none())
}

#[test]
fn a_need_is_met_to_the_cent_and_no_further() {
    for (need, objective, point) in [(67_506_517_610, 2, [1, 1, 0]), (67_506_517_611, 102, [1, 1, 1])] {
        let mut model = with_costs(false, [1, 1, 100].map(whole), Some(1), true);
        let amounts = [3_577_877_284, 3_172_774_477, 250_000].map(|tenths| decimal(tenths, -1));
        model.add_row(dense(amounts), Interval::at_least(decimal(need, -2)));
        let optimum = Optimum {
            objective: whole(objective),
            point: point.map(whole).into(),
        };
        assert_eq!(solve(&model), Truth::Optimal(optimum));
    }
}

#[test]
fn beales_example_does_not_cycle() {
    let hundredths = |numbers: [i64; 4]| numbers.map(|number| decimal(number, -2));
    let mut model = with_costs(false, hundredths([-75, 15_000, -2, 600]), None, false);
    model.add_row(dense(hundredths([25, -6000, -4, 900])), Interval::at_most(whole(0)));
    model.add_row(dense(hundredths([50, -9000, -2, 300])), Interval::at_most(whole(0)));
    model.add_row(vec![(2, whole(1))], Interval::at_most(whole(1)));
    let optimum = Optimum {
        objective: decimal(-5, -2),
        point: hundredths([4, 0, 100, 0]).into(),
    };
    assert_eq!(solve(&model), Truth::Optimal(optimum));
}

#[test]
fn an_unbounded_relaxation_needs_an_integer_point() {
    for (side, truth) in [(2, Truth::Unbounded), (1, Truth::Infeasible)] {
        let mut model = with_costs(true, [1, 1].map(whole), None, true);
        model.add_row(dense([2, -2].map(whole)), Interval::exactly(whole(side)));
        assert_eq!(solve(&model), truth);
    }
}

#[test]
fn equations_that_differ_in_parity_have_no_integer_point() {
    for (side, is_infeasible) in [(4, false), (5, true)] {
        let mut model = with_costs(false, [1, 1, 1].map(whole), None, true);
        model.add_row(dense([1, -2, 0].map(whole)), Interval::exactly(whole(2)));
        model.add_row(dense([3, 0, -2].map(whole)), Interval::exactly(whole(side)));
        assert_eq!(solve(&model) == Truth::Infeasible, is_infeasible);
    }
}

#[test]
fn integer_optima_agree_with_enumeration() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let mut model = with_costs(
            random.percent(50),
            [(); 3].map(|()| random.whole(-9, 9) / whole(4)),
            Some(3),
            true,
        );
        for _ in 0..2 {
            let terms = dense([(); 3].map(|()| decimal(random.between(-5, 9), -1)));
            let relation = random.pick(&[Interval::at_most, Interval::at_least, Interval::exactly]);
            model.add_row(terms, relation(decimal(random.between(0, 15), -1)));
        }
        let points = (0..64).map(|code| [code % 4, code / 4 % 4, code / 16].map(whole));
        let objectives = points
            .filter(|point| meets_rows(&model, point))
            .map(|point| model.objective(&point));
        let best = if model.maximize {
            objectives.max()
        } else {
            objectives.min()
        };
        match solve(&model) {
            Truth::Optimal(optimum) => assert_eq!(Some(optimum.objective), best, "seed {seed}"),
            truth => assert_eq!((truth, best), (Truth::Infeasible, None), "seed {seed}"),
        }
    }
}

/// Feasible points of a linear program and its dual, with equal objectives, prove each other optimal.
#[test]
fn linear_optima_agree_with_their_duals() {
    let mut optima = 0;
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let mut numbers = || [(); 4].map(|()| decimal(random.between(-4, 9), -1));
        let (costs, sides, matrix) = (numbers(), numbers(), [(); 4].map(|()| numbers()));
        let mut primal = with_costs(true, costs.clone(), None, false);
        let mut dual = with_costs(false, sides.clone(), None, false);
        for (index, line) in matrix.iter().enumerate() {
            primal.add_row(dense(line.clone()), Interval::at_most(sides[index].clone()));
            dual.add_row(
                dense(matrix.iter().map(|line| line[index].clone())),
                Interval::at_least(costs[index].clone()),
            );
        }
        match (solve(&primal), solve(&dual)) {
            (Truth::Optimal(first), Truth::Optimal(second)) => {
                assert!(
                    meets_rows(&primal, &first.point) && meets_rows(&dual, &second.point),
                    "seed {seed}"
                );
                assert!(
                    first.point.iter().chain(&second.point).all(|value| *value >= whole(0)),
                    "seed {seed}"
                );
                assert_eq!(first.objective, second.objective, "seed {seed}");
                optima += 1;
            }
            (Truth::Infeasible, Truth::Infeasible | Truth::Unbounded) | (Truth::Unbounded, Truth::Infeasible) => {}
            pair => panic!("seed {seed} gives {pair:?}"),
        }
    }
    assert!(optima >= 50, "only {optima} models had an optimum");
}
