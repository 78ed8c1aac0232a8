//! The cells of an Excel or OpenDocument workbook, through calamine.

use super::archive::{self, Kind, damaged};
use super::marks::{self, Marks};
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
    let (listed, mut marks) = match &book {
        Book::Excel(book) => (book.sheets_metadata().to_vec(), marks::of_excel(bytes)?),
        Book::OpenDocument(book) => (book.sheets_metadata().to_vec(), marks::of_open_document(bytes)?),
    };
    let mut room = limit;
    let sheets = listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| {
        let marks = marks.remove(&sheet.name).ok_or_else(|| damaged("one of its sheets cannot be opened"));
        Sheet {
            cells: marks
                .as_ref()
                .map_err(Error::clone)
                .and_then(|marks| cells(&mut book, &sheet.name, marks, &mut room, limit)),
            marks: marks.unwrap_or_default(),
            is_visible: sheet.visible == SheetVisible::Visible,
            name: sheet.name,
        }
    });
    Ok(Workbook { sheets: sheets.collect(), limit })
}

fn cells(book: &mut Book, name: &str, marks: &Marks, room: &mut usize, limit: usize) -> Result<Vec<SheetCell>> {
    let mut cells = Vec::new();
    let mut add = |(row, column): (u32, u32), value: &Data| {
        let text = marks.long_numbers.get(&(row, column)).cloned().unwrap_or_else(|| shown(value));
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
    let mut copies = Vec::new();
    for copy in merged_down(&cells, marks) {
        *room = room.checked_sub(copy.text.len() + BYTES_PER_CELL).ok_or_else(|| too_large(limit))?;
        copies.push(copy);
    }
    // The copies come first, so that they win over whatever a merged cell covers.
    copies.append(&mut cells);
    copies.sort_by_key(|cell| (cell.row, cell.column));
    copies.dedup_by_key(|cell| (cell.row, cell.column));
    Ok(copies)
}

/// A cell that is merged down a column, again for each further row that holds anything. `cells` are sorted.
/// One that is merged along a row is a title or a heading, and stands once.
fn merged_down(cells: &[SheetCell], marks: &Marks) -> impl Iterator<Item = SheetCell> {
    let mut rows: Vec<u32> = cells.iter().map(|cell| cell.row).collect();
    rows.dedup();
    marks.merged.iter().flat_map(move |&(at, end)| {
        let first = cells.binary_search_by_key(&at, |cell| (cell.row, cell.column)).ok().map(|index| &cells[index]);
        let below = rows[rows.partition_point(|&row| row <= at.0)..].iter().take_while(|&&row| row < end);
        let below: Vec<u32> = below.copied().take_while(|_| first.is_some()).collect();
        below.into_iter().filter_map(move |row| Some(SheetCell { row, ..first?.clone() }))
    })
}

fn shown(value: &Data) -> String {
    match value {
        Data::Float(number) if number.fract() == 0.0 => number.to_string(),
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
