//! Running a cost or a right-hand side through a range of values.

use std::time::Duration;

use super::{Problem, checks};
use crate::analysis::{Budget, set_parameter, trace};
use crate::control::Control;
use crate::error::Result;
use crate::model::{INFINITE_BOUND, Member, Model};
use crate::options::Options;
use crate::report;
use crate::solver::{self, Monitor, Settings, Status, tidy_sum};
use crate::sweep::{Axis, GridPoint, Sweep};

const MOST_POINTS: usize = 1_000_000;
/// How many curves a page shows, and the time that they may take together.
const MOST_CURVES: usize = 4;
const CURVES_LIMIT: Duration = Duration::from_secs(5);

impl Problem {
    /// Reads an axis such as `rhs:wood=0..200` or `cost:desks=2..12`. A cell may stand for the name.
    pub fn axis(&self, text: &str) -> Result<Axis> {
        let number = |text: &str| text.trim().parse::<f64>().ok();
        let parts = || {
            let (kind, rest) = text.split_once(':')?;
            let (name, ends) = rest.rsplit_once('=')?;
            let (from, to) = ends.split_once("..")?;
            let is_cost = kind.trim().eq_ignore_ascii_case("cost");
            (is_cost || kind.trim().eq_ignore_ascii_case("rhs")).then_some((
                is_cost,
                name.trim(),
                number(from)?,
                number(to)?,
            ))
        };
        let (is_cost, name, from, to) = parts().ok_or_else(|| {
            checks::refusal(format!("\"{text}\" is no axis. Write rhs:NAME=FROM..TO or cost:NAME=FROM..TO"))
        })?;
        let (noun, members): (_, Vec<_>) = if is_cost {
            ("variable", (0..self.variable_count()).map(Member::Variable).collect())
        } else {
            ("constraint", (0..self.constraint_count()).map(Member::Constraint).collect())
        };
        let is_cell = |member| {
            let cells = self.origin.iter().flat_map(|origin| [origin.cell(member), origin.short_cell(member)]);
            cells.flatten().any(|cell| cell.eq_ignore_ascii_case(name))
        };
        let named: Vec<_> = members.iter().filter(|&&member| self.label(member) == name || is_cell(member)).collect();
        match named[..] {
            [&member] => Ok(Axis { member, from, to, steps: None }),
            [] => {
                let likeness =
                    |label: &str| strsim::normalized_levenshtein(&label.to_lowercase(), &name.to_lowercase());
                let labels = members.iter().map(|&member| self.label(member)).filter(|label| likeness(label) >= 0.5);
                let hint = labels
                    .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
                    .map(|label| format!(". Did you mean \"{label}\"?"));
                Err(checks::refusal(format!("the model has no {noun} \"{name}\"{}", hint.unwrap_or_default())))
            }
            _ => Err(checks::refusal(format!("\"{name}\" means {} {noun}s. Give each a name of its own", named.len()))),
        }
    }

    /// The optimum along one or two axes. It is exact for one axis without steps of a linear problem, and otherwise a
    /// grid. A time limit is that of the whole of an exact sweep, or of each solve of a grid.
    ///
    /// The problem and its answer stay as they are.
    pub fn sweep(&mut self, axes: &[Axis], options: &Options) -> Result<Sweep> {
        self.sweep_with(axes, options, &Control::new())
    }

    /// Like [`Self::sweep`]. After a stop is requested on `control`, the rest has the status [`Status::Stopped`].
    pub fn sweep_with(&mut self, axes: &[Axis], options: &Options, control: &Control) -> Result<Sweep> {
        let settings = options.settings()?;
        match axes {
            [_] => {}
            [first, second] if first.member != second.member => {}
            _ => return Err(checks::refusal("a sweep takes one axis, or two different ones".to_owned())),
        }
        axes.iter().try_for_each(|axis| self.check_axis(axis))?;
        self.merge_pending_rows();
        match axes {
            [axis] if axis.steps.is_none() && !self.is_discrete() => {
                Ok(self.exact_sweep(*axis, Budget::new(&control.monitor, settings.time_limit)))
            }
            _ => self.grid_sweep(axes, settings, &control.monitor),
        }
    }

    /// Of a solved linear problem: the constraints whose right-hand sides are worth most, each from 0 to twice itself.
    pub(crate) fn curves(&self, shadow_prices: &[f64]) -> Vec<Sweep> {
        let rhs = |row: usize| self.model.constraints[row].rhs(0.0);
        let axis = |row: usize| Axis::rhs(row, (2.0 * rhs(row)).min(0.0), (2.0 * rhs(row)).max(0.0));
        let can_move = |&row: &usize| shadow_prices[row] != 0.0 && self.check_axis(&axis(row)).is_ok();
        let mut rows: Vec<usize> = (0..shadow_prices.len()).filter(can_move).collect();
        let worth = |row: usize| (shadow_prices[row] * rhs(row)).abs();
        rows.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
        let monitor = Monitor::default();
        let budget = Budget::new(&monitor, Some(CURVES_LIMIT));
        let sweeps = rows.into_iter().take(MOST_CURVES).map(|row| self.exact_sweep(axis(row), budget));
        sweeps.filter(Sweep::is_complete).collect()
    }

