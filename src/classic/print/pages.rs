//! Lines into pages, with their headings and the codes of an Epson printer.

use super::fields::{cut, left};

pub(super) const WIDTH: usize = 132;
const LONGEST_TITLE: usize = 48;
/// Lines that are left free at the foot of a page, for the perforation.
const MARGIN: usize = 6;

const CONDENSED: &str = "\x0F";
const NOT_CONDENSED: &str = "\x12";
/// Eight lines to the inch, and 88 to the page.
const LONG_PAGE: &str = "\x1B0\x1BC\x58";
/// Six lines to the inch, and 66 to the page.
const USUAL_PAGE: &str = "\x1B2\x1BC\x42";
const FORM_FEED: char = '\x0C';

/// Which codes a printer gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Printer {
    /// Whether it is set to 88 lines a page. Otherwise a page has 66.
    pub sets_length: bool,
    /// Whether it is set to condensed print.
    pub sets_width: bool,
    /// Whether a form feed ends every page, and not only the last.
    pub feeds_pages: bool,
}

pub(in crate::classic) struct Pages {
    text: String,
    /// The printer's codes. With `None`, the text is one long page.
    printer: Option<Printer>,
    title: String,
    section: &'static str,
    /// What each page of the section repeats.
    heading: Vec<String>,
    page: usize,
    lines_on_page: usize,
}

impl Pages {
    pub fn new(title: &str, printer: Option<Printer>) -> Self {
        let title = cut(title, LONGEST_TITLE);
        let mut pages = Self {
            text: String::new(),
            printer,
            title,
            section: "",
            heading: Vec::new(),
            page: 0,
            lines_on_page: 0,
        };
        pages.push_codes(CONDENSED, LONG_PAGE);
        pages
    }

    /// Starts a section, on a new page.
    pub fn section(&mut self, name: &'static str, heading: Vec<String>) {
        (self.section, self.heading) = (name, heading);
        self.turn_page();
    }

    pub fn line(&mut self, line: &str) {
        self.keep_together(1);
        self.push(line);
    }

    /// Turns the page now, if that keeps the next lines on one.
    pub fn keep_together(&mut self, lines: usize) {
        let Some(printer) = self.printer else { return };
        let length = if printer.sets_length { 88 } else { 66 } - MARGIN;
        if self.lines_on_page + lines > length && lines <= length / 2 {
            self.turn_page();
        }
    }

    /// Text whose long lines are broken, between words if it can be.
    pub fn prose(&mut self, text: &str) {
        for mut rest in text.lines() {
            loop {
                let fitting = cut(rest, WIDTH).len();
                let blank = rest[..fitting]
                    .rfind(' ')
                    .filter(|&blank| blank > 0 && fitting < rest.len());
                let (line, after) = rest.split_at(blank.unwrap_or(fitting));
                self.line(line);
                rest = after.trim_start();
                if rest.is_empty() {
                    break;
                }
            }
        }
    }

    pub fn bytes_so_far(&self) -> usize {
        self.text.len()
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.text.extend(self.printer.map(|_| FORM_FEED));
        self.push_codes(NOT_CONDENSED, USUAL_PAGE);
        self.text.into_bytes()
    }

    fn turn_page(&mut self) {
        match self.printer {
            _ if self.page == 0 => {}
            Some(Printer { feeds_pages: true, .. }) => self.text.push(FORM_FEED),
            _ => self.push(""),
        }
        (self.page, self.lines_on_page) = (self.page + 1, 0);
        let number = self.printer.map(|_| format!("PAGE {}", self.page)).unwrap_or_default();
        let start = format!("{}{}", left(&self.title, LONGEST_TITLE + 4), self.section);
        self.push(&format!("{}{number}", left(&start, WIDTH - number.len())));
        self.push(&"=".repeat(WIDTH));
        for line in self.heading.clone().iter() {
            self.push(line);
        }
    }

    /// Adds a line, with blanks for control characters so that a model's text cannot steer the printer.
    fn push(&mut self, line: &str) {
        self.text.extend(
            line.trim_end()
                .chars()
                .map(|character| if character.is_control() { ' ' } else { character }),
        );
        self.text.push_str(if self.printer.is_some() { "\r\n" } else { "\n" });
        self.lines_on_page += 1;
    }

    fn push_codes(&mut self, for_width: &str, for_length: &str) {
        let Some(printer) = self.printer else { return };
        self.text.extend(
            [(printer.sets_width, for_width), (printer.sets_length, for_length)]
                .map(|(is_set, code)| if is_set { code } else { "" }),
        );
    }
}
