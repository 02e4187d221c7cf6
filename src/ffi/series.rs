//! An open batch or sweep: work of many solves, and what its last run gave.

use std::path::PathBuf;

use super::boundary::{CallError, CallResult};
use super::codes::*;
use super::grids::HostGrid;
use super::options::Choices;
use crate::base::memory;
use crate::whatif::{batch_report, sweep_report};
use crate::{Axis, Batch, BatchRow, Control, Format, Problem, Sweep, Tally};

/// A batch's warnings stay few however many rows it has.
const MAX_WARNINGS: usize = 100;

pub(super) struct Series {
    work: SeriesWork,
    results: Option<Results>,
    pub warnings: Vec<String>,
}

pub(super) const NOT_RUN: &str = "it has not been run as it stands. Call lp_solve first";

enum SeriesWork {
    Batch(Box<Batch>),
    Sweep {
        problem: Box<Problem>,
        axes: Vec<Axis>,
        outputs: Vec<PathBuf>,
    },
}

enum Results {
    /// The counts of a batch, and its rows unless `LP_OPTION_KEEP_RESULTS` is off.
    Batch(Tally, Option<Vec<BatchRow>>),
    Sweep(Sweep),
}

impl Series {
    pub fn of_batch(batch: Batch) -> Self {
        Self {
            warnings: batch.warnings().to_vec(),
            work: SeriesWork::Batch(Box::new(batch)),
            results: None,
        }
    }

    pub fn of_sweep(problem: &Problem, axes: Vec<Axis>) -> Self {
        Self {
            work: SeriesWork::Sweep {
                problem: Box::new(problem.unsolved_copy()),
                axes,
                outputs: Vec::new(),
            },
            results: None,
            warnings: Vec::new(),
        }
    }

    /// Adds a figure for each line, all of them or none.
    pub fn show(&mut self, figures: &str) -> CallResult<()> {
        let SeriesWork::Batch(batch) = &mut self.work else {
            return Err(CallError::new(
                LP_ERROR_HANDLE,
                "a sweep shows the objective alone. Use a batch for more",
            ));
        };
        batch.show_all(figures.lines().filter(|line| !line.trim().is_empty()))?;
        self.results = None;
        Ok(())
    }

    pub fn add_output(&mut self, path: &str) -> CallResult<()> {
        match &mut self.work {
            SeriesWork::Batch(batch) => batch.write_to(path)?,
            SeriesWork::Sweep { problem, outputs, .. } => {
                Format::from_path(path)?;
                problem.check_report_path(path)?;
                outputs.push(path.into());
            }
        }
        Ok(())
    }

    pub fn run(&mut self, choices: &Choices, control: &Control) -> CallResult<()> {
        self.results = None;
        match &mut self.work {
            SeriesWork::Batch(batch) => {
                let (mut rows, warnings) = (choices.keeps_results.then(Vec::new), &mut self.warnings);
                *warnings = batch.warnings().to_vec();
                let keep = |mut row: BatchRow| {
                    let own = std::mem::take(&mut row.warnings).into_iter();
                    warnings.extend(own.take(MAX_WARNINGS.saturating_sub(warnings.len())));
                    if let Some(rows) = &mut rows {
                        memory::reserve(rows, 1);
                        rows.push(row);
                    }
                    Ok(())
                };
                let tally = batch.run(&choices.solve, control, keep)?;
                self.results = Some(Results::Batch(tally, rows));
            }
            SeriesWork::Sweep { problem, axes, outputs } => {
                let sweep = problem.sweep_with(axes, &choices.solve, control)?;
                for path in outputs.iter() {
                    sweep.write(path)?;
                }
                self.warnings = sweep.warnings().to_vec();
                self.results = Some(Results::Sweep(sweep));
            }
        }
        Ok(())
    }

    /// The status of the last run, unless the series has changed since.
    pub fn status(&self) -> Option<i32> {
        let is_finished = match self.results.as_ref()? {
            Results::Batch(tally, _) => tally.stopped + tally.untried == 0,
            Results::Sweep(sweep) => !sweep.was_stopped(),
        };
        Some(if is_finished { LP_FINISHED } else { LP_STOPPED })
    }

    pub fn text(&self, which: i32) -> CallResult<String> {
        match (which, self.results()?) {
            (LP_TEXT_VERDICT, Results::Batch(tally, _)) => Ok(tally.to_string()),
            (LP_TEXT_VERDICT, Results::Sweep(sweep)) => Ok(sweep_report::verdict(sweep).to_owned()),
            _ => Err(CallError::argument(format!(
                "{which} is not a text of a batch or a sweep. Use LP_TEXT_VERDICT"
            ))),
        }
    }

    pub fn grid(&self, part: i32) -> CallResult<HostGrid> {
        if ![LP_GRID_SOLUTION, LP_GRID_RESULTS].contains(&part) {
            let advice = "Use LP_GRID_RESULTS or LP_GRID_SOLUTION";
            return Err(CallError::argument(format!(
                "{part} is not a grid of a batch or a sweep. {advice}"
            )));
        }
        let is_sheet = part == LP_GRID_SOLUTION;
        Ok(HostGrid::of_lines(&match (&self.work, self.results()?) {
            (_, Results::Sweep(sweep)) => sweep_report::lay_out(sweep, is_sheet),
            (SeriesWork::Batch(batch), Results::Batch(tally, Some(rows))) => {
                batch_report::lay_out(&batch.layout(), rows, is_sheet.then_some(tally))
            }
            _ => {
                return Err(CallError::new(
                    LP_ERROR_NO_ANSWER,
                    "the rows were not kept, as LP_OPTION_KEEP_RESULTS asked",
                ));
            }
        }))
    }

    fn results(&self) -> CallResult<&Results> {
        let missing = || CallError::new(LP_ERROR_NO_ANSWER, NOT_RUN);
        self.results.as_ref().ok_or_else(missing)
    }
}