    fn label(&self, member: Member) -> &str {
        match member {
            Member::Variable(column) => &self.model.variables[column].name,
            Member::Constraint(row) => &self.model.constraints[row].name,
        }
    }

    fn check_axis(&self, &Axis { member, from, to, steps }: &Axis) -> Result<()> {
        match member {
            Member::Variable(column) => _ = self.variable(column)?,
            Member::Constraint(row) => {
                let row = self.constraint(row)?;
                let (name, lower, upper) = (row.name, row.lower, row.upper);
                if lower.is_finite() == upper.is_finite() && lower != upper {
                    return Err(checks::refusal(format!(
                        "{name} runs from {lower} to {upper}, so it has no one right-hand side to sweep"
                    )));
                }
            }
        }
        let name = self.label(member);
        if !(-INFINITE_BOUND < from && from < to && to < INFINITE_BOUND) {
            return Err(checks::refusal(format!(
                "the sweep of {name} runs from {from} to {to}, but needs finite ends, the lesser first"
            )));
        }
        if steps == Some(0) {
            return Err(checks::refusal(format!("the sweep of {name} needs at least one step")));
        }
        Ok(())
    }

    /// The model that the solver sees.
    fn whole_model(&self) -> Model {
        self.hidden.as_ref().map_or_else(|| self.model.clone(), |hidden| hidden.whole(&self.model))
    }

    /// A member's place in that model, and by how much its number is less there.
    fn in_whole(&self, member: Member) -> (Member, f64) {
        match (&self.hidden, member) {
            (None, _) => (member, 0.0),
            (Some(hidden), Member::Variable(column)) => (Member::Variable(hidden.counts().0 + column), 0.0),
            (Some(hidden), Member::Constraint(row)) => {
                (Member::Constraint(hidden.counts().1 + row), hidden.constant(row))
            }
        }
    }

    fn empty_sweep(&self, axes: &[Axis]) -> Sweep {
        let axes = axes.iter().map(|axis| (*axis, self.label(axis.member).to_owned())).collect();
        let (title, goal) = (self.model.title.clone(), report::goal(&self.model));
        Sweep { title, goal, axes, pieces: Vec::new(), changes: Vec::new(), points: Vec::new() }
    }

    fn exact_sweep(&self, axis: Axis, budget: Budget) -> Sweep {
        let (member, shift) = self.in_whole(axis.member);
        let mut pieces =
            trace(&self.whole_model(), member, (axis.from - shift, axis.to - shift), self.basis.as_ref(), budget);
        let shown = |member| self.hidden.as_ref().map_or(Some(member), |hidden| hidden.visible_member(member));
        for piece in &mut pieces {
            (piece.from, piece.to) = (piece.from + shift, piece.to + shift);
            for members in [&mut piece.entering, &mut piece.exiting] {
                *members = members.iter().copied().filter_map(shown).collect();
            }
        }
        let name = |&member: &Member| match member {
            Member::Variable(_) => self.label(member).to_owned(),
            Member::Constraint(row) => {
                format!(
                    "{}{}",
                    if self.model.constraints[row].upper.is_finite() { '-' } else { '+' },
                    self.label(member)
                )
            }
        };
        let changes = pieces
            .iter()
            .map(|piece| [&piece.entering, &piece.exiting].map(|members| members.iter().map(name).collect()))
            .collect();
        Sweep { pieces, changes, ..self.empty_sweep(&[axis]) }
    }

    fn grid_sweep(&self, axes: &[Axis], settings: &Settings, monitor: &Monitor) -> Result<Sweep> {
        let steps = |axis: &Axis| axis.steps.unwrap_or(if axes.len() == 1 { 20 } else { 10 });
        let count = axes.iter().fold(1, |count: usize, axis| count.saturating_mul(steps(axis).saturating_add(1)));
        if count > MOST_POINTS {
            return Err(checks::refusal(format!("a grid may have {MOST_POINTS} points. Take fewer steps")));
        }
        let (mut model, mut basis, mut points) = (self.whole_model(), self.basis.clone(), Vec::new());
        for mut number in 0..count {
            let mut at = Vec::new();
            for axis in axes {
                let (step, (member, shift)) = (number % (steps(axis) + 1), self.in_whole(axis.member));
                number /= steps(axis) + 1;
                let value = tidy_sum([axis.from, (axis.to - axis.from) * step as f64 / steps(axis) as f64]);
                set_parameter(&mut model, member, value - shift);
                at.push(value);
            }
            let solve = || solver::solve(&model, settings, basis.as_ref(), monitor).ok();
            let solution = if monitor.stop_requested() { None } else { solve() };
            let (status, objective) =
                solution.as_ref().map_or((Status::Stopped, None), |found| (found.status, found.objective));
            basis = solution.and_then(|solution| solution.basis);
            points.push(GridPoint { at, status, objective });
        }
        Ok(Sweep { points, ..self.empty_sweep(axes) })
    }
}
