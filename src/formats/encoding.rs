//! Bytes to text: the one place where a file's encoding is worked out.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::code_page::CodePage;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::MAX_TEXT_BYTES;
use crate::base::memory;
use crate::base::memory::needs;

/// DOS ends a text here, and may pad the last disk block with anything.
const CONTROL_Z: u8 = 0x1A;

/// How much of a file is looked at to recognise UTF-16 or binary data.
const SAMPLE_BYTES: usize = 1024;

/// A file's text. Its lines end in LF or CR LF, as `str::lines` expects.
#[derive(Debug)]
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Set when a name may depend on a guessed code page, or words follow a Ctrl-Z.
    pub warning: Option<String>,
}

/// Decodes UTF-8, UTF-16 or a code page. UTF-8 is not copied. Messages call the text `file`.
pub(crate) fn decode<'a>(bytes: &'a [u8], file: &str) -> Result<Decoded<'a>> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let Some(utf16) = encoding
        .or_else(|| unmarked_utf16(bytes))
        .filter(|&found| found != encoding_rs::UTF_8)
    else {
        return decode_bytes(bytes, file);
    };
    check_length(bytes, file)?;
    let Some(text) = utf16.decode_without_bom_handling_and_without_replacement(bytes) else {
        return Err(Error::input(format!(
            "{file} starts as UTF-16 text, but is damaged or cut short. Save it again."
        )));
    };
    let Decoded { text, warning } = decode_bytes(text.as_bytes(), file)?;
    Ok(Decoded {
        text: Cow::Owned(text.into_owned()),
        warning,
    })
}

fn decode_bytes<'a>(bytes: &'a [u8], file: &str) -> Result<Decoded<'a>> {
    let end = memchr::memchr2(CONTROL_Z, 0, bytes).unwrap_or(bytes.len());
    let (bytes, padding) = bytes.split_at(end);
    let from_dos = padding.first() == Some(&CONTROL_Z);
    if has_many_controls(bytes) || !(from_dos || padding.iter().all(|&byte| byte == 0)) {
        return Err(Error::input(format!(
            "{file} is neither text nor a known kind of workbook. Save the model as XLSX, CSV or plain text."
        )));
    }
    let Decoded { text, mut warning } = utf8_or_guessed(bytes, from_dos, file)?;
    // Some programs also write Ctrl-Z in place of a character that they cannot encode.
    if padding.iter().any(u8::is_ascii_alphanumeric) {
        let cut = format!(
            "{file}:{}: a Ctrl-Z ends the text here, and the rest is not read. If the rest counts, remove that character.",
            text.matches('\n').count() + 1
        );
        warning = Some(warning.map(|guess| guess + " ").unwrap_or_default() + &cut);
    }
    Ok(Decoded { text, warning })
}

fn utf8_or_guessed<'a>(bytes: &'a [u8], from_dos: bool, file: &str) -> Result<Decoded<'a>> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(Decoded {
            text: with_line_feeds(Cow::Borrowed(text)),
            warning: None,
        });
    }
    check_length(bytes, file)?;
    let code_page = CodePage::guess(bytes, from_dos);
    let text = with_line_feeds(Cow::Owned(code_page.decode(bytes)));
    let code_page = code_page.name();
    let affected = text.lines().position(|line| !line.is_ascii() && !line.starts_with('*'));
    let warning = affected.map(|line| {
        format!(
            "{file}:{}: the text is not UTF-8 and was read as {code_page}. If names look wrong, save it as UTF-8.",
            line + 1
        )
    });
    Ok(Decoded { text, warning })
}

/// A model is mostly digits and punctuation, whose high bytes in UTF-16 are zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>();
    let mostly_ascii = |low: usize| {
        3 * units
            .iter()
            .filter(|unit| unit[1 - low] == 0 && matches!(unit[low], b'\t'..=b'~'))
            .count()
            > units.len()
    };
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .enumerate()
        .find_map(|(low, encoding)| mostly_ascii(low).then_some(encoding))
}

