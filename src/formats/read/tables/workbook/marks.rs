//! What a workbook says of its cells that calamine does not pass on.

use super::archive::{count_in, damaged, each_event};
use pinlay_core::error::Result;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;
use std::io::{Cursor, Read};
use std::ops::Range;

/// A row and a column, from 0.
pub type Place = (u32, u32);

#[derive(Default)]
pub struct Marks {
    pub hidden_rows: Vec<Range<u32>>,
    /// The first cell of each merged block, and the row after its last.
    pub merged: Vec<(Place, u32)>,
    /// The first formula that has no stored value.
    pub uncomputed: Option<Place>,
    /// The first error value, such as #N/A.
    pub error: Option<Place>,
    /// Whole numbers with more digits than a float is sure to hold.
    pub long_numbers: FxHashMap<Place, String>,
}

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// The part of the archive whose name ends in `ending`.
fn part<'z>(archive: &'z mut Archive, ending: &str) -> Result<impl Read + 'z> {
    let ending = ending.to_lowercase();
    let parts = 0..archive.len();
    let is_wanted = |&index: &usize| {
        let name = archive.by_index(index).map(|part| String::from_utf8_lossy(part.name_raw()).to_lowercase());
        name.is_ok_and(|name| name.replace('\\', "/").ends_with(&ending))
    };
    let index = parts.into_iter().find(is_wanted).ok_or_else(|| damaged(format!("it lacks {ending}")))?;
    archive.by_index(index).map_err(damaged)
}

/// The attribute called `name`, under any prefix.
fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found =
        element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name.as_bytes())?;
    quick_xml::escape::unescape(&String::from_utf8_lossy(&found.value)).ok().map(Into::into)
}

/// The place of a cell such as "B3".
fn place(name: &str) -> Option<Place> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let add = |column: u32, letter: char| column.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)?);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, letters.chars().try_fold(0, add)?.checked_sub(1)?))
}

/// "B3".
pub fn cell_name((row, column): Place) -> String {
    let rests = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = rests.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), u64::from(row) + 1)
}

/// The marks of each sheet of an Excel workbook, by its name.
pub fn of_excel(bytes: &[u8]) -> Result<FxHashMap<String, Marks>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = |name: &str, tag: &str, keys: [&str; 2]| {
        let mut found = FxHashMap::default();
        each_event(part(&mut archive, name)?, |event| {
            if let Event::Start(element) = event
                && element.local_name().as_ref() == tag.as_bytes()
            {
                found.extend(attribute(element, keys[0]).zip(attribute(element, keys[1])));
            }
            Ok(())
        })
        .map(|()| found)
    };
    let names = listed("workbook.xml", "sheet", ["id", "name"])?;
    let paths = listed("workbook.xml.rels", "Relationship", ["Id", "Target"])?;
    let sheets = names.into_iter().filter_map(|(id, name)| Some((name, paths.get(&id)?)));
    // A sheet that cannot be opened is refused only when it is read.
    let mut marks = |path: &str| of_excel_sheet(part(&mut archive, path.trim_start_matches(['/', '.']))?);
    Ok(sheets.filter_map(|(name, path)| Some((name, marks(path).ok()?))).collect())
}

fn of_excel_sheet(xml: impl Read) -> Result<Marks> {
    let mut marks = Marks::default();
    let (mut next, mut at): (Place, Place) = Default::default();
    let mut kind = String::new();
    let [mut has_formula, mut has_value, mut is_in_value] = [false; 3];
    each_event(xml, |event| {
        match event {
            Event::Start(element) => match element.local_name().as_ref() {
                b"row" => {
                    let number = attribute(element, "r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1));
                    next = (number.unwrap_or(next.0), 0);
                    if attribute(element, "hidden").is_some_and(|hidden| hidden == "1" || hidden == "true") {
                        marks.hidden_rows.push(next.0..next.0.saturating_add(1));
                    }
                }
                b"c" => {
                    at = attribute(element, "r").and_then(|name| place(&name)).unwrap_or(next);
                    next.1 = at.1.saturating_add(1);
                    kind = attribute(element, "t").unwrap_or_default();
                    [has_formula, has_value] = [false; 2];
                }
                b"f" => has_formula = true,
                // A formula may well give an empty text.
                b"v" | b"is" => [is_in_value, has_value] = [true, kind == "str" || kind == "inlineStr"],
                b"mergeCell" => {
                    let block = attribute(element, "ref").unwrap_or_default();
                    let corners = block.split_once(':').and_then(|(first, last)| place(first).zip(place(last)));
                    marks.merged.extend(corners.map(|(first, last)| (first, last.0 + 1)));
                }
                _ => {}
            },
            Event::Text(text) if is_in_value => {
                has_value = true;
                if kind == "e" {
                    marks.error.get_or_insert(at);
                } else if matches!(kind.as_str(), "" | "n") && text.len() > 15 && text.iter().all(u8::is_ascii_digit) {
                    marks.long_numbers.insert(at, String::from_utf8_lossy(text).into_owned());
                }
            }
            Event::End(element) => match element.local_name().as_ref() {
                b"row" => next.0 = next.0.saturating_add(1),
                b"c" if has_formula && !has_value => marks.uncomputed = marks.uncomputed.or(Some(at)),
                _ => is_in_value = false,
            },
            _ => {}
        }
        Ok(())
    })?;
    Ok(marks)
}

/// The marks of each sheet of an OpenDocument workbook, by its name.
pub fn of_open_document(bytes: &[u8]) -> Result<FxHashMap<String, Marks>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = FxHashMap::default();
    let (mut name, mut marks) = (String::new(), Marks::default());
    let (mut rows, mut column) = (0..0_u32, 0_u32);
    let mut uncomputed = None;
    each_event(archive.by_name("content.xml").map_err(damaged)?, |event| {
        match event {
            Event::Start(element) => match element.name().as_ref() {
                b"table:table" => (name, rows) = (attribute(element, "name").unwrap_or_default(), 0..0),
                b"table:table-row" => {
                    let repeats = count_in(element, "table:number-rows-repeated")? as u32;
                    (rows, column) = (rows.end..rows.end.saturating_add(repeats), 0);
                    if attribute(element, "visibility").is_some_and(|visibility| visibility != "visible") {
                        marks.hidden_rows.push(rows.clone());
                    }
                }
                b"table:table-cell" | b"table:covered-table-cell" => {
                    let at = (rows.start, column);
                    column = column.saturating_add(count_in(element, "table:number-columns-repeated")? as u32);
                    let height = count_in(element, "table:number-rows-spanned")? as u32;
                    marks.merged.extend((height > 1).then_some((at, at.0.saturating_add(height))));
                    if element
                        .attributes()
                        .flatten()
                        .any(|it| it.key.as_ref() == b"calcext:value-type" && *it.value == *b"error")
                    {
                        marks.error.get_or_insert(at);
                    }
                    let has_value = ["value", "string-value", "boolean-value", "date-value", "time-value"];
                    let lacks_value = || has_value.iter().all(|key| attribute(element, key).is_none());
                    uncomputed = (attribute(element, "formula").is_some() && lacks_value()).then_some(at);
                }
                b"text:p" => uncomputed = None,
                _ => {}
            },
            Event::End(element) => match element.name().as_ref() {
                b"table:table-cell" => marks.uncomputed = marks.uncomputed.or(uncomputed),
                b"table:table" => drop(sheets.insert(std::mem::take(&mut name), std::mem::take(&mut marks))),
                _ => {}
            },
            _ => {}
        }
        Ok(())
    })?;
    Ok(sheets)
}
