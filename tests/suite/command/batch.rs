//! `sheetlp batch`.

use std::fs;
use std::process::Command;

use rust_xlsxwriter::Workbook;
use serde_json::{Value, json};

use super::{Desk, PLAN, Run};

const CASES: &str = "case,rhs:wood,cost:desks\nmore,110,\n=Stühle,,12\ntypo,1OO,\nnone,-1,\n";

impl Desk {
    pub(super) fn batch_command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sheetlp"));
        command
            .current_dir(self.0.path())
            .arg("batch")
            .args(arguments.split_whitespace());
        command
    }

    fn batch(&self, arguments: &str) -> Run {
        self.batch_command(arguments).output().unwrap().into()
    }

    pub(super) fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    pub(super) fn cells(&self, name: &str) -> String {
        sheetlp::commands::cells(&self.0.path().join(name), None).unwrap()
    }
}

fn lines(run: &Run) -> Vec<Value> {
    run.output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn outcomes(run: &Run) -> Value {
    lines(run)
        .iter()
        .map(|line| json!([line["scenario"], line["objective"]]))
        .collect()
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(table.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn scenarios_go_to_every_output_with_their_figures_and_reasons() {
    let desk = Desk::with(PLAN).and("cases.csv", CASES);
    let outputs = "-o out.jsonl -o out.csv -o out.xlsx -o out.wks -o out.txt";
    let run = desk.batch(&format!(
        "plan.csv --scenarios cases.csv --json --why --show value:desks --show price:* {outputs}"
    ));
    assert_eq!(
        (run.exit, run.errors.as_str()),
        (Some(1), "Of 4: 2 optimal, 1 infeasible, 1 failed.\n")
    );
    let first =
        json!({"scenario": "more", "status": "optimal", "objective": 470.0, "value:desks": 40.0, "price:wood": 4.0});
    assert_eq!(
        (&lines(&run)[0], desk.read("out.jsonl")),
        (&first, run.output.clone().into_bytes())
    );
    let csv = "\u{feff}scenario,status,objective,value:desks,price:wood,reason\r\nmore,optimal,470,40,4,\r\n\
               '=Stühle,optimal,600,50,6,\r\ntypo,error,,,,\"cases.csv, B4: \"\"1OO\"\" is not a number.\"\r\n\
               none,infeasible,,,,\"To make it feasible, raise \"\"wood\"\" by 1.\"\r\n";
    assert_eq!(String::from_utf8(desk.read("out.csv")).unwrap(), csv);
    assert!(
        desk.cells("out.xlsx")
            .contains("A3\ts\t=Stühle\nB3\ts\toptimal\nC3\tn\t600\nD3\tn\t50\nE3\tn\t6\n")
    );
    assert_eq!(desk.cells("out.wks"), desk.cells("out.xlsx").replace('ü', "u"));
    let text = "Scenario  Status          Objective  value:desks  price:wood  Reason\n\
                more      optimal               470           40           4\n";
    assert!(desk.read("out.txt").starts_with(text.as_bytes()));
    assert_eq!(desk.file_count(), 7);
}

#[test]
fn constraints_that_share_a_name_each_have_a_column() {
    let model = "max: x + y; cap: x <= 1; cap: y <= 2; cap: x + y <= 7;";
    let run = Desk::with(model)
        .and("cases.csv", "case,cost:x\none,2\n")
        .batch("plan.csv --scenarios cases.csv --json --show slack:*");
    let row = json!({
        "scenario": "one", "status": "optimal", "objective": 4.0,
        "slack:cap": 0.0, "slack:cap (2)": 0.0, "slack:cap (3)": 4.0,
    });
    assert_eq!(lines(&run), [row], "{}", run.errors);
}

#[test]
fn every_model_of_every_file_is_a_row() {
    let book = workbook(&[
        ("North", PLAN),
        ("Notes", "Nothing here"),
        ("South", &PLAN.replace("100", "110")),
    ]);
    let desk = Desk::with(PLAN)
        .and("book.xlsx", book)
        .and("cases.csv", "case,rhs:wood\nless,90\n");
    let run = desk.batch("book.xlsx plan.csv --json --threads 3");
    assert_eq!(
        outcomes(&run),
        json!([
            ["book.xlsx!North", 430.0],
            ["book.xlsx!South", 470.0],
            ["plan.csv", 430.0]
        ])
    );
    assert_eq!((run.exit, run.errors.as_str()), (Some(0), ""));
    assert_eq!(
        outcomes(&desk.batch("book.xlsx --sheet South --json")),
        json!([["book.xlsx", 470.0]])
    );
    let run = desk.batch("plan.csv absent.lp book.xlsx --scenarios cases.csv --json");
    assert_eq!(
        outcomes(&run),
        json!([
            ["plan.csv: less", 390.0],
            ["absent.lp", null],
            ["book.xlsx: less", 390.0]
        ])
    );
    assert_eq!((run.exit, &lines(&run)[1]["status"]), (Some(1), &json!("error")));
}

#[test]
fn scenarios_may_be_on_a_sheet_of_the_models_workbook_or_of_another() {
    let book = workbook(&[("Plan", PLAN), ("Cases", "Title\n,rhs:wood\nless,90\nnone,-1")]);
    let desk = Desk::with(PLAN).and("book.xlsx", book);
    for arguments in ["book.xlsx --scenarios Cases", "plan.csv --scenarios book.xlsx"] {
        let run = desk.batch(&format!("{arguments} --json"));
        assert_eq!(
            (run.exit, outcomes(&run)),
            (Some(3), json!([["less", 390.0], ["none", null]])),
            "{}",
            run.errors
        );
    }
    for arguments in [
        "book.xlsx --scenarios Cases!A2:B3",
        "plan.csv --scenarios book.xlsx --scenario-range Cases!A2:B3",
    ] {
        assert_eq!(
            outcomes(&desk.batch(&format!("{arguments} --json"))),
            json!([["less", 390.0]])
        );
    }
}

#[test]
fn an_output_that_is_spelled_in_two_ways_is_written_once() {
    let desk = Desk::with(PLAN).and("cases.csv", CASES);
    desk.batch("plan.csv --scenarios cases.csv -o out.csv -o ./out.csv");
    assert!(desk.read("out.csv").starts_with("\u{feff}scenario,".as_bytes()));
}

#[test]
fn a_refusal_touches_no_file() {
    let many = (0..2048).fold("case,rhs:wood".to_owned(), |table, row| {
        table + &format!("\n{row},{row}")
    });
    let desk = Desk::with(PLAN)
        .and("cases.csv", CASES)
        .and("many.csv", many)
        .and("old.csv", "old");
    for (arguments, exit, fault) in [
        ("--scenarios cases.csv -o cases.csv", 1, "the batch reads this file"),
        ("-o ./plan.csv", 1, "the batch reads this file"),
        ("--scenarios cases.csv --start ./old.csv", 1, "would replace the start"),
        ("--scenarios many.csv -o out.wks", 1, "need 2049 rows"),
        ("--scenarios case.csv", 1, "case.csv does not exist"),
        ("--scenarios Cases", 1, "came from no workbook"),
        ("--scenarios cases.csv --show value:desk", 1, "Did you mean \"desks\"?"),
        ("--show all", 1, "is nothing to show"),
        ("-o out.html", 2, "no kind of results"),
    ] {
        let run = desk.batch(&format!("plan.csv -o old.csv {arguments}"));
        assert!(
            run.exit == Some(exit) && run.errors.contains(fault) && run.output.is_empty(),
            "{}",
            run.errors
        );
    }
    assert_eq!((desk.read("old.csv"), desk.file_count()), (b"old".to_vec(), 4));
}

#[test]
fn numbers_under_a_misspelt_first_heading_draw_a_warning() {
    for (cases, is_doubtful) in [
        ("rsh:wood\n1", true),
        ("wood\n90", true),
        ("Run\n1", false),
        ("Case\n90", false),
    ] {
        let table = cases.replace('\n', ",cost:desks\n") + ",12\n";
        let run = Desk::with(PLAN)
            .and("cases.csv", table)
            .batch("plan.csv --scenarios cases.csv");
        assert_eq!(
            (run.exit, run.errors.contains("its numbers change nothing")),
            (Some(0), is_doubtful),
            "{cases}"
        );
    }
}

#[test]
fn a_plus_sign_and_a_wider_binary_draw_a_warning_in_their_row() {
    let desk = Desk::with(PLAN).and("pick.lp", "max: x + y; room: x + y <= 9; bin x, y;");
    let desk = desk.and("cases.csv", "case,upper:x,rhs:room\nnone,0,\nwide,3,\nmore,,+1\n");
    let run = desk.batch("pick.lp --scenarios cases.csv --json");
    assert_eq!(outcomes(&run), json!([["none", 1.0], ["wide", 4.0], ["more", 1.0]]));
    let warnings: Vec<_> = lines(&run).iter().map(|line| line["warnings"].to_string()).collect();
    assert_eq!(warnings[0], "null");
    assert!(warnings[1].contains("x is 0 or 1 in the model") && warnings[2].contains("not as an increase"));
}

#[test]
fn reduced_costs_are_computed_when_they_are_shown() {
    let desk = Desk::with("max: 3x + y; room: x + y <= 9;").and("cases.csv", "case,cost:y\nsame,\ndearer,2.5\n");
    let run = desk.batch("plan.csv --scenarios cases.csv --show reduced_cost:y --json");
    assert_eq!(
        lines(&run)
            .iter()
            .map(|line| line["reduced_cost:y"].clone())
            .collect::<Value>(),
        json!([-2.0, -0.5])
    );
}
