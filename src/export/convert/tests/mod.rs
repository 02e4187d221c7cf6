mod generate;
mod optimum;
mod peers;
mod round_trips;

use std::path::Path;

use super::{ModelFormat, render, write};
use crate::base::error::ErrorKind;
use crate::formats::{self, Language};
use crate::import::load::load;
use crate::model::{Model, Variable};

const SHOP: &str = "\
Maximize
 profit: 5 tables + 4 chairs - Loan + 10
Subject To
 wood: 6 tables + 4 chairs <= 24
 hours: -1 <= tables - 2.5 chairs <= 6
Bounds
 -2 <= Loan <= 3
Generals
 chairs
End
";

fn parsed(text: &str) -> Model {
    formats::read(Language::CplexLp, text, "shop.lp").unwrap().model
}

fn text(model: Model, format: ModelFormat) -> String {
    String::from_utf8(render(model, format).unwrap().0).unwrap()
}

/// The model as any file is loaded, so that its format must also be recognised.
fn reloaded(model: &Model, format: ModelFormat, folder: &Path) -> Model {
    let (path, bytes) = (folder.join("model"), render(model.clone(), format).unwrap().0);
    std::fs::write(&path, &bytes).unwrap();
    let shown = || String::from_utf8_lossy(if format == ModelFormat::Xlsx { b"" } else { &bytes });
    let parsed = load(&path, &crate::LoadOptions::new()).unwrap_or_else(|error| panic!("{error}\n{}", shown()));
    let is_crossed = model.variables.iter().any(|variable| variable.lower > variable.upper);
    let is_due = |warning: &String| is_crossed && warning.contains("no value fits");
    assert!(parsed.warnings.iter().all(is_due), "{:?}\n{}", parsed.warnings, shown());
    parsed.model
}

#[test]
fn mps_keeps_to_the_fixed_columns() {
    let model = parsed(
        &SHOP
            .replace("Maximize", "Minimize")
            .replace("+ 10", "")
            .replace("2.5", "0.1234567891"),
    );
    assert_eq!(
        text(model, ModelFormat::Mps),
        "\
NAME
ROWS
 N  profit
 L  wood
 L  hours
COLUMNS
    tables    profit    5
    tables    wood      6
    tables    hours     1
    MARKER    'MARKER'                 'INTORG'
    chairs    profit    4
    chairs    wood      4
    chairs    hours     -.1234567891
    MARKER    'MARKER'                 'INTEND'
    Loan      profit    -1
RHS
    RHS       wood      24
    RHS       hours     6
RANGES
    RNG       hours     7
BOUNDS
 PL BND       chairs
 LO BND       Loan      -2
 UP BND       Loan      3
ENDATA
"
    );
}

#[test]
fn the_lp_261_language_gets_constraints_for_bounds_and_initials_for_integers() {
    assert_eq!(
        text(parsed(SHOP), ModelFormat::Lp261),
        "\
MIXED: 99
VAR: 5  LTE: 4  GTE: 1  EQU: 1
FUNCTION: MAX: 5 tables + 4 Ichairs - xLoan + 10 constant + xLoan_neg
wood  6 tables + 4 Ichairs <= 24
hours  tables - 2.5 Ichairs >= -1
hours_max  tables - 2.5 Ichairs <= 6
rLoan_max  xLoan <= 3
constant_fix  constant = 1
rLoan_neg_max  xLoan_neg <= 2
END:
"
    );
}

#[test]
fn a_table_has_rows_for_bounds_and_types() {
    assert_eq!(
        text(parsed(SHOP), ModelFormat::Csv),
        "\
,tables,chairs,Loan,constant,,
Maximise profit,5,4,-1,10,,
wood,6,4,,,<=,24
hours,1,-2.5,,,>=,-1
hours_max,1,-2.5,,,<=,6
Lower,,,-2,1,,
Upper,,,3,1,,
Type,,int,,,,
"
    );
}

#[test]
fn whatever_is_restated_is_noted() {
    let notes = |format| render(parsed(SHOP), format).unwrap().1;
    assert_eq!(notes(ModelFormat::LpSolve), [""; 0]);
    assert_eq!(
        notes(ModelFormat::Lp261),
        [
            "the objective's constant is written as the cost of a variable that is fixed at 1.",
            "two sides are written as two constraints: 1 constraint, starting with \"hours\".",
            "what may be negative is written as the difference of two variables: 1 variable, starting with \"Loan\".",
            "bounds are written as constraints: 3 variables, starting with \"Loan\".",
            "changed 5 names to suit the format, starting with \"chairs\" to \"Ichairs\".",
        ]
    );
}

#[test]
fn a_repaired_name_never_displaces_a_good_one_or_becomes_a_formula() {
    let mut model = parsed(SHOP);
    for (variable, name) in model.variables.iter_mut().zip(["a b", "a_b", "=cmd()"]) {
        variable.name = name.into();
    }
    assert!(text(model.clone(), ModelFormat::CplexLp).contains("profit: 5 a_b_2 + 4 a_b - _cmd()"));
    assert!(text(model, ModelFormat::Csv).starts_with(",a b,a_b,x=cmd(),"));
}

#[test]
fn what_a_format_cannot_hold_is_refused_by_name_and_no_file_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let with = |section: &str| parsed(&SHOP.replace("End", &format!("{section}\nEnd")));
    let mut wide = parsed(SHOP);
    for index in 0..16_384 {
        wide.variables.push(Variable::new(format!("x{index}"), 1.0));
        wide.columns_mut().end_line();
    }
    for (model, format, part) in [
        (
            with("Semis\n tables"),
            ModelFormat::Lp261,
            "semi-continuous variable \"tables\"",
        ),
        (
            with("SOS\n pick: S1:: tables:1"),
            ModelFormat::Csv,
            "special ordered set \"pick\"",
        ),
        (wide, ModelFormat::Xlsx, "16391 columns"),
        (Model::default(), ModelFormat::Mps, "no variables"),
    ] {
        let error = write(model, &path, format).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported && error.to_string().contains(part),
            "{error}"
        );
        assert!(!path.exists());
    }
}

#[test]
fn the_extension_before_any_gz_names_the_format() {
    assert_eq!(ModelFormat::from_path("plans/Q1.MPS.GZ"), Ok(ModelFormat::Mps));
    assert_eq!(ModelFormat::from_path("a.mps.lp"), Ok(ModelFormat::CplexLp));
    assert_eq!("LP261".parse(), Ok(ModelFormat::Lp261));
    assert!(ModelFormat::from_path("a.gz").is_err() && "lindo".parse::<ModelFormat>().is_err());
}
