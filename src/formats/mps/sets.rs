//! The SOS section, which each program spells in its own way.

use super::any_number;
use super::columns::Columns;
use crate::base::error::{Error, Result};
use crate::formats::number;
use crate::formats::sets::{SetBuilder, kind_numbered};

/// Reads a line that starts a set, `S1 [SOS] [name] [priority]`, or gives members, `[set] column [weight]...`.
pub(super) fn read(fields: &[&str], columns: &Columns, sets: &mut SetBuilder) -> Result<()> {
    let fields: Vec<&str> = fields.iter().copied().filter(|field| !field.is_empty()).collect();
    let is_current = |name: &str| sets.current_name() == Some(name);
    let members = match fields[..] {
        [set, column, _, ..] if is_current(set) && columns.contains(column) => &fields[1..],
        [column, weight] if columns.contains(column) && number::parse(weight).is_some() => &fields[..],
        [first, ref rest @ ..] if matches!(first.as_bytes(), [b'S' | b's', b'0'..=b'9']) => {
            let name = match *rest {
                ["SOS", name, ..] | [name, ..] => Some(name),
                [] => None,
            };
            sets.open(name, kind_numbered(f64::from(first.as_bytes()[1] - b'0'))?);
            return Ok(());
        }
        [_, _, _, ..] => &fields[1..],
        [set, _] if is_current(set) => &fields[1..],
        _ => &fields[..],
    };
    if members.len() > 4 {
        return Err(Error::input(
            "a line in SOS holds one or two columns, each with its weight.",
        ));
    }
    for member in members.chunks(2) {
        let (name, weight) = match member[0].rsplit_once(':') {
            Some((name, weight)) if member.len() == 1 && !columns.contains(member[0]) => (name, Some(weight)),
            _ => (member[0], member.get(1).copied()),
        };
        sets.add(columns.find(name)?, name, weight.map(any_number).transpose()?)?;
    }
    Ok(())
}
