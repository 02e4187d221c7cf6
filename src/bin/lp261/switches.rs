//! A command line, or a line of a batch file: files and switches.
//!
//! DOS needs no blank before a switch, and a Unix path has slashes too. A word is parted only where all that follows
//! is switches, and never within a path that exists.

use std::path::Path;

use sheetlp::commands::{Directives, Integers, Printer, Tableaux, in_any_case};

/// White on blue.
const USUAL_COLOURS: u8 = 31;

#[derive(Clone, Debug, PartialEq)]
pub struct Switches {
    pub directives: Directives,
    pub printer: Printer,
    pub virtual_memory: bool,
    /// A DOS attribute, or `None` for a display without colour.
    pub colours: Option<u8>,
}

impl Default for Switches {
    fn default() -> Self {
        let printer = Printer {
            sets_length: true,
            sets_width: true,
            feeds_pages: true,
        };
        Self {
            directives: Directives::default(),
            printer,
            virtual_memory: false,
            colours: Some(USUAL_COLOURS),
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct CommandLine {
    pub files: Vec<String>,
    pub switches: Switches,
}

impl CommandLine {
    /// The line's switches are laid over `inherited`, and a later one over an earlier.
    pub fn parse(words: &[String], inherited: &Switches) -> Result<Self, String> {
        let mut line = Self {
            files: Vec::new(),
            switches: inherited.clone(),
        };
        for word in words {
            line.take(word)?;
        }
        Ok(line)
    }

    fn take(&mut self, word: &str) -> Result<(), String> {
        if let Some(output) = output_in(word) {
            let (output, rest) = part(output, 1);
            if output.is_empty() {
                return Err("/O: must be followed by a file or a device, with no blank between.".into());
            }
            self.switches.directives.output = Some(output.to_owned());
            return self.take(rest);
        }
        match part(word, 0) {
            ("", "") => Ok(()),
            ("", switches) => {
                let (first, rest) = switches[1..].split_at(switches[1..].find('/').unwrap_or(switches.len() - 1));
                self.switches.set(first)?;
                self.take(rest)
            }
            (file, _) if is_mistyped_switch(file) => Err(format!("{file} is neither a switch nor a file.")),
            (file, rest) => {
                self.files.push(file.to_owned());
                self.take(rest)
            }
        }
    }
}

fn output_in(word: &str) -> Option<&str> {
    word.strip_prefix("/O:").or(word.strip_prefix("/o:"))
}

/// Splits a word at the first slash, from `start` on, after which there are only switches.
fn part(word: &str, start: usize) -> (&str, &str) {
    let is_folder = |path: &str| !path.is_empty() && in_any_case(Path::new(path)).is_dir();
    let mut parts = word
        .match_indices('/')
        .filter(|&(slash, _)| slash >= start)
        .map(|(slash, _)| word.split_at(slash));
    parts
        .find(|&(before, after)| are_switches(after) && !is_folder(before))
        .unwrap_or((word, ""))
}

fn are_switches(text: &str) -> bool {
    let mut names = text[1..]
        .split('/')
        .map(str::to_ascii_uppercase)
        .take_while(|name| !name.starts_with("O:"));
    names.all(|name| {
        ["L", "NL", "MA", "NM", "T", "NT", "A", "NA", "VM", "B"].contains(&name.as_str())
            || name
                .split_once(':')
                .is_some_and(|(key, _)| ["I", "M", "Z", "C", "PL", "PW", "FF"].contains(&key))
    })
}

fn is_mistyped_switch(word: &str) -> bool {
    let is_like_one = word.starts_with("--")
        || word
            .strip_prefix('/')
            .is_some_and(|rest| rest.contains(':') || !rest.contains(['/', '.']));
    is_like_one && !Path::new(word).exists()
}

impl Switches {
    fn set(&mut self, switch: &str) -> Result<(), String> {
        let upper = switch.to_ascii_uppercase();
        let (key, value) = upper.split_once(':').unwrap_or((&upper, ""));
        let needs = |what: &str| format!("/{switch} is no switch: /{key}: must be followed by {what}.");
        let planes = || {
            let planes = value.parse().ok().filter(|&planes| planes <= Integers::MAX_PLANES);
            planes.ok_or_else(|| needs("a number of cutplanes from 0 to 99"))
        };
        let is_on = || if value == "OFF" { Ok(false) } else { Err(needs("OFF")) };
        let directives = &mut self.directives;
        match key {
            "L" | "NL" => directives.listing = Some(key == "L"),
            "MA" | "NM" => directives.map = Some(key == "MA"),
            "A" | "NA" => directives.analysis = Some(key == "A"),
            "T" => directives.tableaux = Some(Tableaux::FirstAndLast),
            "NT" => directives.tableaux = Some(Tableaux::None),
            "I" => directives.integers = Some(Integers::All(planes()?)),
            "M" => directives.integers = Some(Integers::Marked(planes()?)),
            "Z" => {
                let zero = value
                    .replace('D', "E")
                    .parse()
                    .ok()
                    .filter(|zero| (1e-12..=0.9).contains(zero));
                directives.zero = Some(zero.ok_or_else(|| needs("a number from .000000000001 to .9"))?);
            }
            "PL" => self.printer.sets_length = is_on()?,
            "PW" => self.printer.sets_width = is_on()?,
            "FF" => self.printer.feeds_pages = is_on()?,
            "VM" => self.virtual_memory = true,
            "B" => self.colours = None,
            "C" => {
                let attribute = value.parse().map_err(|_| needs("a number from 0 to 255"))?;
                self.colours = self.colours.and(Some(attribute));
            }
            _ => return Err(format!("/{switch} is no switch.")),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<CommandLine, String> {
        CommandLine::parse(
            &line.split(' ').map(str::to_owned).collect::<Vec<_>>(),
            &Switches::default(),
        )
    }

    #[test]
    fn switches_need_no_blanks_and_come_in_either_case() {
        let spaced = parse("PLAN.LP /NL /MA /O:PRN /Z:.001 /PL:OFF");
        for line in [
            "PLAN.LP/nl/ma/o:PRN/z:1d-3/pl:off",
            "/NL/MA PLAN.LP /O:PRN/Z:.001/PL:OFF",
            "/L PLAN.LP/NL /MA/O:PRN /Z:.001/PL:OFF",
        ] {
            assert_eq!(parse(line), spaced, "{line}");
        }
    }

    #[test]
    fn a_unix_path_is_no_switch() {
        let line = parse("/t/a/plan.lp src/a /O:/l/out/plan.txt/NA").unwrap();
        assert_eq!(line.files, ["/t/a/plan.lp", "src/a"]);
        let output = Some("/l/out/plan.txt".into());
        assert_eq!(
            line.switches.directives,
            Directives {
                output,
                analysis: Some(false),
                ..Directives::default()
            }
        );
        assert_eq!(parse("/O:src/t").unwrap().switches.directives.output.unwrap(), "src/t");
    }

    #[test]
    fn a_bad_switch_is_named() {
        for switch in [
            "/X", "/I:100", "/M:", "/Z:1", "/Z:0", "/C:256", "/PL:ON", "/O:", "/Q:1.5", "--json",
        ] {
            assert!(
                parse(&format!("PLAN.LP {switch}")).unwrap_err().starts_with(switch),
                "{switch}"
            );
        }
    }

    #[test]
    fn no_colour_wins_over_a_colour() {
        let colours = ["P", "P /C:30", "P /B", "P /B /C:30"].map(|line| parse(line).unwrap().switches.colours);
        assert_eq!(colours, [Some(31), Some(30), None, None]);
    }
}
