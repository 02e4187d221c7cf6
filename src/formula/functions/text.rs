//! Functions of texts, by which keys for lookups are made.

use chrono::{NaiveDate, Weekday};

use super::criteria::Pattern;
use super::{Call, Function, general, give};
use crate::formula::array::Operand;
use crate::formula::fault::{Calculated, Fault, VALUE, fail};
use crate::formula::value::Scalar;

/// The most characters in a cell.
const LONGEST: usize = 32_767;
const LONGEST_FORMAT: usize = 255;

pub(super) static FUNCTIONS: &[Function] = &[
    general("CONCATENATE", 1, "*v", |call| join(call, 0, "", false)),
    general("CONCAT", 1, "*r", |call| join(call, 0, "", false)),
    general("TEXTJOIN", 3, "vv*r", |call| {
        join(call, 2, &call.text(0)?, call.truth(1)?)
    }),
    general("LEN", 1, "v", |call| give(call.text(0)?.chars().count())),
    general("LEFT", 1, "vv", |call| give(slice(&call.text(0)?, 0, length(call)?))),
    general("RIGHT", 1, "vv", |call| {
        let text = call.text(0)?;
        give(slice(
            &text,
            text.chars().count().saturating_sub(length(call)?),
            LONGEST,
        ))
    }),
    general("MID", 3, "vvv", |call| {
        give(slice(&call.text(0)?, start(call, 1)?, call.unsigned(2)?))
    }),
    general("REPLACE", 4, "vvvv", |call| {
        let text = call.text(0)?;
        let start = start(call, 1)?;
        limited(
            slice(&text, 0, start) + &call.text(3)? + &slice(&text, start.saturating_add(call.unsigned(2)?), LONGEST),
        )
    }),
    general("SUBSTITUTE", 3, "vvvv", substitute),
    general("UPPER", 1, "v", |call| give(call.text(0)?.to_uppercase())),
    general("LOWER", 1, "v", |call| give(call.text(0)?.to_lowercase())),
    general("PROPER", 1, "v", |call| {
        let text = call.text(0)?.to_lowercase();
        let words = text.split_inclusive(|letter: char| !letter.is_alphabetic());
        give(
            words
                .map(|word| slice(word, 0, 1).to_uppercase() + &slice(word, 1, LONGEST))
                .collect::<String>(),
        )
    }),
    general("TRIM", 1, "v", |call| {
        give(
            call.text(0)?
                .split(' ')
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" "),
        )
    }),
    general("CLEAN", 1, "v", |call| {
        give(call.text(0)?.replace(|letter: char| letter < ' ', ""))
    }),
    general("REPT", 2, "vv", |call| {
        let text = call.text(0)?;
        let count = call.unsigned(1)?;
        if text.chars().count().saturating_mul(count) > LONGEST {
            fail(VALUE)
        } else {
            give(text.repeat(count))
        }
    }),
    general("EXACT", 2, "vv", |call| give(call.text(0)? == call.text(1)?)),
    general("FIND", 2, "vvv", |call| {
        let wanted = call.text(0)?;
        search(call, |rest| rest.starts_with(&*wanted))
    }),
    general("SEARCH", 2, "vvv", |call| {
        let wanted = call.text(0)?;
        let length = call.text(1)?.len() as u64;
        // From each start, a star tries every later one.
        let tries = if wanted.contains('*') {
            length * length / 2
        } else {
            length
        };
        call.calculator
            .budget
            .spend(tries.saturating_mul(wanted.len() as u64))?;
        let pattern = Pattern::new(&wanted).open_ended();
        search(call, |rest| pattern.matches(rest))
    }),
    general("CHAR", 1, "v", |call| match u8::try_from(call.unsigned(0)?) {
        Ok(code @ 1..) => give(encoding_rs::WINDOWS_1252.decode(&[code]).0.into_owned()),
        _ => fail(VALUE),
    }),
    general("CODE", 1, "v", |call| {
        let first = slice(&call.text(0)?, 0, 1);
        let (bytes, _, is_foreign) = encoding_rs::WINDOWS_1252.encode(&first);
        bytes.first().map_or_else(
            || fail(VALUE),
            |&code| give(f64::from(if is_foreign { b'?' } else { code })),
        )
    }),
    general("VALUE", 1, "v", |call| match call.value(0) {
        Scalar::Boolean(_) => fail(VALUE),
        either @ Scalar::Either(..) => give(either.known().cloned()),
        value => give(value.as_operand()?.into_owned()),
    }),
    general("T", 1, "v", |call| {
        give(if let Scalar::Text(text) = call.value(0).constant()? {
            text.to_string()
        } else {
            String::new()
        })
    }),
    general("TEXT", 2, "vv", formatted),
];

pub(super) fn limited(text: String) -> Calculated<Operand> {
    if text.len() > LONGEST && text.chars().count() > LONGEST {
        fail(VALUE)
    } else {
        give(text)
    }
}

fn slice(text: &str, start: usize, length: usize) -> String {
    text.chars().skip(start).take(length).collect()
}

