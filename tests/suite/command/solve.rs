//! The options, outputs and exit statuses of `sheetlp solve`.

use std::fs;

use super::{Desk, PLAN, Run};
use crate::random::close;

#[test]
fn the_answer_goes_to_standard_output_and_no_file_is_written() {
    let desk = Desk::with(PLAN);
    let run = desk.solve("--gap 0 --threads 4 --time-limit 1e300");
    assert_eq!((run.exit, run.errors.as_str(), desk.file_count()), (Some(0), "", 1));
    assert!(
        run.output.contains("430") && run.output.contains("desks"),
        "{}",
        run.output
    );
}

#[test]
fn no_analysis_keeps_the_values_and_drops_the_prices() {
    let desk = Desk::with(PLAN);
    let (full, plain) = (desk.solve("--json").json(), desk.solve("--json --no-analysis").json());
    assert_eq!(full["constraints"][0]["shadow_price"], 4.0);
    assert_eq!([&plain["objective"], &plain["variables"][0]["value"]], [430.0, 35.0]);
    assert_eq!(plain["constraints"][0].get("shadow_price"), None);
}

#[test]
fn the_exit_status_tells_infeasible_from_unbounded() {
    for (model, exit, status) in [
        (PLAN.replace("100", "-1"), 3, "infeasible"),
        (PLAN.replace("<=", ">="), 4, "unbounded"),
    ] {
        let run = Desk::with(model).solve("--json");
        assert_eq!((run.exit, run.json()["status"].as_str()), (Some(exit), Some(status)));
    }
}

#[test]
fn bad_input_exits_with_1_and_names_the_file_and_the_cell() {
    let run = Desk::with(PLAN.replace("100", "lots")).solve("--json");
    assert_eq!((run.exit, run.output.as_str()), (Some(1), ""));
    assert!(
        run.errors.starts_with("error: plan.csv") && run.errors.contains("E3"),
        "{}",
        run.errors
    );
}

#[test]
fn a_senseless_option_exits_with_2_and_is_named() {
    let desk = Desk::with(PLAN);
    for arguments in [
        "--gap -1",
        "--gap NaN",
        "--time-limit soon",
        "--threads 0",
        "--output out.pdf",
        "--fast",
    ] {
        let run = desk.solve(arguments);
        assert_eq!((run.exit, run.output.as_str()), (Some(2), ""), "{arguments}");
        assert!(
            run.errors.contains(arguments.split(' ').next().unwrap()),
            "{}",
            run.errors
        );
    }
}

#[test]
fn a_range_chooses_among_tables() {
    let desk = Desk::with(format!("{PLAN}\n{}", PLAN.replace("100", "50")));
    assert_eq!(desk.solve("--json --range A1:E4").json()["objective"], 430.0);
    assert_eq!(desk.solve("--json --range A6:E9").json()["objective"], 230.0);
}

#[test]
fn each_report_is_written_in_the_format_of_its_extension() {
    let desk = Desk::with(PLAN);
    let run = desk.solve("--json -o a.json -o b.xlsx -o C.WKS");
    assert_eq!((run.exit, desk.file_count()), (Some(0), 4));
    assert_eq!(desk.read("a.json"), run.output.as_bytes());
    assert!(desk.read("b.xlsx").starts_with(b"PK") && desk.read("C.WKS").starts_with(&[0, 0, 2, 0, 4, 4]));
}

#[test]
fn a_bad_report_path_is_refused_before_the_solve() {
    let desk = Desk::with(PLAN);
    for path in ["./plan.csv", "missing/report.csv"] {
        let run = desk.solve(&format!("-o good.csv -o {path}"));
        assert_eq!((run.exit, run.output.as_str(), desk.file_count()), (Some(1), "", 1));
        assert!(run.errors.starts_with(&format!("error: {path}: ")), "{}", run.errors);
    }
    assert_eq!(desk.read("plan.csv"), PLAN.as_bytes());
}

#[test]
fn a_report_that_fails_loses_neither_the_answer_nor_the_other_reports() {
    let desk = Desk::with(PLAN);
    let locked = fs::File::create(desk.0.path().join("locked.csv")).unwrap();
    let mut permissions = locked.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    locked.set_permissions(permissions).unwrap();
    let run = desk.solve("--json -o locked.csv -o good.json");
    assert_eq!((run.exit, desk.read("good.json")), (Some(1), run.output.into_bytes()));
    assert!(run.errors.starts_with("error: locked.csv: "), "{}", run.errors);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let desk = Desk::with(PLAN);
    let run = Run::from(desk.command("").stdout(writer).output().unwrap());
    assert_eq!((run.exit, run.errors.as_str()), (Some(0), ""));
}

#[test]
fn the_example_has_one_answer_as_a_workbook_and_as_csv() {
    let workbook = Desk::with(include_bytes!("../../../examples/workshop.xlsx")).solve("--json");
    let csv = Desk::with(include_bytes!("../../../examples/workshop.csv")).solve("--json");
    assert_eq!((workbook.exit, workbook.errors.as_str()), (Some(0), ""));
    assert!(
        close(workbook.json()["objective"].as_f64().unwrap(), 15_240.0),
        "{}",
        workbook.output
    );
    assert_eq!(workbook.json()["variables"], csv.json()["variables"]);
}

#[test]
fn a_sheet_that_is_not_there_is_named() {
    let run = Desk::with(include_bytes!("../../../examples/workshop.xlsx")).solve("--sheet Autumn");
    assert_eq!((run.exit, run.output.as_str()), (Some(1), ""));
    assert!(run.errors.contains("Autumn"), "{}", run.errors);
}

#[test]
#[cfg(target_os = "linux")]
fn a_model_that_does_not_fit_in_the_memory_limit_is_refused_and_a_small_one_is_solved() {
    let rows: String = (0..200_000).map(|row| format!("r{row},1,2,<=,9\n")).collect();
    let run = Desk::with(format!("{PLAN}{rows}")).solve("--memory-limit 10");
    assert_eq!(run.exit, Some(1));
    let message = "error: plan.csv: there is not enough memory to read it within the limit of 10 MB.";
    assert!(run.errors.starts_with(message), "{}", run.errors);
    assert_eq!(Desk::with(PLAN).solve("--memory-limit 10").exit, Some(0));
}
