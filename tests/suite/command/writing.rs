//! Whatever stops a write, the old file stays whole.

use std::os::unix::process::ExitStatusExt;

use super::*;

const WORKBOOK: &[u8] = include_bytes!("../../../examples/bakery.xlsx");

/// Every way in which the command writes a file, whose name comes last.
const WRITES: [&str; 15] = [
    "solve plan.xlsx -o old.txt",
    "solve plan.xlsx -o old.json",
    "solve plan.xlsx -o old.csv",
    "solve plan.xlsx -o old.html",
    "solve plan.xlsx -o old.wks",
    "solve plan.xlsx -o old.xlsx",
    "solve plan.xlsx --save-as old.xlsx",
    "solve --in-place plan.xlsx",
    "sweep plan.xlsx cost:B4=0..9 -o old.xlsx",
    "batch plan.xlsx -o old.xlsx",
    "batch plan.xlsx -o old.wks",
    "convert plan.xlsx old.mps",
    "convert plan.xlsx old.mps.gz",
    "convert plan.xlsx old.csv",
    "convert plan.xlsx old.xlsx",
];

/// Runs each with no room for a byte. The system then kills the writer, unless `prelude` has its write fail instead.
fn without_room(prelude: &str, check: impl Fn(&str, Output, usize)) {
    for arguments in WRITES {
        let desk = Desk::with("");
        let target = arguments.rsplit(' ').next().unwrap();
        for name in ["plan.xlsx", target].iter() {
            fs::write(desk.0.path().join(name), WORKBOOK).unwrap();
        }
        let files = desk.file_count();
        let script = format!("{prelude} ulimit -c 0; ulimit -f 0; exec \"$0\" {arguments}");
        let mut shell = Command::new("sh");
        let done = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_sheetlp")])
            .current_dir(&desk.0)
            .output()
            .unwrap();
        assert!(desk.read(target) == WORKBOOK, "{arguments}");
        check(target, done, desk.file_count() - files);
    }
}

#[test]
fn a_kill_during_any_write_leaves_the_old_file_whole() {
    without_room("", |_, done, _| {
        assert_eq!(done.status.signal(), Some(libc::SIGXFSZ), "{done:?}")
    });
}

#[test]
fn a_full_disk_leaves_the_old_file_whole_and_no_draft_behind() {
    without_room("trap '' XFSZ;", |target, done, new_files| {
        let run = Run::from(done);
        let complaint = format!("{target}: cannot write the ");
        let complains = |line: &str| line.starts_with("error: ") && line.contains(&complaint);
        assert!(run.errors.lines().any(complains), "{}", run.errors);
        assert_eq!((run.exit, new_files), (Some(1), 0));
    });
}