fn length(call: &Call) -> Calculated<usize> {
    if call.count() == 1 { Ok(1) } else { call.unsigned(1) }
}

/// A position in a text, counted from 0.
fn start(call: &Call, position: usize) -> Calculated<usize> {
    call.unsigned(position)?
        .checked_sub(1)
        .ok_or_else(|| Fault::error(VALUE))
}

fn join(call: &mut Call, first: usize, separator: &str, skips_empty: bool) -> Calculated<Operand> {
    let mut joined = String::new();
    let mut is_first = true;
    call.each(first..call.count(), |value, count, _| {
        let text = value.text()?;
        for _ in (0..count).take_while(|_| !text.is_empty() || !skips_empty && !separator.is_empty()) {
            joined.extend([if std::mem::take(&mut is_first) { "" } else { separator }, &text]);
            if joined.len() > 4 * LONGEST {
                return fail(VALUE);
            }
        }
        Ok(())
    })?;
    limited(joined)
}

fn substitute(call: &mut Call) -> Calculated<Operand> {
    let (text, old, new) = (call.text(0)?, call.text(1)?, call.text(2)?);
    if old.is_empty() {
        return give(text.to_string());
    }
    if call.count() == 3 {
        let is_too_long = text.matches(&*old).count() * new.len() > 4 * LONGEST;
        return if is_too_long {
            fail(VALUE)
        } else {
            limited(text.replace(&*old, &new))
        };
    }
    match text.match_indices(&*old).nth(start(call, 3)?) {
        Some((at, _)) => limited(format!("{}{new}{}", &text[..at], &text[at + old.len()..])),
        None => give(text.to_string()),
    }
}

fn search(call: &Call, is_found: impl Fn(&str) -> bool) -> Calculated<Operand> {
    let text = call.text(1)?;
    let skipped = if call.count() == 3 { start(call, 2)? } else { 0 };
    let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    let found = starts.enumerate().skip(skipped).find(|&(_, at)| is_found(&text[at..]));
    found.map_or_else(|| fail(VALUE), |(position, _)| give(position + 1))
}

/// TEXT with plain formats for numbers, and with English ones for dates.
fn formatted(call: &mut Call) -> Calculated<Operand> {
    let format = call.text(1)?.to_lowercase();
    let text = match call.value(0).constant()? {
        _ if format.len() > LONGEST_FORMAT => return fail(VALUE),
        Scalar::Number(_) | Scalar::Blank if format.contains(['y', 'm', 'd']) => {
            as_date(super::dates::date(call, 0)?, super::dates::weekday(call, 0)?, &format)
        }
        value => match value.number() {
            Ok(number) if !matches!(value, Scalar::Boolean(_)) => as_number(number, &format),
            _ => Some(value.text()?.to_string()),
        },
    };
    give(text.ok_or_else(|| Fault::unsupported(format!("uses the format \"{format}\", which is not calculated")))?)
}

fn as_date(date: NaiveDate, weekday: Weekday, format: &str) -> Option<String> {
    let letters: Vec<char> = format.chars().collect();
    let pieces = letters.chunk_by(|one, next| one == next).map(|run| {
        let code = match (run[0], run.len()) {
            ('y', 1 | 2) => "%y",
            ('y', _) => "%Y",
            ('m', length) => ["%-m", "%m", "%b", "%B"].get(length - 1)?,
            ('d', length) => ["%-d", "%d", "%a", "%A"].get(length - 1)?,
            (' ' | '-' | '/' | '.' | ',', _) => return Some(run.iter().collect()),
            _ => return None,
        };
        let date = if matches!(code, "%a" | "%A") {
            NaiveDate::from_isoywd_opt(2001, 1, weekday)?
        } else {
            date
        };
        Some(date.format(code).to_string())
    });
    pieces.collect()
}

fn as_number(number: f64, format: &str) -> Option<String> {
    let (currency, format) = format.strip_prefix('$').map_or(("", format), |rest| ("$", rest));
    let (format, percent, scale) = format
        .strip_suffix('%')
        .map_or((format, "", 1.0), |rest| (rest, "%", 100.0));
    let (integer_part, decimals) = format.split_once('.').unwrap_or((format, ""));
    if !integer_part.ends_with('0')
        || integer_part.contains(|c| !matches!(c, '0' | '#' | ','))
        || decimals.contains(|c| c != '0')
    {
        return None;
    }
    let places = decimals.len();
    let least = integer_part.matches('0').count();
    let rounded = super::maths::to_places(number * scale, places as f64, f64::round);
    let point = if places == 0 { 0 } else { places + 1 };
    let mut digits = format!("{:0width$.places$}", rounded.abs(), width = least + point);
    if integer_part.contains(',') {
        for at in (1..digits.len().checked_sub(point)?).rev().skip(2).step_by(3) {
            digits.insert(at, ',');
        }
    }
    Some(format!(
        "{}{currency}{digits}{percent}",
        if rounded < 0.0 { "-" } else { "" }
    ))
}
