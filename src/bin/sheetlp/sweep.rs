//! `sheetlp sweep`: the objective as a cost or a right-hand side moves.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, TypedValueParser};
use sheetlp::{Axis, Format, Options, Problem, Result};

use crate::location::Location;
use crate::solve::{non_negative, report_path};
use crate::{Exit, console, interrupt, progress};

pub const HELP_FOOTER: &str = "\
Examples:
  sheetlp sweep plan.xlsx rhs:wood=0..200 -o wood.xlsx
  sheetlp sweep plan.xlsx cost:desks=2..12 'rhs:Shop hours=0..80' --steps 5 -o grid.html

One axis of a linear model is swept exactly. Two axes, an integer model or --steps give a grid.

Exit status: 0 done, 1 bad input or I/O, 2 usage, 5 stopped early.";

#[derive(clap::Args)]
pub struct Arguments {
    /// Any file that `solve` reads
    file: PathBuf,
    /// One or two of rhs:NAME=FROM..TO and cost:NAME=FROM..TO
    #[arg(value_name = "AXIS", required = true, num_args = 1..=2)]
    axes: Vec<String>,
    /// Solve on a grid of N equal steps along each axis [default: 20, or 10 each way]
    #[arg(long, value_name = "N")]
    steps: Option<NonZeroUsize>,
    /// Print the sweep as JSON
    #[arg(long)]
    json: bool,
    /// Also write a report: .xlsx or .html with a chart, .wks, .csv, .json or .txt; may be repeated
    #[arg(short, long = "output", value_name = "REPORT", value_parser = PathBufValueParser::new().try_map(report_path))]
    outputs: Vec<PathBuf>,
    /// The relative gap at which an integer answer counts as optimal [default: 1e-6]
    #[arg(long, value_name = "G", value_parser = non_negative, allow_negative_numbers = true)]
    gap: Option<f64>,
    /// Stop an exact sweep, or each solve of a grid, after this many seconds
    #[arg(long, value_name = "S", value_parser = non_negative, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    #[command(flatten)]
    location: Location,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let load = || Problem::load_with(&arguments.file, &arguments.location.options());
    let mut problem = progress::during(|| "Reading".to_owned(), load)?;
    problem.warnings().iter().for_each(console::warning);
    arguments.outputs.iter().try_for_each(|path| problem.check_report_path(path))?;
    let stepped = |axis: Axis| arguments.steps.map_or(axis, |steps| axis.steps(steps.get()));
    let axes = arguments.axes.iter().map(|text| problem.axis(text).map(stepped)).collect::<Result<Vec<_>>>()?;
    let mut options = arguments.gap.map_or_else(Options::new, |gap| Options::new().gap(gap));
    if let Some(Ok(limit)) = arguments.time_limit.map(Duration::try_from_secs_f64) {
        options = options.time_limit(limit);
    }

    let control = interrupt::control();
    let describe = || "Sweeping: Ctrl-C keeps what there is".to_owned();
    let sweep = progress::during(describe, || problem.sweep_with(&axes, &options, &control))?;
    let faults: Vec<_> = arguments.outputs.iter().filter_map(|path| sweep.write(path).err()).collect();
    let printed = console::conclude(&sweep.render(if arguments.json { Format::Json } else { Format::Text })?);
    faults.iter().for_each(console::error);
    Ok(match printed {
        Exit::Done if !faults.is_empty() => Exit::Failed,
        Exit::Done if !sweep.is_complete() => Exit::StoppedEarly,
        exit => exit,
    })
}
