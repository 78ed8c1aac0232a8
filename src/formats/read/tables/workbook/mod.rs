//! Excel and OpenDocument workbooks. A sheet becomes CSV, a line to a row, and is then read as any table is.

mod archive;
mod marks;
mod sheet;
mod unpack;

use super::Decimal;
use super::likeness::likeness;
use crate::read::options::ReadOptions;
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::words::listed;
use sheet::{Sheet, Workbook, too_large};

/// Whether `bytes` are a zip archive, which is what both kinds of workbook are.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn open(bytes: &[u8]) -> Result<Workbook> {
    unpack::unpack(bytes, crate::read::text::unzipped_limit(bytes.len()))
}

pub fn sheet_names(bytes: &[u8]) -> Result<Vec<String>> {
    Ok(open(bytes)?.sheets.into_iter().map(|sheet| sheet.name).collect())
}

/// The sheet that `options` name or, failing that, the first of those that look most like a graph.
pub fn sheet_as_csv(bytes: &[u8], options: &ReadOptions, notices: &mut Vec<String>) -> Result<String> {
    let Workbook { sheets, limit } = open(bytes)?;
    let decimal = options.decimal.unwrap_or(Decimal::Point);
    let mut room = limit;
    let mut as_csv = |sheet: &Sheet| csv(sheet, decimal, &mut room, limit);
    if let Some(wanted) = &options.sheet {
        let sheet = find(&sheets, wanted)?;
        sheet.check(notices)?;
        let csv = as_csv(sheet)?;
        if csv.is_empty() {
            refuse!("the sheet {} is empty", quoted(&sheet.name));
        }
        return Ok(csv);
    }
    let mut filled = sheets.iter().map(|sheet| Ok((sheet, as_csv(sheet)?))).collect::<Result<Vec<_>>>()?;
    filled.retain(|(sheet, csv)| !csv.is_empty() || sheet.marks.uncomputed.is_some());
    let rank = |&index: &usize| {
        let (sheet, csv) = &filled[index];
        (filled.len() > 1 && sheet.is_visible).then(|| likeness(csv))
    };
    let Some(best) = (0..filled.len()).rev().max_by_key(rank) else { refuse!("every sheet of the workbook is empty") };
    let (sheet, csv) = filled.remove(best);
    sheet.check(notices)?;
    if !filled.is_empty() {
        let others = listed(filled.iter().map(|(other, _)| format!("--sheet {}", quoted(&other.name))));
        let verb = if filled.len() == 1 { "reads the other" } else { "read the others" };
        notices.push(format!("the sheet {} was read ({others} {verb})", quoted(&sheet.name)));
    }
    Ok(csv)
}

/// A name comes before a number, since a sheet may be called 2024.
fn find<'a>(sheets: &'a [Sheet], wanted: &str) -> Result<&'a Sheet> {
    let plain = |name: &str| name.trim().to_lowercase();
    let found = (sheets.iter().find(|sheet| sheet.name == wanted))
        .or_else(|| sheets.iter().find(|sheet| plain(&sheet.name) == plain(wanted)))
        .or_else(|| sheets.get(wanted.trim().parse::<usize>().ok()?.checked_sub(1)?));
    found.ok_or_else(|| {
        let known = listed(sheets.iter().map(|sheet| quoted(&sheet.name)));
        Error::new(format!("there is no sheet {}: the workbook has {known}", quoted(wanted)))
    })
}

/// Empty rows stay, so that a message's line is the sheet's row. Empty columns on the left go.
/// The separators use up `room`, which began as `limit`.
fn csv(sheet: &Sheet, decimal: Decimal, room: &mut usize, limit: usize) -> Result<String> {
    let cells = sheet.cells.as_ref().map_err(Error::clone)?;
    let left = cells.iter().map(|cell| cell.column).min().unwrap_or(0);
    let mut csv = String::new();
    let mut at = (0, left);
    for cell in cells {
        let breaks = cell.row.saturating_sub(at.0) as usize;
        let commas = cell.column.saturating_sub(if breaks > 0 { left } else { at.1 }) as usize;
        *room = room.checked_sub(breaks.saturating_add(commas)).ok_or_else(|| too_large(limit))?;
        csv.extend(std::iter::repeat_n('\n', breaks).chain(std::iter::repeat_n(',', commas)));
        let has_comma_mark = cell.is_number && decimal == Decimal::Comma;
        let text = if has_comma_mark { &cell.text.replace('.', ",") } else { &cell.text };
        match text.contains([',', '"']) {
            true => csv.push_str(&format!("\"{}\"", text.replace('"', "\"\""))),
            false => csv.push_str(text),
        }
        at = (cell.row, cell.column);
    }
    if !csv.is_empty() {
        csv.push('\n');
    }
    Ok(csv)
}
