use unicode_width::UnicodeWidthStr;

use super::*;
use crate::report::summary;

/// The words of the first line that starts with this one.
fn words<'a>(text: &'a str, first: &str) -> Vec<&'a str> {
    let mut lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    lines.find(|words| words.first() == Some(&first)).unwrap_or_default()
}

/// The text as one line, since a paragraph may break anywhere.
fn unwrapped(case: &Case) -> String {
    case.text(Format::Text).replace('\n', " ")
}

#[test]
fn a_small_model_is_shown_whole_and_aligned() {
    let case = Case::workshop();
    assert_eq!(summary(&case.report_data()), include_str!("workshop.txt"));
    assert_eq!(case.text(Format::Text), include_str!("workshop.txt"));
}

#[test]
fn each_status_is_said_and_only_a_point_has_tables() {
    for status in STATUSES {
        let text = Case::ending(status).text(Format::Text);
        assert!(words(&text, "Status")[1].starts_with(&format!("{status:?}")), "{text}");
        assert_eq!(
            text.contains("Variables"),
            matches!(status, Status::Optimal | Status::Feasible),
            "{text}"
        );
        assert_eq!(text.contains("Shadow price"), status == Status::Optimal, "{text}");
    }
    assert!(unwrapped(&Case::ending(Status::Unbounded)).contains("\"stools\" can move without limit"));
}

#[test]
fn alternate_optima_are_certain_only_without_degeneracy() {
    let mut case = Case::workshop();
    let analysis = case.analysis.as_mut().unwrap();
    analysis.alternate_variables[2] = true;
    analysis.alternate_constraints[0] = true;
    let text = unwrapped(&case);
    assert!(
        text.contains("are just as good") && text.contains("\"shelves\" or the slack of \"wood\"."),
        "{text}"
    );
    assert!(!text.contains("degenerate"));
    case.analysis.as_mut().unwrap().degenerate = true;
    let text = unwrapped(&case);
    assert!(
        text.contains("may be just as good") && text.contains("is degenerate"),
        "{text}"
    );
}

#[test]
fn a_large_summary_keeps_the_weightiest_rows_and_says_how_to_see_all() {
    let case = Case::of_size(500);
    let brief = summary(&case.report_data());
    assert!(
        brief.lines().count() < 80 && brief.contains("10 of 500") && brief.contains("-o report.txt"),
        "{brief}"
    );
    assert!(
        brief.contains("x491 ") && brief.contains("r491 ") && !brief.contains("x490 "),
        "{brief}"
    );
    assert!(brief.ends_with("Objective  125250\n"));
    let whole = case.text(Format::Text);
    assert!(whole.contains("x1 ") && whole.contains("r490 ") && !whole.contains("shortened"));
}

#[test]
fn warnings_are_in_the_report_but_not_in_the_summary() {
    let case = Case {
        warnings: vec!["B7 is text".into()],
        ..Case::workshop()
    };
    assert!(case.text(Format::Text).contains("Warning: B7 is text"));
    assert!(!summary(&case.report_data()).contains("B7"));
}

#[test]
fn wide_names_line_up_and_control_characters_do_nothing() {
    let mut case = Case::named(["椅子", "two\nlines", "\u{1b}[2J\u{202E}"]);
    case.model.title = "\u{7}".into();
    let text = case.text(Format::Text);
    assert!(
        text.chars()
            .all(|character| character == '\n' || !character.is_control())
            && !text.contains('\u{202E}')
    );
    let width = |start| {
        text.lines()
            .find(|line| line.trim_start().starts_with(start))
            .unwrap()
            .width()
    };
    assert_eq!(width("椅子"), width("two lines"));
}

#[test]
fn a_very_long_name_moves_no_number_out_of_its_column() {
    let name = "x".repeat(70);
    let text = Case::named(["chairs", &name, "shelves"]).text(Format::Text);
    let rows = format!("  chairs       50         30      1500\n  {name}\n              100         12.5    1250\n");
    assert!(text.contains(&rows), "{text}");
}

#[test]
fn a_constant_is_a_row_of_the_sum() {
    let mut case = Case::workshop();
    case.model.offset = -750.0;
    case.solution.objective = Some(2000.0);
    let text = case.text(Format::Text);
    assert_eq!(
        (words(&text, "Constant")[1], words(&text, "Total")[1]),
        ("-750", "2000")
    );
}

#[test]
fn a_column_of_bounds_is_shown_only_if_some_variable_has_one() {
    let mut case = Case::workshop();
    let shown = |case: &Case| ["Lower bound", "Upper bound"].map(|heading| case.text(Format::Text).contains(heading));
    assert_eq!(shown(&case), [false, false]);
    case.model.variables[0].upper = 70.0;
    assert_eq!(shown(&case), [false, true]);
    case.model.variables[1].lower = -INFINITY;
    assert_eq!(shown(&case), [true, true]);
}

#[test]
fn a_ranged_row_shows_its_nearer_side_first() {
    let mut case = Case::workshop();
    case.model.constraints[2].upper = 130.0;
    assert_eq!(
        words(&case.text(Format::Text), "orders"),
        ["orders", "100", "<=", "130", "30", "not", "binding", "20"]
    );
}

#[test]
fn rounding_error_is_no_slack_but_a_small_slack_is() {
    let mut case = Case::workshop();
    case.solution.activities[0] = 400.0 - 1e-13;
    assert_eq!(words(&case.text(Format::Text), "wood")[4..], ["0", "binding"]);
    case.solution.activities[0] = 400.0 - 1e-5;
    assert_eq!(words(&case.text(Format::Text), "wood")[4..], ["1e-5", "not", "binding"]);
}

#[test]
fn the_goal_does_not_repeat_a_verb_in_the_objectives_name() {
    let mut case = Case::workshop();
    for (name, goal) in [
        ("MAX", "the objective"),
        ("Maximise net gain", "net gain"),
        ("minutes", "minutes"),
    ] {
        case.model.objective_name = name.into();
        assert!(
            case.text(Format::Text).contains(&format!("Maximize {goal}, with")),
            "{name}"
        );
    }
}
