//! Checks a workbook's zip archive against the limits, since calamine claims whatever memory a file asks for.

use super::sheet::too_large;
use pinlay_core::error::{Error, Result, printable, refuse};
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor, Read};

/// What calamine holds for each cell of an OpenDocument sheet, be it empty or not.
const BYTES_PER_CELL: u64 = 56;
/// The length of `<si/>`, the shortest entry in a table of shared strings.
const MIN_STRING_BYTES: u64 = 5;

pub enum Kind {
    Excel,
    OpenDocument,
}

/// The cause may quote the file.
pub fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(printable(&format!("the workbook is damaged: {cause}"), 250))
}

/// The kind of workbook in `bytes`, if it is safe to open.
pub fn check(bytes: &[u8], max: usize) -> Result<Kind> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = max as u64;
    let mut kind = None;
    for index in 0..archive.len() {
        // The sizes that an archive states may be false. Unpacking into a sink claims no memory.
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let size = std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(|| too_large(max))?;
        let name = String::from_utf8_lossy(part.get_ref().name_raw()).to_lowercase();
        drop(part);
        let part = archive.by_index(index).map_err(damaged)?;
        if name == "content.xml" {
            if memory_for_cells(part)? > 4 * max as u64 {
                refuse!("the workbook's sheets span more cells than the limit for a file of its size: save one as CSV");
            }
            kind = Some(Kind::OpenDocument);
        } else if name.ends_with("sharedstrings.xml") {
            check_string_count(part, size)?;
        } else if name.ends_with("workbook.xml") {
            kind = Some(Kind::Excel);
        } else if name.ends_with("workbook.bin") {
            refuse!("this is a binary workbook (.xlsb): save it as .xlsx or CSV");
        }
    }
    kind.ok_or_else(|| Error::new("this is a zip archive, but no .xlsx or .ods workbook: unpack it"))
}

/// Calls `visit` with each event of a document whose elements all close.
pub fn each_event(xml: impl Read, mut visit: impl FnMut(&Event) -> Result<()>) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0_i64;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged("one of its parts ends too soon")),
            _ => {}
        }
        visit(&event)?;
    }
}

/// The count in an attribute; 1 if there is none.
pub fn count_in(element: &BytesStart, attribute: &str) -> Result<u64> {
    let Some(attribute) = element.try_get_attribute(attribute).map_err(damaged)? else { return Ok(1) };
    String::from_utf8_lossy(&attribute.value).parse::<u32>().map(u64::from).map_err(damaged)
}

fn check_string_count(xml: impl Read, size: u64) -> Result<()> {
    each_event(xml, |event| match event {
        Event::Start(table)
            if table.local_name().as_ref() == b"sst" && count_in(table, "uniqueCount")? > size / MIN_STRING_BYTES =>
        {
            Err(damaged("it announces more strings than it holds"))
        }
        _ => Ok(()),
    })
}

/// The bytes that an OpenDocument's sheets take once repeats are written out and each is filled to a rectangle.
fn memory_for_cells(xml: impl Read) -> Result<u64> {
    // Floats, because products of hostile counts would overflow.
    let [mut total, mut row, mut column, mut height, mut width] = [0.0_f64; 5];
    let [mut row_repeats, mut column_repeats] = [1.0; 2];
    each_event(xml, |event| {
        let mut text_bytes = 0;
        match event {
            Event::Start(element) => match element.name().as_ref() {
                b"table:table-row" => {
                    row_repeats = count_in(element, "table:number-rows-repeated")?.max(1) as f64;
                    row += row_repeats;
                    column = 0.0;
                }
                b"table:table-cell" | b"table:covered-table-cell" => {
                    column_repeats = count_in(element, "table:number-columns-repeated")? as f64;
                    column += column_repeats;
                    let holds = |key: &[u8]| key.starts_with(b"office:") || key == b"table:formula";
                    for attribute in element.attributes() {
                        let attribute = attribute.map_err(damaged)?;
                        if holds(attribute.key.as_ref()) {
                            height = row;
                            width = width.max(column);
                            text_bytes += attribute.value.len() as u64;
                        }
                    }
                }
                b"text:s" => text_bytes = count_in(element, "text:c")?,
                b"text:p" | b"text:tab" | b"text:line-break" => text_bytes = 1,
                _ => {}
            },
            Event::Text(text) => text_bytes = text.len() as u64,
            Event::End(element) if element.name().as_ref() == b"table:table-row" => {
                [row_repeats, column_repeats] = [1.0; 2];
            }
            Event::End(element) if element.name().as_ref() == b"table:table" => {
                total += height * width * BYTES_PER_CELL as f64;
                [row, height, width] = [0.0; 3];
            }
            _ => {}
        }
        total += text_bytes as f64 * row_repeats * column_repeats.max(1.0);
        Ok(())
    })?;
    Ok(total as u64)
}
