//! A model as a CPLEX LP file.

use num_traits::Signed;

use crate::decimal::{Exact, double, text};
use crate::model::Model;
use crate::oracle::{self, Truth};

fn term(column: usize, coefficient: &Exact) -> String {
    format!(
        " {} {} x{column}",
        if coefficient.is_negative() { '-' } else { '+' },
        text(&coefficient.abs())
    )
}

/// The file, under comments that give the notes and the truth. Each row must be an inequality or an equation.
pub fn render(model: &Model, notes: &[String]) -> String {
    let mut lines: Vec<_> = notes
        .iter()
        .flat_map(|note| note.lines())
        .map(|line| format!("\\ {line}"))
        .collect();
    match oracle::solve(model) {
        Truth::Optimal(optimum) => {
            lines.push(format!("\\ truth: optimal, {}", double(&optimum.objective)));
            for (column, value) in optimum.point.iter().enumerate() {
                lines.push(format!("\\ x{column} = {} ({value})", double(value)));
            }
        }
        truth => lines.push(format!("\\ truth: {truth}")),
    }
    let columns = || model.columns.iter().enumerate();
    lines.push(if model.maximize { "Maximize" } else { "Minimize" }.into());
    lines.push(format!(
        " obj:{}",
        columns()
            .map(|(index, column)| term(index, &column.cost))
            .collect::<String>()
    ));
    lines.push("Subject To".into());
    for (index, row) in model.rows.iter().enumerate() {
        let relation = match (&row.sides.lower, &row.sides.upper) {
            (None, _) => "<=",
            (_, None) => ">=",
            _ => "=",
        };
        let terms: String = row
            .terms
            .iter()
            .map(|(column, coefficient)| term(*column, coefficient))
            .collect();
        lines.push(format!(" r{index}:{terms} {relation} {}", text(row.sides.side())));
    }
    lines.push("Bounds".into());
    for (index, column) in columns() {
        let lower = column.bounds.lower.as_ref().map_or("-inf".into(), text);
        let upper = column.bounds.upper.as_ref().map_or("+inf".into(), text);
        lines.push(format!(" {lower} <= x{index} <= {upper}"));
    }
    if model.is_discrete() {
        lines.push("Generals".into());
        lines.push(
            columns()
                .filter(|(_, column)| column.is_integer)
                .map(|(index, _)| format!(" x{index}"))
                .collect(),
        );
    }
    lines.push("End\n".into());
    lines.join("\n")
}

#[test]
fn a_file_reads_back_as_the_same_model() {
    for seed in 0..20 {
        let model = crate::families::rescaled(&mut crate::random::Random::new(seed)).typed();
        let mut read = sheetlp::Problem::from_text(&render(&model, &["a note".into()])).unwrap();
        let mut built = model.problem();
        let [read, built] = [&mut read, &mut built].map(|problem| {
            let limits = format!(
                "{:?}",
                (
                    Vec::from_iter(problem.variables()),
                    Vec::from_iter(problem.constraints())
                )
            );
            let answer = problem.solve(&sheetlp::Options::new());
            (
                limits,
                answer
                    .and_then(|answer| Ok((answer.objective()?, answer.activities()?.to_vec())))
                    .ok(),
            )
        });
        assert_eq!(read, built, "seed {seed}");
    }
}
