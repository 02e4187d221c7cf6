//! Scenarios and sweeps of input cells, held against workbooks that were written with those values.

use super::books::{solver_names, xlsx};
use crate::base::stack::on_deep_stack;
use crate::workbook::book::Value;
use crate::{Batch, BatchRow, Options, Problem, Scenarios, Status};

fn load(text: &str) -> crate::Result<Problem> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.xlsx");
    std::fs::write(&path, xlsx(text)).unwrap();
    Problem::load(path)
}

fn rows(problem: &Problem, table: &str, threads: usize) -> Vec<BatchRow> {
    let mut batch = Batch::new(problem, &Scenarios::text(table)).unwrap();
    batch.show("value:*").and_then(|()| batch.show("price:*")).unwrap();
    batch.rows(&Options::new().threads(threads)).unwrap()
}

/// `book` has `#0`, `#1` and so on where the cells under the headings are. The first case is the workbook's own.
fn check(book: &str, headings: &str, cases: &[&str]) -> Vec<BatchRow> {
    let own: Vec<_> = cases[0].split(',').collect();
    let filled = |case: &str| {
        let values = case
            .split(',')
            .zip(&own)
            .map(|(value, own)| if value.is_empty() { own } else { value });
        values.enumerate().fold(book.to_owned(), |book, (at, value)| {
            book.replace(&format!("#{at}"), value)
        })
    };
    // Backwards too, since no scenario may depend on the one before.
    let order: Vec<_> = cases[1..].iter().chain(cases[1..].iter().rev()).collect();
    let table = order
        .iter()
        .fold(format!("name,{headings}"), |table, case| format!("{table}\nx,{case}"));
    let problem = load(&filled(cases[0])).unwrap();
    let found = rows(&problem, &table, 1);
    assert_eq!(found, rows(&problem, &table, 3));
    assert!(found.iter().eq(found.iter().rev()));
    for (row, case) in found.iter().zip(order) {
        let cold = load(&filled(case)).and_then(|mut cold| {
            let answer = cold.solve(&Options::new())?;
            Ok((answer.status(), answer.objective().ok()))
        });
        match cold {
            Ok((status, objective)) => {
                assert_eq!(row.status, Ok(status), "{case}");
                assert!(
                    (row.objective.unwrap_or(0.0) - objective.unwrap_or(0.0)).abs() < 1e-7,
                    "{case}: {row:?}"
                );
            }
            Err(error) => assert_eq!(
                row.status.clone().map_err(|own| own.kind()),
                Err(error.kind()),
                "{case}"
            ),
        }
    }
    found
}

fn shop(rest: &str) -> String {
    let names = "adj=Plan!$A$1:$B$1; opt=Plan!$C$2; typ=1; num=2; lhs1=Plan!$C$3:$C$4; rel1=1; rhs1=Plan!$D$3:$D$4; \
                 lhs2=Plan!$B$1; rel2=1; rhs2=Plan!$D$1";
    format!("[Plan]\n{rest}{}", solver_names(names))
}

#[test]
fn costs_coefficients_sides_bounds_choices_and_formulas_may_all_change() {
    let book = shop(
        r#"||cap|#0
           =Data!A1*Rate|=VLOOKUP(Data!A2,Data!C1:D2,2,FALSE)|=SUMPRODUCT(A2:B2,A1:B1)-Data!A4
           #1|1|=A3*A1+B3*B1+Data!A4|=IF(Data!A3,100,60)/Data!A5
           1|2|=SUMPRODUCT(A4:B4,A1:B1)|#2
           [Data]
           8|#3|low|3
           #4||high|9
           #5
           #6
           #7
           Rate := Data!$B$1"#,
    );
    let found = check(
        &book,
        "D1,Plan!A3,$D$4,rate,Data!A2,Data!A3,Data!A4,Data!A5",
        &[
            "30,2,=D1*3,1,low,=TRUE(),,1",
            ",,,,,,,",
            "5,,,,,,,",
            ",0,40,,,,,",
            ",,,2.5,high,,7,",
            ",,,,,0,,4",
            ",,,,,,,0",
            ",,,,none,,,",
            ",,-1,,,,,",
            "10,-1,,0.5,high,,-3,2",
        ],
    );
    assert_eq!(found[0].objective, Some(400.0));
    assert!(
        found[5]
            .status
            .clone()
            .unwrap_err()
            .to_string()
            .contains("Plan!D3 has the error value #DIV/0!")
    );
    assert_eq!(found[7].status, Ok(Status::Infeasible));
}

