//! Each error of the manual that can still occur.

use std::fs;

use super::{Disk, SHOP};

#[track_caller]
fn assert_fails(disk: &Disk, arguments: &str, words: &str) {
    let before = disk.names();
    let run = disk.lp(arguments);
    assert!(run.exit == Some(1) && run.errors.contains(words), "{}", run.errors);
    assert_eq!(disk.names(), before);
}

#[test]
fn a_file_or_a_device_that_cannot_be_used_is_named() {
    let disk = Disk::with(&[
        ("SHOP.LP", SHOP),
        ("DIR/x", ""),
        ("CUT.WKS", "\0\0\x02\0\x04\x04\x0E\0"),
    ]);
    for (arguments, words) in [
        ("GONE.LP", "FILE NOT FOUND: GONE.LP"),
        ("@GONE.BLP", "FILE NOT FOUND: GONE.BLP"),
        ("DIR", "CANNOT OPEN INPUT: DIR"),
        ("CUT.WKS", "UNKNOWN OR CORRUPT LOTUS FILE"),
        ("SHOP.LP /O:DIR", "CANNOT OPEN OUTPUT: DIR is a folder"),
        ("SHOP.LP /O:GONE\\X.WKS", "CANNOT OPEN OUTPUT"),
        ("SHOP.LP /O:shop.lp", "is an input"),
        ("SHOP.LP /O:COM1", "the device COM1 is not there"),
        ("SHOP.LP /O:Q:\\X.OUT", "71 DRIVE NOT READY"),
        ("Q:SHOP.LP", "71 DRIVE NOT READY"),
    ] {
        assert_fails(&disk, arguments, words);
    }
}

#[test]
fn a_fault_in_the_declarations_has_its_code_and_writes_no_report() {
    for (old, new, words) in [
        ("VAR: 2", "", "00000001 VAR: NOT FOUND"),
        ("LTE: 2", "", "00000010 LTE: NOT FOUND"),
        ("GTE: 0", "", "00000100 GTE: NOT FOUND"),
        ("EQU: 0", "", "00001000 EQU: NOT FOUND"),
        ("FUNCTION:", "", "00010000 FUNCTION: NOT FOUND"),
        ("MAX:", "", "00100000 MAX: or MIN: NOT FOUND"),
        ("GTE: 0", "GTE: 0 ?", "01000000 UNKNOWN CHARACTER IN DECLARATION"),
        ("LTE: 2 GTE: 0", "", "00000110 MULTIPLE DECLARATION ERRORS"),
        (SHOP, "Dear Sir", "00111111 MULTIPLE DECLARATION ERRORS"),
    ] {
        assert_fails(&Disk::with(&[("BAD.LP", &SHOP.replacen(old, new, 1))]), "BAD.LP", words);
    }
}

#[test]
fn a_fault_in_the_objective_or_a_constraint_has_its_code_on_the_screen_and_in_the_report() {
    for (old, new, headline, words) in [
        (
            "+ 4",
            "+ + - 4",
            "OBJECTIVE FUNCTION ERROR 00000001",
            "FORMULATION BAD NEAR VARIABLE",
        ),
        (
            "VAR: 2",
            "VAR: 1",
            "OBJECTIVE FUNCTION ERROR 00000010",
            "UNKNOWN VARIABLE #2",
        ),
        (
            "4 Nchair",
            "4 table",
            "OBJECTIVE FUNCTION ERROR 00000100",
            "DUPLICATE VARIABLE #2",
        ),
        ("+ 2", "+ + - 2", "CONSTRAINT ERROR 00000001", "FORMULATION BAD"),
        ("2 Nchair", "2 stool", "CONSTRAINT ERROR 00000010", "UNKNOWN VARIABLE"),
        ("hours", "wood", "CONSTRAINT ERROR 00000100", "DUPLICATE NAME"),
        (
            "hours",
            "8hours",
            "CONSTRAINT ERROR 00001000",
            "ILLEGAL CONSTRAINT NAME",
        ),
        (
            "LTE: 2",
            "LTE: 3",
            "CONSTRAINT ERROR 00010000",
            "LTE: count does not match",
        ),
        (
            "GTE: 0",
            "GTE: 1",
            "CONSTRAINT ERROR 00100000",
            "GTE: count does not match",
        ),
        (
            "EQU: 0",
            "EQU: 1",
            "CONSTRAINT ERROR 01000000",
            "EQU: count does not match",
        ),
        (
            "LTE: 2",
            "LTE: 1",
            "CONSTRAINT ERROR 10010000",
            "10000000 MATRIX ALLOCATION OVERRUN",
        ),
    ] {
        let disk = Disk::with(&[("BAD.LP", &SHOP.replacen(old, new, 1))]);
        let run = disk.lp("BAD.LP");
        assert_eq!(run.exit, Some(1));
        for text in [run.errors, disk.read("BAD.OUT")] {
            let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
            assert!(
                text.contains(&format!("*** {headline}")) && text.contains(words),
                "{text}"
            );
        }
    }
}

