//! The cells of an Excel or OpenDocument workbook, through calamine.

use super::archive::{self, Kind, damaged};
use super::sheet::{Sheet, SheetCell, Workbook, too_large};
use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use pinlay_core::error::{Error, Result};
use std::io::Cursor;

/// What a cell is charged beside its text.
const BYTES_PER_CELL: usize = 16;

enum Book<'a> {
    Excel(Box<Xlsx<Cursor<&'a [u8]>>>),
    OpenDocument(Box<Ods<Cursor<&'a [u8]>>>),
}

/// Neither the archive nor the cells may pass `limit` bytes.
pub fn unpack(bytes: &[u8], limit: usize) -> Result<Workbook> {
    let mut book = match archive::check(bytes, limit)? {
        Kind::Excel => Book::Excel(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)),
        Kind::OpenDocument => Book::OpenDocument(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?)),
    };
    let listed = match &book {
        Book::Excel(book) => book.sheets_metadata().to_vec(),
        Book::OpenDocument(book) => book.sheets_metadata().to_vec(),
    };
    let mut room = limit;
    let sheets = listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| Sheet {
        cells: cells(&mut book, &sheet.name, &mut room, limit),
        is_visible: sheet.visible == SheetVisible::Visible,
        name: sheet.name,
    });
    Ok(Workbook { sheets: sheets.collect(), limit })
}

fn cells(book: &mut Book, name: &str, room: &mut usize, limit: usize) -> Result<Vec<SheetCell>> {
    let mut cells = Vec::new();
    let mut add = |(row, column): (u32, u32), value: &Data| {
        let text = shown(value);
        if !text.is_empty() {
            *room = room.checked_sub(text.len() + BYTES_PER_CELL).ok_or_else(|| too_large(limit))?;
            cells.push(SheetCell { row, column, text, is_number: matches!(value, Data::Float(_)) });
        }
        Ok::<(), Error>(())
    };
    match book {
        Book::Excel(book) => {
            let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                add(cell.get_position(), &cell.get_value().clone().into())?;
            }
        }
        Book::OpenDocument(book) => {
            let range = book.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                add((top + row as u32, left + column as u32), value)?;
            }
        }
    }
    cells.sort_by_key(|cell| (cell.row, cell.column));
    cells.dedup_by_key(|cell| (cell.row, cell.column));
    Ok(cells)
}

fn shown(value: &Data) -> String {
    match value {
        // A spreadsheet shows 15 digits, so that 0.1 + 0.2 is 0.3.
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        Data::DateTime(moment) if moment.is_datetime() && (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let time = format!(" {hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", if time == " 00:00:00" { "" } else { &time })
        }
        other => other.to_string().trim().replace("\r\n", " ").replace(['\n', '\r', '\0'], " "),
    }
}
