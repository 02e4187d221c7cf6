//! The sections, each a run of statements of one kind.

use super::headings::{self, Section};
use crate::base::error::Result;
use crate::formats::algebra::{Builder, Class, Cursor, Dialect, Limits, Token};
use crate::formats::sets::kind_numbered;
use crate::formats::source::{Source, place_in_file};
use crate::model::{Loaded, Relation};

/// Reads a CPLEX LP text. Messages call it `file`.
pub(in crate::formats) fn read(text: &str, file: &str) -> Result<Loaded> {
    let place = place_in_file(text, file);
    let cursor = Cursor::new(Source { text, place: &place }, Dialect::Cplex);
    let mut reader = Reader {
        cursor,
        builder: Builder::default(),
        section: None,
        binaries: Vec::new(),
    };
    reader.builder.model.title = title(&text[..reader.cursor.next.offset]).into();
    reader.read_sections()?;
    reader.bound_binaries();
    let Reader {
        mut cursor, builder, ..
    } = reader;
    Ok(Loaded::new(builder.finish(&mut cursor, 'c'), cursor.warnings))
}

/// CPLEX keeps a model's name in an opening comment.
fn title(comments: &str) -> &str {
    comments
        .lines()
        .find_map(|line| line.split_once("Problem name:"))
        .map_or("", |(_, name)| name.trim())
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    builder: Builder<'a>,
    section: Option<Section>,
    binaries: Vec<Token<'a>>,
}

impl<'a> Reader<'a> {
    fn heading(&self) -> Option<(Section, Token<'a>)> {
        headings::ahead(&self.cursor, &self.builder, self.section)
    }

    fn is_at_section_end(&self) -> bool {
        self.cursor.next.class == Class::EndOfText || self.heading().is_some()
    }

    fn read_sections(&mut self) -> Result<()> {
        loop {
            let first = self.cursor.next;
            let section = match (self.section, self.heading()) {
                (None, Some((section @ Section::Objective(_), last))) => self.enter(section, last),
                (None, _) => return Err(self.cursor.expected("Minimize or Maximize")),
                (_, Some((Section::Objective(_), _))) => {
                    return Err(self.cursor.unsupported(first, "a second objective"));
                }
                (_, Some((section, last))) => self.enter(section, last),
                (_, None) if first.class == Class::EndOfText => {
                    let message = "the file ends without End, so it may be cut short. If it is whole, add that line.";
                    return Err(self.cursor.error(first, message));
                }
                (Some(section), None) => section,
            };
            match section {
                Section::Objective(sense) => {
                    self.builder.model.sense = sense;
                    self.objective()?;
                }
                Section::Unsupported(what) => return Err(self.cursor.unsupported(first, what)),
                Section::End => break,
                _ if self.is_at_section_end() => {}
                Section::Constraints => self.constraint()?,
                Section::Bounds => self.bound()?,
                Section::Integers | Section::Binaries | Section::Semis => self.declaration(section)?,
                Section::Sets => self.set()?,
            }
        }
        if self.cursor.next.class != Class::EndOfText {
            self.cursor
                .warn(self.cursor.next, "and all else after End is not read.");
        }
        Ok(())
    }

    fn enter(&mut self, section: Section, last: Token) -> Section {
        self.cursor.next = self.cursor.after(last);
        *self.section.insert(section)
    }

    fn objective(&mut self) -> Result<()> {
        let start = self.cursor.next;
        if start.is_any(&["multi"]) && self.cursor.source.text[start.end()..].starts_with("-obj") {
            return Err(self.cursor.unsupported(start, "a model with several objectives"));
        }
        if !self.is_at_section_end()
            && let Some(label) = self.cursor.label()
        {
            self.builder.model.objective_name = label.text.into();
        }
        let (constant, _) = self.sum()?;
        if !self.is_at_section_end() {
            return Err(self.cursor.expected("+, - or a line with Subject To"));
        }
        self.builder.end_objective(&self.cursor, start, constant)
    }

