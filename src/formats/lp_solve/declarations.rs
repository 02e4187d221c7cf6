//! The statements that give variables a kind, or gather them in a set.

use crate::base::error::Result;
use crate::formats::algebra::{Builder, Class, Cursor, Token};
use crate::formats::sets::kind_numbered;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declaration {
    Integer,
    Binary,
    SemiContinuous,
    SemiInteger,
    Free,
    /// With the type of the sets, unless each states its own.
    Sets(Option<u8>),
}

const KEYWORDS: [(&str, Declaration); 12] = [
    ("int", Declaration::Integer),
    ("integer", Declaration::Integer),
    ("bin", Declaration::Binary),
    ("binary", Declaration::Binary),
    ("sec", Declaration::SemiContinuous),
    ("semi", Declaration::SemiContinuous),
    ("semis", Declaration::SemiContinuous),
    ("sin", Declaration::SemiInteger),
    ("free", Declaration::Free),
    ("sos", Declaration::Sets(None)),
    ("sos1", Declaration::Sets(Some(1))),
    ("sos2", Declaration::Sets(Some(2))),
];

/// Whether a word in lower case starts a declaration.
pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|(keyword, _)| *keyword == word)
}

#[derive(Default)]
pub(super) struct Declarations {
    /// The last keyword. One that opens sets holds until the next.
    current: Option<Declaration>,
}

impl Declarations {
    /// Reads the next statement if it is a declaration. A keyword that no name follows is a variable or a label.
    pub fn read<'a>(&mut self, cursor: &mut Cursor<'a>, builder: &mut Builder<'a>) -> Result<bool> {
        let keyword = KEYWORDS.iter().find(|(keyword, _)| cursor.next.is_any(&[keyword]));
        let is_declaration = keyword.is_some() && {
            let following = cursor.after(cursor.next);
            following.class == Class::Name || following.text == ";"
        };
        if is_declaration && let Some(&(_, declaration)) = keyword {
            cursor.advance();
            self.current = Some(declaration);
        }
        match self.current {
            Some(Declaration::Sets(number)) => set(cursor, builder, number)?,
            Some(declaration) if is_declaration => list(cursor, builder, declaration)?,
            _ => return Ok(false),
        }
        if cursor.take(";") {
            Ok(true)
        } else {
            Err(cursor.expected("a variable or a semicolon"))
        }
    }
}

/// Reads a name, and the variable that it stands for if there is one. lp_solve passes over the others too.
fn member<'a>(cursor: &mut Cursor<'a>, builder: &Builder) -> Option<(Token<'a>, Option<usize>)> {
    let name = (cursor.next.class == Class::Name).then(|| cursor.advance())?;
    let variable = builder.find_variable(name.text);
    if variable.is_none() {
        cursor.warn(
            name,
            "is in no statement above, and is passed over. Check its spelling.",
        );
    }
    Some((name, variable))
}

fn list<'a>(cursor: &mut Cursor<'a>, builder: &mut Builder<'a>, declaration: Declaration) -> Result<()> {
    while let Some((name, variable)) = member(cursor, builder) {
        cursor.take(",");
        let Some(variable) = variable else { continue };
        let kind = &mut builder.model.variables[variable].kind;
        if matches!(
            declaration,
            Declaration::Integer | Declaration::Binary | Declaration::SemiInteger
        ) {
            *kind = kind.made_integer();
        }
        if matches!(declaration, Declaration::SemiContinuous | Declaration::SemiInteger) {
            *kind = kind.made_semi();
        }
        let bounds = match declaration {
            Declaration::Binary => [Some(0.0), Some(1.0)],
            Declaration::Free => [Some(f64::NEG_INFINITY), Some(f64::INFINITY)],
            _ => continue,
        };
        if builder.bounds[variable]
            .iter()
            .zip(bounds)
            .any(|(old, new)| old.is_some() && *old != new)
        {
            cursor.warn(name, "loses its bounds to this declaration.");
        }
        builder.set_bounds(cursor, name, bounds)?;
    }
    Ok(())
}

/// Reads `[name:] x:1, y:2 [<= type[:priority]]`. The priority only guides lp_solve's own search.
fn set<'a>(cursor: &mut Cursor<'a>, builder: &mut Builder<'a>, section_type: Option<u8>) -> Result<()> {
    let start = cursor.next;
    let mut label = cursor.label();
    if cursor.next.class != Class::Name {
        (cursor.next, label) = (start, None);
    }
    let mut members = Vec::new();
    while let Some((name, variable)) = member(cursor, builder) {
        let weight = cursor
            .take(":")
            .then(|| cursor.limit().ok_or_else(|| cursor.expected("a weight")))
            .transpose()?;
        members.push((name, variable, weight.unwrap_or((members.len() + 1) as f64)));
        cursor.take(",");
    }
    let token = cursor.next;
    let stated = cursor
        .take("<=")
        .then(|| cursor.number().ok_or_else(|| cursor.expected("the type, 1 or 2,")))
        .transpose()?;
    if stated.is_some() && cursor.take(":") {
        cursor.number().ok_or_else(|| cursor.expected("a priority"))?;
    }
    let number = match (section_type.map(f64::from), stated) {
        (Some(first), Some(second)) if first != second => {
            return Err(cursor.error(token, format!("this set is under sos{first}, but states another type.")));
        }
        (first, second) => first
            .or(second)
            .ok_or_else(|| cursor.expected("\"<= 1\" or \"<= 2\" for the type"))?,
    };
    let kind = kind_numbered(number).map_err(|fault| cursor.placed(token, &fault))?;
    builder.sets.open(label.map(|label| label.text), kind);
    for (name, variable, weight) in members {
        let Some(variable) = variable else { continue };
        builder
            .sets
            .add(variable, name.text, Some(weight))
            .map_err(|fault| cursor.placed(name, &fault))?;
    }
    Ok(())
}
