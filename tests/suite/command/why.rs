//! Explanations, sweeps and the page, as a user asks for them.

use std::io::{Cursor, Read};
use std::process::Command;

use serde_json::json;

use super::{Desk, PLAN, Run};

const SHORT: &str = ",desks,chairs,,\nMax,8,5,,\nBudget,0.5,0.25,<=,1000\nOrder,0.25,0,>=,625\nwood,2,1,<=,9000\n";

fn sweep(desk: &Desk, arguments: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sheetlp"));
    command
        .current_dir(desk.0.path())
        .args(["sweep", "plan.csv"])
        .args(arguments.split_whitespace());
    command.output().unwrap().into()
}

#[test]
fn an_infeasible_model_is_explained_in_its_own_labels() {
    let desk = Desk::with(SHORT);
    assert!(
        desk.solve("")
            .output
            .contains("To make it feasible, lower \"Order\" by 125.")
    );
    let conflict = json!([
        {"kind": "constraint", "name": "Budget", "side": "upper", "limit": 1000.0},
        {"kind": "constraint", "name": "Order", "side": "lower", "limit": 625.0},
        {"kind": "variable", "name": "chairs", "side": "lower", "limit": 0.0},
    ]);
    assert_eq!(desk.solve("--json").json()["conflict"], conflict);
    assert!(desk.solve("--json --no-analysis").json().get("conflict").is_none());
}

#[test]
fn an_exact_sweep_names_what_changes_at_a_breakpoint() {
    let run = sweep(&Desk::with(PLAN), "rhs:wood=-10..200 --json");
    let pieces = &run.json()["pieces"];
    assert_eq!(
        (run.exit, &pieces[0]["status"], &pieces[1]["slope"]),
        (Some(0), &json!("infeasible"), &json!(5.0))
    );
    let last = json!({"status": "optimal", "from": 30.0, "to": 200.0, "slope": 4.0, "objective_from": 150.0,
                      "objective_to": 830.0, "entering": ["desks"], "exiting": ["chairs"]});
    assert_eq!(pieces[2], last);
}

#[test]
fn a_two_way_grid_goes_to_csv_and_to_a_chart() {
    let desk = Desk::with(PLAN);
    assert_eq!(
        sweep(&desk, "rhs:wood=0..100 cost:desks=8..12 --steps 1 -o g.csv -o g.xlsx").exit,
        Some(0)
    );
    let rows = "Status,First,Second,Objective\r\noptimal,0,8,0\r\noptimal,100,8,430\r\noptimal,0,12,0\r\noptimal,100,12,600\r\n";
    assert_eq!(desk.read("g.csv"), rows.as_bytes());
    let (mut book, mut chart) = (
        zip::ZipArchive::new(Cursor::new(desk.read("g.xlsx"))).unwrap(),
        String::new(),
    );
    book.by_name("xl/charts/chart1.xml")
        .unwrap()
        .read_to_string(&mut chart)
        .unwrap();
    assert_eq!(chart.matches("<c:ser>").count(), 2);
}

#[test]
fn a_bad_axis_is_refused_with_a_hint() {
    let desk = Desk::with(PLAN);
    let cases = [
        ("rhs:wod=0..9", "Did you mean \"wood\"?"),
        ("wood", "Write rhs:NAME=FROM..TO"),
        ("rhs:wood=9..0", "the lesser first"),
        ("rhs:wood=0..nan", "finite ends"),
        ("rhs:wood=0..9 rhs:wood=1..2", "two different ones"),
        ("rhs:wood=0..9 --steps 99999999999", "fewer steps"),
    ];
    for (arguments, hint) in cases {
        let run = sweep(&desk, arguments);
        assert!(run.exit == Some(1) && run.errors.contains(hint), "{}", run.errors);
    }
}

#[test]
fn a_page_has_bars_and_curves_or_the_conflict_and_escapes_names() {
    for (model, parts) in [
        (PLAN, ["class='bar'", "<polyline"]),
        (SHORT, ["<h2>Conflict", "<h2>Smallest relaxation"]),
    ] {
        let desk = Desk::with(model.replace("wood", "<i>'w&").replace("Order", "<i>'w&"));
        desk.solve("-o page.html");
        let page = String::from_utf8(desk.read("page.html")).unwrap();
        assert!(parts.iter().all(|part| page.contains(part)), "{page}");
        assert!(
            page.contains("&lt;i&gt;&apos;w&amp;") && !page.contains("<i>"),
            "{page}"
        );
    }
}
