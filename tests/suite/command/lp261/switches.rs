//! Each switch, against the keyword that it overrides.

use super::{Disk, level};

fn printed(keywords: &str, switches: &str) -> String {
    let run = Disk::shop(keywords).lp(&format!("SHOP.LP /O:PRN {switches}"));
    assert_eq!(run.exit, Some(0), "{}", run.errors);
    run.output
}

#[test]
fn each_section_follows_its_keyword_unless_a_switch_says_otherwise() {
    for (keyword, on, off, heading, is_usual) in [
        ("LISTING", "/L", "/NL", " LISTING ", false),
        ("MAP", "/MA", "/NM", " MAP ", false),
        ("TABLEAU", "/T", "/NT", " TABLEAUX ", false),
        ("ANALYSIS", "/A", "/NA", " SUMMARY ", true),
    ] {
        let is_shown = |value, switch| printed(&format!("{keyword}: {value}"), switch).contains(heading);
        let shown = [
            is_shown("YES", ""),
            is_shown("NO", ""),
            is_shown("NO", on),
            is_shown("YES", off),
        ];
        assert_eq!(shown, [true, false, true, false], "{keyword}");
        assert_eq!(printed("", "").contains(heading), is_usual, "{keyword}");
    }
}

#[test]
fn the_switch_for_tableaux_gives_the_first_and_the_last() {
    let count = |keywords, switches| printed(keywords, switches).matches("ITERATION").count();
    assert_eq!(
        [
            count("TABLEAU: ALL", ""),
            count("TABLEAU: ALL", "/T"),
            count("TABLEAU: I&L", "")
        ],
        [3, 2, 2]
    );
}

#[test]
fn the_switches_for_integers_override_either_keyword() {
    let objective = |keywords, switches| level(&printed(keywords, switches), "FUNCTION");
    assert_eq!(
        [objective("", ""), objective("", "/I:9"), objective("", "/M:9")],
        [21.0, 20.0, 20.66667]
    );
    assert_eq!(
        [objective("MIXED: 9", "/I:0"), objective("INTEGER: 9", "/M:0")],
        [20.0, 20.66667]
    );
    let planes = |switches| printed("INTEGER: 9 TABLEAU: ALL", switches).matches("ADDED").count();
    assert!(planes("") > 1 && planes("/I:1") == 1 && planes("/I:0") == 0);
}

#[test]
fn only_the_switch_sets_the_zero_of_an_integer_model() {
    // The price of wood is .75, and .83333 once the chairs are whole.
    let has_price = |keywords, switches| {
        ["0.75000", "0.83333"]
            .iter()
            .any(|price| printed(keywords, switches).contains(price))
    };
    assert!(
        has_price("", "") && !has_price("TZERO: .9", "") && !has_price("", "/Z:.9") && has_price("TZERO: .9", "/Z:.1")
    );
    assert!(has_price("MIXED: 9 TZERO: .9", "") && !has_price("MIXED: 9", "/Z:.9"));
}

#[test]
fn each_switch_for_the_printer_leaves_out_its_codes() {
    for (switch, start, end, form_feeds) in [
        ("", "\x0F\x1B0\x1BC\x58SHOP", "\n\x0C\x12\x1B2\x1BC\x42", 3),
        ("/PL:OFF", "\x0FSHOP", "\n\x0C\x12", 3),
        ("/PW:OFF", "\x1B0\x1BC\x58SHOP", "\n\x0C\x1B2\x1BC\x42", 3),
        ("/FF:OFF", "\x0F\x1B0\x1BC\x58SHOP", "\n\x0C\x12\x1B2\x1BC\x42", 1),
    ] {
        let report = printed("", switch);
        assert!(
            report.starts_with(start) && report.ends_with(end),
            "{switch}: {report:?}"
        );
        assert_eq!(report.matches('\x0C').count(), form_feeds);
    }
}

#[test]
fn a_bad_switch_or_no_file_is_a_fault_of_usage_and_writes_nothing() {
    let disk = Disk::shop("");
    for (arguments, words) in [
        ("SHOP.LP /I:100", "0 to 99"),
        ("SHOP.LP /XY", "/XY is neither"),
        ("/L", "Usage:"),
    ] {
        let run = disk.lp(arguments);
        assert!(run.exit == Some(2) && run.errors.contains(words), "{}", run.errors);
    }
    assert_eq!(disk.names(), ["SHOP.LP"]);
    assert!(disk.lp("/?").output.contains("/FF:OFF"));
}
