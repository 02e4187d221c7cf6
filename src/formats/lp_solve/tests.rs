use super::read;
use crate::base::error::ErrorKind;
use crate::formats::testing::{checks, limits, oak};
use crate::model::{Kind, Model, Sense, SetKind};

const INFINITY: f64 = f64::INFINITY;

const MILL: &str = "\
max: 3 oak - 1.5 pine;
saw: 2 oak <= 40;
order: pine >= 5;
blend: oak - 4 pine = 7;
";

checks!("m.lp");

fn with(statements: &str) -> String {
    format!("{MILL}{statements}")
}

#[test]
fn a_model_is_read() {
    let model = model(&edited("pine;", "pine + 2;"));
    assert_eq!(model.sense, Sense::Maximize);
    assert_eq!(limits(&model), [(-INFINITY, 40.0), (5.0, INFINITY), (7.0, 7.0)]);
    assert_eq!(model.objective_at(&[1.0, 100.0]), -145.0);
    assert_eq!(model.activities_at(&[1.0, 100.0]), [2.0, 100.0, -399.0]);
}

#[test]
fn terms_may_stand_on_either_side_and_comments_anywhere() {
    for (old, new) in [
        ("max:", "/* a; b */ MAXIMISE :"),
        ("3 oak - 1.5 pine", "3*oak/* note */- - -15e-1pine// note;\n"),
        ("2 oak <= 40", "3 oak + 2 < oak + 42"),
        ("2 oak <= 40", "40 >= oak + oak"),
        ("oak - 4 pine = 7", "oak = 4 pine + 7;"),
    ] {
        assert_eq!(model(&edited(old, new)), model(MILL), "{new}");
    }
}

#[test]
fn an_objective_without_a_direction_is_maximised_with_a_warning() {
    assert_eq!(warned(&edited("max:", ""), "without max: or min:"), model(MILL));
    assert_eq!(model(&edited("max: 3 oak - 1.5 pine", "min: ")).sense, Sense::Minimize);
}

#[test]
fn terms_side_by_side_are_added_with_a_warning() {
    assert_eq!(warned(&edited("2 oak <= 40", "1 2 oak <= 41"), "no sign"), model(MILL));
    assert_eq!(warned(&edited("2 oak <= 40", "oak oak <= 40"), "no sign"), model(MILL));
}

#[test]
fn a_constraint_may_have_two_sides() {
    for row in ["-3 <= 2 oak <= 40", "41 >= 2 oak + 1 >= -2", "2 oak <= 40; saw: >= -3"] {
        assert_eq!(limits(&model(&edited("2 oak <= 40", row)))[0], (-3.0, 40.0), "{row}");
    }
}

#[test]
fn one_variable_without_a_name_is_a_bound() {
    use Kind::{Continuous, Integer, SemiContinuous, SemiInteger};
    for (statements, expected) in [
        ("oak <= 4;", (0.0, 4.0, Continuous)),
        ("-2 oak >= -8; 3 oak + 1 >= -5;", (-2.0, 4.0, Continuous)),
        ("oak = -3;", (-3.0, -3.0, Continuous)),
        ("-1e30 <= 2 oak <= -4;", (-INFINITY, -2.0, Continuous)),
        ("oak >= -Inf;", (-INFINITY, INFINITY, Continuous)),
        ("free oak, pine;", (-INFINITY, INFINITY, Continuous)),
        ("oak <= 4; INT pine oak;", (0.0, 4.0, Integer)),
        ("bin oak;", (0.0, 1.0, Integer)),
        ("2 <= oak <= 4;\nsec oak;", (2.0, 4.0, SemiContinuous)),
        ("sec oak;\nint oak;", (0.0, INFINITY, SemiInteger)),
        ("sin oak;", (0.0, INFINITY, SemiInteger)),
    ] {
        let model = model(&with(statements));
        assert_eq!((oak(&model), model.constraints.len()), (expected, 3), "{statements}");
    }
    assert_eq!(model(&with("oak + oak <= 4;")).constraints[3].name, "R4");
}

#[test]
fn names_may_hold_marks_or_be_keywords() {
    for name in ["x[1,2]", "a_{}/.&#$%~'@^", "int", "free"] {
        let model = model(&with("oak <= 4;\noak: oak >= 1;").replace("oak", name));
        assert_eq!(
            (&*model.variables[0].name, oak(&model)),
            (name, (0.0, 4.0, Kind::Continuous))
        );
    }
}

