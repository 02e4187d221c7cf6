//! A small discrete model, and its optimum by trying every choice.

use std::fmt::{self, Write as _};
use std::fs;

use sheetlp::{Answer, Kind, Member, Options, Problem, SetKind};

use super::{Bounds, Lp, Row, Verdict, ensure, feasible_point};

const INFINITY: f64 = f64::INFINITY;

#[derive(Clone)]
pub struct Mip {
    pub lp: Lp,
    pub kinds: Vec<Kind>,
    /// For each variable, limits that the bounds and rows imply. Those of an integer are finite.
    pub reach: Vec<Bounds>,
    pub sets: Vec<(SetKind, Vec<usize>)>,
    /// Rows with one finite side, whose distance from it must be whole. Their variables have a finite reach.
    pub whole_slacks: Vec<usize>,
}

/// One way to settle a choice: the limits that it adds.
type Way = Vec<(Member, Bounds)>;

pub fn is_integer(kind: Kind) -> bool {
    matches!(kind, Kind::Integer | Kind::SemiInteger)
}

pub fn is_semi(kind: Kind) -> bool {
    matches!(kind, Kind::SemiContinuous | Kind::SemiInteger)
}

impl Mip {
    /// The linear model, with every variable of one kind.
    pub fn new(lp: Lp, kind: Kind) -> Self {
        let (kinds, reach) = (vec![kind; lp.costs.len()], lp.bounds.clone());
        Self {
            lp,
            kinds,
            reach,
            sets: Vec::new(),
            whole_slacks: Vec::new(),
        }
    }

    pub fn problem(&self) -> Problem {
        let mut problem = if self.whole_slacks.is_empty() {
            self.lp.problem()
        } else {
            self.with_whole_slacks()
        };
        for (variable, &kind) in self.kinds.iter().enumerate() {
            problem.set_kind(variable, kind).unwrap();
        }
        for (kind, members) in &self.sets {
            problem.add_ordered_set("", *kind, members).unwrap();
        }
        problem
    }

    /// Only LP 2.61 can ask for a whole slack, by a name from I to N. The limits are set afterwards.
    fn with_whole_slacks(&self) -> Problem {
        let lp = &self.lp;
        let sum = |line: &[f64]| {
            line.iter()
                .enumerate()
                .map(|(j, value)| format!("{value:+} X{j} "))
                .collect::<String>()
        };
        let (width, height) = (lp.costs.len(), lp.rows.len());
        let mut text = format!(
            "MIXED: 9\nVAR: {width} LTE: {height} GTE: 0 EQU: 0\nFUNCTION: MIN: {}\n",
            sum(&lp.costs)
        );
        for (index, row) in lp.rows.iter().enumerate() {
            let letter = if self.whole_slacks.contains(&index) { 'K' } else { 'R' };
            writeln!(text, "{letter}{index} {}<= 1", sum(&row.coefficients)).unwrap();
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, text).unwrap();
        let mut problem = Problem::load(&file).unwrap();
        problem.set_sense(lp.sense);
        problem.set_constant(lp.constant).unwrap();
        for j in 0..width {
            problem.set_bounds(j, lp.bounds[j].0, lp.bounds[j].1).unwrap();
        }
        for i in 0..height {
            problem.set_sides(i, lp.rows[i].sides.0, lp.rows[i].sides.1).unwrap();
        }
        problem
    }

    /// The same kinds in another model, whose integers all have both bounds.
    pub fn over(&self, lp: Lp) -> Self {
        Self {
            reach: lp.bounds.clone(),
            lp,
            ..self.clone()
        }
    }

    /// With each variable's reach as its bounds, so that no change of a constraint lets it go farther.
    pub fn boxed(&self) -> Self {
        self.over(Lp {
            bounds: self.reach.clone(),
            ..self.lp.clone()
        })
    }

    /// The optimum, as [`Lp::optimum`] gives it, by solving a linear model for each way to settle all choices.
    pub fn enumerated(&self) -> Verdict<f64> {
        let hull = Lp {
            bounds: self.hull(&self.lp.bounds),
            ..self.lp.clone()
        };
        Ok(self.lp.sign() * least(&hull, &self.choices())?)
    }

    /// The limits, widened to hold zero where that is allowed.
    fn hull(&self, limits: &[Bounds]) -> Vec<Bounds> {
        let widen = |(&(lower, upper), &kind): (&Bounds, &Kind)| {
            if is_semi(kind) {
                (lower.min(0.0), upper.max(0.0))
            } else {
                (lower, upper)
            }
        };
        limits.iter().zip(&self.kinds).map(widen).collect()
    }

    fn choices(&self) -> Vec<Vec<Way>> {
        let wholes = |(lower, upper): Bounds| (lower.ceil() as i32..=upper.floor() as i32).map(f64::from);
        let mut choices = Vec::new();
        for (index, &kind) in self
            .kinds
            .iter()
            .enumerate()
            .filter(|&(_, &kind)| kind != Kind::Continuous)
        {
            let mut limits: Vec<Bounds> = match is_integer(kind) {
                true => wholes(self.reach[index]).map(|value| (value, value)).collect(),
                false => vec![self.lp.bounds[index]],
            };
            limits.extend(is_semi(kind).then_some((0.0, 0.0)));
            choices.push(
                limits
                    .into_iter()
                    .map(|limits| vec![(Member::Variable(index), limits)])
                    .collect(),
            );
        }
        for (kind, members) in &self.sets {
            let zeros_outside = |window: &[usize]| {
                members
                    .iter()
                    .filter(|j| !window.contains(j))
                    .map(|&j| (Member::Variable(j), (0.0, 0.0)))
                    .collect()
            };
            choices.push(windows(*kind, members).map(zeros_outside).collect());
        }
        for &index in &self.whole_slacks {
            let row = &self.lp.rows[index];
            let (side, (lowest, highest)) = (finite_side(row), span(row, &self.hull(&self.reach)));
            let level = |step: f64| vec![(Member::Constraint(index), (side + step, side + step))];
            choices.push(wholes((lowest - side, highest - side)).map(level).collect());
        }
        choices
    }