fn has_many_controls(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    20 * sample
        .iter()
        .filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace())
        .count()
        > sample.len()
}

/// Turns each lone CR, the line ending of the classic Macintosh, into LF.
fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes).all(|position| bytes.get(position + 1) == Some(&b'\n')) {
        return text;
    }
    memory::claim(text.len());
    let mut mended = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let ended = ["\r\r\n", "\r\n"].iter().find_map(|end| line.strip_suffix(end));
        mended.extend(
            ended
                .unwrap_or(line)
                .chars()
                .map(|letter| if letter == '\r' { '\n' } else { letter }),
        );
        mended.extend(ended.map(|_| '\n'));
    }
    Cow::Owned(mended)
}

/// Decoding makes a copy that may be three times as long.
fn check_length(bytes: &[u8], file: &str) -> Result<()> {
    if bytes.len() <= MAX_TEXT_BYTES {
        memory::claim(needs::each(bytes.len(), 4));
        return Ok(());
    }
    let message = format!(
        "{file} is more than {} MB of text that is not UTF-8. Save it as UTF-8.",
        MAX_TEXT_BYTES >> 20
    );
    Err(Error::new(ErrorKind::Unsupported, message))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(bytes: &[u8]) -> String {
        decode(bytes, "m.lp").unwrap().text.into_owned()
    }

    #[test]
    fn utf8_is_borrowed_without_its_mark() {
        let decoded = decode("\u{FEFF}café\r\n".as_bytes(), "m.lp").unwrap();
        assert!(matches!(
            decoded,
            Decoded {
                text: Cow::Borrowed("café\r\n"),
                warning: None
            }
        ));
    }

    #[test]
    fn utf16_is_read_in_both_orders_with_or_without_a_mark() {
        for source in ["\u{FEFF}café ≤ 4\n", "café ≤ 4\n"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    text(&source.encode_utf16().flat_map(order).collect::<Vec<_>>()),
                    "café ≤ 4\n"
                );
            }
        }
    }

    #[test]
    fn a_guess_is_reported_unless_only_comments_depend_on_it() {
        let warning = decode(b"a\nCaf\xE9", "m.lp").unwrap().warning.unwrap();
        assert!(
            warning.starts_with("m.lp:2: ") && warning.contains("Windows-1252"),
            "{warning}"
        );
        assert_eq!(decode(b"a\n* Caf\xE9", "m.lp").unwrap().warning, None);
    }

    #[test]
    fn dos_padding_is_dropped() {
        assert_eq!(text(b"END:\r\n\x1A\0\xFFjunk"), "END:\r\n");
        assert_eq!(text(b"END:\r\n\0\0"), "END:\r\n");
    }

    #[test]
    fn words_after_a_control_z_are_not_dropped_in_silence() {
        let table = ",x\nMax,1\nCaf\x1A,1,<=,4\n";
        for bytes in [
            table.into(),
            table.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
        ] {
            assert!(
                decode(&bytes, "m.csv")
                    .unwrap()
                    .warning
                    .unwrap()
                    .starts_with("m.csv:3: a Ctrl-Z ends")
            );
        }
        let both = decode(b"Caf\x82\n\x1Amore", "m.lp").unwrap().warning.unwrap();
        assert!(
            both.contains("code page 437") && both.contains(" m.lp:2: a Ctrl-Z"),
            "{both}"
        );
        assert_eq!(decode(b"END:\r\n\x1A\x1A\r\n\0", "m.lp").unwrap().warning, None);
    }

    #[test]
    fn lone_carriage_returns_end_lines() {
        assert_eq!(text(b"a\rb\r\nc\r\r\nd\r"), "a\nb\nc\nd\n");
    }

    #[test]
    fn binary_data_is_refused() {
        for bytes in [
            &b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\x03"[..],
            b"text\0more text",
            b"\xFF\xFEa\0\0\xD8",
        ] {
            assert!(decode(bytes, "m.lp").unwrap_err().to_string().starts_with("m.lp "));
        }
    }
}
