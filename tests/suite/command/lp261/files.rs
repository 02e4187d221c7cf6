//! Where models come from and reports go.

use std::fs;

use super::{Disk, SHOP, level};

#[test]
fn the_report_goes_to_the_switchs_file_or_the_keywords_or_beside_the_model() {
    for (keywords, switches, written) in [
        ("", "", "SHOP.OUT"),
        ("OUTPUT: A.TXT", "", "A.TXT"),
        ("OUTPUT: A.TXT", "/O:B", "B"),
    ] {
        let disk = Disk::shop(keywords);
        let run = disk.lp(&format!("SHOP.LP {switches}"));
        assert_eq!(
            (run.output, run.errors),
            (
                String::new(),
                format!("SHOP.LP: OPTIMAL, FUNCTION 21, output to {written}\n")
            )
        );
        assert_eq!((level(&disk.read(written), "Nchair"), disk.names().len()), (1.5, 2));
    }
}

#[test]
fn a_device_is_no_file() {
    for (device, has_report, has_codes) in [
        ("PRN", true, true),
        ("\\dev\\lpt1", true, true),
        ("CON:", true, false),
        ("nul", false, false),
    ] {
        let disk = Disk::shop(&format!("OUTPUT: {device}"));
        let output = disk.lp("SHOP.LP").output;
        assert_eq!(
            (output.contains("SOLUTION"), output.contains('\x1B'), disk.names().len()),
            (has_report, has_codes, 1)
        );
    }
}

#[test]
fn a_worksheet_gets_the_analysis_and_the_solution_as_numbers() {
    let disk = Disk::shop("OUTPUT: plan.wks LISTING: YES");
    assert_eq!(disk.lp("SHOP.LP").exit, Some(0));
    let cells = disk.sheetlp("cells plan.wks").output;
    for expected in [
        "A14\ts\twood\n",
        "E14\tn\t0.75\n",
        "A20\ts\tFUNCTION\nB20\tn\t21\n",
        "B22\tn\t1.5\nC22\tn\t4\nD22\tn\t6\n",
    ] {
        assert!(cells.contains(expected), "{expected} in {cells}");
    }
}

#[test]
fn only_lp261_heeds_the_keyword_for_the_output() {
    let disk = Disk::shop("OUTPUT: A.TXT MAP: YES");
    assert_eq!(disk.sheetlp("solve SHOP.LP").exit, Some(0));
    sheetlp::Problem::load(disk.path("SHOP.LP"))
        .unwrap()
        .solve(&sheetlp::Options::new())
        .unwrap();
    let report = disk
        .sheetlp("classic SHOP.LP --listing --tableaux all --no-analysis")
        .output;
    assert!(
        ["LISTING", "MAP", "ITERATION 1"]
            .iter()
            .all(|words| report.contains(words))
            && !report.contains("SUMMARY")
    );
    assert!(
        report
            .chars()
            .all(|character| character == '\n' || !character.is_control())
    );
    assert_eq!(disk.names(), ["SHOP.LP"]);
    assert_eq!(disk.sheetlp("classic SHOP.LP -o SHOP.LP").exit, Some(1));
    assert_eq!(
        (
            disk.sheetlp("classic SHOP.LP -o r.txt").exit,
            level(&disk.read("r.txt"), "table")
        ),
        (Some(0), 3.0)
    );
}

#[test]
fn dos_paths_and_whole_unix_paths_find_their_files() {
    let disk = Disk::with(&[("c/Or/shop.lp", &format!("OUTPUT: C:\\OR\\PLAN.OUT\n{SHOP}"))]);
    let run = disk
        .lp_command("C\\OR\\SHOP.LP/NA")
        .env("LP261_DRIVE_C", disk.path("c"))
        .output()
        .unwrap();
    assert!(run.status.success() && !disk.read("c/Or/PLAN.OUT").contains("SUMMARY"));
    let paths = [
        disk.path("c/Or/shop.lp").display().to_string(),
        format!("/O:{}", disk.path("t").display()),
    ];
    assert!(disk.lp_command("").args(paths).output().unwrap().status.success());
    assert_eq!(level(&disk.read("t"), "FUNCTION"), 21.0);
}

