use calamine::Data;
use serde_json::json;

use super::json::parsed;
use super::workbooks::{holds, sheets, text};
use super::*;
use crate::model::{Kind, OrderedSet, SetKind};

/// The workshop with whole chairs, had its search ended so.
fn searched(status: Status, bound: Option<f64>) -> Case {
    let mut case = Case::ending(status);
    case.model.variables[0].kind = Kind::Integer;
    (case.solution.bound, case.solution.nodes) = (bound, 17);
    if let Some(analysis) = &mut case.analysis {
        analysis.cost_ranges[0] = range(-INFINITY, None, INFINITY, None);
    }
    case
}

#[track_caller]
fn assert_has(case: &Case, format: Format, part: &str) {
    let report = String::from_utf8_lossy(&case.bytes(format)).into_owned();
    assert!(report.contains(part), "{report}");
}

#[test]
fn every_output_has_the_bound_the_gap_and_the_nodes() {
    let case = searched(Status::Feasible, Some(2805.0));
    assert_has(
        &case,
        Format::Text,
        "Objective  2750\nBound      2805\nGap        2%\nNodes      17\n",
    );
    assert_has(&case, Format::Text, "2% better");
    let answer = parsed(&case);
    assert_eq!(
        json!([answer["bound"], answer["gap"], answer["nodes"]]),
        json!([2805.0, 0.02, 17])
    );
    let rows = sheets(case.bytes(Format::Xlsx)).remove(0).1;
    for (record, label, number) in [
        ("bound,,2805,", "Bound", 2805.0),
        ("gap,,0.02,", "Gap, %", 2.0),
        ("nodes,,17,", "Nodes", 17.0),
    ] {
        assert_has(&case, Format::Csv, record);
        assert_has(&case, Format::Wks, label);
        assert!(holds(&rows, &[text(label), Data::Float(number)]), "{label}");
    }
}

#[test]
fn a_gap_needs_both_a_point_and_a_bound() {
    assert_has(
        &searched(Status::Stopped, Some(2805.0)),
        Format::Text,
        "found.\nBound      2805\nNodes      17\n",
    );
    assert_has(
        &searched(Status::Feasible, None),
        Format::Text,
        "Objective  2750\nNodes      17\n",
    );
    assert!(parsed(&searched(Status::Stopped, Some(2805.0)))["gap"].is_null());
}

#[test]
fn a_wide_gap_is_not_passed_off_as_a_proof() {
    assert_has(
        &searched(Status::Optimal, Some(2750.0)),
        Format::Text,
        "Optimal: no better solution exists.",
    );
    assert_has(
        &searched(Status::Optimal, Some(2751.0)),
        Format::Text,
        "Optimal within the gap allowed",
    );
}

#[test]
fn every_output_says_that_the_analysis_has_the_integers_fixed() {
    let case = searched(Status::Optimal, Some(2750.0));
    for format in [Format::Text, Format::Csv, Format::Wks] {
        assert_has(
            &case,
            format,
            "Prices and ranges are those of the linear model with the integers",
        );
    }
    assert_eq!(parsed(&case)["integers_fixed"], true);
    let rows = sheets(case.bytes(Format::Xlsx)).remove(1).1;
    assert!(holds(&rows, &[text("Shadow prices, with the integers fixed")]));
    assert!(holds(
        &rows,
        &[
            text("chairs"),
            Data::Float(0.0),
            Data::Float(30.0),
            Data::Empty,
            Data::Empty
        ]
    ));
    assert!(!Case { analysis: None, ..case }.text(Format::Text).contains("fixed"));
}

#[test]
fn each_variable_has_its_type_and_says_whether_it_is_fixed() {
    let listed = |case: &Case, key: &str| json!([0, 1, 2].map(|column| parsed(case)["variables"][column][key].take()));
    let mut case = searched(Status::Optimal, Some(2750.0));
    assert_eq!(listed(&case, "fixed"), json!([true, false, false]));
    assert_has(&case, Format::Csv, ",integer\r\n");
    case.model.sets.push(OrderedSet {
        name: "s".into(),
        kind: SetKind::One,
        members: vec![(1, 1.0), (2, 2.0)],
    });
    assert_eq!(listed(&case, "fixed"), json!([true, false, true]));
    case.model.variables[0].upper = 1.0;
    case.model.variables[1].kind = Kind::SemiContinuous;
    assert_eq!(
        listed(&case, "type"),
        json!(["binary", "semi-continuous", "continuous"])
    );
    case.model.variables[1].kind = Kind::SemiInteger;
    assert_has(&case, Format::Text, "nothing free to move");
}
