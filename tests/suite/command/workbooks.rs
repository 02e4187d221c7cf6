//! Solver workbooks on the command line.

use super::Desk;

fn bakery() -> Desk {
    Desk::with(include_bytes!("../../../examples/bakery.xlsx"))
}

#[test]
fn a_saved_model_is_reported_by_label_and_cell() {
    let answer = bakery().solve("--json").json();
    assert_eq!(
        (answer["objective"].as_f64(), answer["objective_cell"].as_str()),
        (Some(930.0), Some("Plan!E5"))
    );
    let (variable, constraint) = (&answer["variables"][1], &answer["constraints"][0]);
    let texts = [
        &variable["name"],
        &variable["cell"],
        &constraint["name"],
        &constraint["cell"],
    ];
    assert_eq!(texts, ["Batches Buns", "Plan!C4", "Flour Used", "Plan!E8"]);
    assert!(bakery().solve("").output.contains("Batches Buns   C4"));
}

#[test]
fn arguments_state_a_model_of_cells_or_of_ranges() {
    for (arguments, objective) in [
        (
            "--max E5 --changing B4 --changing D4 --constraint E8:E9<=G8:G9 --constraint B4=int",
            900.0,
        ),
        ("--value-of E5=-45 --changing B4:D4 --allow-negative", -45.0),
        ("--min B5:D5 --coefficients B8:D9 --relations >= --rhs G8:G9", 900.0),
    ] {
        let found = bakery().solve(&format!("--json {arguments}")).json()["objective"]
            .as_f64()
            .unwrap();
        assert!((found - objective).abs() < 1e-9, "{arguments}: {found}");
    }
    for misuse in [
        "--max E5",
        "--max E5 --min E5 --changing B4",
        "--changing B4 --range A1:C3",
        "--answer-sheet",
    ] {
        assert_eq!(bakery().solve(misuse).exit, Some(2), "{misuse}");
    }
}

#[test]
fn a_workbook_is_written_only_when_asked_and_with_an_answer() {
    let (desk, before) = (bakery(), bakery().read("plan.csv"));
    let infeasible = desk.solve("--changing B4 --constraint E8<=-1 --save-as copy.xlsx");
    assert!(infeasible.exit == Some(3) && infeasible.errors.contains("no workbook was written"));
    let misnamed = desk.solve("--save-as copy.ods");
    assert!(misnamed.exit == Some(1) && misnamed.output.is_empty());
    assert_eq!(desk.file_count(), 1);

    assert_eq!(
        desk.solve("--save-as copy.xlsx --answer-sheet --sensitivity-sheet")
            .exit,
        Some(0)
    );
    assert_eq!((desk.file_count(), desk.read("plan.csv")), (2, before));
    assert_eq!(desk.solve("--in-place").exit, Some(0));
    assert_eq!(
        desk.solve("--json --max H1 --changing H1 --constraint H1<=E5+C4")
            .json()["objective"],
        950.0
    );
}

#[test]
fn a_copy_and_a_report_cannot_share_a_name() {
    let desk = bakery();
    let run = desk.solve("--save-as out.xlsx -o ./out.xlsx");
    assert!(
        run.errors.contains("the copy would replace the report"),
        "{}",
        run.errors
    );
    assert_eq!((run.exit, desk.file_count()), (Some(1), 1));
}
