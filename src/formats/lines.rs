//! The text of an algebraic language as it is written: words on lines of a readable length.

use crate::model::Variable;

/// A line is broken before a word that would pass this column.
const WIDTH: usize = 100;

pub(super) struct Lines {
    text: String,
    line_start: usize,
    number: fn(f64) -> String,
}

impl Lines {
    /// `number` spells the coefficients.
    pub fn new(number: fn(f64) -> String) -> Self {
        Self {
            text: String::new(),
            line_start: 0,
            number,
        }
    }

    /// Starts a new line with this text.
    pub fn line(&mut self, text: impl AsRef<str>) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.line_start = self.text.len();
        self.text.push_str(text.as_ref());
    }

    /// Adds a blank and a text that stays on one line.
    pub fn word(&mut self, word: impl AsRef<str>) {
        if self.text.len() - self.line_start + word.as_ref().len() >= WIDTH {
            self.line("   ");
        }
        self.text.push(' ');
        self.attach(word.as_ref());
    }

    /// Adds a text with no blank before it.
    pub fn attach(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds a sum. An empty one is 0 times the first variable, since every language needs a term.
    pub fn sum(&mut self, variables: &[Variable], terms: &[(usize, f64)]) {
        let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
        for (position, &(variable, coefficient)) in terms.iter().enumerate() {
            let sign = match (coefficient < 0.0, position) {
                (true, _) => "- ",
                (false, 0) => "",
                (false, _) => "+ ",
            };
            let name = &variables[variable].name;
            self.word(match coefficient.abs() {
                1.0 => format!("{sign}{name}"),
                size => format!("{sign}{} {name}", (self.number)(size)),
            });
        }
    }

    /// Adds the objective's sum. It names every variable, also at no cost, which keeps them in their order.
    pub fn objective(&mut self, variables: &[Variable]) {
        self.sum(
            variables,
            &variables
                .iter()
                .map(|variable| variable.cost)
                .enumerate()
                .collect::<Vec<_>>(),
        );
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}
