//! Solving one model many times over, with other values for a few of its numbers and cells.
//!
//! Every variation starts from the answer of the model as it stands, and never from another variation. So its result
//! is the same whichever thread solves it, and whatever was solved before.

use super::{Problem, checks};
use crate::analysis::{Limit, Side};
use crate::error::{Error, ErrorKind, Result};
use crate::memory;
use crate::model::{Hidden, Kind, Member, Model, Variable};
use crate::series::Target;
use crate::sheet::{Found, IncrementalBuilder, Place, Takes, Value, on_deep_stack};
use crate::solver::{self, Footing, Monitor, Settings, Solution, Status};

/// The search for a discrete model's own point ends after this many nodes, since no thread has work until it does.
const MOST_BASE_NODES: u64 = 100;

/// A model as the solver sees it, and where the user's variables and constraints are in that.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub model: Model,
    /// How many of its first variables and constraints are hidden.
    pub helpers: (usize, usize),
    /// For each of the user's constraints, its row here and the constant in its left-hand side.
    rows: Vec<Option<(usize, f64)>>,
}

impl Instance {
    fn new(visible: Model, hidden: Option<&Hidden>, rows: impl Iterator<Item = Option<usize>>) -> Self {
        let helpers = hidden.map_or((0, 0), Hidden::counts);
        let constant = |row| hidden.map_or(0.0, |hidden| hidden.constant(row));
        let rows = rows.map(|row| row.map(|row| (helpers.1 + row, constant(row)))).collect();
        Self { model: hidden.map(|hidden| hidden.whole(&visible)).unwrap_or(visible), helpers, rows }
    }

    pub fn of(problem: &Problem) -> Self {
        memory::claim(problem.model.bytes());
        Self::new(problem.model.clone(), problem.hidden.as_deref(), (0..problem.constraint_count()).map(Some))
    }

    /// The place of one of the user's members, and by how much its limits and its activity are less there.
    pub fn locate(&self, member: Member) -> Option<(Member, f64)> {
        match member {
            Member::Variable(column) => Some((Member::Variable(self.helpers.0 + column), 0.0)),
            Member::Constraint(row) => self.rows[row].map(|(row, constant)| (Member::Constraint(row), constant)),
        }
    }

    /// The user's member that one here is, given as if nothing were hidden.
    pub fn to_user_member(&self, member: Member) -> Option<Member> {
        let Member::Constraint(row) = member else { return Some(member) };
        let is_it = |own: &Option<(usize, f64)>| own.is_some_and(|own| own.0 == self.helpers.1 + row);
        self.rows.iter().position(is_it).map(Member::Constraint)
    }

    /// Solves it from nothing.
    pub fn solve(&self, settings: &Settings, monitor: &Monitor) -> Result<Solution> {
        let solution = solver::solve(&self.model, settings, None, monitor);
        solution.map_err(|trouble| Error::new(ErrorKind::Numerical, trouble.to_string()))
    }

    fn shape(&self) -> [(usize, usize); 2] {
        [self.helpers, (self.model.variables.len(), self.model.constraints.len())]
    }
}

#[derive(Debug)]
pub(crate) struct Variations {
    pub problem: Problem,
    targets: Vec<Target>,
    cells: Vec<Place>,
    base: Instance,
    /// Of cells that seem to change nothing.
    pub warnings: Vec<String>,
}

/// What every variation starts from.
pub(crate) struct Start {
    settings: Settings,
    footing: Option<Footing>,
    /// By the user's variable.
    point: Vec<(usize, f64)>,
}

/// Why a variation has no answer, and the target at fault if one is.
pub(crate) type Refusal = (Option<usize>, Error);

