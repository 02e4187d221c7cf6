use super::read;
use crate::base::error::ErrorKind;
use crate::formats::testing::{checks, limits, oak};
use crate::model::{Kind, Model, Sense, SetKind};

const INFINITY: f64 = f64::INFINITY;

const MILL: &str = "\
Maximize
 profit: 3 oak - 1.5 pine
Subject To
 saw: 2 oak <= 40
 order: pine >= 5
 blend: oak - 4 pine = 7
End
";

checks!("m.lp");

fn with_section(section: &str) -> String {
    edited("End", &format!("{section}\nEnd"))
}

#[test]
fn a_model_is_read() {
    let model = model(&format!("\\Problem name: saw mill\n{MILL}"));
    assert_eq!(
        (&*model.title, &*model.objective_name, model.sense),
        ("saw mill", "profit", Sense::Maximize)
    );
    assert_eq!(limits(&model), [(-INFINITY, 40.0), (5.0, INFINITY), (7.0, 7.0)]);
    assert_eq!(model.objective_at(&[1.0, 100.0]), -147.0);
    assert_eq!(model.activities_at(&[1.0, 100.0]), [2.0, 100.0, -399.0]);
}

#[test]
fn spellings_spacing_and_comments_are_free() {
    for (old, new) in [
        ("Maximize\n", "\\ note\nMAX "),
        ("Subject To\n", "s.t. "),
        ("Subject To", "such  that: \\ note"),
        ("3 oak - 1.5 pine", "+3oak- 15e-1\n pine"),
        ("3 oak - 1.5 pine", "oak + -1.5 * pine + 2 oak"),
        ("saw: 2 oak <= 40\n", "saw :\n2 oak\n<\n+4E1 "),
        (">= 5", "=>5"),
        (" blend", "Lazy Constraints\n blend"),
        ("End\n", "Bounds\nGenerals\nend"),
    ] {
        assert_eq!(model(&edited(old, new)), model(MILL), "{new}");
    }
}

#[test]
fn an_objective_may_be_empty_or_hold_a_constant() {
    assert_eq!(model(&edited("1.5 pine", "1.5 pine + 9 - 2")).offset, 7.0);
    for objective in ["", "profit:", "profit: 0"] {
        assert_eq!(
            model(&edited("profit: 3 oak - 1.5 pine", objective)).objective_at(&[1.0, 1.0]),
            0.0
        );
    }
}

#[test]
fn a_constraint_may_have_two_sides_or_no_variable() {
    for (row, expected) in [
        ("-3 <= 2 oak <= 40", (-3.0, 40.0)),
        ("0 >= -2 oak >= -inf", (-INFINITY, 0.0)),
        ("0 >= -5", (-5.0, INFINITY)),
        ("<= 1e30", (-INFINITY, INFINITY)),
    ] {
        assert_eq!(limits(&model(&edited("2 oak <= 40", row)))[0], expected, "{row}");
    }
}

#[test]
fn names_may_hold_brackets_or_be_headings() {
    for name in ["x[St-Louis,2]", "_x(1).a", "é", "e1", "bin", "end", "max"] {
        let text = with_section("Bounds\n oak <= 4\nGenerals\n oak").replace("oak", name);
        let model = model(&text);
        assert_eq!(
            (&*model.variables[0].name, oak(&model)),
            (name, (0.0, 4.0, Kind::Integer))
        );
    }
    for name in ["1", "a-2.b", "bounds", "st"] {
        assert_eq!(model(&edited("order", name)).constraints[1].name, name);
    }
}

#[test]
fn constraints_without_names_are_numbered_and_twins_are_kept() {
    let names = |model: Model| model.constraints.into_iter().map(|row| row.name).collect::<Vec<_>>();
    assert_eq!(
        names(model(&edited("saw:", "").replace("blend:", "").replace("order", "c1"))),
        ["c1_", "c1", "c3"]
    );
    assert_eq!(
        names(warned(&edited("order", "saw"), "m.lp:5:2: \"saw\" names more")),
        ["saw", "saw", "blend"]
    );
}

#[test]
fn bounds_and_kinds_are_applied() {
    use Kind::{Continuous, Integer, SemiContinuous, SemiInteger};
    for (section, expected) in [
        ("Bounds\n oak <= 4", (0.0, 4.0, Continuous)),
        ("Bounds\n 4 >= oak\n -2 <= oak", (-2.0, 4.0, Continuous)),
        ("Bounds\n oak <= -2\n oak >= -Infinity", (-INFINITY, -2.0, Continuous)),
        ("Bounds\n -inf <= oak <= +1e30", (-INFINITY, INFINITY, Continuous)),
        ("Bounds\n oak Free", (-INFINITY, INFINITY, Continuous)),
        ("Bounds\n oak = 3", (3.0, 3.0, Continuous)),
        ("General\n oak pine", (0.0, INFINITY, Integer)),
        ("Binaries oak", (0.0, 1.0, Integer)),
        ("Bin\n oak\nBounds\n oak = 0", (0.0, 0.0, Integer)),
        (
            "Bounds\n 2 <= oak <= 4\nSemi-Continuous\n oak",
            (2.0, 4.0, SemiContinuous),
        ),
        ("Semis\n oak\nGenerals\n oak", (0.0, INFINITY, SemiInteger)),
    ] {
        assert_eq!(oak(&model(&with_section(section))), expected, "{section}");
    }
}

