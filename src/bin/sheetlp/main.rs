//! The `sheetlp` command.

mod console;
mod convert;
mod interrupt;
mod location;
mod progress;
mod solve;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A linear and integer optimizer for spreadsheets and model files.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve the model in a workbook, a table or a model file
    #[command(after_help = solve::HELP_FOOTER)]
    Solve(solve::Arguments),
    /// Write a model in another format
    #[command(after_help = convert::HELP_FOOTER)]
    Convert(convert::Arguments),
}

/// How the command ends. clap exits with 2 by itself, on a fault of usage.
#[derive(Clone, Copy)]
enum Exit {
    /// A solve found the optimum, or a conversion wrote its file.
    Done = 0,
    Failed = 1,
    Infeasible = 3,
    Unbounded = 4,
    StoppedEarly = 5,
}

fn main() -> ExitCode {
    let ended = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments).map(|()| Exit::Done),
    };
    let exit = ended.unwrap_or_else(|error| {
        console::error(&error);
        Exit::Failed
    });
    ExitCode::from(exit as u8)
}