#[test]
fn a_batch_of_any_length_goes_on_after_a_failure() {
    let good: String = (0..20).map(|number| format!("shop.lp /O:{number}.OUT\r\n")).collect();
    let batch = format!(
        "GONE.LP\r\nSHOP.LP /Q\r\n\r\n@RUN.BLP\r\n{good}\"my shop.lp\" /I:5 /A\r\nSHOP.LP /O:RUN.BLP\r\n\x1Ajunk"
    );
    let disk = Disk::with(&[("SHOP.LP", SHOP), ("my shop.lp", SHOP), ("RUN.BLP", &batch)]);
    let run = disk.lp("@run.blp /NA");
    assert_eq!(
        (
            run.exit,
            run.errors.matches("OPTIMAL").count(),
            run.errors.matches("***").count()
        ),
        (Some(1), 21, 4)
    );
    assert!(run.errors.contains("run.blp:2: *** /Q is neither"), "{}", run.errors);
    assert!(!disk.read("19.OUT").contains("SUMMARY") && disk.read("my shop.OUT").contains("SUMMARY"));
    assert_eq!(
        (level(&disk.read("my shop.OUT"), "FUNCTION"), disk.read("RUN.BLP")),
        (20.0, batch)
    );
}

#[test]
fn no_report_replaces_another_model_of_the_run() {
    for arguments in ["A.LP B.LP /O:b.lp", "B.LP A.LP /O:./B.LP", "@RUN.BLP"] {
        let disk = Disk::with(&[("A.LP", SHOP), ("B.LP", SHOP), ("RUN.BLP", "A.LP /O:B.LP\nB.LP\n")]);
        let run = disk.lp(arguments);
        assert!(run.errors.contains("A.LP: *** CANNOT OPEN OUTPUT"), "{}", run.errors);
        assert_eq!((run.exit, disk.read("B.LP").as_str()), (Some(1), SHOP));
    }
}

#[test]
fn a_lotus_worksheet_gives_a_model_in_ranges_but_none_in_formulas() {
    let disk = Disk::with(&[]);
    fs::copy("examples/lp261/DIET.WKS", disk.path("DIET.WKS")).unwrap();
    let report = disk
        .sheetlp("classic DIET.WKS --min B4:G4 --coefficients B6:G6 --relations H6 --rhs I6")
        .output;
    assert_eq!(level(&report, "FUNCTION"), 1.64348, "2100 / 230 portions of oats");
    let run = disk.sheetlp("solve DIET.WKS --min I6 --changing B4:G4");
    assert!(
        run.exit == Some(1) && run.errors.contains("formulas are not read from a Lotus worksheet"),
        "{}",
        run.errors
    );
}

#[test]
fn the_examples_have_their_optima_with_either_command() {
    let disk = Disk::with(&[]);
    for entry in fs::read_dir("examples/lp261").unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), disk.0.path().join(entry.file_name())).unwrap();
    }
    let run = disk.lp("@ALL.BLP");
    assert_eq!(run.exit, Some(0), "{}", run.errors);
    let optima = [
        ("FARM.LP", 55500.0),
        ("FARM.WKS", 55500.0),
        ("FLEET.ILP", 1040.0),
        ("DAIRY.MLP", 11725.0),
        ("CREWS.ILP", 83.0),
        ("DIET.WKS", 2.59673173),
    ];
    for (name, optimum) in optima {
        assert!(
            run.errors.contains(&format!("{name}: OPTIMAL, FUNCTION {optimum},")),
            "{}",
            run.errors
        );
        assert!(
            (disk.sheetlp(&format!("solve {name} --json")).json()["objective"]
                .as_f64()
                .unwrap()
                - optimum)
                .abs()
                < 1e-8
        );
    }
}