#[test]
fn what_is_doubtful_is_reported() {
    assert_eq!(
        oak(&warned(&with_section("Bounds\n oak <= -2"), "negative upper")),
        (0.0, -2.0, Kind::Continuous)
    );
    assert_eq!(
        oak(&warned(&with_section("Bounds\n oak <= 5\nBin\n oak"), "wider")),
        (0.0, 5.0, Kind::Integer)
    );
    assert_eq!(
        warned(&with_section("Bounds\n Oak <= 4"), "\"Oak\" has a bound, but")
            .variables
            .len(),
        3
    );
    assert_eq!(
        warned(&edited("2 oak", "oak/2"), "m.lp:4:7: \"oak/2\" is the name")
            .variables
            .len(),
        3
    );
    assert_eq!(warned(&with_section("Generals\n oka"), "\"oka\"").variables.len(), 3);
    assert_eq!(warned(&format!("{MILL}Bounds\n oak <= 1"), "after End"), model(MILL));
}

#[test]
fn sets_are_read() {
    let sets = model(&with_section(
        "SOS\n mix: S2:: oak:2 pine:-1\n s1 :: oak : 1\n S1: S1:: pine:1",
    ))
    .sets;
    let sets: Vec<_> = sets
        .iter()
        .map(|set| (&*set.name, set.kind, &set.members[..]))
        .collect();
    assert_eq!(
        sets,
        [
            ("mix", SetKind::Two, &[(1, -1.0), (0, 2.0)][..]),
            ("SOS2", SetKind::One, &[(0, 1.0)]),
            ("S1", SetKind::One, &[(1, 1.0)])
        ]
    );
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (old, new, line, part) in [
        ("Maximize", "Maximal", 1, "Minimize or Maximize"),
        ("Subject To\n", "", 3, "Subject To"),
        ("3 oak", "1e999 oak", 2, "too large"),
        ("3 oak", "3 (oak + pine)", 2, "Multiply"),
        ("3 oak", "oak * 3", 2, "before its variable"),
        ("2 oak", "2 oak + 1", 4, "constant on the left"),
        ("2 oak", "2 oak pine", 4, "+, - or a relation"),
        ("2 oak", "1 >= 2 oak", 4, "both"),
        ("<= 40", "<= pine", 4, "variables go on the left"),
        ("<= 40", "<= 40 pine", 4, "one number"),
        ("<= 40", "<= 40 + 2", 4, "one number"),
        ("<= 40", "<= 4,5", 4, "decimal point"),
        ("<= 40", ">= 1e30", 4, "infinite"),
        ("End", "Bounds\n 2 oak <= 1", 8, "on its own"),
        ("End", "Bounds\n oak + pine <= 1", 8, "holds bounds"),
        ("End", "SOS\n mix: oak:1", 8, "S1::"),
        ("End", "SOS\n S1:: oak:1 oak:2", 8, "twice"),
        ("End\n", "", 6, "without End"),
    ] {
        assert_refused(&edited(old, new), ErrorKind::Input, line, part);
    }
}

#[test]
fn what_cannot_be_solved_is_refused_and_never_dropped() {
    for (old, new, line, part) in [
        ("1.5 pine", "1.5 pine + [ oak * pine ] / 2", 2, "quadratic"),
        ("1.5 pine", "1.5 pine^2", 2, "quadratic"),
        ("2 oak", "2 oak * pine", 4, "quadratic"),
        ("2 oak", "2 oak²", 4, "quadratic"),
        ("2 oak", "[oak^2]", 4, "quadratic"),
        ("2 oak", "pine = 1 -> 2 oak", 4, "indicator"),
        ("2 oak", "pine = 1\n <-> 2 oak", 5, "indicator"),
        ("Maximize", "Maximize multi-objectives", 1, "several objectives"),
        ("End", "Minimize\n oak\nEnd", 7, "second objective"),
        (
            "End",
            "General Constraints\n g: oak = MAX ( pine , 1 )\nEnd",
            7,
            "general constraint",
        ),
        ("End", "SOS\n S3:: oak:1\nEnd", 8, "type 3"),
    ] {
        assert_refused(&edited(old, new), ErrorKind::Unsupported, line, part);
    }
}

#[test]
fn any_cut_or_stray_character_gives_a_model_or_a_placed_error() {
    let text = with_section("Bounds\n 1 <= oak <= 2\nBin\n pine\nSOS\n s: S1:: oak:1");
    for (cut, _) in text.char_indices() {
        let (before, after) = text.split_at(cut);
        let insertions =
            ["é", "≤", "[", ":", "\\", "\n", "-", "9e", "\nend\n"].map(|stray| format!("{before}{stray}{after}"));
        for damaged in insertions.iter().map(String::as_str).chain([before, after]) {
            match read(damaged, "m.lp") {
                Ok(loaded) => assert_eq!(loaded.model.columns.line_count(), loaded.model.variables.len()),
                Err(error) => assert!(error.to_string().starts_with("m.lp:"), "{error}"),
            }
        }
    }
}
