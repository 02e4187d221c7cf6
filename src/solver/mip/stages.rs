//! The course of an integer solve: presolve, probe, search, and start again whenever much has been fixed.

use super::domain::Domain;
use super::effort::Effort;
use super::implications::Implications;
use super::incumbent::Incumbent;
use super::probing::{self, Equality};
use super::reformulation;
use super::search::{End, Search};
use crate::solver::diagnostics::log;
use crate::solver::program::Program;
use crate::solver::watch::Watch;
use crate::solver::{NumericalFailure, presolve};

/// Probing and presolve feed each other at most this often before a search.
const MAX_PROBINGS: usize = 3;
/// The log shows a presolved program with up to this many entries.
const MAX_LOGGED_ENTRIES: usize = 200;

/// What a search is to do.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub presolve: bool,
    pub cuts: bool,
    pub gap: f64,
    pub node_limit: u64,
    /// The count of pivots, over the whole solve, at which to stop.
    pub last_iteration: u64,
    /// Only points with a lower objective are wanted.
    pub to_beat: f64,
    pub effort: Effort,
    pub threads: usize,
    /// Whether its points and bounds are the user's, to be shown as progress.
    pub is_shown: bool,
}

/// What has been done and proved so far, across restarts.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub nodes: u64,
    pub restarts: u32,
    pub has_sought_symmetry: bool,
    /// The count of nodes at which to search in a reduced lattice basis.
    pub next_reformulation: u64,
    /// The first relaxation's optimum, before any cut.
    pub first_bound: Option<f64>,
    /// No point is better than this, unless it is the incumbent.
    pub bound: f64,
    /// The least bound of the nodes that were dropped only because a gap is allowed.
    pub gap_pruned_bound: f64,
}

impl Tally {
    pub const START: Self = Self {
        nodes: 0,
        restarts: 0,
        has_sought_symmetry: false,
        next_reformulation: u64::MAX,
        first_bound: None,
        bound: f64::NEG_INFINITY,
        gap_pruned_bound: f64::INFINITY,
    };
}

/// How an integer solve ended.
pub struct MipResult {
    pub values: Option<Vec<f64>>,
    pub bound: f64,
    pub nodes: u64,
    pub is_complete: bool,
    /// The relaxation has no optimum, so that the program is unbounded if it is feasible.
    pub has_ray: bool,
}

/// `start` is a feasible point, if one is known.
pub fn optimize(
    original: &Program,
    plan: &Plan,
    start: Option<&[f64]>,
    watch: &Watch,
) -> Result<MipResult, NumericalFailure> {
    let mut original = original.with_rounded_bounds();
    if !original.witness.is_within(&original.lower, &original.upper) {
        original.witness.values = None;
    }
    let original = &original;
    let mut incumbent = Incumbent::new(original, plan.to_beat, plan.gap);
    if let Some(start) = start
        && !original.has_empty_range()
    {
        incumbent.offer(start, watch);
    }
    let mut tally = Tally::START;
    tally.nodes = plan.node_limit.min(1);
    let mut end = if plan.node_limit == 0 {
        End::Stopped
    } else {
        End::Restart(Box::new(original.clone()))
    };
    if plan.node_limit > 0 {
        end = reformulation::begin(plan, &mut incumbent, &mut tally, watch)
            .err()
            .unwrap_or(end);
    }
    while let End::Restart(program) = end {
        let stage = || match prepare(*program, plan, &mut incumbent, watch) {
            Some((program, domain, implications)) => {
                Search::new(&program, domain, implications, plan, &mut incumbent, &mut tally, watch).run()
            }
            None => End::Exhausted,
        };
        end = watch.within_memory(stage).unwrap_or(End::Stopped);
        log!(
            "a search ends after {} nodes with the objective {}",
            tally.nodes,
            incumbent.objective
        );
        tally.restarts += 1;
    }
    let bound = match end {
        End::NumericalFailure(failure) => return Err(failure),
        End::Exhausted => tally.gap_pruned_bound,
        _ => tally.bound,
    };
    Ok(MipResult {
        bound: bound.min(incumbent.objective),
        values: incumbent.values,
        nodes: tally.nodes,
        is_complete: matches!(end, End::Exhausted),
        has_ray: matches!(end, End::Ray),
    })
}

/// The program to search, with what probing knows of it. None if no better point exists.
pub fn prepare(
    mut program: Program,
    plan: &Plan,
    incumbent: &mut Incumbent,
    watch: &Watch,
) -> Option<(Program, Domain, Implications)> {
    program.lift_small_rows();
    for probings in 1.. {
        if program.has_empty_range() {
            break;
        }
        let (reduced, postsolve) = if plan.presolve {
            presolve::discrete(&program, watch).ok()?
        } else {
            presolve::nothing(&program)
        };
        if reduced.columns.entry_count() <= MAX_LOGGED_ENTRIES {
            log!("the search has {reduced:?}");
        }
        incumbent.descend(&reduced, postsolve);
        let by_rows = reduced.by_rows();
        let mut domain = Domain::new(&reduced, &by_rows);
        domain.propagate().ok()?;
        let mut implications = Implications::new(&reduced, &by_rows, &domain);
        let budget = if plan.presolve {
            plan.effort.probing_work + 10 * by_rows.entry_count()
        } else {
            0
        };
        let equalities = probing::probe(&mut domain, &mut implications, budget, watch).ok()?;
        let gained = equalities.len()
            + (0..reduced.column_count())
                .filter(|&column| domain.is_fixed(column))
                .count();
        if !plan.presolve || probings == MAX_PROBINGS || 100 * gained <= reduced.column_count() {
            return Some((reduced, domain, implications));
        }
        program = narrowed(&reduced, &domain, &equalities);
    }
    None
}

/// The program within a domain's bounds, with some equations more.
pub fn narrowed(program: &Program, domain: &Domain, equalities: &[Equality]) -> Program {
    let mut narrowed = program.clone();
    narrowed.witness = domain.witness().cloned().unwrap_or_default();
    // A continuous column's bound that follows from the rows would only hide it from presolve.
    for column in (0..program.column_count()).filter(|&column| domain.integer[column] || domain.is_fixed(column)) {
        (narrowed.lower[column], narrowed.upper[column]) = (domain.lower[column], domain.upper[column]);
    }
    narrowed.add_rows(equalities.iter().map(|&(column, variable_bound)| {
        (
            variable_bound.base,
            vec![(column, 1.0), (variable_bound.indicator, -variable_bound.slope)],
            variable_bound.base,
        )
    }));
    narrowed
}