impl Variations {
    /// The targets have been checked, and none overlaps another.
    pub fn new(problem: &Problem, targets: Vec<Target>) -> Result<Self> {
        let mut problem = problem.unsolved_copy();
        problem.merge_pending_rows();
        let cell = |target: &Target| if let Target::Cell(place) = target { Some(*place) } else { None };
        let cells: Vec<_> = targets.iter().filter_map(cell).collect();
        let Some(inputs) = problem.inputs().filter(|_| !cells.is_empty()) else {
            return Ok(Self { base: Instance::of(&problem), problem, targets, cells, warnings: Vec::new() });
        };
        let (base, is_read) = on_deep_stack(|| {
            let mut builder = inputs.incremental_builder(cells.clone())?;
            Ok((revised(&problem, builder.model(&vec![None; cells.len()])?).0, builder.is_read))
        })?;
        let unread = cells.iter().zip(is_read).filter(|(_, is_read)| !is_read).map(|(&place, _)| inputs.name(place));
        let warnings = unread.map(|cell| format!("as the workbook stands, nothing in the model depends on {cell}."));
        let warnings = warnings.collect();
        Ok(Self { problem, targets, cells, base, warnings })
    }

    /// What kind of value each target takes.
    pub fn takes(&self) -> Vec<Takes> {
        let takes = |target: &Target| match (target, self.problem.inputs()) {
            (&Target::Cell(place), Some(inputs)) => inputs.takes(place),
            _ => Takes::Number,
        };
        self.targets.iter().map(takes).collect()
    }

    /// Solves the model as it stands. What a clock cut short is not used, since it would differ from run to run.
    pub fn start(&self, settings: &Settings, monitor: &Monitor) -> Start {
        let mut start = Start { settings: settings.clone(), footing: None, point: self.problem.start.clone() };
        let node_limit = Some(settings.node_limit.map_or(MOST_BASE_NODES, |limit| limit.min(MOST_BASE_NODES)));
        let brief = Settings { node_limit, ..start.settings_for(&self.base) };
        let Ok(solution) = solver::solve(&self.base.model, &brief, None, monitor) else { return start };
        let is_settled = !matches!(solution.status, Status::Feasible | Status::Stopped);
        if !self.base.model.is_discrete() {
            memory::claim(self.base.model.simplex_size().ranging());
            start.footing = solution.basis.filter(|_| is_settled).map(|basis| Footing::new(&self.base.model, basis));
        } else if solution.objective.is_some() && (is_settled || Some(solution.nodes) >= node_limit) {
            start.point = solution.values[self.base.helpers.0..].iter().copied().enumerate().collect();
        }
        start
    }

    /// About what a thread takes to solve variations.
    pub fn bytes_per_thread(&self) -> usize {
        let size = self.base.model.simplex_size();
        size.model().saturating_add(if self.base.model.is_discrete() { size.search() } else { size.linear_solve() })
    }

    /// One for each thread, which needs a deep stack.
    pub fn solver<'a>(&'a self, start: &'a Start, monitor: &'a Monitor) -> Solver<'a> {
        memory::claim(self.base.model.bytes());
        Solver { variations: self, start, monitor, builder: None, instance: self.base.clone() }
    }
}

impl Start {
    fn settings_for(&self, instance: &Instance) -> Settings {
        let start = self.point.iter().map(|&(variable, value)| (instance.helpers.0 + variable, value)).collect();
        Settings { start, ..self.settings.clone() }
    }
}

/// The instance of a revision, and its warnings that the problem does not have too.
fn revised(problem: &Problem, Found { model, mut warnings, hidden, origin }: Found) -> (Instance, Vec<String>) {
    let rows = problem.origin.as_ref().zip(origin).map(|(own, revised)| own.rows_in(&revised)).unwrap_or_default();
    warnings.retain(|warning| !problem.warnings.contains(warning));
    (Instance::new(model, hidden.as_ref(), rows.into_iter()), warnings)
}

/// The warning for a bound that lets a variable of 0 or 1 take other values.
fn widened_binary(problem: &Problem, target: Target, value: f64) -> Option<String> {
    let Target::Limit(Limit { member: Member::Variable(column), side }) = target else { return None };
    let Variable { name, kind, lower, upper, .. } = &problem.model.variables[column];
    let is_wider = if side == Side::Upper { value >= 2.0 } else { value <= -1.0 };
    (is_wider && (*kind, *lower, *upper) == (Kind::Integer, 0.0, 1.0))
        .then(|| format!("{name} is 0 or 1 in the model, but this bound lets it take other whole values."))
}

