//! The status display and its keys, on a terminal.

use std::io::{Read, Write};
use std::os::unix::process::CommandExt;

use super::super::long_work::{slow_mps, terminal};
use super::{Disk, SHOP};

/// Runs the command in the foreground of a terminal, and presses `key` when `cue` shows. Returns all that showed.
fn on_terminal(disk: &Disk, arguments: &str, cue: &str, key: &[u8]) -> (Option<i32>, String) {
    let (mut screen, program) = terminal();
    let mut command = disk.lp_command(arguments);
    command.env("TERM", "xterm").env_remove("NO_COLOR");
    command
        .stdin(program.try_clone().unwrap())
        .stdout(program.try_clone().unwrap())
        .stderr(program);
    let take_terminal = || {
        // SAFETY: neither call takes a pointer.
        unsafe { (libc::setsid(), libc::ioctl(0, libc::TIOCSCTTY as _, 0)) };
        Ok(())
    };
    // SAFETY: both calls are safe between fork and exec.
    let mut child = unsafe { command.pre_exec(take_terminal) }.spawn().unwrap();
    // The command holds the program's end, and would keep the terminal open for ever.
    drop(command);
    let (mut shown, mut piece, mut key) = (String::new(), [0; 4000], Some(key));
    // Linux tells of a closed terminal by an error.
    while let Ok(length @ 1..) = screen.read(&mut piece) {
        shown.push_str(&String::from_utf8_lossy(&piece[..length]));
        if let Some(key) = key.take_if(|_| shown.contains(cue)) {
            screen.write_all(key).unwrap();
        }
    }
    (child.wait().unwrap().code(), shown)
}

#[test]
fn the_display_shows_the_model_in_the_colours_that_are_asked_for() {
    let disk = Disk::with(&[("SHOP.LP", &SHOP.replace("<= 6", "<= 4"))]);
    // 78 is yellow on red.
    for (switch, colour) in [
        ("", Some("\x1B[48;5;4m\x1B[38;5;15m")),
        ("/C:78", Some("\x1B[48;5;1m\x1B[38;5;11m")),
        ("/B", None),
    ] {
        let (exit, shown) = on_terminal(&disk, &format!("SHOP.LP /T {switch}"), "", b"");
        for words in [
            "Out: SHOP.OUT",
            "TABLEAU: I&L",
            "VAR: 2  LTE: 2",
            "Iterations: ",
            "PROFIT EVALUATION  20 ",
            "DEGENERATE",
            "OPTIMAL",
        ] {
            assert!(shown.contains(words), "{words} in {shown}");
        }
        assert!(
            exit == Some(0) && colour.map_or(!shown.contains(";5;"), |codes| shown.contains(codes)),
            "{shown:?}"
        );
    }
}

#[test]
fn esc_stops_one_model_and_ctrl_c_the_run() {
    let disk = Disk::with(&[("SLOW.MPS", &slow_mps()), ("SHOP.LP", SHOP)]);
    let (exit, shown) = on_terminal(&disk, "SLOW.MPS SHOP.LP", "OPTIMIZING", b"\x03");
    assert!(
        exit == Some(130) && shown.contains("*** ABORT") && disk.names().len() == 2,
        "{shown}"
    );
    let (exit, shown) = on_terminal(&disk, "SLOW.MPS SHOP.LP", "OPTIMIZING", b"\x1B");
    assert!(
        exit == Some(5) && disk.read("SLOW.OUT").contains("*** ABORT") && disk.path("SHOP.OUT").exists(),
        "{shown}"
    );
}
