//! The VMM and DIC files, read as the manual says, and their dump.

use std::fs;

use super::{Disk, level};

const MODEL: &str = "VAR: 3 LTE: 1 GTE: 2 EQU: 1 FUNCTION: MIN: 4 a + 3 b + 7 c
    top a + b <= 10
    low 2 a + b + c >= 12
    mid b + 3 c >= 9
    tie a - 2 c = 1";

#[test]
fn the_last_tableau_gives_back_the_reported_solution() {
    for (switch, has_cuts) in [("", false), ("/I:30", true)] {
        let disk = Disk::with(&[("M.LP", MODEL), ("tmp/other", "")]);
        assert!(
            disk.lp_command(&format!("M.LP /VM /T {switch}"))
                .env("TMP", "TMP")
                .output()
                .unwrap()
                .status
                .success()
        );
        let (report, dictionary) = (disk.read("M.OUT"), disk.read("tmp/$LP_261.DIC"));
        let lines: Vec<&str> = dictionary.lines().collect();
        let [rows, rhs] = [(0, "CON "), (1, "RHS ")]
            .map(|(line, key)| lines[line].strip_prefix(key).unwrap().parse::<usize>().unwrap());
        assert_eq!(lines[2..7], ["VAR 3", "LTE 1", "GTE 2", "EQU 1", "BASIS"]);
        let (basis, columns) = (&lines[7..7 + rows], &lines[7 + rows..]);
        assert_eq!(
            columns[..9],
            ["COLUMN NAMES", "a", "b", "c", "-top", "+mid", "+low", "!low", "!tie"]
        );
        assert_eq!(
            (rows > 4, columns.len(), report.contains("TABLEAUX")),
            (has_cuts, rhs, false)
        );

        let bytes = fs::read(disk.path("tmp/$LP_261.VMM")).unwrap();
        assert_eq!(bytes.len(), (rows + 1) * (rhs + 1) * 8);
        let at = |row: usize, column: usize| {
            f64::from_le_bytes(*bytes[(row * (rhs + 1) + column) * 8..].first_chunk().unwrap())
        };
        assert!((at(0, rhs) + level(&report, "FUNCTION")).abs() < 1e-5);
        assert!((1..rhs).all(|column| at(0, column) > -1e-9));
        for (row, name) in (1..).zip(basis) {
            assert_eq!(
                (&columns[at(row, 0) as usize], at(row, at(row, 0) as usize)),
                (name, 1.0)
            );
            assert!(at(row, rhs) < 1e-9 || name.contains("cut") || (at(row, rhs) - level(&report, name)).abs() < 1e-5);
        }
    }
}

#[test]
fn without_tableaux_there_is_nothing_to_dump() {
    let disk = Disk::shop("");
    assert_eq!((disk.lp("SHOP.LP /VM").exit, disk.names().len()), (Some(0), 2));
    let run = disk.sheetlp("dump");
    assert!(
        run.exit == Some(1) && run.errors.contains("FILE NOT FOUND: $LP_261.VMM"),
        "{}",
        run.errors
    );
}

#[test]
fn a_dump_has_the_same_tableau_in_either_kind_of_worksheet() {
    let disk = Disk::shop("TABLEAU: YES");
    disk.lp("SHOP.LP /VM");
    assert_eq!(
        [disk.sheetlp("dump").output, disk.sheetlp("dump -o t.xlsx").output],
        ["$LP.WKS\n", "t.xlsx\n"]
    );
    let cells = disk.sheetlp("cells $LP.WKS").output;
    assert_eq!(cells, disk.sheetlp("cells t.xlsx").output);
    assert!(
        cells.contains("D1\ts\t-wood\n") && cells.contains("A3\ts\ttable\n"),
        "{cells}"
    );
    for (cell, expected) in [("D2", 0.75), ("G2", 21.0), ("G3", 3.0), ("G4", 1.5)] {
        let number = cells
            .lines()
            .find_map(|line| line.strip_prefix(&format!("{cell}\tn\t")))
            .unwrap();
        assert!((number.parse::<f64>().unwrap() - expected).abs() < 1e-12, "{cells}");
    }
    assert_eq!(disk.sheetlp("dump -o t.pdf").exit, Some(2));
}

#[test]
fn files_that_do_not_go_together_are_refused() {
    let disk = Disk::shop("");
    disk.lp("SHOP.LP /VM /T");
    let dictionary = disk.read("$LP_261.DIC");
    for (old, new, words) in [
        ("RHS 6", "RHS 5", "should have 144"),
        ("table", "stool", "row 2"),
        ("CON 2", "CON 99", "no dictionary"),
    ] {
        fs::write(disk.path("$LP_261.DIC"), dictionary.replacen(old, new, 1)).unwrap();
        let run = disk.sheetlp("dump");
        assert!(run.exit == Some(1) && run.errors.contains(words), "{}", run.errors);
    }
}

#[cfg(unix)]
#[test]
fn under_the_old_names_it_is_the_old_programs() {
    let disk = Disk::shop("");
    let run = |name: &str, arguments| {
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_lp261"), disk.path(name)).unwrap();
        assert!(
            disk.command(disk.path(name), arguments)
                .output()
                .unwrap()
                .status
                .success()
        );
    };
    run("LP", "SHOP.LP /VM /T");
    run("LPDUMP", "");
    for extension in ["VMM", "DIC"] {
        fs::rename(
            disk.path(&format!("$LP_261.{extension}")),
            disk.path(&format!("kept.{extension}")),
        )
        .unwrap();
    }
    run("lpdump.exe", "KEPT");
    assert_eq!(
        fs::read(disk.path("KEPT.WKS")).unwrap(),
        fs::read(disk.path("$LP.WKS")).unwrap()
    );
}
