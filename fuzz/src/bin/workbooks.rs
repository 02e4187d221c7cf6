//! XLSX, XLSB, ODS and XLS, from reading to saving the answer. Most changes are made inside the container, since its
//! checksums and chains would stop any other at the door.

#![no_main]

use std::error::Error;
use std::io::{Cursor, Read, Write};

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use sheetlp_fuzz::{use_as_model, watch_for_panics};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const MOST_PART_BYTES: u64 = 1 << 20;

fuzz_target!(init: watch_for_panics(), |bytes: &[u8]| use_as_model(bytes));

fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let old = &data[..size];
    let new = if old.starts_with(b"PK") {
        change_part(old, seed as usize / 16)
    } else {
        change_stream(old)
    };
    match new {
        Ok(new) if !seed.is_multiple_of(16) && new.len() <= most => {
            data[..new.len()].copy_from_slice(&new);
            new.len()
        }
        _ => fuzzer_mutate(data, size, most),
    }
});

fn changed(source: impl Read) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut bytes = Vec::new();
    let size = source.take(MOST_PART_BYTES).read_to_end(&mut bytes)?;
    bytes.resize(size + 64, 0);
    let size = fuzzer_mutate(&mut bytes, size, size + 64);
    bytes.truncate(size);
    Ok(bytes)
}

fn change_part(bytes: &[u8], choice: usize) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let names: Vec<_> = archive
        .file_names_raw()
        .map(|name| String::from_utf8_lossy(name).into_owned())
        .collect();
    let is_read = |name: &str| {
        !["theme", "docProps", "Thumbnails", "printer"]
            .iter()
            .any(|word| name.contains(word))
    };
    let parts: Vec<_> = (0..names.len()).filter(|&part| is_read(&names[part])).collect();
    let holds_cells = |&&part: &&usize| names[part].contains("worksheets/s") || names[part] == "content.xml";
    let likely: Vec<_> = parts
        .iter()
        .chain(parts.iter().filter(holds_cells).cycle().take(parts.len()))
        .collect();
    let chosen = *likely[choice.checked_rem(likely.len()).ok_or("no parts")?];
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for part in parts {
        if part == chosen {
            copy.start_file(
                &names[part],
                SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
            )?;
            copy.write_all(&changed(archive.by_index(part)?)?)?;
        } else {
            copy.raw_copy_file(archive.by_index_raw(part)?)?;
        }
    }
    Ok(copy.finish()?.into_inner())
}

fn change_stream(bytes: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let stream = changed(cfb::CompoundFile::open(Cursor::new(bytes))?.open_stream("Workbook")?)?;
    let mut copy = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
    copy.create_stream("Workbook")?.write_all(&stream)?;
    copy.flush()?;
    Ok(copy.into_inner().into_inner())
}
