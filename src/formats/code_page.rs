//! Text that is not UTF-8 and does not say what it is: the reading in which its words look most like words.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};
use oem_cp::code_table::DECODING_TABLE_CP437;

/// How much of the lines that are not ASCII is looked at.
const SAMPLE_BYTES: usize = 1 << 16;

/// With fewer bytes beyond ASCII than this, the detector cannot tell one Latin code page from another.
const MIN_EVIDENCE: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Dos,
    Other(&'static Encoding),
    /// UTF-8 into which a little Windows-1252 has been pasted.
    Mixed,
}

impl CodePage {
    /// `from_dos` says that the text ends as DOS ends one.
    pub fn guess(bytes: &[u8], from_dos: bool) -> Self {
        let lines = bytes
            .split_inclusive(|&byte| byte == b'\n')
            .filter(|line| !line.is_ascii());
        let words = lines.flat_map(|line| {
            &line[line
                .iter()
                .take_while(|byte| byte.is_ascii())
                .count()
                .saturating_sub(80)..]
        });
        let sample: Vec<u8> = words.copied().take(SAMPLE_BYTES).collect();
        let sound = sample
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|c| !c.is_ascii())
            .count();
        if sound >= 2 * sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>() {
            return Self::Mixed;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, false);
        let detected = detector.guess(None, Utf8Detection::Deny);
        let is_trusted = sample.iter().filter(|byte| !byte.is_ascii()).count() >= MIN_EVIDENCE;
        // Each with its rank among readings that look equally good.
        let candidates = [
            (Self::Dos, if from_dos { 4 } else { 0 }),
            (Self::Other(WINDOWS_1252), 2),
            (Self::Other(detected), if is_trusted { 3 } else { 1 }),
        ];
        let best = candidates
            .into_iter()
            .max_by_key(|&(page, rank)| (plausibility(&page.decode(&sample)), rank));
        best.map_or(Self::Dos, |(page, _)| page)
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Dos => oem_cp::decode_string_complete_table(bytes, &DECODING_TABLE_CP437),
            Self::Other(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Mixed => bytes
                .utf8_chunks()
                .fold(String::with_capacity(bytes.len()), |text, chunk| {
                    text + chunk.valid() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
                }),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Dos => "DOS code page 437".to_owned(),
            Self::Other(encoding) => encoding.name().replace("windows", "Windows"),
            Self::Mixed => "a mix of that and Windows-1252".to_owned(),
        }
    }
}

/// Scores the characters beyond ASCII: letters where words have them, and the symbols of a business sheet.
fn plausibility(text: &str) -> usize {
    let befores = std::iter::once(' ').chain(text.chars());
    let afters = text.chars().skip(1).chain([' ']);
    befores
        .zip(text.chars())
        .zip(afters)
        .map(|((before, character), after)| score(before, character, after))
        .sum()
}

fn score(before: char, character: char, after: char) -> usize {
    let is_foreign = |letter: char| letter >= 'Α' && letter.is_alphabetic();
    let neighbours = |test: &dyn Fn(char) -> bool| usize::from(test(before)) + usize::from(test(after));
    match character {
        // DOS has á for this byte, as in Málaga.
        '\u{A0}' if before.is_uppercase() && after.is_lowercase() => 2,
        '\u{A0}' => 2 + usize::from(neighbours(&char::is_alphabetic) == 2),
        '€' | '£' | '¥' | '°' | '’' | '–' | '—' | '≤' | '≥' | '─' | '═' => 2,
        '‘' | '“' | '”' | '…' | '™' => 1,
        '×' | '÷' => 0,
        // No Latin word is all accents, but another alphabet or a ruled line is when it is misread.
        'À'..='ſ' if neighbours(&|other| other.is_ascii()) == 0 => 1,
        'À'..='ſ' if character.is_uppercase() && !before.is_uppercase() => {
            2 * usize::from(!before.is_alphabetic() && after.is_alphabetic())
        }
        'À'..='ſ' => [0, 2, 3][neighbours(&char::is_alphabetic)],
        _ if !is_foreign(character) => 0,
        _ => {
            let bytes = if character >= '\u{3000}' { 2 } else { 1 };
            let is_in_word = neighbours(&|other| is_foreign(other) && other != character) > 0;
            bytes
                * if is_in_word {
                    3
                } else {
                    usize::from(neighbours(&|other| other.is_ascii_alphabetic()) == 0)
                }
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::*;

    use super::*;

    fn read(bytes: &[u8]) -> String {
        CodePage::guess(bytes, false).decode(bytes)
    }

    #[test]
    fn the_names_of_a_small_table_tell_its_code_page() {
        for (encoding, names) in [
            (WINDOWS_1252, "Café €5,Bob’s Größe"),
            (WINDOWS_1252, "Oak\u{a0}boards,Labour\u{a0}hours"),
            (WINDOWS_1252, "Crème,£5"),
            (WINDOWS_1252, "Bœuf à l’étouffée,Pâté"),
            (WINDOWS_1252, "Año,Peña,Muñeca"),
            (WINDOWS_1252, "Ação,Pão,Møbler,Stål"),
            (WINDOWS_1250, "Stoły,Krzesła,Półki,Łódź"),
            (WINDOWS_1250, "Židle,Stůl,Skříň,Dřevo"),
            (WINDOWS_1254, "Kapı,İşçilik,Yağ"),
            (WINDOWS_1251, "Столы,Стулья,Доски"),
            (KOI8_U, "Столы,Стулья,Доски"),
            (IBM866, "Столы,Стулья,Доски"),
            (WINDOWS_1253, "Τραπέζια,Καρέκλες"),
            (GBK, "桌子,椅子,木材,工时"),
            (BIG5, "桌子,椅子,木材,工時"),
            (SHIFT_JIS, "テーブル,椅子,表面"),
            (EUC_KR, "탁자,의자,목재"),
        ] {
            let text = format!(",{names}\nMAX,5,4\n");
            assert_eq!(read(&encoding.encode(&text).0), text, "{}", encoding.name());
        }
    }

    #[test]
    fn dos_is_told_by_its_letters_signs_and_lines() {
        assert_eq!(read(b"Caf\x82 Gr\x94\xE1e \xF3 4"), "Café Größe ≤ 4");
        assert_eq!(read(b"M\xA0laga"), "Málaga");
        assert_eq!(read(b"* \xC4\xC4\xC4\xC4\xC4\xC4\nCaf\x82"), "* ──────\nCafé");
    }

    #[test]
    fn a_stray_byte_does_not_garble_utf8() {
        assert_eq!(
            read(&["Größe,Stühle,".as_bytes(), b"Caf\xE9"].concat()),
            "Größe,Stühle,Café"
        );
    }
}
