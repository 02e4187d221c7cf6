//! Cuts a line into its fields.

use crate::base::error::{Error, Result};

/// One more than any valid line has, so that too many are noticed.
pub(super) const MAX_FIELDS: usize = 7;

/// Where each field of a fixed line starts and ends, from 0. Between them are blanks, and after them is a remark.
const FIXED_FIELDS: [(usize, usize); 6] = [(1, 3), (4, 12), (14, 22), (24, 38), (39, 47), (49, 71)];

/// Room for the fields of one line.
pub(super) type Fields<'a> = [&'a str; MAX_FIELDS];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Free,
    Fixed,
}

/// Stores the words of `text[start..end]`, and returns how many were stored.
///
/// Words are found from a bit mask of the bytes that are not blank, which avoids a mispredicted branch at each end.
#[inline]
pub(super) fn split_free<'a>(text: &'a str, start: usize, end: usize, fields: &mut Fields<'a>) -> usize {
    let mut count = 0;
    let mut position = start;
    while position < end {
        let width = (end - position).min(63);
        let mut mask = filled_mask(&text.as_bytes()[position..], width);
        let mut next = position + width;
        while mask != 0 && count < MAX_FIELDS {
            let first = position + mask.trailing_zeros() as usize;
            // The carry runs through the lowest run of ones and stops just after it.
            let carried = mask + (mask & mask.wrapping_neg());
            let mut last = position + carried.trailing_zeros() as usize;
            mask &= carried;
            if last == next {
                last += text.as_bytes()[last..end]
                    .iter()
                    .take_while(|&&byte| byte > b' ')
                    .count();
                next = last;
            }
            fields[count] = &text[first..last];
            count += 1;
        }
        position = next;
    }
    count
}

/// A bit for each of the first `width` bytes, at most 63, that is above the space.
#[inline]
fn filled_mask(bytes: &[u8], width: usize) -> u64 {
    const EACH_BYTE: u64 = u64::MAX / 255;
    let Some(block) = bytes.first_chunk::<64>() else {
        return bytes[..width]
            .iter()
            .rev()
            .fold(0, |mask, &byte| mask << 1 | u64::from(byte > b' '));
    };
    let mut mask = 0;
    for (index, &chunk) in block.as_chunks::<8>().0.iter().enumerate() {
        let word = u64::from_le_bytes(chunk);
        // Adding 0x5F carries into a byte's top bit from 0x21 up, and the product gathers the eight top bits.
        let tops = (((word & (0x7F * EACH_BYTE)) + 0x5F * EACH_BYTE) | word) & (0x80 * EACH_BYTE);
        mask |= (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) << (8 * index);
    }
    mask & ((1 << width) - 1)
}

/// Stores the fields of a fixed line as [`split_free`] would, but with an empty one for a blank name before others.
pub(super) fn split_fixed<'a>(line: &'a str, fields: &mut Fields<'a>) -> Result<usize> {
    let mut rest = line;
    let mut take = |characters: usize| {
        let taken;
        (taken, rest) = rest.split_at(
            rest.char_indices()
                .nth(characters)
                .map_or(rest.len(), |(offset, _)| offset),
        );
        taken.trim()
    };
    let mut count = 0;
    let mut column = 0;
    for (index, (start, end)) in FIXED_FIELDS.into_iter().enumerate() {
        let (gap, field) = (take(start - column), take(end - start));
        column = end;
        if !gap.is_empty() {
            return Err(Error::input(
                "this line does not keep to columns 2, 5, 15, 25, 40 and 50, on which the lines above rely.",
            ));
        }
        if matches!(index, 2 | 4) && field.starts_with('$') {
            break;
        }
        if index > 0 || !field.is_empty() {
            fields[count] = field;
            count += 1;
        }
    }
    Ok(fields[..count]
        .iter()
        .rposition(|field| !field.is_empty())
        .map_or(0, |last| last + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn free_fields_are_the_words_wherever_they_fall() {
        for indent in 0..70 {
            for length in [1, 7, 62, 63, 64, 130] {
                let line = format!("{}é{} \tb!  ~c\r", " ".repeat(indent), "x".repeat(length));
                for text in [line.clone(), format!("{line}\n{}", "y".repeat(70))] {
                    let mut fields = Fields::default();
                    let count = split_free(&text, 0, line.len(), &mut fields);
                    assert_eq!(fields[..count], line.split_whitespace().collect::<Vec<_>>());
                }
            }
        }
    }
}