#[test]
fn a_formula_that_finds_its_cells_follows_them() {
    let book = shop(
        "||cap|30|#0|#1|=F1*2|70
         8|5|=SUMPRODUCT(A2:B2,A1:B1)
         2|1|=A3*A1+B3*B1|=OFFSET(G1,0,E1)+INDIRECT(\"F1\")
         1|2|=SUMPRODUCT(A4:B4,A1:B1)|900",
    );
    let found = check(&book, "E1,F1", &["1,10", "0,", ",20", "0,20"]);
    assert_eq!(
        found[..3].iter().map(|row| row.objective).collect::<Vec<_>>(),
        [150.0, 390.0, 270.0].map(Some)
    );
}

#[test]
fn a_cell_that_stops_being_binary_is_not_taken_for_one() {
    let names =
        "adj=Plan!$A$1; opt=Plan!$B$1; typ=1; num=2; lhs1=Plan!$A$1; rel1=4; lhs2=Plan!$A$1; rel2=1; rhs2=Plan!$C$1";
    let found = check(
        &format!("[Plan]\n|=IF(A1=1,5,0)|#0{}", solver_names(names)),
        "C1",
        &["1", "3", "0", "1"],
    );
    assert!(
        found[0]
            .status
            .clone()
            .unwrap_err()
            .to_string()
            .contains("is not linear")
    );
    assert_eq!(found[2].objective, Some(5.0));
}

#[test]
fn running_totals_and_rows_that_come_and_go_keep_their_prices() {
    const WEEKS: usize = 400;
    let week = |row: usize| format!("|{}|=C{}+A{row}-$E$1\n", 1 + row % 7, row - 1);
    let names = format!(
        "adj=Plan!$A$2:$A${WEEKS}; opt=Plan!$D$1; typ=2; num=2; lhs1=Plan!$G$1; rel1=1; rhs1=Plan!$H$1; \
         lhs2=Plan!$C$2:$C${WEEKS}; rel2=2; rhs2=0"
    );
    let top = format!("[Plan]\n||#0|=SUMPRODUCT(A2:A{WEEKS},B2:B{WEEKS})|#1||#2\n");
    let book = top + &(2..=WEEKS).map(week).collect::<String>() + &solver_names(&names.replace("rel2=2", "rel2=3"));
    assert!(load(&book.replace('#', "")).unwrap().model().view.first_column > 0);
    let found = check(&book, "C1,E1,G1", &["0,2,", ",3,", ",3,-1", "5,,", ",,1"]);
    assert_eq!(found[0].figures, found[1].figures);
    assert_eq!(found[3].status, Ok(Status::Infeasible));
}

#[test]
fn a_value_to_reach_follows_its_cell_and_decision_cells_may_not_move() {
    let names = "adj=OFFSET(Plan!$A$1,0,0,1,Plan!$E$1); opt=Plan!$C$1; typ=3; val=Plan!$D$1";
    let problem = load(&format!("[Plan]\n||=2*A1|10|1{}", solver_names(names))).unwrap();
    let found = rows(&problem, "name,D1,E1\na,14,\nb,,2", 1);
    assert_eq!(found[0].figures[0], Some(7.0));
    assert!(
        found[1]
            .status
            .clone()
            .unwrap_err()
            .to_string()
            .contains("change which cells are the decision cells")
    );
}

const SAVED: &str = "||cap|30|5|=MYSTERY(E1) => 8|1
                     =F1 => 8|5|=SUMPRODUCT(A2:B2,A1:B1)
                     2|1|=A3*A1+B3*B1|=100*G1 => 100
                     1|2|=SUMPRODUCT(A4:B4,A1:B1)|900";

#[test]
fn only_what_depends_on_a_cell_is_calculated_again() {
    let problem = load(&shop(SAVED)).unwrap();
    let inputs = problem.inputs().unwrap();
    let count = on_deep_stack(|| {
        let mut builder = inputs.incremental_builder(vec![inputs.find("G1")?.unwrap()])?;
        builder
            .model(&[Some(Value::Number(2.0))])
            .map(|_| builder.revised_count())
    });
    assert_eq!(count, Ok(1));
    let found = rows(&problem, "name,G1,E1,rhs:C4\na,2,,\nb,,6,\nc,2,,80", 1);
    assert_eq!([found[0].objective, found[2].objective], [Some(830.0), Some(640.0)]);
    assert!(
        found[1]
            .status
            .clone()
            .unwrap_err()
            .to_string()
            .contains("and on no cell that is changed")
    );
}

#[test]
fn a_cell_that_cannot_or_does_not_matter_is_named() {
    let mut problem = load(&shop(SAVED)).unwrap();
    let batch = |problem: &Problem, heading| Batch::new(problem, &Scenarios::text(&format!("name,{heading}\na,1")));
    assert_eq!(
        batch(&problem, "Z9").unwrap().warnings(),
        ["as the workbook stands, nothing in the model depends on Z9."]
    );
    assert!(batch(&problem, "D4").unwrap().warnings().is_empty());
    assert!(
        batch(&problem, "A1")
            .unwrap_err()
            .to_string()
            .contains("A1 is a decision cell")
    );
    let nameless = Batch::new(&problem, &Scenarios::text("Cases,Q1\nG1,rhs:C4\n2,80")).unwrap();
    assert!(nameless.warnings()[0].contains("A2: \"G1\" heads the scenarios' names"));
    problem.set_cost(0, 1.0).unwrap();
    assert!(
        batch(&problem, "D4")
            .unwrap_err()
            .to_string()
            .contains("has been changed since it was read")
    );
}

#[test]
fn a_grid_of_input_cells_has_each_optimum_or_its_reason() {
    let book = shop(&SAVED.replace("=100*G1", "=100/G1"));
    let mut problem = load(&book).unwrap();
    let axes = ["G1=0..2", "B2=4..6"].map(|text| problem.axis(text).unwrap().steps(2));
    let sweep = problem.sweep(&axes, &Options::new()).unwrap();
    for point in sweep.points() {
        let (share, profit) = (point.at[0], point.at[1]);
        assert_eq!(
            point.objective,
            (share > 0.0).then(|| 30.0 * profit + 4.0 * (100.0 / share - 30.0))
        );
        assert_eq!(
            point.reason.as_ref().is_some_and(|reason| reason.contains("#DIV/0!")),
            share == 0.0
        );
    }
    assert!(sweep.points().len() == 9 && !sweep.is_complete());
}

#[test]
fn a_tables_own_scenarios_come_from_the_workbook_as_it_was_loaded() {
    // `load` leaves no file behind.
    let problem = load("[Plan]\n|desks\nMAX|8\nwood|2|<=|100\n[Scenarios]\nname|rhs:wood\nmore|110").unwrap();
    assert!(problem.origin().is_none());
    let rows = Batch::new(&problem, &Scenarios::own_workbook())
        .unwrap()
        .rows(&Options::new())
        .unwrap();
    assert_eq!(rows.iter().map(|row| row.objective).collect::<Vec<_>>(), [Some(440.0)]);
}
