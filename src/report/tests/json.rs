use serde_json::{Value, json};

use super::*;

pub(super) fn parsed(case: &Case) -> Value {
    serde_json::from_slice(&case.bytes(Format::Json)).unwrap()
}

#[test]
fn an_analysed_answer_has_every_field() {
    let mut answer = parsed(&Case::workshop());
    assert_eq!(
        answer["variables"].take()[0],
        json!({"name": "chairs", "value": 50.0, "cost": 30.0, "amount": 1500.0, "reduced_cost": 0.0, "alternate": false,
               "cost_lower": 12.5, "cost_upper": null, "entering_lower": "-wood", "entering_upper": null})
    );
    assert_eq!(
        answer["constraints"].take()[2],
        json!({"name": "orders", "activity": 100.0, "slack": 80.0, "rhs": 20.0, "shadow_price": 0.0, "alternate": false,
               "rhs_lower": null, "rhs_upper": 100.0, "exiting_lower": null, "exiting_upper": "+orders"})
    );
    assert_eq!(
        answer,
        json!({"status": "optimal", "objective": 2750.0, "sense": "maximize", "title": "Workshop",
               "objective_name": "profit", "objective_constant": 0.0, "unbounded_variable": null,
               "alternate_optima": false, "degenerate": false, "iterations": 2,
               "bound": 2750.0, "gap": 0.0, "nodes": 0, "integers_fixed": false, "warnings": [],
               "variables": null, "constraints": null})
    );
}

#[test]
fn without_analysis_an_entry_is_a_short_line() {
    let text = Case {
        analysis: None,
        ..Case::workshop()
    }
    .text(Format::Json);
    assert!(
        text.contains("\n  {\"name\": \"stools\", \"value\": 100.0},\n"),
        "{text}"
    );
    assert!(
        text.contains("\n  {\"name\": \"wood\", \"activity\": 400.0, \"slack\": 0.0},\n"),
        "{text}"
    );
}

#[test]
fn each_status_has_its_word_and_only_a_point_has_numbers() {
    for (status, word) in STATUSES
        .into_iter()
        .zip(["optimal", "infeasible", "unbounded", "feasible", "stopped"])
    {
        let answer = parsed(&Case::ending(status));
        let has_point = matches!(status, Status::Optimal | Status::Feasible);
        assert_eq!(answer["status"], word);
        assert_eq!(answer["objective"].is_number(), has_point);
        assert_eq!(
            answer["variables"].as_array().unwrap().len(),
            if has_point { 3 } else { 0 }
        );
        assert_eq!(
            answer["unbounded_variable"].as_str(),
            (status == Status::Unbounded).then_some("stools")
        );
    }
}

#[test]
fn names_and_warnings_come_back_exactly() {
    let names = ["\"a\\b\"\n", "=cmd()\u{1b}", "椅子"];
    let answer = parsed(&Case {
        warnings: vec!["one\n".into(), "two".into()],
        ..Case::named(names)
    });
    assert_eq!(
        [0, 1, 2].map(|column| answer["variables"][column]["name"].as_str().unwrap()),
        names
    );
    assert_eq!(answer["warnings"], json!(["one\n", "two"]));
}

#[test]
fn nothing_of_a_negative_cost_is_not_a_negative_zero() {
    let mut case = Case::workshop();
    case.model.variables[2].cost = -4.0;
    assert!(!case.text(Format::Json).contains("-0.0"));
}
