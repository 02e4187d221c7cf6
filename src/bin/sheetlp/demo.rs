//! `sheetlp demo`: a tour of one small model. Every number in it comes from a solve that is made on the spot.

use std::io::{self, IsTerminal, Write};

use sheetlp::{Kind, Options, Problem, Result, Sense};

use crate::{Exit, console, markdown};

const PRODUCTS: [(&str, f64); 3] = [("loaves", 3.0), ("cakes", 8.0), ("pies", 4.0)];
/// What a unit of each product takes of a resource, and how much there is.
const RESOURCES: [(&str, [f64; 3], f64); 2] = [("oven", [1.0, 4.0, 2.0], 62.0), ("flour", [2.0, 2.0, 2.0], 57.0)];

pub fn run() -> Result<Exit> {
    let is_attended = io::stdin().is_terminal() && io::stdout().is_terminal();
    for (index, step) in steps()?.iter().enumerate() {
        if is_attended && index > 0 {
            // Should the question fail, the tour just goes on.
            let _ =
                write!(io::stderr(), "Press Enter to go on. ").and_then(|()| io::stdin().read_line(&mut String::new()));
        }
        if let Exit::Failed = console::conclude(format!("{}\n\n", step.trim_end()).as_bytes()) {
            return Ok(Exit::Failed);
        }
    }
    Ok(Exit::Done)
}

fn steps() -> Result<Vec<String>> {
    let (mut problem, options) = (bakery()?, Options::new());
    let mut steps = vec![
        say(
            "1. A bakery has only so much oven time and flour. On a sheet, its choice is a table with a column for each \
             product, a row for the profit, and a row for each limit.",
        ) + &table(),
    ];

    let answer = problem.solve(&options)?;
    steps.push(say("2. `sheetlp solve` finds the best plan, and explains it.") + &answer.summary()?);
    let (profit, price, range) = (
        answer.objective()?,
        answer.shadow_prices()?[0],
        answer.sensitivity()?.rhs_ranges()[0],
    );

    let (name, _, supply) = RESOURCES[0];
    problem.set_rhs(0, supply + 1.0)?;
    let raised = problem.solve(&options)?.objective()?;
    steps.push(say(&format!(
        "3. The shadow price says that one more unit of {name} is worth {price:.2}, anywhere from {:.1} to {:.1} units. \
         Solving again with {} takes the profit from {profit:.2} to {raised:.2}.",
        range.lower,
        range.upper,
        supply + 1.0
    )));

    problem.set_rhs(0, supply)?;
    for product in 0..PRODUCTS.len() {
        problem.set_kind(product, Kind::Integer)?;
    }
    let whole = problem.solve(&options)?.without_analysis().summary()?;
    steps.push(
        say("4. Nobody buys part of a cake. A row `Type` with `int` under each product asks for whole numbers.")
            + &whole,
    );
    steps.push(say(
        "5. `sheetlp edit mine.csv` starts a model of your own, `sheetlp help layouts` describes the table, and \
                    `sheetlp help analysis` the prices and ranges.",
    ));
    Ok(steps)
}

fn bakery() -> Result<Problem> {
    let mut problem = Problem::new(Sense::Maximize);
    for (name, profit) in PRODUCTS {
        problem.add_variable(name, profit, 0.0, f64::INFINITY)?;
    }
    for (name, needs, supply) in RESOURCES {
        problem.add_constraint(
            name,
            &needs.into_iter().enumerate().collect::<Vec<_>>(),
            f64::NEG_INFINITY,
            supply,
        )?;
    }
    Ok(problem)
}

fn table() -> String {
    let row = |label: &str, cells: [String; 3], end: &str| {
        format!(
            "    {label:<8}{}{end}\n",
            cells.map(|cell| format!("{cell:>8}")).concat()
        )
    };
    let top = row("", PRODUCTS.map(|(name, _)| name.into()), "")
        + &row("MAX", PRODUCTS.map(|(_, profit)| profit.to_string()), "");
    top + &RESOURCES
        .map(|(name, needs, supply)| row(name, needs.map(|need| need.to_string()), &format!("   <=   {supply}")))
        .concat()
}

fn say(paragraph: &str) -> String {
    markdown::wrap(paragraph, "", "   ").join("\n") + "\n\n"
}
