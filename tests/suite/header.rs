//! The committed C header says what the library does.

const HEADER: &str = include_str!("../../include/sheetlp.h");

/// The start of each prototype, up to the call's name.
pub fn prototypes() -> impl Iterator<Item = &'static str> {
    let code = HEADER.lines().filter(|line| line.starts_with(char::is_alphabetic));
    code.filter_map(|line| Some(line.split_once('(')?.0))
}

#[test]
fn the_committed_header_is_the_generated_one() {
    let generated = concat!(env!("OUT_DIR"), "/sheetlp.h");
    let fresh = HEADER.lines().eq(std::fs::read_to_string(generated).unwrap().lines());
    assert!(fresh, "the header is stale. Run: cp {generated} include/");
}

#[test]
fn every_call_is_stdcall_on_both_sides_for_32_bit_windows() {
    assert!(HEADER.contains("#ifdef _WIN32\n#define LP_CALL __stdcall\n"));
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/ffi/calls")).unwrap();
    let source: String = files
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    assert_eq!(prototypes().count(), source.matches("no_mangle").count());
    for prototype in prototypes() {
        let (_, name) = prototype.split_once(" LP_CALL ").expect(prototype);
        assert!(source.contains(&format!("extern \"system\" fn {name}(")), "{name}");
    }
}