#[test]
fn what_is_doubtful_is_reported() {
    assert_eq!(
        oak(&warned(&with("oak <= -2;"), "negative upper")),
        (0.0, -2.0, Kind::Continuous)
    );
    assert_eq!(
        oak(&warned(&with("oak <= 2; oak <= 3;"), "tighter")),
        (0.0, 2.0, Kind::Continuous)
    );
    assert_eq!(
        oak(&warned(&with("oak <= 5; bin oak;"), "loses its bounds")),
        (0.0, 1.0, Kind::Integer)
    );
    assert_eq!(
        warned(&with("Oak <= 4;"), "\"Oak\" has a bound, but").variables.len(),
        3
    );
    assert_eq!(
        warned(&with("Oak <= 4; late: Oak + oak/2 >= 1;"), "\"oak/2\" is the name")
            .variables
            .len(),
        4
    );
    assert_eq!(warned(&with("int oka;"), "m.lp:5:5: \"oka\""), model(MILL));
}

#[test]
fn sets_are_read() {
    let sets = model(&with(
        "sos2\nmix: oak:2,pine:1;\noak:5 <= 2;\nsos\nSOS1: pine oak <= 1:10;\nint oak;",
    ))
    .sets;
    let sets: Vec<_> = sets
        .iter()
        .map(|set| (&*set.name, set.kind, &set.members[..]))
        .collect();
    assert_eq!(
        sets,
        [
            ("mix", SetKind::Two, &[(1, 1.0), (0, 2.0)][..]),
            ("SOS2", SetKind::Two, &[(0, 5.0)]),
            ("SOS1", SetKind::One, &[(1, 1.0), (0, 2.0)])
        ]
    );
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (old, new, line, part) in [
        ("max: 3 oak - 1.5 pine;\n", "", 1, "is the objective"),
        ("pine;", "pine", 2, "semicolon"),
        ("40;", "40", 3, "semicolon"),
        ("40;\norder:", "40\n", 3, "semicolon is missing"),
        ("7;", "7", 4, "semicolon"),
        ("<= 40", "", 2, "relation"),
        ("<= 40", "<=", 2, "a number or a variable"),
        ("<= 40", ">= 1e30", 2, "infinite"),
        ("<= 40", "+ inf <= +inf", 2, "infinite"),
        ("saw: 2", "0", 2, "coefficient 0"),
        ("order: pine >=", "saw: <=", 3, "open side"),
        ("order", "/* order", 3, "never closed"),
        ("7;", "7; sos\ns: oak, pine;", 5, "for the type"),
        ("7;", "7; sos1\ns: oak, pine <= 2;", 5, "another type"),
    ] {
        assert_refused(&edited(old, new), ErrorKind::Input, line, part);
    }
}

#[test]
fn what_cannot_be_solved_is_refused_and_never_dropped() {
    for (old, new, line, part) in [
        ("3 oak", "3 oak^2", 1, "quadratic"),
        ("2 oak", "2 oak * pine", 2, "quadratic"),
        ("2 oak", "pine = 1 -> 2 oak", 2, "indicator"),
        ("7;", "7; sos\ns: oak, pine <= 3;", 5, "type 3"),
    ] {
        assert_refused(&edited(old, new), ErrorKind::Unsupported, line, part);
    }
}

#[test]
fn any_cut_or_stray_character_gives_a_model_or_a_placed_error() {
    let text = with("1 <= oak <= 2; saw: >= 1;\nint pine;\nsos\ns: oak:1, pine <= 2:1;");
    for (cut, _) in text.char_indices() {
        let (before, after) = text.split_at(cut);
        let insertions =
            ["é", "≤", "[", ":", ";", "/*", "-", "9e", "+inf"].map(|stray| format!("{before}{stray}{after}"));
        for damaged in insertions.iter().map(String::as_str).chain([before, after]) {
            match read(damaged, "m.lp") {
                Ok(loaded) => assert_eq!(loaded.model.columns.line_count(), loaded.model.variables.len()),
                Err(error) => assert!(error.to_string().starts_with("m.lp:"), "{error}"),
            }
        }
    }
}