    /// Reads terms for as long as signs join them. Returns their constant, and where the first that is not 0 stands.
    fn sum(&mut self) -> Result<(f64, Option<Token<'a>>)> {
        let mut constant = 0.0;
        let mut first_constant = None;
        let is_empty = self.cursor.next.is_relation() || self.is_at_section_end();
        let mut next_sign = self.cursor.sign().or((!is_empty).then_some(1.0));
        while let Some(sign) = next_sign {
            let start = self.cursor.next;
            match self
                .cursor
                .term(|cursor| headings::ahead(cursor, &self.builder, self.section).is_some())?
            {
                (size, Some(name)) => self.builder.add_term(&self.cursor, name, sign * size)?,
                (size, None) => {
                    constant += sign * size;
                    first_constant = first_constant.or((size != 0.0).then_some(start));
                }
            }
            next_sign = self.cursor.sign();
        }
        Ok((constant, first_constant))
    }

    /// Reads `limit relation`, if that comes, and returns the relation as the other side sees it.
    fn leading_limit(&mut self) -> Option<(Relation, f64)> {
        let start = self.cursor.next;
        let leading = self
            .cursor
            .limit()
            .and_then(|limit| Some((self.cursor.relation()?.flipped(), limit)));
        if leading.is_none() {
            self.cursor.next = start;
        }
        leading
    }

    /// Reads `relation limit`, and joins it to a leading one.
    fn trailing_limit(&mut self, leading: Option<(Relation, f64)>, expected: &str) -> Result<Limits> {
        let token = self.cursor.next;
        let relation = self.cursor.relation().ok_or_else(|| self.cursor.expected(expected))?;
        let limit = self
            .cursor
            .limit()
            .ok_or_else(|| self.cursor.expected("a number, since variables go on the left,"))?;
        let [lower, upper] = relation.limits(limit);
        match leading {
            None => Ok([lower, upper]),
            Some((Relation::AtLeast, limit)) if lower.is_none() => Ok([Some(limit), upper]),
            Some((Relation::AtMost, limit)) if upper.is_none() => Ok([lower, Some(limit)]),
            Some(_) => Err(self
                .cursor
                .error(token, "the two relations must both be <= or both be >=.")),
        }
    }

    fn constraint(&mut self) -> Result<()> {
        let start = self.cursor.next;
        let label = self.cursor.label();
        let leading = if self.is_at_zero_alone() {
            None
        } else {
            self.leading_limit()
        };
        if let (_, Some(constant)) = self.sum()?
            && self.cursor.next.is_relation()
        {
            let message = "programs differ on a constant on the left. Move it to the right-hand side.";
            return Err(self.cursor.error(constant, message));
        }
        let expected = if leading.is_some() {
            "a second relation, since variables go on the left,"
        } else {
            "+, - or a relation"
        };
        let limits = self.trailing_limit(leading, expected)?;
        let next = self.cursor.next;
        if next.class == Class::Arrow
            || !(next.starts_line || next.class == Class::EndOfText || self.cursor.is_at_label())
        {
            return Err(self
                .cursor
                .expected("a new line, since the right-hand side is one number,"));
        }
        let terms = self.builder.take_terms();
        self.builder
            .add_constraint(&mut self.cursor, (label, start), terms, limits)
    }

    /// Whether a constraint without variables comes, such as `0 >= -5`, which would pass for the start of a range.
    fn is_at_zero_alone(&mut self) -> bool {
        let start = self.cursor.next;
        let is_alone = matches!(self.leading_limit(), Some((_, 0.0)))
            && self.cursor.limit().is_some()
            && self.cursor.next.starts_line;
        self.cursor.next = start;
        is_alone
    }