pub(crate) struct Solver<'a> {
    variations: &'a Variations,
    start: &'a Start,
    monitor: &'a Monitor,
    builder: Option<IncrementalBuilder<'a>>,
    /// The latest variation.
    pub instance: Instance,
}

impl Solver<'_> {
    /// Takes a value for each target, or `None` to keep the model's own. Also gives new warnings.
    pub fn solve(&mut self, values: &[Option<Value>]) -> std::result::Result<(Solution, Vec<String>), Refusal> {
        let Variations { problem, targets, base, .. } = self.variations;
        let mut warnings = self.renew(values).map_err(|error| (None, error))?;
        for (position, (&target, value)) in targets.iter().zip(values).enumerate() {
            if let (Some(member), Some(Value::Number(value))) = (target.member(), value) {
                self.set(target, member, *value).map_err(|error| (Some(position), error))?;
                warnings.extend(widened_binary(problem, target, *value));
            }
        }
        let (model, settings) = (&self.instance.model, self.start.settings_for(&self.instance));
        let solved = match self.start.footing.as_ref().filter(|_| self.instance.shape() == base.shape()) {
            Some(footing) => solver::solve_from(footing, model, &settings, self.monitor),
            None => solver::solve(model, &settings, None, self.monitor),
        };
        match solved {
            Ok(solution) => Ok((solution, warnings)),
            Err(trouble) => Err((None, problem.error(ErrorKind::Numerical, &trouble.to_string()))),
        }
    }

    /// Makes the instance what the cells give, with no other change.
    fn renew(&mut self, values: &[Option<Value>]) -> Result<Vec<String>> {
        let Variations { problem, targets, cells, base, .. } = self.variations;
        let Some(inputs) = problem.inputs().filter(|_| !cells.is_empty()) else {
            let (model, own) = (&mut self.instance.model, &base.model);
            for (member, _) in targets.iter().filter_map(|target| base.locate(target.member()?)) {
                for limit in [Side::Lower, Side::Upper].map(|side| Limit { member, side }) {
                    limit.set(model, limit.value(own));
                }
                if let Member::Variable(column) = member {
                    model.variables[column].cost = own.variables[column].cost;
                }
            }
            return Ok(Vec::new());
        };
        let builder = match &mut self.builder {
            Some(builder) => builder,
            none => none.insert(inputs.incremental_builder(cells.clone())?),
        };
        let of_cells = targets.iter().zip(values).filter(|(target, _)| target.member().is_none());
        let (instance, warnings) =
            revised(problem, builder.model(&of_cells.map(|pair| pair.1.clone()).collect::<Vec<_>>())?);
        self.instance = instance;
        Ok(warnings)
    }

    fn set(&mut self, target: Target, users: Member, value: f64) -> Result<()> {
        let (problem, name) = (&self.variations.problem, self.variations.problem.label(users));
        let missing = || checks::refusal(format!("with these cells, the model has no constraint {name}"));
        let (member, constant) = self.instance.locate(users).ok_or_else(missing)?;
        let model = &mut self.instance.model;
        if let (Target::Cost(_), Member::Variable(column)) = (target, member) {
            model.variables[column].cost = checks::finite(value, format_args!("the cost of {name}"))?;
            return Ok(());
        }
        for side in [Side::Lower, Side::Upper] {
            let moves = match target {
                Target::Limit(limit) => limit.side == side,
                _ => Limit { member: users, side }.value(&problem.model).is_finite(),
            };
            if moves {
                let level = match side {
                    Side::Lower => checks::bounds(value, f64::INFINITY, name)?.0,
                    Side::Upper => checks::bounds(f64::NEG_INFINITY, value, name)?.1,
                };
                Limit { member, side }.set(model, level - constant);
            }
        }
        match member {
            Member::Constraint(row) => checks::whole_slack(&model.constraints[row], name),
            Member::Variable(_) => Ok(()),
        }
    }
}
