//! Excel and OpenDocument workbooks, and the limits on what they unpack to.

use super::{load, load_with, options, outline};
use crate::read::{File, ReadOptions, sheets};
use pinlay_core::problem::limits;
use std::io::{Cursor, Write};

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An Excel workbook of one sheet, with texts in the cells named.
fn excel(cells: &[(&str, &str)]) -> Vec<u8> {
    let cell =
        |(at, text): &(&str, &str)| format!(r#"<row><c r="{at}" t="inlineStr"><is><t>{text}</t></is></c></row>"#);
    let sheet = format!("<worksheet><sheetData>{}</sheetData></worksheet>", cells.iter().map(cell).collect::<String>());
    excel_of(&sheet)
}

fn excel_of(sheet: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#)
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="One" sheetId="1" r:id="r1"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet),
    ])
}

/// An OpenDocument workbook of named sheets, given as CSV. Each row stands `repeats` times.
fn open_document(sheets: &[(&str, &str)], repeats: u32) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{text}"/>"#),
        _ => format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#),
    };
    let row = |line: &str| {
        let cells: String = line.split(',').map(cell).collect();
        format!(r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#)
    };
    let sheet = |(name, csv): &(&str, &str)| {
        format!(r#"<table:table table:name="{name}">{}</table:table>"#, csv.lines().map(row).collect::<String>())
    };
    open_document_of(&sheets.iter().map(sheet).collect::<String>())
}

fn open_document_of(tables: &str) -> Vec<u8> {
    let content = format!("<office:spreadsheet>{tables}</office:spreadsheet>");
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    let error = load(bytes).err().expect("a refusal");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn the_sheet_is_the_one_chosen_or_the_first_with_a_graph() {
    let book = open_document(&[("Notes", "Read me"), ("Flows", ",a,b\na,0,1.25\nb,2,0"), ("1", "from,to\nx,y")], 1);
    assert_eq!(sheets(File { name: "", bytes: &book }), ["Notes", "Flows", "1"]);
    let loaded = load(&book).unwrap();
    assert_eq!(outline(&loaded), "a-b:3.25");
    assert!(loaded.notices[0].contains("--sheet \"1\""), "{:?}", loaded.notices);
    let read = |sheet: &str| load_with("", &book, &ReadOptions { sheet: Some(sheet.into()), ..ReadOptions::default() });
    for (sheet, expected) in [("1", "x-y:1"), ("2", "a-b:3.25"), ("flows", "a-b:3.25")] {
        assert_eq!(outline(&read(sheet).unwrap()), expected);
    }
    assert!(read("May").is_err_and(|error| error.to_string().contains("\"Flows\"")));
}

#[test]
fn a_fault_is_named_by_its_row() {
    let book = excel(&[("C3", "a"), ("D3", "b"), ("E3", "1"), ("C9", "b"), ("D9", "c"), ("E9", "-1")]);
    assert_eq!(load(book).err().and_then(|error| error.line()), Some(9));
}

#[test]
fn cells_far_apart_take_no_memory_for_those_between() {
    let book = excel(&[("A1", "a"), ("B1", "b"), ("XFD1048576", "a stray note here")]);
    assert_eq!(outline(&load(book).unwrap()), "a-b:1");
}

#[test]
fn a_workbook_is_limited_and_checked() {
    assert_refused(&open_document(&[("One", "a,b")], 4_000_000_000), "limit");
    assert_refused(&zipped(&[("xl/workbook.xml", &" ".repeat(limits::UNZIPPED_ALLOWANCE + 1))]), "unzips to more");
    assert_refused(&zipped(&[("xl/sharedStrings.xml", r#"<sst uniqueCount="4000000000"/>"#)]), "more strings");
    assert_refused(&zipped(&[("graph.txt", "a b")]), "unpack it");
    assert_refused(&excel(&[]), "empty");
    let book = excel(&[("A1", "a"), ("B1", "b")]);
    assert_refused(&book[..book.len() / 2], "damaged");
}

/// The edge from 1 to 2 in the first row, and then `cells`, which may end the row and open others.
fn excel_with(cells: &str, after: &str) -> Vec<u8> {
    let first = "<row><c><v>1</v></c><c><v>2</v></c></row>";
    excel_of(&format!("<worksheet><sheetData>{first}<row>{cells}</row></sheetData>{after}</worksheet>"))
}

/// As `excel_with`, where the first cell and the second row have these attributes.
fn open_document_with(first_cell: &str, second_row: &str, cells: &str) -> Vec<u8> {
    open_document_of(
        &format!(
            r#"<table:table table:name="One"><table:table-row><table:table-cell {first_cell} office:value="1"/>
        <table:table-cell office:value="2"/></table:table-row><table:table-row {second_row}>{cells}
        <table:table-cell office:value="3"/></table:table-row></table:table>"#
        )
        .replace("\n        ", ""),
    )
}

#[test]
fn a_cell_without_a_value_is_refused_by_its_name() {
    assert_refused(&excel_with(r#"<c r="AB2"><f>1+1</f></c>"#, ""), "AB2 has a formula");
    assert_refused(
        &excel_with(r#"<c><v>2</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c>"#, ""),
        "B2 holds the error \"#DIV/0!\"",
    );
    assert_refused(&open_document_with("", "", r#"<table:table-cell table:formula="of:=1"/>"#), "A2 has a formula");
    let error = r#"<table:table-cell office:value-type="string" calcext:value-type="error"><text:p>#REF!</text:p></table:table-cell>"#;
    assert_refused(&open_document_with("", "", error), "A2 holds the error \"#REF!\"");
    let empty_text = excel_with(r#"<c><f>1+1</f><v>2</v></c><c><v>3</v></c><c t="str"><f>""</f><v/></c>"#, "");
    assert_eq!(outline(&load(empty_text).unwrap()), "1-2:1 2-3:1");
}

#[test]
fn a_cell_serves_the_rows_that_it_is_merged_over_and_no_others() {
    let target = r#"<c r="B2"><v>3</v></c>"#;
    for book in [
        excel_with(target, r#"<mergeCells><mergeCell ref="A1:A9"/></mergeCells>"#),
        open_document_with(r#"table:number-rows-spanned="2""#, "", "<table:covered-table-cell/>"),
    ] {
        assert_eq!(outline(&load(book).unwrap()), "1-2:1 1-3:1");
    }
    assert_refused(&excel_with(target, ""), "no source");
}

#[test]
fn long_numbers_keep_their_digits_and_hidden_rows_are_told() {
    let long = excel_with("<c><v>2</v></c><c><v>12345678901234567891</v></c>", "");
    assert_eq!(outline(&load(long).unwrap()), "1-2:1 2-12345678901234567891:1");
    let hidden = open_document_with("", r#"table:visibility="filter""#, r#"<table:table-cell office:value="2"/>"#);
    assert_eq!(load(hidden).unwrap().notices[0], "1 hidden row (line 2) read like any other");
}

#[test]
fn a_number_typed_with_a_comma_gets_the_advice_that_reads_it() {
    let book = excel(&[("A1", "a"), ("B1", "b"), ("C1", "12,5")]);
    assert_refused(&book, "--decimal comma");
    assert_eq!(outline(&load_with("", book, &options("--decimal comma")).unwrap()), "a-b:12.5");
}

#[test]
fn a_sheet_of_cells_beside_the_graph_is_its_pins_or_its_placement() {
    let flows = ("Flows", "from,to,weight\na,b,2\nb,c,3");
    let read = |sheets: &[(&str, &str)]| {
        let bytes = open_document(sheets, 1);
        crate::read::read_together(&[File { name: "plant.ods", bytes: &bytes }], &ReadOptions::default()).unwrap().1
    };
    let [pins, layout] = [("Fixed", "name,x,y\na,1,0"), ("Sheet3", "name,x,y\na,0,0\nb,1,0\nc,0,1")];
    for sheets in [[flows, pins, layout], [layout, pins, flows]] {
        let loaded = read(&sheets);
        assert_eq!(loaded.draft.pins, [("a".to_owned(), vec![1, 0])]);
        assert_eq!((loaded.draft.graph.edges.len(), loaded.start.map(|cells| cells.len())), (2, Some(3)));
    }
}
