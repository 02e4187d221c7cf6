//! Numbers that are infinite, and formulas that would take too much. Files that are slow to make are in tests/limits.

use super::books::{solver_names, xlsx};
use super::*;

/// A Solver model that maximizes a formula in B1 by changing A1.
pub(super) fn maximizing(formula: &str, more: &str) -> Vec<u8> {
    xlsx(&format!(
        "[Plan]\n0|={formula}\n{more}{}",
        solver_names("adj=Plan!$A$1; opt=Plan!$B$1")
    ))
}

#[test]
fn an_infinite_coefficient_is_refused_by_its_place_in_every_language() {
    for (text, place) in [
        ("ROWS\n N a\n L b\nCOLUMNS\n x a 1\n x b #\nENDATA", "plan:6: "),
        ("max\n x\nst\n c: # x <= 1\nend", "plan:4:"),
        ("max: x;\nc: # x <= 1;", "plan:2:"),
        ("VAR: 1 LTE: 1 GTE: 0 EQU: 0\nFUNCTION: MAX: x\nc # x <= 1", "plan:3:"),
        (",x\nMAX,1\nc,#,<=,1", "plan, B3: "),
        (",x\nMAX,#\nc,1,<=,1", "plan, B2: "),
    ] {
        for number in ["1e30", "-1e300", "1e999"] {
            assert_refused(text.replace('#', number), place);
        }
        assert!(load_from(text.replace('#', "9e29"), None, None).is_ok(), "{text}");
    }
    assert_refused(
        "ROWS\n N a\nCOLUMNS\n x a NaN\nENDATA",
        "plan:4: \"NaN\" is not a number",
    );
}

#[test]
fn an_infinite_number_in_a_solver_model_is_refused_by_its_cell() {
    assert_refused(
        maximizing("A1*1E15*1E15", ""),
        "Plan!B1: the coefficient of A1 must be of a size below 1e30",
    );
    assert_refused(maximizing("A1-1E30", ""), "Plan!B1: a value would have to be infinite");
    assert_refused(maximizing("A1*1E300*1E300", ""), "Plan!B1 has the error value #NUM!");
    let with = |cells: &str, names: &str| {
        let names = solver_names(&format!("adj=Plan!$A$1; opt=Plan!$A$1; {names}"));
        xlsx(&format!("[Plan]\n0|{cells}{names}"))
    };
    let limit = |left: &str, relation: u8| format!("num=1; lhs1=Plan!${left}$1; rel1={relation}; rhs1=Plan!$C$1");
    assert_refused(with("=A1*1E30|1", &limit("B", 1)), "Plan!B1: the coefficient of A1");
    assert_refused(
        with("=A1+1E30|1", &limit("B", 1)),
        "Plan!B1: a value would have to be infinite",
    );
    for (left, relation) in [("A", 3), ("A", 2), ("B", 3)] {
        assert_refused(
            with("=2*A1|1E30", &limit(left, relation)),
            "Plan!C1: a value would have to be infinite",
        );
    }
    assert_eq!(model(with("=2*A1|1E30", &limit("A", 1))), "Maximize 1 A1");
    assert_refused(with("", "typ=3; val=1E30"), "a target of 1e30 or more");
    assert_refused(with("", "typ=3; val=NaN"), "where a number belongs");
}

#[test]
fn a_formula_that_would_take_too_much_is_refused_and_none_can_catch_that() {
    let texts = r#"COUNTA(IF(SEQUENCE(99999),REPT("x",32000)))"#;
    let search = r#"SEARCH("*"&REPT("a",9999)&"b",REPT("a",30000))"#;
    for heavy in [texts, search] {
        assert_refused(
            maximizing(&format!("A1+IFERROR({heavy},0)"), ""),
            "Plan!B1 is too much to calculate",
        );
        assert_refused(
            maximizing("A1+IFERROR(A2,0)", &format!("={heavy}")),
            "Plan!A2 is too much to calculate",
        );
        assert_eq!(model(maximizing("2*A1", &format!("={heavy}"))), "Maximize 2 A1");
    }
    assert_refused(
        maximizing("A1+COUNTA(A2:A99999)", r#"{99998=REPT("x",32000)"#),
        "results to more than 512 MB",
    );
}

#[test]
fn long_names_within_names_do_not_overflow_the_stack() {
    let ones = "+1".repeat(4000);
    let names: String = (1..60)
        .map(|level| format!("Level_{level} := Level_{}{ones}\n", level - 1))
        .collect();
    let names = format!("{names}Level_0 := Plan!$A$1");
    assert_eq!(model(maximizing("Level_1", &names)), "Maximize 1 A1");
    let upwards = (1..60)
        .map(|level| format!("Level_{level}"))
        .collect::<Vec<_>>()
        .join("+");
    for formula in ["Level_59", &upwards] {
        assert_refused(maximizing(formula, &names), "through too many other names");
    }
}