    /// Checks that the answer's point meets the rows and, exactly, the kinds and sets. Gives its objective.
    pub fn check_point(&self, answer: &Answer<'_>) -> Verdict<f64> {
        let point = answer.values()?;
        for (&value, &kind) in point.iter().zip(&self.kinds) {
            ensure!(
                !is_integer(kind) || value.fract() == 0.0,
                "{value} is not whole in {point:?}"
            );
            ensure!(
                value != 0.0 || value.is_sign_positive(),
                "{point:?} holds a negative zero"
            );
        }
        for (kind, members) in &self.sets {
            let covers = |window: &[usize]| members.iter().all(|j| point[*j] == 0.0 || window.contains(j));
            ensure!(
                windows(*kind, members).any(covers),
                "{point:?} breaks the set {members:?}"
            );
        }
        for row in self.whole_slacks.iter().map(|&index| &self.lp.rows[index]) {
            let slack = row.at(point) - finite_side(row);
            ensure!((slack - slack.round()).abs() <= 1e-7, "a slack is {slack} at {point:?}");
        }
        let mut lp = self.lp.clone();
        for index in (0..point.len()).filter(|&index| is_semi(self.kinds[index]) && point[index] == 0.0) {
            lp.bounds[index] = (0.0, 0.0);
        }
        feasible_point(&lp, answer)
    }

    /// The linear model in which the choices are fixed as this point has them.
    pub fn fixed_at(&self, point: &[f64]) -> Lp {
        let mut lp = self.lp.clone();
        for (index, (&value, &kind)) in point.iter().zip(&self.kinds).enumerate() {
            let may_be_off = is_semi(kind) || self.sets.iter().any(|(_, members)| members.contains(&index));
            if is_integer(kind) || (may_be_off && value == 0.0) {
                lp.bounds[index] = (value, value);
            }
        }
        for &index in &self.whole_slacks {
            let level = lp.rows[index].at(point);
            lp.rows[index].sides = (level, level);
        }
        lp
    }
}

fn windows(kind: SetKind, members: &[usize]) -> impl Iterator<Item = &[usize]> {
    members.windows(if kind == SetKind::One { 1 } else { members.len().min(2) })
}

fn finite_side(row: &Row) -> f64 {
    if row.sides.0.is_finite() {
        row.sides.0
    } else {
        row.sides.1
    }
}

/// The least and the most that a row can be within these limits.
fn span(row: &Row, limits: &[Bounds]) -> Bounds {
    row.terms()
        .into_iter()
        .fold((0.0, 0.0), |(lowest, highest), (index, coefficient)| {
            let (first, second) = (coefficient * limits[index].0, coefficient * limits[index].1);
            (lowest + first.min(second), highest + first.max(second))
        })
}

/// The least of the objective, as one to minimise. Its tests are exact, since all data are multiples of a power of two.
fn least(lp: &Lp, choices: &[Vec<Way>]) -> Verdict<f64> {
    let is_out_of_reach = |row: &Row| {
        let (lowest, highest) = span(row, &lp.bounds);
        lowest.max(row.sides.0) > highest.min(row.sides.1)
    };
    if lp.bounds.iter().any(|(lower, upper)| lower > upper) || lp.rows.iter().any(is_out_of_reach) {
        return Ok(INFINITY);
    }
    let Some((ways, later)) = choices.split_first() else {
        let rest = without_fixed_variables(lp);
        let is_settled = lp.bounds.iter().all(|(lower, upper)| lower == upper);
        return Ok(lp.sign()
            * if is_settled {
                rest.constant
            } else {
                rest.optimum(&Options::new())?
            });
    };
    ways.iter().try_fold(INFINITY, |best, way| {
        let mut narrowed = lp.clone();
        for &(member, (lower, upper)) in way {
            let limits = narrowed.limits(member);
            narrowed.set_limits(member, (limits.0.max(lower), limits.1.min(upper)));
        }
        Ok(best.min(least(&narrowed, later)?))
    })
}

/// Moves fixed variables to the sides, so that no big-M is left for the linear solver to get wrong.
fn without_fixed_variables(lp: &Lp) -> Lp {
    let mut rest = lp.clone();
    for (index, &(value, _)) in lp
        .bounds
        .iter()
        .enumerate()
        .filter(|(_, (lower, upper))| lower == upper)
    {
        rest.constant += value * std::mem::take(&mut rest.costs[index]);
        for row in &mut rest.rows {
            let term = value * std::mem::take(&mut row.coefficients[index]);
            row.sides = (row.sides.0 - term, row.sides.1 - term);
        }
    }
    rest
}

impl fmt::Display for Mip {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            lp,
            kinds,
            sets,
            whole_slacks,
            ..
        } = self;
        write!(
            formatter,
            "{lp}kinds {kinds:?}\nsets {sets:?}\nwhole slacks {whole_slacks:?}"
        )
    }
}
