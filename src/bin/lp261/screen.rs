//! The status display and its keys on a terminal, and plain lines anywhere else.
//!
//! The display stands below what the terminal already shows. Messages go above it, and its last state stays.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{env, process};

use chrono::Local;
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::style::{Color, Stylize};
use crossterm::{cursor, queue, terminal};
use signal_hook::consts::{SIGINT, SIGTERM};
use unicode_width::UnicodeWidthChar;

use crate::board::{Board, HEIGHT, Job, QueuedFile, WIDTH};

const REDRAW: Duration = Duration::from_millis(100);
/// The terminal's number for each of DOS's eight colours, which have red and blue the other way round.
const COLOURS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

pub struct Screen {
    state: Arc<Mutex<ScreenState>>,
    /// Draws the display and reads the keys. Off a terminal there is none.
    keeper: Option<JoinHandle<()>>,
}

struct ScreenState {
    board: Board,
    colours: Option<u8>,
    drawn_lines: u16,
    is_open: bool,
}

impl Screen {
    pub fn open(names: Vec<String>, colours: Option<u8>) -> Self {
        let board = Board {
            queue: names
                .into_iter()
                .map(|name| QueuedFile {
                    name,
                    disposition: None,
                })
                .collect(),
            job: Job::default(),
        };
        let allows_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let colours = if allows_colour { colours } else { None };
        let is_open = has_terminal() && terminal::enable_raw_mode().is_ok();
        let state = Arc::new(Mutex::new(ScreenState {
            board,
            colours,
            drawn_lines: 0,
            is_open,
        }));
        let shared = Arc::clone(&state);
        Self {
            state,
            keeper: is_open.then(|| thread::spawn(move || keep(&shared))),
        }
    }

    pub fn is_shown(&self) -> bool {
        self.keeper.is_some()
    }

    pub fn change(&self, change: impl FnOnce(&mut Board)) {
        change(&mut lock(&self.state).board);
    }

    /// Writes a message to standard error. If that fails there is nowhere left to say so.
    pub fn say(&self, message: &str) {
        let _ = self.write_above(&mut io::stderr(), format!("{message}\n").as_bytes());
    }

    /// Writes a report to standard output.
    pub fn print(&self, report: &[u8]) -> io::Result<()> {
        self.write_above(&mut io::stdout(), report)
    }

    fn write_above(&self, stream: &mut impl Write, bytes: &[u8]) -> io::Result<()> {
        let mut state = lock(&self.state);
        if state.is_open {
            state.show(&[])?;
            stream.write_all(String::from_utf8_lossy(bytes).replace('\n', "\r\n").as_bytes())?;
        } else {
            stream.write_all(bytes)?;
        }
        stream.flush()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        if let Some(keeper) = self.keeper.take() {
            lock(&self.state).is_open = false;
            let _ = keeper.join();
            lock(&self.state).close();
        }
    }
}

impl ScreenState {
    fn draw(&mut self) {
        // A terminal that has gone is no reason to lose the reports.
        let _ = self.show(&self.board.lines(Local::now()));
    }

    fn close(&mut self) {
        self.draw();
        let _ = terminal::disable_raw_mode();
    }

    /// Puts these lines in the place of the last ones.
    fn show(&mut self, lines: &[String]) -> io::Result<()> {
        let width = terminal::size().map_or(WIDTH, |(columns, _)| WIDTH.min(usize::from(columns).saturating_sub(1)));
        let mut frame = Vec::new();
        if self.drawn_lines > 0 {
            queue!(frame, cursor::MoveToPreviousLine(self.drawn_lines))?;
        }
        for line in lines.iter().map(|line| fit(&format!(" {line}"), width)) {
            match self.colours {
                Some(attribute) => write!(
                    frame,
                    "{}\r\n",
                    line.with(colour(attribute & 15)).on(colour(attribute >> 4 & 7))
                )?,
                None => write!(frame, "{line}\r\n")?,
            }
        }
        queue!(frame, terminal::Clear(terminal::ClearType::FromCursorDown))?;
        self.drawn_lines = lines.len() as u16;
        io::stderr().write_all(&frame)
    }
}

fn keep(state: &Mutex<ScreenState>) {
    // A signal must not leave the terminal raw. Should the system refuse a handler, it just ends the program.
    let signal = Arc::new(AtomicUsize::new(0));
    for number in [SIGINT, SIGTERM] {
        let _ = signal_hook::flag::register_usize(number, Arc::clone(&signal), number as usize);
    }
    loop {
        let key = next_key();
        let mut state = lock(state);
        if !state.is_open {
            return;
        }
        match key {
            Some((KeyCode::Esc, _)) => state.board.job.watch.escape(),
            Some((KeyCode::Char('c') | KeyCode::F(1), KeyModifiers::CONTROL)) => {
                signal.store(SIGINT as usize, Ordering::Relaxed)
            }
            _ => {}
        }
        if let number @ 1.. = signal.load(Ordering::Relaxed) {
            let Board { queue, job } = &mut state.board;
            queue[job.position]
                .disposition
                .get_or_insert("*** ABORT: the run was ended".into());
            state.close();
            // What a shell reports for a command that a signal ended.
            process::exit(128 + number as i32);
        }
        state.draw();
    }
}

/// Waits for a key until it is time to draw again.
fn next_key() -> Option<(KeyCode, KeyModifiers)> {
    match event::poll(REDRAW).and_then(|is_ready| is_ready.then(event::read).transpose()) {
        Ok(Some(Event::Key(key))) if key.kind == KeyEventKind::Press => return Some((key.code, key.modifiers)),
        Ok(_) => {}
        Err(_) => thread::sleep(REDRAW),
    }
    None
}

/// Whether there is a terminal with room, which no pager or foreground job is using.
fn has_terminal() -> bool {
    #[cfg(unix)]
    if !is_in_foreground() {
        return false;
    }
    let has_room =
        || terminal::size().is_ok_and(|(columns, rows)| usize::from(columns) > WIDTH && usize::from(rows) > HEIGHT);
    let is_all_ours = io::stdin().is_terminal() && io::stdout().is_terminal() && io::stderr().is_terminal();
    is_all_ours && env::var_os("TERM").is_none_or(|kind| kind != "dumb") && has_room()
}

/// Whether this process belongs to the foreground process group of the terminal on standard input.
#[cfg(unix)]
fn is_in_foreground() -> bool {
    // SAFETY: neither call takes a pointer or changes any state.
    let (foreground, own) = unsafe { (libc::tcgetpgrp(libc::STDIN_FILENO), libc::getpgrp()) };
    foreground > 0 && foreground == own
}

fn colour(dos: u8) -> Color {
    Color::AnsiValue(COLOURS[usize::from(dos & 7)] | dos & 8)
}

/// The line, cut or padded to a width.
fn fit(line: &str, width: usize) -> String {
    let (mut fitted, mut used) = (String::new(), 0);
    for (character, size) in line
        .chars()
        .filter_map(|character| Some((character, character.width()?)))
    {
        if used + size > width {
            break;
        }
        fitted.push(character);
        used += size;
    }
    fitted + &" ".repeat(width - used)
}

fn lock(state: &Mutex<ScreenState>) -> MutexGuard<'_, ScreenState> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}