#[test]
fn the_listing_goes_up_to_the_fault_and_stays_text_in_a_worksheets_place() {
    let disk = Disk::with(&[("BAD.LP", &SHOP.replace("2 Nchair", "2 stool"))]);
    disk.lp("BAD.LP /L /O:BAD.WKS");
    let report = disk.read("BAD.WKS");
    let (listed, message) = report.split_once("***").unwrap();
    assert!(
        listed.contains("<= 24") && !listed.contains("hours") && message.contains("BAD.LP:4:17"),
        "{report}"
    );
}

#[test]
fn a_model_with_no_optimum_has_its_words_and_its_exit_status() {
    let (closed, open) = (
        SHOP.replace("<= 6", "<= -6"),
        SHOP.replace("+ 4 Nchair <=", "<=").replace("+ 2", "- 2"),
    );
    for (model, words, exit) in [(closed, "*** INFEASIBLE MODEL", 3), (open, "*** UNBOUNDED MODEL", 4)] {
        let disk = Disk::with(&[("BAD.LP", &model), ("SHOP.LP", SHOP)]);
        let run = disk.lp("BAD.LP SHOP.LP /T");
        assert!(run.errors.contains(words) && disk.read("BAD.OUT").contains(words) && disk.path("SHOP.OUT").exists());
        assert_eq!(run.exit, Some(exit));
    }
}

#[test]
fn an_unwritable_output_stays_whole() {
    let disk = Disk::with(&[("SHOP.LP", SHOP), ("SHOP.OUT", "old")]);
    let mut permissions = fs::metadata(disk.path("SHOP.OUT")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(disk.path("SHOP.OUT"), permissions).unwrap();
    assert_fails(&disk, "SHOP.LP", "CANNOT OPEN OUTPUT");
    assert_eq!(disk.read("SHOP.OUT"), "old");
}

/// A limit on the size of files stands in for the disk.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_files_whole() {
    let old = ["SHOP.OUT", "$LP_261.VMM", "$LP_261.DIC"];
    let disk = Disk::with(&[&[("SHOP.LP", SHOP)], &old.map(|name| (name, "old"))[..]].concat());
    let script = "trap '' XFSZ; ulimit -f 0; exec \"$0\" SHOP.LP /VM /T";
    let run: super::Run = disk
        .command("sh", "-c")
        .args([script, env!("CARGO_BIN_EXE_lp261")])
        .output()
        .unwrap()
        .into();
    assert!(
        run.exit == Some(1) && run.errors.matches("61 DISK FULL").count() == 2,
        "{}",
        run.errors
    );
    assert_eq!(
        (old.map(|name| disk.read(name) == "old"), disk.names().len()),
        ([true; 3], 4)
    );
}

#[cfg(unix)]
#[test]
fn a_printer_that_takes_nothing_is_a_device_fault() {
    let disk = Disk::shop("");
    let unconnected = std::os::unix::net::UnixDatagram::unbound().unwrap();
    let run: super::Run = disk
        .lp_command("SHOP.LP /O:PRN")
        .stdout(std::os::fd::OwnedFd::from(unconnected))
        .output()
        .unwrap()
        .into();
    assert!(
        run.exit == Some(1) && run.errors.contains("25 DEVICE FAULT"),
        "{}",
        run.errors
    );
}

#[test]
fn a_tableau_too_large_for_memory_is_refused_and_the_model_is_solved() {
    let rows: String = (0..10_001).map(|row| format!("r{row} x <= {}\n", row + 7)).collect();
    let disk = Disk::with(&[(
        "BIG.LP",
        &format!("VAR: 1 LTE: 10001 GTE: 0 EQU: 0 FUNCTION: MAX: x\n{rows}"),
    )]);
    let run = disk.lp("BIG.LP /VM /T /NA");
    assert!(
        run.exit == Some(1) && run.errors.contains("7 OUT OF MEMORY: the tableau has 10002 rows"),
        "{}",
        run.errors
    );
    assert!(disk.read("BIG.OUT").contains("FUNCTION            7.00000"));
}
