//! `sheetlp convert`.

use std::process::Command;

use super::{Desk, PLAN, Run};

impl Desk {
    fn run(&self, arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sheetlp"));
        command
            .current_dir(self.0.path())
            .args(arguments.split_whitespace())
            .output()
            .unwrap()
            .into()
    }
}

#[test]
fn a_model_passes_through_every_format_and_keeps_its_optimum() {
    let desk = Desk::with(PLAN);
    let mut last = "plan.csv";
    for target in ["a.lp", "b.mps.gz", "c.lp --to lp_solve", "d.xlsx", "e.mlp", "f.csv"] {
        let run = desk.run(&format!("convert {last} {target}"));
        assert_eq!((run.exit, &*run.output), (Some(0), ""), "{}", run.errors);
        last = target.split(' ').next().unwrap();
        assert_eq!(
            desk.run(&format!("solve {last} --json")).json()["objective"],
            430.0,
            "{target}"
        );
    }
    assert!(desk.read("a.lp").starts_with(b"Maximize\n") && desk.read("c.lp").starts_with(b"max:"));
    assert!(desk.read("b.mps.gz").starts_with(&[0x1F, 0x8B]));
}

#[test]
fn what_was_restated_is_a_warning() {
    let run = Desk::with(PLAN).run("convert plan.csv plan.ilp");
    assert_eq!(
        run.errors,
        "warning: plan.ilp: bounds are written as constraints: 1 variable, starting with \"chairs\".\n"
    );
}

#[test]
fn a_refused_conversion_writes_nothing() {
    let model = "max: x; c: x <= 4; sec x;";
    let desk = Desk::with(model);
    for (arguments, exit, part) in [
        (
            "convert plan.csv out.xlsx",
            1,
            "out.xlsx: a table cannot hold the semi-continuous variable \"x\"",
        ),
        ("convert plan.csv ./plan.csv --to mps", 1, "came from this file"),
        ("convert missing.lp out.mps", 1, "missing.lp does not exist"),
        ("convert plan.csv out.pdf", 2, ".mps, .lp"),
        ("convert plan.csv out.lp --to lindo", 2, "mps, cplex"),
    ] {
        let run = desk.run(arguments);
        assert!(
            run.exit == Some(exit) && run.errors.contains(part),
            "{arguments}: {}",
            run.errors
        );
    }
    assert_eq!((desk.file_count(), desk.read("plan.csv")), (1, model.into()));
}
