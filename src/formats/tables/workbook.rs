//! Excel and OpenDocument workbooks. A sheet becomes CSV, a line to a row, and is then read as any table is.

use super::Decimal;
use super::archive::{self, Kind, damaged, too_large};
use crate::error::{Error, Result, quoted, refuse};
use crate::formats::{ReadOptions, text};
use crate::words::listed;
use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use std::io::Cursor;

/// What a cell takes beside its text, while the sheet's cells are being sorted.
const BYTES_PER_CELL: usize = 16;

enum Book<'a> {
    Excel(Box<Xlsx<Cursor<&'a [u8]>>>),
    OpenDocument(Box<Ods<Cursor<&'a [u8]>>>),
}

struct Workbook<'a> {
    book: Book<'a>,
    /// Each worksheet's name, and whether it is visible.
    sheets: Vec<(String, bool)>,
    /// How many more bytes the sheets may take as text.
    room: usize,
    most: usize,
}

/// Whether `bytes` are a zip archive, which is what both kinds of workbook are.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn sheet_names(bytes: &[u8]) -> Result<Vec<String>> {
    Ok(Workbook::open(bytes)?.sheets.into_iter().map(|sheet| sheet.0).collect())
}

/// The sheet that `options` name or, failing that, the first of those that look most like a graph.
pub fn sheet_as_csv(bytes: &[u8], options: &ReadOptions, notices: &mut Vec<String>) -> Result<String> {
    let mut workbook = Workbook::open(bytes)?;
    let decimal = options.decimal.unwrap_or(Decimal::Point);
    if let Some(wanted) = &options.sheet {
        let name = workbook.find(wanted)?;
        let csv = workbook.csv(&name, decimal)?;
        if csv.is_empty() {
            refuse!("the sheet {} is empty", quoted(&name));
        }
        return Ok(csv);
    }
    let mut filled = Vec::new();
    for (name, is_visible) in workbook.sheets.clone() {
        let csv = workbook.csv(&name, decimal)?;
        if !csv.is_empty() {
            filled.push((name, is_visible, csv));
        }
    }
    let rank = |&index: &usize| filled.len() > 1 && filled[index].1;
    let best = (0..filled.len()).rev().max_by_key(|index| rank(index).then(|| super::likeness(&filled[*index].2)));
    let Some(best) = best else { refuse!("every sheet of the workbook is empty") };
    let (name, _, csv) = filled.remove(best);
    if !filled.is_empty() {
        let others = listed(filled.iter().map(|other| format!("--sheet {}", quoted(&other.0))));
        let verb = if filled.len() == 1 { "reads the other" } else { "read the others" };
        notices.push(format!("the sheet {} was read ({others} {verb})", quoted(&name)));
    }
    Ok(csv)
}

impl<'a> Workbook<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self> {
        let book = match archive::check(bytes)? {
            Kind::Excel => Book::Excel(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)),
            Kind::OpenDocument => Book::OpenDocument(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?)),
        };
        let all = match &book {
            Book::Excel(book) => book.sheets_metadata(),
            Book::OpenDocument(book) => book.sheets_metadata(),
        };
        let worksheets = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let sheets = worksheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect();
        let most = text::unzipped_limit(bytes.len());
        Ok(Self { book, sheets, room: most, most })
    }

    /// A name comes before a number, since a sheet may be called 2024.
    fn find(&self, wanted: &str) -> Result<String> {
        let mut names = self.sheets.iter().map(|sheet| &sheet.0);
        let plain = |name: &str| name.trim().to_lowercase();
        let found = (names.clone().find(|name| *name == wanted))
            .or_else(|| names.clone().find(|name| plain(name) == plain(wanted)))
            .or_else(|| names.nth(wanted.trim().parse::<usize>().ok()?.checked_sub(1)?));
        found.cloned().ok_or_else(|| {
            let known = listed(self.sheets.iter().map(|sheet| quoted(&sheet.0)));
            Error::new(format!("there is no sheet {}: the workbook has {known}", quoted(wanted)))
        })
    }

    /// The cells that hold anything, by row and column. A rectangle round them could be vast.
    fn cells(&mut self, name: &str, decimal: Decimal) -> Result<Vec<((u32, u32), String)>> {
        let mut cells = Vec::new();
        let mut add = |position: (u32, u32), value: &Data| {
            let field = field(value, decimal);
            if !field.is_empty() {
                self.room = self.room.checked_sub(field.len() + BYTES_PER_CELL).ok_or_else(|| too_large(self.most))?;
                cells.push((position, field));
            }
            Ok::<_, Error>(())
        };
        match &mut self.book {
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
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        Ok(cells)
    }

    /// Empty rows stay, so that a message's line is the sheet's row. Empty columns on the left go.
    fn csv(&mut self, name: &str, decimal: Decimal) -> Result<String> {
        let cells = self.cells(name, decimal)?;
        let left = cells.iter().map(|cell| cell.0.1).min().unwrap_or(0);
        let mut csv = String::new();
        let mut at = (0, left);
        for ((row, column), field) in cells {
            let breaks = (row - at.0) as usize;
            let commas = (column - if breaks > 0 { left } else { at.1 }) as usize;
            self.room = self.room.checked_sub(breaks.saturating_add(commas)).ok_or_else(|| too_large(self.most))?;
            csv.extend(std::iter::repeat_n('\n', breaks).chain(std::iter::repeat_n(',', commas)));
            csv.push_str(&field);
            at = (row, column);
        }
        if !csv.is_empty() {
            csv.push('\n');
        }
        Ok(csv)
    }
}

/// A cell as a person sees it, written as a field of CSV.
fn field(value: &Data, decimal: Decimal) -> String {
    let shown = match value {
        Data::Float(number) => {
            // A spreadsheet shows 15 digits, so that 0.1 + 0.2 is 0.3.
            let digits = format!("{number:.14e}").parse().unwrap_or(*number).to_string();
            if decimal == Decimal::Comma { digits.replace('.', ",") } else { digits }
        }
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        Data::DateTime(moment) if moment.is_datetime() && (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let time = format!(" {hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", if time == " 00:00:00" { "" } else { &time })
        }
        other => other.to_string().trim().replace("\r\n", " ").replace(['\n', '\r', '\0'], " "),
    };
    match shown.contains([',', '"']) {
        true => format!("\"{}\"", shown.replace('"', "\"\"")),
        false => shown,
    }
}
