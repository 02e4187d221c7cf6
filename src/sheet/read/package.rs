//! The zip archive of a workbook, for the few facts that calamine does not pass on.

use std::io::{BufReader, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::{Fault, MOST_UNPACKED_BYTES};

/// A step through an XML part. Element names come without their prefix.
pub(super) enum Node<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Package<'a> {
    /// Refuses an archive that unpacks to too much. The zip crate holds each part to its declared size.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let mut size = 0u64;
        for part in 0..archive.len() {
            let part = archive.by_index_raw(part)?;
            if part.encrypted() {
                return Err(Fault::Password);
            }
            size = size.saturating_add(part.size());
        }
        if size > MOST_UNPACKED_BYTES {
            return Err(Fault::TooLarge(format!("it unpacks to more than {} MB", MOST_UNPACKED_BYTES >> 20)));
        }
        Ok(Self { archive })
    }

    /// The part with this file name that is nearest the root: those deeper down belong to embedded documents.
    pub fn find(&self, file_name: &str) -> Option<usize> {
        let paths = self.archive.file_names_raw().enumerate();
        let matches = paths.filter(|(_, path)| {
            let last = path.rsplit(|byte| matches!(byte, b'/' | b'\\')).next();
            last.is_some_and(|last| last.eq_ignore_ascii_case(file_name.as_bytes()))
        });
        matches.min_by_key(|(_, path)| path.len()).map(|(part, _)| part)
    }

    pub fn read(&mut self, part: usize) -> Result<Vec<u8>, Fault> {
        let mut bytes = Vec::new();
        self.archive.by_index(part)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// A copy of the archive in which an XML part has lost every element of this name.
    pub fn without(&mut self, part: usize, element: &str) -> Result<Vec<u8>, Fault> {
        let xml = self.read(part)?;
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for other in (0..self.archive.len()).filter(|&other| other != part) {
            copy.raw_copy_file(self.archive.by_index_raw(other)?)?;
        }
        let path = String::from_utf8_lossy(self.archive.by_index_raw(part)?.name_raw()).into_owned();
        copy.start_file(path, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        let mut reader = quick_xml::Reader::from_reader(xml.as_slice());
        let mut writer = quick_xml::Writer::new(&mut copy);
        loop {
            match reader.read_event()? {
                Event::Start(start) if start.local_name().as_ref() == element => {
                    _ = reader.read_to_end(start.name())?
                }
                Event::Eof => return Ok(copy.finish()?.into_inner()),
                event => writer.write_event(event)?,
            }
        }
    }

    pub fn walk(&mut self, part: usize, mut visit: impl FnMut(Node<'_>)) -> Result<(), Fault> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(self.archive.by_index(part)?));
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        loop {
            match reader.read_event_into(&mut buffer)? {
                Event::Start(element) => visit(Node::Open(element.local_name().as_ref(), &element)),
                Event::End(element) => visit(Node::Close(element.local_name().as_ref())),
                Event::Text(text) => visit(Node::Text(&text.xml10_content())),
                Event::GeneralRef(entity) => {
                    visit(Node::Text(&quick_xml::escape::unescape(&format!("&{};", entity.xml10_content()))?));
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}

/// The value of the attribute that has this name after its prefix.
pub(super) fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

pub(super) fn count_attribute(element: &BytesStart<'_>, name: &str) -> Option<usize> {
    attribute(element, name)?.parse().ok()
}
