//! Work that takes long: its progress, its time limit and Ctrl-C.

use std::fmt::Write as _;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::fd::FromRawFd;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{ptr, thread};

use super::integers::knapsack_table;
use super::{Desk, PLAN, Run};
use crate::random::generate;

/// A model that takes minutes, with a second objective row that earns a warning.
pub(super) fn slow_mps() -> String {
    let mut text = "NAME slow\nROWS\n N gain\n N spare\n".to_owned();
    for row in 0..generate::SLOW_SIZE {
        writeln!(text, " L r{row}").unwrap();
    }
    text.push_str("COLUMNS\n");
    for (column, entries) in generate::slow_columns().iter().enumerate() {
        writeln!(text, " x{column} gain -1").unwrap();
        for (row, value) in entries.iter() {
            writeln!(text, " x{column} r{row} {value}").unwrap();
        }
    }
    text.push_str("RHS\n");
    for row in 0..generate::SLOW_SIZE {
        writeln!(text, " rhs r{row} 1").unwrap();
    }
    text + "ENDATA\n"
}

#[track_caller]
fn assert_stopped_early(run: &Run) {
    assert_eq!(run.exit, Some(5), "{}", run.errors);
    assert!(matches!(run.json()["status"].as_str(), Some("feasible" | "stopped")));
}

fn press_ctrl_c(child: &Child) {
    send(child, libc::SIGINT);
}

fn send(child: &Child, signal: i32) {
    // SAFETY: `kill` takes no pointer, and the child has not been reaped, so the id is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, signal) }, 0);
}

/// Starts the command on [`slow_mps`], and waits for the warning, which comes once Ctrl-C is being caught.
fn start_slow_solve(mut command: Command) -> Child {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

/// The screen's end and the program's end of a new terminal.
pub(super) fn terminal() -> (File, File) {
    let (mut screen, mut program) = (0, 0);
    let mut size = libc::winsize {
        ws_row: 24,
        ws_col: 100,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    // SAFETY: each pointer is null or to a local, and a success gives two descriptors that nothing else owns.
    unsafe {
        assert_eq!(
            libc::openpty(
                &mut screen,
                &mut program,
                ptr::null_mut(),
                ptr::null_mut(),
                &raw mut size
            ),
            0
        );
        (File::from_raw_fd(screen), File::from_raw_fd(program))
    }
}

/// Runs the command with standard error on a terminal, and presses Ctrl-C when `cue` shows there.
fn interrupt_on_terminal(mut command: Command, cue: &str) -> Run {
    let (mut screen, program) = terminal();
    let child = command
        .env("TERM", "xterm")
        .stdout(Stdio::piped())
        .stderr(program)
        .spawn()
        .unwrap();
    // The command holds the program's end, and would keep the terminal open for ever.
    drop(command);
    let (mut shown, mut piece) = (Vec::new(), [0; 1000]);
    let mut read_more = move |shown: &mut Vec<u8>| {
        // Linux tells of a closed terminal by an error.
        let length = screen.read(&mut piece).unwrap_or(0);
        shown.extend(&piece[..length]);
        length > 0
    };
    while !String::from_utf8_lossy(&shown).contains(cue) && read_more(&mut shown) {}
    press_ctrl_c(&child);
    let rest = thread::spawn(move || {
        while read_more(&mut shown) {}
        String::from_utf8(shown).unwrap()
    });
    let run = Run::from(child.wait_with_output().unwrap());
    let errors = rest.join().unwrap();
    assert!(errors.contains(cue), "the terminal showed {errors:?}");
    Run { errors, ..run }
}

#[test]
fn a_time_limit_exits_with_5_and_a_pipe_gets_warnings_but_no_progress() {
    let run = Desk::with(slow_mps()).solve("--json --time-limit 0.6");
    assert_stopped_early(&run);
    assert!(
        run.errors.starts_with("warning: ") && run.errors.contains("spare"),
        "{}",
        run.errors
    );
    assert!(
        run.errors.lines().count() == 1 && !run.errors.contains("pivots"),
        "{}",
        run.errors
    );
}

#[test]
fn ctrl_c_keeps_what_there_is() {
    let desk = Desk::with(slow_mps());
    let child = start_slow_solve(desk.command("--json -o kept.json"));
    press_ctrl_c(&child);
    let run = Run::from(child.wait_with_output().unwrap());
    assert_stopped_early(&run);
    assert_eq!(desk.read("kept.json"), run.output.as_bytes());
}

#[test]
fn ctrl_c_again_quits_work_that_is_stuck() {
    let desk = Desk::with(slow_mps());
    // Nothing reads this pipe, so the report never ends.
    assert!(
        Command::new("mkfifo")
            .arg(desk.0.path().join("stuck.json"))
            .status()
            .unwrap()
            .success()
    );
    let mut child = start_slow_solve(desk.command("-o stuck.json"));
    let exit = (0..1000).find_map(|_| {
        press_ctrl_c(&child);
        thread::sleep(Duration::from_millis(50));
        child.try_wait().unwrap()
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(exit.and_then(|exit| exit.code()), Some(130));
}

#[test]
fn a_terminal_shows_the_progress_of_a_solve_and_is_wiped_at_its_end() {
    const ERASE_LINE: &str = "\x1b[2K";
    let desk = Desk::with(slow_mps());
    let run = interrupt_on_terminal(desk.command("--json --time-limit 60"), " pivots, objective ");
    assert_stopped_early(&run);
    assert!(run.errors.ends_with(ERASE_LINE), "{:?}", run.errors);
}

#[test]
fn a_terminal_shows_the_best_the_bound_and_the_gap_and_ctrl_c_keeps_them() {
    let desk = Desk::with(knapsack_table(120, 20));
    let run = interrupt_on_terminal(desk.command("--json --time-limit 60"), ", gap ");
    assert_stopped_early(&run);
    assert!(
        run.errors.contains("Best ") && run.errors.contains(", bound "),
        "{:?}",
        run.errors
    );
    assert!(run.json()["gap"].as_f64() > Some(0.0));
}

/// Three quick models, and then many slow ones.
fn slow_batch(desk: &Desk, outputs: &str) -> Command {
    desk.batch_command(&format!(
        "{} {} --json --threads 2 {outputs}",
        "plan.csv ".repeat(3),
        "slow.mps ".repeat(9)
    ))
}

#[test]
fn a_terminal_shows_the_bar_of_a_batch_and_ctrl_c_keeps_its_rows() {
    let desk = Desk::with(PLAN).and("slow.mps", slow_mps());
    let run = interrupt_on_terminal(slow_batch(&desk, "-o kept.xlsx"), " 3 of 12, ");
    assert!(
        run.exit == Some(5) && run.errors.contains("Of 12: 3 optimal, 2 stopped early, 7 not tried."),
        "{}",
        run.errors
    );
    assert_eq!(
        (
            run.output.lines().count(),
            desk.cells("kept.xlsx").matches("\t430\n").count()
        ),
        (5, 3)
    );
}

#[test]
fn a_batch_that_is_killed_has_written_what_it_finished() {
    for (signal, name) in [(libc::SIGKILL, "kept.csv"), (libc::SIGTERM, "kept.xlsx")] {
        let desk = Desk::with(PLAN).and("slow.mps", slow_mps());
        let mut child = slow_batch(&desk, &format!("-o {name}"))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        assert_eq!(
            BufReader::new(child.stdout.as_mut().unwrap()).lines().take(3).count(),
            3
        );
        send(&child, signal);
        child.wait().unwrap();
        assert_eq!(desk.cells(name).matches("\t430\n").count(), 3);
    }
}