    fn bound(&mut self) -> Result<()> {
        let leading = self.leading_limit();
        let name = self.name("a variable on its own")?;
        let limits = match leading {
            Some((relation, limit)) if !self.cursor.next.is_relation() => relation.limits(limit),
            None if self.cursor.take("free") => [Some(f64::NEG_INFINITY), Some(f64::INFINITY)],
            _ => self.trailing_limit(leading, "a relation or \"free\", since this section holds bounds,")?,
        };
        self.builder.set_bounds(&self.cursor, name, limits)
    }

    fn name(&mut self, expected: &str) -> Result<Token<'a>> {
        if self.cursor.next.class == Class::Name {
            Ok(self.cursor.advance())
        } else {
            Err(self.cursor.expected(expected))
        }
    }

    /// Reads the name of a variable that should be in the model already.
    fn known_variable(&mut self) -> Result<(Token<'a>, usize)> {
        let name = self.name("the name of a variable")?;
        if self.builder.find_variable(name.text).is_none() {
            self.cursor.warn(
                name,
                "is in no sum or bound above, and is added as a variable. Check its spelling.",
            );
        }
        self.builder.check_size(&self.cursor, name)?;
        Ok((name, self.builder.variable(name.text)))
    }

    fn declaration(&mut self, section: Section) -> Result<()> {
        let (name, variable) = self.known_variable()?;
        let kind = &mut self.builder.model.variables[variable].kind;
        *kind = if section == Section::Semis {
            kind.made_semi()
        } else {
            kind.made_integer()
        };
        self.binaries.extend((section == Section::Binaries).then_some(name));
        Ok(())
    }

    /// A finite bound that the file gives a binary variable stands, as it does in HiGHS and GLPK.
    fn bound_binaries(&mut self) {
        for &name in &self.binaries {
            let variable = self.builder.variable(name.text);
            let [lower, upper] = self.builder.bounds[variable].map(|bound| bound.filter(|bound| bound.is_finite()));
            if lower.is_some_and(|lower| lower < 0.0) || upper.is_some_and(|upper| upper > 1.0) {
                self.cursor.warn(
                    name,
                    "is binary, but keeps its wider bounds. Remove them to make it 0 or 1.",
                );
            }
            self.builder.bounds[variable] = [lower.or(Some(0.0)), upper.or(Some(1.0))];
        }
    }

    /// Reads `[name:] S1:: x:1 y:2`.
    fn set(&mut self) -> Result<()> {
        let label = if self.is_at_set_type(self.cursor.next) {
            None
        } else {
            self.cursor.label()
        };
        let token = self.cursor.next;
        let (true, &[b'S' | b's', digit @ b'0'..=b'9']) = (self.is_at_set_type(token), token.text.as_bytes()) else {
            return Err(self.cursor.expected("S1:: or S2::"));
        };
        let kind = kind_numbered(f64::from(digit - b'0')).map_err(|fault| self.cursor.placed(token, &fault))?;
        self.builder.sets.open(label.map(|label| label.text), kind);
        self.cursor.label();
        self.cursor.advance();
        while !self.is_at_section_end() && !self.is_at_set() {
            let (name, variable) = self.known_variable()?;
            let weight = self.cursor.take(":").then(|| self.cursor.limit()).flatten();
            let weight = weight.ok_or_else(|| self.cursor.expected("a colon and a weight"))?;
            self.builder
                .sets
                .add(variable, name.text, Some(weight))
                .map_err(|fault| self.cursor.placed(name, &fault))?;
        }
        Ok(())
    }

    fn is_at_set_type(&self, token: Token) -> bool {
        let colon = self.cursor.after(token);
        colon.text == ":" && self.cursor.after(colon).text == ":"
    }

    fn is_at_set(&mut self) -> bool {
        let start = self.cursor.next;
        let is_set =
            self.is_at_set_type(start) || (self.cursor.label().is_some() && self.is_at_set_type(self.cursor.next));
        self.cursor.next = start;
        is_set
    }
}
